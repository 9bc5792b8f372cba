"""Pulls the new edges taut, while G stays pinned.

An edge is a wire with tension and some stiffness. Within its `reach`, everything else pushes it
away, without bound as they meet; a wire that nothing comes near is straight. The faces of G do not
affect each other, so each takes steps of its own length, and rests when it is done. Between steps,
bends are added and dropped to keep them evenly spaced.
"""

from copy import copy

import numpy as np
from scipy.spatial import KDTree

from cubaug.drawing.lines.contacts import (
    SAFE_SHARE,
    Barrier,
    Contacts,
    Matrix,
    applied,
    newton_step,
    springs,
    squares,
)
from cubaug.drawing.lines.wires import Wires
from cubaug.drawing.routing.respacing import respaced
from cubaug.geometry.limits import GIVING_UP, check_time_for
from cubaug.geometry.nearby import boxes_around, overlapping
from cubaug.geometry.points import Flags, Indices, Points, Reals, as_pairs, cross, minima, sums
from subcubic.embedding.rotations import Walks
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

_ROUNDS = 120
_WORK = 6_000_000  # contacts, summed over all rounds
_WORK_FOR_POINT = 4  # A movable point costs as much time as this many contacts.
_SECONDS_FOR_A_POINT, _SECONDS_FOR_A_CONTACT = 1e-5, 2e-6  # in one round
_REACH = 0.55  # of the usual distance between the vertices of G nearby, in a face with room enough

_PUSH = 0.25
_VERTEX = 3  # A vertex pushes like this many reaches of an edge.
_SHARPEST = 0.7  # the sine of the angle below which two edges at a vertex push each other
_SLACK = 3  # Tension grows with the length of an edge, up to about this many reaches.
_STIFF_LENGTH = 1.5  # An edge resists bends that are shorter than this many reaches.

_DAMPING = 0.03
_LONGEST_STEP = 3  # in reaches
_STEP_SIZES = (0, 1, 0.5, 0.25, 0.1, 0.02)  # the parts of the longest safe step that are tried
_IMPATIENCE = 1.04  # New and dropped bends stir a face for ever, so rest gets easier each round.
_RESTING_STEP, _RESTING_GAIN = 0.04, 0.0007  # in reaches; the gain is for each point

_PINNED = -1  # in place of a face, for the points and edges that stay as they are


@np.errstate(divide="raise", over="raise", invalid="raise")
def pull_taut(wires: Wires, h: Graph, g: Graph, spacing: Reals, deadline: Deadline) -> Wires:
    """The wires show H. Around each vertex of G, `spacing` is the usual distance."""
    pairs = as_pairs(wires.points)
    nearest = KDTree(pairs[: g.n]).query(pairs[wires.ends])[1]
    wish = _REACH * spacing[nearest].mean(axis=1)
    sides = _faces_beside(h, g)
    area, face = _areas(wires, sides), sides[:, 0]
    busy = np.bincount(face[g.m :], minlength=len(area)) > 0
    work = 0
    for done in range(_ROUNDS):
        if not busy.any() or work > _WORK or deadline.remaining() == 0:
            break
        # In a narrow or crowded face, the lines share the area evenly.
        length = sums(sides.ravel(), wires.edge_lengths().repeat(2) / 2)
        reach = np.minimum(wish, area[face] / length[face])
        moving = np.where(busy[face] & (np.arange(h.m) >= g.m), face, _PINNED)
        try:
            check_time_for(deadline, _SECONDS_FOR_A_POINT * len(wires.points))
            model = _Model(copy(wires), g.n, moving, reach, busy[sides[:, 0]] | busy[sides[:, 1]])
            check_time_for(deadline, _SECONDS_FOR_A_CONTACT * len(model.contacts.point))
            busy = model.step(len(busy)) > _IMPATIENCE**done
        except GIVING_UP:
            break
        wires = respaced(model.wires, model.moving, reach, model.contacts, model.segment)
        work += len(model.contacts.point) + _WORK_FOR_POINT * len(model.movable)
    return wires


def _faces_beside(h: Graph, g: Graph) -> Indices:
    """For each edge of H, the faces of G to its right and to its left."""
    walks = Walks(h)
    faces = walks.faces(h.shared_faces)
    for e in range(g.m, h.m):
        faces.union(walks.index[2 * e], walks.index[2 * e + 1])
    return np.array([faces.find(walk) for walk in walks.index]).reshape(-1, 2)


