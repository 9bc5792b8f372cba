"""Decides a question by trying every rotation system, every nesting and every face assignment.

It rests on the hub lemma alone, and shares no algorithm with the engines: it knows no blocks,
rings or flips, calls no planarity test, and measures cuts by listing sets of vertices.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from subcubic.graph import Corner, Graph
from subcubic.question import Deadline, Question

Walk = list[Corner]

BRUTE_FORCE_UP_TO = 10


def brute_force(graph: Graph, question: Question, deadline: Deadline) -> bool:
    """Whether the answer is yes. Exponential: meant for a dozen vertices or so."""
    degree = Counter(graph.ends)
    if any(d > 3 for d in degree.values()):
        return False
    # Nestings multiply fast, so first look for a no in a subgraph that has few of them.
    smaller = () if question.fixed else _each_component_with_one_more_vertex(graph)
    if not all(brute_force(part, question, deadline) for part in smaller):
        return False
    k = question.k
    thin = _thin_cuts(graph, k)
    least = 1 if k < 2 else 3 if k == 3 and question.induced else 2
    for drawn in [graph] if question.fixed else embeddings(graph):
        deadline.check()
        faces = _faces(drawn)
        # All corners of a vertex of degree 0 or 1 are one corner, so its stubs go together.
        beside = [
            [(f, v) for f, corners in enumerate(faces) if any(w == v for w, _ in corners)]
            for v in range(graph.n)
            if degree[v] < 3
        ]
        for choice in product(*beside):
            hubs: dict[int, list[int]] = {}
            for f, v in choice:
                hubs.setdefault(f, []).extend([v] * (3 - degree[v]))
            if all(len(hub) >= least for hub in hubs.values()) and all(
                size + sum(_crossing(hub, side) for hub in hubs.values()) >= k
                for side, size in thin
            ):
                return True
    return False


def _component_names(graph: Graph) -> list[int]:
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


def _crossing(hub: list[int], side: int) -> int:
    """How many stubs of a hub a cut must cross, whichever side it puts the hub on."""
    inside = sum(side >> v & 1 for v in hub)
    return min(inside, len(hub) - inside)


def _thin_cuts(graph: Graph, k: int) -> list[tuple[int, int]]:
    """Each set of vertices without the last, as a bit mask, that fewer than k edges leave."""
    leaving = [0]  # for each set, its edges to the rest, as a bit mask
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
    component = _component_names(graph)
    names = sorted(set(component))
    lists = [[e for e, edge in enumerate(edges) if v in edge] for v in range(graph.n)]
    orders: list[list[Sequence[int]]] = [[x, x[::-1]] if len(x) == 3 else [x] for x in lists]
    orders[: len(kept)] = ([x] if len(x) == 3 else orders[v] for v, x in enumerate(kept))
    for rotation in product(*orders):
        walks = _walks(edges, rotation)
        if graph.n - len(edges) + len(walks) == 2 * len(names):
            owned = [[walk[0] for walk in walks if component[walk[0][0]] == c] for c in names]
            for groups in _nestings(owned):
                yield replace(graph, rotation=rotation, shared_faces=groups)


def _walks(edges: list[tuple[int, int]], rotation: Sequence[Sequence[int]]) -> list[Walk]:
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
    """Each component but the first turns a walk outwards, into an inner face of another."""
    for outward in product(*owned[1:]):
        inner = [
            (c, walk) for c, walks in enumerate(owned) for walk in walks if walk not in outward
        ]
        options = [[(c, walk) for c, walk in inner if c != own] for own in range(1, len(owned))]
        for hosts in product(*options):
            reached = {0}
            for _ in hosts:
                reached |= {own for own, (c, _) in enumerate(hosts, 1) if c in reached}
            if len(reached) > len(hosts):
                groups: dict[Corner, list[Corner]] = {}
                for (_, walk), guest in zip(hosts, outward, strict=True):
                    groups.setdefault(walk, [walk]).append(guest)
                yield list(groups.values())


def _faces(graph: Graph) -> list[Walk]:
    assert graph.rotation is not None
    faces = _walks(graph.edges, graph.rotation)
    for group in graph.shared_faces:
        apart = [face for face in faces if not any(corner in face for corner in group)]
        faces = [*apart, [corner for face in faces if face not in apart for corner in face]]
    return faces
