"""Lists the good assignments of a fixed question, counts them, and finds what they have in common.

All rests on one question: is there a good assignment that takes these corners? Any engine answers
that once the other corners are closed. Each assignment that it finds gets its H, which is checked.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from certifier.deciding.automatic import choose_automatically
from certifier.deciding.engines import AUTO, as_put, choose
from certifier.deciding.pipeline import blaming, checked_augmentation
from solver import ganak
from solver.builder import Builder
from solver.model import Model
from solver.sat import Search
from subcubic.decomposition.rings import STILL
from subcubic.embedding.corners import corners_at, other_corner, with_closed
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import embed
from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Deadline, Question, Refusal

_IN_ORDER_UP_TO = 64  # vertices. Beyond that, the first in order would take too long to find.
_COUNTED_BY_LISTING_UP_TO = 6  # vertices
_MANY = 1000  # assignments
_SLOW_COUNT = "the assignments are counted one by one; `pip install pyganak` makes that far faster"

Taken = dict[int, Corner]
"""The corner of each of the vertices that are looked at."""

Extend = Callable[[Sequence[Corner]], Taken | None]
"""A good assignment that takes these corners, if there is one."""


class GoodAssignments:
    """Two of them are the same if they agree on the free `vertices`.

    Past the deadline, each method raises UnknownVerdictError.
    """

    def __init__(self, graph: Graph, question: Question, vertices: list[int], engine: str) -> None:
        self.graph, self.question, self.vertices, self.engine = graph, question, vertices, engine
        plane = embed(graph)
        self._plane = plane if isinstance(plane, Plane) else None

    def listed(
        self, deadline: Deadline, rank: Callable[[Corner], int] = lambda _: 0
    ) -> Iterator[list[Corner]]:
        """Depth first over the vertices. The last one found settles one corner of each for free."""
        taken: list[Corner] = []
        with self._extending(deadline) as extend:
            waiting: list[tuple[int, list[Corner], Taken | None]] = [(0, [], None)]
            while waiting:
                depth, next_corner, known = waiting.pop()
                taken[depth:] = next_corner
                if (found := extend(taken) if known is None else known) is None:
                    continue
                if len(taken) == len(self.vertices):
                    deadline.check()
                    yield taken[:]
                    continue
                v = self.vertices[len(taken)]
                corners = [found[v], other_corner(self.graph, found[v])]
                if len(self.vertices) <= _IN_ORDER_UP_TO:
                    corners = sorted(corners_at(self.graph, v), key=rank)
                for corner in reversed(corners):
                    waiting.append((len(taken), [corner], found if found[v] == corner else None))

    def possible(self, deadline: Deadline) -> list[Corner] | None:
        """The corners that some assignment takes; None if there is no assignment."""
        every = [corner for v in self.vertices for corner in corners_at(self.graph, v)]
        with self._extending(deadline) as extend:
            if (first := extend([])) is None:
                return None
            possible = set(first.values())
            for corner in every:
                if corner not in possible:
                    possible.update((extend([corner]) or {}).values())
        return [corner for corner in every if corner in possible]

    def count(self, deadline: Deadline, note: Callable[[str], None]) -> int:
        if len(self.vertices) <= _COUNTED_BY_LISTING_UP_TO or not ganak.is_installed():
            count = 0
            for count, _ in enumerate(self.listed(deadline), 1):
                if count == _MANY:
                    note(_SLOW_COUNT)
            return count
        with self._extending(deadline) as extend:
            if extend([]) is None:  # The counter would stall on a no that is tight.
                return 0
        assert self._plane is not None
        cnf, pinned = Builder(), self._plane.pinned()
        flip = Model(cnf, self._plane, as_put(self.question)).flip
        stubs = [3 * v + 2 for v in self.vertices if 3 * v + 2 not in pinned]
        variables = [flip[s] for s in stubs if s in flip]
        constrained = ganak.count_solutions(cnf.clauses, variables, deadline) if variables else 1
        return constrained << (len(stubs) - len(variables))

    @contextmanager
    def _extending(self, deadline: Deadline) -> Iterator[Extend]:
        """CaDiCaL keeps what it learns from one question to the next, so `auto` asks it first."""
        deadline.check()
        if self._plane is None:
            yield lambda _: None
        elif self.engine in (AUTO, "sat"):
            with Search(self._plane, as_put(self.question)) as search:
                yield partial(self._by_assumptions, search, self._plane, deadline)
        else:
            yield partial(self._by_closing, deadline)

    def _by_assumptions(
        self, search: Search, plane: Plane, deadline: Deadline, taken: Sequence[Corner]
    ) -> Taken | None:
        if not set(taken).isdisjoint(self.graph.closed):
            return None
        wanted = {v: (v, e) != _corner_of_stub(plane, v) for v, e in taken}
        found = search.try_with({(STILL, v): flip for v, flip in wanted.items()}, deadline)
        if found is None:
            return self._by_closing(deadline, taken)
        if isinstance(found, Refusal):
            return None
        flipped = dict.fromkeys(found, True) | wanted  # The model leaves out what cannot matter.
        return self._checked(plane.flipped([v for v, flip in flipped.items() if flip]))

    def _by_closing(self, deadline: Deadline, taken: Sequence[Corner]) -> Taken | None:
        deadline.check()
        plane = embed(with_closed(self.graph, (other_corner(self.graph, c) for c in taken)))
        if not isinstance(plane, Plane):
            return None
        if self.engine == AUTO:
            found = choose_automatically(plane, self.question, deadline).found
        else:
            found = choose(self.engine, plane, self.question, deadline)
        return None if isinstance(found, Refusal) else self._checked(plane.flipped(list(found)))

    def _checked(self, served: Plane) -> Taken:
        with blaming(self.engine, served.graph, self.question):
            checked_augmentation(served, self.question)
        return {v: _corner_of_stub(served, v) for v in self.vertices}


def _corner_of_stub(plane: Plane, v: int) -> Corner:
    return v, plane.half[3 * v + 1] >> 1
