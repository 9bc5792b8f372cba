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
    graph = in_its_embedding(graph)
    faces = Faces.of(graph)
    corners = [*faces.to_close(closed or ()), *faces.not_taken(faces.taken_by(assignment or {}))]
    return with_closed(graph, corners), replace(question, fixed=True)


def in_its_embedding(graph: Graph) -> Graph:
    """The one that it comes with, or else the only one that it has, but for its mirror image."""
    if graph.rotation is not None or graph.positions is not None or graph.embedding_problem:
        return with_embedding(graph)
    plane = embed(graph)
    if isinstance(plane, Reason):
        raise NotEmbeddableError(f"{plane.message}, so it has no faces to choose from")
    if plane.component_count > 1 or len(rigid_sets(plane)) > 1:
        raise InputError(
            "this graph has several embeddings, and its faces depend on which one you mean: give a "
            "rotation (JSON, planar_code, edge_code, ascii) or positions"
        )
    return replace(graph, rotation=plane.rotation())


class NotEmbeddableError(InputError):
    """The graph is no in any embedding, as it is not planar or has a vertex of degree 4."""
