"""Of the many H that answer a question, picks one that suits the user's drawing of G.

The engines know no positions. So the question is asked once more, fixed to the embedding of the
drawing. Its components are joined where they are near (joining.py).
"""

import time
from collections.abc import Callable
from dataclasses import replace

from certifier.deciding.pipeline import blaming, checked_answer, make_smallest
from certifier.deciding.witness import passes_checker
from cubaug.geometry.embeddings import MOST_VERTICES, extends
from cubaug.geometry.limits import GIVING_UP
from subcubic.answer import Record
from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import components
from subcubic.question import Deadline

_SECONDS_FOR_FIXED = 10
_LEAST_SECONDS_FOR_SMALLEST = 3
_DRAWING_READ_UP_TO = 20_000  # vertices


def suit_drawing(record: Record, engine: str, deadline: Deadline) -> Record | None:
    """Give a yes an H that extends the drawing of G, if there is one.

    For a variable question, returns the yes to the fixed one that gave this H.
    """
    if record.graph.n > MOST_VERTICES or (drawn := as_drawn(record.graph, deadline)) is None:
        return None
    assert record.augmentation is not None
    question = replace(record.question, fixed=True)
    if extends(record.augmentation, drawn):
        within = replace(record, graph=drawn, question=question)
    elif record.question.fixed:  # Its embedding nests the components in another way.
        return None
    else:
        within = checked_answer(drawn, question, engine, deadline.at_most(_SECONDS_FOR_FIXED))
    if within.verdict != "yes":
        return None
    if len(components(drawn)[1]) > 1 and not drawn.closed and deadline.remaining() != 0:
        from cubaug.suiting.joining import joined_nearby

        joined = joined_nearby(drawn, question, engine, deadline.at_most(_SECONDS_FOR_FIXED))
        if joined is not None:
            within.augmentation = joined
    record.augmentation = within.augmentation
    with blaming("the choice of an H for the drawing", record.graph, record.question):
        passes_checker(record)
    return None if record.question.fixed else within


def smallest_within(
    record: Record, within: Record | None, deadline: Deadline, progress: Callable[[int, int], None]
) -> None:
    """The smallest H; and if one as small is soon found that extends the drawing, that one."""
    started = time.monotonic()
    make_smallest(record, deadline, progress)
    best = record.augmentation
    assert best is not None
    if within is None or extends(best, within.graph):
        return
    patience = deadline.at_most(max(_LEAST_SECONDS_FOR_SMALLEST, time.monotonic() - started))
    fewest = best.n - record.graph.n

    def stop_when_settled(count: int, bound: int) -> None:
        if count <= fewest or bound > fewest or deadline.remaining() == 0:
            patience.expire()

    make_smallest(within, patience, stop_when_settled)
    if within.augmentation is not None and within.augmentation.n <= best.n:
        record.augmentation = within.augmentation


def as_drawn(graph: Graph, deadline: Deadline) -> Graph | None:
    """The graph in the embedding of its positions, if that is found and a picture could show it."""
    if graph.positions is None or not 0 < graph.n <= _DRAWING_READ_UP_TO:
        return None
    from subcubic.embedding.geometry import faithful_drawing

    try:
        if found := faithful_drawing(graph, deadline):
            return found[0]
        if graph.is_simple():
            return None
        from cubaug.geometry.given import own_drawing  # It opens parallel edges into arcs.

        drawing = own_drawing(graph, deadline)
    except GIVING_UP:
        return None
    return None if drawing is None else drawing.graph
