"""graph6, sparse6 and incremental sparse6, as McKay's formats.txt defines them."""

import re
from collections.abc import Iterator
from functools import lru_cache
from math import isqrt

from subcubic.errors import InputError
from subcubic.formats.source import MAX_BYTES, Entry, Source, as_bytes, excerpt, is_comment
from subcubic.graphs.graph import Graph, check_size, reject_loops

HEADERS = (b">>graph6<<", b">>sparse6<<", b">>digraph6<<")

# In both formats, each byte from ? to ~ stands for six bits.
_BITS = {63 + x: f"{x:06b}" for x in range(64)}
_BYTE = {bits: byte for byte, bits in _BITS.items()}
_ONES = bytes(_BITS.get(byte, "").count("1") for byte in range(256))
_ILLEGAL = re.compile(rb"[^?-~]")
_NONZERO = re.compile(rb"[^?]")


def read(source: Source) -> Iterator[Entry]:
    previous: Graph | None = None
    header = b""
    for number, text in source.lines():
        line = as_bytes(text.strip())
        if line.startswith(HEADERS):
            end = line.index(b"<<") + 2
            if number == 1:
                header = line[:end]
            line = line[end:]
        if not line or is_comment(text):
            continue
        try:
            previous = parse(line, previous)
        except InputError as error:
            previous = None
            yield source.failure(number, error)
        else:
            # An incremental line means nothing once a filter has dropped the line before it.
            raw = write_sparse6(previous) if line[0] == ord(";") else line + b"\n"
            read_as = "sparse6" if line[0] in b":;" else "graph6"
            yield Entry(source.place(number), previous, raw, header, read_as)


def parse(line: bytes, previous: Graph | None = None) -> Graph:
    """One line without its header and its end."""
    mark = line[:1]
    if mark == b"&":
        raise InputError("this is digraph6; make it undirected first, as nauty's underlyingg does")
    sparse = mark in (b":", b";")
    start = 1 if sparse else 0
    if illegal := _ILLEGAL.search(line, start):
        raise InputError(
            f"{excerpt(line)} has the illegal byte {excerpt(illegal[0])} in column "
            f"{illegal.start() + 1}; {'sparse6' if sparse else 'graph6'} uses '?' to '~'"
        )
    if mark == b";":
        return _apply_difference(previous, line[1:])
    n, body = split_size(line[start:])
    check_size(n)
    return _parse_sparse6(n, body) if sparse else _parse_graph6(n, body)


def is_code(text: str) -> bool:
    """Whether it has the letters and the length of a graph6 or sparse6 line."""
    if not re.fullmatch(r":?[?-~]+", text):
        return False
    try:
        n, body = split_size(text.removeprefix(":").encode())
    except InputError:
        return False
    return text[0] == ":" or len(body) == graph6_length(n)


def split_size(data: bytes) -> tuple[int, bytes]:
    """The number of vertices, and what follows it. It has 1, 3 or 6 digits of six bits."""
    if not data.startswith(b"~"):
        start, end = 0, 1
    elif not data.startswith(b"~~"):
        start, end = 1, 4
    else:
        start, end = 2, 8
    if len(data) < end:
        raise InputError("the line is cut short within the number of vertices")
    n = 0
    for byte in data[start:end]:
        n = 64 * n + byte - 63
    return n, data[end:]


