"""The states at an occupied face add up (docs/proofs.md, Occupied sides).

The facts count stubs, and a state counts at most two of them, unless its part has three and the
face passes it. If some part has three stubs and the sum of the states is less than 3, no other has
any, so the face passes them all, and then that part too. Otherwise each state is the number of its
stubs, and one sum ends the matter.
"""

from functools import partial

from exact.labels import ENOUGH
from exact.proofs.claims import Claim, Step, opposites
from exact.proofs.deduction import Deduction, by_cases
from exact.proofs.facts import Facts
from exact.proofs.parts import Side
from exact.proofs.rims import Rim
from exact.proofs.senses import Supplied
from exact.proofs.sides import is_capped, passes_if_empty, three_stubs


def state_sum(state: Deduction, rim: Rim, supposed: int | None) -> Claim | None:
    """What the face asks of the parts below its rim, if it is occupied. Along a side of the whole,
    that is the `supposed` state of the whole there. The state learns that the sum applies.
    """
    facts, whole = rim.facts, rim.whole
    if not rim.is_occupied:
        return None
    if whole is None:
        need = rim.frame.need(rim.number, k=3)
        return _StateSum(rim, ENOUGH, [], [need]).stated(state, need.sense)
    if supposed is None:
        return None
    level = whole.levels[supposed - 1]
    meanings = [facts.means(level)] if len(whole.stubs) > 1 else []
    if supposed == ENOUGH:
        meanings.append(facts.means(three_stubs(facts, whole)))
    return _StateSum(rim, supposed, [level], meanings).stated(state, Supplied(rim.face, supposed))


class _StateSum:
    """That the states of the parts below a rim sum to `least` or more, if the `supposed` literals
    hold. The last of the `sources` counts the stubs, and any other makes it apply.
    """

    def __init__(self, rim: Rim, least: int, supposed: list[int], sources: list[Claim]) -> None:
        self.rim, self.frame, self.facts, self.sources = rim, rim.frame, rim.facts, sources
        self.sides = [side for _, side in rim.below]
        self.holds = self.facts.count(least, [x for side in self.sides for x in side.levels])
        self.literals = [self.holds, *opposites(supposed), *self.frame.condition()]

    def stated(self, state: Deduction, sense: object) -> Claim:
        state.add(Claim(self.literals, self._prove))
        return self.facts.means(self.holds, sense)

    def _prove(self) -> Step:
        facts, literals, sources = self.facts, self.literals, self.sources
        state = Deduction(opposites(literals), facts.deadline)
        state.add(*sources[:-1])
        if self.rim.whole is None:
            state.add(*self.frame.ties_around(self.rim.face))
        summed = [*sources[-1:], facts.means(-self.holds)]
        for place, hop in enumerate(self.rim.hops):
            if hop.part and hop.side and len(hop.side.stubs) > 1:
                summed += self._in_levels(state, hop.side)
                if len(hop.side.stubs) >= ENOUGH:
                    fewer = [-three_stubs(facts, hop.side), *literals]
                    state.add(Claim(fewer, partial(self._refute_three_stubs, fewer, place)))
        return state.step_to_sum(summed)

    def _in_levels(self, state: Deduction, side: Side) -> list[Claim]:
        """The terms that turn what the source counts on this side into the side's two levels.

        The side of a whole has counted a capped side by its levels already. A face counts the
        stubs themselves, so there all the counts within each other are summed.
        """
        facts, whole = self.facts, self.rim.whole
        if whole is not None and whole.passes != side.passes and is_capped(side):
            return []
        terms, sides = [], [side]
        for outer in sides:
            exact = _state_is_count(facts, outer)
            state.add(exact)
            terms.append(facts.means(exact.literals[0]))
            for inner in outer.capped if whole is None else ():
                many = three_stubs(facts, outer)
                step = Step(_levels_of_three(facts, inner), [facts.means(-many)])
                state.add(Claim([-three_stubs(facts, inner), many], step))
                sides.append(inner)
        return terms

    def _refute_three_stubs(self, literals: list[int], place: int) -> Step:
        facts, side = self.facts, self.rim.hops[place].side
        assert side is not None
        state = Deduction(opposites(literals), facts.deadline)
        state.add(*_levels_of_three(facts, side))
        state.add(facts.means(-self.holds), facts.means(-side.levels[2]), *self.sources[:-1])
        state.add(*(passes_if_empty(self.frame, x) for x in self.sides if x is not side))
        if not self.rim.whole or self.rim.whole.passes != side.passes:
            state.add(self.rim.company(place))
        return by_cases(state, [])


def _levels_of_three(facts: Facts, side: Side) -> list[Claim]:
    """A side with three stubs has one, and has two."""
    three = facts.means(three_stubs(facts, side))
    return [Claim([x, three.unless], Step([], [three, facts.means(-x)])) for x in side.levels[:2]]


def _state_is_count(facts: Facts, side: Side) -> Claim:
    """The side has three stubs, or no more than its first two levels say."""
    one, two = side.levels[:2]
    no_more = facts.count(len(side.stubs), [*opposites(side.stubs), one, two])
    many = [three_stubs(facts, side)] if len(side.stubs) >= ENOUGH else []

    def prove() -> Step:
        more = facts.means(-no_more)
        has_one = Claim([no_more, one], Step([], [more, facts.means(-one)]))
        has_two = Claim([no_more, -one, two], Step([], [more, facts.means(-two)]))
        return Step([has_one, has_two], [more, *(facts.means(-x) for x in many)])

    return Claim([no_more, *many], prove)
