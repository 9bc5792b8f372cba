"""The faces of a block in one of its embeddings, and what they and its 2-cuts demand."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice, pairwise, permutations

from certifier.evidence.cases.lookahead import refuted
from certifier.evidence.cases.shortage import shortage
from exact.proofs.claims import Claim, Fact, Step, clause, in_order, is_tautology, opposites
from exact.proofs.deduction import Deduction
from exact.proofs.facts import Facts
from exact.proofs.frames import FixedFrame, along_side, around_face
from exact.proofs.senses import Crossing, Exit, Face, Hosts
from subcubic.budget import Budget
from subcubic.embedding.slots import slots_of

Stretch = list[tuple[int, int]]
"""For each vertex along a part of a face, the slots by which the face enters and leaves it."""

_Needs = dict[int, Callable[[], Claim]]
"""For the literals that put an edge into one face, the claim of what the face then needs."""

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
        self._choices: set[int] = set()  # the turns at the stubs and bridges
        self._occupied: list[Claim] = []
        self._needs: list[tuple[Face, _Needs]] = []  # For each face, the greater need comes last.
        for s in slots_of(focus):
            if self.mate[s] == s:
                self._choices.add(s // 3 + 1)
            elif s not in self._face_at:
                self.faces.append(self._trace(s))

    def _trace(self, first: int) -> Face:
        slots = around_face(self.facts, first, self.flipped)
        self.budget.spend(5 * len(slots))
        face = Face(slots)
        if self.flipped.isdisjoint(s // 3 for s in slots):
            face = self.facts.face(self.facts.blocks.face[first])
        self._face_at.update(dict.fromkeys(slots, face))
        return face

    def state_demands(
        self,
        state: Deduction,
        k: int,
        may_pass: Callable[[int], bool] = lambda _: True,
        fixed: FixedFrame | None = None,
    ) -> None:
        """Those of the faces and cuts that pass only vertices which they may."""
        for face in self.faces:
            if fixed and (number := self.facts.blocks.face[face.slots[0]]) in fixed.occupants:
                self._occupied.append(fixed.need(number, k))
                state.add(self._occupied[-1])
            elif all(may_pass(s // 3) for s in face.slots):
                self._state_face(state, face, k)
        for cut in self._cuts() if k == 3 else ():
            if all(may_pass(abs(x) - 1) for x in cut.literals):
                state.add(cut)

    def _state_face(self, state: Deduction, face: Face, k: int) -> None:
        """An edge in the face needs one more; for k = 3 two, if it leads to a vertex there."""
        facts = self.facts
        needs: dict[int, _Needs] = {2: {}, 3: {}}
        for s, x in facts.open_slots(face).items():
            if k == 3 and (facts.question.induced or s in facts.blocks.bridges):
                needs[3][x] = partial(facts.three, face, s)
            else:
                needs[2][x] = partial(facts.company, face, s)
        for least, members in needs.items():
            if members:
                state.add_family([*facts.inward(face).values()], least, members)
                if least == 3 or facts.question.fixed:  # Else the flows use up the budget.
                    self._needs.append((face, members))

    def refutation(self, state: Deduction) -> Claim | None:
        """Once the demands are stated: a clause against the first suppositions, if they fail."""
        return refuted(state, self._choices, partial(self._shortage, state))

    def _shortage(self, state: Deduction) -> Claim | None:
        """The faces in need are the occupied ones, and those that are known to hold an edge."""
        needs = {}
        for face, members in self._needs:
            if (held := next((x for x in members if x in state.true), None)) is not None:
                needs[face] = members[held]
        self.budget.spend(len(self._needs) + 10 * len(needs))
        return shortage(state, [*self._occupied, *(need() for need in needs.values())], self.budget)

    def _cuts(self) -> Iterator[Claim]:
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
        stretch = list(islice(along_side(self.facts, enter, leave, self.flipped), _LONGEST_STRETCH))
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
            if len(stubs := facts.open_slots(face)) >= 3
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
            lemmas = [no_exit(face, s) for face in self.faces for s in facts.open_slots(face)]
            exits = opposites(lemma.literals[0] for lemma in lemmas)
            return Step(lemmas, [Claim(exits, Fact("exit", (self.faces[0].slots[0],)))])

        needs = [facts.means(x, Hosts(face)) for face, x in hosts.items()]
        vertex = min(min(face.slots) for face in self.faces) // 3
        return [*needs, Claim(literals, prove, Exit(vertex, {x: f for f, x in hosts.items()}))]
