"""For a variable embedding: moves a component into another face."""

import random
from itertools import pairwise

from solver.smallest.state import State
from subcubic.fillings import far_slots
from subcubic.traversal import DisjointSets, orbits


def relocated(state: State, rng: random.Random) -> State:
    """Each walk that was tied to one component, or gets tied anew, has one hub again.

    That is sound: any face with k stubs can hold other components (docs/mathematics.md, Blocks).
    """
    plane, least = state.plane, max(1, state.question.k)
    component, members = plane.components()
    walk_of, walks = orbits([state.turn[s] for s in plane.mate])
    stubs = [[s for s in reversed(walk) if plane.half[s] < 0] for walk in walks]
    faces, hubs = DisjointSets(len(walks)), state.hubs()
    for s in state.stubs:
        faces.union(walk_of[s], walk_of[state.far[s]])
    moved = rng.randrange(len(members))
    links = (s for s in state.stubs if component[s // 3] == moved != component[state.far[s] // 3])
    opened = {faces.find(walk_of[s]) for s in links}

    # Undo the opened faces, and see which components still hang together.
    kept = [hub for hub in hubs if faces.find(walk_of[hub[0]]) not in opened]
    kept += [row for w, row in enumerate(stubs) if row and faces.find(w) in opened]
    together = DisjointSets(len(members))
    for hub in kept:
        for s in hub:
            together.union(component[hub[0] // 3], component[s // 3])
    new = State(plane, state.question, list(far_slots(plane, kept)), state.turn[:])
    costly = {walk_of[hub[0]] for hub in kept if new.cost(hub)}
    rooms: dict[int, list[int]] = {}
    for w, row in enumerate(stubs):
        if len(row) >= least:
            weight = 10 if w in costly else 1
            rooms.setdefault(together.find(component[row[0] // 3]), []).extend([w] * weight)
    if len(rooms) < len(set(map(together.find, range(len(members))))):
        return State(plane, state.question, state.far[:], state.turn[:])

    first, *others = sorted(rooms.values(), key=len, reverse=True)
    pairs = [(rng.choice(first), rng.choice(room)) for room in others]
    for host, guest in pairs:
        for w in (host, guest):  # All hubs at the walk become one, with any that they reach.
            for s, t in pairwise(stubs[w]):
                if t not in new.hub(s):
                    _merge(new, s, t)
        a, b = stubs[host][0], stubs[guest][0]
        new.far[a], new.far[b] = new.far[b], new.far[a]
    return new


def _merge(state: State, s: int, t: int) -> None:
    """Join the hubs of two consecutive stubs of a walk, in the face between these."""
    before = state.hub(t)[-1]
    state.far[s], state.far[before] = t, state.far[s]
