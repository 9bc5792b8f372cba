"""GML, as Himsolt's specification has it, with the numbers that igraph and networkx add."""

import re
from collections import defaultdict
from html.entities import html5
from xml.etree.ElementTree import Element, SubElement

from subcubic.errors import InputError
from subcubic.formats.bends import Route, points_in, route_in
from subcubic.formats.drawn.looks import looks, magnification, scaled, unmagnified
from subcubic.formats.named import NamedGraph
from subcubic.formats.source import LineError, Source, check_depth, excerpt, one_graph
from subcubic.graphs.graph import Graph, Point, check_size

_SPACE = r"(?:\s++|#[^\n]*+|```\w*+)"  # The last is a fence of Markdown.
_STRING, _STRING_WITH_ESCAPES = r'[^"]*+', r'(?:[^"\\]++|\\.)*+'
_NUMBER = re.compile(r"(?i)[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)")
_MAY_BE_BARE = ("id", "label", "source", "target")
_POINTS = (".//Line/point", ".//line/point", "graphics/point", "point")


def _tree(text: str, string_pattern: str) -> Element:
    """Each key is an element. A number or a string is its text, and a list its children."""
    pair = rf'([A-Za-z_][\w.-]*+){_SPACE}*+(?:(\[)|"({string_pattern})"|([^\s\[\]"#]++))'
    stack, line = [Element("")], 1
    for found in re.finditer(rf"(?s){_SPACE}++|{pair}|(.)", text):
        key, bracket, string, word, other = found.groups()
        if other == "]" and len(stack) > 1:
            stack.pop()
        elif other or (word and key not in _MAY_BE_BARE and not _NUMBER.fullmatch(word)):
            shown = excerpt(text[found.start() : found.start() + 41])
            cause = f"not valid GML: expected a key with a number, string or list, not {shown}"
            raise LineError(line, cause)
        elif bracket:
            check_depth(len(stack))
            stack.append(SubElement(stack[-1], key, line=str(line)))
        elif key:
            if string and string_pattern == _STRING_WITH_ESCAPES:
                string = re.sub(r'\\(["\\])', r"\1", string)
            SubElement(stack[-1], key).text = word or _without_entities(string)
        line += found[0].count("\n")
    if len(stack) > 1:
        raise LineError(line - 1, "not valid GML: a list is never closed; is the file cut short?")
    return stack[0]


def _without_entities(text: str) -> str:
    """`html.unescape` would also change control characters, and `&not` in `&nothing;`."""

    def character(found: re.Match[str]) -> str:
        if found[3]:
            return html5.get(found[3], found[0])
        code = int(found[1]) if found[1] else int(found[2], 16)
        return chr(code) if code < 0x110000 else found[0]

    return re.sub(r"&(?:#(\d{1,7});|#[xX]([\da-fA-F]{1,6});|(\w+;))", character, text)


def _texts(holder: Element, *paths: str) -> list[str]:
    return [x.text for path in paths for x in holder.findall(path) if x.text is not None]


def _lists(holder: Element, key: str) -> list[tuple[int, Element]]:
    return [(int(x.attrib["line"]), x) for x in holder.findall(key) if x.text is None]


def _name(line: int, holder: Element, key: str) -> str:
    if len(found := _texts(holder, key)) != 1:
        raise LineError(line, f"not valid GML: this needs exactly one {key!r}")
    return re.sub(r"^\+?0*(\d+)(?:\.0*)?$", r"\1", found[0])


def _number(holder: Element, path: str) -> float:
    return next((float(x) for x in _texts(holder, path) if _NUMBER.fullmatch(x)), 0)


@one_graph
def read(source: Source, text: str) -> Graph:
    check_size(text.count("node [") + text.count("node["), text.count("edge ["))
    try:
        document = _tree(text, _STRING)
    except LineError as error:
        # In GML a backslash is a letter like any other, but some writers escape a quote with it.
        if '\\"' not in text:
            raise
        document = _tree(text, _STRING_WITH_ESCAPES)
        source.note(error.line, "a backslash is read as escaping the quote after it")
    graphs = _lists(document, "graph")
    if len(graphs) != 1:
        raise InputError(f"this GML has {len(graphs)} graphs; save exactly one in each file")
    graph = graphs[0][1]
    factor = _texts(graph, "magnification")
    y_down = bool(factor) or _texts(document, "Creator") == ["yFiles"]
    return unmagnified(_named(graph).graph(source), "".join(factor), y_down=y_down)


def _named(graph: Element) -> NamedGraph:
    named, groups, sizes = NamedGraph(), set(), defaultdict[str, Point](lambda: (0, 0))
    for line, node in _lists(graph, "node"):
        name = _name(line, node, "id")
        if _lists(node, "graph") or _lists(node, "node"):
            raise LineError(line, "a graph within a node; save one flat graph")
        if _texts(node, "isGroup") == ["1"]:  # a box that yEd draws around nodes
            groups.add(name)
            continue
        named.declare(line, name, *_texts(node, "label", "name")[:1])
        sizes[name] = _number(node, "graphics/w"), _number(node, "graphics/h")
        if point := _position(node):
            named.place(line, name, point)
    for line, edge in _lists(graph, "edge"):
        first, second = _name(line, edge, "source"), _name(line, edge, "target")
        if first in groups or second in groups:
            raise LineError(line, "this edge ends at a group of nodes")
        named.join(line, first, second, _route(edge, sizes[first], sizes[second]))
    if _texts(graph, "directed") not in ([], ["0"]):
        named.merge_directions()
    return named


def _position(node: Element) -> list[str]:
    for paths in (("graphics/x", "graphics/y"), ("x", "y"), ("pos",)):
        if len(point := _texts(node, *paths)) == 2:
            return point
    return []


def _route(edge: Element, first_size: Point, second_size: Point) -> Route | None:
    line = [point for path in _POINTS for point in edge.findall(path)]
    points = points_in(" ".join(" ".join(_position(point)) or "?" for point in line))
    if points is None or _number(edge, "graphics/arcHeight") or _number(edge, "graphics/arcRatio"):
        return Route([], "unknown")
    if not points and not edge.findall("edgeAnchor/*"):
        given = defaultdict[str, str](str)  # networkx writes a list by repeating its key.
        for x in (*edge, *edge.findall("graphics/*")):
            given[x.tag] += " ?" if len(x) else f" {x.text or ''}"
        return route_in({key: text.strip() for key, text in given.items()})
    is_curve = {"bezier", "spline", "quadCurve"}.intersection(_texts(edge, "graphics/type"))
    ports = _port(edge, "Source", first_size), _port(edge, "Target", second_size)
    return Route(points, "curve" if is_curve else "polyline", ports)


def _port(edge: Element, end: str, size: Point) -> Point:
    """yEd measures it from the centre of the node, in halves of its width and height."""
    x, y = _number(edge, f"edgeAnchor/x{end}"), _number(edge, f"edgeAnchor/y{end}")
    return x * size[0] / 2, y * size[1] / 2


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
