"""Positions for a graph that is not planar: distances in the picture follow those in the graph.

This is stress majorization. In a large graph, a vertex minds only its neighbours and some *pivots*.
"""

import numpy as np
from scipy.sparse.csgraph import shortest_path

from cubaug.drawing.lines.contacts import Matrix, near_contacts
from cubaug.geometry.points import Indices, Points, Reals
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

_MOST_DISTANCES = 400_000
_ROUNDS, _NUDGES = 200, 40
_CLEARANCE = 0.25  # between a vertex and an edge, which is about 1 long
_MOST_NUDGED = 800  # edges; among more, there is no free place to go to


def by_distances(graph: Graph, deadline: Deadline) -> Points:
    n, ends = graph.n, np.array(graph.edges)
    rng = np.random.default_rng(0)
    pivots = rng.permutation(n)[: _MOST_DISTANCES // n]
    adjacency = Matrix((np.ones(graph.m), tuple(ends.T.astype(np.int32))), shape=(n, n))
    target = shortest_path(adjacency, directed=False, unweighted=True, indices=pivots).T
    reached = np.isfinite(target)
    target[~reached] = target[reached].max() + 1
    # A pivot stands for many vertices, but for few of those that are near.
    weight = np.minimum(n / len(pivots), target) / np.maximum(target, 1) ** 2
    tails, heads = ends.ravel(), ends[:, ::-1].ravel()
    total = weight.sum(axis=1) + np.bincount(tails, minlength=n)
    points = _main_axes(target) + 0.3 * (rng.normal(size=n) + 1j * rng.normal(size=n))
    for _ in range(_ROUNDS):
        wishes = (weight * _at_distance(points[:, None], points[pivots], target)).sum(axis=1)
        np.add.at(wishes, tails, _at_distance(points[tails], points[heads], np.ones(1)))
        points = wishes / total
        if deadline.remaining() == 0:
            break
    return _off_edges(ends, points) if graph.m <= _MOST_NUDGED else points


def _main_axes(distances: Reals) -> Points:
    """Brandes and Pich's start: the two directions in which the distances to pivots vary most."""
    centred = distances**2 - (distances**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    axes = np.linalg.svd(centred, full_matrices=False)[0]
    points = axes[:, 0] + 1j * axes[:, 1]
    return np.asarray(points * distances.mean() / np.abs(points).mean())


def _at_distance(points: Points, others: Points, distance: Reals) -> Points:
    """Where each point would be at just that distance from the other."""
    away = points - others
    return np.asarray(others + away * (distance / (np.abs(away) + 1e-9)))


def _off_edges(ends: Indices, points: Points) -> Points:
    """Nudge vertices away from edges that they would otherwise seem to lie on."""
    for _ in range(_NUDGES):
        near, _ = near_contacts(points, np.arange(len(points)), _CLEARANCE, ends)
        gaps, distances = near.gaps(points)[0], near.distances(points)
        lack = np.maximum(0, _CLEARANCE - distances)
        np.add.at(points, near.point, 0.3 * gaps * lack / distances)
    return points
