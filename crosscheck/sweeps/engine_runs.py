"""The engines' verdicts on one graph, with no step run twice on the same input.

A sweep puts up to sixteen questions to several engines. `decide` would embed the graph for each,
and build and check an H for each yes. Here the graph is embedded once, and engines that flip the
same vertices share one H for each question.
"""

from dataclasses import dataclass, field

from certifier.deciding.automatic import choose_automatically, first_way
from certifier.deciding.engines import AUTO, as_put, choose
from certifier.deciding.pipeline import checked_augmentation
from subcubic.answer import Reason
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import embed
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question, Refusal

FlippedVertices = tuple[int, ...]


@dataclass(slots=True)
class _Solution:
    """The graph after an engine's flips, and the questions for which its H has been checked."""

    plane: Plane
    confirmed: set[Question] = field(default_factory=set)


class EngineRuns:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.plane = embed(graph)
        self._choices: dict[tuple[str, Question], FlippedVertices | Refusal] = {}
        self._ways: dict[Question, str] = {}
        self._solutions: dict[FlippedVertices, _Solution] = {}

    def first_way(self, question: Question) -> str:
        return first_way(question, None if isinstance(self.plane, Reason) else self.plane)

    def way_of_auto(self, question: Question) -> str:
        """The one by which it has answered; or else the one that it tries first."""
        return self._ways.get(as_put(question)) or self.first_way(question)

    def verdict(self, engine: str, question: Question, deadline: Deadline) -> bool:
        """CheckError if the H of a yes is wrong, and UnknownVerdictError out of time."""
        if isinstance(self.plane, Reason):
            return False
        flips = self._choice(engine, self.plane, as_put(question), deadline)
        if isinstance(flips, Refusal):
            return False
        if flips not in self._solutions:
            self._solutions[flips] = _Solution(self.plane.flipped(flips))
        solution = self._solutions[flips]
        if question not in solution.confirmed:
            checked_augmentation(solution.plane, question)
            solution.confirmed.add(question)
        return True

    def _choice(
        self, engine: str, plane: Plane, question: Question, deadline: Deadline
    ) -> FlippedVertices | Refusal:
        key = engine, question
        if key not in self._choices:
            deadline.check()
            if engine == AUTO:
                self._ways[question], found = choose_automatically(plane, question, deadline)
            else:
                found = choose(engine, plane, question, deadline)
            self._choices[key] = found if isinstance(found, Refusal) else tuple(sorted(found))
        return self._choices[key]
