"""Finds the certificate of a no (docs/certificates.md): the engine `curves`, near the cause."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from crosscheck.checking.drat import parse_proof, replay
from crosscheck.checking.propagation import Propagator
from crosscheck.evidence.locate import by_distance, failure_site
from solver.cadical import Cnf
from solver.curves.formula import Fact, Formula
from solver.curves.search import search
from solver.curves.window import Window
from subcubic.errors import CheckError
from subcubic.plane import Plane
from subcubic.question import Deadline, Question

VERSION = 1
_FIRST_WINDOW = 64


def find_certificate(plane: Plane, question: Question, deadline: Deadline) -> dict[str, Any] | None:
    """The certificate as in JSON, not yet checked; or None if the answer is yes."""
    for window in _windows(plane, question, deadline):
        formula = Formula(window, question)
        if search(formula, question, deadline) is None:
            return _trimmed(formula, *_refutation(formula, deadline))
    return None


def _windows(plane: Plane, question: Question, deadline: Deadline) -> Iterator[Window]:
    """Balls of doubling size around the place where the first engine failed, then everything."""
    if plane.graph.n > 2 * _FIRST_WINDOW:
        graph = replace(plane.graph, rotation=plane.rotation()) if question.fixed else plane.graph
        order = by_distance(graph, failure_site(plane, question, deadline), question.fixed)
        size = _FIRST_WINDOW
        while 2 * size < graph.n:
            yield Window(plane, order[:size])
            size *= 2
    yield Window(plane)


def _refutation(formula: Formula, deadline: Deadline) -> tuple[Propagator, dict[int, Fact]]:
    """The replayed proof, and the fact of each clause that was given to it."""
    cnf = Cnf()
    cnf.clauses += formula.clauses
    if (drat := cnf.refute(deadline)) is None:
        raise CheckError("the facts are contradictory in one run of the solver, and not in another")
    state = replay(formula.clauses, parse_proof(drat), deadline)
    given = [i for i in range(len(state.clauses)) if i not in state.reasons]
    if len(given) > len(formula.facts):
        raise CheckError("the solver's proof has a step that unit propagation does not confirm")
    return state, dict(zip(given, formula.facts, strict=True))


def _trimmed(formula: Formula, state: Propagator, facts: dict[int, Fact]) -> dict[str, Any]:
    """Only what the empty clause descends from, numbered anew."""
    assert state.empty is not None
    needed = {state.empty}
    for i in range(state.empty, -1, -1):
        if i in needed:
            needed.update(state.reasons.get(i, ()))
    given, derived = sorted(needed & facts.keys()), sorted(needed - facts.keys())
    number = {old: new for new, old in enumerate(given + derived)}
    variable: dict[int, int] = {}

    def literal(x: int) -> int:
        new = variable.setdefault(abs(x), len(variable) + 1)
        return new if x > 0 else -new

    refutation = [
        [list(map(literal, state.clauses[i])), [number[r] for r in state.reasons[i]]]
        for i in derived
    ]
    names = _Names(formula)
    return {
        "version": VERSION,
        "facts": [names.fact(facts[i]) for i in given],
        "variables": list(map(names.variable, variable)),
        "refutation": refutation,
    }


class _Names:
    """The slots of a certificate follow the numbers of the edges, not any embedding."""

    def __init__(self, formula: Formula) -> None:
        self.window = formula.window
        self.statements = {x: statement for statement, x in formula.named.items()}

    def slot(self, local: int) -> int:
        s, half = self.window.slots[local], self.window.plane.half
        first = s - s % 3
        order = sorted(range(first, first + 3), key=lambda t: (half[t] < 0, half[t]))
        return first + order.index(s)

    def variable(self, x: int) -> list[Any]:
        name, s, t = self.statements.get(x) or ("turn", 3 * (x - 1), 3 * (x - 1) + 1)
        return [name, self.slot(s), self.slot(t)]

    def fact(self, fact: Fact) -> list[Any]:
        if fact[0] != "theta":
            return [fact[0], *map(self.slot, fact[1:])]
        u, v, flipped = fact[1:]
        paths = self.window.disjoint_paths(u, v)
        return ["theta", *(list(map(self.slot, path)) for path in paths[:: -1 if flipped else 1])]
