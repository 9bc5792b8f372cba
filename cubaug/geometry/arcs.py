"""Opens bundles of parallel edges into even circular arcs."""

from collections.abc import Sequence

import numpy as np
import shapely

from cubaug.geometry.curves import Curve, bernstein
from cubaug.geometry.layout import Layout
from cubaug.geometry.points import Points, Reals, Shapes, as_pairs, line_shapes, point_shapes
from subcubic.graphs.graph import Graph

_WIDEST_ANGLE = np.radians(38)  # between the chord and the outermost arcs
_ROOM = 1.9  # Arcs of this many times the angle would still meet nothing.
_ROOM_BETWEEN_LENSES = 1.3  # the same, if the other one widens too
_TRIES = 60


def with_arcs(graph: Graph, bundles: Sequence[list[int]], thin: Layout, plane: bool) -> Layout:
    """`thin` has a curve for each bundle, which is straight if that has several edges."""
    curves = {group[0]: curve for group, curve in zip(bundles, thin.curves, strict=True)}
    wide = [i for i, group in enumerate(bundles) if len(group) > 1]
    angles = _angles(thin, wide) if plane and wide else np.full(len(wide), _WIDEST_ANGLE / 2)
    for i, angle in zip(wide, angles, strict=True):
        for e, turn in zip(bundles[i], np.linspace(angle, -angle, len(bundles[i])), strict=True):
            u, v = graph.ends[2 * e : 2 * e + 2]
            chord = thin.points[[u, v]]
            arc = _arcs(chord[None], np.array([turn if u < v else -turn]))[0]
            curves[e] = Curve(chord) if abs(turn) < angle * 1e-9 else Curve(arc, smooth=True)
    return Layout(thin.points, [curves[e] for e in range(graph.m)])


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


def _angles(thin: Layout, wide: list[int]) -> Reals:
    """Each lens narrows until it is well clear of all else."""
    chords = np.array([thin.curves[i].points for i in wide])
    lines = line_shapes([curve.flat() for curve in thin.curves])
    others = shapely.STRtree(np.concatenate((lines, point_shapes(thin.points))))
    angles = np.full(len(wide), _WIDEST_ANGLE)
    for _ in range(_TRIES):
        lens, other = others.query(_lenses(chords, _ROOM * angles), "intersects")
        lenses = _lenses(chords, _ROOM_BETWEEN_LENSES * angles)
        first, second = shapely.STRtree(lenses).query(lenses, "intersects")
        tight = np.union1d(lens[other != np.array(wide)[lens]], first[first != second])
        if not len(tight):
            break
        # Small steps keep arcs as wide as they can be; large ones get through very thin faces.
        angles[tight] *= 0.85 if angles[tight].max() > 0.1 else 0.6
    return angles
