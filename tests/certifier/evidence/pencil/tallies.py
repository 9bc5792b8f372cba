"""The sentences of a count over many faces. The reader finds these faces, and adds up."""

import re
from itertools import product

import networkx as nx

from pencil.grammar import EDGES, FACE, FACES, VERTEX, reads, starts, value

NUMBER = r"([\w,]+)"


def amount(word):
    return value(word.replace(",", ""))


class Tallies:
    """`offers` has, for the walk of each face, the vertices whose edge can go there. Each of the
    `demands` is some walks, what they need together, and what was known when that was said.
    """

    @reads("likewise at all such triangles")
    def all_triangles(self):
        graph = nx.Graph(self.drawing.graph(self.drawing.bridges))
        for v in [v for v in graph if len(graph[v]) == 2 and graph.has_edge(*graph[v])]:
            if all(len(graph[w]) == 3 for w in graph[v]):
                self.contract_to_its_stub("its triangle", v)

    @reads(
        rf"(?:then )?(without its bridges, )?[gG] has {NUMBER} faces"
        r"(, the same in every embedding|)"
    )
    def all_faces(self, without_bridges, count, are_rigid):
        assert bool(without_bridges) == bool(self.drawing.bridges)
        on_cycles = {v for v, degree in self.drawing.graph(self.drawing.bridges).degree if degree}
        self.enter_block(min(on_cycles))
        assert on_cycles == self.worlds.block and len(self.worlds.classes) == bool(are_rigid)
        self.take_faces(count, on_cycles)

    @reads(
        rf"(?:then )?consider the {NUMBER} faces of the block at ({VERTEX})"
        r"( that pass no piece which flips without \2|)"
    )
    def some_faces(self, count, vertex, are_rigid):
        self.enter_block(vertex)
        worlds = self.worlds
        assert bool(are_rigid) != self.question.fixed
        rigid = worlds.classes[worlds.class_of(vertex)] | worlds.open if are_rigid else worlds.block
        self.take_faces(count, rigid)

    def take_faces(self, count, vertices):
        walks = {w for w in self.worlds.embeddings[0].values() if {v for _, v in w} <= vertices}
        assert len(walks) == amount(count)
        self.demands = []
        self.find_offers(walks)

    def find_offers(self, walks, *premises):
        self.offers = {
            walk: {v for v, x in self.worlds.ends(walk).items() if not self.is_true(-x, *premises)}
            for walk in walks
        }

    def walk_of(self, name):
        """A flip may reverse it. The two faces of a cycle have the same edges, but no flip."""
        walk = next(iter(self.faces[name].values()))
        if walk in self.offers:
            return walk
        (same,) = (other for other in self.offers if {e for e, _ in other} == {e for e, _ in walk})
        return same

    def faces_with(self, vertex):
        return [walk for walk, offer in self.offers.items() if vertex in offer]

    def asks(self, vertex):
        is_bridge = vertex in self.worlds.with_bridge and "bridge" in self.stated
        return 3 if is_bridge or "new vertex" in self.stated else 2

    def demand(self, walks, least):
        self.demands.append((frozenset(walks), least, list(self.known)))

    def current_demands(self):
        """A later one takes the place of those that it overlaps, and all theirs must be in it."""
        current = []
        for walks, least, known in self.demands:
            if self.known[: len(known)] == known:
                assert all(other <= walks or not other & walks for other, _ in current)
                current = [*(x for x in current if not x[0] & walks), (walks, least)]
        return current

    def each_needs_so_many(self, count, walks, least):
        walks = set(walks).difference(*(known for known, _ in self.current_demands()))
        assert len(walks) == (len(self.offers) if count is None else amount(count))
        for walk in walks:
            self.demand([walk], least)

    @reads(rf"closed corners leave no choice to {NUMBER} of the new edges at these faces")
    def closed_edges(self, count):
        pinned = [v for v in self.worlds.open - self.worlds.with_bridge if self.closed_at(v)]
        assert len(pinned) == amount(count)
        closed = [self.worlds.avoids(v, e) for v in pinned for e in self.closed_at(v)]
        self.find_offers(list(self.offers), *closed)

    @reads(
        rf"(?:they all|of these, {NUMBER}) holds? (another component|)(?: or )?(a bridge|), "
        "so (?:each|it) needs three edges"
    )
    def occupied_faces(self, count, component, bridge):
        assert self.question.fixed and self.question.k == 3
        assert self.stated >= {name.split()[-1] for name in (component, bridge) if name}
        walks = [
            walk
            for walk, offer in self.offers.items()
            if (component and self.drawing.sharing(walk[0]))
            or (bridge and offer & self.worlds.with_bridge)
        ]
        self.each_needs_so_many(count, walks, 3)

    @reads(
        rf"(?:they all|(?:of these,|and) {NUMBER}(?: more)?) gets? (an edge|a bridge) whose other "
        r"face( is closed to it or|) can get (at most two edges|no second one), "
        r"so (?:each|it) needs (\w+)"
    )
    def forced_faces(self, count, kind, may_be_closed, room, least):
        self.rule("company", "new vertex", "bridge")
        least = value(least)
        assert least == (2 if room == "no second one" else 3)

        def is_forced(vertex, walk):
            others = [other for other in self.faces_with(vertex) if other != walk]
            if not others:
                return may_be_closed and self.closed_at(vertex)
            return len(self.offers[others[0]]) < least

        walks = [
            walk
            for walk, offer in self.offers.items()
            for v in offer
            if self.asks(v) >= least and is_forced(v, walk)
            if kind == "an edge" or v in self.worlds.with_bridge
        ]
        self.each_needs_so_many(count, walks, least)

    @reads(rf"then ({FACE}) needs three edges")
    def supposed_face(self, name):
        walk = self.walk_of(name)
        held = (v for v in self.offers[walk] if self.is_true(self.uses({v}, name)))
        assert any(self.asks(v) == 3 for v in held)
        self.demand([walk], 3)

    def cluster(self, edges, faces, more, may_be_in_need):
        """Over all ways of these edges, the least that their faces need."""
        ways = [self.faces_with(v) for v in starts(edges)]
        assert all(self.asks(v) == 3 for v in starts(edges)) and {len(way) for way in ways} == {2}
        walks = {walk for way in ways for walk in way}
        known = [(some, least) for some, least in self.current_demands() if some & walks]
        assert all(len(some) == 1 for some, _ in known) and (may_be_in_need or not known)
        needs = {min(some): least for some, least in known}
        least = min(
            sum(3 if walk in used else needs.get(walk, 0) for walk in walks)
            for used in product(*ways)
        )
        assert len(walks) == faces and least == sum(needs.values()) + more
        self.demand(walks, least)
        self.last_cluster = faces, more, may_be_in_need

    @reads(
        rf"({EDGES}) lies? between (\w+) other faces and enters? at least (\w+) of them, "
        r"which needs? (\w+) edges"
    )
    def plain_cluster(self, edges, faces, used, least):
        assert 3 * value(used) == value(least)
        self.cluster(edges, value(faces), value(least), may_be_in_need=False)

    @reads(rf"wherever ({EDGES}) may go, the (\w+) faces there need (\w+) edges? more")
    def needy_cluster(self, edges, faces, more):
        self.cluster(edges, value(faces), value(more), may_be_in_need=True)

    @reads(rf"likewise for ({EDGES}(?:(?:,| and) for {EDGES})*)")
    def more_clusters(self, text):
        for edges in re.split(r"(?:,| and) for ", text):
            self.cluster(edges, *self.last_cluster)

    @reads(
        rf"(?:(?:together|without ({FACES}),) these {NUMBER} faces|among them, ({FACES})) needs? "
        rf"{NUMBER} edges, but (?:none|only {NUMBER}) can reach (?:them|it)"
    )
    def shortage(self, left_out, count, named, needed, supply):
        demands = self.current_demands()
        walks = {walk for some, _ in demands for walk in some}
        walks -= set(map(self.walk_of, re.findall(FACE, left_out or "")))
        if named:
            assert walks.issuperset(map(self.walk_of, re.findall(FACE, named)))
            walks = set(map(self.walk_of, re.findall(FACE, named)))
        assert named or len(walks) == amount(count)
        assert amount(needed) == sum(least for some, least in demands if some <= walks)
        reaching = {v for walk in walks for v in self.offers[walk]}
        assert len(reaching) == amount(supply or "no") < amount(needed)
        return True
