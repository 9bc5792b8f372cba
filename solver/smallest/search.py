"""The bound rises and the best H shrinks, part by part, until they meet or time is up."""

import random
from collections import deque
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from typing import Literal

from solver.smallest.backends import Backend, Incremental
from solver.smallest.hub_model import HubModel, Steps
from solver.smallest.reach import independent_parts
from solver.smallest.regions import reopened, stubs_near
from solver.smallest.relocate import relocated
from solver.smallest.state import State
from solver.smallest.walk import Walk
from subcubic.errors import UnknownVerdictError
from subcubic.graph import Graph
from subcubic.plane import Plane
from subcubic.question import Deadline, Question

_TRIALS_PER_STUB = 12
_MODEL_STEPS = 40
_ASIDE_STEPS = 50
_REGION_SIZES = (4, 6, 9, 13)


@dataclass(slots=True)
class _Best:
    """No H has fewer new vertices than `bound`, and one with `count` is known."""

    count: int
    bound: int


Progress = Callable[[int, int], None]


def minimise(
    plane: Plane, h: Graph, question: Question, engine: str, deadline: Deadline, progress: Progress
) -> tuple[Graph, int]:
    """An H that is no larger, not yet checked, and a lower bound for its new vertices."""
    search = _Search(plane.graph, h, question, deadline, progress)
    with suppress(UnknownVerdictError):
        search.run(plane, _backend(engine))
    return search.h, search.best.bound


def _backend(engine: str) -> type[Backend]:
    if engine != "cpsat":
        return Incremental
    from solver.smallest.cpsat_backend import Restarting

    return Restarting


def _counting_bound(stubs: int, question: Question) -> int:
    """A new vertex takes at most three stubs, and changes the parity of what is open."""
    least = -(-stubs // 3) if question.induced else 0
    return least + (least + stubs) % 2


class _Search:
    def __init__(
        self, g: Graph, h: Graph, question: Question, deadline: Deadline, progress: Progress
    ) -> None:
        self.g, self.h, self.question = g, h, question
        self.deadline, self.progress = deadline, progress
        self.best = _Best(h.n - g.n, 0 if g.n else h.n)
        self.rng = random.Random(0)

    def run(self, plane: Plane, backend: type[Backend]) -> None:
        question = self.question
        parts = independent_parts(plane, question)
        bounds = [_counting_bound(len(part), question) for part in parts]
        self.best.bound = max(self.best.bound, sum(bounds))
        if self.best.count == self.best.bound:
            return
        walk = Walk(State.of(plane, self.h, question), self.rng)
        self._walk(walk, self.best.bound, _TRIALS_PER_STUB * len(walk.state.stubs))
        state = walk.best_state()
        costs = [sum(map(state.cost, state.hubs(part))) for part in parts]
        for i in sorted(range(len(parts)), key=lambda i: len(parts[i])):
            if costs[i] > bounds[i]:
                self._settle(reopened(state, self.h, parts[i]), bounds[i], backend)

    def _keep(self, h: Graph) -> None:
        if h.n < self.h.n:
            self.h = h
        self.best.count = self.h.n - self.g.n
        self.progress(self.best.count, self.best.bound)

    def _walk(self, walk: Walk, bound: int, trials: int) -> None:
        """Its graph is G, or G with the other parts filled."""
        others = walk.state.plane.graph.n - self.g.n

        def report() -> None:
            self.progress(min(self.best.count, others + walk.best), self.best.bound)

        try:
            walk.run(trials, bound, self.deadline, report)
        finally:
            if others + walk.best < self.best.count:
                self._keep(walk.best_state().build())

    def _settle(self, state: State, bound: int, backend: type[Backend]) -> None:
        """Solve one part. The model and the local search take turns."""
        others = state.plane.graph.n - self.g.n
        # The larger the part, the less the model can do, and the more the local search gets to.
        turns = 1 + (len(state.stubs) // 30) ** 2
        with closing(HubModel(state.plane, self.question, backend)) as model:
            steps = _written_first(model, model.at_most(bound, state, self.deadline), self.deadline)
            while others + bound < self.best.count:
                found = _advance(steps, _MODEL_STEPS // turns + 1)
                if found:
                    self._keep(found.build())
                elif found is False:
                    bound += 2
                    self.best.bound += 2
                    self.progress(self.best.count, self.best.bound)
                    steps = model.at_most(bound, state, self.deadline)
                for _ in range(turns if found is None else 0):
                    if others + bound < self.best.count:
                        state = self._explored(state, bound, self.best.count - others)

    def _explored(self, state: State, bound: int, best: int) -> State:
        """Shake it and walk on. What costs a little more than the best is kept now and then."""
        walk = Walk(self._shaken(state), self.rng)
        self._walk(walk, bound, _TRIALS_PER_STUB * min(len(state.stubs), 5 * best))
        before = sum(map(state.cost, state.hubs()))
        uphill = walk.best <= best + 2 and self.rng.random() < 0.2
        return walk.best_state() if walk.best <= before or uphill else state

    def _shaken(self, state: State) -> State:
        """What the local search cannot do: move a component; or turn pieces and bridges, as the
        model fills a small region around a costly hub in another way.
        """
        rng = self.rng
        if state.plane.component_count > 1 and not self.question.fixed and rng.random() < 0.6:
            return relocated(state, rng)
        costly = rng.choice([hub for hub in state.hubs() if state.cost(hub)])
        near = stubs_near(state, costly[0], rng.choice(_REGION_SIZES), rng)
        region = reopened(state, state.build(), [s for hub in state.hubs(near) for s in hub])
        cost, vertices = sum(map(region.cost, region.hubs())), {s // 3 for s in costly}
        with closing(HubModel(region.plane, self.question, Incremental)) as model:
            deque(model.write(self.deadline), maxlen=0)
            if cost >= 2 + _counting_bound(len(region.stubs), self.question) and rng.random() < 0.5:
                cost -= 2
            else:
                stubs = [s for s in region.stubs if s // 3 in vertices]
                model.change_hub(rng.choice(stubs), vertices)
            found = _advance(model.at_most(cost, region, self.deadline), _ASIDE_STEPS)
        return State.of(state.plane, (found or state).build(), self.question)


def _written_first(model: HubModel, steps: Steps, deadline: Deadline) -> Steps:
    yield from model.write(deadline)
    model.break_symmetry()
    return (yield from steps)


def _advance(steps: Steps, count: int) -> State | Literal[False] | None:
    """The result of a search, or None if it needs more steps than these."""
    try:
        for _ in range(count):
            next(steps)
    except StopIteration as end:
        return end.value or False
    return None