def _areas(wires: Wires, sides: Indices) -> Reals:
    """Of each face, by the shoelace formula. The outer one has no end."""
    tails, heads = wires.points[wires.segments.T]
    beside = sides[wires.segment_edge].ravel()
    area = sums(beside, np.outer(cross(heads, tails) / 2, (1, -1)).ravel())
    area[beside[area[beside].argmin()]] = np.inf
    return area


class _Model:
    """The energy near one drawing. Each edge has a `reach`, and a `face` or else is pinned.

    Only the edges that `matter` can be met: those in or around a face in which something moves.
    `moving` marks the segments that move. For each of the `contacts`, `segment` is the number of
    its segment, `ranges` the distance within which it pushes, and `strength` how hard.
    """

    def __init__(
        self, wires: Wires, pinned: int, face: Indices, reach: Reals, matter: Flags
    ) -> None:
        self.wires, self.face, self.reach = wires, face, reach
        self.exposed = np.flatnonzero(matter[wires.segment_edge])
        self.moving = face[wires.segment_edge] != _PINNED
        self.lengths, self.edge_lengths = wires.segment_lengths(), wires.edge_lengths()
        self.edge_of = np.empty(len(wires.points), dtype=np.int64)  # of a vertex, any edge
        self.edge_of[wires.number] = wires.edge
        self.point_face = face[self.edge_of]
        self.point_face[:pinned] = _PINNED
        self.movable = np.flatnonzero(self.point_face != _PINNED)
        self._find_contacts(np.zeros_like(wires.points))
        self.elastic = self._elastic()

    def _elastic(self) -> Matrix:
        """Tension along each segment, and stiffness at each bend, as one quadratic form."""
        wires, edge = self.wires, self.wires.segment_edge
        size, whole = len(wires.points), self.edge_lengths
        tension = whole / np.hypot(whole, _SLACK * self.reach) + self._pressure() / whole
        even = whole / np.bincount(edge)  # Measured by this, the segments of an edge even out.
        pull = springs(size, wires.segments[self.moving], (tension / even)[edge[self.moving]])
        # At a bend, the second difference of three points in a row stands for the curvature.
        first = np.flatnonzero((edge[:-1] == edge[1:]) & self.moving[1:])
        triples = np.column_stack((wires.segments[first], wires.segments[first + 1, 1]))
        stiffness = tension * np.minimum(_STIFF_LENGTH * self.reach, whole / 3) ** 2 / even**3
        bending = squares(size, triples, np.array([1.0, -2.0, 1.0]), stiffness[edge[first]])
        return Matrix(pull + bending)

    def _pressure(self) -> Reals:
        """What each edge pays for running close to others, and would save by being shorter."""
        wires, point = self.wires, self.contacts.point
        paid = np.where(point >= wires.n, self._pushes(wires.points), 0)
        both = np.r_[self.edge_of[point], wires.segment_edge[self.segment]]
        return sums(both, np.tile(paid, 2), len(wires.ends))

    def _pushes(self, points: Points) -> Reals:
        closeness = np.maximum(self.ranges / self.contacts.distances(points), 1)
        return np.asarray(self.strength * self.ranges * (closeness - 1) ** 2)

    def _find_contacts(self, step: Points) -> None:
        """All that may come within reach during the step."""
        wires = self.wires
        paths = np.stack((wires.points, wires.points + step))
        sweeps = np.concatenate((paths[:, wires.segments[:, 0]], paths[:, wires.segments[:, 1]]))
        moving, ends = np.flatnonzero(self.moving), wires.segments[self.exposed]
        resting = np.unique(ends[self.point_face[ends] == _PINNED])
        margin = self.reach[self.edge_of[self.movable]]
        movable_point, any_segment = overlapping(
            boxes_around(paths[:, self.movable], margin), boxes_around(sweeps[:, self.exposed], 0)
        )
        moving_segment, resting_point = overlapping(
            boxes_around(sweeps[:, moving], self.reach[wires.segment_edge[moving]]),
            boxes_around(paths[:, resting], 0),
        )
        point = np.r_[self.movable[movable_point], resting[resting_point]]
        segment = np.r_[self.exposed[any_segment], moving[moving_segment]]
        contacts = Contacts(point, *wires.segments[segment].T)
        first, second = self.point_face[point], self.face[wires.segment_edge[segment]]
        # An edge of G shields the faces on its two sides from each other.
        kept = (first == second) | (first == _PINNED) | (second == _PINNED)
        kept &= (point != contacts.start) & (point != contacts.end)
        self.contacts, self.segment = contacts.where(kept), segment[kept]
        self.contact_face = np.maximum(first, second)[kept]
        self.ranges = self._ranges()
        self.strength = self._strengths()

    def _ranges(self) -> Reals:
        """How far each contact reaches: less near a vertex that the two edges share."""
        wires, point = self.wires, self.contacts.point
        own, other = self.edge_of[point], wires.segment_edge[self.segment]
        ranges = np.minimum(
            np.where(self.point_face[point] != _PINNED, self.reach[own], np.inf),
            np.where(self.moving[self.segment], self.reach[other], np.inf),
        )
        is_bend, other_ends = point >= wires.n, wires.ends[other].T
        for end in wires.ends[own].T:
            shared = is_bend & (other_ends == end).any(axis=0)
            way = np.abs(wires.points[point[shared]] - wires.points[end[shared]])
            ranges[shared] = np.minimum(ranges[shared], _SHARPEST * way + 1e-30)
        # An edge must not push its own next points away.
        on_it = np.where(is_bend, own == other, (other_ends == point).any(axis=0))
        shortest = minima(wires.segment_edge, self.lengths, len(wires.ends))
        return np.where(on_it, np.minimum(ranges, 0.5 * shortest[other]), ranges)

    def _strengths(self) -> Reals:
        """Bends and segments push by the length that they stand for, and vertices hardest."""
        wires, point = self.wires, self.contacts.point
        stands_for = sums(wires.segments.ravel(), self.lengths.repeat(2) / 2, len(wires.points))
        of_point = np.where(
            point < wires.n, _VERTEX, np.minimum(stands_for[point] / self.ranges, 1)
        )
        of_segment = np.minimum(self.lengths[self.segment] / self.ranges, 1)
        return np.asarray(_PUSH * of_point * of_segment)

    def _energies(self, step: Points, faces: int) -> Reals:
        """For each face, up to a constant."""
        points = self.wires.points
        push = sums(self.contact_face, self._pushes(points + step), faces)
        pull = (step.conj() * applied(self.elastic, points + step / 2)).real
        return push + sums(self.point_face[self.movable], pull[self.movable], faces)

    def _barrier(self) -> Barrier:
        """The first two derivatives of `_pushes` by the distance."""
        closeness = self.ranges / self.contacts.distances(self.wires.points)
        near = closeness > 1
        closeness, strength = closeness[near], self.strength[near]
        force = 2 * strength * (closeness - 1) * closeness**2
        growth = (3 * closeness - 2) * closeness**3
        return Barrier(self.contacts.where(near), force, 2 * strength * growth / self.ranges[near])

    def step(self, faces: int) -> Reals:
        """Move the points. Returns how lively each face is: below 1, it is at rest.

        In each face, a doubled Newton step is cut to a few reaches, and to end before anything
        meets. Of some parts of what is left, the one with the least energy is taken.
        """
        points = self.wires.points
        step = 2 * newton_step(points, self.movable, self.elastic, self._barrier(), _DAMPING)
        face = self.point_face[self.movable]
        reaches = np.abs(step[self.movable]) / self.reach[self.edge_of[self.movable]]
        farthest = -minima(face, -reaches, faces, 0)
        allowed = _LONGEST_STEP / np.maximum(farthest, _LONGEST_STEP)
        step *= allowed[self.point_face]
        self._find_contacts(step)
        times = self.contacts.meeting_times(points, step)
        safe = minima(self.contact_face, SAFE_SHARE * times, faces, 1)
        sizes = np.array(_STEP_SIZES)[:, None] * safe
        energies = [self._energies(step * size[self.point_face], faces) for size in sizes]
        best = sizes[np.argmin(energies, axis=0), np.arange(faces)]
        self.wires.points = points + step * best[self.point_face]
        gain = energies[0] - np.min(energies, axis=0)
        gain /= sums(face, self.reach[self.edge_of[self.movable]], faces) + 1e-300
        wanted = farthest * allowed * best / safe
        return np.asarray(np.maximum(gain / _RESTING_GAIN, wanted / _RESTING_STEP))
