"""Names for vertices, faces and pieces.

An argument is first written with *marks* such as `<f2>` in their places. So two passages can be
compared up to their names, only what is left in the end gets a name, and nothing that a user has
called a vertex is ever looked at as part of a sentence.
"""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain, count
from string import ascii_uppercase

from certifier.evidence.words.room import listing
from exact.proofs.facts import Facts
from exact.proofs.senses import Face, Piece
from subcubic.answer import NamedFace

VERTEX, SINGLED_OUT, EDGE, FACE, PIECE = "v", "s", "e", "f", "p"
_MARK = re.compile(r"<([vsefp])(\d+)>")
_FACE_LETTERS, _PIECE_LETTERS = "ABCDEF" + "JKLMN", ascii_uppercase[15:21]  # G and H are graphs.
_LONGEST_FACE, _LARGEST_PIECE = 40, 16


def mark(kind: str, number: int) -> str:
    return f"<{kind}{number}>"


def marks(text: str, kind: str) -> list[int]:
    """The numbers in the marks of one kind, in the order of their first mention."""
    return list(dict.fromkeys(int(m[2]) for m in _MARK.finditer(text) if m[1] == kind))


def pattern(text: str) -> str:
    """The same for two texts just if one is the other with other names."""
    seen: dict[str, int] = {}
    return _MARK.sub(lambda m: mark(m[1], seen.setdefault(m[0], len(seen))), text)


def renaming(text: str, other: str) -> list[tuple[str, str]]:
    """For two texts of one pattern: each mark of the first that the other replaces, and by what."""
    pairs = zip(_MARK.finditer(text), _MARK.finditer(other), strict=True)
    return list(dict.fromkeys((a[0], b[0]) for a, b in pairs if a[0] != b[0]))


class Names:
    def __init__(self, facts: Facts) -> None:
        self.facts, self.plane, self.graph = facts, facts.plane, facts.plane.graph
        self.faces: list[Face] = []
        self.pieces: list[Piece] = []
        self.letters: dict[str, dict[int, str]] = {}  # for faces and for pieces, once chosen
        self._numbers: dict[Hashable, int] = {}
        self._defined: dict[tuple[int, ...], int] = {}  # the first face with these vertices

    def edge(self, slot: int) -> str:
        """The edge of G in the slot, from its end there."""
        return mark(EDGE, self.plane.half[slot])

    def face(self, face: Face) -> str:
        """Where pieces can be flipped, a face is the same in either direction."""
        half = self.plane.half
        either_way = not self.facts.question.fixed
        key = frozenset(half[s] >> either_way for s in face.slots)
        if key not in self._numbers:
            self._numbers[key] = len(self.faces)
            self.faces.append(face)
        return mark(FACE, self._numbers[key])

    def piece(self, piece: Piece) -> str:
        key = Piece(*sorted(piece))
        if key not in self._numbers:
            self._numbers[key] = len(self.pieces)
            self.pieces.append(key)
        return mark(PIECE, self._numbers[key])

    def define_faces(self, numbers: Iterable[int]) -> list[str]:
        return [f"{mark(FACE, i)} = {self._boundary(i)}" for i in numbers]

    def _boundary(self, number: int) -> str:
        """From its first vertex towards the earlier neighbour, as the direction means nothing."""
        vertices = [s // 3 for s in self.faces[number].slots]
        first = vertices.index(min(vertices))
        forwards = vertices[first:] + vertices[:first]
        vertices = min(forwards, forwards[:1] + forwards[:0:-1])
        twin = self._defined.setdefault(tuple(vertices), number)
        if twin != number and self.edges_around(twin) == self.edges_around(number):
            return f"the other side of {mark(FACE, twin)}"
        if twin != number:  # They differ in parallel edges.
            return f"the other one with the vertices of {mark(FACE, twin)}"
        if len(vertices) <= _LONGEST_FACE:
            return f"({self._row(vertices)})"
        return f"({self._row(vertices[:4])} ...) of length {len(vertices):,}"

    def edges_around(self, number: int) -> set[int]:
        return {self.plane.half[s] >> 1 for s in self.faces[number].slots}

    def define_pieces(self, numbers: Iterable[int]) -> str:
        return listing([f"{mark(PIECE, i)} = {self.content(self.pieces[i])}" for i in numbers])

    def content(self, piece: Piece) -> str:
        if len(vertices := self.vertices_in(piece)) <= _LARGEST_PIECE:
            return self.vertex_set(vertices)
        ends = f"{self.edge(piece.enter)}, {self.edge(piece.leave)}"
        return f"the side of {mark(VERTEX, vertices[0])} at the cut {{{ends}}}"

    def vertices_in(self, piece: Piece) -> list[int]:
        """Of a large piece, only a few more than would be listed."""
        mate, vertices = self.facts.blocks.mate, [piece.enter // 3]
        for v in vertices:
            ahead = (mate[s] // 3 for s in range(3 * v, 3 * v + 3) if s not in piece)
            vertices += [w for w in dict.fromkeys(ahead) if w not in vertices]
            if len(vertices) > _LARGEST_PIECE:
                break
        return vertices

    def vertex_set(self, vertices: Iterable[int]) -> str:
        return f"{{{self._row(sorted(vertices))}}}"

    def _row(self, vertices: Sequence[int]) -> str:
        has_spaces = any(" " in self.graph.name(v) for v in vertices)
        return (", " if has_spaces else " ").join(mark(VERTEX, v) for v in vertices)

    def choose_letters(self, text: str) -> None:
        """Name the faces and pieces that the finished text has, in the order of their mention."""
        graph = self.graph
        taken = set() if graph.labels is None else set(map(graph.name, range(graph.n)))
        for kind, alphabet in ((FACE, _FACE_LETTERS), (PIECE, _PIECE_LETTERS)):
            numbers = marks(text, kind)
            names = _letters(alphabet, kind.upper(), len(numbers), taken)
            self.letters[kind] = dict(zip(numbers, names, strict=True))

    def spelled(self, text: str) -> str:
        """The text with names in the place of its marks."""
        graph = self.graph

        def spell(found: re.Match[str]) -> str:
            kind, i = found[1], int(found[2])
            if kind == EDGE:
                return f"{graph.name(graph.ends[i])}-{graph.name(graph.ends[i ^ 1])}"
            return self.letters[kind][i] if kind in self.letters else graph.name(i)

        return _MARK.sub(spell, text)

    def for_picture(self, number: int, name: str) -> NamedFace | None:
        """None for a face that the plane has only once a piece is flipped."""
        plane, face_of, slots = self.plane, self.facts.blocks.face, self.faces[number].slots
        for direction in (slots, [plane.mate[s] for s in reversed(slots)]):
            if self.facts.question.fixed or len({face_of[s] for s in direction}) == 1:
                return NamedFace(name, [plane.half[s] for s in direction])
        return None


def _letters(alphabet: str, initial: str, wanted: int, taken: set[str]) -> Sequence[str]:
    """Single letters if there are enough, and if no vertex has one of them as its name."""
    if wanted <= len(alphabet) and taken.isdisjoint(alphabet[:wanted]):
        return alphabet[:wanted]
    prefixes: Iterator[str] = chain([initial], (initial + "'" * i for i in count(1)))
    candidates = ([f"{prefix}{i + 1}" for i in range(wanted)] for prefix in prefixes)
    return next(names for names in candidates if taken.isdisjoint(names))
