"""Straight edges that a person would draw between the components of a drawing."""

from contextlib import suppress

import numpy as np
import shapely

from cubaug.geometry.limits import NoRoomError
from cubaug.geometry.nearby import boxes_around, overlapping
from cubaug.geometry.points import (
    Flags,
    Points,
    UnitSquare,
    crossing,
    from_pairs,
    gaps_to_segments,
    segment_shapes,
)
from cubaug.geometry.triangulation import delaunay_edges
from subcubic.embedding.geometry import straightened
from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import components
from subcubic.question import Deadline

# Shares of a link's length: all of it but its two tips keeps that distance from the drawing.
_TIP, _CLEARANCE = 0.2, 0.06
# Far around the drawing. With these, the points are never all on one line.
_FRAME = 10 * np.array([-2 - 1j, 2 - 1j, 2j])

_BATCH = 200  # links
_PAIRS_IN_ANY_DRAWING, _PAIRS_FOR_A_LINK = 300_000, 60  # of a link and a segment near it


def short_links(graph: Graph, deadline: Deadline) -> list[tuple[int, int]]:
    """Pairs of vertices that lack an edge and see each other, the nearest first.

    They are edges of one triangulation, so no two of them cross.
    """
    straight, _ = straightened(graph)
    given = from_pairs(straight.positions or ())
    points = UnitSquare.around(given).into(given)
    free = np.flatnonzero(np.array(graph.degrees()) < 3)
    edges = delaunay_edges(np.concatenate((points[free], _FRAME)), deadline)
    pairs = free[edges[(edges < len(free)).all(axis=1)]]
    component = np.array(components(graph)[0])
    pairs = pairs[component[pairs[:, 0]] != component[pairs[:, 1]]]
    lengths = np.abs(points[pairs[:, 0]] - points[pairs[:, 1]])
    # Rounded, so that the equal links of a lattice stay in the order of their vertices.
    pairs = pairs[np.argsort(np.log(lengths).round(6), kind="stable")]

    # A vertex counts as a segment of no length.
    ink = np.r_[straight.ends, np.arange(graph.n).repeat(2)].astype(np.int64).reshape(-1, 2)
    # Slanted lines have large boxes, so the main direction of the edges is made level.
    points = points * np.exp(-0.5j * np.angle((np.diff(points[ink]) ** 2).sum()))
    return [(u, v) for u, v in pairs[_are_clear(points[pairs], points[ink], deadline)].tolist()]


def _are_clear(links: Points, ink: Points, deadline: Deadline) -> Flags:
    """For each link, whether it keeps away from the segments. All are rows of two ends.

    Once the links so far had too many segments near them, the longer ones are given up.
    """
    tree = shapely.STRtree(segment_shapes(ink))
    clear = np.zeros(len(links), dtype=bool)
    pairs_left = _PAIRS_IN_ANY_DRAWING + _PAIRS_FOR_A_LINK * len(links)
    with suppress(NoRoomError):
        for start in range(0, len(links), _BATCH):
            deadline.check()
            batch = links[start : start + _BATCH]
            boxes = boxes_around(batch.T, _CLEARANCE * np.abs(batch[:, 1] - batch[:, 0]))
            link, segment = overlapping(boxes, tree, pairs_left)
            pairs_left -= len(link)
            clear[start : start + _BATCH] = True
            clear[start + link[_is_in_the_way(batch[link].T, ink[segment].T)]] = False
    return clear


def _is_in_the_way(links: Points, segments: Points) -> Flags:
    """For each column of the two, whether the segment crosses the link or comes near its middle."""
    along = links[1] - links[0]
    middles = np.stack((links[0] + _TIP * along, links[1] - _TIP * along))
    gaps = np.r_[gaps_to_segments(middles, *segments)[0], gaps_to_segments(segments, *middles)[0]]
    near = np.abs(gaps).min(axis=0) <= _CLEARANCE * np.abs(along)
    return np.asarray(near | crossing(links, segments))
