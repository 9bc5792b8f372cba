"""The engine `auto`: it tries the ways to a verdict in turn, the cheapest first.

It turns from one to the next by the work that is done, and never by the clock. So the same input
gives the same record on every run.
"""

from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from certifier.deciding.engines import as_put, choose, is_installed
from exact import scope
from subcubic.budget import Budget, OverBudgetError
from subcubic.embedding.plane import Plane
from subcubic.question import Deadline, Flips, Question, Refusal

if TYPE_CHECKING:
    from solver.sat import Search

_COUNTING_STEPS = 200_000
_COUNTING_STEPS_PER_VERTEX = 300
# In the first round of the two solvers, each of which then takes a second or so.
_CONFLICTS = 30_000
_WORK_OF_CP_SAT = 4.0
_GROWTH = 3


class Choice(NamedTuple):
    way: str  # an engine, or "count"
    found: Flips | Refusal


def first_way(question: Question, plane: Plane | None) -> str:
    """`exact` wherever one pass of it will do. `plane` is None for a graph that has none."""
    if plane is None:
        return "exact" if scope.is_for_some_graphs(question) else "sat"
    return "exact" if scope.takes_one_pass(question, plane) else "sat"


def choose_automatically(plane: Plane, question: Question, deadline: Deadline) -> Choice:
    if first_way(question, plane) == "exact":
        return Choice("exact", choose("exact", plane, question, deadline))
    from solver.sat import Search

    question = as_put(question)
    with Search(plane, question) as search:
        if (found := search.go_on(deadline, _first_conflicts(plane, question))) is not None:
            return Choice("sat", found)
        return (
            _by_counting(search, plane, question, deadline)
            or _by_a_weaker_question(plane, question, deadline)
            or _by_both_solvers(search, plane, question, deadline)
        )


def _first_conflicts(plane: Plane, question: Question) -> int:
    """Enough for an easy graph, which so pays for no other way.

    A fixed question is quickly counted, so there CaDiCaL stops before its costly simplification.
    """
    return 40 if question.fixed else 300 + plane.graph.n // 50


def _by_counting(
    search: "Search", plane: Plane, question: Question, deadline: Deadline
) -> Choice | None:
    """The count may say no. Its solution is only advice, from which CaDiCaL may make a yes."""
    from solver.counting.board import Board
    from solver.counting.search import solve_board

    budget = Budget(deadline, _COUNTING_STEPS + _COUNTING_STEPS_PER_VERTEX * plane.graph.n)
    try:
        outcome = solve_board(Board(plane, question), budget)
    except OverBudgetError:
        return None
    if not isinstance(outcome, dict):
        return Choice("count", Refusal())
    flips = search.follow(outcome, deadline)
    return None if flips is None else Choice("sat", flips)


def _by_a_weaker_question(plane: Plane, question: Question, deadline: Deadline) -> Choice | None:
    """If that is no, so is this one. Parity, for one, is easy for `exact` and hard for solvers."""
    weaker = replace(question, induced=False)
    if not scope.takes_one_pass(weaker, plane):
        weaker = replace(weaker, k=2)
    found = choose("exact", plane, weaker, deadline)
    return Choice("exact", found) if isinstance(found, Refusal) else None


def _by_both_solvers(
    search: "Search", plane: Plane, question: Question, deadline: Deadline
) -> Choice:
    """CaDiCaL wins on nearly all but counts. CP-SAT starts afresh each time, with more work."""
    growth = 1
    while (found := search.go_on(deadline, _CONFLICTS * growth)) is None:
        if is_installed("cpsat"):
            from solver import cpsat

            with suppress(OverBudgetError):
                work = _WORK_OF_CP_SAT * growth
                return Choice("cpsat", cpsat.choose(plane, question, deadline, work))
        growth *= _GROWTH
    return Choice("sat", found)
