"""Adds and drops bends, so that the segments of a moving edge stay about equally long."""

import numpy as np

from cubaug.drawing.lines.contacts import Contacts
from cubaug.drawing.lines.wires import Wires
from cubaug.geometry.points import Flags, Indices, Reals, gaps_to_segments, minima

_FEWEST_SEGMENTS, _MOST_SEGMENTS = 4, 60  # on an edge
_USUAL_LENGTH = 0.8  # in reaches
_LONG, _SHORT_PAIR = 1.4, 1.3  # in usual lengths
_MOST_OF_ROOM = 0.4  # Two shortcuts that come towards each other must not meet.


def respaced(
    wires: Wires, moving: Flags, reach: Reals, contacts: Contacts, segment: Indices
) -> Wires:
    """The `contacts`, each with its `segment`, hold all that is within reach of a moving one."""
    lengths, whole = wires.segment_lengths(), wires.edge_lengths()
    usual = np.clip(_USUAL_LENGTH * reach, whole / _MOST_SEGMENTS, whole / _FEWEST_SEGMENTS)
    relative = np.where(moving, lengths / usual[wires.segment_edge], 1)

    kept = np.ones(len(wires.edge), dtype=bool)
    spare = _spare_bends(wires, relative, _room(wires, reach, contacts, segment))
    kept[wires.segment_places[1:][spare]] = False

    long = relative > _LONG
    places = wires.segment_places[long] + 1
    track = np.insert(wires.track, places, wires.points[wires.segments[long]].mean(axis=1))
    edge = np.insert(wires.edge, places, wires.edge[places])
    kept = np.insert(kept, places, True)
    return Wires(wires.points[: wires.n], wires.ends, track[kept], edge[kept])


def _room(wires: Wires, reach: Reals, contacts: Contacts, segment: Indices) -> Reals:
    """For each segment, a distance within which nothing else comes near it or its ends."""
    reach = reach[wires.segment_edge]
    distances = np.minimum(contacts.distances(wires.points), reach[segment])
    at_points = minima(contacts.point, distances, len(wires.points))
    at_segments = np.minimum(minima(segment, distances, len(reach)), reach)
    return np.asarray(np.minimum(at_segments, at_points[wires.segments].min(axis=1)))


def _spare_bends(wires: Wires, relative: Reals, room: Reals) -> Flags:
    """For each two segments in turn, whether a shortcut is short and surely meets nothing."""
    points, edge = wires.points, wires.segment_edge
    start, bend, end = wires.segments[:-1, 0], wires.segments[1:, 0], wires.segments[1:, 1]
    shift = np.abs(gaps_to_segments(points[bend], points[start], points[end])[0])
    spare = (edge[:-1] == edge[1:]) & (relative[:-1] + relative[1:] < _SHORT_PAIR)
    spare &= shift < _MOST_OF_ROOM * np.minimum(room[:-1], room[1:])
    # Of a run of such bends, every other one goes.
    index = np.arange(len(spare))
    in_run = index - np.maximum.accumulate(np.where(spare, -1, index))
    return np.asarray(in_run % 2 == 1)
