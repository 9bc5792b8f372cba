"""Our planarity test against networkx. A rotation that it gives must satisfy Euler's formula."""

import random
from collections import Counter

import networkx as nx
import pytest
from helpers import random_graphs, run_program, truth

from benchmarks.planarity import agree, rewired
from crosscheck.generators.polyhedra import polyhedron
from subcubic.embedding.left_right import planar_slots
from subcubic.formats import nauty
from subcubic.graphs.graph import Graph


def test_every_subcubic_graph_up_to_10_vertices():
    lines = [line for n in range(1, 11) for line in run_program("geng", "-q", "-D3", n).split()]
    found = Counter(agree(nauty.parse(line)) for line in lines)
    assert found[True] > 5000 and found[False] > 100


def test_multigraphs_and_larger_graphs_that_are_nearly_planar():
    rng, found = random.Random(0), Counter()
    assert all(agree(graph) for graph, _ in truth("multigraphs.tsv"))
    for graph in random_graphs(390, (10, 300)):
        found[agree(rewired(graph, rng, rng.choice((0, 1, 1, 2))))] += 1
    assert min(found[True], found[False]) > 80


@pytest.mark.parametrize("graph", [nx.path_graph(50_000), nx.circular_ladder_graph(25_000)])
def test_no_recursion(graph):
    assert planar_slots(Graph.from_edges(len(graph), graph.edges)) is not None


def test_the_comparison_can_fail(monkeypatch):
    graph = polyhedron(random.Random(0), 20).graph()
    monkeypatch.setattr("subcubic.embedding.left_right._choose_sides", lambda *_: None)
    with pytest.raises(AssertionError):
        agree(rewired(graph, random.Random(0), 0))
