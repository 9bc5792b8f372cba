"""The unit of work of a sweep: examines some cases, and shrinks what fails."""

import random
from collections.abc import Sequence
from dataclasses import asdict, replace

from crosscheck.evidence.shrink import shrink
from crosscheck.generators.families import Case, random_case
from crosscheck.sweeps.comparison import Examiner, FaultError
from crosscheck.sweeps.failures import ONE_QUESTION, Failure
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.settings import Settings
from crosscheck.sweeps.user_program import OutsideProgram
from subcubic.formats import jsontext, nauty
from subcubic.formats.jsongraph import graph_from_object, graph_to_object
from subcubic.graph import Graph

Ticket = bytes | int
"""A case as it travels to a worker: a line of nauty text or JSON, or a random case's number."""

_FAILURES_KEPT = 3


def run_batch(settings: Settings, tickets: Sequence[Ticket]) -> Report:
    command = settings.command
    program = None if command is None else OutsideProgram(command, settings.time_limit)
    examiner = Examiner(settings, program)
    report = Report(examiner.counts)
    try:
        for ticket in tickets:
            origin, family, (graph, known) = _redeem(settings, ticket)
            report.counts["graphs"] += 1
            try:
                verdicts = examiner.examine(graph, known)
            except FaultError as fault:
                report.counts["disagreements"] += 1
                if len(report.failures) < _FAILURES_KEPT:
                    report.failures.append(_shrunk(fault, Examiner(settings, program), origin))
                continue
            for question, yes in verdicts.items() if family else ():
                report.counts[f"mix/{family}/{question}/{'yes' if yes else 'no'}"] += 1
    finally:
        if program is not None:
            program.close()
    return report


def _redeem(settings: Settings, ticket: Ticket) -> tuple[str, str | None, Case]:
    if isinstance(ticket, int):
        family = settings.families[ticket % len(settings.families)]
        case = random_case(family, settings.size, random.Random(f"{settings.seed} {ticket}"))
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
