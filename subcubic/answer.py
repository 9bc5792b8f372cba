"""An answer with its evidence."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from subcubic.errors import UnknownVerdictError
from subcubic.graphs.graph import Graph
from subcubic.question import Question

Verdict = Literal["yes", "no", "unknown"]


def truth(verdict: Verdict) -> bool:
    if verdict == "unknown":
        raise UnknownVerdictError("the verdict is unknown, as the time limit ran out")
    return verdict == "yes"


@dataclass(frozen=True, slots=True)
class Reason:
    """Why the verdict is not yes.

    `kind` is `degree` or `closed` (with the vertex), `nonplanar` (with a Kuratowski subgraph's
    edges, if evidence was asked for), `cubic_component` (with its vertices), `no_assignment`, or
    `time_limit`.
    """

    kind: str
    message: str
    vertices: Sequence[int] = ()
    edges: Sequence[int] = ()


@dataclass(frozen=True, slots=True)
class Obstruction:
    """A minimal subgraph that is still no, by the numbers of its vertices and edges."""

    vertices: Sequence[int]
    edges: Sequence[int]
    explanation: str = ""


@dataclass(frozen=True, slots=True)
class NamedFace:
    """All that lies to the left of a cycle of G, which leaves its vertices by these half-edges.

    Other blocks and components may lie in it, and it may be the outer face.
    """

    name: str
    cycle: Sequence[int]


@dataclass(frozen=True, slots=True)
class Sentence:
    """A sentence of an argument, on a `line` that is indented `depth` times, and what it speaks of.

    A face that is not in the first picture is given by its edges, not among the `faces`.
    """

    text: str
    line: int = 0
    depth: int = 0
    faces: Sequence[str] = ()
    vertices: Sequence[int] = ()
    edges: Sequence[int] = ()


@dataclass(frozen=True, slots=True)
class View:
    """One of several pictures of an argument. Its fields are as those of `Reasoning`."""

    caption: str
    faces: Sequence[NamedFace]
    vertices: Sequence[int]
    edges: Sequence[int]
    rotation: Sequence[Sequence[int]]

    def alone(self) -> "Reasoning":
        return Reasoning("", self.faces, self.vertices, self.edges, self.rotation)


@dataclass(frozen=True, slots=True, repr=False)
class Reasoning:
    """The proof of a no in words, and what a picture of it must show.

    The `faces` are those of the embedding `rotation`, which is G's own if the question is fixed,
    and None if G is not planar or not subcubic. The text singles out the `vertices` and `edges`.
    If one picture cannot show all faces, there are several `views`, and these are the first.
    """

    text: str
    faces: Sequence[NamedFace] = ()
    vertices: Sequence[int] = ()
    edges: Sequence[int] = ()
    rotation: Sequence[Sequence[int]] | None = None
    sentences: Sequence[Sentence] = ()
    views: Sequence[View] = ()
    is_summary: bool = False


@dataclass(frozen=True, slots=True)
class Proof:
    """A DRAT refutation of version `model` of the formula, built on the embedding `rotation`."""

    model: int
    rotation: Sequence[Sequence[int]]
    drat: str

    def __repr__(self) -> str:
        return f"<Proof: {len(self.drat.splitlines())} DRAT lines>"


@dataclass(slots=True, repr=False)
class Record:
    """Everything that an answer record holds. It is true for a yes and false for a no."""

    graph: Graph
    question: Question
    verdict: Verdict
    engine: str
    augmentation: Graph | None = None
    reason: Reason | None = None
    obstruction: Obstruction | None = None
    proof: Proof | None = None
    certificate: Any = field(default=None, kw_only=True)  # as in JSON: only the checker reads it
    lower_bound: int | None = field(default=None, kw_only=True)  # for the new vertices of any H
    reasoning: Reasoning | None = field(default=None, kw_only=True, compare=False)  # not stored

    @property
    def argument(self) -> str | None:
        """The proof of a no in words, if one was asked for."""
        if self.reasoning is not None:
            return self.reasoning.text
        return None if self.obstruction is None else self.obstruction.explanation or None

    def __bool__(self) -> bool:
        return truth(self.verdict)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.verdict} for {self.question}, by {self.engine}>"
