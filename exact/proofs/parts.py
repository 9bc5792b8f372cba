"""The states of a part (exact/labels.py) as literals, and the labels that it lacks as clauses.

A part hangs on two edges. Along each of its two sides, a face of H enters it by one of them. If
that face leaves by the other, it *passes*; if not, H joins the part to the rest through that side.
So on a free side, the state is 1 if the face does not pass. On an occupied side, the state is the
number of stubs there, but at most 2 unless there are three and the face passes.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from itertools import product
from typing import NamedTuple

from exact.labels import LabelSet
from exact.proofs.claims import Claim, Step, opposites
from exact.proofs.frames import Frame
from exact.proofs.senses import ANY_LABEL, Box, Face, Lacks, Piece

Refute = Callable[["Supposition"], Step]


class Side(NamedTuple):
    """`levels[i]` says that the state is above `i`. Only an occupied side lists its `stubs`, as
    the literals that they point into it, and the sides just `below` it, which it consists of. The
    stubs of the sides within it that are `capped` are abridged there (sides.py).
    """

    enter: int
    leave: int
    passes: int
    levels: list[int]
    occupied: bool = False
    stubs: Sequence[int] = ()
    below: Sequence["Side"] = ()
    capped: Sequence["Side"] = ()

    def has(self, state: int | None) -> list[int]:
        """The literal for this state, or on an occupied side for at least this state."""
        if state is None:
            return []
        return [self.levels[state - 1] if state else self.passes]


class Part:
    """A stub, a node, or all pieces of a ring together: something that hangs on two edges.

    - The left face enters it where the right face leaves, and the other way round. `sides` and
      `faces` list the left one first. The sides are those of H, whichever way the part is flipped;
      the faces are those of the plane, and serve only to name them.
    - Within the frame, its states in any H are among its `labels`.
    - `refute` proves that they are not in a box, and cites no clauses but those of this part and
      the parts below it. A stub has none, as its two states are one turn.

    Here the triangle p w q hangs on the edges u-p and q-v, between the faces L and R:

           L  +-- w --+
              |       |
        u --- p ----- q --- v
           R

    The stub at w would be alone inside the triangle, so it lies in L or, after a flip, in R. That
    face does not pass, and the other does. So the labels are (1, 0) and (0, 1), and the clauses
    deny (0, 0) and (1, 1).
    """

    def __init__(
        self,
        frame: Frame,
        sides: tuple[Side, Side],
        faces: tuple[Face, Face],
        labels: LabelSet,
        refute: Refute | None,
    ) -> None:
        self.frame, self.sides, self.faces, self.labels = frame, sides, faces, labels
        self.only_piece: Part | None = None  # If a ring has just one, it shares its lemmas.
        self._refute = refute
        self._lemmas: dict[Box, Claim] = {}

    @property
    def is_stub(self) -> bool:
        return self._refute is None

    @property
    def piece(self) -> Piece:
        return Piece(self.sides[0].enter, self.sides[0].leave)

    def side_from(self, enter: int) -> Side:
        return self.sides[0] if self.sides[0].enter == enter else self.sides[1]

    def within(self, box: Box) -> list[int]:
        """The literals that say that the label lies in the box."""
        return [*self.sides[0].has(box[0]), *self.sides[1].has(box[1])]

    def lacks(self, box: Box) -> Claim:
        assert self._refute is not None and is_excluded(self.labels, box)
        if self.only_piece and is_excluded(self.only_piece.labels, box):
            return self.only_piece.lacks(box)
        if box not in self._lemmas:
            literals = [*opposites(self.within(box)), *self.frame.condition()]
            sense = Lacks(self.piece, box, self.faces, self.labels.occupied)
            proof = partial(self._refute, Supposition(self, box))
            self._lemmas[box] = Claim(literals, proof, sense)
        return self._lemmas[box]

    def clauses(self) -> Iterable[Claim | None]:
        """Together they allow just its labels."""
        if self.is_stub:
            return [self.frame.tie(self.sides[0].enter // 3)]
        return map(self.lacks, self._excluded())

    def not_both(self, x: int, y: int) -> Claim:
        """The clause against two literals about different sides."""
        return self.lacks(next(box for box in self._excluded() if set(self.within(box)) <= {x, y}))

    def labels_within(self, box: Box, k: int) -> list[Box]:
        """The labels in the box as boxes of their own, without the one that k = 3 rules out."""
        choices = []
        for side, state in zip(self.sides, box, strict=True):
            every: list[int | None] = [*states(len(side.levels), side.occupied)]
            if side.occupied:
                every.append(None)  # That is the state 0.
            choices.append(every if state is None else [state])
        return [(a, b) for a, b in product(*choices) if a or b or k < 3]

    def _excluded(self) -> list[Box]:
        left, right = self.sides
        return _largest_excluded(self.labels, (len(left.levels), len(right.levels)))


class Supposition(NamedTuple):
    """What a proof starts from: that the part `whole` has a label in the box."""

    whole: Part | None
    box: Box

    def literals(self, frame: Frame) -> list[int]:
        return [*(self.whole.within(self.box) if self.whole else ()), *frame.given]


NOTHING = Supposition(None, ANY_LABEL)
"""For the proof about a whole block, which is no part."""


def is_excluded(labels: LabelSet, box: Box) -> bool:
    left, right = box
    return not any(left in (None, a) and right in (None, b) for a, b in labels.labels)


def states(height: int, occupied: bool) -> range:
    return range(1, height + 1) if occupied else range(2)


@cache
def _largest_excluded(labels: LabelSet, heights: tuple[int, int]) -> list[Box]:
    """The boxes without a label, but for those in which one of the two states plays no part."""
    lefts, rights = map(states, heights, labels.occupied)
    alone: list[Box] = [*((a, None) for a in lefts), *((None, b) for b in rights)]
    found = [box for box in alone if is_excluded(labels, box)]
    for a, b in product(lefts, rights):
        if is_excluded(labels, (a, b)) and (a, None) not in found and (None, b) not in found:
            found.append((a, b))
    return found
