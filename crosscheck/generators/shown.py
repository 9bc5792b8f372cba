"""A graph as a user's function or predicate gets it (docs/testing.md)."""

from copy import deepcopy

import networkx as nx

from subcubic.graphs.graph import Graph


def as_shown(graph: Graph, fixed: bool) -> "nx.Graph[int]":
    """It shares nothing with the case, since the function may change it."""
    given: nx.Graph[int] = nx.Graph() if graph.is_simple() else nx.MultiGraph()
    given.add_nodes_from(range(graph.n))
    given.add_edges_from(graph.edges)
    if fixed:
        given.graph.update(
            plane=deepcopy(graph),
            embedding=dict(enumerate(graph.neighbours())),
            closed=[(v, None if e is None else graph.far_end(v, e)) for v, e in graph.closed],
        )
    return given
