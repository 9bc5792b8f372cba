"""The bound rises and the best H shrinks, part by part, until they meet or time is up.

At all times `h` is a valid H, and no H has fewer new vertices than `bound`. So the search may be
cut off anywhere. It counts steps and not seconds, and thus gives the same H on every machine.
"""

import math
import random
from collections.abc import Callable
from contextlib import suppress
from itertools import islice

from solver.binding import Outcome
from solver.smallest.hub_model import HubModel, Steps
from solver.smallest.reach import independent_parts
from solver.smallest.regions import reopened, stubs_near
from solver.smallest.relocate import relocated
from solver.smallest.state import State
from solver.smallest.walk import Walk
from subcubic.embedding.plane import Plane
from subcubic.errors import UnknownVerdictError
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

# The number of new vertices has the parity of the number of stubs, so costs differ by twos.
_COST_STEP = 2

# How the effort is shared. These and the chances below affect only the speed.
_TRIALS_PER_STUB = 12  # in a row without gain, before a walk ends
_STUBS_TRIED_PER_NEW_VERTEX = 5  # in a later walk, which need only mend what was shaken
_MODEL_STEPS_PER_TURN = 40
_STUBS_OF_A_LARGE_PART = 30
_MODEL_STEPS_FOR_A_REGION = 50
_REGION_SIZES = (4, 6, 9, 13)  # in stubs

_CHANCE_TO_GO_UPHILL = 0.2
_CHANCE_TO_MOVE_A_COMPONENT = 0.6
_CHANCE_TO_ASK_FOR_A_CHEAPER_REGION = 0.5

Progress = Callable[[int, int], None]
"""Is told the new vertices of the best H so far, and the bound."""


def minimise(
    plane: Plane, h: Graph, question: Question, deadline: Deadline, progress: Progress
) -> tuple[Graph, int]:
    """An H that is no larger, not yet checked, and a lower bound for its new vertices."""
    search = _Search(plane.graph, h, question, deadline, progress)
    with suppress(UnknownVerdictError):
        search.run(plane)
    return search.h, search.bound


def _counting_bound(stubs: int, question: Question) -> int:
    """A new vertex takes at most three stubs, and changes the parity of what is open."""
    least = math.ceil(stubs / 3) if question.induced else 0
    return least + (least + stubs) % 2


