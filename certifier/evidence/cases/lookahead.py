"""Refutes one embedding by supposing where edges go, with the cases that end soonest."""

from collections.abc import Callable, Collection
from functools import partial
from typing import NamedTuple

from certifier.evidence.cases.pruning import pruned
from exact.proofs.claims import Claim
from exact.proofs.deduction import Deduction


class _Trial(NamedTuple):
    """What supposing a literal leads to. Of two trials, the smaller makes the better first case."""

    survives: bool
    cost: int  # the steps up to the conflict; or, without one, minus the literals that it forces
    literal: int


def refuted(
    state: Deduction, choices: Collection[int], shortage: Callable[[], Claim | None]
) -> Claim | None:
    """A clause against the first suppositions; None if all claims can be met.

    `choices` has a literal for each edge that may be supposed to go here or there. `shortage`
    gives a conflict that only counting shows, if there is one.
    """
    while True:
        if (conflict := state.propagate() or shortage()) is not None:
            if (conflict := state.back_up(conflict, pruned)) is not None:
                return pruned(state.lemma(conflict))
        elif undecided := list(filter(state.is_open, choices)):
            state.suppose(_best_case(undecided, partial(_try, state, shortage)))
        else:
            return None


def _best_case(undecided: list[int], tried: Callable[[int], _Trial]) -> int:
    """Best is an edge that fails in both faces, then one that fails in one."""
    ranked = []
    for x in undecided:
        first, second = sorted([tried(x), tried(-x)])
        survivors = first.survives + second.survives
        cost = first.cost if survivors == 1 else first.cost + second.cost
        ranked.append((survivors, cost, first.literal))
    return min(ranked)[-1]


def _try(state: Deduction, shortage: Callable[[], Claim | None], literal: int) -> _Trial:
    known = len(state.true)
    state.suppose(literal)
    if (conflict := state.propagate() or shortage()) is None:
        trial = _Trial(survives=True, cost=known - len(state.true), literal=literal)
    else:
        told = sum(reason.sense is not None for reason in state.step_to([conflict]).reasons)
        trial = _Trial(survives=False, cost=told, literal=literal)
    state.drop_case()
    return trial
