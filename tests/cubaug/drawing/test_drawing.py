"""Pictures, judged by what is in the SVG."""

import random
from itertools import combinations, pairwise
from math import dist
from xml.etree import ElementTree

import networkx as nx
import pytest
from helpers import K23, cli, random_graphs, sampled, truth

import cubaug
import cubaug.drawing.layout
from crosscheck.checking.witness import check_augmentation
from crosscheck.generators.polyhedra import polyhedron
from crosscheck.generators.variants import without_embedding
from cubaug import Graph
from subcubic.embedding import Walks
from subcubic.geometry import embed_drawing


class Picture:
    def __init__(self, text):
        root = ElementTree.fromstring(text)
        self.tags = {element.tag.split("}")[1] for element in root.iter()}
        self.names = [element.text for element in root.findall(".//{*}text")]
        self.vertices = root.findall(".//{*}circle")
        self.edges = [e for e in root.iter() if e.get("class", "").startswith("edge")]
        self.points = [(float(c.get("cx")), -float(c.get("cy"))) for c in self.vertices]
        self.size = [float(x) for x in root.get("viewBox").split()[2:]]
        assert all(0 < x < self.size[0] and 0 < -y < self.size[1] for x, y in self.points)

    def plane_graph(self):
        """Raises if anything crosses. The edge at a vertex has the number of the drawn edge."""
        number = {point: v for v, point in enumerate(self.points)}
        segments, owner = [], []
        for e, element in enumerate(self.edges):
            text = element.get("points") or "{x1},{y1} {x2},{y2}".format(**element.attrib)
            route = [(float(x), -float(y)) for x, y in (p.split(",") for p in text.split())]
            path = [number.setdefault(point, len(number)) for point in route]
            segments += pairwise(path)
            owner += [e] * (len(path) - 1)
        ends = [v for segment in segments for v in segment]
        drawn, outer = embed_drawing(Graph(len(number), ends, positions=list(number)))
        return drawn, owner, outer

    def rotation(self):
        drawn, owner, _ = self.plane_graph()
        return [[owner[e] for e in row] for row in drawn.rotation[: len(self.points)]]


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
            seen = Graph(h.n, h.ends, rotation=picture.rotation(), shared_faces=h.shared_faces)
            if len(set(map(frozenset, h.edges))) == h.m:
                seen.shared_faces = picture.plane_graph()[0].shared_faces
            check_augmentation(graph, seen, answer.question)
            drawn += 1
    assert drawn > 3 / 7 * len(cases)


def test_no_is_drawn_with_its_obstruction():
    noes = [graph for graph, expected in truth("plane.jsonl")[:60] if not expected["k2"]]
    noes += [graph for graph, expected in truth("multigraphs.tsv")[::9] if not expected["k2"]]
    for graph in sampled(noes, 3):
        answer = cubaug.augment(graph, fixed=graph.rotation is not None, explain=True)
        picture = Picture(answer.to_svg())
        picture.plane_graph()
        for elements, marked in (
            (picture.vertices, answer.obstruction.vertices),
            (picture.edges, answer.obstruction.edges),
        ):
            assert [i for i, e in enumerate(elements) if "obstruction" in e.get("class")] == marked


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


def test_the_outer_face_of_given_positions_stays_outside():
    graph = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(8))
    positions = nx.circular_layout(range(3), scale=9) | nx.circular_layout(range(3, 11))
    answer = cubaug.augment(graph, embedding=positions)
    drawn, _, outer = Picture(answer.to_svg()).plane_graph()
    walks = Walks(drawn)
    assert {drawn.ends[h] for h in walks.cycles[walks.of(outer)]}.isdisjoint(range(3, 11))


def test_a_large_graph_falls_back_on_the_grid(monkeypatch):
    monkeypatch.setattr(cubaug.drawing.layout, "SPREAD_UP_TO", 0)
    for graph, _ in truth("plane.jsonl")[:15]:
        answer = cubaug.augment(graph, 0, fixed=True)
        picture, h = Picture(answer.to_svg()), answer.augmentation
        seen = Graph(h.n, h.ends, rotation=picture.rotation(), shared_faces=h.shared_faces)
        check_augmentation(graph, seen, answer.question)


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
        assert len(Picture(found.to_svg()).plane_graph()[0].rotation) >= len(graph)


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
    assert (
        len({(e.get("stroke"), c) for e, c in zip(picture.edges, found.colors, strict=True)}) == 3
    )


def test_the_commands_draw_each_graph(here):
    assert cli("solve", "--draw", "out.svg", given=f"Bw\n{K23}\n").status == 0
    assert cli("color", "--draw", "colours.svg", given="C~").status == 0
    assert "darkorange" in (here / "out.svg").read_text()
    assert "crimson" in (here / "out-2.svg").read_text()
    assert len(Picture((here / "colours.svg").read_text()).edges) == 6
