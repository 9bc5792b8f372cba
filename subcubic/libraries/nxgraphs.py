"""The boundary to networkx. Nodes are only ever hashed and tested for equality, never ordered."""

from collections.abc import Hashable, Iterable, Mapping
from math import isfinite
from numbers import Integral
from typing import Any

import networkx as nx

from subcubic.embedding.neighbours import from_neighbours
from subcubic.errors import InputError
from subcubic.formats.bends import shape_keys
from subcubic.graphs.graph import Graph, Point, check_size, reject_loops
from subcubic.libraries.contents import Contents, contents, is_sage


def from_networkx(given: Any, embedding: Any = None) -> Graph:
    """A graph of networkx, Sage or igraph, in its own order of nodes and edges.

    It has the `embedding` if one is given, and else any that it stores.
    """
    held = contents(given)
    check_size(len(held.graph))
    number = {node: v for v, node in enumerate(held.graph)}
    graph = Graph(len(number), [number[node] for edge in held.edges for node in edge])
    labels = list(map(_label, number))
    if any(type(label) is not int or label != v for v, label in enumerate(labels)):
        graph.labels = labels
    reject_loops(graph)
    if embedding is None:
        return _with_stored_embedding(graph, number, held)
    if isinstance(embedding, nx.PlanarEmbedding) or (
        isinstance(embedding, Mapping) and _lists_neighbours(held.graph, embedding, is_sage(given))
    ):
        _set_rotation(graph, number, embedding)
    elif isinstance(embedding, Mapping):
        graph.positions = [_position(embedding, node, "embedding=") for node in number]
    else:
        raise InputError(
            "embedding= takes a networkx PlanarEmbedding, as nx.check_planarity returns second, "
            "or a dict of positions or of clockwise neighbours, "
            f"not a plain {type(embedding).__name__}"
        )
    return graph


def _label(node: Hashable) -> Hashable:
    """The integers of Sage and NumPy become Python's, which are equal to them and hash alike."""
    return node if isinstance(node, int | str) or not isinstance(node, Integral) else int(node)


def _with_stored_embedding(graph: Graph, number: dict[Any, int], held: Contents) -> Graph:
    """A fault in what is stored is kept for a fixed question, as no other is harmed by it."""
    try:
        if held.clockwise is not None:
            _set_rotation(graph, number, held.clockwise)
        if held.positions:
            positions = [_position(held.positions, node, "the graph") for node in number]
            graph.bends, graph.positions = _bends(graph, held.graph), positions
    except InputError as error:
        graph.embedding_problem = str(error)
    return graph


def _bends(graph: Graph, given: Any) -> list[list[Point]] | None:
    """Those of the attribute `bends`, as `to_networkx` sets it."""
    for u, v, data in given.edges(data=True):
        if data and "bends" not in data and (keys := shape_keys(data)):
            raise InputError(
                f"the edge {(u, v)!r} has a shape in {keys[0]!r} that cubaug does not follow; "
                "give its points as 'bends', or delete it"
            )
    if not any("bends" in data for _, _, data in given.edges(data=True)):
        return None
    bends = []
    for (u, v), edge in zip(graph.edges, edges_in(given, graph), strict=True):
        points = given.edges[edge].get("bends")
        what = f"a bend of the edge {edge[:2]!r}"
        if not isinstance(points, Iterable | None):
            raise InputError(f"{what} is {points!r}, not two finite numbers")
        way = [] if points is None else [_point(point, what) for point in points]
        bends.append(way if u < v else way[::-1])
    return bends if any(bends) else None


def edges_in(given: Any, graph: Graph) -> list[tuple[Any, ...]]:
    """What `given`, the same graph in networkx, calls each edge: its ends, and any key."""
    nodes = list(given)
    pairs = [(nodes[u], nodes[v]) for u, v in graph.edges]
    if not given.is_multigraph():
        return list(pairs)
    keys = {frozenset(pair): iter(given[pair[0]][pair[1]]) for pair in pairs}
    return [(*pair, next(keys[frozenset(pair)])) for pair in pairs]


