"""Spreads a plane drawing out without ever changing its embedding.

Edges pull like springs. In each face, every vertex pushes every edge away, with an energy of one
over a power of their distance. Each round takes one Newton step on the sum of the two, and then
scales the drawing to the size that has the least energy.

In a large graph, the pairs in its *wide* faces are too many. There only near ones push, and a step
is not followed all the way but tested at its end: a connected graph whose edges do not cross and
keep their order at each vertex has kept its embedding.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from cubaug.drawing.lines.contacts import (
    SAFE_SHARE,
    Barrier,
    Contacts,
    Matrix,
    applied,
    near_contacts,
    newton_step,
    springs,
)
from cubaug.geometry.limits import GIVING_UP
from cubaug.geometry.nearby import is_plane
from cubaug.geometry.points import Indices, Points, Reals, minima
from subcubic.embedding.rotations import Walks
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

_FEWEST_ROUNDS = 5  # even past the time for improving a picture
_AT_REST = 2e-6  # the share of the energy below which a gain is not worth another round
_LONGEST_STEP = 4.0  # in Newton steps, which fall short where a gap is tiny
_SHORTEST_STEP = 1e-6
_SOFTEST = 1e-3  # Softer contacts stay out of the matrix, to keep it sparse.
_DAMPING = 0.1

_PAIRS_IN_ANY_GRAPH, _PAIRS_FOR_A_VERTEX = 20_000, 20  # Beyond their sum, faces are wide.
_NEAR = 3.5  # in a wide face; an edge is about 1.3 long

_GRAVITY, _LEAST_GRAVITY = 2.0, 1e-3  # on all vertices together; without any, they would drift


class _Face(NamedTuple):
    """A lone vertex is also a segment, from itself to itself."""

    vertices: set[int]
    segments: set[tuple[int, int]]

    def pairs(self) -> int:
        return len(self.vertices) * len(self.segments)


def _faces(graph: Graph) -> list[_Face]:
    walks = Walks(graph)
    merged = walks.faces(graph.shared_faces)
    sides = [(walk, graph.ends[h], graph.ends[h ^ 1]) for h, walk in enumerate(walks.index)]
    sides += [(walk, v, v) for v, walk in walks.lone.items()]
    faces: dict[int, _Face] = {}
    for walk, u, v in sides:
        face = faces.setdefault(merged.find(walk), _Face(set(), set()))
        face.vertices.add(u)
        face.segments.add((min(u, v), max(u, v)))
    return list(faces.values())


def _most_pairs(graph: Graph) -> int:
    return _PAIRS_IN_ANY_GRAPH + _PAIRS_FOR_A_VERTEX * graph.n


def has_wide_faces(graph: Graph) -> bool:
    return sum(face.pairs() for face in _faces(graph)) > _most_pairs(graph)


class _State(NamedTuple):
    """A drawing, the contacts that count in it, and the two parts of its energy."""

    points: Points
    contacts: Contacts
    pull: float
    push: float

    @property
    def energy(self) -> float:
        return self.pull + self.push


class Relaxation:
    """The energy of drawings of one simple plane graph, which is connected if it has wide faces.

    Gravity draws several components together. With `folded`, it also folds a long ring or path up.
    """

    def __init__(self, graph: Graph, folded: bool = False) -> None:
        self.n = graph.n
        triples: list[tuple[int, int, int]] = []
        wide: set[tuple[int, int]] = set()
        for face in sorted(_faces(graph), key=_Face.pairs):
            if len(triples) + face.pairs() <= _most_pairs(graph):
                triples += ((v, *s) for v in face.vertices for s in face.segments if v not in s)
            else:
                wide.update(face.segments)
        near = graph.neighbours()
        # These keep the order of the edges at each vertex of a wide face.
        for v in {v for segment in wide for v in segment}:
            for u, w in pairwise(near[v] + near[v][:1]):
                if u != w:
                    triples += ((w, min(u, v), max(u, v)), (u, min(v, w), max(v, w)))
        # Nothing else keeps the ends of a lone edge apart.
        triples += [(u, v, v) for u, v in graph.edges if len(near[u]) == len(near[v]) == 1]
        rows = np.array(sorted(set(triples)), dtype=np.int64).reshape(-1, 3)
        self.always = Contacts(*np.ascontiguousarray(rows.T))
        self.wide: Indices = np.array(sorted(wide), dtype=np.int64).reshape(-1, 2)
        gravity = _GRAVITY if folded or graph.shared_faces else _LEAST_GRAVITY
        pull = springs(self.n, np.array(graph.edges).reshape(-1, 2), np.ones(graph.m))
        self.elastic = Matrix(pull + gravity / self.n * sparse.eye_array(self.n))

    def _contacts(self, points: Points) -> Contacts:
        if not len(self.wide):
            return self.always
        near, _ = near_contacts(points, np.unique(self.wide), _NEAR, self.wide)
        return self.always.joined(near.where(near.distances(points) < _NEAR))

    def _state(self, points: Points, power: int, contacts: Contacts | None = None) -> _State:
        if contacts is None:
            contacts = self._contacts(points)
        push = contacts.distances(points) ** -power
        near = slice(len(self.always.point), None)  # Their energy ends without a jump.
        push[near] = np.maximum(push[near] - _NEAR**-power, 0)
        # Not as dot products: for those BLAS starts threads, which then spin on every other core.
        pull = (points.conj() * applied(self.elastic, points)).real.sum() / 2
        return _State(points, contacts, float(pull), float(push.sum()))

    def _rescaled(self, state: _State, power: int) -> _State:
        """At the size that has the least energy. Without this, deep nests would stay collapsed."""
        if not state.pull or not state.push:
            return state
        factor = (power * state.push / (2 * state.pull)) ** (1 / (2 + power))
        same_contacts = state.contacts if abs(factor - 1) < 0.1 else None
        return self._state(state.points * factor, power, same_contacts)

    def _first_state(self, points: Points, power: int) -> _State:
        # The size is found without the near pairs: at a small size, all would be near.
        roughly = self._state(points - points.mean(), power, self.always)
        return self._state(self._rescaled(roughly, power).points, power)

    def energy(self, points: Points, power: int) -> float:
        return self._first_state(points, power).energy

    def room(self, points: Points) -> Reals:
        """For each point of a relaxed drawing, the least gap at it or at one of its edges."""
        contacts = self._contacts(points)
        gaps = np.tile(contacts.distances(points), 3)
        return minima(np.concatenate(contacts), gaps, self.n, _NEAR)

    def relax(self, points: Points, power: int, rounds: int, deadline: Deadline) -> Points:
        """A low power opens up a crowded drawing fast. A high one makes the gaps even."""
        state = self._first_state(points, power)
        for done in range(rounds if len(self.always.point) else 0):
            if done >= _FEWEST_ROUNDS and deadline.remaining() == 0:
                break
            try:
                before, state = state, self._rescaled(self._stepped(state, power, deadline), power)
            except GIVING_UP:
                break
            if abs(before.energy - state.energy) < _AT_REST * before.energy:
                break
        return state.points

    def _stepped(self, state: _State, power: int, deadline: Deadline) -> _State:
        """As much of a Newton step as is safe and lowers the energy, which may be none of it."""
        deadline.check()
        points, contacts = state.points, state.contacts
        distances = contacts.distances(points)
        force = power / distances ** (power + 1)
        stiffness = (power + 1) * force / distances
        barrier = Barrier(contacts, force, np.where(stiffness > _SOFTEST, stiffness, 0))
        step = newton_step(points, np.arange(self.n), self.elastic, barrier, _DAMPING)
        size = min(_LONGEST_STEP, SAFE_SHARE * contacts.meeting_times(points, step).min())
        while size > _SHORTEST_STEP:
            deadline.check()
            moved = points + size * step
            # The old contacts are at hand, and most steps that are too long fail on them already.
            tried = self._state(moved, power, contacts)
            if tried.energy < state.energy and len(self.wide):
                tried = self._state(moved, power)
            if tried.energy < state.energy and is_plane(moved[self.wide]):
                return tried
            size /= 2
        return state
