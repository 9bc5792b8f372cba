"""Reads a table by one rule: answer only if one reading fits the whole file, or the user has
chosen. Otherwise refuse, and name each reading with the format that chooses it.

A reading is offered only after it has been tried, so every way on works.
"""

import re
from collections.abc import Iterator
from functools import partial
from io import BytesIO
from itertools import islice

from subcubic.errors import InputError, LimitError
from subcubic.formats.foreign import printout
from subcubic.formats.registry import READABLE, format_by_extension, read_graphs
from subcubic.formats.source import ChoiceError, Entry, LineError, Source
from subcubic.formats.tables import matrix
from subcubic.formats.tables.edgelist import MARK, SAMPLE_ROWS, EdgeList, Layout, as_text
from subcubic.formats.tables.plain import second_reading
from subcubic.formats.tables.rows import BLANK, delimiters, is_blank, lines_of
from subcubic.graphs.graph import MAX_EDGES, Graph, check_size

_READINGS = "headed indexed counted contest numbered neighbours tgf lgl matrix adjlist edges csv"


def read(source: Source, layout: Layout = "edges", is_csv: bool = False) -> Iterator[Entry]:
    text = source.document()
    is_told = source.format_given or text.startswith(MARK)
    try:
        table, doubt = _best_edge_list(text, layout, is_csv)
    except InputError as error:
        if is_told or isinstance(error, LimitError):
            yield source.failure(None, error)
        else:
            yield from _otherwise(source, text, error)
        return
    if format_by_extension(source.name) == "edges" and not table.has_words_above_numbers():
        if doubt and not is_told:
            source.note(None, f"read as its extension says, though {doubt}")
        is_told = True
    if is_told or not (doubt or (rival := _rival(table))):
        yield Entry(source.name, table.graph(source), text.encode())
    elif doubt:
        yield from _otherwise(source, text, InputError(doubt))
    else:
        yield source.failure(None, _refusal(text, f"this may be {rival}, or an edge list"))


read_csv = partial(read, is_csv=True)
read_headed = partial(read_csv, layout="headed")
read_indexed = partial(read_csv, layout="indexed")


def _best_edge_list(text: str, layout: Layout, is_csv: bool) -> tuple[EdgeList, str | None]:
    """The text under the delimiter that suits it best, and what else it could be."""
    if text.count("\n") > MAX_EDGES:  # Counting is quick, where reading would take a minute.
        pairs = re.finditer(r"\n *+[^\s,;|#%/]++[ \t,;|]++[^\s,;|]", text)
        check_size(0, sum(1 for _ in islice(pairs, MAX_EDGES + 1)))
    marks = [BLANK] if text.startswith(MARK) else delimiters([*islice(lines_of(text), SAMPLE_ROWS)])
    doubts: dict[EdgeList, str | None] = {}
    errors: list[InputError] = []
    for mark in marks:
        try:
            table = EdgeList(text, mark, layout)
            # What is wrong under a likelier delimiter is not mended by taking rows for names.
            if not (errors and table.lone):
                doubts[table] = second_reading(table) if table.rows else None
        except LimitError:
            raise
        except InputError as error:
            errors.append(error)
    if not doubts:
        raise errors[0]
    best = min(
        doubts,
        key=lambda x: (
            not x.header,
            len(x.lone),
            bool(doubts[x]),
            (x.delimiter == BLANK) == is_csv,
        ),
    )
    for table, doubt in doubts.items():
        if not doubt and not best.header and table.number != best.number:
            return best, f"the rows may be split at {best.delimiter!r} or at {table.delimiter!r}"
    return best, doubts[best]


def _rival(table: EdgeList) -> str | None:
    """Another format that a plain edge list fits. In TGF and LGL, a line with # is no comment."""
    marks = re.findall(r"(?m)^#[ \t]*(\S*)[ \t]*$", table.text) if "#" in table.text else []
    may_fit = {
        "tgf": "" in marks,
        "lgl": any(mark.isdigit() or mark in table.number for mark in marks),
        "neighbours": table.lone or 3 < len(table.number) == len(table.ends) // 2,
    }
    return next((READABLE[x].title for x in may_fit if may_fit[x] and _tried(table.text, x)), None)


def _otherwise(source: Source, text: str, error: InputError) -> Iterator[Entry]:
    """For a text that is no plain edge list. Some grammars are strict enough to leave no doubt."""
    for name in ("tgf", "printed"):
        if _tried(text, name, is_told=False):
            return _read_as(text, name, source)
    if matrix.is_square(text):
        return _read_as(text, "matrix", source)
    line = error.line if isinstance(error, LineError) else None
    return iter([source.failure(line, _refusal(text, printout(text) or str(error)))])


def _read_as(text: str, name: str, source: Source) -> Iterator[Entry]:
    return read_graphs(Source(BytesIO(text.encode()), source.name, source.tell), name)


def _tried(text: str, name: str, is_told: bool = True) -> list[Graph]:
    """The graphs, if the format fits the whole text and finds an edge in it; else none."""
    graphs = []
    for entry in read_graphs(Source(BytesIO(text.encode()), "", lambda _: None), name, is_told):
        if isinstance(entry.graph, InputError):
            return []
        graphs.append(entry.graph)
    return graphs if name == "edges" or any(graph.m for graph in graphs) else []


def _refusal(text: str, cause: str) -> ChoiceError:
    lines = [line for line in islice(lines_of(text), SAMPLE_ROWS) if not is_blank(line)]
    rows = [re.findall(r"[^\s,;|]+", line) for line in lines] or [[]]
    first, *rest = rows
    # These formats take nearly any table, and are offered only for one that looks their way.
    is_count = any(map(str.isdigit, first)) and not lines[0].startswith(("0,1", "0;1", "0\t1"))
    is_apart = all(set(first).isdisjoint(row) for row in rest) or first == ["0", "1"]
    heads, is_wide = {x for row in rows for x in row[:1]}, any(len(row) > 2 for row in rows)
    looks_so = {
        "headed": is_apart and not is_count,
        "indexed": is_wide and len(heads) >= len(rest),
        "lgl": any(x.isdigit() or x in heads for x in re.findall(r"(?m)^# ?(\S+)$", text)),
        "adjlist": is_wide and all(map(heads.issuperset, rows)),
    }
    readings, seen = {}, []
    for name in _READINGS.split():
        if looks_so.get(name, True) and (graphs := _tried(text, name)):
            graph = graphs[0]
            if (shape := (graph.text_names(), sorted(map(sorted, graph.edges)))) not in seen:
                seen.append(shape)
                size = f"{len(graphs)} graphs" if graphs[1:] else f"n = {graph.n}, m = {graph.m}"
                readings[name] = f"{READABLE[name].title} ({size})"
    return ChoiceError(cause, readings)


def write(graph: Graph) -> bytes:
    """Bare, as igraph and rustworkx want it, unless we would then not read it back."""
    marked = as_text(graph, MARK, BLANK)
    bare = marked.partition(b"\n")[2]
    again = next(read_graphs(Source(BytesIO(bare), "", lambda _: None))).graph if graph.m else None
    if isinstance(again, Graph) and again.m == graph.m:
        return bare if sorted(again.text_names()) == sorted(graph.text_names()) else marked
    return marked
