"""Finds a planar rotation: by our own test if the graph is subcubic, and else by networkx."""

from subcubic.embedding.left_right import left_right_slots
from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import components


def planar_slots(graph: Graph) -> list[int] | None:
    """For a subcubic graph, three entries a vertex: its half-edges clockwise, then -1.

    None if the graph is not planar.
    """
    return left_right_slots(graph) if graph.ends else [-1] * (3 * graph.n)


def planar_rotation(graph: Graph) -> list[list[int]] | None:
    """A planar rotation of a graph of any degrees, or None."""
    ends, at = graph.ends, graph.incidence()
    if graph.m - graph.n + len(components(graph)[1]) <= 1 and max(map(len, at), default=0) <= 3:
        return [[h >> 1 for h in row] for row in at]  # With at most one cycle, any is planar.
    import networkx as nx

    simple: nx.Graph[int] = nx.empty_graph(graph.n)
    simple.add_edges_from(graph.edges)
    planar, embedding = nx.check_planarity(simple)
    if not planar:
        return None
    assert isinstance(embedding, nx.PlanarEmbedding)
    rotation = []
    for v, halves in enumerate(at):
        place = {w: i for i, w in enumerate(embedding.neighbors_cw_order(v))}
        # Parallel edges lie side by side, so their order at one end is the reverse of the other.
        halves.sort(key=lambda h: (place[ends[h ^ 1]], h if v < ends[h ^ 1] else -h))
        rotation.append([h >> 1 for h in halves])
    return rotation
