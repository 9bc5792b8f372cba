"""Whether the edges of a drawing are as good as straight. Only then do positions tell the faces."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from math import dist

from subcubic.graph import Point

Route = tuple[int, int, list[Point]]
"""The ends of an edge, and the points that a file gives for its way."""

# Graphviz rounds the points of a straight edge, and clips it at the outlines of its ends.
_SHARE_OF_LENGTH = 0.02

ROUTE_KEYS = ("bends", "controlpoints", "geometry", "points", "pos", "spline")
FAR_OFF = "1e999 1e999"  # stands for a curve that has no points


def points_in(text: str) -> list[Point]:
    """The numbers of a text, in pairs. What cannot be understood counts as far off."""
    numbers = list(map(float, re.findall(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", text)))
    if len(numbers) % 2 or (not numbers and text.strip("[]() \t\n")):
        return points_in(FAR_OFF)
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def _distance(p: Point, a: Point, b: Point) -> float:
    dx, dy = b[0] - a[0], b[1] - a[1]
    along = ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy or 1)
    along = min(1.0, max(0.0, along))
    return dist(p, (a[0] + along * dx, a[1] + along * dy))


def first_bent(positions: Sequence[Point], routes: list[Route]) -> Route | None:
    """One that strays from its chord by more than rounding does, or as far as some vertex lies."""
    order = sorted(positions)
    for route in routes:
        a, b, points = positions[route[0]], positions[route[1]], route[2]
        strays = [_distance(p, a, b) for p in points]
        if not all(x <= _SHARE_OF_LENGTH * dist(a, b) for x in strays):
            return route
        if stray := max(strays, default=0):
            low = bisect_left(order, min(a[0], b[0]) - stray, key=lambda p: p[0])
            high = bisect_right(order, max(a[0], b[0]) + stray, key=lambda p: p[0])
            if any(p not in (a, b) and _distance(p, a, b) <= stray for p in order[low:high]):
                return route
    return None
