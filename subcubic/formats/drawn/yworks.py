"""The elements by which yEd and yFiles put a drawing into GraphML. Their y axis points down."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from subcubic.formats.bends import Route, points_in
from subcubic.formats.drawn.looks import Look
from subcubic.graphs.graph import Point

_CURVE = re.compile("(Bezier|QuadCurve|Spline)Edge|(?:Arc|Bridge)Edge|Arc$")


def tag_of(element: Element) -> str:
    """Without its namespace."""
    return element.tag.rpartition("}")[2]


def elements(holder: Element) -> Iterator[tuple[str, Element]]:
    return ((tag_of(x), x) for x in holder.iter() if "yworks" in x.tag)


def _numbers(element: Element, *keys: str) -> list[float]:
    """NaN for what is no number, so that it is never followed."""
    values = (element.get(key) or element.get(key.capitalize()) or "0" for key in keys)
    return [(points_in(value + " 0") or [(float("nan"), 0)])[0][0] for value in values]


def box(data: Element) -> tuple[Point, Point] | None:
    """The centre and the size of a node."""
    for tag, element in elements(data):
        if tag == "Geometry" or (tag == "RectD" and element in data):
            x, y, width, height = _numbers(element, "x", "y", "width", "height")
            return (x + width / 2, -y - height / 2), (width, height)
    return None


def label(data: Element) -> str:
    labels = (x for tag, x in elements(data) if tag in ("NodeLabel", "Label", "Label.Text"))
    return next(filter(None, ((x.get("Text") or x.text or "").strip() for x in labels)), "")


def has_curves(holder: Element) -> bool:
    return any(_CURVE.match(tag) for tag, _ in elements(holder))


def route(edge: Element) -> Route:
    found = Route([])
    for tag, element in elements(edge):
        if tag == "Point":
            x, y = _numbers(element, "x", "y")
            found.points.append((x, -y))
        elif tag == "Bend" and (points := points_in(element.get("Location", ""))):
            found.points.append((points[0][0], -points[0][1]))
        elif tag == "Path":
            sx, sy, tx, ty = _numbers(element, "sx", "sy", "tx", "ty")
            found = found._replace(ports=((sx, -sy), (tx, -ty)))
        elif (curve := _CURVE.match(tag)) or tag == "Bend":
            found = found._replace(kind="curve" if curve and curve[1] else "unknown")
    return found


def port(holder: Element, size: Point) -> Point:
    """Its offset from the centre of its node; NaN if we cannot tell."""
    for tag, element in elements(holder):
        place = points_in(f"{element.get('Ratio', '.5 .5')} {element.get('Offset', '0 0')}")
        if tag == "FreeNodePortLocationModelParameter" and place and len(place) == 2:
            (across, down), (x, y) = place
            return (across - 0.5) * size[0] + x, (0.5 - down) * size[1] - y
        member = element.get("Member", "")
        if "Parameter" in tag or ("Location" in member and "Center" not in member):
            return float("nan"), 0
    return 0, 0


def shape_node(centre: Point, name: str, look: Look) -> str:
    size = look.diameter
    left, top = (c - size / 2 for c in centre)
    text = escape(name, {"\r": "&#13;"})
    label = "" if look.is_new else f"<y:NodeLabel>{text}</y:NodeLabel>"
    return (
        f'<y:ShapeNode><y:Geometry x="{left}" y="{top}" width="{size}" height="{size}"/>'
        f'<y:Fill color="{look.fill}"/><y:BorderStyle color="{look.color}"/>{label}'
        '<y:Shape type="ellipse"/></y:ShapeNode>'
    )


def polyline_edge(bends: list[Point], look: Look) -> str:
    points = "".join(f'<y:Point x="{x}" y="{y}"/>' for x, y in bends)
    return (
        f'<y:PolyLineEdge><y:Path sx="0" sy="0" tx="0" ty="0">{points}</y:Path>'
        f'<y:LineStyle color="{look.color}" type="line" width="1.0"/>'
        '<y:Arrows source="none" target="none"/></y:PolyLineEdge>'
    )
