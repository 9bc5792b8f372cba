"""Proper 3-edge-colourings."""

import random

import networkx as nx
import pytest
from helpers import cli, truth

import cubaug
from certifier.deciding.witness import check_coloring
from crosscheck.generators.polyhedra import polyhedron
from solver.coloring import color_by_sat
from subcubic.question import Deadline


def by_backtracking(edges, colors=()):
    if len(colors) == len(edges):
        return True
    near = {
        c for c, edge in zip(colors, edges, strict=False) if set(edge) & set(edges[len(colors)])
    }
    return any(by_backtracking(edges, (*colors, c)) for c in {0, 1, 2} - near)


@pytest.mark.parametrize("name", ["simple.tsv", "multigraphs.tsv"])
def test_against_backtracking(name):
    noes = 0
    for graph, _ in truth(name):
        expected = by_backtracking(graph.edges)
        assert bool(cubaug.color(graph)) == expected
        found = color_by_sat(graph, Deadline())
        assert (found is not None) == expected
        if expected:
            check_coloring(graph, found)
        noes += not expected
    assert noes > 20


@pytest.mark.parametrize(
    ("graph", "reason"),
    [
        (nx.petersen_graph(), "SAT"),
        (nx.restricted_view(nx.petersen_graph(), [0], []), "SAT"),
        (nx.star_graph(4), "degree 4"),
        (nx.MultiGraph([(0, 1), (0, 1), (0, 2), (1, 2)]), "vertex 2 is the only one"),
    ],
)
def test_no_colouring(graph, reason):
    found = cubaug.color(graph)
    assert found.verdict == "no" and reason in found.reason


def test_large_graphs():
    sketch = polyhedron(random.Random(1), 3000)
    assert cubaug.color(sketch.graph())
    sketch.subdivide(0)
    assert not cubaug.color(sketch.graph())
    assert cubaug.color(nx.random_regular_graph(3, 500, seed=1))


def test_the_colours_come_back_on_the_callers_edges():
    graph = nx.MultiGraph([("a", "b", {"w": 1}), ("a", "b", {"w": 2}), ("b", 3, {"w": 3})])
    result = cubaug.color(graph).to_networkx()
    assert sorted(data["color"] for _, _, data in result.edges(data=True)) == [0, 1, 2]
    assert [w for _, _, w in result.edges(data="w")] == [1, 2, 3]
    assert not nx.get_edge_attributes(graph, "color")


def test_the_command():
    result = cli("color", "--json", given="C~\nIheA@GUAo\n?\n")
    assert [record["verdict"] for record in result.records] == ["yes", "no", "yes"]
    assert result.status == 0 and sorted(result.records[0]["colors"]) == [0, 0, 1, 1, 2, 2]
    assert cli("color", given="A_").out.splitlines()[1:] == ["  0: 0-1", "  1:", "  2:"]
    assert cli("color", "--time-limit", 0, given="C~").status == 3
