"""Shades the faces that an argument names, and finds a place for each name.

All to the left of a named cycle is shaded, with whatever lies in it. The name stands in the face
of the drawing that borders on the cycle, at the centre of the largest circle that is still free.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cubaug.drawing.scene import TINTS, Style
from cubaug.drawing.writing.labels import Label, half_box
from cubaug.geometry.layout import Layout
from cubaug.geometry.limits import GIVING_UP, NoRoomError, check_time_for
from cubaug.geometry.nearby import boxes_around, overlapping
from cubaug.geometry.points import Points, Shapes, as_pairs, cross, line_shapes
from subcubic.answer import NamedFace
from subcubic.embedding.rotations import Walks
from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Deadline

_OPACITY = 0.17
_SAMPLED_NAMES = 100  # under which the shades are counted
_MOST_IN_A_FACE = 5000  # shapes of ink
_SECONDS_FOR_A_SHAPE, _SECONDS_TO_CUT_OUT = 1e-5, 3e-4


class Shade(NamedTuple):
    """`outside` says that the face is all that lies around its cycle."""

    cycle: Sequence[int]
    outside: bool
    tint: Style
    opacity: float
    label: Label

    def only_named(self) -> "Shade":
        """It encloses nothing: its outline is one edge, there and back."""
        return self._replace(cycle=[self.cycle[0], self.cycle[0] ^ 1], outside=False)


def least_named(graph: Graph, faces: Sequence[NamedFace]) -> list[Corner]:
    """Corners of the faces of the embedding that lie in the fewest named ones.

    If the embedding leaves open how its components nest, each component has some.
    """
    walks = Walks(graph)
    merged = walks.faces(graph.shared_faces)
    uses = Counter(h for face in faces for h in face.cycle)
    across: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for h in range(2 * graph.m):
        # The corner after a half-edge lies to its right.
        right, left = merged.find(walks.index[h]), merged.find(walks.index[h ^ 1])
        across[right].append((left, uses[h] - uses[h ^ 1]))
    depth: dict[int, int] = {}
    least: set[int] = set()
    for start in map(merged.find, range(walks.count)):
        if start in depth:
            continue
        depth[start], reached = 0, [start]
        for face in reached:
            for other, change in across[face]:
                if other not in depth:
                    depth[other] = depth[face] + change
                    reached.append(other)
        lowest = min(depth[face] for face in reached)
        least.update(face for face in reached if depth[face] == lowest)
    return [corner for f, corner in enumerate(walks.corners()) if merged.find(f) in least]


def shades(
    faces: Sequence[NamedFace], layout: Layout, ink: Shapes, font_size: float, deadline: Deadline
) -> list[Shade]:
    """The names keep clear of the `ink`, and shrink where their face is too narrow."""
    outlines = [layout.outline(face.cycle) for face in faces]
    outside = np.array([cross(line, np.roll(line, -1)).sum() < 0 for line in outlines])
    labels = [
        _at_longest_side(face.name, line, font_size)
        for face, line in zip(faces, outlines, strict=True)
    ]
    with suppress(*GIVING_UP):
        check_time_for(deadline, _SECONDS_FOR_A_SHAPE * len(ink))
        rooms = _Rooms(layout, ink, font_size)
        for i, face in enumerate(faces):
            if face.name:  # The argument only counts the others.
                with suppress(NoRoomError):
                    labels[i] = rooms.place(face.name, outlines[i], deadline)
    opacity = _OPACITY * min(1, 3 / _most_layers(outlines, outside, labels))
    return [
        Shade(face.cycle, bool(outside[i]), tint, opacity, labels[i])
        for i, (face, tint) in enumerate(zip(faces, _tints(faces), strict=True))
    ]


def _at_longest_side(name: str, outline: Points, font_size: float) -> Label:
    """Without a search for room. Without a name, it lies only just within the face."""
    sides = np.roll(outline, -1) - outline
    longest = np.abs(sides).argmax()
    length = float(abs(sides[longest]))
    font_size = min(font_size, length / 3) if name else 0
    away = 0.7 * font_size / length if name else 1e-7
    return Label(name, complex(outline[longest] + sides[longest] * complex(0.5, away)), font_size)


def _tints(faces: Sequence[NamedFace]) -> list[Style]:
    """The tints in turn, skipping those of the faces across an edge where that is possible."""
    tint_left_of: dict[int, Style] = {}
    tints = []
    for i, face in enumerate(faces):
        near = {tint_left_of.get(h ^ 1) for h in face.cycle}
        in_turn = TINTS[i % len(TINTS) :] + TINTS
        tints.append(next((tint for tint in in_turn if tint not in near), in_turn[0]))
        tint_left_of.update(dict.fromkeys(face.cycle, tints[-1]))
    return tints


def _most_layers(outlines: list[Points], outside: np.ndarray, labels: list[Label]) -> int:
    """How many shades lie on top of each other under a name."""
    insides = np.array([[shapely.Polygon(as_pairs(line))] for line in outlines])
    shapely.prepare(insides)
    spots = np.array([label.centre for label in labels[:: len(labels) // _SAMPLED_NAMES + 1]])
    shaded = shapely.contains_xy(insides, spots.real, spots.imag) != outside[:, None]
    return max(1, int(shaded.sum(axis=0).max()))


class _Rooms:
    """The faces of a drawing as polygons, less what is drawn or written in them."""

    def __init__(self, layout: Layout, ink: Shapes, font_size: float) -> None:
        self.font_size = font_size
        frame = boxes_around(layout.ink()[:, None], 8 * font_size)[0].exterior
        lines = line_shapes([curve.flat() for curve in layout.curves])
        overlapping(ink, ink)  # If too much runs close together, its polygons would take long.
        self.whole = shapely.STRtree(shapely.get_parts(shapely.polygonize([frame, *lines])))
        self.outer = int(shapely.area(shapely.envelope(self.whole.geometries)).argmax())
        self.ink = shapely.STRtree(ink)
        self.free: dict[int, BaseGeometry] = {}

    def place(self, name: str, outline: Points, deadline: Deadline) -> Label:
        deadline.check()
        just_left = _at_longest_side("", outline, 0).centre
        index = int(self.whole.nearest(shapely.Point(just_left.real, just_left.imag)))
        whole = self.whole.geometries[index]
        if index not in self.free:
            within = self.ink.geometries[self.ink.query(whole, "intersects")]
            if len(within) > _MOST_IN_A_FACE:
                raise NoRoomError("the face has too much in it")
            check_time_for(deadline, _SECONDS_TO_CUT_OUT * len(within))
            covered = shapely.union_all(shapely.buffer(within, 1, quad_segs=1))
            self.free[index] = whole.difference(covered)
        room, reach = self.free[index], abs(half_box(name))
        if index == self.outer or whole.interiors:  # The name must show which cycle it is for.
            ring = shapely.LinearRing(as_pairs(outline))
            room = room.intersection(ring.buffer(3.2 * reach * self.font_size, quad_segs=3))
        if room.is_empty:
            room = whole
        tolerance = min(1.0, room.area / room.length / 5)
        (circle,) = shapely.maximum_inscribed_circle([room], tolerance)
        centre = complex(*circle.coords[0])
        label = Label(name, centre, min(self.font_size, 0.95 * circle.length / reach))
        written = shapely.Point(circle.coords[0]).buffer(1.3 * reach * label.font_size, quad_segs=2)
        self.free[index] = self.free[index].difference(written)
        return label
