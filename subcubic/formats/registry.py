"""The table of graph formats, and reading and writing through it."""

import os
import re
from collections.abc import Iterator
from pkgutil import resolve_name
from typing import NamedTuple

from subcubic.errors import InputError
from subcubic.formats.detect import detect
from subcubic.formats.source import Entry, Source
from subcubic.graphs.graph import Graph


class Format(NamedTuple):
    """The functions are named and not imported, so that a command loads only what it uses."""

    title: str
    extensions: str
    reader: str
    writer: str = ""
    header: bytes = b""

    @property
    def holds_many(self) -> bool:
        return self not in _ONE_GRAPH.values()

    def read(self, source: Source) -> Iterator[Entry]:
        for entry in resolve_name(f"{__package__}.{self.reader}")(source):
            yield entry if entry.read_as else entry._replace(read_as=self.title)

    def write(self, graph: Graph) -> bytes:
        if graph.closed and self is not FORMATS["json"]:
            raise InputError(f"{self.title} cannot hold the closed corners of this graph; JSON can")
        data: bytes = resolve_name(f"{__package__}.{self.writer}")(graph)
        return data


def _binary(name: str, extensions: str) -> Format:
    reader, writer = f"plantri:read_{name}", f"plantri:write_{name}"
    return Format(name, extensions, reader, writer, header=f">>{name}<<".encode())


_CODES, _LISTS = "tables.codetable:read", "tables.adjacency:read"
_ONE_GRAPH = {
    "edges": Format("an edge list", ".edges .edgelist .el", "readings:read", "readings:write"),
    "csv": Format("an edge list in CSV", ".csv", "readings:read_csv", "tables.edgelist:write_csv"),
    "tsv": Format("an edge list in TSV", ".tsv", "readings:read_csv", "tables.edgelist:write_tsv"),
    "adjlist": Format("an adjacency list", ".adjlist", _LISTS, "tables.adjacency:write_adjlist"),
    "graphml": Format("GraphML", ".graphml .xml", "drawn.graphml:read", "drawn.graphml:write"),
    "gml": Format("GML", ".gml", "drawn.gml:read", "drawn.gml:write"),
}
FORMATS = {
    "graph6": Format("graph6", ".g6 .graph6", _CODES, "nauty:write_graph6"),
    "sparse6": Format("sparse6", ".s6 .sparse6", _CODES, "nauty:write_sparse6"),
    "planar_code": _binary("planar_code", ".pc .plc .planar_code .planarcode"),
    "edge_code": _binary("edge_code", ".ec .edge_code"),
    "ascii": Format("plantri's ascii", ".ascii", "plantri:read_ascii", "plantri:write_ascii"),
    "json": Format("JSON", ".json .jsonl .ndjson .geg", "jsongraph:read", "jsongraph:write"),
    "adjacency": Format("an adjacency list", ".adj .lst", _LISTS, "tables.adjacency:write"),
    "dot": Format("DOT", ".dot .gv", "drawn.dot:read", "drawn.dot:write"),
    **_ONE_GRAPH,
}
READ_ONLY = {
    "matrix": Format("an adjacency matrix", ".mat", "tables.matrix:read"),
    "multicode": Format("multicode", ".mc .multicode .multi_code", "multicode:read"),
    "headed": Format("an edge list below a header", "", "readings:read_headed"),
    "indexed": Format("an edge list with named rows", "", "readings:read_indexed"),
    "numbered": Format("an edge list below n", "", "tables.lists:read_numbered"),
    "contest": Format("a drawing of the Graph Drawing Contest", "", "tables.lists:read_contest"),
    "neighbours": Format("rows of neighbours", "", "tables.lists:read_neighbours"),
    "counted": Format("an edge list below `n m`", "", "tables.lists:read_counted"),
    "printed": Format("a printed list of edges", "", "tables.printed:read"),
    "dimacs": Format("DIMACS or PACE", ".dimacs .col .gr .pace", "tables.dimacs_graph:read"),
    "tgf": Format("TGF", ".tgf", "tables.lists:read_tgf"),
    "lgl": Format("LGL", ".lgl", "tables.lists:read_lgl"),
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
