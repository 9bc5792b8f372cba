"""Finds a free place beside each vertex for its name."""

import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from cubaug.geometry.limits import NoRoomError
from cubaug.geometry.nearby import boxes_around, overlapping
from cubaug.geometry.points import Indices, Points, Reals, Shapes, as_pairs, sums
from subcubic.question import Deadline

_COST_OF_INK, _COST_OF_NAME = 3, 5  # for covering it; coming near costs up to 1
_BATCH, _MOST_PAIRS = 50, 40_000  # names, and pairs of a place for one of them and some ink
_RIVALS = 60  # the nearest names, which a name keeps clear of
_DIRECTIONS = np.exp(1j * np.radians(np.arange(0, 360, 45)))


class Label(NamedTuple):
    """A text in a box. `direction` leads to it from its vertex, and is 0 if it lies on that."""

    text: str
    centre: complex
    font_size: float
    direction: complex = 0

    def corners(self) -> tuple[complex, complex]:
        half = half_box(self.text) * self.font_size
        return self.centre - half, self.centre + half


def half_box(text: str) -> complex:
    """From the middle of a text to its upper right corner, in font sizes."""
    return complex(sum(map(_width, text)), 1) / 2


@cache
def _width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF" or character in "MWmw@%":
        return 1.0
    return 0.72 if character.isupper() else 0.58


def beside(
    names: Sequence[str],
    points: Points,
    distance: float,
    font_size: float,
    ink: Shapes,
    deadline: Deadline,
) -> list[Label]:
    """Of eight places around its vertex, each name takes the one that is most in the clear.

    Past the deadline, it takes the first.
    """
    if not names:
        return []
    half = font_size * np.array([half_box(name) for name in names])[:, None]
    side = np.round(_DIRECTIONS)
    centres = points[: len(names), None] + distance * _DIRECTIONS
    centres += side.real * half.real + 1j * side.imag * half.imag
    corners = np.stack((centres - half, centres + half))
    tree = shapely.STRtree(ink)
    rivals = _rivals(points[: len(names)], half.mean() + distance * (1 + 1j))
    chosen = np.zeros(len(names), dtype=np.int64)
    for start in range(0, len(names), _BATCH):
        if deadline.remaining() == 0:
            break
        batch = corners[:, start : start + _BATCH]
        for v, costs in enumerate(_costs(batch, tree, font_size), start):
            earlier = rivals[v][rivals[v] < v]
            apart = centres[earlier, chosen[earlier], None] - centres[v]
            least = half[earlier] + half[v]
            covers = (abs(apart.real) < least.real) & (abs(apart.imag) < least.imag)
            chosen[v] = np.argmin(costs + _COST_OF_NAME * covers.any(axis=0))
    return [
        Label(name, complex(centres[v, i]), font_size, complex(_DIRECTIONS[i]))
        for v, (name, i) in enumerate(zip(names, chosen.tolist(), strict=True))
    ]


def _costs(corners: Points, ink: shapely.STRtree, font_size: float) -> Reals:
    """For the box of each place, that of the ink near it. In a thicket, all are equally bad."""
    places = corners.reshape(2, -1)
    try:
        place, near = overlapping(boxes_around(places, font_size), ink, _MOST_PAIRS)
    except NoRoomError:
        return np.zeros(corners[0].shape)
    distances = shapely.distance(boxes_around(places, 0)[place], ink.geometries[near])
    closeness = np.maximum(1 - distances / font_size, 0)
    costs = sums(place, np.where(closeness == 1, _COST_OF_INK, closeness**4), corners[0].size)
    return costs.reshape(corners[0].shape)


def _rivals(points: Points, usual: complex) -> Indices:
    """For each point, the nearest ones. Widths and heights count in those of a usual name."""
    pairs = as_pairs(points) / (usual.real, usual.imag)
    return np.asarray(KDTree(pairs).query(pairs, range(1, min(_RIVALS, len(points)) + 1))[1])
