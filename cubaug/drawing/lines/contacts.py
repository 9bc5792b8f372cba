"""Points against segments: what keeps a plane drawing plane while it moves.

A drawing changes its embedding only when a point meets a segment. So both force models put a
barrier on such pairs, take Newton steps, and end each step before the first pair meets.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from cubaug.geometry.limits import TOO_FINE, NoRoomError
from cubaug.geometry.nearby import boxes_around, overlapping
from cubaug.geometry.points import Flags, Indices, Points, Reals, cross, gaps_to_segments

Matrix = sparse.csr_array

_MOST_ENTRIES = 2_000_000

SAFE_SHARE = 0.8
"""A step goes at most this part of the way to where a point would meet a segment."""


class Contacts(NamedTuple):
    """For each contact, the numbers of a point and of the two ends of a segment."""

    point: Indices
    start: Indices
    end: Indices

    def where(self, chosen: Flags) -> "Contacts":
        return Contacts(self.point[chosen], self.start[chosen], self.end[chosen])

    def joined(self, other: "Contacts") -> "Contacts":
        return Contacts(*(np.concatenate(both) for both in zip(self, other, strict=True)))

    def gaps(self, points: Points) -> tuple[Points, Reals]:
        return gaps_to_segments(points[self.point], points[self.start], points[self.end])

    def distances(self, points: Points) -> Reals:
        return np.abs(self.gaps(points)[0]) + 1e-40

    def meeting_times(self, points: Points, step: Points) -> Reals:
        """The multiple of the step at which each point first meets its segment, or infinity."""
        offset, along = (points[i] - points[self.start] for i in (self.point, self.end))
        drift, turn = (step[i] - step[self.start] for i in (self.point, self.end))
        # The three are on a line where a quadratic in the multiple vanishes.
        square, constant = cross(turn, drift), cross(along, offset)
        linear = cross(along, drift) + cross(turn, offset)
        with np.errstate(all="ignore"):
            half = -(linear + np.copysign(np.sqrt(linear**2 - 4 * square * constant), linear)) / 2
            times = np.stack((half / square, constant / half))
            share = ((offset + times * drift) / (along + times * turn)).real
            meets = (times > 0) & (abs(share - 0.5) < 0.5 + 1e-9)
        return np.asarray(np.where(meets, times, np.inf).min(axis=0))


def near_contacts(
    points: Points, chosen: Indices, reach: Reals | float, segments: Indices
) -> tuple[Contacts, Indices]:
    """Each chosen point with the segments that may be within its reach, and do not end at it.

    The second result has the place of each contact's segment among the `segments`.
    """
    point, segment = overlapping(
        boxes_around(points[None, chosen], reach), boxes_around(points[segments.T], 0)
    )
    near = Contacts(chosen[point], *segments[segment].T)
    apart = (near.point != near.start) & (near.point != near.end)
    return near.where(apart), segment[apart]


def squares(size: int, columns: Indices, factors: Reals, weights: Reals) -> Matrix:
    """The matrix of a sum of weighted squares, each of a few unknowns with their factors."""
    count, width = columns.shape
    entries = (np.sqrt(weights)[:, None] * factors).ravel()
    rows = Matrix((entries, columns.ravel(), width * np.arange(count + 1)), shape=(count, size))
    return Matrix(rows.T @ rows)


def springs(size: int, pairs: Indices, stiffness: Reals) -> Matrix:
    return squares(size, pairs, np.array([1.0, -1.0]), stiffness)


def applied(matrix: Matrix, points: Points) -> Points:
    return np.asarray(matrix @ points, dtype=np.complex128)


def solve(matrix: Matrix, right: Reals) -> Reals:
    """For a matrix that needs no pivoting, and so keeps the sparsity of a planar graph."""
    if matrix.nnz > _MOST_ENTRIES:
        raise NoRoomError("the new edges would wind too much")
    if not np.isfinite(matrix.data).all():
        raise NoRoomError(TOO_FINE)
    try:
        factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    except RuntimeError:  # Rounding has made it singular.
        raise NoRoomError(TOO_FINE) from None
    found = np.asarray(factors.solve(right))
    if not np.isfinite(found).all():
        raise NoRoomError(TOO_FINE)
    return found


class Barrier(NamedTuple):
    """How hard each contact pushes, and how fast that grows as its gap closes."""

    contacts: Contacts
    force: Reals
    stiffness: Reals


def newton_step(
    points: Points, movable: Indices, elastic: Matrix, barrier: Barrier, damping: float
) -> Points:
    """Towards the least sum of the barrier and half the quadratic form `elastic`.

    Only the curvature along each gap counts (Gauss-Newton), so the step always descends.
    That misses how a gap closes when its point slides along a segment that turns, which stalls
    the steps in very thin faces. `damping` resists those two motions.
    The unknowns are the x and the y of each point in turn.
    """
    size = 2 * len(points)
    gap, share = barrier.contacts.gaps(points)
    direction = gap / (np.abs(gap) + 1e-300)
    weights = np.column_stack((np.ones_like(share), share - 1, -share))
    slope = (weights * direction[:, None]).view(np.float64)
    triples = np.column_stack(barrier.contacts)
    unknowns = (2 * triples[:, :, None] + np.arange(2)).reshape(-1, 6)
    descent = np.bincount(unknowns.ravel(), (barrier.force[:, None] * slope).ravel(), size)
    descent = descent - applied(elastic, points).view(np.float64)
    stiff = barrier.stiffness > 0
    pressed = triples[stiff]
    lever = np.abs(points[pressed[:, 1]] - points[pressed[:, 2]]) + np.abs(gap[stiff])
    resistance = damping * barrier.force[stiff] / lever
    sliding = squares(len(points), pressed, weights[stiff], resistance)
    turning = springs(len(points), pressed[:, 1:], resistance)
    hessian = squares(size, unknowns[stiff], slope[stiff], barrier.stiffness[stiff])
    hessian = Matrix(hessian + sparse.kron(elastic + sliding + turning, np.eye(2), format="csr"))
    hessian.eliminate_zeros()
    hessian.setdiag(hessian.diagonal() * (1 + 1e-12) + 1e-12)  # against rounding
    free = (2 * movable[:, None] + np.arange(2)).ravel()
    step = np.zeros(size)
    step[free] = solve(hessian[free][:, free], descent[free])
    return step.view(np.complex128)
