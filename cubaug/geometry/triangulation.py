"""Cuts the faces of a straight-line drawing into triangles.

Segments are split until all are edges of the Delaunay triangulation. Shapely's constrained
triangulation takes only polygons, and a face with a bridge or a lone vertex is none.
"""

from typing import NamedTuple

import numpy as np
import shapely

from cubaug.geometry.limits import TOO_FINE, NoRoomError, check_time_for
from cubaug.geometry.points import Indices, Points, as_pairs, points_of
from subcubic.question import Deadline

_MOST_ROUNDS = 60
_MOST_POINTS = 50_000
_NEW_POINTS_IN_ANY_DRAWING, _NEW_POINTS_FOR_A_POINT = 5000, 2

# GEOS adds the points from left to right. That takes quadratic time on two upright rows of them,
# which people draw. At this slant, it takes rarer drawings.
_SLANT = np.exp(1j)
_WORST_SECONDS_FOR_A_PAIR = 5e-9


class Triangulation(NamedTuple):
    """The given points come first. Each edge is a piece of a given segment, or else a diagonal.

    A piece runs as its segment does, and `segment` has the number of that, or -1 for a diagonal.
    """

    points: Points
    edges: Indices
    segment: Indices


def triangulate(points: Points, segments: Indices, deadline: Deadline) -> Triangulation:
    given = len(points)
    pieces, segment = segments.copy(), np.arange(len(segments))
    for _ in range(_MOST_ROUNDS):
        if len(points) - given > _NEW_POINTS_IN_ANY_DRAWING + _NEW_POINTS_FOR_A_POINT * given:
            break
        edges = delaunay_edges(points, deadline)
        edge_keys, piece_keys = (np.sort(e, axis=1) @ (len(points), 1) for e in (edges, pieces))
        missing = ~np.isin(piece_keys, edge_keys)
        if not missing.any():
            diagonals = edges[~np.isin(edge_keys, piece_keys)]
            segment = np.concatenate((segment, np.full(len(diagonals), -1)))
            return Triangulation(points, np.concatenate((pieces, diagonals)), segment)
        fresh = len(points) + np.arange(missing.sum())
        points = np.concatenate((points, _splitting_points(points, pieces[missing], given)))
        second_halves = np.column_stack((fresh, pieces[missing, 1]))
        pieces[missing, 1] = fresh
        pieces = np.concatenate((pieces, second_halves))
        segment = np.concatenate((segment, segment[missing]))
    raise NoRoomError(TOO_FINE)


def delaunay_edges(points: Points, deadline: Deadline) -> Indices:
    """Sorted, each with its lower end first.

    By GEOS, since Qhull loses points in clusters, and can take a minute over those in a row.
    """
    if len(points) > _MOST_POINTS:
        raise NoRoomError("it has too many bends")
    check_time_for(deadline, _WORST_SECONDS_FOR_A_PAIR * len(points) ** 2)
    slanted = points * _SLANT
    try:
        lines = shapely.delaunay_triangles(shapely.multipoints(as_pairs(slanted)), only_edges=True)
    except shapely.errors.GEOSException:
        raise NoRoomError(TOO_FINE) from None
    order = np.argsort(slanted)
    ends = points_of(lines).reshape(-1, 2)
    edges = order[np.searchsorted(slanted[order], ends)]
    if len(np.unique(edges)) < len(points):  # Rounding has made two points one.
        raise NoRoomError(TOO_FINE)
    return np.unique(np.sort(edges, axis=1), axis=0)


def _splitting_points(points: Points, pieces: Indices, given: int) -> Points:
    """Near the middle, but a power of two away from a given end.

    Two segments with a sharp angle are then split alike, and do not spoil each other for ever.
    """
    older, newer = np.sort(pieces, axis=1).T
    along = points[newer] - points[older]
    length = np.abs(along)
    by_powers = 2 ** np.round(np.log2(length / 2)) / length
    share = np.where((older < given) & (newer >= given), by_powers, 0.5)
    return np.asarray(points[older] + along * share)
