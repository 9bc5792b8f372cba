"""How a graph looks when yEd or Graphviz opens what we wrote."""

from dataclasses import replace
from math import dist, frexp, ldexp
from statistics import median_low
from typing import NamedTuple

from subcubic.graphs.graph import Graph, Point


class Look(NamedTuple):
    """Of a vertex or an edge. Sizes are in points."""

    is_new: bool
    color: str
    fill: str
    diameter: int


OLD = Look(is_new=False, color="#000000", fill="#FFFFFF", diameter=20)
NEW = Look(is_new=True, color="#FF8C00", fill="#FF8C00", diameter=6)


def looks(graph: Graph) -> tuple[list[Look], list[Look]]:
    """Those of the vertices, and those of the edges."""
    n, m = graph.new_from or (graph.n, graph.m)
    return [OLD] * n + [NEW] * (graph.n - n), [OLD] * m + [NEW] * (graph.m - m)


def magnification(graph: Graph) -> float:
    """What makes a usual edge 64 to 128 points long. As a power of two, it can be undone exactly.

    Both programs take coordinates for points, in which edges of length 1 hide behind their ends.
    """
    at = graph.positions or []
    lengths = [dist(at[u], at[v]) for u, v in graph.edges if at and at[u] != at[v]]
    largest = max((abs(c) for point in at for c in point), default=0)
    if not lengths or not 1e-100 < largest < 1e100:
        return 1
    return ldexp(1, min(7 - frexp(median_low(lengths))[1], 100 - frexp(largest)[1]))


def scaled(graph: Graph, x_factor: float, y_factor: float) -> Graph:
    def moved(point: Point) -> Point:
        return point[0] * x_factor + 0.0, point[1] * y_factor + 0.0  # Adding spares us -0.0.

    positions = graph.positions and list(map(moved, graph.positions))
    bends = graph.bends and [list(map(moved, points)) for points in graph.bends]
    return replace(graph, positions=positions, bends=bends)


def unmagnified(graph: Graph, factor: str, *, y_down: bool = False) -> Graph:
    """The drawing in its own coordinates, given what the file says under `magnification`."""
    try:
        back = 1 / float(factor)
    except (ValueError, ZeroDivisionError):
        back = 1
    if not 1e-150 < back < 1e150:
        back = 1
    return scaled(graph, back, -back if y_down else back) if back != 1 or y_down else graph
