"""The left-right planarity test for subcubic multigraphs, in linear time (docs/algorithms.md).

A depth-first search splits the edges into a tree and *back edges*, which return from a vertex to
one of its ancestors. The graph is planar exactly if each back edge can go down the left or the
right of the tree without crossing another. There are three passes:

1. The search gives each vertex a *height*, which grows along each path from the root.
2. From the leaves to the root, we collect which back edges must share a side and which must not.
   A contradiction means that the graph is not planar.
3. From the root to the leaves, each back edge takes a side, and each vertex is flipped to fit.

The search starts in the middle of an edge, so every vertex has at most two slots besides the one
by which it was entered. Hence at most one back edge returns to any vertex, and we name a back edge
by the height to which it returns.
"""

from typing import NamedTuple

from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import Table, filled, identity, table

NO_EDGE = 0  # It compares as lower than every back edge.
_NO_SLOT = -1

Pair = tuple[int, int, int, int]
"""A conflict pair: two sets of back edges that must lie on opposite sides.

It holds the highest and the lowest edge of the first set, and then those of the second. The first
set has the highest edge of all, and the second is empty if its highest is NO_EDGE. It is a plain
tuple, as one is made for every back edge and every fork.
"""
_HIGHEST = 0  # the index of that edge

Stack = list[Pair]
"""The back edges that leave a subtree. All those of a pair are higher than those of the pairs
before it, and nothing yet ties the sides of one pair to those of another.
"""


class _Search(NamedTuple):
    order: list[int]  # the vertices, each after its parent
    height: Table  # even numbers, which leaves one free for the middle of the root's edge
    entry: Table  # for each vertex, the slot by which it was entered


class _Constraints(NamedTuple):
    """Each back edge refers only to lower ones, so the sides can be fixed from the root on."""

    below: Table  # for a back edge, the next lower one of its set, which shares its side
    opposite: Table  # for a back edge, a lower one on the other side
    followers: list[tuple[int, int]]  # a slot, and the back edge whose side it takes


def planar_slots(graph: Graph) -> list[int] | None:
    """For each vertex, its half-edges clockwise and then -1 for each stub; None if not planar."""
    half, mate = _any_slots(graph)
    search = _depth_first(mate)
    constraints = _collect_constraints(mate, search)
    if constraints is None:
        return None
    _choose_sides(half, search.entry, constraints)
    return half


def _any_slots(graph: Graph) -> tuple[list[int], Table]:
    """The half-edge in each slot, and the slot at its far end, with the edges in any order."""
    half = [-1] * (3 * graph.n)
    mate = identity(3 * graph.n)
    next_free = table(list(range(0, 3 * graph.n, 3)))
    ends = iter(graph.ends)
    for e, u in enumerate(ends):
        v = next(ends)
        s, t = next_free[u], next_free[v]
        next_free[u], next_free[v] = s + 1, t + 1
        half[s], half[t] = 2 * e, 2 * e + 1
        mate[s], mate[t] = t, s
    return half, mate


