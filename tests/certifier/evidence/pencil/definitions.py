"""The sentences that name faces and pieces, or contract pieces."""

import re
from collections import defaultdict
from contextlib import contextmanager

import networkx as nx

from pencil.grammar import (
    FACE,
    HEADS,
    PIECE,
    ROW,
    SET,
    THING,
    VERTEX,
    reads,
    several,
    starts,
    value,
)


class Definitions:
    @reads(rf"(?:consider the piece|the pieces are) ({several(f'{PIECE} = {SET}')})")
    def the_pieces(self, text):
        for name, content in re.findall(rf"({PIECE}) = ({SET})", text):
            assert name not in self.pieces
            self.pieces[name] = piece = self.vertices(content)
            self.worlds.hanging(piece)
            if "uses" in self.stated:
                self.worlds.pieces.append(piece)

    @reads(rf"by symmetry, flipping the piece ({several(SET)}) gives nothing new")
    def symmetric_pieces(self, text):
        for piece in map(self.vertices, re.findall(SET, text)):
            (hanging, first), (_, last) = self.worlds.hanging(piece)
            copies = []
            for marked in (e for e in self.worlds.rows[first] if e != hanging):
                copies.append(graph := nx.Graph())
                for v, e in [(u, e) for u in piece for e in self.worlds.rows[u]]:
                    graph.add_node(v, kind=(v == first, v == last, v in self.worlds.with_bridge))
                    graph.add_node(e, kind=e == marked)
                    graph.add_edge(v, e)
            assert nx.is_isomorphic(*copies, node_match=dict.__eq__), "it is not symmetric"
            self.symmetric.append(self.worlds.class_of(first))

    @reads(
        r"(then )?(without its bridges, )?[gG] has the faces? (.*?)( in every embedding|, up "
        r"to such flips|)"
    )
    def the_faces(self, _, without_bridges, text, which):
        for name, vertex in re.findall(rf"({FACE}) = the face around (\d+)", text):
            self.define_around(name, vertex)
        for name, boundary in re.findall(rf"({FACE}) = ({ROW}|the other [a-z ]+ {FACE})", text):
            self.define(name, boundary)
            passes_a_bridge = self.worlds.with_bridge & set(re.findall(r"\d+", self.rows[name]))
            assert without_bridges or not passes_a_bridge
            assert "every" not in which or len(self.faces[name]) == len(self.worlds.embeddings)

    @reads(r"(then )?(without its bridges, )?[gG] has these faces(.*):", HEADS)
    def the_table_of_faces(self, then, without_bridges, which, rows):
        self.the_faces(then, without_bridges, " ".join(rows), which)

    @reads("the following holds in every embedding")
    def in_every_embedding(self):
        """So the sentences are held against all, as they are anyway."""

    def define_around(self, name, vertex):
        assert self.question.fixed and name not in self.faces and not self.drawing.rotation[vertex]
        (group,) = (group for group in self.drawing.groups if (vertex, None) in group)
        ((v, e),) = (corner for corner in group if corner[1] is not None)
        self.enter_block(v)
        self.faces[name] = {0: self.worlds.embeddings[0][e, self.drawing.across(e, v)]}

    def define(self, name, boundary):
        assert name not in self.faces, "a face is named twice"
        row = self.rows[name] = boundary if boundary[0] == "(" else self.rows[boundary.split()[-1]]
        plain_names = [
            x for x in row[1:-1].split() if re.fullmatch(VERTEX, x) and x not in self.pieces
        ]
        self.enter_block(plain_names[0])
        found = defaultdict(dict)
        for i, walk_of in self.worlds.embeddings.items():
            for walk in set(walk_of.values()):
                if self.fits(row, walk):
                    ends = self.drawing.edges
                    key = (
                        walk
                        if self.question.fixed
                        else (e for e, _ in walk if set(ends[e]) <= set(plain_names))
                    )
                    assert found[key := frozenset(key)].setdefault(i, walk) == walk, (
                        "it is ambiguous"
                    )
        taken = list(self.faces.values()) if boundary[0] != "(" else []
        self.faces[name] = self.choose(
            [found[key] for key in sorted(found, key=sorted) if found[key] not in taken]
        )
        self.face(name)

    def fits(self, row, walk, rest=""):
        names, more = re.fullmatch(r"\((.*?)( and \d+ more|)\)", row).groups()
        pattern = ""
        for name in names.split():
            if name in self.pieces:
                pattern += f"(?:(?:{'|'.join(self.pieces[name])}) )+"
            else:
                pattern += name.replace("...", r" (?:\S+ )*") + " "
        pattern = re.compile(pattern + (".+" if more else rest))
        first = names.split()[0].split("...")[0]
        for way in ([v for _, v in walk], [v for _, v in reversed(walk)]):
            for i in (i for i, v in enumerate(way) if v in self.pieces.get(first, [first])):
                if pattern.fullmatch("".join(f"{v} " for v in way[i:] + way[:i])):
                    return True
        return False

    @reads(
        rf"let ({FACE}) and ({FACE}) be the faces of ({PIECE})(?:, in either order| along "
        rf"({ROW}) and along ({ROW}))"
    )
    def the_sides(self, first, second, piece, along_first, along_second):
        assert not {first, second} & self.faces.keys()
        self.faces[first], self.faces[second] = {}, {}
        edge = self.worlds.hanging(self.pieces.get(piece) or self.contracting)[0][0]
        for i, walk_of in self.worlds.embeddings.items():
            walks = [walk_of[edge, v] for v in self.drawing.edges[edge]]
            if along_first:
                fitting = [
                    (a, b)
                    for a, b in (walks, walks[::-1])
                    if self.fits(along_first, a, ".*") and self.fits(along_second, b, ".*")
                ]
                assert len(fitting) == 1, "these are not its sides"
                walks = fitting[0]
            self.faces[first][i], self.faces[second][i] = walks
        self.either_order |= set() if along_first else {piece}


