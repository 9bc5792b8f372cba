"""Edge lists and CSV, read as told: two names make an edge, and one name makes a vertex.

Whether a table is meant so is not asked here, but in `readings`.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, islice
from typing import Literal

from subcubic.errors import InputError
from subcubic.formats.named import INTEGER, NamedGraph
from subcubic.formats.source import NOT_IN_TEXT, LineError, Source, excerpt
from subcubic.formats.tables.rows import (
    BLANK,
    COMMENT_MARKS,
    FORMULA_STARTS,
    NUMBER,
    Quoted,
    Row,
    end_columns,
    is_marked,
    kind,
    lines_of,
    split_rows,
)
from subcubic.graphs.graph import Graph

MARK = "# cubaug edge list"  # It promises blanks as the delimiter, and no title or header.
SAMPLE_ROWS = 1000

Layout = Literal["edges", "headed", "indexed"]

_MOST_TITLES = 10
_MISSING = re.compile(r"(?i)nan|-?inf(?:inity)?|n/?a|null|none|#[a-z/0]+[!?]?")
_WHOLE = re.compile(r"[-+]?(?!0\d)\d{1,18}(?:\.\d{0,30})?(?:[eE][-+]?[01]?\d)?")
_RESERVED = re.compile(r"(?i)source|target|nan|inf|infinity|na|null|none")
_ARROWS = ("-", "--", "->", "<->", "\N{EN DASH}", "\N{EM DASH}", "\N{RIGHTWARDS ARROW}")


class EdgeList:
    """A text under one delimiter. Raises if some row is then neither an edge nor a vertex.

    A header that names the ends always counts. Under the layout `headed` any first row is a header,
    and under `indexed` the first column names the rows.
    """

    def __init__(self, text: str, delimiter: str, layout: Layout = "edges") -> None:
        self.text, self.delimiter, self.layout = text, delimiter, layout
        self.titles: list[Row] = []
        self.header: Row | None = None
        self.columns = (1, 2) if layout == "indexed" else (0, 1)  # of the two ends
        self.width = self.columns[1] + 1  # Beyond it, one number may follow.
        self.rows: list[Row] = []  # the first `SAMPLE_ROWS`, and the last
        self.lone: list[Row] = []
        self.named = NamedGraph()
        self._commented: list[Row] = []

        rows = self._without_comments()
        head = list(islice(rows, SAMPLE_ROWS))
        if not text.startswith(MARK):
            head = self._below_header(head)
        for row in chain(head, rows):
            self._add(row)
        self._check_names()
        # As they are listed, before edges are merged and vertices sorted:
        self.number, self.ends = self.named.number, self.named.ends
        self.named.merge_directions()
        self.named.sort_numbers()

    def _without_comments(self) -> Iterator[Row]:
        """`#1 a` is an edge if `#1` is the second name of another, and else a comment."""
        seconds = None
        for row in split_rows(lines_of(self.text), self.delimiter):
            cells = row.cells
            if is_marked(cells[0]):
                if seconds is None:
                    seconds = set(re.findall(r"\S[ \t,;|]+([#%/][^\s,;|]+)", self.text))
                if cells[0] not in seconds:
                    self._commented.append(row)
                    continue
            if self.delimiter == BLANK and len(cells) > 2:
                if cells[1] in _ARROWS and not isinstance(cells[1], Quoted):
                    del cells[1]
                for i, cell in enumerate(cells):
                    if is_marked(cell) and (i > 1 or cell in COMMENT_MARKS):
                        del cells[i:]
            yield row

    def _below_header(self, rows: list[Row]) -> list[Row]:
        for i, row in enumerate(rows[:_MOST_TITLES]):
            if (columns := end_columns(row.cells)) and _is_header(rows, i, columns):
                self.titles, self.header, rows = rows[:i], row, rows[i + 1 :]
                shift = self._has_row_names(row, rows)
                self.columns = columns[0] + shift, columns[1] + shift
                self.width = len(row.cells) + shift
                return rows
        self.titles = _titles(rows, self.delimiter)
        rows = rows[len(self.titles) :]
        if len(rows) > 1 and self.layout != "edges" and self._starts_with_header(rows):
            self.header = rows.pop(0)
            self.width = max(self.width, len(self.header.cells))
        return rows

    def _starts_with_header(self, rows: list[Row]) -> bool:
        first, last = rows[0].cells, rows[-1].cells
        is_unlike = len(first) < len(last) or kind(first[0]) != kind(last[0])
        return is_unlike or (self.layout == "headed" and not self.titles)

    def _has_row_names(self, header: Row, rows: list[Row]) -> bool:
        """R gives them no cell in the header. It quotes them, so that they are no ends."""
        if any(len(row.cells) != len(header.cells) + 1 for row in rows):
            return False
        if self.layout != "edges":
            return self.layout == "indexed"
        return all(
            row.cells[0] == str(i) and isinstance(row.cells[0], Quoted)
            for i, row in enumerate(rows, 1)
        )

    def _add(self, row: Row) -> None:
        line, cells, has_data = row
        is_header = self.header and cells == self.header.cells and not cells[-1].isdigit()
        if self.header and is_header and _quotes(row) == _quotes(self.header):
            return  # Files that were joined repeat it.
        if len(cells) > self.width and (
            len(cells) > self.width + 1 or not NUMBER.fullmatch(cells[-1])
        ):
            raise LineError(
                line,
                f"the row has {len(cells)} fields, but no header such as `source target colour` "
                "names them all",
            )
        first, second = (cells[c] if c < len(cells) else "" for c in self.columns)
        if first and second:
            self.named.edge(line, first, second)
        elif not first or len(cells) > max(self.columns):
            raise LineError(line, "one end of this edge is empty; a lone vertex has only its name")
        elif has_data:
            raise LineError(line, "this is networkx's multiline adjacency list; use write_edgelist")
        else:
            self.named.vertex(first)
            self.lone.append(Row(line, [first]))
        self.rows[SAMPLE_ROWS:] = [row]

    def _check_names(self) -> None:
        named = self.named
        if not named.number and not self.text.startswith(MARK):
            raise InputError("the table has no edge and no vertex; did its export fail?")
        if self.header and self.lone:
            linked = set(named.ends)
            for line, (name,), _ in self.lone:
                if not linked or named.number[name] in linked:
                    cause = f"the edge at {excerpt(name)} has no second end; did the export fail?"
                    raise LineError(line, cause)
        for line, (first, *rest), _ in self._commented:
            is_row = rest and all(map(NUMBER.fullmatch, rest[1:]))
            if is_row and (rest[0] in named.number or is_marked(rest[0]) or rest[0].isdigit()):
                raise _name_or_comment(line, first)
        odd = [name for name in named.number if not name.isdigit()]
        for name in odd:
            start, mark, _ = name.partition(" #")
            is_comment = name in COMMENT_MARKS or (mark and start.strip() in named.number)
            if is_comment and not isinstance(name, Quoted):
                raise _name_or_comment(named.line_of(name), name)
        if not any(isinstance(name, Quoted) for name in odd):
            self._unify_numbers([name for name in odd if not INTEGER.fullmatch(name)])

    def _unify_numbers(self, odd: list[str]) -> None:
        """Where all names are whole numbers, 12, 12.0 and 1.2e+01 are one vertex."""
        missing = list(filter(_MISSING.fullmatch, odd))
        values = {name: Decimal(name) for name in filter(_WHOLE.fullmatch, odd)}
        whole = {name: str(int(x)) for name, x in values.items() if x == int(x)}
        if len(whole) + len(missing) < len(odd) or len(missing) == len(self.named.number):
            return
        for name in missing:
            cause = f"{excerpt(name)} looks like a missing value; quote it if it is a name"
            raise LineError(self.named.line_of(name), cause)
        if whole:
            self.named = self.named.renamed(whole)

    def degree(self, name: str) -> int:
        v = self.number.get(name)
        return 2 if v is None else self.ends.count(v)  # A number may have been respelled.

    def has_words_above_numbers(self) -> bool:
        words = [name for name in self.number if not INTEGER.fullmatch(name)]
        is_first = len(self.rows) > 1 and words == self.rows[0].cells
        return is_first and all(self.degree(name) < 2 for name in words)

    def graph(self, source: Source) -> Graph:
        for title in self.titles:
            source.note(title.line, "read as a title")
        self.named.note_repeats()
        self.named.note_lookalikes()
        return self.named.graph(source)


def _titles(rows: list[Row], delimiter: str) -> list[Row]:
    """First rows that are too long for an edge or a header, and too unlike the names for one."""
    for i, (_, cells, _) in enumerate(rows[:_MOST_TITLES]):
        words, last = " ".join(cells).split(), rows[-1].cells
        if delimiter == BLANK:
            is_phrase = len(cells) > max(2, len(last)) and "word" not in map(kind, last)
        else:
            is_phrase = len(cells) == 1 < len(words) and not any(" " in name for name in last)
        names = {name for row in rows[i + 1 :] for name in row.cells[:2]}
        numbers = sum(bool(NUMBER.fullmatch(word)) for word in words)
        if not (is_phrase and 3 * numbers < len(words) and names and names.isdisjoint(words[:2])):
            return rows[:i]
    return []


def _quotes(row: Row) -> list[bool]:
    return [isinstance(cell, Quoted) for cell in row.cells]


def _is_header(rows: list[Row], i: int, columns: tuple[int, int]) -> bool:
    """Row i has words such as `from` and `to`. Whether they name columns, and not vertices."""
    cells = rows[i].cells
    if cells[0] == "":
        return True
    words = {cells[c] for c in columns}
    above = {name for row in rows[:i] for name in row.cells[:2]}
    below = {name for row in rows[i + 1 :] if row.cells != cells for name in row.cells}
    if not above.isdisjoint(below | words):
        return False  # The rows above it are edges, and no titles.
    if words == {"source", "target"}:
        return True
    # `u v` and `v1 v2` are names among their like, and so are words that come again.
    kinds = set(map(kind, words)) - {"word"}
    if kinds and not below:
        return False
    return below.isdisjoint(cells) and kinds.isdisjoint(map(kind, below))


def _name_or_comment(line: int, cell: str) -> LineError:
    return LineError(
        line,
        f"{excerpt(cell)} may be a name or start a comment; quote the name, "
        "or give the comment its own line that starts with '# '",
    )


def as_text(graph: Graph, first_line: str, delimiter: str) -> bytes:
    names = [_cell(name) for name in graph.text_names()]
    # Parallel edges must share a direction, or they would read back as one edge.
    rows = [names[min(edge)] + delimiter + names[max(edge)] for edge in graph.edges]
    lone = [names[v] for v, degree in enumerate(graph.degrees()) if degree == 0]
    rows += [name + delimiter.strip(BLANK) for name in lone]
    return "\n".join([first_line, *rows, ""]).encode()


def _cell(name: str) -> str:
    if not name or NOT_IN_TEXT.search(name):
        raise InputError(f"an edge list has no way to write the name {excerpt(name)}; use JSON")
    if re.fullmatch(r"[^\W\d]\w*|-?[0-9]{1,18}", name) and not _RESERVED.fullmatch(name):
        return name
    return '"' + "'" * name.startswith(FORMULA_STARTS) + name.replace('"', '""') + '"'


def write_csv(graph: Graph, delimiter: str = ",") -> bytes:
    if not graph.m:  # A header without any edge would read as a failed export.
        return as_text(graph, MARK, BLANK)
    return as_text(graph, f"source{delimiter}target", delimiter)


def write_tsv(graph: Graph) -> bytes:
    return write_csv(graph, "\t")
