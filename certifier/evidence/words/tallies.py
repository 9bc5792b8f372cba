"""Tells a count over many faces as a person would: how many need how many, and what reaches them.

The faces are not listed, but described by why they are in need, so that a reader can find them.
A count that takes only some of them must name those or the others, or else it is a summary.
tests/certifier/evidence/pencil/tallies.py reads these sentences.
"""

from collections.abc import Sequence
from contextlib import suppress

from certifier.evidence.counts.tally import FEW_COUNTS, FEW_FACES, Cluster, Count, Split, Tally
from certifier.evidence.pieces.simpler import Simpler
from certifier.evidence.words import terms
from certifier.evidence.words.argument import Argument
from certifier.evidence.words.contractions import TRIANGLE, contractions
from certifier.evidence.words.grammar import edges, listing, number, sentence
from certifier.evidence.words.names import Scope
from certifier.evidence.words.passage import Block, Passage, Setting
from certifier.evidence.words.phrases import Phrases
from certifier.evidence.words.room import Room, TooLongError
from certifier.evidence.words.teller import Teller
from exact.proofs.facts import Facts
from exact.proofs.frames import FixedFrame
from solver.counting.board import CROWDED
from subcubic.answer import Reasoning

_MOST_CLUSTERS = 8
_TRIANGLES_LISTED = 6


def told(facts: Facts, tally: Tally, chain: Sequence[Simpler] = ()) -> Reasoning:
    """With a chain of simpler graphs, the tally is one of the last of them."""
    with suppress(TooLongError):
        return _ByCounting(facts, chain, Room(summary=False), tally).reasoning()
    return _ByCounting(facts, chain, Room(summary=True), tally).reasoning()


