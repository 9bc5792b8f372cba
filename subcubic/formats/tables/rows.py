"""The rows of a table, and what their cells look like."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, tee
from typing import NamedTuple

from subcubic.formats.source import LONGEST_MATCH, LineError, excerpt

BLANK = " "  # as a delimiter: any run of white space
COMMENT_MARKS = ("#", "%", "//")
# A spreadsheet takes a cell that starts so for a formula, unless an apostrophe comes first.
FORMULA_STARTS = tuple("=+-@\t\r'")
NUMBER = re.compile(r"[-+]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?%?|(?i:nan|-?inf|n/?a|null|none)")

_BLANK_LINE = re.compile(
    r"""(?:[\s,;]|""(?!"))*+$ | \s*(?:(?:\#+|%+|//+)(?:[\s,;]|$) | \#\# | %%)
      | sep=.[,;]*$ | ```\w*$ | \x1a$""",
    re.VERBOSE,
)
_NETWORKX_DATA = re.compile(r"[\s,;|]\{(?:'.*)?\}$")
_TUPLE = r"\((?:[^()]|\((?:[^()]|\([^()]*+\))*+\))*+\)"
_TUPLE_ROW = re.compile(rf"({_TUPLE}|[^\s(),]++)[\s,]({_TUPLE}|[^\s(),]++)([\s,][-\d.e]+)?")
_BRACKETED = re.compile(r"(?:\(([^(),]+,[^()]+)\)|\[([^\[\],]+,[^\[\]]+)\]),?")  # as Python prints

_NOUN = "(?:node|vertex|end|endpoint|id|name|point|atom|v|n)"
_NUMBERED = "(?:endnodes|var|column)"  # as MATLAB, Julia and Excel call columns
_END_WORDS = (
    rf"(?:source|src|from|tail|start|origin){_NOUN}*|{_NOUN}[1au]|{_NUMBERED}1|[ui]",
    rf"(?:target|tgt|dst|dest|destination|to|head|end){_NOUN}*|{_NOUN}[2bv]|{_NUMBERED}2|[vj]",
    rf"{_NOUN}[03c]|{_NUMBERED}3|k",
)


class Row(NamedTuple):
    line: int
    cells: list[str]  # without the empty ones at the end
    has_data: bool = False  # networkx's {...} followed

    def shown(self) -> str:
        return excerpt(" ".join(self.cells))


class Quoted(str):
    """A cell that stood in quotes, and so is a name whatever it looks like."""

    __slots__ = ()


def lines_of(text: str) -> Iterator[str]:
    return map(re.Match.group, re.finditer(".*\n", text))


def is_marked(cell: str) -> bool:
    return cell.startswith(COMMENT_MARKS) and not isinstance(cell, Quoted)


def is_blank(line: str) -> bool:
    """Whether it is empty, if only as a row of a spreadsheet, or plainly a comment."""
    return _BLANK_LINE.match(line) is not None


def end_columns(header: list[str]) -> tuple[int, int] | None:
    """The columns of an edge's two ends, if these words name them, and no third corner."""
    if header[:1] == [""] and re.fullmatch("0 1|X1 X2", " ".join(header[1:])):
        return 1, 2  # as pandas and R save a table whose columns have no names
    words = [re.sub(r"[\W_]", "", cell.lower()) for cell in header]
    first, second, third = (
        next((c for c, word in enumerate(words) if re.fullmatch(pattern, word)), None)
        for pattern in _END_WORDS
    )
    if first is None or second is None or first == second:
        return None
    return None if third is not None and len(words[third]) == len(words[first]) else (first, second)


def delimiters(lines: list[str]) -> list[str]:
    """Those that may part these first lines: the ones that part most of them come first."""
    for line in lines[:3]:
        if stated := re.fullmatch('sep=([^"\n])[,;]*', line.rstrip("\n")):
            return [stated[1]]
    text = "\n".join(line[:LONGEST_MATCH].strip("\n ") for line in lines if not is_blank(line))
    bare = [_NETWORKX_DATA.sub("", x) for x in re.sub(r'"[^"]*"', "q", text).split("\n")]
    counts = {mark: sum(mark in line.strip("\t") for line in bare) for mark in "\t;,|"}
    # Blanks within or around the cells of another delimiter do not count.
    spaced = sum(bool(re.search(r"[^\s;,|][^\S\t]+[^\s;,|]", line)) for line in bare)
    if counts["\t"] < sum(len(line.split()) > 1 for line in bare) and spaced:
        counts = {BLANK: spaced + counts["\t"]} | counts
    most = max(counts.values())
    found = [mark for mark in counts if 2 * counts[mark] >= most > 0]
    return sorted(found, key=lambda mark: -counts[mark]) or [BLANK]


def split_rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    """The rows that are neither empty nor plainly comments. The lines have their ends."""
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        if is_blank(line):
            continue
        has_data = 0
        if line.count('"') % 2 == 0:  # Otherwise a name may go on in the next line.
            line = line.strip() if delimiter == BLANK else line.strip(" \n")
            if line.endswith("}"):
                line, has_data = _NETWORKX_DATA.subn("", line)
        if line[:1] in "([" and (pair := _BRACKETED.fullmatch(line)):
            cells = cells_of(number, pair[1] or pair[2], ",")
        elif "(" in line and '"' not in line and (pair := _TUPLE_ROW.fullmatch(line)):
            cells = [pair[1], pair[2]]
        else:
            cells = cells_of(number, line, delimiter, (more for _, more in numbered))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, cells, bool(has_data))


def cells_of(number: int, line: str, delimiter: str, following: Iterable[str] = ()) -> list[str]:
    """Those of one line. A cell in quotes may go on in the `following` lines."""
    if delimiter == BLANK and '"' not in line:
        cells = line.split(maxsplit=LONGEST_MATCH)
        return [_unquoted(cell, "") for cell in cells] if "'" in line else cells
    lines, taken = tee(chain([line], () if is_marked(line) else following))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        cells = next(reader, [])
    except csv.Error as error:
        if is_marked(line):
            return []
        raise LineError(
            number, f"the quotes in {excerpt(line)} enclose no cell ({error})"
        ) from None
    text = "".join(next(taken) for _ in range(reader.line_num))
    return [_unquoted(cell, text) for cell in cells]


def _unquoted(cell: str, text: str) -> str:
    if '"' in text and '"' + cell.replace('"', '""') + '"' in text:
        is_protected = cell[:1] == "'" and cell[1:].startswith(FORMULA_STARTS)
        return Quoted(cell[1:] if is_protected else cell)
    cell = cell.strip()
    return Quoted(cell[1:-1]) if len(cell) > 2 and cell[0] == cell[-1] == "'" else cell


def kind(name: str) -> str:
    """How a name looks. `17`, `v1`, `w1`, `a` and `Paris` are of five kinds."""
    if any(map(str.isdigit, name)):
        return re.sub(r"\d+", "0", name)
    return "letter" if len(name) == 1 else "word"
