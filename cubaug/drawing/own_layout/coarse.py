"""A smaller plane graph of the same shape, whose drawing is a good start for the larger one.

Pairs of adjacent vertices merge. Back in the larger graph, each pair is pulled apart a little, in
the direction that takes each of the two towards its own edges. That makes nothing cross if each
edge of the smaller graph stands for one edge, or for two sides of a triangular inner face. So only
such pairs merge.
"""

from collections.abc import Sequence
from math import pi, tau

import numpy as np

from cubaug.geometry.points import Points, Reals
from subcubic.embedding.rotations import Walks
from subcubic.graphs.graph import Corner, Graph

_MOST_OF_ROOM = 0.2  # Moving both ends of an edge by more could turn a thin triangle over.


class Coarser:
    """The smaller `graph` with its `outer` corner, for a connected simple plane graph.

    The `weights` say how many of the first vertices each one stands for. Light pairs merge first,
    so that equal room for each vertex is about right at every level.
    """

    def __init__(self, fine: Graph, outer: Corner, weights: Sequence[int]) -> None:
        walks = Walks(fine)
        outside = walks.cycles[walks.of(outer)]
        self.around = fine.neighbours()
        self.triangles = {
            frozenset(fine.ends[h] for h in walk)
            for walk in walks.cycles
            if len(walk) == 3 and walk is not outside
        }
        self.partner = list(range(fine.n))
        for u, v in sorted(fine.edges, key=lambda edge: weights[edge[0]] + weights[edge[1]]):
            if self._may_merge(u, v):
                self.partner[u], self.partner[v] = v, u
        self.leaders = [v for v in range(fine.n) if v <= self.partner[v]]
        self.merged_into = [0] * fine.n
        for i, v in enumerate(self.leaders):
            self.merged_into[v] = self.merged_into[self.partner[v]] = i
        self.weights = np.bincount(self.merged_into, weights).astype(int).tolist()
        self.graph, edge_between = self._contracted()
        sides = (
            (self.merged_into[fine.ends[h]], self.merged_into[fine.ends[h ^ 1]]) for h in outside
        )
        u, v = next(side for side in sides if side[0] != side[1])
        self.outer: Corner = u, edge_between[min(u, v), max(u, v)]

    def _may_merge(self, u: int, v: int) -> bool:
        partner = self.partner
        if partner[u] != u or partner[v] != v:
            return False
        near_u = {min(w, partner[w]) for w in self.around[u] if w != v}
        near_v = {min(w, partner[w]) for w in self.around[v] if w != u}
        if len(near_u) == 1 and near_u == near_v:  # One edge would not show which side is whose.
            return False
        return all(
            partner[w] == w and frozenset((u, v, w)) in self.triangles for w in near_u & near_v
        )

    def _beyond(self, v: int) -> list[int]:
        """The neighbours that v brings into the smaller graph, clockwise from its partner."""
        row = self.around[v]
        if self.partner[v] != v:
            place = row.index(self.partner[v])
            row = row[place + 1 :] + row[:place]
        return [self.merged_into[w] for w in row]

    def _contracted(self) -> tuple[Graph, dict[tuple[int, int], int]]:
        edge_between: dict[tuple[int, int], int] = {}
        rotation = []
        for i, v in enumerate(self.leaders):
            row = self._beyond(v)
            if self.partner[v] != v:
                row += self._beyond(self.partner[v])
            pairs = [(min(i, j), max(i, j)) for j in dict.fromkeys(row)]
            rotation.append([edge_between.setdefault(pair, len(edge_between)) for pair in pairs])
        ends = [v for pair in edge_between for v in pair]
        return Graph(len(self.leaders), ends, rotation=rotation), edge_between

    def pulled_apart(self, points: Points, room: Reals) -> Points:
        """A drawing of the larger graph. `room` is the least gap at each vertex and its edges."""
        fine = points[self.merged_into]
        for i, v in enumerate(self.leaders):
            if (u := self.partner[v]) != v:
                own, other = (np.angle(points[self._beyond(w)] - points[i]) for w in (v, u))
                shift = _MOST_OF_ROOM * room[i] * np.exp(1j * _middle_of_sector(own, other))
                fine[v] += shift
                fine[u] -= shift
        return fine


def _middle_of_sector(own: Reals, other: Reals) -> float:
    """Two runs of angles go clockwise around a point, and share the gaps between them evenly."""
    if not len(other):
        return float(own[0] - (own[0] - own[-1]) % tau / 2)
    if not len(own):
        return _middle_of_sector(other, own) + pi
    before, after = (other[-1] - own[0]) % tau, (own[-1] - other[0]) % tau
    width = before / 2 + (own[0] - own[-1]) % tau + after / 2
    return float(own[0] + before / 2 - width / 2)
