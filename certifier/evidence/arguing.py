"""Finds several refutations of a no, and keeps the one that reads shortest (docs/proofs.md)."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

from certifier.evidence.by_curves import refutation_by_curves
from certifier.evidence.cases.flips import refutations_by_cases
from certifier.evidence.counts.finding import by_counting
from certifier.evidence.pieces.lifting import NotLiftableError, lifted
from certifier.evidence.pieces.simpler import Simpler, loses_nothing, simplifications
from certifier.evidence.proving import central_vertices, checked, support
from certifier.evidence.words import tallies
from certifier.evidence.words.argument import argument
from certifier.evidence.words.direct import found_by_solver
from exact.proofs.claims import Claim, foundations
from exact.proofs.facts import Facts
from exact.proofs.refute import refutation
from exact.proofs.writing import Certificate
from subcubic.answer import Reasoning
from subcubic.errors import UnknownVerdictError

_SHORT_ENOUGH = 40  # words
_SEARCHED_WHOLE_UP_TO = 60  # vertices
_LARGEST_FOCUS = 500  # vertices
_LONGEST_FACE_AT_THE_END = 12


class Told(NamedTuple):
    refutation: Claim
    reasoning: Reasoning

    def length(self) -> tuple[bool, int]:
        """Any whole argument is better than a summary."""
        return self.reasoning.is_summary, len(self.reasoning.text.split())


def argued(facts: Facts) -> tuple[Certificate, Reasoning]:
    """A certificate that the checker has accepted, and the same proof in words."""
    n = facts.plane.graph.n
    found = refutation(facts)
    best = None if found is None else Told(found, argument(facts, found))
    if n <= _SEARCHED_WHOLE_UP_TO:
        best = _shorter(facts, best, range(n)) or best
    elif best is not None and best.reasoning.is_summary:
        best = _shortest([best, _at_the_end_of(facts, best.reasoning)])
    if best is None or best.reasoning.is_summary:
        # To contract all pieces of a large graph costs too much where there is a proof already.
        best = _shortest([best, _as_a_count(facts, contracts=best is None)])
    if best is None:
        certificate = checked(facts, refutation_by_curves(facts))
        central, steps = central_vertices(certificate), len(certificate["refutation"])
        reasoning = found_by_solver(facts.plane.graph, central, steps)
    else:
        certificate, reasoning = checked(facts, best.refutation), best.reasoning
    if n > _SEARCHED_WHOLE_UP_TO:
        focus = support(facts, certificate, _LARGEST_FOCUS)
        with suppress(UnknownVerdictError):  # Out of time, the proof at hand will do.
            if len(focus) <= _LARGEST_FOCUS and (shorter := _shorter(facts, best, focus)):
                return checked(facts, shorter.refutation), shorter.reasoning
    return certificate, reasoning


def _as_a_count(facts: Facts, contracts: bool) -> Told | None:
    found = by_counting(facts, contracts)
    if found is None:
        return None
    return Told(found.refutation, tallies.told(facts, found.tally, found.chain))


def _at_the_end_of(facts: Facts, summary: Reasoning) -> Told | None:
    """A long proof may end at a small cause. This looks at the few short faces that it names."""
    ends = facts.plane.graph.ends
    named = [face.cycle for face in summary.faces if face.name]
    focus = {ends[h] for cycle in named if len(cycle) <= _LONGEST_FACE_AT_THE_END for h in cycle}
    found = next(refutations_by_cases(facts, sorted(focus)), None)
    return None if found is None else Told(found, argument(facts, found))


def _shorter(facts: Facts, known: Told | None, focus: Collection[int]) -> Told | None:
    """The best other proof at these vertices, if it beats the known one.

    Pieces are contracted before any search for cases. Where that loses nothing, G itself is
    searched only for want of a whole argument, or as another component may be the cause.
    """
    if known is not None and known.length() <= (False, _SHORT_ENOUGH):
        return None
    best, searches_g = known, True
    for graphs in simplifications(facts, focus):
        by_length = sorted(on_simpler_graph(facts, graphs), key=Told.length)
        found = next((told for told in by_length if is_about_g(facts, told.refutation)), None)
        if found and not found.reasoning.is_summary and loses_nothing(graphs):
            searches_g = facts.plane.component_count > 1
        best = _shortest([best, found])
    if searches_g:
        by_cases = (Told(x, argument(facts, x)) for x in refutations_by_cases(facts, focus))
        best = _shortest([best, *by_cases])
    return None if best is known else best


def _shortest(candidates: Iterable[Told | None]) -> Told | None:
    return min((told for told in candidates if told is not None), key=Told.length, default=None)


def on_simpler_graph(facts: Facts, graphs: Sequence[Simpler]) -> Iterator[Told]:
    """The words are about the last of these graphs, and the refutation is lifted to G."""
    last, focus = graphs[-1].facts, sorted(graphs[-1].focus)
    for found in chain([refutation(last)], refutations_by_cases(last, focus)):
        if found is not None:
            yield Told(lifted(graphs, found), argument(facts, found, graphs))


def is_about_g(facts: Facts, refutation: Claim) -> bool:
    """Whether all of a lifted proof can be worked out."""
    try:
        foundations(refutation, facts.deadline)
    except NotLiftableError:
        return False
    return True
