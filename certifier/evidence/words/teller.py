"""Tells a refutation as passages: lines of sentences, with cases indented.

Each passage supposes something, follows the chain of what that forces, and ends in a conflict.
A lemma about a piece is told before the passage that cites it, under a number.
"""

from collections.abc import Iterable

from certifier.evidence.words import counting, sentences
from certifier.evidence.words.lemmas import Lemmas, property_of
from certifier.evidence.words.names import Names, pattern
from certifier.evidence.words.passage import Passage, headed, is_alike
from certifier.evidence.words.phrases import Phrases
from certifier.evidence.words.room import Room, listing, sentence
from certifier.evidence.words.rules import Rule
from certifier.evidence.words.sentences import Event
from certifier.evidence.words.steps import Replay, cited_within, replay, step_of, unwrapped
from exact.proofs.claims import Claim, Step, opposites
from exact.proofs.senses import (
    ANY_LABEL,
    Blossom,
    Case,
    Company,
    Crossing,
    Embedded,
    Exit,
    Face,
    Flip,
    Hosts,
    Lacks,
    LacksAsItLies,
    Occupied,
    OddCycle,
    Piece,
    Placed,
    Placings,
    Three,
)

NEW_FACES = "<new faces>"
"""Stands where the faces that the following lines mention for the first time are defined."""

_FIRST_IN_SUMMARY, _LAST_IN_SUMMARY = 3, 2


