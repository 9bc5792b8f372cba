"""Turns a refutation of the simpler graph into one of the graph before it.

The steps stay as they are. Each literal gets its meaning in the larger graph, and each fact that
passes a vertex that stands in is proved there, by cases on how its leaves lie. Once that is known,
the face is a cycle of the larger graph, and the same rule applies to it.
"""

from collections.abc import Callable, Container, Iterable, Sequence
from functools import partial

from certifier.evidence.pieces.simpler import Simpler
from certifier.evidence.pieces.stand_ins import StandIn
from exact.proofs.claims import Claim, Fact, Step, as_far_as_forced, in_order, opposites
from exact.proofs.deduction import Deduction, by_cases
from exact.proofs.senses import Face
from subcubic.embedding.slots import next_slot, previous_slot

_ON_SLOTS = ("mirror", "bridge", "cut", "arcs", "reverse")  # the rules that take nothing else


class NotLiftableError(Exception):
    """The proof speaks of something that only the simpler graph has."""


def lifted(chain: Sequence[Simpler], refutation: Claim) -> Claim:
    """From the last graph of the chain to the one before the first. The proofs are put off, so
    NotLiftableError comes when they are worked out.
    """
    for simpler in reversed(chain):
        refutation = _Lifting(simpler).claim(refutation)
    return refutation


