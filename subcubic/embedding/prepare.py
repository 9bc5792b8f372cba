"""Gets a graph ready for an engine: in its own embedding, or in any."""

from subcubic.answer import Reason
from subcubic.embedding.corners import shut_in_vertex
from subcubic.embedding.left_right import planar_slots
from subcubic.embedding.plane import Plane
from subcubic.embedding.rotations import is_fully_embedded, same_rotation
from subcubic.errors import InputError
from subcubic.graphs.graph import Graph

NOT_PLANAR = Reason("nonplanar", "the graph is not planar")


def with_embedding(graph: Graph) -> Graph:
    """The graph with a rotation and its nesting, as a fixed question needs them."""
    if is_fully_embedded(graph):
        return graph
    if graph.n == 0:
        return Graph(0, [], rotation=[])
    if graph.positions is not None:
        from subcubic.embedding.geometry import embed_drawing

        drawn, _ = embed_drawing(graph)
        if graph.rotation is not None and not same_rotation(graph, drawn):
            raise InputError("the rotation and the positions give different embeddings")
        return drawn
    if (
        (graph.rotation or graph.embedding_problem)
        and max(graph.degrees()) > 3
        and not graph.closed
    ):
        return graph  # The answer is no, however the gap in the embedding is filled.
    if graph.embedding_problem:
        raise InputError(graph.embedding_problem)
    if graph.rotation is not None:
        raise InputError(
            "a fixed embedding of a disconnected graph must say which component lies in which "
            "face: give shared_faces in JSON, or positions"
        )
    raise InputError(
        "a fixed question needs an embedding, and this graph has none: "
        "give a rotation (JSON, planar_code, edge_code, ascii) or positions"
    )


def embed(graph: Graph) -> Plane | Reason:
    """The graph in its own embedding, or in any if it has none; or why it cannot be embedded."""
    degree = graph.degrees()
    if max(degree, default=0) > 3:
        v = next(v for v, d in enumerate(degree) if d > 3)
        return Reason("degree", f"vertex {graph.name(v)} has degree {degree[v]}", (v,))
    if graph.closed and (shut_in := shut_in_vertex(graph)) is not None:
        message = f"vertex {graph.name(shut_in)} lacks an edge, and all its corners are closed"
        return Reason("closed", message, (shut_in,))
    if graph.rotation is not None:
        return Plane.from_rotation(graph, graph.rotation)
    half = planar_slots(graph)
    return NOT_PLANAR if half is None else Plane(graph, half)
