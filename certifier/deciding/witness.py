"""Hands cubaug's own objects to the checker, and checks colourings."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from certifier.checker import graphs
from certifier.checker.graphs import WrongError
from certifier.checker.records import check_record
from certifier.checker.yes import check_yes
from subcubic.answer import Record
from subcubic.collector import rare_collections
from subcubic.embedding.planar import planar_rotation
from subcubic.errors import CheckError
from subcubic.formats.records import record_to_object
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question


def passes_checker(record: Record, deadline: Deadline | None = None) -> bool:
    """True if the checker proves the verdict, False if it sees no evidence; else CheckError.

    Past the deadline, the check of a certificate ends in UnknownVerdictError.
    """
    try:
        with rare_collections():
            return check_record(record_to_object(record), (deadline or Deadline()).check)
    except WrongError as error:
        raise CheckError(str(error)) from None


def is_augmentation(g: Graph, h: Graph, question: Question) -> bool:
    """For an H of our own making, with integers and true corners, without the detour through JSON.

    The checker finds each half-edge once at its own vertex, which rules out loops and vertices out
    of range. Only a negative edge could slip by, as Python counts it from the end.
    """
    given = graphs.Graph(g.n, g.ends, g.rotation, g.shared_faces, g.closed)
    asked = graphs.Question(question.k, question.fixed, question.induced)
    try:
        check_yes(given, graphs.Graph(h.n, h.ends, h.rotation, h.shared_faces), asked)
    except (WrongError, IndexError):
        return False
    return min(chain.from_iterable(h.rotation or ()), default=0) >= 0


def check_built(g: Graph, h: Graph, question: Question) -> None:
    """Raise CheckError unless an H of our own making is right.

    The quick check will mostly do. The one through JSON also checks the numbers of the corners in
    `shared_faces`, and it names the first fault.
    """
    if h.shared_faces or not is_augmentation(g, h, question):
        check_augmentation(g, h, question)


def check_augmentation(g: Graph, h: Graph, question: Question) -> None:
    """Raise CheckError unless H is a 3-augmentation of G as the question asks.

    The vertices and edges of G must come first in H. A fault is told in H's labels, if it has any.
    """
    bare = Graph(g.n, g.ends)
    if question.fixed:
        bare = replace(bare, rotation=g.rotation, shared_faces=g.shared_faces, closed=g.closed)
    drawn = replace(with_some_rotation(h, question), labels=None)
    try:
        with rare_collections():
            check_record(record_to_object(Record(bare, question, "yes", "", drawn)))
    except WrongError as error:
        complaint, *vertices = error.args
        raise CheckError(str(WrongError(complaint, *map(h.name, vertices)))) from None


def with_some_rotation(h: Graph, question: Question) -> Graph:
    """For an H that comes without a rotation, find one. The checker does not trust it."""
    if h.rotation is not None or question.fixed:
        return h
    check_cubic(h)
    if (rotation := planar_rotation(h)) is None:
        raise CheckError("H is not planar")
    return Graph(h.n, h.ends, rotation=rotation)


def check_cubic(h: Graph) -> None:
    """For an H of which nothing is known but the types of its fields."""
    for u, v in h.edges:
        if not (0 <= u < h.n and 0 <= v < h.n):
            raise CheckError(f"H has the edge {u}-{v}, but only {h.n} vertices")
        if u == v:
            raise CheckError(f"H has a loop at vertex {h.name(v)}")
    degrees = Counter(h.ends)  # A short record can claim very many vertices.
    if (odd := next((v for v in range(h.n) if degrees[v] != 3), None)) is not None:
        raise CheckError(f"H is not cubic at vertex {h.name(odd)}, whose degree is {degrees[odd]}")


def check_coloring(graph: Graph, colors: Sequence[int]) -> None:
    """Raise CheckError unless each edge has a colour 0, 1 or 2 that no adjacent edge has."""
    if len(colors) != graph.m or not set(colors) <= {0, 1, 2}:
        raise CheckError("not every edge has one of the three colours")
    seen = set()
    for half, v in enumerate(graph.ends):
        color = colors[half // 2]
        if (v, color) in seen:
            raise CheckError(f"two edges at vertex {v} have the same colour")
        seen.add((v, color))
