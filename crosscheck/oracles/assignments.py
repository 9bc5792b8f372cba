"""All assignments of a small graph at once.

An assignment says of each stub, bridge and piece whether it is flipped. A statement about an
assignment, such as "this face gets two stubs", is kept as its *truth table*: an integer with one
bit for each assignment. Then `&` and `|` combine statements for all assignments in one step.
"""

from collections.abc import Iterable
from functools import cache, reduce
from operator import or_

from subcubic.decomposition.blocks import Blocks
from subcubic.decomposition.rings import Ring, RingTree, is_stub, node_of, piece_of

Load = dict[int, int]
"""For each stub that can reach a face, the table of where it does."""

Supply = tuple[int, int]
"""The tables of where a piece has a stub in the left side, and in the right."""


def any_of(tables: Iterable[int]) -> int:
    return reduce(or_, tables, 0)


@cache
def _variables(count: int) -> list[int]:
    """The table of flip `i` has runs of 2**i zeros and 2**i ones in turns."""
    everything = (1 << 2**count) - 1
    tables = []
    for i in range(count):
        run = 2**i
        ones_first = everything // ((1 << run) + 1)
        tables.append(ones_first << run)
    return tables


class Assignments:
    """The flips of the stubs vary fastest, then those of the bridges, then those of the nodes.

    `faces` has the load of each face, and `rings` what the pieces of each ring supply, the one
    outside first.
    """

    def __init__(self, blocks: Blocks, tree: RingTree) -> None:
        self.blocks, self.nodes = blocks, tree.nodes
        self.bridges = [s for s in blocks.stubs if s in blocks.bridges]
        self.pieces = [piece_of(i) for i, node in enumerate(tree.nodes) if node.parent]
        flippable = [s for s in blocks.stubs if s not in blocks.bridges]
        flippable += self.bridges + self.pieces
        self.flip = dict(zip(flippable, _variables(len(flippable)), strict=True))
        self.everything = (1 << 2 ** len(flippable)) - 1
        self.faces: dict[int, Load] = {}
        self.at_top: dict[int, list[Ring]] = {}  # the rings on a face, in its topmost node
        self.rings: list[tuple[Ring, list[Supply]]] = []
        self._shows: dict[int, tuple[Load, Load]] = {}  # by each piece, to its left and right
        self._around: dict[int, Supply] = {}  # by all that lies outside each node
        loads = [self._up(i) for i in reversed(range(len(tree.nodes)))]
        for i in range(len(tree.nodes)):
            self._down(i, loads.pop())

    def counts(self, tables: Iterable[int], most: int) -> list[int]:
        """Where exactly 0, 1, ... of them hold; the last entry is for `most` or more."""
        at_least = [self.everything] + [0] * most
        for table in tables:
            for i in range(most, 0, -1):
                at_least[i] |= at_least[i - 1] & table
        return [a ^ b for a, b in zip(at_least, [*at_least[1:], 0], strict=True)]

    def share_of_embeddings(self, good: int, flips: int) -> float:
        """For what share of the values of the last `flips` flips some assignment is good."""
        width = 1 << (len(self.flip) - flips)
        bits = f"{good:0{width << flips}b}"
        return sum("1" in bits[i : i + width] for i in range(0, len(bits), width)) / (1 << flips)

    def _turned(self, piece: int, left: int, right: int) -> Supply:
        """The two tables, exchanged in the assignments that flip the piece."""
        change = (left ^ right) & self.flip[piece]
        return left ^ change, right ^ change

    def _up(self, i: int) -> dict[int, Load]:
        """The loads of a node's faces from within it. Its children must be done."""
        node = self.nodes[i]
        loads: dict[int, Load] = {}
        for left, right, pieces in node.rings:
            for piece in pieces:
                if is_stub(piece):
                    own = self.everything if self.blocks.face[piece] == left else 0
                    a, b = self._turned(piece, own, own ^ self.everything)
                    self._shows[piece] = {piece: a}, {piece: b}
                for f, shown in zip((left, right), self._shows[piece], strict=True):
                    loads.setdefault(f, {}).update(shown)
        sides = (node.parent.left, node.parent.right) if node.parent else ()
        for f in loads.keys() - sides:
            self.faces[f] = loads[f]
            self.at_top[f] = [ring for ring in node.rings if f in (ring.left, ring.right)]
        if sides:
            one, other = (loads.get(f, {}) for f in sides)
            to_left: Load = {}
            to_right: Load = {}
            for s in one | other:
                to_left[s], to_right[s] = self._turned(piece_of(i), one.get(s, 0), other.get(s, 0))
            self._shows[piece_of(i)] = to_left, to_right
        return loads

    def _down(self, i: int, loads: dict[int, Load]) -> None:
        """What the pieces of a node's rings supply. Its parent must be done."""
        node = self.nodes[i]
        above = {}
        if node.parent:
            left, right = self._turned(piece_of(i), *self._around[i])
            above = {node.parent.left: left, node.parent.right: right}

        def beside(f: int, own: Iterable[int]) -> int:
            """Where the face gets a stub other than these."""
            return above.get(f, 0) | any_of(loads[f][s] for s in loads[f].keys() - own)

        for ring in node.rings:
            shown = [self._shows[piece] for piece in ring.pieces]
            supplies = [(any_of(a.values()), any_of(b.values())) for a, b in shown]
            if node.vertices:
                own = [s for a, _ in shown for s in a]
                supplies.insert(0, (beside(ring.left, own), beside(ring.right, own)))
            self.rings.append((ring, supplies))
            for piece, (a, _) in zip(ring.pieces, shown, strict=True):
                if not is_stub(piece):
                    self._around[node_of(piece)] = beside(ring.left, a), beside(ring.right, a)
