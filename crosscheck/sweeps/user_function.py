"""A Python function as one more method (docs/testing.md)."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import networkx as nx

from certifier.deciding.witness import check_augmentation
from crosscheck.sweeps.faults import UserCrashError
from subcubic.answer import Record
from subcubic.errors import CheckError, NotCoveredError, UnknownVerdictError
from subcubic.formats.source import excerpt
from subcubic.graphs.graph import Graph
from subcubic.libraries.contents import contents, is_igraph, is_sage
from subcubic.libraries.nxgraphs import to_networkx
from subcubic.question import Question

Method = Callable[[Any, Any], Any]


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

    def ask(self, graph: Graph, question: Question) -> bool | None:
        """Its verdict, or None if it skips the question. An H that it gives is checked."""
        given = _fresh_networkx(graph)
        if question.fixed:
            given.graph.update(plane=graph, embedding=dict(enumerate(graph.neighbours())))
        try:
            reply = self.function(given, Asked(question))
        except NotCoveredError:
            return None
        except (UnknownVerdictError, MemoryError):
            raise
        except (Exception, SystemExit) as error:  # Even an InputError is a finding here.
            raise UserCrashError from error
        if isinstance(reply, Record):
            reply = reply.augmentation if reply and reply.augmentation else reply.verdict
        if (is_sage(reply) or is_igraph(reply)) and not reply.is_directed():
            reply = contents(reply).graph
        if isinstance(reply, nx.Graph | Graph):
            _check_witness(graph, reply, question)
            return True
        if type(reply).__name__ in ("bool", "bool_"):  # NumPy's too
            return bool(reply)
        if reply is None or (isinstance(reply, str) and reply in ("yes", "no", "skip", "unknown")):
            if reply == "unknown":
                raise UnknownVerdictError
            return None if reply in (None, "skip") else bool(reply == "yes")
        raise CheckError(f"it returned {excerpt(repr(reply))}, not a verdict, a graph H or None")

    def close(self) -> None:
        pass


def _fresh_networkx(graph: Graph) -> "nx.Graph[int]":
    """A new one for each question, since the function may change it."""
    given: nx.Graph[int] = nx.Graph() if graph.is_simple() else nx.MultiGraph()
    given.add_nodes_from(range(graph.n))
    given.add_edges_from(graph.edges)
    return given


def _check_witness(g: Graph, h: Any, question: Question) -> None:
    """Only a PlanarEmbedding can show that H extends a fixed embedding, and only if connected."""
    if isinstance(h, Graph):
        h = h if question.fixed and h.rotation else to_networkx(Graph(h.n, h.ends))
    if not isinstance(h, Graph):
        h = _numbered(g, h)
    shown = h.rotation is not None and (question.k > 0 or bool(h.shared_faces))
    check_augmentation(g, h, Question(question.k, question.fixed and shown, question.induced))


def _numbered(g: Graph, given: Any) -> Graph:
    """With the vertices and edges of G first, as the checker wants them."""
    embedded = isinstance(given, nx.PlanarEmbedding)
    rest: nx.MultiGraph[Any] = nx.MultiGraph(nx.Graph(given) if embedded else given)
    if not all(v in rest for v in range(g.n)):
        raise CheckError("H lacks a vertex of G")
    for u, v in g.edges:
        if not rest.has_edge(u, v):
            raise CheckError(f"H lacks the edge {u}-{v} of G")
        rest.remove_edge(u, v)
    number = {node: v for v, node in enumerate(dict.fromkeys([*range(g.n), *rest]))}
    h = Graph(len(number), g.ends + [number[v] for edge in rest.edges() for v in edge])
    if embedded:
        edge = {frozenset(ends): e for e, ends in enumerate(h.edges)}
        h.rotation = [
            [edge[frozenset((v, number[w]))] for w in given.neighbors_cw_order(node)]
            for node, v in number.items()
        ]
    return h
