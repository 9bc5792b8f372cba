"""Lists of edges as Python, Sage, Mathematica and Julia print them (docs/formats.md).

One grammar covers all four. A value is an atom, a string, or anything in brackets, with or without
a head before them. A term is a value, or two with an arrow between them. The text is a list of
edges only if all of it is terms, and every entry is an edge.
"""

import re
from collections.abc import Iterator
from functools import partial, reduce

from subcubic.errors import InputError
from subcubic.formats.named import NamedGraph
from subcubic.formats.source import ChoiceError, Entry, Source, excerpt
from subcubic.formats.tables.codetable import is_likely_code, is_word
from subcubic.formats.tables.lists import ends_of
from subcubic.formats.tables.plain import of_columns
from subcubic.graphs.graph import Graph, check_size

# Mathematica has signs of its own for its arrows, from the private part of Unicode.
_UNDIRECTED = r"<->|\\\[(?:UndirectedEdge|TwoWayRule)\]|[\uf3d4\uf120\u2194]"
_ARROW = rf"{_UNDIRECTED}|->|=>|\\\[(?:DirectedEdge|Rule)\]|[\uf3d5\uf522\u2192]"
_STRING = r""""(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'"""
_BRACKETS = reduce(  # up to eight deep
    lambda inner, _: rf"""[(\[{{](?:[^()\[\]{{}}"']++|{_STRING}|{inner})*+[)\]}}]""",
    range(8),
    "(?!)",
)
_HEAD = r"[A-Za-z][\w.]*+(?:\{[\w.,\ {}]*\})?(?=[(\[])"  # with Julia's types
_VALUE = rf"{_STRING}|(?:{_HEAD})?{_BRACKETS}|:?-?[\w.]++(?:(?<=\d[eE])[-+]\d++|/\d++)?"
_TERM = (
    rf"(?:Edge (?=\S+ =>))?(?P<first>{_VALUE})"
    rf"(?:\s*+(?P<arrow>{_ARROW})\s*+(?P<second>{_VALUE})(?: with weight [^\s,\]]++)?)?"
)
_BETWEEN = r"(?:[\s,;]++|\\\n|#.*+)*+"
_EDGE_HEAD = r"UndirectedEdge|TwoWayRule|DirectedEdge|Rule|Pair|(?:Simple)?Edge"
_LIST_HEAD = r"\w*Edge\w*|[Ll]ist|array|[Ss]et|frozenset|Any|Pair|Tuple|Vector|"

# What a console shows before the list: prompts with their input, a label, and Julia's heading.
_PROMPTS = (
    r"(?:\s++|(?:#|%|//|>>>|sage:|julia>|In ?\[\d+\]:).*+|\(\*.*?\*\)"
    r"|Out\[\d+\](?://\w+)?[=:]|[A-Za-z]\w*+ *=(?!>))*+"
)
_PREAMBLE = re.compile(
    rf"{_PROMPTS}(?:(?:(\d{{1,9}})-element .*|Set\{{.* with (\d{{1,9}}) elements?): *\n{_PROMPTS})?"
)
_VERTEX = rf"(?:{_STRING}|:?[-\w.]++|(?:{_HEAD})?[(\[{{][^()\[\]{{}}]*+[)\]}}])"
_START = re.compile(
    rf"""(?:Und|D)irectedEdge\[ | Edge\ \S+\ => | \w++(?:\\\[\w+Edge\]|[\uf3d4\uf3d5])
       | (?:(?!Graph\b){_HEAD}\(?)?[\[{{]\s*+
         (?:(?:Und|D)irectedEdge\[ | Edge[\ (] | frozenset\( | \( | {_VERTEX}\s*(?:{_ARROW})
           | [\[{{]\s*(?!0\.?[\s,]+0\.?\s*[\]}}]){_VERTEX}[\s,]++{_VERTEX}\s*[\]}}])""",
    re.VERBOSE,
)

_Term = re.Match[str]


def starts_list(text: str) -> bool:
    """Whether the text starts as only a printed list does, and no row of a table."""
    preamble = _PREAMBLE.match(text)
    assert preamble is not None
    return any(preamble.groups()) or bool(_START.match(text, preamble.end()))


def _terms(text: str) -> list[_Term]:
    term, between = re.compile(_TERM), re.compile(_BETWEEN)
    found: list[_Term] = []
    position = 0
    while (gap := between.match(text, position)) and gap.end() < len(text):
        rest = text[gap.end() : gap.end() + 41].partition("\n")[0]
        if re.match(r"\.\.\.|[\u2026\u22ee]|<<\d+>>", rest):
            raise InputError(f"{excerpt(rest)} stands for edges that were left out; print them all")
        if (found and not gap[0]) or not (match := term.match(text, gap.end())):
            raise InputError(f"a list of edges cannot go on with {excerpt(rest)}; is it cut short?")
        found.append(match)
        position = match.end()
    return found


def _opened(term: _Term) -> tuple[str, str, list[_Term]] | None:
    """The head without modules and types, the bracket, and the terms within."""
    start = re.match(rf"({_HEAD})?([(\[{{])", term[0])
    if term["arrow"] or not start:
        return None
    inner = re.sub(r",\s*dtype=.*", "", term[0][start.end() : -1])
    return (start[1] or "").partition("{")[0].rpartition(".")[2], start[2], _terms(inner)


