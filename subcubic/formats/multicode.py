"""The multicode of House of Graphs and CaGe: the higher neighbours of each vertex."""

import struct
from collections.abc import Callable, Iterator
from functools import partial

from subcubic.embedding.neighbours import Rows
from subcubic.errors import InputError
from subcubic.formats.plantri import ahead, neighbour_rows, read_binary
from subcubic.formats.source import Entry, Source
from subcubic.graphs.graph import Graph

_BYTE_ORDERS = {b">>multi_code<<": "<", b">>multi_code le<<": "<", b">>multi_code be<<": ">"}


def read(source: Source) -> Iterator[Entry]:
    return read_binary(source, list(_BYTE_ORDERS), _frame)


def _frame(source: Source, header: bytes) -> tuple[int, Callable[[], Graph]]:
    n, start, code = source.peek(1)[0], 1, "B"
    if n == 0:  # Then all entries have two bytes.
        start, code = 3, _BYTE_ORDERS[header] + "H"
        (n,) = struct.unpack(code, ahead(source, 1, 2))
    size, rows = neighbour_rows(source, start, max(0, n - 1), code)
    return size, partial(_graph, n, rows)


def _graph(n: int, rows: Rows) -> Graph:
    edges = [(v, w) for v, row in enumerate(rows) for w in row]
    for v, w in edges:
        if not v < w < n:
            raise InputError(
                f"vertex {v + 1} lists {w + 1}, but multicode lists only {v + 2} to {n}"
            )
    return Graph.from_edges(n, edges)
