"""For a variable embedding: moves a component into another face."""

import random
from itertools import pairwise

from solver.smallest.state import State
from subcubic.construction.fillings import far_slots
from subcubic.graphs.traversal import DisjointSets, orbits

_WEIGHT_OF_A_COSTLY_WALK = 10  # A component is most likely to help where a hub costs something.


def relocated(state: State, rng: random.Random) -> State:
    """Cut a random component loose, and join what falls apart again in faces drawn at random.

    Each walk that was tied to that component, or gets tied anew, has one hub again. That is sound:
    any face with k stubs can hold other components (docs/mathematics.md, Blocks).
    """
    plane = state.plane
    component, members = plane.components()
    walk_of, walks = orbits([state.turn[s] for s in plane.mate])  # around the faces of G alone
    stubs_on = [[s for s in reversed(walk) if plane.half[s] < 0] for walk in walks]
    faces = DisjointSets(len(walks))  # Walks that a hub joins lie in one face.
    for s in state.stubs:
        faces.union(walk_of[s], walk_of[state.far[s]])

    # Open the faces in which the component meets another: there each walk gets a hub of its own.
    moved = rng.randrange(len(members))
    links = (s for s in state.stubs if component[s // 3] == moved != component[state.far[s] // 3])
    opened = {faces.find(walk_of[s]) for s in links}
    hubs = [hub for hub in state.hubs() if faces.find(walk_of[hub[0]]) not in opened]
    hubs += [stubs for w, stubs in enumerate(stubs_on) if stubs and faces.find(w) in opened]
    new = State(plane, state.question, list(far_slots(plane, hubs)), state.turn[:])

    # Each group of components that still hangs together needs a walk with room for the others.
    groups = DisjointSets(len(members))
    for hub in hubs:
        for s in hub:
            groups.union(component[hub[0] // 3], component[s // 3])
    costly_walks = {walk_of[hub[0]] for hub in hubs if new.cost(hub)}
    roomy_walks: dict[int, list[int]] = {}  # of each group, repeated by their weights
    for w, stubs in enumerate(stubs_on):
        if len(stubs) >= max(1, state.question.k):
            weight = _WEIGHT_OF_A_COSTLY_WALK if w in costly_walks else 1
            group = groups.find(component[stubs[0] // 3])
            roomy_walks.setdefault(group, []).extend([w] * weight)
    if len(roomy_walks) < len(set(map(groups.find, range(len(members))))):
        return state

    of_host, *of_guests = sorted(roomy_walks.values(), key=len, reverse=True)
    for of_guest in of_guests:
        host, guest = rng.choice(of_host), rng.choice(of_guest)
        _join_walks(new, stubs_on[host], stubs_on[guest])
    return new


def _join_walks(state: State, one: list[int], other: list[int]) -> None:
    """All hubs at the stubs of two walks become one."""
    for stubs in (one, other):
        for s, t in pairwise(stubs):
            if t not in state.hub(s):
                _merge(state, s, t)
    a, b = one[0], other[0]
    state.far[a], state.far[b] = state.far[b], state.far[a]


def _merge(state: State, s: int, t: int) -> None:
    """Join the hubs of two consecutive stubs of a walk, in the face between these."""
    before = state.hub(t)[-1]
    state.far[s], state.far[before] = t, state.far[s]
