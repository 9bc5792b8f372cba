"""Small polyhedra with some of their stubs on pieces, to put arguments to the test."""

import random

from crosscheck.generators.polyhedra import PIECES, STUB, TRIANGLE, Sketch, polyhedron
from subcubic.graphs.graph import Graph

# Pieces as `Sketch.insert` takes them.
SMALL_PIECES = (
    TRIANGLE,
    "p:uqa a:pb b:aq q:pvb",  # a square with two stubs on one side
    PIECES[0, 2],  # a square with one on each side
    PIECES[0, 1],  # the same, but an inner face needs one of the two
    "p:uqa a:pbw w:ab b:aqw q:pvb",  # a triangle with its stub on a triangle
    "p:uyw w:px x:wyq y:pqx q:xyv",  # K4 with one stub
)


def with_and_without_triangles(rng: random.Random, branch_vertices: int) -> tuple[Graph, Graph]:
    """A subdivided polyhedron with some stubs on triangles, and the same with plain stubs."""
    plain = polyhedron(rng, branch_vertices)
    edges = plain.edges()
    slots = rng.choices(edges, k=rng.randint(3, len(edges)))
    on_triangles = set(rng.sample(range(len(slots)), rng.randint(1, len(slots))))
    with_triangles = plain.copy()
    for i, s in enumerate(slots):
        plain.insert(s, STUB)
        _insert_either_way(with_triangles, s, TRIANGLE if i in on_triangles else STUB)
    return with_triangles.graph(), plain.graph()


def with_small_pieces(rng: random.Random, branch_vertices: int, pieces: int) -> Graph:
    """A polyhedron with a few stubs, and pieces on its edges or on those of other pieces."""
    sketch = polyhedron(rng, branch_vertices)
    for piece in (*rng.choices(SMALL_PIECES, k=pieces), *[STUB] * rng.randint(1, branch_vertices)):
        _insert_either_way(sketch, sketch.random_edge(), piece)
    return sketch.graph()


def crowded_with_pieces(rng: random.Random, branch_vertices: int, share: float) -> Graph:
    """A lone vertex in each face, and three stubs or pieces for each but one too few."""
    sketch = polyhedron(rng, branch_vertices)
    for s in sketch.crowd(3, missing=1):
        _insert_either_way(sketch, s, rng.choice(SMALL_PIECES) if rng.random() < share else STUB)
    return sketch.graph()


def _insert_either_way(sketch: Sketch, s: int, piece: str) -> None:
    sketch.insert(s if sketch.rng.random() < 0.5 else sketch.mate[s], piece)
