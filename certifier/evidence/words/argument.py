"""A whole argument: its rules, the pieces that it contracts, what it names, and its passages."""

from collections.abc import Sequence
from contextlib import suppress

from certifier.evidence.pieces.simpler import Simpler
from certifier.evidence.pieces.stand_ins import StandIn
from certifier.evidence.words.contractions import contractions
from certifier.evidence.words.corners import closed_corners
from certifier.evidence.words.definitions import Definitions
from certifier.evidence.words.glossary import Glossary
from certifier.evidence.words.grammar import listing
from certifier.evidence.words.marks import FACE, TERM, marks
from certifier.evidence.words.names import Names, Scope
from certifier.evidence.words.passage import Block, Passage, Setting, lines_of, sentences_in
from certifier.evidence.words.room import Room, TooLongError
from certifier.evidence.words.teller import Teller
from certifier.evidence.words.terms import Term, opening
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
        whole = Argument(facts, chain, Room(summary=False)).reasoning(refutation)
        if len(whole.text.split()) <= _MOST_WORDS:
            return whole
    return Argument(facts, chain, Room(summary=True)).reasoning(refutation)


class Argument:
    def __init__(self, facts: Facts, chain: Sequence[Simpler], room: Room) -> None:
        self.facts, self.chain, self.room = facts, chain, room
        self.glossary = Glossary(facts.plane)
        self.names = [Names(facts, self.glossary)]  # for G, and for each simpler graph
        for simpler in chain:
            self.names.append(Names(simpler.facts, self.glossary, (simpler, self.names[-1])))
        self.shown: list[Shown] = []
        self.contracted: list[list[int]] = []  # the vertices of G in each such piece

    def reasoning(self, refutation: Claim) -> Reasoning:
        teller = Teller(self.names[-1], self.room)
        main = teller.refuted(refutation, teller.place(Scope()))
        setting = Setting(_MAIN)
        if isinstance(main[0], Setting):
            setting, main = Setting(_MAIN, main[0].flipped), main[1:]
        body = [*teller.lemmas.take(), *main]
        body = [*closed_corners(teller.place(Scope()).phrases, refutation, body), *body]
        counted = teller.counted if len(teller.counted) <= _MOST_SHADED else []
        shaded = marks([teller.names.face(face, scope) for face, scope in counted], FACE)

        definitions = Definitions(self.glossary, list(sentences_in(body)))
        self.shown.append(Shown(setting, own_sentences(body), shaded))
        preface = self._preface(teller, definitions, self.shown[0].sentences)
        body = self._with_definitions(body, definitions)
        contracted = [self._with_definitions(each, definitions) for each in self._contractions()]
        self.shown[0].sentences.extend(s for each in contracted for s in own_sentences(each))

        paragraphs = [*contracted, preface, body]
        rules = opening((s for each in paragraphs for s in sentences_in(each)), self.facts.question)
        paragraphs = [[SUMMARY] * self.room.summary, [*rules], *paragraphs]
        lines = [line for paragraph in paragraphs for line in lines_of(paragraph)]
        return reasoning_of(
            self.facts, self.glossary, lines, self.shown, self.contracted, self.room.summary
        )

    def _preface(self, teller: Teller, definitions: Definitions, own: list[str]) -> Passage:
        """The pieces and faces of the main passage, and in which embeddings it holds."""
        said = definitions.of_pieces([i for i in definitions.named if not self._stands_in(i)])
        end = "" if self.facts.question.fixed else " in every embedding"
        if symmetric := list(dict.fromkeys(map(teller.names.content, teller.symmetric))):
            pieces = listing(symmetric, last="or")
            said.append(f"By symmetry, flipping the piece{Term.PIECE} {pieces} gives nothing new.")
            end = ", up to such flips"
        if faces := marks(own, FACE):
            said += definitions.of_faces(faces, end=end)
        elif end and not symmetric and Term.HOST.value in marks(own, TERM):
            said.append("The following holds in every embedding.")
        return said

    def _stands_in(self, piece: int) -> bool:
        """Such a piece is defined where it is replaced."""
        return self.glossary.pieces.entries[piece].graph is not self.names[-1]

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
                self.shown.append(Shown(item, own := own_sentences(passage[index + 1 :]), []))
                lead = "then " if item.is_case else ""
                done += definitions.of_faces(marks(own, FACE), lead=lead)
        return done


def own_sentences(passage: Passage) -> list[str]:
    """Those that are not in a setting of their own."""
    own = []
    for item in passage:
        if isinstance(item, Setting):
            break
        own += [item] if isinstance(item, str) else [item.head, *own_sentences(item.body)]
    return own
