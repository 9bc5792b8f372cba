"""Graphs in the formats of the DIMACS and PACE challenges: a line `p`, and a line for each edge."""

import re
from collections.abc import Iterator
from functools import partial
from io import StringIO

from subcubic.errors import InputError
from subcubic.formats.named import NamedGraph
from subcubic.formats.source import Entry, LineError, Source, excerpt, is_comment
from subcubic.graphs.graph import MAX_EDGES, Graph, check_size

# Formulas and hitting sets have such a line too.
PROBLEM = re.compile(
    r"p\s+(?!w?cnf\b|hs\b)([A-Za-z]\w*)((?:\s+\d{1,9}){2,4}|(?<=edge|dges|\scol)\s+\d{1,9})"
)
_EDGE = re.compile(r"(?:([ea])\s+)?(\d{1,9})\s+(\d{1,9})(\s.*)?")
_IGNORED = re.compile(r"c|[nv]\s+\d+(?:\s|$)")  # a remark; the weight or colour of a vertex


def is_remark(line: str) -> bool:
    return line[:1] == "c" and not line[1:2].isalnum()


def read(source: Source) -> Iterator[Entry]:
    """Each line `p` starts a graph."""
    start, text = 0, StringIO()
    for number, line in source.lines():
        line = line.lstrip()
        if line[:1] == "p":
            if start:
                yield _entry(source, start, text.getvalue())
            start, text = number, StringIO()
        elif not start and not is_comment(line) and line[:1] != "c":
            raise LineError(number, f"expected `p edge VERTICES EDGES`, not {excerpt(line)}")
        text.write(line + "\n")
        source.check_length(text.tell())
        if (count := number - start) > MAX_EDGES and count % 2**20 == 0:
            check_size(0, count - sum(map(text.getvalue().count, ("\nc", "\nn", "\nv"))))
    if not start:
        raise InputError("there is no line such as `p edge VERTICES EDGES`")
    yield _entry(source, start, text.getvalue())


def _entry(source: Source, start: int, text: str) -> Entry:
    return source.entry(start, partial(_parse, source, start, text), text)


def _parse(source: Source, start: int, text: str) -> Graph:
    first, *rest = map(str.strip, text.split("\n"))
    problem = PROBLEM.fullmatch(first)
    numbers = list(map(int, problem[2].split())) if problem else []
    has_two_sides = problem and problem[1] == "ocr" and len(numbers) > 2
    if has_two_sides:  # It counts them apart, and may list an order of the vertices.
        numbers = [numbers[0] + numbers[1], numbers[2]]
    if len(numbers) not in (1, 2):
        raise InputError(f"expected a line such as `p edge VERTICES EDGES`, not {excerpt(first)}")
    check_size(*numbers)
    n, *announced = numbers

    edges = []
    for number, line in enumerate(rest, start + 1):
        if (edge := _EDGE.fullmatch(line)) and (edge[1] or not edge[4]):
            edges.append((number, int(edge[2]), int(edge[3]), bool(edge[1])))
        elif not (is_comment(line) or _IGNORED.match(line) or (has_two_sides and line.isdecimal())):
            cause = f"expected an edge such as `e 1 2` or `1 2`, not {excerpt(line)}"
            raise LineError(number, cause)
    lowest = 0 if any(u == 0 or v == 0 for _, u, v, _ in edges) else 1
    named = NamedGraph()
    for v in range(lowest, lowest + n):
        named.vertex(str(v))
    for number, u, v, _ in edges:
        if max(u, v) >= lowest + n:
            raise LineError(
                number, f"vertex {max(u, v)} is outside of {lowest} to {lowest + n - 1}"
            )
        named.edge(number, str(u), str(v))

    # Files of DIMACS often list both directions, and count either; PACE has parallel edges.
    if any(is_tagged for *_, is_tagged in edges) or announced == [len(edges) / 2]:
        named.merge_directions()
    for m in set(announced) - {len(edges), len(named.lines)}:
        short = "; is the file cut short?" if len(edges) < m else ""
        raise InputError(f"the line `p` announces {m} edges, but {len(edges)} follow{short}")
    named.note_repeats()
    return named.graph(source)
