"""GraphML. Only elements in the root's namespace, each in its proper parent, make the graph."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat
from xml.sax.saxutils import quoteattr

from subcubic.errors import InputError
from subcubic.formats.bends import Route, route_in
from subcubic.formats.drawn import yworks
from subcubic.formats.drawn.looks import looks, magnification, scaled
from subcubic.formats.foreign import refuse_by_keys
from subcubic.formats.named import NamedGraph
from subcubic.formats.source import Entry, LineError, Source, as_bytes, check_depth, excerpt
from subcubic.graphs.graph import Graph, Point, check_size

_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_LINE = " line"  # an attribute that we give each element, and that no XML can have


def read(source: Source) -> Iterator[Entry]:
    text = source.remainder()
    try:  # Only what is not yet text is left to its declaration.
        text = re.sub(r"\A(\s*)<\?xml[^>]*\?>", r"\1", source.checked(1, text))
    except LineError:
        if not re.match(r"<\?xml[^>]*encoding=.(?!(?i:utf))", text):
            raise
    check_size(text.count("<node "), text.count("<edge "))
    source.check_length(30 * (text.count("<") - text.count("</")))  # for the memory of the tree
    yield source.entry(None, lambda: _Reader(_tree(text)).read().graph(source), text)


def _tree(text: str) -> Element:
    """By expat itself, which gives line numbers and lets us bound depth and entities."""
    builder, parser = TreeBuilder(), expat.ParserCreate(namespace_separator="}")
    path: list[str] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        path.append(tag)
        check_depth(len(path))
        builder.start(tag, attributes | {_LINE: str(parser.CurrentLineNumber)})

    def refuse_entity(*_: object) -> None:
        raise InputError("the XML declares entities, which are not allowed")

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: builder.end(path.pop())
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(as_bytes(text), True)
    except expat.ExpatError as error:
        raise LineError(error.lineno, f"not valid XML: {expat.ErrorString(error.code)}") from None
    except InputError:
        raise
    except (LookupError, ValueError):
        raise InputError("the XML declares a code page that needs --encoding") from None
    return builder.close()


def _line(element: Element) -> int:
    return int(element.attrib[_LINE])


def _required(element: Element, key: str) -> str:
    if key not in element.attrib:
        raise LineError(_line(element), f"<{yworks.tag_of(element)}> has no {key}")
    return element.attrib[key]


class _Reader:
    def __init__(self, root: Element) -> None:
        if (tag := yworks.tag_of(root)) != "graphml":
            refuse_by_keys([f"<{tag}>"])
            raise InputError(f"the root of this XML is <{tag[:40]}>, so it is not GraphML")
        self.root, self.named = root, NamedGraph()
        self.prefix = root.tag.removesuffix("graphml")
        self.keys: dict[str, dict[str, str]] = {"node": {}, "edge": {}}  # their names, by id
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self.ports: dict[tuple[str, str | None], Point] = {}  # by node and name

    def children(self, parent: Element, *tags: str) -> list[Element]:
        own = [self.prefix + tag for tag in tags]
        return [child for child in parent if child.tag in own]

    def read(self) -> NamedGraph:
        for key in self.children(self.root, "key"):
            name = key.get("attr.name", "").lower() or _required(key, "id")
            for domain in self.keys:
                is_meant = key.get("for", "all") in (domain, "all")
                if is_meant or key.get("id") not in self.keys[domain]:
                    self.keys[domain][_required(key, "id")] = name if is_meant else ""
                for default in self.children(key, "default") if is_meant else ():
                    self.defaults[domain][name] = (default.text or "").strip()
        if any(map(yworks.has_curves, self.children(self.root, "key", "data"))):
            self.named.drawing_problem = "the edges share a curved style, which is not followed"
        graph = self.only_graph()
        for node in self.children(graph, "node"):
            self.add_node(node)
        edges, is_directed = self.children(graph, "edge"), graph.get("edgedefault") == "directed"
        for directed in (True, False):
            for edge in edges:
                if _BOOLEANS.get(edge.get("directed", "").strip(), is_directed) == directed:
                    self.add_edge(edge)
            if directed:
                self.named.merge_directions()
        return self.named

    def only_graph(self) -> Element:
        if not (graphs := self.children(self.root, "graph")):
            raise InputError("the XML has no <graph> element, so it is not GraphML")
        strays = graphs[1:] + self.children(self.root, "node", "edge")
        strays += self.children(graphs[0], "graph", "hyperedge", "locator")
        strays += [x for x in graphs[0] if self.prefix and x.tag in ("node", "edge")]
        for element in self.children(graphs[0], "node", "edge"):
            strays += self.children(element, "graph", "node", "edge", "locator")
        for stray in strays:
            cause = f"this <{yworks.tag_of(stray)}> is nested or out of place; save one flat graph"
            raise LineError(_line(stray), cause)
        return graphs[0]

    def data(self, element: Element, domain: str) -> Iterator[tuple[str, Element]]:
        for data in self.children(element, "data"):
            yield self.keys[domain].get(key := _required(data, "key"), key), data

    def add_node(self, node: Element) -> None:
        named, name, size = self.named, _required(node, "id"), (0.0, 0.0)
        if "yfiles.foldertype" in node.attrib:
            raise LineError(_line(node), f"the node {excerpt(name)} is a group of yEd; ungroup it")
        # Of two drawings the later counts, as in networkx: yEd saves its own last.
        given = {key: x for key, x in self.defaults["node"].items() if key in ("x", "y")}
        for key, data in self.data(node, "node"):
            if box := yworks.box(data):
                (x, y), size = box
                given.update(x=str(x), y=str(y))
            if label := yworks.label(data):
                given["label"] = label
            elif text := (data.text or "").strip():
                given[key] = text
        label = given.get("label") or given.get("name", "")
        named.declare(_line(node), name, name if label in ("", name.strip()) else label)
        for port in self.children(node, "port"):
            self.ports[name, port.get("name")] = yworks.port(port, size)
        point = [given[c] for c in "xy" if c in given]
        point = point if len(point) == 2 else re.findall(r"[^\s,()\[\]!]+", given.get("pos", ""))
        if len(point) >= 2:
            named.place(_line(node), name, point[:2])
        elif "vertexcoordinates" in given:
            named.place(0, name, _wolfram_numbers(given["vertexcoordinates"]), is_meant=False)

    def add_edge(self, edge: Element) -> None:
        first, second = (_required(edge, key) for key in ("source", "target"))
        given = dict(self.defaults["edge"])
        for key, data in self.data(edge, "edge"):
            if any(yworks.elements(data)):
                given.clear()
            else:
                given[key] = "?" if len(data) else (data.text or "").strip()
        route = route_in(given) or yworks.route(edge)
        start = self.ports.get((first, edge.get("sourceport")), route.ports[0])
        end = self.ports.get((second, edge.get("targetport")), route.ports[1])
        route = route._replace(ports=(start, end))
        self.named.join(_line(edge), first, second, None if route == Route([]) else route)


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
            data |= {"yed_node": yworks.shape_node(shown.positions[v], names[v], look)}
            data |= {"x": str(x), "y": str(y)}
        lines.append(f"<node id={ids[v]}>{_data(data)}</node>")
    for e, ((u, v), look) in enumerate(zip(graph.edges, edge_looks, strict=True)):
        data = {"new_edge": "true"} if look.is_new else {}
        if graph.positions:
            data["yed_edge"] = yworks.polyline_edge(shown.polyline(e)[1:-1], look)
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
