"""H added to the user's drawing of G, in the user's coordinates."""

import numpy as np

from cubaug.drawing.lines.fitting import smoothed
from cubaug.drawing.lines.room import to_nearest
from cubaug.drawing.lines.wires import Wires
from cubaug.drawing.routing.routes import route
from cubaug.drawing.routing.taut import pull_taut
from cubaug.geometry.given import Drawing
from cubaug.geometry.layout import Layout
from cubaug.geometry.points import Reals, sums
from cubaug.geometry.triangulation import NoRoomError
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline


def extended(drawing: Drawing, h: Graph, deadline: Deadline) -> Layout:
    """H, which must extend the embedding, with G exactly in place. May raise NoRoomError."""
    g, given = drawing.graph, drawing.layout
    if h.m == g.m:
        return given
    centre, size = given.centre_and_size()
    unit = given.moved(1, -centre).moved(1 / size)
    pinned = Wires.along(unit.points, g.ends, [curve.flat() for curve in unit.curves])
    spacing = _spacing(pinned)
    routes = route(pinned, h, float(np.median(spacing)))
    if not routes.wires.shows(h):
        raise NoRoomError("some of its details are too fine")
    wires = pull_taut(routes, g.n, spacing, deadline)
    if not wires.shows(h):  # Rounding can spoil what the theory promises.
        wires = routes.wires
    found = Layout(wires.points[: h.n], smoothed(wires, range(g.m, h.m))).moved(size, centre)
    points = np.concatenate((given.points, found.points[g.n :]))
    new = zip(found.curves[g.m :], h.edges[g.m :], strict=True)
    return Layout(points, given.curves + [c.between(points[u], points[v]) for c, (u, v) in new])


def _spacing(wires: Wires) -> Reals:
    """The usual distance around each vertex: the length of its edges, or the way to the next."""
    ends = wires.ends.ravel()
    degrees = np.bincount(ends, minlength=wires.n)
    mean = sums(ends, np.repeat(wires.edge_lengths(), 2), wires.n) / np.maximum(degrees, 1)
    spacing = np.where(degrees > 0, mean, to_nearest(wires.points[: wires.n]))
    return np.asarray(np.clip(spacing, 0.5 * np.median(spacing), 1.5 * np.median(spacing)))
