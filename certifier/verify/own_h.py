"""Checks an H that someone else has made, with its vertices and edges in any order.

The checker wants the vertices and edges of G first, and a rotation. So H is renumbered, and if it
comes without an embedding, one is sought. None of that is trusted: the checker has the last word.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, product

from certifier.deciding.witness import check_augmentation, check_cubic
from subcubic.decomposition.flips import rigid_sets
from subcubic.embedding.left_right import planar_slots
from subcubic.embedding.plane import Plane
from subcubic.embedding.rotations import check_embedding
from subcubic.errors import CheckError, InputError
from subcubic.graphs.graph import Corner, Graph
from subcubic.graphs.traversal import components
from subcubic.question import Question

_EMBEDDINGS_TRIED = 4096


def checked_own_h(g: Graph, h: Graph, question: Question) -> Graph:
    """H, renumbered and embedded; or CheckError, which names the fault in H's own names.

    Vertices match by their labels, or by their numbers where a graph has none.
    """
    check_cubic(h)
    if h.rotation is not None:
        _check_given_embedding(h)
    h = _with_g_first(g, h)
    first_fault = None
    for tried, drawn in enumerate(_embeddings_to_try(g, h, question)):
        if tried == _EMBEDDINGS_TRIED:
            raise CheckError(
                f"none of {tried:,} embeddings of H nests the components of G as asked, and it has "
                "too many to try all; give H with its rotation"
            )
        try:
            check_augmentation(g, drawn, question)
        except CheckError as fault:
            # Only a fault of the embedding can be mended by another one.
            check_augmentation(g, drawn, replace(question, fixed=False))
            first_fault = first_fault or fault
        else:
            return drawn
    assert first_fault is not None
    raise first_fault


def _check_given_embedding(h: Graph) -> None:
    assert h.rotation is not None
    tied = [v for group in h.shared_faces for v, _ in group]
    if len(h.rotation) != h.n or not all(0 <= v < h.n for v in tied):
        raise CheckError(f"the embedding of H does not fit its {h.n} vertices")
    try:
        check_embedding(h)
    except InputError as error:
        raise CheckError(f"in H, {error}") from None


def _with_g_first(g: Graph, h: Graph) -> Graph:
    names = h.extended_labels(h.n)
    of_g = _matching_vertices(g, names)
    vertices = list(dict.fromkeys([*of_g, *range(h.n)]))

    between: dict[frozenset[int], list[int]] = {}
    for e, pair in enumerate(h.edges):
        between.setdefault(frozenset(pair), []).append(e)
    old_edges = []
    for e, (u, v) in enumerate(g.edges):
        if not (unused := between.get(frozenset((of_g[u], of_g[v])))):
            raise CheckError(f"H lacks the edge {g.edge_name(e)} of G")
        old_edges.append(unused.pop(0))
    edges = list(dict.fromkeys([*old_edges, *range(h.m)]))

    vertex = {old: new for new, old in enumerate(vertices)}
    edge: dict[int | None, int] = {old: new for new, old in enumerate(edges)}
    ends = [vertex[v] for e in edges for v in h.ends[2 * e : 2 * e + 2]]
    result = Graph(h.n, ends, [names[v] for v in vertices])
    if h.rotation is not None:
        result.rotation = [[edge[e] for e in h.rotation[v]] for v in vertices]
        result.shared_faces = [[(vertex[v], edge[e]) for v, e in group] for group in h.shared_faces]
    return result


def _matching_vertices(g: Graph, names: Sequence[Hashable]) -> list[int]:
    """The vertex of H for each of G. One format reads the name 1 as a number, another as text."""
    by_name = {str(name): v for v, name in enumerate(names)}
    by_label = {name: v for v, name in enumerate(names)}
    found = []
    for v, label in enumerate(g.extended_labels(g.n)):
        if (match := by_label.get(label, by_name.get(str(label)))) is None:
            raise CheckError(f"H lacks a vertex of G, namely {g.name(v)}")
        found.append(match)
    if len(set(found)) < g.n:
        raise CheckError("H has one vertex for two of G whose names print alike")
    return found


def _embeddings_to_try(g: Graph, h: Graph, question: Question) -> Iterator[Graph]:
    if h.rotation is not None:
        yield _nested_like(g, h) if question.fixed and not h.shared_faces else h
        if g.is_simple():  # Else its parallel edges may have been matched the wrong way round.
            return
    if (half := planar_slots(h)) is None:
        raise CheckError("H is not planar")
    plane = Plane(h, half)
    if not question.fixed:
        yield replace(h, rotation=plane.rotation())
        return
    every = _flips_that_keep_the_rotation(g, plane)
    # The other flips only move components of G from face to face.
    for flips in every if g.shared_faces else islice(every, 1):
        yield _nested_like(g, replace(h, rotation=plane.flipped(flips).rotation()))


def _flips_that_keep_the_rotation(g: Graph, plane: Plane) -> Iterator[list[int]]:
    """A vertex of degree 3 in G settles its rigid set of H, and so does one with a closed corner.
    If two of them disagree, the checker will say so.
    """
    assert g.rotation is not None
    first_edge = {v: row[0] for v, row in enumerate(g.rotation) if len(row) == 3}
    first_edge |= {v: e for v, e in g.closed if e is not None}

    def following(row: Sequence[int], v: int) -> int:
        return row[(row.index(first_edge[v]) + 1) % len(row)]

    rotation, settled, free = plane.rotation(), [], []
    for vertices in rigid_sets(plane):
        if (v := next((v for v in vertices if v in first_edge), None)) is None:
            free.append(vertices)
        elif following(rotation[v], v) != following(g.rotation[v], v):
            settled += vertices
    for chosen in product(*(([], vertices) for vertices in free)):
        yield [*settled, *chain.from_iterable(chosen)]


def _nested_like(g: Graph, h: Graph) -> Graph:
    """H with its components, if it has several, in the faces where G has their parts."""
    component, members = components(h)
    if len(members) < 2:
        return h
    rotation = h.rotation
    assert rotation is not None
    groups: list[list[Corner]] = []
    for group in g.shared_faces:
        one_of_each = {component[v]: (v, rotation[v][0] if e is None else e) for v, e in group}
        groups.append(list(one_of_each.values()))
    all_new = [v for v in map(min, members) if v >= g.n and v > 0]
    groups.append([(v, rotation[v][0]) for v in (0, *all_new)])
    return replace(h, shared_faces=[group for group in groups if len(group) > 1])
