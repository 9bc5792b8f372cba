"""What the reader knows so far, and what the names and phrases in a sentence mean."""

import re
from collections import Counter, defaultdict
from contextlib import contextmanager

import networkx as nx

from pencil.grammar import (
    EDGE,
    EDGES,
    FACE,
    HEADS,
    KINDS_READ,
    OPENING,
    PIECE,
    SENTENCES,
    VERTEX,
    WORDS,
    Block,
    UnknownSentenceError,
    matching,
    parsed,
    starts,
    value,
)
from pencil.worlds import Drawing, Worlds
from subcubic.embedding.planar import planar_rotation


class Knowledge:
    def __init__(self, graph, question, choices):
        self.graph, self.question, self.choices, self.made = graph, question, choices, []
        self.drawing = self.worlds = self.root = None
        self.stated, self.pieces, self.faces, self.rows, self.lemmas = set(), {}, {}, {}, {}
        self.known, self.positions, self.symmetric, self.needs = [], None, [], []
        self.counted = []  # the single faces among the needs
        self.either_order = set()  # the pieces whose two faces have been named so
        self.to_show = None  # by the lemma or group at hand
        self.at, self.read = None, 0

    def check(self, text):
        rotation = self.graph.rotation if self.question.fixed else planar_rotation(self.graph)
        if rotation is not None:
            self.drawing = Drawing(self.graph, rotation)
        items = parsed(text.splitlines())
        while isinstance(items[0], str) and self._states_a_rule(items[0]):
            del items[0]
        for word, terms in WORDS.items():
            assert not re.search(word, text) or self.stated & set(terms), f"'{word}' is undefined"
        assert self.passage(items), "the argument does not end in a conflict"

    def _states_a_rule(self, text):
        k, fixed, induced = self.question.k, self.question.fixed, self.question.induced
        for name, pattern in OPENING.items():
            if match := re.fullmatch(pattern, text):
                holds = {
                    "bridges move": lambda: not fixed,
                    "company": lambda: k >= 2,
                    "users": lambda: k >= 2,
                    "new vertex": lambda: k == 3 and induced,
                    "bridge": lambda m=match: value(m[1].split()[0]) == k - 1,
                    "component": lambda m=match: fixed and value(m[1]) == k,
                    "host": lambda: k == 3 and not nx.is_connected(self.drawing.graph()),
                    "cut": lambda: k == 3,
                    "piece": lambda m=match: bool(m[1]) != fixed,
                }
                assert holds.get(name, lambda: True)(), f"the rule '{text}' does not hold"
                self.stated.add(name)
                return True
        return False

    def passage(self, items):
        """Whether it ends in a conflict."""
        refuted = False
        for item in items:
            is_block = isinstance(item, Block)
            self.at = item.head if is_block else item
            self.read += 1
            if (found := matching(HEADS if is_block else SENTENCES, self.at)) is None:
                raise UnknownSentenceError(self.at)
            method, groups = found
            KINDS_READ[method.__name__] += 1
            refuted = method(self, *groups, *([item.body] if is_block else []))
        return refuted

    def choose(self, options):
        assert options, "there is no such thing"
        if len(options) == 1:
            return options[0]
        place = len(self.made)
        self.made.append(self.choices[place] if place < len(self.choices) else (0, len(options)))
        return options[self.made[-1][0]]

    # What is known, and what follows

    def enter_block(self, vertex, flips=True):
        if self.worlds is None:
            self.worlds = Worlds(self.drawing, self.question, vertex, flips)
            self.logic, self.positions = self.worlds.logic, set(self.worlds.embeddings)
        assert vertex in self.worlds.block

    def is_true(self, formula, *premises):
        return not self.logic.can_hold([*self.known, *premises, -formula])

    def conclude(self, formula, *premises):
        assert self.is_true(formula, *premises), "that does not follow"
        self.known.append(formula)
        return False

    def conflict(self, *premises):
        assert self.is_true(-self.logic.true, *premises), "that is no conflict"
        return True

    @contextmanager
    def supposing(self, *formulas):
        before = self.known, self.positions, self.needs, self.counted
        self.known, self.needs, self.counted = [*self.known, *formulas], [], []
        yield
        self.known, self.positions, self.needs, self.counted = before

    def rule(self, *names):
        assert self.stated.intersection(names), f"the rule {names} is not stated"

    def company(self, face):
        self.rule("company", "new vertex", "bridge")
        return self.worlds.of(self.face(face), self.worlds.has_company)

    def second_users(self, face):
        self.rule("users")
        return self.worlds.of(self.face(face), self.worlds.has_second_users)

    def fed(self, face):
        """A piece counts as it does because no face has just one user."""
        self.rule("new vertex", "bridge", "component", "company")
        fed = self.worlds.of(self.face(face), self.worlds.is_fed)
        return self.logic.all([fed, self.worlds.of(self.face(face), self.worlds.has_second_users)])

    def cited(self, lemmas):
        return self.logic.all(self.lemmas[number]() for number in re.findall(r"\d+", lemmas or ""))

    # Names

    def face(self, name):
        """Flips of symmetric pieces may be spent on making it a face."""
        walks = self.faces[name]
        if not self.positions <= walks.keys():
            free = sum(1 << i for i in self.symmetric)
            mirrored = (1 << len(self.worlds.classes)) - 1

            def up_to_symmetry(positions):
                return {min(i & ~free, (i ^ mirrored) & ~free) for i in positions}

            left = self.positions & walks.keys()
            assert up_to_symmetry(left) == up_to_symmetry(self.positions), f"{name} may be no face"
            self.positions = left
            self.known.append(self.worlds.among(left))
        return self.worlds.face(walks)

    def vertices(self, text):
        """Those of a set, or of the side of a cut."""
        first = re.search(VERTEX, text)[0]
        self.enter_block(first)
        if text.startswith("{"):
            return frozenset(text[1:-1].split())
        return self.worlds.side(self.cut(*re.findall(EDGE, text)), first)

    def cut(self, *edges):
        if not any(edges):
            name = re.search(f"the cut around ({PIECE})", self.at)[1]
            return {e for e, _ in self.worlds.hanging(self.pieces.get(name) or self.contracting)}
        wanted = Counter(frozenset(edge.split("-")) for edge in edges)
        ends = self.drawing.edges
        return self.choose(
            [cut for cut in self.worlds.cuts if Counter(frozenset(ends[e]) for e in cut) == wanted]
        )

    def part(self, thing):
        """The vertices of a piece, or the one at which an edge starts."""
        if not thing.startswith("the"):
            return self.pieces[thing]
        (part,) = self.edge_parts(thing)
        return part

    def edge_parts(self, edges):
        for u, v in (edge.split("-") for edge in re.findall(EDGE, edges)):
            assert any(set(self.drawing.edges[e]) == {u, v} for e in self.drawing.bridges)
            assert self.question.fixed or "bridges move" in self.stated
        at = set(starts(re.sub(EDGE, "", edges)))
        assert at <= self.worlds.open - self.worlds.with_bridge, "that vertex has no new edge"
        return [frozenset([v]) for v in starts(edges)]

    def lies_on(self, part, face):
        return any(v in part for walk in self.face(face) for _, v in walk)

    def uses(self, part, face):
        assert self.lies_on(part, face), f"{set(part)} is not on {face}"
        return self.worlds.of(self.face(face), lambda walk: self.worlds.uses(walk, part))

    def statement(self, text, there=None):
        """Such as "P uses A, and the edges at 1 and 2 go there"."""
        formulas = []
        for clause in text.split(", and "):
            if match := re.fullmatch(
                rf"({EDGES}) (go|goes|stays?) (?:into|there|out of|out) ?(.*)", clause
            ):
                sign = 1 if match[2].startswith("go") else -1
                formulas += (
                    sign * self.uses(x, match[3] or there) for x in self.edge_parts(match[1])
                )
            elif match := re.fullmatch(rf"({PIECE}) (.*)", clause):
                formulas += (self.deed(match[1], deed) for deed in re.split(", | and ", match[2]))
            else:
                raise UnknownSentenceError(clause)
        return self.logic.all(formulas)

    def deed(self, name, text):
        worlds, piece = self.worlds, self.pieces[name]
        if text.startswith("does not "):
            return -self.deed(name, text.removeprefix("does not "))
        if match := re.fullmatch(rf"(?:uses?|using) ({FACE})", text):
            return self.uses(piece, match[1])
        if match := re.fullmatch(rf"serves? ({FACE}) alone", text):
            return worlds.of(self.face(match[1]), lambda walk: worlds.serves(walk, piece))
        if match := re.fullmatch(rf"puts? (no|at most one|\w+) edges? into ({FACE})", text):
            least = {"no": -1, "at most one": -2}.get(match[1]) or value(match[1])
            has = worlds.of(self.face(match[2]), lambda walk: worlds.puts(walk, piece, abs(least)))
            return has if least > 0 else -has
        raise UnknownSentenceError(text)

    def on_offer(self, text):
        """How many each edge and piece gives, in "the edges at 1 and 2 and two from P"."""
        amounts = rf"(\w+)(?: edges?)? from ({PIECE})"
        offer = {self.pieces[name]: value(word) for word, name in re.findall(amounts, text)}
        if edges := re.sub(rf"(, | and |^){amounts}", "", text):
            assert re.fullmatch(EDGES, edges), edges
            offer |= dict.fromkeys(self.edge_parts(edges), 1)
        return offer

    def shares(self, face, offer, capped, within=None):
        """What each piece on offer, and each other edge, gives to a face that needs edges."""
        worlds, walks, found = self.worlds, self.face(face), []
        edges = {v for walk in walks for v in worlds.ends(walk) if within is None or v in within}
        singles = {v for part in offer if len(part) == 1 for v in part}
        for piece in (part for part in offer if len(part) > 1 and capped):
            if edges & piece and not edges & piece & singles:
                edges -= piece
                found += [
                    (piece, worlds.of(walks, lambda w, n=n, p=piece: worlds.puts(w, p, n)))
                    for n in (1, 2)
                ]
                found.append((piece, worlds.of(walks, lambda w, p=piece: worlds.serves(w, p))))
        for part in (frozenset([v]) for v in edges):
            found.append((part, worlds.of(walks, lambda walk, x=part: worlds.uses(walk, x))))
        return found

    def stays_within(self, shares, offer, *premises):
        given = defaultdict(list)
        for part, formula in shares:
            owners = sorted((owner for owner in offer if part <= owner), key=len)
            given[owners[0] if owners else part].append(formula)
        for owner, formulas in given.items():
            more = self.logic.at_least(offer.get(owner, 0) + 1, formulas)
            assert self.is_true(-more, *premises), f"{set(owner)} can give more"
        assert offer.keys() <= given.keys(), "something on offer is not there"

    def gets_only(self, face, text, besides=(), capped=False, within=None):
        offer = self.on_offer(text) | dict.fromkeys(besides, 1)
        if capped:
            self.rule("counts to three")
        self.stays_within(self.shares(face, offer, capped, within), offer)
        return sum(offer.values())

    def holds(self, face, held):
        """The edges that the face needs for it."""
        if held.startswith("the vertex"):
            self.rule("component")
            assert all(held.split()[-1] in self.drawing.sharing(w[0]) for w in self.face(face))
            return self.question.k
        assert self.is_true(self.uses(self.part(held), face)), f"{face} need not hold it"
        return self.need_for(held)

    def need_for(self, edge):
        if "bridge" in edge and "bridge" in self.stated:
            return self.question.k
        self.rule("new vertex", "company")
        return 3 if "new vertex" in self.stated else 2
