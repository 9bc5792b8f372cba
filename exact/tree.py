"""Label sets go up the SPQR-tree, and labels come down (docs/algorithms.md, docs/theorem.md).

On the way up, each ring folds the label sets of its pieces into its own, and each node gets its
label set from those of its rings. With each label, a node remembers the labels of its rings that
gave it. On the way down, these memories turn the root's solution into a face for every stub.

This is k = 2 for a variable embedding, and k = 3: there the ring lemma applies as well, and in a
fixed embedding some faces are occupied and no piece is mirrored.
"""

from collections.abc import Iterator
from functools import cache, lru_cache

from exact.labels import FREE, Label, LabelSet, Occupied, all_labels, label_set
from exact.orientation import Infeasible
from exact.ring_fold import Fold, start
from exact.skeleton import Options, Skeleton, assign_labels, closed, label_options
from subcubic.decomposition.blocks import Blocks
from subcubic.decomposition.rings import Node, Ring, is_stub, node_of, piece_of, ring_tree
from subcubic.embedding.slots import previous_slot
from subcubic.question import Deadline, Flips, Refusal

# Small skeletons, such as those of all P-nodes, recur all the time, so their results are kept.
# They all get the same deadline, or else it would make each call look new.
_SMALL = 6
_NEVER = Deadline()
_cached_options = lru_cache(maxsize=1 << 15)(label_options)
_cached_labels = lru_cache(maxsize=1 << 15)(assign_labels)

_LEFT, _RIGHT = (1, 0), (0, 1)
_ROOT_LABEL = (0, 0)  # A root has no outside. Its one solution is kept under this label.
_ONE_STUB, _EMPTY = label_set([_LEFT, _RIGHT]), label_set(())


@cache
def _stub_set(occupied: Occupied, *sides: Label) -> LabelSet:
    return label_set(sides, occupied)


