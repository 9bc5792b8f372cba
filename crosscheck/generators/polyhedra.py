"""A plane subcubic graph that the random families edit in place."""

import random
from copy import copy
from typing import Self

from subcubic.embedding.plane import trace_faces
from subcubic.embedding.rotations import subgraph
from subcubic.embedding.slots import next_slot, previous_slot
from subcubic.graphs.graph import Corner, Graph

LONE_VERTEX = Graph(1, [], rotation=[[]])

# A piece for each label set, by the numbers of sides to which it can show a stub.
PIECES = {
    (0,): "p:uyx x:pyq y:pqx q:xyv",
    (1,): "p:uv",
    (2,): "p:uyl l:px x:lyq y:prx r:yq q:xrv",
    (0, 2): "p:url l:pq r:pq q:lrv",
    (0, 1): "p:url l:px r:py x:lwq w:xy y:rqw q:xyv",
    (1, 2): "p:ual l:pA A:lBC B:Axw w:BC C:Awb x:Ba a:pcx b:Cyq y:bc c:ary r:cq q:brv",
    (0, 1, 2): "p:uw w:pq q:wv",
}
NO_STUB, STUB = PIECES[0,], PIECES[1,]
TRIANGLE = "p:uqw w:pq q:pvw"  # with a stub that it can show to either side


