"""The engine `exact`: statements 1 to 4 of the paper's main theorem, and docs/theorem.md."""

from exact.few_bridges import FewBridges
from exact.fixed import bridgeless_instance, connected_instance, shared_block_faces
from exact.scope import declined, not_covered, takes_one_pass
from exact.tree import LabelSets
from subcubic.decomposition.blocks import blocks_of
from subcubic.embedding.plane import Plane
from subcubic.question import Deadline, Flips, Question, Refusal


def choose(plane: Plane, question: Question, deadline: Deadline) -> Flips | Refusal:
    """The vertices to flip so that every stub lies in a face that serves it, or a refusal."""
    if (error := declined(question)) is not None:
        raise error
    k = question.k
    if k == 0:
        return []
    if question.fixed and k < 3:
        instance = connected_instance(plane) if k == 1 else bridgeless_instance(plane)
        return instance.solve(deadline)
    if question.fixed:
        return in_fixed_embedding(plane, deadline).solve()
    if cubic := plane.cubic_component():
        return Refusal((cubic[0],))
    if k == 1:
        return []
    blocks = blocks_of(plane)
    if takes_one_pass(question, plane):
        return LabelSets(blocks, k, may_mirror=True, deadline=deadline).solve()
    few_bridges = FewBridges(blocks, deadline)
    if few_bridges.applies():
        return few_bridges.solve()
    raise not_covered(
        "this graph is not 2-connected, and k = 3 for a variable embedding is NP-complete in "
        "general"
    )


def in_fixed_embedding(plane: Plane, deadline: Deadline) -> LabelSets:
    """For k = 3. A bridge stays in its face and occupies it, as does another component.

    A stub beside a closed corner stays too, but occupies nothing.
    """
    blocks = blocks_of(plane)
    program = LabelSets(blocks, 3, may_mirror=False, deadline=deadline)
    program.pinned = {s: blocks.face[s] for s in blocks.stubs if s in blocks.bridges}
    program.occupied = {*program.pinned.values(), *shared_block_faces(plane, blocks)}
    program.pinned |= {s: blocks.face[s] for s in plane.pinned().intersection(blocks.stubs)}
    return program
