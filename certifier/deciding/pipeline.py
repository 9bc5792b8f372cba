"""The life of a question: embed the graph, let an engine choose, build H, and check it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from certifier.deciding.automatic import choose_automatically, first_way
from certifier.deciding.engines import AUTO, choose
from certifier.deciding.witness import check_built, passes_checker
from subcubic.answer import Reason, Record
from subcubic.construction.build import build_augmentation
from subcubic.embedding.corners import check_posed
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import embed
from subcubic.errors import CheckError, InternalError, UnknownVerdictError
from subcubic.formats import jsongraph
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question, Refusal

_NO_ASSIGNMENT = {
    1: "leaves the graph disconnected",
    2: "leaves a bridge or a part cut off",
    3: "leaves a cut of at most two edges",
}


def decide(
    graph: Graph,
    question: Question,
    engine: str,
    deadline: Deadline,
    *,
    build: bool = True,
) -> Record:
    """The answer of one engine; CheckError if its H is wrong. A fixed question needs a graph
    that has passed `with_embedding`. Without `build`, a yes has no H and so is not checked.
    """
    check_posed(graph, question)
    plane = embed(graph)
    if is_automatic := engine == AUTO:
        engine = first_way(question, None if isinstance(plane, Reason) else plane)
    if isinstance(plane, Reason):
        # A vertex of degree 4 gets here even if its file left the rotation open. The record then
        # makes the stronger claim, as a fixed one without a rotation could not be verified.
        claimed = replace(question, fixed=question.fixed and graph.rotation is not None)
        return Record(graph, claimed, "no", engine, reason=plane)
    try:
        deadline.check()
        if is_automatic:
            engine, flips = choose_automatically(plane, question, deadline)
        else:
            flips = choose(engine, plane, question, deadline)
    except UnknownVerdictError as error:
        return Record(graph, question, "unknown", engine, reason=Reason("time_limit", str(error)))
    if isinstance(flips, Refusal):
        return Record(graph, question, "no", engine, reason=_reason(plane, question))
    if not build:
        return Record(graph, question, "yes", engine)
    plane = plane.flipped(list(flips))
    return Record(graph, question, "yes", engine, checked_augmentation(plane, question))


def checked_augmentation(served: Plane, question: Question) -> Graph:
    """H, from an embedding in which each stub lies in its face. CheckError if it is wrong."""
    augmentation = build_augmentation(served, question)
    check_built(served.graph, augmentation, question)
    return augmentation


def holds(graph: Graph, question: Question, engine: str, deadline: Deadline) -> bool:
    """The verdict alone. Raises UnknownVerdictError out of time."""
    return bool(decide(graph, question, engine, deadline, build=False))


def checked_answer(graph: Graph, question: Question, engine: str, deadline: Deadline) -> Record:
    with blaming(engine, graph, question):
        return decide(graph, question, engine, deadline)


def make_smallest(
    record: Record, deadline: Deadline, progress: Callable[[int, int], None] = lambda *_: None
) -> None:
    """Give a yes the smallest H that is found in time, and a lower bound; CheckError if wrong.

    `progress` is told the new vertices and the bound so far.
    """
    from solver.smallest import minimise

    graph, h = record.graph, record.augmentation
    assert h is not None
    if record.question.k == 0:
        h = _better_start_for_k0(graph, record.question, h)
    assert h.rotation is not None
    # The embedding of G within H is as good as any.
    plane = Plane.from_rotation(
        graph, [[e for e in row if e < graph.m] for row in h.rotation[: graph.n]]
    )
    found = minimise(plane, h, record.question, deadline, progress)
    record.augmentation, record.lower_bound = found
    passes_checker(record)


def _better_start_for_k0(graph: Graph, question: Question, h: Graph) -> Graph:
    """This H fills up each component by itself, though they could often serve each other."""
    if graph.n == 0:  # Only here may H be empty.
        return Graph(0, [], rotation=[])
    joined = decide(graph, replace(question, k=1), "exact", Deadline()).augmentation
    return joined if joined is not None and joined.n < h.n else h


@contextmanager
def blaming(engine: str, graph: Graph, question: Question) -> Iterator[None]:
    """For a user, a fault of an engine is reported as our bug."""
    try:
        yield
    except (AssertionError, LookupError) as error:
        raise our_bug(f"{engine} crashed for {question}: {error!r}", graph) from error
    except CheckError as error:
        raise our_bug(f"{engine} built a wrong H for {question}: {error}", graph) from error


def our_bug(what: str, graph: Graph) -> InternalError:
    return InternalError(
        f"this is a bug in cubaug, not in your input: {what}. Please report it with this input:\n"
        + jsongraph.write(graph).decode().rstrip()
    )


def _reason(plane: Plane, question: Question) -> Reason:
    if cubic := plane.cubic_component():
        message = (
            f"the component of vertex {plane.graph.name(cubic[0])} is cubic already, "
            "so no edge can join it to the others"
        )
        return Reason("cubic_component", message, sorted(cubic))
    where = "in this embedding" if question.fixed else "in every embedding"
    if plane.graph.closed:
        where += " with its closed corners"
    outcome = _NO_ASSIGNMENT.get(question.k, "fails")
    if question.k == 3 and question.induced:
        outcome += " or adds an edge between two given vertices"
    return Reason("no_assignment", f"{where}, every way to add the missing edges {outcome}")
