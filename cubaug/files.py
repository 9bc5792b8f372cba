"""Graphs and answer records in files, from Python."""

import os
import warnings
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from cubaug.answers import Answer
from subcubic.errors import InputError
from subcubic.formats.output import atomic_file
from subcubic.formats.records import read_records
from subcubic.formats.registry import output_format, read_graphs
from subcubic.formats.source import open_source
from subcubic.graphs.graph import Graph
from subcubic.libraries.given import as_graph as as_graph

if TYPE_CHECKING:
    import networkx as nx


def copy_if_networkx(graph: Any) -> Any:
    if isinstance(graph, Graph | Mapping):
        return None
    from subcubic.libraries.nxgraphs import snapshot

    return snapshot(graph)


def to_networkx(graph: Graph | Mapping[str, Any]) -> "nx.Graph[Any]":
    """A graph from `read`, or in JSON as a dict, as a networkx Graph.

    It is a MultiGraph if it has parallel edges.
    """
    from subcubic.libraries import nxgraphs

    return nxgraphs.to_networkx(as_graph(graph))


def read(
    path: str | os.PathLike[str], *, format: str | None = None, encoding: str | None = None
) -> Iterator[Graph]:
    """The graphs of a file in any format, with their names and embeddings, one after the other.

    The first bad graph raises InputError. Where the reader had to choose, it warns.
    """
    with open_source(os.fspath(path), warnings.warn, encoding) as source:
        for entry in read_graphs(source, format):
            if isinstance(entry.graph, InputError):
                raise InputError(f"{entry.place}: {entry.graph}")
            yield entry.graph


def read_answers(path: str | os.PathLike[str]) -> Iterator[Answer]:
    """The answer records of a file, unchecked: pass each to `verify`."""
    with open_source(os.fspath(path), warnings.warn) as source:
        for place, record in read_records(source):
            if isinstance(record, InputError):
                raise InputError(f"{place}: {record}")
            yield Answer._of(record)


def write(graph: Any, path: str | os.PathLike[str], *, format: str | None = None) -> None:
    """Save a graph, or the H of an answer, atomically. The extension tells the format."""
    chosen = output_format(os.fspath(path), format)
    data = chosen.write(
        graph._named_augmentation() if isinstance(graph, Answer) else as_graph(graph)
    )
    with atomic_file(path) as out:
        out.write(chosen.header + data)
