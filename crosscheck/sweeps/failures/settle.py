"""Decides who is right about a counterexample. Only evidence that passes the checker counts."""

from certifier.deciding.pipeline import decide
from certifier.evidence.attach import add_certificate
from crosscheck.sweeps.failures.failure import Failure
from subcubic.answer import Record
from subcubic.embedding.corners import other_corner, with_closed
from subcubic.errors import UnknownVerdictError
from subcubic.formats.jsongraph import graph_to_object
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

_SECONDS = 30  # without a time limit, since the failure stands whether it is settled or not


def settle(failure: Failure, graph: Graph, time_limit: float | None) -> None:
    """Give the failure its `verdict` with the evidence, if that is found in time."""
    deadline = Deadline(_SECONDS if time_limit is None else time_limit)
    question = Question(**failure.question)
    if (record := _proved(graph, question, deadline)) is None:
        return
    failure.verdict, failure.argument = record.verdict, _in_words(record)
    if record.augmentation is None:
        return
    failure.augmentation = graph_to_object(record.augmentation)
    if failure.wrong_assignment is not None:
        others = [other_corner(graph, corner) for corner in failure.wrong_assignment]
        if (refuted := _proved(with_closed(graph, others), question, deadline)) is not None:
            failure.objection = _in_words(refuted)


def _proved(graph: Graph, question: Question, deadline: Deadline) -> Record | None:
    for engine in ("auto", "curves"):
        try:
            record = decide(graph, question, engine, deadline)
            if not record:
                add_certificate(record, deadline)
        except (UnknownVerdictError, MemoryError):
            return None
        except Exception:  # This engine may be the one at fault. The other shares little with it.
            continue
        return record
    return None


def _in_words(record: Record) -> str | None:
    """None for a yes."""
    return None if record.reason is None else record.argument or record.reason.message