class _Search:
    def __init__(
        self, g: Graph, h: Graph, question: Question, deadline: Deadline, progress: Progress
    ) -> None:
        self.g, self.h, self.question = g, h, question
        self.deadline, self.progress = deadline, progress
        self.bound = 0 if g.n else h.n  # The empty graph comes with its smallest H.
        self.rng = random.Random(0)

    @property
    def count(self) -> int:
        """The new vertices of the best H."""
        return self.h.n - self.g.n

    def run(self, plane: Plane) -> None:
        parts = independent_parts(plane, self.question)
        bounds = [_counting_bound(len(part), self.question) for part in parts]
        self.bound = max(self.bound, sum(bounds))
        if self.count == self.bound:
            return
        walk = Walk(State.of(plane, self.h, self.question), self.rng)
        self._walk(walk, self.bound, _TRIALS_PER_STUB * len(walk.state.stubs))
        state = walk.state
        costs = [state.total_cost(part) for part in parts]
        for i in sorted(range(len(parts)), key=lambda i: len(parts[i])):
            if costs[i] > bounds[i]:
                self._solve_part(reopened(state, self.h, parts[i]), bounds[i])

    def _keep_if_smaller(self, h: Graph) -> None:
        if h.n < self.h.n:
            self.h = h
        self.progress(self.count, self.bound)

    def _cost_elsewhere(self, state: State) -> int:
        """The state of one part has a larger graph than G: the other parts are filled in it."""
        return state.plane.graph.n - self.g.n

    def _walk(self, walk: Walk, bound: int, trials: int) -> None:
        elsewhere = self._cost_elsewhere(walk.state)

        def report() -> None:
            self.progress(min(self.count, elsewhere + walk.cost), self.bound)

        try:
            walk.run(trials, bound, self.deadline, report)
        finally:  # What it has gained is kept even if time runs out.
            if elsewhere + walk.cost < self.count:
                self._keep_if_smaller(walk.state.build())

    def _solve_part(self, state: State, bound: int) -> None:
        """Until the part costs its `bound`. The model and the local search take turns."""
        elsewhere = self._cost_elsewhere(state)
        # The larger the part, the less the model can do, and the more the local search gets to.
        walks_per_turn = 1 + (len(state.stubs) // _STUBS_OF_A_LARGE_PART) ** 2
        steps_per_turn = 1 + _MODEL_STEPS_PER_TURN // walks_per_turn
        with HubModel(state.plane, self.question) as model:
            steps = model.at_most(bound, state, self.deadline)
            while elsewhere + bound < self.count:
                outcome = _advance(steps, steps_per_turn)
                if isinstance(outcome, State):
                    self._keep_if_smaller(outcome.build())
                elif outcome is Outcome.REFUTED:
                    bound += _COST_STEP
                    self.bound += _COST_STEP
                    self.progress(self.count, self.bound)
                    steps = model.at_most(bound, state, self.deadline)
                else:
                    for _ in range(walks_per_turn):
                        if elsewhere + bound < self.count:
                            state = self._explored(state, bound, self.count - elsewhere)

    def _explored(self, state: State, bound: int, best: int) -> State:
        """Shake it and walk on. What costs a little more than the best is kept now and then."""
        walk = Walk(self._shaken(state), self.rng)
        stubs_tried = min(len(state.stubs), _STUBS_TRIED_PER_NEW_VERTEX * best)
        self._walk(walk, bound, _TRIALS_PER_STUB * stubs_tried)
        may_go_uphill = walk.cost <= best + _COST_STEP and self.rng.random() < _CHANCE_TO_GO_UPHILL
        if may_go_uphill or walk.cost <= state.total_cost():
            return walk.state
        return state

    def _shaken(self, state: State) -> State:
        """The state after a change that the walk cannot make."""
        components_can_move = state.plane.component_count > 1 and not self.question.fixed
        if components_can_move and self.rng.random() < _CHANCE_TO_MOVE_A_COMPONENT:
            return relocated(state, self.rng)
        return self._with_a_region_refilled(state)

    def _with_a_region_refilled(self, state: State) -> State:
        """The model fills the region around a costly hub anew, and may turn pieces and bridges.

        It is asked either to save something, or to break up that hub at no extra cost. Without the
        second, the search often sticks on graphs with many blocks.
        """
        rng = self.rng
        costly_hub = rng.choice([hub for hub in state.hubs() if state.cost(hub)])
        near = stubs_near(state, costly_hub[0], rng.choice(_REGION_SIZES), rng)
        region = reopened(state, state.build(), [s for hub in state.hubs(near) for s in hub])
        cost = region.total_cost()
        could_save = cost - _COST_STEP >= _counting_bound(len(region.stubs), self.question)
        with HubModel(region.plane, self.question) as model:
            for _ in model.write(self.deadline):
                pass
            if could_save and rng.random() < _CHANCE_TO_ASK_FOR_A_CHEAPER_REGION:
                cost -= _COST_STEP
            else:
                vertices = {s // 3 for s in costly_hub}
                stubs = [s for s in region.stubs if s // 3 in vertices]
                model.change_hub(rng.choice(stubs), vertices)
            steps = model.at_most(cost, region, self.deadline)
            outcome = _advance(steps, _MODEL_STEPS_FOR_A_REGION)
        if isinstance(outcome, State):
            return State.of(state.plane, outcome.build(), self.question)
        return state


def _advance(steps: Steps, count: int) -> State | Outcome:
    """Go on with the model's search for at most `count` steps."""
    ends = (outcome for outcome in islice(steps, count) if outcome is not Outcome.OPEN)
    return next(ends, Outcome.OPEN)
