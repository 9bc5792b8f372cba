"""A local search. Costly hubs hand stubs on, and so wander until they meet and fall apart.

Two hubs of three stubs cost one vertex each. If one hands a stub to a neighbour, it becomes a free
edge, and the neighbour has three. Where two such hubs meet, they make four stubs, and so two edges.

A *trial* makes a few such moves at one costly hub. Each move keeps the state planar. The trial is
kept if the cost has not risen and no small cut has appeared, and is undone otherwise. Both tests
look only at the hubs and faces that the trial has touched.
"""

import random
from collections.abc import Callable

from solver.smallest.state import State
from subcubic.construction.fillings import Hub
from subcubic.graphs.traversal import orbits
from subcubic.question import Deadline

_LONGEST_CHAIN = 4
_TRIALS_BETWEEN_REPORTS = 256

_CHANCE_TO_BEGIN_WITH_A_SPLIT = 0.5
_CHANCE_TO_FLIP_A_LOOSE_STUB = 0.5
_CHANCE_TO_SPLIT_THE_RECEIVER = 0.7
_SPLIT_SIZES_IF_INDUCED = (3, 3, 4)  # There a hub of three is the cheapest, and not one of two.


class Walk:
    """It changes `state` in place. `cost` is that of the state, and never rises."""

    def __init__(self, state: State, rng: random.Random) -> None:
        self.state, self.rng = state, rng
        self.far, self.turn, self.half = state.far, state.turn, state.plane.half
        face, faces = orbits([self.turn[s] for s in self.far])
        self.face = list(face)  # A face that changes gets a number that was never used before.
        self.last_face_number = len(faces)
        # At a vertex of degree 2, a flip moves the stub into the other face and does nothing else.
        self.flippable = {
            s for s in state.stubs if self.half[s // 3 * 3 : s // 3 * 3 + 3].count(-1) == 1
        } - state.plane.pinned()
        costs = [(state.cost(hub), hub) for hub in state.hubs()]
        self.cost = sum(cost for cost, _ in costs)
        # The stubs of costly hubs, and some that were: those are dropped when they are drawn.
        self.costly = [s for cost, hub in costs if cost for s in hub]
        self._in_costly = set(self.costly)
        self._far_before: dict[int, int] = {}  # of each stub that this trial has changed
        self._flipped: list[int] = []  # in this trial

    def run(self, trials: int, bound: int, deadline: Deadline, report: Callable[[], None]) -> None:
        """Until the bound is met, or that many trials in a row have brought nothing."""
        done = last_gain = 0
        while self.cost > bound and done < last_gain + trials:
            if done % _TRIALS_BETWEEN_REPORTS == 0:
                deadline.check()
                report()
            done += 1
            cost_before = self.cost
            self._trial()
            if self.cost < cost_before:
                last_gain = done

    def _trial(self) -> None:
        hub = self._draw_costly_hub()
        if hub is None:
            return
        if len(hub) >= 4 and self.rng.random() < _CHANCE_TO_BEGIN_WITH_A_SPLIT:
            self._split(hub)
        else:
            self._hand_on(hub)
        if self._far_before and not self._accept():
            self._undo_or_redo()
        self._far_before, self._flipped = {}, []

    def _draw_costly_hub(self) -> Hub | None:
        """None if the stub that is drawn has become part of a free edge."""
        costly = self.costly
        i = self.rng.randrange(len(costly))
        hub = self.state.hub(costly[i])
        if len(hub) != 2 or self.state.cost(hub):
            return hub
        self._in_costly.remove(costly[i])
        costly[i] = costly[-1]
        costly.pop()
        return None

    def _split(self, hub: Hub) -> None:
        """Split off a hub of the cheapest size, if at least two stubs remain."""
        size = self.rng.choice(_SPLIT_SIZES_IF_INDUCED) if self.state.question.induced else 2
        if len(hub) >= size + 2:
            self._swap(hub[0], hub[size])

    def _hand_on(self, hub: Hub) -> None:
        """Move the first stub to another hub; then any stub that this leaves alone, and so on."""
        rng = self.rng
        loose = [hub[0]]  # stubs that are alone in their hubs
        rest = self._detach(hub[0])
        if len(rest) == 1:
            loose += rest
        for _ in range(_LONGEST_CHAIN):
            s = loose.pop()
            if not self._attach_nearby(s, loose):
                return
            loose = [x for x in loose if self.far[x] == x]
            receiver = self.state.hub(rng.choice(self.state.hub(s)))  # from a random stub on
            if len(receiver) >= 4 and rng.random() < _CHANCE_TO_SPLIT_THE_RECEIVER:
                self._split(receiver)
            if not loose:
                return

    def _attach_nearby(self, s: int, loose: list[int]) -> bool:
        """Join a loose stub to a hub in its face, or to a stub that is flipped into that face.

        The partner of such a stub may be left alone, and is then added to `loose`.
        """
        if s in self.flippable and self.rng.random() < _CHANCE_TO_FLIP_A_LOOSE_STUB:
            self._flip(s)
        around = self._face(s)[1:]
        targets = [t for t in around if self.half[t] < 0]
        targets += [t for x in around if (t := self.turn[x]) in self.flippable]
        if not targets:
            return False
        target = self.rng.choice(targets)
        if target not in around:
            rest = self._detach(target)
            self._flip(target)
            if len(rest) == 1:
                loose += rest
            if target not in self._face(s):
                return False
        self._swap(s, target)
        return True

    def _face(self, start: int) -> list[int]:
        """The slots by which a face leaves the vertices of G."""
        far, turn, found = self.far, self.turn, [start]
        s = turn[far[start]]
        while s != start:
            found.append(s)
            s = turn[far[s]]
        return found

    def _swap(self, a: int, b: int) -> None:
        """Splits a hub at the corners after `a` and `b`; or merges two, if these share a face."""
        far = self.far
        self._far_before.setdefault(a, far[a])
        self._far_before.setdefault(b, far[b])
        far[a], far[b] = far[b], far[a]

    def _detach(self, s: int) -> Hub:
        """Leave the stub by itself. Returns the rest of its hub."""
        rest = self.state.hub(s)[1:]
        if rest:
            self._swap(rest[-1], s)
        return rest

    def _flip(self, s: int) -> None:
        turn = self.turn
        t = turn[s]
        u = turn[t]
        turn[s], turn[t], turn[u] = u, s, t
        self._flipped.append(s)

    def _undo_or_redo(self) -> None:
        """Exchange the state before the trial with the one after it."""
        far, remembered = self.far, self._far_before
        for s, other in remembered.items():
            remembered[s], far[s] = far[s], other
        flipped, self._flipped = self._flipped, []
        for s in flipped:
            self._flip(s)

    def _accept(self) -> bool:
        """If the trial loses nothing and leaves no small cut, make it final."""
        state = self.state
        moved = [*self._far_before, *self._flipped]
        slots = [x for v in {s // 3 for s in moved} for x in (3 * v, 3 * v + 1, 3 * v + 2)]
        stubs = [s for s in slots if self.half[s] < 0]
        after = [(state.cost(hub), hub) for hub in state.hubs(stubs)]
        self._undo_or_redo()
        costs_before = list(map(state.cost, state.hubs(stubs)))
        self._undo_or_redo()
        loss = sum(cost for cost, _ in after) - sum(costs_before)
        if loss > 0:
            return False

        flipped_vertices = {s // 3 for s in self._flipped}
        faces, new_face = self._trace_anew(moved + [s for s in slots if s // 3 in flipped_vertices])
        # All moves are planar, so by Euler's formula more hubs and faces mean more components.
        more_hubs = len(after) - len(costs_before)
        more_faces = len(faces) - len({self.face[s] for s in new_face})
        if state.question.k > 0 and more_hubs + more_faces != 0:
            return False
        if any(self._is_on_a_small_cut(face, new_face) for face in faces):
            return False

        for s, number in new_face.items():
            self.face[s] = number
        self.last_face_number += len(faces)
        self.cost += loss
        newly_costly = [s for cost, hub in after if cost for s in hub if s not in self._in_costly]
        self.costly += newly_costly
        self._in_costly.update(newly_costly)
        return True

    def _trace_anew(self, slots: list[int]) -> tuple[list[list[int]], dict[int, int]]:
        """The faces of these slots, and a new number for the face of each slot on them."""
        faces: list[list[int]] = []
        new_face: dict[int, int] = {}
        for s in slots:
            if s not in new_face:
                faces.append(self._face(s))
                new_face |= dict.fromkeys(faces[-1], self.last_face_number + len(faces))
        return faces, new_face

    def _is_on_a_small_cut(self, face: list[int], new_face: dict[int, int]) -> bool:
        """A face that meets itself has a bridge, and two faces that meet twice have a 2-cut."""
        k, far, turn = self.state.question.k, self.far, self.turn
        if k < 2:
            return False
        # A slot of the face beyond each edge. The way through a hub has two edges.
        beyond = [turn[s] for s in face] + [far[s] for s in face if far[far[s]] != s]
        neighbours = {new_face.get(s, self.face[s]) for s in beyond}
        if new_face[face[0]] in neighbours:
            return True
        return k == 3 and len(neighbours) < len(beyond)
