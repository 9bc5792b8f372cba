"""Follows the faces that a solution gives, and adds the curves that it breaks."""

from collections.abc import Iterator
from typing import NamedTuple

from solver.curves.formula import Formula, WindowFact
from subcubic.embedding.slots import next_slot, previous_slot
from subcubic.question import Question


class _Stretch(NamedTuple):
    """The part of a face from the place `start` on, through `length` vertices."""

    face: int
    start: int
    length: int


class Faces:
    """The faces of H as far as the cycles of G show them: from port to port, or all around.

    Face `f` leaves its vertices by the slots `leaving[f]`, and slot `s` is `leaving[f][place[s]]`
    for `f = face[s]`. The faces from ports come first, in the order of the ports.
    The solution is given by the variables that are `false` in it.
    """

    def __init__(self, formula: Formula, false: set[int]) -> None:
        self.formula, self.false = formula, false
        window = formula.window
        self.deadline = deadline = window.deadline
        self.mate = mate = window.mate
        self.ports = window.ports_on_cycles
        self.turned = turned = [
            t
            for s, x in deadline.paced(zip(range(0, len(mate), 3), formula.unflipped, strict=True))
            for t in ((s + 2, s, s + 1) if x in false else (s + 1, s + 2, s))
        ]
        self.face = face = [-1] * len(mate)
        self.place = place = [0] * len(mate)
        self.leaving: list[list[int]] = []
        for s in (*(turned[p] for p in self.ports), *(s for s, t in enumerate(mate) if s != t)):
            if face[s] < 0:
                f = len(self.leaving)
                leaving: list[int] = []
                while face[s] < 0:
                    face[s], place[s] = f, len(leaving)
                    leaving.append(s)
                    if mate[s] != s:
                        s = turned[mate[s]]
                self.leaving.append(leaving)
                deadline.check()

    def add_broken_curves(self, question: Question) -> None:
        """It adds at least one if any is broken, and linearly many clauses."""
        for f, port in enumerate(self.deadline.paced(self.ports)):
            end = self.leaving[f][-1]
            if end == port:
                around = self.formula.reach(port, self.leaving[f])
                self.formula.add(WindowFact("bridge", (port,)), [-around])
            elif question.k == 3 and self.leaving[self.face[port]][0] == self.turned[end]:
                self._cut_at_ports(port, end, question.induced)
        if question.k == 3:
            self._cut_at_edges()

    def _cut_at_ports(self, a: int, b: int, induced: bool) -> None:
        """One face runs from `a` to `b` and another back. That is right if they are one edge."""
        formula, is_stub = self.formula, self.formula.window.is_stub
        unless: list[int] = []
        if induced or not (is_stub[a] and is_stub[b]):
            if a > b:
                return
            fact = WindowFact("cut", (a, b))
        else:
            before = previous_slot(a) if self.turned[a] == next_slot(a) else next_slot(a)
            is_exit = formula.named.get(("exit", before, a))
            if is_exit is None or is_exit in self.false:
                return
            fact, unless = WindowFact("exit_cut", (before, a, b)), [-is_exit]
        there = formula.reach(a, self.leaving[self.face[b]])
        back = formula.reach(b, self.leaving[self.face[a]])
        formula.add(fact, [*unless, -there, -back])

    def _cut_at_edges(self) -> None:
        """The shortest curves first, and no face is followed more than twice over."""
        allowance = [2 * len(leaving) for leaving in self.leaving]
        meetings = self.deadline.paced(self._double_meetings())
        for pair in sorted(meetings, key=lambda x: x[0].length + x[1].length):
            if all(allowance[f] >= length for f, _, length in pair):
                ends = []
                for f, start, length in pair:
                    allowance[f] -= length
                    around = self.leaving[f]
                    slots = [around[i % len(around)] for i in range(start, start + length + 1)]
                    ends.append((self.mate[slots[0]], slots[1:]))
                (a, there), (c, other) = ends
                rule = "cut" if c == there[-1] else "arcs"
                clause = [-self.formula.reach(a, there), -self.formula.reach(c, other)]
                self.formula.add(WindowFact(rule, (a, there[-1])), clause)

    def _double_meetings(self) -> Iterator[tuple[_Stretch, _Stretch]]:
        """Where two faces share two edges: the stretch of each from one of them to the other."""
        face, mate = self.face, self.mate
        for f, leaving in enumerate(self.deadline.paced(self.leaving)):
            edges = [s for s in leaving if face[mate[s]] > f]
            last = {face[mate[s]]: s for s in edges}
            if len(last) == len(edges):
                continue
            if f < len(self.ports):
                last.clear()  # It does not close up, so its first meeting follows none.
            for s in edges:
                g = face[mate[s]]
                before, last[g] = last.get(g, s), s
                if before != s:
                    (first,) = self._stretch(before, s)
                    back, onward = (mate[s], mate[before]), (mate[before], mate[s])
                    either = self._stretch(*back) + self._stretch(*onward)
                    yield first, min(either, key=lambda stretch: stretch.length)

    def _stretch(self, s: int, t: int) -> list[_Stretch]:
        """The one from `s` to `t`, unless the face ends at a port before."""
        f, length = self.face[s], self.place[t] - self.place[s]
        if length < 0 and f < len(self.ports):
            return []
        return [_Stretch(f, self.place[s], length % len(self.leaving[f]))]
