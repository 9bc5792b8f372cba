"""graph6 and sparse6 with further columns."""

import pandas
import pytest
from helpers import cli, entries, graphs_in, run_program, shape

import cubaug


@pytest.fixture(scope="module", params=[("-g", 4), ("-g", 6), ("-s", 5)])
def codes(request):
    """Many codes for four vertices are words, and many for six hold `|` or a bracket."""
    return run_program("geng", "-q", "-D3", *request.param).decode().split()


def assert_holds(text, codes, name="input"):
    assert list(map(shape, graphs_in(text, name))) == list(map(shape, graphs_in("\n".join(codes))))


@pytest.mark.parametrize(
    "row",
    [
        *("{code}\t{i}", "{code} {i}", "{code},{i}", "{code};1,5", "{code}: {i}", "{code} True"),
        *("{i} {code}", "{i}: {code}", "{i},{code},3", "{code} [1, 2, 3]", "{code} # graph {i}"),
        *("| {code} | {i} |", '{i},"{code}","a, b"', "{code}\tn=5\tmy graph", "'{code}'"),
    ],
)
def test_rows(codes, row):
    rows = (row.format(code=code, i=i) for i, code in enumerate(codes, 1))
    assert_holds("\n".join(rows), codes)


@pytest.mark.parametrize("title", ["graph6", "graph", 0])
@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize("name", ["input", "table.csv", "table.g6"])
def test_tables_of_pandas(codes, title, index, name):
    table = pandas.DataFrame({title: codes, 1 if title == 0 else "girth": 3})
    assert_holds(table.to_csv(index=index), codes, name)


def test_a_header_tells_which_of_two_columns_counts():
    assert_holds("complement,graph6\nD?{,DFw\n", ["DFw"])
    (entry,) = entries("D?{,DFw\n")
    assert list(entry.graph.readings) == ["graph6", "edges"]
    assert shape(graphs_in("D?{,DFw\n", format="graph6")[0]) == shape(graphs_in("D?{")[0])


def test_a_broken_code_is_named_and_the_others_are_read():
    for broken in range(4):
        text = "".join(f"D?{'' if i == broken else '{'} {i + 5}\n" for i in range(4))
        bad = [entry.place for entry in entries(text) if isinstance(entry.graph, cubaug.InputError)]
        assert bad == [f"input: line {broken + 1}"] and len(entries(text)) == 4


def test_a_filter_keeps_the_header_and_the_other_columns():
    result = cli("filter", given="id,graph,girth\n1,DFw,4\n2,C~,3\n")
    assert result.out == "id,graph,girth\n2,C~,3\n"
    assert "read as graph6 in column 2: 2 graphs" in result.err


@pytest.mark.parametrize(
    "text", ["Ca O\nCa Cl\nCl O\n", "Dog Cat\n", "source,target\nDFw,1\n", "AB 1\nAC 1\n"]
)
def test_names_that_are_codes_by_chance(text):
    (entry,) = entries(text)
    assert entry.read_as == "an edge list" and isinstance(entry.graph, cubaug.Graph)


@pytest.mark.parametrize("mark", ",;\t")
def test_the_empty_rows_of_a_spreadsheet_are_skipped(mark):
    text = "graph6,aut,radius\n,,\nDFw,12,2\n,,\nD?{,24,1\n,,\n".replace(",", mark)
    assert [graph.m for graph in graphs_in(text)] == [6, 4]
