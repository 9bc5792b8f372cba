"""The sentences of a count."""

import re
from typing import NamedTuple

from pencil.grammar import (
    BY,
    EDGES,
    FACE,
    FACES,
    HEADS,
    HELD,
    PIECE,
    SUPPLYING,
    THING,
    reads,
    value,
)
from pencil.worlds import OUTSIDE


class Need(NamedTuple):
    """A term of a count. For the pieces and edges on offer, `shares` gives pairs of a set of
    vertices and a formula that it gives one.
    """

    faces: int
    least: int
    shares: object
    rule: int


class Counts:
    @reads(
        rf"((?:{FACES} hold other components|{FACE} holds ).*), so (?:each|it) needs (\w+) edges?"
    )
    def each_needs(self, text, least):
        held = re.findall(rf"({FACE}) holds ({HELD})", text)
        for faces in re.findall(rf"({FACES}) hold other components", text):
            for face in re.findall(FACE, faces):
                (walk,) = self.face(face)
                held.append(
                    (face, f"the vertex {min(self.drawing.sharing(walk[0]), default=None)}")
                )
        for face, thing in held:
            assert value(least) <= self.holds(face, thing)
            self.needs_edges(face, value(least), self.fed(face))

    def needs_edges(self, face, least, rule, within=None):
        self.counted.append(face)
        self.needs.append(Need(1, least, lambda *x: self.shares(face, *x, within), rule))

    @reads(rf"for {SUPPLYING}, ({FACE}) needs (\w+) from it")
    def needs_supply(self, piece, deed, face, least):
        assert self.is_true(self.deed(piece, deed))
        rule = self.worlds.of(self.face(face), self.worlds.has_second_users)
        self.needs_edges(face, value(least), rule, self.pieces[piece])

    @reads(rf"as ({PIECE}) uses ({FACE}), \2 needs a user within it")
    @reads(rf"({THING}) uses ({FACE}), which then needs a second user")
    def needs_one_user(self, thing, face):
        user, worlds = self.part(thing), self.worlds
        assert self.is_true(self.uses(user, face))
        others = user if user == worlds.whole else (worlds.block | {OUTSIDE}) - user
        partner = {OUTSIDE} if user == worlds.whole else user

        def shares(offer, counts):
            on_it = {v for walk in self.face(face) for v in worlds.ends(walk)} & others
            pieces = [piece for piece in offer if counts and len(piece) > 1 and piece & on_it]
            parts = pieces + [frozenset([v]) for v in on_it.difference(*pieces)]
            return [
                (x, worlds.of(self.face(face), lambda w, x=x: worlds.joined(w, x, partner)))
                for x in parts
            ]

        self.counted.append(face)
        self.needs.append(Need(1, 1, shares, self.second_users(face)))

    GROUP = (
        rf"the group ({FACES}) needs (?:one more edge|({EDGES})"
        r"|one of these, which counts for one: (.*))"
    )

    def group_shares(self, faces, edges, ways):
        shares = []
        for part in self.edge_parts(edges or ""):
            at = [face for face in re.findall(FACE, faces) if self.lies_on(part, face)]
            shares.append((part, self.logic.any(self.uses(part, face) for face in at)))
        for way in re.split(", | or ", ways) if ways else ():
            shares.append((self.part(re.match(THING, way)[0]), self.statement(way)))
        return shares

    @reads(GROUP, HEADS)
    def group(self, faces, edges, ways, proof):
        shares = self.group_shares(faces, edges, ways)
        self.to_show = need = self.logic.any(formula for _, formula in shares)
        with self.supposing():
            assert self.passage(proof), "the case does not end in a conflict"
        self.add_group(len(re.findall(FACE, faces)), shares, need)

    def add_group(self, faces, shares, rule):
        self.needs.append(Need(faces, 1, lambda *_: shares, rule))

    @reads(f"likewise, {GROUP}")
    def like_group(self, faces, edges, ways):
        names = re.findall(FACE, faces)
        rules = [self.worlds.of(self.face(name), self.worlds.has_second_users) for name in names]
        rule = self.logic.all([*rules, *(lemma() for lemma in self.lemmas.values())])
        self.add_group(len(names), self.group_shares(faces, edges, ways), rule)

    @reads(rf"likewise, another group of (\w+) needs ({EDGES}(?:, and another {EDGES})*)")
    def unnamed_groups(self, count, needs):
        for edges in needs.split(", and another "):
            self.unnamed_group(count, edges)

    def unnamed_group(self, count, edges):
        counted = {walk for face in self.counted for walk in self.face(face)}
        shares = []
        for part in self.edge_parts(edges):
            (face,) = (face for face in self.counted if self.lies_on(part, face))
            shares.append((part, -self.uses(part, face)))
        rule = self.worlds.every_face(
            lambda w: self.logic.true if w in counted else self.worlds.has_company(w)
        )
        self.add_group(value(count), shares, rule)

    @reads(
        r"so (?:these (\w+) faces need|it needs) (a count of )?(\w+)(?: edges?)?, but can "
        rf"(?:get|reach) (?:none|only (\w+))(?: besides those within a group)?{BY}(?:: (.*))?"
    )
    def balance(self, faces, counts, needed, available, lemmas, text):
        offer, shares = self.on_offer(text or ""), []
        for need in self.needs:
            own = need.shares(offer, bool(counts))
            enough = self.logic.at_least(need.least, [formula for _, formula in own])
            assert self.is_true(enough, need.rule), "a face needs less"
            shares += own
        self.stays_within(shares, offer, self.cited(lemmas))
        assert len(set(self.counted)) == len(self.counted)
        assert value(faces or "one") == sum(need.faces for need in self.needs)
        assert value(needed) == sum(need.least for need in self.needs)
        assert value(available or "no") == sum(offer.values()) < value(needed)
        return True
