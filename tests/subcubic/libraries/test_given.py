"""A graph in JSON as a dict, wherever a graph is taken."""

import json
from copy import deepcopy

import networkx as nx
import numpy as np
import pytest
from helpers import truth

import cubaug
from cubaug import paper
from subcubic.formats.jsongraph import graph_to_object

SQUARE = {"n": 4, "edges": [[0, 1], [1, 2], [2, 3], [3, 0]], "labels": list("abcd")}


def test_a_dict_keeps_its_embedding():
    for graph, expected in truth("plane.jsonl")[:40]:
        answer = cubaug.augment(graph_to_object(graph), fixed=True)
        assert bool(answer) == expected["k2"] and answer.graph.ends == graph.ends
        record = json.loads(answer.to_json())
        for again in (record, record["graph"]):
            assert cubaug.augment(again, fixed=True).to_json() == answer.to_json()


def test_every_function_takes_one(tmp_path):
    assert nx.utils.graphs_equal(cubaug.to_networkx(SQUARE), nx.cycle_graph("abcd"))
    assert set("abcd") <= set(cubaug.augment(SQUARE, 3).to_networkx())
    assert cubaug.color(SQUARE).to_networkx()["a"]["b"]["color"] in range(3)
    assert "p cnf" in cubaug.encode(SQUARE)
    assert paper.label_set(SQUARE, "a", "c") == {"00", "11"} and len(paper.spqr_tree(SQUARE)) == 1
    corners = dict(zip("abcd", [(0, 0), (1, 0), (1, 1), (0, 1)], strict=True))
    assert len(paper.factor_instance(SQUARE, corners)) == 6
    cubaug.write(SQUARE, tmp_path / "square.json")
    assert json.loads((tmp_path / "square.json").read_text()) == {"format": 1} | SQUARE


def test_a_later_change_to_the_dict_changes_no_answer():
    given = deepcopy(SQUARE) | {"rotation": [[0, 3], [0, 1], [1, 2], [2, 3]]}
    answer = cubaug.augment(given, fixed=True)
    before = answer.to_json()
    given["rotation"][0].clear()
    given["labels"].reverse()
    assert answer.to_json() == before


def test_tuples_arrays_and_node_link_data():
    given = {"n": np.int64(3), "edges": np.array([[0, 1], [1, 2]]), "labels": ("a", "b", "c")}
    assert list(cubaug.to_networkx(given).edges) == [("a", "b"), ("b", "c")]
    assert cubaug.augment(nx.node_link_data(nx.cycle_graph(5), edges="edges")).graph.m == 5


@pytest.mark.parametrize(
    ("given", "complaint"),
    [
        ({0: [1], 1: [0]}, r"networkx.Graph\(d\)"),
        ({"edges": [[0, 1]]}, '"n" is missing'),
        ({"n": 2, "edges": [[0, 2]]}, "from 0 to 1"),
        ({"n": 2, "edges": [[1, 1]]}, "loop"),
        ({"n": 2, "edges": [{0, 1}]}, "a list of 2"),
        ({"format": 3, "n": 0, "edges": []}, "upgrade"),
    ],
)
def test_a_bad_dict(given, complaint):
    with pytest.raises(cubaug.InputError, match=complaint):
        cubaug.augment(given)
