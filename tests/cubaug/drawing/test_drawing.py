"""Pictures, judged by what is in the SVG."""

import random
from itertools import combinations
from math import dist

import networkx as nx
import pytest
from helpers import K23, cli, random_graphs, sampled, truth
from seen import Picture

import cubaug
from crosscheck.generators.polyhedra import polyhedron
from subcubic.embedding.variants import without_embedding


def test_yes_is_drawn_plane_and_true_to_a_fixed_embedding():
    drawn = 0
    cases = sampled(truth("plane.jsonl")[:70], 3)
    for i, (graph, _) in enumerate(cases):
        if answer := cubaug.augment(graph, i % 4, fixed=True):
            picture, h = Picture(answer.to_svg()), answer.augmentation
            for elements, key, old, new in (
                (picture.vertices, "fill", graph.n, h.n),
                (picture.edges, "stroke", graph.m, h.m),
            ):
                assert [e.get(key) for e in elements] == ["black"] * old + ["darkorange"] * (
                    new - old
                )
            picture.check_shows(answer)
            drawn += 1
    assert drawn > 3 / 7 * len(cases)


def test_no_is_drawn_with_its_obstruction_unless_that_is_all_of_it():
    noes = [graph for graph, expected in truth("plane.jsonl")[:60] if not expected["k2"]]
    noes += [graph for graph, expected in truth("multigraphs.tsv")[::9] if not expected["k2"]]
    whole_or_not = set()
    for graph in [nx.complete_bipartite_graph(2, 3), *sampled(noes, 6)]:
        answer = cubaug.augment(graph, fixed=bool(getattr(graph, "rotation", None)), explain=True)
        picture = Picture(answer.to_svg())
        picture.plane_graph()
        found = answer.obstruction
        is_whole = (len(found.vertices), len(found.edges)) == (answer.graph.n, answer.graph.m)
        whole_or_not.add(is_whole)
        for elements, marked in ((picture.vertices, found.vertices), (picture.edges, found.edges)):
            red = [i for i, e in enumerate(elements) if "obstruction" in e.get("class")]
            assert red == ([] if is_whole else marked)
    assert whole_or_not == {False, True}


def test_vertices_are_spread_out():
    graphs = [polyhedron(random.Random(0), 100, among_last=4).graph(), nx.ladder_graph(50)]
    for graph in graphs + list(map(without_embedding, random_graphs(7, (50, 100)))):
        picture = Picture(cubaug.augment(graph).to_svg())
        picture.plane_graph()
        nearest = min(dist(p, q) for p, q in combinations(picture.points, 2))
        assert nearest > 24 and max(picture.size) / nearest < 6 * len(picture.points) ** 0.5


def test_a_lone_edge_keeps_its_length():
    picture = Picture(cubaug.color(nx.disjoint_union(nx.cycle_graph(4), nx.path_graph(2))).to_svg())
    assert 0.5 < dist(*picture.points[4:]) / dist(*picture.points[:2]) < 2


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph(),
        nx.empty_graph(3),
        nx.path_graph(2),
        nx.wheel_graph(7),
        nx.MultiGraph([(0, 1)] * 5),
    ],
)
def test_odd_graphs(graph):
    for found in (cubaug.augment(graph, 0), cubaug.color(graph)):
        assert len(Picture(found.to_svg()).plane_graph().rotation) >= len(graph)


def test_a_graph_that_is_not_planar_is_still_drawn():
    picture = Picture(cubaug.augment(nx.petersen_graph()).to_svg())
    assert (len(set(picture.points)), len(picture.edges)) == (10, 15)


def test_names_stay_text():
    names = ["<script>alert(1)</script>", 'a&b"', "]]>", "Köln", "\0\x1b\ud800"]
    picture = Picture(cubaug.augment(nx.cycle_graph(names))._repr_svg_().encode())
    assert picture.names == [*names[:4], r"\x00\x1b\ud800"] and "script" not in picture.tags


def test_a_colouring_shows_three_colours():
    found = cubaug.color(nx.dodecahedral_graph())
    picture = Picture(found._repr_svg_())
    picture.plane_graph()
    strokes = [edge.get("stroke") for edge in picture.edges]
    assert len(set(strokes)) == len(set(zip(strokes, found.colors, strict=True))) == 3


def test_the_commands_draw_each_graph(here):
    assert cli("solve", "--draw", "out.svg", given=f"Bw\n{K23}\n").status == 0
    assert cli("color", "--draw", "colours.svg", given="C~").status == 0
    assert "darkorange" in (here / "out.svg").read_text()
    assert Picture((here / "out-2.svg").read_text()).of_class("face")
    assert len(Picture((here / "colours.svg").read_text()).edges) == 6
