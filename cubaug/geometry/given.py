"""The user's own drawing, in the user's coordinates."""

from dataclasses import replace
from typing import NamedTuple

from cubaug.geometry.arcs import with_arcs
from cubaug.geometry.curves import Curve
from cubaug.geometry.embeddings import agrees, bundles, skeleton
from cubaug.geometry.layout import Layout
from cubaug.geometry.points import from_pairs, to_pairs
from subcubic.embedding.geometry import faithful_drawing
from subcubic.graphs.graph import Corner, Graph


class Drawing(NamedTuple):
    """A plane drawing, the graph with its embedding, and a corner of its outer face."""

    layout: Layout
    graph: Graph
    outer: Corner | None


def as_positioned(graph: Graph, plane: bool) -> Layout:
    """Parallel edges that would cover each other open into arcs."""
    assert graph.positions is not None
    groups = bundles(graph)
    lines = [from_pairs(graph.polyline(group[0])) for group in groups]
    thin = Layout(from_pairs(graph.positions), [Curve(line) for line in lines])
    return with_arcs(graph, groups, thin, plane)


def own_drawing(graph: Graph) -> Drawing | None:
    """None unless the graph has positions that are plane, and true to any embedding it has."""
    if graph.positions is None:
        return None
    if (found := faithful_drawing(graph)) is not None:
        layout = as_positioned(graph, plane=True)
    elif graph.is_simple() or not faithful_drawing(skeleton(graph, bundles(graph))):
        return None
    else:
        layout = as_positioned(graph, plane=True)
        bends = [to_pairs(curve.flat()[1:-1]) for curve in layout.curves]
        found = faithful_drawing(replace(graph, bends=bends))
    return Drawing(layout, *found) if found and agrees(graph, found[0]) else None
