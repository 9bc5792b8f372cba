"""Collects the constraints of a model, as clauses. Literals are DIMACS integers."""

from collections.abc import Callable
from itertools import combinations, count

_SPELL_OUT_UP_TO = 8  # literals; more than that get a counter


class Builder:
    """`variable()` makes a variable, and `clause(literals)` asks that one of the literals hold.

    Both are built-in callables, because a model calls them millions of times. The clauses go to the
    `sink` if there is one, which saves much memory, and else into `clauses`.
    """

    def __init__(self, sink: Callable[[list[int]], None] | None = None) -> None:
        self.clauses: list[list[int]] = []
        self.variable: Callable[[], int] = count(1).__next__
        self.clause = sink or self.clauses.append

    def at_least(self, number: int, literals: list[int], unless: list[int]) -> None:
        """Ask that `number` of the literals hold, or else one of `unless`."""
        may_be_false = len(literals) - number
        if number == 1:
            self.clause(unless + literals)
        elif may_be_false < 0:
            self.clause(unless)
        elif len(literals) <= _SPELL_OUT_UP_TO:
            for not_all_false in combinations(literals, may_be_false + 1):
                self.clause([*unless, *not_all_false])
        else:
            self.clause([*unless, self._counted(number, literals)])

    def _counted(self, number: int, literals: list[int]) -> int:
        """A variable that can be true only if `number` of the literals are: a sequential counter.

        After each literal, `reached[i]` implies that more than `i` of those so far hold. That needs
        more than `i` before it or else this literal, and in any case at least `i` before it.
        """
        reached = literals[:1]
        for literal in literals[1:]:
            before = reached
            reached = [self.variable() for _ in range(min(number, len(before) + 1))]
            for i, counter in enumerate(reached):
                if i < len(before):
                    self.clause([-counter, literal, before[i]])
                else:
                    self.clause([-counter, literal])
                if i > 0:
                    self.clause([-counter, before[i - 1]])
        return reached[-1]
