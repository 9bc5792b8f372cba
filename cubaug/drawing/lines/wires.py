"""A drawing whose edges are polylines, in arrays."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cubaug.geometry.nearby import is_plane
from cubaug.geometry.points import Indices, Points, Reals, sums
from subcubic.embedding.rotations import same_rotation
from subcubic.graphs.graph import Graph


class Wires:
    """The `track` runs through all edges in turn, each from its first end to its second.

    `edge` says to which edge each place on the track belongs. The `points` are the vertices and
    then the bends, and `number` gives the point at each place.
    """

    def __init__(self, vertices: Points, ends: Indices, track: Points, edge: Indices) -> None:
        self.n, self.ends, self.edge = len(vertices), ends, edge
        first, last = np.diff(edge, prepend=-1) > 0, np.diff(edge, append=len(ends)) > 0
        self.bend_places = np.flatnonzero(~first & ~last)
        self.points = np.concatenate((vertices, track[self.bend_places]))
        self.number = np.empty(len(track), dtype=np.int64)
        self.number[first], self.number[last] = ends.T
        self.number[self.bend_places] = np.arange(self.n, len(self.points))
        self.segment_places = np.flatnonzero(~last)
        self.segment_edge = edge[self.segment_places]
        self.segments = self.number[self.segment_places[:, None] + np.arange(2)]

    @classmethod
    def along(cls, vertices: Points, ends: Sequence[int], lines: Sequence[Points]) -> "Wires":
        edge = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
        track = np.concatenate([vertices[:0], *lines])
        return cls(vertices, np.array(ends, dtype=np.int64).reshape(-1, 2), track, edge)

    @property
    def track(self) -> Points:
        return self.points[self.number]

    def lines(self) -> list[Points]:
        cuts = np.flatnonzero(np.diff(self.edge)) + 1
        return np.split(self.track, cuts) if len(self.ends) else []

    def shows(self, graph: Graph) -> bool:
        """Whether nothing crosses, and the edges around each vertex are in the graph's order."""
        assert graph.rotation is not None
        if not np.isfinite(self.points).all() or not is_plane(self.points[self.segments]):
            return False
        track = self.track
        firsts = np.searchsorted(self.edge, np.arange(len(self.ends) + 1))
        starts, stops = firsts[:-1], firsts[1:] - 1
        leaving = np.column_stack(
            (track[starts + 1] - track[starts], track[stops - 1] - track[stops])
        )
        rotation: list[list[int]] = [[] for _ in range(self.n)]
        for h in np.argsort(-np.angle(leaving.ravel())).tolist():
            rotation[graph.ends[h]].append(h >> 1)
        return same_rotation(graph, replace(graph, rotation=rotation))

    def segment_lengths(self) -> Reals:
        return np.asarray(np.abs(np.diff(self.points[self.segments]))).ravel()

    def edge_lengths(self) -> Reals:
        return sums(self.segment_edge, self.segment_lengths(), len(self.ends))
