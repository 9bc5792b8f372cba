"""Noes of any size whose proofs are about as large as the graph, to put certificates to the test.

Each maker takes a rough number of vertices, and gives the same plane graph every time. With
`twin=True` it gives a yes that differs from the no by one rung or one stub.
"""

import random
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, Protocol

from crosscheck.generators.polyhedra import (
    LONE_VERTEX,
    NO_STUB,
    PIECES,
    STUB,
    TRIANGLE,
    Sketch,
    polyhedron,
)
from subcubic.embedding.plane import trace_faces
from subcubic.embedding.slots import next_slot, previous_slot
from subcubic.embedding.variants import with_stubs_shuffled
from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Question

# Pieces as `Sketch.insert` takes them. Each can show a stub to either side, but not to both.
# The stub w needs l or r beside it in the inner face.
_INNER_FACE = PIECES[0, 1]
# The stubs a, b and c lie between three faces around the vertex o, and need l or r as a fourth.
_ODD_CYCLE = "p:uyl l:px x:laq y:prb r:yz z:rqc q:xzv a:xo b:yo c:zo o:abc"


class Maker(Protocol):
    def __call__(self, n: int, *, twin: bool = False) -> Graph: ...


class Family(NamedTuple):
    """The answer to each of the questions is no, and yes for the twin."""

    make: Maker
    questions: tuple[Question, ...]


