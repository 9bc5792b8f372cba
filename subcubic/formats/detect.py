"""Tells the format of a file from its content, and from its name where that is not enough.

The evidence is weighed from the strongest to the weakest:

1. A binary header, or the extension of a format that no content could show.
2. One line that settles it: a mark of our own, the line `p` of DIMACS, or a first line that only
   one format has. This reads no further than it must, so that a pipe is answered as it flows.
3. The shape of a *sample*, the first lines that are no comments: a printed list, a table of codes,
   a matrix.
4. The extension, or without one the format that most lines of the sample look like.

Much ends up as a table. Whether that is an edge list is decided by `readings`, on the whole file.
"""

import os
import re
from collections import Counter
from collections.abc import Container

from subcubic.errors import InputError
from subcubic.formats import adjacency, codetable, dimacs_graph, edgelist, matrix, nauty, printed
from subcubic.formats.foreign import refuse_by_extension, refuse_by_line
from subcubic.formats.lists import SHOWG_TITLE
from subcubic.formats.source import LONGEST_MATCH, ChoiceError, Source, excerpt, is_comment

_SAMPLE_LINES = 20
_MOST_DIMACS_REMARKS = 10_000
_BYTES_TO_KEEP_A_LINE = 100  # so that a file of endless empty lines reaches the size limit

_BINARY_HEADERS = {
    b">>planar_code": "planar_code",
    b">>edge_code": "edge_code",
    b">>multi_code": "multicode",
}
_TRUSTED_EXTENSIONS = (*_BINARY_HEADERS.values(), "tgf", "lgl")
_TABLES = (None, "edges", "csv", "tsv")

_GML = rb'graph\s*\[|Creator\s+"|(?:Version|Creator)\s.*\bgraph\s*\['
_DOT = rb'(?i)/\*|(?:strict\s+)?(?:di)?graph(?:\s+\w+|\s*"[^"]*")?\s*\{'
_FIRST_LINES = (
    ("graph6", rb">>(?:graph6|sparse6|digraph6)<<"),
    ("matrix", rb"\[\[ *0\.? +[01]\.?(?: +[01]\.?)*\]?$"),  # as NumPy prints one
    ("json", rb'\[?\s*\{\s*(?:"|\}?$)'),
    ("graphml", rb"<(?:\?xml|(?:\w+:)?graphml|gexf|gxl|!--|!DOCTYPE)"),
    ("adjacency", rb"N ?= ?\d+$"),  # of the Edge Addition Planarity Suite
    ("gml", _GML),
    ("dot", _DOT),
)
_UNKNOWN_HEADER = re.compile(rb">>(?!(?:di)?graph6|sparse6)\w[\w ]*<<")

_ASCII_LINE = re.compile(rb"\d+ [a-\xff]*(?:,[a-\xff]*)+")  # 4 bcd,adc,abd,acb
_ADJACENCY_LINE = re.compile(
    rb"""\d+\s*:[\d\s,;]*$                                        # 1: 2 3
       | (?:"[^"]*"|[^\s:,;]+|[A-Z][A-Za-z -]+)\s*:(?:\s|$)       # a: b c, or Clique Number: 3
    """,
    re.VERBOSE,
)
_SEPARATOR = re.compile(
    rb"""(?<=.)[\s,;]                  # not at the start, where ; begins a line of sparse6
       | \xc2\xa0                      # a no-break space
       | [-=]> | ^\w+-+\w+$            # a->b, a--b
       | ^\w+\|\w+(?:\|[\d.]+)?$       # a|b|0.5
    """,
    re.VERBOSE,
)


def detect(source: Source, by_name: str | None, formats: Container[str]) -> str:
    """The name of one of the `formats`. `by_name` is what the file's extension suggests.

    The source is left as if nothing had been read. Raises for a format that we only name.
    """
    for header, name in _BINARY_HEADERS.items():
        if source.first_bytes().startswith(header):
            return name
    if by_name in _TRUSTED_EXTENSIONS:
        return by_name

    numbered: list[tuple[int, bytes]] = []
    try:
        found = _by_one_line(source, by_name, formats, numbered)
    finally:
        source.unread(numbered)
    if found:
        return found

    lines = [line for _, line in numbered]
    sample = [line for line in lines if not is_comment(line.strip())][:_SAMPLE_LINES]
    if found := _by_shape(sample, by_name) or by_name:
        return found
    found = _by_vote(lines, [line.strip()[:LONGEST_MATCH] for line in sample])
    if found == "edges":
        refuse_by_extension(os.path.splitext(source.name.lower().removesuffix(".gz"))[1])
    return found


