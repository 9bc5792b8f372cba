"""Adds evidence to a no: an obstruction, a Kuratowski subgraph, or a DRAT proof."""

from dataclasses import replace

from crosscheck.evidence.explanation import explain
from crosscheck.evidence.kuratowski import kuratowski_edges
from crosscheck.evidence.obstruction import find_obstruction, question_for_parts
from crosscheck.pipeline import our_bug
from solver.model import MODEL_VERSION
from solver.sat import formula
from subcubic.answer import Obstruction, Proof, Record
from subcubic.plane import Plane
from subcubic.prepare import embed
from subcubic.question import Deadline


def add_obstruction(record: Record, deadline: Deadline) -> None:
    part = find_obstruction(record, deadline)
    names = record.graph.extended_labels(record.graph.n)
    part = part.keep(sorted(range(part.graph.n), key=part.vertices.__getitem__))
    named = replace(part.graph, labels=[names[v] for v in part.vertices])
    sentence = explain(named, question_for_parts(record), deadline)
    record.obstruction = Obstruction(part.vertices, sorted(part.edges), sentence)


def add_proof(record: Record, deadline: Deadline) -> None:
    """A vertex of degree 4 and a cubic component need nothing more: the reason names them."""
    assert record.reason is not None
    if record.reason.kind == "nonplanar":
        record.reason = replace(record.reason, edges=kuratowski_edges(record.graph, deadline))
    elif record.reason.kind == "no_assignment":
        plane = embed(record.graph)
        assert isinstance(plane, Plane)
        rotation = plane.rotation()
        # Through the rotation, exactly as `verify` will rebuild the formula.
        drat = formula(Plane.from_rotation(record.graph, rotation), record.question).refute(
            deadline
        )
        if drat is None:
            what = (
                f"{record.engine} says no for {record.question}, but the SAT model has a solution"
            )
            raise our_bug(what, record.graph)
        record.proof = Proof(MODEL_VERSION, rotation, drat)
