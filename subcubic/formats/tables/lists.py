"""Small formats that look like edge lists and are none: those with counts, TGF and LGL."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

from subcubic.errors import InputError
from subcubic.formats.bends import route_in
from subcubic.formats.named import NamedGraph
from subcubic.formats.source import Entry, LineError, Source, excerpt, one_graph, only_whole
from subcubic.formats.tables.rows import NUMBER, is_blank, lines_of
from subcubic.graphs.graph import MAX_VERTICES, Graph, check_size, reject_loops

SHOWG_TITLE = re.compile(r"Graph \d+, order \d+\.")
_LGL_HEADING = re.compile(r"#\s*(\S+)")
_LGL_ROW = re.compile(r"(\S+)(?:\s+[-+]?[\d.]+(?:e[-+]?\d+)?)?")


def _number_rows(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
    for line, text in lines:
        cells = re.findall(r"[^\s,;]+", text.partition("#")[0])
        if cells and not is_blank(text) and not SHOWG_TITLE.fullmatch(text.strip()):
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


@only_whole
def read_counted(source: Source) -> Iterator[Entry]:
    """`n m`, and m pairs of numbers. Several graphs may follow, and their number may come first."""
    rows, stated, count = _number_rows(source.text_lines()), None, 0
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
        raw = "\n".join([f"Graph 1, order {n}.", f"{n} {m}", *pairs, "", ""])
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


def _below_n(source: Source, text: str, has_points: bool) -> Graph:
    """n, perhaps a point for each vertex, and the edges, each with any bends in brackets."""
    rows, named = _number_rows(enumerate(lines_of(text), 1)), NamedGraph()
    line, cells = next(rows, (1, []))
    if len(cells) != 1:
        raise LineError(line, "expected the number of vertices")
    (n,) = _whole(line, cells)
    check_size(n)
    for v in range(n if has_points else 0):
        line, cells = next(rows, (line, []))
        named.place(line, str(v), cells)
    ends: list[int] = []
    for line, cells in rows:
        pair, _, bends = " ".join(cells).partition("[")
        if len(pair.split()) != 2:
            raise LineError(line, f"expected an edge, not {excerpt(' '.join(cells))}")
        if route := route_in({"bends": bends}):
            named.routes[len(ends) // 2] = route
        ends += _whole(line, pair.split())
        check_size(n, len(ends) // 2)
    if not ends:
        raise LineError(line, "no edge follows; is the file cut short?")
    return named.drawn(_on_numbers(n, ends))


read_numbered = one_graph(partial(_below_n, has_points=False), "# cubaug format: numbered\n")
read_contest = one_graph(partial(_below_n, has_points=True), "# cubaug format: contest\n")


@one_graph
def read_neighbours(source: Source, text: str) -> Graph:
    """Row i lists the neighbours of vertex i. Counts may stand above, if one of them is n."""
    numbered = islice(_number_rows(enumerate(lines_of(text), 1)), MAX_VERTICES + 4)
    rows = [_whole(*row) for row in numbered]
    for skipped in range(4):
        lists = rows[skipped:]
        if lists and (not skipped or len(lists) in rows[skipped - 1]) and (ends := ends_of(lists)):
            return _on_numbers(len(lists), ends)
    raise InputError("the rows do not list each edge at both of its ends")


def ends_of(lists: list[list[int]]) -> list[int]:
    """Those of all edges, if these are the neighbours of the vertices from 0 or from 1."""
    first = min(map(min, lists))
    arcs = sorted((v, w) for v, row in enumerate(lists, first) for w in row)
    if first > 1 or arcs != sorted((w, v) for v, w in arcs if v != w):
        return []
    return [end for v, w in arcs if v < w for end in (v, w)]


@one_graph
def read_tgf(source: Source, text: str) -> Graph:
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
            if len(words) < 2:
                raise LineError(number, f"{excerpt(line)} is no edge of TGF")
            named.join(number, words[0], words[1])
        elif words:
            named.declare(number, words[0], " ".join(words[1:]) or None)
    return _finished(source, named)


@one_graph
def read_lgl(source: Source, text: str) -> Graph:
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
