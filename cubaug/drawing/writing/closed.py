"""Marks each closed corner by an arc across it, from edge to edge."""

from cmath import phase
from collections.abc import Sequence
from math import ceil, tau

import numpy as np

from cubaug.drawing.scene import Subject
from cubaug.geometry.layout import Layout
from cubaug.geometry.points import Points

_GAP = 3.5  # between a vertex and its arc, in pixels
_STEPS_IN_A_CIRCLE = 24


def arcs(subject: Subject, layout: Layout, radii: Sequence[float], boldness: float) -> list[Points]:
    if not subject.given.closed:
        return []
    leaving = subject.graph.incidence()
    found = []
    for v, e in subject.given.closed:
        centre, radius = layout.points[v], radii[v] + _GAP * boldness
        angles = {h >> 1: _angle(layout.leaving_by(h).flat(), radius) for h in leaving[v]}
        start = 0 if e is None else angles.pop(e)
        # H has no edge in a closed corner, so the next edge in the picture ends it.
        width = min(((start - other) % tau for other in angles.values()), default=tau)
        turns = np.linspace(start, start - width, 2 + ceil(_STEPS_IN_A_CIRCLE * width / tau))
        found.append(centre + radius * np.exp(1j * turns))
    return found


def _angle(line: Points, radius: float) -> float:
    """The direction in which the line leaves the circle around its start."""
    offsets = line - line[0]
    outside = offsets[abs(offsets) >= radius]
    return phase(outside[0] if len(outside) else offsets[-1])
