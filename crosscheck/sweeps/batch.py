"""The unit of work of a sweep: examines some cases, and shrinks what fails."""

import random
from collections.abc import Iterable
from dataclasses import asdict, replace

from crosscheck.evidence.shrink import shrink
from crosscheck.generators.exhaustive import Slice, graphs_of_slice
from crosscheck.generators.families import Case, random_case
from crosscheck.sweeps.comparison import Examiner, FaultError, OwnMethod
from crosscheck.sweeps.failures import ONE_QUESTION, Failure
from crosscheck.sweeps.plan import Ticket, Work
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.settings import Settings
from crosscheck.sweeps.user_function import Method, UserFunction
from crosscheck.sweeps.user_program import UserProgram
from subcubic.formats import jsontext, nauty
from subcubic.formats.jsongraph import graph_from_object, graph_to_object
from subcubic.graph import Graph

_FAILURES_KEPT = 3


def run_batch(settings: Settings, method: Method | None, work: Work) -> Report:
    own: list[OwnMethod] = [] if method is None else [UserFunction(method)]
    if settings.command is not None:
        own.append(UserProgram(settings.command, settings.time_limit))
    examiner = Examiner(settings, own)
    report = Report(examiner.counts)
    try:
        for ticket in _tickets(settings, work):
            origin, family, (graph, known) = _redeem(settings, ticket)
            report.counts["graphs"] += 1
            try:
                verdicts = examiner.examine(graph, known)
            except FaultError as fault:
                report.counts["disagreements"] += 1
                if len(report.failures) < _FAILURES_KEPT:
                    report.failures.append(_shrunk(fault, Examiner(settings, own), origin))
                continue
            for question, yes in verdicts.items() if family else ():
                report.counts[f"mix/{family}/{question}/{'yes' if yes else 'no'}"] += 1
    finally:
        for program in own:
            program.close()
    return report


def _tickets(settings: Settings, work: Work) -> Iterable[Ticket]:
    if not isinstance(work, Slice):
        return work
    assert settings.exhaustive is not None
    return graphs_of_slice(work, settings.exhaustive, settings.disconnected, settings.multigraphs)


def _redeem(settings: Settings, ticket: Ticket) -> tuple[str, str | None, Case]:
    if isinstance(ticket, int):
        family = settings.families[ticket % len(settings.families)]
        rng = random.Random(f"{settings.seed} {ticket}")
        questions = settings.questions(False) + settings.questions(True)
        case = random_case(family, settings.size, rng, questions)
        return f"random case {ticket} ({family})", family, case
    if ticket.startswith(b'{"'):
        graph = graph_from_object(jsontext.loads(ticket.decode()))
        return f"a given graph on {graph.n} vertices", None, Case(graph, {})
    return f"the graph {ticket.decode()}", None, Case(nauty.parse(ticket), {})


def _shrunk(fault: FaultError, examiner: Examiner, origin: str) -> Failure:
    """The fault on a minimal graph. A planted answer holds for its own graph only."""
    about_one_question = fault.kind in ONE_QUESTION
    if not about_one_question:
        # The saved graph is examined as a file is, so that is how it has to fail.
        given = replace(examiner.settings, exhaustive=None, disconnected=False, multigraphs=False)
        examiner.settings = given
    smallest = fault

    def recurs(graph: Graph) -> bool:
        nonlocal smallest
        try:
            if about_one_question:
                examiner.agreed(graph, fault.question)
            else:
                examiner.examine(graph, {})
        except FaultError as again:
            if again.kind == fault.kind:
                smallest = again
                return True
        return False

    if minimal := recurs(fault.graph):
        shrink(fault.graph, recurs)
    graph = graph_to_object(smallest.graph)
    return Failure(fault.kind, str(smallest), asdict(smallest.question), graph, origin, minimal)
