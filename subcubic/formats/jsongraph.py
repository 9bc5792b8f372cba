"""A graph in JSON (docs/formats.md)."""

from collections.abc import Iterator
from functools import partial
from math import isfinite
from typing import Any

from subcubic.embedding.corners import check_corners
from subcubic.embedding.rotations import check_embedding
from subcubic.errors import InputError
from subcubic.formats.foreign import refuse_by_keys
from subcubic.formats.jsontext import Object, dumps, field, numbers, read_objects, rows, shown
from subcubic.formats.nodelink import graph_from_node_link
from subcubic.formats.source import Entry, Source
from subcubic.graphs.graph import Corner, Graph, Point, check_size, reject_loops

FORMAT = 2


def format_of(graph: Graph) -> int:
    """Only closed corners need format 2, lest an older reader answer another question."""
    return 2 if graph.closed else 1


def read(source: Source) -> Iterator[Entry]:
    for line, value, raw in read_objects(source):
        if isinstance(value, InputError):
            yield source.failure(line, value)
        else:
            yield source.entry(line, partial(any_graph, source, value), raw)


def any_graph(source: Source, value: Object) -> Graph:
    """One in our form, that of an answer record, or one in networkx's form."""
    if "n" not in value and "verdict" not in value:
        refuse_by_keys(value)
    if "n" not in value and "nodes" in value:
        return graph_from_node_link(source, value)
    check_version(value, FORMAT)
    is_record = "verdict" in value and "n" not in value
    graph = graph_from_object(field(value, "graph", dict) if is_record else value)
    check_format(graph, value.get("format", FORMAT))
    return graph


def check_format(graph: Graph, stated: object) -> None:
    if graph.closed and stated == 1:
        raise InputError(
            '"closed" needs "format": 2, since a reader of format 1 would pass over it'
        )


def check_version(value: Object, newest: int) -> None:
    version = value.get("format")
    if type(version) is int and not 1 <= version <= newest:
        raise InputError(
            f"this is format {version}, and this cubaug reads up to format {newest}; upgrade it"
        )


def graph_from_object(value: Object) -> Graph:
    """A graph that is fit to be asked about."""
    check_size(field(value, "n", int))
    graph = unchecked_graph(value)
    check_size(graph.n, graph.m)
    numbers("edges", graph.ends, graph.n)
    reject_loops(graph)
    if graph.rotation is not None:
        _one_for_each_vertex("rotation", graph.rotation, graph.n)
        numbers("shared_faces", [v for group in graph.shared_faces for v, _ in group], graph.n)
        check_embedding(graph)
    elif graph.shared_faces:
        raise InputError('"shared_faces" needs a "rotation"')
    if graph.closed and graph.rotation is None and graph.positions is None:
        raise InputError('"closed" needs a "rotation" or "positions"')
    check_corners(graph, graph.closed, '"closed"')
    return graph


def unchecked_graph(value: Object) -> Graph:
    """A graph whose fields have the right types. Whether they fit together is left open."""
    n = field(value, "n", int)
    if n < 0:
        raise InputError(f'"n" must not be negative, but it is {n}')
    graph = Graph(n, numbers("edges", rows("edges", field(value, "edges", list), 2)))
    if (rotation := field(value, "rotation", list, None)) is not None:
        numbers("rotation", rows("rotation", rotation))
        graph.rotation = rotation
    groups = field(value, "shared_faces", list, [])
    rows("shared_faces", groups)
    graph.shared_faces = [corners("shared_faces", group) for group in groups]
    graph.closed = corners("closed", field(value, "closed", list, [])) or ()
    if (labels := field(value, "labels", list, None)) is not None:
        graph.labels = _labels(labels, n)
    if (positions := field(value, "positions", list, None)) is not None:
        _one_for_each_vertex("positions", positions, n)
        graph.positions = _points("positions", positions)
    if (bends := field(value, "bends", list, None)) is not None:
        if len(bends) != graph.m:
            raise InputError(f'"bends" has {len(bends)} entries for {graph.m} edges')
        if rows("bends", bends):
            if positions is None:
                raise InputError('"bends" needs "positions"')
            graph.bends = [_points("bends", points) for points in bends]
    return graph


def _points(key: str, points: list[Any]) -> list[Point]:
    for c in rows(key, points, 2):
        if not (type(c) is int or (type(c) is float and isfinite(c))) or abs(c) > 1e300:
            raise InputError(f'"{key}" has {shown(c)} where a finite number must stand')
    return [(x, y) for x, y in points]


def corners(key: str, pairs: list[Any]) -> list[Corner]:
    rows(key, pairs, 2)
    numbers(key, [v for v, _ in pairs] + [e for _, e in pairs if e is not None])
    return [(v, e) for v, e in pairs]


def _labels(labels: list[Any], n: int) -> list[Any]:
    _one_for_each_vertex("labels", labels, n)
    seen = set()
    for label in labels:
        if not isinstance(label, str | int | float) or label != label:
            raise InputError(f'"labels" has {shown(label)} where a string or number must stand')
        if label in seen:
            raise InputError(f'"labels" has {shown(label)} twice')
        seen.add(label)
    return labels


def _one_for_each_vertex(key: str, values: Any, n: int) -> None:
    if len(values) != n:
        raise InputError(f'"{key}" has {len(values)} entries for {n} vertices')


def graph_to_object(graph: Graph) -> Object:
    value: Object = {"n": graph.n, "edges": graph.edges}
    if graph.labels is not None:
        plain = set(map(type, graph.labels)) <= {str, int}
        value["labels"] = list(graph.labels) if plain else graph.text_names()
    if graph.rotation is not None:
        value["rotation"] = graph.rotation
    if graph.shared_faces:
        value["shared_faces"] = graph.shared_faces
    if graph.closed:
        value["closed"] = graph.closed
    if graph.positions is not None:
        value["positions"] = graph.positions
    if graph.bends is not None:
        value["bends"] = graph.bends
    return value


def write(graph: Graph) -> bytes:
    return dumps({"format": format_of(graph), **graph_to_object(graph)}).encode() + b"\n"
