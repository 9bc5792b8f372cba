"""Writes a picture as SVG. Names are text, and nothing is interactive or external."""

from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape, quoteattr

from cubaug.drawing.scene import CLOSED, MARK, NEW
from cubaug.drawing.writing.labels import Label
from cubaug.drawing.writing.sheet import Sheet
from cubaug.geometry.curves import Curve

_USUAL_WIDTH = 900
_THINNEST_LINE = 0.75  # in pixels on the screen


def render(sheet: Sheet) -> str:
    width, height = sheet.size.real, sheet.size.imag
    writer = _Writer(sheet)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}" '
        f'{_shown_size(sheet)} role="img">',
        f"<title>{escape(sheet.subject.title)}</title>",
        '<rect x="-1%" y="-1%" width="102%" height="102%" fill="white"/>',
        *writer.shades(),
        '<g fill="none" stroke-linecap="round" stroke-linejoin="round">',
        *writer.marks(),
        *writer.closed_corners(),
        *writer.edges(),
        "</g>",
        *writer.vertices(),
        '<g font-family="Helvetica, Arial, sans-serif">',
        *writer.texts(),
        "</g>",
        "</svg>",
    ]
    return "\n".join(lines) + "\n"


def _shown_size(sheet: Sheet) -> str:
    width, height = sheet.size.real, sheet.size.imag
    if (asked := sheet.wishes.width) is not None:
        number, unit = asked
        return f'width="{number:g}{unit}" height="{number * height / width:.5g}{unit}"'
    shrink = min(1, _USUAL_WIDTH / max(width, height))
    shrink = max(shrink, _THINNEST_LINE / (NEW.width * sheet.boldness))
    return f'width="{shrink * width:.0f}" height="{shrink * height:.0f}"'


class _Writer:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.subject, self.layout = sheet, sheet.subject, sheet.layout

    def _at(self, point: complex) -> tuple[str, str]:
        places = self.sheet.decimals
        x, y = point.real - self.sheet.low.real, self.sheet.high.imag - point.imag
        return f"{x:.{places}f}", f"{y:.{places}f}"

    def _list(self, points: Sequence[complex]) -> str:
        return " ".join(",".join(self._at(point)) for point in points)

    def _path(self, curves: Sequence[Curve]) -> str:
        steps = [f"M {self._list([curves[0].points[0]])}"]
        for curve in curves:
            command = "C" if curve.smooth else "L"
            steps += [f"{command} {self._list(piece)}" for piece in curve.pieces()]
        return " ".join(steps)

    def shades(self) -> Iterator[str]:
        size = self.sheet.size
        for shade in self.sheet.shades:
            path = self._path([self.layout.leaving_by(h) for h in shade.cycle]) + " Z"
            if shade.outside:
                path += f" M 0,0 H {size.real:.0f} V {size.imag:.0f} H 0 Z"
            yield (
                f'<path d="{path}" class="face {shade.tint.role}" '
                f'data-name={quoteattr(shade.label.text)} fill="{shade.tint.color}" '
                f'fill-opacity="{shade.opacity:.3g}" fill-rule="evenodd"/>'
            )

    def marks(self) -> Iterator[str]:
        width = MARK.width * self.sheet.boldness
        look = f'class="{MARK.role}" stroke="{MARK.color}"'
        for e in self.subject.marked_edges:
            path = self._path([self.layout.curves[e]])
            yield f'<path d="{path}" {look} stroke-width="{width:.3g}"/>'
        for v in self.subject.marked_vertices:
            (x, y), radius = self._at(self.layout.points[v]), self.sheet.radii[v] + width / 2
            yield (
                f'<ellipse cx="{x}" cy="{y}" rx="{radius:.1f}" ry="{radius:.1f}" '
                f'class="{MARK.role}" fill="{MARK.color}"/>'
            )

    def closed_corners(self) -> Iterator[str]:
        width = CLOSED.width * self.sheet.boldness
        look = f'class="{CLOSED.role}" stroke="{CLOSED.color}" stroke-width="{width:.3g}"'
        for arc in self.sheet.closed_corners:
            yield f'<polyline points="{self._list(arc.tolist())}" {look} stroke-linecap="butt"/>'

    def edges(self) -> Iterator[str]:
        for curve, style in zip(self.layout.curves, self.subject.edges, strict=True):
            width = round(style.width * self.sheet.boldness, 2)
            look = f'class="edge {style.role}" stroke="{style.color}" stroke-width="{width:g}"'
            if curve.smooth:
                yield f'<path d="{self._path([curve])}" {look}/>'
            elif len(curve.points) > 2:
                yield f'<polyline points="{self._list(curve.points.tolist())}" {look}/>'
            else:
                (x1, y1), (x2, y2) = map(self._at, curve.points.tolist())
                yield f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" {look}/>'

    def vertices(self) -> Iterator[str]:
        for v, style in enumerate(self.subject.vertices):
            x, y = self._at(self.layout.points[v])
            look = f'class="vertex {style.role}" fill="{style.color}"'
            yield f'<circle cx="{x}" cy="{y}" r="{self.sheet.radii[v]:.3g}" {look}/>'

    def texts(self) -> Iterator[str]:
        for name in self.sheet.names:
            yield self._text(name, f'class="name" fill="{"black" if name.direction else "white"}"')
        for shade in self.sheet.named_shades():
            look = f'class="face-name" data-name={quoteattr(shade.label.text)} '
            look += f'fill="{shade.tint.color}" font-style="italic"'
            yield self._text(shade.label, look)
        if self.sheet.caption:
            yield self._text(self.sheet.caption, 'class="caption" fill="dimgray"')

    def _text(self, label: Label, look: str) -> str:
        """Anchored on the side of its vertex, as its true width depends on the reader's font."""
        low, high = label.corners()
        side = round(label.direction.real)
        anchor, start = {1: ("start", low), 0: ("middle", label.centre), -1: ("end", high)}[side]
        x, y = self._at(complex(start.real, label.centre.imag - 0.35 * label.font_size))
        return (
            f'<text x="{x}" y="{y}" font-size="{label.font_size:.3g}" text-anchor="{anchor}" '
            f"{look}>{escape(label.text)}</text>"
        )
