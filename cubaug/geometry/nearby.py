"""Finds what lies near what, by the boxes around things.

The boxes of long slanted lines all overlap, so the pairs can be quadratically many. They are found
a few at a time, and too many end the search with NoRoomError.
"""

import numpy as np
import shapely

from cubaug.geometry.limits import NoRoomError
from cubaug.geometry.points import Indices, Points, Reals, Shapes, segment_shapes

_AT_ONCE = 2_000_000  # pairs that one query could return
_MOST_PAIRS = 1_500_000
_MOST_IN_A_TEST_FOR_CROSSINGS = 10_000_000  # These take no memory, and far less time each.


def boxes_around(corners: Points, margin: Reals | float) -> Shapes:
    """For each column, the box around its points."""
    x, y = corners.real, corners.imag
    low = x.min(axis=0) - margin, y.min(axis=0) - margin
    return np.asarray(shapely.box(*low, x.max(axis=0) + margin, y.max(axis=0) + margin))


def overlapping(
    first: Shapes, second: Shapes | shapely.STRtree, most: int = _MOST_PAIRS
) -> tuple[Indices, Indices]:
    """All pairs of a shape among the first and one among the second whose boxes meet."""
    tree = second if isinstance(second, shapely.STRtree) else shapely.STRtree(second)
    batch = _AT_ONCE // max(1, len(tree)) + 1
    found, count = [np.empty((2, 0), dtype=np.int64)], 0
    for start in range(0, len(first), batch):
        pairs = tree.query(first[start : start + batch])
        pairs[0] += start
        found.append(pairs)
        count += pairs.shape[1]
        if count > most:
            raise NoRoomError("too many of its lines run close together")
    i, j = np.concatenate(found, axis=1)
    return i, j


def is_plane(segments: Points) -> bool:
    """Whether the segments, as rows of two points, meet only at their ends."""
    if not len(segments):
        return True
    shapes = segment_shapes(segments)
    if len(shapes) ** 2 > _MOST_IN_A_TEST_FOR_CROSSINGS:
        overlapping(shapes, shapes, _MOST_IN_A_TEST_FOR_CROSSINGS)
    return bool(shapely.is_simple(shapely.multilinestrings(shapes)))
