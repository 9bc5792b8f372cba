"""The SAT back end: clauses only, solved by CaDiCaL."""

from collections.abc import Iterator, Sequence

from solver.builder import Builder
from solver.session import Session
from subcubic.question import Deadline


def cautious_session() -> Session:
    """A false variable flips nothing and claims no stub, so it seldom has to be taken back."""
    return Session(first_guess=False)


class Cnf(Builder):
    """A formula in conjunctive normal form."""

    def solve(self, deadline: Deadline) -> set[int] | None:
        """The true literals of a solution, or None. Raises UnknownVerdictError out of time."""
        with cautious_session() as sat:
            sat.add(self.clauses)
            return set(sat.model()) if sat.solve(deadline) else None

    def refute(self, deadline: Deadline) -> str | None:
        """A DRAT proof that the formula has no solution, or None if it has one."""
        if [] in self.clauses:
            return "0\n"
        with Session(with_proof=True) as sat:
            sat.add(self.clauses)
            return None if sat.solve(deadline) else sat.proof()

    def core(self, assumptions: Sequence[int], deadline: Deadline) -> list[int]:
        """Some of the assumptions that the formula contradicts."""
        with Session() as sat:
            sat.add(self.clauses)
            return [] if sat.solve(deadline, assumptions) else sat.core(assumptions)

    def dimacs(self) -> Iterator[str]:
        """The header and the clauses, line by line."""
        variables, clauses = self.variable() - 1, self.clauses
        if [] in clauses:  # Several DIMACS readers skip an empty clause, which would flip a no.
            variables, clauses = 1, [[1], [-1]]
        yield f"p cnf {variables} {len(clauses)}\n"
        for clause in clauses:
            yield " ".join(map(str, [*clause, 0])) + "\n"
