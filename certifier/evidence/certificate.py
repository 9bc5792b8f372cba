"""Finds a certificate with the engine `curves`, near the cause (docs/curves.md)."""

import json
from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from certifier.evidence.drat import Step, replay
from certifier.evidence.locate import Surroundings, failure_site
from solver.curves.compact_writing import CompactWriter
from solver.curves.formula import Fact, Formula
from solver.curves.search import drat_proof, search
from solver.curves.window import Window
from solver.curves.work import OverBudgetError, Work
from solver.curves.writing import Lemma, Writer
from subcubic.embedding.plane import Plane
from subcubic.errors import CheckError
from subcubic.question import Deadline, Question

_FIRST_WINDOW = 64
LARGEST_SHORT_WINDOW = 8192
# Where the proof at hand needs more vertices than that, only a cause that it missed can be short.
_LARGEST_WINDOW_OF_LITTLE_HOPE = 256
_BUDGET = 2_000_000
_BYTES_AT_ANY_SIZE = 30_000
_BYTES_PER_VERTEX = 500


def find_certificate(plane: Plane, question: Question, deadline: Deadline) -> dict[str, Any] | None:
    """The certificate as in JSON, of any size and not yet checked; or None if the answer is yes."""
    site = failure_site(plane, question, deadline) if plane.graph.n > 2 * _FIRST_WINDOW else []
    formula = _contradictory(_windows(plane, question, site, Work(deadline), inf), question)
    if formula is None:
        return None
    facts, lemmas = _refutation(formula)
    try:
        return _in_version_1(formula, facts, lemmas)
    except OverBudgetError:
        return CompactWriter(formula, facts).certificate(lemmas)


def short_certificate(
    plane: Plane, question: Question, support: Sequence[int], deadline: Deadline
) -> dict[str, Any] | None:
    """One of version 1, or None unless a short one turns up within a fixed amount of work.

    `support` has the vertices that another proof mentions, the most important first.
    """
    hopeful = len(support) <= LARGEST_SHORT_WINDOW
    largest = LARGEST_SHORT_WINDOW if hopeful else _LARGEST_WINDOW_OF_LITTLE_HOPE
    windows = _windows(plane, question, support, Work(deadline, _BUDGET), largest)
    try:
        formula = _contradictory(windows, question)
        return None if formula is None else _in_version_1(formula, *_refutation(formula))
    except OverBudgetError:
        return None


def _in_version_1(
    formula: Formula, facts: dict[int, Fact], lemmas: dict[int, Lemma]
) -> dict[str, Any]:
    """Raises OverBudgetError if that is not short."""
    n = formula.window.plane.graph.n
    most_bytes = max(_BYTES_AT_ANY_SIZE, _BYTES_PER_VERTEX * n)
    # A slot takes a comma, and at least as many digits as most vertices do.
    found = Writer(formula, facts, most_bytes / len(str(n))).certificate(lemmas)
    if len(json.dumps(found, separators=(",", ":"))) > most_bytes:
        raise OverBudgetError
    return found


def _windows(
    plane: Plane, question: Question, seeds: Sequence[int], work: Work, largest: float
) -> Iterator[Window]:
    """Windows of doubling size around the seeds, then everything."""
    n, size = plane.graph.n, _FIRST_WINDOW
    if seeds and 2 * size < n:
        surroundings = Surroundings(plane, question, seeds)
        while 2 * size < n and size <= largest:
            work.spend(5 * size)
            yield Window(plane, surroundings.vertices(size), work)
            size *= 2
    if n <= largest:
        yield Window(plane, work=work)


def _contradictory(windows: Iterator[Window], question: Question) -> Formula | None:
    for window in windows:
        formula = Formula(window, question)
        if search(formula, question) is None:
            return formula
    return None


def _refutation(formula: Formula) -> tuple[dict[int, Fact], dict[int, Lemma]]:
    """The solver's proof, replayed: the facts and lemmas from which its empty clause descends."""
    work = formula.window.work
    if (drat := drat_proof(formula)) is None:
        raise CheckError("the facts are contradictory in one run of the solver, and not in another")
    state = replay(formula.clauses, _steps(drat, work), work)
    given = [i for i in range(len(state.clauses)) if i not in state.reasons]
    if len(given) > len(formula.facts):
        raise CheckError("the solver's proof has a step that unit propagation does not confirm")
    assert state.empty is not None
    needed = {state.empty}
    for i in work.each(range(state.empty, -1, -1)):
        if i in needed:
            needed.update(state.reasons.get(i, ()))
    facts = {i: fact for i, fact in zip(given, formula.facts, strict=True) if i in needed}
    derived = sorted(needed - facts.keys())
    return facts, {i: Lemma(state.clauses[i], state.reasons[i]) for i in work.each(derived)}


def _steps(drat: str, work: Work) -> list[Step]:
    """The solver writes one on each line. Unlike `parse_proof`, this minds the budget."""
    steps = []
    for line in work.each(drat.splitlines(), 10):
        deletes = line.startswith("d")
        steps.append((deletes, [int(word) for word in line.removeprefix("d").split()[:-1]]))
    return steps
