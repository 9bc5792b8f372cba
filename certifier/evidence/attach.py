"""Adds evidence to a no: an obstruction, or a certificate or DRAT proof that is checked."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from certifier.deciding.pipeline import our_bug
from certifier.deciding.witness import passes_checker
from certifier.evidence.arguing import argued
from certifier.evidence.by_curves import refutation_by_curves
from certifier.evidence.counts.finding import by_counting
from certifier.evidence.drat import parse_proof, replay
from certifier.evidence.kuratowski import kuratowski_edges
from certifier.evidence.obstruction import find_obstruction
from certifier.evidence.proving import checked
from certifier.evidence.words.direct import direct_argument
from exact.proofs.facts import Facts
from exact.proofs.refute import refutation
from exact.proofs.writing import Certificate
from solver.model import MODEL_VERSION
from solver.sat import formula
from solver.session import drat_proof
from subcubic.answer import Obstruction, Proof, Record
from subcubic.budget import OverBudgetError
from subcubic.collector import rare_collections
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import embed
from subcubic.errors import CheckError, InternalError, UnknownVerdictError
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

AsDrawn = Callable[[Graph], Graph | None]
"""Gives a graph in the embedding of the user's drawing, if it has one. That takes a while."""


def add_evidence(
    record: Record,
    deadline: Deadline,
    certify: bool,
    proof: bool,
    explain: bool,
    as_drawn: AsDrawn | None = None,
) -> None:
    """Out of time or work, the no stands with what is found. The obstruction is sought last."""
    with suppress(UnknownVerdictError, OverBudgetError):
        if (certify or explain) and record.reasoning is None:
            add_certificate(record, deadline, as_drawn)
        if proof:
            add_proof(record, deadline)
        if explain:
            add_obstruction(record, deadline)


def add_obstruction(record: Record, deadline: Deadline) -> None:
    """The record must have its argument, which is stored with the obstruction."""
    assert record.reasoning is not None
    part = find_obstruction(record, deadline)
    record.obstruction = Obstruction(
        sorted(part.vertices), sorted(part.edges), record.reasoning.text
    )


def add_proof(record: Record, deadline: Deadline) -> None:
    if (plane := _unless_direct(record, deadline)) is None:
        return
    rotation = plane.rotation()
    # Through the rotation, exactly as `verify` will rebuild the formula.
    clauses = formula(Plane.from_rotation(record.graph, rotation), record.question)
    if (drat := drat_proof(clauses, deadline)) is None:
        raise _contradicted(record, "the SAT model has a solution")
    with _our_evidence(record):
        replay(clauses, parse_proof(drat), deadline)
    record.proof = Proof(MODEL_VERSION, rotation, drat)


def add_certificate(record: Record, deadline: Deadline, as_drawn: AsDrawn | None = None) -> None:
    """With the argument in words. A reason that is evidence by itself gets only the words.

    With `as_drawn`, the argument names the faces that the user sees.
    """
    if (plane := _unless_direct(record, deadline)) is None:
        assert record.reason is not None
        record.reasoning = direct_argument(record.graph, record.reason)
        return
    if as_drawn and record.graph.rotation is None and (drawn := as_drawn(record.graph)) is not None:
        assert drawn.rotation is not None
        plane = Plane.from_rotation(record.graph, drawn.rotation)
    facts = Facts(plane, record.question, deadline)
    with _our_evidence(record), rare_collections():
        record.certificate, record.reasoning = argued(facts)


def checked_certificate(record: Record, deadline: Deadline) -> Certificate | None:
    """Without the argument in words. None if the reason is evidence by itself."""
    if (plane := _unless_direct(record, deadline)) is None:
        return None
    facts = Facts(plane, record.question, deadline)
    with _our_evidence(record), rare_collections():
        if (found := refutation(facts)) is None and (count := by_counting(facts)) is not None:
            found = count.refutation
        return checked(facts, found or refutation_by_curves(facts))


def _unless_direct(record: Record, deadline: Deadline) -> Plane | None:
    """The embedded graph; or None, if the reason is evidence by itself or has been made so."""
    assert record.reason is not None
    if record.reason.kind == "no_assignment":
        plane = embed(record.graph)
        assert isinstance(plane, Plane)
        return plane
    if record.reason.kind == "nonplanar" and not record.reason.edges:
        record.reason = replace(record.reason, edges=kuratowski_edges(record.graph, deadline))
    with _our_evidence(record):
        passes_checker(record)
    return None


def _contradicted(record: Record, how: str) -> InternalError:
    return our_bug(f"{record.engine} says no for {record.question}, but {how}", record.graph)


@contextmanager
def _our_evidence(record: Record) -> Iterator[None]:
    try:
        yield
    except CheckError as error:
        raise _contradicted(record, f"its evidence fails: {error}") from error
