"""The occupied sides of parts, each put together from those of the parts below it.

Pieces can be nested deeply along one face. If each side listed all its vertices, they would be of
quadratic length together. So a long side is *skipped* by the side around it, as one stretch. If it
has more than three stubs it is also *capped*: three counts stand for them, which say that there are
at least one, two and three. No level tells these from the stubs themselves.
"""

from functools import partial

from exact.labels import ENOUGH
from exact.proofs.claims import Claim, Step, in_order
from exact.proofs.facts import Facts
from exact.proofs.frames import Frame, leaving
from exact.proofs.parts import Side
from subcubic.embedding.slots import third_slot

_LONGEST_LISTED = 12  # stretches

Ends = tuple[int, int]


class OccupiedSides:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.facts = frame, frame.facts
        self._mate, self._link = frame.facts.blocks.mate, frame.facts.tree.link
        self._made: dict[Ends, Side] = {}

    def side(self, enter: int, leave: int) -> Side:
        """Those below it are made first, without recursion."""
        unmade = [(enter, leave)]
        for ends in unmade:
            if ends not in self._made and not _is_vertex(ends):
                self.facts.deadline.check()
                unmade += self._hops(*ends)
        for ends in reversed(unmade):
            if ends not in self._made and not _is_vertex(ends):
                self._made[ends] = self._joined(ends, self._hops(*ends))
        return self._made.get((enter, leave)) or self._joined((enter, leave), [(enter, leave)])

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

    def _joined(self, ends: Ends, hops: list[Ends]) -> Side:
        facts = self.facts
        stubs: list[int] = []
        others: list[int] = []
        stretches: list[Ends] = []
        skipped: list[Side] = []
        capped: list[Side] = []
        for hop in hops:
            if _is_vertex(hop):
                off, inward = third_slot(*hop), -facts.turn(*hop)
                if self._mate[off] == off and self.frame.pinned.get(off, inward) == inward:
                    stubs.append(inward)
                else:
                    others.append(off // 3)
                stretches.append(hop)
                continue
            below = self._made[hop]
            if _is_skipped(below):
                stretches.append(hop)
                skipped.append(below)
            else:
                stretches += below.stretches
                others += below.others
                skipped += below.skipped
            if is_capped(below):
                stubs += [*below.levels[:2], three_stubs(facts, below)]
                capped.append(below)
            else:
                stubs += below.stubs
                capped += below.capped
        passes = facts.passes(*ends)
        levels = stubs[:]
        if len(stubs) > 1:
            levels = [facts.count(1, stubs), facts.count(2, stubs)]
        if len(stubs) >= ENOUGH:
            levels.append(facts.count(2, [facts.count(ENOUGH, stubs), passes]))
        return Side(
            *ends,
            passes,
            occupied=True,
            levels=levels,
            stubs=stubs,
            others=others,
            stretches=stretches,
            skipped=skipped,
            capped=capped,
        )


def _is_vertex(ends: Ends) -> bool:
    return ends[0] // 3 == ends[1] // 3


def _is_skipped(side: Side) -> bool:
    return len(side.stretches) > _LONGEST_LISTED


def is_capped(side: Side) -> bool:
    return _is_skipped(side) and len(side.stubs) > ENOUGH


def three_stubs(facts: Facts, side: Side) -> int:
    return facts.count(ENOUGH, side.stubs)


def passes_if_empty(frame: Frame, side: Side) -> Claim | None:
    """The face passes a side without a stub. At a single vertex that needs no proof."""
    if side.enter // 3 == side.leave // 3:
        return frame.tie(side.enter // 3)
    if side.passes not in frame.passing:
        literals = [*side.levels[:1], side.passes, *frame.condition()]
        frame.passing[side.passes] = Claim(literals, partial(_prove_passing, frame, side, literals))
    return frame.passing[side.passes]


def _prove_passing(frame: Frame, side: Side, literals: list[int]) -> Step:
    facts = frame.facts
    reasons = [facts.means(-side.levels[0]) if len(side.stubs) > 1 else None]
    reasons += map(frame.tie, side.others)
    for below in side.skipped:
        if len(below.stubs) > 1:
            reasons.append(facts.means(below.levels[0]))
        reasons.append(passes_if_empty(frame, below))
    return in_order(literals, [*reasons, facts.follow(side.stretches)])
