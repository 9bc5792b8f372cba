"""All that an argument has given a mark: what it is in G, how it is defined, and its name."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Generic, NamedTuple, TypeVar

from certifier.evidence.words.marks import EDGE, FACE, PIECE, TERM, VERTEX, mark, marks, replaced
from exact.proofs.facts import Facts
from subcubic.decomposition.faces import Faces
from subcubic.graphs.letters import FACE_LETTERS, PIECE_LETTERS, letters

T = TypeVar("T")


class Gap(NamedTuple):
    """Where a face runs along a piece that may be flipped: the piece, and its two end vertices."""

    piece: int
    first: str
    last: str

    def turned(self) -> "Gap":
        return Gap(self.piece, self.last, self.first)


Row = Sequence[str | Gap]


class SideOf(NamedTuple):
    """A face that is known only as one of the two at a piece."""

    piece: int
    other: int


class FaceEntry(NamedTuple):
    """`slots` are those of G by which it leaves the vertices in `row`. A side has a row only if
    that tells it from the other side.
    """

    row: Row
    slots: Sequence[int]
    has_bridge: bool
    lone_vertex: str | None = None  # one that lies in it, if nothing but such vertices does
    side_of: SideOf | None = None


class PieceEntry(NamedTuple):
    graph: object  # the `Names` of G, or of the simpler graph that it is a piece of
    content: Callable[[], str]
    vertices: Callable[[], list[int]]  # of G; of a large piece, only some


class EdgeEntry(NamedTuple):
    name: str
    edge: int | None  # of G


class Register(Generic[T]):
    """Things of one kind. Each is known by a key, and has the number of its mark."""

    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.entries: list[T] = []
        self._numbers: dict[Hashable, int] = {}

    def number(self, key: Hashable, make: Callable[[], T]) -> int:
        if key not in self._numbers:
            entry = make()
            self._numbers[key] = len(self.entries)
            self.entries.append(entry)
        return self._numbers[key]

    def mark(self, key: Hashable, make: Callable[[], T]) -> str:
        return mark(self.kind, self.number(key, make))


class Glossary:
    def __init__(self, facts: Facts) -> None:
        self.facts, self.plane, self.graph = facts, facts.plane, facts.plane.graph
        self.faces = Register[FaceEntry](FACE)
        self.pieces = Register[PieceEntry](PIECE)
        self.edges = Register[EdgeEntry](EDGE)
        self.letters: dict[str, dict[int, str]] = {}  # for faces and for pieces, once chosen

    def joined(self, names: Sequence[str]) -> str:
        """With commas if the name of one of these vertices has a space in it."""
        vertices = marks(names, VERTEX)
        return (", " if any(" " in self.graph.name(v) for v in vertices) else " ").join(names)

    def choose_letters(self, texts: Sequence[str]) -> None:
        """Name the faces and pieces that the finished text has, in the order of their mention."""
        for kind, alphabet in ((FACE, FACE_LETTERS), (PIECE, PIECE_LETTERS)):
            numbers = marks(texts, kind)
            names = letters(self.graph, alphabet, kind.upper(), len(numbers))
            self.letters[kind] = dict(zip(numbers, names, strict=True))
        if self.graph.closed:
            self.letters[FACE] = self._as_in_the_table(list(self.letters[FACE]))

    def _as_in_the_table(self, numbers: list[int]) -> dict[int, str]:
        """The user has closed corners by the letters of `assignments`, so these must stay."""
        table = Faces(self.plane)
        unused, taken = dict(table.name), set(table.name.values())
        every = letters(self.graph, FACE_LETTERS, FACE.upper(), len(taken) + len(numbers))
        spare = (name for name in every if name not in taken)
        names = {}
        for number in numbers:
            slots = self.faces.entries[number].slots
            face = table.of_slot(slots[0]) if slots else None
            names[number] = unused.pop(face) if face in unused else next(spare)
        return names

    def spelled(self, text: str) -> str:
        """The text with names in the place of its marks."""
        return replaced(text, self._name)

    def _name(self, kind: str, number: int) -> str:
        if kind == TERM:
            return ""
        if kind == EDGE:
            return self.spelled(self.edges.entries[number].name)
        return self.letters[kind][number] if kind in self.letters else self.graph.name(number)

    def edges_in(self, texts: Iterable[str]) -> list[int]:
        named = (self.edges.entries[i].edge for i in marks(texts, EDGE))
        return list(dict.fromkeys(edge for edge in named if edge is not None))
