"""Writes a scene as SVG. Names are text, and nothing is interactive or external."""

from math import cos, sin
from typing import NamedTuple
from xml.sax.saxutils import escape

from cubaug.drawing.scene import Scene
from subcubic.graph import Point

_MARGIN = 18
_FONT_SIZE = 11
_LONGEST_NAME = 40


def render(scene: Scene) -> str:
    """Names stand within their disks if all are short, and else beside them."""
    layout, title, names, vertices, edges = scene
    inside = scene.names_fit_inside()
    radius = (10.5 if any(len(name) > 2 for name in names) else 9) if inside else 4.5
    unit = (44 if len(vertices) <= 30 else 30) + (0 if inside else 24)
    points = [(unit * x, -unit * y) for x, y in layout.points]
    labels = [] if inside else _labels_beside(points, scene)
    extent = points + [corner for label in labels for corner in label.box()] or [(0.0, 0.0)]
    left, top = (min(p[axis] for p in extent) - _MARGIN for axis in (0, 1))
    width, height = (max(p[i] for p in extent) + _MARGIN - low for i, low in enumerate((left, top)))

    def at(point: Point) -> tuple[str, str]:
        return f"{point[0] - left:.2f}", f"{point[1] - top:.2f}"

    shrink = min(1, 900 / max(width, height))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}" '
        f'width="{shrink * width:.0f}" height="{shrink * height:.0f}" role="img">',
        f"<title>{escape(title)}</title>",
        '<rect width="100%" height="100%" fill="white"/>',
        '<g fill="none" stroke-linecap="round" stroke-linejoin="round">',
    ]
    for route, (role, color, stroke) in zip(layout.routes, edges, strict=True):
        look = f'class="edge {role}" stroke="{color}" stroke-width="{stroke}"'
        spots = [at(points[i]) for i in route]
        if len(route) == 2:
            (x1, y1), (x2, y2) = spots
            lines.append(f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" {look}/>')
        else:
            lines.append(f'<polyline points="{" ".join(map(",".join, spots))}" {look}/>')
    lines.append("</g>")
    for v, (role, color, _) in enumerate(vertices):
        x, y = at(points[v])
        size = radius if v < len(names) else 4
        lines.append(f'<circle cx="{x}" cy="{y}" r="{size}" class="vertex {role}" fill="{color}"/>')
    lines.append(f'<g font-family="Helvetica, Arial, sans-serif" font-size="{_FONT_SIZE}">')
    for v, name in enumerate(names):
        place, anchor = (points[v], "middle") if inside else labels[v][:2]
        x, y = at((place[0], place[1] + 0.35 * _FONT_SIZE))
        look = f'text-anchor="{anchor}" fill="{"white" if inside else "black"}"'
        lines.append(f'<text x="{x}" y="{y}" {look}>{escape(name)}</text>')
    return "\n".join([*lines, "</g>", "</svg>", ""])


class _Label(NamedTuple):
    place: Point
    anchor: str
    length: int

    def box(self) -> list[Point]:
        (x, y), width = self.place, 0.62 * _FONT_SIZE * min(self.length, _LONGEST_NAME)
        start = x - width * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]
        return [(start, y), (start + width, y)]


def _labels_beside(points: list[Point], scene: Scene) -> list[_Label]:
    labels = []
    for (x, y), angle, name in zip(points, scene.free_angles(), scene.names, strict=False):
        anchor = "start" if cos(angle) > 0.35 else "end" if cos(angle) < -0.35 else "middle"
        labels.append(_Label((x + 8 * cos(angle), y - 13 * sin(angle)), anchor, len(name)))
    return labels