def _by_one_line(
    source: Source, by_name: str | None, formats: Container[str], read: list[tuple[int, bytes]]
) -> str | None:
    """Add lines to `read` until one settles the format, or the sample is complete."""
    size = count = 0
    opening = b""  # Brackets alone are judged with what follows them.
    may_be_dimacs = True  # Only remarks stand above its line `p`, but there may be many.
    for number, raw in source.lines():
        chosen = raw[:99].decode("latin-1").removeprefix("# cubaug format:").strip()
        if raw.startswith(b"#") and chosen in formats:
            source.format_given = True
            read.append((number, b""))
            return chosen
        read.append((number, raw))
        source.check_length(size := size + len(raw) + _BYTES_TO_KEEP_A_LINE)
        if raw == edgelist.MARK.encode():
            return "edges"
        if raw == adjacency.MARK.encode() or (number == 2 and raw.startswith(b"# GMT ")):
            return "adjacency"  # The second is how networkx starts its lists.
        if number <= _SAMPLE_LINES:
            refuse_by_line(raw)
        if is_comment(line := raw.strip()):
            continue

        if may_be_dimacs and dimacs_graph.PROBLEM.fullmatch(line):
            return "dimacs"
        may_be_dimacs = may_be_dimacs and dimacs_graph.is_remark(line)

        if opening in (b"", b"[", b"{", b"[["):
            opening += line
            if opening not in (b"[", b"{", b"[[") and (found := _by_first_line(opening, by_name)):
                return found
        if (count := count + 1) >= (_MOST_DIMACS_REMARKS if may_be_dimacs else _SAMPLE_LINES):
            break
    return None


def _by_first_line(line: bytes, by_name: str | None) -> str | None:
    short = line[:LONGEST_MATCH]
    if b"\0" in short:
        raise ChoiceError(
            "this is binary data of no known format",
            {name: f"{name} without its header" for name in _BINARY_HEADERS.values()},
        )
    if header := _UNKNOWN_HEADER.match(line):
        raise InputError(f"the header {excerpt(header[0])} is of no format that cubaug reads")
    if printed.starts_list(short.decode(errors="replace")):
        return "printed"
    for name, pattern in _FIRST_LINES:
        if re.match(pattern, short):
            return name

    # What is left could also be a row of names, so the extension goes first.
    if by_name in ("adjacency", "adjlist"):
        return by_name
    if by_name in _TABLES[1:]:
        return None
    if _ASCII_LINE.fullmatch(line) and int(line.split()[0][:9]) == line.count(b",") + 1:
        return "ascii"
    return "graph6" if nauty.is_code(line) else None


def _by_shape(sample: list[bytes], by_name: str | None) -> str | None:
    """The formats that are rows of numbers or names, as edge lists are."""
    rows = [line[:LONGEST_MATCH].decode(errors="replace") for line in sample]
    if printed.starts_list("\n".join(map(str.strip, rows))):
        return "printed"
    if by_name not in (*_TABLES, "matrix") or not sample:
        return None
    if SHOWG_TITLE.fullmatch(rows[0].strip()) and len(rows) > 1 and ":" not in rows[1]:
        return "counted" if re.fullmatch(r"[1-9]\d* \d+", rows[1].strip()) else "matrix"
    if by_name == "edges":
        return None
    if matrix.looks_like(rows):
        return "matrix"
    if codetable.looks_like(list(map(bytes.strip, sample))):
        return "graph6"
    # Without its title, `showg -e` is known by the two spaces between the edges of a line.
    if re.fullmatch(r"\d+ \d+", rows[0]) and any(re.match(r"\d+ \d+  \d+ \d", x) for x in rows):
        return "counted"
    return None


def _by_vote(lines: list[bytes], sample: list[bytes]) -> str:
    for name, pattern in (("gml", _GML), ("dot", _DOT)):
        if re.match(pattern, b" ".join(sample[:4])):
            return name
    if not sample:
        # Only comments, which make a stream of no graphs; or edges between names such as #1.
        return "edges" if any(re.match(rb"#\w+[\s,;]+#", line) for line in lines) else "graph6"

    # Later lines come first, so that a title loses a tie.
    votes = Counter(_format_of_line(line) for line in reversed(sample))
    has_company = len(votes) > 1 or any(line.startswith(b"#") for line in lines)
    if has_company and not any(map(nauty.is_code, sample)):
        del votes["graph6"]  # These single words are titles, or vertices as in TGF and LGL.
    return next((name for name, _ in votes.most_common(1)), "edges")


def _format_of_line(line: bytes) -> str:
    """Any single word counts for graph6, so that a broken code gets the error of a code."""
    if re.match(rb'\{\s*"', line):
        return "json"
    if _ASCII_LINE.fullmatch(line):
        return "ascii"
    if _ADJACENCY_LINE.match(line):
        return "adjacency"
    if _SEPARATOR.search(line) and not nauty.is_code(line):
        return "edges"
    return "graph6"
