"""Points of the plane as complex numbers, whole arrays at a time. The y axis points up."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from subcubic.graphs.graph import Point

Points = NDArray[np.complex128]
Reals = NDArray[np.float64]
Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]
Shapes = NDArray[np.object_]


def from_pairs(pairs: Iterable[Point]) -> Points:
    return np.array([complex(x, y) for x, y in pairs], dtype=np.complex128)


def to_pairs(points: Points) -> list[Point]:
    return [(z.real, z.imag) for z in points.tolist()]


def as_pairs(points: Points) -> Reals:
    return np.stack((points.real, points.imag), axis=-1)


def lengths_of(vectors: Points) -> Reals:
    return np.asarray(np.abs(vectors))


def cross(first: Points, second: Points) -> Reals:
    """Positive where the second points to the left of the first."""
    return first.real * second.imag - first.imag * second.real


def corners(points: Points) -> tuple[complex, complex]:
    """The lower left and the upper right corner of the box around the points."""
    if not len(points):
        return 0j, 0j
    x, y = points.real, points.imag
    return complex(x.min(), y.min()), complex(x.max(), y.max())


def extent(points: Points) -> float:
    """The longer side of the box around the points."""
    low, high = corners(points)
    return max((high - low).real, (high - low).imag)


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


def point_shapes(points: Points) -> Shapes:
    return np.asarray(shapely.points(as_pairs(points)))


def line_shapes(lines: Sequence[Points]) -> Shapes:
    if not lines:
        return np.empty(0, dtype=object)
    owner = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
    return np.asarray(shapely.linestrings(as_pairs(np.concatenate(lines)), indices=owner))


def segment_shapes(ends: Points) -> Shapes:
    """For rows of two points."""
    return np.asarray(shapely.linestrings(as_pairs(ends)))


def is_plane(segments: Points) -> bool:
    """Whether the segments, as rows of two points, meet only at their ends."""
    if not len(segments):
        return True
    return bool(shapely.is_simple(shapely.multilinestrings(segment_shapes(segments))))
