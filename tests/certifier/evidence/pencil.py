"""Checks an argument as its reader would: from the printed words and a drawing of G alone.

It knows the sentences about edges, faces and cuts, but not those about what pieces use. Vertices
must be called by their numbers.
"""

import re
from itertools import pairwise

import networkx as nx

FACE = r"[A-Z]\d*"
EDGES = r"the (?:edges? at|bridges?) [\d\-, ]*\d(?: and \d[\d\-]*)?"
SOME = rf"{EDGES}(?: and {EDGES})?"
CUT = r"the cut \{(\d+)-(\d+), (\d+)-(\d+)\}"
WORDS = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]


class UnreadError(Exception):
    """The argument has a sentence of a kind that is not checked here."""


def vertices_in(text):
    """Those at which the edges start: "the edge at 1 and the bridge 2-7" has 1 and 2."""
    return {int(word.split("-")[0]) for word in re.findall(r"\d[\d\-]*", text)}


class Pencil:
    def __init__(self, graph, question):
        self.question = question
        self.blocks = nx.MultiGraph(graph.edges)
        self.blocks.add_nodes_from(range(graph.n))
        bridges = list(nx.bridges(self.blocks))
        self.blocks.remove_edges_from(bridges)
        self.has_bridge = {v for bridge in bridges for v in bridge}
        self.open = {v for v, degree in self.blocks.degree if degree == 2}
        self.faces = {}
        self.inside, self.outside = {}, set()  # the face of a vertex's edge; (vertex, face) pairs

    def check(self, text):
        """AssertionError if a sentence does not follow, or a case does not end in a conflict."""
        if re.search(r"piece hangs|summary|same way|= the other|of length", text):
            raise UnreadError
        for name, row in re.findall(rf"({FACE}) = \(([\d ]+)\)", text):
            assert name not in self.faces, "a face is named twice"
            self.faces[name] = cycle = list(map(int, row.split()))
            assert all(self.blocks.has_edge(*e) for e in pairwise([*cycle, cycle[0]]))
        if self.question.fixed and self.has_bridge & {v for f in self.faces.values() for v in f}:
            raise UnreadError  # Where a bridge lies is seen in the drawing, not said.
        if re.search("G has [^.]* in every embedding", text):
            self._check_faces_are_rigid()
        lines = [line for line in text.splitlines() if not self._is_preface(line)]
        assert self._passage(lines), "the argument does not end in a conflict"

    def _check_faces_are_rigid(self):
        """A cycle is a face of every embedding of its block just if the rest of the block, with
        any chord, hangs together.
        """
        for cycle in self.faces.values():
            block = self.blocks.subgraph(nx.node_connected_component(self.blocks, cycle[0]))
            chords = block.subgraph(cycle).number_of_edges() - len(cycle)
            rest = block.subgraph(set(block) - set(cycle))
            assert chords + nx.number_connected_components(rest) <= 1, f"{cycle} is not rigid"

    @staticmethod
    def _is_preface(line):
        starts = ("Each vertex", "To cross", "G has", "Without its", "Consider", "The pieces")
        is_face = re.fullmatch(rf"  {FACE} = \(.*\)", line) is not None
        return is_face or line.startswith(
            (*starts, "By symmetry", "The following", "No flip", "No other flip")
        )

    def _passage(self, lines):
        """Whether it ends in a conflict."""
        refuted, flips, place = False, [], 0
        while place < len(lines):
            line, end = lines[place], place + 1
            while end < len(lines) and lines[end].startswith(" "):
                end += 1
            first, _, rest = line.partition(". ")
            body = ([rest] if rest else []) + [inner[2:] for inner in lines[place + 1 : end]]
            if first.startswith(("Suppose that", "Take ", "Now flip")):
                self._case(first.removesuffix("."), body)
                if not first.startswith("Suppose"):
                    flips.append(first.split()[0])
                refuted = flips == ["Take", "Now"]
            else:
                assert end == place + 1
                for sentence in line.removesuffix(".").split(". "):
                    refuted = self._sentence(re.sub("^But ", "", sentence))
            place = end
        return refuted

    def _case(self, head, body):
        before = dict(self.inside), set(self.outside)
        supposed = None
        if head.startswith("Suppose"):
            (supposed,) = self._statements(head.removeprefix("Suppose that "), None)
            self._take([supposed])
        assert self._passage(body), f"the case '{head}' does not end in a conflict"
        self.inside, self.outside = before
        self.refuted_case = supposed

    def possible(self, face):
        """The vertices whose edge may still go into the face."""
        on_it = self.open.intersection(self.faces[face])
        free = {v for v in on_it if self.inside.get(v, face) == face}
        return {v for v in free if (v, face) not in self.outside}

    def _statements(self, text, there):
        """Triples of a vertex, a face, and whether its edge goes into it."""
        found = []
        for part in re.split(r", and (?=the )", text):
            match = re.fullmatch(
                rf"({SOME}) (go|goes|stays?) (?:into|there|out of|out) ?(.*)", part
            )
            if match is None:
                raise UnreadError
            face, enters = match[3] or there, match[2].startswith("go")
            found += [(v, face, enters) for v in vertices_in(match[1])]
        return found

    def _take(self, statements):
        for v, face, enters in statements:
            assert v in self.open and v in self.faces[face], f"{v} has no edge to put into {face}"
            if enters:
                assert v in self.possible(face)
                self.inside[v] = face
            else:
                self.outside.add((v, face))

    def _leave(self, face, statements):
        """These edges cannot go into the face. So they stay out, or take their other face."""
        for v, other, enters in statements:
            assert v in self.faces[face] and (other != face) == enters
            self.outside.add((v, face))
        self._take(statements)

    def _has(self, v, face):
        """Whether the edge at v is known to go into the face, which is one of its two."""
        others = [f for w, f in self.outside if w == v and f != face]
        return self.inside.get(v) == face or (v in self.possible(face) and bool(others))

    def need(self, v):
        """The edges that a face needs if it gets the one at v."""
        leads_to_a_vertex = self.question.induced or v in self.has_bridge
        return 3 if self.question.k == 3 and leads_to_a_vertex else 2

    def _sentence(self, text):
        """Whether it is a conflict."""
        text = re.sub("^(The|Neither|Nothing|So|Then|They|As) ", lambda m: m[0].lower(), text)
        for pattern, method in RULES:
            if match := re.fullmatch(pattern, text):
                return method(self, *match.groups())
        raise UnreadError(text)

    def would_be_alone(self, edge, face, fate):
        assert self.possible(face) == vertices_in(edge)
        self._leave(face, self._statements(f"{edge} {fate}", face))

    def needs_company(self, edge, face, forced):
        (v,) = vertices_in(edge)
        statements = self._statements(forced, face)
        assert self._has(v, face) and len(self.possible(face)) == 2
        assert all(into == face and enters for _, into, enters in statements)
        self._take(statements)

    def is_alone(self, edge, face):
        (v,) = vertices_in(edge)
        assert self._has(v, face) and self.possible(face) == {v}
        return True

    def alone_in_both(self, edge, first, second):
        assert first != second
        assert self.possible(first) == self.possible(second) == vertices_in(edge)
        return True

    def fits_neither(self, edge, first, beside_first, second, beside_second):
        (v,) = vertices_in(edge)
        assert first != second
        for face, beside in ((first, beside_first), (second, beside_second)):
            assert self.possible(face) == {v, *vertices_in(beside)}
            assert len(self.possible(face)) < self.need(v)
        return True

    def too_few(self, face, offer, forced):
        statements = self._statements(forced, face)
        assert self.possible(face) == vertices_in(offer)
        assert all(len(self.possible(face)) < self.need(v) for v, _, _ in statements)
        self._leave(face, statements)

    def _need_of(self, face, held):
        if held.startswith("the vertex"):  # It is a vertex of another component.
            assert not nx.has_path(self.blocks, int(held.split()[-1]), self.faces[face][0])
            return self.question.k
        (v,) = vertices_in(held)
        assert self._has(v, face)
        return self.need(v)

    def holds_so(self, face, held, forced):
        statements = self._statements(forced, face)
        assert len(self.possible(face)) == self._need_of(face, held)
        assert all(into == face and enters for _, into, enters in statements)
        self._take(statements)

    def holds_too_few(self, face, held, offer):
        assert len(self.possible(face)) < self._need_of(face, held)
        own = set() if held.startswith("the vertex") else vertices_in(held)
        assert self.possible(face) == vertices_in(offer) | own
        return True

    def each_needs(self, holds, each):
        pairs = re.findall(rf"({FACE}) holds ({EDGES}|the vertex \d+)", holds)
        self.counted = [face for face, _ in pairs]
        needs = [self._need_of(face, thing) for face, thing in pairs]
        assert needs == [WORDS.index(each)] * len(set(self.counted))
        self.needed = sum(needs)

    def balance(self, needed, available, offer):
        possible = set().union(*map(self.possible, self.counted))
        assert possible == vertices_in(offer) and len(possible) < self.needed
        words = [WORDS[x] if x < len(WORDS) else str(x) for x in (self.needed, len(possible))]
        assert words == [needed, available]
        return True

    def ring(self, faces, shared):
        self.ring_faces, self.shared = re.findall(FACE, faces), vertices_in(shared)
        ring = nx.MultiGraph(
            [f for f in self.ring_faces if v in self.faces[f]] for v in sorted(self.shared)
        )
        assert nx.is_connected(ring) and dict(ring.degree) == dict.fromkeys(self.ring_faces, 2)
        assert len(self.shared) % 2 == 1

    def _beside_ring(self):
        return [(v, f) for f in self.ring_faces for v in self.possible(f) - self.shared]

    def ring_fails(self):
        assert not self._beside_ring()
        return True

    def ring_forces(self, forced):
        ((v, face),) = self._beside_ring()
        (statement,) = self._statements(forced, None)
        assert statement[0] == v and (statement[1] == face) == statement[2]
        self._take([statement])

    def so(self, forced):
        v, face, enters = self.refuted_case
        (statement,) = self._statements(forced, None)
        assert statement[0] == v
        if enters:
            self._leave(face, [statement])
        else:
            assert statement == (v, face, True)
            self._take([statement])

    def _sides(self, ends, first, second):
        a, b, c, d = map(int, ends)
        rest = self.blocks.copy()
        rest.remove_edges_from([(a, b), (c, d)])
        sides = [nx.node_connected_component(rest, v) for v in (a, b)]
        assert self.question.k == 3 and sides[0].isdisjoint(sides[1]), "that is no cut"
        assert first != second and {a, b, c, d} <= set(self.faces[first]) & set(self.faces[second])
        return sides

    def _can_cross(self, face, sides):
        return all(self.possible(face) & side for side in sides)

    def cut_forces(self, forced, first, second, *ends):
        sides = self._sides(ends, first, second)
        ((v, face, enters),) = self._statements(forced, None)
        assert enters and face == first
        self.outside.add((v, face))
        assert not self._can_cross(first, sides) and not self._can_cross(second, sides)
        self.outside.remove((v, face))
        self._take([(v, face, enters)])

    def same_side_fails(self, *found):
        *ends, first, second, near = found
        return self._gets_nothing(ends, (first, near), (second, near))

    def both_sides_fail(self, *found):
        *ends, first, near, second, far = found
        return self._gets_nothing(ends, (first, near), (second, far))

    def _gets_nothing(self, ends, first, second):
        sides = self._sides(ends, first[0], second[0])
        for face, v in (first, second):
            assert not self.possible(face) & next(side for side in sides if int(v) in side)
        return True


