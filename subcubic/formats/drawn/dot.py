"""Graphviz's DOT language.

pydot would leave quoting, ports, `strict` and edges between subgraphs to its caller, and those
are most of this parser.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

from subcubic.errors import InputError
from subcubic.formats.bends import route_in
from subcubic.formats.drawn.looks import NEW, looks, magnification, scaled, unmagnified
from subcubic.formats.named import NamedGraph
from subcubic.formats.source import NOT_IN_TEXT, Entry, LineError, Source, check_depth, excerpt
from subcubic.graphs.graph import MAX_VERTICES, Graph, Point, check_size

_TOKEN = re.compile(
    r"""(?P<skip>\s+|//[^\n]*|/\*.*?\*/|\#[^\n]*|```\w*)  # The last is a fence of Markdown.
      | (?P<mark>--|->|[{}\[\];,:=+])
      | (?P<word>[^\W\d][\w\x80-\U0010ffff]*|[\x80-\U0010ffff][\w\x80-\U0010ffff]*
               |-?(?:\.\d+|\d+(?:\.\d*)?)(?![\w.]))
      | "(?P<string>(?:[^"\\]++|\\.)*+)"
      | <(?P<html>(?:[^<>]++|<(?:[^<>]++|<[^<>]*+>)*+>)*+)>
      | (?P<other>.)""",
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
    tokens = _tokens(text)
    first = next(tokens)
    while first.kind != "end":
        parser = _Parser(first, tokens)
        raw = text[first.start : parser.next.start]
        yield source.entry(first.line, partial(parser.graph, source), raw)
        first = parser.next


def _tokens(text: str) -> Iterator[_Token]:
    line = 1
    for match in _TOKEN.finditer(text):
        start, word = match.start(), match[0].lower()
        if match["other"]:
            raise LineError(line, f"not valid DOT at {excerpt(text[start : start + 41])}")
        if match["string"] is not None:
            yield _Token("name", _unescape(match["string"]), line, start)
        elif match["html"] is not None:
            yield _Token("name", match["html"], line, start)
        elif not match["skip"]:
            kind = word if match["mark"] or word in _KEYWORDS else "name"
            yield _Token(kind, match[0], line, start)
        line += word.count("\n")
    yield _Token("end", "the end of the file", max(line - 1, 1), len(text))


def _unescape(text: str) -> str:
    """Only a quote and a line end can be escaped. Two backslashes stay two."""
    return re.sub(r'(\\\\)|\\(")|\\\n', lambda match: match[1] or match[2] or "", text)


@dataclass(slots=True)
class _Scope:
    """The graph or a subgraph. The name of a subgraph means something only within its parent."""

    positions: dict[str, str]  # the default `pos` for a "node" and for an "edge"
    members: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)


class _Parser:
    """Takes the tokens of one graph. `next` is then the first token after it."""

    def __init__(self, first: _Token, tokens: Iterator[_Token]) -> None:
        self.next, self.tokens, self.named = first, tokens, NamedGraph()
        # Edges are made at the end, so that a few bytes past the limit cost no time.
        self.edges: list[tuple[int, tuple[str, ...], tuple[str, ...], str | None, str]] = []
        self.size = 0
        self.settings: dict[str, str] = {}  # the attributes of the graph
        self.strict = bool(self.accept("strict"))
        self.directed = self.expect("graph", "digraph").kind == "digraph"
        self.accept("name")
        self.statements(_Scope({}), 1)
        self.accept(";")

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

    def statements(self, scope: _Scope, depth: int) -> None:
        check_depth(depth)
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
        key = None if self.strict else given.get("key")
        # As in Graphviz, a subgraph stands for all that it holds at the end of the statement.
        for tails, heads in pairwise(groups):
            self.size += len(tails) * len(heads)
            check_size(0, self.size)
            if tails and heads:
                self.edges.append((line, tuple(tails), tuple(heads), key, way))
        if is_node and len(groups) == 1 and given.get("pos"):
            for name in groups[0]:
                self.place(line, name, given["pos"])

    def place(self, line: int, name: str, position: str) -> None:
        self.named.place(line, name, position.rstrip("!").split(",")[:2])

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

    def graph(self, source: Source) -> Graph:
        named = self.named
        known: dict[tuple[str | None, ...], int] = {}  # the edges that cannot come twice
        for line, tails, heads, key, way in self.edges:
            route = route_in({"pos": way}) if way else None
            for first, second in product(tails, heads):
                ends = [first, second]
                identity = *(ends if self.directed and not self.strict else sorted(ends)), key
                if (e := known.get(identity)) is None:
                    if self.strict or key is not None:
                        known[identity] = len(named.lines)
                    named.edge(line, first, second, route)
                elif route:
                    step = 1 if named.ends[2 * e] == named.number[first] else -1
                    named.routes[e] = route._replace(points=route.points[::step])
        if self.directed:
            named.merge_directions()
        return unmagnified(named.graph(source), self.settings.get("magnification", ""))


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
