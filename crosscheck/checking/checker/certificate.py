"""Confirms a no: facts that hold in every H contradict each other."""

from collections.abc import Sequence
from typing import Any

from .facts import Clause, Facts, Literal, opposite, statement
from .graphs import Graph, Question, field, lists, need, numbers


def check_certificate(g: Graph, question: Question, certificate: Any) -> None:
    """Clauses count from 0: first the facts, then what each step of the refutation derives."""
    need(field(certificate, "version", int) == 1, "this checker reads certificates of version 1")
    facts = Facts(g, question)
    clauses = [facts.clause(fact) for fact in lists(certificate.get("facts"), '"facts"')]
    variables = []
    for name, s, t in lists(certificate.get("variables"), '"variables"', 3):
        need(name in ("turn", "reach", "exit"), "a variable is no turn, reach or exit")
        variables.append(statement(name, *numbers([[s, t]], "a variable", 3 * g.n)))
    steps = lists(certificate.get("refutation"), '"refutation"', 2)
    for literals, reasons in steps:
        numbers([literals], "a derived clause", len(variables) + 1, -len(variables))
        need(0 not in literals, "variables count from 1")
        derived = [variables[x - 1] if x > 0 else opposite(variables[-x - 1]) for x in literals]
        check_step(derived, [clauses[i] for i in numbers([reasons], "a step", len(clauses))])
        clauses.append(list(set(derived)))
    need(steps and not clauses[-1], "the refutation does not end in the empty clause")


def check_step(derived: Clause, reasons: Sequence[Clause]) -> None:
    """Unit propagation. Suppose that the derived clause is false. Then each reason has one
    literal left, which must be true; and the last has none, so the supposition fails.
    """
    false: set[Literal] = set(derived)
    for clause in reasons[:-1]:
        left = {literal for literal in clause if literal not in false}
        need(len(left) == 1, "a step uses a clause that is no unit")
        consequence = opposite(left.pop())
        need(consequence not in false, "a step derives a unit twice")  # This bounds the time.
        false.add(consequence)
    need(reasons and false.issuperset(reasons[-1]), "a step does not end in a conflict")
