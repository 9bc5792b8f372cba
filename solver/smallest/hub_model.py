"""Is there an H with at most so many new vertices? A model over the hubs, completed on demand.

Its variables are the order at each vertex, and the *arc* from each stub to the next in its hub.
So the hubs are the cycles of a permutation of the stubs.

The cost is counted stub by stub. The least stub of a hub is its *head*. The first stubs from the
head on are *free*: two, as an edge costs nothing; or three if G is to be induced, as a hub of three
is then the cheapest. Each other stub *pays* one unit. The few hubs that need more than their stubs
pay, such as an edge that would be parallel, carry a *surcharge* at their head.

Planarity, connectivity and most surcharges would take too many clauses. Those are added only when
a solution breaks them, and the solver is then asked again.
"""

from collections.abc import Iterator
from itertools import pairwise

from solver.binding import Outcome
from solver.curves.window import Window
from solver.smallest.faults import Cut, small_cuts, twisted_thetas
from solver.smallest.reach import FixedReach, VariableReach
from solver.smallest.state import BARRED, State
from solver.smallest.weighted import WeightedSession
from subcubic.construction.fillings import Hub, turns
from subcubic.embedding.plane import Plane
from subcubic.embedding.slots import slots_of
from subcubic.question import Deadline, Question

_WRITTEN_AT_ONCE = 200  # stubs; a larger model is written in steps
_SURCHARGES = (1, 2, 4)  # the binary digits of a hub's surcharge
_SURCHARGE_FOR_NO_EDGE = 4  # Two stubs that may not be an edge take K4 less an edge.

Steps = Iterator[State | Outcome]
"""A search. It gives OPEN after each step, and at last a state, or REFUTED if there is none."""


def _unflipped(v: int) -> int:
    """The variable that says that the vertex keeps its order."""
    return v + 1


def _as_in(state: State, v: int) -> int:
    """The literal that says that the vertex has the order which it has in this state."""
    return -_unflipped(v) if state.is_flipped(v) else _unflipped(v)