def graph6_length(n: int) -> int:
    return (n * (n - 1) // 2 + 5) // 6


@lru_cache(maxsize=1 << 14)
def _ends_in_byte(index: int, byte: int) -> tuple[int, ...]:
    """The edges that one byte of graph6 stands for. Its bits run through the upper triangle of the
    adjacency matrix, column by column.
    """
    ends: list[int] = []
    for bit in range(6):
        if (byte - 63) & (32 >> bit):
            place = 6 * index + bit
            v = (1 + isqrt(1 + 8 * place)) // 2
            ends += (place - v * (v - 1) // 2, v)
    return tuple(ends)


def _parse_graph6(n: int, body: bytes) -> Graph:
    if len(body) != (length := graph6_length(n)):
        fault = "cut short" if len(body) < length else "too long"
        raise InputError(
            f"the line is {fault}: graph6 for {n} vertices needs {length} bytes "
            f"after the size, not {len(body)}"
        )
    ends: list[int] = []
    if n < 63:
        for index, byte in enumerate(body):
            ends += _ends_in_byte(index, byte)
    else:
        weights = body.translate(_ONES)
        check_size(n, sum(ones * weights.count(ones) for ones in range(1, 7)))
        for match in _NONZERO.finditer(body):
            ends += _ends_in_byte(match.start(), match[0][0])
    if ends and ends[-1] >= n:
        raise InputError("the last byte of this graph6 line sets bits that must be padding")
    return Graph(n, ends)


def _parse_sparse6(n: int, body: bytes) -> Graph:
    """The bits come in units of one flag and a vertex x of k bits, and there is a current vertex v.

    The flag moves v on by one. Then a larger x becomes v, and any other x makes the edge x-v. What
    is left of the last byte is padding, which ends the graph by moving v beyond it.
    """
    k = max(n - 1, 0).bit_length()
    step = 1 << k
    ends: list[int] = []
    v = used = 0
    chunk = 1024 * (k + 1)  # a whole number of units
    for start in range(0, len(body), chunk):
        bits = body[start : start + chunk].decode().translate(_BITS)
        for i in range(0, len(bits) - k, k + 1):
            x = int(bits[i : i + k + 1], 2)
            if x >= step:
                x -= step
                v += 1
            if x > v:
                v = x
            elif v < n:
                ends += (x, v)
            if v >= n:
                break
            used += k + 1
        check_size(n, len(ends) // 2)
        if v >= n:
            break
    if 6 * len(body) - used >= 6:
        fault = f"names a vertex beyond its {n}" if v >= n else "is cut short within an edge"
        raise InputError(f"this sparse6 line {fault}")
    graph = Graph(n, ends)
    reject_loops(graph)
    return graph


def _apply_difference(previous: Graph | None, body: bytes) -> Graph:
    if previous is None:
        raise InputError("an incremental sparse6 line needs a good graph on the line before it")
    edges = set(previous.edges)
    if len(edges) < previous.m:
        raise InputError("incremental sparse6 cannot follow a graph with parallel edges")
    for edge in _parse_sparse6(previous.n, body).edges:
        edges ^= {edge}
    return Graph.from_edges(previous.n, sorted(edges, key=lambda edge: edge[::-1]))


def _size(n: int) -> bytes:
    if n < 63:
        prefix, digits = b"", 1
    elif n < 63 * 64**2:  # The first digit must not be another ~.
        prefix, digits = b"~", 3
    else:
        prefix, digits = b"~~", 6
    return prefix + bytes(63 + (n >> 6 * i & 63) for i in reversed(range(digits)))


def write_graph6(graph: Graph) -> bytes:
    if graph6_length(graph.n) > MAX_BYTES - 9:
        raise InputError(f"graph6 is too bulky for {graph.n:,} vertices; use sparse6")
    body = bytearray(b"?" * graph6_length(graph.n))
    for e, edge in enumerate(graph.edges):
        u, v = sorted(edge)
        index, bit = divmod(v * (v - 1) // 2 + u, 6)
        if (body[index] - 63) & (32 >> bit):
            raise InputError(
                f"graph6 cannot hold the parallel edges {graph.edge_name(e)}; use sparse6"
            )
        body[index] += 32 >> bit
    return _size(graph.n) + body + b"\n"


def write_sparse6(graph: Graph) -> bytes:
    n = graph.n
    k = max(n - 1, 0).bit_length()
    units: list[int] = []
    current = 0
    for v, u in sorted((u, v) if u > v else (v, u) for u, v in graph.edges):
        if v > current + 1:
            units += (1 << k | v, u)
        else:
            units.append((v - current) << k | u)
        current = v
    bits = "".join(map(f"{{:0{k + 1}b}}".format, units))
    padding = -len(bits) % 6
    if n == 1 << k and current == n - 2 and padding > k:
        bits += "0"  # Ones alone would read as a loop at the last vertex.
    bits += "1" * (-len(bits) % 6)
    body = bytes(_BYTE[bits[i : i + 6]] for i in range(0, len(bits), 6))
    return b":" + _size(n) + body + b"\n"
