"""Finds a minimal obstruction in a graph that is no (docs/evidence.md)."""

from dataclasses import replace

from certifier.deciding.engines import AUTO
from certifier.deciding.pipeline import holds
from certifier.evidence.kuratowski import kuratowski_edges
from certifier.evidence.locate import Surroundings, failure_site
from certifier.evidence.shrink import Property, Subgraph, delete_edges, delete_vertices, whole
from subcubic.answer import Reason, Record
from subcubic.budget import Budget
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import embed
from subcubic.embedding.rotations import is_fully_embedded
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

_FIRST_NEIGHBOURHOOD = 32  # vertices
_VERTICES_ASKED_AFTER_A_COUNT = 600_000  # in all graphs together


def question_for_parts(record: Record) -> Question:
    """A vertex of degree 4 is answered even if the embedding has gaps; its parts then have none."""
    return replace(record.question, fixed=record.question.fixed and is_fully_embedded(record.graph))


def rests_on_a_count(record: Record) -> bool:
    """Beyond `exact`. An argument that counts has more faces than it names."""
    faces = record.reasoning.faces if record.reasoning and record.engine != "exact" else ()
    return record.engine == "count" or not all(face.name for face in faces)


def find_obstruction(record: Record, deadline: Deadline) -> Subgraph:
    """A subgraph that is no, and yes without any one vertex or (unless induced) any one edge.

    First find some small part that is no, near the place where the engine failed. Then delete from
    it all that can go. After a count, that may raise OverBudgetError.
    """
    graph, question = record.graph, question_for_parts(record)

    # A tight count may need all of a large graph. Only a time limit lets that search go on.
    is_counted = rests_on_a_count(record)
    is_bounded = is_counted and deadline.remaining() is None
    work = Budget(deadline, _VERTICES_ASKED_AFTER_A_COUNT)

    def is_no(candidate: Graph) -> bool:
        work.spend(candidate.n if is_bounded else 0)
        return not holds(candidate, question, AUTO, deadline)

    plane = embed(graph)
    if isinstance(plane, Reason):
        part = _unembeddable_part(graph, plane, question, deadline)
    elif (known := _cubic_component_and_one_vertex(plane, question, is_no)) is not None:
        return known
    else:
        graph = replace(graph, rotation=plane.rotation())  # No part needs a planarity test now.
        site = _site_of_argument(record) if is_counted else failure_site(plane, question, deadline)
        order = Surroundings(plane, question, site).by_distance()
        part = _first_vertices_that_are_no(graph, order, is_no)
    # Being yes passes to subgraphs, so what could not be deleted once never can be.
    part = delete_vertices(part, is_no)
    return part if question.induced else delete_edges(part, is_no)


def _site_of_argument(record: Record) -> list[int]:
    """The solver's core would need a refutation by clauses, which cannot count."""
    faces = record.reasoning.faces if record.reasoning else ()
    return [record.graph.ends[h] for face in faces for h in face.cycle]


def _first_vertices_that_are_no(graph: Graph, order: list[int], is_no: Property) -> Subgraph:
    """Take twice as many of the vertices each time."""
    size = _FIRST_NEIGHBOURHOOD
    while True:
        part = whole(graph).keep(order[:size])
        if is_no(part.graph) or size >= graph.n:
            return part
        size *= 2


def _unembeddable_part(
    graph: Graph, reason: Reason, question: Question, deadline: Deadline
) -> Subgraph:
    """Four edges at one vertex, a vertex that is shut in by closed corners with its edges, or a
    subdivision of K(3,3).
    """
    if reason.kind == "nonplanar":
        vertices, edges = set(), kuratowski_edges(graph, deadline)
    else:
        vertices = {reason.vertices[0]}
        edges = [h // 2 for h, v in enumerate(graph.ends) if v in vertices][:4]
    vertices.update(v for e in edges for v in graph.ends[2 * e : 2 * e + 2])
    return whole(graph).keep(sorted(vertices), None if question.induced else edges)


def _cubic_component_and_one_vertex(
    plane: Plane, question: Question, is_no: Property
) -> Subgraph | None:
    """For k <= 2 this is minimal if the component alone is yes, and it may be huge."""
    cubic = plane.cubic_component()
    if cubic is None or question.fixed or question.k == 3:
        return None
    everything = whole(plane.graph)
    if is_no(everything.keep(cubic).graph):
        return None
    return everything.keep([*cubic, min(set(everything.vertices) - set(cubic))])
