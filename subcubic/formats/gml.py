"""GML, as Himsolt's specification has it, with the numbers that igraph and networkx add."""

import re
from collections.abc import Iterator
from functools import partial
from html.entities import html5
from typing import NamedTuple

from subcubic.errors import InputError
from subcubic.formats.bends import Route, points_in, route_in
from subcubic.formats.looks import looks, magnification, scaled, unmagnified
from subcubic.formats.named import NamedGraph
from subcubic.formats.nesting import MAX_NESTING, too_deep
from subcubic.formats.source import Entry, LineError, Source, excerpt
from subcubic.graphs.graph import Graph, Point, check_size

_SPACE = re.compile(r"(?:\s++|#[^\n]*+)*+")
_KEY = re.compile(r"[A-Za-z_][\w.-]*+")
_VALUE = re.compile(r'"(?P<string>[^"]*+)"|(?P<word>[^\s\[\]"#]++)|\[')
_ESCAPED_VALUE = re.compile(
    r'"(?P<string>(?:[^"\\]++|\\.)*+)"|(?P<word>[^\s\[\]"#]++)|\[', re.DOTALL
)
_NUMBER = re.compile(r"(?i)[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)")


class _Pair(NamedTuple):
    key: str
    value: "str | list[_Pair]"  # A number keeps its text.
    line: int


def read(source: Source) -> Iterator[Entry]:
    text = source.document()
    check_size(text.count("node [") + text.count("node["), text.count("edge ["))
    yield source.entry(None, partial(_parse, source, text), text.encode())


def _document(source: Source, text: str) -> list[_Pair]:
    """In GML a backslash is a letter like any other, but some writers escape a quote with it."""
    try:
        return _pairs(text, escapes=False)
    except LineError as error:
        if '\\"' not in text:
            raise
        pairs = _pairs(text, escapes=True)
        source.note(error.line, "a backslash is read as escaping the quote after it")
        return pairs


def _pairs(text: str, escapes: bool) -> list[_Pair]:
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
        value = (_ESCAPED_VALUE if escapes else _VALUE).match(text, position)
        bare_name = key[0] in ("id", "label", "source", "target")
        if not value or (value["word"] and not bare_name and not _NUMBER.fullmatch(value["word"])):
            raise LineError(line, f"not valid GML: {excerpt(key[0])} has no number, string or list")
        if value[0] == "[":
            stack[-1].append(_Pair(key[0], inner := list[_Pair](), line))
            stack.append(inner)
            if len(stack) > MAX_NESTING + 1:
                raise too_deep()
        elif value["word"]:
            stack[-1].append(_Pair(key[0], value["word"], line))
        else:
            string = re.sub(r'\\(["\\])', r"\1", value["string"]) if escapes else value["string"]
            stack[-1].append(_Pair(key[0], _unescape(string), line))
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


def _within(pairs: list[_Pair], key: str) -> list[_Pair]:
    return [pair for inner, _ in _lists(pairs, key) for pair in inner]


def _name(pairs: list[_Pair], key: str, line: int) -> str:
    if len(found := _texts(pairs, key)) != 1:
        raise LineError(line, f"not valid GML: this needs exactly one {key!r}")
    return re.sub(r"^\+?0*(\d+)(?:\.0*)?$", r"\1", found[0])


def _parse(source: Source, text: str) -> Graph:
    document = _document(source, text)
    graphs = _lists(document, "graph")
    if len(graphs) != 1:
        raise InputError(f"this GML has {len(graphs)} graphs; save exactly one in each file")
    graph, named, groups = graphs[0][0], NamedGraph(), set()
    boxes: dict[str, list[_Pair]] = {}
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
        boxes[name] = _within(node, "graphics")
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
        named.edge(line, first, second, route=_route(edge, boxes[first], boxes[second]))
    if _texts(graph, "directed") not in ([], ["0"]):
        named.merge_directions()
    factor = _texts(graph, "magnification")
    y_down = bool(factor) or _texts(document, "Creator") == ["yFiles"]
    return unmagnified(named.graph(source), "".join(factor), y_down=y_down)


