"""The sentence about the closed corners that a refutation uses. It stands before all steps, since
a closed corner holds in every case and every lemma.
"""

from functools import cache
from typing import NamedTuple

from certifier.evidence.words.grammar import listing
from certifier.evidence.words.marks import FACE, mark, marks
from certifier.evidence.words.passage import Passage, sentences_in
from certifier.evidence.words.phrases import Phrases
from exact.proofs.claims import Claim, foundations
from exact.proofs.senses import Closed, Face
from subcubic.embedding.slots import previous_slot


class _Fate(NamedTuple):
    """What a closed corner does to the edge at its vertex: it goes into the face, or stays out."""

    enters: bool
    face: str


def closed_corners(phrases: Phrases, refutation: Claim, steps: Passage) -> Passage:
    """Each is told by a face that the `steps` name, if its vertex lies on one."""
    facts, room = phrases.facts, phrases.room
    if not facts.plane.graph.closed:
        return []
    senses = (claim.sense for claim in foundations(refutation, facts.deadline))
    stubs = sorted({sense.stub for sense in senses if isinstance(sense, Closed)})
    named = {mark(FACE, number) for number in marks(sentences_in(steps), FACE)}
    fates = _fates(phrases, stubs, named)
    shown = room.shown([s for s in stubs if fates[s].face in named or not room.summary])
    said: Passage = [_sentence(phrases, {s: fates[s] for s in shown})] if shown else []
    if rest := len(stubs) - len(shown):
        corners = f"{rest:,}{' more' if shown else ''} closed corner{'s' if rest > 1 else ''}"
        said.append(f"[The proof uses {corners}.]")
    return said


def _fates(phrases: Phrases, stubs: list[int], named: set[str]) -> dict[int, _Fate]:
    facts = phrases.facts
    faces = facts.plane if facts.question.k == 1 else facts.blocks  # For k = 1, bridges stay.

    @cache
    def name(number: int) -> str:
        return phrases.face(Face([s for s in faces.walks[number] if faces.mate[s] != s]))

    def fate(stub: int) -> _Fate:
        if (own := name(faces.face[stub])) in named:
            return _Fate(enters=True, face=own)
        return _Fate(enters=False, face=name(faces.face[previous_slot(stub)]))

    return {stub: fate(stub) for stub in stubs}


def _sentence(phrases: Phrases, fates: dict[int, _Fate]) -> str:
    """Such as "Closed corners keep the edge at a out of A, and send the edge at b into B."."""
    together: dict[_Fate, list[int]] = {}
    for stub, fate in fates.items():
        together.setdefault(fate, []).append(stub)
    subject, ending = ("Closed corners", "") if len(fates) > 1 else ("A closed corner", "s")
    deeds = []
    for enters, verb, where in ((False, "keep", "out of"), (True, "send", "into")):
        groups = [
            f"{phrases.edges_at(stubs)} {where} {fate.face}"
            for fate, stubs in together.items()
            if fate.enters == enters
        ]
        if groups:
            deeds.append(f"{verb}{ending} {listing(groups)}")
    return f"{subject} {', and '.join(deeds)}."
