"""Measures how close the things in a drawing come."""

from contextlib import suppress

import numpy as np
from scipy.spatial import KDTree

from cubaug.drawing.lines.contacts import near_contacts
from cubaug.drawing.lines.wires import Wires
from cubaug.geometry.limits import NoRoomError
from cubaug.geometry.points import Points, Reals, as_pairs, minima


def to_nearest(points: Points) -> Reals:
    """The distance from each point to the next, or 1 for a single one."""
    if len(points) < 2:
        return np.ones(len(points))
    pairs = as_pairs(points)
    return np.asarray(KDTree(pairs).query(pairs, 2)[0])[:, 1]


def room_at_vertices(wires: Wires) -> Reals:
    """The distance from each vertex to the next, or to an edge that is not its own.

    Among too many edges that run close together, only the vertices count.
    """
    room = to_nearest(wires.points[: wires.n])
    with suppress(NoRoomError):
        contacts, segment = near_contacts(wires.points, np.arange(wires.n), room, wires.segments)
        ends = wires.ends[wires.segment_edge[segment]]
        contacts = contacts.where((contacts.point != ends.T).all(axis=0))
        room = np.minimum(room, minima(contacts.point, contacts.distances(wires.points), wires.n))
    return np.maximum(room, 1e-12)


def least_gap(wires: Wires) -> float:
    """The least distance from a vertex or a bend to anything that does not end there.

    It is taken for 0 among too many edges that run close together.
    """
    room = to_nearest(wires.points).min(initial=1)
    try:
        contacts, _ = near_contacts(
            wires.points, np.arange(len(wires.points)), room, wires.segments
        )
    except NoRoomError:
        return 0
    return float(contacts.distances(wires.points).min(initial=room))
