"""The cases of a sweep. The client only describes them, and a worker makes the graphs."""

import random
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from crosscheck.generators.closing import with_corners_closed
from crosscheck.generators.embeddings import count_embeddings
from crosscheck.generators.exhaustive import Slice, all_graphs, graphs_of_slice
from crosscheck.generators.families import random_case
from crosscheck.sweeps.settings import Settings
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import embed, with_embedding
from subcubic.errors import InputError
from subcubic.formats import jsongraph, jsontext, nauty
from subcubic.graphs.graph import Graph
from subcubic.libraries.given import as_graph
from subcubic.question import Question

_MOST_EMBEDDINGS = 1_000_000

Description = bytes | int
"""A case as it travels to a worker: a line of nauty text or JSON, or a random case's number."""

Work = Sequence[Description] | Slice
"""The cases of one batch."""


class SweepCase(NamedTuple):
    graph: Graph
    origin: str  # for the report
    known: dict[Question, bool]  # the verdicts that follow from how it was made
    family: str | None = None  # of a random case
    number: int | None = None  # of a random case


def describe_cases(settings: Settings, graphs: Iterable[Any] | None) -> Sequence[Description]:
    """All cases of a sweep that is not cut into slices."""
    if settings.random is not None:
        return range(settings.random)
    if settings.exhaustive is not None:
        return all_graphs(settings.exhaustive, settings.disconnected, settings.multigraphs)
    if isinstance(graphs, Mapping):
        raise InputError("expected a list of graphs, not one graph; put it in brackets")
    given = map(as_graph, graphs or ())
    return [jsongraph.write(as_case(graph, settings.fixed, settings.embeddings)) for graph in given]


def as_case(graph: Graph, fixed: bool | None, in_every_embedding: bool) -> Graph:
    """The graph with a whole embedding or with none. `fixed` is the setting of the sweep."""
    if graph.closed and (fixed is False or in_every_embedding):
        raise InputError(
            "this graph has closed corners, which belong to its embedding; "
            f"leave out {'--embeddings' if in_every_embedding else '--variable'}"
        )
    plane = embed(graph) if in_every_embedding else None
    if isinstance(plane, Plane) and count_embeddings(plane) > _MOST_EMBEDDINGS:
        raise InputError(
            f"this graph of {graph.n} vertices has over {_MOST_EMBEDDINGS:,} embeddings, which is "
            "the limit of --embeddings"
        )
    try:
        drawn = with_embedding(graph)
    except InputError:
        if graph.closed or (fixed and not in_every_embedding):
            raise
        return Graph(graph.n, graph.ends)
    if max(graph.degrees(), default=0) > 3 and not graph.closed:
        return Graph(graph.n, graph.ends)
    rotation, nesting = drawn.rotation, drawn.shared_faces
    return Graph(drawn.n, drawn.ends, rotation=rotation, shared_faces=nesting, closed=graph.closed)


def make_cases(settings: Settings, work: Work) -> Iterable[SweepCase]:
    descriptions: Iterable[Description]
    if isinstance(work, Slice):
        assert settings.exhaustive is not None
        descriptions = graphs_of_slice(
            work, settings.exhaustive, settings.disconnected, settings.multigraphs
        )
    else:
        descriptions = work
    return (_make_case(settings, description) for description in descriptions)


def _make_case(settings: Settings, description: Description) -> SweepCase:
    if isinstance(description, int):
        return _random_case(settings, description)
    text = description.decode()
    if text.startswith('{"'):
        graph = jsongraph.graph_from_object(jsontext.loads(text))
        return SweepCase(graph, f"a given graph on {graph.n} vertices", {})
    return SweepCase(nauty.parse(description), f"the graph {text}", {})


def _random_case(settings: Settings, number: int) -> SweepCase:
    family = settings.families[number % len(settings.families)]
    rng = random.Random(f"{settings.seed} {number}")
    questions = settings.questions(fixed=False) + settings.questions(fixed=True)
    case = random_case(family, settings.size, rng, questions)
    graph, known = with_corners_closed(case, rng) if settings.closed else case
    return SweepCase(graph, f"random case {number} ({family})", known, family, number)
