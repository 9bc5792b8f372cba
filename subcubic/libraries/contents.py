"""What a graph of networkx, Sage or igraph holds, in the terms of networkx.

Those of Sage and igraph are known by their methods, so that we depend on neither.
"""

from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from importlib import import_module
from typing import Any, NamedTuple

import networkx as nx

from subcubic.errors import InputError


class Contents(NamedTuple):
    """A graph, its edges in the order of its own library, and any embedding that it stores."""

    graph: "nx.Graph[Any]"
    edges: Iterable[tuple[Hashable, Hashable]]
    positions: Mapping[Any, Any] | None = None
    clockwise: Any = None  # a PlanarEmbedding, or a dict of neighbours


def is_sage(given: Any) -> bool:
    return hasattr(given, "networkx_graph") and hasattr(given, "edge_iterator")


def is_igraph(given: Any) -> bool:
    return hasattr(given, "get_edgelist")


def contents(given: Any) -> Contents:
    if isinstance(given, nx.PlanarEmbedding):
        return _of_networkx(nx.Graph(given))._replace(clockwise=given)
    if isinstance(given, nx.Graph):
        return _of_networkx(given)
    if is_sage(given):
        return _of_sage(given)
    if hasattr(given, "networkx_graph"):
        return _of_networkx(given.networkx_graph())
    if is_igraph(given):
        return _of_igraph(given)
    raise InputError(
        "expected a networkx, Sage or igraph graph, or a graph in JSON as a dict, "
        f"not {type(given).__name__}"
    )


def _of_networkx(graph: "nx.Graph[Any]") -> Contents:
    if graph.is_directed():
        raise InputError("the graph is directed; pass graph.to_undirected()")
    positions = {}
    for node, data in graph.nodes.items():
        if "pos" in data:
            positions[node] = data["pos"]
        elif "x" in data and "y" in data:
            positions[node] = data["x"], data["y"]
    return Contents(graph, graph.edges(), positions)


def _of_sage(given: Any) -> Contents:
    graph = given.networkx_graph()
    if graph.is_multigraph():
        # Sage takes a label for the key of its edge, which merges parallel edges with equal labels.
        graph.clear_edges()
        for u, v, label in given.edge_iterator():
            data = {} if label is None else {"weight": label}
            graph.add_edge(u, v, _unused_key(graph, u, v, label), **data)
    try:
        clockwise = given.get_embedding()
    except ValueError:  # Sage 9.5 raises this where later versions return None.
        clockwise = None
    return _of_networkx(graph)._replace(positions=given.get_pos(), clockwise=clockwise)


def _unused_key(graph: Any, u: Hashable, v: Hashable, label: Any) -> Any:
    """The label, if it can be the key of one more edge; else None, so that networkx chooses."""
    with suppress(TypeError):
        hash(label)
        if not graph.has_edge(u, v, label):
            return label
    return None


def _of_igraph(given: Any) -> Contents:
    if given.is_directed():
        # By default it would merge parallel edges.
        raise InputError('the graph is directed; pass graph.as_undirected("each"), or "collapse"')
    names = [vertex.attributes().get("name") for vertex in given.vs]
    usable = all(name is not None and isinstance(name, Hashable) for name in names)
    if not usable or len(set(names)) < len(names):
        names = list(range(given.vcount()))
    edges = [(names[u], names[v]) for u, v in given.get_edgelist()]
    graph: nx.Graph[Any] = nx.MultiGraph() if given.has_multiple() else nx.Graph()
    graph.add_nodes_from((names[vertex.index], vertex.attributes()) for vertex in given.vs)
    graph.add_edges_from((*edges[edge.index], edge.attributes()) for edge in given.es)
    positions = _of_networkx(graph).positions
    # As for igraph's own pictures. The attribute may also be the name of an algorithm.
    layout = given["layout"] if "layout" in given.attributes() else None
    layout = getattr(layout, "coords", layout)
    if isinstance(layout, Iterable) and not isinstance(layout, str):
        positions = dict(zip(names, layout, strict=False))
    return Contents(graph, edges, positions)


def sage_graph(
    nodes: list[Hashable],
    edges: list[tuple[Hashable, Hashable, Any]],
    clockwise: dict[Hashable, list[Hashable]] | None,
) -> Any:
    """Sage holds no embedding of a multigraph, so None for `clockwise` stands for one."""
    try:
        sage = import_module("sage.graphs.graph")
    except ImportError:
        raise InputError(
            "to_sage() needs Sage: run it there, or `pip install passagemath-graphs`"
        ) from None
    result = sage.Graph([nodes, edges], format="vertices_and_edges", multiedges=clockwise is None)
    if clockwise is not None:
        result.set_embedding(clockwise)
    return result
