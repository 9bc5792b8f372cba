"""The factor instance of a P- or R-node (exact/skeleton.py), read as literals and claims.

The instance has a node for each face of the skeleton, and a gadget for each ring. A face's demand
is the claim that no part is alone in using it, or the sum of the states at an occupied face. A
gadget's demands are the clauses of its ring, and each of its edges is a literal about that ring.
"""

from collections.abc import Callable
from functools import cached_property

from exact.gadgets import gadget
from exact.proofs.claims import Claim
from exact.proofs.deduction import Deduction
from exact.proofs.demands import Demands
from exact.proofs.frames import Frame, RigidFrame
from exact.proofs.gadget_edges import RingInSkeleton
from exact.proofs.occupied import state_sum
from exact.proofs.parts import Part, Supposition
from exact.proofs.rims import Hop, Rim, along, around_outside
from exact.proofs.senses import Face, Piece
from exact.skeleton import Instance, Skeleton
from exact.tree import LabelSets
from subcubic.decomposition.rings import Node, Ring
from subcubic.embedding.slots import next_slot, slots_of
from subcubic.question import Refusal


class NodeParts:
    """A node's skeleton and the parts of its rings, which are the same however the node lies."""

    def __init__(
        self,
        node: Node,
        label_sets: LabelSets,
        frame: Frame,
        make_ring: Callable[[Node, Ring, Piece], Part],
    ) -> None:
        self.node, self.label_sets, self.frame = node, label_sets, frame
        self._make_ring = make_ring
        self._parts: dict[tuple[int, int], Part] = {}

    @cached_property
    def frames(self) -> list[Frame]:
        """One for each way in which the node can lie."""
        if not self.label_sets.may_mirror:
            return [self.frame]
        return [RigidFrame(self.frame.facts, self.node, mirrored=x) for x in (False, True)]

    @cached_property
    def skeleton(self) -> Skeleton:
        skeleton = self.label_sets.skeleton(self.node)
        assert not isinstance(skeleton, Refusal)
        return skeleton

    @cached_property
    def slot_towards(self) -> dict[tuple[int, int], int]:
        """For the two faces of a ring, the slot by which the first leaves the node into it."""
        blocks, link = self.label_sets.blocks, self.label_sets.tree.link
        mate, face = blocks.mate, blocks.face
        slots = slots_of(self.node.vertices)
        return {(face[s], face[mate[s]]): s for s in slots if link[s] != mate[s]}

    @cached_property
    def starts(self) -> list[int]:
        """A slot by which each face of the skeleton leaves a vertex, in the faces' order."""
        parent = [self.node.parent] if self.node.parent else []
        starts: dict[int, int] = {}
        for left, right, _ in parent + self.node.rings:
            starts.setdefault(left, self.slot_towards[left, right])
            starts.setdefault(right, self.slot_towards[right, left])
        return list(starts.values())

    @cached_property
    def ring_between(self) -> dict[tuple[int, int], Ring]:
        """The rings below the node, by their two faces in either order."""
        rings = self.node.rings
        return {(r.left, r.right): r for r in rings} | {(r.right, r.left): r for r in rings}

    def part_of(self, ring: Ring) -> Part:
        faces = ring.left, ring.right
        if faces not in self._parts:
            mate, link = self.label_sets.blocks.mate, self.label_sets.tree.link
            s = self.slot_towards[faces]
            self._parts[faces] = self._make_ring(self.node, ring, Piece(mate[s], mate[link[s]]))
        return self._parts[faces]


