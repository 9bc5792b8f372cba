"""Decides a question by trying every rotation system, every nesting and every face assignment.

It rests on the hub lemma alone, and shares no algorithm with the engines: it knows no blocks,
rings or flips, calls no planarity test, and measures cuts by listing sets of vertices.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import product

from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Deadline, Question

Walk = list[Corner]
Hub = list[int]
"""The vertex of each stub that goes into one face."""

BRUTE_FORCE_UP_TO = 10


def brute_force(graph: Graph, question: Question, deadline: Deadline) -> bool:
    """Whether the answer is yes. Exponential: meant for a dozen vertices or so.

    It is yes if some drawing lets each stub go to a *hub* in one of its faces, such that no hub is
    too small and the hubs bring each cut of G up to k edges.
    """
    if any(degree > 3 for degree in Counter(graph.ends).values()):
        return False
    # Nestings multiply fast, so first look for a no in a subgraph that has few of them.
    smaller = () if question.fixed else _each_component_with_one_more_vertex(graph)
    if not all(brute_force(part, question, deadline) for part in smaller):
        return False
    thin_cuts = _thin_cuts(graph, question.k)
    smallest_hub = _smallest_hub(question)
    for drawn in [graph] if question.fixed else embeddings(graph):
        deadline.check()
        for hubs in _face_assignments(drawn):
            if all(len(hub) >= smallest_hub for hub in hubs) and all(
                size + sum(_crossing(hub, side) for hub in hubs) >= question.k
                for side, size in thin_cuts
            ):
                return True
    return False


def _smallest_hub(question: Question) -> int:
    """A hub of one stub hangs on a bridge.

    For k = 3, a hub of two must become an edge between its vertices, which an induced G forbids.
    """
    if question.k < 2:
        return 1
    return 3 if question.k == 3 and question.induced else 2


def _face_assignments(drawn: Graph) -> Iterator[Collection[Hub]]:
    """The hubs, for each way to give each vertex that has stubs a face at an open corner.

    All corners of a vertex of degree 0 or 1 are one corner, so its stubs go together.
    """
    degree, faces = Counter(drawn.ends), _faces(drawn)
    open_at = [{v for v, e in corners if (v, e) not in drawn.closed} for corners in faces]
    options = [
        [(f, v) for f in range(len(faces)) if v in open_at[f]]
        for v in range(drawn.n)
        if degree[v] < 3
    ]
    for choice in product(*options):
        hubs: dict[int, Hub] = {}
        for f, v in choice:
            hubs.setdefault(f, []).extend([v] * (3 - degree[v]))
        yield hubs.values()


def _component_names(graph: Graph) -> list[int]:
    """For each vertex, one vertex that stands for its component."""
    component = list(range(graph.n))
    for u, v in graph.edges:
        component = [component[u] if c == component[v] else c for c in component]
    return component


def _each_component_with_one_more_vertex(graph: Graph) -> Iterator[Graph]:
    component = _component_names(graph)
    for name in set(component):
        members = [v for v, c in enumerate(component) if c == name]
        if len(members) + 1 < graph.n:
            yield Graph(len(members) + 1, [members.index(v) for v in graph.ends if v in members])


def _crossing(hub: Hub, side: int) -> int:
    """How many stubs of a hub a cut must cross, whichever side it puts the hub on."""
    inside = sum(side >> v & 1 for v in hub)
    return min(inside, len(hub) - inside)


def _thin_cuts(graph: Graph, k: int) -> list[tuple[int, int]]:
    """The cuts with fewer than k edges: the side without the last vertex, and the cut's size.

    Sets of vertices and of edges are bit masks, and `leaving[side]` has the edges that leave a
    side. Adding a vertex to a side toggles each edge at that vertex.
    """
    leaving = [0]
    for v in range(graph.n - 1):
        own = sum(1 << e for e, edge in enumerate(graph.edges) if v in edge)
        leaving += [edges ^ own for edges in leaving]
    sizes = ((side, edges.bit_count()) for side, edges in enumerate(leaving))
    return [(side, size) for side, size in sizes if side and size < k]


def embeddings(graph: Graph, kept: Sequence[Sequence[int]] = ()) -> Iterator[Graph]:
    """The subcubic graph with each planar rotation and each nesting of its components.

    `kept` is the rotation of a subgraph on the first vertices and edges, which must stay.
    """
    edges = graph.edges
    parts = len(set(_component_names(graph)))
    orders: list[list[Sequence[int]]] = []  # for each vertex, the cyclic orders that it may have
    for v in range(graph.n):
        own = [e for e, edge in enumerate(edges) if v in edge]
        if v < len(kept) and len(kept[v]) == 3:
            orders.append([kept[v]])
        else:
            orders.append([own, own[::-1]] if len(own) == 3 else [own])
    for rotation in product(*orders):
        if graph.n - len(edges) + len(_walks(edges, rotation)) == 2 * parts:  # Euler's formula
            yield from nested_in_every_way(replace(graph, rotation=rotation))


def nested_in_every_way(graph: Graph) -> Iterator[Graph]:
    """A graph with a planar rotation, with each nesting of its components."""
    assert graph.rotation is not None
    component = _component_names(graph)
    corners = [walk[0] for walk in _walks(graph.edges, graph.rotation)]
    owned = [[(v, e) for v, e in corners if component[v] == c] for c in sorted(set(component))]
    for groups in _nestings(owned):
        yield replace(graph, shared_faces=groups)


def _walks(edges: list[tuple[int, int]], rotation: Sequence[Sequence[int]]) -> list[Walk]:
    """The boundary walks. Each leaves a vertex by the edge after the one by which it came."""
    unvisited = {(v, e): None for v, row in enumerate(rotation) for e in row}
    walks: list[Walk] = [[(v, None)] for v, row in enumerate(rotation) if not row]
    while unvisited:
        v, e = next(iter(unvisited))
        walks.append([])
        while (v, e) in unvisited:
            del unvisited[v, e]
            walks[-1].append((v, e))
            row = rotation[v]
            e = row[(row.index(e) + 1) % len(row)]
            v = sum(edges[e]) - v
    return walks


def _nestings(owned: list[list[Corner]]) -> Iterator[list[list[Corner]]]:
    """Each way to put the components into each other, as the groups of walks that share a face.

    `owned[c]` has the walks of the component `c`, each named by a corner. Each component but the
    first turns one walk outwards, and takes as its *host* an inner walk of another component.
    """
    guests = range(1, len(owned))
    for outward in product(*owned[1:]):
        inner = [
            (c, walk) for c, walks in enumerate(owned) for walk in walks if walk not in outward
        ]
        options = [[(c, walk) for c, walk in inner if c != guest] for guest in guests]
        for hosts in product(*options):
            if _all_lie_in_the_first([c for c, _ in hosts]):
                groups: dict[Corner, list[Corner]] = {}
                for (_, host_walk), guest_walk in zip(hosts, outward, strict=True):
                    groups.setdefault(host_walk, [host_walk]).append(guest_walk)
                yield list(groups.values())


def _all_lie_in_the_first(hosts: list[int]) -> bool:
    """Whether the hosts of the components 1, 2, ... lead to the component 0, and not in circles."""
    reached = {0}
    for _ in hosts:
        reached |= {guest for guest, host in enumerate(hosts, 1) if host in reached}
    return len(reached) == len(hosts) + 1


def _faces(graph: Graph) -> list[Walk]:
    """The corners of each face: a walk, or several that share the face."""
    assert graph.rotation is not None
    faces = _walks(graph.edges, graph.rotation)
    for group in graph.shared_faces:
        apart = [face for face in faces if not any(corner in face for corner in group)]
        merged = [corner for face in faces if face not in apart for corner in face]
        faces = [*apart, merged]
    return faces
