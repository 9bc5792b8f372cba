"""The bends of a drawing's edges, from what a file says about their ways.

A shape is followed or refused, and never taken for a straight line.
"""

import json
import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import groupby
from math import dist
from typing import Any, Literal, NamedTuple

from subcubic.errors import InputError
from subcubic.graphs.graph import Graph, Point

_POLYLINE_KEYS = ("bends", "bendpoints", "points", "waypoints", "geometry")
_SHAPE_WORD = re.compile(
    r"(?i)(?<![a-z])(?:pos|d|shape|arc|sections|vertices|route|wkt)(?![a-z_])"
    r"|bend|points|path|spline|curv|bezier|geometry|polyline|coord"
)

# Graphviz rounds the points of a straight edge, and clips it at the outlines of its ends.
_STRAIGHT = 0.02
_AT_THE_END = 0.001
# A polyline follows a curve to within this share of its length, and this many of Graphviz's points.
_CLOSE, _CLOSE_IN_POINTS = 0.005, 0.25
_MOST_SEGMENTS = 64
_LARGEST = 1e150  # so that squares stay finite


class Route(NamedTuple):
    """The way of an edge, from its first end to its second.

    A `spline` of Graphviz or a `path` of SVG is a polyline already, and may run in either
    direction; a path starts and ends at its vertices. Of a `curve` we know only that it stays near
    its points. `ports` are offsets from the two ends.
    """

    points: list[Point]
    kind: Literal["polyline", "spline", "path", "curve", "unknown"] = "polyline"
    ports: tuple[Point, Point] = ((0, 0), (0, 0))


def points_in(text: str) -> list[Point] | None:
    """The numbers of a text, in pairs; None if it holds anything else."""
    try:
        numbers = [float(word) for word in re.findall(r"[^\s,;()\[\]!\"]+", text)]
    except ValueError:
        return None
    return None if len(numbers) % 2 else list(zip(numbers[::2], numbers[1::2], strict=True))


def shape_keys(attributes: Mapping[Any, Any]) -> list[str]:
    """Those attributes of an edge that tell of its shape, by their name or by holding points."""

    def is_shape(key: str, value: Any) -> bool:
        text = str(value).lower()
        if text in ("", "[]", "{}", "none", "false", "0", "0.0", "line", "straight"):
            return False
        is_points = re.match(r"\[(?:[\[(] ?-?\d[^\])]*,|\{['\"]x['\"]:)", text)
        return bool(is_points or _SHAPE_WORD.search(key))

    return [key for key, value in attributes.items() if is_shape(str(key), value)]


def route_in(attributes: Mapping[str, Any]) -> Route | None:
    """By the attributes of an edge, as OGDF, Graphviz, OSMnx and the GD Collection call them."""
    given = {key.lower(): attributes[key] for key in shape_keys(attributes)}
    for key in (*_POLYLINE_KEYS, "pos", "path", "d", "controlpoints", "spline"):
        if key not in given:
            continue
        text = given[key] if isinstance(given[key], str) else json.dumps(_as_pairs(given[key]))
        if key == "pos":
            return _graphviz_route(text)
        if key in ("path", "d") and text.lstrip()[:1] in "Mm":
            return _svg_route(text)
        points = points_in(text.removeprefix("LINESTRING"))
        if points is None or key in ("path", "d"):
            break
        is_curve = key not in _POLYLINE_KEYS or re.search("(?i)curv|spline|bezier", str(given))
        return Route(points, "curve" if is_curve else "polyline")
    return Route([], "unknown") if given else None


def _as_pairs(points: Any) -> Any:
    """With [x, y] for each {"x": x, "y": y}. None unless each entry is one number, or two."""
    if not isinstance(points, list):
        return None
    pairs = [[p.get("x"), p.get("y")] if isinstance(p, dict) else p for p in points]
    return pairs if all(len(p) == 2 for p in pairs if isinstance(p, list)) else None


def _svg_route(text: str) -> Route:
    from svg.path import Move, parse_path

    try:
        start, *segments = parse_path(text)
        way = [_pair(start.end)]
        for segment in segments:
            way += _flattened(segment)
    except (ValueError, ArithmeticError, AssertionError, IndexError):
        return Route([], "unknown")
    # The library stops without a word at a letter that it does not know.
    is_whole = re.fullmatch(r"(?i)[-+\d\s,.emlhvcsqta]*", text)
    has_gap = any(isinstance(segment, Move) for segment in segments)
    return Route(way, "path") if is_whole and not has_gap else Route([], "unknown")


def _graphviz_route(text: str) -> Route:
    """A chain of cubic Bézier curves. Before it may stand the tips of arrows: s,x,y and e,x,y."""
    from svg.path import CubicBezier

    tips = {end: points_in(point) or [] for end, point in re.findall(r"\b([se]),(\S+)", text)}
    points = points_in(re.sub(r"\b[se],\S+", "", text))
    if points is None or ";" in text or not all(map(_is_finite, points)):
        return Route([], "unknown")
    if len(points) % 3 != 1 or len(points) < 4:
        return Route(points)  # Graphviz never writes such; a person means a polyline.
    way = [*tips.get("s", ()), points[0]]
    for i in range(0, len(points) - 1, 3):
        a, b, c, d = (complex(*point) for point in points[i : i + 4])
        way += _flattened(CubicBezier(a, b, c, d))
    return Route([*way, *tips.get("e", ())], "spline")


