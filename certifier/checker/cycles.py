"""The facts of version 2. What lies left of a cycle of G hangs on the slots that point left."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from .facts import Facts, denied, statement
from .graphs import Graph, Question, need, numbers
from .steps import Bound, Clause, opposite

# Each rule with the types of what it takes.
NEW_RULES = {"cycle": [list], "ear": [int, list], "company": [int, int], "three": [int, int]}
NEW_RULES |= {"occupied": [int], "enclosed": [list], "follow": [list], "reverse": [int, int]}
NEW_RULES |= {"mirror": [int, int], "means": [int], "closed": [int, int]}


class Cycle(NamedTuple):
    """Each of its vertices has one slot off it. That is on the left if it follows the entry."""

    entry: dict[int, int]  # for each slot off the cycle, the slot by which it enters that vertex
    vertices: set[int]
    on_left: Clause  # for each of these slots, that it is on the left


class CycleFacts(Facts):
    def __init__(self, g: Graph, question: Question, meanings: dict[int, Bound]) -> None:
        super().__init__(g, question)
        self.meanings, self.may_mirror = meanings, not question.fixed
        self.cycles: list[Cycle] = []

    def bound(self, fact: Sequence[Any]) -> Bound:
        if not (fact and type(fact[0]) is str and fact[0] in NEW_RULES):
            return super().bound(fact)
        rule, *given = fact
        need(list(map(type, given)) == NEW_RULES[rule], "a fact does not have what its rule takes")
        return getattr(self, rule)(*given)  # type: ignore[no-any-return]

    def cycle(self, slots: list[int]) -> Bound:
        """It says nothing, but gives the cycle that leaves by these slots the next number."""
        self.path_ends(slots + slots[:1])
        vertices = {s // 3 for s in slots}
        passes = [(self.mate[s], t) for s, t in pairwise(slots + slots[:1])]
        need(len(vertices) == len(slots) and all(s != t for s, t in passes), "a cycle meets itself")
        entry = {9 * (s // 3) + 3 - s - t: s for s, t in passes}  # A vertex's slots sum to 9v + 3.
        on_left = [statement("turn", s, off) for off, s in entry.items()]
        self.cycles.append(Cycle(entry, vertices, on_left))
        return Bound([], 0)

    def ear(self, number: int, path: list[int]) -> Bound:
        """A path that meets a cycle only at its ends stays on one side of it (Jordan)."""
        first, last = self.path_ends(path)
        cycle = self._cycle(number, first, last)
        need(all(s // 3 not in cycle.vertices for s in path[1:]), "an ear meets its cycle")
        leaves_left = statement("turn", cycle.entry[first], first)
        return Bound([opposite(leaves_left), statement("turn", cycle.entry[last], last)])

    def company(self, number: int, s: int) -> Bound:
        """If it were the only one on the left, the edge in `s` would be a bridge."""
        cycle = self._cycle(number, s)
        need(self.question.k >= 2, "for k < 2, H may have a bridge")
        return Bound(cycle.on_left, 2, denied("turn", cycle.entry[s], s))

    def three(self, number: int, s: int) -> Bound:
        """If the edge in `s` goes left and is no chord, a vertex lies there and needs three."""
        cycle = self._cycle(number, s)
        need(self.question.k == 3, "for k < 3, H may have a cut of two edges")
        need(s not in self.mate or self.mate[s] // 3 not in cycle.vertices, "that edge is a chord")
        goes_left = "turn" if s in self.mate or self.question.induced else "exit"
        return Bound(cycle.on_left, 3, denied(goes_left, cycle.entry[s], s))

    def occupied(self, number: int) -> Bound:
        """Another component lies on the left, so k edges must lead to it."""
        cycle = self._cycle(number)
        need(next(iter(cycle.entry.values())) in self._shared_corners, "that face is not shared")
        return Bound(cycle.on_left, self.question.k)

    def enclosed(self, vertices: list[int]) -> Bound:
        """Fewer than k edges can leave these vertices, and yet H has others."""
        inside = set(numbers([vertices], "a set of vertices", self.g.n))
        slots = (s for v in inside for s in range(3 * v, 3 * v + 3))
        ways_out = sum(s not in self.mate or self.mate[s] // 3 not in inside for s in slots)
        need(inside and ways_out < self.question.k, "enough edges can leave these vertices")
        new_vertex = ways_out == 1 or (ways_out == 2 and self.question.induced)
        need(len(inside) < self.g.n or new_vertex, "these vertices may be all of H")
        return Bound([])

    def follow(self, slots: list[int]) -> Bound:
        """A face that leaves by a slot enters by the other end of its edge. The slots are the
        pairs by which the face enters and leaves one stretch after another.
        """
        numbers([slots], "a face", 3 * self.g.n)
        need(slots and len(slots) % 2 == 0, "a stretch needs two slots")
        stretches = list(zip(slots[::2], slots[1::2], strict=True))
        need(all(self.mate.get(s) == t for (_, s), (t, _) in pairwise(stretches)), "a face jumps")
        broken = {denied("turn" if s // 3 == t // 3 else "reach", s, t) for s, t in stretches}
        return Bound([*broken, statement("reach", slots[0], slots[-1])])

    def reverse(self, a: int, b: int) -> Bound:
        """To say that two sides of edges are one face, it does not matter which comes first."""
        need(a in self.mate and b in self.mate, "only edges of G have a known other end")
        return Bound([denied("reach", self.mate[b], self.mate[a]), statement("reach", a, b)])

    def mirror(self, s: int, t: int) -> Bound:
        """The mirror image of H has all turns reversed, so one turn may be chosen."""
        need(self.may_mirror, "H cannot be mirrored twice, or in a fixed question")
        self.may_mirror = False
        return Bound([statement("turn", *numbers([[s, t]], "a fact", 3 * self.g.n))])

    def closed(self, s: int, stub: int) -> Bound:
        """No stub comes next after the edge from which a closed corner goes clockwise."""
        need(
            s in self._closed_slots and stub not in self.mate, "that is no stub in a closed corner"
        )
        return Bound([denied("turn", s, stub)])

    def means(self, literal: int) -> Bound:
        need(literal in self.meanings, "that variable is no count")
        return self.meanings[literal]

    def _cycle(self, number: int, *slots_off: int) -> Cycle:
        need(0 <= number < len(self.cycles), "there is no cycle of that number")
        need(all(s in self.cycles[number].entry for s in slots_off), "a slot is not off the cycle")
        return self.cycles[number]

    @cached_property
    def _shared_corners(self) -> set[int | None]:
        """The slots of the edges from which a corner goes clockwise into a shared face."""
        walks = dict(self._shared_walks.values())
        return {s for corners in walks.values() for _, s in corners}

    @cached_property
    def _closed_slots(self) -> set[int]:
        return {self.slot[self.drawing.half_edge(v, e)] for v, e in self.g.closed if e is not None}
