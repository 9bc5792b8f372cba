"""Lists of edges as Python, Sage, Mathematica and Julia print them."""

import json
import pprint

import networkx as nx
import numpy
import pytest
import rustworkx
from helpers import cli, entries, error_in, graphs_in, named_shape, shape

import cubaug

GRAPHS = [nx.path_graph(3), nx.cycle_graph(3), nx.complete_bipartite_graph(2, 3), nx.frucht_graph()]

PYTHON = [
    lambda g: g.edges,
    lambda g: repr(g.edges),
    lambda g: repr(g.to_directed().edges(data=True)),
    lambda g: repr(nx.MultiGraph(g).edges),
    lambda g: set(g.edges),
    lambda g: tuple(g.edges),
    lambda g: f">>> list(G.edges)\n{list(g.edges)}",
    lambda g: f"edges = {pprint.pformat(list(g.edges), width=20)}",
    lambda g: [(u, v, None) for u, v in g.edges],
    lambda g: [(u, v, {"weight": 1e-3, "at": [1, -2]}) for u, v in g.edges],
]
PYTHON_OF_NUMBERS = [
    lambda g: set(map(frozenset, g.edges)),
    lambda g: json.dumps(list(g.edges)),
    lambda g: json.dumps(list(g.edges), indent=1),
    lambda g: numpy.array(g.edges),
    lambda g: repr(numpy.array(g.edges, dtype="int32")),
    lambda g: list(map(tuple, numpy.array(g.edges))),
    lambda g: rustworkx.networkx_converter(g).edge_list(),
]


def assert_is(text, graph):
    (read,) = graphs_in(str(text))
    assert nx.is_isomorphic(nx.MultiGraph(cubaug.to_networkx(read)), nx.MultiGraph(graph)), text


@pytest.mark.parametrize("show", PYTHON + PYTHON_OF_NUMBERS)
def test_python(show):
    names = [int, "a, [{}]".format, lambda v: (v // 2, v % 2)] if show in PYTHON else [int]
    for graph in GRAPHS:
        for name in names:
            assert_is(show(nx.relabel_nodes(graph, name)), graph)


EDGES = [
    "{} <-> {}",
    "{}->{}",
    "{} \\[UndirectedEdge] {}",
    "{}\uf3d4{}",
    "UndirectedEdge[{}, {}]",
    'UndirectedEdge["v {}", "v {}", 1]',
    "{{{}, {}}}",
    "{} => {}",
    '"{}" => "{}"',
    ":v{} => :v{}",
    "Edge {} => {}",
    "Edge({}, {})",
    "({}, {})",
]
LISTS = [
    ("", "\n", ""),
    ("{", ", ", "}"),
    ("Out[3]= {", ",\n ", "}"),
    ("(* Created with the Wolfram Language *)\n{", ", ", "};"),
    ("[", ", ", "]"),
    ("Graphs.SimpleGraphs.SimpleEdge{Int64}[", ", ", "]"),
    ("julia> collect(edges(g))\nCOUNT-element Vector{Pair{Int64, Int64}}:\n ", "\n ", ""),
]


@pytest.mark.parametrize("edge", EDGES)
@pytest.mark.parametrize(("start", "between", "end"), LISTS)
def test_mathematica_and_julia(edge, start, between, end):
    for graph in GRAPHS:
        edges = between.join(edge.format(u + 1, v + 1) for u, v in graph.edges)
        assert_is(start.replace("COUNT", str(graph.size())) + edges + end, graph)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ('"UndirectedEdge[""a"", 2]"\n"UndirectedEdge[2, 3]"\n', [["2", "3"], ["2", "a"]]),
        ("{v[1] <-> v[2], v[2] <-> {1,2}}", [["v[1]", "v[2]"], ["v[2]", "{1, 2}"]]),
        ("[(1, '1'), ('1', 2)]", [["'1'", "1"], ["'1'", "2"]]),
        ("{1 <-> 2, 2 <-> 1}", [["1", "2"], ["1", "2"]]),
        ("[(1, 2, 'a'), (1, 2, 'a')]", [["1", "2"], ["1", "2"]]),
        ("[(1, 2), (2, 1)]", [["1", "2"]]),
    ],
)
def test_names_and_parallel_edges(text, edges):
    assert named_shape(graphs_in(text)[0])[1] == edges


def test_each_list_is_a_graph_and_a_filter_passes_it_on():
    lists = [str(graph.edges) + "\n" for graph in GRAPHS]
    assert [graph.m for graph in graphs_in("".join(lists))] == [2, 3, 6, 18]
    assert cli("filter", "--invert", given="".join(lists)).out == lists[2]
    first, second = entries("[(0, 0)]\n[(0, 1)]\n")
    assert "loop" in str(first.graph) and shape(second.graph) == (2, [[0, 1]])


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("[(0, 1),\n (1, 2),\n", "is it cut short?"),
        ("[(0, 1), ..., (8, 9)]", "edges that were left out"),
        ("{1 <-> 2, <<7>>, 8 <-> 9}", "edges that were left out"),
        ("3-element Vector{Edge}:\n Edge 1 => 2\n ⋮\n Edge 3 => 4\n", "'⋮' stands for"),
        ("3-element Vector{Edge}:\n Edge 1 => 2\n", "counts 3 edges, but 1 follow"),
        ("[(0, 1), 2]", "'2' is no edge"),
        ("[(0, 1), (1, 2)] and more", "is no list of edges"),
        ("[(0.5, 1), (1, 2)]", "a coordinate"),
        ("{1 -> {2, 3}, 2 -> {1}, 3 -> {1}}", "a list on one side only"),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", "neighbours of each vertex"),
        ("[('DFw', 12), ('D?{', 24)]", "a graph in graph6"),
        ("[[0, 1, 1], [1, 0, 1], [1, 1, 0]]", "a matrix in brackets"),
        ("(array([0, 1, 1]), array([1, 2, 3]))", "the row has 6 fields"),
        ("[(0, " + "(" * 999, "cannot go on with"),
    ],
)
def test_what_is_no_whole_list_of_edges(text, complaint):
    assert complaint in error_in(text)


@pytest.mark.parametrize(
    "heading",
    ["2-element Vector{Pair{Int64, Int64}}:  ", "Set{Pair{Int64, Int64}} with 2 elements:"],
)
def test_the_headings_of_julia(heading):
    (graph,) = graphs_in(f"{heading}\n  1 => 2\n  2 => 3\n")
    assert (graph.n, graph.m) == (3, 2)
    assert "the heading counts 2 edges, but 1 follow" in error_in(f"{heading}\n  1 => 2\n")
    assert "edges that were left out" in error_in(f"{heading}\n  (1, 2)\n  \u22ee\n")


def test_an_assignment_below_the_heading_of_julia():
    (graph,) = graphs_in("2-element Vector{Any}:\nE=(1, 2)\n(2, 3)\n")
    assert graph.m == 2
