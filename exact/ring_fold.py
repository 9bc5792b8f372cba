"""The label set of a ring, by an automaton that reads the label sets of its pieces in turn.

It keeps the two sums of the states. For k = 3 it also keeps enough of the word that says which
sides the pieces supply to apply the ring lemma.
"""

from functools import cache
from typing import NamedTuple

from exact.labels import (
    ENOUGH,
    Label,
    LabelSet,
    Occupied,
    all_labels,
    is_content,
    label_set,
    outside_state,
)

# The word has its runs merged. Once it has a piece with both sides, or four runs, it is safe.
_SAFE = "safe"
_TWO_ARCS = ("LR", "RL", "LRL", "RLR")

Summary = tuple[int, int, str]


class Kind(NamedTuple):
    """A ring that is a whole block has no piece outside."""

    k: int
    occupied: Occupied
    is_cycle: bool


@cache
def _spelled(word: str, left: int, right: int, k: int) -> str | None:
    """The word with one more piece, or None if that piece supplies no side and must."""
    if k < 3:
        return _SAFE
    if not left and not right:
        return None
    if word == _SAFE or (left and right):
        return _SAFE
    letter = "L" if left else "R"
    return word if word.endswith(letter) else _SAFE if len(word) == 3 else word + letter


@cache
def _successors(
    before: Summary, piece: LabelSet, kind: Kind
) -> dict[Summary, tuple[Summary, Label]]:
    """The summaries with one more piece, each with where it comes from and the piece's label."""
    most_left, most_right = (ENOUGH if full else 2 for full in kind.occupied)
    found: dict[Summary, tuple[Summary, Label]] = {}
    for label in sorted(piece.labels):
        if (word := _spelled(before[2], *label, kind.k)) is not None:
            left, right = before[0] + label[0], before[1] + label[1]
            found.setdefault((min(left, most_left), min(right, most_right), word), (before, label))
    return found


@cache
def _labels(summary: Summary, kind: Kind) -> list[Label]:
    return [label for label in all_labels(kind.occupied) if _closes(summary, label, kind)]


def _closes(summary: Summary, label: Label, kind: Kind) -> bool:
    """Whether pieces with this summary, and the outside as one more, give the ring this label."""
    word = summary[2]
    left, right = map(outside_state, label, kind.occupied)
    if kind.is_cycle:
        closed = None if left or right else word
    else:
        closed = _spelled(word, left, right, kind.k)
    totals = summary[0] + left, summary[1] + right
    return closed not in (None, *_TWO_ARCS) and all(map(is_content, totals, kind.occupied))


class Fold:
    """A state of the automaton: all summaries that the pieces so far can have."""

    def __init__(self, summaries: frozenset[Summary], kind: Kind) -> None:
        self.summaries, self.kind = sorted(summaries), kind
        self._steps: dict[LabelSet, tuple[Fold, dict[Summary, tuple[Summary, Label]]]] = {}
        self._endings = {label: x for x in self.summaries for label in _labels(x, kind)}
        self.label_set = label_set(self._endings, kind.occupied)  # if the ring ends here

    def after(self, piece: LabelSet) -> "Fold":
        if piece not in self._steps:
            origin: dict[Summary, tuple[Summary, Label]] = {}
            for before in reversed(self.summaries):
                origin |= _successors(before, piece, self.kind)
            self._steps[piece] = _fold(frozenset(origin), self.kind), origin
        return self._steps[piece][0]

    def share_out(self, pieces: list[LabelSet], label: Label) -> list[Label]:
        """A label for each of the pieces that follow, such that the ring gets `label`."""
        fold, origins = self, []
        for piece in pieces:
            fold.after(piece)
            fold, origin = fold._steps[piece]
            origins.append(origin)
        summary, shares = fold._endings[label], []
        for origin in reversed(origins):
            summary, share = origin[summary]
            shares.append(share)
        return shares[::-1]


_fold = cache(Fold)


@cache
def start(k: int, occupied: Occupied, is_cycle: bool) -> Fold:
    return _fold(frozenset({(0, 0, "")}), Kind(k, occupied, is_cycle))
