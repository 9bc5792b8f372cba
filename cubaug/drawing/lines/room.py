"""Measures how close the things in a drawing come."""

import numpy as np
from scipy.spatial import KDTree

from cubaug.drawing.lines.contacts import near_contacts
from cubaug.drawing.lines.wires import Wires
from cubaug.geometry.limits import NoRoomError
from cubaug.geometry.points import Points, Reals, as_pairs, minima

_NO_ROOM = 1e-12  # Sizes are divided by it.


def to_nearest(points: Points) -> Reals:
    """The distance from each point to the next, or 1 for a single one."""
    if len(points) < 2:
        return np.ones(len(points))
    pairs = as_pairs(points)
    return np.asarray(KDTree(pairs).query(pairs, 2)[0])[:, 1]


def room_and_least_gap(wires: Wires) -> tuple[Reals, float]:
    """The room of a vertex reaches to the next one, or to an edge that is not its own.

    The least gap is that between a vertex or a bend and anything that does not end there. Among too
    many edges that run close together, it is taken for 0, and only vertices limit the room.
    """
    points, n = wires.points, wires.n
    room, least = np.maximum(to_nearest(points[:n]), _NO_ROOM), to_nearest(points).min(initial=1)
    reach = np.append(room, np.full(len(points) - n, least))
    try:
        contacts, segment = near_contacts(points, np.arange(len(points)), reach, wires.segments)
    except NoRoomError:
        return room, 0
    distances, ends = contacts.distances(points), wires.ends[wires.segment_edge[segment]]
    foreign = (contacts.point != ends.T).all(axis=0)
    to_edges = minima(contacts.point[foreign], distances[foreign], len(points))
    return np.clip(to_edges[:n], _NO_ROOM, room), float(distances.min(initial=least))
