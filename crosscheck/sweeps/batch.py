"""The unit of work of a sweep: examines some cases, and shrinks what fails."""

from collections.abc import Callable
from dataclasses import asdict, replace

from certifier.evidence.shrink import shrink
from crosscheck.generators.classes import PredicateError
from crosscheck.sweeps.cases import SweepCase, Work, make_cases
from crosscheck.sweeps.comparison import examine
from crosscheck.sweeps.failures.failure import ONE_QUESTION, Failure
from crosscheck.sweeps.failures.settle import settle
from crosscheck.sweeps.failures.wording import with_question
from crosscheck.sweeps.faults import FaultError
from crosscheck.sweeps.methods.function import Functions, Method, UserFunction
from crosscheck.sweeps.methods.program import UserProgram
from crosscheck.sweeps.methods.replies import OwnMethod
from crosscheck.sweeps.methods.timed import TimedFunction
from crosscheck.sweeps.panel import Panel, Verdicts, yes_or_no
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.settings import Settings
from subcubic.embedding.variants import without_embedding
from subcubic.formats.jsongraph import graph_to_object
from subcubic.graphs.graph import Graph

_FAILURES_KEPT = 3  # Shrinking is slow, so further faults of a batch are only counted.


def run_batch(settings: Settings, functions: Functions | None, work: Work) -> Report:
    method, predicate = functions or Functions()
    own = _own_methods(settings, method)
    panel = Panel(settings, own, predicate)
    report = Report(panel.counts)
    try:
        for case in make_cases(settings, work):
            report.counts["graphs"] += 1
            answered = {name: report.counts[f"answers/{name}"] for name in panel.own}
            admissions = panel.admissions
            outcome = _verdicts_or_fault(panel, case)
            if settings.only or predicate:
                report.counts["met only"] += panel.admissions > admissions
            for name, before in answered.items():
                report.counts[f"answered graphs/{name}"] += (
                    report.counts[f"answers/{name}"] > before
                )
            if isinstance(outcome, FaultError):
                report.counts["disagreements"] += 1
                if len(report.failures) < _FAILURES_KEPT:
                    report.failures.append(_shrunk(outcome, case, panel))
                if outcome.answers.keys() & panel.own:
                    panel.tally_other_questions(case.graph)
            elif case.family is not None:
                for question, verdict in outcome.items():
                    report.counts[f"mix/{case.family}/{question}/{yes_or_no(verdict)}"] += 1
    finally:
        for own_method in own:
            own_method.close()
    return report


def _own_methods(settings: Settings, function: Method | None) -> list[OwnMethod]:
    own: list[OwnMethod] = []
    limit = settings.time_limit
    if function is not None:
        own.append(UserFunction(function) if limit is None else TimedFunction(function, limit))
    if settings.command is not None:
        own.append(UserProgram(settings.command, limit))
    return own


def _verdicts_or_fault(panel: Panel, case: SweepCase) -> Verdicts | FaultError:
    """The fault is returned, or else each crash while it is shrunk would be chained to it."""
    try:
        return examine(panel, case.graph, case.known)
    except FaultError as fault:
        return fault


def _shrunk(fault: FaultError, case: SweepCase, found_by: Panel) -> Failure:
    """The fault on a minimal graph. A planted answer holds for its own graph only."""
    settings = found_by.settings
    about_one_question = fault.kind in ONE_QUESTION
    if not about_one_question:
        # The saved graph is examined as a file is, so that is how it has to fail.
        settings = replace(settings, exhaustive=None, disconnected=False, multigraphs=False)
    # A new one, as these trials do not count for the report.
    panel = Panel(settings, list(found_by.own.values()), found_by.only.predicate)
    smallest = fault

    def recurs(graph: Graph) -> bool:
        nonlocal smallest
        try:
            if about_one_question:
                # A repeat asks a variable question without the embedding, so that is how it has
                # to fail. A fault that needs its embedding is repeated by its seed instead.
                posed = graph if fault.question.fixed else without_embedding(graph)
                panel.agreed(posed, fault.question)
            else:
                examine(panel, graph, known={})
        except FaultError as again:
            if again.signature() == fault.signature():
                smallest = again
                return True
        except PredicateError:  # It need not be made for our trials, such as the empty graph.
            pass
        return False

    can_be_shrunk = recurs(fault.graph)
    if can_be_shrunk:
        _shrink_and_open(fault.graph, recurs)
    failure = Failure(
        kind=fault.kind,
        message=with_question(smallest.question, str(smallest)),
        question=asdict(smallest.question),
        graph=graph_to_object(smallest.graph),
        origin=case.origin,
        minimal=can_be_shrunk,
        answers=smallest.answers,
        traceback=smallest.traceback,
        wrong_augmentation=graph_to_object(smallest.wrong_h) if smallest.wrong_h else None,
        case=case.number,
        wrong_assignment=smallest.wrong_assignment,
    )
    if about_one_question:
        settle(failure, smallest.graph, settings.time_limit)
    return failure


def _shrink_and_open(graph: Graph, recurs: Callable[[Graph], bool]) -> None:
    """Until the fault also needs each corner that is still closed."""
    while True:
        graph = shrink(graph, recurs)
        closed = graph.closed
        for corner in closed:
            opened = replace(graph, closed=[other for other in graph.closed if other != corner])
            if recurs(opened):
                graph = opened
        if len(graph.closed) == len(closed):
            return
