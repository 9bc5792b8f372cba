"""The sentences about an odd ring of faces, which stand for a whole proof by cases."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from certifier.evidence.words import terms
from certifier.evidence.words.grammar import listing, number, sentence
from certifier.evidence.words.passage import Passage
from certifier.evidence.words.phrases import Phrases
from certifier.evidence.words.steps import Event, cited_within, is_told
from exact.proofs.claims import Claim
from exact.proofs.senses import Company, Lacks, OddCycle

_EXACTLY_ONE = {(0, 0), (1, 1)}  # the labels that a piece lacks if it uses exactly one face


class Ring(NamedTuple):
    """All claims that the proof uses, by the role that they have in the sentences."""

    company: list[Claim]
    between: dict[frozenset[int], list[Claim]]  # for each piece that two neighbours share
    around: list[Claim]  # the lemmas about other pieces at these faces


def ring_of(phrases: Phrases, claim: Claim, sense: OddCycle) -> Ring | None:
    """None if the sentences would not give the whole reason. It is then told case by case."""
    if not sense.between:
        return None
    pieces = map(phrases.piece, sense.between)
    ring = Ring([], {frozenset(piece): [] for piece in pieces if piece}, [])
    for cited in dict.fromkeys(cited_within(claim)):
        if isinstance(cited.sense, Company):
            ring.company.append(cited)
        elif isinstance(cited.sense, Lacks):
            ring.between.get(frozenset(cited.sense.piece), ring.around).append(cited)
        elif is_told(cited):
            return None
    for lemmas in ring.between.values():
        if {lemma.sense.box for lemma in lemmas if isinstance(lemma.sense, Lacks)} != _EXACTLY_ONE:
            return None
    return ring


def ring_sentences(
    phrases: Phrases,
    sense: OddCycle,
    ring: Ring,
    event: Event,
    by: Callable[[Sequence[Claim]], str],
) -> Passage:
    """`by` gives the words that cite some lemmas."""
    phrases.learn(ring.company)
    shared = [phrases.edges_at(slots)] if (slots := phrases.slots(sense.between)) else []
    if pieces := phrases.pieces_in_order(sense.between):
        shown = phrases.room.shown(pieces)
        lemmas = [ring.between[frozenset(phrases.piece(x) or ())] for x in shown]
        cited = by([lemma for pair in lemmas for lemma in sorted(pair, key=_label)])
        named = listing(list(map(phrases.subject, shown)), len(pieces))
        which = f"pieces {named}, each of which" if len(pieces) > 1 else f"piece {named}, which"
        shared.append(f"the {which} uses exactly one face{cited}")
    # By their vertices, so that the order does not depend on the embedding that was found.
    faces = sorted(sense.faces, key=lambda f: sorted(phrases.names.order(s // 3) for s in f.slots))
    first = f"{phrases.faces(faces)} form a ring, in which neighbours share {' and '.join(shared)}"
    odd, cited = f"{number(len(faces))} is odd", by(ring.around)
    if any(phrases.speaks_of_pieces(claim.literals) for claim in ring.company):
        rule, nothing_else, gets, get = (
            terms.USERS,
            "have no other user",
            "is used by",
            "be used by",
        )
    else:
        rule, nothing_else, gets, get = terms.COMPANY, "get nothing else", "gets", "get"
    if event.forced:
        forced = phrases.statement(event.forced)
        second = f"as {odd}, they cannot each {get} two or none of these{rule}, so{cited} {forced}"
    else:
        second = (
            f"they can {nothing_else}{rule}{cited}, so each {gets} two or none of these, but {odd}"
        )
    return [sentence(first), sentence(second)]


def _label(lemma: Claim) -> str:
    assert isinstance(lemma.sense, Lacks)
    return str(lemma.sense.box)
