"""Drawings with bent edges."""

import json
import random
from dataclasses import replace
from itertools import combinations

import pytest
from helpers import DATA, cli, error_in

import cubaug
from cubaug import Graph, InputError
from subcubic.embedding.geometry import embed_drawing, faithful_drawing
from subcubic.embedding.rotations import Walks, check_embedding, same_rotation, subgraph
from subcubic.embedding.variants import smoothed

STORED = DATA / "stored" / "bends"


def random_drawing(rng, n=14, tries=22):
    """A plane drawing with straight edges, on a grid that is full of degenerate cases."""
    points = rng.sample([(x, y) for x in range(9) for y in range(9)], n)
    graph = Graph(n, [], positions=points)
    for edge in rng.sample(list(combinations(range(n - 3), 2)), tries):
        larger = replace(graph, ends=graph.ends + rng.sample(edge, 2))
        if max(larger.degrees()) <= 3 and faithful_drawing(larger):
            graph = larger
    return graph


def with_vertex_as_bend(drawing, plane, v):
    """The drawing and its embedding, each in its own way without the vertex v of degree 2."""
    shorter = smoothed(plane, v)
    if shorter is None:
        return drawing, plane
    kept, dropped = (h for h, w in enumerate(drawing.ends) if w == v)
    ways = [drawing.polyline(e) for e in range(drawing.m)]
    onwards = ways[dropped // 2][:: -1 if dropped % 2 else 1]
    way = ways[kept // 2]
    ways[kept // 2] = way + onwards[1:] if kept % 2 else onwards[:0:-1] + way
    del ways[dropped // 2]
    positions = [p for w, p in enumerate(drawing.positions) if w != v]
    bent = Graph(shorter.n, shorter.ends, positions=positions, bends=[w[1:-1] for w in ways])
    return bent, shorter


def faces(graph):
    walks = Walks(graph)
    return {frozenset(map(walks.of, group)) for group in graph.shared_faces}


def test_a_bend_is_as_a_vertex_of_degree_two():
    doubled = 0
    for seed in range(200):
        drawing = random_drawing(random.Random(seed))
        # A last, lone vertex marks the outer face.
        drawing = replace(drawing, n=drawing.n + 1, positions=[*drawing.positions, (20, 20)])
        plane, _ = embed_drawing(drawing)
        for v in reversed(range(drawing.n)):
            drawing, plane = with_vertex_as_bend(drawing, plane, v)
        drawn, outer = embed_drawing(drawing)
        check_embedding(drawn)
        assert same_rotation(drawn, plane) and faces(drawn) == faces(plane)
        walks = Walks(drawn)
        assert any({walks.of(outer), walks.of((drawn.n - 1, None))} <= f for f in faces(drawn))
        doubled += not drawn.is_simple()
    assert doubled > 20


def lens(*islands):
    return {
        "n": 2 + len(islands),
        "edges": [[0, 1], [1, 0]],
        "positions": [[0, 0], [6, 0], *islands],
        "bends": [[[2, 2], [4, 2]], [[4, -2], [2, -2]]],
    }


def test_a_double_edge_parts_the_plane():
    assert cubaug.augment(lens([2, 1], [4, -1]), fixed=True)
    assert not cubaug.augment(lens([2, 1], [4, -3]), fixed=True)


def test_a_repeated_point_is_no_bend():
    given = lens([2, 1]) | {"bends": [[[0, 0], [3, 2], [3, 2], [6, 0]], []]}
    assert cubaug.augment(given, fixed=True).graph.polyline(0) == [(0, 0), (3, 2), (6, 0)]


@pytest.mark.parametrize(
    ("bends", "complaint"),
    [
        ([[[2, 2], [4, -2]], []], "the edges 0-1 and 1-0 cross|the edges 1-0 and 0-1 cross"),
        ([[[4, 2], [4, 3], [2, 3], [5, 1]], []], "the edge 0-1 crosses itself"),
        ([[[1, 3], [1, 5], [1, 4]], []], "overlaps itself|lies on the edge 0-1"),
        ([[[1, 1], [3, 0], [5, 1]], []], "a bend of the edge 0-1 lies on the edge 1-0"),
        ([[[9, 9]], []], "vertex 2 and a bend of the edge 0-1 have the same position"),
        ([[[3, 3]], [[3, 3]]], "a bend of the edge 0-1 and a bend of the edge 1-0 have the same"),
        ([[[10, 10]], []], "vertex 2 lies on the edge 0-1"),
        ([[], []], "or bend one of them"),
    ],
)
def test_a_drawing_that_is_not_plane(bends, complaint):
    with pytest.raises(InputError, match=complaint):
        cubaug.augment(lens([9, 9]) | {"bends": bends}, fixed=True)


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"bends": [[]]}, '"bends" has 1 entries for 2 edges'),
        ({"bends": [[1, 2], []]}, '"bends" has 1 where a list of 2 must stand'),
        ({"bends": [None, []]}, '"bends" has null where a list must stand'),
        ({"bends": [[[1, "2"]], []]}, "where a finite number must stand"),
        ({"positions": None}, '"bends" needs "positions"'),
    ],
)
def test_bad_bends_in_json(change, complaint):
    assert complaint in error_in(json.dumps(lens() | change))


def test_a_part_keeps_the_bends_of_its_edges():
    graph = cubaug.augment(lens([2, 1]), fixed=True).graph
    assert subgraph(graph, [1, 0], [1]).polyline(0) == [(6, 0), (4, -2), (2, -2), (0, 0)]
    assert subgraph(graph, [2], []).bends is None


def test_networkx_gets_the_bends_in_its_own_direction():
    edges = list(cubaug.to_networkx(lens()).edges(data="bends"))
    assert edges == [(0, 1, [(2, 2), (4, 2)]), (0, 1, [(2, -2), (4, -2)])]


def test_stored_bends_open_whole():
    for name in ("graphs.jsonl", "answers.jsonl"):
        stored = [json.loads(line) for line in (STORED / name).read_text().splitlines()]
        graphs = [{"format": 1} | value.get("graph", value) for value in stored]
        assert cli("convert", STORED / name).records == graphs
        assert all(graph["bends"] for graph in graphs)
    answers = list(cubaug.read_answers(STORED / "answers.jsonl"))
    assert [(a.verdict, cubaug.verify(a)) for a in answers] == [("yes", True), ("no", True)]
