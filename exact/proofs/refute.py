"""Runs the algorithms of `exact` once more, and turns their failure into a refutation."""

from copy import copy
from itertools import product

from exact.engine import in_fixed_embedding
from exact.few_bridges import FewBridges
from exact.fixed import shared_block_faces
from exact.proofs.claims import Claim, Step
from exact.proofs.deduction import Deduction, by_cases
from exact.proofs.faces import FaceDemands, Occupants, SharedWalks, face_of_bridge
from exact.proofs.facts import Facts
from exact.proofs.frames import FixedFrame, Frame, RigidFrame
from exact.proofs.senses import Placed, Placings
from exact.proofs.tree import TreeProof
from exact.tree import LabelSets
from subcubic.decomposition.rings import Node, is_stub, ring_tree


def refutation(facts: Facts) -> Claim | None:
    """The empty clause, if a question that `exact` answers is no and this one implies it.

    So it is never None for a no that `exact` covers. The weaker questions come first, since their
    reasons are plainer.
    """
    k = facts.question.k
    if (found := enclosed_block(facts) or enclosed_piece(facts)) is not None:
        return found
    if facts.question.fixed:
        return _in_fixed_embedding(facts)
    for weaker in range(2, k + 1):
        if (found := _in_any_embedding(facts, weaker)) is not None:
            return found
    return _with_few_bridges(facts) if k == 3 else None


def enclosed_block(facts: Facts) -> Claim | None:
    """The smallest block with too few stubs and bridges to be joined to the rest of H."""
    graph, question = facts.plane.graph, facts.question
    mate = facts.blocks.mate
    blocks: dict[int, list[int]] = {}
    for v, part in enumerate(facts.block_of):
        blocks.setdefault(part, []).append(v)
    for vertices in sorted(blocks.values(), key=len):
        ways_out = sum(mate[s] == s for v in vertices for s in range(3 * v, 3 * v + 3))
        needs_a_vertex = ways_out == 1 or (ways_out == 2 and question.induced)
        if ways_out < question.k and (len(vertices) < graph.n or needs_a_vertex):
            return facts.enclosed(vertices)
    return None


def enclosed_piece(facts: Facts) -> Claim | None:
    """For k = 3, one side of a 2-cut that has no stub and no bridge."""
    if facts.question.k < 3:
        return None
    tree, mate = ring_tree(facts.blocks), facts.blocks.mate
    for node in tree.nodes:
        ends = (s for v in node.vertices for s in range(3 * v, 3 * v + 3))
        # Such a side, if it is as small as can be, is a node with just one ring.
        if node.vertices and sum(tree.link[s] != mate[s] for s in ends) == 2:
            return facts.enclosed(node.vertices)
    return None


def fixed_occupants(frame: Frame) -> Occupants:
    facts = frame.facts
    occupants: Occupants = dict.fromkeys(shared_block_faces(facts.plane, facts.blocks))
    for s in facts.blocks.stubs:
        if s in facts.blocks.bridges:
            occupants[facts.blocks.face[s]] = s
    return occupants


def _with_pinned_stubs(facts: Facts, occupants: Occupants) -> Occupants:
    """In an induced question, a stub that cannot leave its face leads to a vertex there."""
    pinned = facts.plane.pinned() if facts.question.induced else set()
    return {facts.blocks.face[s]: s for s in facts.blocks.stubs if s in pinned} | occupants


def _in_fixed_embedding(facts: Facts) -> Claim | None:
    k, frame = facts.question.k, FixedFrame(facts)
    if k < 2:
        step = SharedWalks(frame).refutation() if k == 1 else None
        return None if step is None else Claim([], step)
    occupants = fixed_occupants(frame)
    needy = _with_pinned_stubs(facts, occupants) if k == 3 else occupants
    if step := FaceDemands(frame, k, range(len(facts.blocks.walks)), needy).refutation():
        return Claim([], step)
    if k == 2:
        return None
    label_sets = in_fixed_embedding(facts.plane, facts.deadline)
    label_sets.solve()
    if label_sets.failed is None:
        return None
    return TreeProof(label_sets, frame, occupants).refutation(label_sets.failed)


def _in_any_embedding(facts: Facts, k: int) -> Claim | None:
    """A bridge counts as a stub. For k = 3 that is only necessary."""
    label_sets = LabelSets(facts.blocks, k, may_mirror=True, deadline=facts.deadline)
    label_sets.solve()
    if label_sets.failed is None:
        return None
    node = label_sets.tree.nodes[label_sets.failed]
    faces = _rigid_faces(node)
    anchors = (s // 3 for f in faces[:1] for s in facts.face(f).slots)
    anchor = next(filter(set(node.vertices).__contains__, anchors), None)
    frame = RigidFrame(facts, node, anchor)
    if step := FaceDemands(frame, k, faces, {}).refutation():
        return frame.by_symmetry(step)
    return TreeProof(label_sets, Frame(facts), {}).refutation(label_sets.failed)


def _rigid_faces(node: Node) -> list[int]:
    """The faces with a stub that are the same in every embedding: they touch no other node."""
    loose = [ring for ring in node.rings if not all(map(is_stub, ring.pieces))]
    if node.parent is not None:
        loose.append(node.parent)
    left_out = {f for ring in loose for f in ring[:2]}
    return list(dict.fromkeys(f for ring in node.rings for f in ring[:2] if f not in left_out))


def _with_few_bridges(facts: Facts) -> Claim | None:
    """Each way to put the bridges of the failing block into faces is a fixed question."""
    label_sets = FewBridges(facts.blocks, facts.deadline)
    if not label_sets.applies():
        return None
    label_sets.solve()
    if label_sets.failed is None:
        return None
    node = label_sets.tree.nodes[label_sets.failed]
    bridges = list(label_sets.bridges_at(node))
    choices = [s // 3 + 1 for s in bridges]
    cases = []
    for literals in product(*((x, -x) for x in choices)):
        frame = RigidFrame(facts, node, pinned=dict(zip(bridges, literals, strict=True)))
        cases.append(_with_bridges_pinned(label_sets, frame))
    state = Deduction([], facts.deadline)
    state.add(*cases, *map(facts.mirror, frame.chosen))
    return Claim([], by_cases(state, choices), Placings(cases))


def _with_bridges_pinned(few: FewBridges, frame: RigidFrame) -> Claim:
    facts, failed = frame.facts, few.failed
    assert failed is not None
    label_sets = copy(few)
    label_sets.pinned = {s: face_of_bridge(facts, s, x) for s, x in frame.pinned.items()}
    label_sets.occupied = set(label_sets.pinned.values())
    occupants: Occupants = {f: s for s, f in label_sets.pinned.items()}

    def prove() -> Step:
        if step := FaceDemands(frame, 3, _rigid_faces(frame.node), occupants).refutation():
            return step
        return Step([], [TreeProof(label_sets, frame, occupants).refutation(failed)])

    return Claim(
        frame.condition(), prove, Placed({s: facts.face(f) for s, f in label_sets.pinned.items()})
    )
