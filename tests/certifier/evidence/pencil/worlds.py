"""All that could be true of one block of G in H, as formulas for a SAT solver to exhaust.

A *world* is an embedding of the block, a face for each stub and bridge, and for each named piece
and each of its faces, whether the piece keeps its edges there to itself. The other edges in a face
are all joined. No rule holds in a world by itself, so a sentence must follow from those it names.
This shares no code with the proofs or their words.
"""

from collections import defaultdict
from functools import cache
from itertools import combinations, pairwise

import networkx as nx
from pysat.solvers import Minisat22

OUTSIDE = "outside"  # Within a lemma, one edge stands for all that lies outside its piece.
MOST_CLASSES = 9


class TooLargeError(Exception):
    """The block has too many embeddings to list."""


class Logic:
    """A formula is a literal of the solver."""

    def __init__(self):
        self.solver, self.count, self.made = Minisat22(bootstrap_with=[[1]]), 1, {}
        self.true = 1

    def variable(self, key):
        if key not in self.made:
            self.count += 1
            self.made[key] = self.count
        return self.made[key]

    def all(self, formulas):
        parts = frozenset(formulas) - {self.true}
        if -self.true in parts:
            return -self.true
        if len(parts) <= 1:
            return next(iter(parts), self.true)
        if parts not in self.made:
            x = self.variable(parts)
            self.solver.append_formula([[x, *(-y for y in parts)], *([-x, y] for y in parts)])
        return self.made[parts]

    def any(self, formulas):
        return -self.all(-x for x in formulas)

    def implies(self, x, y):
        return self.any([-x, y])

    def at_least(self, least, formulas):
        reached = [self.true] + [-self.true] * least
        for x in formulas:
            more = (self.any([b, self.all([a, x])]) for a, b in pairwise(reached))
            reached = [self.true, *more]
        return reached[least]

    def exactly(self, count, formulas):
        return self.all([self.at_least(count, formulas), -self.at_least(count + 1, formulas)])

    def can_hold(self, formulas):
        return self.solver.solve(list(formulas))


class Drawing:
    """G in one embedding, with the names that the text uses. A dart is an edge with its tail."""

    def __init__(self, graph, rotation):
        self.edges = {e: (str(u), str(v)) for e, (u, v) in enumerate(graph.edges)}
        self.rotation = {str(v): list(row) for v, row in enumerate(rotation)}
        self.groups = [[(str(v), e) for v, e in group] for group in graph.shared_faces]
        bridges = set(map(frozenset, nx.bridges(self.graph())))
        self.bridges = {e for e, ends in self.edges.items() if frozenset(ends) in bridges}
        self.made_up = set()  # the edges between two vertices that stand for one piece

    def graph(self, without=()):
        found = nx.MultiGraph((*ends, e) for e, ends in self.edges.items() if e not in without)
        found.add_nodes_from(self.rotation)
        return found

    def across(self, e, v):
        first, second = self.edges[e]
        return second if v == first else first

    def leaving(self, vertices):
        """The darts from these vertices to others."""
        darts = ((e, v) for v in sorted(vertices) for e in self.rotation[v])
        return [(e, v) for e, v in darts if self.across(e, v) not in vertices]

    def replace(self, piece, names):
        """By a path with these names. The first keeps any bridge."""
        darts = self.leaving(piece)
        _, last = (dart for dart in darts if dart[0] not in self.bridges)
        inner = {e for v in piece for e in self.rotation.pop(v)} - {e for e, _ in darts}
        self.rotation |= {name: [] for name in names}
        for e, v in darts:
            name = names[-1] if (e, v) == last else names[0]
            self.edges[e] = name, self.across(e, v)
            self.rotation[name].append(e)
        if len(names) == 2:
            self.made_up.add(e := max(self.edges) + 1)
            self.edges[e] = tuple(names)
            for name in names:
                self.rotation[name].append(e)
        for e in inner:
            del self.edges[e]

    def walk(self, dart, rotation):
        darts = [dart]
        while True:
            e, tail = darts[-1]
            row = rotation[head := self.across(e, tail)]
            if (following := (row[(row.index(e) + 1) % len(row)], head)) == dart:
                return tuple(darts)
            darts.append(following)

    def sharing(self, dart):
        """The vertices of other components that are listed in the face of G at this dart."""
        corners = {(self.across(e, v), e) for e, v in self.walk(dart, self.rotation)}
        groups = (group for group in self.groups if corners.intersection(group))
        return {v for group in groups for v, e in group if (v, e) not in corners}


