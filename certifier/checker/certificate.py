"""Confirms a no: facts that hold in every H contradict each other."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from .cycles import CycleFacts
from .facts import Facts, statement
from .graphs import Graph, Question, field, lists, need, numbers
from .steps import Bound, Literal, check_step, opposite

Tick = Callable[[], None]  # It is called often, and may raise an error to end a long check.


def paced(items: Iterable[Any], tick: Tick) -> Iterator[Any]:
    for item in items:
        tick()
        yield item


def check_certificate(g: Graph, question: Question, certificate: Any, tick: Tick) -> None:
    """Bounds count from 0: first the facts, then what each step of the refutation derives."""
    version = field(certificate, "version", int)
    need(version in (1, 2), "this checker reads certificates of version 1 and 2")
    variables = Variables(g, may_count=version == 2)
    for variable in paced(lists(certificate.get("variables"), '"variables"', 3), tick):
        variables.add(*variable)
    facts = Facts(g, question) if version == 1 else CycleFacts(g, question, variables.meanings)
    bounds = [facts.bound(fact) for fact in paced(lists(certificate.get("facts"), '"facts"'), tick)]
    steps = lists(certificate.get("refutation"), '"refutation"', 2)
    for literals, reasons in steps:
        derived = variables.literals(literals)
        need(type(reasons) in (list, tuple) and reasons, "a step has no list of reasons")
        is_sum = version == 2 and type(reasons[-1]) is list
        before, summed = reasons[:-1], reasons[-1] if is_sum else reasons[-1:]
        numbers([before, summed], "a step", len(bounds))
        cited = ((bounds[place] for place in paced(places, tick)) for places in (before, summed))
        check_step(derived, *cited)
        bounds.append(Bound(list(set(derived))))
    need(steps and not bounds[-1].literals, "the refutation does not end in the empty clause")


class Variables:
    """The statements that have numbers, from 1 on. A negative number is the opposite."""

    def __init__(self, g: Graph, may_count: bool) -> None:
        self.slots, self.may_count = 3 * g.n, may_count
        self.statements: list[Literal] = []
        self.meanings: dict[int, Bound] = {}  # what a count says, and what its opposite says

    def add(self, name: Any, first: Any, second: Any) -> None:
        if name == "count" and self.may_count:
            self._add_count(first, self.literals(second))
        else:
            need(name in ("turn", "reach", "exit"), "a variable is no turn, reach or exit")
            slots = numbers([[first, second]], "a variable", self.slots)
            self.statements.append(statement(name, *slots))

    def _add_count(self, least: int, counted: list[Literal]) -> None:
        """A new name for "at least so many of these hold". They are earlier, so it is no circle."""
        numbers([[least]], "a count", len(counted) + 1)
        number = len(self.statements) + 1
        holds = statement("count", number, 0)
        self.statements.append(holds)
        self.meanings[number] = Bound(counted, least, opposite(holds))
        failing = len(counted) - least + 1
        self.meanings[-number] = Bound(list(map(opposite, counted)), failing, holds)

    def literals(self, given: Any) -> list[Literal]:
        known = self.statements
        numbers([given], "a list of literals", len(known) + 1, -len(known))
        need(0 not in given, "variables count from 1")
        return [known[x - 1] if x > 0 else opposite(known[-x - 1]) for x in given]
