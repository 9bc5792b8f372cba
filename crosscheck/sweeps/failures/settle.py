"""Decides who is right about a counterexample. Only evidence that passes the checker counts."""

from certifier.deciding.pipeline import decide
from certifier.evidence.attach import add_certificate
from crosscheck.sweeps.failures.failure import Failure
from subcubic.errors import UnknownVerdictError
from subcubic.formats.jsongraph import graph_to_object
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

_SECONDS = 30  # without a time limit, since the failure stands whether it is settled or not


def settle(failure: Failure, graph: Graph, time_limit: float | None) -> None:
    """Give the failure its `verdict` with the evidence, if that is found in time."""
    deadline = Deadline(_SECONDS if time_limit is None else time_limit)
    for engine in ("auto", "curves"):
        try:
            record = decide(graph, Question(**failure.question), engine, deadline)
            if not record:
                add_certificate(record, deadline)
        except (UnknownVerdictError, MemoryError):
            return
        except Exception:  # This engine may be the one at fault. The other shares little with it.
            continue
        failure.verdict = record.verdict
        if record.augmentation is not None:
            failure.augmentation = graph_to_object(record.augmentation)
        elif record.reason is not None:
            failure.argument = record.argument or record.reason.message
        return
