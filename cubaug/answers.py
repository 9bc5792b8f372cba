"""What the Python functions return."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, fields, replace
from itertools import zip_longest
from typing import TYPE_CHECKING, Any, Self

from certifier.deciding.witness import (
    check_augmentation,
    check_built,
    check_coloring,
    with_some_rotation,
)
from cubaug.results import Result
from cubaug.shadows import explaining_shadows
from cubaug.solving import with_reason_to_show
from subcubic.answer import Record, Verdict, truth
from subcubic.decomposition.faces import Assignment, Faces
from subcubic.embedding.corners import corner_taken
from subcubic.embedding.prepare import with_embedding
from subcubic.embedding.rotations import subgraph
from subcubic.errors import CheckError, InputError
from subcubic.formats.jsongraph import format_of, graph_to_object
from subcubic.formats.jsontext import dumps, numbers
from subcubic.formats.records import record_to_object
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

if TYPE_CHECKING:
    import networkx as nx

    from crosscheck.generators.reduction import HardInstance
    from cubaug.drawing.scene import Scene


@dataclass(slots=True, repr=False)
class Answer(Record, Result):
    """A verdict with its evidence. It is true for yes, false for no, and raises for unknown.

    `graph`, `augmentation`, `lower_bound`, `reason`, `obstruction`, `proof` and `certificate` are
    as in the answer record, and use the numbers of vertices and edges. The methods below give the
    caller's own names back.
    """

    _given: Any = None

    @classmethod
    def _of(cls, record: Record, given: Any = None) -> Self:
        return cls(**{f.name: getattr(record, f.name) for f in fields(Record)}, _given=given)

    def _named_augmentation(self) -> Graph:
        """H with the input's labels and fresh ones for the new vertices, as `write` takes it."""
        if not self or self.augmentation is None:
            raise InputError("the verdict is no, so there is no augmentation")
        g, h = self.graph, self.augmentation
        labels = h.labels if g.labels is None else g.extended_labels(h.n)
        return replace(h, labels=labels, new_from=(g.n, g.m))

    def to_networkx(self) -> "nx.Graph[Any]":
        """H, with the input's names and attributes. New nodes and edges have `new=True`."""
        h = self._named_augmentation()
        names = h.extended_labels(h.n)
        result = self._input()
        result.add_nodes_from(names[self.graph.n :], new=True)
        result.add_edges_from(((names[u], names[v]) for u, v in h.edges[self.graph.m :]), new=True)
        return result

    @property
    def assignment(self) -> Assignment:
        """The face into which H starts the edge at each free vertex; `faces` tells them."""
        faces, h = self._faces(), with_some_rotation(self._named_augmentation(), self.question)
        return faces.assignment(corner_taken(self.graph, h, v) for v in faces.free)

    @property
    def faces(self) -> dict[str, list[tuple[Hashable, ...]]]:
        """The cycles around each face that `assignment` can name."""
        return self._faces().cycles_by_label()

    def _faces(self) -> Faces:
        """For a variable question, those of G as it lies within H."""
        g = self.graph
        if self.question.fixed:
            return Faces.of(with_embedding(g))
        h = with_some_rotation(self._named_augmentation(), self.question)
        return Faces.of(replace(subgraph(h, range(g.n), range(g.m)), labels=g.labels))

    def to_sage(self) -> Any:
        """H as a graph of Sage, with its embedding unless it has parallel edges.

        The input's edges keep their label from Sage, or their `weight`; new ones have None.
        """
        from subcubic.libraries.contents import sage_graph
        from subcubic.libraries.nxgraphs import edges_in

        h, given = self._named_augmentation(), self._input()
        names = [*given, *h.extended_labels(h.n)[self.graph.n :]]
        labels = [given.edges[edge].get("weight") for edge in edges_in(given, self.graph)]
        edges = [(names[u], names[v], label) for (u, v), label in zip_longest(h.edges, labels)]
        clockwise = {names[v]: [names[w] for w in row] for v, row in enumerate(h.neighbours())}
        return sage_graph(names, edges, clockwise if h.is_simple() else None)

    def obstruction_to_networkx(self) -> "nx.Graph[Any]":
        """The minimal obstruction, as a subgraph of the input."""
        if self.obstruction is None:
            raise InputError("only a no from augment(..., explain=True) has an obstruction")
        from subcubic.libraries.nxgraphs import edges_in

        result = self._input()
        names, edges, kept = list(result), edges_in(result, self.graph), set(self.obstruction.edges)
        result.remove_edges_from(edge for e, edge in enumerate(edges) if e not in kept)
        result.remove_nodes_from(set(names) - {names[v] for v in self.obstruction.vertices})
        return result

    def to_json(self) -> str:
        """The answer record, on one line."""
        return dumps(record_to_object(self))

    def _scene(self, deadline: Deadline) -> "Scene":
        from cubaug.drawing.pictures import answer_picture

        return answer_picture(self, deadline)

    def _vertices(self) -> int:
        return (self.augmentation or self.graph).n

    def _checked(self) -> Self:
        """H passes the checker. Of a no, only the numbers of what is marked are tested."""
        g, h = self.graph, self.augmentation
        if (h is None) == (self.verdict == "yes"):
            raise CheckError(f"the verdict is {self.verdict}, but there is {'an' if h else 'no'} H")
        if self.question.fixed:
            g = with_embedding(g)
        if h is not None:
            check_built(g, h := with_some_rotation(h, self.question), self.question)
        for part in (self.reason, self.obstruction):
            if part is not None:
                numbers("vertices", list(part.vertices), g.n)
                numbers("edges", list(part.edges), g.m)
        return replace(self, graph=g, augmentation=h)

    @explaining_shadows()
    def _with_reason(self, deadline: Deadline) -> Self:
        return self._of(with_reason_to_show(self, deadline))


