"""Solve, follow the faces, add the curves that the solution breaks, and solve again."""

from solver.curves.faces import Faces
from solver.curves.formula import Formula
from solver.curves.window import Window
from solver.session import Session
from subcubic.plane import Plane
from subcubic.question import Deadline, Flips, Question, Refusal


def choose(plane: Plane, question: Question, deadline: Deadline) -> Flips | Refusal:
    flips = search(Formula(Window(plane), question), question, deadline)
    return Refusal() if flips is None else flips


def search(formula: Formula, question: Question, deadline: Deadline) -> list[int] | None:
    """Flips that break no fact in the window; or None, once the formula is contradictory.

    Each round but the last adds a clause, and only O(n²) clauses can ever be added.
    """
    n = len(formula.window.vertices)
    with Session() as sat:
        handed_over = 0
        while True:
            sat.add(formula.clauses[handed_over:])
            handed_over = len(formula.clauses)
            if not sat.solve(deadline):
                return None
            solution = sat.model()
            solution += range(len(solution) + 1, n + 1)  # These are in no clause yet.
            if question.k >= 2:
                Faces(formula, solution).add_broken_curves(question)
            if len(formula.clauses) == handed_over:
                return [v for v in range(n) if solution[v] < 0]
