"""Runs the algorithms of `exact` once more, and turns their failure into a refutation."""

from copy import copy
from functools import partial
from itertools import product

from exact.engine import in_fixed_embedding
from exact.few_bridges import FewBridges
from exact.proofs.claims import Claim, Step
from exact.proofs.deduction import Deduction, by_cases
from exact.proofs.faces import FaceDemands, refute_shared_walks
from exact.proofs.facts import Facts
from exact.proofs.frames import FixedFrame, Frame, RigidFrame
from exact.proofs.senses import Placings
from exact.proofs.tree import TreeProof
from exact.tree import LabelSets
from subcubic.decomposition.rings import Node, Ring, is_stub
from subcubic.embedding.slots import slots_of


def refutation(facts: Facts) -> Claim | None:
    """The empty clause, if a question that `exact` answers is no and this one implies it.

    So it is never None for a no that `exact` covers.
    """
    k = facts.question.k
    if (found := enclosed_block(facts) or enclosed_piece(facts)) is not None:
        return found
    if facts.question.fixed:
        return _in_fixed_embedding(facts)
    if k >= 2 and (found := _in_any_embedding(facts)) is not None:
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
        ways_out = sum(mate[s] == s for s in slots_of(vertices))
        needs_a_vertex = ways_out == 1 or (ways_out == 2 and question.induced)
        if ways_out < question.k and (len(vertices) < graph.n or needs_a_vertex):
            return facts.enclosed(vertices)
    return None


def enclosed_piece(facts: Facts) -> Claim | None:
    """For k = 3, one side of a 2-cut that has no stub and no bridge."""
    if facts.question.k < 3:
        return None
    for node in facts.tree.nodes:
        # Such a side, if it is as small as can be, is a node with just one ring.
        if node.vertices and len(node.rings) + (node.parent is not None) == 1:
            return facts.enclosed(node.vertices)
    return None


def _in_fixed_embedding(facts: Facts) -> Claim | None:
    k, frame = facts.question.k, FixedFrame(facts)
    if k < 2:
        return refute_shared_walks(frame) if k == 1 else None
    crowded = copy(frame)
    if k == 3 and facts.question.induced:  # A stub that cannot leave its face leads to a vertex.
        pinned = (s for s in facts.blocks.stubs if s in frame.pinned)
        crowded.occupants = {facts.blocks.face[s]: s for s in pinned} | frame.occupants
    if step := FaceDemands(crowded, k, range(len(facts.blocks.walks))).refutation():
        return Claim([], step)
    if k == 2:
        return None
    label_sets = in_fixed_embedding(facts.plane, facts.deadline)
    label_sets.solve()
    if label_sets.failed is None:
        return None
    return TreeProof(label_sets, frame).refutation(label_sets.failed)


def _in_any_embedding(facts: Facts) -> Claim | None:
    """A bridge counts as a stub. For k = 3 that is only necessary."""
    k = facts.question.k
    label_sets = LabelSets(facts.blocks, k, may_mirror=True, deadline=facts.deadline)
    label_sets.solve()
    if label_sets.failed is None:
        return None
    node = label_sets.tree.nodes[label_sets.failed]
    faces = _rigid_faces(node)
    anchors = (s // 3 for f in faces[:1] for s in facts.face(f).slots)
    anchor = next(filter(set(node.vertices).__contains__, anchors), None)
    frame = RigidFrame(facts, node, anchor)
    if step := FaceDemands(frame, k, faces).refutation():
        return frame.by_symmetry(step)
    return TreeProof(label_sets, Frame(facts)).refutation(label_sets.failed)


def rings_to_others(node: Node) -> list[Ring]:
    """The rings at a node that hold another node."""
    below = [ring for ring in node.rings if not all(map(is_stub, ring.pieces))]
    return [*below, node.parent] if node.parent else below


def _rigid_faces(node: Node) -> list[int]:
    """The faces with a stub that are the same in every embedding: they touch no other node."""
    left_out = {f for ring in rings_to_others(node) for f in ring[:2]}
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
        pinned = {s: facts.face_entered(s, x) for s, x in frame.pinned.items()}
        claim = Claim(frame.condition(), partial(_with_bridges_pinned, label_sets, frame, pinned))
        cases.append(({s: facts.face(f) for s, f in pinned.items()}, claim))
    state = Deduction([], facts.deadline)
    state.add(*(claim for _, claim in cases), *map(facts.mirror, frame.chosen))
    return Claim([], by_cases(state, choices), Placings(cases))


def _with_bridges_pinned(few: FewBridges, frame: RigidFrame, pinned: dict[int, int]) -> Step:
    if step := FaceDemands(frame, 3, _rigid_faces(frame.node)).refutation():
        return step
    label_sets = copy(few)
    label_sets.pinned, label_sets.occupied = pinned, set(pinned.values())
    assert few.failed is not None
    return Step([], [TreeProof(label_sets, frame).refutation(few.failed)])
