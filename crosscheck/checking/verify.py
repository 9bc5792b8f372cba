"""Checks an answer record by its evidence alone (docs/evidence.md says what stays trusted)."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from crosscheck.checking.witness import check_augmentation
from subcubic.answer import Obstruction, Proof, Record
from subcubic.embedding import check_embedding
from subcubic.errors import CheckError, InputError
from subcubic.graph import Graph
from subcubic.plane import Plane
from subcubic.prepare import with_embedding
from subcubic.question import Deadline, Question

# Minimality takes one solver call for each vertex and edge, so its cost is quadratic.
_MINIMALITY_UP_TO = 200


def verify_record(record: Record) -> bool:
    """True if the evidence proves the verdict, False if there is none; CheckError if it fails."""
    if record.verdict == "unknown":
        return False
    if record.question.fixed:
        record = replace(record, graph=with_embedding(record.graph))
    graph, question, reason = record.graph, record.question, record.reason
    if record.verdict == "yes":
        if record.augmentation is None:
            raise CheckError("the verdict is yes, but there is no augmentation")
        check_augmentation(graph, record.augmentation, question)
        return True
    if record.augmentation is not None:
        raise CheckError("the verdict is no, but the record has an augmentation")
    proved = True
    if reason and reason.kind == "degree":
        _check_degree(graph, reason.vertices)
    elif reason and reason.kind == "nonplanar" and reason.edges:
        _check_kuratowski(graph, reason.edges)
    elif reason and reason.kind == "cubic_component" and reason.vertices:
        _check_cubic_component(graph, question, reason.vertices)
    else:
        proved = False
    if record.proof is not None:
        _check_proof(graph, question, record.proof)
    if record.obstruction is not None:
        _check_obstruction(record, record.obstruction)
    return proved or record.proof is not None or record.obstruction is not None


def _check_numbers(what: str, numbers: Sequence[int], below: int) -> None:
    if len(set(numbers)) < len(numbers) or not all(0 <= x < below for x in numbers):
        raise CheckError(f"the evidence lists {what} twice, or one that the graph does not have")


def _check_degree(graph: Graph, vertices: Sequence[int]) -> None:
    degree = Counter(graph.ends)
    if not any(degree[v] > 3 for v in vertices or degree):
        raise CheckError("the reason is a vertex of degree 4 or more, but that is not so")


def _check_cubic_component(graph: Graph, question: Question, vertices: Sequence[int]) -> None:
    _check_numbers("a vertex", vertices, graph.n)
    inside = set(vertices)
    degree = Counter(w for edge in graph.edges if inside.issuperset(edge) for w in edge)
    if question.k == 0 or len(inside) == graph.n or any(degree[v] < 3 for v in inside):
        raise CheckError("the listed vertices are not a cubic component that has to join another")


def _check_kuratowski(graph: Graph, edges: Sequence[int]) -> None:
    """The edges must be a subdivision of K(3,3), or of K(5)."""
    _check_numbers("an edge", edges, graph.m)
    at: dict[int, list[int]] = {}
    for half in (h for e in edges for h in (2 * e, 2 * e + 1)):
        at.setdefault(graph.ends[half], []).append(half)
    reaches: dict[int, list[int]] = {v: [] for v in at if len(at[v]) != 2}
    for v, far_ends in reaches.items():
        for half in at[v]:
            while (w := graph.ends[half ^ 1]) not in reaches:
                half = sum(at[w]) - (half ^ 1)
            far_ends.append(w)
        far_ends.sort()
    branches = sorted(reaches)
    side = reaches[branches[0]] if branches else []
    rest = [v for v in branches if v not in side]
    is_k33 = len(side) == len(rest) == 3 and all(
        reaches[v] == (side if v in rest else rest) for v in branches
    )
    is_k5 = len(branches) == 5 and all(sorted([v, *reaches[v]]) == branches for v in branches)
    if not (is_k33 or is_k5):
        raise CheckError("the listed edges are not a subdivision of K(3,3) or K(5)")


def _check_proof(graph: Graph, question: Question, proof: Proof) -> None:
    import dratify

    from solver.model import MODEL_VERSION
    from solver.sat import formula

    if proof.model != MODEL_VERSION:
        raise InputError(f"the proof is for model {proof.model}, unknown here; upgrade cubaug")
    # The formula is exact for any planar rotation, so the record may choose which.
    rotation = graph.rotation if question.fixed else proof.rotation
    if rotation is None or len(rotation) != graph.n or any(len(row) > 3 for row in rotation):
        raise CheckError("the proof's rotation does not fit this graph")
    try:
        check_embedding(Graph(graph.n, graph.ends, rotation=rotation))
    except InputError as error:
        raise CheckError(f"the proof's rotation does not fit this graph: {error}") from None
    text = "".join(formula(Plane.from_rotation(graph, rotation), question).dimacs())
    try:
        steps = dratify.parse_proof(proof.drat)
        if ("a", ()) not in steps:
            raise CheckError("the DRAT proof is cut off: it never derives the empty clause")
        result = dratify.check_proof(dratify.parse_dimacs(text), steps)
    except ValueError as error:
        raise CheckError(f"the DRAT proof is malformed: {error}") from None
    if not (result.ok and result.reached_empty):
        raise CheckError(f"the DRAT proof does not refute this graph's formula: {result.reason}")


def _check_obstruction(record: Record, obstruction: Obstruction) -> None:
    """Prove afresh that the obstruction is no, and that it is minimal."""
    from crosscheck.evidence.attach import add_proof
    from crosscheck.evidence.obstruction import question_for_parts
    from crosscheck.evidence.shrink import whole
    from crosscheck.pipeline import checked_answer

    graph, question, never = record.graph, question_for_parts(record), Deadline()
    _check_numbers("a vertex", obstruction.vertices, graph.n)
    _check_numbers("an edge", obstruction.edges, graph.m)
    part = whole(graph).keep(list(obstruction.vertices))
    if not set(obstruction.edges) <= set(part.edges):
        raise CheckError("the obstruction has an edge without both of its ends")
    if question.induced and len(obstruction.edges) < len(part.edges):
        raise CheckError("the question is induced, but the obstruction is not an induced subgraph")
    part = whole(whole(graph).keep(list(obstruction.vertices), obstruction.edges).graph)
    inner = checked_answer(part.graph, question, "sat", never)
    if inner:
        raise CheckError("the obstruction has an augmentation")
    add_proof(inner, never)
    verify_record(inner)
    if part.graph.n <= _MINIMALITY_UP_TO:
        smaller = [part.without_vertices(v, v + 1) for v in part.vertices]
        smaller += [part.without_edges(e, e + 1) for e in part.edges if not question.induced]
        if not all(checked_answer(less.graph, question, "sat", never) for less in smaller):
            raise CheckError("the obstruction is not minimal")
