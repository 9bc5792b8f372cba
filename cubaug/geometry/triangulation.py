"""Cuts the faces of a straight-line drawing into triangles.

Segments are split until all are edges of the Delaunay triangulation. Shapely's constrained
triangulation takes only polygons, and a face with a bridge or a lone vertex is none.
"""

from typing import NamedTuple

import numpy as np
from scipy.spatial import Delaunay, QhullError

from cubaug.geometry.points import Indices, Points, as_pairs

_MOST_ROUNDS = 60
_MOST_NEW_POINTS = 100_000


class NoRoomError(Exception):
    """The new parts cannot be drawn into the drawing. The text says why, for the user."""


class Triangulation(NamedTuple):
    """The given points come first. Each edge is a piece of a given segment, or else a diagonal.

    A piece runs as its segment does, and `segment` has the number of that, or -1 for a diagonal.
    """

    points: Points
    edges: Indices
    segment: Indices


def triangulate(points: Points, segments: Indices) -> Triangulation:
    given = len(points)
    pieces, segment = segments.copy(), np.arange(len(segments))
    for _ in range(_MOST_ROUNDS):
        edges = delaunay_edges(points)
        if edges is None or len(points) > given + _MOST_NEW_POINTS:
            break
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
    raise NoRoomError("some of its details are too fine")


def delaunay_edges(points: Points) -> Indices | None:
    """None if rounding has lost a point."""
    try:
        starts, neighbours = Delaunay(as_pairs(points)).vertex_neighbor_vertices
    except QhullError:
        return None
    degrees = np.diff(starts)
    tails = np.repeat(np.arange(len(points)), degrees)
    edges = np.column_stack((tails, neighbours)).astype(np.int64)
    return edges[edges[:, 0] < edges[:, 1]] if degrees.all() else None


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
