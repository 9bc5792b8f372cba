"""Tells a refutation as a passage.

A step supposes something, follows the chain of what that forces, and ends in a conflict. Each
claim in it is told in one of four ways:

- by one sentence (sentences.py), or two for an odd ring (parity.py);
- as a numbered lemma about a piece, whose proof stands before the passage;
- as a case, by telling its own step under a supposition;
- as a term of a sum (counting.py).

A claim without a sense is bookkeeping, and is passed over. So is a closed corner (corners.py).
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from certifier.evidence.words import counting, lemmas, parity, sentences
from certifier.evidence.words.grammar import listing, sentence
from certifier.evidence.words.marks import pattern
from certifier.evidence.words.names import Names, Scope
from certifier.evidence.words.passage import (
    Block,
    Passage,
    Setting,
    in_the_same_way,
    is_alike,
    sentences_in,
)
from certifier.evidence.words.phrases import Phrases
from certifier.evidence.words.room import Room
from certifier.evidence.words.steps import Event, Replay, is_by_its_cut, replay, step_of
from exact.proofs.claims import Claim, opposites
from exact.proofs.senses import (
    ANY_LABEL,
    AsItLies,
    Company,
    Embedded,
    Face,
    Flip,
    Lacks,
    OddCycle,
    Piece,
    Placings,
)

_FIRST_IN_SUMMARY, _LAST_IN_SUMMARY = 3, 2  # steps of a chain


@dataclass(frozen=True)
class Place:
    """Where in the argument a passage stands."""

    phrases: Phrases
    depth: int = 0
    supposes: bool = False  # whether something has been said that a conflict goes against
    flipped: tuple[str, ...] = ()  # the pieces that the cases around it have flipped

    def within_case(self) -> "Place":
        return replace(self, depth=self.depth + 1, supposes=True)


class _Case(NamedTuple):
    """A case as its opposite would be told, and where in the passage that opposite starts."""

    told: Passage
    end: int


class Teller:
    def __init__(self, names: Names, room: Room) -> None:
        self.names, self.room, self.facts = names, room, names.facts
        self.lemmas = lemmas.Lemmas()
        self.symmetric: list[Piece] = []  # Their flips are not told.
        self.counted: list[tuple[Face, Scope]] = []  # The picture shows these, named or not.
        self._can_flip = not self.facts.question.fixed

    def place(self, scope: Scope) -> Place:
        return Place(Phrases(self.names, self.room, scope))

    def refuted(self, claim: Claim, place: Place) -> Passage:
        """Why not all literals of the claim can be false."""
        sense = claim.sense
        if isinstance(sense, Flip):
            return self._flip(claim, sense, place)
        if isinstance(sense, Placings):
            return self._placings(sense, place)
        if isinstance(sense, Embedded):
            return self._embedded(claim, sense, place)
        if isinstance(sense, Lacks) and sense.box == ANY_LABEL:
            return self._about_piece(claim, place.depth)
        return self._said(Event(claim, [], []), place) or self.step(claim, place)

    def step(self, claim: Claim, place: Place) -> Passage:
        return self._chain(replay(claim, place.phrases), place)

    def _chain(self, replayed: Replay, place: Place) -> Passage:
        (chain, conflict), phrases = replayed, place.phrases
        self.room.take_steps(len(chain) + 1)
        merged = None  # the last step, if it is said together with the conflict
        if (
            chain
            and len(conflict) == 1
            and sentences.fits_neither_face(phrases, chain[-1], conflict[0])
        ):
            *chain, merged = chain
        passage, last_case = self._forced(chain, place)
        place = replace(place, supposes=place.supposes or bool(chain))
        if merged is None:
            passage += self._conflict(conflict, place)
        else:
            passage.append(_but(sentences.neither_face(phrases, merged, conflict[0]), place))
        if last_case and (alike := in_the_same_way(last_case.told, passage[last_case.end :])):
            return [*passage[: last_case.end + 1], alike]
        return passage

    def _forced(self, chain: list[Event], place: Place) -> tuple[Passage, _Case | None]:
        """The steps before the conflict, and the last case among them."""
        phrases, last_case = place.phrases, None
        left_out = range(_FIRST_IN_SUMMARY, len(chain) - _LAST_IN_SUMMARY)
        if not self.room.summary or len(left_out) < 2:
            left_out = range(0)
        passage: Passage = []
        for index, event in enumerate(chain):
            if index in left_out:
                if index == left_out.start:
                    passage.append(f"[{len(left_out):,} more steps like these.]")
            elif said := self._said(event, replace(place, supposes=False)):
                passage += said
            else:
                supposition = phrases.statement(opposites(event.forced))
                body = self._case(event.claim, place)
                passage.append(Block(f"Suppose that {supposition}.", body))
                last_case = _Case([f"So {supposition}.", *body], end=len(passage))
                passage.append(f"So {phrases.statement(event.forced)}.")
        return passage, last_case

    def _case(self, claim: Claim, place: Place) -> Passage:
        if not self.room.admits_proof(place.depth):
            return ["[That fails; the steps are left out.]"]
        return self.refuted(claim, place.within_case())

    def _conflict(self, conflict: list[Event], place: Place) -> Passage:
        if len(conflict) > 1:
            return self._count(counting.Sum(conflict), place)
        return self._said(conflict[0], place) or self.refuted(conflict[0].claim, place)

    def _said(self, event: Event, place: Place) -> Passage:
        """The sentences for the event; none if its claim must be told by its own step."""
        claim, sense, phrases = event.claim, event.claim.sense, place.phrases
        if clause := sentences.clause_for(sense, phrases, event):
            return [_but(clause, place)]
        if isinstance(sense, Lacks) and sense.box != ANY_LABEL:
            cited = self._cited([claim], place)
            if event.forced:
                return [f"By {cited}, {phrases.statement(event.forced)}."]
            return [_but(f"that contradicts {cited}", place)]
        if isinstance(sense, OddCycle) and (ring := parity.ring_of(phrases, claim, sense)):
            self.counted += ((face, phrases.scope) for face in sense.faces)
            return parity.ring_sentences(phrases, sense, ring, event, lambda c: self._by(c, place))
        return []

    def _count(self, total: counting.Sum, place: Place) -> Passage:
        phrases = place.phrases
        self.counted += ((face, phrases.scope) for face in total.faces())
        passage: Passage = [*counting.needs(phrases, total), *self._groups(total, place)]
        by = self._by([lemma for limit in total.limits for lemma in limit.lemmas], place)
        return [*passage, counting.balance(phrases, total, by)]

    def _groups(self, total: counting.Sum, place: Place) -> Passage:
        """Each proof is given once, with all groups that have the same."""
        phrases, shown = place.phrases, self.room.shown(total.groups)
        by_pattern: dict[str, tuple[Block, list[counting.Group]]] = {}
        for group in shown:
            need = sentence(counting.group_need(phrases, group))
            told = Block(need, ["Suppose not.", *self._case(group.event.claim, place)])
            by_pattern.setdefault(pattern(sentences_in([told])), (told, []))[1].append(group)
        passage: Passage = []
        for told, (_, *alike) in by_pattern.values():
            passage += [told, *counting.likewise(phrases, total, alike)]
        if more := len(total.groups) - len(shown):
            passage.append(f"[{more:,} more groups of faces need one each.]")
        return passage

    def _by(self, claims: Sequence[Claim], place: Place) -> str:
        """Such as " by (1) and (3)"; nothing if there are no lemmas."""
        return f" by {self._cited(claims, place)}" if claims else ""

    def _cited(self, claims: Sequence[Claim], place: Place) -> str:
        shown = self.room.shown(claims)
        numbers = sorted({self._lemma(claim, place) for claim in shown})
        more = ["more such lemmas"] if len(shown) < len(claims) else []
        return listing([*(f"({number})" for number in numbers), *more])

    def _lemma(self, claim: Claim, place: Place) -> int:
        """Its number. Its proof is told when it is first cited."""
        sense = claim.sense
        assert isinstance(sense, Lacks)
        piece = self.names.piece(sense.piece)
        if self._can_flip:
            says = lemmas.either_way_round(sense)
        else:
            says = lemmas.in_these_faces(sense, list(map(place.phrases.face, sense.faces)))
        if (number := self.lemmas.known(piece, says)) is not None:
            return number
        proof: Passage
        if is_by_its_cut(self.facts, claim):
            proof = ["Otherwise its two edges are a cut of H."]
        elif self.room.admits_proof(place.depth):
            proof = self._about_piece(claim, place.depth + 1)
        else:
            proof = ["[Proof left out.]"]
        return self.lemmas.add(piece, says, proof)

    def _about_piece(self, claim: Claim, depth: int) -> Passage:
        """The proof of a lemma. Flipping the piece is the same as exchanging its two faces."""
        sense, step = claim.sense, step_of(claim)
        assert isinstance(sense, Lacks)
        ways = [c for c in (*step.reasons, *step.conflict) if isinstance(c.sense, AsItLies)]
        if sense.box[0] == sense.box[1]:
            ways = ways[:1]
        first, *other = (self._against(way, sense, depth) for way in ways or [claim])
        if other and is_alike(first, other[0]):
            other = [["The other way round is alike."]]
        setting = (
            [Setting(f"the proof about {self.names.piece(sense.piece)}")] if self._can_flip else []
        )
        return [*setting, *first, *(other[0] if other else ())]

    def _against(self, lemma: Claim, sense: Lacks, depth: int) -> Passage:
        if isinstance(lemma.sense, AsItLies):
            scope = Scope(set(lemma.sense.node.vertices), sense.piece, lemma.sense.mirrored)
        else:
            scope = Scope(() if self._can_flip else None, sense.piece)
        place = replace(self.place(scope), depth=depth)
        replayed, phrases = replay(lemma, place.phrases), place.phrases
        if sense.box == ANY_LABEL or _needs_no_supposition(replayed, phrases):
            return self._chain(replayed, place)
        body = self._chain(replayed, replace(place, supposes=True))
        if self._can_flip and sense.box[0] != sense.box[1]:
            return [Block(f"Suppose that {phrases.statement(opposites(lemma.literals))}.", body)]
        return ["Suppose otherwise.", *body]

    def _embedded(self, claim: Claim, sense: Embedded, place: Place) -> Passage:
        scope = Scope({v for node in sense.settled for v in node.vertices})
        caption = f"{listing(place.flipped)} flipped" if place.flipped else "no piece flipped"
        setting = Setting(caption, self.names.vertices_of_g(sense.flipped), is_case=True)
        return [setting, *self.step(claim, replace(self.place(scope), depth=place.depth))]

    def _flip(self, claim: Claim, sense: Flip, place: Place) -> Passage:
        (as_it_lies,), (flipped,) = step_of(claim)
        if sense.symmetric:
            self.symmetric.append(sense.piece)
            return self.refuted(as_it_lies, place)
        piece, inner = self.names.piece(sense.piece), replace(place, depth=place.depth + 1)
        first = self.refuted(as_it_lies, inner)
        second: Passage = ["[That fails too; the steps are left out.]"]
        if self.room.admits_proof(place.depth):
            second = self.refuted(flipped, replace(inner, flipped=(*place.flipped, piece)))
        if list(sentences_in(first)) == list(sentences_in(second)):
            return first
        return [
            Block(f"Take {piece} in one of its two positions.", first),
            Block(f"Now flip {piece}.", second),
        ]

    def _placings(self, sense: Placings, place: Place) -> Passage:
        """The block has no piece that could be flipped, so each case is a fixed question."""
        self._can_flip = False
        passage: Passage = []
        shown = self.room.shown(sense.cases)
        for faces, case in shown:
            inner = replace(self.place(Scope()), depth=place.depth)
            places = [
                f"{inner.phrases.edges_at([slot])} goes into {inner.phrases.face(face)}"
                for slot, face in faces.items()
            ]
            body = self._case(case, inner)
            passage.append(
                Block(f"Take the case that {', and '.join(places)}.", self.lemmas.take() + body)
            )
        if more := len(sense.cases) - len(shown):
            passage.append(f"[The {more} other ways to place these bridges fail too.]")
        return passage


def _but(clause: str, place: Place) -> str:
    return sentence(f"but {clause}" if place.supposes else clause)


def _needs_no_supposition(replayed: Replay, phrases: Phrases) -> bool:
    """Whether the whole proof is that nothing in the piece can use one of its faces."""
    end = replayed.conflict[0].claim.sense
    is_one_step = not replayed.chain and len(replayed.conflict) == 1
    return is_one_step and isinstance(end, Company) and phrases.is_whole(end.user)
