"""Delta debugging on graphs: delete all that can go while some property stays."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from subcubic.embedding.rotations import subgraph
from subcubic.embedding.variants import smoothed
from subcubic.graphs.graph import Graph

Property = Callable[[Graph], bool]


class Subgraph(NamedTuple):
    """A subgraph, with the numbers that its vertices and edges have in the whole graph."""

    graph: Graph
    vertices: list[int]
    edges: list[int]

    def keep(self, vertices: list[int], edges: Iterable[int] | None = None) -> "Subgraph":
        """These vertices in this order, with the given edges or else all between them."""
        if edges is None:
            kept = set(vertices)
            edges = (e for e, (u, v) in enumerate(self.graph.edges) if u in kept and v in kept)
        edges = list(edges)
        return Subgraph(
            subgraph(self.graph, vertices, edges),
            [self.vertices[v] for v in vertices],
            [self.edges[e] for e in edges],
        )

    def without_vertices(self, start: int, end: int) -> "Subgraph":
        return self.keep([*range(start), *range(end, self.graph.n)])

    def without_edges(self, start: int, end: int) -> "Subgraph":
        return self.keep(list(range(self.graph.n)), [*range(start), *range(end, self.graph.m)])


def whole(graph: Graph) -> Subgraph:
    return Subgraph(graph, list(range(graph.n)), list(range(graph.m)))


def delete_vertices(part: Subgraph, stays: Property) -> Subgraph:
    """Try to delete ever smaller runs of vertices, the last ones first."""
    return _delete(part, stays, lambda part: part.graph.n, Subgraph.without_vertices)


def delete_edges(part: Subgraph, stays: Property) -> Subgraph:
    return _delete(part, stays, lambda part: part.graph.m, Subgraph.without_edges)


def _delete(
    part: Subgraph,
    stays: Property,
    count: Callable[[Subgraph], int],
    without: Callable[[Subgraph, int, int], Subgraph],
) -> Subgraph:
    """Each round tries runs half as long as the one before, down to single vertices or edges.

    It goes from the last run to the first, so that a deletion keeps the numbers of those to come.
    """
    size = count(part)
    while count(part) > 0:
        size = (min(size, count(part)) + 1) // 2
        for start in reversed(range(0, count(part), size)):
            smaller = without(part, start, start + size)
            if stays(smaller.graph):
                part = smaller
        if size == 1:
            break
    return part


def shrink(graph: Graph, stays: Property) -> Graph:
    """A graph with the property that loses it if a vertex or edge is deleted or smoothed away."""
    while True:
        before = graph.n + graph.m
        graph = delete_edges(delete_vertices(whole(graph), stays), stays).graph
        for v in reversed(range(graph.n)):
            smaller = smoothed(graph, v)
            if smaller is not None and stays(smaller):
                graph = smaller
        if graph.n + graph.m == before:
            return graph
