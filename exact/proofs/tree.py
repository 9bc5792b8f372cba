"""From label sets that failed to a refutation (docs/proofs.md, Labels).

`exact` has found, leaves first, which labels each stub, ring and node of the ring tree can have.
Here each of these becomes a `Part`, and each label that a part lacks becomes a clause. A ring's
clauses follow from those of its pieces (ring_proofs.py), and a node's from those of its rings
(node_proofs.py). The work starts at the node that failed, and descends only where a proof cites a
clause of a part below.
"""

from functools import partial

from exact.labels import LabelSet
from exact.proofs.claims import Claim, Step
from exact.proofs.frames import Frame
from exact.proofs.node_demands import NodeParts
from exact.proofs.node_proofs import refute_node, refute_root
from exact.proofs.parts import NOTHING, Part, Refute, Side, Supposition
from exact.proofs.rims import Rim, along, around_outside
from exact.proofs.ring_proofs import refute_ring
from exact.proofs.senses import ANY_LABEL, Piece
from exact.proofs.sides import OccupiedSides
from exact.tree import LabelSets
from subcubic.decomposition.rings import Node, Ring, is_stub, node_of, piece_of
from subcubic.embedding.slots import next_slot, previous_slot


class TreeProof:
    """`frame` holds for all parts. Where pieces may be flipped, each node has two of its own."""

    def __init__(self, label_sets: LabelSets, frame: Frame) -> None:
        self.label_sets, self.frame, self.facts = label_sets, frame, frame.facts
        self.blocks = label_sets.blocks
        self.nodes, self.link = label_sets.tree.nodes, label_sets.tree.link
        self._occupied_sides = OccupiedSides(frame)
        self._pieces: dict[int, Part] = {}

    def refutation(self, failed: int) -> Claim:
        """The clause that denies the frame, from the node that could not be labelled."""
        node = self.nodes[failed]
        if not node.vertices:
            return self._refute_cycle(node)
        parts = self._parts_of(node)
        for ring in node.rings:
            if not self._labels_of_ring(node, ring).labels:
                return parts.part_of(ring).lacks(ANY_LABEL)
        if node.parent is None:
            return refute_root(parts)
        enter = parts.slot_towards[node.parent.right, node.parent.left]
        return self._piece(node, node.parent, piece_of(failed), enter).lacks(ANY_LABEL)

    def _refute_cycle(self, node: Node) -> Claim:
        """A block that is a cycle is one ring of stubs, with nothing outside."""
        (ring,) = node.rings
        stub = ring.pieces[0]
        enter = previous_slot(stub) if self.blocks.face[stub] == ring.left else next_slot(stub)
        return Claim(self.frame.condition(), self._refute_ring(node, ring, enter, NOTHING))

    def _parts_of(self, node: Node) -> NodeParts:
        return NodeParts(node, self.label_sets, self.frame, make_ring=self._ring)

    def _ring(self, node: Node, ring: Ring, ends: Piece) -> Part:
        """All pieces of a ring below the node, as one part."""
        if ends.enter // 3 == ends.leave // 3:
            return self._piece(node, ring, ring.pieces[0], ends.enter)
        refute = partial(self._refute_ring, node, ring, ends.enter)
        part = self._part(ring, ends, self._labels_of_ring(node, ring), refute)
        if len(ring.pieces) == 1:
            part.only_piece = self._piece(node, ring, ring.pieces[0], ends.enter)
        return part

    def _labels_of_ring(self, node: Node, ring: Ring) -> LabelSet:
        fold, pieces = self.label_sets.piece_sets(ring, node)
        for piece in pieces:
            fold = fold.after(piece)
        return fold.label_set

    def _piece(self, node: Node, ring: Ring, piece: int, enter: int) -> Part:
        """One stub or node of the ring, which the left face enters by this slot."""
        if piece not in self._pieces:
            if is_stub(piece):
                _, (labels,) = self.label_sets.piece_sets(ring._replace(pieces=[piece]), node)
                refute = None
            else:
                labels = self.label_sets.sets[node_of(piece)]
                refute = partial(refute_node, self._parts_of(self.nodes[node_of(piece)]))
            self._pieces[piece] = self._part(ring, Piece(enter, self.link[enter]), labels, refute)
        return self._pieces[piece]

    def _part(self, ring: Ring, ends: Piece, labels: LabelSet, refute: Refute | None) -> Part:
        enter, leave = ends
        sides = self._side(ring.left, enter, leave), self._side(ring.right, leave, enter)
        faces = self.facts.face(ring.left), self.facts.face(ring.right)
        return Part(self.frame, sides, faces, labels, refute)

    def _side(self, face: int, enter: int, leave: int) -> Side:
        if face in self.frame.occupants:
            side = self._occupied_sides.side(enter, leave)
        else:
            passes = self.facts.passes(enter, leave)
            side = Side(enter, leave, passes, levels=[-passes])
        if enter // 3 != leave // 3:
            piece = Piece(enter, leave)
            for x in (x for x in (side.passes, *side.levels) if x not in side.stubs):
                if piece not in (nested := self.facts.pieces_of.setdefault(abs(x), []))[-1:]:
                    nested.append(piece)
        return side

    def _refute_ring(self, node: Node, ring: Ring, enter: int, supposed: Supposition) -> Step:
        pieces = []
        for piece in ring.pieces:
            pieces.append(self._piece(node, ring, piece, enter))
            enter = self.blocks.mate[self.link[enter]]
        left_hops = [along(piece, piece.sides[0].enter) for piece in pieces]
        right_hops = [along(piece, piece.sides[1].enter) for piece in pieces]
        if supposed.whole is not None:
            left_hops.append(around_outside(self.facts, supposed.whole.sides[0]))
            right_hops.append(around_outside(self.facts, supposed.whole.sides[1]))
        left = Rim(self.frame, ring.left, left_hops)
        right = Rim(self.frame, ring.right, right_hops[::-1])
        return refute_ring(left, right, supposed, k=self.label_sets.k)
