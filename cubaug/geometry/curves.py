"""The line of one edge: straight pieces, or cubic Bézier curves as SVG and TikZ have them."""

from collections.abc import Iterator
from functools import cache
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

    def flat(self, samples: int = _SAMPLES) -> Points:
        """A polyline with so many segments for each piece; by default, it looks the same."""
        if not self.smooth:
            return self.points
        pieces = self.points[np.arange(0, len(self.points) - 1, 3)[:, None] + np.arange(4)]
        return np.append(pieces @ _weights(samples), self.points[-1])

    def reversed(self) -> "Curve":
        return Curve(self.points[::-1], self.smooth)

    def between(self, start: complex, end: complex) -> "Curve":
        return Curve(np.r_[start, self.points[1:-1], end], self.smooth)


@cache
def _weights(samples: int) -> Reals:
    return bernstein(np.arange(samples) / samples).T


def bernstein(times: Reals) -> Reals:
    """For each time, the weights of the four points of a cubic Bézier curve."""
    rest = 1 - times
    return np.column_stack((rest**3, 3 * rest**2 * times, 3 * rest * times**2, times**3))
