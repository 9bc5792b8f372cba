"""Small formats that look like edge lists and are none: those with counts, TGF and LGL."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from subcubic.errors import InputError
from subcubic.formats.bends import route_in
from subcubic.formats.named import NamedGraph
from subcubic.formats.rows import NUMBER, is_blank
from subcubic.formats.source import Entry, LineError, Source, excerpt, only_whole
from subcubic.graphs.graph import MAX_VERTICES, Graph, check_size, reject_loops

SHOWG_TITLE = re.compile(r"Graph \d+, order \d+\.")
_LGL_HEADING = re.compile(r"#\s*(\S+)")
_LGL_ROW = re.compile(r"(\S+)(?:\s+[-+]?[\d.]+(?:e[-+]?\d+)?)?")


def _number_rows(source: Source) -> Iterator[tuple[int, list[str]]]:
    for line, data in source.lines():
        text = source.decode(line, data).strip()
        cells = re.findall(r"[^\s,;]+", text.partition("#")[0])
        if cells and not is_blank(text) and not SHOWG_TITLE.fullmatch(text):
            yield line, cells


def _whole(line: int, cells: list[str]) -> list[int]:
    if not all(cell.isdecimal() and len(cell) < 10 for cell in cells):
        raise LineError(line, f"expected whole numbers, not {excerpt(' '.join(cells))}")
    return list(map(int, cells))


def _pairs(line: int, cells: list[str]) -> list[int]:
    """The ends in one row: of one edge with a weight, or of any number of edges."""
    if len(cells) == 3 and NUMBER.fullmatch(cells[2]):
        return _whole(line, cells[:2])
    if len(cells) % 2:
        raise LineError(line, f"expected pairs of vertices, not {excerpt(' '.join(cells))}")
    return _whole(line, cells)


def read_counted(source: Source) -> Iterator[Entry]:
    return only_whole(_counted(source))


def _counted(source: Source) -> Iterator[Entry]:
    """`n m`, and m pairs of numbers. Several graphs may follow, and their number may come first."""
    rows, stated, count = _number_rows(source), None, 0
    for start, cells in rows:
        if len(cells) == 1:
            more = next(rows, (start, []))[1]
            stated, cells = (
                (cells[0], more) if len(more) == 2 and not count else (None, cells + more)
            )
        if len(cells) != 2:
            raise LineError(start, f"expected `n m`, not {excerpt(' '.join(cells))}")
        n, m = _whole(start, cells)
        check_size(n, m)
        ends: list[int] = []
        while len(ends) < 2 * m and (row := next(rows, None)):
            ends += _pairs(*row)
        if len(ends) != 2 * m:
            cause = f"{len(ends) // 2} edges follow, and not {m}; is the file cut short?"
            raise LineError(start, cause)
        count += 1
        pairs = (f"{u} {v}" for u, v in zip(ends[::2], ends[1::2], strict=True))
        raw = "\n".join([f"Graph 1, order {n}.", f"{n} {m}", *pairs, "", ""]).encode()
        yield source.entry(start, partial(_on_numbers, n, ends), raw)
    if stated not in (None, str(count)):
        raise LineError(1, f"the file announces {stated} graphs, but has {count}")


def _on_numbers(n: int, ends: list[int]) -> Graph:
    first = 1 if n in ends else 0  # the number of the first vertex
    if not all(first <= v < n + first for v in ends):
        raise InputError(f"the edges do not fit {n} vertices, numbered from 0 or from 1")
    graph = Graph(n, [v - first for v in ends], list(range(1, n + 1)) if first else None)
    reject_loops(graph)
    return graph


def read_numbered(source: Source) -> Iterator[Entry]:
    return read_contest(source, has_points=False)


def read_contest(source: Source, has_points: bool = True) -> Iterator[Entry]:
    """n, a point for each vertex, and the edges, each with any bends in brackets."""
    rows, named = _number_rows(source), NamedGraph()
    line, cells = next(rows, (1, []))
    if len(cells) != 1:
        raise LineError(line, "expected the number of vertices")
    (n,) = _whole(line, cells)
    check_size(n)
    raw = [f"# cubaug format: {'contest' if has_points else 'numbered'}", str(n)]
    for v in range(n if has_points else 0):
        line, cells = next(rows, (line, []))
        if len(cells) != 2:
            raise LineError(line, f"expected the point of vertex {v}")
        named.place(line, str(v), *cells)
        raw.append(" ".join(cells))
    ends: list[int] = []
    for line, cells in rows:
        raw.append(" ".join(cells))
        pair, _, bends = raw[-1].partition("[")
        if len(pair.split()) != 2:
            raise LineError(line, f"expected an edge, not {excerpt(raw[-1])}")
        if route := route_in({"bends": bends}):
            named.routes[len(ends) // 2] = route
        ends += _whole(line, pair.split())
        check_size(n, len(ends) // 2)
    if not ends:
        raise LineError(line, "no edge follows; is the file cut short?")
    graph = _on_numbers(n, ends)
    named.draw(graph)
    yield Entry(source.name, graph, "\n".join([*raw, ""]).encode())


def read_neighbours(source: Source) -> Iterator[Entry]:
    """Row i lists the neighbours of vertex i. Counts may stand above, if one of them is n."""
    rows = [_whole(*row) for row in islice(_number_rows(source), MAX_VERTICES + 4)]
    for skipped in range(4):
        lists = rows[skipped:]
        if lists and (not skipped or len(lists) in rows[skipped - 1]) and (ends := ends_of(lists)):
            raw = "".join(" ".join(map(str, row)) + "\n" for row in lists).encode()
            yield source.entry(None, partial(_on_numbers, len(lists), ends), raw)
            return
    raise InputError("the rows do not list each edge at both of its ends")


def ends_of(lists: list[list[int]]) -> list[int]:
    """Those of all edges, if these are the neighbours of the vertices from 0 or from 1."""
    first = min(map(min, lists))
    arcs = sorted((v, w) for v, row in enumerate(lists, first) for w in row)
    if first > 1 or arcs != sorted((w, v) for v, w in arcs if v != w):
        return []
    return [end for v, w in arcs if v < w for end in (v, w)]


def read_tgf(source: Source) -> Iterator[Entry]:
    text = source.document()
    yield source.entry(None, partial(_parse_tgf, source, text), text.encode())


def _parse_tgf(source: Source, text: str) -> Graph:
    """A line `id label` for each vertex, the line `#`, and a line `id id label` for each edge."""
    named, in_edges = NamedGraph(), False
    # The Rome graphs have `id 0` for a vertex, and `id 0 from to` for an edge.
    of_rome = re.fullmatch(r"\s*(?:[1-9]\d* 0\s+)++#\s+(?:\d+ 0 \d+ \d+\s+)*+", text)
    for number, line in enumerate(text.split("\n"), 1):
        words = line.split()
        if of_rome:
            words = words[2:] or words[:1]
        if words == ["#"] and not in_edges:
            in_edges = True
        elif words and in_edges:
            if len(words) < 2 or not all(word in named.number for word in words[:2]):
                raise LineError(
                    number, f"{excerpt(line)} does not start with two vertices of the TGF"
                )
            named.edge(number, *words[:2])
        elif words:
            if words[0] in named.number:
                raise LineError(number, f"the vertex {excerpt(words[0])} is declared twice")
            named.labels[named.vertex(words[0])] = " ".join(words[1:]) or words[0]
    return _finished(source, named)


def read_lgl(source: Source) -> Iterator[Entry]:
    text = source.document()
    yield source.entry(None, partial(_parse_lgl, source, text), text.encode())


def _parse_lgl(source: Source, text: str) -> Graph:
    """A line `# vertex`, and below it a line `neighbour weight` for each of its edges."""
    named, head = NamedGraph(), None
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if heading := _LGL_HEADING.fullmatch(line):
            named.vertex(head := heading[1])
        elif head is not None and (row := _LGL_ROW.fullmatch(line)):
            named.edge(number, head, row[1])
        elif line:
            raise LineError(number, f"{excerpt(line)} is neither '# vertex' nor a neighbour in LGL")
    return _finished(source, named)


def _finished(source: Source, named: NamedGraph) -> Graph:
    if not named.number:
        raise InputError("the file has no vertex; did its export fail?")
    named.merge_directions()
    return named.graph(source)
