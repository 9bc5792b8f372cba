"""Confirms a yes from G, H and the question alone, in near-linear time.

Nothing here is shared with the engines. They find cuts as pairs of faces; this finds them in the
cycle space of a spanning tree, and traces faces only to count them.
"""

import random
from array import array
from collections.abc import Sequence

from subcubic.errors import CheckError
from subcubic.graph import Corner, Graph
from subcubic.question import Question


def check_augmentation(g: Graph, h: Graph, question: Question) -> None:
    """Raise CheckError unless H is a 3-augmentation of G as the question asks."""
    if h.n < g.n or not _starts_with(h.ends, g.ends):
        raise CheckError("H does not contain G as its first vertices and edges")
    if h.ends and not 0 <= min(h.ends) <= max(h.ends) < h.n:
        raise CheckError("an edge of H ends at a vertex that H does not have")
    if 3 * h.n != len(h.ends):
        raise CheckError(f"H is not cubic: it has {h.n} vertices and {h.m} edges")
    ends = array("i", h.ends)  # Packed numbers miss the cache less often.
    around = _half_edges_around(h, ends)
    _check_simple(g, ends, around, question)
    order, up = _spanning_forest(ends, around)
    pieces = up.count(-1)
    if question.k >= 1 and pieces != 1:
        raise CheckError("H is not connected" if pieces else "H is empty")
    if question.k >= 2:
        _check_cuts(ends, order, up, question.k)
    if h.rotation is None:
        if question.fixed:
            raise CheckError("H has no rotation, so it cannot extend the embedding")
        _check_planar_without_rotation(h)
        return
    face, faces = _faces(around)
    if h.n - h.m + faces != 2 * pieces:
        raise CheckError("the rotation of H is not planar")
    if h.shared_faces or (question.fixed and pieces > 1):
        _check_nesting_tree(h, "H")
    if question.fixed:
        _check_extends(g, h, face, faces)


def check_coloring(graph: Graph, colors: Sequence[int]) -> None:
    """Raise CheckError unless each edge has a colour 0, 1 or 2 that no adjacent edge has."""
    if len(colors) != graph.m or not set(colors) <= {0, 1, 2}:
        raise CheckError("not every edge has one of the three colours")
    seen = set()
    for half, v in enumerate(graph.ends):
        if (v, colors[half >> 1]) in seen:
            raise CheckError(f"two edges at vertex {v} have the same colour")
        seen.add((v, colors[half >> 1]))


def _starts_with(ends: list[int], prefix: list[int]) -> bool:
    if ends[: len(prefix)] == prefix:
        return True
    return len(ends) >= len(prefix) and all(
        sorted(ends[i : i + 2]) == sorted(prefix[i : i + 2]) for i in range(0, len(prefix), 2)
    )


def _half_edges_around(h: Graph, ends: Sequence[int]) -> Sequence[int]:
    """Three half-edges for each vertex, in the order of the rotation if there is one."""
    degree = [0] * h.n
    for v in ends:
        degree[v] += 1
    if degree.count(3) != h.n:
        v = next(v for v, d in enumerate(degree) if d != 3)
        raise CheckError(f"H is not cubic: vertex {v} has degree {degree[v]}")
    for u, v in zip(ends[::2], ends[1::2], strict=True):
        if u == v:
            raise CheckError(f"H has a loop at vertex {u}")
    if h.rotation is None:
        return sorted(range(len(ends)), key=ends.__getitem__)
    if len(h.rotation) != h.n:
        raise CheckError("the rotation of H does not have one list for each vertex")
    around = array("i")
    m = h.m
    for v, row in enumerate(h.rotation):
        if len(row) != 3 or row[0] == row[1] or row[1] == row[2] or row[0] == row[2]:
            raise CheckError(f"the rotation of H at vertex {v} does not list three edges")
        for e in row:
            if 0 <= e < m and ends[2 * e] == v:
                around.append(2 * e)
            elif 0 <= e < m and ends[2 * e + 1] == v:
                around.append(2 * e + 1)
            else:
                raise CheckError(f"the rotation of H at vertex {v} lists the foreign edge {e}")
    return around


def _check_simple(g: Graph, ends: Sequence[int], around: Sequence[int], question: Question) -> None:
    """No new edge is parallel to another, or joins two vertices of G where that is barred."""
    n = g.n
    may_be_triple_edge = question.k == 3 and n == 2 and len(ends) == 6 and g.m >= 2
    for half in range(len(g.ends), len(ends), 2):
        u, v = ends[half], ends[half + 1]
        if question.induced and u < n and v < n:
            raise CheckError(f"G is not induced in H: the edge {u}-{v} is new")
        a, b, c = around[3 * u : 3 * u + 3]
        if (ends[a ^ 1] == v) + (ends[b ^ 1] == v) + (ends[c ^ 1] == v) > 1:
            if may_be_triple_edge:
                continue
            raise CheckError(f"H has a new edge parallel to another between {u} and {v}")


