"""Refutes one embedding by supposing where edges go, with the cases that end soonest."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from certifier.evidence.cases.pruning import pruned
from exact.proofs.claims import Claim
from exact.proofs.deduction import Deduction


class _Trial(NamedTuple):
    """What supposing a literal leads to. Of two trials, the smaller makes the better first case."""

    survives: bool
    cost: int  # the steps up to the conflict; or, without one, minus the literals that it forces
    literal: int


class Lookahead:
    """`choices` has a literal for each edge that may be supposed to go here or there. `shortage`
    gives a conflict that only counting shows, if there is one.
    """

    def __init__(
        self, state: Deduction, choices: Sequence[int], shortage: Callable[[], Claim | None]
    ) -> None:
        self.state, self.choices, self.shortage = state, choices, shortage
        self._is_choice = set(choices)

    def refutation(self, sense: object) -> Claim | None:
        """A clause against the first suppositions; None if all claims can be met."""
        if (conflict := self._conflict_by_cases()) is None:
            return None
        return pruned(self.state.lemma(conflict, sense), self._is_choice)

    def _conflict_by_cases(self) -> Claim | None:
        state = self.state
        while (conflict := state.propagate() or self.shortage()) is None:
            undecided = [x for x in self.choices if state.is_open(x)]
            if not undecided:
                return None
            state.suppose(self._best_case(undecided))
            if (conflict := self._conflict_by_cases()) is None:
                return None
            lemma = pruned(state.lemma_of_case(conflict), self._is_choice)
            state.drop_case()
            if (conflict := state.learn(lemma)) is not None:
                break
        return conflict

    def _best_case(self, undecided: list[int]) -> int:
        """Best is an edge that fails in both faces, then one that fails in one."""
        ranked = []
        for x in undecided:
            first, second = sorted([self._try(x), self._try(-x)])
            survivors = first.survives + second.survives
            cost = first.cost if survivors == 1 else first.cost + second.cost
            ranked.append((survivors, cost, first.literal))
        return min(ranked)[-1]

    def _try(self, literal: int) -> _Trial:
        state = self.state
        known = len(state.true)
        state.suppose(literal)
        if (conflict := state.propagate() or self.shortage()) is None:
            trial = _Trial(survives=True, cost=known - len(state.true), literal=literal)
        else:
            reasons = state.step_to([conflict]).reasons
            told = sum(reason.sense is not None for reason in reasons)
            trial = _Trial(survives=False, cost=told, literal=literal)
        state.drop_case()
        return trial
