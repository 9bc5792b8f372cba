"""k = 2 with a variable embedding: label sets go up the SPQR-tree, and labels come down."""

from functools import lru_cache

from exact.labels import MIRROR, ONE, ZERO, Skeleton, assign_labels, in_series, label_options
from exact.orientation import Infeasible
from subcubic.blocks import Blocks
from subcubic.question import Refusal
from subcubic.rings import Node, Ring, RingTree, is_stub, node_of, piece_of

# Small skeletons, such as those of all P-nodes, recur all the time.
_SMALL = 3 * 6
_cached_options = lru_cache(maxsize=1 << 15)(label_options)
_cached_labels = lru_cache(maxsize=1 << 15)(assign_labels)


class LabelSets:
    """The dynamic program on the trees of all blocks. A bridge counts as one more stub."""

    def __init__(self, blocks: Blocks) -> None:
        self.blocks = blocks
        self.tree = RingTree(blocks)
        self.sets = [0] * len(self.tree.nodes)
        self.options: list[dict[int, list[int]]] = [{}] * len(self.tree.nodes)

    def solve(self) -> list[int] | Refusal:
        refusal = self._up()
        return self.tree.flips(self._down()) if refusal is None else refusal

    def _up(self) -> Refusal | None:
        nodes = self.tree.nodes
        for i in reversed(range(len(nodes))):
            node = nodes[i]
            skeleton = self._skeleton(node)
            small = len(skeleton) <= _SMALL
            if node.parent is None:
                found = _cached_labels(skeleton) if small else assign_labels(skeleton)
                if isinstance(found, Infeasible):
                    return self._refusal([node.rings[r] for r in found.edges])
                self.options[i] = {0: found}
            else:
                solved = _cached_options(skeleton) if small else label_options(skeleton)
                self.sets[i], self.options[i] = solved
                if not self.sets[i]:
                    closed = assign_labels((*skeleton, 0, 1, ZERO | ONE))
                    assert isinstance(closed, Infeasible)
                    return self._refusal(
                        [node.rings[r] for r in closed.edges if r < len(node.rings)]
                    )
        return None

    def _skeleton(self, node: Node) -> Skeleton:
        sets = self.sets
        number = {} if node.parent is None else {node.parent.left: 0, node.parent.right: 1}
        skeleton: list[int] = []
        for left, right, pieces in node.rings:
            labels = ONE if is_stub(pieces[0]) else sets[node_of(pieces[0])]
            for piece in pieces[1:]:
                labels = in_series(labels, ONE if is_stub(piece) else sets[node_of(piece)])[0]
            left = number.setdefault(left, len(number))
            skeleton += (left, number.setdefault(right, len(number)), labels)
        return tuple(skeleton)

    def _down(self) -> list[int]:
        """The pieces to mirror within their rings."""
        face, sets = self.blocks.face, self.sets
        wanted = [0] * len(sets)
        turned = []
        for i, node in enumerate(self.tree.nodes):
            options, label = self.options[i], wanted[i]
            if label not in options:
                turned.append(piece_of(i))
                label = MIRROR[label]
            for (left, _, pieces), total in zip(node.rings, options[label], strict=True):
                shares = [total] if len(pieces) == 1 else self._share_out(pieces, total)
                for piece, share in zip(pieces, shares, strict=True):
                    if not is_stub(piece):
                        wanted[node_of(piece)] = share
                    elif (share == 0b10) != (face[piece] == left):
                        turned.append(piece)
        return turned

    def _share_out(self, pieces: list[int], label: int) -> list[int]:
        """A label for each piece of a ring, such that together they give `label`."""
        labels, splits = ZERO, []
        for piece in pieces:
            labels, split = in_series(labels, ONE if is_stub(piece) else self.sets[node_of(piece)])
            splits.append(split)
        shares = []
        for split in reversed(splits):
            label, share = split[label]
            shares.append(share)
        return shares[::-1]

    def _refusal(self, rings: list[Ring]) -> Refusal:
        return Refusal(tuple(self.tree.vertex(piece) for ring in rings for piece in ring.pieces))
