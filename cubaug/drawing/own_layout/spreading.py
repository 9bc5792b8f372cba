"""Even positions for a simple plane graph, with straight edges that do not cross.

A small graph is relaxed from a first drawing. From such a start, a large one would take thousands
of rounds. So it is made coarser again and again, and each level starts from the relaxed drawing of
the one below it. All levels together cost about as much as the finest.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cubaug.drawing.own_layout.coarse import Coarser
from cubaug.drawing.own_layout.relax import Relaxation, has_wide_faces
from cubaug.drawing.own_layout.start import barycentric, on_grid
from cubaug.geometry.embeddings import shows, tied_together
from cubaug.geometry.limits import GIVING_UP, TOO_FINE, NoRoomError, check_time_for
from cubaug.geometry.points import Points, to_pairs
from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Deadline

_SMALL = 120  # vertices, up to which a graph needs no coarser one
_COARSEST = 40
_LEAST_SHRINKING = 0.95
_LONGEST_UNFOLDED = 650  # vertices; a ring of more is too thin to be seen
_LEAST_SECONDS_FOR_A_VERTEX = 3e-4
_SOFT, _HARD = 1, 3  # the powers with which gaps push


def spread_out(graph: Graph, outer: Corner, deadline: Deadline) -> Points:
    """Without time or room, a crowded drawing on a grid takes its place."""
    tied = tied_together(graph)
    assert tied.rotation is not None
    v, e = outer
    corner = v, tied.rotation[v][0] if e is None else e
    try:
        return _relaxed(graph, tied, corner, deadline)
    except GIVING_UP:
        return on_grid(tied, corner)


@np.errstate(divide="raise", over="raise", invalid="raise")
def _relaxed(graph: Graph, tied: Graph, outer: Corner, deadline: Deadline) -> Points:
    check_time_for(deadline, _LEAST_SECONDS_FOR_A_VERTEX * graph.n)
    wide = has_wide_faces(graph)
    folded = wide and graph.n > _LONGEST_UNFOLDED
    relaxation = Relaxation(tied if wide else graph, folded)
    if graph.n <= _SMALL:
        points = _first_drawing(tied, outer, relaxation)
    else:
        points = _from_coarser(tied, outer, [1] * graph.n, folded, deadline)
        points = relaxation.relax(points, _SOFT, _rounds(graph.n, 100_000, 40), deadline)
    points = relaxation.relax(points, _HARD, _rounds(graph.n, 100_000, 120), deadline)
    if not _is_true_drawing(graph, points):
        raise NoRoomError(TOO_FINE)
    return points


def _rounds(vertices: int, work: int, most: int) -> int:
    """The work is counted, not timed, so that a graph always gets the same picture."""
    return max(8, min(most, work // vertices))


def _first_drawing(graph: Graph, outer: Corner, relaxation: Relaxation) -> Points:
    starts = [on_grid(graph, outer)]
    if _is_true_drawing(graph, symmetric := barycentric(graph, outer)):
        starts.append(symmetric)
    return min(starts, key=lambda points: relaxation.energy(points, _HARD))


def _from_coarser(
    graph: Graph, outer: Corner, weights: Sequence[int], folded: bool, deadline: Deadline
) -> Points:
    """A plane drawing of a connected graph that has the right shape, but is not yet relaxed."""
    deadline.check()
    if graph.n > _COARSEST:
        coarser = Coarser(graph, outer, weights)
        small = coarser.graph
        if small.n < _LEAST_SHRINKING * graph.n:
            points = _from_coarser(small, coarser.outer, coarser.weights, folded, deadline)
            deadline.check()
            relaxation = Relaxation(small, folded)
            rounds = max(16, _rounds(small.n, 20_000, 50))
            points = relaxation.relax(points, _SOFT, rounds, deadline)
            return coarser.pulled_apart(points, relaxation.room(points))
    return _first_drawing(graph, outer, Relaxation(graph))


def _is_true_drawing(graph: Graph, points: Points) -> bool:
    """Tested in exact arithmetic, as rounding can spoil what the theory promises."""
    drawn = replace(graph, positions=to_pairs(points))
    return bool(np.isfinite(points).all()) and shows(drawn, graph, Deadline())
