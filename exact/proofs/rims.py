"""The way around a face of a skeleton or a ring, and why no part is alone in using that face."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from exact.proofs.claims import Claim, Step, clause, in_order
from exact.proofs.deduction import Deduction
from exact.proofs.facts import Facts
from exact.proofs.frames import Frame
from exact.proofs.parts import Part, Side
from exact.proofs.senses import Company
from subcubic.embedding.slots import third_slot


class Hop(NamedTuple):
    """A stretch of a rim: through a vertex of the skeleton, along the `side` of a `part` below,
    or around the outside. There it has no part, and the side is that of the whole.
    """

    enter: int
    leave: int
    side: Side | None = None
    part: Part | None = None

    @property
    def is_outside(self) -> bool:
        return self.side is not None and self.part is None


def along(part: Part, enter: int) -> Hop:
    side = part.side_from(enter)
    return Hop(side.enter, side.leave, side, part)


def around_outside(facts: Facts, side: Side) -> Hop:
    """From where the face leaves this side of the whole to where it enters it."""
    mate = facts.blocks.mate
    return Hop(mate[side.leave], mate[side.enter], side)


class Rim:
    """The way around one face of a skeleton or a ring, if H adds nothing to that face.

    - The hops close up: each enters by the other end of the edge by which the one before leaves.
    - At most one hop goes around the outside. The face is then a side of the `whole`.
    - The frame settles the turn of each hop through a vertex. Every other hop has a literal that
      the face passes it. If all but one of these hold, so does the last: that is `company`.

    Take a stub a beside the triangle p w q, which can flip, and the face F between them:

        u ------- a ------- v
        |         F         |
        +---- p ----- q ----+
              +-- w --+

    The rim of F has four hops: through u, along the stub a, through v, and along the triangle,
    whichever of its paths lies on F. So neither a nor the triangle is alone in using F.
    """

    def __init__(self, frame: Frame, number: int, hops: list[Hop]) -> None:
        """`number` is that of the face in the blocks of the plane."""
        self.frame, self.facts, self.number, self.hops = frame, frame.facts, number, hops
        self.face, self.is_occupied = self.facts.face(number), number in frame.occupants
        self.below = [(hop.part, hop.side) for hop in hops if hop.part and hop.side]
        self.whole = next((hop.side for hop in hops if hop.is_outside), None)
        self._company: dict[int, Claim] = {}

    def ties(self) -> Iterator[Claim | None]:
        return (self.frame.tie(hop.enter // 3) for hop in self.hops if hop.side is None)

    def state_parts(self, state: Deduction) -> None:
        for part, _ in self.below:
            state.add(*part.clauses())

    def state_company(self, state: Deduction) -> None:
        users = {-hop.side.passes: i for i, hop in enumerate(self.hops) if hop.side}
        if self.whole and [self.whole.passes] == [side.passes for _, side in self.below]:
            return  # A ring of one piece uses the face just if that piece does.
        state.add_family([*users], 2, {x: partial(self.company, i) for x, i in users.items()})

    def company(self, place: int) -> Claim:
        """If the face passes all other hops, it passes this one too."""
        if place not in self._company:
            own = self.hops[place].side
            assert own is not None
            others = (-hop.side.passes for hop in self._after(place) if hop.side)
            literals = clause([own.passes, *others, *self.frame.condition()])
            proof = partial(self._prove_company, literals, place)
            self._company[place] = Claim(literals, proof, Company(self.face, -own.passes))
        return self._company[place]

    def _after(self, place: int) -> list[Hop]:
        return self.hops[place + 1 :] + self.hops[:place]

    def _prove_company(self, literals: list[int], place: int) -> Step:
        facts, own, rest = self.facts, self.hops[place], self._after(place)
        if own.is_outside:
            return in_order(literals, [*self.ties(), *self.passing(rest)])
        if own.enter // 3 != own.leave // 3:
            closing = facts.reverse(own.enter, own.leave)
        else:
            stub = third_slot(own.enter, own.leave)
            rest = [Hop(stub, own.leave), *rest, Hop(own.enter, stub)]
            closing = facts.bridge(stub)
        return in_order(literals, [*self.ties(), *self.passing(rest), closing])

    def passing(self, hops: Sequence[Hop]) -> Iterable[Claim]:
        """Why a face that passes each of these hops passes them all."""
        outside = [self.facts.reverse(hop.enter, hop.leave) for hop in hops if hop.is_outside]
        return [*outside, self.facts.follow([(hop.enter, hop.leave) for hop in hops])]
