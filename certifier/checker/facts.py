"""Clauses that hold in every H. Each is confirmed by a look at G.

Suppose that H exists, and draw it. Vertex v of G has three *slots*, 3v to 3v + 2, one for each
of its edges in H. Its edges in G take the first of them, in the order of their numbers. The
others are *stubs*, which the new edges take in any order. A face is followed thus: enter a vertex
by a slot, leave it by the next slot clockwise, and go along that edge. The statements are:

    turn(s, t)    at their vertex, the slot t is the next after s, clockwise
    reach(a, b)   the face that enters by the slot a also leaves by the slot b
    exit(t, s)    turn(t, s), and the edge in the stub s leaves the component of G that s is in
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise, permutations
from typing import Any

from .graphs import Corner, Drawing, Graph, Question, need, numbers
from .steps import Bound, Clause, Literal, opposite

# The rules besides theta, each with the number of slots that it takes.
RULES = [("given", 2), ("walk", 3), ("bridge", 1), ("cut", 2), ("arcs", 2)]
RULES += [("exit", 1), ("shared", 1), ("exit_turn", 2), ("exit_cut", 3)]


def statement(name: str, s: int, t: int) -> Literal:
    """The six turns at a vertex are one statement or its opposite."""
    if name != "turn":
        return (name, s, t), True
    need(s // 3 == t // 3 and s != t, "a turn needs two slots of one vertex")
    return (name, s // 3, 0), t % 3 == (s + 1) % 3


def denied(name: str, s: int, t: int) -> Literal:
    return opposite(statement(name, s, t))


class Facts:
    """Each rule checks that it applies, and returns its clause."""

    def __init__(self, g: Graph, question: Question) -> None:
        self.g, self.question = g, question
        self.degree: dict[int, int] = {}
        self.slot: list[int] = []  # of each half-edge
        for v in g.ends:
            self.slot.append(3 * v + self.degree.get(v, 0))
            self.degree[v] = self.degree.get(v, 0) + 1
        need(max(self.degree.values(), default=0) <= 3, "a certificate needs a subcubic graph")
        self.mate = {s: self.slot[h ^ 1] for h, s in enumerate(self.slot)}  # none for a stub
        self._component: dict[int, list[int]] = {}
        self._exits: dict[tuple[str, int], Clause] = {}

    def bound(self, fact: Sequence[Any]) -> Bound:
        if fact and fact[0] == "theta":
            return Bound(self.theta(fact[1:]))
        slots = numbers([fact[1:]], "a fact", 3 * self.g.n)
        known = fact and (fact[0], len(slots)) in RULES
        need(known, "a fact has an unknown rule, or the wrong number of slots")
        return Bound(getattr(self, fact[0])(*slots))

    def theta(self, paths: Sequence[Sequence[int]]) -> Clause:
        """Three disjoint paths from u to v leave u and v in opposite cyclic orders (Jordan)."""
        need(len(paths) == 3, "a theta needs three paths")
        first, last = zip(*map(self.path_ends, paths), strict=True)
        for ends in (first, last):
            need(len({s // 3 for s in ends}) == 1, "the paths of a theta have different ends")
        need(len(set(first)) == 3, "two paths of a theta begin with the same edge")
        vertices = [first[0] // 3, last[0] // 3, *(s // 3 for path in paths for s in path[1:])]
        need(len(set(vertices)) == len(vertices), "the paths of a theta meet")
        return [denied("turn", first[0], first[1]), statement("turn", last[1], last[0])]

    def given(self, s: int, t: int) -> Clause:
        """H keeps the order of the edges at a vertex of degree 3."""
        row = [self.slot[self.drawing.half_edge(s // 3, e)] for e in self.drawing.rotation[s // 3]]
        need(len(row) == 3 and (s, t) in pairwise(row + row), "the rotation has no such turn")
        return [statement("turn", s, t)]

    def walk(self, a: int, s: int, t: int) -> Clause:
        """The face that enters by `a` and then, or at once, by `s` goes on by the next slot."""
        need(s == a or s in self.mate, "a walk enters by a stub")
        so_far = [] if s == a else [denied("reach", a, self.mate[s])]
        return [*so_far, denied("turn", s, t), statement("reach", a, t)]

    def bridge(self, a: int) -> Clause:
        """An edge with one face on both sides is a bridge."""
        need(self.question.k >= 2, "for k < 2, H may have a bridge")
        return [denied("reach", a, a)]

    def cut(self, a: int, b: int) -> Clause:
        """Two different edges between the same two faces are a cut."""
        self._two_edges(a, b)
        known = a in self.mate or b in self.mate or self.question.induced
        need(known, "a cut runs through two stubs that may be one edge")
        return [denied("reach", a, b), denied("reach", b, a)]

    def arcs(self, a: int, b: int) -> Clause:
        """The same for two edges of G, with the second face followed from their other ends."""
        self._two_edges(a, b)
        need(a in self.mate and b in self.mate, "two arcs need two edges of G")
        return [denied("reach", a, b), denied("reach", self.mate[a], self.mate[b])]

    def exit_cut(self, t: int, a: int, b: int) -> Clause:
        """The same for an exit `a`, which cannot be the edge in another slot of its component."""
        self._two_edges(a, b)
        need(self.component(a // 3) is self.component(b // 3), "an exit may end at that slot")
        return [denied("exit", t, a), denied("reach", a, b), denied("reach", b, a)]

    def _two_edges(self, a: int, b: int) -> None:
        need(self.question.k == 3, "for k < 3, H may have a cut of two edges")
        need(a != b and self.mate.get(a) != b, "a cut names one edge twice")

    def exit_turn(self, t: int, s: int) -> Clause:
        """This is part of what an exit means."""
        return [denied("exit", t, s), statement("turn", t, s)]

    def exit(self, s: int) -> Clause:
        """H is connected, so some new edge leaves the component of the slot `s`."""
        members = self.component(s // 3)
        need(len(members) < self.g.n, "the only component needs no exit")
        return self._some_exit(("component", members[0]), ((v, None) for v in members))

    def shared(self, s: int) -> Clause:
        """A path to another component starts in the face that holds it: here, that of the corner
        from the edge in the slot `s` clockwise.
        """
        walk, corners = self._shared_walks.get(s, (0, []))
        need(corners, "shared_faces does not list that corner")
        return self._some_exit(("walk", walk), corners)

    def _some_exit(self, key: tuple[str, int], corners: Iterable[Corner]) -> Clause:
        """A corner is a vertex with the slot of an edge, or with None for all around it. A stub
        lies in it if it follows that edge, or another stub.
        """
        need(self.question.k >= 1, "for k = 0, H may be disconnected")
        if key not in self._exits:
            exits = {
                statement("exit", t, s)
                for v, edge in corners
                for t, s in permutations(range(3 * v, 3 * v + 3), 2)
                if s not in self.mate and (edge in (None, t) or t not in self.mate)
            }
            self._exits[key] = list(exits)
        return self._exits[key]

    def path_ends(self, path: Sequence[int]) -> tuple[int, int]:
        """A path is the slots by which it leaves its vertices. It may repeat some."""
        numbers([path], "a path", 3 * self.g.n)
        need(path and all(s in self.mate for s in path), "a path is empty or runs through a stub")
        need(all(self.mate[s] // 3 == t // 3 for s, t in pairwise(path)), "a path has a gap")
        return path[0], self.mate[path[-1]]

    def component(self, start: int) -> list[int]:
        if start not in self._component:
            found = self._component[start] = [start]
            for v in found:
                for s in range(3 * v, 3 * v + self.degree.get(v, 0)):
                    if (w := self.mate[s] // 3) not in self._component:
                        self._component[w] = found
                        found.append(w)
        return self._component[start]

    @cached_property
    def drawing(self) -> Drawing:
        need(self.question.fixed, "the question is not fixed, so H need not keep the embedding")
        drawing = Drawing(self.g, "G")
        drawing.check_nesting()
        return drawing

    @cached_property
    def _shared_walks(self) -> dict[int, tuple[int, list[Corner]]]:
        """For each corner that is listed with another, its walk and all corners of that."""
        drawing = self.drawing
        walks: list[list[Corner]] = [[] for _ in range(drawing.faces)]
        for h, f in enumerate(drawing.face):
            walks[f].append((self.g.ends[h], self.slot[h]))
        found: dict[int, tuple[int, list[Corner]]] = {}
        for v, e in (c for group in self.g.shared_faces if len(group) > 1 for c in group):
            if e is not None:  # For a lone vertex, the rule `exit` says the same.
                h = drawing.half_edge(v, e)
                found[self.slot[h]] = drawing.face[h], walks[drawing.face[h]]
        return found
