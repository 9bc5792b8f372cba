"""The sentences about one face, one cut or one odd ring."""

import re

import networkx as nx

from pencil.grammar import (
    BY,
    CUT,
    EDGES,
    FACE,
    FACES,
    HELD,
    OFFER,
    PIECE,
    SUPPLYING,
    THING,
    VERTEX,
    reads,
    several,
    value,
)
from pencil.worlds import OUTSIDE


class Edges:
    @reads(rf"({THING}) would be alone in ({FACE}), so it (.*)")
    def would_be_alone(self, edge, face, fate):
        self.gets_only(face, edge)
        return self.conclude(self.statement(f"{edge} {fate}", face), self.company(face))

    @reads(rf"({THING}) needs company in ({FACE}), so (.*)")
    def needs_company(self, edge, face, forced):
        assert self.is_true(self.uses(self.part(edge), face))
        return self.conclude(self.statement(forced, face), self.company(face))

    @reads(rf"({THING}) is alone in ({FACE})")
    def is_alone(self, edge, face):
        self.gets_only(face, edge)
        return self.conflict(self.company(face))

    @reads(rf"({THING}) would be alone in both of its faces, ({FACE}) and ({FACE})")
    def alone_in_both(self, edge, first, second):
        self.gets_only(first, edge)
        self.gets_only(second, edge)
        return self.conflict(self.company(first), self.company(second))

    FATE = rf"in ({FACE}) it (?:is alone|can have only (.*) beside it)"

    @reads(rf"({THING}) fits into neither of its faces: {FATE}, and {FATE}")
    def fits_neither(self, edge, first, beside_first, second, beside_second):
        for face, beside in ((first, beside_first), (second, beside_second)):
            assert self.gets_only(face, beside or "", [self.part(edge)]) < self.need_for(edge)
        return self.conflict(self.fed(first), self.fed(second))

    @reads(rf"({FACE}) can get only (.*), too few, so (.*)")
    def too_few(self, face, offer, forced):
        self.rule("new vertex", "bridge")
        assert self.gets_only(face, offer) < 3
        return self.conclude(self.statement(forced, face), self.fed(face))

    @reads(rf"({FACE}) holds ({HELD}), so (?!each|it needs)(.*)")
    def holds_so(self, face, held, forced):
        self.holds(face, held)
        return self.conclude(self.statement(forced, face), self.fed(face))

    @reads(rf"({FACE}) holds ({HELD}), and {OFFER}")
    def holds_too_few(self, face, held, verb, offer, besides):
        own = [self.part(held)] if besides or "no other" in self.at else []
        assert self.gets_only(face, offer or "", own, verb == "count") < self.holds(face, held)
        return self.conflict(self.fed(face))

    @reads(rf"for {SUPPLYING}, (?!{FACE} needs)(.*)")
    def to_supply(self, piece, deed, forced):
        face = re.search(FACE, deed)[0]
        assert self.is_true(self.deed(piece, deed))
        premise = self.worlds.of(self.face(face), self.worlds.has_second_users)
        return self.conclude(self.statement(forced, face), premise)

    @reads(rf"from ({PIECE}), ({FACE}) {OFFER}")
    def cannot_supply(self, piece, face, verb, offer, _):
        self.gets_only(face, offer or "", capped=verb == "count", within=self.pieces[piece])
        return self.conflict(self.worlds.of(self.face(face), self.worlds.has_second_users))


class Users:
    def no_other_user(self, part, face, within=None, *premises):
        others = (within or self.worlds.block | {OUTSIDE}) - part
        joined = self.worlds.of(
            self.face(face), lambda walk: self.worlds.joined(walk, part, others)
        )
        assert self.is_true(-joined, *premises), f"something else can use {face}"

    def then(self, forced, face):
        """What the rule for users forces, or else that it is broken."""
        if forced is None:
            return self.conflict(self.second_users(face))
        return self.conclude(self.statement(forced, face), self.second_users(face))

    @reads(rf"as ({PIECE}) uses ({FACE}), something in it does, so (.*)")
    @reads(rf"({THING}) needs a second user in ({FACE}), so (.*)")
    def needs_a_user(self, thing, face, forced):
        assert self.is_true(self.uses(self.part(thing), face))
        return self.then(forced, face)

    @reads(rf"nothing in ({PIECE}) can use ({FACE})(?:, so (.*))?")
    def nothing_can_use(self, piece, face, forced):
        self.conclude(-self.uses(self.pieces[piece], face))
        return self.is_true(-self.logic.true) if forced is None else self.then(forced, face)

    @reads(rf"only ({THING}) could use ({FACE}), so (.*)")
    @reads(rf"({THING}) is the only user of ({FACE})")
    def only_one_user(self, thing, face, forced=None):
        self.no_other_user(self.part(thing), face)
        return self.then(forced, face)

    @reads(rf"as ({PIECE}) does not use ({FACE}), ({THING}) needs a second user within it, so (.*)")
    def needs_a_user_within(self, piece, face, thing, forced):
        assert self.is_true(-self.uses(self.pieces[piece], face))
        return self.needs_a_user(thing, face, forced)

    @reads(
        rf"({PIECE}) does not use ({FACE}), and within it only ({THING}) (?:does|could, so (.*))"
    )
    def kept_to_one_user(self, piece, face, thing, forced):
        assert self.is_true(-self.uses(self.pieces[piece], face))
        self.no_other_user(self.part(thing), face, self.pieces[piece])
        return self.then(forced, face)


