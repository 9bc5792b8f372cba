"""Tells the format of a file from its content, and from its name where that is not enough.

The evidence is weighed from the strongest to the weakest:

1. A binary header, or the extension of a format that no content could show.
2. One line that settles it: a mark of our own, the line `p` of DIMACS, or a first line that is a
   whole graph. This reads no further than it must, so that a pipe is answered as it flows.
3. The start and the shape of a *sample*, the first lines that are no comments.
4. The extension, or without one the format that most lines of the sample look like.

Much ends up as a table. Whether that is an edge list is decided by `readings`, on the whole file.
"""

import re
from collections import Counter
from collections.abc import Container

from subcubic.errors import InputError
from subcubic.formats import foreign, nauty
from subcubic.formats.source import (
    LONGEST_MATCH,
    ChoiceError,
    Source,
    as_bytes,
    excerpt,
    is_comment,
)
from subcubic.formats.tables import adjacency, codetable, dimacs_graph, edgelist, matrix
from subcubic.formats.tables.lists import SHOWG_TITLE
from subcubic.formats.tables.printed import starts_list

_SAMPLE_LINES = 20

_BINARY_HEADERS = {
    b">>planar_code": "planar_code",
    b">>edge_code": "edge_code",
    b">>multi_code": "multicode",
}
_TRUSTED_EXTENSIONS = (*_BINARY_HEADERS.values(), "tgf", "lgl")
_TABLES = ("edges", "csv", "tsv")

_STARTS = {
    "matrix": r"\[\[ *0\.? +[01]\.?(?: +[01]\.?)*\]?(?:\n|$)",  # as NumPy prints one
    "json": r'\[?\s*\{\s*(?:"|\}?$)',
    "graphml": r"<(?:\?xml|(?:\w+:)?graphml|gexf|gxl|!--|!DOCTYPE)",
    "adjacency": r"N ?= ?\d+(?:\n|$)",  # of the Edge Addition Planarity Suite
    "gml": r'graph\s*\[|Creator\s+"|(?:Version|Creator)\s(?s:.*)\bgraph\s*\[',
    "dot": r'(?i)/\*|(?:strict\s+)?(?:di)?graph(?:\s+\w+|\s*"[^"]*")?\s*\{',
}
_LINES = {
    "json": r'\{\s*"',
    "ascii": r"\d+ [^\0-`]*(?:,[^\0-`]*)+$",  # 4 bcd,adc,abd,acb
    "adjacency": r"""(?x) \d+\s*:[\d\s,;]*$                      # 1: 2 3
       | (?:"[^"]*"|[^\s:,;]+|[A-Z][A-Za-z -]+)\s*:(?:\s|$)       # a: b c, or Clique Number: 3
    """,
    "edges": r"""(?x) .+[\s,;]        # not at the start, where ; begins a line of sparse6
       | .*(?:\xa0|[-=]>)          # a no-break space, or a->b
       | \w+-+\w+$ | \w+\|\w+(?:\|[\d.]+)?$
    """,
    "graph6": r"",  # Any single word, so that a broken code gets the error of a code.
}


def detect(source: Source, by_name: str | None, formats: Container[str]) -> str:
    """The name of one of the `formats`. `by_name` is what the file's extension suggests.

    The source is left as if nothing had been read. Raises for a format that we only name.
    """
    for header, name in _BINARY_HEADERS.items():
        if source.first_bytes().startswith(header):
            return name
    if by_name in _TRUSTED_EXTENSIONS:
        return by_name

    sample: list[str] = []
    may_be_dimacs = True  # Only remarks stand above its line `p`, but there may be many.
    for number, raw in source.lines_ahead():
        line = raw.strip()
        chosen = line[:99].removeprefix("# cubaug format:").strip()
        if line.startswith("#") and chosen in formats:
            source.format_given = True
            source.unread[-1] = number, ""
            return chosen
        if raw == edgelist.MARK:
            return "edges"
        if raw == adjacency.MARK or (number == 2 and raw.startswith("# GMT ")):
            return "adjacency"  # The second is how networkx starts its lists.
        if is_comment(line):
            continue
        if may_be_dimacs and dimacs_graph.PROBLEM.fullmatch(line):
            return "dimacs"
        if not sample and (found := _by_first_line(line, by_name)):
            return found
        sample.append(line[:LONGEST_MATCH])
        may_be_dimacs = may_be_dimacs and dimacs_graph.is_remark(line)
        if len(sample) >= _SAMPLE_LINES and not may_be_dimacs:
            break
    return _by_sample(source, sample[:_SAMPLE_LINES], by_name)


