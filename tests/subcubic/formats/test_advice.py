"""A format that is not read is named, and the advice, as it is printed, leads to the graph."""

import json
import pickle
import re
import shlex
import shutil
import subprocess

import igraph
import networkx as nx
import pytest
import scipy
from helpers import entries, error_in, graphs_in, program, run_program

import cubaug

# The last vertex is lone, which is what a conversion loses first.
GRAPH = nx.Graph([(0, 1), (0, 2), (1, 2), (2, 3)])
GRAPH.add_node(4)
MATRIX = nx.to_scipy_sparse_array(GRAPH)
IGRAPH = igraph.Graph(len(GRAPH), list(GRAPH.edges))
METIS = "% a remark\n5 4\n" + "".join(" ".join(str(w + 1) for w in GRAPH[v]) + "\n" for v in GRAPH)
STP = "SECTION Graph\nNodes 5\nEdges 4\nE 1 2 1\nE 1 3 1\nE 2 3 9\nE 3 4 1\nEND\n\nEOF\n"
DL = "DL n=5\nformat = edgelist1\ndata:\n1 2\n1 3\n2 3\n3 4\n"


def text(content):
    return lambda path: path.write_text(str(content))


def gxl(path):
    path.write_bytes(run_program("gv2gxl", given=b"graph { a -- b -- c -- a; c -- d; e }"))


def advice_for(path, name):
    error = error_in(path.read_bytes(), path.name)
    assert name in error
    return re.search("`(.*)`", error)[1]


def assert_is_the_graph(graphs):
    (graph,) = graphs
    assert nx.is_isomorphic(nx.MultiGraph(cubaug.to_networkx(graph)), nx.MultiGraph(GRAPH))


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("Pajek", lambda path: IGRAPH.write_pajek(str(path))),
        ("Pajek", lambda path: nx.write_pajek(GRAPH, path)),
        ("LEDA", lambda path: IGRAPH.write_leda(str(path), names=None, weights=None)),
        ("UCINET", text(DL)),
        ("Matrix Market", lambda path: scipy.io.mmwrite(path, MATRIX)),
        ("GEXF", lambda path: nx.write_gexf(GRAPH.to_directed(), path)),
        ("Cytoscape", text(json.dumps(nx.cytoscape_data(GRAPH)))),
        ("adjacency JSON", text(json.dumps(nx.adjacency_data(GRAPH)))),
        ("a Python dict", text(nx.to_dict_of_lists(GRAPH))),
        ("igraph's summary", text(IGRAPH)),
        ("a pickle", lambda path: path.write_bytes(pickle.dumps(IGRAPH))),
        *(("SciPy", text(MATRIX.asformat(kind))) for kind in ("csr", "coo", "lil", "dok")),
        ("SciPy", text("  (0, 1)\t1.0\n  (0, 2)\t1.0\n")),
        ("SciPy", text("  (np.int32(0), np.int32(1))\t1\n  (np.int32(1), np.int32(2))\t1\n")),
    ],
)
def test_advice_in_python(name, write, here):
    write(path := here / ("theirs.mtx" if name == "Matrix Market" else "theirs"))
    modules = {"cubaug": cubaug, "igraph": igraph, "json": json, "networkx": nx, "scipy": scipy}
    values = {"FILE": str(path), "A": MATRIX, "g": IGRAPH, "d": nx.to_dict_of_lists(GRAPH)}
    exec(advice_for(path, name), modules | values)
    assert_is_the_graph(cubaug.read("graph.json"))


@pytest.mark.parametrize(
    ("name", "file", "write", "format"),
    [
        ("METIS", "theirs.graph", text(METIS), None),
        ("STP", "theirs.gr", text(STP), "counted"),
        ("Graphs.jl", "theirs", text("5,4,u,graph\n1,2\n1,3\n2,3\n3,4\n"), "counted"),
        ("dreadnaut", "theirs", text("n=5 $=0 g\n0: 1 2;\n1: 2;\n2: 3.\n"), None),
        ("GXL", "theirs", gxl, None),
    ],
)
def test_advice_in_the_shell(name, file, write, format, here):
    write(path := here / file)
    tool, *arguments = shlex.split(advice_for(path, name).replace("FILE", file))
    done = subprocess.run([program(tool), *arguments], capture_output=True, check=True)
    assert_is_the_graph(graphs_in(done.stdout, format=format))


@pytest.mark.parametrize(
    ("shown", "tool", "option", "saved"),
    [
        ("   (2,1)        1\n", "octave-cli", "--eval", "graph.csv"),
        ("sparse([2], [1], [1], 3, 3)", "julia", "-e", "graph.txt"),
    ],
)
def test_advice_in_octave_and_julia(shown, tool, option, saved, here):
    if shutil.which(tool) is None:
        pytest.skip(f"needs {tool}, which is too large for CI")
    code = "using SparseArrays; " if tool == "julia" else ""
    code += "A = sparse([1, 1, 2, 3], [2, 3, 3, 4], 1, 5, 5); A = A + A'; "
    run_program(tool, option, code + re.search("`(.*)`", error_in(shown))[1])
    assert_is_the_graph(cubaug.read(saved))


def test_the_json_of_house_of_graphs():
    saved = {"graphId": 7, "canonicalForm": "DFw", "adjacencyList": [[1], [0]]}
    assert 'pass only the value of "canonicalForm"' in error_in(json.dumps(saved))


def test_digraph6():
    directed = run_program("directg", "-qo", given=nx.to_graph6_bytes(GRAPH, header=False))
    first = directed.splitlines()[0] + b"\n"
    assert "underlyingg" in error_in(first)
    assert_is_the_graph(graphs_in(run_program("underlyingg", "-q", given=first)))


@pytest.mark.parametrize(
    ("shown", "name"),
    [
        ("A =\n\n   (2,1)        1\n   (1,2)        1\n", "MATLAB or Octave"),
        ("Compressed Column Sparse (rows = 2, cols = 2)\n\n  (2, 1) -> 1\n", "MATLAB or Octave"),
        ("    EndNodes    Weight\n    ________    ______\n\n     1    2     1\n", "MATLAB shows"),
        ("3x3 SparseMatrixCSC{Int64, Int64}:\n ⋅  1  ⋅\n 1  ⋅  1\n ⋅  1  ⋅\n", "Julia"),
        ("Graph[{1, 2, 3}, {UndirectedEdge[1, 2]}]", "code for Mathematica"),
        ("# type: sparse matrix\n# nnz: 2\n# rows: 3\n2 1 1\n1 2 1\n", "Octave saves"),
        ("sparse([2, 1], [1, 2], [1, 1], 3, 3)", "a sparse matrix as Julia"),
        ("[1 2; 2 3]", "a matrix in brackets"),
    ],
)
def test_what_programs_show_is_named(shown, name):
    assert name in error_in(shown)


@pytest.mark.parametrize(
    "shown",
    [
        "{4, 4} undirected simple Int64 graph\n",
        "SparseArray[{{1, 2} -> 1, {2, 1} -> 1}, {3, 3}]",
        "{1, 2} -> 1\n{2, 1} -> 1\n",
        "Dict(2 => [1], 1 => [2])",
        "+ 2/2 edges from 1a2b3c4:\n[1] 1--2 2--3\n",
    ],
)
def test_other_printouts_are_refused(shown):
    assert error_in(shown)


def test_a_printout_is_named_only_if_it_fails_as_an_edge_list():
    (entry,) = entries("(0, 1)\t1\n1\t(0, 2)\n(0, 2)\t2\n")
    assert entry.graph.m == 3
