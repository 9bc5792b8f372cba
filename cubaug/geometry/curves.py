"""The line of one edge: straight pieces, or cubic Bézier curves as SVG and TikZ have them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cubaug.geometry.points import Points, Reals

_SAMPLES = 24


class Curve(NamedTuple):
    """A polyline through the points; or, if `smooth`, two control points follow each knot."""

    points: Points
    smooth: bool = False

    def pieces(self) -> Iterator[list[complex]]:
        """Each piece without its start: any control points, and then its end."""
        step = 3 if self.smooth else 1
        points = self.points.tolist()
        return (points[i : i + step] for i in range(1, len(points), step))

    def flat(self) -> Points:
        """A polyline that cannot be told from the curve."""
        if not self.smooth:
            return self.points
        weights = bernstein(np.arange(_SAMPLES) / _SAMPLES)
        starts = range(0, len(self.points) - 1, 3)
        return np.concatenate(
            [weights @ self.points[i : i + 4] for i in starts] + [self.points[-1:]]
        )

    def reversed(self) -> "Curve":
        return Curve(self.points[::-1], self.smooth)

    def between(self, start: complex, end: complex) -> "Curve":
        return Curve(np.r_[start, self.points[1:-1], end], self.smooth)

    def moved(self, factor: complex, shift: complex = 0) -> "Curve":
        return Curve(self.points * factor + shift, self.smooth)


def bernstein(times: Reals) -> Reals:
    """For each time, the weights of the four points of a cubic Bézier curve."""
    rest = 1 - times
    return np.column_stack((rest**3, 3 * rest**2 * times, 3 * rest * times**2, times**3))
