"""Checks an assignment that a user's method gives for a yes (docs/testing.md)."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from certifier.deciding.engines import AUTO
from certifier.deciding.pipeline import checked_answer
from crosscheck.sweeps.faults import FaultError
from subcubic.decomposition.faces import Faces
from subcubic.embedding.corners import check_corners, with_closed
from subcubic.errors import CheckError, InputError
from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Deadline, Question


def check_assignment(
    graph: Graph, given: Mapping[Any, Any] | Sequence[Corner], question: Question
) -> Graph:
    """It passes only by a checked H. Returns the graph with the other corners closed."""
    if not question.fixed:
        raise CheckError(
            "its reply is not a verdict or an H, and an assignment needs the faces of a fixed "
            "embedding; sweep with fixed=True or --fixed, or reply otherwise to variable questions"
        )
    try:
        faces = Faces.of(graph)
        taken = faces.taken_by(given) if isinstance(given, Mapping) else list(given)
        _check_one_corner_each(faces, taken)
    except InputError as error:
        raise CheckError(f"its assignment does not fit the graph: {error}") from None
    narrowed = with_closed(graph, faces.not_taken(taken))
    if not checked_answer(narrowed, question, AUTO, Deadline()):
        message = "no H starts its new edges where its assignment says"
        raise FaultError("witness", message, question, graph, wrong_assignment=taken)
    return narrowed


def _check_one_corner_each(faces: Faces, taken: list[Corner]) -> None:
    graph = faces.graph
    check_corners(graph, taken, "it")
    times = Counter(v for v, _ in taken)
    faces.free_vertices(times)
    for v in faces.free:
        if times[v] != 1:
            how = "no face" if times[v] == 0 else "more than one corner"
            raise InputError(f"it gives the free vertex {graph.name(v)} {how}")
    if barred := set(graph.closed).intersection(taken):
        raise InputError(f"it takes a closed corner of vertex {graph.name(min(barred)[0])}")
