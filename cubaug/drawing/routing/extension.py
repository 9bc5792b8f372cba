"""H added to the user's drawing of G, in the user's coordinates."""

from copy import copy

import numpy as np

from cubaug.drawing.lines.fitting import smoothed
from cubaug.drawing.lines.room import to_nearest
from cubaug.drawing.lines.wires import Wires
from cubaug.drawing.routing.routes import route
from cubaug.drawing.routing.taut import pull_taut
from cubaug.geometry.given import Drawing
from cubaug.geometry.layout import Layout
from cubaug.geometry.limits import TOO_FINE, NoRoomError
from cubaug.geometry.points import Reals, UnitSquare, sums
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

_FINEST = 1e-9  # of the size of the drawing; nobody could zoom in so far


def extended(drawing: Drawing, h: Graph, deadline: Deadline) -> Layout:
    """H, which must extend the embedding, with G exactly in place. May raise NoRoomError."""
    g, given = drawing.graph, drawing.layout
    if h.m == g.m:
        return given
    square = given.square()
    unit = given.mapped(square.into)
    pinned = Wires.along(unit.points, g.ends, [curve.flat() for curve in unit.curves])
    if to_nearest(unit.points).min() < _FINEST:
        raise NoRoomError(TOO_FINE)
    spacing = _spacing(pinned)
    crooked = route(pinned, h, float(np.median(spacing)), deadline)
    if not _survives_rounding(crooked, h, square):
        raise NoRoomError(TOO_FINE)
    wires = pull_taut(crooked, h, g, spacing, deadline)
    if wires is not crooked and not _survives_rounding(wires, h, square):
        wires = crooked
    curves = smoothed(wires, range(g.m, h.m), deadline)[g.m :]
    found = Layout(wires.points[g.n : h.n], curves).mapped(square.out_of)
    points = np.concatenate((given.points, found.points))
    new = zip(found.curves, h.edges[g.m :], strict=True)
    return Layout(points, given.curves + [c.between(points[u], points[v]) for c, (u, v) in new])


def _survives_rounding(wires: Wires, h: Graph, square: UnitSquare) -> bool:
    """Whether it shows H, with no more digits than the user's coordinates leave it."""
    rounded = copy(wires)
    rounded.points = square.into(square.out_of(wires.points))
    return rounded.shows(h)


def _spacing(wires: Wires) -> Reals:
    """The usual distance around each vertex: the length of its edges, or the way to the next."""
    ends = wires.ends.ravel()
    degrees = np.bincount(ends, minlength=wires.n)
    mean = sums(ends, np.repeat(wires.edge_lengths(), 2), wires.n) / np.maximum(degrees, 1)
    spacing = np.where(degrees > 0, mean, to_nearest(wires.points[: wires.n]))
    return np.asarray(np.clip(spacing, 0.5 * np.median(spacing), 1.5 * np.median(spacing)))
