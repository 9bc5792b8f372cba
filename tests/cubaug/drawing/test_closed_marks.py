"""Pictures mark each closed corner, where it is."""

from cmath import phase
from math import tau

import pytest
from helpers import closed_truth, sampled
from seen import Picture, line_of

import cubaug


def corner_of(arc, picture, graph):
    """The nearest vertex, and the first edge of G there that comes anticlockwise from the arc."""
    middle = (arc[len(arc) // 2] + arc[(len(arc) - 1) // 2]) / 2
    v = min(range(graph.n), key=lambda v: max(abs(point - picture.spots[v]) for point in arc))
    centre = picture.spots[v]

    def turn_to(e):
        line = picture.lines[e] if graph.edges[e][0] == v else picture.lines[e][::-1]
        beyond = next(point for point in line if abs(point - centre) >= abs(arc[0] - centre))
        return phase((beyond - centre) / (middle - centre)) % tau

    return v, min(graph.rotation[v], key=turn_to, default=None)


@pytest.mark.parametrize("with_h", [False, True])
def test_each_arc_lies_in_its_corner(here, with_h):
    seen = 0
    for graph, _ in sampled(closed_truth()[:150], 6):
        cubaug.write(cubaug.augment(graph, 1, fixed=True) if with_h else graph, "a.svg")
        picture = Picture((here / "a.svg").read_text())
        arcs = [line_of(element) for element in picture.of_class("closed")]
        assert [corner_of(arc, picture, graph) for arc in arcs] == list(graph.closed)
        seen += len(arcs)
    assert seen > 40
