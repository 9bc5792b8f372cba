"""The sentences that say which faces and pieces the names stand for."""

from collections.abc import Sequence

from certifier.evidence.words import terms
from certifier.evidence.words.glossary import FaceEntry, Gap, Glossary, Row
from certifier.evidence.words.grammar import listing, sentence
from certifier.evidence.words.marks import FACE, PIECE, mark, marks
from certifier.evidence.words.passage import Block, Passage

_FACES_IN_A_SENTENCE = 6
_LONGEST_FACE = 40
_LONGEST_AROUND_A_VERTEX = 8  # A longer face is found sooner by the lone vertex in it.


class Definitions:
    """Each face is defined once. One that passes a piece shows its name, if the texts need that."""

    def __init__(self, glossary: Glossary, texts: Sequence[str]) -> None:
        self.glossary, self.entries = glossary, glossary.faces.entries
        sides = (self.entries[i].side_of for i in marks(texts, FACE))
        self.named = dict.fromkeys([*marks(texts, PIECE), *(side.piece for side in sides if side)])
        self._defined: set[int] = set()
        self._first_with_row: dict[str, int] = {}

    def of_pieces(self, numbers: Sequence[int]) -> Passage:
        if not numbers:
            return []
        lead = "The pieces are" if len(numbers) > 1 else "Consider the piece"
        entries = self.glossary.pieces.entries
        pieces = [f"{mark(PIECE, i)} = {entries[i].content()}" for i in numbers]
        return [f"{lead} {listing(pieces)}."]

    def of_faces(self, numbers: Sequence[int], lead: str = "", end: str = "") -> Passage:
        """Such as "G has the faces …", between the lead and the end."""
        said: Passage = []
        whole = []
        for i in sorted(numbers):
            if i in self._defined:
                continue
            if self.entries[i].side_of is None:
                whole.append(i)
            else:
                said.append(self._sides(i))
        if not whole:
            return said
        self._defined.update(whole)
        has_bridge = any(self.entries[i].has_bridge for i in whole)
        graph = f"{lead}without its bridges, G" if has_bridge else f"{lead}G"
        faces = [f"{mark(FACE, i)} = {self._boundary(i)}" for i in whole]
        if len(faces) > _FACES_IN_A_SENTENCE:
            rows: Passage = [Block(face, []) for face in faces]
            return [*said, Block(sentence(f"{graph} has these faces{end}", ":"), rows)]
        noun = "faces" if len(faces) > 1 else "face"
        return [*said, sentence(f"{graph} has the {noun} {listing(faces)}{end}")]

    def _sides(self, number: int) -> str:
        side_of = self.entries[number].side_of
        assert side_of is not None
        both = number, side_of.other
        self._defined.update(both)
        faces = f"Let {listing([mark(FACE, i) for i in both])} be the faces of"
        faces += f" {mark(PIECE, side_of.piece)}"
        if not self.entries[number].row:
            return f"{faces}, in either order."
        first, second = (self._row(self.entries[i].row) for i in both)
        return f"{faces} along {first} and along {second}."

    def _boundary(self, number: int) -> str:
        entry = self.entries[number]
        if len(entry.row) > _LONGEST_AROUND_A_VERTEX and entry.lone_vertex is not None:
            return f"the face around {entry.lone_vertex}"
        row = self._row(entry.row)
        twin = self._first_with_row.setdefault(row, number)
        if twin == number:
            return row
        if self._edges(self.entries[twin]) == self._edges(entry):
            return f"the other side of {mark(FACE, twin)}"
        return f"the other one with the vertices of {mark(FACE, twin)}"  # They have parallel edges.

    def _edges(self, entry: FaceEntry) -> set[int]:
        return {self.glossary.plane.half[s] >> 1 for s in entry.slots}

    def _row(self, row: Row) -> str:
        names = list(map(self._entry, row))
        if len(names) <= _LONGEST_FACE:
            return f"({self.glossary.joined(names)})"
        return f"({self.glossary.joined(names[:4])} and {len(names) - 4:,} more)"

    def _entry(self, entry: str | Gap) -> str:
        if not isinstance(entry, Gap):
            return entry
        if entry.piece in self.named:
            return mark(PIECE, entry.piece)
        return f"{entry.first}...{entry.last}{terms.DOTS}"
