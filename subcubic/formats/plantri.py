"""plantri's planar_code, edge_code and ascii: each lists what lies clockwise around a vertex."""

import re
import struct
from collections.abc import Callable, Iterator
from functools import partial

from subcubic.embedding.neighbours import Rows, from_neighbours, pair_up
from subcubic.embedding.planar import planar_rotation
from subcubic.embedding.rotations import check_embedding
from subcubic.errors import InputError
from subcubic.formats.source import Entry, Source, as_bytes, excerpt, is_comment
from subcubic.graphs.graph import MAX_EDGES, Graph, check_size, reject_loops

PLANAR_CODE = b">>planar_code<<"
EDGE_CODE = b">>edge_code<<"
_BYTE_ORDERS = {PLANAR_CODE: "><", b">>planar_code le<<": "<", b">>planar_code be<<": ">"}

# Finds the extent of the next graph in bytes, and gives the function that builds it.
_Frame = Callable[[Source, bytes], tuple[int, Callable[[], Graph]]]


def read_planar_code(source: Source) -> Iterator[Entry]:
    return read_binary(source, list(_BYTE_ORDERS), _frame_planar_code)


def read_edge_code(source: Source) -> Iterator[Entry]:
    return read_binary(source, [EDGE_CODE], _frame_edge_code)


def read_binary(source: Source, headers: list[bytes], frame: _Frame) -> Iterator[Entry]:
    header, number = headers[0], 0
    while source.peek(1):
        if source.peek(2) == b">>":
            found = [known for known in headers if source.peek(len(known)) == known]
            if found:
                header = source.take(len(found[0]))
                continue
            if source.offset == 0 and source.peek(3)[2:].isalpha():
                yield source.failure(None, InputError(f"unknown header {excerpt(source.peek(18))}"))
                return
        number += 1
        place = f"{source.name}: graph {number} at byte {source.offset}"
        size = None
        try:
            size, build = frame(source, header)
            raw = source.take(size)
            yield Entry(place, build(), raw, header)
        except InputError as error:
            yield Entry(place, error)
            if size is None:
                return  # There is no telling where the next graph starts.


def ahead(source: Source, start: int, size: int) -> bytes:
    if len(data := source.peek(start + size, start)) < size:
        raise InputError("the file is cut short within this graph")
    return data


def _frame_planar_code(source: Source, header: bytes) -> tuple[int, Callable[[], Graph]]:
    if n := source.peek(1)[0]:
        size, rows = neighbour_rows(source, 1, n, ">B")
        return size, partial(from_neighbours, rows)
    if (size_bytes := ahead(source, 1, 2)) == b"\0\0":
        raise InputError("planar_code with four-byte entries is not supported; use sparse6")
    # Under the plain header either byte order occurs. The one that gives more vertices cannot
    # fit by chance, so it is tried first.
    codes = [order + "H" for order in _BYTE_ORDERS[header]]
    *first, last = sorted(((struct.unpack(x, size_bytes)[0], x) for x in codes), reverse=True)
    for n, code in first:
        try:
            size, rows = neighbour_rows(source, 3, n, code, give_up_early=True)
            pair_up(rows)
            return size, partial(from_neighbours, rows)
        except InputError:
            pass
    size, rows = neighbour_rows(source, 3, *last)
    return size, partial(from_neighbours, rows)


