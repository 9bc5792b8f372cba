"""Where the vertices and edges of a graph lie."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from cubaug.geometry.curves import Curve
from cubaug.geometry.points import Points, UnitSquare


class Layout(NamedTuple):
    """A point for each vertex and a curve for each edge, which runs as its half-edges do."""

    points: Points
    curves: list[Curve]

    def mapped(self, change: Callable[[Points], Points]) -> "Layout":
        """The change must be a scaling and a shift, which keep the shape of a curve."""
        curves = [Curve(change(curve.points), curve.smooth) for curve in self.curves]
        return Layout(change(self.points), curves)

    def moved(self, factor: complex, shift: complex = 0) -> "Layout":
        return self.mapped(lambda points: points * factor + shift)

    def ink(self) -> Points:
        """Points all along what is drawn."""
        return np.concatenate([self.points, *(curve.flat() for curve in self.curves)])

    def square(self) -> UnitSquare:
        return UnitSquare.around(self.ink())

    def in_unit_square(self) -> "Layout":
        return self.mapped(self.square().into)

    def leaving_by(self, half_edge: int) -> Curve:
        curve = self.curves[half_edge >> 1]
        return curve.reversed() if half_edge & 1 else curve

    def outline(self, cycle: Sequence[int]) -> Points:
        """The polygon along a closed walk of half-edges."""
        return np.concatenate([self.leaving_by(h).flat()[:-1] for h in cycle])
