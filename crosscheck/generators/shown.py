"""A graph as a user's function or predicate gets it (docs/testing.md)."""

from copy import deepcopy

import networkx as nx

from subcubic.graphs.graph import Graph
from subcubic.libraries.nxgraphs import to_networkx


def as_shown(graph: Graph, fixed: bool) -> "nx.Graph[int]":
    """It shares nothing with the case, since the function may change it."""
    given = to_networkx(graph)
    if fixed:
        given.graph.update(
            plane=deepcopy(graph),
            embedding=dict(enumerate(graph.neighbours())),
            closed=[(v, None if e is None else graph.far_end(v, e)) for v, e in graph.closed],
        )
    return given