class Worlds:
    """A *walk* is the darts around a face of one embedding. A *face* maps each of the walks that it
    is in some embedding to the formula for these embeddings.
    """

    def __init__(self, drawing, question, vertex, flips=True):
        self.drawing, self.question, self.logic = drawing, question, Logic()
        self.left_out = drawing.bridges if question.k > 1 else set()
        self.block = nx.node_connected_component(drawing.graph(self.left_out), vertex)
        self.rows = {
            v: [e for e in drawing.rotation[v] if e not in self.left_out]
            for v in sorted(self.block)
        }
        self.open = {v for v, row in self.rows.items() if len(row) == 2}
        self.with_bridge = {v for v in self.open if len(drawing.rotation[v]) == 3}
        self.pieces = []  # those that may keep their edges
        self.whole = None  # the piece of the lemma at hand
        self.cuts = self._cuts()
        self.classes = self._classes() if flips and not question.fixed else []
        if len(self.classes) > MOST_CLASSES:
            raise TooLargeError
        # An embedding is a number, with a bit for each class that is flipped. The first is not.
        self.embeddings = {i: self._walks(i) for i in range(0, 1 << len(self.classes), 2)}
        self.is_embedding = cache(self._is_embedding)

    def _walks(self, flips):
        flipped = {v for i, each in enumerate(self.classes) if flips >> i & 1 for v in each}
        return self._trace({v: row[::-1] if v in flipped else row for v, row in self.rows.items()})

    def _trace(self, rows):
        walk_of = {}
        for dart in ((e, v) for v, row in rows.items() for e in row):
            if dart not in walk_of:
                walk_of |= dict.fromkeys(walk := self.drawing.walk(dart, rows), walk)
        return walk_of

    def _cuts(self):
        """The pairs of edges between the same two faces."""
        walk_of, between = self._trace(self.rows), defaultdict(set)
        for (e, v), walk in walk_of.items():
            between[frozenset([walk, walk_of[e, self.drawing.across(e, v)]])].add(e)
        return [set(pair) for ring in between.values() for pair in combinations(sorted(ring), 2)]

    def side(self, cut, vertex):
        found, waiting = {vertex}, [vertex]
        for v in waiting:
            new = {self.drawing.across(e, v) for e in self.rows[v] if e not in cut} - found
            found |= new
            waiting += new
        return frozenset(found)

    def _classes(self):
        """The sets of vertices that no cut separates. Each can be flipped on its own."""
        sides = [self.side(cut, self.drawing.edges[min(cut)][0]) for cut in self.cuts]
        classes = defaultdict(set)
        for v in sorted(self.block - self.open):
            classes[tuple(v in side for side in sides)].add(v)
        return list(classes.values())

    def class_of(self, vertex):
        return next(i for i, each in enumerate(self.classes) if vertex in each)

    def _is_embedding(self, flips):
        bits = ((self.logic.variable(i), flips >> i & 1) for i in range(1, len(self.classes)))
        return self.logic.all(x if bit else -x for x, bit in bits)

    def among(self, embeddings):
        if len(embeddings) == len(self.embeddings):
            return self.logic.true
        return self.logic.any(map(self.is_embedding, embeddings))

    def face(self, walks):
        """From its walk in each embedding that has it."""
        having = defaultdict(list)
        for i, walk in walks.items():
            having[walk].append(i)
        return {walk: self.among(embeddings) for walk, embeddings in having.items()}

    def faces_at(self, edge):
        darts = ((edge, v) for v in self.drawing.edges[edge])
        return [self.face({i: of[dart] for i, of in self.embeddings.items()}) for dart in darts]

    def hanging(self, piece):
        darts = [(e, v) for e, v in self.drawing.leaving(piece) if e not in self.left_out]
        assert len(darts) == 2 and piece < self.block, f"{set(piece)} is no piece"
        return darts

    def faces_of(self, piece):
        return self.faces_at(self.hanging(piece)[0][0])

    def of(self, face, formula):
        """That the face exists, and that the formula for its walk holds."""
        return self.logic.any(self.logic.all([has, formula(walk)]) for walk, has in face.items())

    def ends(self, walk):
        """For each vertex with a stub or a bridge on the walk, that its edge goes there."""
        found = defaultdict(list)
        for e, v in walk:
            if self.whole is not None and v not in self.whole:
                found[OUTSIDE] = [self.logic.variable((OUTSIDE, self._side_of(self.whole, walk)))]
            elif v in self.open:
                found[v].append(self._leaves_by(e, v))
        return {v: self.logic.any(ways) for v, ways in found.items()}

    def _leaves_by(self, e, v):
        """That the edge at v lies in the face that leaves v by e."""
        if self.question.fixed and v in self.with_bridge:
            row = self.drawing.rotation[v]
            return self.logic.true if row[row.index(e) - 1] in self.left_out else -self.logic.true
        return self.logic.variable(v) * (1 if e == self.rows[v][0] else -1)

    def avoids(self, v, e):
        """That the edge at v does not start into the corner that follows the edge e."""
        (other,) = (x for x in self.rows[v] if x != e)
        return -self._leaves_by(other, v)

    def _side_of(self, piece, walk):
        return self.hanging(piece)[0] in walk

    def _reaches_out_of(self, pieces, walk):
        keeps = (self.logic.variable((piece, self._side_of(piece, walk))) for piece in pieces)
        return -self.logic.any(keeps)

    def joined(self, walk, some, others):
        """That H joins the edge at one of some vertices to that at one of the others."""
        ends, ways = self.ends(walk), []
        for u, v in ((u, v) for u in ends if u in some for v in ends if v in others):
            between = [piece for piece in self.pieces if (u in piece) != (v in piece)]
            ways.append(self.logic.all([ends[u], ends[v], self._reaches_out_of(between, walk)]))
        return self.logic.any(ways)

    def uses(self, walk, part):
        """For a piece, or the set of one vertex."""
        ways = []
        for v, goes in self.ends(walk).items():
            if v in part:
                around = [piece for piece in self.pieces if v in piece and piece <= part]
                ways.append(self.logic.all([goes, self._reaches_out_of(around, walk)]))
        return self.logic.any(ways)

    def puts(self, walk, part, least):
        return self.logic.at_least(least, [x for v, x in self.ends(walk).items() if v in part])

    def serves(self, walk, piece):
        return self.logic.all([self.puts(walk, piece, 3), -self.uses(walk, piece)])

    # The rules, each for one walk.

    def has_company(self, walk):
        return -self.logic.exactly(1, list(self.ends(walk).values()))

    def has_second_users(self, walk):
        ends = self.ends(walk)
        parts = [frozenset([v]) for v in ends if v != OUTSIDE]
        parts += [piece for piece in self.pieces if self.whole is None or piece <= self.whole]
        return self.logic.all(
            self.logic.implies(self.uses(walk, part), self.joined(walk, part, ends.keys() - part))
            for part in parts
        )

    def is_fed(self, walk):
        """Any vertex in the face has k edges. The outside of a lemma may give any number."""
        ends, k = self.ends(walk), self.question.k
        if OUTSIDE in ends:
            return self.logic.true
        if self.question.fixed and self.drawing.sharing(walk[0]):
            return self.logic.at_least(k, ends.values())
        to_a_vertex = (x for v, x in ends.items() if self.question.induced or v in self.with_bridge)
        return self.logic.implies(
            self.logic.any(to_a_vertex), self.logic.at_least(k, ends.values())
        )

    def is_crossed(self, cut):
        assert self.question.k == 3 and cut in self.cuts and not cut & self.drawing.made_up
        side = self.side(cut, self.drawing.edges[min(cut)][0])
        if self.whole is not None and not side <= self.whole:
            side = self.block - side
        rest = (self.block - side) | {OUTSIDE}
        faces = self.faces_at(min(cut))
        return self.logic.any(self.of(f, lambda walk: self.joined(walk, side, rest)) for f in faces)

    def every_face(self, formula):
        """That the formula holds for each walk of the embedding."""
        having = defaultdict(list)
        for i, walk_of in self.embeddings.items():
            for walk in set(walk_of.values()):
                having[walk].append(i)
        return self.logic.all(
            self.logic.implies(self.among(embeddings), formula(walk))
            for walk, embeddings in having.items()
        )

    def rules_within_whole(self):
        def of_walk(walk):
            if not any(v in self.whole for _, v in walk):
                return self.logic.true
            return self.logic.all([self.has_second_users(walk), self.is_fed(walk)])

        within = {e for v in self.whole for e in self.rows[v]} - self.drawing.made_up
        cuts = [cut for cut in self.cuts if cut <= within and self.question.k == 3]
        return self.logic.all([self.every_face(of_walk), *map(self.is_crossed, cuts)])