def _by_first_line(line: str, by_name: str | None) -> str | None:
    if as_bytes(line[:20]).startswith(nauty.HEADERS):
        return "graph6"
    if re.match(r'\{\s*"[^"]*"\s*:', line):
        return "json"
    if by_name in (*_TABLES, "adjacency", "adjlist"):  # The rest could also be a row of names.
        return None
    if re.match(_LINES["ascii"], line) and int(line.split()[0][:9]) == line.count(",") + 1:
        return "ascii"
    return "graph6" if nauty.is_code(line) else None


def _by_sample(source: Source, sample: list[str], by_name: str | None) -> str:
    start, lines = "\n".join(sample), [line for _, line in source.unread]
    if starts_list(start):
        return "printed"
    for name, pattern in _STARTS.items():
        if re.match(pattern, start):
            return name
    foreign.refuse_by_lines(lines[:_SAMPLE_LINES])
    if sample and "\0" in sample[0]:
        raise ChoiceError(
            "this is binary data of no known format",
            {name: f"{name} without its header" for name in _BINARY_HEADERS.values()},
        )
    if header := re.match(r">>\w[\w ]*<<", start):
        raise InputError(f"the header {excerpt(header[0])} is of no format that cubaug reads")
    rows = [line[:LONGEST_MATCH] for line in lines if not is_comment(line)][:_SAMPLE_LINES]
    if rows and by_name in (None, "matrix", *_TABLES) and (found := _by_shape(rows, by_name)):
        return found
    found = by_name or _by_vote(sample, lines)
    if found == "edges":
        foreign.refuse_by_extension(source.name)
    return found


def _by_shape(rows: list[str], by_name: str | None) -> str | None:
    """The formats that are rows of numbers or names, as edge lists are."""
    if SHOWG_TITLE.fullmatch(rows[0].strip()) and len(rows) > 1 and ":" not in rows[1]:
        return "counted" if re.fullmatch(r"[1-9]\d* \d+", rows[1].strip()) else "matrix"
    if by_name == "edges":
        return None
    if matrix.looks_like(rows):
        return "matrix"
    if codetable.looks_like([row.strip() for row in rows]):
        return "graph6"
    # Without its title, `showg -e` is known by the two spaces between the edges of a line.
    if re.fullmatch(r"\d+ \d+", rows[0]) and any(re.match(r"\d+ \d+  \d+ \d", x) for x in rows):
        return "counted"
    return None


def _by_vote(sample: list[str], lines: list[str]) -> str:
    if not sample:
        # Only comments, which make a stream of no graphs; or edges between names such as #1.
        return "edges" if any(re.match(r"#\w+[\s,;]+#", line) for line in lines) else "graph6"

    # Later lines come first, so that a title loses a tie.
    votes = Counter(
        "graph6" if nauty.is_code(line) else next(x for x in _LINES if re.match(_LINES[x], line))
        for line in reversed(sample)
    )
    has_company = len(votes) > 1 or any(line.startswith("#") for line in lines)
    if has_company and not any(map(nauty.is_code, sample)):
        del votes["graph6"]  # These single words are titles, or vertices as in TGF and LGL.
    return next((name for name, _ in votes.most_common(1)), "edges")
