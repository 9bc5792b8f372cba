"""GraphML, read with expat: that gives line numbers, and lets us bound depth and entities."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from subcubic.errors import InputError
from subcubic.formats.bends import ROUTE_KEYS, Route, route_in
from subcubic.formats.foreign import xml_refusal
from subcubic.formats.looks import Look, looks, magnification, scaled
from subcubic.formats.named import NamedGraph
from subcubic.formats.nesting import MAX_NESTING, too_deep
from subcubic.formats.source import Entry, LineError, Source, excerpt
from subcubic.graphs.graph import Graph, Point

_PARENTS = {
    "graph": "graphml",
    "key": "graphml",
    "node": "graph",
    "edge": "graph",
    "default": "key",
}
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}


def read(source: Source) -> Iterator[Entry]:
    text = source.document()
    # The text is decoded already, and is passed on as UTF-8 whatever it declares.
    text = re.sub(r"\A(\s*)<\?xml[^>]*\?>", r"\1", text)
    yield source.entry(None, partial(_Reader(source).parse, text), text.encode())


class _Key(NamedTuple):
    domain: str
    name: str


class _Edge(NamedTuple):
    line: int
    ends: list[str]
    directed: bool
    route: Route | None


class _Reader:
    """Only elements in the root's namespace, each in its proper parent, make the graph."""

    def __init__(self, source: Source) -> None:
        self.named = NamedGraph(source)
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.namespace = ""
        # The open elements. One of yEd is a colon and its name, and any other stranger a colon.
        self.path: list[str] = []
        self.keys: dict[str, list[_Key]] = {}
        self.key = _Key("", "")
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self.data: dict[str, str] = {}  # of the node or edge that is open
        self.edges: list[_Edge] = []
        self.directed: bool | None = None  # None before the graph
        self.node = ""
        self.route = Route([])  # of the edge that is open, from yEd's elements
        self.text: list[str] = []

    def parse(self, text: str) -> Graph:
        parser = self.parser
        parser.StartElementHandler = self.start
        parser.EndElementHandler = self.end
        parser.CharacterDataHandler = self.text.append
        parser.EntityDeclHandler = self.refuse_entity
        try:
            parser.Parse(text, True)
        except expat.ExpatError as error:
            raise LineError(
                error.lineno, f"not valid XML: {expat.ErrorString(error.code)}"
            ) from None
        except InputError as error:
            raise LineError(parser.CurrentLineNumber, str(error)) from None
        if self.directed is None:
            raise InputError("the XML has no <graph> element, so it is not GraphML")
        self.add_edges(directed=True)
        self.named.merge_directions()
        self.add_edges(directed=False)
        return self.named.graph()

    def add_edges(self, directed: bool) -> None:
        for line, names, _, route in (edge for edge in self.edges if edge.directed == directed):
            for name in names:
                if name not in self.named.number:
                    raise LineError(line, f"the edge ends at {excerpt(name)}, which is no node")
            self.named.edge(line, *names, route=route)

    def refuse_entity(self, *_: object) -> None:
        raise InputError("the XML declares entities, which are not allowed")

    def start(self, qualified: str, attributes: dict[str, str]) -> None:
        namespace, _, tag = qualified.rpartition(" ")
        if ":NodeLabel" not in self.path:  # yEd puts elements after the text of a label.
            self.text.clear()
        if len(self.path) >= MAX_NESTING:
            raise too_deep()
        if not self.path:
            if tag != "graphml":
                raise xml_refusal(tag)
            self.namespace = namespace
        elif namespace != self.namespace or self.is_within_data():
            if "yworks" in namespace:
                self.start_of_yed(tag, attributes)
            elif tag in ("node", "edge") and not namespace and self.path[-1] == "graph":
                raise InputError(f"<{tag}> is not in the namespace of its <graphml>")
            tag = f":{tag}" if "yworks" in namespace else ":"
        elif self.path[-1] != _PARENTS.get(tag, self.path[-1]):
            nested = "a second or nested <graph>; save one flat graph in each file"
            raise InputError(nested if tag == "graph" else f"<{tag}> within <{self.path[-1]}>")
        else:
            self.start_own(tag, attributes)
        self.path.append(tag)

    def is_within_data(self) -> bool:
        """There an element called `node` or `edge` is no part of the graph."""
        return self.path[-1] in ("data", "default") or ":" in self.path[-1]

    def start_own(self, tag: str, attributes: dict[str, str]) -> None:
        def required(key: str) -> str:
            if key not in attributes:
                raise InputError(f"<{tag}> has no {key}")
            return attributes[key]

        if tag == "key":
            name = attributes.get("attr.name", "").lower() or required("id")
            self.key = _Key(attributes.get("for", "all"), name)
            self.keys.setdefault(required("id"), []).append(self.key)
        elif tag == "data":
            keys = self.keys.get(required("key"), [_Key("all", required("key"))])
            self.key = next((x for x in keys if x.domain in ("all", self.path[-1])), _Key("", ""))
        elif tag == "graph":
            if self.directed is not None:
                raise InputError("a second or nested <graph>; save one flat graph in each file")
            self.directed = attributes.get("edgedefault") == "directed"
        elif tag in ("hyperedge", "locator"):
            raise InputError(f"a <{tag}> cannot be part of a graph that cubaug reads")
        elif tag == "edge":
            directed = _BOOLEANS.get(attributes.get("directed", "").strip(), self.directed)
            ends = [required("source"), required("target")]
            self.edges.append(_Edge(self.parser.CurrentLineNumber, ends, bool(directed), None))
            self.data, self.route = dict(self.defaults["edge"]), Route([])
        elif tag == "node":
            self.node, self.data = required("id"), dict(self.defaults["node"])
            if self.node in self.named.number:
                raise InputError(f"the node {excerpt(self.node)} is declared twice")
            if "yfiles.foldertype" in attributes:
                raise InputError(f"the node {excerpt(self.node)} is a group of yEd; ungroup it")
            self.named.vertex(self.node)

    def start_of_yed(self, tag: str, attributes: dict[str, str]) -> None:
        """yEd gives the top left corner of a node, with the y axis down."""

        def numbers(*keys: str) -> list[float]:
            try:
                return [float(attributes.get(key, 0)) for key in keys]
            except ValueError:
                raise InputError(f"<{tag}> has a value that is no number") from None

        if "edge" not in self.path:
            if "node" in self.path and tag == "Geometry":
                x, y, width, height = numbers("x", "y", "width", "height")
                self.data.update(x=str(x + width / 2), y=str(-y - height / 2))
        elif tag == "Point":
            x, y = numbers("x", "y")
            self.route.points.append((x, -y))
        elif tag == "Path":
            # Of two drawings the later counts, as in networkx: yEd saves its own last.
            self.data.clear()
            sx, sy, tx, ty = numbers("sx", "sy", "tx", "ty")
            self.route = self.route._replace(ports=((sx, -sy), (tx, -ty)))
        elif tag in ("BezierEdge", "QuadCurveEdge", "SplineEdge"):
            self.route = self.route._replace(kind="curve")
        elif tag in ("Arc", "Bend"):
            self.route = self.route._replace(kind="unknown")

    def end(self, _: str) -> None:
        tag = self.path.pop()
        if ":NodeLabel" in self.path:
            return
        text = "".join(self.text).strip()
        if text and tag == ":NodeLabel" and "node" in self.path:
            self.data["label"] = text
        elif text and tag == "data" and self.path[-1] in self.defaults:
            self.data[self.key.name] = text
        elif text and tag == "default" and self.key.name in ("x", "y", *ROUTE_KEYS):
            for domain, defaults in self.defaults.items():
                if self.key.domain in (domain, "all"):
                    defaults[self.key.name] = text
        elif tag == "edge":
            route = route_in(self.data) or (None if self.route == Route([]) else self.route)
            self.edges[-1] = self.edges[-1]._replace(route=route)
        elif tag == "node":
            self.end_node()
        self.text.clear()

    def end_node(self) -> None:
        data, named = self.data, self.named
        label = data.get("label") or data.get("name")
        if label and label != self.node.strip():
            named.labels[named.vertex(self.node)] = label
        if "x" in data and "y" in data:
            point = [data["x"], data["y"]]
        else:
            point = re.findall(r"[^\s,()\[\]!]+", data.get("pos", ""))
        if len(point) >= 2:
            named.place(self.parser.CurrentLineNumber, self.node, *point[:2])
        elif "vertexcoordinates" in data:
            named.try_place(self.node, _wolfram_numbers(data["vertexcoordinates"]))