class Contractions:
    @contextmanager
    def within(self, piece):
        self.worlds.hanging(piece)
        before, self.worlds.whole = self.worlds.whole, piece
        with self.supposing():
            yield
        self.worlds.whole = before

    def puts_exactly(self, piece, count):
        shares = [
            self.worlds.of(face, lambda walk, v=v: self.worlds.uses(walk, frozenset([v])))
            for face in self.worlds.faces_of(piece)
            for v in piece & self.worlds.open
        ]
        return self.logic.exactly(count, shares)

    def contract(self, piece, names):
        """Only if the piece by itself puts so many edges into its faces."""
        self.enter_block(min(piece))
        with self.within(piece):
            assert self.is_true(
                self.puts_exactly(piece, len(names)), self.worlds.rules_within_whole()
            )
        self.drawing.replace(piece, self.choose([names, names[::-1]][: len(names)]))
        self.worlds, self.known, self.faces = None, [], {}

    def contract_to_its_stub(self, piece, vertex):
        """One embedding stands for all here, as no flip gives the stub company in the piece."""
        self.enter_block(vertex, flips=False)
        self.rule("company", "new vertex")
        if piece == "its triangle":
            piece = frozenset(
                [vertex, *(self.drawing.across(e, vertex) for e in self.worlds.rows[vertex])]
            )
            assert len(piece) == 3
        else:
            piece = self.vertices(piece.removeprefix("the piece "))
        assert piece & self.worlds.open == {vertex}
        self.contract(piece, [vertex])

    @reads(rf"(?:then )?({THING}) would be alone inside (its triangle|the piece {SET})")
    def alone_inside(self, edge, piece):
        (vertex,) = starts(edge)
        self.enter_block(vertex, flips=False)
        assert self.part(edge) == {vertex}
        self.contracting = piece, vertex

    @reads(rf"so the (\w+), which can be flipped, acts as one vertex: contract it to ({VERTEX})")
    def one_stub(self, noun, vertex):
        assert not self.question.fixed and noun in self.contracting[0]
        assert vertex == self.contracting[1]
        self.contract_to_its_stub(*self.contracting)

    @reads(rf"likewise at ({several(VERTEX)})")
    def more_triangles(self, vertices):
        for vertex in starts(vertices):
            self.contract_to_its_stub("its triangle", vertex)

    @reads(rf"likewise for ({several(f'{SET} at {VERTEX}')})")
    def more_with_one_stub(self, text):
        for piece, vertex in re.findall(rf"({SET}) at ({VERTEX})", text):
            self.contract_to_its_stub(piece, vertex)

    @reads(
        rf"(?:then )?the piece ({PIECE}) = ({SET}) puts exactly (\w+) edges? into its two faces",
        HEADS,
    )
    def several_stubs(self, name, content, count, proof):
        self.contracting, self.stands_for = self.vertices(content), value(count)
        with self.within(self.contracting):
            self.passage(proof)
            self.conclude(self.puts_exactly(self.contracting, self.stands_for))

    @reads(
        rf"so replace it by a (vertex|path of two vertices) of degree 2, called ({several(VERTEX)})"
    )
    def replace_it(self, what, names):
        assert len(starts(names)) == self.stands_for == (1 if what == "vertex" else 2)
        self.contract(self.contracting, starts(names))

    @reads(rf"likewise for ({several(f'{PIECE} = {SET}')})")
    def more_with_several_stubs(self, text):
        for name, content in re.findall(rf"({PIECE}) = ({SET})", text):
            self.contract(self.vertices(content), [name, f"{name}'"][: self.stands_for])
