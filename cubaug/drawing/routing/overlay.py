"""Lines laid over a triangulation, known only by the order in which they cross its diagonals.

Together they cut the plane into cells. No new point has a position until all lines are there, so
that lines which share a narrow passage get equal parts of it.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from cubaug.drawing.lines.scaffold import Scaffold
from cubaug.geometry.points import Points
from cubaug.geometry.triangulation import Triangulation

_WALL = -1  # in place of a diagonal, for an edge that no line may cross
_SOURCE = -1  # in place of the previous cell, where a search starts


class Line(NamedTuple):
    """Its points, and the half-edges by which it leaves its two ends."""

    points: list[int]
    first: int
    last: int


class Overlay:
    """A connected plane graph on half-edges. A corner has the number of the half-edge before it.

    `after` and `before` turn clockwise and back around a point, so a corner lies to the right of
    its half-edge. `diagonal` says which diagonal an edge is a piece of, if it is no wall.
    The `passages` have, for each diagonal, the two ends of the stretch on which lines cross it.
    """

    def __init__(self, mesh: Triangulation, passages: Points) -> None:
        self.passages = passages
        self.middles: list[complex] = passages.mean(axis=1).tolist()
        self.ends: list[int] = mesh.edges.ravel().tolist()
        tails, heads = mesh.edges.ravel(), mesh.edges[:, ::-1].ravel()
        # Sorted by their points and then clockwise; the last at a point is followed by the first.
        order = np.lexsort((-np.angle(mesh.points[heads] - mesh.points[tails]), tails))
        firsts = np.searchsorted(tails[order], np.arange(len(mesh.points) + 1))
        following = np.arange(1, len(order) + 1)
        following[firsts[1:] - 1] = firsts[:-1]
        after = np.empty_like(order)
        after[order] = order[following]
        self.after: list[int] = after.tolist()
        self.before: list[int] = np.argsort(after).tolist()
        self.diagonal = [e if s < 0 else _WALL for e, s in enumerate(mesh.segment.tolist())]
        self.corner_at: list[int] = order[firsts[:-1]].tolist()
        self.spots: list[complex] = mesh.points.tolist()  # For a new point, only a rough one.
        self.given = len(self.spots)
        self.cells_searched = 0

    def wedge(self, corner: int) -> list[int]:
        """This corner and the following ones around its point, up to the next wall."""
        corners = [corner]
        while (h := self.after[corners[-1]]) != corner and self.diagonal[h >> 1] != _WALL:
            corners.append(h)
        return corners

    def cell(self, corner: int) -> Iterator[int]:
        """The half-edges that have the cell of this corner on their right."""
        h = corner
        while True:
            yield h
            if (h := self.before[h ^ 1]) == corner:
                return

    def sprout(self, corner: int) -> Line:
        """A line from the corner to a new point within its cell."""
        h = self._add_edge(corner, self._add_point(self.spots[self.ends[corner]]), _WALL)
        self._put_after(corner, h)
        return Line(self.ends[h : h + 2], h, h ^ 1)

    def connect(self, sources: Sequence[int], targets: Sequence[int]) -> Line:
        """A short line from one of these corners to one of those, through no wall."""
        source, crossed, target = self._search(sources, targets)
        diagonals = [_WALL, *(self.diagonal[h >> 1] for h in crossed), _WALL]
        crossings: list[int] = []  # two corners at each: on the near side, and on the far one
        for h in crossed:
            backward, onward = h | 1, self._split(h >> 1)
            # The far end of the split edge now belongs to its new piece.
            source, target = (onward ^ 1 if c == backward else c for c in (source, target))
            crossings += (backward, onward) if h & 1 else (onward, backward)
        corners = [source, *crossings, target]
        steps = []
        for i in range(len(crossed) + 1):
            start, both = corners[2 * i], diagonals[i : i + 2]
            if _WALL in both or both[0] == both[1]:  # Straight, it might fall on another edge.
                bend = self.sprout(start)
                steps.append(bend.first)
                start = bend.last
            steps.append(self._link(start, corners[2 * i + 1]))
        points = [self.ends[h] for h in (*steps, steps[-1] ^ 1)]
        return Line(points, steps[0], steps[-1] ^ 1)

    def _search(self, sources: Sequence[int], targets: Sequence[int]) -> tuple[int, list[int], int]:
        """A* through the cells: a source, the half-edges crossed from their right, and a target."""
        start, goal = (self.spots[self.ends[corners[0]]] for corners in (sources, targets))
        # An entry has its estimate, its length, a half-edge of its cell, and the one before.
        heap = [(0.0, 0.0, h, _SOURCE) for h in sorted(sources)]
        came_from: dict[int, int] = {}
        seen: set[int] = set()
        wanted = set(targets)
        while heap:
            _, length, entry, previous = heappop(heap)
            if entry in seen:
                continue
            came_from[entry] = previous
            self.cells_searched += 1
            here = start if previous == _SOURCE else self._middle(entry >> 1)
            for h in self.cell(entry):
                seen.add(h)
                if h in wanted:
                    crossed = []
                    while came_from[entry] != _SOURCE:
                        crossed.append(entry ^ 1)
                        entry = came_from[entry]
                    return entry, crossed[::-1], h
                if self.diagonal[h >> 1] != _WALL and h ^ 1 not in seen:
                    there = self._middle(h >> 1)
                    longer = length + abs(there - here)
                    heappush(heap, (longer + abs(goal - there), longer, h ^ 1, entry))
        raise AssertionError("the two corners lie in different faces")

    def _middle(self, edge: int) -> complex:
        return self.middles[self.diagonal[edge]]

    def _add_point(self, spot: complex) -> int:
        self.spots.append(spot)
        return len(self.spots) - 1

    def _add_edge(self, corner: int, head: int, diagonal: int) -> int:
        """From the point of the corner, but not yet in the order around either end."""
        h = len(self.ends)
        self.ends += (self.ends[corner], head)
        self.after += (h, h + 1)
        self.before += (h, h + 1)
        self.diagonal.append(diagonal)
        return h

    def _put_after(self, corner: int, h: int) -> None:
        following = self.after[corner]
        self.after[corner], self.after[h] = h, following
        self.before[following], self.before[h] = h, corner

    def _link(self, first: int, second: int) -> int:
        h = self._add_edge(first, self.ends[second], _WALL)
        self._put_after(first, h)
        self._put_after(second, h ^ 1)
        return h

    def _split(self, edge: int) -> int:
        """Shorten the edge to a new point. Returns the half-edge that goes on from there."""
        back, middle = 2 * edge + 1, self._add_point(self._middle(edge))
        far, self.ends[back] = self.ends[back], middle
        onward = self._add_edge(back, far, self.diagonal[edge])
        if far < self.given:
            self.corner_at[far] = onward ^ 1
        self._put_after(back, onward ^ 1)
        self.after[self.before[back]], self.before[onward ^ 1] = onward ^ 1, self.before[back]
        self._put_after(onward, back)
        return onward

    def positions(self) -> Points:
        """Crossings are spaced evenly. The other new points lie within triangles, as by Tutte."""
        points = np.array(self.spots, dtype=np.complex128)
        pinned = np.arange(len(points)) < self.given
        for edge, (start, end) in enumerate(self.passages.tolist()):
            crossings, h = [], 2 * edge
            while self.ends[h ^ 1] >= self.given:
                crossings.append(self.ends[h ^ 1])
                h = self.after[self.after[h ^ 1]]  # straight across the line
            if crossings:
                points[crossings] = np.linspace(start, end, len(crossings) + 2)[1:-1]
                pinned[crossings] = True
        scaffold = Scaffold(len(points))
        filled: set[int] = set()
        for corner in np.flatnonzero(~pinned[self.ends]).tolist():
            if corner not in filled:
                cell = list(self.cell(corner))
                filled.update(cell)
                scaffold.fill([self.ends[h] for h in cell])
        return scaffold.placed(points, pinned)
