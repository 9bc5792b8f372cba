"""The pieces that have no other piece inside, and what such a piece demands by itself."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from certifier.evidence.cases.embedded import Embedding
from exact.proofs.claims import Claim
from exact.proofs.deduction import Deduction
from exact.proofs.facts import Facts
from exact.proofs.frames import RigidFrame, along_side
from exact.proofs.refute import rings_to_others
from exact.proofs.senses import Piece
from subcubic.budget import Budget
from subcubic.decomposition.rings import Node
from subcubic.embedding.slots import slots_of, third_slot

_LARGEST = 16  # vertices. That bounds the search within one, so it needs no budget.
_NO_LIMIT = 1 << 60


class OuterStub(NamedTuple):
    """A stub or bridge on the left (0) or right (1) side of a piece, as the plane shows it."""

    slot: int
    side: int
    outward: int  # the literal that it goes out of the piece, unless that is flipped


class Leaf:
    """A node with the stubs on its edges, if it hangs on two edges and no other node hangs in it.

    Its left face enters it by `ends.enter`. A flip exchanges its two sides.
    """

    def __init__(self, facts: Facts, node: Node, ends: Piece, open_slots: list[int]) -> None:
        self.facts, self.node, self.ends, self.open_slots = facts, node, ends, open_slots
        self.vertices = sorted([*node.vertices, *(s // 3 for s in open_slots)])
        self.outer: list[OuterStub] = []
        for side, (first, last) in enumerate((ends, reversed(ends))):
            for enter, leave in along_side(facts, first, last):
                if (off := third_slot(enter, leave)) in open_slots:
                    self.outer.append(OuterStub(off, side, facts.turn(enter, off)))

    @cached_property
    def frames(self) -> dict[bool, RigidFrame]:
        """By whether the leaf is flipped."""
        return {x: RigidFrame(self.facts, self.node, mirrored=x) for x in (False, True)}

    @property
    def unflipped(self) -> int:
        """The literal that says so."""
        return self.frames[False].chosen[0]

    def ties(self) -> Iterator[Claim | None]:
        return (frame.tie(v) for frame in self.frames.values() for v in self.node.vertices)

    def refutation(self, supposed: Sequence[int], flipped: bool) -> Claim | None:
        """A clause against these literals and this position, by the faces and cuts of the leaf."""
        facts, frame, inside = self.facts, self.frames[flipped], set(self.vertices)
        budget = Budget(facts.deadline, _NO_LIMIT)
        embedding = Embedding(facts, inside if flipped else set(), self.vertices, budget)
        state = Deduction([*frame.chosen, *supposed], facts.deadline)
        state.add(*map(frame.tie, self.node.vertices))
        embedding.state_demands(state, facts.question.k, may_pass=inside.__contains__)
        return embedding.refutation(state)


def small_leaves(facts: Facts, focus: Collection[int]) -> Iterator[Leaf]:
    """Those with a vertex in the focus."""
    face, mate = facts.blocks.face, facts.blocks.mate
    for node in facts.tree.nodes:
        if not 0 < len(node.vertices) <= _LARGEST or len(links := rings_to_others(node)) != 1:
            continue
        open_slots = [s for ring in node.rings if ring is not links[0] for s in ring.pieces]
        vertices = [*node.vertices, *(s // 3 for s in open_slots)]
        if len(vertices) <= _LARGEST and any(v in focus for v in vertices):
            slots = slots_of(node.vertices)
            enter = next(s for s in slots if (face[mate[s]], face[s]) == links[0][:2])
            yield Leaf(facts, node, Piece(enter, facts.tree.link[enter]), open_slots)


def but_one_node_in_each_block(facts: Facts, leaves: list[Leaf]) -> list[Leaf]:
    """If all nodes of a block are among the leaves, the largest is left out."""
    nodes = (node for node in facts.tree.nodes if node.vertices)
    others = Counter(facts.block_of[node.vertices[0]] for node in nodes)
    kept = []
    for leaf in sorted(leaves, key=lambda leaf: len(leaf.vertices)):
        block = facts.block_of[leaf.vertices[0]]
        others[block] -= 1
        if others[block]:
            kept.append(leaf)
    return kept
