"""Tutte's theorem: with the rim convex, a triangulation is plane if each other point lies at a
mean of its neighbours. A scaffold makes a triangulation of any faces.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy import sparse

from cubaug.drawing.lines.contacts import Matrix, applied, solve
from cubaug.geometry.points import Flags, Points, as_pairs


class Scaffold:
    """Triangles on the points of a simple plane graph, and on further ones in its faces."""

    def __init__(self, count: int) -> None:
        self.count = count
        self.triangles: list[tuple[int, int, int]] = []

    def ring(self, walk: Sequence[int]) -> list[int]:
        """A cycle of new points along a closed walk, one for each corner and each side."""
        ring = list(range(self.count, self.count + 2 * len(walk)))
        self.count += len(ring)
        for i, (u, v) in enumerate(pairwise([*walk, walk[0]])):
            corner, side, next_corner = ring[2 * i], ring[2 * i + 1], ring[(2 * i + 2) % len(ring)]
            self.triangles += ((u, side, corner), (u, v, side), (v, next_corner, side))
        return ring

    def fill(self, walk: Sequence[int]) -> None:
        if len(set(walk)) < len(walk) or len(walk) < 3:
            walk = self.ring(walk)
        self.triangles += ((u, v, self.count) for u, v in pairwise([*walk, walk[0]]))
        self.count += 1

    def placed(self, points: Points, pinned: Flags) -> Points:
        """Moves the points that are not pinned. Triangles must surround each of those."""
        added = (0, self.count - len(points))
        is_free = ~np.pad(pinned, added)
        free = np.flatnonzero(is_free)
        triangles = np.array(self.triangles, dtype=np.int64).reshape(-1, 3)
        tails, heads = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
        weights = 1 / np.bincount(tails)[tails]
        means = Matrix((weights, (tails, heads)), shape=(self.count, self.count))[free]
        placed = np.where(is_free, 0, np.pad(points, added))
        system = sparse.eye_array(len(free), format="csr") - means[:, free]
        found = solve(system, as_pairs(applied(means, placed)))
        placed[free] = found[:, 0] + 1j * found[:, 1]
        return placed[: len(points)]
