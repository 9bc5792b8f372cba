"""Checks an answer record: by the checker, and then any DRAT proof or obstruction in it."""

from collections.abc import Sequence
from dataclasses import replace

from crosscheck.checking.drat import parse_proof, replay
from crosscheck.checking.witness import passes_checker, with_some_rotation
from crosscheck.evidence.attach import add_certificate
from crosscheck.evidence.obstruction import question_for_parts
from crosscheck.evidence.shrink import whole
from crosscheck.pipeline import checked_answer
from solver.model import MODEL_VERSION
from solver.sat import formula
from subcubic.answer import Obstruction, Proof, Record
from subcubic.embedding import check_embedding
from subcubic.errors import CheckError, InputError
from subcubic.graph import Graph
from subcubic.plane import Plane
from subcubic.prepare import with_embedding
from subcubic.question import Deadline, Question

# Minimality takes one solver call for each vertex and edge, so its cost is quadratic.
_MINIMALITY_UP_TO = 200


def verify_record(record: Record) -> bool:
    """True if the evidence proves the verdict, False if there is none; CheckError if it fails."""
    if record.verdict == "unknown":
        return False
    if record.question.fixed:
        record = replace(record, graph=with_embedding(record.graph))
    if record.verdict == "yes" and record.augmentation is not None:
        drawn = with_some_rotation(record.augmentation, record.question)
        return passes_checker(replace(record, augmentation=drawn))
    proved = passes_checker(record)
    if record.proof is not None:
        _check_proof(record.graph, record.question, record.proof)
    if record.obstruction is not None:
        _check_obstruction(record, record.obstruction)
    return proved or record.proof is not None or record.obstruction is not None


def _check_numbers(what: str, numbers: Sequence[int], below: int) -> None:
    if len(set(numbers)) < len(numbers) or not all(0 <= x < below for x in numbers):
        raise CheckError(f"the evidence lists {what} twice, or one that the graph does not have")


def _check_proof(graph: Graph, question: Question, proof: Proof) -> None:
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
    clauses = formula(Plane.from_rotation(graph, rotation), question).clauses
    replay(clauses, parse_proof(proof.drat), Deadline())


def _check_obstruction(record: Record, obstruction: Obstruction) -> None:
    """Prove afresh that the obstruction is no, and that it is minimal."""
    graph, question, never = record.graph, question_for_parts(record), Deadline()
    _check_numbers("a vertex", obstruction.vertices, graph.n)
    _check_numbers("an edge", obstruction.edges, graph.m)
    part = whole(graph).keep(list(obstruction.vertices))
    if not set(obstruction.edges) <= set(part.edges):
        raise CheckError("the obstruction has an edge without both of its ends")
    if question.induced and len(obstruction.edges) < len(part.edges):
        raise CheckError("the question is induced, but the obstruction is not an induced subgraph")
    part = whole(whole(graph).keep(list(obstruction.vertices), obstruction.edges).graph)
    inner = checked_answer(part.graph, question, "auto", never)
    if inner:
        raise CheckError("the obstruction has an augmentation")
    add_certificate(inner, never)
    if part.graph.n <= _MINIMALITY_UP_TO:
        smaller = [part.without_vertices(v, v + 1) for v in part.vertices]
        smaller += [part.without_edges(e, e + 1) for e in part.edges if not question.induced]
        if not all(checked_answer(less.graph, question, "auto", never) for less in smaller):
            raise CheckError("the obstruction is not minimal")
