"""Which literal about a ring each edge of its gadget (exact/gadgets.py) stands for.

In H the ring has some label, and the literals must give an orientation of the gadget that shows
that label or a stronger one. So they follow a free side where there is one, as its state must be
met exactly.
"""

from typing import NamedTuple

from exact.gadgets import gadget
from exact.proofs.claims import Claim
from exact.proofs.parts import Part, Side

_LEFT, _RIGHT = 0, 1  # as ends of a gadget's edges


class RingInSkeleton(NamedTuple):
    """A ring's part, with its sides in the left and in the right face of its virtual edge."""

    part: Part
    left: Side
    right: Side

    def towards_first_end(self, edge: int) -> int | None:
        """The literal that this edge of the gadget points to its first end; None if it never has
        a choice.

        An edge at a side points there if the ring shows a stub. A new face with just two edges
        gets both or neither, so the one that is not at a side follows the one that is.
        """
        to_left, to_right = self._unforced_levels()
        ends = gadget(self.part.labels).ends
        edges = list(zip(ends[::2], ends[1::2], strict=True))
        first, second = edges[edge]
        if (first, second) == (_LEFT, _RIGHT):
            return to_left[edge] if self.right.occupied else -to_right[edge]
        shows_left = to_right if self.left.occupied else to_left
        shows_right = to_left if self.right.occupied else to_right
        if first == _LEFT:
            return shows_left[0]
        if second == _RIGHT:
            return -shows_right[0]
        if ends.count(first) == 2 and (_LEFT, first) in edges:
            return -shows_left[0]
        if ends.count(second) == 2 and (second, _RIGHT) in edges:
            return shows_right[0]
        return None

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
