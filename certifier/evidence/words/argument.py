"""A whole argument: its rules, the pieces that it contracts, what it names, and its passages."""

from collections.abc import Sequence
from contextlib import suppress

from certifier.evidence.pieces.simpler import Simpler
from certifier.evidence.pieces.stand_ins import StandIn
from certifier.evidence.words import terms
from certifier.evidence.words.contractions import contractions
from certifier.evidence.words.corners import closed_corners
from certifier.evidence.words.definitions import Definitions
from certifier.evidence.words.glossary import Glossary
from certifier.evidence.words.grammar import listing
from certifier.evidence.words.marks import FACE, marks
from certifier.evidence.words.names import Names, Scope
from certifier.evidence.words.passage import Block, Passage, Setting, lines_of, sentences_in
from certifier.evidence.words.room import Room, TooLongError
from certifier.evidence.words.teller import Teller
from certifier.evidence.words.views import Shown, reasoning_of
from exact.proofs.claims import Claim
from exact.proofs.facts import Facts
from subcubic.answer import Reasoning

SUMMARY = "This is a summary: the certificate has every step."

_MAIN = "the main argument"  # as the caption of its picture
_MOST_WORDS = 800
_MOST_SHADED = 5000


def argument(facts: Facts, refutation: Claim, chain: Sequence[Simpler] = ()) -> Reasoning:
    """In full if it fits a page or two, and else summarised.

    With a chain of simpler graphs, the refutation is one of the last of them.
    """
    with suppress(TooLongError):
        whole = Argument(facts, chain, Room(summary=False)).refuting(refutation)
        if len(whole.text.split()) <= _MOST_WORDS:
            return whole
    return Argument(facts, chain, Room(summary=True)).refuting(refutation)


class Argument:
    def __init__(self, facts: Facts, chain: Sequence[Simpler], room: Room) -> None:
        self.facts, self.chain, self.room = facts, chain, room
        self.glossary = Glossary(facts)
        self.names = [Names(facts, self.glossary)]  # for G, and for each simpler graph
        for simpler in chain:
            self.names.append(Names(simpler.facts, self.glossary, (simpler, self.names[-1])))
        self.teller = Teller(self.names[-1], room)
        self.shown: list[Shown] = []
        self.contracted: list[list[int]] = []  # the vertices of G in each such piece

    def refuting(self, refutation: Claim) -> Reasoning:
        teller, setting = self.teller, Setting(_MAIN)
        main = teller.refuted(refutation, teller.place(Scope()))
        if isinstance(main[0], Setting):
            setting, main = Setting(_MAIN, main[0].flipped), main[1:]
        body = [*teller.lemmas.take(), *main]
        body = [*closed_corners(teller.place(Scope()).phrases, refutation, body), *body]
        return self._whole(
            setting, body, "" if self.facts.question.fixed else " in every embedding"
        )

    def _whole(self, setting: Setting, body: Passage, where: str) -> Reasoning:
        """The main passage with all that stands before it. `where` says of its faces in which
        embeddings G has them.
        """
        counted = self.teller.counted if len(self.teller.counted) <= _MOST_SHADED else []
        shaded = marks([self.teller.names.face(face, scope) for face, scope in counted], FACE)
        definitions = Definitions(self.glossary, list(sentences_in(body)))
        self.shown.append(Shown(setting, own := _own_sentences(body)))
        preface = self._preface(definitions, own, where)
        body = self._with_definitions(body, definitions)
        contracted = [self._with_definitions(each, definitions) for each in self._contractions()]
        own += (said for each in contracted for said in _own_sentences(each))

        paragraphs = [*contracted, preface, body]
        texts = (said for each in paragraphs for said in sentences_in(each))
        rules = terms.opening(texts, self.facts.question)
        paragraphs = [[SUMMARY] * self.room.summary, [*rules], *paragraphs]
        lines = [line for paragraph in paragraphs for line in lines_of(paragraph)]
        return reasoning_of(
            self.glossary, lines, self.shown, shaded, self.contracted, self.room.summary
        )

    def _preface(self, definitions: Definitions, own: list[str], where: str) -> Passage:
        """The pieces and faces of the main passage. A piece that is replaced is defined there."""
        names, entries = self.names[-1], self.glossary.pieces.entries
        said = definitions.of_pieces([i for i in definitions.named if entries[i].graph is names])
        if symmetric := list(dict.fromkeys(map(names.content, self.teller.symmetric))):
            pieces = listing(symmetric, last="or")
            said.append(f"By symmetry, flipping the piece{terms.PIECE} {pieces} gives nothing new.")
            where = ", up to such flips"
        if faces := marks(own, FACE):
            said += definitions.of_faces(faces, end=where)
        elif where and not symmetric and any(terms.HOST in text for text in own):
            said.append("The following holds in every embedding.")
        return said

    def _contractions(self) -> list[Passage]:
        """Each round is told for the vertices that the later ones and the main passage touch."""
        rounds: list[tuple[Names, list[StandIn]]] = []
        for level, simpler in reversed(list(enumerate(self.chain))):
            touched = set(simpler.standing)
            if not self.room.summary:
                touched &= self.names[level + 1].touched
            names = self.names[level]
            stand_ins = list(dict.fromkeys(simpler.standing[v][0] for v in sorted(touched)))
            for stand_in in stand_ins:
                self.contracted.append(names.vertices_of_g(stand_in.leaf.vertices))
                for v in stand_in.leaf.vertices:
                    names.vertex(v)  # That touches it in the earlier graphs.
            if stand_ins:
                rounds.insert(0, (names, stand_ins))
        return [
            paragraph
            for i, (names, stand_ins) in enumerate(rounds)
            for paragraph in contractions(Teller(names, self.room), stand_ins, is_first=i == 0)
        ]

    def _with_definitions(self, passage: Passage, definitions: Definitions) -> Passage:
        """Each setting gets the definitions of its new faces, and a picture."""
        done: Passage = []
        for index, item in enumerate(passage):
            if isinstance(item, Block):
                done.append(Block(item.head, self._with_definitions(item.body, definitions)))
                continue
            done.append(item)
            if isinstance(item, Setting):
                self.shown.append(Shown(item, own := _own_sentences(passage[index + 1 :])))
                lead = "then " if item.is_case else ""
                done += definitions.of_faces(marks(own, FACE), lead=lead)
        return done


def _own_sentences(passage: Passage) -> list[str]:
    """Those that are not in a setting of their own."""
    own = []
    for item in passage:
        if isinstance(item, Setting):
            break
        own += [item] if isinstance(item, str) else [item.head, *_own_sentences(item.body)]
    return own
