"""Tables with a column of graph6 or sparse6 codes, such as graphs with their invariants."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from subcubic.formats import nauty
from subcubic.formats.rows import NUMBER, end_columns, is_blank
from subcubic.formats.source import ChoiceError, Entry, Source, excerpt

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
    if not text.isascii() or not nauty.is_code(text.encode()) or re.fullmatch(":[a-z_]+", text):
        return False
    n = 0 if text[0] == ":" else nauty.split_size(text.encode())[0]
    return (ord(text[-1]) - ord("?")) % (1 << -(n * (n - 1) // 2) % 6) == 0


def is_word(code: str) -> bool:
    """Some names are valid codes by chance, as are Ca, Dog and CH."""
    return bool(re.fullmatch(r"[A-Z][a-z]+|[A-Z]+|.|[A-Z]_", code))


def _cells(line: bytes, delimiter: str) -> list[str]:
    text = re.sub(r"^>>\w+<<", "", line.decode("latin-1").strip(" "))
    text = re.sub(r'"[^"]*"', lambda quoted: re.sub(r"[\s,;]", ".", quoted[0]), text)
    return [cell.strip(" \"'") for cell in re.split(delimiter, text, maxsplit=999)]


def _columns(lines: list[bytes]) -> list[_Column]:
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
            is_table = rows[-1] != [lines[-1].decode("latin-1")] and titles <= _MOST_TITLES
            if headers:
                found.append(_Column(delimiter, c, headers[-1] + 1, is_named=True))
            elif is_table and sum(valid) >= 0.75 * (len(rows) - titles):
                found.append(_Column(delimiter, c, titles, is_named=False))
        if found:
            return sorted(found, key=lambda column: not column.is_named)
    return []


def looks_like(lines: list[bytes]) -> bool:
    """Whether these first lines are such a table. Raises if they could as well be an edge list."""
    lines = [line for line in lines if not is_blank(line.decode("latin-1"))]
    if not (columns := _columns(lines)):
        return False
    delimiter, c, titles, is_named = columns[0]
    rows = [_cells(line, delimiter) for line in lines]
    if any(end_columns(list(filter(None, row))) for row in rows[:titles]):
        return False
    codes = [row[c] for row in rows[titles:] if c < len(row)]
    others = [cell for row in rows[titles:] for cell in row[:c] + row[c + 1 :] if cell]
    is_alone = set(codes).isdisjoint(others)
    if is_named or any(line[:1] in b"{[" and line[-1:] in b"}]" for line in lines):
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
    lines = (x for x in source.lines() if x[1] == b";" or not is_blank(x[1].decode("latin-1")))
    sample, columns = list(islice(lines, 1)), []
    # A plain code must be answered at once, as the next line of a pipe may be long in coming.
    if sample and not re.fullmatch(rb" *(?:>>\w+<<)?[:;&]?[?-~]* *", sample[0][1]):
        sample += islice(lines, _SAMPLE - 1)
        columns = _columns([line for _, line in sample])
    if not columns:
        source.unread(sample)
        yield from nauty.read(source)
        return
    delimiter, c, titles, _ = columns[0]
    header = b"".join(line + b"\n" for _, line in sample[:titles])
    for number, line in chain(sample[titles:], lines):
        if line + b"\n" != header:  # Files that were joined repeat it.
            code = "".join(_cells(line, delimiter)[c : c + 1]).encode("latin-1")
            read_as = f"{'sparse6' if code[:1] == b':' else 'graph6'} in column {c + 1}"
            entry = source.entry(number, partial(nauty.parse, code), line + b"\n")
            yield entry._replace(header=header, read_as=read_as)
