"""Graphs of Sage and igraph, and Sage's embeddings."""

import subprocess
import sys

import igraph
import networkx as nx
import pytest

import crosscheck
import cubaug


class LikeSage:
    def __init__(self, graph):
        self.networkx_graph = graph.copy


def test_an_igraph_graph_keeps_its_names_and_attributes():
    graph = igraph.Graph.Formula("a-b, b-c, d")
    graph.es["weight"] = [3, 4]
    h = cubaug.augment(graph, 3).to_networkx()
    assert h["b"]["c"] == {"weight": 4} and "d" in h and nx.node_connectivity(h) == 3
    assert cubaug.augment(igraph.Graph(3, [(0, 1), (0, 1)])).graph.m == 2
    assert not cubaug.augment(igraph.Graph.Full_Bipartite(2, 3))
    assert cubaug.color(graph) and crosscheck.run([graph], k=2, engines=["exact"]).graphs == 1
    with pytest.raises(cubaug.InputError, match="as_undirected"):
        cubaug.augment(igraph.Graph(2, [(0, 1)], directed=True))


def test_neither_is_imported():
    code = "import cubaug, networkx, sys; cubaug.augment(networkx.Graph())\n"
    code += "assert not {'igraph', 'sage'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_clockwise_neighbours():
    net = nx.Graph([(0, 1), (1, 2), (2, 0), (0, 3), (1, 4), (2, 5)])
    outside = {0: [1, 2, 3], 1: [2, 0, 4], 2: [0, 1, 5], 3: [0], 4: [1], 5: [2]}
    answer = cubaug.augment(LikeSage(net), embedding=outside)
    assert answer.question.fixed and answer.graph.neighbours() == list(outside.values())
    assert answer and not cubaug.augment(net, embedding=outside | {0: [2, 1, 3]})
    with pytest.raises(cubaug.InputError, match="other neighbours"):
        cubaug.augment(net, embedding=outside | {0: [1, 2, 4]})


def test_where_neighbours_and_positions_both_fit():
    square = nx.cycle_graph(4)
    around = {v: list(square[v]) for v in square}
    with pytest.raises(cubaug.InputError, match="neighbours or positions"):
        cubaug.augment(square, embedding=around)
    assert cubaug.augment(square, embedding={0: (0, 0), 1: (1, 0), 2: (1, 1), 3: (0, 1)})
    triangle = {0: (1.0, 2.0), 1: (2.0, 0.0), 2: (0.0, 1.0)}
    assert cubaug.augment(nx.cycle_graph(3), embedding=triangle).graph.positions
    named = nx.cycle_graph("abcd")
    assert cubaug.augment(named, embedding={v: list(named[v]) for v in named})
