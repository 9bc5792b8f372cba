"""A local search. Costly hubs hand stubs on, and so wander until they meet and fall apart."""

import random
from collections.abc import Callable

from solver.smallest.state import State
from subcubic.question import Deadline
from subcubic.traversal import orbits

_LONGEST_CHAIN = 4
_KICK_AFTER = 30  # trials without gain, for each costly hub
_SLACK = 4


class Walk:
    """It changes `state` in place. Every step keeps it planar, and k-edge-connected at its end."""

    def __init__(self, state: State, rng: random.Random) -> None:
        self.state, self.rng = state, rng
        self.far, self.turn, self.half = state.far, state.turn, state.plane.half
        face, faces = orbits([self.turn[s] for s in self.far])
        self.face, self.faces = list(face), len(faces)
        self.movable = {
            s for s in state.stubs if self.half[s // 3 * 3 : s // 3 * 3 + 3].count(-1) == 1
        }
        costs = [(state.cost(hub), hub) for hub in state.hubs()]
        self.cost = self.best = sum(cost for cost, _ in costs)
        self.costly = [s for cost, hub in costs if cost for s in hub]  # and some that were
        self.trials = 0
        self.listed = set(self.costly)
        self._saved: tuple[list[int], list[int]] | None = None  # the best, while it is left
        self._changed: dict[int, int] = {}  # the old `far` of each stub in this trial
        self._flipped: list[int] = []

    def run(self, trials: int, bound: int, deadline: Deadline, report: Callable[[], None]) -> None:
        """Until the bound is met, or that many trials in a row have brought nothing."""
        idle = 0
        while self.best > bound and idle < trials:
            if self.trials % 256 == 0:
                deadline.check()
                report()
            idle += 1
            self.trials += 1
            stuck = (
                idle > len(self.costly) and self.rng.random() * _KICK_AFTER * len(self.costly) < 1
            )
            self._trial(kick=stuck and self.cost < self.best + _SLACK)
            if self.cost < self.best:
                self.best, self._saved, idle = self.cost, None, 0

    def best_state(self) -> State:
        far, turn = self._saved or (self.far, self.turn)
        return State(self.state.plane, self.state.question, far, turn)

    def _trial(self, kick: bool) -> None:
        rng, costly = self.rng, self.costly
        i = rng.randrange(len(costly))
        hub = self.state.hub(costly[i])
        if len(hub) == 2 and not self.state.cost(hub):
            self.listed.remove(costly[i])
            costly[i] = costly[-1]
            costly.pop()
            return
        if kick:
            if self._saved is None:
                self._saved = self.far[:], self.turn[:]
            near = [s for s in self._face(hub[0]) if self.half[s] < 0 and s not in hub]
            if near:
                self._swap(hub[0], rng.choice(near))
        elif len(hub) >= 4 and rng.random() < 0.5:
            self._split(hub)
        else:
            self._chain(hub[0], len(hub))
        if self._changed and not self._settle(2 * kick):
            self._exchange()
        self._changed, self._flipped = {}, []

    def _face(self, start: int) -> list[int]:
        far, turn, found = self.far, self.turn, [start]
        s = turn[far[start]]
        while s != start:
            found.append(s)
            s = turn[far[s]]
        return found

    def _swap(self, a: int, b: int) -> None:
        """Splits a hub at the corners after `a` and `b`; or merges two, if these share a face."""
        far = self.far
        self._changed.setdefault(a, far[a])
        self._changed.setdefault(b, far[b])
        far[a], far[b] = far[b], far[a]

    def _split(self, hub: list[int]) -> None:
        small = self.rng.choice((3, 3, 4)) if self.state.question.induced else 2
        if len(hub) >= small + 2:
            self._swap(hub[0], hub[small])

    def _detach(self, s: int) -> list[int]:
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

    def _chain(self, s: int, size: int) -> None:
        """Move a stub to another hub, which may hand on one of its own, and so on."""
        rng, half, movable = self.rng, self.half, self.movable
        loose = [s, *self._detach(s)][: 1 + (size == 2)]
        for _ in range(_LONGEST_CHAIN):
            s = loose.pop()
            if s in movable and rng.random() < 0.5:
                self._flip(s)
            around = self._face(s)[1:]
            # A corner of a hub, or a stub that points away and could turn round.
            targets = [t for t in around if half[t] < 0]
            targets += [t for x in around if (t := self.turn[x]) in movable]
            if not targets:
                return
            t = rng.choice(targets)
            if t not in around:
                rest = self._detach(t)
                self._flip(t)
                loose += rest * (len(rest) == 1)
                if t not in self._face(s):
                    return
            self._swap(s, t)
            loose = [x for x in loose if self.far[x] == x]
            hub = self.state.hub(rng.choice(self.state.hub(s)))
            if len(hub) >= 4 and rng.random() < 0.7:
                self._split(hub)
            elif len(hub) >= 3 and not loose and rng.random() < 0.4:
                self._detach(hub[0])
                loose.append(hub[0])
            if not loose:
                return

    def _exchange(self) -> None:
        """Undo the trial, or do it again."""
        far, changed = self.far, self._changed
        for s, other in changed.items():
            changed[s], far[s] = far[s], other
        flipped, self._flipped = self._flipped, []
        for s in flipped:
            self._flip(s)

    def _settle(self, allowance: int) -> bool:
        """Keep the trial if it costs no more than allowed and leaves no small cut."""
        state, half = self.state, self.half
        moved = [*self._changed, *self._flipped]
        slots = [x for v in {s // 3 for s in moved} for x in (3 * v, 3 * v + 1, 3 * v + 2)]
        stubs = [s for s in slots if half[s] < 0]
        after = [(state.cost(hub), hub) for hub in state.hubs(stubs)]
        self._exchange()
        before = list(map(state.cost, state.hubs(stubs)))
        self._exchange()
        rise = sum(cost for cost, _ in after) - sum(before)
        if rise > allowance:
            return False
        faces, labels = [], dict[int, int]()
        turned = [t for t in slots if t // 3 in {s // 3 for s in self._flipped}]
        for s in moved + turned:
            if s not in labels:
                faces.append(self._face(s))
                labels |= dict.fromkeys(faces[-1], self.faces + len(faces))
        # All steps are planar, so by Euler's formula this counts the components gained.
        gained = len(after) - len(before) + len(faces) - len({self.face[s] for s in labels})
        if (gained and state.question.k) or not all(self._is_sound(f, labels) for f in faces):
            return False
        for s, label in labels.items():
            self.face[s] = label
        self.faces += len(faces) + 1
        self.cost += rise
        fresh = [s for cost, hub in after if cost for s in hub if s not in self.listed]
        self.costly += fresh
        self.listed.update(fresh)
        return True

    def _is_sound(self, darts: list[int], labels: dict[int, int]) -> bool:
        """Whether a face meets itself nowhere and, for k = 3, no other face twice."""
        k, far, turn, face = self.state.question.k, self.far, self.turn, self.face
        beyond = [turn[s] for s in darts] + [far[s] for s in darts if far[far[s]] != s]
        others = {labels.get(s) or face[s] for s in beyond}
        return k < 2 or (labels[darts[0]] not in others and (k < 3 or len(others) == len(beyond)))
