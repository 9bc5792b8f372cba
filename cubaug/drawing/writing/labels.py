"""Finds a free place beside each vertex for its name."""

import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from cubaug.geometry.points import Points, Shapes

_LONGEST_NAME = 200
_COST_OF_INK, _COST_OF_NAME = 3, 5  # for covering it; coming near costs up to 1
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


def _width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF" or character in "MWmw@%":
        return 1.0
    return 0.72 if character.isupper() else 0.58


def boxes(low: Points, high: Points) -> Shapes:
    return np.asarray(shapely.box(low.real, low.imag, high.real, high.imag))


def beside(
    names: Sequence[str], points: Points, distance: float, font_size: float, ink: Shapes
) -> list[Label]:
    """Of eight places around its vertex, each name takes the one that is most in the clear."""
    half = font_size * np.array([half_box(name) for name in names])[:, None]
    side = np.round(_DIRECTIONS)
    centres = points[: len(names), None] + distance * _DIRECTIONS
    centres += side.real * half.real + 1j * side.imag * half.imag
    places = boxes((centres - half).ravel(), (centres + half).ravel())
    place, near = shapely.STRtree(ink).query(places, "dwithin", font_size)
    closeness = 1 - shapely.distance(places[place], ink[near]) / font_size
    costs = np.bincount(place, np.where(closeness == 1, _COST_OF_INK, closeness**4), len(places))
    taken = _Taken(4 * font_size)
    labels = []
    for v, name in enumerate(names):
        options = [
            Label(name, centre, font_size, direction)
            for centre, direction in zip(centres[v].tolist(), _DIRECTIONS.tolist(), strict=True)
        ]
        overlaps = [_COST_OF_NAME if taken.meets(label) else 0 for label in options]
        total = costs.reshape(centres.shape)[v] + overlaps
        labels.append(options[total.argmin()])
        taken.add(labels[-1])
    return labels


class _Taken:
    """The boxes of the labels so far, filed under the squares of a grid that they touch."""

    def __init__(self, side: float) -> None:
        self.side = side
        self.boxes: dict[tuple[int, int], list[tuple[complex, complex]]] = defaultdict(list)

    def _squares(self, low: complex, high: complex) -> "product[tuple[int, int]]":
        columns = range(int(low.real // self.side), int(high.real // self.side) + 1)
        return product(columns, range(int(low.imag // self.side), int(high.imag // self.side) + 1))

    def add(self, label: Label) -> None:
        box = label.corners()
        for square in self._squares(*box):
            self.boxes[square].append(box)

    def meets(self, label: Label) -> bool:
        low, high = label.corners()
        for square in self._squares(low, high):
            for start, end in self.boxes.get(square, ()):
                sideways = low.real < end.real and start.real < high.real
                if sideways and low.imag < end.imag and start.imag < high.imag:
                    return True
        return False
