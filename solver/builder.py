"""What a model may ask of a back end. Literals are DIMACS integers."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from itertools import count

from subcubic.question import Deadline


class Builder(ABC):
    """Collects constraints, then solves them.

    `variable()` makes a variable, and `clause(literals)` asks that one of the literals hold.
    Both are built-in callables, because a model calls them millions of times.
    """

    def __init__(self) -> None:
        self.clauses: list[list[int]] = []
        self.variable: Callable[[], int] = count(1).__next__
        self.clause: Callable[[list[int]], None] = self.clauses.append

    @abstractmethod
    def at_least(self, number: int, literals: list[int], unless: list[int]) -> None:
        """Ask that `number` of the literals hold, or else one of `unless`."""

    @abstractmethod
    def solve(self, deadline: Deadline) -> set[int] | None:
        """The true literals of a solution, or None. Raises UnknownVerdictError out of time."""
