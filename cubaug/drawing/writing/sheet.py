"""Gives a scene its measures, which SVG and TikZ share. They are in pixels at full size."""

from typing import NamedTuple

import numpy as np
import shapely

from cubaug.drawing.lines.room import least_gap, room_at_vertices
from cubaug.drawing.lines.wires import Wires
from cubaug.drawing.scene import NEW, Scene, Subject
from cubaug.drawing.writing.faces import Shade, shades
from cubaug.drawing.writing.labels import Label, beside, boxes, half_box
from cubaug.geometry.layout import Layout
from cubaug.geometry.points import Points, Reals, corners, line_shapes, point_shapes

FONT_SIZE = 11
_FACE_FONT_SIZE = 16
_SMALLEST_CAPTION = 7
_MARGIN = 10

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


class Sheet(NamedTuple):
    """The picture lies between 0 and `size`. Every line is `boldness` times its usual width."""

    subject: Subject
    layout: Layout
    size: complex
    boldness: float
    radii: list[float]
    names: list[Label]
    shades: list[Shade]
    caption: Label | None
    labelled: bool
    decimals: int

    def named_shades(self) -> list[Shade]:
        """Those whose names are written."""
        return [shade for shade in self.shades if self.labelled and shade.label.text]

    def is_crowded(self) -> bool:
        """Whether its lines run together unless one zooms in."""
        longest = max(self.size.real, self.size.imag)
        return longest / (NEW.width * self.boldness) > _LINES_ON_A_SCREEN


def measure(scene: Scene, labels: bool) -> Sheet:
    """Names stand within their disks if all are short, and else beside them."""
    subject, given = scene.subject, scene.subject.given
    texts = [given.name(v) for v in range(given.n)] if labels else []
    centre, half_size = scene.layout.centre_and_size()
    unit = scene.layout.moved(1, -centre).moved(1 / half_size)
    wires = Wires.along(unit.points, subject.graph.ends, [c.flat() for c in unit.curves])
    room = room_at_vertices(wires)
    # Numbers have four digits and more only in a picture that one must zoom into anyway.
    all_short = all(len(text) <= 3 or text == str(v) for v, text in enumerate(texts))
    scale = _scale(scene, room, 0 if all_short else _room_for_name(texts))
    layout, room = unit.moved(scale), room * scale
    boldness = _boldness(2 * scale, room)

    disk = _disk(texts, room) if all_short else None
    radii = _radii(room, given.n, disk, boldness)
    widest_radius = max(radii, default=_DOT)
    disks = shapely.buffer(point_shapes(layout.points), radii, quad_segs=2)
    ink = np.concatenate((disks, line_shapes([curve.flat() for curve in layout.curves])))
    if disk is None:
        names = beside(texts, layout.points, widest_radius + 2.5, FONT_SIZE, ink)
        ink = np.concatenate((ink, boxes(*_corners_of(names))))
    else:
        font_size = min(FONT_SIZE, 0.9 * widest_radius / _half_width(texts))
        names = [Label(text, layout.points[v], font_size) for v, text in enumerate(texts)]
    shaded = shades(subject.faces, layout, ink, _FACE_FONT_SIZE * boldness)

    written = _corners_of(names + [shade.label for shade in shaded])
    low, high = corners(np.concatenate((layout.ink(), *written)))
    margin = (widest_radius + _MARGIN * boldness) * (1 + 1j)
    low, high = low - margin, high + margin
    caption = None
    if subject.caption:
        caption = _caption(subject.caption, (high - low).real)
        low -= 2j * caption.font_size
        high = complex(max(high.real, low.real + 2 * caption.centre.real), high.imag)

    def shifted(label: Label) -> Label:
        return label._replace(centre=label.centre - low)

    return Sheet(
        subject,
        layout.moved(1, -low),
        high - low,
        boldness,
        radii,
        [shifted(name) for name in names],
        [shade._replace(label=shifted(shade.label)) for shade in shaded],
        caption,
        labels,
        _decimals(scale * least_gap(wires)),
    )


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


def _caption(text: str, width: float) -> Label:
    """In the lower left corner, and as wide as the picture if it can then be read."""
    reach = half_box(text) + 0.5 + 0.5j
    font_size = max(_SMALLEST_CAPTION, width / (2 * reach.real))
    return Label(text, reach * font_size, font_size)


def _decimals(least_gap: float) -> int:
    """So many that rounding makes nothing cross."""
    return int(np.clip(np.ceil(-np.log10(least_gap / 30 + 1e-12)), 2, 10))


def _corners_of(labels: list[Label]) -> tuple[Points, Points]:
    both = np.array([label.corners() for label in labels], dtype=np.complex128).reshape(-1, 2)
    return both[:, 0], both[:, 1]
