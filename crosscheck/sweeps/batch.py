"""The unit of work of a sweep: examines some cases, and shrinks what fails."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from dataclasses import asdict, replace
from functools import partial

from certifier.evidence.shrink import shrink
from crosscheck.generators.classes import PredicateError
from crosscheck.sweeps.cases import SweepCase, Work, make_cases
from crosscheck.sweeps.comparison import as_posed, examine
from crosscheck.sweeps.failures.failure import ONE_QUESTION, Failure
from crosscheck.sweeps.failures.settle import settle
from crosscheck.sweeps.faults import FaultError
from crosscheck.sweeps.methods.function import Functions, ask_function
from crosscheck.sweeps.methods.program import UserProgram
from crosscheck.sweeps.methods.replies import Ask
from crosscheck.sweeps.methods.timed import TimedFunction
from crosscheck.sweeps.panel import Panel, Verdicts, yes_or_no
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.settings import Settings
from subcubic.formats.jsongraph import graph_to_object
from subcubic.graphs.graph import Graph

_FAILURES_KEPT = 3  # Shrinking is slow, so further faults of a batch are only counted.


def run_batch(settings: Settings, functions: Functions | None, work: Work) -> Report:
    function, predicate = functions or Functions()
    limit = settings.time_limit
    own: dict[str, Ask] = {}
    with ExitStack() as processes:
        if function is not None and limit is None:
            own["method"] = partial(ask_function, function)
        elif function is not None and limit is not None:
            own["method"] = processes.enter_context(closing(TimedFunction(function, limit))).ask
        if (command := settings.command) is not None:
            own["command"] = processes.enter_context(closing(UserProgram(command, limit))).ask
        return _report(Panel(settings, own, predicate), make_cases(settings, work))


def _report(panel: Panel, cases: Iterable[SweepCase]) -> Report:
    report = Report(panel.counts)
    for case in cases:
        outcome = _verdicts_or_fault(panel, case)
        panel.count_graph()
        if isinstance(outcome, FaultError):
            report.counts["disagreements"] += 1
            if len(report.failures) < _FAILURES_KEPT:
                report.failures.append(_shrunk(outcome, case, panel))
            if outcome.answers.keys() & panel.own:
                panel.tally_other_questions(case.graph)
        elif case.family is not None:
            for question, verdict in outcome.items():
                report.counts[f"mix/{case.family}/{question}/{yes_or_no(verdict)}"] += 1
    return report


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
    panel = Panel(settings, found_by.own, found_by.only.predicate)
    smallest = fault

    def recurs(graph: Graph) -> bool:
        nonlocal smallest
        try:
            if about_one_question:
                # A repeat asks a variable question without the embedding, so that is how it has
                # to fail. A fault that needs its embedding is repeated by its seed instead.
                panel.agreed(as_posed(graph, fault.question), fault.question)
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
        message=smallest.message,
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
