"""Why a P- or R-node lacks a label: whichever way it lies, its factor instance fails.

This file finds the ways and their failures. node_demands.py turns one failure into a step.
"""

from collections.abc import Callable
from functools import cached_property, lru_cache, partial

from exact.factor import orient
from exact.labels import Occupied
from exact.orientation import ANY, Infeasible
from exact.proofs.claims import Claim, Step, opposites
from exact.proofs.deduction import Deduction, by_cases
from exact.proofs.frames import Frame, RigidFrame
from exact.proofs.node_demands import Failure, NodeDemands, NodeParts
from exact.proofs.occupied import OccupiedFaces
from exact.proofs.parts import NOTHING, Part, Supposition
from exact.proofs.ring_proofs import supplies_a_side
from exact.proofs.senses import ANY_LABEL, Box, LacksAsItLies, Piece
from exact.skeleton import Skeleton, closed, instance_of
from exact.tree import LabelSets
from subcubic.decomposition.rings import Node, Ring
from subcubic.question import Deadline

# Small skeletons recur all the time, so their failures are kept, under one deadline for all.
_SMALL = 6
_NEVER = Deadline()


class NodeProof(NodeParts):
    """The proofs about one node. Nothing is worked out before it is asked for."""

    def __init__(
        self,
        node: Node,
        label_sets: LabelSets,
        frame: Frame,
        occupied: OccupiedFaces,
        make_ring: Callable[[Node, Ring, Piece], Part],
    ) -> None:
        super().__init__(node, label_sets, occupied, make_ring)
        self.frame, self.facts = frame, frame.facts

    def refute_root(self) -> Claim:
        """The clause that denies the frame. A root that can flip is taken as the plane shows it."""
        failure = self._failure(occupied=None, box=ANY_LABEL)
        assert failure is not None
        if not self.label_sets.may_mirror:
            return Claim(self.frame.condition(), self._step(failure, self.frame, NOTHING))
        # The ties are shortest from a vertex near the failure.
        anchor = self.starts[min(failure.why.node, len(self.starts) - 1)] // 3
        rigid = RigidFrame(self.facts, self.node, anchor)
        return rigid.by_symmetry(self._step(failure, rigid, NOTHING))

    def refute(self, supposed: Supposition) -> Step:
        """Why the node, as a piece of its parent ring, has no label in the supposed box."""
        whole, box = supposed
        assert whole is not None
        if self.label_sets.k == 3 and box == (0, 0):  # The instance does not know of the cut.
            return Step([], [supplies_a_side(whole)])
        occupied, lying = whole.labels.occupied, []
        for frame in self._frames:
            in_skeleton = (box[1], box[0]) if frame.mirrored else box
            if (failure := self._failure(occupied, in_skeleton)) is None:
                return self._refute_label_by_label(whole, box)
            proof = partial(self._step, failure, frame, supposed)
            if not self.label_sets.may_mirror:
                return proof()
            literals = [*opposites(whole.within(box)), *frame.condition()]
            sense = LacksAsItLies(
                whole.piece, in_skeleton, whole.faces, occupied, self.node, frame.mirrored
            )
            lying.append(Claim(literals, proof, sense))
        return Step(lying[:1], lying[1:])

    @cached_property
    def _frames(self) -> list[Frame]:
        """One for each way in which the node can lie."""
        if not self.label_sets.may_mirror:
            return [self.frame]
        return [RigidFrame(self.facts, self.node, mirrored=mirrored) for mirrored in (False, True)]

    def _refute_label_by_label(self, whole: Part, box: Box) -> Step:
        """For a box that leaves a state open, and that no single failure rules out."""
        k = self.label_sets.k
        state = Deduction([*whole.within(box), *whole.frame.given], self.facts.deadline)
        if k == 3:
            state.add(supplies_a_side(whole))
        state.add(*map(whole.lacks, whole.labels_within(box, k)))
        return by_cases(state, [side.levels[0] for side in whole.sides if side.levels])

    def _failure(self, occupied: Occupied | None, box: Box) -> Failure | None:
        if len(self.skeleton) <= _SMALL:
            return _cached_failure(self.skeleton, occupied, box, _NEVER)
        return _failure(self.skeleton, occupied, box, self.facts.deadline)

    def _step(self, failure: Failure, frame: Frame, supposed: Supposition) -> Step:
        return NodeDemands(self, frame, failure.instance, supposed).refute(failure.why)


def _failure(
    skeleton: Skeleton, occupied: Occupied | None, box: Box, deadline: Deadline
) -> Failure | None:
    """Why the node has no label in the box. A root has no sides that could be `occupied`."""
    if occupied is None:
        instance = instance_of(skeleton)
    else:
        instance = instance_of(closed(skeleton, occupied, (box[0] or 0, box[1] or 0)))
        for face, state in enumerate(box):
            if state is None:
                instance.demands[face] = ANY
    found = orient(instance.demands, instance.ends, deadline)
    return Failure(instance, found) if isinstance(found, Infeasible) else None


_cached_failure = lru_cache(maxsize=1 << 12)(_failure)
