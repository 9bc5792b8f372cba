"""From a refutation to a certificate that the checker has accepted, and where in G that lies."""

from collections.abc import Iterator
from itertools import chain

from certifier.deciding.witness import passes_checker
from exact.proofs.claims import Claim
from exact.proofs.facts import Facts
from exact.proofs.writing import Certificate, written
from subcubic.answer import Record


def checked(facts: Facts, refutation: Claim) -> Certificate:
    """Raises CheckError unless the checker accepts it."""
    certificate = written(facts, refutation)
    record = Record(facts.plane.graph, facts.question, "no", "", certificate=certificate)
    passes_checker(record, facts.deadline)
    return certificate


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
        if rule in ("cycle", "follow"):
            yield from (s // 3 for path in given for s in path)
        elif rule == "walk":
            yield given[1] // 3
