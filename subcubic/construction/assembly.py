"""A cubic plane graph under construction."""

from collections.abc import Sequence

from subcubic.graphs.graph import Graph


class Assembly:
    """`edge_at[s]` is the edge in slot `s`, or -1.

    A *hub* is a list of open slots, in clockwise order around the place that is to be filled.
    """

    def __init__(self, ends: list[int], edge_at: list[int]) -> None:
        self.ends = ends[:]
        self.edge_at = edge_at

    def add_vertex(self) -> range:
        self.edge_at += (-1, -1, -1)
        return range(len(self.edge_at) - 3, len(self.edge_at))

    def join(self, s: int, t: int) -> None:
        ends = self.ends
        self.edge_at[s] = self.edge_at[t] = len(ends) >> 1
        ends += (s // 3, t // 3)

    def join_all(self, slots: Sequence[int], others: Sequence[int]) -> None:
        for s, t in zip(slots, others, strict=True):
            self.join(s, t)

    def attach_vertex(self, s: int, t: int, u: int) -> None:
        at, e, v = self.edge_at, len(self.ends) >> 1, len(self.edge_at) // 3
        at[s], at[t], at[u] = e, e + 1, e + 2
        at += (e, e + 1, e + 2)
        self.ends += (s // 3, v, t // 3, v, u // 3, v)

    def attach_ear(self, s: int, t: int) -> int:
        """A new vertex for two slots. Returns its third."""
        at, e, v = self.edge_at, len(self.ends) >> 1, len(self.edge_at) // 3
        at[s], at[t] = e, e + 1
        at += (e, e + 1, -1)
        self.ends += (s // 3, v, t // 3, v)
        return 3 * v + 2

    def add_cycle(self, inward: Sequence[bool]) -> range:
        """A new cycle. Returns its open slots clockwise, each facing in or out as asked."""
        edge_at, ends, length = self.edge_at, self.ends, len(inward)
        first_slot, first_edge = len(edge_at), len(ends) >> 1
        v = first_slot // 3
        behind = first_edge + length - 1
        for ahead, faces_in in enumerate(inward, first_edge):
            edge_at += (-1, behind, ahead) if faces_in else (-1, ahead, behind)
            ends += (v, v + 1)
            behind = ahead
            v += 1
        ends[-1] = first_slot // 3
        return range(first_slot, len(edge_at), 3)

    def attach_cycle(self, hub: Sequence[int]) -> None:
        self.join_all(hub, self.add_cycle([False] * len(hub)))

    def graph(self, flipped: Sequence[int] = ()) -> Graph:
        at = self.edge_at
        rotation = list(zip(at[::3], at[1::3], at[2::3], strict=True))
        for v in flipped:
            rotation[v] = rotation[v][::-1]
        return Graph(len(rotation), self.ends, rotation=rotation)