class LabelSets:
    """The dynamic program on the trees of all blocks. A bridge counts as one more stub.

    `occupied` has the faces that need three stubs, and `pinned` the face of each stub that has
    no choice. Pieces may be mirrored only if no face is occupied.
    """

    def __init__(self, blocks: Blocks, k: int, may_mirror: bool, deadline: Deadline) -> None:
        self.blocks, self.k, self.may_mirror, self.deadline = blocks, k, may_mirror, deadline
        self.tree = ring_tree(blocks)
        self.occupied: set[int] = set()
        self.pinned: dict[int, int] = {}
        self.sets = [_EMPTY] * len(self.tree.nodes)
        self.options: list[Options] = [{}] * len(self.tree.nodes)
        self.failed: int | None = None  # the node that `solve` could not label

    def solve(self) -> Flips | Refusal:
        if starved := self._occupied_faces_without_a_stub():
            return Refusal((self.blocks.walks[min(starved)][0] // 3,))
        for i in reversed(range(len(self.tree.nodes))):
            if (refusal := self.label_node(i)) is not None:
                self.failed = i
                return refusal
        return self._flips()

    def _occupied_faces_without_a_stub(self) -> set[int]:
        """Such a face may lie at no ring, and then no factor instance would know of it."""
        if not self.occupied:
            return set()
        face, stubs = self.blocks.face, self.blocks.stubs
        return self.occupied - {face[t] for s in stubs for t in (s, previous_slot(s))}

    def _flips(self) -> Iterator[int]:
        """A generator, so that a caller who wants only the verdict does not pay for them."""
        yield from self.tree.flips(self._down())

    def label_node(self, i: int) -> Refusal | None:
        """Find its label set, or for a root its labels, from those of the nodes below."""
        node = self.tree.nodes[i]
        skeleton = self.skeleton(node)
        if isinstance(skeleton, Refusal):
            return skeleton
        small = len(skeleton) <= _SMALL
        deadline = _NEVER if small else self.deadline
        if node.parent is None:
            assign = _cached_labels if small else assign_labels
            found = assign(skeleton, deadline)
            if isinstance(found, Infeasible):
                return self._refusal([node.rings[r] for r in found.edges])
            self.options[i] = {_ROOT_LABEL: found}
            return None
        occupied = self.sides_occupied(node.parent)
        solve = _cached_options if small else label_options
        self.sets[i], self.options[i] = solve(skeleton, occupied, self.k, self.may_mirror, deadline)
        return None if self.options[i] else self._blame(node, skeleton, occupied)

    def sides_occupied(self, ring: Ring) -> Occupied:
        occupied = self.occupied
        return (ring.left in occupied, ring.right in occupied) if occupied else FREE

    def piece_sets(self, ring: Ring, node: Node) -> tuple[Fold, list[LabelSet]]:
        """The automaton's start for the ring, and what it is to read."""
        occupied, pinned = self.sides_occupied(ring), self.pinned
        stub = _stub_set(occupied, _LEFT, _RIGHT)
        found = []
        for piece in ring.pieces:
            if piece in pinned:
                found.append(_stub_set(occupied, _LEFT if pinned[piece] == ring.left else _RIGHT))
            else:
                found.append(stub if is_stub(piece) else self.sets[node_of(piece)])
        is_cycle = not node.vertices
        return start(self.k, occupied, is_cycle), found

    def skeleton(self, node: Node) -> Skeleton | Refusal:
        """The node's rings with their label sets, or a refusal if one of them has no label.

        The faces are numbered anew, those of the parent ring first, so that alike nodes are equal.
        """
        number = {} if node.parent is None else {node.parent.left: 0, node.parent.right: 1}
        all_free = not self.occupied and not self.pinned
        skeleton = []
        for ring in node.rings:
            left, right, members = ring
            if all_free and len(members) == 1 and is_stub(members[0]):  # the most common by far
                found = _ONE_STUB
            else:
                fold, pieces = self.piece_sets(ring, node)
                for piece in pieces:
                    fold = fold.after(piece)
                found = fold.label_set
                if not found.labels:
                    return self._refusal([ring])
            left = number.setdefault(left, len(number))
            skeleton.append((left, number.setdefault(right, len(number)), found))
        return tuple(skeleton)

    def _down(self) -> list[int]:
        """The pieces to mirror within their rings.

        A node comes after its parent, so by then `wanted` has the label that its ring needs of it.
        """
        face = self.blocks.face
        wanted = [_ROOT_LABEL] * len(self.sets)
        turned = []
        for i, node in enumerate(self.tree.nodes):
            options, label = self.options[i], wanted[i]
            if label not in options:  # It has the label only in mirror image.
                turned.append(piece_of(i))
                label = label[1], label[0]
            for ring, total in zip(node.rings, options[label], strict=True):
                if len(ring.pieces) == 1 and not self.occupied:
                    shares = [total]
                else:
                    fold, pieces = self.piece_sets(ring, node)
                    shares = fold.share_out(pieces, total)
                for piece, share in zip(ring.pieces, shares, strict=True):
                    if not is_stub(piece):
                        wanted[node_of(piece)] = share
                    elif (share == _LEFT) != (face[piece] == ring.left):
                        turned.append(piece)  # The stub is wanted on the side where it is not.
        return turned

    def _blame(self, node: Node, skeleton: Skeleton, occupied: Occupied) -> Refusal:
        """For a node without a label: the rings that fail for each, or else one of its vertices."""
        rings: dict[int, None] = {}
        for label in all_labels(occupied):
            found = assign_labels(closed(skeleton, occupied, label), self.deadline)
            if isinstance(found, Infeasible):
                rings |= dict.fromkeys(found.edges)
        parent_edge = len(node.rings)
        near = self._refusal([node.rings[r] for r in rings if r != parent_edge])
        return Refusal((*near.vertices, node.vertices[0]))

    def _refusal(self, rings: list[Ring]) -> Refusal:
        return Refusal(tuple(self.tree.vertex(piece) for ring in rings for piece in ring.pieces))
