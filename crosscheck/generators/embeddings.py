"""Every embedding of a graph, in a time that grows with their number."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, product
from math import prod

from crosscheck.brute.verdicts import BRUTE_FORCE_UP_TO, embeddings, nested_in_every_way
from subcubic.decomposition.flips import rigid_sets
from subcubic.embedding.plane import Plane
from subcubic.graphs.graph import Graph


def all_embeddings(plane: Plane) -> Iterator[Graph]:
    """Small graphs are left to the brute force. It shares nothing with the engines, so a sweep
    would notice if the ring tree, on which they rest too, overlooked an embedding.
    """
    if plane.graph.n <= BRUTE_FORCE_UP_TO:
        return embeddings(plane.graph)
    return by_flips(plane)


def by_flips(plane: Plane) -> Iterator[Graph]:
    for chosen in product(*(([], vertices) for vertices in rigid_sets(plane))):
        flipped = plane.flipped(list(chain.from_iterable(chosen)))
        drawn = replace(plane.graph, rotation=flipped.rotation())
        yield from nested_in_every_way(drawn) if plane.component_count > 1 else [drawn]


def count_embeddings(plane: Plane) -> int:
    """The nestings are the trees on the components, each joined by its own walks (Cayley)."""
    component, _ = plane.components()
    walks = Counter(component[walk[0] // 3] for walk in plane.walks).values()
    faces = 1 + sum(walks) - len(walks)
    nestings = prod(walks) * faces ** (len(walks) - 2) if len(walks) > 1 else 1
    return int(2 ** len(rigid_sets(plane)) * nestings)
