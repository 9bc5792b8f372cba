"""Gives a scene its measures, which SVG and TikZ share. They are in pixels at full size."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from cubaug.drawing.lines.room import room_and_least_gap, to_nearest
from cubaug.drawing.lines.wires import Wires
from cubaug.drawing.scene import MARK, NEW, Scene, Subject
from cubaug.drawing.writing.closed import arcs
from cubaug.drawing.writing.faces import Shade, shades
from cubaug.drawing.writing.labels import Label, beside, half_box
from cubaug.drawing.writing.tex import roughly_shown
from cubaug.drawing.writing.wishes import PIXELS_IN_CM, WIDEST, Wishes
from cubaug.geometry.layout import Layout
from cubaug.geometry.nearby import boxes_around
from cubaug.geometry.points import Points, Reals, corners, ink_shapes, point_shapes
from subcubic.question import Deadline

FONT_SIZE = 11
_FACE_FONT_SIZE = 16
_SMALLEST_CAPTION = 7
_MARGIN = 10
_LONGEST_NAME = 200

# Radii: a new vertex, a given one with its name beside it, and one with its name within it.
_DOT, _GIVEN_DOT = 4.0, 4.5
_DISK, _WIDE_DISK = 9.0, 10.5

# The room that a vertex should have: its distance to the next vertex or edge.
_ROOM, _ROOM_AMONG_FEW = 30, 44
_ROOM_IN_PLACE, _ROOM_OF_NEW = 24, 15
_LEAST_FOR_NAME, _MOST_FOR_NAME = 24, 70  # more, if the name stands beside it
_FEW = 30  # vertices

_LINES_IN_ROOM = 9  # A line is at most this part of the usual room.
_LINES_ACROSS = 600  # A picture is at most this many lines wide, if its details allow that.
_MOST_LINES_ACROSS = 8000
_LINES_ON_A_SCREEN = 2500
_MOST_PIXELS = 200_000  # across; viewers and TeX compute with few digits

# For a given width.
_TRIES_FOR_WIDTH = 5
_LEAST_OF_WIDTH = 0.3  # the drawing's share, however long the names are
_TALLEST = 4  # times the width, unless the picture is taller at its usual scale
_LEAST_ROOM = 6


class Sheet(NamedTuple):
    """The picture lies between the corners `low` and `high`.

    Its `scale` is the number of pixels for a length of 1 in the unit square. Every line is
    `boldness` times its usual width.
    """

    subject: Subject
    wishes: Wishes
    scale: float
    layout: Layout
    low: complex
    high: complex
    boldness: float
    decimals: int
    radii: list[float]
    names: list[Label]
    shades: list[Shade]
    closed_corners: list[Points]
    caption: Label | None = None

    @property
    def size(self) -> complex:
        return self.high - self.low

    def named_shades(self) -> list[Shade]:
        """Those whose names are written."""
        return [shade for shade in self.shades if self.wishes.labels and shade.label.text]


def measure(scene: Scene, wishes: Wishes, deadline: Deadline) -> tuple[Sheet, list[str]]:
    """The sheet, and notes on where it falls short."""
    measurer = _Measurer(scene, wishes, deadline)
    scale = measurer.usual_scale()
    if wishes.width is None:
        sheet = measurer.at_scale(scale)
    else:
        sheet = measurer.fitted(wishes.width.centimetres * PIXELS_IN_CM, scale)
    sheet = _with_caption(sheet)
    return sheet, list(_shortcomings(sheet, measurer.room))


class _Measurer:
    """What is the same at every scale. Its lengths are those of the `unit` layout."""

    def __init__(self, scene: Scene, wishes: Wishes, deadline: Deadline) -> None:
        self.scene, self.wishes, self.deadline = scene, wishes, deadline
        given = scene.subject.given
        self.texts = [_cut(given.name(v)) for v in range(given.n)] if wishes.labels else []
        # Numbers have four digits and more only in a picture that one must zoom into anyway.
        self.all_short = all(len(text) <= 3 or text == str(v) for v, text in enumerate(self.texts))
        if wishes.tex_labels:  # Its size is only guessed, so it cannot stand within a disk.
            self.texts, self.all_short = list(map(roughly_shown, self.texts)), not self.texts
        self.unit = scene.layout.in_unit_square()
        self.lines = [curve.flat() for curve in self.unit.curves]
        wires = Wires.along(self.unit.points, scene.subject.graph.ends, self.lines)
        self.room, self.least_gap = room_and_least_gap(wires)
        self.corners = np.array(corners(wires.points))

    def usual_scale(self) -> float:
        for_name = 0 if self.all_short else _room_for_name(self.texts)
        return min(_scale(self.scene, self.room, for_name), _MOST_PIXELS / 2)

    def at_scale(self, scale: float) -> Sheet:
        """Names stand within their disks if all are short, and else beside them."""
        subject, texts, is_free = self.scene.subject, self.texts, self.wishes.width is None
        layout, room = self.unit.moved(scale), self.room * scale
        points = layout.points
        boldness = _boldness(2 * scale, room) if is_free else 1
        # Only at the usual scale is there sure to be room between two disks.
        disk = _disk(texts, room if is_free else room / 2) if self.all_short else None
        radii = _radii(room, subject.given.n, disk, boldness)
        widest_radius = max(radii, default=_DOT)
        disks = shapely.buffer(point_shapes(points), radii, quad_segs=2)
        closed = arcs(subject, layout, radii, boldness)
        ink = np.concatenate((disks, ink_shapes([line * scale for line in self.lines] + closed)))
        if disk is None:
            names = beside(texts, points, widest_radius + 2.5, FONT_SIZE, ink, self.deadline)
        else:
            font_size = min(FONT_SIZE, 0.9 * widest_radius / _half_width(texts))
            names = [Label(text, points[v], font_size) for v, text in enumerate(texts)]
        shaded = []
        if subject.faces:
            if disk is None:
                ink = np.concatenate((ink, boxes_around(_corners_of(names).T, 0)))
            font_size = _FACE_FONT_SIZE * boldness if is_free else FONT_SIZE
            shaded = shades(subject.faces, layout, ink, font_size, self.deadline)
        if subject.panels > 1:  # An outer face would cover the other panels.
            shaded = [shade.only_named() if shade.outside else shade for shade in shaded]

        texts_corners = _corners_of(names + [shade.label for shade in shaded]).ravel()
        if is_free:
            around_ink = around_texts = widest_radius + _MARGIN * boldness
        else:  # The width is dear, but a shaded outer face must show all around.
            around_texts = _MARGIN / 3 if any(shade.outside for shade in shaded) else 1
            around_ink = widest_radius + MARK.width / 2 + around_texts
        low, high = corners(
            np.r_[_widened(self.corners * scale, around_ink), _widened(texts_corners, around_texts)]
        )
        return Sheet(
            subject,
            self.wishes,
            scale,
            layout,
            low,
            high,
            boldness,
            _decimals(scale * self.least_gap),
            radii,
            names,
            shaded,
            closed,
        )

    def fitted(self, width: float, usual_scale: float) -> Sheet:
        """Names and margins do not grow with the scale, so a few tries find it.

        The result is wider only if those take too much. An upright line gets space at its sides.
        """
        extent = self.corners[1] - self.corners[0] + 1e-9 * (1 + 1j)
        tallest = min(max(_TALLEST * width, usual_scale * extent.imag), WIDEST * PIXELS_IN_CM)
        most = min(width / extent.real, tallest / extent.imag)
        least = min(most, _LEAST_OF_WIDTH * width / extent.real)
        scale = float(np.clip((width - 3 * _MARGIN) / extent.real, least, most))
        for _ in range(_TRIES_FOR_WIDTH):
            sheet = self.at_scale(scale)
            spare = width - sheet.size.real
            scale = float(np.clip(scale + spare / extent.real, least, most))
            if abs(spare) < 0.5 or scale == sheet.scale:
                break
        space = max(spare, 0) / 2
        return sheet._replace(low=sheet.low - space, high=sheet.high + space)


def _cut(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…"


def _with_caption(sheet: Sheet) -> Sheet:
    """It stands below the picture, and is as wide as that if it can then be read."""
    if not (text := sheet.subject.caption):
        return sheet
    smallest = _SMALLEST_CAPTION if sheet.wishes.width is None else 0
    reach = half_box(text) + 0.5 + 0.5j
    font_size = max(smallest, sheet.size.real / (2 * reach.real))
    low = sheet.low - 2j * font_size
    high = complex(low.real + 2 * reach.real * font_size, sheet.high.imag)
    return sheet._replace(
        low=low, high=high, caption=Label(text, low + reach * font_size, font_size)
    )


def _shortcomings(sheet: Sheet, room: Reals) -> Iterator[str]:
    width, size = sheet.wishes.width, sheet.size
    if width is None:
        line = NEW.width * sheet.boldness
        if to_nearest(sheet.layout.points).min(initial=np.inf) < line / 10:
            yield "the picture has details too fine to be seen: some vertices cover each other"
        elif max(size.real, size.imag) / line > _LINES_ON_A_SCREEN:
            yield "the picture has details too fine for a page or a screen, so zoom in"
    elif size.real > 1.1 * width.centimetres * PIXELS_IN_CM:
        yield "the names do not fit into this width, so all is smaller than usual"
    elif len(room) > 1 and sheet.scale * np.median(room) < _LEAST_ROOM:
        yield "at this width, the vertices run together"


def _widened(points: Points, margin: float) -> Points:
    return np.concatenate((points - margin * (1 + 1j), points + margin * (1 + 1j)))


def _scale(scene: Scene, room: Reals, for_name: float) -> float:
    """Enough pixels for each vertex, though a few tight places must not dwarf all the rest."""
    if not len(room):
        return 1
    few = len(room) <= _FEW
    if not scene.in_place:
        needs = ((_ROOM_AMONG_FEW if few else _ROOM) + for_name) / room
        return float(min(needs.max(), 6 * np.median(needs)))
    given = scene.subject.given.n
    needs = (_ROOM_IN_PLACE + for_name) / room[:given]
    usual = float(np.median(needs))
    for_all = (_ROOM_OF_NEW / room[given:]).max(initial=needs.max())
    for_disks = (_WIDE_DISK + 2.5) / room[:given].min()
    least = (1.6 if few else 1.3) * usual
    scale = float(max(least, min(for_all, 1.6 * usual)))
    return max(scale, float(for_disks)) if for_disks < 1.3 * scale else scale


def _room_for_name(texts: list[str]) -> float:
    """Among many vertices, the rare name that covers an edge is better than small print for all."""
    width = 2 * _half_width(texts) * FONT_SIZE if len(texts) <= _FEW else 0
    return float(np.clip(width, _LEAST_FOR_NAME, _MOST_FOR_NAME))


def _boldness(width: float, room: Reals) -> float:
    """Lines grow with a large picture, as far as the room between them allows."""
    lines_across = width / NEW.width
    boldest = np.median(room) / _LINES_IN_ROOM / NEW.width if len(room) else 1
    wanted = min(lines_across / _LINES_ACROSS, boldest)
    return float(max(1, wanted, lines_across / _MOST_LINES_ACROSS))


def _half_width(texts: list[str]) -> float:
    """Of the widest, in font sizes."""
    return max(0.1, *(half_box(text).real for text in texts))


def _disk(texts: list[str], room: Reals) -> float | None:
    """The radius of disks around the names; None if one would cover an edge that passes by."""
    if not texts:
        return None
    radius = _WIDE_DISK if _half_width(texts) > 0.75 else _DISK
    return radius if room[: len(texts)].min() > radius + 2 else None


def _radii(room: Reals, given: int, disk: float | None, boldness: float) -> list[float]:
    """Dots shrink in a tight place. Disks do not."""
    growth = boldness**0.7
    usual = growth * np.where(np.arange(len(room)) < given, _GIVEN_DOT, _DOT)
    radii = np.clip(0.4 * room, usual / 2, usual)
    if disk is not None:
        radii[:given] = max(disk, growth * _DOT)
    return list(radii.tolist())


def _decimals(least_gap: float) -> int:
    """So many that rounding makes nothing cross."""
    return int(np.clip(np.ceil(-np.log10(least_gap / 30 + 1e-12)), 2, 10))


def _corners_of(labels: list[Label]) -> Points:
    return np.array([label.corners() for label in labels], dtype=np.complex128).reshape(-1, 2)
