"""Nanotubes with just enough stubs for k = 3, or one too few.

Their faces have too many neighbours for a solver that only learns clauses, so it takes counting to
answer. Each maker takes a rough number of vertices, and gives a yes unless stubs are `missing`.
"""

import random
from collections.abc import Callable, Sequence
from functools import partial
from math import isqrt
from typing import NamedTuple

from crosscheck.generators.polyhedra import TRIANGLE, Sketch
from subcubic.embedding.plane import trace_faces
from subcubic.embedding.slots import previous_slot, slots_of
from subcubic.embedding.variants import with_stubs_shuffled
from subcubic.graphs.graph import Graph
from subcubic.question import Question

_SHARE_ON_TRIANGLES = 0.2
_SHARE_WITH_AN_INNER_FACE = 0.15
_FACES_FOR_A_CLUSTER = 60

Put = Callable[[Sketch, int], object]
"""Puts a stub, or something that acts as one, on the edge at a slot."""


def nanotube(rng: random.Random, faces: int) -> Sketch:
    """About as long as it is wide: rings of hexagons between two caps.

    Each cap is a cycle, and between them lie cycles of twice that length, whose spokes lead
    outwards and inwards in turn.
    """
    width = max(3, isqrt(faces))
    lengths = [width, *[2 * width] * max(0, round((faces - 2) / width) - 1), width]
    sketch = Sketch(rng)
    sketch.mate.clear()
    outwards: list[int] = []  # the spokes of the last cycle, which wait for the next one
    for i, length in enumerate(lengths):
        firsts = [sketch.add_vertex() for _ in range(length)]
        inner = firsts[:: length // width] if i > 0 else []
        # The spoke has the first slot, so the two others change places with its direction.
        onward = {s: s + 2 if s in inner else s + 1 for s in firsts}
        for s, t in zip(firsts, [*firsts[1:], firsts[0]], strict=True):
            sketch.join(onward[s], 2 * t + 3 - onward[t])
        for s, t in zip(outwards, inner, strict=True):
            sketch.join(s, t)
        outwards = [s for s in firsts if s not in inner]
    return sketch


def crowded(rng: random.Random, n: int, missing: int) -> Graph:
    """A lone vertex in each face, and three stubs for each."""
    sketch = nanotube(rng, n // 6)
    for s in sketch.crowd(3, missing):
        sketch.subdivide(s)
    return with_stubs_shuffled(sketch.graph(), rng)


def hungry(
    rng: random.Random, n: int, missing: int, put: Put = Sketch.subdivide, clusters: int = 0
) -> Graph:
    """Each face gets one stub anyway, from a corner that is cut off; and has two more.

    The three faces of a *cluster* have no such corner. They share one stub pairwise, so two of them
    are used, and they have three more stubs between them.
    """
    sketch = nanotube(rng, n // 7)
    face, walks = trace_faces(sketch.mate)
    centres = _cluster_centres(sketch, face, walks, clusters)
    clustered = {face[s] for s in slots_of(centres)}
    others = [walk for f, walk in enumerate(walks) if f not in clustered]

    spare = [s for walk in others for s in rng.sample(walk, 2)]
    for v in centres:
        for s, count in zip(rng.sample(range(3 * v, 3 * v + 3), 2), (1, 2), strict=True):
            outer = [t for t in walks[face[s]] if face[sketch.mate[t]] not in clustered]
            spare += rng.choices(outer, k=count)
    shared = slots_of(centres)
    for s in shared + rng.sample(spare, len(spare) - missing):
        put(sketch, s)

    cut = set(centres)
    for walk in others:
        s = rng.choice([s for s in walk if s // 3 not in cut] or walk)
        cut.add(s // 3)
        put(sketch, _cut_corner(sketch, s))
    return with_stubs_shuffled(sketch.graph(), rng)


def _cut_corner(sketch: Sketch, s: int) -> int:
    """Make a triangle of the corner before `s` in its face. Returns a slot of the new edge."""
    new_edge = sketch.subdivide(s)
    sketch.join(new_edge, sketch.subdivide(sketch.mate[previous_slot(s)]))
    return new_edge


def _cluster_centres(
    sketch: Sketch, face: Sequence[int], walks: list[list[int]], count: int
) -> list[int]:
    """Up to so many vertices, whose faces are not next to those of another."""
    centres: list[int] = []
    near: set[int] = set()
    for v in sketch.rng.sample(range(sketch.n), sketch.n):
        own = face[3 * v : 3 * v + 3]
        if len(centres) < count and near.isdisjoint(own):
            centres.append(v)
            near.update(face[sketch.mate[s]] for f in own for s in walks[f])
    return centres


def leaves(rng: random.Random, n: int, missing: int) -> Graph:
    """A leaf needs three edges in its face too, even if G need not be induced."""
    return hungry(rng, n * 7 // 10, missing, lambda sketch, s: sketch.add_leaf(sketch.subdivide(s)))


def triangles(rng: random.Random, n: int, missing: int) -> Graph:
    """Some stubs lie on triangles that can flip."""

    def put(sketch: Sketch, s: int) -> None:
        if rng.random() < _SHARE_ON_TRIANGLES:
            sketch.insert(rng.choice((s, sketch.mate[s])), TRIANGLE)
        else:
            sketch.subdivide(s)

    return hungry(rng, n * 6 // 7, missing, put)


def inner_faces(rng: random.Random, n: int, missing: int) -> Graph:
    """Some stubs are pieces with one on each side, of which the face within needs one."""

    def put(sketch: Sketch, s: int) -> None:
        if rng.random() >= _SHARE_WITH_AN_INNER_FACE:
            sketch.subdivide(s)
            return
        within = sketch.add_digon(s)
        for t in within:
            sketch.subdivide(t)
        for t in within:
            sketch.subdivide(_cut_corner(sketch, t))

    return hungry(rng, n * 5 // 8, missing, put)


def many_clusters(rng: random.Random, n: int, missing: int) -> Graph:
    return hungry(rng, n, missing, clusters=1 + n // 7 // _FACES_FOR_A_CLUSTER)


class Tube(NamedTuple):
    make: Callable[[random.Random, int, int], Graph]
    question: Question


_INDUCED = Question(3, induced=True)
TUBES = {
    "crowded": Tube(crowded, Question(3, fixed=True, induced=True)),
    "hungry": Tube(hungry, _INDUCED),
    "leaves": Tube(leaves, Question(3)),
    "triangles": Tube(triangles, _INDUCED),
    "three-clusters": Tube(partial(hungry, clusters=3), _INDUCED),
    "clusters": Tube(many_clusters, _INDUCED),
}
