"""A passage is sentences and indented blocks. This lays it out, and says a repeated case once."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from certifier.evidence.words.grammar import listing
from certifier.evidence.words.marks import pattern, renaming

_SENTENCES_WORTH_A_RENAMING = 4
_MOST_CHANGES = 4  # of names. With more, the sentences themselves are easier to follow.


class Block(NamedTuple):
    """A sentence, such as a supposition, and what stands under it."""

    head: str
    body: "Passage"


class Setting(NamedTuple):
    """The rest of the passage has faces of its own, which are defined here and get a picture.

    They are those of G once the vertices in `flipped` are flipped. Unless the passage is a case
    of a flip, they are faces in every embedding.
    """

    caption: str
    flipped: Collection[int] = ()
    is_case: bool = False


Passage = list[str | Block | Setting]


class Line(NamedTuple):
    depth: int
    sentences: list[str]


def sentences_in(passage: Passage) -> Iterator[str]:
    for item in passage:
        if isinstance(item, Block):
            yield item.head
            yield from sentences_in(item.body)
        elif isinstance(item, str):
            yield item


def lines_of(passage: Passage) -> list[Line]:
    """Sentences run on. A block stands on lines of its own, or on one if it has no block inside."""
    lines: list[Line] = []
    runs_on = False
    for item in passage:
        if isinstance(item, Block):
            body = lines_of(item.body)
            if len(body) == 1:
                lines.append(Line(0, [item.head, *body[0].sentences]))
            else:
                lines += [Line(0, [item.head]), *(Line(depth + 1, said) for depth, said in body)]
            runs_on = False
        elif isinstance(item, str):
            if not runs_on:
                lines.append(Line(0, []))
            lines[-1].sentences.append(item)
            runs_on = True
    return lines


def is_alike(first: Passage, second: Passage) -> bool:
    return pattern(sentences_in(first)) == pattern(sentences_in(second))


def in_the_same_way(first: Passage, second: Passage) -> str | None:
    """A sentence for the second passage, if it is the first with a few other names."""
    if len(list(sentences_in(first))) < _SENTENCES_WORTH_A_RENAMING or not is_alike(first, second):
        return None
    changes = _changes(renaming(sentences_in(first), sentences_in(second)))
    if not 0 < len(changes) <= _MOST_CHANGES:
        return None
    return f"That fails in the same way, with {listing(changes)}."


def _changes(pairs: list[tuple[str, str]]) -> list[str]:
    changes = []
    for place, (old, new) in enumerate(pairs):
        if (new, old) not in pairs:
            changes.append(f"{new} for {old}")
        elif (new, old) in pairs[place:]:
            changes.append(f"{old} swapped with {new}")
    return changes
