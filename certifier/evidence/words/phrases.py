"""What a literal says: where the edge at a vertex goes, or what a piece does in a face."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from certifier.evidence.words import terms
from certifier.evidence.words.grammar import edges, listing, number
from certifier.evidence.words.marks import FACE, mark, marks
from certifier.evidence.words.names import Names, Scope
from certifier.evidence.words.room import Room
from exact.labels import ENOUGH
from exact.proofs.claims import Claim
from exact.proofs.senses import Company, Crossing, Face, Hosts, Occupied, Piece, Supplied, Three


class PieceSide(NamedTuple):
    """What a variable says of a piece: that it puts `level` edges into the face; or for level 0,
    that it does not use the face.
    """

    piece: Piece
    face: Face
    level: int


class Phrases:
    """The phrases for one passage. Each carries the terms that explain its words."""

    def __init__(self, names: Names, room: Room, scope: Scope) -> None:
        self.names, self.room, self.scope, self.facts = names, room, scope, names.facts
        self._faces_with: dict[int, dict[Face, None]] = defaultdict(dict)  # for each variable

    def learn(self, claims: Iterable[Claim]) -> None:
        """Note the faces of these claims, as those that an edge may be said to go into."""
        for claim in claims:
            sense = claim.sense
            if isinstance(sense, Company | Three | Occupied | Supplied | Hosts):
                self.note(sense.face, claim.literals)
            elif isinstance(sense, Crossing):
                for face, users in zip(sense.faces, sense.users, strict=True):
                    self.note(face, users)

    def note(self, face: Face, literals: Iterable[int]) -> None:
        """These edges may be said to go into the face, or to stay out of it."""
        for x in literals:
            self._faces_with[abs(x)][face] = None

    def slot(self, literal: int) -> int | None:
        """The stub or bridge that the literal places, if it does that."""
        name, first, second = self.facts.statement(abs(literal))
        if name == "exit":
            return int(second) if literal > 0 else None
        mate = self.facts.blocks.mate
        slots = range(first, first + 3) if name == "turn" else ()
        return next((s for s in slots if mate[s] == s), None)

    def piece(self, literal: int) -> Piece | None:
        """The one that the literal speaks of. Of nested ones, the largest within the whole."""
        nested, whole = self.facts.pieces_of.get(abs(literal), []), set(self.scope.whole or ())
        within = (inner for outer, inner in pairwise(nested) if set(outer) == whole)
        return next(within, nested[0] if nested else None)

    def side(self, literal: int) -> PieceSide | None:
        facts = self.facts
        if (piece := self.piece(literal)) is None:
            return None
        face = facts.face(facts.blocks.face[piece.enter if self.scope.mirrored else piece.leave])
        name, least, counted = facts.statement(abs(literal))
        if name == "reach":
            return PieceSide(piece, face, 0)
        is_highest = facts.statement(abs(counted[-1]))[0] == "reach"  # Only that asks for passing.
        return PieceSide(piece, face, ENOUGH if is_highest else least)

    def can_say(self, literal: int) -> bool:
        """The other literals are bookkeeping, such as the turn at a vertex that has no choice."""
        return self.slot(literal) is not None or abs(literal) in self.facts.pieces_of

    def speaks_of_pieces(self, literals: Iterable[int]) -> bool:
        return any(abs(x) in self.facts.pieces_of for x in literals)

    def is_capped(self, literals: Iterable[int]) -> bool:
        """Whether a piece may count for fewer edges than it puts into the face of these."""
        sides = (self.side(x) for x in literals if abs(x) in self.facts.pieces_of)
        return any(side is not None and side.level == ENOUGH for side in sides)

    def is_whole(self, literal: int) -> bool:
        """Whether it speaks of the piece that the passage is about."""
        piece, whole = self.piece(literal), self.scope.whole
        return piece is not None and whole is not None and set(piece) == set(whole)

    def whole(self) -> str:
        assert self.scope.whole is not None
        return self.names.piece(self.scope.whole)

    def face(self, face: Face) -> str:
        return self.names.face(face, self.scope)

    def edges_at(self, slots: Sequence[int], last: str = "and") -> str:
        """Such as "the edges at a and b and the bridge c-d"."""
        bridges, shown = (
            self.facts.blocks.bridges,
            self.room.shown(sorted(slots, key=lambda s: self.names.order(s // 3))),
        )
        if len(shown) < len(slots):
            vertices = [self.names.singled_out(s // 3) for s in shown]
            return f"the edges at {listing(vertices, len(slots), last)}{terms.STUBS}"
        groups = []
        if at := [self.names.singled_out(s // 3) for s in shown if s not in bridges]:
            noun = "edges" if len(at) > 1 and last == "and" else "edge"
            groups.append(f"the {noun} at {listing(at, last=last)}{terms.STUBS}")
        if named := [self.names.edge(s) for s in shown if s in bridges]:
            noun = "bridges" if len(named) > 1 and last == "and" else "bridge"
            groups.append(f"the {noun} {listing(named, last=last)}{terms.BRIDGES_MOVE}")
        return listing(groups, last=last)

    def subject(self, literal: int) -> str:
        """The edge or the piece that the literal is about."""
        if (slot := self.slot(literal)) is not None:
            return self.edges_at([slot])
        piece = self.piece(literal)
        assert piece is not None
        return self.names.piece(piece)

    def predicate(self, literal: int, plural: bool = False, known: Face | None = None) -> str:
        """What the literal says of its subject. The face `known` has just been named."""
        side = self.side(literal)
        enters, face = (literal > 0, side.face) if side else self._direction(literal)
        name = self.face(face)
        if side is None and enters:
            verb = "go" if plural else "goes"
            return f"{verb} there" if face is known else f"{verb} into {name}"
        if side is None:
            verb = "stay out" if plural else "stays out"
            return verb if face is known else f"{verb} of {name}"
        if side.level == 0:
            return f"{'does not use' if literal > 0 else 'uses'} {name}{terms.USES}"
        if side.level == ENOUGH:
            return f"{'serves' if literal > 0 else 'does not serve'} {name} alone{terms.SERVES}"
        if literal > 0:
            return f"puts {'an edge' if side.level == 1 else edges(side.level)} into {name}"
        return f"puts {'no edge' if side.level == 1 else 'at most one edge'} into {name}"

    def _direction(self, literal: int) -> tuple[bool, Face]:
        """Whether the edge goes into the face or stays out. No face is named just for this."""
        facts, slot = self.facts, self.slot(literal)
        assert slot is not None
        known = self._faces_with[abs(literal)]
        if abs(literal) > facts.plane.graph.n:  # An exit has just one face.
            return True, next(iter(known))
        unmirrored = -literal if self.scope.mirrored else literal
        for enters, inward in ((True, unmirrored), (False, -unmirrored)):
            for face in known:
                if facts.inward(face).get(slot) == inward:
                    return enters, face
        return True, facts.face(facts.face_entered(slot, unmirrored))

    def statement(self, literals: Iterable[int], known: Face | None = None) -> str:
        """That all of these hold. Edges that do the same are named together."""
        together: dict[tuple[bool, Face], list[int]] = {}
        of_pieces: dict[str, list[str]] = {}
        literals = list(filter(self.can_say, literals))
        shown = self.room.shown(literals)
        for x in shown:
            if self.slot(x) is not None:
                together.setdefault(self._direction(x), []).append(x)
            else:
                of_pieces.setdefault(self.subject(x), []).append(self.predicate(x))
        parts = [f"{piece} {listing(does)}" for piece, does in of_pieces.items()]
        for group in together.values():
            does = self.predicate(group[0], len(group) > 1, known if not parts else None)
            parts.append(f"{self.edges_at(self.slots(group))} {does}")
        if len(shown) < len(literals):
            parts.append(f"so on for {len(literals) - len(shown):,} more")
        return ", and ".join(parts)

    def slots(self, literals: Iterable[int]) -> list[int]:
        return [s for x in literals if (s := self.slot(x)) is not None]

    def offer(self, literals: Sequence[int], last: str = "and") -> str:
        """The edges that a face gets if all of these hold, such as "the edge at a and two from P".

        Nothing if there are none.
        """
        pieces = map(self.piece, literals)
        given = Counter(Piece(*sorted(piece)) for piece in pieces if piece is not None)
        return self.offer_of(self.slots(literals), given, last)

    def offer_of(self, slots: Sequence[int], given: Counter[Piece], last: str = "and") -> str:
        parts = [self.edges_at(slots, last)] if slots else []
        shown = self.room.shown(list(given))
        for piece in shown:
            amount = number(given[piece]) if parts else edges(given[piece])
            parts.append(f"{amount} from {self.names.piece(piece)}")
        if len(shown) < len(given):
            parts.append(f"some from {len(given) - len(shown):,} more pieces")
        return listing(parts, last=last) if parts else ""

    def pieces_in_order(self, literals: Iterable[int]) -> list[int]:
        """Those of the literals that speak of a piece, by the vertices at which these hang."""
        pieces = ((self.piece(x), x) for x in literals)
        return [x for _, x in sorted((min(piece), x) for piece, x in pieces if piece)]

    def faces(self, faces: Sequence[Face]) -> str:
        """In the order in which they came up, which is that of their letters."""
        numbers = sorted(marks(map(self.face, self.room.shown(faces)), FACE))
        return listing([mark(FACE, i) for i in numbers], len(faces))
