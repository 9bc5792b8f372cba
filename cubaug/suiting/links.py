"""Straight edges that a person would draw between the components of a drawing."""

import numpy as np
import shapely

from cubaug.geometry.points import (
    Flags,
    Points,
    extent,
    from_pairs,
    line_shapes,
    point_shapes,
    segment_shapes,
)
from cubaug.geometry.triangulation import delaunay_edges
from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import components

# Shares of a link's length: all of it but its two tips keeps that distance from the drawing.
_TIP, _CLEARANCE = 0.2, 0.06
# Far around the drawing. With these, the points are never all on one line.
_FRAME = 10 * np.array([-2 - 1j, 2 - 1j, 2j])


def short_links(graph: Graph) -> list[tuple[int, int]]:
    """Pairs of vertices that lack an edge and see each other, the nearest first.

    They are edges of one triangulation, so no two of them cross.
    """
    assert graph.positions is not None
    halves = from_pairs(graph.positions) / 2  # Their differences cannot overflow.
    origin, size = halves[0], extent(halves) or 1
    points = (halves - origin) / size
    lines = [(from_pairs(graph.polyline(e)) / 2 - origin) / size for e in range(graph.m)]

    free = np.flatnonzero(np.array(graph.degrees()) < 3)
    edges = delaunay_edges(np.concatenate((points[free], _FRAME)))
    if edges is None:
        return []
    pairs = free[edges[(edges < len(free)).all(axis=1)]]
    component = np.array(components(graph)[0])
    pairs = pairs[component[pairs[:, 0]] != component[pairs[:, 1]]]
    pairs = pairs[_are_clear(points[pairs], points, lines)]
    lengths = np.abs(points[pairs[:, 0]] - points[pairs[:, 1]])
    # Rounded, so that the equal links of a lattice stay in the order of their vertices.
    order = np.lexsort((pairs[:, 1], pairs[:, 0], lengths.round(9)))
    return [(u, v) for u, v in pairs[order].tolist()]


def _are_clear(links: Points, vertices: Points, lines: list[Points]) -> Flags:
    """For each row of two ends, whether the line between them keeps away from the drawing."""
    ink = np.concatenate((point_shapes(vertices), line_shapes(lines)))
    start, along = links[:, 0], links[:, 1] - links[:, 0]
    middles = np.column_stack((start + _TIP * along, start + (1 - _TIP) * along))
    drawing, clearance = shapely.STRtree(ink), _CLEARANCE * np.abs(along)
    touching, _ = drawing.query(segment_shapes(middles), "dwithin", clearance)
    crossing, _ = drawing.query(segment_shapes(links), "crosses")
    return ~np.isin(np.arange(len(links)), np.concatenate((touching, crossing)))
