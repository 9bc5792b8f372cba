"""The embedding of a drawing, by one sweep in exact arithmetic.

Each bend is taken for a vertex of degree 2, so the sweep sees straight segments only.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cmp_to_key, partial
from itertools import pairwise
from math import lcm

from subcubic.embedding.rotations import Walks, same_rotation
from subcubic.errors import InputError
from subcubic.graphs.graph import Corner, Graph, Point
from subcubic.graphs.traversal import components
from subcubic.question import Deadline


def embed_drawing(graph: Graph, deadline: Deadline | None = None) -> tuple[Graph, Corner | None]:
    """The graph with the rotation and nesting of its positions, and a corner of the outer face.

    The y axis points up. Raises InputError, naming the place, if the drawing is not plane.
    This is Shamos and Hoey's sweep, which takes O(n log n) comparisons.
    """
    deadline = deadline or Deadline()
    deadline.check()
    straight, edge_of = straightened(graph)
    sweep = _Sweep(graph, straight, edge_of)
    component, _ = components(straight)

    def corner(v: int, segment: int | None) -> Corner:
        """The corner that the same side of the segment's edge leads to."""
        if segment is None:
            return v, None
        e = edge_of[segment]
        first, second = graph.ends[2 * e : 2 * e + 2]
        return (first if straight.ends[2 * segment] == v else second), e

    started: set[int] = set()
    rotation: list[list[int]] = [[] for _ in range(graph.n)]
    same_face: list[tuple[Corner, Corner]] = []
    outer: Corner | None = None
    for v in sweep.order:
        deadline.check()
        below, ending, starting = sweep.advance(v)
        if v < graph.n:
            rotation[v] = [edge_of[segment] for segment in ending + starting[::-1]]
        if component[v] not in started:
            started.add(component[v])
            outside = corner(v, starting[0] if starting else None)
            outer = outer or outside
            around = outer if below is None else corner(sweep.right[below], below)
            same_face.append((outside, around))
    drawn = replace(graph, rotation=rotation)
    walks = Walks(drawn)
    drawn.shared_faces = walks.shared(map(walks.faces(same_face).find, range(walks.count)))
    return drawn, outer


def straightened(graph: Graph) -> tuple[Graph, Sequence[int]]:
    """The drawing with a new vertex at each bend, and the edge that each segment is part of.

    The segments come edge by edge, in the direction of their edge.
    """
    assert graph.positions is not None
    if graph.bends is None:
        return graph, range(graph.m)
    points = list(graph.positions)
    segments: list[tuple[int, int]] = []
    edge_of: list[int] = []
    for e, (u, v) in enumerate(graph.edges):
        bends = graph.polyline(e)[1:-1]
        segments += pairwise((u, *range(len(points), len(points) + len(bends)), v))
        edge_of += [e] * (len(bends) + 1)
        points += bends
    return replace(Graph.from_edges(len(points), segments), positions=points), edge_of


def faithful_drawing(
    graph: Graph, deadline: Deadline | None = None
) -> tuple[Graph, Corner | None] | None:
    """As `embed_drawing`; None unless there are positions, plane and true to any rotation."""
    if graph.positions is None:
        return None
    try:
        drawn, outer = embed_drawing(graph, deadline)
    except InputError:
        return None
    return (drawn, outer) if graph.rotation is None or same_rotation(graph, drawn) else None


def _integer_points(positions: Sequence[Point]) -> list[tuple[int, int]]:
    # Through the decimal text: three points typed on one line then lie on it exactly.
    exact = [Decimal(repr(c)).as_integer_ratio() for point in positions for c in point]
    scale = lcm(*{denominator for _, denominator in exact})
    whole = [numerator * (scale // denominator) for numerator, denominator in exact]
    return list(zip(whole[::2], whole[1::2], strict=True))


class _Sweep:
    """The segments that a line cuts, bottom to top, as it passes the points in (x, y) order."""

    def __init__(self, graph: Graph, straight: Graph, edge_of: Sequence[int]) -> None:
        assert straight.positions is not None
        self.graph, self.straight, self.edge_of = graph, straight, edge_of
        self.points = points = _integer_points(straight.positions)
        self.order = sorted(range(straight.n), key=points.__getitem__)
        for u, v in pairwise(self.order):
            if points[u] == points[v]:
                both = f"{self._point_name(u)} and {self._point_name(v)}"
                if v < graph.n:
                    both = f"vertices {graph.name(u)} and {graph.name(v)}"
                raise InputError(f"{both} have the same position")
        self.left = [u if points[u] < points[v] else v for u, v in straight.edges]
        self.right = [v if points[u] < points[v] else u for u, v in straight.edges]
        self.leaving: list[list[int]] = [[] for _ in points]
        for s, v in enumerate(self.left):
            self.leaving[v].append(s)
        self.cut: list[int] = []

    def height(self, v: int, s: int) -> int:
        """Positive, zero or negative as the line of `s` runs above, through or below `v`."""
        (ax, ay), (bx, by) = self.points[self.left[s]], self.points[self.right[s]]
        x, y = self.points[v]
        return (by - ay) * (x - ax) - (bx - ax) * (y - ay)

    def advance(self, v: int) -> tuple[int | None, list[int], list[int]]:
        """Pass `v`. Returns the segment below it, and its own to the left and right, upwards."""
        cut = self.cut
        low = high = bisect_left(cut, 0, key=partial(self.height, v))
        while high < len(cut) and self.height(v, cut[high]) == 0:
            if self.right[cut[high]] != v:
                raise InputError(
                    f"{self._point_name(v)} lies on the edge {self._edge_name(cut[high])}"
                )
            high += 1
        ending = cut[low:high]
        starting = sorted(self.leaving[v], key=cmp_to_key(self._compare_slopes))
        cut[low:high] = starting
        for upper in {low, low + len(starting)}:
            if 0 < upper < len(cut):
                self._reject_crossing(cut[upper - 1], cut[upper])
        return (cut[low - 1] if low else None), ending, starting

    def _compare_slopes(self, s: int, t: int) -> int:
        if height := self.height(self.right[t], s):
            return height
        if self.right[s] == self.right[t]:
            raise InputError(
                f"the edges {self._edge_name(s)} and {self._edge_name(t)} are parallel, so "
                "positions leave the embedding ambiguous; give a rotation, or bend one of them"
            )
        raise self._conflict(s, t, "overlap", "overlaps itself")

    def _reject_crossing(self, s: int, t: int) -> None:
        if all(
            self.height(self.left[a], b) * self.height(self.right[a], b) < 0
            for a, b in ((s, t), (t, s))
        ):
            raise self._conflict(s, t, "cross", "crosses itself")

    def _conflict(self, s: int, t: int, of_two: str, of_one: str) -> InputError:
        if self.edge_of[s] == self.edge_of[t]:
            return InputError(f"the edge {self._edge_name(s)} {of_one}")
        return InputError(f"the edges {self._edge_name(s)} and {self._edge_name(t)} {of_two}")

    def _edge_name(self, s: int) -> str:
        return self.graph.edge_name(self.edge_of[s])

    def _point_name(self, v: int) -> str:
        if v < self.graph.n:
            return f"vertex {self.graph.name(v)}"
        return f"a bend of the edge {self._edge_name(self.straight.ends.index(v) // 2)}"
