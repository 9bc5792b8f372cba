"""Refutations that look at faces and stubs alone: no piece is flipped, and no 2-cut matters."""

from collections.abc import Iterable
from functools import partial

from exact.factor import orient
from exact.fixed import connected_instance
from exact.orientation import AFTER_GAIN, ANY, AT_LEAST_2, AT_LEAST_3, NOT_1, Infeasible
from exact.proofs.claims import Claim, Fact
from exact.proofs.deduction import Deduction, by_cases
from exact.proofs.demands import Demands
from exact.proofs.frames import Frame
from exact.proofs.senses import Face, Occupied
from subcubic.embedding.slots import next_slot, previous_slot


class FaceDemands(Demands):
    """The paper's factor instance, on some faces of blocks. For k = 3 it is only necessary."""

    def __init__(self, frame: Frame, k: int, faces: Iterable[int]) -> None:
        self.facts, self.frame, self.k, self.faces = frame.facts, frame, k, list(faces)
        blocks = self.facts.blocks
        number = {f: i for i, f in enumerate(self.faces)}
        elsewhere = len(number)  # One node stands for all other faces.
        needy = AT_LEAST_3 if k == 3 else AT_LEAST_2
        demands = [needy if f in frame.occupants else NOT_1 for f in self.faces] + [ANY]
        self.stubs: list[int] = []
        self._pinned_in: dict[int, int] = {}  # for some nodes, a slot that is pinned there
        ends: list[int] = []
        for s in blocks.stubs:
            beside = [number.get(blocks.face[t], elsewhere) for t in (s, previous_slot(s))]
            if beside == [elsewhere, elsewhere]:
                continue
            if s in frame.pinned:
                node = number.get(self.facts.face_entered(s, frame.pinned[s]), elsewhere)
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
        if self.faces[node] in self.frame.occupants:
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
        if f not in self.frame.occupants:  # A free face is hungry only for company.
            return [self.facts.company(self.face(node), self._pinned_in[node])]
        return [self.frame.need(f, self.k)]


def refute_shared_walks(frame: Frame) -> Claim | None:
    """k = 1 in a fixed embedding: each walk that shares its face needs a stub.

    No demand has a gap or is above one, so a failure is a chain of forced edges. None of its walks
    has a vertex of degree below 2, or a stub within a bridge.
    """
    facts, plane, mate = frame.facts, frame.facts.plane, frame.facts.plane.mate
    instance = connected_instance(plane)
    failure = orient(instance.demands, instance.ends, facts.deadline)
    if not isinstance(failure, Infeasible):
        return None
    listed = {plane.face[s]: s for s in plane.shared_slots()}
    state = Deduction([], facts.deadline)
    for walk in failure.nodes:
        facts.deadline.check()
        face, exits = Face([s for s in plane.walks[walk] if mate[s] != s]), []
        for enter in (mate[s] for s in face.slots):
            for stub in (next_slot(enter), previous_slot(enter)):
                if mate[stub] == stub:
                    exits.append(facts.exit(enter, stub))
                    state.add(frame.tie(stub // 3), facts.exit_turn(enter, stub))
        state.add(Claim(exits, Fact("shared", (mate[listed[walk]],)), Occupied(face, 1)))
    return Claim([], by_cases(state, []))
