"""An answer with all that was asked for. `augment` and the command `solve` share it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from certifier.deciding.engines import check_engine
from certifier.deciding.pipeline import blaming, checked_answer
from cubaug.suiting.choice import as_drawn, smallest_within, suit_drawing
from subcubic.answer import Record
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

_SECONDS_FOR_REASON = 15  # unless the user has set a time limit
_OBSTRUCTION_SHOWN_UP_TO = 1000  # vertices


def full_answer(
    graph: Graph,
    question: Question,
    engine: str,
    deadline: Deadline,
    *,
    certify: bool,
    proof: bool,
    smallest: bool,
    explain: bool = False,
    progress: Callable[[int, int], None] = lambda *_: None,
) -> Record:
    check_engine(engine, question)
    record = checked_answer(graph, question, engine, deadline)
    if record.verdict == "yes":
        within = suit_drawing(record, engine, deadline)
        if smallest:
            with blaming("the search for the smallest H", graph, question):
                smallest_within(record, within, deadline, progress)
    if record.verdict == "no" and (explain or proof or certify):
        from certifier.evidence.attach import add_evidence

        drawn = partial(as_drawn, deadline=deadline)
        add_evidence(record, deadline, certify, proof, explain, drawn)
    return record


def with_reason_to_show(record: Record, deadline: Deadline) -> Record:
    """A copy for a picture. Out of time, the graph is drawn without a mark."""
    if record.verdict != "no":
        return record
    from certifier.evidence.attach import add_evidence

    shown = replace(record)
    search = Deadline(_SECONDS_FOR_REASON) if deadline.remaining() is None else deadline
    # Beside an argument that the user is reading, an obstruction would only distract. And that of a
    # large graph can take far longer than its argument.
    explain = record.argument is None and record.graph.n <= _OBSTRUCTION_SHOWN_UP_TO
    drawn = partial(as_drawn, deadline=search)
    add_evidence(shown, search, certify=True, proof=False, explain=explain, as_drawn=drawn)
    return shown
