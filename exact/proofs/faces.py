"""Refutations that look at faces and stubs alone: no piece is flipped, and no 2-cut matters."""

from collections.abc import Iterable
from functools import partial

from exact.fixed import connected_instance
from exact.orientation import AFTER_GAIN, ANY, AT_LEAST_2, AT_LEAST_3, NOT_1
from exact.proofs.claims import Claim, Fact
from exact.proofs.deduction import Deduction
from exact.proofs.demands import Demands
from exact.proofs.facts import Facts
from exact.proofs.frames import Frame
from exact.proofs.senses import Face, Occupied
from subcubic.embedding.slots import next_slot, previous_slot

Occupants = dict[int, int | None]
"""For each occupied face of a block, the slot of an edge that leads to a vertex in it, such as a
bridge; or None for another component.
"""


def face_of_bridge(facts: Facts, slot: int, literal: int) -> int:
    return facts.blocks.face[slot if literal > 0 else previous_slot(slot)]


def need_of_occupied(facts: Facts, number: int, bridge: int | None, k: int) -> Claim:
    face = facts.face(number)
    if bridge is None:
        return facts.occupied(face)
    return facts.three(face, bridge) if k == 3 else facts.company(face, bridge)


class FaceDemands(Demands):
    """The paper's factor instance, on some faces of blocks. For k = 3 it is only necessary."""

    def __init__(self, frame: Frame, k: int, faces: Iterable[int], occupants: Occupants) -> None:
        self.facts, self.frame, self.k, self.occupants = frame.facts, frame, k, occupants
        self.faces = list(faces)
        blocks = self.facts.blocks
        number = {f: i for i, f in enumerate(self.faces)}
        elsewhere = len(number)  # One node stands for all other faces.
        needy = AT_LEAST_3 if k == 3 else AT_LEAST_2
        demands = [needy if f in occupants else NOT_1 for f in self.faces] + [ANY]
        self.stubs: list[int] = []
        self._pinned_in: dict[int, int] = {}  # for some nodes, a slot that is pinned there
        ends: list[int] = []
        for s in blocks.stubs:
            beside = [number.get(blocks.face[t], elsewhere) for t in (s, previous_slot(s))]
            if beside == [elsewhere, elsewhere]:
                continue
            if s in frame.pinned:
                node = number.get(face_of_bridge(self.facts, s, frame.pinned[s]), elsewhere)
                demands[node] = AFTER_GAIN[demands[node]]
                self._pinned_in[node] = s
            else:
                self.stubs.append(s)
                ends += beside
        super().__init__(demands, ends, frame.given, self.facts.deadline)

    def pointing(self, half: int) -> int:
        as_it_lies = self.stubs[half >> 1] // 3 + 1
        return -as_it_lies if half & 1 else as_it_lies

    def face(self, node: int) -> Face:
        return self.facts.face(self.faces[node])

    def state_demand(self, state: Deduction, node: int) -> None:
        if self.faces[node] in self.occupants:
            state.add(*self.need(state, node))
        else:
            facts, face = self.facts, self.face(node)
            state.add(*self.frame.ties_around(face))
            stubs = facts.open_slots(face).items()
            company = {x: partial(facts.company, face, s) for s, x in stubs}
            state.add_family([*facts.inward(face).values()], 2, company)

    def need(self, state: Deduction, node: int) -> list[Claim]:
        f = self.faces[node]
        state.add(*self.frame.ties_around(self.face(node)))
        if f not in self.occupants:  # A free face is hungry only for company.
            return [self.facts.company(self.face(node), self._pinned_in[node])]
        return [need_of_occupied(self.facts, f, self.occupants[f], self.k)]


class SharedWalks(Demands):
    """k = 1 in a fixed embedding: each walk that shares its face needs a stub."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.facts, plane = frame, frame.facts, frame.facts.plane
        instance = connected_instance(plane)
        self.listed = {plane.face[s]: s for s in plane.shared_slots()}
        super().__init__(instance.demands, instance.ends, (), self.facts.deadline)

    def pointing(self, half: int) -> None:
        return None  # No demand has a gap or is above one, so there is no lemma to state.

    def face(self, node: int) -> Face:
        plane = self.facts.plane
        return Face([s for s in plane.walks[node] if plane.mate[s] != s])

    def state_demand(self, state: Deduction, node: int) -> None:
        state.add(*self.need(state, node))

    def need(self, state: Deduction, node: int) -> list[Claim]:
        """A walk that fails has no vertex of degree below 2, and no stub within a bridge."""
        facts, face = self.facts, self.face(node)
        mate, exits = facts.plane.mate, []
        for enter in (mate[s] for s in face.slots):
            for stub in (next_slot(enter), previous_slot(enter)):
                if mate[stub] == stub:
                    exits.append(facts.exit(enter, stub))
                    state.add(self.frame.tie(stub // 3), facts.exit_turn(enter, stub))
        return [Claim(exits, Fact("shared", (mate[self.listed[node]],)), Occupied(face, 1))]
