"""CP-SAT for the hub model. It counts natively, but starts afresh in each round."""

from collections.abc import Callable, Iterable

from ortools.sat.python import cp_model

from solver.cpsat import solution_of
from solver.smallest.backends import Backend, Solution
from subcubic.question import Deadline


class Restarting(Backend):
    def __init__(self, variable: Callable[[], int]) -> None:
        super().__init__(variable)
        self.model = cp_model.CpModel()
        self.variables: list[cp_model.IntVar] = []

    def _literal(self, x: int) -> cp_model.LiteralT:
        while len(self.variables) < abs(x):
            self.variables.append(self.model.new_bool_var(""))
        return self.variables[x - 1] if x > 0 else ~self.variables[-x - 1]

    def add(self, clauses: Iterable[list[int]]) -> None:
        for clause in clauses:
            self.model.add_bool_or(list(map(self._literal, clause)))

    def exactly_one(self, literals: list[int]) -> None:
        self.model.add_exactly_one(list(map(self._literal, literals)))

    def limit(self, weights: dict[int, int], most: int, deadline: Deadline) -> None:
        active = self._literal(self.variable())
        total = sum(weight * self._literal(x) for x, weight in weights.items())
        self.model.add(total <= most).only_enforce_if(active)
        self.model.clear_assumptions()
        self.model.add_assumption(active)

    def prefer(self, literals: list[int]) -> None:
        self.model.clear_hints()  # type: ignore[no-untyped-call]
        for x in literals:
            self._literal(x)
            self.model.add_hint(self.variables[abs(x) - 1], x > 0)

    def solve(self, deadline: Deadline) -> Solution:
        yield
        true = solution_of(self.model, deadline)
        if true is None:
            return None
        return {x if x in true else -x for x in range(1, len(self.variables) + 1)}

    def close(self) -> None:
        pass
