"""Suppositions, flips and lemmas."""

import re

from pencil.grammar import (
    EDGE,
    EDGES,
    FACE,
    FACES,
    HEADS,
    LEMMAS,
    PIECE,
    VERTEX,
    Block,
    reads,
    several,
)


class Cases:
    @reads("(?:suppose|take the case) that (.*)", HEADS)
    def case(self, supposition, body):
        supposed = self.statement(supposition)
        with self.supposing(supposed):
            assert self.passage(body), "the case does not end in a conflict"
        self.known.append(-supposed)
        self.last_case = body
        return self.is_true(-self.logic.true)

    @reads(rf"so ((?:{EDGES} (?:go|stay)|{PIECE} ).*)")
    def so(self, statement):
        return self.conclude(self.statement(statement))

    @reads("that fails in the same way, with (.*)")
    def in_the_same_way(self, changes):
        name, new = rf"{EDGE}|{VERTEX}|{FACE}", {}
        for first, how, second in re.findall(rf"({name}) (for|swapped with) ({name})", changes):
            new |= {second: first} if how == "for" else {second: first, first: second}

        def renamed(item):
            if isinstance(item, Block):
                return Block(renamed(item.head), list(map(renamed, item.body)))
            return re.sub(rf"\(\d+\)|degree 2|{name}", lambda m: new.get(m[0], m[0]), item)

        return self.passage(list(map(renamed, self.last_case)))

    @reads(rf"take ({PIECE}) in one of its two positions", HEADS)
    def one_position(self, name, body):
        piece, classes = self.pieces[name], self.worlds.classes
        if self.root is None:
            self.root = self.choose([i for i, each in enumerate(classes) if not each & piece])
        top, way = self.worlds.class_of(self.worlds.hanging(piece)[0][1]), self.choose([0, 1])
        first = {i for i in self.positions if (i >> top ^ i >> self.root) & 1 == way}
        self.in_positions(first, body)
        self.taken = name, self.positions - first

    @reads(rf"now flip ({PIECE})", HEADS)
    def other_position(self, name, body):
        assert self.taken[0] == name
        self.in_positions(self.taken[1], body)
        return True

    def in_positions(self, positions, body):
        assert positions
        with self.supposing(self.worlds.among(positions)):
            self.positions = positions
            assert self.passage(body), "the case does not end in a conflict"


class Lemmas:
    def property_of(self, name, text):
        if "its faces" in text:
            piece = self.pieces[name]
            uses = [
                self.worlds.of(f, lambda w: self.worlds.uses(w, piece))
                for f in self.worlds.faces_of(piece)
            ]
            never = {
                "cannot use both of its faces": [2],
                "must use one of its faces": [0],
                "cannot use just one of its faces": [1],
                "can use neither of its faces": [1, 2],
                "must use both of its faces": [0, 1],
            }
            return self.logic.all(-self.logic.exactly(count, uses) for count in never[text])
        if match := re.fullmatch(rf"must use ({FACES})", text):
            return self.logic.any(self.deed(name, f"use {f}") for f in re.findall(FACE, match[1]))
        text = re.sub(rf"use both ({FACE}) and", r"both use \1 and use", text)
        deeds = re.sub("^cannot (both )?", "", text).replace("without using", "and does not use")
        return -self.logic.all(self.deed(name, deed) for deed in deeds.split(" and "))

    def holds_by_exhaustion(self, name, text):
        with self.within(self.pieces[name]):
            assert self.is_true(self.property_of(name, text), self.worlds.rules_within_whole()), (
                name
            )

    @reads(rf"\((\d+)\) ({PIECE}) (.*)", HEADS)
    def lemma(self, number, name, text, proof):
        alike = [(name, text)]
        while (
            isinstance(proof[-1], str)
            and proof[-1].startswith("likewise")
            and "group" not in proof[-1]
        ):
            if match := re.fullmatch(rf"likewise for ({several(PIECE)})", proof[-1]):
                alike += [(other, text) for other in re.findall(PIECE, match[1])]
            else:
                alike.append(re.fullmatch(rf"likewise, ({PIECE}) (.*)", proof[-1]).groups())
            proof = proof[:-1]
        with self.within(self.pieces[name]):
            self.to_show = claim = self.property_of(name, text)
            is_proved = self.passage(proof) or self.is_true(claim)
            is_lopsided = not re.search("cannot use both|must use one", text)
            assert is_proved or (is_lopsided and name in self.either_order), "that is no proof"
        for each in alike:
            self.holds_by_exhaustion(*each)
        self.lemmas[number] = lambda: self.logic.all(self.property_of(*each) for each in alike)

    @reads("suppose otherwise|suppose not")
    def suppose_otherwise(self):
        self.known.append(-self.to_show)

    @reads("the other way round is alike")
    def the_other_way_round(self):
        return self.conclude(self.to_show, self.worlds.rules_within_whole())

    @reads("otherwise its two edges are a cut of H")
    def by_its_cut(self):
        cut = {e for e, _ in self.worlds.hanging(self.worlds.whole)}
        return self.conclude(self.to_show, self.worlds.is_crossed(cut))

    @reads(rf"by ({LEMMAS}), (.*)")
    def by_lemma(self, lemmas, statement):
        return self.conclude(self.statement(statement), self.cited(lemmas))

    @reads(rf"that contradicts ({LEMMAS})")
    def against_lemma(self, lemmas):
        return self.conflict(self.cited(lemmas))
