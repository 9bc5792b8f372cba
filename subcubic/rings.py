"""The tree of rings and 3-edge-connected classes of each block (docs/mathematics.md, Rings)."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain
from operator import invert, le
from typing import NamedTuple

from subcubic.blocks import Blocks
from subcubic.slots import third_slot
from subcubic.traversal import table

# A piece is one integer: a vertex of degree 2 is the slot of its stub, and node `i` is `~i`.
# These are built-in functions because a call of our own would cost three times as much.
piece_of: Callable[[int], int] = invert
node_of: Callable[[int], int] = invert
is_stub: Callable[[int], bool] = partial(le, 0)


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

    def __init__(self, blocks: Blocks) -> None:
        self.link = blocks.mate[:]
        self.nodes: list[Node] = []
        ring_at = self._find_rings(blocks)
        placed = bytearray(len(self.link) // 3)
        for s in blocks.stubs:
            placed[s // 3] = True
        mate, link = blocks.mate, self.link
        # A vertex on no ring is likely to be in a large class, and the root costs least work.
        thirds = zip(mate[::3], link[::3], mate[1::3], link[1::3], strict=True)
        likely = (v for v, (a, b, c, d) in enumerate(thirds) if a == b and c == d)
        for v in chain(likely, range(len(placed))):
            if not placed[v] and mate[3 * v] != 3 * v:
                self._grow(v, blocks, ring_at, placed)
        while ring_at:  # What no node has taken is a block that is a cycle.
            s, exits = ring_at.popitem()
            for x in exits:
                ring_at.pop(x, None)
            stubs = [third_slot(x, link[x]) for x in exits]
            ring = Ring(blocks.face[s], blocks.face[mate[s]], stubs)
            self.nodes.append(Node([], None, [ring]))

    def _find_rings(self, blocks: Blocks) -> dict[int, list[int]]:
        """For each slot by which a ring leaves a piece, all such slots of the ring in order."""
        mate, face, link = blocks.mate, blocks.face, self.link
        across = table([face[t] for t in mate])
        ring_at = {}
        for left, walk in enumerate(blocks.walks):
            towards: dict[int, list[int]] = {}
            for s in walk:
                right = across[s]
                if right > left:
                    if right in towards:
                        towards[right].append(s)
                    else:
                        towards[right] = [s]
            for exits in towards.values():
                if len(exits) > 1:
                    entry = mate[exits[-1]]
                    for s in exits:
                        link[entry], link[s] = s, entry
                        ring_at[s] = exits
                        entry = mate[s]
        return ring_at

    def _grow(
        self, root: int, blocks: Blocks, ring_at: dict[int, list[int]], placed: bytearray
    ) -> None:
        """Add the nodes of one block, and take their rings out of `ring_at`."""
        link, nodes, face, mate = self.link, self.nodes, blocks.face, blocks.mate
        done = len(nodes)
        nodes.append(Node([root], None, []))
        while done < len(nodes):
            vertices, _, rings = nodes[done]
            done += 1
            placed[vertices[0]] = True
            for v in vertices:
                for s in (3 * v, 3 * v + 1, 3 * v + 2):
                    w = link[s] // 3
                    if not placed[w]:
                        placed[w] = True
                        vertices.append(w)
                    if s in ring_at:
                        exits = ring_at.pop(s)
                        here = exits.index(s)
                        pieces: list[int] = []
                        ring = Ring(face[s], face[mate[s]], pieces)
                        rings.append(ring)
                        for x in exits[here + 1 :] + exits[:here]:
                            del ring_at[x]
                            w = x // 3
                            if link[x] // 3 == w:
                                pieces.append(third_slot(x, link[x]))
                            else:
                                pieces.append(piece_of(len(nodes)))
                                nodes.append(Node([w], ring, []))

    def vertex(self, piece: int) -> int:
        """A vertex of the piece."""
        return piece // 3 if is_stub(piece) else self.nodes[node_of(piece)].vertices[0]

    def flips(self, turned: Iterable[int]) -> list[int]:
        """The vertices to flip, so that the pieces in `turned` are mirrored within their rings."""
        chosen = set(turned)
        mirrored = [False] * len(self.nodes)
        flips: list[int] = []
        for i, (vertices, _, rings) in enumerate(self.nodes):
            here = mirrored[i]
            if here:
                flips += vertices
            for ring in rings:
                for piece in ring.pieces:
                    if (piece in chosen) != here:
                        if is_stub(piece):
                            flips.append(piece // 3)
                        else:
                            mirrored[node_of(piece)] = True
        return flips


def ring_tree(blocks: Blocks) -> RingTree:
    found: RingTree = blocks.tree or RingTree(blocks)
    blocks.tree = found
    return found
