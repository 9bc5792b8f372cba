"""Writes a layout into its graph, as positions and bends that other programs can edit."""

from dataclasses import replace

import numpy as np
import shapely

from cubaug.drawing.scene import Scene
from cubaug.geometry.curves import Curve
from cubaug.geometry.embeddings import shows
from cubaug.geometry.layout import Layout
from cubaug.geometry.limits import TOO_FINE, NoRoomError
from cubaug.geometry.points import Points, UnitSquare, as_pairs, from_pairs, points_of, to_pairs
from subcubic.graphs.graph import Graph, Point
from subcubic.question import Deadline

_ROUGHNESSES = (0.04, 0.005, 0)
_LARGEST = 1e300  # Our readers take no larger coordinate.


def positioned(h: Graph, scene: Scene, deadline: Deadline) -> Graph:
    """H as the scene draws it, tested in exact arithmetic to have H's embedding.

    G's own points stay as they are. A layout of ours goes where the user's drawing was.
    """
    g, layout = scene.subject.given, scene.layout
    assert g.positions is not None
    if scene.subject.graph.n < h.n:
        raise NoRoomError("it is too large to be drawn")
    if not scene.in_place:
        square = UnitSquare.around(from_pairs(g.positions))
        layout = layout.in_unit_square().mapped(square.out_of)
    if not np.abs(as_pairs(layout.ink())).max() <= _LARGEST:
        raise NoRoomError("its coordinates would be too large")
    for roughness in _ROUGHNESSES:
        drawn = with_layout(h, layout, roughness, deadline)
        if scene.in_place:  # Whole numbers stay whole, and exact.
            drawn.positions = [*g.positions, *to_pairs(layout.points[g.n :])]
        if shows(drawn, h, deadline):
            return drawn
    raise NoRoomError(TOO_FINE)


def with_layout(
    graph: Graph, layout: Layout, roughness: float, deadline: Deadline, decimals: int | None = None
) -> Graph:
    """The bends stray from a smooth curve by at most the share `roughness` of its own bulge."""

    def written(points: Points) -> list[Point]:
        deadline.check()
        return to_pairs(points if decimals is None else points.round(decimals))

    bends = [written(_bends(curve, roughness)) for curve in layout.curves]
    return replace(graph, positions=written(layout.points), bends=bends if any(bends) else None)


def _bends(curve: Curve, roughness: float) -> Points:
    line = curve.flat()
    if not (curve.smooth and roughness):
        return line[1:-1]
    square = UnitSquare.around(line)
    unit = as_pairs(square.into(line))
    shape = shapely.LineString(unit)
    bulge = shape.hausdorff_distance(shapely.LineString(unit[[0, -1]]))
    return square.out_of(points_of(shape.simplify(roughness * bulge + 1e-9))[1:-1])
