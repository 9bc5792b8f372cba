"""A failure of a sweep: a counterexample, what each method said, and what is proved."""

import json
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain
from typing import Any

from certifier.evidence.shrink import whole
from crosscheck.generators.exhaustive import canonical_code
from crosscheck.sweeps.failures.wording import describe, notebook_html
from subcubic.errors import CubaugError
from subcubic.graphs.graph import Corner, Graph
from subcubic.graphs.traversal import components
from subcubic.question import Question

# These kinds concern a single question; the others are laws between several answers.
ONE_QUESTION = ("verdicts", "witness", "crash", "smallest")

# `canonical_code` tries every symmetry, and a vertex of high degree has very many.
_CANONICAL_IF_SUBCUBIC_UP_TO, _CANONICAL_UP_TO = 24, 7
_TAKEN_APART_UP_TO = 1000
_PICTURE_VERTICES, _PICTURE_SECONDS = 300, 5


@dataclass(slots=True)
class Failure:
    """A disagreement or a broken law, on a graph (in JSON) that was shrunk if `minimal`.

    `answers` has what each method said. `verdict` is the true one, if the checker has confirmed it:
    a yes by the `augmentation` H, and a no by a certificate, which `argument` puts in words.
    `wrong_augmentation` is the H of a user's method, if that is what failed. So for the corners of
    a `wrong_assignment`, and `objection` then says why it has no H.
    """

    kind: str
    message: str
    question: dict[str, Any]
    graph: dict[str, Any]
    origin: str
    minimal: bool
    command: str = ""
    answers: dict[str, str] = field(default_factory=dict)
    verdict: str | None = None
    augmentation: dict[str, Any] | None = None
    argument: str | None = None
    traceback: str | None = None
    wrong_augmentation: dict[str, Any] | None = None
    case: int | None = None  # the number of the random case on which it was found
    wrong_assignment: list[Corner] | None = None
    objection: str | None = None

    def __post_init__(self) -> None:
        """Every message begins with its question, even one that was stored without it."""
        start = f"for {Question(**self.question)}: "
        self.message = start + self.message.removeprefix(start)

    def __str__(self) -> str:
        return describe(self)

    def _repr_svg_(self) -> str | None:
        """The picture of our own answer. A notebook draws unasked, so it must not take long."""
        import cubaug

        if self.graph["n"] > _PICTURE_VERTICES:
            return None
        try:
            answer = cubaug.augment(
                self.graph, **self.question, certify=True, time_limit=_PICTURE_SECONDS
            )
            return answer._repr_svg_()
        except CubaugError:  # The failure may be cubaug's own.
            return None

    def _repr_html_(self) -> str:
        return notebook_html(str(self), self._repr_svg_())


def simplicity(failure: Failure) -> tuple[object, ...]:
    """The smaller graph comes first, then the plainer question. It leaves no ties."""
    graph, question = failure.graph, failure.question
    return (
        graph["n"],
        len(graph["edges"]),
        len(graph.get("closed", ())),
        question["fixed"],
        question["induced"],
        question["k"],
        json.dumps(graph),
        failure.kind,
    )


def distinct(failures: Iterable[Failure]) -> list[Failure]:
    """The simplest first, and each graph once for each kind, in whatever order they have come."""
    found: dict[Hashable, Failure] = {}
    for x in sorted(failures, key=lambda x: (simplicity(x), not x.command, x.case or 0, x.origin)):
        shape = _shape(x.graph["n"], tuple(chain.from_iterable(x.graph["edges"])))
        found.setdefault((x.kind, shape), x)
    return list(found.values())


@lru_cache(maxsize=1)  # Equal graphs come in a row.
def _shape(n: int, ends: tuple[int, ...]) -> Hashable:
    """Equal only for isomorphic graphs, and for all of those whose components are small."""
    if n > _TAKEN_APART_UP_TO:
        return n, ends
    graph, codes = Graph(n, list(ends)), []
    for vertices in components(graph)[1]:
        part = whole(graph).keep(vertices).graph
        most = _CANONICAL_IF_SUBCUBIC_UP_TO if max(part.degrees()) <= 3 else _CANONICAL_UP_TO
        codes.append(
            canonical_code(part) if part.n <= most else tuple(map(tuple, part.neighbours()))
        )
    return tuple(sorted(codes))
