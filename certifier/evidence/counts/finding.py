"""Looks for a count in G, and in the graphs that have its small pieces contracted."""

from typing import NamedTuple

from certifier.evidence.counts.proof import proof_of
from certifier.evidence.counts.tally import Tally, tally
from certifier.evidence.pieces.lifting import lifted
from certifier.evidence.pieces.simpler import Simpler, simplifications
from exact.proofs.claims import Claim
from exact.proofs.facts import Facts
from solver.counting.board import CROWDED


class Counted(NamedTuple):
    """The tally is one of the last graph in the chain, or of G. The refutation is one of G."""

    tally: Tally
    chain: list[Simpler]
    refutation: Claim


def by_counting(facts: Facts, contracts: bool = True) -> Counted | None:
    if facts.question.k < CROWDED:
        return None
    if (found := tally(facts)) is not None:
        return Counted(found, [], proof_of(found))
    for chain in simplifications(facts, range(facts.plane.graph.n)) if contracts else ():
        if (found := tally(chain[-1].facts)) is not None:
            return Counted(found, chain, lifted(chain, proof_of(found)))
    return None