class Teller:
    def __init__(self, names: Names, room: Room) -> None:
        self.names, self.room, self.facts = names, room, names.facts
        self.lemmas = Lemmas()
        self.rules: set[Rule] = set()
        self.symmetric: list[Piece] = []  # Their flips are not told.
        self.flipped: list[Piece] = []  # Theirs are.
        self.counted: list[Face] = []  # A summary names few of them, but a picture shows all.
        self.can_flip = not self.facts.question.fixed

    def tell(self, refutation: Claim) -> list[str]:
        lines = self._refuted(refutation, Phrases(self.names, self.room), 0, False)
        return [*self.lemmas.take_lines(), *lines]

    def _refuted(self, claim: Claim, phrases: Phrases, depth: int, supposed: bool) -> list[str]:
        """Why not all literals of the claim can be false. `supposed` tells whether anything has
        been said that the conflict goes against.
        """
        sense = claim.sense
        if isinstance(sense, Flip):
            return self._flip(sense, step_of(claim), depth)
        if isinstance(sense, Placings):
            return self._placings(sense, depth)
        if isinstance(sense, Embedded):
            phrases = Phrases(self.names, self.room)
        elif isinstance(sense, Lacks) and sense.box == ANY_LABEL:
            return self._about_piece(unwrapped(claim), depth)
        elif not _is_told_by_its_step(claim):
            event = Event(claim, [], [])
            return [sentence(self._sentence(event, phrases, depth))]
        return self._chain(replay(claim, phrases), phrases, depth, supposed)

    def _chain(self, replayed: Replay, phrases: Phrases, depth: int, supposed: bool) -> list[str]:
        chain, conflict = replayed
        self.room.take_steps(len(chain) + 1)
        for event in (*chain, *conflict):
            self._note_rule(event.claim, phrases)
        ending = None
        if chain and len(conflict) == 1:
            ending = sentences.neither_face(phrases, chain[-1], conflict[0])
        if ending is not None:
            chain = chain[:-1]
        left_out = len(chain) - _FIRST_IN_SUMMARY - _LAST_IN_SUMMARY
        if not self.room.summary or left_out < 2:
            left_out = 0
        passage, known_before = Passage(), phrases.ruled_out
        phrases.ruled_out = set(known_before)
        for place, event in enumerate(chain):
            if not _FIRST_IN_SUMMARY <= place < _FIRST_IN_SUMMARY + left_out:
                self._forcing(event, passage, phrases, depth, replayed)
            elif place == _FIRST_IN_SUMMARY:
                passage.add([f"[{left_out:,} more steps like these.]"])
            phrases.ruled_out.update(opposites(event.forced))
        supposed = supposed or bool(chain)
        if ending is not None:
            passage.add([sentence(f"but {ending}" if supposed else ending)])
        else:
            passage.add(self._conflict(conflict, phrases, depth, supposed))
        phrases.ruled_out = known_before
        return passage.lines()

    def _forcing(
        self, event: Event, passage: Passage, phrases: Phrases, depth: int, around: Replay
    ) -> None:
        if isinstance(event.claim.sense, Exit):
            claims = (e.claim for e in (*around.chain, *around.conflict))
            hosts = [
                claim.sense.face
                for claim in claims
                if isinstance(claim.sense, Hosts) and -claim.unless in event.forced
            ]
            passage.add([sentence(sentences.host(phrases, event.claim.sense, event, hosts))])
        elif not _is_told_by_its_step(event.claim):
            passage.add([sentence(self._sentence(event, phrases, depth))])
        else:
            body = self._case(event.claim, phrases, depth)
            supposition = phrases.statement(opposites(event.forced))
            passage.add_case(supposition, body, phrases.statement(event.forced))

    def _case(self, claim: Claim, phrases: Phrases, depth: int) -> list[str]:
        if not self.room.admits_proof(depth):
            return ["[That fails; the steps are left out.]"]
        return self._refuted(claim, phrases, depth + 1, True)

    def _conflict(
        self, conflict: list[Event], phrases: Phrases, depth: int, supposed: bool
    ) -> list[str]:
        if len(conflict) > 1:
            return self._count(conflict, phrases, depth)
        event = conflict[0]
        sense = event.claim.sense
        is_root = isinstance(sense, Lacks) and sense.box == ANY_LABEL
        if is_root or isinstance(sense, Flip | Placings) or _is_told_by_its_step(event.claim):
            return self._refuted(event.claim, phrases, depth, supposed)
        said = self._sentence(event, phrases, depth)
        return [sentence(f"but {said}" if supposed and not isinstance(sense, OddCycle) else said)]

    def _sentence(self, event: Event, phrases: Phrases, depth: int) -> str:
        claim = unwrapped(event.claim)
        self._note_rule(claim, phrases)
        if isinstance(claim.sense, Lacks):
            by = self._cite([claim], depth)
            if event.forced:
                return f"by {by}, {phrases.statement(event.forced)}"
            return f"that contradicts {by}"
        if isinstance(claim.sense, OddCycle):
            return self._parity(claim, claim.sense, event.forced, phrases, depth)
        said = sentences.plain_sentence(phrases, event._replace(claim=claim))
        assert said is not None, f"there are no words for {claim.sense}"
        return said

    def _parity(
        self, claim: Claim, sense: OddCycle, forced: list[int], phrases: Phrases, depth: int
    ) -> str:
        self.counted += sense.faces
        pieces = phrases.pieces_in_order(sense.between)
        on_cycle = {frozenset(self.facts.piece_of[abs(x)]) for x in pieces}
        named = {frozenset(self.facts.piece_of[abs(x)]) for x in self.room.shown(pieces)}
        between, around = [], []
        for cited in cited_within(claim):
            if isinstance(cited.sense, Lacks) and frozenset(cited.sense.piece) in named:
                between.append(cited)
            elif isinstance(cited.sense, Lacks) and frozenset(cited.sense.piece) not in on_cycle:
                around.append(cited)
        between.sort(key=_piece_and_label)
        phrases.learn(cited_within(claim))
        one_face, no_more = (self._cite(c, depth) for c in (between, self.room.shown(around)))
        return sentences.parity(phrases, sense, forced, one_face, no_more)

    def _count(self, summed: list[Event], phrases: Phrases, depth: int) -> list[str]:
        senses = [event.claim.sense for event in summed]
        self.counted += [sense.face for sense in senses if isinstance(sense, Three | Occupied)]
        passage = Passage()
        passage.add([" ".join(counting.needs(phrases, summed))])
        blossoms = [e for e in summed if isinstance(e.claim.sense, Blossom) and e.claim.sense.faces]
        self._blossoms(blossoms, passage, phrases, depth)
        lemmas = [lemma for event in summed for lemma in counting.limits(event)]
        by = self._cite(self.room.shown(lemmas), depth)
        passage.add([counting.balance(phrases, summed, by and f", by {by}")])
        return passage.lines()

    def _blossoms(
        self, blossoms: list[Event], passage: Passage, phrases: Phrases, depth: int
    ) -> None:
        shown, told = self.room.shown(blossoms), set()
        for event in shown:
            assert isinstance(event.claim.sense, Blossom)
            self.counted += event.claim.sense.faces
            need = counting.blossom_need(phrases, event.claim.sense, event.possible)
            body = self._case(event.claim, phrases, depth)
            shape = pattern("\n".join([need, *body]))
            if shape in told:
                passage.add([f"Likewise, {need[0].lower()}{need[1:]}"])
            else:
                passage.add_apart(headed(f"{need} Suppose not.", body))
            told.add(shape)
        if more := len(blossoms) - len(shown):
            passage.add([f"{more:,} more groups of faces need one edge each."])

    def _cite(self, claims: Iterable[Claim], depth: int) -> str:
        """Such as "(1) and (3)"; nothing if they only repeat a rule."""
        numbers = set()
        for claim in map(unwrapped, claims):
            if not isinstance(claim.sense, Lacks):
                self.rules.add(Rule.CUT)
                continue
            piece = self.names.piece(claim.sense.piece)
            says = property_of(self.names, claim.sense, self.can_flip)
            if (number := self.lemmas.known(piece, says)) is None:
                admitted = self.room.admits_proof(depth)
                proof = self._about_piece(claim, depth + 1) if admitted else ["[Proof left out.]"]
                number = self.lemmas.add(piece, says, proof)
            numbers.add(number)
        return listing([f"({number})" for number in sorted(numbers)]) if numbers else ""

    def _about_piece(self, claim: Claim, depth: int) -> list[str]:
        """The proof of a lemma. Flipping the piece is the same as exchanging its two faces."""
        assert isinstance(claim.sense, Lacks)
        self.rules.add(Rule.USES)
        step = step_of(claim)
        ways = [c for c in (*step.reasons, *step.conflict) if isinstance(c.sense, LacksAsItLies)]
        if ways and claim.sense.box[0] == claim.sense.box[1]:
            ways = ways[:1]
        passages = []
        for way in ways or [claim]:
            mirrored = isinstance(way.sense, LacksAsItLies) and way.sense.mirrored
            phrases = Phrases(self.names, self.room, claim.sense.piece, mirrored)
            passages.append(self._against(way, phrases, depth))
        if len(passages) == 2 and is_alike(*passages):
            return [*passages[0][:-1], f"{passages[0][-1]} The other way round is alike."]
        return [line for passage in passages for line in passage]

    def _against(self, lemma: Claim, phrases: Phrases, depth: int) -> list[str]:
        assert isinstance(lemma.sense, Lacks)
        replayed = replay(lemma, phrases)
        end = replayed.conflict[0].claim.sense
        is_plain = not replayed.chain and isinstance(end, Company) and phrases.is_whole(end.user)
        if lemma.sense.box == ANY_LABEL or (is_plain and len(replayed.conflict) == 1):
            return self._chain(replayed, phrases, depth, False)
        head = "Suppose otherwise."
        if self.can_flip and lemma.sense.box[0] != lemma.sense.box[1]:
            head = f"Suppose that {phrases.statement(opposites(lemma.literals))}."
        return headed(head, self._chain(replayed, phrases, depth, True))

    def _flip(self, sense: Flip, step: Step, depth: int) -> list[str]:
        phrases = Phrases(self.names, self.room)
        first = self._refuted(step.reasons[0], phrases, depth + (not sense.symmetric), False)
        if sense.symmetric:
            self.symmetric.append(sense.piece)
            return first
        second = ["[That fails too; the steps are left out.]"]
        if self.room.admits_proof(depth):
            second = self._refuted(step.conflict[0], phrases, depth + 1, False)
        if first == second:
            return first
        self.flipped.append(sense.piece)
        piece = self.names.piece(sense.piece)
        return [
            *headed(f"Take {piece} in one of its two positions.{NEW_FACES}", first),
            *headed(f"Now flip {piece}.{NEW_FACES}", second),
        ]

    def _placings(self, sense: Placings, depth: int) -> list[str]:
        self.can_flip = False
        self.rules.add(Rule.BRIDGES_MOVE)
        lines, shown = [], self.room.shown(sense.cases)
        for case in shown:
            assert isinstance(case.sense, Placed)
            phrases = Phrases(self.names, self.room)
            faces = case.sense.faces.items()
            places = [
                f"the bridge {self.names.edge(s)} lies in {self.names.face(face)}"
                for s, face in faces
            ]
            body = self._case(case, phrases, depth)
            lines += headed(f"Suppose that {listing(places)}.", self.lemmas.take_lines() + body)
        if more := len(sense.cases) - len(shown):
            lines.append(f"[The {more} other ways to place these bridges fail too.]")
        return lines

    def _note_rule(self, claim: Claim, phrases: Phrases) -> None:
        sense, rules = claim.sense, self.rules
        if isinstance(sense, Company | OddCycle):
            rules.add(Rule.COMPANY)
        elif isinstance(sense, Three):
            is_bridge = sense.slot in self.facts.blocks.bridges
            rules.add(Rule.BRIDGE if is_bridge else Rule.NEW_VERTEX)
        elif isinstance(sense, Occupied):
            rules.add(Rule.COMPONENT)
        elif isinstance(sense, Exit):
            rules.add(Rule.HOST)
        elif isinstance(sense, Crossing):
            rules.add(Rule.CUT)


def _is_told_by_its_step(claim: Claim) -> bool:
    """Whether no single sentence gives the claim's reason."""
    sense = claim.sense
    if isinstance(sense, OddCycle):
        return not sense.between
    return sense is None or isinstance(sense, Case | Blossom | Embedded | Placed)


def _piece_and_label(lemma: Claim) -> tuple[int, str]:
    assert isinstance(lemma.sense, Lacks)
    return min(lemma.sense.piece), str(lemma.sense.box)