def neighbour_rows(
    source: Source, start: int, n: int, code: str, give_up_early: bool = False
) -> tuple[int, Rows]:
    """The end of the graph and its n zero-terminated lists, counted from 0."""
    width = struct.calcsize(code)
    rows: list[list[int]] = [[]]
    while len(rows) <= n:
        # Each open list has at least its terminator to come, so this never reads too far.
        data = ahead(source, start, width * (n + 1 - len(rows)))
        for (entry,) in struct.iter_unpack(code, data):
            if entry == 0:
                rows.append([])
            elif entry > n and give_up_early:
                raise InputError("wrong byte order")
            else:
                rows[-1].append(entry - 1)
        if len(rows[-1]) > 1 << 17:
            raise InputError("a list of neighbours does not end")
        start += len(data)
        check_size(n, start // width // 2)
    return start, rows[:n]


def _frame_edge_code(source: Source, _: bytes) -> tuple[int, Callable[[], Graph]]:
    start, length, width = 1, source.peek(1)[0], 1
    if length == 0:
        digits, width = divmod(ahead(source, 1, 1)[0], 16)
        start, length = 2 + digits, int.from_bytes(ahead(source, 2, digits))
        if not digits or not width:
            raise InputError("the long header of this graph gives a size of no bytes")
        source.check_length(length)
    return start + length, partial(_from_edge_numbers, ahead(source, start, length), width)


def _from_edge_numbers(body: bytes, width: int) -> Graph:
    rows: list[list[int]] = [[]]
    mentions: dict[int, list[int]] = {}
    i = 0
    while i < len(body):
        if body[i] == 255:
            rows.append([])
            i += 1
        else:
            e = int.from_bytes(body[i : i + width])
            rows[-1].append(e)
            mentions.setdefault(e, []).append(len(rows) - 1)
            i += width
            if len(mentions[e]) > 2 or e > MAX_EDGES:
                break
        check_size(len(rows))
    for e, vertices in mentions.items():
        if len(vertices) != 2 or i > len(body):
            raise InputError(f"edge {e} does not have exactly two ends")
    number = {e: i for i, e in enumerate(sorted(mentions))}
    graph = Graph.from_edges(len(rows), (mentions[e] for e in number))
    graph.rotation = [[number[e] for e in row] for row in rows]
    reject_loops(graph)
    check_embedding(graph)
    return graph


def read_ascii(source: Source) -> Iterator[Entry]:
    for number, line in source.lines():
        if not is_comment(line):
            yield source.entry(number, partial(_parse_ascii, as_bytes(line).strip()), line + "\n")


def _parse_ascii(line: bytes) -> Graph:
    match = re.fullmatch(rb"(\d{1,3})(?:[ \t]+([a-\xff, \t]*))?", line)
    if not match:
        raise InputError(f"{excerpt(line)} is not of the form '4 bcd,adc,abd,acb'")
    lists = (match[2] or b"").translate(None, b" \t").split(b",")
    if len(lists) != int(match[1]):
        raise InputError(f"the line announces {int(match[1])} vertices but has {len(lists)} lists")
    return from_neighbours([[byte - ord("a") for byte in row] for row in lists])


def _rotation(graph: Graph, form: str, most: int | None = None) -> Rows:
    if graph.n == 0 or (most is not None and graph.n > most):
        raise InputError(f"{form} cannot hold a graph of {graph.n:,} vertices; use JSON or sparse6")
    if graph.rotation is None and graph.positions is not None:
        from subcubic.embedding.geometry import embed_drawing

        graph, _ = embed_drawing(graph)
    rotation = planar_rotation(graph) if graph.rotation is None else graph.rotation
    if rotation is None:
        raise InputError(f"{form} cannot hold a graph that is not planar; use JSON or sparse6")
    return rotation


def _neighbours(graph: Graph, form: str, most: int) -> Rows:
    return Graph(graph.n, graph.ends, rotation=_rotation(graph, form, most)).neighbours()


def write_planar_code(graph: Graph) -> bytes:
    entries = [graph.n]
    for row in _neighbours(graph, "planar_code", 65535):
        entries += [w + 1 for w in row] + [0]
    return bytes(entries) if graph.n < 256 else struct.pack(f">x{len(entries)}H", *entries)


def write_edge_code(graph: Graph) -> bytes:
    width = 1
    while graph.m > 255 << 8 * (width - 1):  # No number may begin with the separator 255.
        width += 1
    rotation = _rotation(graph, "edge_code")
    body = b"\xff".join(b"".join(e.to_bytes(width) for e in row) for row in rotation)
    if 0 < len(body) < 256:
        return bytes([len(body)]) + body
    return bytes([0, 16 * 4 + width]) + len(body).to_bytes(4) + body


def write_ascii(graph: Graph) -> bytes:
    rows = _neighbours(graph, "ascii", 256 - ord("a"))
    return b"%d %b\n" % (graph.n, b",".join(bytes(ord("a") + w for w in row) for row in rows))
