"""The occupied sides of parts, each put together from those of the parts below it.

Pieces can be nested deeply along one face. If each side listed all its vertices, they would be of
quadratic length together. So a side lists only the sides just below it. One of these that has more
than three stubs is *capped*: three counts stand for them, which say that there are at least one,
two and three. No level tells these from the stubs themselves.
"""

from functools import partial

from exact.labels import ENOUGH
from exact.proofs.claims import Claim, Step, in_order
from exact.proofs.facts import Facts
from exact.proofs.frames import Frame, leaving
from exact.proofs.parts import Side
from subcubic.embedding.slots import third_slot

Ends = tuple[int, int]


class OccupiedSides:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.facts = frame, frame.facts
        self._mate, self._link = frame.facts.blocks.mate, frame.facts.tree.link
        self._made: dict[Ends, Side] = {}

    def side(self, enter: int, leave: int) -> Side:
        """Those below it are made first, without recursion."""
        waiting, unmade = [(enter, leave)], {}
        for ends in waiting:
            if ends not in self._made:
                self.facts.deadline.check()
                unmade[ends] = [] if _is_vertex(*ends) else self._hops(*ends)
                waiting += unmade[ends]
        for ends, hops in reversed(unmade.items()):
            self._made[ends] = self._joined(*ends, [self._made[hop] for hop in hops])
        return self._made[enter, leave]

    def _hops(self, enter: int, leave: int) -> list[Ends]:
        """The pieces of a ring, or the vertices and rings of a node."""
        mate, link, hops = self._mate, self._link, []
        if link[enter] != leave:
            while (out := link[enter]) != leave:
                hops.append((enter, out))
                enter = mate[out]
            return [*hops, (enter, leave)]
        while (out := leaving(self.facts, enter)) != leave:
            hops.append((enter, out))
            enter = link[out]
            if enter != mate[out]:
                hops.append((mate[out], mate[enter]))
        return [*hops, (enter, leave)]

    def _joined(self, enter: int, leave: int, below: list[Side]) -> Side:
        facts, passes = self.facts, self.facts.passes(enter, leave)
        stubs: list[int] = []
        capped: list[Side] = []
        if _is_vertex(enter, leave):
            off = third_slot(enter, leave)
            if self._mate[off] == off and self.frame.pinned.get(off) != passes:
                stubs.append(-passes)
        for side in below:
            if is_capped(side):
                stubs += [*side.levels[:2], three_stubs(facts, side)]
                capped.append(side)
            else:
                stubs += side.stubs
                capped += side.capped
        levels = stubs[:]
        if len(stubs) > 1:
            levels = [facts.count(1, stubs), facts.count(2, stubs)]
        if len(stubs) >= ENOUGH:
            levels.append(facts.count(2, [facts.count(ENOUGH, stubs), passes]))
        return Side(
            enter, leave, passes, levels, occupied=True, stubs=stubs, below=below, capped=capped
        )


def _is_vertex(enter: int, leave: int) -> bool:
    return enter // 3 == leave // 3


def is_capped(side: Side) -> bool:
    return len(side.stubs) > ENOUGH


def three_stubs(facts: Facts, side: Side) -> int:
    return facts.count(ENOUGH, side.stubs)


def passes_if_empty(frame: Frame, side: Side) -> Claim | None:
    """The face passes a side without a stub. At a single vertex that needs no proof."""
    if _is_vertex(side.enter, side.leave):
        return frame.tie(side.enter // 3)
    if side.passes not in frame.passing:
        literals = [*side.levels[:1], side.passes, *frame.condition()]
        frame.passing[side.passes] = Claim(literals, partial(_prove_passing, frame, side, literals))
    return frame.passing[side.passes]


def _prove_passing(frame: Frame, side: Side, literals: list[int]) -> Step:
    facts = frame.facts
    reasons = [facts.means(-side.levels[0]) if len(side.stubs) > 1 else None]
    for below in side.below:
        if len(below.stubs) > 1:
            reasons.append(facts.means(below.levels[0]))
        reasons.append(passes_if_empty(frame, below))
    return in_order(literals, [*reasons, facts.follow([(x.enter, x.leave) for x in side.below])])