def _spanning_forest(ends: Sequence[int], around: Sequence[int]) -> tuple[list[int], Sequence[int]]:
    """The vertices with parents first, and for each its half-edge to the parent, or -1."""
    up = array("i", [-2]) * (len(around) // 3)
    order: list[int] = []
    for root in range(len(up)):
        if up[root] == -2:
            up[root] = -1
            tree = [root]
            for v in tree:
                for half in around[3 * v : 3 * v + 3]:
                    w = ends[half ^ 1]
                    if up[w] == -2:
                        up[w] = half ^ 1
                        tree.append(w)
            order += tree
    return order, up


def _check_cuts(ends: Sequence[int], order: list[int], up: Sequence[int], k: int) -> None:
    """Give each edge the XOR of random numbers, one for each fundamental cycle through it.

    A bridge always gets 0 and the edges of a 2-cut always get equal numbers, so luck can never
    hide a cut. A chance collision is told from a cut by deleting the edges, and is drawn again.
    """
    n, m = len(up), len(ends) // 2
    in_tree = bytearray(m)
    for half in up:
        if half >= 0:
            in_tree[half >> 1] = True
    draw = random.Random(0).getrandbits
    while True:
        mark = array("q", [0]) * m
        leaving = array("q", [0]) * n
        for e, skip in enumerate(in_tree):
            if not skip:
                mark[e] = number = draw(60)
                leaving[ends[2 * e]] ^= number
                leaving[ends[2 * e + 1]] ^= number
        for v in order[:0:-1]:
            half = up[v]
            mark[half >> 1] = leaving[v]
            leaving[ends[half ^ 1]] ^= leaving[v]
        if 0 in mark:
            suspects = [mark.index(0)]
        elif k == 3 and len(set(mark)) < len(mark):
            first: dict[int, int] = {}
            suspects = next([first[x], e] for e, x in enumerate(mark) if first.setdefault(x, e) < e)
        else:
            return
        rest = _Classes(n)
        if sum(rest.merge(*ends[2 * e : 2 * e + 2]) for e in range(m) if e not in suspects) < n - 1:
            names = " and ".join(f"{ends[2 * e]}-{ends[2 * e + 1]}" for e in suspects)
            raise CheckError(f"H is not {k}-connected: deleting {names} disconnects it")


def _faces(around: Sequence[int]) -> tuple[Sequence[int], int]:
    """The face of the corner that follows each half-edge, and the number of faces."""
    # An entry holds minus one less the next corner of the face, until it gets the face's number.
    face = array("i", [0]) * len(around)
    for a, b, c in zip(around[::3], around[1::3], around[2::3], strict=True):
        face[a], face[b], face[c] = ~(b ^ 1), ~(c ^ 1), ~(a ^ 1)
    count = 0
    for start in range(len(around)):
        corner = start
        if face[start] < 0:
            while (entry := face[corner]) < 0:
                face[corner] = count
                corner = ~entry
            count += 1
    return face, count


def _check_planar_without_rotation(h: Graph) -> None:
    import networkx as nx

    if not nx.is_planar(nx.Graph(h.edges)):
        raise CheckError("H is not planar")


def _check_nesting_tree(graph: Graph, name: str) -> None:
    """The corners exist, and they tie the components together without a cycle."""
    assert graph.rotation is not None
    tied = _Classes(graph.n)
    joins = sum(map(tied.merge, graph.ends[::2], graph.ends[1::2]))
    for group in graph.shared_faces:
        for v, e in group:
            if not 0 <= v < graph.n or (
                graph.rotation[v] if e is None else e not in graph.rotation[v]
            ):
                raise CheckError(f"shared_faces of {name} has a corner that does not exist")
        for v, _ in group[1:]:
            if not tied.merge(group[0][0], v):
                raise CheckError(f"shared_faces of {name} joins two components twice")
            joins += 1
    if joins < graph.n - 1:
        raise CheckError(f"shared_faces of {name} does not place every component")


def _check_extends(g: Graph, h: Graph, face: Sequence[int], faces: int) -> None:
    """Erasing what is new from the drawing of H leaves the drawing of G."""
    assert h.rotation is not None
    if g.rotation is None:
        raise CheckError("the question is fixed, but G has no rotation")
    for v, (given, (a, b, c)) in enumerate(zip(g.rotation, h.rotation, strict=False)):
        if len(given) == 3 and tuple(given) not in ((a, b, c), (b, c, a), (c, a, b)):
            raise CheckError(f"H changes the rotation at vertex {v}")
    _check_nesting_tree(g, "G")
    if not g.shared_faces:
        return
    rotation = h.rotation

    def faces_at(group: Sequence[Corner]) -> list[int]:
        edges = [(v, rotation[v][0] if e is None else e) for v, e in group]
        return [face[2 * e + (h.ends[2 * e] != v)] for v, e in edges]

    regions = _Classes(faces)
    for e in range(g.m, h.m):
        regions.merge(face[2 * e], face[2 * e + 1])
    for group in map(faces_at, h.shared_faces):
        for f in group[1:]:
            regions.merge(group[0], f)
    # Both nestings are trees, so they have equally many faces: one inclusion makes them equal.
    for corners in g.shared_faces:
        if len({regions.root(f) for f in faces_at(corners)}) > 1:
            raise CheckError(
                f"H changes the nesting: the corners at vertices {[v for v, _ in corners][:9]} "
                "no longer lie in one face of G"
            )


class _Classes:
    """Equivalence classes, merged by size. A root stores minus its size."""

    def __init__(self, count: int) -> None:
        self.above = array("i", [-1]) * count

    def root(self, x: int) -> int:
        while self.above[x] >= 0:
            x = self.above[x]
        return x

    def merge(self, x: int, y: int) -> bool:
        x, y = self.root(x), self.root(y)
        if x == y:
            return False
        if self.above[x] > self.above[y]:
            x, y = y, x
        self.above[x] += self.above[y]
        self.above[y] = x
        return True