class Hosts:
    def hosts(self, walk):
        return self.logic.at_least(3, self.worlds.ends(walk).values())

    def some_face_hosts(self):
        self.rule("host")
        assert not self.worlds.with_bridge
        return -self.worlds.every_face(lambda walk: -self.hosts(walk))

    @reads(rf"now the face with three edges must be ({FACE})")
    def only_one_host(self, face):
        return self.conclude(self.worlds.of(self.face(face), self.hosts), self.some_face_hosts())

    @reads(rf"for ({FACE}) to get three, (.*)")
    def to_host(self, face, forced):
        assert self.is_true(self.worlds.of(self.face(face), self.hosts))
        return self.conclude(self.statement(forced, face))

    @reads(rf"({FACE}) {OFFER}")
    def cannot_host(self, face, _, offer, __):
        assert self.gets_only(face, offer or "") < 3
        return self.conflict()

    @reads(rf"now no face of the component of ({VERTEX}) can get three edges")
    def no_host(self, vertex):
        self.enter_block(vertex)
        return self.conflict(self.some_face_hosts())

    @reads(rf"no face of the component of ({VERTEX}) has three vertices of degree 2")
    def no_room(self, vertex):
        self.enter_block(vertex)
        walks = {walk for i in self.positions for walk in self.worlds.embeddings[i].values()}
        assert all(len(self.worlds.ends(walk)) < 3 for walk in walks)
        return self.no_host(vertex)


class Cuts:
    def crossed(self, edges, faces):
        self.rule("cut")
        cut = self.cut(*edges)
        for name in faces:
            self.face(name)
        for i in self.positions:
            walks = {self.faces[name][i] for name in faces}
            assert len(walks) == 2 and all(cut <= {e for e, _ in walk} for walk in walks)
        return cut, self.worlds.is_crossed(cut)

    @reads(rf"(.*), or neither ({FACE}) nor ({FACE}) could cross {CUT}")
    def to_cross(self, forced, first, second, *edges):
        return self.conclude(self.statement(forced), self.crossed(edges, (first, second))[1])

    @reads(rf"nothing crosses {CUT}, in ({FACE}) or in ({FACE})")
    def nothing_crosses(self, one, other, first, second):
        return self.conflict(self.crossed((one, other), (first, second))[1])

    @reads(
        rf"nothing crosses {CUT}: neither ({FACE}) nor ({FACE}) can get an edge from the side "
        rf"of ({VERTEX})"
    )
    def same_side_fails(self, one, other, first, second, near):
        return self.both_sides_fail(one, other, first, near, second, near)

    @reads(
        rf"nothing crosses {CUT}: ({FACE}) can get no edge from the side of ({VERTEX}), and "
        rf"({FACE}) none from that of ({VERTEX})"
    )
    def both_sides_fail(self, one, other, first, near, second, far):
        cut, crossed = self.crossed((one, other), (first, second))
        for face, vertex in ((first, near), (second, far)):
            self.gets_only(face, "", within=self.worlds.side(cut, vertex))
        return self.conflict(crossed)


class Rings:
    @reads(
        rf"({FACES}) form a ring, in which neighbours share ({EDGES})?(?: and )?(?:the pieces? "
        rf"({several(PIECE)}), (?:each of )?which uses exactly one face{BY})?"
    )
    def ring(self, faces, edges, pieces, lemmas):
        self.ring_faces, self.ring_lemmas = re.findall(FACE, faces), self.cited(lemmas)
        self.shared = self.edge_parts(edges or "") + [
            self.pieces[x] for x in re.findall(PIECE, pieces or "")
        ]
        ring = nx.MultiGraph()
        for part in self.shared:
            at = [face for face in self.ring_faces if self.lies_on(part, face)]
            ring.add_edge(*at)
            uses_one = self.logic.exactly(1, [self.uses(part, face) for face in at])
            assert self.is_true(uses_one, self.ring_lemmas), "it need not use exactly one face"
        assert nx.is_connected(ring) and dict(ring.degree) == dict.fromkeys(self.ring_faces, 2)

    def ring_rules(self, verb, count, lemmas):
        assert value(count) == len(self.ring_faces) and value(count) % 2
        rule = self.second_users if "used" in verb else self.company
        return self.ring_lemmas, self.cited(lemmas), *map(rule, self.ring_faces)

    @reads(
        rf"they can (?:get nothing else|have no other user){BY}, so each (gets|is used by) two "
        r"or none of these, but (\w+) is odd"
    )
    def ring_fails(self, lemmas, verb, count):
        for face in self.ring_faces:
            here = [part for part in self.shared if self.lies_on(part, face)]
            if verb == "gets":
                self.gets_only(face, "", here)
            else:
                self.no_other_user(frozenset.union(*here), face, None, self.cited(lemmas))
        return self.conflict(*self.ring_rules(verb, count, lemmas))

    @reads(rf"as (\w+) is odd, they cannot each (get|be used by) two or none of these, so{BY} (.*)")
    def ring_forces(self, count, verb, lemmas, forced):
        return self.conclude(self.statement(forced), *self.ring_rules(verb, count, lemmas))
