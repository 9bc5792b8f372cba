"""Points of the plane as complex numbers, whole arrays at a time. The y axis points up."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from subcubic.graphs.graph import Point

Points = NDArray[np.complex128]
Reals = NDArray[np.float64]
Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]
Shapes = NDArray[np.object_]

_PIECE = 100


def from_pairs(pairs: Iterable[Point]) -> Points:
    return np.array([complex(x, y) for x, y in pairs], dtype=np.complex128)


def to_pairs(points: Points) -> list[Point]:
    return [(z.real, z.imag) for z in points.tolist()]


def as_pairs(points: Points) -> Reals:
    return np.stack((points.real, points.imag), axis=-1)


def cross(first: Points, second: Points) -> Reals:
    """Positive where the second points to the left of the first."""
    return first.real * second.imag - first.imag * second.real


def crossing(first: Points, second: Points) -> Flags:
    """For each column of two ends in both, whether the segments cross. Touching does not count."""

    def parts(line: Points, segment: Points) -> Flags:
        sides = np.sign(cross(line[1] - line[0], segment - line[0]))
        return np.asarray(sides[0] * sides[1] < 0)

    return parts(first, second) & parts(second, first)


def corners(points: Points) -> tuple[complex, complex]:
    """The lower left and the upper right corner of the box around the points."""
    if not len(points):
        return 0j, 0j
    x, y = points.real, points.imag
    return complex(x.min(), y.min()), complex(x.max(), y.max())


class UnitSquare(NamedTuple):
    """The change to coordinates between -1 and 1, in which nothing overflows or vanishes."""

    centre: complex
    size: float  # half the longer side, or 1 for a single point

    @classmethod
    def around(cls, points: Points) -> "UnitSquare":
        low, high = corners(points)
        half = high / 2 - low / 2
        return cls(low + half, max(half.real, half.imag) or 1.0)

    def into(self, points: Points) -> Points:
        # Complex division would take the reciprocal of the size first, which can overflow.
        return ((points - self.centre).view(np.float64) / self.size).view(np.complex128)

    def out_of(self, points: Points) -> Points:
        with np.errstate(over="ignore", invalid="ignore"):
            return points * self.size + self.centre


def sums(groups: Indices, values: Reals, count: int = 0) -> Reals:
    """The sum of the values in each group."""
    return np.bincount(groups, values, count).astype(np.float64)


def minima(groups: Indices, values: Reals, count: int, ceiling: float = np.inf) -> Reals:
    least = np.full(count, ceiling, dtype=np.float64)
    np.minimum.at(least, groups, values)
    return least


def gaps_to_segments(points: Points, starts: Points, ends: Points) -> tuple[Points, Reals]:
    """The vector to each point from the nearest one on its segment, and how far along that is."""
    along, offset = ends - starts, points - starts
    share = (offset * along.conj()).real / (along.real**2 + along.imag**2 + 1e-300)
    share = np.clip(share, 0, 1)
    return offset - share * along, share


def points_of(shape: shapely.Geometry | Shapes) -> Points:
    return shapely.get_coordinates(shape).view(np.complex128).ravel()


def point_shapes(points: Points) -> Shapes:
    return np.asarray(shapely.points(as_pairs(points)))


def line_shapes(lines: Sequence[Points]) -> Shapes:
    if not lines:
        return np.empty(0, dtype=object)
    owner = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
    return np.asarray(shapely.linestrings(as_pairs(np.concatenate(lines)), indices=owner))


def ink_shapes(lines: Sequence[Points]) -> Shapes:
    """The lines in pieces of a few segments, so that no shape takes long to test."""
    return line_shapes(
        [line[i : i + _PIECE + 1] for line in lines for i in range(0, len(line) - 1, _PIECE)]
    )


def segment_shapes(ends: Points) -> Shapes:
    """For rows of two points."""
    return np.asarray(shapely.linestrings(as_pairs(ends)))
