"""The arithmetic of slots. Vertex `v` has the slots 3v, 3v + 1 and 3v + 2, in clockwise order.

Loops over every slot of a graph spell out `s // 3` and the step to the next slot, to save a call.
"""

from collections.abc import Iterable


def slots_of(vertices: Iterable[int]) -> list[int]:
    return [s for v in vertices for s in range(3 * v, 3 * v + 3)]


def next_slot(s: int) -> int:
    return s - 2 if s % 3 == 2 else s + 1


def previous_slot(s: int) -> int:
    """At a stub, the face of this slot is the one that a flip moves it to."""
    return s - 1 if s % 3 else s + 2


def third_slot(s: int, t: int) -> int:
    """The other slot of the vertex that has `s` and `t`."""
    return s // 3 * 9 + 3 - s - t  # The three slots of vertex v add up to 9v + 3.