def _pair(z: complex) -> Point:
    return z.real, z.imag


def _flattened(segment: Any) -> list[Point]:
    """The points after its start of a polyline that follows a line, an arc or a Bézier curve."""

    def at(t: float) -> Point:
        return _pair(segment.end if t == 1 else segment.point(t))

    length = sum(dist(at(t / 4), at((t + 1) / 4)) for t in range(4))
    return list(_halved(at, 0, 1, min(_CLOSE_IN_POINTS, _CLOSE * length)))


def _halved(
    at: Callable[[float], Point], low: float, high: float, tolerance: float
) -> Iterator[Point]:
    a, b, step = at(low), at(high), (high - low) / 4
    # Between three samples, a cubic curve strays less than a third further than at them.
    is_close = all(_distance(at(low + i * step), a, b) <= 0.75 * tolerance for i in (1, 2, 3))
    if is_close or high - low <= 1 / _MOST_SEGMENTS:
        yield b
    else:
        yield from _halved(at, low, low + 2 * step, tolerance)
        yield from _halved(at, low + 2 * step, high, tolerance)


def _is_finite(point: Point) -> bool:
    return all(abs(c) < _LARGEST for c in point)


def _distance(p: Point, a: Point, b: Point) -> float:
    dx, dy = b[0] - a[0], b[1] - a[1]
    along = ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy or 1)
    along = min(1.0, max(0.0, along))
    return dist(p, (a[0] + along * dx, a[1] + along * dy))


class _Way:
    """A route between the positions of its ends."""

    def __init__(self, u: int, v: int, route: Route, positions: list[Point]) -> None:
        self.u, self.v, self.kind = u, v, route.kind
        self.a, self.b = a, b = positions[u], positions[v]
        points = list(route.points)
        if points and self._runs_backwards(points[0], points[-1]):
            points.reverse()
        if self.kind == "path" and dist(points[0], a) + dist(points[-1], b) > dist(a, b):
            self.kind = "unknown"  # It is of another edge, or in other coordinates.
        # Some writers list the ends too, and with fewer digits.
        if points and dist(points[0], a) <= _AT_THE_END * dist(a, b):
            del points[0]
        if points and dist(points[-1], b) <= _AT_THE_END * dist(a, b):
            del points[-1]
        (sx, sy), (tx, ty) = route.ports
        whole = a, (a[0] + sx, a[1] + sy), *points, (b[0] + tx, b[1] + ty), b
        self.bends = [point for point, _ in groupby(whole)][1:-1]
        if not all(map(_is_finite, self.bends)):
            self.kind, self.bends = "unknown", []
        self.stray = max((_distance(p, a, b) for p in self.bends), default=0)

    def _runs_backwards(self, first: Point, last: Point) -> bool:
        if self.kind in ("spline", "path"):
            a, b = self.a, self.b
            return dist(first, b) + dist(last, a) < dist(first, a) + dist(last, b)
        return (first, last) == (self.b, self.a)

    def is_wide(self) -> bool:
        return self.kind == "unknown" or self.stray > _STRAIGHT * dist(self.a, self.b)

    def is_straight(self, obstacles: list[Point]) -> bool:
        """It strays from its chord no more than rounding does, and less far than any obstacle."""
        if self.is_wide() or not self.stray:
            return not self.is_wide()
        a, b = self.a, self.b
        low = bisect_left(obstacles, min(a[0], b[0]) - self.stray, key=lambda p: p[0])
        high = bisect_right(obstacles, max(a[0], b[0]) + self.stray, key=lambda p: p[0])
        return all(p in (a, b) or _distance(p, a, b) > self.stray for p in obstacles[low:high])


def bends_of(
    graph: Graph,
    positions: list[Point],
    routes: dict[int, Route],
    other_directions: list[tuple[int, int, Route]],
) -> list[list[Point]] | None:
    """Those of each edge; None if all edges are straight. Raises for a way that cannot be followed.

    An edge that was listed in both directions has a second route, which must agree with the first.
    """
    if not routes and not other_directions:
        return None
    ways = [_Way(u, v, routes.get(e, Route([])), positions) for e, (u, v) in enumerate(graph.edges)]
    obstacles = sorted(positions + [p for way in ways if way.is_wide() for p in way.bends])
    count = Counter(map(frozenset, graph.edges))

    def bends(way: _Way) -> list[Point]:
        # Parallel edges keep the least bend, as it is all that parts them.
        keeps_any = way.bends and count[frozenset((way.u, way.v))] > 1
        if not keeps_any and way.is_straight(obstacles):
            return []
        if way.kind in ("curve", "unknown"):
            raise InputError(
                f"the edge {graph.name(way.u)}-{graph.name(way.v)} is a curve of a kind that "
                "cubaug does not follow; draw it as a polyline"
            )
        return way.bends

    found = list(map(bends, ways))
    drawn = {(way.u, way.v, *points) for way, points in zip(ways, found, strict=True)}
    for u, v, route in other_directions:
        if (v, u, *reversed(bends(_Way(u, v, route, positions)))) not in drawn:
            raise InputError(
                f"the edge {graph.name(u)}-{graph.name(v)} is listed in both directions, each "
                "on a way of its own; keep one, or make the graph undirected for a double edge"
            )
    return found if any(found) else None
