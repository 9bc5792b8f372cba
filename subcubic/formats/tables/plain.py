"""Whether a table can only be an edge list.

Any two cells could be an edge, so that reading fits many tables of other kinds. It is certain if a
header names the ends, or if the table is plain: all its rows are alike, the first one too, and they
hold nothing but two names and a weight. Otherwise these functions say what else it could be.
"""

import re
from collections import Counter

from subcubic.formats.named import INTEGER
from subcubic.formats.source import excerpt
from subcubic.formats.tables.edgelist import SAMPLE_ROWS, EdgeList
from subcubic.formats.tables.rows import BLANK, NUMBER, Quoted, Row, kind

# A word, perhaps with an index or a prime. `1-2`, `f(1`, `u=1` and `to 2` are something else.
_WORD = re.compile(r"(?!.*(?:\d \S|\S \d))[~#]?\w+(?:[ .'@#]+\w+|[\[(]\w+[\])]|(?<=\D)-\d+)*['#*]*")
_FRACTION = re.compile(r"[-+]?\d*\.\d*[1-9]\d*(?:[eE][-+]?\d+)?|[-+]?\d(?:\.\d*)?[eE]-\d+")
_STATED_ORDER = re.compile(r"(?i)\b(?:vertices|nodes|order|n) ?[:=] ?(\d{1,9})\b|(\d{1,9}) [nv]")


def second_reading(table: EdgeList) -> str | None:
    rows = [row.cells for row in table.rows]
    for row in table.lone:
        if not isinstance(row.cells[0], Quoted) and not re.fullmatch(r"-?\w+'*", row.cells[0]):
            return _may_be(row, "a remark that needs '# ' before it")
    if table.header:
        return of_columns(rows) if table.width == 2 < len(rows[0]) else None
    if all(row.has_data and len(row.cells) == 2 for row in table.rows):
        return None  # Only networkx writes so.
    return _of_first_row(table) or _of_margins(table) or _of_names(table) or of_columns(rows)


def _may_be(row: Row, what: str) -> str:
    return f"{row.shown()} in line {row.line} may be a part of the graph, or {what}"


def _sort(name: str) -> str:
    return "number" if NUMBER.fullmatch(name) else "word" if _WORD.fullmatch(name) else "signs"


def _of_first_row(table: EdgeList) -> str | None:
    first, *rest = table.rows
    names, size = first.cells[:2], len(table.ends) // 2 - 1
    if len(names) == 1:
        return _may_be(first, "a count or title")
    if rest and all(map(INTEGER.fullmatch, names)):
        n, m = map(int, names)  # Points, or the other direction of each edge, may follow too.
        is_n_m = size in (m, 2 * m, n + m) and n >= len(set(table.ends[-2 * m :]))
        if is_n_m or (size == n > 3 and m == len(set(table.ends[2:]))):
            return _may_be(first, "its size")
    is_apart = rest and all(table.degree(name) == 1 for name in names)
    is_numbered_alike = any("0" in kind(names[0]) == kind(x) for row in rest for x in row.cells[:2])
    is_of_pandas = names == ["0", "1"] and table.delimiter != BLANK  # It calls its columns so.
    comes_again = any(row.cells == first.cells for row in rest)
    if (is_apart and not is_numbered_alike) or (is_of_pandas and (is_apart or comes_again)):
        return _may_be(first, "a header")
    return None


def _of_margins(table: EdgeList) -> str | None:
    """Titles, prompts and totals stand first or last, and have a word that no edge has."""
    sorts = [Counter(_sort(x) for row in table.rows for x in row.cells[c : c + 1]) for c in (0, 1)]
    for row in (table.rows[0], table.rows[-1]):
        pairs = zip(row.cells, sorts, strict=False)
        is_unlike = any(2 * column[_sort(name)] <= column.total() for name, column in pairs)
        is_end_mark = len(row.cells) == 1 and row.cells[0].lower() in ("0", "-1", "end", "eof")
        if is_end_mark or (is_unlike and min(map(table.degree, row.cells[:2])) < 2):
            return _may_be(row, "a header, or a remark that needs '# ' before it")
    # SNAP's comments count lone vertices, which have no row.
    above = "\n".join(table.text[:9999].split("\n")[: table.rows[0].line - 1])
    order = max((int(a or b) for a, b in _STATED_ORDER.findall(above)), default=0)
    if order > len(table.number) and (table.titles or str(len(table.ends) // 2) in above):
        return f"the lines above the table count {order} vertices, and not all of them have a row"
    return None


def _of_names(table: EdgeList) -> str | None:
    edges, merged = [row for row in table.rows if len(row.cells) > 1], table.named.ends
    if (
        len(table.ends) > len(merged) == len(set(merged))
    ):  # With more, no degree would be 3 or less.
        return "the edges may be double or in both directions; list a double edge twice alike"
    # The pieces of a notation, such as `f(1` and `2)`, keep to their columns.
    signed = [
        row
        for row in edges
        if "signs" in map(_sort, row.cells[:2])
        and not (kind(row.cells[0]) == kind(row.cells[1]) and kind(row.cells[0]).count("0") == 1)
    ]
    if 2 * len(signed) > len(edges) and set(table.ends[::2]).isdisjoint(table.ends[1::2]):
        return f"the signs in {signed[0].shown()} may belong to names, or to some other notation"
    return None


def of_columns(rows: list[list[str]]) -> str | None:
    """Fractions are rather coordinates than names. A third number may be a weight or a name."""
    ends = [name for row in rows for name in row[:2]]
    decimals = [name for name in ends if NUMBER.fullmatch(name) and not INTEGER.fullmatch(name)]
    are_uniform = not any(map(INTEGER.fullmatch, ends))  # as in `1.0 2.0`, unlike `1 2.0`
    for name in filter(_FRACTION.fullmatch, decimals) if are_uniform else decimals:
        return f"{excerpt(name)} may be a name, or a coordinate, a weight or a list"
    if all(re.fullmatch(r"\d{1,9}\.0+(?:e\+0\d)?", cell) for row in rows for cell in row):
        return of_columns([[str(int(float(cell))) for cell in row] for row in rows])
    thirds = [row[2] for row in rows if len(row) > 2]
    if not thirds or not all(map(INTEGER.fullmatch, thirds)) or not any(map(str.isdigit, ends)):
        return None

    def is_numbering(names: list[str], stretch: float) -> bool:
        """It has few gaps. Of a long table we see too few rows to tell."""
        return max(map(int, names)) <= stretch * len(set(names)) or len(rows) > SAMPLE_ROWS

    if all(map(INTEGER.fullmatch, ends)) and len(thirds) == len(rows):
        as_index = len({row[0] for row in rows}) == len(rows) and len(set(thirds)) > 1
        as_triples = all(len(set(row)) == 3 for row in rows) and is_numbering(ends + thirds, 2)
        if set(thirds) == {"1"} or (is_numbering(ends, 1.25) and not as_index and not as_triples):
            return None
    return "the third column may hold weights; or the rows are triangles, points, lists or numbered"
