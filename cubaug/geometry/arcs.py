"""Opens bundles of parallel edges into even circular arcs."""

from collections.abc import Sequence

import numpy as np
import shapely

from cubaug.geometry.curves import Curve, bernstein
from cubaug.geometry.layout import Layout
from cubaug.geometry.nearby import overlapping
from cubaug.geometry.points import (
    Points,
    Reals,
    Shapes,
    as_pairs,
    line_shapes,
    point_shapes,
)
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

_WIDEST_ANGLE = np.radians(38)  # between the chord and the outermost arcs
_ROOM = 2.2  # Arcs of this many times the angle would still meet nothing.
_TRIES = 60
_MOST_PAIRS = 150_000  # of a lens and something near it, in one try


def with_arcs(
    graph: Graph, bundles: Sequence[list[int]], thin: Layout, angles: Reals | None = None
) -> Layout:
    """`thin` has a curve for each bundle, which is straight if that has several edges.

    Those open to their `angles`, or else to one that suits a drawing with crossings.
    """
    curves = {group[0]: curve for group, curve in zip(bundles, thin.curves, strict=True)}
    wide = _wide(bundles)
    if angles is None:
        angles = np.full(len(wide), _WIDEST_ANGLE / 2)
    for i, angle in zip(wide, angles, strict=True):
        for e, turn in zip(bundles[i], np.linspace(angle, -angle, len(bundles[i])), strict=True):
            u, v = graph.ends[2 * e : 2 * e + 2]
            chord = thin.points[[u, v]]
            arc = _arcs(chord[None], np.array([turn if u < v else -turn]))[0]
            curves[e] = Curve(chord) if abs(turn) < angle * 1e-9 else Curve(arc, smooth=True)
    return Layout(thin.points, [curves[e] for e in range(graph.m)])


def _wide(bundles: Sequence[list[int]]) -> list[int]:
    return [i for i, group in enumerate(bundles) if len(group) > 1]


def _arcs(chords: Points, angles: Reals) -> Points:
    """The Bézier points of arcs that start at these angles to the left of their chords."""
    start, end = chords.T
    handle = (end - start) / (3 * np.cos(angles / 2) ** 2)
    turn = np.exp(1j * angles)
    return np.column_stack((start, start + handle * turn, end - handle / turn, end))


def _lenses(chords: Points, angles: Reals) -> Shapes:
    """The regions between the two arcs, a little short of their ends."""
    weights = bernstein(np.linspace(1e-4, 1 - 1e-4, 16)).T
    left, right = _arcs(chords, angles) @ weights, _arcs(chords, -angles) @ weights
    return np.asarray(shapely.polygons(as_pairs(np.column_stack((left, right[:, ::-1])))))


def clear_angles(bundles: Sequence[list[int]], thin: Layout, deadline: Deadline) -> Reals:
    """For a plane drawing: each lens narrows until it is well clear of all else.

    As it takes less than half of its room, it cannot meet another lens either.
    """
    wide = np.array(_wide(bundles), dtype=np.int64)
    angles = np.full(len(wide), _WIDEST_ANGLE)
    if not len(wide):
        return angles
    thin = thin.in_unit_square()
    chords = np.array([thin.curves[i].points for i in wide])
    lines = line_shapes([curve.flat() for curve in thin.curves])
    others = shapely.STRtree(np.concatenate((lines, point_shapes(thin.points))))
    tight = np.arange(len(wide))
    for _ in range(_TRIES):
        deadline.check()
        lenses = _lenses(chords[tight], _ROOM * angles[tight])
        lens, other = overlapping(lenses, others, _MOST_PAIRS)
        shapely.prepare(lenses)
        meets = shapely.intersects(lenses[lens], others.geometries[other])
        tight = np.unique(tight[lens[meets & (other != wide[tight[lens]])]])
        if not len(tight):
            break
        # Small steps keep arcs as wide as they can be; large ones get through very thin faces.
        angles[tight] *= 0.85 if angles[tight].max() > 0.1 else 0.6
    return angles


def angles_on_a_grid(bundles: Sequence[list[int]], thin: Layout) -> Reals:
    """Without a search, for a plane drawing with at least as much room as one on the unit grid.

    There, any other point is at least 1 over the length of an edge away from it.
    """
    chords = np.array([thin.curves[i].points for i in _wide(bundles)]).reshape(-1, 2)
    longest = max(np.abs(np.diff(curve.points)).max() for curve in thin.curves)
    return np.asarray(0.2 / (longest * np.maximum(1, np.abs(np.diff(chords)).ravel())))
