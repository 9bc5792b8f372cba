"""A Python function as one more method (docs/testing.md)."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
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
from subcubic.question import Question

Method = Callable[[Any, Any], Any]


class Functions(NamedTuple):
    """The user's code in Python. Both travel to workers, and both are part of a stamp."""

    method: Method | None = None
    predicate: Predicate | None = None


class Asked(Mapping[str, Any]):
    """The question, by attribute as on an `Answer`, and by key as in a record or for `**`."""

    def __init__(self, question: Question) -> None:
        self.k, self.fixed, self.induced = question.k, question.fixed, question.induced

    def __getitem__(self, key: str) -> Any:
        return vars(self)[key]

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __len__(self) -> int:
        return len(vars(self))

    def __repr__(self) -> str:
        return repr(vars(self))


class UserFunction:
    name = "method"

    def __init__(self, function: Method) -> None:
        self.function = function

    def ask(self, graph: Graph, question: Question) -> Reply:
        try:
            result = self.function(as_shown(graph, question.fixed), Asked(question))
        except NotCoveredError:
            return Reply.SKIP
        except (UnknownVerdictError, MemoryError):
            raise
        except (Exception, SystemExit) as error:  # Even an InputError is a finding here.
            raise crash(error, question, graph) from None
        return _reply(graph, question, result)

    def close(self) -> None:
        pass


def _reply(graph: Graph, question: Question, result: Any) -> Reply:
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
    except (InputError, TypeError, ValueError) as error:
        raise CheckError(f"its H is malformed: {error}") from None
    number = {node: v for v, node in enumerate(found.graph)}
    h = Graph(len(number), [number[node] for edge in found.edges for node in edge], list(number))
    if isinstance(given, nx.PlanarEmbedding):
        h.rotation = _rotation(given, h, number)
    return h


def _rotation(embedding: Any, h: Graph, number: dict[Any, int]) -> list[list[int]]:
    edge = {frozenset(ends): e for e, ends in enumerate(h.edges)}
    try:
        return [
            [edge[frozenset((v, number[w]))] for w in embedding.neighbors_cw_order(node)]
            for node, v in number.items()
        ]
    except (KeyError, nx.NetworkXException):
        raise CheckError("its H is a PlanarEmbedding that fails `check_structure`") from None
