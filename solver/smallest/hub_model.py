"""Is there an H with at most so many new vertices? A model over the hubs, completed on demand.

Its variables are the order at each vertex, and the *arc* from each stub to the next in its hub. The
first stubs of a hub from its *head* on are free: two, or three if G is to be induced.
Each other stub pays one unit.
"""

from collections.abc import Generator, Iterator
from itertools import count, pairwise

from solver.curves.window import Window
from solver.smallest.backends import Backend
from solver.smallest.faults import Cut, small_cuts, twisted_thetas
from solver.smallest.reach import FixedReach, VariableReach
from solver.smallest.state import BARRED, State
from subcubic.fillings import Hub, turns
from subcubic.plane import Plane
from subcubic.question import Deadline, Question

_WRITTEN_AT_ONCE = 200  # stubs
_SURCHARGES = (1, 2, 4)  # for a hub that takes more than its stubs pay

Steps = Generator[None, None, State | None]


class HubModel:
    """Variable `v + 1` says that vertex `v` is not flipped. Its methods yield after each step."""

    def __init__(self, plane: Plane, question: Question, backend: type[Backend]) -> None:
        self.plane, self.question = plane, question
        self.variable = count(plane.graph.n + 1).__next__
        self.backend = backend(self.variable)
        self.stubs = [s for s, half in enumerate(plane.half) if half < 0]
        self.arc: dict[int, dict[int, int]] = {}
        self.head = {s: self.variable() for s in self.stubs}
        self.paid = {s: self.variable() for s in self.stubs}
        self.surcharge = {(s, size): self.variable() for s in self.stubs for size in _SURCHARGES}
        self.free = 3 if question.induced else 2
        self._follows_head: dict[tuple[int, int], int] = {}

    def _units(self, vertices: int, stubs: int) -> int:
        """What it takes to fill that many stubs with that many vertices, above the least."""
        return (3 * vertices - stubs) // 2 if self.question.induced else vertices

    def write(self, deadline: Deadline) -> Iterator[None]:
        plane, add = self.plane, self.backend.add
        reach = (FixedReach if self.question.fixed else VariableReach)(plane, self.stubs)
        arriving: dict[int, list[int]] = {s: [] for s in self.stubs}
        for s in self.stubs:
            partners = [t for t in reach.partners(s) if t != s or self.question.k < 2]
            self.arc[s] = {t: self.variable() for t in partners}
            for t, arc in self.arc[s].items():
                arriving[t].append(arc)
            deadline.check()
            yield from [None] * (len(self.stubs) > _WRITTEN_AT_ONCE)
        places = {
            s: [self.head[s], *(self.variable() for _ in range(1, self.free))] for s in self.stubs
        }
        for s, arcs in self.arc.items():
            self.backend.exactly_one(list(arcs.values()))
            self.backend.exactly_one(arriving[s])
            add([[self.paid[s], *places[s]]])
            for t, arc in arcs.items():
                add(self._about_arc(s, t, arc, places))
                if isinstance(reach, FixedReach):
                    add(self._in_one_face(s, t, arc, reach))
            deadline.check()
            yield from [None] * (len(self.stubs) > _WRITTEN_AT_ONCE)
        add(self._about_turns())

    def _about_arc(
        self, s: int, t: int, arc: int, places: dict[int, list[int]]
    ) -> Iterator[list[int]]:
        back = self.arc[t][s]
        yield from (
            [-arc, -later, earlier]
            for earlier, later in zip(places[s], places[t][1:], strict=False)
        )
        yield [-arc, -places[s][-1], self.head[t] if self.question.induced else back, self.paid[t]]
        if t < s:  # The head is the least stub of its hub.
            yield [-arc, -self.head[s]]
        elif t > s:
            yield [-arc, -self.head[t]]
        near = [x // 3 for x in self.plane.mate[s // 3 * 3 : s // 3 * 3 + 3]]
        if s < t and (self.question.induced or (t // 3 in near and self.plane.graph.n > 2)):
            yield [-arc, -back] + ([self.surcharge[s, 4]] if self.question.k < 3 else [])

    def _in_one_face(self, s: int, t: int, arc: int, reach: FixedReach) -> Iterator[list[int]]:
        for sign, f in zip((1, -1), reach.sides[s], strict=True):
            fitting = [x for x, g in zip((1, -1), reach.sides[t], strict=True) if f == g]
            if len(fitting) < 2:
                yield [-arc, -sign * (s // 3 + 1), *(x * (t // 3 + 1) for x in fitting)]

    def _about_turns(self) -> Iterator[list[int]]:
        """Flipping a leaf or a lone vertex only renames its stubs."""
        degrees = self.plane.graph.degrees()
        for v, degree in enumerate(degrees):
            if degree < 2 or (degree == 3 and self.question.fixed):
                yield [v + 1]
        for u, v in () if self.question.fixed else Window(self.plane).thetas():
            yield from ([u + 1, -(v + 1)], [-(u + 1), v + 1])

    def close(self) -> None:
        self.backend.close()

    def break_symmetry(self) -> None:
        """Lone vertices in one face are alike, and so are their slots. So they may be taken to be
        in the order in which arcs first lead to them, each by its first slot.
        """
        graph = self.plane.graph
        lone = [v for v, degree in enumerate(graph.degrees()) if degree == 0]
        if not lone or len(self.stubs) > _WRITTEN_AT_ONCE:
            return
        if self.question.fixed:
            sides = FixedReach(self.plane, self.stubs).sides
            lone = [v for v in lone if sides[3 * v] == sides[3 * lone[0]]]
        order = [s for s in self.stubs if s // 3 not in lone]
        for previous, v in zip([None, *lone], lone, strict=False):
            reached: dict[int | None, list[int]] = {v: [], previous: []}
            for s in order:
                for t in self.arc[s].keys() & range(3 * v, 3 * v + 3):
                    if t > 3 * v:
                        self.backend.add([[-self.arc[s][t], *reached[v]]])
                    if previous is not None and s // 3 != previous:
                        self.backend.add([[-self.arc[s][t], *reached[previous]]])
                for w, arcs in reached.items():
                    arcs += [x for t, x in self.arc[s].items() if w is not None and t == 3 * w]
            order += range(3 * v, 3 * v + 3)

    def change_hub(self, s: int, vertices: set[int]) -> None:
        """Ask that the stub lead to none of these vertices, and if it may, by a plain edge."""
        for t, arc in self.arc[s].items():
            if t // 3 in vertices:
                self.backend.add([[-arc]])
            elif not self.question.induced:
                self.backend.add([[-arc, self.arc[t][s]]])

    def at_most(self, most: int, near: State, deadline: Deadline) -> Steps:
        """A sound state that costs no more, sought near the given one; or None if there is none."""
        n, turn = self.plane.graph.n, near.turn
        literals = [v + 1 if turn[3 * v] == 3 * v + 1 else -(v + 1) for v in range(n)]
        for s, arcs in self.arc.items():
            literals += (arc if near.far[s] == t else -arc for t, arc in arcs.items())
        self.backend.prefer(literals)
        weights = dict.fromkeys(self.paid.values(), 1)
        weights |= {x: size for (_, size), x in self.surcharge.items()}
        self.backend.limit(weights, self._units(most, len(self.stubs)), deadline)
        while (true := (yield from self.backend.solve(deadline))) is not None:
            far = list(self.plane.mate)
            for s, arcs in self.arc.items():
                far[s] = next(t for t, arc in arcs.items() if arc in true)
            n = self.plane.graph.n
            turn = turns(n, [v for v in range(n) if -(v + 1) in true])
            state = State(self.plane, self.question, far, turn)
            if not (clauses := self._broken(state, true)):
                return state
            self.backend.add(clauses)
            yield
        return None

    def _broken(self, state: State, true: set[int]) -> list[list[int]]:
        """Clauses that every H satisfies, and this solution does not."""
        clauses = [c for hub in state.hubs() for c in self._underpaid(state, hub, true)]
        thetas = list(twisted_thetas(state))
        for arcs, vertices in thetas:
            turned = [-(v + 1) if state.turn[3 * v] == 3 * v + 1 else v + 1 for v in vertices]
            clauses.append(self._none_of(state, arcs) + turned)
        if not thetas:
            clauses += (self._crossed(state, cut) for cut in small_cuts(state))
        return clauses

    def _none_of(self, state: State, stubs: list[int]) -> list[int]:
        return [-self.arc[s][state.far[s]] for s in stubs]

    def _underpaid(self, state: State, hub: Hub, true: set[int]) -> Iterator[list[int]]:
        heads = [i for i, s in enumerate(hub) if self.head[s] in true]
        for i, j in pairwise(heads):  # With a variable for each step, these clauses stay few.
            so_far = self.head[hub[i]]
            for s, t in pairwise(hub[i : j + 1]):
                follows = self._follows_head.setdefault((hub[i], t), self.variable())
                yield [-so_far, -self.arc[s][t], follows]
                so_far = follows
            yield [-so_far, -self.head[hub[j]]]
        cost = state.cost(hub)
        if not (extra := self._units(cost, len(hub)) - max(0, len(hub) - self.free)):
            return
        cause = hub
        if len(hub) == 2:  # It may be parallel to another new edge.
            u, v = (s // 3 for s in hub)
            cause = [s for w in {u, v} for s in range(3 * w, 3 * w + 3) if s in self.arc]
            cause = [
                s for s in cause if state.far[s] // 3 in (u, v) and state.far[state.far[s]] == s
            ]
        if cost == BARRED:
            yield self._none_of(state, cause)
        for size in _SURCHARGES if cost < BARRED else ():
            if extra & size and self.surcharge[min(hub), size] not in true:
                yield [*self._none_of(state, cause), self.surcharge[min(hub), size]]

    def _crossed(self, state: State, cut: Cut) -> list[int]:
        """One more arc must cross the cut, or those at the two stubs in it must change."""
        inside = cut.inside
        clause = [
            arc
            for s, arcs in self.arc.items()
            for t, arc in arcs.items()
            if s // 3 in inside and t // 3 not in inside and state.far[s] != t
        ]
        if cut.through:
            crossing = [
                s for s in self.stubs if (s // 3 in inside) != (state.far[s] // 3 in inside)
            ]
            clause += self._none_of(state, sorted({*crossing, *cut.through}))
        return clause
