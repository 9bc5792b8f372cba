"""Finds several refutations of a no, and keeps the one that reads shortest (docs/arguments.md)."""

from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from certifier.evidence.cases.flips import refutations_by_cases
from certifier.evidence.proving import (
    Certificate,
    central_vertices,
    certificate_of,
    check,
    support,
)
from certifier.evidence.words.argument import SUMMARY, argument
from certifier.evidence.words.direct import found_by_solver
from exact.proofs.claims import Claim
from exact.proofs.facts import Facts
from exact.proofs.refute import refutation
from exact.proofs.writing import written
from subcubic.answer import Reasoning
from subcubic.errors import UnknownVerdictError

_SHORT_ENOUGH = 40  # words
_SEARCHED_WHOLE_UP_TO = 60  # vertices
_LARGEST_FOCUS = 400  # vertices


class Told(NamedTuple):
    refutation: Claim
    reasoning: Reasoning

    def length(self) -> tuple[bool, int]:
        """Any whole argument is better than a summary."""
        return self.reasoning.text.startswith(SUMMARY), len(self.reasoning.text.split())


def argued(facts: Facts) -> tuple[Certificate, Reasoning]:
    """A certificate and an argument. The checker has accepted the steps of both."""
    graph = facts.plane.graph
    found = refutation(facts)
    best = None if found is None else Told(found, argument(facts, found))
    if graph.n <= _SEARCHED_WHOLE_UP_TO:
        best = _improved(facts, best, range(graph.n))
        if best is not None:
            return certificate_of(facts, best.refutation), best.reasoning
    certificate = certificate_of(facts, found)
    with suppress(UnknownVerdictError):  # Out of time, the argument at hand will do.
        if len(focus := support(certificate, _LARGEST_FOCUS)) <= _LARGEST_FOCUS:
            shorter = _improved(facts, best, focus)
            if shorter is not None and shorter is not best:
                check(facts, written(facts, shorter.refutation))
                best = shorter
    if best is None:
        steps = len(certificate["refutation"])
        return certificate, found_by_solver(graph, central_vertices(certificate), steps)
    return certificate, best.reasoning


def _improved(facts: Facts, best: Told | None, focus: Iterable[int]) -> Told | None:
    if best is not None and best.length() <= (False, _SHORT_ENOUGH):
        return best
    for found in refutations_by_cases(facts, focus):
        told = Told(found, argument(facts, found))
        if best is None or told.length() < best.length():
            best = told
    return best
