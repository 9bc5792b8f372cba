"""The left-right planarity test for subcubic multigraphs, in linear time (docs/algorithms.md).

The search starts in the middle of an edge, so at most one back edge returns to any vertex. A back
edge is named by the *height* of that vertex, which grows along each path of the search; 0 is none.
"""

from subcubic.graph import Graph
from subcubic.traversal import Table, filled, identity, table

Pair = list[int]
"""Back edges that must lie on one side, and those that must lie on the other: the highest and the
lowest of each. The first side has the highest of all. `below` links the edges of a side.
"""


def left_right_slots(graph: Graph) -> list[int] | None:
    """For each vertex, its half-edges clockwise and then -1 for each stub; None if not planar."""
    half, mate = _any_slots(graph)
    order, height, entry = _depth_first(mate)
    below = filled(0, 2 * graph.n + 2)
    opposite = below[:]  # for the lowest edge of a side, one on the other side
    decided: list[tuple[int, int]] = []  # a slot, and the back edge whose side it takes
    stacks: dict[int, list[Pair]] = {}  # the back edges that pass from a subtree to lower vertices
    for v in reversed(order):
        here, first, second, returning = height[v], None, None, -1
        for s in (3 * v, 3 * v + 1, 3 * v + 2):
            t = mate[s]
            if t == s or s == entry[v]:
                continue
            w = t // 3
            if height[w] < here:
                back = height[w] - (entry[w] == t)  # One less is the middle of the root's edge.
                found = [[back, back, 0, 0]]
            elif entry[w] != t:
                returning = s
                continue
            elif not (found := stacks.pop(w)):
                continue
            if first is None:
                first, first_slot = found, s
            else:
                second, second_slot = found, s
        if second is not None:
            assert first is not None
            if _lowest(first) > (low := _lowest(second)):
                first, second, second_slot, low = second, first, first_slot, _lowest(first)
            if not _nest(first, second, low, below):
                return None
            decided.append((second_slot, low))
        elif returning >= 0:
            assert first is not None
            opposite[here] = _end_highest(first, below)
            decided.append((returning, here))
        stacks[v] = first or []
    _turn(half, entry, decided, below, opposite)
    return half


def _any_slots(graph: Graph) -> tuple[list[int], Table]:
    """The half-edge in each slot, and the slot at its far end."""
    half, mate = [-1] * (3 * graph.n), identity(3 * graph.n)
    free = table(list(range(0, 3 * graph.n, 3)))
    ends = iter(graph.ends)
    for e, u in enumerate(ends):
        v = next(ends)
        s, t = free[u], free[v]
        free[u], free[v], half[s], half[t], mate[s], mate[t] = s + 1, t + 1, 2 * e, 2 * e + 1, t, s
    return half, mate


def _depth_first(mate: Table) -> tuple[list[int], Table, Table]:
    """The vertices in the order of the search, their heights, and the slots that it enters by."""
    order: list[int] = []
    height = filled(0, len(mate) // 3)
    entry = height[:]
    for root, known in enumerate(height):
        if not known:
            arrivals = [mate[3 * root], 3 * root]
            while arrivals:
                s = arrivals.pop()
                v = s // 3
                if not height[v]:
                    order.append(v)
                    height[v], entry[v] = 2 * len(order), s
                    # The two other slots. Following the earlier edge keeps a ladder straight.
                    arrivals += mate[3 * v + 2 - (s % 3 == 2)], mate[3 * v + (s % 3 == 0)]
    return order, height, entry


def _lowest(stack: list[Pair]) -> int:
    _, low, other, other_low = stack[0]
    return other_low if other and other_low < low else low


def _nest(outer: list[Pair], inner: list[Pair], low: int, below: Table) -> bool:
    """At a fork, all back edges of the branch that returns less far lie on one side, and those of
    the other branch that end above its lowest, `low`, on the other. False if they cannot.
    """
    high, bottom = inner[-1][0], 0
    for top, end, other, _ in reversed(inner):
        if other:
            return False
        if bottom:
            below[bottom] = top
        bottom = end
    across = across_bottom = 0
    while outer and outer[-1][0] > low:
        top, end, other, other_end = outer.pop()
        if other > low:
            return False
        if across:
            below[across_bottom] = top
        across, across_bottom = across or top, end
        if other:
            below[bottom], bottom = other, other_end
    ours, theirs = [high, bottom], [across, across_bottom]
    outer.append(ours + theirs if high > across else theirs + ours)
    return True


def _end_highest(stack: list[Pair], below: Table) -> int:
    """Take off the back edge that ends here. Returns one that lies opposite to it, if any."""
    top, end, other, other_end = stack.pop()
    following = below[top]
    if following > other:
        stack.append([following, end, other, other_end])
    elif other:
        stack.append([other, other_end, following, end])
    return other


def _turn(
    half: list[int], entry: Table, decided: list[tuple[int, int]], below: Table, opposite: Table
) -> None:
    """Give each back edge its side, from the root down, and order the slots to fit."""
    left = bytearray(len(below))
    for s, back in reversed(decided):
        v = s // 3
        if below[back]:
            left[back] = left[below[back]]
        elif opposite[back]:
            left[back] = not left[opposite[back]]
        if ((s - entry[v]) % 3 == 1) != left[back]:
            half[3 * v], half[3 * v + 1] = half[3 * v + 1], half[3 * v]
