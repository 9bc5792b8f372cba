"""Why a P- or R-node lacks a label: whichever way it lies, its factor instance fails.

This file finds the ways and their failures. node_demands.py turns one failure into a step.
"""

from functools import partial

from exact.orientation import ANY
from exact.proofs.claims import Claim, Step, opposites
from exact.proofs.deduction import Deduction, by_cases
from exact.proofs.frames import RigidFrame
from exact.proofs.node_demands import NodeDemands, NodeParts
from exact.proofs.parts import NOTHING, Part, Supposition
from exact.proofs.ring_proofs import supplies_a_side
from exact.proofs.senses import AsItLies, Box
from exact.skeleton import closed, instance_of


def refute_root(parts: NodeParts) -> Claim:
    """The clause that denies the frame. A root that can flip is taken as the plane shows it."""
    frame, instance = parts.frame, instance_of(parts.skeleton)
    demands = NodeDemands(parts, frame, instance, NOTHING)
    failure = demands.failure()
    assert failure is not None
    if not parts.label_sets.may_mirror:
        return Claim(frame.condition(), demands.refute(failure))
    # The ties are shortest from a vertex near the failure.
    anchor = parts.starts[min(failure.node, len(parts.starts) - 1)] // 3
    rigid = RigidFrame(frame.facts, parts.node, anchor)
    return rigid.by_symmetry(NodeDemands(parts, rigid, instance, NOTHING).refute(failure))


def refute_node(parts: NodeParts, supposed: Supposition) -> Step:
    """Why the node, as a piece of its parent ring, has no label in the supposed box."""
    (whole, box), k = supposed, parts.label_sets.k
    assert whole is not None
    if k == 3 and box == (0, 0):  # The instance does not know of the cut.
        return Step([], [supplies_a_side(whole)])
    occupied, lying = whole.labels.occupied, []
    for frame in parts.frames:
        left, right = in_skeleton = (box[1], box[0]) if frame.mirrored else box
        instance = instance_of(closed(parts.skeleton, occupied, (left or 0, right or 0)))
        for face, state in enumerate(in_skeleton):
            if state is None:
                instance.demands[face] = ANY
        demands = NodeDemands(parts, frame, instance, supposed)
        if (failure := demands.failure()) is None:
            return _refute_label_by_label(whole, box, k)
        if not parts.label_sets.may_mirror:
            return demands.refute(failure)
        sense = AsItLies(parts.node, frame.mirrored)
        lying.append(Claim(opposites(demands.supposed), partial(demands.refute, failure), sense))
    return Step(lying[:1], lying[1:])


def _refute_label_by_label(whole: Part, box: Box, k: int) -> Step:
    """For a box that leaves a state open, and that no single failure rules out."""
    state = Deduction([*whole.within(box), *whole.frame.given], whole.frame.facts.deadline)
    if k == 3:
        state.add(supplies_a_side(whole))
    state.add(*map(whole.lacks, whole.labels_within(box, k)))
    return by_cases(state, [side.levels[0] for side in whole.sides if side.levels])