class _Lifting:
    def __init__(self, simpler: Simpler) -> None:
        self.simpler, self.facts = simpler, simpler.before
        self._claims: dict[Claim, Claim] = {}
        self._enablers: dict[Claim, Claim] = {}  # the clause that makes a lifted bound apply
        self._faces: dict[tuple[int, ...], Face] = {}

    def literal(self, x: int) -> int:
        simpler, v = self.simpler, abs(x) - 1
        name, first, second = simpler.facts.statement(abs(x))
        if v in simpler.standing:
            stand_in, place = simpler.standing[v]
            variable = stand_in.literals[place]
        elif name == "turn":
            variable = simpler.staying[v] + 1
        elif name == "reach":
            variable = self.facts.reach(self._slot(first), self._slot(second))
        elif name == "count":
            variable = self.facts.count(first, map(self.literal, second))
        else:
            raise NotLiftableError
        return variable if x > 0 else -variable

    def _slot(self, s: int) -> int:
        if (old := self.simpler.old_slot[s]) is None:
            raise NotLiftableError
        return old

    def claim(self, claim: Claim) -> Claim:
        if claim not in self._claims:
            if claim.unless:
                self._claims[claim] = self._bound(claim)
            else:
                literals = list(map(self.literal, claim.literals))
                self._claims[claim] = Claim(literals, partial(self._proof, claim, literals))
        return self._claims[claim]

    def _proof(self, claim: Claim, literals: list[int]) -> Fact | Step:
        if isinstance(claim.proof, Step):
            return self._step(claim.proof, literals)
        rule, given = claim.proof
        if rule in _ON_SLOTS:
            return Fact(rule, tuple(map(self._slot, given)))
        if rule == "ear":
            return Fact(rule, (self._face(given[0]), self.simpler.old_path(given[1])))
        if rule == "follow":
            return self._follow(given[0], literals)
        raise NotLiftableError

    def _step(self, step: Step, literals: list[int]) -> Step:
        """An enabler acts before its bound if the bound applies, and after it if it cannot."""
        candidates: list[Claim | None] = []
        for reason in map(self.claim, step.reasons):
            candidates += (self._enablers.get(reason), reason, self._enablers.get(reason))
        conflict = list(map(self.claim, step.conflict))
        candidates += map(self._enablers.get, conflict)
        reasons, earlier_conflict = as_far_as_forced(literals, candidates)
        return Step(reasons, earlier_conflict or conflict)

    def _face(self, face: Face, flipped: Container[int] = ()) -> Face:
        slots = self.simpler.old_path(face.slots, flipped)
        return self._faces.setdefault(tuple(slots), Face(slots))

    def _stand_ins_at(self, slots: Iterable[int]) -> list[StandIn]:
        standing = self.simpler.standing
        return list(dict.fromkeys(standing[s // 3][0] for s in slots if s // 3 in standing))

    def _bound(self, claim: Claim) -> Claim:
        """A step derives only clauses. So a count says that the face gets enough edges."""
        assert isinstance(claim.proof, Fact)
        rule, given = claim.proof
        if rule == "means":
            return self.facts.means(self.literal(given[0]))
        face, slot = given
        unless = self.literal(claim.unless)
        state_rule = self.facts.company if rule == "company" else self.facts.three
        if not self._stand_ins_at(face.slots):
            return state_rule(self._face(face), self._slot(slot))
        enough = self.facts.count(claim.least, map(self.literal, claim.literals))
        bound = self.facts.means(enough)
        proof = partial(self._prove_enough, state_rule, face, slot, enough, unless)
        self._enablers[bound] = Claim([enough, unless], proof)
        return bound

    def _prove_enough(
        self,
        state_rule: Callable[[Face, int], Claim],
        face: Face,
        slot: int,
        enough: int,
        unless: int,
    ) -> Step:
        """Few leaves can put an edge into a face that gets too few, so the cases are few."""
        stand_ins, too_few = self._stand_ins_at(face.slots), self.facts.means(-enough)
        state = Deduction([-enough, -unless], self.facts.deadline)
        state.add(too_few)

        def on_the_cycle() -> Claim:
            flipped = (x.leaf for x in stand_ins if -x.leaf.unflipped in state.true)
            cycle = self._face(face, {v for leaf in flipped for v in leaf.vertices})
            if users := self._stand_ins_at([slot]):
                inward = self.facts.inward(cycle)
                user = next(s for s in users[0].leaf.open_slots if inward.get(s) in state.true)
            else:
                user = self._slot(slot)
            return state.clause_of_sum([state_rule(cycle, user), too_few])

        return _by_positions(state, stand_ins, on_the_cycle)

    def _follow(self, slots: list[int], literals: list[int]) -> Step:
        """A turn at the vertices that stand in becomes the way through their leaf."""
        simpler = self.simpler
        stretches, lemmas, turns, first = [], [], [], None
        for enter, leave in zip(slots[::2], slots[1::2], strict=True):
            if enter // 3 != leave // 3 or enter // 3 not in simpler.standing:
                stretches.append((self._slot(enter), self._slot(leave)))
                continue
            first = self._slot(enter) if first is None else first
            turns.append(self.literal(simpler.facts.turn(enter, leave)))
            if (last := simpler.old_slot[leave]) is not None:
                stretches.append((first, last))
                passes = [*opposites(turns), self.facts.reach(first, last)]
                stand_in = simpler.standing[enter // 3][0]
                lemmas.append(
                    Claim(passes, partial(self._prove_way, stand_in, first, last, passes))
                )
                turns, first = [], None
        if turns:
            raise NotLiftableError
        return in_order(literals, [*lemmas, self.facts.follow(stretches)])

    def _prove_way(self, stand_in: StandIn, first: int, last: int, literals: list[int]) -> Step:
        state = Deduction(opposites(literals), self.facts.deadline)

        def traced() -> Claim:
            corners: list[tuple[int, int]] = []
            while not corners or corners[-1][1] != last:
                enter = self.facts.plane.mate[corners[-1][1]] if corners else first
                is_unflipped = enter // 3 + 1 in state.true
                corners.append((enter, next_slot(enter) if is_unflipped else previous_slot(enter)))
            return self.facts.follow(corners)

        return _by_positions(state, [stand_in], traced)


def _by_positions(
    state: Deduction, stand_ins: Sequence[StandIn], conflict: Callable[[], Claim]
) -> Step:
    """Refute the state by cases on how these leaves lie, and where their outer stubs go."""
    for stand_in in stand_ins:
        state.add(*stand_in.claims)
    return by_cases(state, [x for stand_in in stand_ins for x in stand_in.choices], conflict)
