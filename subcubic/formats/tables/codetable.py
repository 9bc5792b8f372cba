"""Tables with a column of graph6 or sparse6 codes, such as graphs with their invariants."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from subcubic.formats import nauty
from subcubic.formats.source import ChoiceError, Entry, Source, as_bytes, excerpt
from subcubic.formats.tables.rows import NUMBER, end_columns, is_blank

_SAMPLE = 20
_MOST_TITLES = 3
_TITLE = re.compile(r"(?i).*(?:graph6|sparse6|g6|s6|canonical).*")
# No code holds any of these: `|` is a letter of the codes, but no digit or blank is.
_DELIMITERS = (r"\t", r",", r"(?<=.);", r":?\s+", r"\|(?=[\d\s])")


class _Column(NamedTuple):
    delimiter: str
    number: int
    titles: int  # how many rows stand above the first code
    is_named: bool  # by a header such as `graph6`


def is_likely_code(text: str) -> bool:
    """One that nauty could have written: graph6 ends in zero bits, and `:name` is a symbol."""
    if not nauty.is_code(text) or re.fullmatch(":[a-z_]+", text):
        return False
    n = 0 if text[0] == ":" else nauty.split_size(text.encode())[0]
    return (ord(text[-1]) - ord("?")) % (1 << -(n * (n - 1) // 2) % 6) == 0


def is_word(code: str) -> bool:
    """Some names are valid codes by chance, as are Ca, Dog and CH."""
    return bool(re.fullmatch(r"[A-Z][a-z]+|[A-Z]+|.|[A-Z]_", code))


def _is_empty(line: str) -> bool:
    return line != ";" and is_blank(line)  # ; alone is incremental sparse6.


def _cells(line: str, delimiter: str) -> list[str]:
    text = re.sub(r"^>>\w+<<", "", line.strip(" "))
    text = re.sub(r'"[^"]*"', lambda quoted: re.sub(r"[\s,;]", ".", quoted[0]), text)
    return [cell.strip(" \"'") for cell in re.split(delimiter, text, maxsplit=999)]


def _columns(lines: list[str]) -> list[_Column]:
    """Those that hold codes in most rows, the likeliest first. A few codes may be broken."""
    for delimiter in _DELIMITERS:
        rows, found = [_cells(line, delimiter) for line in lines], []
        for c in range(max(map(len, rows), default=0)):
            cells = ["".join(row[c : c + 1]) for row in rows]
            valid = list(map(is_likely_code, cells))
            if not any(valid):
                continue
            titles = valid.index(True)
            headers = [i for i in range(titles) if _TITLE.fullmatch(cells[i])]
            # A row with a value is no title, unless pandas has numbered the columns.
            while titles and any(map(NUMBER.fullmatch, above := rows[titles - 1])):
                if list(filter(None, above))[:2] == ["0", "1"]:
                    break
                titles -= 1
            is_table = rows[-1] != [lines[-1]] and titles <= _MOST_TITLES
            if headers:
                found.append(_Column(delimiter, c, headers[-1] + 1, is_named=True))
            elif is_table and sum(valid) >= 0.75 * (len(rows) - titles):
                found.append(_Column(delimiter, c, titles, is_named=False))
        if found:
            return sorted(found, key=lambda column: not column.is_named)
    return []


def looks_like(lines: list[str]) -> bool:
    """Whether these first lines are such a table. Raises if they could as well be an edge list."""
    lines = [line for line in lines if not _is_empty(line)]
    if not (columns := _columns(lines)):
        return False
    delimiter, c, titles, is_named = columns[0]
    rows = [_cells(line, delimiter) for line in lines]
    if any(end_columns(list(filter(None, row))) for row in rows[:titles]):
        return False
    codes = [row[c] for row in rows[titles:] if c < len(row)]
    others = [cell for row in rows[titles:] for cell in row[:c] + row[c + 1 :] if cell]
    is_alone = set(codes).isdisjoint(others)
    if is_named or any(line[:1] in "{[" and line[-1:] in "}]" for line in lines):
        return is_named  # In {B, C}, the brace is no letter of a code.
    if all(map(is_word, filter(is_likely_code, codes))):
        # Words that come again are vertices, and one word beside another is too little to go by.
        is_star = len(set(codes)) == 1 and (len(codes) > 1 or all(map(str.isalpha, others)))
        if not is_alone or is_star or not all(map(is_likely_code, codes)):
            return False
    elif is_alone and len(columns) == 1:  # Nobody calls a vertex D?{. But there may be pairs.
        return True
    readings = {"graph6": "the graphs of the first such column"}
    if all(1 < len(row) < 4 and all(map(NUMBER.fullmatch, row[2:])) for row in rows):
        readings["edges"] = "an edge list"
    cause = f"{excerpt(codes[0])} and the rest of its column may be graphs in graph6, or names"
    raise ChoiceError(cause, readings)


def read(source: Source) -> Iterator[Entry]:
    """graph6 and sparse6, with further columns or without. The first rows settle which."""
    ahead = (line for _, line in source.lines_ahead() if not _is_empty(line))
    sample = list(islice(ahead, 1))
    # A plain code must be answered at once, as the next line of a pipe may be long in coming.
    is_plain = not sample or re.fullmatch(r" *(?:>>\w+<<)?[:;&]?[?-~]* *", sample[0])
    if is_plain or not (columns := _columns(sample := [*sample, *islice(ahead, _SAMPLE - 1)])):
        yield from nauty.read(source)
        return
    delimiter, c, titles, _ = columns[0]
    header = "".join(line + "\n" for line in sample[:titles])
    for number, line in islice((x for x in source.lines() if not _is_empty(x[1])), titles, None):
        if line + "\n" != header:  # Files that were joined repeat it.
            code = as_bytes("".join(_cells(line, delimiter)[c : c + 1]))
            read_as = f"{'sparse6' if code[:1] == b':' else 'graph6'} in column {c + 1}"
            entry = source.entry(number, partial(nauty.parse, code), line + "\n")
            yield entry._replace(header=as_bytes(header), read_as=read_as)
