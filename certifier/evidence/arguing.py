"""Finds several refutations of a no, and keeps the one that reads shortest (docs/proofs.md)."""

from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from certifier.evidence.by_curves import refutation_by_curves
from certifier.evidence.cases.flips import refutations_by_cases
from certifier.evidence.proving import central_vertices, checked, support
from certifier.evidence.words.argument import SUMMARY, argument
from certifier.evidence.words.direct import found_by_solver
from exact.proofs.claims import Claim
from exact.proofs.facts import Facts
from exact.proofs.refute import refutation
from exact.proofs.writing import Certificate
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
    """A certificate that the checker has accepted, and the same proof in words."""
    n = facts.plane.graph.n
    found = refutation(facts)
    best = None if found is None else Told(found, argument(facts, found))
    if n <= _SEARCHED_WHOLE_UP_TO:
        best = _shorter(facts, best, range(n)) or best
    if best is None:
        certificate = checked(facts, refutation_by_curves(facts))
        central, steps = central_vertices(certificate), len(certificate["refutation"])
        reasoning = found_by_solver(facts.plane.graph, central, steps)
    else:
        certificate, reasoning = checked(facts, best.refutation), best.reasoning
    if n > _SEARCHED_WHOLE_UP_TO:
        focus = support(certificate, _LARGEST_FOCUS)
        with suppress(UnknownVerdictError):  # Out of time, the proof at hand will do.
            if len(focus) <= _LARGEST_FOCUS and (shorter := _shorter(facts, best, focus)):
                return checked(facts, shorter.refutation), shorter.reasoning
    return certificate, reasoning


def _shorter(facts: Facts, known: Told | None, focus: Iterable[int]) -> Told | None:
    """The best proof by cases at these vertices, if it beats the known one."""
    if known is not None and known.length() <= (False, _SHORT_ENOUGH):
        return None
    told = (Told(found, argument(facts, found)) for found in refutations_by_cases(facts, focus))
    best = min(told, key=Told.length, default=None)
    return best if best and (known is None or best.length() < known.length()) else None
