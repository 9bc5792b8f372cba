"""Where the vertices and edges of a graph lie."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cubaug.geometry.curves import Curve
from cubaug.geometry.points import Points, corners


class Layout(NamedTuple):
    """A point for each vertex and a curve for each edge, which runs as its half-edges do."""

    points: Points
    curves: list[Curve]

    def moved(self, factor: complex, shift: complex = 0) -> "Layout":
        curves = [curve.moved(factor, shift) for curve in self.curves]
        return Layout(self.points * factor + shift, curves)

    def ink(self) -> Points:
        """Points all along what is drawn."""
        return np.concatenate([self.points, *(curve.flat() for curve in self.curves)])

    def centre_and_size(self) -> tuple[complex, float]:
        """The size is half the longer side, which cannot overflow; or 1 for a single point."""
        low, high = corners(self.ink())
        half = high / 2 - low / 2
        return low + half, max(half.real, half.imag) or 1.0

    def leaving_by(self, half_edge: int) -> Curve:
        curve = self.curves[half_edge >> 1]
        return curve.reversed() if half_edge & 1 else curve

    def outline(self, cycle: Sequence[int]) -> Points:
        """The polygon along a closed walk of half-edges."""
        return np.concatenate([self.leaving_by(h).flat()[:-1] for h in cycle])