def _wolfram_numbers(text: str) -> list[str]:
    """Those of List[1.5`*^-3, Rational[1, 2]]. What is no such number is left as it is."""
    text = re.sub(
        r"Rational\[(-?\d{1,18}), *([1-9]\d{0,17})\]", lambda x: str(int(x[1]) / int(x[2])), text
    )
    text = re.sub(r"`+[\d.]*", "", text).replace("*^", "e")
    return re.sub(r"^(?:List\[|\{)|[\]}]$", "", text).split(",")


_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write(graph: Graph) -> bytes:
    """A drawing is written twice: for yEd, and then as it is in `x`, `y` and `bends`."""
    names = graph.text_names()
    for name in filter(_NOT_IN_XML.search, names):
        raise InputError(f"GraphML has no way to write the name {excerpt(name)}; use JSON or GML")
    ids = list(map(quoteattr, names))
    factor = magnification(graph)
    shown, (vertex_looks, edge_looks) = scaled(graph, factor, -factor), looks(graph)
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"'
        ' xmlns:y="http://www.yworks.com/xml/graphml">',
        *_keys(graph),
        '<graph edgedefault="undirected">',
    ]
    for v, look in enumerate(vertex_looks):
        data = {"new_node": "true"} if look.is_new else {}
        if graph.positions and shown.positions:
            x, y = graph.positions[v]
            data |= {"yed_node": _yed_node(shown.positions[v], names[v], look)}
            data |= {"x": str(x), "y": str(y)}
        lines.append(f"<node id={ids[v]}>{_data(data)}</node>")
    for e, ((u, v), look) in enumerate(zip(graph.edges, edge_looks, strict=True)):
        data = {"new_edge": "true"} if look.is_new else {}
        if graph.positions:
            data["yed_edge"] = _yed_edge(shown.polyline(e)[1:-1], look)
        if graph.bends and graph.bends[e]:
            data["bends"] = " ".join(f"{x} {y}" for x, y in graph.polyline(e))
        lines.append(f"<edge source={ids[u]} target={ids[v]}>{_data(data)}</edge>")
    return "\n".join([*lines, "</graph>", "</graphml>", ""]).encode()


