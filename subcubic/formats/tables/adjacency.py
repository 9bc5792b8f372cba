"""Adjacency lists as House of Graphs gives them: `1: 2 3`, one line for each vertex."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from subcubic.errors import InputError
from subcubic.formats.named import INTEGER, NamedGraph
from subcubic.formats.source import Entry, LineError, Source, excerpt, is_comment
from subcubic.formats.tables.lists import SHOWG_TITLE
from subcubic.graphs.graph import Graph, check_size

MARK = "# cubaug adjacency list"

_NAME = re.compile(r'"([^"]*)"|([^\s,;]+)')
_ORDER = re.compile(r"N ?= ?(\d{1,9})")  # as the Edge Addition Planarity Suite starts a graph
_INVARIANT = re.compile(r"[^\W\d]{3}.*|.*[ -].*")
_STATED_ORDER = re.compile(r"Number of Vertices: *(\d{1,9})(?:\.0)?")


class _Line(NamedTuple):
    number: int
    text: str
    head: str | None  # what stands before the colon


def _is_number(head: str | None) -> bool:
    return head is not None and INTEGER.fullmatch(head) is not None


def read(source: Source) -> Iterator[Entry]:
    """A graph ends where the line of its first vertex comes again, or one of its remarks."""
    lines: list[_Line] = []
    again: set[str] = set()  # the first head, and those such as `Girth` below numbered lists
    size, is_numbered = 0, False
    for number, text in source.text_lines():
        text = text.strip()
        if is_comment(text) or SHOWG_TITLE.fullmatch(text):
            continue
        head = text.partition(":")[0].strip().strip('"') if ":" in text else None
        is_number = _is_number(head)
        if is_number and not is_numbered:  # The words so far were titles, or the empty graph.
            is_new, again = _stated_order(lines) == 0, set()
        else:
            is_new = head in again or (bool(again) and not head and bool(_ORDER.fullmatch(text)))
        if is_new:
            yield _entry(source, lines)
            lines, again, size, is_numbered = [], set(), 0, False
        if head is not None and (not again or (is_numbered and not is_number)):
            again.add(head)
        is_numbered |= is_number
        lines.append(_Line(number, text, head))
        source.check_length(size := size + len(text))
        check_size(len(lines), text.count(" ") // 2)
    if lines:
        yield _entry(source, lines)


def _stated_order(lines: list[_Line]) -> int | None:
    """As House of Graphs gives it among the invariants. They are all that the empty graph has."""
    stated = (_STATED_ORDER.fullmatch(line.text) for line in lines)
    return next((int(found[1]) for found in stated if found), None)


def _entry(source: Source, lines: list[_Line]) -> Entry:
    raw = "".join(line.text + "\n" for line in lines) + "\n"
    return source.entry(lines[0].number, partial(_parse, source, lines), raw)


def _names(text: str) -> list[str]:
    return [quoted or bare for quoted, bare in _NAME.findall(re.sub(r"\s#\s.*", "", text))]


def _lists(source: Source, lines: list[_Line]) -> list[tuple[int, list[str]]]:
    """For each line of a vertex: its number, and the vertex followed by its neighbours."""
    if order := _ORDER.fullmatch(lines[0].text):
        return _terminated(_lists(source, lines[1:]) if lines[1:] else [], int(order[1]))
    if all(line.head is None for line in lines):  # networkx writes no colons
        for number, text, _ in lines:
            if text.endswith("}") and " {" in text:
                cause = "this is networkx's multiline adjacency list, which cubaug does not read"
                raise LineError(number, cause + "; use write_adjlist")
        return [(line.number, names) for line in lines if (names := _names(line.text))]
    lists = []
    for number, text, head in lines:
        if head is not None:
            lists.append((number, [head, *_names(text.split(":", 1)[1])]))
        elif lists:
            raise LineError(number, f"{excerpt(text)} is not of the form '1: 2 3'")
        elif _is_number(text) and int(text) != sum(line.head is not None for line in lines):
            raise LineError(number, f"{text} is not the number of the lists below it")
        else:
            source.note(number, "read as a title")
    # House of Graphs may add lines such as "Girth: 3" to its numbered lists.
    numbered = [(number, names) for number, names in lists if INTEGER.fullmatch(names[0])]
    others = {names[0] for _, names in lists} - {names[0] for _, names in numbered}
    is_listed = any(not others.isdisjoint(names[1:]) for _, names in lists)
    are_words = all(_INVARIANT.fullmatch(head) for head in others)
    return numbered if numbered and are_words and not is_listed else lists


def _terminated(lists: list[tuple[int, list[str]]], n: int) -> list[tuple[int, list[str]]]:
    """Each list ends in -1 if the vertices count from 0, and in 0 if from 1."""
    if len(lists) != n:
        raise InputError(f"N={n} is followed by {len(lists)} lists; is the file cut short?")
    ends = {names[-1] for _, names in lists if len(names) > 1} - {names[0] for _, names in lists}
    if ends and (ends not in ({"-1"}, {"0"}) or any(names[-1] not in ends for _, names in lists)):
        raise InputError("below N=, every list must end in -1, or every list in 0")
    return [(number, names[:-1] if ends else names) for number, names in lists]


def _parse(source: Source, lines: list[_Line]) -> Graph:
    order = _stated_order(lines)
    numbered = sum(_is_number(line.head) for line in lines)
    if order is not None and order != numbered:
        raise InputError(f"the invariants count {order} vertices, but {numbered} have a list")
    lists = [] if order == 0 else _lists(source, lines)
    named = NamedGraph()
    for number, (head, *_) in lists:
        if head in named.number:
            raise LineError(number, f"vertex {excerpt(head)} has a second line")
        named.vertex(head)
    for number, (head, *neighbours) in lists:
        for name in neighbours:
            named.edge(number, head, name)
    if len(named.number) > len(lists) and lines[-1].head is not None:
        missing = list(named.number)[len(lists)]
        raise InputError(
            f"vertex {excerpt(missing)} has no line of its own; is the file cut short?"
        )
    named.merge_directions(expected=True)
    return named.graph(source)


def write(graph: Graph) -> bytes:
    if graph.n == 0:
        raise InputError("an adjacency list cannot hold the empty graph; use JSON or sparse6")
    lines = (
        " ".join([f"{v}:", *(str(w + 1) for w in row)])
        for v, row in enumerate(graph.neighbours(), 1)
    )
    return "\n".join([*lines, "", ""]).encode()


def write_adjlist(graph: Graph) -> bytes:
    """Without colons, and each edge once."""
    names = graph.text_names()
    for name in names:
        if not re.fullmatch(r'(?!%|//|```|N=)[^\s#:,;"{]+', name) or not name.isprintable():
            raise InputError(f"adjlist has no way to write the name {excerpt(name)}; use edges")
    if graph.n == 0:
        raise InputError("an adjacency list cannot hold the empty graph; use JSON or sparse6")
    rows = enumerate(graph.neighbours())
    lines = (" ".join(names[w] for w in (v, *row) if w >= v) for v, row in rows)
    return "\n".join([MARK, *lines, ""]).encode()
