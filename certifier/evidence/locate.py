"""Where in a graph that is no the cause is likely to lie. It is a hint, and proves nothing."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import islice

from exact.engine import choose
from solver.sat import core_vertices
from subcubic.embedding.plane import Plane
from subcubic.embedding.slots import slots_of
from subcubic.errors import NotCoveredError
from subcubic.question import Deadline, Question, Refusal

_FEW = 8


def failure_site(plane: Plane, question: Question, deadline: Deadline) -> list[int]:
    """Vertices near the cause: where `exact` fails if it applies, else the solver's core."""
    if cubic := plane.cubic_component():
        inside = set(cubic)
        beside_others = [v for group in plane.graph.shared_faces for v, _ in group if v in inside]
        return (beside_others if question.fixed else cubic)[:1]
    try:
        refusal = choose(plane, question, deadline)
    except NotCoveredError:
        return core_vertices(plane, question, deadline)
    return list(refusal.vertices) if isinstance(refusal, Refusal) else []


class Surroundings:
    """The vertices around some seeds. A component is near to the faces that it is in."""

    def __init__(self, plane: Plane, question: Question, seeds: Sequence[int]) -> None:
        self.plane, self.fixed, self.seeds = plane, question.fixed, seeds
        self._next_in_group: dict[int, int] = {}  # for a shared walk, a slot of another in its face
        for group in plane.graph.shared_faces if question.fixed else ():
            slots = list(map(plane.corner_slot, group))
            for i, s in enumerate(slots):
                self._next_in_group[plane.face[s]] = slots[i - 1]

    def by_distance(self) -> list[int]:
        """All vertices. Unless the embedding is fixed, any other component can stand for all."""
        plane, seeds = self.plane, list(self.seeds)
        if seeds and not self.fixed and plane.component_count > 1:
            component, members = plane.components()
            seeds.append(members[component[seeds[0]] - 1][0])
        return list(dict.fromkeys([*self._ball(seeds), *range(plane.graph.n)]))

    def window(self, size: int) -> list[int]:
        """At most about `size`, found without a look at the rest of a large graph.

        Half are a ball. The other half are whole faces, since a long one leaves every small ball.
        """
        seeds = [*self._few_exits(self.seeds[0]), *self.seeds[: size // 2]]
        found = dict.fromkeys(islice(self._ball(seeds), size // 2))
        for walk in self._faces(seeds, size // 2):
            found.update(dict.fromkeys(s // 3 for s in walk))
            if len(found) >= size:
                break
        return list(found)

    def _few_exits(self, v: int) -> list[int]:
        """The stubs by which the part at `v` can be left, however far away, if they are few."""
        plane = self.plane
        if self.fixed:
            shared = [s for s in range(3 * v, 3 * v + 3) if plane.face[s] in self._next_in_group]
            shared += [self._next_in_group[plane.face[s]] for s in shared]
            parts = [[t // 3 for t in plane.walks[plane.face[s]]] for s in shared]
        else:
            component, members = plane.components()
            parts = [members[component[v]]] if len(members) > 1 else []
        found = []
        for part in parts:
            with_stub = (w for w in part if min(plane.half[3 * w : 3 * w + 3]) < 0)
            if len(exits := list(islice(with_stub, _FEW + 1))) <= _FEW:
                found += exits or part[:1]
        return found

    def _ball(self, seeds: list[int]) -> Iterator[int]:
        mate, face = self.plane.mate, self.plane.face
        order = list(dict.fromkeys(seeds))
        seen = set(order)
        for v in order:
            yield v
            for s in range(3 * v, 3 * v + 3):
                for w in (mate[s] // 3, self._next_in_group.get(face[s], s) // 3):
                    if w not in seen:
                        seen.add(w)
                        order.append(w)

    def _faces(self, seeds: list[int], longest: int) -> Iterator[list[int]]:
        """Those at the seeds, then their neighbours, and so on; in each layer, short ones first."""
        mate, face, walks = self.plane.mate, self.plane.face, self.plane.walks
        waiting: list[tuple[int, int, int]] = []
        seen: set[int] = set()

        def reach(s: int, layer: int) -> None:
            if (f := face[s]) not in seen and len(walks[f]) <= longest:
                seen.add(f)
                heappush(waiting, (layer, len(walks[f]), f))

        for s in slots_of(seeds):
            reach(s, 0)
        while waiting:
            layer, _, f = heappop(waiting)
            yield walks[f]
            if f in self._next_in_group:
                reach(self._next_in_group[f], layer)
            for s in walks[f]:
                reach(mate[s], layer + 1)
