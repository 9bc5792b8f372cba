"""Holds the graphs of an oracle set to the size that was asked for.

A range is kept to the letter. One number means about that many: at most a quarter more or less.
"""

import random

from crosscheck.generators.choices import draw_size
from crosscheck.generators.polyhedra import padded
from subcubic.graphs.graph import Graph

Sizes = tuple[int, int]


def can_fit(graph: Graph, sizes: Sizes | None) -> bool:
    """Padding needs a vertex of degree 3."""
    if sizes is None:
        return True
    least, most = _bounds(sizes)
    return graph.n <= most and (graph.n >= least or 3 in graph.degrees())


def fitted(graph: Graph, sizes: Sizes, rng: random.Random) -> Graph:
    """A graph that can fit, padded to a random size within the bounds. Its verdicts stay."""
    least, most = _bounds(sizes)
    larger = padded(graph, draw_size(sizes, rng), rng)
    while larger.n > most:  # Padding is rough.
        larger = padded(graph, rng.randint(graph.n, most), rng)
    while larger.n < least:  # This adds two vertices, and the bounds hold at least two numbers.
        larger = padded(larger, larger.n + 2, rng)
    return larger


def _bounds(sizes: Sizes) -> Sizes:
    least, most = sizes
    leeway = max(1, most // 4) if least == most else 0
    return least - leeway, most + leeway