def _edge(term: _Term) -> list[str] | None:
    """The two ends and any label, key or data; None if the term is no edge."""
    if term["arrow"]:
        return [term["first"], term["second"]]
    head, bracket, parts = _opened(term) or ("", "", [])
    cells = [part[0] for part in parts]
    if head == "frozenset" and len(parts) == 1:
        return _edge(parts[0])
    if not 2 <= len(parts) <= 4 or any(part["arrow"] for part in parts):
        return None
    if re.fullmatch(_EDGE_HEAD, head) and "{" not in term[0].partition(bracket)[0]:
        return cells
    if bracket == "(" and not head:  # Three pairs are three edges, and two lists are no edge.
        has_lists = any(x.startswith(("[", "array")) for x in cells[:2])
        return None if has_lists or any(x[0] == "(" for x in cells[2:]) else cells
    # Other brackets also hold the rows of matrices, lists of neighbours, and lists of edges.
    is_flat = not any(x[-1] in ")]}" for x in cells)
    return cells if head in ("", "List") and len(cells) == 2 and is_flat else None


def _listed(term: _Term) -> list[_Term] | None:
    """The entries, if this is a list and not an edge or a vertex."""
    head, bracket, parts = _opened(term) or ("?", "", [])
    if not re.fullmatch(_LIST_HEAD, head):
        return None
    if head and bracket == "(":  # as in EdgeView([...])
        return _listed(parts[0]) if len(parts) == 1 else None
    is_edge = len(parts) < 5 and _edge(term) and not (bracket == "(" and all(map(_edge, parts)))
    return None if is_edge else parts


def read(source: Source) -> Iterator[Entry]:
    """One graph if the text is a run of edges, and else one for each list."""
    # Mathematica saves a list in CSV with each entry in quotes.
    text = re.sub(r'(?m)^"(\w+\[.*\])"$', lambda x: x[1].replace('""', '"'), source.document())
    check_size(0, sum(map(text.count, ("),", "],", "},", "->", "=>"))))
    preamble = _PREAMBLE.match(text)
    assert preamble is not None
    source.line, line = 0, 1 + preamble[0].count("\n")  # An error quotes its place instead.
    terms = _terms(text[preamble.end() :])
    if (length := preamble[1] or preamble[2]) and int(length) != len(terms):
        raise InputError(f"the heading counts {length} edges, but {len(terms)} follow")
    # A line ((0, 1), (1, 2)) among others is an edge between tuples; alone, it is two edges.
    lists = [] if len(terms) > 1 and all(map(_edge, terms)) else list(map(_listed, terms))
    if not lists or None in lists:
        yield source.entry(None, partial(_graph, source, terms), text)
        return
    for before, term, entries in zip([terms[0], *terms], terms, lists, strict=False):
        line += term.string.count("\n", before.start(), term.start())
        yield source.entry(line, partial(_graph, source, entries or []), term[0] + "\n")


def _name(value: str) -> str:
    """Strings keep their quotes here, so that 1 and '1' stay two vertices."""
    if value[0] in "\"'":
        return f"'{value[1:-1]}'"
    value = re.sub(r"(?:np\.\w+|Integer)\(([^()]*)\)", r"\1", value).removeprefix(":")
    return re.sub(r"^(-?\d+)\.0*$", r"\1", re.sub(r",\s*", ", ", value))


def _graph(source: Source, terms: list[_Term]) -> Graph:
    if not terms:
        raise InputError("the list is empty, and so does not tell the number of vertices")
    named, rows, undirected = NamedGraph(), [], []
    for term in terms:
        if (cells := _edge(term)) is None:
            raise InputError(f"{excerpt(term[0])} is no edge, so this is no list of edges")
        rows.append(row := list(map(_name, cells)))
        named.vertex(row[0])  # so that the vertices are in order of appearance
        named.vertex(row[1])
        if re.match(f"{_UNDIRECTED}|UndirectedEdge|TwoWayRule", term["arrow"] or term[0]):
            undirected.append(row)  # 1 <-> 2 and 2 <-> 1 are two edges.
        else:
            named.edge(0, row[0], row[1])
    named.merge_directions()
    for row in undirected:
        named.edge(0, row[0], row[1])
    if not source.format_given and (cause := _second_reading(terms[0][0][0], rows)):
        raise ChoiceError(cause, {"printed": "an edge between the first two of each entry"})
    named.note_repeats()
    named.sort_numbers()
    named.labels = {v: x[1:-1] if x[0] == "'" else x for x, v in named.number.items()}
    return named.graph(source)


def _second_reading(bracket: str, rows: list[list[str]]) -> str | None:
    """Other things are printed as tuples too."""
    firsts, seconds, thirds = ({row[c] for row in rows if row[c:]} for c in range(3))
    if {x[-1] in ")]}" for x in firsts}.isdisjoint(x[-1] in ")]}" for x in seconds):
        return "each entry has a list on one side only, as for neighbours or for weights"
    for codes in ([name.strip("'") for name in column] for column in (firsts, seconds)):
        if all(map(is_likely_code, codes)) and not all(map(is_word, codes)):
            return "one side of each entry may be a graph in graph6"
    are_numbers = all(map(str.isdecimal, firsts | seconds))
    may_be_lists = bracket in "[{" and are_numbers and len(rows) > 3
    if may_be_lists and ends_of([[int(x[:18]) for x in row[:2]] for row in rows]):
        return "the entries may list the neighbours of each vertex"
    are_keys = thirds <= {"0", "1", "2"} and 2 * [row[-1] for row in rows].count("0") > len(rows)
    if bracket != "(" or are_keys:  # networkx numbers parallel edges so.
        return of_columns([row[:2] for row in rows])
    if all(len(set(row)) == len(row) > 2 for row in rows) and thirds & (firsts | seconds):
        return "the entries may be faces"
    return of_columns([row[:3] for row in rows])
