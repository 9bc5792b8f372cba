"""Opens a region of H again, and leaves all else as it is."""

import random
from collections.abc import Iterable

from solver.smallest.state import State
from subcubic.embedding.plane import Plane
from subcubic.embedding.rotations import subgraph
from subcubic.graphs.graph import Graph


def reopened(state: State, h: Graph, stubs: Iterable[int]) -> State:
    """The state's H, over a G that has all its fillings but those of the hubs of these stubs."""
    vertices, edges = _fillings_at(state.plane.graph, h, stubs)
    kept_vertices = [v for v in range(h.n) if v not in vertices]
    kept_edges = [e for e in range(h.m) if e not in edges]
    larger_g = subgraph(h, kept_vertices, kept_edges)
    assert larger_g.rotation is not None
    larger_g.closed = state.plane.graph.closed  # The vertices and edges of G keep their numbers.
    renumbered_h = subgraph(h, kept_vertices + sorted(vertices), kept_edges + sorted(edges))
    return State.of(Plane.from_rotation(larger_g, larger_g.rotation), renumbered_h, state.question)


def _fillings_at(g: Graph, h: Graph, stubs: Iterable[int]) -> tuple[set[int], set[int]]:
    """The new vertices and edges of H that can be reached from the stubs without passing G."""
    halves_at = h.incidence()
    edges: set[int] = set()
    queue = list(dict.fromkeys(s // 3 for s in stubs))
    for v in queue:
        for half in halves_at[v]:
            edge, neighbour = half // 2, h.ends[half ^ 1]
            if edge >= g.m and edge not in edges:
                edges.add(edge)
                if neighbour >= g.n:
                    queue.append(neighbour)
    return {v for v in queue if v >= g.n}, edges


def stubs_near(state: State, start: int, count: int, rng: random.Random) -> list[int]:
    """Those nearest in H."""
    plane, far = state.plane, state.far
    order, seen, stubs = [start // 3], {start // 3}, []
    for v in order:  # breadth first
        for s in rng.sample(range(3 * v, 3 * v + 3), 3):
            if plane.half[s] < 0:
                stubs.append(s)
            if far[s] // 3 not in seen:
                seen.add(far[s] // 3)
                order.append(far[s] // 3)
        if len(stubs) >= count:
            break
    return stubs
