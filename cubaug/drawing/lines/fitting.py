"""Replaces polylines by smooth curves of few pieces, which a person can edit.

A curve may stray from its polyline by a part of the distance to the nearest other edge, so two
curves stay apart. That is tested at samples, and at the vertices and bends nearby, which the
samples could miss. Where edges cross all the same, or no curve fits, the polyline stays.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np
import shapely
from scipy.interpolate import BSpline

from cubaug.drawing.lines.wires import Wires
from cubaug.geometry.curves import Curve
from cubaug.geometry.limits import GIVING_UP, check_time_for
from cubaug.geometry.nearby import boxes_around, overlapping
from cubaug.geometry.points import (
    Points,
    Reals,
    Shapes,
    as_pairs,
    crossing,
    gaps_to_segments,
    minima,
    point_shapes,
    segment_shapes,
)
from subcubic.question import Deadline

_LEEWAY = 0.33  # the part of the room by which a curve may stray
_KEPT = 0.6  # the part of its distance from a vertex or bend that it keeps
_PIECES = (1, 2, 3, 4, 6, 8, 12, 16, 24, 40, 64)

_SECONDS_FOR_AN_EDGE, _SECONDS_FOR_A_BEND = 2e-4, 1e-5
_MOST_FITTED = 300  # points on one edge; a fit takes time quadratic in them
_MOST_PAIRS = 3_000_000  # of short segments along the curves


def smoothed(wires: Wires, edges: Sequence[int], deadline: Deadline) -> list[Curve]:
    """A curve for each edge. Only the given ones change, and none without time or room for it."""
    try:
        return _fitted(wires, edges, deadline)
    except GIVING_UP:
        return [Curve(line) for line in wires.lines()]


def _fitted(wires: Wires, edges: Sequence[int], deadline: Deadline) -> list[Curve]:
    lines = wires.lines()
    curves = [Curve(line) for line in lines]
    bent = [e for e in edges if 2 < len(lines[e]) <= _MOST_FITTED]
    if not bent:
        return curves
    check_time_for(
        deadline, _SECONDS_FOR_AN_EDGE * len(bent) + _SECONDS_FOR_A_BEND * len(wires.points)
    )
    times = [_times(len(lines[e])) for e in bent]
    samples = [_along(lines[e], t) for e, t in zip(bent, times, strict=True)]
    points = shapely.STRtree(point_shapes(wires.points))
    fitted = set()
    for e, t, spots, room in zip(bent, times, samples, _room(wires, bent, samples), strict=True):
        deadline.check()
        if curve := _fit(lines[e], t, spots, room, points):
            curves[e] = curve
            fitted.add(e)
    while crossed := fitted & _crossed(curves, deadline):
        fitted -= crossed
        for e in crossed:
            curves[e] = Curve(lines[e])
    return curves


def _times(count: int) -> Reals:
    """Shares of the length. Those next to the ends keep the order of the edges at a vertex."""
    return np.concatenate(([0.002], np.linspace(0, 1, 3 * count + 1)[1:-1], [0.998]))


def _along(line: Points, times: Reals) -> Points:
    travelled = np.r_[0, np.abs(np.diff(line)).cumsum()]
    return np.asarray(np.interp(times * travelled[-1], travelled, line), dtype=np.complex128)


def _room(wires: Wires, edges: Sequence[int], spots: Sequence[Points]) -> list[Reals]:
    """How far the spots on each of the edges are from all vertices and all other edges."""
    counts = [len(row) for row in spots]
    owner, points = np.repeat(edges, counts), np.concatenate(spots)
    # A vertex counts as a segment of no length and no edge.
    ends = wires.points[np.r_[wires.segments, np.arange(wires.n).repeat(2).reshape(-1, 2)]]
    edge = np.r_[wires.segment_edge, np.full(wires.n, -1)]
    far = (2 * wires.edge_lengths() / np.bincount(wires.segment_edge))[owner]
    spot, near = overlapping(boxes_around(points[None], far), segment_shapes(ends))
    foreign = edge[near] != owner[spot]
    spot, near = spot[foreign], near[foreign]
    distances = np.abs(gaps_to_segments(points[spot], *ends[near].T)[0])
    room = np.minimum(far, minima(spot, distances, len(points)))
    return np.split(room, np.cumsum(counts)[:-1])


@cache
def _basis(pieces: int) -> "tuple[BSpline[np.float64], Reals]":
    """The cubic splines with even knots, and the matrix that turns them into Bézier points."""
    joints = np.linspace(0, 1, pieces + 1)
    basis = BSpline(np.pad(joints, 3, "edge"), np.eye(pieces + 3), 3)
    values, handles = basis(joints), basis(joints, 1) / (3 * pieces)
    rows = np.stack((values - handles, values, values + handles), axis=1)
    return basis, rows.reshape(-1, pieces + 3)[1:-1]


def _fit(
    line: Points, times: Reals, spots: Points, room: Reals, points: shapely.STRtree
) -> Curve | None:
    """A straight line, or the least-squares spline of the fewest pieces that stays near."""
    start, end, leeway = line[0], line[-1], _LEEWAY * room
    polyline = shapely.LineString(as_pairs(line))
    nearby = points.geometries[points.query(polyline, "dwithin", room.max())]
    least = _KEPT * shapely.distance(nearby, polyline)
    if (np.abs(gaps_to_segments(spots, line[:1], line[-1:])[0]) <= leeway).all():
        curve = Curve(line[[0, -1]])
        if _keeps_away(curve, nearby, least):
            return curve
    weights = 1 / np.maximum(leeway, np.median(leeway) / 3)
    for pieces in _PIECES:
        if pieces > 2 * len(line):
            break
        basis, to_bezier = _basis(pieces)
        values = basis(times)
        rest = spots - values[:, 0] * start - values[:, -1] * end
        inner = np.linalg.lstsq(weights[:, None] * values[:, 1:-1], weights * rest, rcond=None)[0]
        controls = np.r_[start, inner, end]
        if (shapely.distance(point_shapes(values @ controls), polyline) <= leeway).all():
            curve = Curve(np.r_[start, (to_bezier @ controls)[1:-1], end], smooth=True)
            if _keeps_away(curve, nearby, least):
                return curve
    return None


def _keeps_away(curve: Curve, points: Shapes, least: Reals) -> bool:
    distances = shapely.distance(points, shapely.LineString(as_pairs(curve.flat())))
    return bool((distances >= least).all())


def _crossed(curves: Sequence[Curve], deadline: Deadline) -> set[int]:
    """The edges that cross another or themselves."""
    deadline.check()
    lines = [curve.flat() for curve in curves]
    edge = np.repeat(np.arange(len(lines)), [len(line) - 1 for line in lines])
    ends = np.concatenate([np.column_stack((line[:-1], line[1:])) for line in lines])
    segments = segment_shapes(ends)
    first, second = overlapping(segments, segments, _MOST_PAIRS)
    return set(edge[first[crossing(ends[first].T, ends[second].T)]].tolist())