@dataclass(slots=True, repr=False)
class Coloring(Result):
    """A proper 3-edge-colouring (`colors[e]` is 0, 1 or 2), or the `reason` why there is none."""

    graph: Graph
    verdict: Verdict
    colors: Sequence[int] | None = None
    reason: str | None = None
    _given: Any = None

    def __bool__(self) -> bool:
        return truth(self.verdict)

    def __repr__(self) -> str:
        return f"<Coloring: {self.verdict}>"

    def to_networkx(self) -> "nx.Graph[Any]":
        """A copy of the input in which each edge has the attribute `color`."""
        if not self or self.colors is None:
            raise InputError(f"there is no colouring: {self.reason}")
        from subcubic.libraries.nxgraphs import edges_in

        result = self._input()
        for edge, color in zip(edges_in(result, self.graph), self.colors, strict=True):
            result.edges[edge]["color"] = color
        return result

    def to_json(self) -> str:
        value = {
            "format": format_of(self.graph),
            "verdict": self.verdict,
            "graph": graph_to_object(self.graph),
        }
        if self.reason:
            return dumps(value | {"reason": self.reason})
        return dumps(value | {"colors": self.colors})

    def _scene(self, deadline: Deadline) -> "Scene":
        from cubaug.drawing.pictures import coloring_picture

        return coloring_picture(self.graph, self.colors, deadline)

    def _checked(self) -> Self:
        if self.colors is not None:
            check_coloring(self.graph, self.colors)
        return self


class Reduction:
    """The graph for a formula, and the way back from its augmentation to an assignment."""

    def __init__(self, instance: "HardInstance", induced: bool) -> None:
        from subcubic.libraries.nxgraphs import to_networkx

        self._instance = instance
        self.induced = induced
        self.graph: nx.Graph[int] = to_networkx(instance.graph)

    def assignment(self, answer: Answer) -> dict[int, bool]:
        """A value for each variable that satisfies the formula, read off H alone."""
        h = answer._named_augmentation()
        ours, theirs = (set(map(frozenset, g.edges)) for g in (self._instance.graph, answer.graph))
        if ours != theirs:
            raise InputError("the answer is about another graph, or numbers its vertices otherwise")
        if answer.question.k < 3 or (self.induced and not answer.question.induced):
            needed = "k=3, induced=True" if self.induced else "k=3"
            raise InputError(f"the answer must be for {needed}")
        check_augmentation(answer.graph, h, answer.question)
        return self._instance.assignment(h)
