"""What yEd, Graphviz, networkx and igraph find in the drawings that we write."""

import json
import random
import re
from dataclasses import replace
from math import dist

import igraph
import networkx as nx
import pytest
from helpers import graphs_in, run_program

from cubaug import Graph
from subcubic.embedding.geometry import embed_drawing, faithful_drawing
from subcubic.formats.registry import FORMATS

K4 = Graph(
    4,
    [0, 1, 1, 2, 2, 0, 3, 0, 3, 1, 2, 3],
    ["a", "b", "c", "new1"],
    positions=[(0, 0), (1, 0), (0.5, 0.75), (0.5, -0.5)],
    bends=[[], [], [], [], [], [(-0.5, 0.75), (-0.5, -0.5)]],
    new_from=(3, 3),
)


def clustered_drawing(rng):
    """Plane, at any scale, with bends that are next to their ends or all but straight."""
    scale = 10 ** rng.uniform(-12, 12)

    def near(point):
        spread = scale * rng.choice([1, 1e-2, 1e-4])
        return tuple(c + rng.uniform(-spread, spread) for c in point)

    centres = [near((0, 0)) for _ in range(4)]
    graph = Graph(12, [], positions=[near(rng.choice(centres)) for _ in range(12)], bends=[])
    for _ in range(30):
        ends = rng.sample(range(12), 2)
        way = [near(graph.positions[v]) for v in ends if rng.random() < 0.6]
        larger = replace(graph, ends=graph.ends + ends, bends=[*graph.bends, way])
        if max(larger.degrees()) <= 3 and faithful_drawing(larger):
            graph = larger
    return graph


@pytest.mark.parametrize("name", ["graphml", "gml", "dot"])
def test_a_drawing_comes_back_with_its_coordinates_and_its_embedding(name):
    for seed in range(60):
        graph = clustered_drawing(random.Random(seed))
        (again,) = graphs_in(FORMATS[name].write(graph))
        assert again.positions == graph.positions
        (ours, _), (theirs, _) = embed_drawing(graph), embed_drawing(again)
        assert cyclic(ours) == cyclic(theirs)


def cyclic(graph):
    return [min(row[i:] + row[:i] for i in range(len(row) + 1)) for row in graph.rotation]


@pytest.mark.filterwarnings("ignore:.*(attribute|GraphML).*:RuntimeWarning")
@pytest.mark.parametrize("name", ["graphml", "gml"])
@pytest.mark.parametrize("graph", [K4, replace(K4, positions=None, bends=None)])
def test_networkx_and_igraph_see_what_is_new(name, graph, tmp_path):
    (path := tmp_path / f"H.{name}").write_bytes(FORMATS[name].write(graph))
    read = getattr(nx, f"read_{name}")(path)
    assert [v for v, new in read.nodes(data="new") if new] == ["new1"]
    assert [v for _, v, new in read.edges(data="new") if new] == ["new1"] * 3
    read = igraph.Graph.Read(str(path))
    assert list(map(bool, read.vs["new"])) == [False] * 3 + [True]
    assert list(map(bool, read.es["new"])) == [False] * 3 + [True] * 3


def test_graphviz_shows_the_drawing_at_a_fit_size():
    shown = json.loads(run_program("neato", "-n", "-Tjson0", given=FORMATS["dot"].write(K4)))

    def points(item):
        return [tuple(map(float, point.split(","))) for point in item["pos"].split()]

    (x, y), *others = (points(node)[0] for node in shown["objects"])
    assert dist((x, y), others[0]) == pytest.approx(128)
    (bent,) = (edge for edge in shown["edges"] if (edge["tail"], edge["head"]) == (2, 3))
    assert min(dist((x - 64, y - 64), point) for point in points(bent)) < 0.01
    for kind, count in (("objects", 1), ("edges", 3)):
        assert [x["color"] for x in shown[kind] if x.get("new")] == ["#FF8C00"] * count


def test_what_was_moved_in_yed_counts_and_not_the_attributes_that_it_kept():
    text = FORMATS["graphml"].write(K4).decode()
    saved = re.sub(r'(<data key="yed_.*?</data>)(.*)(</node>|</edge>)', r"\2\1\3", text)
    assert graphs_in(saved)[0].positions == [(128 * x, 128 * y) for x, y in K4.positions]
    assert graphs_in(saved)[0].bends[5] == [(128 * x, 128 * y) for x, y in K4.bends[5]]
    assert graphs_in(re.sub("<y:Point.*?>", "", saved))[0].bends is None


def test_the_y_axis_of_yed_points_down_in_gml_too():
    text = FORMATS["gml"].write(K4).decode()
    assert "x 64.0 y 64.0" in text
    saved = 'Creator "yFiles" ' + re.sub("magnification .*", "", text)
    assert graphs_in(saved)[0].positions[3] == (64, -64)
