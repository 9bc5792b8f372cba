"""From a refutation to a certificate that the checker has accepted, and where in G that lies."""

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
    found = []
    for rule, *given in reversed(certificate["facts"]):
        if rule == "enclosed":
            found += given[0]
        elif rule in ("company", "three"):
            found.append(given[1] // 3)
        elif rule in ("bridge", "cut", "arcs", "exit_cut", "exit", "shared"):
            found += (s // 3 for s in given)
    return list(dict.fromkeys(found))


def support(facts: Facts, certificate: Certificate, most: int) -> dict[int, None]:
    """The vertices that the facts pass, the central ones first.

    An exit may lie in any face of its component. So all of that counts, up to `most` vertices.
    """
    found = central_vertices(certificate)
    for rule, *given in reversed(certificate["facts"]):
        if rule in ("cycle", "follow"):
            found += (s // 3 for s in given[0])
        elif rule == "walk":
            found.append(given[1] // 3)
        elif rule == "exit":
            component, members = facts.plane.components()
            if len(whole := members[component[given[0] // 3]]) <= most:
                found += whole
    return dict.fromkeys(found)
