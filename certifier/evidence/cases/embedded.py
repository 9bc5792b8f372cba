"""The faces of a block in one of its embeddings, and what they and its 2-cuts demand."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise, permutations

from exact.proofs.claims import Claim, Fact, Step, clause, in_order, is_tautology, opposites
from exact.proofs.deduction import Deduction
from exact.proofs.facts import Facts
from exact.proofs.frames import leaving
from exact.proofs.senses import Crossing, Exit, Face, Hosts
from subcubic.budget import Budget

Stretch = list[tuple[int, int]]
"""For each vertex along a part of a face, the slots by which the face enters and leaves it."""

_ALL_CUTS_UP_TO = 8  # edges of a ring. Of a longer one, only the cuts around one piece are stated.
_LONGEST_STRETCH = 1000  # vertices


class Embedding:
    """The faces at some vertices of a block, after those in `flipped` have been flipped."""

    def __init__(
        self, facts: Facts, flipped: set[int], focus: Sequence[int], budget: Budget
    ) -> None:
        self.facts, self.flipped, self.budget = facts, flipped, budget
        self.mate = facts.blocks.mate
        self.faces: list[Face] = []
        self._face_at: dict[int, Face] = {}
        self._needs_three: dict[Face, dict[int, Callable[[], Claim]]] = {}  # if this literal holds
        for v in focus:
            for s in range(3 * v, 3 * v + 3):
                if self.mate[s] != s and s not in self._face_at:
                    self.faces.append(self._trace(s))

    def _leaving(self, enter: int) -> int:
        return leaving(self.facts, enter, enter // 3 in self.flipped)

    def _trace(self, first: int) -> Face:
        slots = [first]
        while (s := self._leaving(self.mate[slots[-1]])) != first:
            slots.append(s)
        self.budget.spend(5 * len(slots))
        face = Face(slots)
        if self.flipped.isdisjoint(s // 3 for s in slots):
            face = self.facts.face(self.facts.blocks.face[first])
        self._face_at.update(dict.fromkeys(slots, face))
        return face

    def open_slots(self, face: Face) -> dict[int, int]:
        """The stubs and bridges around the face, each with the literal that it goes into it."""
        return {s: x for s, x in self.facts.inward(face).items() if self.mate[s] == s}

    def state_face(self, state: Deduction, face: Face, k: int) -> None:
        """An edge in the face needs one more; for k = 3 two, if it leads to a vertex there."""
        facts, inward = self.facts, self.facts.inward(face)
        needs_two: dict[int, Callable[[], Claim]] = {}
        needs_three: dict[int, Callable[[], Claim]] = {}
        for s, x in self.open_slots(face).items():
            if k == 3 and (facts.question.induced or s in facts.blocks.bridges):
                needs_three[x] = partial(facts.three, face, s)
            else:
                needs_two[x] = partial(facts.company, face, s)
        state.add_family([*inward.values()], 2, needs_two)
        state.add_family([*inward.values()], 3, needs_three)
        if needs_three:
            self._needs_three[face] = needs_three

    def needs_of_three(self, state: Deduction) -> dict[Face, Claim]:
        """The faces that are known to hold an edge that needs two more, with their claims."""
        needs = {}
        for face, members in self._needs_three.items():
            if (user := next((x for x in members if x in state.true), None)) is not None:
                needs[face] = members[user]()
        self.budget.spend(len(self._needs_three) + 10 * len(needs))
        return needs

    def cuts(self) -> Iterator[Claim]:
        """Some face gets edges from both sides of each 2-cut. As clauses, that is four for a cut:
        one face gets an edge from a given side, or the other face does from a given side.
        """
        for face in self.faces:
            shared: dict[Face, list[int]] = {}
            for s in face.slots:
                other = self._face_at.get(self.mate[s])
                if other is not None and s not in self.facts.in_no_cut:
                    shared.setdefault(other, []).append(s)
            for other, ring in shared.items():
                if len(ring) > 1 and face.slots[0] < other.slots[0]:
                    yield from self._cuts_of_ring(face, other, ring)

    def _cuts_of_ring(self, face: Face, other: Face, ring: list[int]) -> Iterator[Claim]:
        few = len(ring) <= _ALL_CUTS_UP_TO
        for before, leave in permutations(ring, 2) if few else pairwise([ring[-1], *ring]):
            enter = self.mate[before]
            if enter // 3 == leave // 3 or before // 3 == self.mate[leave] // 3:
                continue  # One side is a lone stub, which needs company anyway.
            if (along := self._stretch(enter, leave)) is None:
                continue
            for back in (self._stretch(leave, enter), self._stretch(before, self.mate[leave])):
                if back and (claim := self._crossed((face, other), along, back)) is not None:
                    yield claim

    def _stretch(self, enter: int, leave: int) -> Stretch | None:
        """None if it is too long for a short proof."""
        stretch = [(enter, self._leaving(enter))]
        while stretch[-1][1] != leave and len(stretch) < _LONGEST_STRETCH:
            enter = self.mate[stretch[-1][1]]
            stretch.append((enter, self._leaving(enter)))
        self.budget.spend(3 * len(stretch))
        return stretch if stretch[-1][1] == leave else None

    def _crossed(self, faces: tuple[Face, Face], along: Stretch, back: Stretch) -> Claim | None:
        facts = self.facts
        first, second = ([-facts.turn(s, t) for s, t in stretch] for stretch in (along, back))
        literals = clause(first + second)
        if is_tautology(literals):
            return None
        a, b = along[0][0], along[-1][1]
        same_side = back[0][0] == b

        def prove() -> Step:
            cut = facts.cut(a, b) if same_side else facts.arcs(a, b)
            return in_order(literals, [facts.follow(along), facts.follow(back), cut])

        return Claim(literals, prove, Crossing((a, b), faces, (first, second), same_side))

    def room_for_others(self, supposed: list[int], ties: list[Claim | None]) -> list[Claim]:
        """For k = 3 and a block that is a component: some face gets three edges, as it holds the
        other components. The `supposed` literals and the `ties` settle the whole embedding.
        """
        facts = self.facts
        hosts = {
            face: facts.count(3, stubs.values())
            for face in self.faces
            if len(stubs := self.open_slots(face)) >= 3
        }
        literals = [*hosts.values(), *opposites(supposed)]

        def no_exit(face: Face, stub: int) -> Claim:
            three = facts.three(face, stub)
            state = Deduction(opposites([three.unless, *literals]), facts.deadline)
            state.add(*ties)
            state.propagate()
            fewer = [facts.means(-hosts[face])] if face in hosts else []
            return Claim([three.unless, *literals], state.step_to([three, *fewer]))

        def prove() -> Step:
            lemmas = [no_exit(face, s) for face in self.faces for s in self.open_slots(face)]
            exits = opposites(lemma.literals[0] for lemma in lemmas)
            return Step(lemmas, [Claim(exits, Fact("exit", (self.faces[0].slots[0],)))])

        needs = [facts.means(x, Hosts(face)) for face, x in hosts.items()]
        vertex = min(min(face.slots) for face in self.faces) // 3
        return [*needs, Claim(literals, prove, Exit(vertex, {x: f for f, x in hosts.items()}))]
