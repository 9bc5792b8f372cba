"""From what a user gives to a graph and a question, with the embedding and closed corners."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from subcubic.answer import Reason
from subcubic.decomposition.faces import Faces
from subcubic.decomposition.flips import rigid_sets
from subcubic.embedding.corners import check_posed, with_closed
from subcubic.embedding.prepare import embed, with_embedding
from subcubic.errors import InputError
from subcubic.graphs.graph import Graph
from subcubic.question import Question


def posed(
    graph: Graph,
    question: Question,
    closed: Iterable[Any] | None = None,
    assignment: Mapping[Any, Any] | None = None,
) -> tuple[Graph, Question]:
    """Corners, faces and an assignment are in the user's names, and make the question fixed."""
    if closed is None and assignment is None:
        check_posed(graph, question)
        return (with_embedding(graph) if question.fixed else graph), question
    if not isinstance(assignment, Mapping | None):
        raise InputError("an assignment is a dict with the face of each vertex")
    embedded = _in_its_embedding(graph)
    if isinstance(embedded, Reason):
        raise InputError(f"{embedded.message}, so it has no faces to choose from")
    faces = Faces.of(embedded)
    corners = [*faces.to_close(closed or ()), *faces.not_taken(faces.taken_by(assignment or {}))]
    return with_closed(embedded, corners), replace(question, fixed=True)


def posed_for_listing(
    graph: Graph, closed: Iterable[Any], at: Iterable[Any] | None
) -> tuple[Graph, Faces, list[int]]:
    """The plane graph, its faces, and the free vertices to look at.

    A graph that is not planar or has a vertex of degree 4 is no in any embedding. It has neither.
    """
    embedded = None if max(graph.degrees(), default=0) > 3 else _in_its_embedding(graph)
    if not isinstance(embedded, Graph):
        return graph, Faces.of(Graph(0, [], rotation=[])), []
    faces = Faces.of(embedded)
    embedded = with_closed(embedded, faces.to_close(closed))
    return embedded, faces, faces.free if at is None else faces.free_vertices(at)


def _in_its_embedding(graph: Graph) -> Graph | Reason:
    """The one that it comes with, or else the only one that it has, but for its mirror image."""
    if graph.rotation is not None or graph.positions is not None or graph.embedding_problem:
        return with_embedding(graph)
    plane = embed(graph)
    if isinstance(plane, Reason):
        return plane
    if plane.component_count > 1 or len(rigid_sets(plane)) > 1:
        raise InputError(
            "this graph has several embeddings, and its faces depend on which one you mean: give a "
            "rotation (JSON, planar_code, edge_code, ascii) or positions"
        )
    return replace(graph, rotation=plane.rotation())
