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
    simple, original = _subdivide_parallel_edges(graph)
    rows = _rows_from_networkx(simple)
    if rows is None:
        return None
    return [[original.get(h, h) >> 1 for h in row] for row in rows[: graph.n]]


def _subdivide_parallel_edges(graph: Graph) -> tuple[Graph, dict[int, int]]:
    """A simple graph, and for each half-edge that was renumbered, the one it stands for."""
    n, ends = graph.n, graph.ends
    keys = [u * n + v if u < v else v * n + u for u, v in zip(ends[::2], ends[1::2], strict=True)]
    if len(set(keys)) == len(keys):
        return graph, {}
    ends = ends[:]
    seen: set[int] = set()
    original = {}
    for e, key in enumerate(keys):
        if key in seen:
            original[len(ends)] = 2 * e + 1
            ends += (ends[2 * e + 1], n)
            ends[2 * e + 1] = n
            n += 1
        seen.add(key)
    return Graph(n, ends), original


def _rows_from_networkx(graph: Graph) -> list[list[int]] | None:
    ends, at = graph.ends, graph.incidence()
    if graph.m - graph.n + len(components(graph)[1]) <= 1 and max(map(len, at), default=0) <= 3:
        return at  # With at most one cycle, every rotation is planar.
    import networkx as nx

    simple: nx.Graph[int] = nx.Graph()
    simple.add_nodes_from(range(graph.n))
    simple.add_edges_from(graph.edges)
    planar, embedding = nx.check_planarity(simple)
    if not planar:
        return None
    assert isinstance(embedding, nx.PlanarEmbedding)
    rows = []
    for v, halves in enumerate(at):
        towards = {ends[h ^ 1]: h for h in halves}
        rows.append([towards[w] for w in embedding.neighbors_cw_order(v)])
    return rows
