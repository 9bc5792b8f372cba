"""Adjacency matrices: of House of Graphs, `showg -a`, Sage, NumPy, pandas, R and spreadsheets."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from subcubic.errors import InputError
from subcubic.formats.named import NamedGraph
from subcubic.formats.source import Entry, LineError, Source, excerpt, only_whole
from subcubic.formats.tables.rows import BLANK, cells_of, end_columns, is_blank, is_marked
from subcubic.graphs.graph import Graph, check_size

_ORDER = re.compile(r"Graph \d+, order (\d+)\.|(?:n ?= ?)?([1-9]\d{0,8})[,;\t]*")
_ENTRY = re.compile(r"(?i)([01])(?:[.,]0*)?(?:e\+0+)?|(true|false|)")
_MOST_TITLES = 4


class _Row(NamedTuple):
    line: int
    text: str
    cells: list[str]  # with the empty ones

    @property
    def filled(self) -> list[str]:
        return self.cells[: max((c + 1 for c, x in enumerate(self.cells) if x), default=0)]


class _Head(NamedTuple):
    """What the rows up to the first one with entries tell."""

    above: list[_Row]
    first: _Row
    n: int
    names: list[str] | None = None
    skip: int = 0  # 1 if each row starts with its name


def _bit(cell: str) -> int | None:
    found = _ENTRY.fullmatch(cell)
    return None if found is None else int(found[1] or found[2].lower() == "true")


def _rows(lines: Iterable[tuple[int, str]]) -> Iterator[_Row]:
    for number, text in lines:
        bare = re.sub(r"^[\[{ ]+|(?<![\]} ]) *+(?:[\]}]++,? *+)?$", "", text)
        if is_blank(bare) or is_marked(bare):
            continue
        inner = bare.strip("\t") if " " in bare else bare
        delimiter = next((mark for mark in "\t;," if mark in inner), BLANK)
        is_packed = re.fullmatch("[01]+", bare)
        yield _Row(number, text, list(bare) if is_packed else cells_of(number, bare, delimiter))


def _head(rows: Iterator[_Row]) -> _Head | None:
    """None if the rows end, or go on, without one that could start a matrix."""
    above: list[_Row] = []
    for row in islice(rows, _MOST_TITLES + 1):
        header, name = above[-1].filled if above else [], row.cells[0]
        if len(header) > 1 and name and len(set(header)) == len(header):
            if name == header[1] and not header[0].isdigit():
                return _Head(above, row, len(header) - 1, header[1:], skip=1)
            if name == header[0] and (_bit(name) is None or len(row.filled) > len(header)):
                return _Head(above, row, len(header), header, skip=1)
        if not _ORDER.fullmatch(row.text.strip(" ")) and _has_entries(row.filled):
            n = len(row.filled if 0 in map(_bit, filter(None, row.cells)) else row.cells)
            return _Head(
                above, row, n, header if len(set(header)) == len(header) == n > 1 else None
            )
        above.append(row)
    return None


def _has_entries(cells: list[str]) -> bool:
    """Or else these are names, which all differ, or a title."""
    if cells in ([], ["", "0", "1"]):
        return False
    bits = [bit for bit in map(_bit, filter(None, cells)) if bit is not None]
    is_numbering = set(cells) == set(map(str, range(len(cells))))
    has_weights = _bit(cells[0]) == 0 and cells[0] != "" and not is_numbering
    return len(bits) == sum(map(bool, cells)) or len(bits) > len(set(bits)) or has_weights


def looks_like(lines: list[str]) -> bool:
    """Whether these first lines are a matrix, if a blemished one, that no edge list could be."""
    try:
        rows = _rows(enumerate(lines))
        head = _head(rows)
        body = [] if head is None else [head.first, *rows]
    except InputError:
        return False
    if head is None or (not head.skip and any(end_columns(row.filled) for row in head.above)):
        return False
    if head.skip and sum(_is_numbers(row.filled) for row in head.above[:-1]) > 1:
        return False  # These are no titles, and two rows that start alike are a coincidence.
    body = [row for row in body if not row.text.startswith("Graph ") and len(row.cells) > 1]
    bits = [_bit(cell) for row in body for cell in row.filled[head.skip : 999]]
    if head.n > 3 or (head.n == 3 and (head.skip or not head.first.cells[0])):
        return bits.count(None) < 0.3 * len(bits)
    if len(body) < head.n and re.fullmatch("0[01]+", head.first.text.strip()):
        return bool(head.above)
    is_one_edge = all(row.filled == body[0].filled == ["0", "1"] for row in body)
    return None not in bits and len(body) >= head.n > 1 and not is_one_edge


def _is_numbers(cells: list[str]) -> bool:
    return len(cells) > 1 and all(map(str.isdigit, cells))


def is_square(text: str) -> bool:
    """Whether a text that is no edge list is rather a bad matrix, with zeros on its diagonal."""
    rows = [row for line in text.split("\n", 999) if (row := re.findall(r"[^\s,;]+", line[:9999]))]
    width = len(rows[-1]) if rows else 0
    zeros = [row[-i:][:1] == ["0"] for i, row in enumerate(reversed(rows), 1) if len(row) == width]
    return len(zeros) > 2 < width and abs(len(rows) - width) < 2 and 2 * sum(zeros) > len(rows)


@only_whole
def read(source: Source) -> Iterator[Entry]:
    """A matrix ends when it is square."""
    rows = _rows(source.text_lines())
    for start in rows:
        head = _head(chain([start], rows))
        if head is None:
            raise LineError(start.line, f"{excerpt(start.text)} is no row of a square matrix")
        raw = [row.text for row in head.above]
        graph = _graph(source, head, chain([head.first], rows), raw)
        yield Entry(source.place(start.line), graph, "\n".join([*raw, "", ""]).encode())


def _graph(source: Source, head: _Head, rows: Iterator[_Row], raw: list[str]) -> Graph:
    """It adds the lines that it takes to `raw`."""
    n, named = head.n, NamedGraph()
    check_size(n)
    for title in head.above:
        if (order := _ORDER.fullmatch(title.text.strip(" "))) and int(order[1] or order[2]) != n:
            raise LineError(title.line, f"this is not the order of the {n} by {n} matrix below")
    names = head.names or list(map(str, range(n)))
    for name in names:
        named.vertex(name)
    zeros_are_blank = head.first.cells[head.skip : head.skip + 1] in ([], [""])
    for v, name in enumerate(names):
        if (row := next(rows, None)) is None:
            cause = f"the matrix has {v} rows, but {n} columns; is it cut short, or a row empty?"
            raise LineError(head.first.line, cause)
        raw.append(row.text)
        source.check_length(len(raw) * len(row.text))
        entries = row.cells[head.skip :]
        is_short = len(entries) < n and not zeros_are_blank
        if is_short or any(entries[n:]) or row.cells[: head.skip] not in ([], [name]):
            cause = f"{excerpt(row.text)} is not row {v + 1} of this {n} by {n} matrix"
            raise LineError(row.line, cause)
        for other, entry in zip(names, entries, strict=False):
            if entry != "0" and (bit := entry == "1" or _bit(entry)) != 0:
                if bit is None or other == name:
                    raise LineError(row.line, _bad_entry(head, entry, v))
                named.edge(row.line, name, other)
    try:
        named.merge_directions(expected=True)
    except LineError as error:
        raise LineError(error.line, "the matrix is neither symmetric nor triangular") from None
    return named.graph(source) if head.names else Graph(n, named.ends)


def _bad_entry(head: _Head, entry: str, v: int) -> str:
    rule = "it may hold only 0 and 1, and only 0 on its diagonal"
    if head.above and not head.skip:
        rule += ". Any names must be the same for its rows and its columns, and in the same order"
    return f"the matrix has {excerpt(entry)} in row {v + 1}; {rule}"
