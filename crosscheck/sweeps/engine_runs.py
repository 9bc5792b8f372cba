"""The engines' verdicts on one graph, with no step run twice on the same input.

A sweep puts up to sixteen questions to several engines. `decide` would embed the graph for each,
and build and check an H for each yes. Here the graph is embedded once, and engines that flip the
same vertices share one H for each question.
"""

from certifier.deciding.automatic import choose_automatically
from certifier.deciding.engines import AUTO, as_put, choose
from certifier.deciding.pipeline import checked_augmentation
from subcubic.answer import Reason
from subcubic.embedding.prepare import embed
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question, Refusal

FlippedVertices = tuple[int, ...]


class EngineRuns:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.plane = embed(graph)
        self.way_of_auto: dict[Question, str] = {}  # the one by which it has answered
        self._choices: dict[tuple[str, Question], FlippedVertices | Refusal] = {}
        self._checked: set[tuple[FlippedVertices, Question]] = set()

    def verdict(self, engine: str, question: Question, deadline: Deadline) -> bool:
        """CheckError if the H of a yes is wrong, and UnknownVerdictError out of time."""
        plane, put = self.plane, as_put(question)
        if isinstance(plane, Reason):
            return False
        if (key := (engine, put)) not in self._choices:
            deadline.check()
            if engine == AUTO:
                self.way_of_auto[put], found = choose_automatically(plane, put, deadline)
            else:
                found = choose(engine, plane, put, deadline)
            self._choices[key] = found if isinstance(found, Refusal) else tuple(sorted(found))
        if isinstance(flips := self._choices[key], Refusal):
            return False
        if (flips, question) not in self._checked:
            checked_augmentation(plane.flipped(flips), question)
            self._checked.add((flips, question))
        return True
