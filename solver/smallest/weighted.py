"""CaDiCaL for the hub model, with a limit on the weight of a solution."""

from itertools import combinations, count

from solver.session import Session
from subcubic.question import Deadline

_GROUP_SIZE = 4


class WeightedSession(Session):
    """It keeps what it has learnt when the limit changes."""

    def __init__(self, first_variable: int) -> None:
        super().__init__()
        self.variable = count(first_variable).__next__

    def exactly_one(self, literals: list[int]) -> None:
        """Clauses for all pairs would be too many, so a new variable stands for each group."""
        self.add([literals])
        rest = literals[:]
        while len(rest) > _GROUP_SIZE + 1:
            some_of_group = self.variable()
            self._at_most_one([*rest[:_GROUP_SIZE], -some_of_group])
            rest = [*rest[_GROUP_SIZE:], some_of_group]
        self._at_most_one(rest)

    def _at_most_one(self, literals: list[int]) -> None:
        self.add([-a, -b] for a, b in combinations(literals, 2))

    def limit(self, weights: dict[int, int], most: int, deadline: Deadline) -> int:
        """A variable to assume, which says that the true variables weigh at most this much.

        It is a sequential counter: `above[i]` follows if the variables so far weigh more than `i`.
        """
        holds = self.variable()
        above: list[int] = []
        for x, weight in weights.items():
            before = above
            above = [self.variable() for _ in range(min(most, len(before) + weight))]
            self.add([-old, new] for old, new in zip(before, above, strict=False))
            for i in range(len(before) + weight):
                causes = [-x] if i < weight else [-x, -before[i - weight]]
                self.add([[*causes, above[i] if i < most else -holds]])
            deadline.check()
        return holds
