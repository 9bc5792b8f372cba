"""The paper's objects, on networkx graphs (docs/python.md has examples)."""

from collections.abc import Hashable
from typing import Any

import networkx as nx

from cubaug.shadows import explaining_shadows

with explaining_shadows():
    from exact.engine import choose
    from exact.fixed import bridgeless_instance, connected_instance
    from exact.orientation import ANY, AT_LEAST_1, AT_LEAST_2, NOT_1
    from subcubic.answer import Reason
    from subcubic.decomposition.blocks import Blocks
    from subcubic.decomposition.rings import RingTree
    from subcubic.embedding.corners import shut_in_vertex
    from subcubic.embedding.plane import Plane
    from subcubic.embedding.prepare import embed, with_embedding
    from subcubic.errors import InputError
    from subcubic.graphs.graph import Graph
    from subcubic.libraries.given import as_graph
    from subcubic.question import Deadline, Question, Refusal

__all__ = ["factor_instance", "label_set", "spqr_tree", "wheel_extension"]


def _plane(graph: Graph, what: str) -> Plane:
    plane = embed(graph)
    if isinstance(plane, Reason):
        raise InputError(f"{what} must be planar and subcubic, but {plane.message}")
    return plane


def _block(graph: Graph, what: str) -> Blocks:
    plane = _plane(graph, what)
    blocks = Blocks(plane)
    if graph.n < 2 or blocks.bridges or plane.component_count > 1:
        raise InputError(f"{what} must be 2-connected")
    return blocks


