"""Finds a free place beside each vertex for its name."""

import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from cubaug.geometry.limits import NoRoomError
from cubaug.geometry.nearby import overlapping
from cubaug.geometry.points import Points, Reals, Shapes, sums
from subcubic.question import Deadline

_LONGEST_NAME = 200
_COST_OF_INK, _COST_OF_NAME = 3, 5  # for covering it; coming near costs up to 1
_BATCH, _MOST_PAIRS = 50, 40_000  # names, and pairs of a place for one of them and some ink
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
    return complex(sum(map(_width, text[:_LONGEST_NAME])), 1) / 2


@cache
def _width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF" or character in "MWmw@%":
        return 1.0
    return 0.72 if character.isupper() else 0.58


def boxes(low: Points, high: Points) -> Shapes:
    return np.asarray(shapely.box(low.real, low.imag, high.real, high.imag))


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
    half = font_size * np.array([half_box(name) for name in names])[:, None]
    side = np.round(_DIRECTIONS)
    centres = points[: len(names), None] + distance * _DIRECTIONS
    centres += side.real * half.real + 1j * side.imag * half.imag
    lows, highs = centres - half, centres + half
    tree, taken = shapely.STRtree(ink), _Taken(4 * font_size + half.real.max(initial=0))
    chosen = np.zeros(len(names), dtype=np.int64)
    for start in range(0, len(names), _BATCH):
        if deadline.remaining() == 0:
            break
        batch = slice(start, start + _BATCH)
        for v, costs in enumerate(_costs(lows[batch], highs[batch], tree, font_size), start):
            places = list(zip(lows[v].tolist(), highs[v].tolist(), strict=True))
            chosen[v] = np.argmin(costs + [_COST_OF_NAME * taken.meets(*box) for box in places])
            taken.add(*places[chosen[v]])
    return [
        Label(name, complex(centres[v, i]), font_size, complex(_DIRECTIONS[i]))
        for v, (name, i) in enumerate(zip(names, chosen.tolist(), strict=True))
    ]


def _costs(lows: Points, highs: Points, ink: shapely.STRtree, font_size: float) -> Reals:
    """For each of these boxes, that of the ink near it. In a thicket, one is as bad as another."""
    margin = font_size * (1 + 1j)
    try:
        place, near = overlapping(boxes(lows - margin, highs + margin).ravel(), ink, _MOST_PAIRS)
    except NoRoomError:
        return np.zeros(lows.shape)
    distances = shapely.distance(boxes(lows, highs).ravel()[place], ink.geometries[near])
    closeness = np.maximum(1 - distances / font_size, 0)
    costs = sums(place, np.where(closeness == 1, _COST_OF_INK, closeness**4), lows.size)
    return costs.reshape(lows.shape)


class _Taken:
    """The boxes of the labels so far, filed under the squares of a grid that they touch."""

    def __init__(self, side: float) -> None:
        self.side = side
        self.boxes: dict[tuple[int, int], list[tuple[complex, complex]]] = defaultdict(list)

    def _squares(self, low: complex, high: complex) -> "product[tuple[int, int]]":
        columns = range(int(low.real // self.side), int(high.real // self.side) + 1)
        return product(columns, range(int(low.imag // self.side), int(high.imag // self.side) + 1))

    def add(self, low: complex, high: complex) -> None:
        for square in self._squares(low, high):
            self.boxes[square].append((low, high))

    def meets(self, low: complex, high: complex) -> bool:
        for square in self._squares(low, high):
            for start, end in self.boxes.get(square, ()):
                sideways = low.real < end.real and start.real < high.real
                if sideways and low.imag < end.imag and start.imag < high.imag:
                    return True
        return False
