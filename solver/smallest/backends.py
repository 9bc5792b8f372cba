"""The two solvers for the hub model. Each works in steps, so that the local search gets turns."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Iterable
from itertools import combinations

from solver.session import Session
from subcubic.question import Deadline

Solution = Generator[None, None, set[int] | None]


class Backend(ABC):
    def __init__(self, variable: Callable[[], int]) -> None:
        self.variable = variable

    @abstractmethod
    def add(self, clauses: Iterable[list[int]]) -> None: ...

    @abstractmethod
    def exactly_one(self, literals: list[int]) -> None: ...

    @abstractmethod
    def limit(self, weights: dict[int, int], most: int, deadline: Deadline) -> None:
        """From now on, the true variables may weigh this much."""

    @abstractmethod
    def prefer(self, literals: list[int]) -> None: ...

    @abstractmethod
    def solve(self, deadline: Deadline) -> Solution:
        """The true literals of a solution, or None."""

    @abstractmethod
    def close(self) -> None: ...


class Incremental(Backend):
    """CaDiCaL, which keeps what it has learnt from round to round."""

    def __init__(self, variable: Callable[[], int]) -> None:
        super().__init__(variable)
        self.session = Session()
        self.active = 0

    def add(self, clauses: Iterable[list[int]]) -> None:
        self.session.add(clauses)

    def exactly_one(self, literals: list[int]) -> None:
        self.add([literals])
        rest = literals[:]
        while len(rest) > 5:  # A new variable stands for four of them.
            group = [*rest[:4], -(some := self.variable())]
            self.add([-a, -b] for a, b in combinations(group, 2))
            rest = [*rest[4:], some]
        self.add([-a, -b] for a, b in combinations(rest, 2))

    def limit(self, weights: dict[int, int], most: int, deadline: Deadline) -> None:
        """A sequential counter: `reached[i]` follows from a weight above `i` so far."""
        self.add([[-self.active]] * bool(self.active))
        self.active = self.variable()
        reached: list[int] = []
        for x, weight in weights.items():
            before, reached = (
                reached,
                [self.variable() for _ in range(min(most, len(reached) + weight))],
            )
            self.add([-a, b] for a, b in zip(before, reached, strict=False))
            for i in range(-weight, len(before)):
                then = reached[i + weight] if i + weight < most else -self.active
                self.add([[-x, then] if i < 0 else [-x, -before[i], then]])
            deadline.check()

    def prefer(self, literals: list[int]) -> None:
        self.session.prefer(literals)

    def solve(self, deadline: Deadline) -> Solution:
        while (found := self.session.solve_a_little(deadline, [self.active])) is None:
            yield
        return set(self.session.model()) if found else None

    def close(self) -> None:
        self.session.close()