class _ByCounting(Argument):
    def __init__(self, facts: Facts, chain: Sequence[Simpler], room: Room, tally: Tally) -> None:
        super().__init__(facts, chain, room)
        self.tally = tally

    def reasoning(self) -> Reasoning:
        teller, face = self.teller, self.tally.facts.face
        counter = _Counter(self.tally, teller.place(Scope()).phrases)
        body = [counter.scope(is_after_others=bool(self.chain)), *counter.passage()]
        teller.names.touched.update(s // 3 for f in self.tally.faces for s in face(f).slots)
        teller.counted += ((face(f), Scope()) for f in counter.counted)
        return self._whole(Setting("the count"), body, where="")

    def _contractions(self) -> list[Passage]:
        """Triangles are easily found, so many of them need no list."""
        stand_ins = [stand_in for simpler in self.chain for stand_in in simpler.stand_ins]
        are_triangles = all(len(x.leaf.vertices) == TRIANGLE for x in stand_ins)
        may_be_one_itself = self.tally.node is None or len(self.tally.node.vertices) < TRIANGLE
        are_many = len(self.chain) == 1 and len(stand_ins) > _TRIANGLES_LISTED
        if may_be_one_itself or not are_triangles or not are_many:
            return super()._contractions()
        self.contracted += (stand_in.leaf.vertices for stand_in in stand_ins)
        (first,) = contractions(Teller(self.names[0], self.room), stand_ins[:1], is_first=True)
        return [[*first, "Likewise at all such triangles."]]


class _Counter:
    def __init__(self, tally: Tally, phrases: Phrases) -> None:
        self.tally, self.phrases, self.room = tally, phrases, phrases.room
        self.facts, self.board = tally.facts, tally.board
        self.needy = [f for f in tally.faces if self.board.need[f]]
        self.counted: dict[int, None] = {}  # The picture shows these, named or not.
        self._counts = 0
        slots = {self.board.tokens[t].slot for f in tally.faces for t in self.board.at[f]}
        self._pinned = len(slots & self.facts.plane.pinned()) if self.facts.question.fixed else 0
        self._has_bridges = not slots.isdisjoint(self.facts.blocks.bridges)

    def face(self, f: int) -> str:
        return self.phrases.face(self.facts.face(f))

    def scope(self, is_after_others: bool) -> str:
        """Which faces the rest speaks of."""
        facts, faces, node = self.facts, self.tally.faces, self.tally.node
        lead, many = "then " * is_after_others, number(len(faces))
        rules = f"{terms.STUBS}{terms.BRIDGES_MOVE if self._has_bridges else ''}"
        cycles = [facts.face(f).slots for f in range(len(facts.blocks.walks))]
        if len(faces) == sum(map(bool, cycles)):
            lead += "without its bridges, " * bool(facts.blocks.bridges)
            end = "" if node is None else ", the same in every embedding"
            return sentence(f"{lead}G has {many} faces{rules}{end}")
        v = self.phrases.names.singled_out(node.vertices[0] if node else cycles[faces[0]][0] // 3)
        which = "" if node is None else f" that pass no piece{terms.PIECE} which flips without {v}"
        return sentence(f"{lead}consider the {many} faces{rules} of the block at {v}{which}")

    def passage(self) -> Passage:
        pinned = number(self._pinned)
        closed = f"Closed corners leave no choice to {pinned} of the new edges at these faces."
        return [
            *[closed] * bool(self._pinned),
            *self._needs(),
            *self._against(self.tally.reason, []),
        ]

    def _needs(self) -> Passage:
        facts, need = self.facts, self.board.need
        said: Passage = []
        occupants = FixedFrame(facts).occupants if facts.question.fixed else {}
        if held := [occupants[f] is None for f in self.needy if f in occupants]:
            kinds = {True: f"another component{terms.COMPONENT}", False: f"a bridge{terms.BRIDGE}"}
            what = " or ".join(name for kind, name in kinds.items() if kind in held)
            verb, who = ("hold", "each") if len(held) > 1 else ("holds", "it")
            said.append(f"{self._of_these(len(held))} {verb} {what}, so {who} needs three edges.")
        edge = "an edge" if facts.question.induced else "a bridge"
        other = "whose other face" + " is closed to it or" * bool(self._pinned)
        reasons = {
            CROWDED: f"{edge}{self._why_three()} {other} can get at most two edges",
            2: f"an edge{terms.COMPANY} {other} can get no second one",
        }
        for least, reason in reasons.items():
            if count := sum(need[f] == least and f not in occupants for f in self.needy):
                verb, who = ("get", "each") if count > 1 else ("gets", "it")
                faces = f"{number(count)} more" if said else self._of_these(count)
                lead = "and " if said else ""
                said.append(
                    sentence(f"{lead}{faces} {verb} {reason}, so {who} needs {number(least)}")
                )
        return said

    def _of_these(self, count: int) -> str:
        return "They all" if count == len(self.tally.faces) else f"Of these, {number(count)}"

    def _why_three(self) -> str:
        if not self.facts.question.induced:
            return terms.BRIDGE
        return f"{terms.NEW_VERTEX}{terms.BRIDGE if self._has_bridges else ''}"

    def _against(self, reason: Count | Split, supposed: list[int]) -> Passage:
        if isinstance(reason, Count):
            return [*self._clusters(reason.clusters), self._balance(reason, supposed)]
        passage: Passage = []
        edge = self.phrases.edges_at([self.board.tokens[reason.token].slot])
        for f, case in reason.cases.items():
            body: Passage = ["[That fails by a count too; the steps are left out.]"]
            if self.room.admits_proof(len(supposed)):
                need = f"Then {self.face(f)} needs three edges{self._why_three()}."
                body = [need, *self._against(case, [*supposed, f])]
            passage.append(Block(f"Suppose that {edge} goes into {self.face(f)}.", body))
        return passage

    def _clusters(self, clusters: Sequence[Cluster]) -> Passage:
        """One sentence for all that have the same numbers."""
        self.room.require(len(clusters) <= _MOST_CLUSTERS)
        alike: dict[tuple[int, ...], list[Cluster]] = {}
        for cluster in clusters:
            known = sum(self.board.need[f] for f in cluster.faces)
            numbers = len(cluster.faces), len(cluster.tokens), cluster.demand, known
            alike.setdefault(numbers, []).append(cluster)
        said: Passage = []
        for (*_, known), same in alike.items():
            first, *others = self.room.shown(same)
            said.append(self._cluster(first, known))
            if others:
                places = [f"for {self._edges_in(cluster)}" for cluster in others]
                if more := len(same) - 1 - len(others):
                    places.append(f"for {more:,} more such groups of faces")
                said.append(f"Likewise {listing(places)}.")
        return said

    def _cluster(self, cluster: Cluster, known: int) -> str:
        """`known` is what its faces need anyway."""
        these, faces = self._edges_in(cluster) + self._why_three(), number(len(cluster.faces))
        s = "s" * (len(cluster.tokens) == 1)
        if known:
            more = edges(cluster.demand - known)
            return f"Wherever {these} may go, the {faces} faces there need {more} more."
        used = cluster.demand // CROWDED
        return sentence(
            f"{these} lie{s} between {faces} other faces and enter{s} at least {number(used)} of "
            f"them, which {'need' if used > 1 else 'needs'} {edges(cluster.demand)}"
        )

    def _edges_in(self, cluster: Cluster) -> str:
        return self.phrases.edges_at([self.board.tokens[t].slot for t in cluster.tokens])

    def _balance(self, count: Count, supposed: list[int]) -> str:
        self._counts += 1
        self.room.require(self._counts <= FEW_COUNTS)
        faces = dict.fromkeys(count.faces())
        self.counted |= faces
        others = [f for f in dict.fromkeys([*self.needy, *supposed]) if f not in faces]
        if len(faces) > 1 and not others:
            subject = f"together these {number(len(faces))} faces"
        elif len(faces) <= FEW_FACES:
            subject = f"among them, {listing(list(map(self.face, faces)))}"
        elif len(others) <= FEW_FACES:
            left_out = listing(list(map(self.face, others)))
            subject = f"without {left_out}, these {number(len(faces))} faces"
        else:
            self.room.require(False)
            subject = f"among these faces are {number(len(faces))} that"
        verb, them = ("need", "them") if len(faces) > 1 else ("needs", "it")
        supply = f"only {number(count.supply)}" if count.supply else "none"
        return sentence(f"{subject} {verb} {edges(count.demand)}, but {supply} can reach {them}")
