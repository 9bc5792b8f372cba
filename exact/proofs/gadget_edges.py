"""Which literal about a ring each edge of its gadget (exact/gadgets.py) stands for.

In H the ring has some label, and the literals must give an orientation of the gadget that shows
that label or a stronger one. So they follow a free side where there is one, as its state must be
met exactly.
"""

from functools import cache
from typing import NamedTuple

from exact.gadgets import gadget
from exact.labels import LabelSet
from exact.proofs.claims import Claim
from exact.proofs.parts import Part, Side

_LEFT, _RIGHT = 0, 1  # as ends of a gadget's edges


class _Reading(NamedTuple):
    """An edge points to its first end just if the ring shows a stub to this side; or, if `shows`
    is false, just if it does not.
    """

    side: int
    shows: bool


class RingInSkeleton(NamedTuple):
    """A ring's part, with its sides in the left and in the right face of its virtual edge."""

    part: Part
    left: Side
    right: Side

    def towards_first_end(self, edge: int) -> int | None:
        """The literal that this edge of the gadget points to its first end; None if it never has
        a choice.
        """
        to_left, to_right = self._unforced_levels()
        if gadget(self.part.labels).ends[:2] == [_LEFT, _RIGHT]:  # Then all edges are like that.
            return to_left[edge] if self.right.occupied else -to_right[edge]
        if (reading := _readings(self.part.labels)[edge]) is None:
            return None
        if reading.side == _LEFT:
            literal = (to_right if self.left.occupied else to_left)[0]
        else:
            literal = (to_left if self.right.occupied else to_right)[0]
        return literal if reading.shows else -literal

    def conversions(self, arriving: list[int], to_left: bool) -> list[Claim]:
        """The clauses that turn the levels of one side into these literals of the gadget's edges,
        where those speak of the other side.
        """
        levels = self._unforced_levels()[_LEFT if to_left else _RIGHT]
        edges = arriving if to_left else arriving[::-1]
        pairs = zip(levels, edges, strict=False)
        return [self.part.not_both(level, -edge) for level, edge in pairs if level != edge]

    def _unforced_levels(self) -> tuple[list[int], list[int]]:
        forced_left, forced_right = gadget(self.part.labels).forced
        return self.left.levels[forced_left:], self.right.levels[forced_right:]


@cache
def _readings(labels: LabelSet) -> list[_Reading | None]:
    """An edge at a side points there if the ring shows a stub. A new face with just two edges gets
    both or neither, so the one that is not at a side follows the one that is.
    """
    ends = gadget(labels).ends
    edges = list(zip(ends[::2], ends[1::2], strict=True))
    readings: list[_Reading | None] = []
    for first, second in edges:
        if first == _LEFT:
            readings.append(_Reading(_LEFT, shows=True))
        elif second == _RIGHT:
            readings.append(_Reading(_RIGHT, shows=False))
        elif ends.count(first) == 2 and (_LEFT, first) in edges:
            readings.append(_Reading(_LEFT, shows=False))
        elif ends.count(second) == 2 and (second, _RIGHT) in edges:
            readings.append(_Reading(_RIGHT, shows=True))
        else:
            readings.append(None)
    return readings
