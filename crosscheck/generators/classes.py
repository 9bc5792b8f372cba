"""The classes of graphs that `only` can name or test, for an algorithm not meant for all."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, Self

from crosscheck.generators.choices import check_names
from subcubic.errors import InputError
from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import bridgeless_parts, components

CLASSES: dict[str, Callable[[Graph], bool]] = {
    "simple": Graph.is_simple,
    "connected": lambda graph: len(components(graph)[1]) == 1,
    "2-connected": lambda graph: graph.n > 1 and len(set(bridgeless_parts(graph))) == 1,
}


Predicate = Callable[[Any], Any]
OnlyArgument = str | Predicate | Iterable[str | Predicate]

_EDGES_SHOWN = 30


class PredicateError(InputError):
    """A user's predicate has raised an exception."""


class Only(NamedTuple):
    """The graphs that lie in all named classes, and meet the predicate if there is one."""

    names: tuple[str, ...] = ()
    predicate: Predicate | None = None

    @classmethod
    def of(cls, only: OnlyArgument | None) -> Self:
        """From a predicate, a text with commas, or a list of names with at most one predicate."""
        given: list[Any]
        if callable(only):
            given = [only]
        else:
            given = list(only.split(",") if isinstance(only, str) else only or ())
        predicates = list(filter(callable, given))
        if len(predicates) > 1:
            raise InputError("only= takes one predicate; join yours in one function")
        names = sorted({str(name).strip() for name in given if not callable(name)})
        for name in names:
            check_names("class", [name], list(CLASSES))
        return cls(tuple(names), next(iter(predicates), None))

    def admits(self, graph: Graph, fixed: bool) -> bool:
        """The predicate sees only graphs of the named classes, as a method would see them."""
        if not lies_in(graph, self.names):
            return False
        if self.predicate is None:
            return True
        from crosscheck.generators.shown import as_shown

        try:
            return bool(self.predicate(as_shown(graph, fixed)))
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            edges = " ".join(f"{u}-{v}" for u, v in graph.edges[:_EDGES_SHOWN])
            raise PredicateError(
                f"the predicate of only= raised {error!r} on a graph of {graph.n} vertices with "
                f"the edges {edges or '(none)'}{' ...' if graph.m > _EDGES_SHOWN else ''}"
            ) from error


def function_name(function: Callable[..., Any] | None) -> str | None:
    if function is None:
        return None
    return getattr(function, "__qualname__", type(function).__name__)


def lies_in(graph: Graph, names: Iterable[str]) -> bool:
    return all(CLASSES[name](graph) for name in names)
