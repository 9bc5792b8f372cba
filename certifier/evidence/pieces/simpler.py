"""The graph in which some leaves are contracted to the vertices that stand in for them."""

from collections import Counter
from collections.abc import Collection, Container, Iterator, Sequence

from certifier.evidence.pieces.leaves import but_one_node_in_each_block, small_leaves
from certifier.evidence.pieces.stand_ins import StandIn, stand_in_for
from exact.proofs.facts import Facts
from exact.proofs.frames import along_side
from subcubic.embedding.plane import Plane
from subcubic.embedding.slots import slots_of
from subcubic.graphs.graph import Graph

_MOST_ROUNDS = 4
# A claim about a face is proved by cases, and a leaf with several stubs may double these.
_MOST_WITH_SEVERAL_STUBS = 4  # on one face


class Simpler:
    """`facts` are about the simpler graph, and `before` about the one that it was made from.

    The vertices that stay come first, and keep the order of their slots. Then come those that
    stand in. Each of these has the slot towards `ends.enter` of its leaf, then its stub, and then
    the slot towards `ends.leave`. So unless it is flipped, its stub lies in the leaf's left face.
    `focus` has the vertices that stand for some in the old focus.
    """

    def __init__(self, before: Facts, stand_ins: Sequence[StandIn], focus: Collection[int]) -> None:
        self.before, self.stand_ins = before, stand_ins
        gone = {v for stand_in in stand_ins for v in stand_in.leaf.vertices}
        self.staying = [v for v in range(before.plane.graph.n) if v not in gone]
        self.old_slot: list[int | None] = [*slots_of(self.staying)]
        self.standing: dict[int, tuple[StandIn, int]] = {}  # by vertex, with its place in the row
        for stand_in in stand_ins:
            self._add_vertices(stand_in)
        self.facts = Facts(self._plane(), before.question, before.deadline)
        self.facts.in_no_cut = {
            s for s, old in enumerate(self.old_slot) if old is None or old in before.in_no_cut
        }
        every = range(self.facts.plane.graph.n)
        self.focus = {v for v in every if any(old in focus for old in self.old_vertices(v))}

    def _add_vertices(self, stand_in: StandIn) -> None:
        """The edge between two of them has no old slots, nor has a stub that stands for several."""
        leaf = stand_in.leaf
        for place in range(stand_in.edges):
            self.standing[len(self.old_slot) // 3] = stand_in, place
            self.old_slot += (
                leaf.ends.enter if place == 0 else None,
                leaf.open_slots[0] if stand_in.has_one_stub else None,
                leaf.ends.leave if place == stand_in.edges - 1 else None,
            )

    def _plane(self) -> Plane:
        new_slot = {old: s for s, old in enumerate(self.old_slot) if old is not None}
        edges = [
            (new_slot[s], new_slot[t]) for s, t in self.before.plane.edge_slots() if s in new_slot
        ]
        edges += [(3 * v - 1, 3 * v) for v, (_, place) in self.standing.items() if place]
        slots = [s for edge in edges for s in edge]
        half = [-1] * len(self.old_slot)
        for h, s in enumerate(slots):
            half[s] = h
        return Plane(Graph(len(half) // 3, [s // 3 for s in slots]), half)

    def old_vertices(self, v: int) -> Sequence[int]:
        return self.standing[v][0].leaf.vertices if v in self.standing else [self.staying[v]]

    def old_path(self, slots: Sequence[int], flipped: Container[int] = ()) -> list[int]:
        """A path is the slots by which it leaves its vertices. It passes each leaf on the side
        that lies to its left once these vertices are flipped, unless it ends there.
        """
        path: list[int] = []
        for s in slots:
            if (old := self.old_slot[s]) is None:
                continue
            if s // 3 in self.standing:
                enter = sum(self.standing[s // 3][0].leaf.ends) - old
                path += (leave for _, leave in along_side(self.before, enter, old, flipped))
            else:
                path.append(old)
        return path


def simplifications(facts: Facts, focus: Collection[int]) -> Iterator[list[Simpler]]:
    """Chains of ever simpler graphs: by the leaves with one stub, and then by all, if there are
    more. A leaf with several stubs may offer less than its vertices do, and a no may need that.
    """
    if facts.question.fixed or facts.question.k < 2:
        return
    if chain := _chain(facts, focus, several_stubs=False):
        yield chain
    chain = _chain(facts, focus, several_stubs=True)
    if not loses_nothing(chain):
        yield chain


def loses_nothing(chain: Sequence[Simpler]) -> bool:
    return all(stand_in.has_one_stub for simpler in chain for stand_in in simpler.stand_ins)


def _chain(facts: Facts, focus: Collection[int], several_stubs: bool) -> list[Simpler]:
    """Leaves first: once these are vertices, the pieces around them are leaves."""
    chain: list[Simpler] = []
    while len(chain) < _MOST_ROUNDS and (stand_ins := _stand_ins(facts, focus, several_stubs)):
        chain.append(simpler := Simpler(facts, stand_ins, focus))
        facts, focus = simpler.facts, simpler.focus
    return chain


def _stand_ins(facts: Facts, focus: Collection[int], several_stubs: bool) -> list[StandIn]:
    found, on_face = {}, Counter[int]()
    for leaf in small_leaves(facts, focus):
        if len(leaf.open_slots) > 1:
            faces = [facts.blocks.face[s] for s in leaf.ends]
            if not several_stubs or any(on_face[f] == _MOST_WITH_SEVERAL_STUBS for f in faces):
                continue
            on_face.update(faces)
        if (stand_in := stand_in_for(leaf)) is not None:
            found[leaf] = stand_in
    return [found[leaf] for leaf in but_one_node_in_each_block(facts, list(found))]
