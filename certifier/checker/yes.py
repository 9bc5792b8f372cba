"""Confirms a yes from G, H and the question, in near-linear time."""

from collections.abc import Iterator, Sequence
from itertools import compress, count, repeat
from operator import eq, ne

from .graphs import Classes, Corner, Drawing, Graph, Question, forbid, need


def check_yes(g: Graph, h: Graph, question: Question) -> None:
    """The first vertices and edges of H must be those of G."""
    old = len(g.ends)
    contained = h.ends[:old] == g.ends or _pairs(h.ends[:old]) == _pairs(g.ends)
    need(h.n >= g.n and contained, "H does not contain G as its first vertices and edges")
    drawing = Drawing(h, "H")
    forbid(compress(count(), map(ne, drawing.degrees, repeat(3))), "H is not cubic at vertex {}")
    _check_new_edges(g, drawing, question)
    _check_connectivity(drawing, question.k)
    if h.shared_faces or question.fixed:
        drawing.check_nesting()
    if question.fixed:
        _check_extends(Drawing(g, "G"), drawing)
        forbid(_entered(g, drawing), "H starts a new edge into a closed corner at vertex {}")


def _pairs(ends: list[int]) -> list[list[int]]:
    return [sorted(ends[h : h + 2]) for h in range(0, len(ends), 2)]


def _check_new_edges(g: Graph, h: Drawing, question: Question) -> None:
    """None is parallel to another, unless k = 3 and a double edge becomes the triple edge."""
    ends, rotation, old = h.graph.ends, h.rotation, len(g.ends)
    us, vs = ends[old::2], ends[old + 1 :: 2]
    new = zip(us, vs, strict=True)
    parallel = ((u, v) for u, v in new if len({*rotation[u], *rotation[v]}) < 5)
    # Beyond two vertices, a double edge lies behind a 2-cut, which k = 3 forbids anyway.
    skip = question.k == 3 and (h.graph.n > 2 or old >= 4)
    forbid(() if skip else parallel, "H has a new edge {}-{} parallel to another")
    inside = ((u, v) for u, v in zip(us, vs, strict=True) if v < g.n and u < g.n)
    forbid(inside if question.induced else (), "G is not induced in H: the edge {}-{} is new")


def _check_connectivity(h: Drawing, k: int) -> None:
    """The minimal cuts of a connected plane graph are the cycles of its dual. So a bridge has one
    face on both sides, and the two edges of a 2-cut lie between the same two faces.
    """
    need(k < 1 or h.components == 1, "H is not connected, or is empty")
    lefts, rights = h.face[::2], h.face[1::2]

    def ends(e: int) -> tuple[int, int]:
        return h.graph.ends[2 * e], h.graph.ends[2 * e + 1]

    if k >= 2:
        bridges = map(ends, compress(count(), map(eq, lefts, rights)))
        forbid(bridges, "H is not 2-connected: deleting its edge {}-{} disconnects it")
    if k == 3:
        first: dict[int, int] = {}
        size, sides = h.faces, zip(lefts, rights, strict=True)
        keys = [f * size + g if f < g else g * size + f for f, g in sides]
        repeats = ((first[key], e) for e, key in enumerate(keys) if first.setdefault(key, e) != e)
        if len(set(keys)) < len(keys):
            cuts = (ends(e) + ends(other) for e, other in repeats)
            forbid(cuts, "H is not 3-connected: deleting its edges {}-{} and {}-{} disconnects it")


def _entered(g: Graph, h: Drawing) -> Iterator[int]:
    """The vertices of the closed corners after whose edge, clockwise, a new edge comes in H."""
    for v, e in g.closed:
        row = h.rotation[v]
        if e is None or 2 * row[(row.index(e) + 1) % 3] >= len(g.ends):
            yield v


def _check_extends(g: Drawing, h: Drawing) -> None:
    """Erasing what is new from the drawing of H leaves the drawing of G."""
    turned = (
        v
        for v, (given, (a, b, c)) in enumerate(zip(g.rotation, h.rotation, strict=False))
        if len(given) == 3 and tuple(given) not in ((a, b, c), (b, c, a), (c, a, b))
    )
    forbid(turned, "H changes the rotation at vertex {}")
    g.check_nesting()
    if g.components < 2:
        return

    def faces_at(group: Sequence[Corner]) -> list[int]:
        return [h.face[h.half_edge(v, h.rotation[v][0] if e is None else e)] for v, e in group]

    regions = Classes(h.faces)  # Erasing an edge merges the faces on its two sides.
    for half in range(len(g.graph.ends), len(h.graph.ends), 2):
        regions.merge(h.face[half], h.face[half + 1])
    for faces in map(faces_at, h.graph.shared_faces):
        for f in faces[1:]:
            regions.merge(faces[0], f)
    # Both nestings are trees, so they have equally many faces: one inclusion makes them equal.
    for group in g.graph.shared_faces:
        faces = list(map(regions.root, faces_at(group)))
        apart = ((group[0][0], v) for (v, _), f in zip(group, faces, strict=True) if f != faces[0])
        forbid(apart, "H changes the nesting: it puts the components of {} and {} into other faces")