def _lists_neighbours(given: Any, embedding: Mapping[Any, Any], of_sage: bool) -> bool:
    """Whether a dict is meant as clockwise neighbours, and not as positions.

    Where both fit, the graph consists of cycles, and a user of Sage means the neighbours.
    """
    rows = {node: embedding.get(node, ()) for node in given}
    if not all(isinstance(row, list | tuple) for row in rows.values()):
        return False
    if any(isinstance(x, float) for row in rows.values() for x in row):
        return False
    neighbours = all(
        len(row) <= given.degree(v) and all(x in row for x in given[v]) for v, row in rows.items()
    )
    pairs = all(
        len(row) == 2 and all(hasattr(x, "__float__") for x in row) for row in rows.values()
    )
    if neighbours and pairs and rows and not of_sage:
        raise InputError(
            "embedding= may give clockwise neighbours or positions, as each node has two numbers; "
            "pass an nx.PlanarEmbedding for neighbours, or floats for positions"
        )
    # A dict that fits neither gets the complaint of the reading that it is nearer to.
    nodes_only = all(x in given for row in rows.values() for x in row)
    return neighbours or (nodes_only and any(len(embedding.get(v, "xy")) != 2 for v in given))


def _position(positions: Mapping[Any, Any], node: Hashable, owner: str) -> Point:
    if node not in positions:
        raise InputError(f"{owner} has no position for the node {node!r}")
    return _point(positions[node], f"the position of {node!r}")


def _point(value: Any, what: str) -> Point:
    try:
        x, y = map(float, value)
    except (TypeError, ValueError, OverflowError):
        pass
    else:
        if isfinite(x) and isfinite(y) and not isinstance(value, str | Mapping):
            return x, y
    raise InputError(f"{what} is {value!r}, not two finite numbers")


def _set_rotation(graph: Graph, number: dict[Any, int], embedding: Any) -> None:
    if isinstance(embedding, nx.PlanarEmbedding):
        embedding = {node: _clockwise(embedding, node) for node in embedding}
    for node in embedding:
        if node not in number:
            raise InputError(f"the embedding has the node {node!r}, which the graph lacks")
    between: list[dict[int, list[int]]] = [{} for _ in number]
    for h, v in enumerate(graph.ends):
        between[v].setdefault(graph.ends[h ^ 1], []).append(h >> 1)
    rows = []
    for node, v in number.items():
        row = [number.get(w, -1) for w in embedding.get(node, ())]
        if len(row) > len(between[v]) and len(row) == sum(map(len, between[v].values())):
            row = list(dict.fromkeys(row))  # It lists a neighbour once for each parallel edge.
        if sorted(row) != sorted(between[v]):
            raise InputError(f"the node {node!r} has other neighbours in the embedding")
        rows.append([w for w in row for _ in between[v][w]])
    plane = from_neighbours(rows, graph.labels)
    graph.embedding_problem = plane.embedding_problem
    if plane.rotation is not None:
        own_number = [between[u][v].pop() for u, v in plane.edges]
        graph.rotation = [[own_number[e] for e in row] for row in plane.rotation]


def _clockwise(embedding: Any, node: Hashable) -> list[Hashable]:
    try:
        # One more than there are, in case the links run in a circle that misses the start.
        walk = zip(
            embedding.neighbors_cw_order(node), range(len(embedding[node]) + 1), strict=False
        )
        return [neighbour for neighbour, _ in walk]
    except KeyError:
        raise InputError(f"the embedding gives no clockwise order at the node {node!r}") from None


def snapshot(given: Any) -> "nx.Graph[Any]":
    """A copy with the attributes, so that a later change to the input changes no answer."""
    given = contents(given).graph
    copy: nx.Graph[Any] = nx.MultiGraph(given) if given.is_multigraph() else nx.Graph(given)
    return copy


def to_networkx(graph: Graph) -> "nx.Graph[Any]":
    """A Graph, or a MultiGraph if there are parallel edges. Positions become `pos`.

    A bent edge has `bends`, from the end that comes first among the nodes, as networkx lists it.
    """
    names = graph.extended_labels(graph.n)
    result: nx.Graph[Any] = nx.Graph() if graph.is_simple() else nx.MultiGraph()
    result.add_nodes_from(names)
    for name, point in zip(names, graph.positions or (), strict=False):
        result.nodes[name]["pos"] = point
    for e, (u, v) in enumerate(graph.edges):
        if graph.bends and (points := list(graph.bends[e])):
            result.add_edge(names[u], names[v], bends=points if u < v else points[::-1])
        else:
            result.add_edge(names[u], names[v])
    return result
