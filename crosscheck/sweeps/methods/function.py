"""A Python function as one more method (docs/testing.md)."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import networkx as nx

from crosscheck.generators.classes import Predicate
from crosscheck.generators.shown import as_shown
from crosscheck.sweeps.faults import crash
from crosscheck.sweeps.methods.assignment import check_assignment
from crosscheck.sweeps.methods.replies import WORDS, Reply, reply_by_h, reply_by_word
from subcubic.answer import Record
from subcubic.errors import CheckError, InputError, NotCoveredError, UnknownVerdictError
from subcubic.formats.jsongraph import graph_to_object, unchecked_graph
from subcubic.formats.jsontext import dumps, loads
from subcubic.formats.source import excerpt
from subcubic.graphs.graph import Graph
from subcubic.libraries.contents import contents, is_igraph, is_sage
from subcubic.libraries.nxgraphs import from_networkx
from subcubic.question import Question

Method = Callable[[Any, Any], Any]


class Functions(NamedTuple):
    """The user's code in Python. Both travel to workers, and both are part of a stamp."""

    method: Method | None = None
    predicate: Predicate | None = None


@dataclass(eq=False)
class Asked(Mapping[str, Any]):
    """The question, by attribute as on an `Answer`, and by key as in a record or for `**`."""

    k: int
    fixed: bool
    induced: bool

    def __getitem__(self, key: str) -> Any:
        return vars(self)[key]

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __len__(self) -> int:
        return len(vars(self))


def ask_function(function: Method, graph: Graph, question: Question) -> Reply:
    try:
        asked = Asked(question.k, question.fixed, question.induced)
        result = function(as_shown(graph, question.fixed), asked)
    except NotCoveredError:
        return Reply.SKIP
    except (UnknownVerdictError, MemoryError):
        raise
    except (Exception, SystemExit) as error:  # Even an InputError is a finding here.
        raise crash(error, question, graph) from None
    if isinstance(result, Record):
        result = _h_or_verdict(result)
    if isinstance(result, str) and result in WORDS:
        return reply_by_word(result)
    if type(result).__name__ in ("bool", "bool_"):  # NumPy's too
        return Reply.YES if result else Reply.NO
    if isinstance(result, nx.Graph | Graph) or is_sage(result) or is_igraph(result):
        return reply_by_h(graph, _as_h(result), question)
    if isinstance(result, Mapping):
        check_assignment(graph, result, question)
        return Reply.YES_WITH_ASSIGNMENT
    if result is None:
        raise CheckError('it returned None; return False for a no, and "skip" to skip a question')
    raise CheckError(
        f'it returned {excerpt(repr(result))}, not a verdict, a graph H, an assignment or "skip"'
    )


def _h_or_verdict(answer: Record) -> Graph | str:
    if answer.verdict != "yes" or (h := answer.augmentation) is None:
        return answer.verdict
    return replace(h, labels=answer.graph.extended_labels(h.n))


def _as_h(given: Any) -> Graph:
    """With fields of the right types, whatever else is wrong with it."""
    try:
        if isinstance(given, Graph):
            return unchecked_graph(loads(dumps(graph_to_object(given))))
        found = contents(given)
        is_embedded = isinstance(given, nx.PlanarEmbedding)
        rotation = from_networkx(given, embedding=given).rotation if is_embedded else None
    except (InputError, TypeError, ValueError) as error:
        raise CheckError(f"its H is malformed: {error}") from None
    number = {node: v for v, node in enumerate(found.graph)}
    ends = [number[node] for edge in found.edges for node in edge]
    return Graph(len(number), ends, list(number), rotation=rotation)
