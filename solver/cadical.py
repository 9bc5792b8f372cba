"""The SAT back end: clauses only, solved by CaDiCaL through python-sat."""

from collections import deque
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import Any

import pysolvers
from pysat.solvers import Cadical195

from solver.builder import Builder
from subcubic.question import Deadline

# CaDiCaL cannot be interrupted, so it runs in slices. Counting conflicts, not seconds, keeps
# the solution the same on every run.
_CONFLICTS_PER_SLICE = 2000
# Most conflicts of a large instance learn a unit on a counter, and each of those undoes all
# decisions. Eliminating variables early, once and without subsumption, removes them cheaply.
_OPTIONS = {"elimint": 50, "elimrounds": 1, "subsume": 0}
_SPELL_OUT_UP_TO = 8


class Cnf(Builder):
    """A formula in conjunctive normal form."""

    def at_least(self, number: int, literals: list[int], unless: list[int]) -> None:
        if number > len(literals):
            self.clause(unless)
        elif number == 1:
            self.clause(unless + literals)
        elif len(literals) <= _SPELL_OUT_UP_TO:
            for rest in combinations(literals, len(literals) - number + 1):
                self.clause([*unless, *rest])
        else:
            # A sequential counter: reached[i] implies that i + 1 of the literals so far hold.
            reached = literals[:1]
            for literal in literals[1:]:
                before = reached
                reached = [self.variable() for _ in range(min(number, len(before) + 1))]
                for i, counter in enumerate(reached):
                    self.clause([-counter, literal, *before[i : i + 1]])
                    if i:
                        self.clause([-counter, before[i - 1]])
            self.clause([*unless, reached[-1]])

    def solve(self, deadline: Deadline) -> set[int] | None:
        with self._solver() as sat:
            return set(sat.get_model()) if _run(sat, deadline) else None

    def refute(self, deadline: Deadline) -> str | None:
        """A DRAT proof that the formula has no solution, or None if it has one."""
        if [] in self.clauses:
            return "0\n"
        with self._solver(with_proof=True) as sat:
            if _run(sat, deadline):
                return None
            steps = sat.get_proof()
        # CaDiCaL may log deletions after the empty clause.
        end = steps.index("0") if "0" in steps else len(steps)
        return "\n".join([*steps[:end], "0\n"])

    def core(self, assumptions: Sequence[int], deadline: Deadline) -> list[int]:
        """Some of the assumptions that the formula contradicts."""
        with self._solver() as sat:
            return [] if _run(sat, deadline, assumptions) else list(sat.get_core() or ())

    def dimacs(self) -> Iterator[str]:
        """The header and the clauses, line by line."""
        variables, clauses = self.variable() - 1, self.clauses
        if [] in clauses:  # Several DIMACS readers skip an empty clause, which would flip a no.
            variables, clauses = 1, [[1], [-1]]
        yield f"p cnf {variables} {len(clauses)}\n"
        for clause in clauses:
            yield " ".join(map(str, [*clause, 0])) + "\n"

    def _solver(self, with_proof: bool = False) -> Any:
        sat = Cadical195(with_proof=with_proof)
        sat.configure(_OPTIONS)
        deque(map(partial(pysolvers.cadical195_add_cl, sat.cadical), self.clauses), maxlen=0)
        return sat


def _run(sat: Any, deadline: Deadline, assumptions: Sequence[int] = ()) -> bool:
    while True:
        deadline.check()
        sat.conf_budget(_CONFLICTS_PER_SLICE)
        # The wrapper's own call installs a SIGINT handler that jumps out of the solver and leaves
        # the signal blocked. Without it, Python raises KeyboardInterrupt after the slice.
        status = pysolvers.cadical195_solve_lim(sat.cadical, list(assumptions), 0)
        if status:
            sat.status, sat.prev_assumps = status > 0, list(assumptions)
            return bool(status > 0)
