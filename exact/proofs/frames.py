"""The order of the edges at the vertices that have no choice, with the claims that prove it."""

from collections.abc import Container, Iterable, Iterator
from functools import partial

from exact.fixed import shared_block_faces
from exact.proofs.claims import Claim, Fact, Step, opposites
from exact.proofs.facts import Facts
from exact.proofs.senses import Embedded, Face
from subcubic.decomposition.rings import Node
from subcubic.embedding.slots import next_slot, previous_slot


class Frame:
    """What is known of the embedding: here, nothing.

    What is proved within a frame holds if the literals in `given` do. `pinned` has, for the slot
    of each bridge or stub whose side is known, the literal that says so. `occupants` has, for each
    face that is known to hold a vertex, the slot of a bridge that leads there, or None for another
    component. If the frame is `mirrored`, the vertices that it ties are flipped.
    """

    given: tuple[int, ...] = ()
    mirrored = False

    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self.pinned: dict[int, int] = {}
        self.occupants: dict[int, int | None] = {}
        self.passing: dict[int, Claim] = {}  # Kept here by `passes_if_empty`, to be proved once.
        self._ties: dict[int, Claim] = {}

    def tie(self, v: int) -> Claim | None:
        """The claim that settles the turn at `v`; None if it has a choice, or if `given` has it."""
        return None

    def ties_around(self, face: Face) -> Iterable[Claim | None]:
        return (self.tie(s // 3) for s in face.slots)

    def need(self, number: int, k: int) -> Claim:
        """What an occupied face needs."""
        facts, face, bridge = self.facts, self.facts.face(number), self.occupants[number]
        if bridge is None:
            return facts.occupied(face)
        return facts.three(face, bridge) if k == 3 else facts.company(face, bridge)

    def condition(self) -> list[int]:
        """What a clause that is proved within the frame needs besides its own literals."""
        return opposites(self.given)


class FixedFrame(Frame):
    """The embedding of the plane itself, which a fixed question keeps, with its closed corners."""

    def __init__(self, facts: Facts) -> None:
        super().__init__(facts)
        blocks = facts.blocks
        self.pinned = {s: s // 3 + 1 for s in (*blocks.bridges, *facts.plane.pinned())}
        self.occupants = dict.fromkeys(shared_block_faces(facts.plane, blocks))
        self.occupants |= {blocks.face[s]: s for s in blocks.stubs if s in blocks.bridges}

    def tie(self, v: int) -> Claim | None:
        if v not in self._ties:
            half, last = self.facts.plane.half, 3 * v + 2
            if min(half[3 * v : 3 * v + 3]) >= 0:
                self._ties[v] = self.facts.given(v)
            elif half[last] < 0 and last in self.pinned:
                self._ties[v] = self.facts.closed(last)
        return self._ties.get(v)


class RigidFrame(Frame):
    """One of the two embeddings of a node: the turn at one vertex settles those at the others.

    Two vertices that are adjacent in the skeleton lie on two faces. The rest of one face is an
    ear of the other, and ties their turns. The smaller face is taken as the ear, so that all ears
    together are of linear length, as the dual graph is sparse.
    """

    def __init__(
        self,
        facts: Facts,
        node: Node,
        anchor: int | None = None,
        mirrored: bool = False,
        pinned: dict[int, int] | None = None,
    ) -> None:
        super().__init__(facts)
        self.node, self.mirrored, self.pinned = node, mirrored, pinned or {}
        self.occupants = {facts.face_entered(s, x): s for s, x in self.pinned.items()}
        anchors = node.vertices[:1] if anchor is None else [anchor]
        self.chosen = [self._turn(v) for v in anchors]
        self.given = (*self.chosen, *self.pinned.values())
        self._came_by = dict.fromkeys(anchors, -1)  # the slot of the link from the parent
        self._found, self._searched = anchors[:], 0

    def by_symmetry(self, step: Step) -> Claim:
        """The empty clause, from a step that refutes this frame: H could be mirrored into it."""
        reasons = [*map(self.facts.mirror, self.chosen), *step.reasons]
        return Claim([], Step(reasons, step.conflict), Embedded([self.node]))

    def _turn(self, v: int) -> int:
        return -(v + 1) if self.mirrored else v + 1

    def tie(self, v: int) -> Claim | None:
        node = self.facts.node_at.get(v)
        if node is None or self.facts.tree.nodes[node] is not self.node or v == self._found[0]:
            return None
        if v not in self._ties:
            self._ties[v] = Claim([-self.chosen[0], self._turn(v)], partial(self._prove_tie, v))
        return self._ties[v]

    def _prove_tie(self, v: int) -> Fact | Step:
        while v not in self._came_by:
            self._search_from(self._found[self._searched])
            self._searched += 1
        s = self._came_by[v]
        ear, earlier = self._ear(s), self.tie(s // 3)
        if earlier is None:
            return ear
        return Step([earlier], [Claim([-self._turn(s // 3), self._turn(v)], ear)])

    def _search_from(self, u: int) -> None:
        """The link to the parent is left out: the pieces of a ring would all use its faces."""
        blocks, link, parent = self.facts.blocks, self.facts.tree.link, self.node.parent
        outer = {parent.left, parent.right} if parent else set()
        for s in range(3 * u, 3 * u + 3):
            v = link[s] // 3
            if v not in self._came_by and {blocks.face[s], blocks.face[link[s]]} != outer:
                self._came_by[v] = s
                self._found.append(v)

    def _ear(self, s: int) -> Fact:
        """The fact that passes the turn on along the link that starts in the slot `s`."""
        blocks, t = self.facts.blocks, self.facts.tree.link[s]
        forwards = len(blocks.walks[blocks.face[s]]) >= len(blocks.walks[blocks.face[t]])
        start, end = (s, t) if forwards else (t, s)
        path = [next_slot(start)]
        while (enter := blocks.mate[path[-1]]) // 3 != end // 3:
            path.append(leaving(self.facts, enter))
        # An ear passes on that it lies within the face, and in the plane it lies outside.
        if forwards != self.mirrored:
            path = [blocks.mate[slot] for slot in reversed(path)]
        return Fact("ear", (self.facts.face(blocks.face[start]), path))


def leaving(facts: Facts, enter: int, flipped: bool = False) -> int:
    """The slot by which a face of a block leaves the vertex again, as the plane shows it or once
    the vertex is flipped.
    """
    turn = previous_slot if flipped else next_slot
    s = turn(enter)
    return turn(s) if facts.blocks.mate[s] == s else s


def along_side(
    facts: Facts, enter: int, leave: int, flipped: Container[int] = ()
) -> Iterator[tuple[int, int]]:
    """The slots by which a face enters and leaves each vertex, once some vertices are flipped."""
    while (s := leaving(facts, enter, enter // 3 in flipped)) != leave:
        yield enter, s
        enter = facts.blocks.mate[s]
    yield enter, leave


def around_face(facts: Facts, first: int, flipped: Container[int]) -> list[int]:
    """The slots by which a face leaves its vertices, from this one on."""
    *others, _ = (s for _, s in along_side(facts, facts.blocks.mate[first], first, flipped))
    return [first, *others]
