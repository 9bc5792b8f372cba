"""Chooses cases for the rules that they cover, the most telling first."""

import heapq
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from crosscheck.generators.oracles.rules import Rules
from subcubic.graph import Graph

_REPEAT = 0.3  # what a rule is worth once more, as a share of what it was worth before
_LEAD = 3  # how far one verdict may run ahead of its share
_PAIR_EVERY = 12


@dataclass(slots=True)
class Candidate:
    """`neighbour` is a yes from which the one `edit` makes this no."""

    graph: Graph
    verdict: bool
    family: str
    rules: Rules
    neighbour: Graph | None = None
    edit: str = ""


def choose_cover(pool: list[Candidate], wanted: dict[bool, int]) -> Iterator[tuple[Candidate, str]]:
    """Greedily the case that adds most, with its rule that adds most. The pool must suffice."""
    covered: Counter[str] = Counter()
    rarity = Counter(rule for candidate in pool for rule in candidate.rules)

    def worth(candidate: Candidate, rule: str) -> float:
        return candidate.rules[rule] * _REPEAT ** min(covered[rule], 100)

    def rank(i: int) -> tuple[float, int, int]:
        return -sum(worth(pool[i], rule) for rule in pool[i].rules), pool[i].graph.n, i

    heaps = {v: sorted(rank(i) for i, x in enumerate(pool) if x.verdict == v) for v in wanted}
    taken: Counter[bool] = Counter()
    count, last_pair = sum(wanted.values()), 0
    while taken.total() < count:
        open_verdicts = [
            v
            for v, number in wanted.items()
            if taken[v] < min(number, taken.total() * number / count + _LEAD)
        ]
        for v in open_verdicts:  # Ranks only get worse, so a stale one is a bound.
            while (fresh := rank(heaps[v][0][2])) != heaps[v][0]:
                heapq.heapreplace(heaps[v], fresh)
        best = pool[heapq.heappop(min((heaps[v] for v in open_verdicts), key=lambda h: h[0]))[2]]
        yield best, max(best.rules, key=lambda x: (worth(best, x), -rarity[x]))
        covered.update(best.rules.keys())
        taken[best.verdict] += 1
        due = taken.total() >= last_pair + _PAIR_EVERY and taken[True] < wanted[True]
        if due and best.neighbour is not None:
            text = f"yes, and the record before is this graph after {best.edit}"
            yield Candidate(best.neighbour, True, best.family, {}), text
            taken[True] += 1
            last_pair = taken.total()
