"""The tree of rings and 3-edge-connected classes of each block (docs/mathematics.md, Rings).

Two edges of a plane block form a cut exactly if they lie between the same two faces. A *ring* is
all edges between two faces, and its *pieces* are what remains when they are deleted. So the rings
are found by one walk around each face.

Now let every ring edge skip the piece that it leads to, and return by the ring's other edge at the
piece that it came from. The block falls apart into its *classes*: the vertices that no two edges
separate. A search takes one class at a time, and each ring at it leads to the classes below.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from operator import invert, le
from typing import NamedTuple

from subcubic.decomposition.blocks import Blocks
from subcubic.embedding.slots import third_slot
from subcubic.graphs.traversal import Table, table

# A piece is one integer: a vertex of degree 2 is the slot of its stub, and node `i` is `~i`.
# These are built-in functions because a call of our own would cost three times as much.
piece_of: Callable[[int], int] = invert
node_of: Callable[[int], int] = invert
is_stub: Callable[[int], bool] = partial(le, 0)

Joint = tuple[int, int]
"""Two classes or stubs, each by its least vertex, in order. That does not depend on the root."""

STILL = -1  # in a joint, for what has no vertex to flip: a cycle, or a whole fixed embedding

_RingsByExit = dict[int, list[int]]
"""An *exit* is a slot by which a ring leaves a piece. For each, all exits of its ring in order."""


class Ring(NamedTuple):
    """All edges between the faces `left` and `right`, if there are two or more.

    `pieces` lists what lies between them in cyclic order, without the piece towards the root.
    """

    left: int
    right: int
    pieces: list[int]


class Node(NamedTuple):
    """A class of several vertices, the ring towards the root, and the other rings at it.

    A block that is a cycle has one node, without vertices, whose ring holds every piece.
    """

    vertices: list[int]
    parent: Ring | None
    rings: list[Ring]


class RingTree:
    """The trees of all blocks, built in linear time. Each node comes after its parent.

    `link[s]` is like `mate[s]`, but across the piece where `s` is an end of a ring edge; so it
    gives the skeleton of each node. The faces of a skeleton have the numbers of the block's.
    """

    __slots__ = ("link", "nodes")

    def __init__(self, blocks: Blocks, first_roots: Iterable[int] = ()) -> None:
        self.link = blocks.mate[:]
        self.nodes: list[Node] = []
        untaken = self._find_rings(blocks)
        placed = bytearray(len(self.link) // 3)
        for s in blocks.stubs:  # A vertex of degree 2 is a piece, and in no node.
            placed[s // 3] = True
        mate = blocks.mate
        for v in chain(first_roots, self._possible_roots(mate)):
            if not placed[v] and mate[3 * v] != 3 * v:  # The second fails outside of all blocks.
                self._add_block(v, blocks, untaken, placed)
        self._add_cycles(blocks, untaken)

    def _find_rings(self, blocks: Blocks) -> _RingsByExit:
        """Group the edges around each face by the face opposite, and set `link` for each ring."""
        mate, face, link = blocks.mate, blocks.face, self.link
        opposite_face = table([face[t] for t in mate])
        rings: _RingsByExit = {}
        for left, walk in enumerate(blocks.walks):
            exits_by_face: dict[int, list[int]] = {}
            for s in walk:
                right = opposite_face[s]
                if right > left:  # Each ring is seen from both of its faces, and counts once.
                    if right in exits_by_face:
                        exits_by_face[right].append(s)
                    else:
                        exits_by_face[right] = [s]
            for exits in exits_by_face.values():
                if len(exits) > 1:
                    entry = mate[exits[-1]]  # where the ring enters the piece of the next exit
                    for s in exits:
                        link[entry], link[s] = s, entry
                        rings[s] = exits
                        entry = mate[s]
        return rings

    def _possible_roots(self, mate: Table) -> Iterator[int]:
        """All vertices, but first those whose first two edges are in no ring.

        These are likely to be in a large class, and the class at the root costs least work.
        """
        link = self.link
        slots = zip(mate[::3], link[::3], mate[1::3], link[1::3], strict=True)
        off_rings = (
            v
            for v, (first_mate, first_link, second_mate, second_link) in enumerate(slots)
            if first_mate == first_link and second_mate == second_link
        )
        return chain(off_rings, range(len(mate) // 3))

    def _add_block(
        self, root: int, blocks: Blocks, untaken: _RingsByExit, placed: bytearray
    ) -> None:
        """Add the nodes of one block, breadth first.

        The nodes before `current` are complete. Each of the others has only one vertex so far, and
        its ring towards the root is taken already, so every ring that it finds leads downwards.
        """
        link, nodes = self.link, self.nodes
        current = len(nodes)
        nodes.append(Node([root], None, []))
        while current < len(nodes):
            vertices, _, rings = nodes[current]
            placed[vertices[0]] = True
            for v in vertices:  # The list grows as the rest of the class is found.
                for s in (3 * v, 3 * v + 1, 3 * v + 2):
                    w = link[s] // 3
                    if not placed[w]:
                        placed[w] = True
                        vertices.append(w)
                    if s in untaken:
                        rings.append(self._take_ring(s, blocks, untaken))
            current += 1

    def _take_ring(self, start: int, blocks: Blocks, untaken: _RingsByExit) -> Ring:
        """The ring that leaves a class by `start`. Starts a node for each larger piece of it."""
        link, nodes = self.link, self.nodes
        exits = untaken.pop(start)
        place = exits.index(start)
        pieces: list[int] = []
        ring = Ring(blocks.face[start], blocks.face[blocks.mate[start]], pieces)
        for s in exits[place + 1 :] + exits[:place]:
            del untaken[s]
            entry = link[s]
            if entry // 3 == s // 3:  # The ring enters and leaves at one vertex, of degree 2.
                pieces.append(third_slot(s, entry))
            else:
                pieces.append(piece_of(len(nodes)))
                nodes.append(Node([s // 3], ring, []))
        return ring

    def _add_cycles(self, blocks: Blocks, untaken: _RingsByExit) -> None:
        """A ring that no class has taken has only vertices of degree 2: its block is a cycle."""
        while untaken:
            start, exits = untaken.popitem()
            for s in exits:
                untaken.pop(s, None)
            stubs = [third_slot(s, self.link[s]) for s in exits]
            ring = Ring(blocks.face[start], blocks.face[blocks.mate[start]], stubs)
            self.nodes.append(Node([], None, [ring]))

    def vertex(self, piece: int) -> int:
        """A vertex of the piece."""
        return piece // 3 if is_stub(piece) else self.nodes[node_of(piece)].vertices[0]

    def joints(self) -> dict[int, Joint]:
        """For each piece, what flips against what if it is mirrored within its ring."""
        names = [min(node.vertices, default=STILL) for node in self.nodes]
        joints = {}
        for around, node in zip(names, self.nodes, strict=True):
            for piece in (piece for ring in node.rings for piece in ring.pieces):
                own = piece // 3 if is_stub(piece) else names[node_of(piece)]
                joints[piece] = (around, own) if around < own else (own, around)
        return joints

    def flips(self, turned: Iterable[int]) -> list[int]:
        """The vertices to flip, so that the pieces in `turned` are mirrored within their rings.

        Mirroring a piece mirrors all below it. So a piece ends up mirrored if exactly one of two
        things holds: it is turned itself, or the node above it is mirrored.
        """
        chosen = set(turned)
        mirrored = [False] * len(self.nodes)
        flips: list[int] = []
        for i, (vertices, _, rings) in enumerate(self.nodes):
            is_mirrored = mirrored[i]
            if is_mirrored:
                flips += vertices
            for ring in rings:
                for piece in ring.pieces:
                    if (piece in chosen) != is_mirrored:
                        if is_stub(piece):
                            flips.append(piece // 3)
                        else:
                            mirrored[node_of(piece)] = True
        return flips


def ring_tree(blocks: Blocks) -> RingTree:
    """The tree of these blocks, which is built only once."""
    found: RingTree = blocks.tree or RingTree(blocks)
    blocks.tree = found
    return found
