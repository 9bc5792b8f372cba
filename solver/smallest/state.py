"""An H with each component of its new vertices contracted to a hub."""

from collections.abc import Iterable
from typing import Self

from subcubic.construction.fillings import Hub, fill_hubs, filling_size
from subcubic.embedding.plane import Plane
from subcubic.embedding.slots import next_slot
from subcubic.graphs.graph import Graph
from subcubic.question import Question

BARRED = 1 << 30  # the cost of a hub that has too few stubs for any k-connected filling


class State:
    """A face that leaves G by the slot `s` comes back by `far[s]`, and goes on by `turn[far[s]]`.

    So `far` is the mate of an edge, and the next stub around a hub. `turn` is the next slot
    clockwise at the same vertex; it differs from the plane's own order at a flipped vertex.
    """

    def __init__(self, plane: Plane, question: Question, far: list[int], turn: list[int]) -> None:
        self.plane, self.question, self.far, self.turn = plane, question, far, turn
        self.stubs = [s for s, half in enumerate(plane.half) if half < 0]

    @classmethod
    def of(cls, plane: Plane, h: Graph, question: Question) -> Self:
        """The first vertices and edges of H are those of the plane's graph."""
        assert h.rotation is not None
        whole, given = Plane.from_rotation(h, h.rotation), len(plane.half)
        own = []  # for each slot of H at a vertex of G, that of the plane
        for first in range(0, given, 3):
            free = (s for s in range(first, first + 3) if plane.half[s] < 0)
            for half in whole.half[first : first + 3]:
                is_of_g = half < len(plane.graph.ends)
                own.append(plane.slot[half] if is_of_g else next(free))
        far, turn = [0] * given, [0] * given
        for s, t in enumerate(whole.mate[:given]):
            while t >= given:  # Follow the face through the new vertices.
                t = whole.mate[next_slot(t)]
            far[own[s]], turn[own[s]] = own[t], own[next_slot(s)]
        return cls(plane, question, far, turn)

    def hub(self, start: int) -> Hub:
        far, found = self.far, [start]
        while (s := far[found[-1]]) != start:
            found.append(s)
        return found

    def hubs(self, stubs: Iterable[int] | None = None) -> list[Hub]:
        """Those of the given stubs, or all; each once."""
        seen: set[int] = set()
        found = []
        for s in self.stubs if stubs is None else stubs:
            if s not in seen:
                found.append(self.hub(s))
                seen.update(found[-1])
        return found

    def cost(self, hub: Hub) -> int:
        size = filling_size(hub, self.far, self.plane, self.question)
        return BARRED if size and len(hub) < self.question.k else size

    def total_cost(self, stubs: Iterable[int] | None = None) -> int:
        """Of the hubs of the given stubs, or of all."""
        return sum(map(self.cost, self.hubs(stubs)))

    def is_flipped(self, v: int) -> bool:
        return self.turn[3 * v] != 3 * v + 1

    def build(self) -> Graph:
        """The H in which each hub has its smallest filling."""
        flipped = [v for v in range(self.plane.graph.n) if self.is_flipped(v)]
        return fill_hubs(self.plane, self.hubs(), self.question, flipped)
