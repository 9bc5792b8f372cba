"""The table of graph formats, and reading and writing through it."""

import os
import re
from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Any, NamedTuple

from subcubic.errors import InputError
from subcubic.formats.detect import detect
from subcubic.formats.source import Entry, Source
from subcubic.graphs.graph import Graph


class Format(NamedTuple):
    """The functions are named and not imported, so that a command loads only what it uses."""

    title: str
    extensions: str
    module: str
    reader: str = "read"
    writer: str = "write"
    holds_many: bool = True
    header: bytes = b""

    def read(self, source: Source) -> Iterator[Entry]:
        for entry in self._function(self.reader)(source):
            yield entry if entry.read_as else entry._replace(read_as=self.title)

    def write(self, graph: Graph) -> bytes:
        if graph.closed and self is not FORMATS["json"]:
            raise InputError(f"{self.title} cannot hold the closed corners of this graph; JSON can")
        data: bytes = self._function(self.writer)(graph)
        return data

    def _function(self, name: str) -> Callable[..., Any]:
        """One of the format's own module, unless the name says otherwise."""
        module, _, name = name.rpartition(".")
        home = import_module(f"{__package__}.{module or self.module}")
        function: Callable[..., Any] = getattr(home, name)
        return function


FORMATS = {
    "graph6": Format("graph6", ".g6 .graph6", "nauty", "codetable.read", "write_graph6"),
    "sparse6": Format("sparse6", ".s6 .sparse6", "nauty", "codetable.read", "write_sparse6"),
    "planar_code": Format(
        "planar_code",
        ".pc .plc .planar_code .planarcode",
        "plantri",
        "read_planar_code",
        "write_planar_code",
        header=b">>planar_code<<",
    ),
    "edge_code": Format(
        "edge_code",
        ".ec .edge_code",
        "plantri",
        "read_edge_code",
        "write_edge_code",
        header=b">>edge_code<<",
    ),
    "ascii": Format("plantri's ascii", ".ascii", "plantri", "read_ascii", "write_ascii"),
    "json": Format("JSON", ".json .jsonl .ndjson .geg", "jsongraph"),
    "edges": Format(
        "an edge list", ".edges .edgelist .el", "readings", writer="write_edges", holds_many=False
    ),
    "csv": Format(
        "an edge list in CSV",
        ".csv",
        "readings",
        "read_csv",
        "edgelist.write_csv",
        holds_many=False,
    ),
    "tsv": Format(
        "an edge list in TSV",
        ".tsv",
        "readings",
        "read_csv",
        "edgelist.write_tsv",
        holds_many=False,
    ),
    "adjacency": Format("an adjacency list", ".adj .lst", "adjacency"),
    "adjlist": Format(
        "an adjacency list", ".adjlist", "adjacency", writer="write_for_networkx", holds_many=False
    ),
    "graphml": Format("GraphML", ".graphml .xml", "graphml", holds_many=False),
    "gml": Format("GML", ".gml", "gml", holds_many=False),
    "dot": Format("DOT", ".dot .gv", "dot"),
}
READ_ONLY = {
    "matrix": Format("an adjacency matrix", ".mat", "matrix"),
    "multicode": Format("multicode", ".mc .multicode .multi_code", "multicode"),
    "headed": Format("an edge list below a header", "", "readings", "read_headed"),
    "indexed": Format("an edge list with named rows", "", "readings", "read_indexed"),
    "numbered": Format("an edge list below n", "", "lists", "read_numbered"),
    "contest": Format("a drawing of the Graph Drawing Contest", "", "lists", "read_contest"),
    "neighbours": Format("rows of neighbours", "", "lists", "read_neighbours"),
    "counted": Format("an edge list below `n m`", "", "lists", "read_counted"),
    "printed": Format("a printed list of edges", "", "printed"),
    "dimacs": Format("DIMACS or PACE", ".dimacs .col .gr .pace", "dimacs_graph"),
    "tgf": Format("TGF", ".tgf", "lists", "read_tgf"),
    "lgl": Format("LGL", ".lgl", "lists", "read_lgl"),
}
READABLE = FORMATS | READ_ONLY
# What a filter writes, which may well be nothing.
_STREAMS = ("graph6", "sparse6", "planar_code", "edge_code", "ascii", "multicode")


def format_by_extension(path: str) -> str | None:
    extension = os.path.splitext(path.lower().removesuffix(".gz"))[1]
    return next((name for name, f in READABLE.items() if extension in f.extensions.split()), None)


def find_format(name: str) -> Format:
    """By its name, or by one of its extensions."""
    found = READABLE.get(format_by_extension(f"file.{name}") or name)
    if found is None:
        raise InputError(f"unknown format {name!r}; the formats are {', '.join(READABLE)}")
    return found


def output_format(path: str, name: str | None) -> Format:
    name = name or format_by_extension(path)
    if name is None:
        known = " ".join(f.extensions.split()[0] for f in FORMATS.values())
        raise InputError(
            f"{path!r} does not tell the format; name one, or end it in one of {known}"
        )
    if find_format(name) in READ_ONLY.values():
        raise InputError(f"cubaug reads {name}, but writes only {', '.join(FORMATS)}")
    return find_format(name)


def read_graphs(source: Source, name: str | None = None, is_told: bool = True) -> Iterator[Entry]:
    """Each graph or error in order. An error that hides all that follows is the last entry.

    With `is_told` false the format is only tried, so a second reading still is an error.
    """
    chosen = None if name is None else find_format(name)
    source.format_given = chosen is not None and is_told
    by_name = format_by_extension(source.name)
    may_be_empty = by_name in (None, *_STREAMS) or re.search(r"\.(jsonl|ndjson)\b", source.name)
    try:
        entry = None
        for entry in (chosen or READABLE[detect(source, by_name, READABLE)]).read(source):
            yield entry
        if entry is None and not may_be_empty:
            yield source.failure(None, InputError("the file has no graph; did its export fail?"))
    except InputError as error:
        yield source.failure(source.line or None, error)