def spqr_tree(block: Any) -> "nx.Graph[int]":
    """The SPQR-tree of a 2-connected planar subcubic multigraph, without Q-nodes, in linear time.

    Each node has a `kind` ("S", "P" or "R") and a `skeleton`, a MultiGraph on the block's nodes.
    A skeleton's edge has `virtual`: the tree node that it stands for, or None for a real edge.

    >>> tree = spqr_tree(nx.ladder_graph(3))
    >>> sorted(kind for _, kind in tree.nodes(data="kind"))
    ['P', 'S', 'S']
    """
    graph = as_graph(block)
    blocks = _block(graph, "the graph")
    rings, mate, names = RingTree(blocks), blocks.mate, graph.extended_labels(graph.n)
    tree: nx.Graph[int] = nx.Graph()

    def add_node(kind: str) -> int:
        tree.add_node(len(tree), kind=kind, skeleton=nx.MultiGraph())
        return len(tree) - 1

    def add_edge(node: int, s: int, t: int, virtual: int | None = None) -> None:
        tree.nodes[node]["skeleton"].add_edge(names[s // 3], names[t // 3], virtual=virtual)

    # Each class is a P-node or an R-node, and each ring an S-node.
    owner: dict[int, int] = {}  # the node of each vertex of degree 3
    series: dict[frozenset[int], int] = {}  # the node of each ring, by its two faces
    for vertices, _, children in rings.nodes:
        if vertices:
            owner |= dict.fromkeys(vertices, add_node("P" if len(vertices) == 2 else "R"))
        series |= {frozenset((ring.left, ring.right)): add_node("S") for ring in children}
    for s, t in enumerate(mate):  # An edge is real in its ring if it has one, else in its class.
        ring = series.get(frozenset((blocks.face[s], blocks.face[t])))
        if s < t:
            add_edge(owner[s // 3] if ring is None else ring, s, t)
        # Where a ring passes through a class, each of the two has a virtual edge for the other.
        if ring is not None and s < rings.link[s] and s // 3 in owner:
            add_edge(ring, s, rings.link[s], owner[s // 3])
            add_edge(owner[s // 3], s, rings.link[s], ring)
            tree.add_edge(ring, owner[s // 3])
    return tree


# The gadgets that close a uv-graph in the paper's three tests, each with the labels that a yes
# shows. An edge is two letters; u and v are the poles, and the other letters are new vertices.
_CLOSINGS = {
    ("00",): "uv",
    ("01", "10"): "uw wv",
    ("11",): "up pl lx py xy xq yr rq qv",
}
_NO_STUB = "ux uy xy xv yv"  # It gives u two more edges, and lets v stand in for it.


def _with_gadget(graph: Graph, gadget: str, u: int, v: int) -> Graph:
    """The graph with the gadget's edges, and with new vertices for its other letters."""
    letters = gadget.replace(" ", "")
    new = sorted(set(letters) - {"u", "v"})
    number = {"u": u, "v": v} | {letter: graph.n + i for i, letter in enumerate(new)}
    return Graph(graph.n + len(new), graph.ends + [number[letter] for letter in letters])


def label_set(graph: Any, u: Hashable, v: Hashable) -> frozenset[str]:
    """The variable label set of a uv-graph: which of "00", "01", "10" and "11" it can show.

    With one more edge from u to v, the graph must be planar, subcubic and 2-connected.

    >>> sorted(label_set(nx.path_graph(3), 0, 2))
    ['01', '10']
    """
    given = as_graph(graph)
    names = given.extended_labels(given.n)
    if u == v or u not in names or v not in names:
        raise InputError("u and v must be two different nodes of the graph")
    poles = [names.index(u), names.index(v)]
    _block(Graph(given.n, given.ends + poles, given.labels), "the graph with the edge uv")
    filled = Graph(given.n, given.ends)
    for i, pole in enumerate(poles):
        if given.ends.count(pole) == 1:  # A pole gets no new edge here, so fill it up.
            poles[i] = filled.n
            with_stand_in = Graph(filled.n + 1, filled.ends)
            filled = _with_gadget(with_stand_in, _NO_STUB, pole, poles[i])
    labels: set[str] = set()
    for shown, gadget in _CLOSINGS.items():
        plane = _plane(_with_gadget(filled, gadget, *poles), "the graph")
        if not isinstance(choose(plane, Question(2), Deadline()), Refusal):
            labels.update(shown)
    return frozenset(labels)


def factor_instance(graph: Any, embedding: Any = None, *, k: int = 2) -> "nx.Graph[Any]":
    """A generalized factor instance of a plane graph, for k = 1 or k = 2. It is not the paper's.

    It is bipartite, with a node ("vertex", v) for each stub that has two faces to choose from,
    and a node ("face", i), with its `boundary`, for each face of a block (k = 1: of a component).
    The answer is yes exactly if some spanning subgraph gives each node a degree in `allowed`.

    For k = 2, the paper first replaces the vertices of degree 0 and 1, and has a node for every
    vertex of degree 2. For a face with a bridge or several components, it has one for each block
    on it, bridges too. Here the graph stays as it is, and only vertices and blocks on a cycle have
    nodes. A bridge lowers what the face of its block needs: one bridge leaves "at least 1", as for
    the paper's leaf blocks, and more leave any degree, as for its inner blocks.

    For k = 1, the paper has a node for every vertex of degree at most 2, which may stay unused, and
    nodes only for the components on a face that several share. Here each component with an edge has
    a node for each of its faces, and a vertex has one only if it lies between two faces, of which
    it takes one. A face allows any degree if it is not shared, or has a stub without a choice.

    A vertex with a closed corner has no node: its stub counts for the open face beforehand.

    >>> triangle = nx.cycle_graph(3)
    >>> instance = factor_instance(triangle, nx.circular_layout(triangle))
    >>> sorted(instance.nodes["face", 0]["allowed"])
    [0, 2, 3]
    """
    if k not in (1, 2):
        raise InputError(f"there is a factor instance for k = 1 and k = 2, not for {k!r}")
    given = with_embedding(as_graph(graph, embedding))
    if (v := shut_in_vertex(given)) is not None:
        raise InputError(f"vertex {given.name(v)} lacks an edge, and all its corners are closed")
    plane = _plane(given, "the graph")
    found = connected_instance(plane) if k == 1 else bridgeless_instance(plane)
    names = given.extended_labels(given.n)
    result: nx.Graph[Any] = nx.Graph()
    for f, walk in enumerate(found.walks):
        boundary = list(dict.fromkeys(names[s // 3] for s in walk))
        if len(boundary) > 1:
            result.add_node(("face", f), boundary=boundary)
    for e, s in enumerate(found.stubs):
        stub = "vertex", names[s // 3]
        result.add_node(stub, allowed=frozenset({1}))
        result.add_edges_from((stub, ("face", f)) for f in found.ends[2 * e : 2 * e + 2])
    barred = {ANY: set(), AT_LEAST_1: {0}, NOT_1: {1}, AT_LEAST_2: {0, 1}}
    for (kind, name), data in result.nodes(data=True):
        if kind == "face":
            degrees = frozenset(range(len(result[kind, name]) + 1))
            data["allowed"] = degrees - barred[found.demands[name]]
    return result


def wheel_extension(embedding: "nx.PlanarEmbedding[Any]", v: Hashable) -> "nx.PlanarEmbedding[Any]":
    """A new embedding with the wheel W_d, on the nodes (v, 0) to (v, 3d - 1), in the place of v.

    >>> _, embedding = nx.check_planarity(nx.wheel_graph(6))
    >>> extended = wheel_extension(embedding, 0).to_undirected()
    >>> len(extended), nx.edge_connectivity(extended)
    (20, 3)
    """
    as_graph(embedding, embedding)  # This raises unless it is a sound PlanarEmbedding.
    around = embedding.get_data()
    neighbours = around.pop(v, [])
    degree = len(neighbours)
    if degree < 3:
        raise InputError(f"a wheel extension needs a node of degree 3 or more, and {v!r} is none")
    wheel = [(v, i) for i in range(3 * degree)]
    if any(name in around for name in wheel):
        raise InputError(f"the names ({v!r}, 0), ({v!r}, 1), ... of the wheel are taken")
    # Two cycles, clockwise. The nodes of the rim lead in turn to a neighbour and to the inner one.
    rim, inner = wheel[: 2 * degree], wheel[2 * degree :]
    for i, neighbour in enumerate(neighbours):
        outward, inward, following = rim[2 * i], rim[2 * i + 1], (i + 1) % degree
        around[neighbour] = [outward if x == v else x for x in around[neighbour]]
        around[outward] = [neighbour, inward, rim[2 * i - 1]]
        around[inward] = [inner[i], outward, rim[2 * following]]
    for i, node in enumerate(inner):
        around[node] = [rim[2 * i + 1], inner[(i + 1) % degree], inner[i - 1]]
    result: nx.PlanarEmbedding[Any] = nx.PlanarEmbedding()
    result.add_nodes_from(around)
    result.set_data(around)
    return result
