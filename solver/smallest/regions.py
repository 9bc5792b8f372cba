"""Opens a region of H again, and leaves all else as it is."""

import random
from collections.abc import Iterable

from solver.smallest.state import State
from subcubic.embedding import subgraph
from subcubic.graph import Graph
from subcubic.plane import Plane

_SMALL_COMPONENT = 16


def reopened(state: State, h: Graph, stubs: Iterable[int]) -> State:
    """The state's H, over a G that has all its fillings but those of the hubs of these stubs."""
    g = state.plane.graph
    at, gone = h.incidence(), set[int]()
    found = list({s // 3: None for s in stubs})
    for v in found:
        for half in at[v]:
            if half >= len(g.ends) and half >> 1 not in gone:
                gone.add(half >> 1)
                found += [w for w in [h.ends[half ^ 1]] if w >= g.n]
    late = {v for v in found if v >= g.n}
    kept = [v for v in range(h.n) if v not in late]
    edges = [e for e in range(h.m) if e not in gone]
    filled = subgraph(h, kept, edges)
    assert filled.rotation is not None
    whole = subgraph(h, kept + sorted(late), edges + sorted(gone))
    return State.of(Plane.from_rotation(filled, filled.rotation), whole, state.question)


def stubs_near(state: State, start: int, count: int, rng: random.Random) -> list[int]:
    """Those nearest in H; at times also those of a small component, which may lie anywhere."""
    plane, far = state.plane, state.far
    order = [start // 3]
    small = [part for part in plane.components()[1] if len(part) <= _SMALL_COMPONENT]
    while small and not state.question.fixed and rng.random() < 0.4:
        part = small.pop(rng.randrange(len(small)))
        order += (v for v in part if v != start // 3)
        count += sum(half < 0 for v in part for half in plane.half[3 * v : 3 * v + 3])
    seen, stubs = set(order), []
    for v in order:
        for s in rng.sample(range(3 * v, 3 * v + 3), 3):
            stubs += [s] * (plane.half[s] < 0)
            if far[s] // 3 not in seen:
                seen.add(far[s] // 3)
                order.append(far[s] // 3)
        if len(stubs) >= count:
            break
    return stubs
