"""`draw` shows what a file holds, and solves nothing."""

import json

import networkx as nx
import pytest
from drawings import drawn, polygons
from helpers import K23, cli
from seen import Picture

import cubaug

K23_AND_VERTEX = "E]o?"


@pytest.fixture
def draw(here, monkeypatch):
    def run(given, *words):
        with monkeypatch.context() as patch:
            patch.setattr("certifier.deciding.pipeline.decide", None)
            patch.setattr("certifier.evidence.attach.add_evidence", None)
            return cli("draw", *words, given=given)

    return run


def test_a_graph_is_drawn_as_it_is_even_with_crossings(here, draw):
    graph = drawn([0, 1, 1j, 1 + 1j], [(0, 1), (1, 2), (2, 3), (3, 0)], {0: [0.5 - 0.3j]})
    cubaug.write(graph, "G.graphml")
    assert draw("", "G.graphml", "-o", "G.svg", "-o", "G.tex").status == 0
    picture = Picture((here / "G.svg").read_text())
    picture.check_keeps(graph)
    assert len(picture.of_class("given")) == 8 and r"\node[given" in (here / "G.tex").read_text()
    cubaug.write(graph, "again.svg")
    assert (here / "again.svg").read_text() == (here / "G.svg").read_text()


def test_a_graph_without_positions_goes_to_standard_output(draw):
    assert Picture(draw(K23).out).plane_graph().m == 6


def test_a_record_is_drawn_with_its_own_h(draw):
    graph = nx.path_graph(6)
    smallest = cubaug.augment(graph, 1, smallest=True)
    assert smallest.augmentation.n < cubaug.augment(graph, 1).augmentation.n
    Picture(draw(smallest.to_json()).out).check_shows(smallest)


def test_a_stored_obstruction_is_red_if_it_is_a_part(draw):
    part, whole = (cli("solve", "--json", "--explain", given=g).out for g in (K23_AND_VERTEX, K23))
    assert len(Picture(draw(part).out).of_class("obstruction")) == 5 + 6
    done = draw(whole)
    assert not Picture(done.out).of_class("obstruction") and "all of G" in done.err


def test_a_no_without_evidence_says_so_and_a_stored_reason_is_marked(draw):
    assert "shows no reason" in draw(cli("solve", "--json", given=K23).out).err
    star = cubaug.augment(nx.star_graph(4)).to_json()
    assert len(Picture(draw(star).out).of_class("mark")) == 1


def test_graphs_records_and_colourings_in_one_file(here, draw):
    triangle = polygons((3, 1, 0))
    lines = [
        cubaug.augment(triangle, 3).to_json(),
        '{"n": 2, "edges": [[0, 1]], "labels": ["Köln", "b"]}',
        cubaug.color(triangle).to_json(),
    ]
    assert draw("\n".join(lines), "-o", "x.svg").status == 0
    answer, graph, coloring = (
        Picture((here / f"x{end}.svg").read_text("utf-8")) for end in ("", "-2", "-3")
    )
    assert answer.of_class("new") and "Köln" in graph.names and coloring.of_class("color2")


@pytest.mark.parametrize(
    ("key", "value", "status"),
    [
        ("augmentation", {"n": 4, "edges": [[0, 9]]}, 1),
        ("augmentation", {"n": 4, "edges": [[0, 1], [0, 2], [1, 2]], "rotation": [[7]]}, 1),
        ("augmentation", None, 1),
        ("verdict", "no", 1),
        ("obstruction", {"vertices": [-1], "edges": []}, 2),
        ("reason", {"kind": "degree", "vertices": [3]}, 2),
    ],
)
def test_a_damaged_record_is_not_drawn(here, draw, key, value, status):
    record = json.loads(cubaug.augment(nx.cycle_graph(3), 3).to_json()) | {key: value}
    done = draw(json.dumps(record), "-o", "H.svg")
    assert done.status == status and "bug" not in done.err and not list(here.iterdir())


def test_bad_usage(here, draw):
    (here / "G.svg").write_text(K23)
    assert "is an input" in draw("", "G.svg", "-o", "G.svg").err
    assert "SVG or TikZ" in draw(K23, "-o", "G.pdf").err
    assert "such as 6cm" in draw(K23, "--width", "wide").err
    assert "is for TikZ" in draw(K23, "--tex-labels").err
    assert "add --draw" in cli("solve", "--width", "6cm", given=K23).err
