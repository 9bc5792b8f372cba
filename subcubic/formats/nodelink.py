"""The node-link JSON of networkx, D3, the Graph Drawing Contest and the GD Collection."""

import json
from typing import Any

from subcubic.errors import InputError
from subcubic.formats.bends import Route, route_in
from subcubic.formats.jsontext import Object, field, shown
from subcubic.formats.named import NamedGraph
from subcubic.formats.source import Source
from subcubic.graphs.graph import Graph

_NO_SHAPE = ("source", "target", "key")  # though a name may be a list of pairs


def graph_from_node_link(source: Source, value: Object) -> Graph:
    keys = [key for key in ("edges", "links") if key in value]
    if len(keys) != 1:
        raise InputError(
            'JSON with "nodes" needs "edges" or "links", as node_link_data of networkx writes'
        )
    named = NamedGraph()
    for i, node in enumerate(_objects(value, "nodes")):
        name = json.dumps(given := node.get("id", i))
        named.declare(0, name, str(tuple(given) if isinstance(given, list) else given))
        if (point := _position(node)) is not None:
            named.place(0, name, point, is_meant=False)
    directed, simple = field(value, "directed", bool, False), value.get("multigraph") is False
    seen = set()
    for edge in _objects(value, keys[0]):
        ends = json.dumps(edge.get("source")), json.dumps(edge.get("target"))
        # networkx takes an edge that comes again, with the same key, for the same edge.
        identity = *(ends if directed else sorted(ends)), simple or json.dumps(edge.get("key"))
        if identity not in seen or not (simple or "key" in edge):
            seen.add(identity)
            named.join(0, *ends, _route(edge) if named.positions else None)
    if directed:
        named.merge_directions()
    return named.graph(source)


def _route(edge: Object) -> Route | None:
    nested = [edge[key] for key in ("data", "attributes") if type(edge.get(key)) is dict]
    given = {key: x for part in (*nested, edge) for key, x in part.items() if key not in _NO_SHAPE}
    return route_in(given)


def _position(node: Object) -> list[Any] | None:
    """As networkx and Graphviz have it, or D3, or Cytoscape."""
    given = node.get("pos", node.get("position", node))
    if isinstance(given, dict):
        return [given["x"], given["y"]] if "x" in given and "y" in given else None
    if isinstance(given, str):
        return list(given.strip("()[]!").split(","))
    return given if isinstance(given, list) else None


def _objects(value: Object, key: str) -> list[Object]:
    entries: list[Any] = field(value, key, list)
    for entry in entries:
        if not isinstance(entry, dict):
            raise InputError(f'"{key}" has {shown(entry)} where an object must stand')
    return entries
