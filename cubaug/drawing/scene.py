"""A picture before it is written in some format."""

from collections.abc import Sequence
from math import atan2, pi
from typing import NamedTuple

from cubaug.drawing.layout import Layout


class Style(NamedTuple):
    """`role` names the element's class or style, for those who restyle the picture."""

    role: str
    color: str
    width: float = 1.6


class Scene(NamedTuple):
    """The first vertices have `names`."""

    layout: Layout
    title: str
    names: Sequence[str]
    vertices: list[Style]
    edges: list[Style]

    def names_fit_inside(self) -> bool:
        return all(len(name) <= 3 for name in self.names)

    def free_angles(self) -> list[float]:
        """For each name, the middle of the widest gap between the edges at its vertex."""
        points = self.layout.points
        directions: list[list[float]] = [[] for _ in points]
        for route in self.layout.routes:
            for v, w in (route[:2], route[:-3:-1]):
                directions[v].append(
                    atan2(points[w][1] - points[v][1], points[w][0] - points[v][0])
                )
        found = []
        for around in directions[: len(self.names)]:
            angles = sorted(around) or [-pi / 2]
            gaps = zip(angles, [*angles[1:], angles[0] + 2 * pi], strict=True)
            found.append(sum(max(gaps, key=lambda gap: gap[1] - gap[0])) / 2)
        return found
