"""What `assignments` returns: the good assignments of a plane graph, in the user's names."""

import warnings
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any

from certifier.deciding.assignments import GoodAssignments
from certifier.deciding.engines import check_engine
from cubaug.posing import posed_for_listing
from subcubic.decomposition.faces import Assignment
from subcubic.embedding.corners import corners_at
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question


class Forced(Assignment):
    """What all good assignments have in common. `possible` has the corners that some take.

    Both are empty if there is no assignment, and then `exists` is false.
    """

    possible: list[tuple[int, int | None]]
    exists: bool


class Assignments:
    """Iterate over it for the good assignments, each a dict with the face of each of `vertices`.

    `faces` has the cycles around each face. Past the time limit, which each pass and each call gets
    anew, UnknownVerdictError is raised.
    """

    def __init__(
        self,
        graph: Graph,
        question: Question,
        closed: Iterable[Any],
        at: Iterable[Any] | None,
        engine: str,
        new_deadline: Callable[[], Deadline],
        note: Callable[[str], None] = warnings.warn,
    ) -> None:
        check_engine(engine, question)
        self._new_deadline, self._note = new_deadline, note
        graph, self._faces, vertices = posed_for_listing(graph, closed, at)
        self._good = GoodAssignments(graph, question, vertices, engine)
        self.graph, self.question = graph, question
        self.vertices: list[Hashable] = [self._faces.labels[v] for v in vertices]
        self.faces = self._faces.cycles_by_label()

    def __iter__(self) -> Iterator[Assignment]:
        faces = self._faces
        place = {face: i for i, face in enumerate(faces.name)}
        listed = self._good.listed(self._new_deadline(), lambda corner: place[faces.at(corner)])
        return map(faces.assignment, listed)

    def count(self) -> int:
        """Their number. A large one comes from a model counter, and has no certificate."""
        return self._good.count(self._new_deadline(), self._note)

    def forced(self) -> Forced:
        possible = self._good.possible(self._new_deadline())
        choices = Counter(v for v, _ in possible or ())
        common = (corner for corner in possible or () if choices[corner[0]] == 1)
        forced = self._faces.assignment(common, Forced)
        forced.possible, forced.exists = possible or [], possible is not None
        return forced

    def _definitions(self) -> list[str]:
        """Of the faces at the vertices."""
        faces = self._faces
        used = {faces.at(c) for v in self._good.vertices for c in corners_at(self.graph, v)}
        return [faces.definition(name) for face, name in faces.name.items() if face in used]

    def __repr__(self) -> str:
        return f"<Assignments for {self.question}, at {len(self.vertices)} vertices>"
