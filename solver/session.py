"""One CaDiCaL solver, through the C module of python-sat. It takes more clauses between calls."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Self

from solver.binding import Outcome, checked_module
from subcubic.question import Deadline

# CaDiCaL cannot be interrupted, so it gets a slice of work at a time, and we look at the deadline
# between slices. Counting conflicts, not seconds, keeps the solution the same on every run.
SLICE = 2000  # conflicts
# Most conflicts of a large instance learn a unit on a counter, and each of those undoes all
# decisions. Eliminating variables early, once and without subsumption, removes them cheaply.
_OPTIONS = {"elimint": 50, "elimrounds": 1, "subsume": 0, "quiet": 1}


class Session:
    """`first_guess` is the value that the solver tries first for each variable."""

    def __init__(self, with_proof: bool = False, first_guess: bool = True) -> None:
        self._module = checked_module()
        self._solver = self._module.cadical195_new()
        self.log = None
        if with_proof:
            from solver.proof_log import ProofLog

            self.log = ProofLog(self._solver)
        for name, value in (*_OPTIONS.items(), ("phase", int(first_guess))):
            self._module.cadical195_set(self._solver, name, value)
        self.add_clause: Callable[[Sequence[int]], None] = partial(
            self._module.cadical195_add_cl, self._solver
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._module.cadical195_del(self._solver, self.log)
        if self.log is not None:
            self.log.close()

    def add(self, clauses: Iterable[Sequence[int]]) -> None:
        for clause in clauses:
            self.add_clause(clause)

    def prefer(self, literals: list[int]) -> None:
        """From now on, make these literals true wherever the solver has to guess."""
        self._module.cadical195_setphases(self._solver, literals)

    def solve(self, deadline: Deadline, assumptions: Sequence[int] = ()) -> bool:
        """Whether there is a solution in which the assumptions hold."""
        while (outcome := self.solve_a_little(deadline, assumptions)) is Outcome.OPEN:
            pass
        return outcome is Outcome.SOLVED

    def solve_a_little(
        self, deadline: Deadline, assumptions: Sequence[int], conflicts: int = SLICE
    ) -> Outcome:
        """Like `solve`, but for one slice of work."""
        deadline.check()
        self._module.cadical195_cbudget(self._solver, conflicts)
        # With 1 for the last argument, a SIGINT handler would jump out of the solver and leave
        # the signal blocked. So Python raises KeyboardInterrupt after the slice.
        return Outcome(self._module.cadical195_solve_lim(self._solver, list(assumptions), 0))

    def model(self) -> list[int]:
        """A true literal for each variable up to the largest in a clause, in their order."""
        return self._module.cadical195_model(self._solver) or []

    def core(self, assumptions: Sequence[int]) -> list[int]:
        """After a call without a solution: those of its assumptions that were to blame."""
        return self._module.cadical195_core(self._solver, list(assumptions)) or []


def solution(clauses: list[list[int]], deadline: Deadline) -> set[int] | None:
    """The true literals of one, or None. Raises UnknownVerdictError out of time."""
    with Session(first_guess=False) as sat:
        sat.add(clauses)
        return set(sat.model()) if sat.solve(deadline) else None


def drat_proof(clauses: list[list[int]], deadline: Deadline) -> str | None:
    """A DRAT proof that the clauses have no solution, or None if they have one."""
    if [] in clauses:
        return "0\n"
    with Session(with_proof=True) as sat:
        assert sat.log is not None
        sat.add(deadline.paced(clauses))
        return None if sat.solve(deadline) else sat.log.text()
