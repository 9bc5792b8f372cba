"""What is wrong with a solution of the hub model: a twisted theta, or a small cut."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from solver.smallest.state import State
from subcubic.traversal import orbits


class Theta(NamedTuple):
    """These arcs, named by their first stubs, are not planar with the turns at these vertices."""

    arcs: list[int]
    vertices: list[int]


class Cut(NamedTuple):
    """Too few edges leave these vertices of G: some of G, and those in the stubs `through`."""

    inside: set[int]
    through: list[int]


class _Drawing:
    """G with each hub as a cycle of *arcs*, from each stub to the next. They are added one by one.

    Each stub ends at a vertex of its own, whose slots hold the stub, the arc out and the arc in.
    """

    def __init__(self, state: State) -> None:
        self.given = len(state.far)
        self.point = {s: self.given + 3 * i for i, s in enumerate(state.stubs)}
        self.stubs = state.stubs
        self.mate = [*state.plane.mate, *range(self.given, self.given + 3 * len(state.stubs))]
        self.turn = state.turn[:]
        for s, p in self.point.items():
            self.mate[s], self.mate[p] = p, s
            self.turn += (p + 1, p + 2, p)
        face, faces = orbits([self.turn[s] for s in self.mate])
        self.face, self.faces = list(face), len(faces)

    def add(self, s: int, t: int) -> None:
        mate, face = self.mate, self.face
        mate[s], mate[t] = t, s
        fresh = self.faces
        for x in (s, t):
            while face[x] < fresh:
                face[x] = self.faces
                x = self.turn[mate[x]]
            self.faces += 1

    def path(
        self, starts: list[int], is_goal: Callable[[int], bool], barred: set[int]
    ) -> list[int]:
        """The slots by which a path leaves its vertices, from a start until it enters by a goal.

        It has as few arcs as can be, so that the clause about it is short.
        """
        mate, given = self.mate, self.given
        before = dict.fromkeys(starts, -1)
        level, seen = list(starts), set(barred)
        while level:
            later: list[int] = []
            for s in level:
                entry = mate[s]
                if entry != s and is_goal(entry):
                    found = [s]
                    while before[found[-1]] >= 0:
                        found.append(before[found[-1]])
                    return found[::-1]
                if entry // 3 not in seen:
                    seen.add(entry // 3)
                    for t in (self.turn[entry], self.turn[self.turn[entry]]):
                        before[t] = s
                        (later if t >= given and t % 3 else level).append(t)
            level = later
        return []

    def twisted_theta(self, s: int, t: int) -> Theta | None:
        """If an arc between two faces closes a cycle, some path joins the two sides of that."""
        mate, turn = self.mate, self.turn
        back = self.path([turn[t], turn[turn[t]]], lambda x: x // 3 == s // 3, {t // 3})
        if not back:
            return None
        left, right = [], set()
        for entry, leaving in zip([t, *map(mate.__getitem__, back)], [*back, s], strict=True):
            if turn[entry] == leaving:
                right.add(turn[leaving])
            else:
                left.append(turn[entry])
        across = self.path(left, right.__contains__, {x // 3 for x in (*back, s)})
        arcs = [
            x if x % 3 == 1 else mate[x] for x in (s, *back, *across) if x >= self.given and x % 3
        ]
        ends = [x // 3 for x in (across[0], mate[across[-1]]) if x < self.given]
        return Theta([self.stubs[(x - self.given) // 3] for x in arcs], ends)


def twisted_thetas(state: State) -> Iterator[Theta]:
    """None if the state is planar. G must be, with its turns."""
    drawing = _Drawing(state)
    for hub in state.hubs():
        for a in hub:
            s, t = drawing.point[a] + 1, drawing.point[state.far[a]] + 2
            if drawing.face[s] != drawing.face[t] and (theta := drawing.twisted_theta(s, t)):
                yield theta
                break
            drawing.add(s, t)


def small_cuts(state: State) -> Iterator[Cut]:
    """Of a planar state: its components if there are several, or else short cycles of its dual."""
    k, far, turn = state.question.k, state.far, state.turn
    n = len(far) // 3
    sides, left = [], set(range(n))
    while left and k:
        sides.append(_side(state, min(left), []))
        left -= sides[-1]
    if len(sides) > 1:
        yield from (Cut(side, []) for side in sides)
        return
    face, _ = orbits([turn[s] for s in far])
    first: dict[frozenset[int], int] = {}
    for s, t in enumerate(far) if k >= 2 else ():
        if s <= t or far[t] != s:
            between = frozenset((face[s], face[turn[s]]))
            edges = {s, first.setdefault(between, s)}
            if len(between) == 1 or (k == 3 and len(edges) == 2):
                edges = {s} if len(between) == 1 else edges
                through = [x for x in edges if state.plane.half[x] < 0]
                inside = _side(state, s // 3, list(edges))
                if len(inside) < n:  # Otherwise it only surrounds a hub, which its cost rules out.
                    yield Cut(inside, through)


def _side(state: State, start: int, edges: list[int]) -> set[int]:
    far = state.far
    barred = {*edges, *(far[s] for s in edges if far[far[s]] == s)}
    found, seen = [start], {start}
    for v in found:
        for s in range(3 * v, 3 * v + 3):
            if s not in barred:
                t = far[s]
                while t in barred:
                    t = far[t]
                if t // 3 not in seen:
                    seen.add(t // 3)
                    found.append(t // 3)
    return seen
