"""A planar rotation by networkx, for a graph that need not be subcubic."""

from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import components


def planar_rotation(graph: Graph) -> list[list[int]] | None:
    """A planar rotation of a graph of any degrees, or None.

    Which one it is matters: the graph that a seed gives in the family `reduction` depends on it.
    """
    simple, seen = Graph(graph.n, graph.ends[:]), set()
    edge_of = list(range(graph.m))  # for each edge of `simple`
    for e, (u, v) in enumerate(graph.edges):
        if (u, v) in seen or (v, u) in seen:  # A parallel edge is subdivided.
            simple.ends[2 * e + 1] = simple.n
            simple.ends += (v, simple.n)
            simple.n += 1
            edge_of.append(e)
        seen.add((u, v))
    rows = _half_edges_clockwise(simple)
    return None if rows is None else [[edge_of[h >> 1] for h in row] for row in rows[: graph.n]]


def _half_edges_clockwise(graph: Graph) -> list[list[int]] | None:
    ends, at = graph.ends, graph.incidence()
    if graph.m - graph.n + len(components(graph)[1]) <= 1 and max(map(len, at), default=0) <= 3:
        return at  # With at most one cycle, every rotation is planar.
    import networkx as nx

    simple: nx.Graph[int] = nx.empty_graph(graph.n)
    simple.add_edges_from(graph.edges)
    planar, embedding = nx.check_planarity(simple)
    if not planar:
        return None
    assert isinstance(embedding, nx.PlanarEmbedding)
    towards = [{ends[h ^ 1]: h for h in halves} for halves in at]
    return [[row[w] for w in embedding.neighbors_cw_order(v)] for v, row in enumerate(towards)]
