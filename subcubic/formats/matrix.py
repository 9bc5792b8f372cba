"""Adjacency matrices: of House of Graphs, `showg -a`, Sage, NumPy, pandas and R."""

import re
from collections.abc import Iterator

from subcubic.errors import InputError
from subcubic.formats.named import NamedGraph
from subcubic.formats.source import Entry, LineError, Source, excerpt, is_comment
from subcubic.graph import Graph, check_size

TITLE = re.compile(r"Graph \d+, order (\d+)\.|(?:n ?= ?)?([1-9]\d{0,8})")
_FIELD = re.compile(r'"([^"]*)"|([^\s,;\[\]{}"]+)')
_ENTRY = re.compile(r"(?i)([01])(?:\.0*)?(?:e\+0+)?|(true|false)")


def fields(text: str) -> list[str]:
    if re.fullmatch("[01]+", text):
        return list(text)
    return [quoted or bare for quoted, bare in _FIELD.findall(text) if quoted or bare]


def _bit(field: str) -> int | None:
    found = _ENTRY.fullmatch(field)
    return None if found is None else int(found[1] or found[2].lower() == "true")


def _layout(first: list[str], second: list[str]) -> tuple[list[str] | None, bool]:
    """The names of the columns, if the first row holds them; and whether each row has one."""
    if len(set(first)) == len(first) and len(second) > 2:
        for names in (first, first[1:]):
            if len(second) == len(names) + 1 and second[0] == names[0] and _bit(second[1]) == 0:
                return names, True
        if len(second) == len(first) and _bit(second[0]) == 0:
            return first, False
    return None, False


def looks_like(lines: list[str]) -> bool:
    """Whether these first lines are square blocks of 0 and 1, that no edge list could be."""
    lines = lines[bool(TITLE.fullmatch(lines[0])) :]
    rows = [fields(line) for line in lines if not TITLE.fullmatch(line) or not line.strip("01")]
    names, named_rows = _layout(*rows[:2]) if len(rows) > 1 else (None, False)
    rows = [row[named_rows:] for row in rows[names is not None :]]
    if not rows or not all(rows) or any(_bit(x) is None for row in rows for x in row[:999]):
        return False
    packed = any(re.fullmatch("0[01]+", line) for line in lines)
    loop = any(len(row) == 2 and row[0] == row[1] for row in rows)
    square = len(rows) >= min(len(rows[0]), 18) and _bit(rows[0][0]) == 0
    return square and (packed or loop or max(map(len, rows)) > 2)


def read(source: Source) -> Iterator[Entry]:
    """A matrix ends when it is square. A bad one hides where the next starts."""
    lines = (
        (number, source.decode(number, data).strip())
        for number, data in source.lines()
        if not is_comment(data.strip())
    )
    for start, text in lines:
        raw: list[str] = []
        graph = _matrix(source, start, text, lines, raw)
        yield Entry(source.place(start), graph, "\n".join([*raw, "", ""]).encode())


def _matrix(
    source: Source, number: int, text: str, lines: Iterator[tuple[int, str]], raw: list[str]
) -> Graph:
    def following() -> tuple[int, str]:
        found = next(lines, None)
        if found is None:
            raise LineError(
                number, "the matrix has fewer rows than columns; is the file cut short?"
            )
        source.check_length(len(raw) * len(found[1]))
        raw.append(found[1])
        return found

    raw.append(text)
    if title := TITLE.fullmatch(text):
        number, text = following()
    row, names, named_rows = fields(text), None, False
    if (
        len(row) > 1
        and (len(row) > 2 or _bit(row[0]) != 0 or text[0] in ',;"\t')
        and len(set(row)) == len(row)
    ):
        number, text = following()
        names, named_rows = _layout(row, row := fields(text))
        if names is None:
            raise LineError(
                number - 1, f"{excerpt(raw[-2])} is no row of 0 and 1, and names no columns"
            )
    n = len(row) - named_rows
    check_size(n)
    if title and int(title[1] or title[2]) != n:
        raise LineError(number, f"the row has {n} entries, but the order is {title[1] or title[2]}")
    named = NamedGraph(source)
    vertices = names or list(map(str, range(n)))
    for name in vertices:
        named.vertex(name)
    for v, name in enumerate(vertices):
        if v:
            number, text = following()
            row = fields(text)
        if len(row) != n + named_rows or (named_rows and row[0] != name):
            raise LineError(number, f"{excerpt(text)} is not row {v + 1} of this {n} by {n} matrix")
        for other, entry in zip(vertices, row[named_rows:], strict=True):
            if entry != "0" and (bit := _bit(entry)) != 0:
                if bit is None:
                    cause = f"the matrix has {excerpt(entry)}, which may be a weight or a count"
                    raise LineError(number, cause + "; only 0 and 1 are read")
                named.edge(number, name, other)
    named.merge_directions(expected=True)
    if n == 0:
        raise InputError(f"{excerpt(text)} is no row of a matrix")
    return named.graph() if names else Graph(n, named.ends)
