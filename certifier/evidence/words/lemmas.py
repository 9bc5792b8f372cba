"""Lemmas about pieces: their statements, and their numbers. A repeated proof is given once."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from certifier.evidence.words import terms
from certifier.evidence.words.grammar import edges, listing
from certifier.evidence.words.marks import FACE, marks, pattern
from certifier.evidence.words.passage import Block, Passage, sentences_in
from exact.labels import ENOUGH
from exact.proofs.senses import Lacks

# A piece that can be flipped has the same labels either way round.
_EITHER_WAY_ROUND: dict[frozenset[int | None], str] = {
    frozenset([1]): "cannot use both of its faces",
    frozenset([0]): "must use one of its faces",
    frozenset([0, 1]): "cannot use just one of its faces",
    frozenset([1, None]): "can use neither of its faces",
    frozenset([0, None]): "must use both of its faces",
}


def either_way_round(sense: Lacks) -> str:
    """What the lemma says of a piece that can be flipped."""
    return f"{_EITHER_WAY_ROUND[frozenset(sense.box)]}{terms.USES}"


def in_these_faces(sense: Lacks, faces: Sequence[str]) -> str:
    """What it says of one that cannot."""
    deeds, unused = [], []
    for state, face, occupied in zip(sense.box, faces, sense.occupied, strict=True):
        if state == 0:
            unused.append(f"{face}{terms.USES}")
        elif state is not None:
            deeds.append(_deed(state, face, occupied))
    if not deeds:
        return f"must use {listing(unused, last='or')}"
    if unused:
        return f"cannot {deeds[0]} without using {unused[0]}"
    if sense.box == (1, 1) and not any(sense.occupied):
        return f"cannot use both {listing(faces)}{terms.USES}"
    return f"cannot both {listing(deeds)}" if len(deeds) > 1 else f"cannot {deeds[0]}"


def _deed(state: int, face: str, occupied: bool) -> str:
    if not occupied:
        return f"use {face}{terms.USES}"
    if state == ENOUGH:
        return f"serve {face} alone{terms.SERVES}"
    return f"put {'an edge' if state == 1 else edges(state)} into {face}"


@dataclass
class _Lemma:
    piece: str
    says: str
    proof: Passage
    alike: list[tuple[str, str]] = field(default_factory=list)  # other pieces, and what it says


class Lemmas:
    """Each is added after those that it cites."""

    def __init__(self) -> None:
        self._lemmas: list[_Lemma] = []
        self._told = 0
        self._by_statement: dict[tuple[str, str], int] = {}
        self._by_pattern: dict[str, int] = {}

    def known(self, piece: str, says: str) -> int | None:
        return self._by_statement.get((piece, says))

    def add(self, piece: str, says: str, proof: Passage) -> int:
        """The number to cite it by."""
        shape = pattern([piece, says, *sentences_in(proof)])
        if (number := self._by_pattern.get(shape)) is None:
            self._lemmas.append(_Lemma(piece, says, proof))
            number = self._by_pattern[shape] = len(self._lemmas)
        else:
            self._lemmas[number - 1].alike.append((piece, says))
        self._by_statement[piece, says] = number
        return number

    def take(self) -> Passage:
        """Those added since the last call. They may rest on the case at hand, and so are not
        cited again.
        """
        blocks: Passage = [
            Block(f"({number}) {lemma.piece} {lemma.says}.", [*lemma.proof, *_likewise(lemma)])
            for number, lemma in enumerate(self._lemmas[self._told :], self._told + 1)
        ]
        self._told = len(self._lemmas)
        self._by_statement.clear()
        self._by_pattern.clear()
        return blocks


def _likewise(lemma: _Lemma) -> list[str]:
    if not lemma.alike:
        return []
    if marks([lemma.says], FACE):
        return [f"Likewise, {piece} {says}." for piece, says in lemma.alike]
    return [f"Likewise for {listing([piece for piece, _ in lemma.alike])}."]
