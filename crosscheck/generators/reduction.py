"""The paper's NP-hardness construction (docs/hardness.md).

The gadgets are built on the faces: a node is a face that must not get one or two stubs, and an
edge of weight w is an edge of the polyhedron that is subdivided w times.
"""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from subcubic.embedding.planar import planar_rotation
from subcubic.embedding.rotations import Walks
from subcubic.errors import InputError
from subcubic.graphs.graph import Graph, check_size
from subcubic.graphs.traversal import components


@dataclass(slots=True)
class _Gadgets:
    nodes: int = 0
    weights: dict[tuple[int, int], int] = field(default_factory=dict)

    def node(self) -> int:
        self.nodes += 1
        return self.nodes - 1

    def fed_node(self, *supplies: int) -> int:
        """A node that gets these many stubs for sure, from neighbours too small to take them."""
        node = self.node()
        for weight in supplies:
            self.weights[node, self.node()] = weight
        return node

    def variable(self, occurrences: list[tuple[bool, int]]) -> tuple[int, int]:
        """A path of nodes of degree 3, which are by turns all in and all out.

        A *splitter* hands its third edge to a clause when its literal is true; a *negation*
        between two of equal sign hands it to a sink. Returns the first splitter and the sink.
        """
        sink = self.fed_node(2, 1)
        path: list[int] = []
        for i, (positive, clause) in enumerate(occurrences):
            if i and positive == occurrences[i - 1][0]:
                path.append(self.node())
                self.weights[path[-1], sink] = 1
            path.append(self.node())
            self.weights[path[-1], clause] = 1
        self.weights.update(dict.fromkeys(pairwise(path), 1))
        for end in (path[0], path[-1]):
            self.weights[end, sink] = self.weights.get((end, sink), 0) + 1
        return path[0], sink


@dataclass(frozen=True, slots=True)
class HardInstance:
    """The graph for a formula, and what it takes to read an assignment off its augmentation.

    `compass` lists the neighbours of vertex 0 in the reference orientation. A *probe* is a
    subdivision vertex with its two neighbours on the polyhedron; in that orientation, the second
    follows the first exactly if the variable is true.
    """

    graph: Graph
    variables: int
    compass: tuple[int, int]
    probes: dict[int, tuple[int, int, int]]

    def assignment(self, augmentation: Graph) -> dict[int, bool]:
        """A satisfying assignment, from a checked augmentation. Unused variables are false."""
        rotation = augmentation.rotation or planar_rotation(augmentation)
        around = Graph(augmentation.n, augmentation.ends, rotation=rotation).neighbours()

        def follows(v: int, first: int, second: int) -> bool:
            return around[v][around[v].index(second) - 1] == first

        upright = follows(0, *self.compass)
        values = dict.fromkeys(range(1, self.variables + 1), False)
        return values | {x: follows(*probe) == upright for x, probe in self.probes.items()}


def hard_instance(clauses: Iterable[Sequence[int]], variables: int, induced: bool) -> HardInstance:
    """A graph that is yes for k = 3 (induced, if asked) exactly if the formula is satisfiable."""
    gadgets = _Gadgets()
    distinct = [list(dict.fromkeys(clause)) for clause in clauses]
    clause_nodes = [gadgets.fed_node(2) for _ in distinct]
    switches = {}
    for x, around in _occurrences(distinct).items():
        splitter, sink = gadgets.variable([(positive, clause_nodes[c]) for positive, c in around])
        switches[x] = (splitter, sink) if around[0][0] else (sink, splitter)

    triangles = _triangulate(gadgets)
    graph, crossing = _subdivided_dual(triangles, gadgets.weights, leaves=not induced)
    check_size(graph.n)
    a, b, c = triangles[0]
    probes = {x: (p[1], p[0], p[2]) for x, arc in switches.items() for p in [crossing[arc]]}
    return HardInstance(graph, variables, (crossing[a, b][1], crossing[b, c][1]), probes)


def _subdivided_dual(
    triangles: list[tuple[int, int, int]], weights: dict[tuple[int, int], int], leaves: bool
) -> tuple[Graph, dict[tuple[int, int], list[int]]]:
    """A vertex for each triangle and a path across each edge; also that path for each arc."""
    beside = {arc: t for t, (a, b, c) in enumerate(triangles) for arc in ((a, b), (b, c), (c, a))}
    n = len(triangles)
    edges: list[tuple[int, int]] = []
    crossing: dict[tuple[int, int], list[int]] = {}
    for (a, b), t in beside.items():
        if a < b:
            weight = weights.get((a, b)) or weights.get((b, a), 0)
            path = [t, *range(n, n + weight), beside[b, a]]
            crossing[a, b], crossing[b, a] = path, path[::-1]
            edges += pairwise(path)
            n += weight
    if leaves:
        edges += [(v, leaf) for leaf, v in enumerate(range(len(triangles), n), n)]
        n += n - len(triangles)
    graph = Graph.from_edges(n, edges)
    # Any rotation will do at the other vertices, which have a leaf or a stub to move.
    at = graph.incidence()
    rotation = [[h >> 1 for h in halves] for halves in at]
    for t, (a, b, c) in enumerate(triangles):
        towards = {graph.ends[h ^ 1]: h >> 1 for h in at[t]}
        rotation[t] = [towards[crossing[arc][1]] for arc in ((a, b), (b, c), (c, a))]
    graph.rotation = rotation
    return graph, crossing


def _occurrences(clauses: list[list[int]]) -> dict[int, list[tuple[bool, int]]]:
    """For each variable, the sign and clause of its occurrences, in a planar order around it."""
    uses = [(literal, c) for c, clause in enumerate(clauses) for literal in clause]
    vertex = {x: v for v, x in enumerate(sorted({abs(x) for x, _ in uses}), len(clauses))}
    edges = [(vertex[abs(literal)], c) for literal, c in uses]
    rotation = planar_rotation(Graph.from_edges(len(clauses) + len(vertex), edges))
    if rotation is None:
        raise InputError(
            "the formula is not planar: the graph that joins each variable to its clauses "
            "has no drawing without crossings"
        )
    return {x: [(uses[e][0] > 0, uses[e][1]) for e in rotation[v]] for x, v in vertex.items()}


def _triangulate(gadgets: _Gadgets) -> list[tuple[int, int, int]]:
    """The faces of a simple triangulation that contains the gadgets, all in one orientation."""
    graph = Graph.from_edges(max(gadgets.nodes, 4), gadgets.weights)
    for one, other in pairwise(components(graph)[1]):
        graph.ends += (one[0], other[0])
    graph.rotation = planar_rotation(graph)
    adjacent = set(map(frozenset, graph.edges))
    triangles = []
    for corners in Walks(graph).cycles:
        walk = deque(graph.ends[h] for h in corners)
        # Some ear can be cut off: at a repeated vertex, or else one of any two in a row.
        while len(walk) > 3:
            chord = frozenset((walk[0], walk[2]))
            if len(chord) == 2 and chord not in adjacent:
                adjacent.add(chord)
                triangles.append((walk[0], walk[1], walk[2]))
                del walk[1]
            walk.rotate(-1)
        triangles.append((walk[0], walk[1], walk[2]))
    return triangles
