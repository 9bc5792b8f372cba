"""Checks an answer record: by the checker, and then any DRAT proof or obstruction in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from certifier.deciding.pipeline import checked_answer
from certifier.deciding.witness import passes_checker, with_some_rotation
from certifier.evidence.attach import checked_certificate
from certifier.evidence.drat import parse_proof, replay
from certifier.evidence.obstruction import question_for_parts
from certifier.evidence.shrink import Subgraph, whole
from solver.model import MODEL_VERSION
from solver.sat import formula
from subcubic.answer import Obstruction, Proof, Reason, Record
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import NOT_PLANAR, embed, with_embedding
from subcubic.embedding.rotations import check_embedding
from subcubic.errors import CheckError, InputError
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

# Minimality takes one solver call for each vertex and edge, so its cost is quadratic.
_MINIMALITY_UP_TO = 200


def verify_record(record: Record, deadline: Deadline | None = None) -> bool:
    """True if the evidence proves the verdict, False if there is none; CheckError if it fails.

    UnknownVerdictError if the deadline passes first.
    """
    if record.verdict == "unknown":
        return False
    deadline = deadline or Deadline()
    deadline.check()
    proved = _check_evidence(record, deadline)
    deadline.check()
    return proved


def _check_evidence(record: Record, deadline: Deadline) -> bool:
    if record.question.fixed:
        record = replace(record, graph=with_embedding(record.graph))
    if record.verdict == "yes" and record.augmentation is not None:
        drawn = with_some_rotation(record.augmentation, record.question)
        return passes_checker(replace(record, augmentation=drawn))
    proved = passes_checker(record, deadline)
    if record.reason is not None:
        _check_unshown_reason(record, record.reason)
    if record.proof is not None:
        _check_proof(record.graph, record.question, record.proof, deadline)
        proved = True
    if record.obstruction is not None:
        _check_obstruction(record, record.obstruction, proved, deadline)
        proved = True
    return proved


def _check_unshown_reason(record: Record, reason: Reason) -> None:
    """The checker has confirmed a reason that lists its vertices or edges. This tests the others,
    lest a false one pass beside a true obstruction or DRAT proof.
    """
    graph = record.graph
    if reason.kind == "nonplanar":
        holds = bool(reason.edges) or embed(Graph(graph.n, graph.ends)) == NOT_PLANAR
    elif reason.kind == "cubic_component":
        holds = bool(reason.vertices)
    else:
        holds = reason.kind in ("degree", "closed", "no_assignment")
    if not holds:
        raise CheckError(f"its reason, {reason.kind!r}, does not hold")


def _check_numbers(what: str, numbers: Sequence[int], below: int) -> None:
    if len(set(numbers)) < len(numbers) or not all(0 <= x < below for x in numbers):
        raise CheckError(f"the evidence lists {what} twice, or one that the graph does not have")


def _check_proof(graph: Graph, question: Question, proof: Proof, deadline: Deadline) -> None:
    if proof.model != MODEL_VERSION:
        raise InputError(f"the proof is for model {proof.model}, unknown here; upgrade cubaug")
    # The formula is exact for any planar rotation, so the record may choose which.
    rotation = graph.rotation if question.fixed else proof.rotation
    if rotation is None or len(rotation) != graph.n or any(len(row) > 3 for row in rotation):
        raise CheckError("the proof's rotation does not fit this graph")
    try:
        check_embedding(Graph(graph.n, graph.ends, rotation=rotation))
    except InputError as error:
        raise CheckError(f"the proof's rotation does not fit this graph: {error}") from None
    clauses = formula(Plane.from_rotation(graph, rotation), question)
    replay(clauses, parse_proof(proof.drat), deadline)


def _check_obstruction(
    record: Record, obstruction: Obstruction, proved: bool, deadline: Deadline
) -> None:
    """See that the obstruction is no, and minimal. Unless the verdict is proved already, it rests
    on this no, which then needs a certificate.
    """
    graph, question = record.graph, question_for_parts(record)
    part = whole(_subgraph_of(graph, obstruction, question))
    is_all_of_the_graph = (part.graph.n, part.graph.m) == (graph.n, graph.m)
    if not (proved and is_all_of_the_graph):
        answer = checked_answer(part.graph, question, "auto", deadline)
        if answer:
            raise CheckError("the obstruction has an augmentation")
        if not proved:
            checked_certificate(answer, deadline)
    if part.graph.n <= _MINIMALITY_UP_TO:
        for less in _one_less(part, question):
            if not checked_answer(less.graph, question, "auto", deadline):
                raise CheckError("the obstruction is not minimal")


def _subgraph_of(graph: Graph, obstruction: Obstruction, question: Question) -> Graph:
    """CheckError unless it is a subgraph, and an induced one if the question is."""
    _check_numbers("a vertex", obstruction.vertices, graph.n)
    _check_numbers("an edge", obstruction.edges, graph.m)
    vertices = list(obstruction.vertices)
    induced_edges = whole(graph).keep(vertices).edges
    if not set(obstruction.edges) <= set(induced_edges):
        raise CheckError("the obstruction has an edge without both of its ends")
    if question.induced and len(obstruction.edges) < len(induced_edges):
        raise CheckError("the question is induced, but the obstruction is not an induced subgraph")
    return whole(graph).keep(vertices, obstruction.edges).graph


def _one_less(part: Subgraph, question: Question) -> Iterator[Subgraph]:
    """The parts with one vertex or edge less that must be yes.

    Unless the question is induced, an H for the part without an edge also serves for the part
    without an end of that edge. So then only lone vertices need a test of their own.
    """
    for v, degree in enumerate(part.graph.degrees()):
        if question.induced or degree == 0:
            yield part.without_vertices(v, v + 1)
    if not question.induced:
        yield from (part.without_edges(e, e + 1) for e in part.edges)
