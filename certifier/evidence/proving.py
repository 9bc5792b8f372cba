"""From a no to a certificate that the checker has accepted (docs/arguments.md)."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from typing import Any

from certifier.deciding.witness import passes_checker
from certifier.evidence.certificate import (
    LARGEST_SHORT_WINDOW,
    find_certificate,
    short_certificate,
)
from exact.proofs.claims import Claim
from exact.proofs.facts import Facts
from exact.proofs.writing import written
from subcubic.answer import Record
from subcubic.errors import CheckError, UnknownVerdictError

Certificate = dict[str, Any]


def certificate_of(facts: Facts, refutation: Claim | None) -> Certificate:
    """A short one of version 1 if that is found, since copies of older checkers can read it.

    The refutation is checked even then, because the argument in words is made from it.
    """
    plane, question, deadline = facts.plane, facts.question, facts.deadline
    if refutation is None:
        found = find_certificate(plane, question, deadline)
        if found is None:
            raise CheckError("curves says yes")
        return check(facts, found)
    own = check(facts, written(facts, refutation))
    if own["version"] == 1:
        return own
    near = support(own, LARGEST_SHORT_WINDOW)
    with suppress(UnknownVerdictError):  # Out of time, the one at hand will do.
        if (older := short_certificate(plane, question, near, deadline)) is not None:
            return check(facts, older)
    return own


def central_vertices(certificate: Certificate) -> list[int]:
    """Those at which the facts place an edge, or rule out a bridge or a cut."""
    return list(dict.fromkeys(_central(certificate)))


def support(certificate: Certificate, most: int) -> list[int]:
    """The vertices that the facts pass, the central ones first. The list ends one after `most`."""
    found: dict[int, None] = {}
    for v in chain(_central(certificate), _passed(certificate)):
        found[v] = None
        if len(found) > most:
            break
    return list(found)


def _central(certificate: Certificate) -> Iterator[int]:
    for rule, *given in reversed(certificate["facts"]):
        if rule == "enclosed":
            yield from given[0]
        elif rule in ("company", "three"):
            yield given[1] // 3
        elif rule in ("bridge", "cut", "arcs", "exit_cut", "exit", "shared"):
            yield from (s // 3 for s in given)


def _passed(certificate: Certificate) -> Iterator[int]:
    for rule, *given in reversed(certificate["facts"]):
        if rule in ("cycle", "follow", "theta"):
            yield from (s // 3 for path in given for s in path)
        elif rule == "walk":
            yield given[1] // 3


def check(facts: Facts, certificate: Certificate) -> Certificate:
    record = Record(facts.plane.graph, facts.question, "no", "", certificate=certificate)
    passes_checker(record, facts.deadline)
    return certificate
