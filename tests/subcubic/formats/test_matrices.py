"""Adjacency matrices as spreadsheets save them, whole or with a blemish."""

from itertools import product

import networkx as nx
import pytest
from helpers import entries, error_in, graphs_in, shape

import cubaug

GRAPHS = [nx.complete_graph(4), nx.path_graph(3), nx.star_graph(3), nx.frucht_graph()]


def cells(graph, names, zero="0"):
    rows = [["1" if graph.has_edge(u, v) else zero for v in graph] for u in graph]
    labels = [f"v {v}" if "words" in names else str(v) for v in graph]
    if "corner" in names:
        return [["", *labels], *([label, *row] for label, row in zip(labels, rows, strict=True))]
    return [labels, *rows] if names else rows


def saved(rows, mark=","):
    return "".join(mark.join(row) + "\r\n" for row in rows)


@pytest.mark.parametrize("names", ["", "words", "words, corner", "numbers, corner"])
@pytest.mark.parametrize("zero", ["0", ""])
@pytest.mark.parametrize("mark", ",;\t")
def test_as_a_spreadsheet_saves_it(names, zero, mark):
    for graph, name in product(GRAPHS, ("input", "input.csv")):
        rows = cells(graph, names, zero)
        empty = [""] * len(rows[0])
        for sheet in (
            rows,
            [[f"sep={mark}"], *rows],
            [["My matrix of 2024", *empty[1:]], empty, *rows, empty, empty],
            [['#remark with one "'], *rows],
            [*rows[:2], empty, *rows[2:]],
            [[f'"{cell}"' for cell in row] for row in rows],
        ):
            (read,) = graphs_in(saved(sheet, mark), name)
            assert shape(read) == (len(graph), sorted(map(sorted, graph.edges))), sheet


@pytest.mark.parametrize("names", ["", "words, corner"])
@pytest.mark.parametrize("blemish", ["2", "x", "flip", "cell", "row", "extra row"])
def test_a_blemish_is_that_of_a_matrix_and_no_smaller_graph_comes_first(names, blemish):
    for graph in GRAPHS:
        for r, c in product((-1, -len(graph)), (-1, -2)):
            rows = cells(graph, names)
            if blemish in "2x":
                rows[r][c] = blemish
            elif blemish == "flip":
                rows[r][c] = "10"[int(rows[r][c])]
            elif blemish == "cell":
                del rows[r][c]
            else:
                rows[r : r + 1 or None] = [rows[r]] * 2 * (blemish == "extra row")
            if len(graph) > 3 or blemish != "row":  # Two rows of three could be edges.
                assert "matrix" in error_in(saved(rows)), rows


def test_an_empty_row_among_blank_zeros_may_be_a_lone_vertex_or_a_margin():
    assert "the matrix has 2 rows, but 3 columns" in error_in(",1,\n1,,\n,,\n")


def test_more_edges_than_were_counted_yield_no_graph():
    (entry,) = entries("3 1\n0 1\n1 2\n", format="counted")
    assert isinstance(entry.graph, cubaug.InputError)


@pytest.mark.parametrize("header", [",P,Q,R,S", ",s,r,q,p"])
def test_rows_and_columns_with_other_names(header):
    text = header + "\np,0,1,0,1\nq,1,0,1,0\nr,0,1,0,1\ns,1,0,1,0\n"
    assert "names must be the same for its rows and its columns" in error_in(text, "m.csv")