def _position(node: list[_Pair]) -> list[str]:
    for holder in (*(pairs for pairs, _ in _lists(node, "graphics")), node):
        if len(point := _texts(holder, "x") + _texts(holder, "y")) == 2:
            return point
    return point if len(point := _texts(node, "pos")) == 2 else []


def _route(edge: list[_Pair], first_box: list[_Pair], second_box: list[_Pair]) -> Route | None:
    graphics = _within(edge, "graphics")
    holder = [*edge, *graphics]
    if _number(graphics, "arcHeight") or _number(graphics, "arcRatio"):
        return Route([], "unknown")
    line = _within(holder, "Line") or _within(holder, "line") or holder
    points = points_in(" ".join(" ".join(_position(x)) or "?" for x, _ in _lists(line, "point")))
    if points is None:
        return Route([], "unknown")
    anchor = _within(edge, "edgeAnchor")
    if not points and not anchor:
        return route_in({key: " ".join(_texts(holder, key)) or (x and "?") for key, x, _ in holder})
    curved = {"bezier", "spline", "quadCurve"}.intersection(_texts(graphics, "type"))
    ports = _port(anchor, "Source", first_box), _port(anchor, "Target", second_box)
    return Route(points, "curve" if curved else "polyline", ports)


def _port(anchor: list[_Pair], end: str, box: list[_Pair]) -> Point:
    """yEd measures it from the centre of the node, in halves of its width and height."""
    x, y = _number(anchor, f"x{end}"), _number(anchor, f"y{end}")
    return x * _number(box, "w") / 2, y * _number(box, "h") / 2


def _number(pairs: list[_Pair], key: str) -> float:
    return next((float(x) for x in _texts(pairs, key) if _NUMBER.fullmatch(x)), 0)


def write(graph: Graph) -> bytes:
    factor = magnification(graph)
    shown, (vertex_looks, edge_looks) = scaled(graph, factor, -factor), looks(graph)
    lines = ["graph ["]
    if not graph.is_simple():
        lines.append("  multigraph 1")
    if graph.positions:
        lines.append(f"  magnification {_real(factor)}")
    for v, (name, look) in enumerate(zip(graph.text_names(), vertex_looks, strict=True)):
        label = re.sub(r'[^ -~]|[&"]', lambda found: f"&#{ord(found[0])};", name)
        lines += ("  node [", f"    id {v}", f'    label "{label}"')
        if graph.new_from:  # Also where it is 0, since igraph fills gaps with NaN, which is true.
            lines.append(f"    new {look.is_new:d}")
        if shown.positions or graph.new_from:
            place = _xy(shown.positions[v]) if shown.positions else ""
            lines.append(
                f'    graphics [ {place}w {look.diameter}.0 h {look.diameter}.0 type "ellipse" '
                f'fill "{look.fill}" outline "{look.color}" ]'
            )
        if look.is_new:
            lines.append('    LabelGraphics [ text "" ]')
        lines.append("  ]")
    for e, ((u, v), look) in enumerate(zip(graph.edges, edge_looks, strict=True)):
        lines += ("  edge [", f"    source {u}", f"    target {v}")
        if graph.new_from:
            lines.append(f"    new {look.is_new:d}")
        graphics = f'fill "{look.color}" ' if look.is_new else ""
        if graph.bends and graph.bends[e]:
            graphics += f"Line [ {''.join(f'point [ {_xy(p)}] ' for p in shown.polyline(e))}] "
        if graphics:
            lines.append(f"    graphics [ {graphics}]")
        lines.append("  ]")
    return "\n".join([*lines, "]", ""]).encode()


def _xy(point: Point) -> str:
    return f"x {_real(point[0])} y {_real(point[1])} "


def _real(x: float) -> str:
    return re.sub(r"^(-?\d+)e", r"\1.0e", repr(float(x)))  # A real needs its point.
