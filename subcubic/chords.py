"""Splits pairs of stubs off their hubs, as edges that need no new vertex. For k up to 2."""

from subcubic.fillings import Hub
from subcubic.plane import Plane


def with_chords(plane: Plane, hubs: list[Hub], k: int) -> list[Hub]:
    """Each hub must have all the stubs of one walk."""
    result: list[Hub] = []
    for hub in hubs:
        if len(hub) < 4:
            result.append(hub)
        else:
            result += _paired_off(plane, hub, _across_bridges(plane, hub) if k == 2 else {})
    return result


def _paired_off(plane: Plane, hub: Hub, across: dict[int, list[int]]) -> list[Hub]:
    """One pass, as for brackets. A chord makes one face of the segments before and after it,
    so no bridge may lie between these.
    """
    mate, last = plane.mate, len(hub) - 1
    taken: set[frozenset[int]] = set()

    def are_apart(i: int, j: int) -> bool:
        s, v = hub[i] // 3 * 3, hub[j] // 3
        near = mate[s] // 3, mate[s + 1] // 3, mate[s + 2] // 3  # A stub puts its own vertex here.
        return v not in near and frozenset((s // 3, v)) not in taken

    chords: list[Hub] = []
    waiting: list[int] = []
    part_of = list(range(len(hub)))
    for i in range(len(hub)):
        left = len(hub) - 2 * len(chords)
        outer = waiting[-2] if len(waiting) > 1 else last
        if waiting and left > 3 and i < last and are_apart(waiting[-1], i):
            ends = frozenset((hub[waiting[-1]] // 3, hub[i] // 3))
            taken.add(ends)
            leaves_a_chord = left > 4 or are_apart(*waiting[:-1], *range(i + 1, len(hub)))
            if leaves_a_chord and all(part_of[j] != outer for j in across.get(i, ())):
                part_of[i] = outer
                chords.append([hub[waiting.pop()], hub[i]])
                continue
            taken.remove(ends)
        waiting.append(i)
    return [*chords, [hub[i] for i in waiting]]


def _across_bridges(plane: Plane, hub: Hub) -> dict[int, list[int]]:
    """For each segment of the walk, those beyond its bridges. Segment `i` follows `hub[i]`."""
    mate, face = plane.mate, plane.face
    f = face[hub[0]]
    segment, i = {}, -1
    for s in reversed(plane.walks[f]):
        if mate[s] == s:
            i += 1
        elif face[mate[s]] == f:
            segment[s] = i % len(hub)
    across: dict[int, list[int]] = {}
    for s, i in segment.items():
        across.setdefault(i, []).append(segment[mate[s]])
    return across
