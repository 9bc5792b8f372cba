"""Graphs in the formats of the DIMACS and PACE challenges."""

import pytest
from helpers import cli, error_in, graphs_in, run_program, shape

PATH_AND_VERTEX = (4, [[0, 1], [1, 2]])


@pytest.mark.parametrize(
    "text",
    [
        "p tw 4 2\n1 2\n2 3\n",
        "c a remark\nc\np td 4 2\n1 2\nc another\n3 2\n",
        "c FILE: x.col\n" * 50 + "p edge 4 2\ne 1 2\ne 2 3\n",
        "p col 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
        "p edge 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
        "p  edges\t4 2\nn 1 7\nn 4 2\ne 1 2 5\ne 2 3 0.5\n",
        "p sp 4 4\na 1 2 9\na 2 1 9\na 2 3 1\na 3 2 1\n",
        "p max 4 2\nn 1 s\nn 3 t\na 1 2 9\na 2 3 1\n",
        "p edge 4\ne 1 2\ne 2 3\n",
        "p ocr 1 3 2\n1 2\n2 3\n",
    ],
)
@pytest.mark.parametrize("name", ["input", "input.gr", "input.txt", "input.edges"])
def test_dialects(text, name):
    (graph,) = graphs_in(text, name)
    assert shape(graph) == PATH_AND_VERTEX and graph.text_names() == list("1234")


@pytest.mark.parametrize("first", ["p edge 4 2", "p edge 4"])
def test_vertices_from_zero_as_boost_has_them(first):
    (graph,) = graphs_in(f"c planar\n{first}\ne 0 1\ne 1 2\n")
    assert shape(graph) == PATH_AND_VERTEX and graph.text_names() == list("0123")


def test_pace_has_parallel_edges():
    assert graphs_in("p tw 3 3\n1 2\n2 1\n2 3\n")[0].m == 3


def test_nauty_reads_the_same_graphs_and_a_filter_passes_them_on(here):
    graphs = graphs_in(run_program("geng", "-q", "-D3", 5, "1:7"))
    texts = [
        f"p edge {g.n} {g.m}\n" + "".join(f"e {u + 1} {v + 1}\n" for u, v in g.edges)
        for g in graphs
    ]
    text = "".join(texts)
    theirs = []
    for one in texts:
        (here / "graph").write_text(one)
        theirs += graphs_in(run_program("dimacs2g", "graph"))
    assert list(map(shape, graphs_in(text))) == list(map(shape, theirs))
    assert list(map(shape, graphs_in(cli("filter", "-k", 0, given=text).data))) == list(
        map(shape, graphs)
    )


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("p tw 4 3\n1 2\n2 3\n", "announces 3 edges, but 2 follow; is the file cut short?"),
        ("p tw 4 1\n1 2\n2 3\n", "announces 1 edges, but 2 follow"),
        ("p tw 4 2\n0 1\n1 4\n", "line 3: vertex 4 is outside of 0 to 3"),
        ("p edge 4 1\ne 1 5\n", "outside of 1 to 4"),
        ("p tw 4 1\n1 2 3\n", "line 2: expected an edge"),
        ("p edge 4 1\ne 2 2\n", "line 2: vertex '2' has a loop"),
        ("p edge 999999999 0\n", "the limit is"),
    ],
)
def test_what_is_wrong(text, complaint):
    assert complaint in error_in(text)


def test_an_edge_list_with_the_vertices_c_and_p():
    assert graphs_in("c p\np e\ne c\n")[0].m == 3