RULES = [
    (r"then (?:without its bridges, )?G has .*", lambda _: False),
    (rf"({EDGES}) would be alone in ({FACE}), so it (.*)", Pencil.would_be_alone),
    (rf"({EDGES}) needs company in ({FACE}), so (.*)", Pencil.needs_company),
    (rf"({EDGES}) is alone in ({FACE})", Pencil.is_alone),
    (
        rf"({EDGES}) would be alone in both of its faces, ({FACE}) and ({FACE})",
        Pencil.alone_in_both,
    ),
    (
        rf"({EDGES}) fits into neither .*?: in ({FACE})(.*), and in ({FACE})(.*)",
        Pencil.fits_neither,
    ),
    (rf"({FACE}) can get only ({SOME}), too few, so (.*)", Pencil.too_few),
    (rf"({FACE}) holds ({EDGES}|the vertex \d+), so (the .*)", Pencil.holds_so),
    (rf"({FACE}) holds ({EDGES}|the vertex \d+), and can get (.*)", Pencil.holds_too_few),
    (r"(.* holds .*), so each needs (\w+) edges", Pencil.each_needs),
    (r"so these \w+ faces need (\w+) edges, but can get only (\w+): (.*)", Pencil.balance),
    (rf"(.*) form a ring, in which neighbours share ({SOME})", Pencil.ring),
    (r"they can get nothing else, so each gets two or none of these, .*", Pencil.ring_fails),
    (r"as \w+ is odd, they cannot each get two or none of these, so (.*)", Pencil.ring_forces),
    (r"so (the .*)", Pencil.so),
    (rf"(.*), or neither ({FACE}) nor ({FACE}) could cross {CUT}", Pencil.cut_forces),
    (rf"nothing crosses {CUT}: neither ({FACE}) nor ({FACE}) .* of (\d+)", Pencil.same_side_fails),
    (
        rf"nothing crosses {CUT}: ({FACE}) .* of (\d+), and ({FACE}) .* of (\d+)",
        Pencil.both_sides_fail,
    ),
]
