"""A first drawing of H in which G stays where it is: plane, but crooked and crowded.

Each new vertex starts beside the nearest vertex of G. Then come the edges that join components,
for which any route will do. After that every face is a disk, so each further edge has one route up
to deformation, and the shortest is as right as any. Only the outer face has a hole, the frame; it
may end up in any face of H, which is then the outer one.
"""

import numpy as np

from cubaug.drawing.lines.wires import Wires
from cubaug.drawing.routing.overlay import Line, Overlay
from cubaug.geometry.embeddings import tied_together
from cubaug.geometry.limits import NoRoomError, check_time_for
from cubaug.geometry.points import Indices, Points, corners
from cubaug.geometry.triangulation import Triangulation, triangulate
from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import DisjointSets
from subcubic.question import Deadline

_MOST_POINTS = 200_000
_MOST_CELLS = 3_000_000  # in all searches together
_SECONDS_FOR_A_POINT = 2e-5  # to place it, and to test the drawing
_FRAME_POINTS = 32


def route(given: Wires, h: Graph, spacing: float, deadline: Deadline) -> Wires:
    """H must extend the embedding of the drawing, in which `spacing` is a usual distance."""
    frame = _frame(given.points, spacing)
    rim = len(given.points) + np.arange(len(frame))
    segments = np.concatenate((given.segments, np.column_stack((rim, np.roll(rim, -1)))))
    mesh = triangulate(np.concatenate((given.points, frame)), segments, deadline)
    router = _Router(given, tied_together(h), mesh, _passages(mesh, rim, spacing))
    router.add_all(deadline)
    points = router.overlay.positions()
    lines = given.lines() + [points[router.lines[e]] for e in range(len(given.ends), h.m)]
    return Wires.along(points[[router.point[v] for v in range(h.n)]], h.ends, lines)


def _frame(points: Points, spacing: float) -> Points:
    """An ellipse well around the points. Corners in line with an edge would make GEOS fail."""
    low, high = corners(points)
    size = high - low
    half = 0.75 * size + (max(size.real, size.imag) / 4 + 3 * spacing) * (1 + 1j)
    angles = (np.arange(_FRAME_POINTS) + 0.5) * 2 * np.pi / _FRAME_POINTS
    return (low + high) / 2 + half.real * np.cos(angles) + 1j * half.imag * np.sin(angles)


def _passages(mesh: Triangulation, rim: Indices, spacing: float) -> Points:
    """Lines cross a diagonal to the frame near its other end. One that runs from the frame to the
    frame, between parts that are far apart, they cross near its middle.
    """
    ends, on_frame = mesh.points[mesh.edges], np.isin(mesh.edges, rim)
    inward = ends[:, ::-1] - ends
    inward[on_frame.all(axis=1)] /= 2
    ends[on_frame] += (inward * np.maximum(0, 1 - 2 * spacing / np.abs(inward)))[on_frame]
    return ends


class _Router:
    """`leaving` has the overlay's half-edge for each half-edge of H that is drawn so far."""

    def __init__(self, given: Wires, h: Graph, mesh: Triangulation, passages: Points) -> None:
        assert h.rotation is not None
        self.h, self.n, self.m = h, given.n, len(given.ends)
        self.around = [
            [2 * e + (h.ends[2 * e] != v) for e in row] for v, row in enumerate(h.rotation)
        ]
        self.overlay = Overlay(mesh, passages)
        self.point = {v: v for v in range(self.n)}
        self.lines: dict[int, list[int]] = {}
        self.leaving: dict[int, int] = {}
        for piece, segment in enumerate(mesh.segment.tolist()):
            for side in (0, 1):
                if 0 <= segment < len(given.segments) and mesh.edges[piece, side] < self.n:
                    self.leaving[2 * int(given.segment_edge[segment]) + side] = 2 * piece + side

    def add_all(self, deadline: Deadline) -> None:
        """First trees that reach the new vertices, then what joins components, then the rest."""
        ends = self.h.ends
        reached = list(range(self.n))
        for v in reached:
            for half in self.around[v]:
                if ends[half ^ 1] not in self.point:
                    self._sprout(half)
                    reached.append(ends[half ^ 1])
        joined = DisjointSets(self.h.n)
        for e in (*range(self.m), *self.lines):
            joined.union(ends[2 * e], ends[2 * e + 1])
        rest = [e for e in range(self.m, self.h.m) if e not in self.lines]
        closing = []
        for e in sorted(rest, key=self._span):
            if joined.union(ends[2 * e], ends[2 * e + 1]):
                self._connect(e, deadline)
            else:
                closing.append(e)
        for e in closing:
            self._connect(e, deadline)

    def _span(self, e: int) -> float:
        """Roughly the distance between its ends."""
        first, second = (self.overlay.spots[self.point[v]] for v in self.h.ends[2 * e : 2 * e + 2])
        return abs(first - second)

    def _corners(self, half: int) -> list[int]:
        """Where the half-edge may start, to come in its turn among those that are drawn."""
        v = self.h.ends[half]
        row = self.around[v]
        for back in range(1, len(row)):
            if (previous := row[row.index(half) - back]) in self.leaving:
                return self.overlay.wedge(self.leaving[previous])
        return self.overlay.wedge(self.overlay.corner_at[v])

    def _sprout(self, half: int) -> None:
        choices = self._corners(half)
        line = self.overlay.sprout(choices[len(choices) // 2])
        self.point[self.h.ends[half ^ 1]] = line.points[-1]
        self._keep(half, line)

    def _connect(self, e: int, deadline: Deadline) -> None:
        self._keep(2 * e, self.overlay.connect(self._corners(2 * e), self._corners(2 * e + 1)))
        overlay = self.overlay
        if len(overlay.spots) > _MOST_POINTS or overlay.cells_searched > _MOST_CELLS:
            raise NoRoomError("the new edges would wind too much")
        check_time_for(deadline, _SECONDS_FOR_A_POINT * len(overlay.spots))

    def _keep(self, half: int, line: Line) -> None:
        self.leaving[half], self.leaving[half ^ 1] = line.first, line.last
        self.lines[half >> 1] = line.points[::-1] if half & 1 else line.points