class HubModel(WeightedSession):
    """`arc[s][t]` is the variable of the arc from `s` to `t`, if the two can share a hub."""

    def __init__(self, plane: Plane, question: Question) -> None:
        super().__init__(first_variable=plane.graph.n + 1)
        self.plane, self.question = plane, question
        self.stubs = [s for s, half in enumerate(plane.half) if half < 0]
        self.arc: dict[int, dict[int, int]] = {}
        self.head = {s: self.variable() for s in self.stubs}
        self.paid = {s: self.variable() for s in self.stubs}
        self.surcharge = {(s, size): self.variable() for s in self.stubs for size in _SURCHARGES}
        self.free = 3 if question.induced else 2
        self._follows_head: dict[tuple[int, int], int] = {}

    def _units(self, vertices: int, stubs: int) -> int:
        """What that many stubs pay in all if they are filled with that many vertices."""
        return (3 * vertices - stubs) // 2 if self.question.induced else vertices

    def write(self, deadline: Deadline) -> Steps:
        """The clauses that are there from the start. For a large model, each stub is a step,
        so that the local search need not wait.
        """
        is_large = len(self.stubs) > _WRITTEN_AT_ONCE
        reach = (FixedReach if self.question.fixed else VariableReach)(self.plane, self.stubs)
        arriving: dict[int, list[int]] = {s: [] for s in self.stubs}
        for s in self.stubs:
            partners = [t for t in reach.partners(s) if t != s or self.question.k < 2]
            self.arc[s] = {t: self.variable() for t in partners}
            for t, arc in self.arc[s].items():
                arriving[t].append(arc)
            deadline.check()
            if is_large:
                yield Outcome.OPEN
        # `places[s][i]` says that the stub comes `i` arcs after the head of its hub.
        places = {
            s: [self.head[s], *(self.variable() for _ in range(1, self.free))] for s in self.stubs
        }
        for s, arcs in self.arc.items():
            self.exactly_one(list(arcs.values()))
            self.exactly_one(arriving[s])
            self.add([[self.paid[s], *places[s]]])
            for t in arcs:
                self.add(self._about_arc(s, t, places))
                if isinstance(reach, FixedReach):
                    self.add(self._in_one_face(s, t, reach))
            deadline.check()
            if is_large:
                yield Outcome.OPEN
        self.add(self._about_turns())
        if not is_large:
            self.add(self._against_symmetry(reach))

    def _about_arc(self, s: int, t: int, places: dict[int, list[int]]) -> Iterator[list[int]]:
        arc, back = self.arc[s][t], self.arc[t][s]
        for earlier, later in zip(places[s], places[t][1:], strict=False):
            yield [-arc, -later, earlier]
        # After the last free place, the hub closes or the next stub pays.
        closes = self.head[t] if self.question.induced else back
        yield [-arc, -places[s][-1], closes, self.paid[t]]
        if s != t:
            yield [-arc, -self.head[max(s, t)]]
        if s < t and self._cannot_be_an_edge(s, t):
            way_out = [self.surcharge[s, _SURCHARGE_FOR_NO_EDGE]] if self.question.k < 3 else []
            yield [-arc, -back, *way_out]

    def _cannot_be_an_edge(self, s: int, t: int) -> bool:
        """G is to be induced; or it would be a loop, or parallel to an edge of G."""
        first = s // 3 * 3
        near = [x // 3 for x in self.plane.mate[first : first + 3]]  # A stub is its own mate.
        return self.question.induced or (t // 3 in near and self.plane.graph.n > 2)

    def _in_one_face(self, s: int, t: int, reach: FixedReach) -> Iterator[list[int]]:
        """Whichever face `s` lies in, an arc to `t` needs `t` to lie in the same."""

        def literals_and_faces(stub: int) -> Iterator[tuple[int, int]]:
            unflipped = _unflipped(stub // 3)
            return zip((unflipped, -unflipped), reach.sides[stub], strict=True)

        for lies_there, face in literals_and_faces(s):
            fitting = [literal for literal, other in literals_and_faces(t) if other == face]
            if len(fitting) < 2:
                yield [-self.arc[s][t], -lies_there, *fitting]

    def _about_turns(self) -> Iterator[list[int]]:
        """Which vertices may flip, and which only together, so that G itself stays planar."""
        for v, degree in enumerate(self.plane.graph.degrees()):
            # Flipping a leaf or a lone vertex only renames its stubs.
            if degree < 2 or (degree == 3 and self.question.fixed):
                yield [_unflipped(v)]
        yield from ([_unflipped(s // 3)] for s in sorted(self.plane.pinned()))
        if not self.question.fixed:
            for u, v in Window(self.plane).thetas():
                yield [_unflipped(u), -_unflipped(v)]
                yield [-_unflipped(u), _unflipped(v)]

    def _against_symmetry(self, reach: FixedReach | VariableReach) -> Iterator[list[int]]:
        """Lone vertices in one face are alike, and so are their slots. So they may be taken to be
        in the order in which arcs first lead to them, each by its first slot.
        """
        lone = [v for v, degree in enumerate(self.plane.graph.degrees()) if degree == 0]
        if isinstance(reach, FixedReach):
            lone = [v for v in lone if reach.sides[3 * v] == reach.sides[3 * lone[0]]]
        earlier_stubs = [s for s in self.stubs if s // 3 not in lone]
        for previous, v in zip([None, *lone], lone, strict=False):
            yield from self._reached_in_order(previous, v, earlier_stubs)
            earlier_stubs += range(3 * v, 3 * v + 3)

    def _reached_in_order(
        self, previous: int | None, v: int, stubs: list[int]
    ) -> Iterator[list[int]]:
        """Going through `stubs`, an arc to `v` comes only after one to the previous lone vertex.

        And an arc to a later slot of `v` comes only after one to its first.
        """
        arcs_to_v: list[int] = []  # so far, and to the first slot
        arcs_to_previous: list[int] = []
        for s in stubs:
            arcs = self.arc[s]
            for t in arcs.keys() & range(3 * v, 3 * v + 3):
                if t > 3 * v:
                    yield [-arcs[t], *arcs_to_v]
                if previous is not None and s // 3 != previous:
                    yield [-arcs[t], *arcs_to_previous]
            if 3 * v in arcs:
                arcs_to_v.append(arcs[3 * v])
            if previous is not None and 3 * previous in arcs:
                arcs_to_previous.append(arcs[3 * previous])

    def change_hub(self, s: int, vertices: set[int]) -> None:
        """Ask that the stub lead to none of these vertices, and if it may, by a plain edge."""
        for t, arc in self.arc[s].items():
            if t // 3 in vertices:
                self.add([[-arc]])
            elif not self.question.induced:
                self.add([[-arc, self.arc[t][s]]])

    def at_most(self, most: int, near: State, deadline: Deadline) -> Steps:
        """A sound state that costs no more, sought near the given one."""
        if not self.arc:
            yield from self.write(deadline)
        self.prefer(self._literals_of(near))
        weights = dict.fromkeys(self.paid.values(), 1)
        weights |= {x: size for (_, size), x in self.surcharge.items()}
        limit = self.limit(weights, self._units(most, len(self.stubs)), deadline)
        while (outcome := self.solve_a_little(deadline, [limit])) is not Outcome.REFUTED:
            if outcome is Outcome.SOLVED:
                true = set(self.model())
                state = self._state_of(true)
                if not (clauses := self._broken(state, true)):
                    yield state
                    return
                self.add(clauses)
            yield Outcome.OPEN
        self.add([[-limit]])  # The solver can drop all that rests on this limit.
        yield Outcome.REFUTED

    def _literals_of(self, state: State) -> list[int]:
        literals = [_as_in(state, v) for v in range(self.plane.graph.n)]
        for s, arcs in self.arc.items():
            literals += (arc if state.far[s] == t else -arc for t, arc in arcs.items())
        return literals

    def _state_of(self, true: set[int]) -> State:
        far = list(self.plane.mate)
        for s, arcs in self.arc.items():
            far[s] = next(t for t, arc in arcs.items() if arc in true)
        n = self.plane.graph.n
        turn = turns(n, [v for v in range(n) if -_unflipped(v) in true])
        return State(self.plane, self.question, far, turn)

    def _broken(self, state: State, true: set[int]) -> list[list[int]]:
        """Clauses that every H satisfies, and this solution does not."""
        clauses: list[list[int]] = []
        for hub in state.hubs():
            clauses += self._one_head_only(hub, true)
            clauses += self._surcharged(state, hub, true)
        thetas = list(twisted_thetas(state))
        for arcs, vertices in thetas:
            clauses.append(self._not_all_arcs(state, arcs) + [-_as_in(state, v) for v in vertices])
        if not thetas:  # Cuts are found through the faces, so the state must be planar.
            clauses += (self._crossed(state, cut) for cut in small_cuts(state))
        return clauses

    def _not_all_arcs(self, state: State, stubs: list[int]) -> list[int]:
        """The clause that one of these stubs has another arc than in the state."""
        return [-self.arc[s][state.far[s]] for s in stubs]

    def _one_head_only(self, hub: Hub, true: set[int]) -> Iterator[list[int]]:
        """A second head would make more stubs free. No path of arcs may lead to one."""
        heads = [i for i, s in enumerate(hub) if self.head[s] in true]
        for i, j in pairwise(heads):  # With a variable for each step, these clauses stay few.
            so_far = self.head[hub[i]]
            for s, t in pairwise(hub[i : j + 1]):
                follows = self._follows_head.setdefault((hub[i], t), self.variable())
                yield [-so_far, -self.arc[s][t], follows]
                so_far = follows
            yield [-so_far, -self.head[hub[j]]]

    def _surcharged(self, state: State, hub: Hub, true: set[int]) -> Iterator[list[int]]:
        """If the hub costs more than its stubs pay, it must carry the rest or change."""
        cost = state.cost(hub)
        unpaid = self._units(cost, len(hub)) - max(0, len(hub) - self.free)
        if not unpaid:
            return
        cause = self._with_parallel_edges(state, hub) if len(hub) == 2 else hub
        if cost == BARRED:
            yield self._not_all_arcs(state, cause)
            return
        for size in _SURCHARGES:
            surcharge = self.surcharge[min(hub), size]
            if unpaid & size and surcharge not in true:
                yield [*self._not_all_arcs(state, cause), surcharge]

    def _with_parallel_edges(self, state: State, hub: Hub) -> list[int]:
        """The stubs of all hubs of two between the same vertices, on which its cost depends."""
        ends = {s // 3 for s in hub}
        stubs = [s for s in slots_of(ends) if s in self.arc]
        return [s for s in stubs if state.far[s] // 3 in ends and state.far[state.far[s]] == s]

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
            clause += self._not_all_arcs(state, sorted({*crossing, *cut.through}))
        return clause