def _depth_first(mate: Table) -> _Search:
    order: list[int] = []
    height = filled(0, len(mate) // 3)
    entry = height[:]
    for root, reached in enumerate(height):
        if reached:
            continue
        # From the middle of the root's first edge, the search can arrive at both of its ends.
        arrivals = [mate[3 * root], 3 * root]
        while arrivals:
            s = arrivals.pop()
            v = s // 3
            if height[v]:
                continue
            order.append(v)
            height[v] = 2 * len(order)
            entry[v] = s
            # The two other slots. Following the earlier edge first keeps a ladder straight.
            first = 3 * v
            earlier = first + 1 if s == first else first
            later = first + 1 if s == first + 2 else first + 2
            arrivals += mate[later], mate[earlier]
    return _Search(order, height, entry)


def _collect_constraints(mate: Table, search: _Search) -> _Constraints | None:
    """Visit each vertex after its children, and work out the stack of its subtree.

    A *branch* of a vertex is a back edge that starts there, or a child with back edges that leave
    its subtree. Two branches make a *fork*, and only forks constrain the sides.
    """
    order, height, entry = search
    below = filled(NO_EDGE, 2 * len(order) + 2)
    opposite = below[:]
    followers: list[tuple[int, int]] = []
    stacks: dict[int, Stack] = {}  # of the vertices whose parent is yet to come
    for v in reversed(order):
        here = height[v]
        first = second = None  # the stacks of the branches
        arrival = _NO_SLOT  # where a back edge returns to v
        for s in (3 * v, 3 * v + 1, 3 * v + 2):
            t = mate[s]
            if t == s or s == entry[v]:
                continue
            w = t // 3
            if height[w] < here:
                # Only the root can be reached by its entry, and then the edge ends in the middle.
                back = height[w] - 1 if entry[w] == t else height[w]
                branch = [(back, back, NO_EDGE, NO_EDGE)]
            elif entry[w] == t:
                branch = stacks.pop(w)
                if not branch:
                    continue  # The edge to this child is a bridge.
            else:
                arrival = s
                continue
            if first is None:
                first, first_slot = branch, s
            else:
                second, second_slot = branch, s

        if first is None:
            stacks[v] = []
        elif second is None:
            if arrival != _NO_SLOT:
                opposite[here] = _remove_highest(first, below)
                followers.append((arrival, here))
            stacks[v] = first
        else:
            # The branch that returns further down passes around the other.
            first_low, second_low = _lowest(first), _lowest(second)
            if first_low > second_low:
                outer, inner, inner_slot, inner_low = second, first, first_slot, first_low
            else:
                outer, inner, inner_slot, inner_low = first, second, second_slot, second_low
            if not _merge_at_fork(outer, inner, inner_low, below):
                return None
            followers.append((inner_slot, inner_low))
            stacks[v] = outer
    return _Constraints(below, opposite, followers)


def _lowest(stack: Stack) -> int:
    _, low, other_high, other_low = stack[0]
    return other_low if other_high != NO_EDGE and other_low < low else low


def _merge_at_fork(outer: Stack, inner: Stack, inner_low: int, below: Table) -> bool:
    """Merge `inner` into `outer`, as one new pair. False if the graph cannot be planar.

    All back edges of the inner branch must lie *inside*, on one side of the outer branch. Those of
    the outer branch that end above the inner one's lowest would cross it there, so they must lie
    *across*, on the other side.
    """
    inside_high, inside_low = inner[-1][_HIGHEST], NO_EDGE
    for high, low, other_high, _ in reversed(inner):
        if other_high != NO_EDGE:
            return False  # The inner branch needs both sides.
        if inside_low != NO_EDGE:
            below[inside_low] = high
        inside_low = low

    across_high = across_low = NO_EDGE
    while outer and outer[-1][_HIGHEST] > inner_low:
        high, low, other_high, other_low = outer.pop()
        if other_high > inner_low:
            return False  # Both sets of this pair would have to lie across.
        if across_high == NO_EDGE:
            across_high = high
        else:
            below[across_low] = high
        across_low = low
        if other_high != NO_EDGE:  # What is opposite to an edge across lies inside.
            below[inside_low] = other_high
            inside_low = other_low

    if inside_high > across_high:
        outer.append((inside_high, inside_low, across_high, across_low))
    else:
        outer.append((across_high, across_low, inside_high, inside_low))
    return True


def _remove_highest(stack: Stack, below: Table) -> int:
    """Take off the back edge that has reached its end. Returns one that lies opposite, if any."""
    high, low, other_high, other_low = stack.pop()
    next_high = below[high]
    if next_high > other_high:
        stack.append((next_high, low, other_high, other_low))
    elif other_high != NO_EDGE:
        stack.append((other_high, other_low, next_high, low))
    return other_high


def _choose_sides(half: list[int], entry: Table, constraints: _Constraints) -> None:
    """Give each back edge its side, and flip the vertices in `half` to fit.

    A back edge that refers to no lower one is free, and goes to the right.
    """
    below, opposite, followers = constraints
    is_left = bytearray(len(below))
    for s, back in reversed(followers):
        if below[back] != NO_EDGE:
            is_left[back] = is_left[below[back]]
        elif opposite[back] != NO_EDGE:
            is_left[back] = not is_left[opposite[back]]
        v = s // 3
        slot_is_left = (s - entry[v]) % 3 == 1  # It comes next after the entry, clockwise.
        if slot_is_left != is_left[back]:
            half[3 * v], half[3 * v + 1] = half[3 * v + 1], half[3 * v]
