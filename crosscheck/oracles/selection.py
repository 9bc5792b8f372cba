"""Chooses cases for the rules that they cover, the most telling first."""

import heapq
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from crosscheck.oracles.rules import Rules
from subcubic.graphs.graph import Graph

_REPEAT = 0.3  # what a rule is worth once more, as a share of what it was worth before
_MOST_REPEATS = 100  # that are told apart; the worth must not round to zero
_LEAD = 3  # how far one verdict may run ahead of its share
_PAIR_EVERY = 12  # At most once in so many records, a no is followed by its neighbour.


@dataclass(slots=True)
class Candidate:
    """`neighbour` is a yes from which the one `edit` makes this no.

    `padded` is the graph in its final size, if that had to be known early.
    """

    graph: Graph
    verdict: bool
    family: str
    rules: Rules
    neighbour: Graph | None = None
    edit: str = ""
    padded: Graph | None = None


def choose_cover(pool: list[Candidate], wanted: dict[bool, int]) -> Iterator[tuple[Candidate, str]]:
    """Greedily the case that adds most, with its rule that adds most. The pool must suffice."""
    cover = _Cover(pool)
    taken: Counter[bool] = Counter()
    count, last_pair = sum(wanted.values()), 0
    while taken.total() < count:
        open_verdicts = [
            verdict
            for verdict, number in wanted.items()
            if taken[verdict] < min(number, taken.total() * number / count + _LEAD)
        ]
        best, rule = cover.take_best(open_verdicts)
        yield best, rule
        taken[best.verdict] += 1
        pair_is_due = taken.total() >= last_pair + _PAIR_EVERY and taken[True] < wanted[True]
        if pair_is_due and best.neighbour is not None:
            text = f"yes, and the record before is this graph after {best.edit}"
            yield Candidate(best.neighbour, True, best.family, rules={}), text
            taken[True] += 1
            last_pair = taken.total()


class _Rank(NamedTuple):
    """The least is the best: the most worth, and then the smallest graph."""

    negated_worth: float
    vertices: int
    place_in_pool: int


class _Cover:
    """The candidates that are left, in a heap for each verdict.

    A candidate's worth only falls as rules get covered. So a stale rank is a bound, and only the
    top of a heap ever has to be ranked anew.
    """

    def __init__(self, pool: list[Candidate]) -> None:
        self._pool = pool
        self._covered: Counter[str] = Counter()
        self._frequency = Counter(rule for candidate in pool for rule in candidate.rules)
        self._heaps = {
            verdict: sorted(self._rank(i) for i, x in enumerate(pool) if x.verdict == verdict)
            for verdict in (True, False)
        }

    def take_best(self, verdicts: list[bool]) -> tuple[Candidate, str]:
        """With its rule that is worth most, and of those the rarest."""
        heap = self._heaps[min(verdicts, key=self._fresh_top)]
        best = self._pool[heapq.heappop(heap).place_in_pool]
        rule = max(best.rules, key=lambda x: (self._worth(best, x), -self._frequency[x]))
        self._covered.update(best.rules.keys())
        return best, rule

    def _fresh_top(self, verdict: bool) -> _Rank:
        heap = self._heaps[verdict]
        while (fresh := self._rank(heap[0].place_in_pool)) != heap[0]:
            heapq.heapreplace(heap, fresh)
        return fresh

    def _rank(self, place: int) -> _Rank:
        candidate = self._pool[place]
        worth = sum(self._worth(candidate, rule) for rule in candidate.rules)
        return _Rank(-worth, candidate.graph.n, place)

    def _worth(self, candidate: Candidate, rule: str) -> float:
        return candidate.rules[rule] * _REPEAT ** min(self._covered[rule], _MOST_REPEATS)