def subdivided_prism(n: int, *, twin: bool = False, piece: str = STUB) -> Graph:
    """An odd prism with a stub on every rung, or a piece that shows one: they must pair up."""
    odd = max(3, n // (2 + _order(piece)) | 1)
    sketch, rungs = _prism(odd + 1 if twin else odd)
    for s in rungs:
        sketch.insert(s, piece)
    return with_stubs_shuffled(sketch.graph(), sketch.rng)


def polyhedron_and_vertex(n: int, *, twin: bool = False) -> Graph:
    """A polyhedron less one edge, beside a lone vertex that needs three stubs."""
    sketch = polyhedron(random.Random(n), n - 1)
    s = sketch.random_edge()
    if twin:
        sketch.subdivide(sketch.face(s)[1])
    sketch.lodgers.append((s, LONE_VERTEX))
    sketch.hide(s)
    return sketch.graph()


def crowded(n: int, k: int, *, twin: bool = False, piece: str = STUB) -> Graph:
    """A lone vertex in every face of a polyhedron, and k pieces for each, but the first one less.

    One piece of each other face lies towards its parent in a tree of the faces. So a set of faces
    is short of stubs only if it has the first one, and with each face its children: all of them.
    """
    rng = random.Random(n)
    sketch = polyhedron(rng, 2 * (n // (3 + k * _order(piece))) - 4)
    face, walks = trace_faces(sketch.mate)
    sketch.lodgers = [(walk[0], LONE_VERTEX) for walk in walks]
    tree, reached, slots = [walks[0][0]], {0}, []
    for s in tree:
        walk = walks[face[s]]
        slots += [s, *rng.sample([t for t in walk if t != s], k - 1)]
        for t in walk:
            if face[across := sketch.mate[t]] not in reached:
                reached.add(face[across])
                tree.append(across)
    for s in slots if twin else slots[1:]:
        sketch.insert(s, piece)
    return with_stubs_shuffled(sketch.graph(), rng)


def forced_chain(n: int, *, twin: bool = False) -> Graph:
    """A prism with all rungs subdivided but one, an odd number: each stub forces the next."""
    odd = max(3, n // 3 | 1)
    sketch, rungs = _prism(odd + 1)
    for s in rungs[2 if twin else 1 :]:
        sketch.subdivide(s)
    return with_stubs_shuffled(sketch.graph(), sketch.rng)


def ring_of_triangles(n: int, *, twin: bool = False) -> Graph:
    """The stubs of one half point inwards, and the others outwards, so two edges are a cut."""
    sketch = Sketch(random.Random(n))
    sketch.mate.clear()
    s = sketch.add_vertex()
    sketch.join(s, s + 1)
    half = max(2, n // 6)
    for i in range(2 * half):
        inwards = twin or i < half
        sketch.insert(s, TRIANGLE if inwards else _mirrored(TRIANGLE))
    return sketch.graph()


def nested_pieces(n: int, *, twin: bool = False) -> Graph:
    """A ladder with an odd number of stubs on its rungs, each piece within the one before."""
    sketch = Sketch(random.Random(n))
    sketch.insert(1, NO_STUB)
    sketch.subdivide(2)
    s = 0
    for _ in range(n // 6 * 2 + (2 if twin else 1)):
        rung, s = sketch.add_digon(s)
        sketch.subdivide(rung)
    sketch.subdivide(s)
    return with_stubs_shuffled(sketch.graph(), sketch.rng)


def nested_along_a_face(n: int, *, twin: bool = False) -> Graph:
    """A ladder with its stubs on one rail, along an occupied face. Its end leaves a 2-cut."""
    sketch = Sketch(random.Random(n))
    sketch.lodgers.append((1, LONE_VERTEX))
    for s in (1, 1, 2) if twin else (1, 2):
        sketch.subdivide(s)
    s = 0
    for _ in range(max(3, n // 3)):
        _, s = sketch.add_digon(s)
        sketch.subdivide(s)
    return with_stubs_shuffled(sketch.graph(), sketch.rng)


def crowded_prism(n: int, k: int, *, twin: bool = False) -> Graph:
    """A lone vertex in each square of a prism, and as many in one large face.

    Each rung has a stub, and all others lie on the rim of that face. They are one too few.
    """
    sketch, rungs = _prism(max(3, n // (4 + k)))
    rim = list(map(next_slot, rungs))
    together: list[Corner] = [(v, None) for v in range(len(rim))]
    crowd = Graph(len(rim), [], rotation=[[] for _ in rim], shared_faces=[together])
    sketch.lodgers = [(previous_slot(rungs[0]), crowd), *((s, LONE_VERTEX) for s in rungs)]
    for s in rungs + rim * (k - 1) + rim[: k if twin else k - 1]:
        sketch.subdivide(s)
    return with_stubs_shuffled(sketch.graph(), sketch.rng)


def _mirrored(piece: str) -> str:
    rows = (entry.split(":") for entry in piece.split())
    return " ".join(f"{name}:{row[::-1]}" for name, row in rows)


def _order(piece: str) -> int:
    return len(piece.split())


def _prism(rungs: int) -> tuple[Sketch, list[int]]:
    """The prism, and a slot of each rung."""
    sketch = Sketch(random.Random(rungs))
    sketch.mate.clear()
    outer = [sketch.add_vertex() for _ in range(rungs)]
    inner = [sketch.add_vertex() for _ in range(rungs)]
    for i in range(rungs):
        sketch.join(outer[i - 1] + 2, outer[i])
        sketch.join(outer[i] + 1, inner[i] + 1)
        sketch.join(inner[i - 1], inner[i] + 2)
    return sketch, [first + 1 for first in outer]


def _for_each_k(name: str, make: Callable[..., Graph]) -> dict[str, Family]:
    return {f"{name}-{k}": Family(partial(make, k=k), (Question(k, fixed=True),)) for k in (2, 3)}


FAMILIES: dict[str, Family] = {
    "prism": Family(subdivided_prism, (Question(2), Question(3))),
    "prism-of-triangles": Family(
        partial(subdivided_prism, piece=TRIANGLE), (Question(2), Question(3))
    ),
    "polyhedron-and-vertex": Family(polyhedron_and_vertex, (Question(3),)),
    **_for_each_k("crowded", crowded),
    **_for_each_k("inner-faces", partial(crowded, piece=_INNER_FACE)),
    **_for_each_k("odd-cycles", partial(crowded, piece=_ODD_CYCLE)),
    **_for_each_k("crowded-prism", crowded_prism),
    "chain": Family(forced_chain, (Question(2),)),
    "ring": Family(ring_of_triangles, (Question(3, fixed=True),)),
    "nested": Family(nested_pieces, (Question(2),)),
    "nested-along-a-face": Family(nested_along_a_face, (Question(3, fixed=True),)),
}
