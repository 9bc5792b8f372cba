"""Graphviz's DOT language.

pydot would leave quoting, ports, `strict` and edges between subgraphs to its caller, and those
are most of this parser.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from subcubic.errors import InputError
from subcubic.formats.bends import route_in
from subcubic.formats.looks import NEW, looks, magnification, scaled, unmagnified
from subcubic.formats.named import NamedGraph
from subcubic.formats.nesting import MAX_NESTING, too_deep
from subcubic.formats.source import NOT_IN_TEXT, Entry, LineError, Source, excerpt
from subcubic.graphs.graph import MAX_VERTICES, Graph, Point, check_size

_TOKEN = re.compile(
    r"""(?P<skip>\s+|//[^\n]*|/\*.*?\*/|\#[^\n]*)
      | (?P<mark>--|->|[{}\[\];,:=+])
      | (?P<word>[^\W\d][\w\x80-\U0010ffff]*|[\x80-\U0010ffff][\w\x80-\U0010ffff]*
               |-?(?:\.\d+|\d+(?:\.\d*)?)(?![\w.]))
      | "(?P<string>(?:[^"\\]++|\\.)*+)"
      | (?P<html><)""",
    re.VERBOSE | re.DOTALL,
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")


class _Token(NamedTuple):
    kind: str  # "name", "end", or the mark or keyword itself
    text: str
    line: int
    start: int


def read(source: Source) -> Iterator[Entry]:
    text = source.document()
    if len(text) > 4 * MAX_VERTICES and text.count("}\n") < 2:  # Counting is quicker than parsing.
        words = re.finditer(r'\[[^\]]*\]|"([^"]*)"|([\w.]+)', text)
        names = {word[1] or word[2] for word in words}
        check_size(len(names) - len(_KEYWORDS), text.count("--") + text.count("->"))
    parser = _Parser(source, text)
    while parser.next.kind != "end":
        first = parser.next
        graph = parser.graph()
        raw = text[first.start : parser.next.start].encode()
        if isinstance(graph, InputError):
            yield source.failure(first.line, graph)
        else:
            yield Entry(source.place(first.line), graph, raw)


def _tokens(text: str) -> Iterator[_Token]:
    position, line = 0, 1
    while position < len(text):
        match = _TOKEN.match(text, position)
        if match is None:
            raise LineError(line, f"not valid DOT at {excerpt(text[position : position + 41])}")
        end = _end_of_html(text, position, line) if match["html"] else match.end()
        if match["html"]:
            yield _Token("name", text[position + 1 : end - 1], line, position)
        elif match["string"] is not None:
            yield _Token("name", _unescape(match["string"]), line, position)
        elif not match["skip"]:
            word = match[0].lower()
            kind = word if match["mark"] or word in _KEYWORDS else "name"
            yield _Token(kind, match[0], line, position)
        line += text.count("\n", position, end)
        position = end
    while True:
        yield _Token("end", "the end of the file", max(line - 1, 1), position)


def _unescape(text: str) -> str:
    """Only a quote and a line end can be escaped. Two backslashes stay two."""
    return re.sub(r'(\\\\)|\\(")|\\\n', lambda match: match[1] or match[2] or "", text)


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for match in re.compile("[<>]").finditer(text, start):
        depth += 1 if match[0] == "<" else -1
        if depth == 0:
            return match.end()
    raise LineError(line, "not valid DOT: a '<' is never closed")


@dataclass(slots=True)
class _Scope:
    """The graph or a subgraph. The name of a subgraph means something only within its parent."""

    positions: dict[str, str]  # the default `pos` for a "node" and for an "edge"
    members: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)


class _Parser:
    def __init__(self, source: Source, text: str) -> None:
        self.source = source
        self.tokens = _tokens(text)
        self.next = next(self.tokens)
        self.strict = self.directed = False
        self.reset()

    def reset(self) -> None:
        self.named = NamedGraph()
        # Edges are made at the end, so that a few bytes past the limit cost no time.
        self.edges: list[tuple[int, tuple[str, ...], tuple[str, ...], str | None, str]] = []
        self.size = 0
        self.known: dict[tuple[str | None, ...], int] = {}  # the edges that cannot come twice
        self.settings: dict[str, str] = {}  # the attributes of the graph

    def accept(self, *kinds: str) -> _Token | None:
        if self.next.kind not in kinds:
            return None
        token, self.next = self.next, next(self.tokens)
        return token

    def expect(self, *kinds: str) -> _Token:
        if token := self.accept(*kinds):
            return token
        wanted = " or ".join("a name" if kind == "name" else f"'{kind}'" for kind in kinds)
        found = self.next
        raise LineError(found.line, f"not valid DOT: expected {wanted}, not {excerpt(found.text)}")

    def name(self) -> str:
        parts = [self.expect("name").text]
        while self.accept("+"):
            parts.append(self.expect("name").text)
        return "".join(parts)

    def graph(self) -> Graph | InputError:
        self.reset()
        self.strict = bool(self.accept("strict"))
        self.directed = self.expect("graph", "digraph").kind == "digraph"
        self.accept("name")
        self.statements(_Scope({}), 1)
        self.accept(";")
        try:  # After a loop, the graphs that follow can still be read.
            for line, tails, heads, key, way in self.edges:
                for first, second in product(tails, heads):
                    self.edge(line, first, second, key, way)
            if self.directed:
                self.named.merge_directions()
        except InputError as error:
            return error
        return unmagnified(self.named.graph(self.source), self.settings.get("magnification", ""))

    def statements(self, scope: _Scope, depth: int) -> None:
        if depth > MAX_NESTING:
            raise LineError(self.next.line, str(too_deep()))
        self.expect("{")
        while not self.accept("}"):
            if kind := self.accept("graph", "node", "edge"):
                given = self.attributes()
                if kind.kind == "graph":
                    self.settings |= given
                elif "pos" in given:
                    scope.positions[kind.kind] = given["pos"]
            elif not self.accept(";"):
                self.statement(scope, depth)

    def statement(self, scope: _Scope, depth: int) -> None:
        line, is_node = self.next.line, self.next.kind == "name"
        groups = [self.endpoints(scope, depth)]
        while arrow := self.accept("--", "->"):
            if (arrow.kind == "->") != self.directed:
                kind = "digraph" if self.directed else "graph"
                raise LineError(arrow.line, f"not valid DOT: '{arrow.kind}' in a {kind}")
            groups.append(self.endpoints(scope, depth))
        given = self.attributes()
        way = given.get("pos", scope.positions.get("edge", ""))
        # As in Graphviz, a subgraph stands for all that it holds at the end of the statement.
        for tails, heads in pairwise(groups):
            self.size += len(tails) * len(heads)
            check_size(0, self.size)
            if tails and heads:
                self.edges.append((line, tuple(tails), tuple(heads), given.get("key"), way))
        if is_node and len(groups) == 1 and given.get("pos"):
            for name in groups[0]:
                self.place(line, name, given["pos"])

    def place(self, line: int, name: str, position: str) -> None:
        x, _, rest = position.rstrip("!").partition(",")
        y, _, _z = rest.partition(",")
        self.named.place(line, name, x, y)

    def edge(self, line: int, first: str, second: str, key: str | None, way: str) -> None:
        ends = (first, second) if self.directed and not self.strict else sorted((first, second))
        identity = *ends, None if self.strict else key
        route = route_in({"pos": way}) if way else None
        if identity in self.known:
            if route is not None:
                e = self.known[identity]
                if self.named.ends[2 * e] != self.named.number[first]:
                    route = route._replace(points=route.points[::-1])
                self.named.routes[e] = route
            return
        self.named.edge(line, first, second, route=route)
        if self.strict or key is not None:
            self.known[identity] = len(self.named.lines) - 1

    def endpoints(self, scope: _Scope, depth: int) -> Collection[str]:
        """The vertices of a subgraph or of a list of nodes; none for a statement `key = value`."""
        if self.next.kind in ("subgraph", "{"):
            title = self.accept("name") if self.accept("subgraph") else None
            inner = _Scope(dict(scope.positions))
            inner = scope.subgraphs.setdefault(title.text, inner) if title else inner
            self.statements(inner, depth + 1)
            scope.members.update(inner.members)
            return inner.members
        found: list[str] = []
        while not found or self.accept(","):
            line, name = self.next.line, self.name()
            if not found and self.accept("="):
                self.name()
                break
            while self.accept(":"):
                self.name()
            if name not in self.named.number and scope.positions.get("node"):
                self.place(line, name, scope.positions["node"])
            self.named.vertex(name)
            scope.members[name] = None
            found.append(name)
        return found

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                found[key] = self.name() if self.accept("=") else "true"
                self.accept(",", ";")
        return found


def _quoted(name: str) -> str:
    is_text = not NOT_IN_TEXT.search(name)
    if is_text and not re.search(r'(?<!\\)(?:\\\\)*\\(?:["\n]|\Z)', name):
        return '"' + name.replace('"', '\\"') + '"'
    if "<" in name or ">" in name or not is_text:
        raise InputError(f"DOT has no way to write the name {excerpt(name)}; use JSON or GML")
    return f"<{name}>"  # Within quotes, its backslash would escape what follows.


def _spline(polyline: list[Point]) -> str:
    """DOT has only cubic curves. One is a segment if its control points lie on its ends."""
    points = [polyline[0], *(point for a, b in pairwise(polyline) for point in (a, b, b))]
    return " ".join(f"{x},{y}" for x, y in points)


def write(graph: Graph) -> bytes:
    names, factor = list(map(_quoted, graph.text_names())), magnification(graph)
    shown, (vertex_looks, edge_looks) = scaled(graph, factor, factor), looks(graph)
    lines = ["graph {"]
    if graph.positions:
        # The layout nop2 is `neato -n2`. A plain `neato -n` would straighten the edges.
        lines.append(f'  graph [layout=nop2, magnification="{factor}", outputorder=edgesfirst];')
        lines.append("  node [width=0.25, height=0.25, margin=0, fontsize=10];")
        lines.append("  node [style=filled, fillcolor=white];")
    new = f'new=true, color="{NEW.color}"'
    for v, look in enumerate(vertex_looks):
        given = [new, f'fillcolor="{look.fill}", shape=point, width=0.08'] if look.is_new else []
        if shown.positions:
            given.append('pos="{},{}!"'.format(*shown.positions[v]))
        lines.append(_statement(names[v], given))
    for e, ((u, v), look) in enumerate(zip(graph.edges, edge_looks, strict=True)):
        given = [new] if look.is_new else []
        if graph.bends and graph.bends[e]:
            given.append(f'pos="{_spline(shown.polyline(e))}"')
        lines.append(_statement(f"{names[u]} -- {names[v]}", given))
    return "\n".join([*lines, "}", ""]).encode()


def _statement(subject: str, attributes: list[str]) -> str:
    return f"  {subject} [{', '.join(attributes)}];" if attributes else f"  {subject};"
