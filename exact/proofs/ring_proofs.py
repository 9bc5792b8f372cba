"""Why a ring lacks a label: its pieces' clauses, its two faces and its cuts leave no choice.

A ring with many pieces that have a choice has every label that the choice bears on. So few cases
matter, and the others are not looked at twice.
"""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

from exact.labels import ENOUGH
from exact.proofs.claims import Claim, Step, clause, in_order
from exact.proofs.deduction import Deduction, by_cases
from exact.proofs.occupied import state_sum
from exact.proofs.parts import Part, Supposition
from exact.proofs.rims import Hop, Rim, along
from exact.proofs.senses import Crossing
from exact.proofs.sides import passes_if_empty


class RingCuts:
    """Place `i` is hop `i` of the left rim. The right rim runs the other way round."""

    def __init__(self, left: Rim, right: Rim) -> None:
        self.rims, self.frame, self.facts = (left, right), left.frame, left.facts
        self.hops = left.hops, right.hops[::-1]
        self.places = range(len(left.hops))

    def supplies(self, place: int, side: int) -> list[int] | None:
        """The literal that the piece has a positive state there: none if it cannot have, and None
        if it always has.
        """
        hop = self.hops[side][place]
        assert hop.side is not None
        if not (hop.is_outside and hop.side.occupied):
            return hop.side.levels[:1]
        return [-hop.side.levels[-1]] if len(hop.side.levels) == ENOUGH else None

    def crossed(self, on_left: Sequence[int], on_right: Sequence[int]) -> Claim | None:
        """Something in these places supplies the left side, or something in those the right.

        They are the same single place, or two arcs that make up the ring.
        """
        users: tuple[list[int], list[int]] = ([], [])
        for side, places in enumerate((on_left, on_right)):
            for place in places:
                if (literals := self.supplies(place, side)) is None:
                    return None
                users[side].extend(literals)
        literals = clause([*users[0], *users[1], *self.frame.condition()])
        left = [self.hops[0][place] for place in on_left]
        right = [self.hops[1][place] for place in reversed(on_right)]
        faces = self.rims[0].face, self.rims[1].face
        sense = Crossing((left[0].enter, left[-1].leave), faces, users, on_left == on_right)
        return Claim(literals, partial(self._prove_crossed, literals, left, right), sense)

    def _prove_crossed(self, literals: list[int], left: list[Hop], right: list[Hop]) -> Step:
        a, b = left[0].enter, left[-1].leave
        cut = self.facts.cut(a, b) if right[0].enter == b else self.facts.arcs(a, b)
        passing = [*self.rims[0].passing(left), *self.rims[1].passing(right)]
        return in_order(literals, [*map(self._passes, left + right), *passing, cut])

    def _passes(self, hop: Hop) -> Claim | None:
        assert hop.side is not None
        if not hop.side.occupied:
            return None
        if hop.is_outside:
            return self.facts.means(hop.side.levels[-1])
        return passes_if_empty(self.frame, hop.side)

    def of_single_pieces(self) -> list[Claim | None]:
        """A stub lies on one side anyway."""
        lone = [i for i, hop in enumerate(self.hops[0]) if not (hop.part and hop.part.is_stub)]
        return [self.crossed([i], [i]) for i in lone]

    def uncrossed(self, state: Deduction) -> Claim | None:
        """Once all is decided and each piece supplies a side: the cut between the two arcs."""

        def avoids_left(place: int) -> bool:
            literals = self.supplies(place, 0)
            return literals is not None and all(-x in state.true for x in literals)

        runs = [(key, list(run)) for key, run in groupby(self.places, avoids_left)]
        if len(runs) == 3:  # The ring is cyclic, so the last run goes on in the first.
            runs = [(runs[0][0], runs[2][1] + runs[0][1]), runs[1]]
        if len(runs) != 2:
            return None
        arcs = dict(runs)
        return self.crossed(arcs[True], arcs[False])


def supplies_a_side(part: Part) -> Claim:
    face_of = part.frame.facts.blocks.face
    left, right = (
        Rim(part.frame, face_of[side.leave], [along(part, side.enter)]) for side in part.sides
    )
    claim = RingCuts(left, right).crossed([0], [0])
    assert claim is not None
    return claim


def refute_ring(left: Rim, right: Rim, supposed: Supposition, k: int) -> Step:
    state = Deduction(supposed.literals(left.frame), left.facts.deadline)
    left.state_parts(state)
    choices = []
    for rim, supposed_state in zip((left, right), supposed.box, strict=True):
        sides = [hop.side for hop in rim.hops if hop.side]
        if rim.is_occupied:
            state.add(state_sum(state, rim, supposed_state))
            sides = [side for _, side in rim.below]
        else:
            rim.state_company(state)
        choices.append([x for side in sides for x in side.levels])
    cuts = RingCuts(left, right)
    if k == 3:
        state.add(*cuts.of_single_pieces())
    if (conflict := state.propagate()) is not None:
        return state.step_to([conflict])
    choices.sort(key=lambda literals: sum(map(state.is_open, literals)))
    return by_cases(state, choices[0] + choices[1], partial(cuts.uncrossed, state))
