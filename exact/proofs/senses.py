"""What claims mean to a person. The argument in words is written from these."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from exact.proofs.claims import Claim
from subcubic.decomposition.rings import Node


@dataclass(eq=False, slots=True)
class Face:
    """What lies to the left of a closed walk in G, which leaves its vertices by these slots."""

    slots: Sequence[int]
    inward: dict[int, int] = field(default_factory=dict)  # Kept here by `Facts.inward`.


class Piece(NamedTuple):
    """The part of a block that the edges in these two of its slots cut off."""

    enter: int
    leave: int


Box = tuple[int | None, int | None]
"""A state for the left and for the right side of a piece (exact/labels.py), or None for any."""

ANY_LABEL: Box = (None, None)


@dataclass(frozen=True, slots=True)
class Closed:
    """The stub stays in the face where the plane has it, as its other corner is closed."""

    stub: int


@dataclass(frozen=True, slots=True)
class Company:
    """The stub or piece that uses the face if `user` holds cannot be the only one to do so."""

    face: Face
    user: int


@dataclass(frozen=True, slots=True)
class Three:
    """If the edge in the slot goes into the face and leads to a vertex there, two more must."""

    face: Face
    slot: int


@dataclass(frozen=True, slots=True)
class Occupied:
    """Another component lies in the face, so it needs this many edges."""

    face: Face
    least: int


@dataclass(frozen=True, slots=True)
class Supplied:
    """A piece is supposed to put this many edges into the face, so its own parts must."""

    face: Face
    least: int


@dataclass(frozen=True, slots=True)
class Exit:
    """Some face of this vertex's component must hold the others, and so get three edges."""

    vertex: int
    hosts: dict[int, Face]  # the faces that could, by the literals that they do


@dataclass(frozen=True, slots=True)
class Hosts:
    """If this is the face that holds the other components, it needs three edges."""

    face: Face


@dataclass(frozen=True, slots=True)
class Crossing:
    """The edges in two slots lie between the same two faces, and H must cross this cut.

    So the first face gets an edge from the side that has the slots, or the second face gets one
    from the same side, or from the other if `same_side` is false.
    """

    slots: tuple[int, int]
    faces: tuple[Face, Face]
    users: tuple[Sequence[int], Sequence[int]]  # for each face, the literals that give it the edge
    same_side: bool


@dataclass(frozen=True, slots=True)
class Enclosed:
    """Too few edges can leave these vertices."""

    vertices: Sequence[int]


@dataclass(frozen=True, slots=True)
class OddCycle:
    """These faces cannot each get none or two of the stubs between them, so one gets another."""

    faces: Sequence[Face]
    between: Sequence[int]  # a literal for each stub or piece; none if a gadget lies on the cycle


@dataclass(frozen=True, slots=True)
class Blossom:
    """These faces cannot do with the stubs between them, so one of them gets another."""

    faces: Sequence[Face]


@dataclass(frozen=True, slots=True)
class Lacks:
    """The piece has no label in the box, for its faces and whether these are occupied."""

    piece: Piece
    box: Box
    faces: tuple[Face, Face]
    occupied: tuple[bool, bool]


@dataclass(frozen=True, slots=True)
class LacksAsItLies(Lacks):
    """The same for one of the two ways in which the piece can be flipped."""

    node: Node
    mirrored: bool


@dataclass(frozen=True, slots=True)
class Case:
    """Supposing the literal ends in a conflict. With 0, the last supposition played no part."""

    supposed: int


@dataclass(frozen=True, slots=True)
class Placed:
    """The bridges in these slots cannot all lie in these faces."""

    faces: dict[int, Face]


@dataclass(frozen=True, slots=True)
class Placings:
    """Each way to put some bridges into faces fails. These are the claims that say so."""

    cases: Sequence[Claim]


@dataclass(frozen=True, slots=True)
class Embedded:
    """The claim refutes one position of the `settled` nodes, however all others lie. Its faces
    are those that the plane has once the vertices in `flipped` are flipped.
    """

    settled: Sequence[Node]
    flipped: Collection[int] = ()


@dataclass(frozen=True, slots=True)
class Flip:
    """The step has two claims: against the piece as it lies, and against the flipped piece."""

    piece: Piece
    symmetric: bool  # Flipping it changes only the names of its vertices.
