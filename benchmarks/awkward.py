"""Seeded plane drawings on which geometric searches go wrong: each takes a number of vertices."""

import cmath
import random
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from subcubic.graphs.graph import Graph

Family = Callable[[int, random.Random], Graph]


def _drawn(points: Iterable[complex], edges: Iterable[Sequence[int]] = ()) -> Graph:
    positions = [(z.real, z.imag) for z in points]
    graph = Graph.from_edges(len(positions), edges)
    graph.positions = positions
    return graph


def _sticks(ends: Sequence[tuple[complex, complex]], times: int = 1) -> Graph:
    edges = [(2 * i, 2 * i + 1) for i in range(len(ends))]
    return _drawn((z for stick in ends for z in stick), edges * times)


def _spot(rng: random.Random) -> complex:
    return complex(rng.random(), rng.random())


def _scattered(n: int, rng: random.Random) -> Graph:
    return _drawn(_spot(rng) for _ in range(n))


def _clusters(n: int, rng: random.Random) -> Graph:
    """Four of them, a million times their size apart."""
    return _drawn(_spot(rng) + 1e6 * 1j ** rng.randrange(4) for _ in range(n))


def _parallel(n: int, rng: random.Random) -> Graph:
    turn = cmath.rect(1, rng.choice((0, 0.7)))
    return _sticks([(turn * 1j * i, turn * (1j * i + 10 * n)) for i in range(n // 2)])


def _double_edges(n: int, rng: random.Random) -> Graph:
    return _sticks([(1j * i, 1j * i + n * (1 + 1j)) for i in range(n // 2)], times=2)


def _rays(n: int, rng: random.Random) -> Graph:
    turns = [cmath.rect(1, 4 * cmath.pi * i / n) for i in range(n // 2)]
    return _sticks([(turn, 100 * turn) for turn in turns])


def _zigzag(n: int, rng: random.Random) -> Graph:
    return _drawn((i + i % 2 * n * (1 + 1j) for i in range(n)), pairwise(range(n)))


def _circle(n: int, rng: random.Random) -> Graph:
    return _drawn(cmath.rect(1, 2 * cmath.pi * i / n) for i in range(n))


def _line(n: int, rng: random.Random) -> Graph:
    return _drawn(complex(i, 2 * i) for i in range(n))


def _nested(n: int, rng: random.Random) -> Graph:
    points = (cmath.rect(1 + i // 6, cmath.pi * i / 3) for i in range(n // 6 * 6))
    return _drawn(points, ((i, i // 6 * 6 + (i + 1) % 6) for i in range(n // 6 * 6)))


def _all_scales(n: int, rng: random.Random) -> Graph:
    return _drawn(cmath.rect(10 ** rng.uniform(-300, 300), rng.uniform(0, 7)) for _ in range(n))


def _tiny(n: int, rng: random.Random) -> Graph:
    return _drawn(_spot(rng) * 1e-310 for _ in range(n))


def _molecule(n: int, rng: random.Random) -> Graph:
    """Rings of five and six in rows, joined to a tree by bridges."""
    points: list[complex] = []
    edges: list[Sequence[int]] = []
    rings: list[list[int]] = []
    columns = int((n / 5.5) ** 0.5) + 1
    while len(points) < n:
        row, column = divmod(len(rings), columns)
        size = rng.choice((5, 6))
        ring = list(range(len(points), len(points) + size))
        centre = 3.2 * complex(column, row)
        points += (centre + cmath.rect(1, 2 * cmath.pi * i / size) for i in range(size))
        edges += pairwise([*ring, ring[0]])
        if column and (not row or rng.random() < 0.5):
            edges.append((rings[-1][0], ring[3]))
        elif row:
            edges.append((rings[-columns][1], ring[4]))
        rings.append(ring)
    return _drawn(points, edges)


def _bent(n: int, rng: random.Random) -> Graph:
    """Few vertices, and ten bends in place of each other one."""
    graph = _sticks([(3j * i, 3j * i + n + 1) for i in range(10)])
    graph.bends = [[(x + 1, 3 * i + rng.random()) for x in range(n)] for i in range(10)]
    return graph


FAMILIES: dict[str, Family] = {
    "scattered": _scattered,
    "clusters": _clusters,
    "parallel": _parallel,
    "double edges": _double_edges,
    "rays": _rays,
    "zigzag": _zigzag,
    "circle": _circle,
    "line": _line,
    "nested": _nested,
    "all scales": _all_scales,
    "tiny": _tiny,
    "molecule": _molecule,
    "bent": _bent,
}
