"""The user's own drawing, in the user's coordinates."""

from dataclasses import replace
from typing import NamedTuple

from cubaug.geometry.arcs import clear_angles, with_arcs
from cubaug.geometry.curves import Curve
from cubaug.geometry.embeddings import agrees, bundles, skeleton
from cubaug.geometry.layout import Layout
from cubaug.geometry.points import from_pairs, to_pairs
from subcubic.embedding.geometry import faithful_drawing
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline


class Drawing(NamedTuple):
    """A plane drawing, and the graph with its embedding."""

    layout: Layout
    graph: Graph


def as_positioned(graph: Graph) -> Layout:
    """With any crossings. Parallel edges that would cover each other open into arcs."""
    groups = bundles(graph)
    return with_arcs(graph, groups, _thin_layout(graph, groups))


def _thin_layout(graph: Graph, groups: list[list[int]]) -> Layout:
    assert graph.positions is not None
    lines = [from_pairs(graph.polyline(group[0])) for group in groups]
    return Layout(from_pairs(graph.positions), [Curve(line) for line in lines])


def own_drawing(graph: Graph, deadline: Deadline) -> Drawing | None:
    """None unless the graph has positions that are plane, and true to any embedding it has."""
    if graph.positions is None:
        return None
    groups = bundles(graph)
    found = faithful_drawing(graph, deadline)
    if found is None and (
        len(groups) == graph.m or not faithful_drawing(skeleton(graph, groups), deadline)
    ):
        return None
    thin = _thin_layout(graph, groups)
    layout = with_arcs(graph, groups, thin, clear_angles(groups, thin, deadline))
    if found is None:  # The middle of each arc tells the embedding.
        bends = [to_pairs(curve.flat(2)[1:-1]) for curve in layout.curves]
        found = faithful_drawing(replace(graph, bends=bends), deadline)
    return Drawing(layout, found[0]) if found and agrees(graph, found[0]) else None