def _keys(graph: Graph) -> Iterator[str]:
    for domain in ("node", "edge"):
        if graph.new_from:
            yield (
                f'<key id="new_{domain}" for="{domain}" attr.name="new" attr.type="boolean">'
                "<default>false</default></key>"
            )
        if graph.positions:
            yield f'<key id="yed_{domain}" for="{domain}" yfiles.type="{domain}graphics"/>'
    if graph.positions:
        yield from (f'<key id="{c}" for="node" attr.name="{c}" attr.type="double"/>' for c in "xy")
    if graph.bends:  # as OGDF has them
        yield '<key id="bends" for="edge" attr.name="bends" attr.type="string"/>'


def _data(values: dict[str, str]) -> str:
    return "".join(f'<data key="{key}">{value}</data>' for key, value in values.items())


def _yed_node(centre: Point, name: str, look: Look) -> str:
    size = look.diameter
    left, top = (c - size / 2 for c in centre)
    text = escape(name, {"\r": "&#13;"})
    label = "" if look.is_new else f"<y:NodeLabel>{text}</y:NodeLabel>"
    return (
        f'<y:ShapeNode><y:Geometry x="{left}" y="{top}" width="{size}" height="{size}"/>'
        f'<y:Fill color="{look.fill}"/><y:BorderStyle color="{look.color}"/>{label}'
        '<y:Shape type="ellipse"/></y:ShapeNode>'
    )


def _yed_edge(bends: list[Point], look: Look) -> str:
    points = "".join(f'<y:Point x="{x}" y="{y}"/>' for x, y in bends)
    return (
        f'<y:PolyLineEdge><y:Path sx="0" sy="0" tx="0" ty="0">{points}</y:Path>'
        f'<y:LineStyle color="{look.color}" type="line" width="1.0"/>'
        '<y:Arrows source="none" target="none"/></y:PolyLineEdge>'
    )