class Sketch:
    """Slots as in `Plane`: `mate[s]` is `s` at a stub. It stays connected while it is edited."""

    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.mate = [3, 5, 4, 0, 2, 1]  # the triple edge
        self.ghosts: set[int] = set()  # slots of edges that only hold components in their places
        self.lodgers: list[tuple[int, Graph]] = []  # more components, each in the face of a slot

    @property
    def n(self) -> int:
        return len(self.mate) // 3

    def copy(self) -> Self:
        other = copy(self)
        other.mate, other.ghosts, other.lodgers = self.mate[:], set(self.ghosts), self.lodgers[:]
        return other

    def add_vertex(self) -> int:
        """The first slot of a new vertex."""
        self.mate += range(len(self.mate), len(self.mate) + 3)
        return len(self.mate) - 3

    def join(self, s: int, t: int) -> None:
        self.mate[s], self.mate[t] = t, s

    def subdivide(self, s: int) -> int:
        """Put a vertex on the edge at `s`. Returns its stub, which lies in the face of `s`."""
        t, first = self.mate[s], self.add_vertex()
        self.join(s, first)
        self.join(first + 2, t)
        return first + 1

    def face(self, start: int) -> list[int]:
        walk: list[int] = []
        s = start
        while not walk or s != start:
            walk.append(s)
            s = next_slot(self.mate[s])
        return walk

    def is_edge(self, s: int) -> bool:
        return self.mate[s] != s and s not in self.ghosts

    def edges(self) -> list[int]:
        """The first slot of each, ghosts too."""
        return [s for s, t in enumerate(self.mate) if s < t]

    def random_edge(self, among_last: int | None = None) -> int:
        start = 0 if among_last is None else max(0, len(self.mate) - 3 * among_last)
        for _ in range(50):
            if self.is_edge(s := self.rng.randrange(start, len(self.mate))):
                return s
        return next(filter(self.is_edge, range(len(self.mate))))

    def split_face(self, s: int) -> None:
        """Join the middles of two edges of a face. This keeps a cubic graph 3-connected."""
        t = self.rng.choice(self.face(s)[1:])
        self.join(self.subdivide(s), self.subdivide(t))

    def add_leaf(self, stub: int) -> None:
        self.join(stub, self.add_vertex())

    def hang_block(self, s: int, piece: str) -> None:
        """Hang a piece on the edge at `s` by a bridge, with both its poles at the far end."""
        self.add_leaf(bridge := self.subdivide(s))
        far = self.mate[bridge]
        self.join(next_slot(far), previous_slot(far))
        self.insert(next_slot(far), piece)

    def add_digon(self, s: int) -> tuple[int, int]:
        """Put a double edge on the edge at `s`. Returns the two slots of the face inside it."""
        far, near = self.subdivide(s), self.subdivide(s)
        self.join(near, far)
        return far, near + 1

    def add_diamond(self, s: int) -> int:
        """Put K4 less an edge on the edge at `s`. Returns a slot of its middle edge."""
        one, other = self.add_digon(s)
        self.join(self.subdivide(one), middle := self.subdivide(other))
        return middle

    def insert(self, s: int, piece: str) -> None:
        """Put a piece on the edge at `s`, given as "p:uq q:pv": clockwise neighbours, u to v."""
        rows = dict(entry.split(":") for entry in piece.split())
        first = {name: self.add_vertex() for name in rows}
        poles = {"u": s, "v": self.mate[s]}
        for name, row in rows.items():
            for slot, other in enumerate(row, first[name]):
                self.join(
                    slot, poles[other] if other in poles else first[other] + rows[other].index(name)
                )

    def thin(self, share: float) -> Self:
        """Delete that share of the edges."""
        slots = self.edges()
        for s in self.rng.sample(slots, round(share * len(slots))):
            self.hide(s)
        return self

    def plant_hubs(self, stubs: int, sizes: tuple[int, ...]) -> list[list[int]]:
        """Subdivide edges, each at most twice, so that some faces get hubs of the given sizes."""
        _, walks = trace_faces(self.mate)
        hubs = []
        for walk in self.rng.sample(walks, len(walks)):
            if stubs <= 0:
                break
            size = min(self.rng.choice(sizes), len(walk))
            hubs.append([self.subdivide(s) for s in self.rng.sample(walk, size)])
            stubs -= size
        return hubs

    def crowd(self, hub: int, missing: int) -> list[int]:
        """Put a lone vertex in each face. Returns `hub` slots of each, less `missing` of all."""
        _, walks = trace_faces(self.mate)
        self.lodgers = [(walk[0], LONE_VERTEX) for walk in walks]
        slots = [s for walk in walks for s in self.rng.sample(walk, hub)]
        return self.rng.sample(slots, len(slots) - missing)

    def hide(self, s: int) -> None:
        self.ghosts |= {s, self.mate[s]}

    def graph(self) -> Graph:
        """The plane graph with its lodgers, less the ghost edges."""
        mate = self.mate
        slots = self.edges()
        edge_at = [-1] * len(mate)
        for e, s in enumerate(slots):
            edge_at[s] = edge_at[mate[s]] = e
        rotation = [[e for e in edge_at[s : s + 3] if e >= 0] for s in range(0, len(mate), 3)]
        ends = [x // 3 for s in slots for x in (s, mate[s])]
        groups: list[list[Corner]] = []
        for s, lodger in self.lodgers:
            assert lodger.rotation is not None
            t = next(t for t in self.face(s) if mate[t] != t)
            n, m = len(rotation), len(ends) // 2
            ends += [v + n for v in lodger.ends]
            rotation += [[e + m for e in row] for row in lodger.rotation]
            groups += [
                [(v + n, None if e is None else e + m) for v, e in group]
                for group in lodger.shared_faces
            ]
            groups.append([(mate[t] // 3, edge_at[t]), (n, next(iter(rotation[n]), None))])
        graph = Graph(len(rotation), ends, rotation=rotation, shared_faces=groups)
        if not self.ghosts and not groups:
            return graph
        hidden = {edge_at[s] for s in self.ghosts}
        return subgraph(graph, range(graph.n), [e for e in range(graph.m) if e not in hidden])


def polyhedron(rng: random.Random, n: int, among_last: int | None = None) -> Sketch:
    """A random 3-connected cubic plane graph on n vertices, rounded down to even, at least 4.

    Growing only at the last few vertices makes it long and thin, with deeply nested 3-cuts.
    """
    sketch = Sketch(rng)
    for _ in range(max(1, n // 2 - 1)):
        sketch.split_face(sketch.random_edge(among_last))
    return sketch


def planted_polyhedron(rng: random.Random, n: int, leaves: bool) -> Sketch:
    """A subdivided polyhedron that is yes for every question, with leaves on it if asked."""
    stubs = n // (4 if leaves else 3)
    sketch = polyhedron(rng, n - (2 * stubs if leaves else stubs))
    for hub in sketch.plant_hubs(stubs, (3, 3, 3, 4)):
        if leaves:
            for s in hub:
                sketch.add_leaf(s)
    return sketch


def inhabited_polyhedron(rng: random.Random, n: int, lone: int, hub: int = 2) -> Sketch:
    """A subdivided polyhedron with lone vertices in its faces: just about yes for k = `hub`."""
    stubs = hub * (lone + lone // 2)
    sketch = polyhedron(rng, n - lone - stubs)
    sketch.lodgers = [(found[0], LONE_VERTEX) for found in sketch.plant_hubs(stubs, (hub,))[:lone]]
    return sketch


def crowded_polyhedron(rng: random.Random, n: int, hub: int, missing: int) -> Sketch:
    """A lone vertex in every face, and `hub` stubs for each but `missing`: tight by counting."""
    sketch = polyhedron(rng, 2 * n // (3 + hub) - 2)
    for s in sketch.crowd(hub, missing):
        sketch.subdivide(s)
    return sketch


def padded(graph: Graph, n: int, rng: random.Random) -> Graph:
    """The plane graph with polyhedra in the place of a few vertices of degree 3, up to about `n`.

    No verdict changes: in H, what lies behind a 3-cut can be contracted and expanded at will.
    """
    assert graph.rotation is not None
    cubic = [v for v, row in enumerate(graph.rotation) if len(row) == 3]
    chosen = rng.sample(cubic, min(len(cubic), (n - graph.n + 6) // 8, 3)) if n > graph.n else []
    ends, rotation = graph.ends[:], [list(row) for row in graph.rotation]
    moved: dict[Corner, Corner] = {}
    for v in chosen:
        mate = polyhedron(rng, 2 + (n - graph.n) // len(chosen)).mate
        # Vertex 0 of the polyhedron goes, and its vertex 1 takes the number v.
        name = [-1, v, *range(len(rotation), len(rotation) + len(mate) // 3 - 2)]
        edge_at = {mate[s]: e for s, e in zip((0, 2, 1), rotation[v], strict=True)}
        for s, e in edge_at.items():
            end_at_v = 2 * e if ends[2 * e] == v else 2 * e + 1
            ends[end_at_v] = name[s // 3]
            moved[v, e] = name[s // 3], e
        for s, t in enumerate(mate):
            if 3 <= s < t:
                edge_at[s] = edge_at[t] = len(ends) // 2
                ends += (name[s // 3], name[t // 3])
        rows = [[edge_at[s], edge_at[s + 1], edge_at[s + 2]] for s in range(3, len(mate), 3)]
        rotation[v] = rows[0]
        rotation += rows[1:]
    groups = [[moved.get(corner, corner) for corner in group] for group in graph.shared_faces]
    return Graph(len(rotation), ends, rotation=rotation, shared_faces=groups)


def scattered_polyhedron(rng: random.Random, n: int) -> tuple[Sketch, int]:
    """Three to six stubs on each of many faces that share no neighbour; and how many are odd."""
    sketch = polyhedron(rng, n)
    face, walks = trace_faces(sketch.mate)
    near = [{face[s] for t in walk for s in (t, sketch.mate[t])} for walk in walks]
    used: set[int] = set()
    odd = 0
    for f in sorted(range(len(walks)), key=lambda f: (sum(len(walks[g]) for g in near[f]), f)):
        if used.isdisjoint(near[f]):
            used |= near[f]
            count = rng.randint(3, min(6, len(walks[f])))
            odd += count % 2
            for s in rng.sample(walks[f], count):
                sketch.subdivide(s)
    return sketch, odd
