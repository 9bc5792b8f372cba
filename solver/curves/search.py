"""Solve, follow the faces, add the curves that the solution breaks, and solve again."""

import random

from solver.curves.faces import Faces
from solver.curves.formula import Formula
from solver.curves.window import Window
from solver.session import Session
from subcubic.embedding.plane import Plane
from subcubic.question import Deadline, Flips, Question, Refusal

_ROUNDS_WITHOUT_GUESSES = 20
_GUESSES_UP_TO = 12  # clauses for each vertex


def choose(plane: Plane, question: Question, deadline: Deadline) -> Flips | Refusal:
    flips = search(Formula(Window(plane, deadline=deadline), question), question)
    return Refusal() if flips is None else flips


def search(formula: Formula, question: Question) -> list[int] | None:
    """Flips that break no fact in the window; or None, once the formula is contradictory.

    Each round but the last adds a clause, and only O(n²) clauses can ever be added.
    """
    deadline, rng = formula.window.deadline, random.Random(0)
    with Session() as sat:
        handed_over = rounds = 0
        while True:
            sat.add(deadline.paced(formula.clauses[handed_over:]))
            handed_over = len(formula.clauses)
            if not sat.solve(deadline):
                return None
            false = {-x for x in sat.model() if x < 0}
            if question.k >= 2:
                Faces(formula, false).add_broken_curves(question)
            if len(formula.clauses) == handed_over:
                return [v for v, x in enumerate(formula.unflipped) if x in false]
            rounds += 1
            if rounds > _ROUNDS_WITHOUT_GUESSES:
                _learn_from_a_guess(formula, question, rng)


def _learn_from_a_guess(formula: Formula, question: Question, rng: random.Random) -> None:
    """A solver mends its last solution, and may so push one fault through all of G, a face in each
    round. Random flips show the curves at a share of all faces at once.
    """
    if len(formula.clauses) < _GUESSES_UP_TO * len(formula.unflipped):
        false = {x for x in range(1, len(formula.rigid_sets) + 1) if rng.getrandbits(1)}
        Faces(formula, false).add_broken_curves(question)
