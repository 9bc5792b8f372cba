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


class Closed(NamedTuple):
    """The stub stays in the face where the plane has it, as its other corner is closed."""

    stub: int


class Company(NamedTuple):
    """The stub or piece that uses the face if `user` holds cannot be the only one to do so."""

    face: Face
    user: int


class Three(NamedTuple):
    """If the edge in the slot goes into the face and leads to a vertex there, two more must."""

    face: Face
    slot: int


class Occupied(NamedTuple):
    """Another component lies in the face, so it needs this many edges."""

    face: Face
    least: int


class Supplied(NamedTuple):
    """A piece is supposed to put this many edges into the face, so its own parts must."""

    face: Face
    least: int


class Exit(NamedTuple):
    """Some face of this vertex's component must hold the others, and so get three edges."""

    vertex: int
    hosts: dict[int, Face]  # the faces that could, by the literals that they do


class Hosts(NamedTuple):
    """If this is the face that holds the other components, it needs three edges."""

    face: Face


class Crossing(NamedTuple):
    """The edges in two slots lie between the same two faces, and H must cross this cut.

    So the first face gets an edge from the side that has the slots, or the second face gets one
    from the same side, or from the other if `same_side` is false.
    """

    slots: tuple[int, int]
    faces: tuple[Face, Face]
    users: tuple[Sequence[int], Sequence[int]]  # for each face, the literals that give it the edge
    same_side: bool


class Enclosed(NamedTuple):
    """Too few edges can leave these vertices."""

    vertices: Sequence[int]


class OddCycle(NamedTuple):
    """These faces cannot each get none or two of the stubs between them, so one gets another."""

    faces: Sequence[Face]
    between: Sequence[int]  # a literal for each stub or piece; none if a gadget lies on the cycle


class Blossom(NamedTuple):
    """These faces cannot do with the stubs between them, so one of them gets another."""

    faces: Sequence[Face]


class Lacks(NamedTuple):
    """The piece has no label in the box, for its faces and whether these are occupied."""

    piece: Piece
    box: Box
    faces: tuple[Face, Face]
    occupied: tuple[bool, bool]


class AsItLies(NamedTuple):
    """Half of such a lemma: for one of the two ways in which the piece's node can lie."""

    node: Node
    mirrored: bool


class Case:
    """What ends in a conflict within one case of a search."""


class Placings(NamedTuple):
    """Each way to put some bridges into faces fails. A case has the face of each bridge's slot,
    and the claim against that.
    """

    cases: Sequence[tuple[dict[int, Face], Claim]]


class Embedded(NamedTuple):
    """The claim refutes one position of the `settled` nodes, however all others lie. Its faces
    are those that the plane has once the vertices in `flipped` are flipped.
    """

    settled: Sequence[Node]
    flipped: Collection[int] = ()


class Flip(NamedTuple):
    """The step has two claims: against the piece as it lies, and against the flipped piece."""

    piece: Piece
    symmetric: bool  # Flipping it changes only the names of its vertices.
