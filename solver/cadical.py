"""The SAT back end: clauses only, solved by CaDiCaL."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from solver.builder import Builder
from solver.session import Session
from subcubic.question import Deadline

_SPELL_OUT_UP_TO = 8


class Cnf(Builder):
    """A formula in conjunctive normal form."""

    def at_least(self, number: int, literals: list[int], unless: list[int]) -> None:
        if number == 1:
            self.clause(unless + literals)
        elif number > len(literals):
            self.clause(unless)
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
        # A false variable flips nothing and claims no stub, so it seldom has to be taken back.
        with Session(first_guess=False) as sat:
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