class NodeDemands(Demands):
    """The instance of a node that lies as the frame says. Its first nodes are faces, and of these
    the first two are the sides of the whole, if there is one.
    """

    def __init__(
        self, parts: NodeParts, frame: Frame, instance: Instance, supposition: Supposition
    ) -> None:
        supposed = supposition.literals(frame)
        super().__init__(instance.demands, instance.ends, supposed, frame.facts.deadline)
        self.parts, self.frame, self.instance = parts, frame, instance
        self.supposition = supposition
        self._rims: dict[int, Rim] = {}

    def face(self, node: int) -> Face | None:
        return self._rim(node).face if node < self.instance.faces else None

    def pointing(self, half: int) -> int | None:
        owner, edge = self.instance.owner, half >> 1
        first_of_gadget = edge
        while first_of_gadget and owner[first_of_gadget - 1] == owner[edge]:
            first_of_gadget -= 1
        literal = self._ring(owner[edge]).towards_first_end(edge - first_of_gadget)
        return -literal if literal and half & 1 else literal

    def state_demand(self, state: Deduction, node: int) -> None:
        if node >= self.instance.faces:  # The clauses of a ring say all that its gadget does.
            ring = self._ring(self.instance.owner[self.at[node][0]])
            state.add(*ring.part.clauses())
            return
        rim = self._rim(node)
        rim.state_parts(state)
        if (total := self._state_sum(state, node)) is not None:
            state.add(total)
        else:
            rim.state_company(state)

    def need(self, state: Deduction, node: int) -> list[Claim]:
        """The face's own claim counts states, and each that is not forced needs its edge."""
        rim = self._rim(node)
        rim.state_parts(state)
        summed = [self._state_sum(state, node) or self._company_of_forced(rim)]
        arriving: dict[int, list[int]] = {}  # by the ring that the edges belong to
        for edge in self.at[node]:
            literal = self.pointing(self.half(edge, node))
            assert literal is not None
            arriving.setdefault(self.instance.owner[edge], []).append(literal)
        for owner, literals in arriving.items():
            left_face, _, _ = self.parts.skeleton[owner]
            summed += self._ring(owner).conversions(literals, to_left=left_face == node)
        return summed

    def _company_of_forced(self, rim: Rim) -> Claim:
        """A free face is hungry as the outside uses it, or a ring that cannot do otherwise."""
        for place, hop in enumerate(rim.hops):
            if hop.side is None:
                continue
            if hop.part is None:
                if -hop.side.passes in self.supposed:
                    return rim.company(place)
            elif gadget(hop.part.labels).forced[hop.part.sides.index(hop.side)]:
                return rim.company(place)
        raise AssertionError("a free face is hungry though nothing has to use it")

    def _state_sum(self, state: Deduction, face: int) -> Claim | None:
        box = self.supposition.box
        supposed = box[face] if face < len(box) else None  # No side is occupied in a mirror image.
        return state_sum(state, self._rim(face), supposed)

    def _ring(self, index: int) -> RingInSkeleton:
        part = self.parts.part_of(self.parts.node.rings[index])
        left, right = reversed(part.sides) if self.frame.mirrored else part.sides
        return RingInSkeleton(part, left, right)

    def _rim(self, face: int) -> Rim:
        if face not in self._rims:
            start = self.parts.starts[face]
            number = self.frame.facts.blocks.face[start]
            self._rims[face] = Rim(self.frame, number, self._hops(start))
        return self._rims[face]

    def _hops(self, start: int) -> list[Hop]:
        """Around a face of the skeleton. In the mirror image it runs the other way."""
        facts, mirrored, whole = self.frame.facts, self.frame.mirrored, self.supposition.whole
        mate, face, link = facts.blocks.mate, facts.blocks.face, self.parts.label_sets.tree.link
        hops, s = [], start
        while True:
            t = link[s]
            leave, enter = (t, s) if mirrored else (s, t)  # where the face leaves the node
            if (ring := self.parts.ring_between.get((face[s], face[mate[s]]))) is not None:
                hops.append(along(self.parts.part_of(ring), mate[leave]))
            elif t != mate[s]:
                assert whole is not None
                hops.append(around_outside(facts, whole.side_from(enter)))
            s = next_slot(t)
            hops.append(Hop(s, t) if mirrored else Hop(t, s))
            if s == start:
                return hops[::-1] if mirrored else hops
