"""GML, as Himsolt's specification has it, with the numbers that igraph and networkx add."""

import re
from collections.abc import Iterator
from functools import partial
from html.entities import html5
from typing import NamedTuple

from subcubic.errors import InputError
from subcubic.formats.bends import FAR_OFF, ROUTE_KEYS, points_in
from subcubic.formats.named import NamedGraph
from subcubic.formats.nesting import MAX_NESTING, too_deep
from subcubic.formats.source import Entry, LineError, Source, excerpt
from subcubic.graph import Graph

_SPACE = re.compile(r"(?:\s++|#[^\n]*+)*+")
_KEY = re.compile(r"[A-Za-z_][\w.-]*+")
_VALUE = re.compile(r'"(?P<string>[^"]*+)"|(?P<word>[^\s\[\]"#]++)|\[')
_NUMBER = re.compile(r"(?i)[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)")


class _Pair(NamedTuple):
    key: str
    value: "str | list[_Pair]"  # A number keeps its text.
    line: int


def read(source: Source) -> Iterator[Entry]:
    text = source.document()
    yield source.entry(None, partial(_parse, source, text), text.encode())


def _pairs(text: str) -> list[_Pair]:
    stack: list[list[_Pair]] = [[]]
    position, line = 0, 1

    def skip(end: int) -> None:
        nonlocal position, line
        end = found.end() if (found := _SPACE.match(text, end)) else end
        position, line = end, line + text.count("\n", position, end)

    skip(0)
    while position < len(text):
        if text[position] == "]" and len(stack) > 1:
            stack.pop()
            skip(position + 1)
            continue
        if not (key := _KEY.match(text, position)):
            raise LineError(
                line,
                f"not valid GML: expected a key, not {excerpt(text[position : position + 41])}",
            )
        skip(key.end())
        value = _VALUE.match(text, position)
        bare_name = key[0] in ("id", "label", "source", "target")
        if not value or (value["word"] and not bare_name and not _NUMBER.fullmatch(value["word"])):
            raise LineError(line, f"not valid GML: {excerpt(key[0])} has no number, string or list")
        if value[0] == "[":
            stack[-1].append(_Pair(key[0], inner := list[_Pair](), line))
            stack.append(inner)
            if len(stack) > MAX_NESTING + 1:
                raise too_deep()
        else:
            stack[-1].append(_Pair(key[0], value["word"] or _unescape(value["string"]), line))
        skip(value.end())
    if len(stack) > 1:
        raise LineError(line - 1, "not valid GML: a list is never closed; is the file cut short?")
    return stack[0]


def _unescape(text: str) -> str:
    def character(found: re.Match[str]) -> str:
        if found[3]:
            return html5.get(found[3], found[0])
        code = int(found[1]) if found[1] else int(found[2], 16)
        return chr(code) if code < 0x110000 else found[0]

    return re.sub(r"&(?:#(\d{1,7});|#[xX]([\da-fA-F]{1,6});|(\w+;))", character, text)


def _texts(pairs: list[_Pair], key: str) -> list[str]:
    return [value for name, value, _ in pairs if name == key and isinstance(value, str)]


def _lists(pairs: list[_Pair], key: str) -> list[tuple[list[_Pair], int]]:
    return [(value, line) for name, value, line in pairs if name == key and isinstance(value, list)]


def _name(pairs: list[_Pair], key: str, line: int) -> str:
    if len(found := _texts(pairs, key)) != 1:
        raise LineError(line, f"not valid GML: this needs exactly one {key!r}")
    return re.sub(r"^\+?0*(\d+)(?:\.0*)?$", r"\1", found[0])


def _parse(source: Source, text: str) -> Graph:
    graphs = _lists(_pairs(text), "graph")
    if len(graphs) != 1:
        raise InputError(f"this GML has {len(graphs)} graphs; save exactly one in each file")
    graph, named, groups = graphs[0][0], NamedGraph(source), set()
    for node, line in _lists(graph, "node"):
        name = _name(node, "id", line)
        if name in named.number or name in groups:
            raise LineError(line, f"the node {excerpt(name)} is declared twice")
        if _lists(node, "graph") or _lists(node, "node"):
            raise LineError(line, "a graph within a node; save one flat graph")
        if _texts(node, "isGroup") == ["1"]:  # a box that yEd draws around nodes
            groups.add(name)
            continue
        v = named.vertex(name)
        for label in (_texts(node, "label") + _texts(node, "name"))[:1]:
            named.labels[v] = label
        if point := _position(node):
            named.place(line, name, *point)
    for edge, line in _lists(graph, "edge"):
        for key in ("source", "target"):
            if (name := _name(edge, key, line)) not in named.number:
                what = "is a group of nodes" if name in groups else "is no node"
                raise LineError(line, f"undefined {key}: {excerpt(name)} {what}")
        first, second = _name(edge, "source", line), _name(edge, "target", line)
        named.edge(line, first, second)
        named.route(first, second, points_in(" ".join(_way(edge))))
    if _texts(graph, "directed") not in ([], ["0"]):
        named.merge_directions()
    return named.graph()


def _position(node: list[_Pair]) -> list[str]:
    for holder in (*(pairs for pairs, _ in _lists(node, "graphics")), node):
        if len(point := _texts(holder, "x") + _texts(holder, "y")) == 2:
            return point
    return point if len(point := _texts(node, "pos")) == 2 else []


def _way(pairs: list[_Pair]) -> Iterator[str]:
    """The coordinates of all points within an edge; an arc counts as one that is far off."""
    for key, value, _ in pairs:
        if isinstance(value, list):
            yield from (_position(value) or [FAR_OFF]) if key == "point" else _way(value)
        elif key in ROUTE_KEYS:
            yield value
        elif key in ("arcHeight", "arcRatio") and value.strip("-0."):
            yield FAR_OFF


def write(graph: Graph) -> bytes:
    def number(x: float) -> str:
        return re.sub(r"^(-?\d+)e", r"\1.0e", repr(float(x)))  # A real needs its point.

    lines = ["graph [", *["  multigraph 1"] * (not graph.is_simple())]
    for v, name in enumerate(graph.text_names()):
        label = re.sub(r'[^ -~]|[&"]', lambda found: f"&#{ord(found[0])};", name)
        lines += ("  node [", f"    id {v}", f'    label "{label}"')
        if graph.positions is not None:
            lines.append("    graphics [ x {} y {} ]".format(*map(number, graph.positions[v])))
        lines.append("  ]")
    lines += (f"  edge [\n    source {u}\n    target {v}\n  ]" for u, v in graph.edges)
    return "\n".join([*lines, "]", ""]).encode()
