"""The real Sage, as passagemath packs it. Its own algorithms judge what `to_sage` returns."""

import pickle
import subprocess
import sys
from importlib import import_module

import networkx as nx
import pytest
from helpers import missing, truth

import crosscheck
import cubaug


@pytest.fixture(scope="module")
def sage():
    try:
        import_module("sage.graphs.graph")
        import_module("sage.graphs.planarity")
    except ImportError:
        missing("the extra `sage`")
    return import_module("sage.all__sagemath_graphs")


@pytest.mark.parametrize(
    "labels", [(1, 1), (None, 0), (0, None), ("a", "b"), ([], []), (1, 1.0), (None, None)]
)
@pytest.mark.parametrize("immutable", [False, True])
def test_parallel_edges_stay_apart_whatever_their_labels(sage, labels, immutable):
    edges = [(0, 1, labels[0]), (0, 1, labels[1]), (1, 2, 1)]
    graph = sage.Graph(edges, multiedges=True, immutable=immutable)
    assert cubaug.augment(graph, 3).verdict == "no"
    h = cubaug.augment(graph, 2).to_sage()
    assert sorted(map(repr, h.edge_label(0, 1))) == sorted(map(repr, labels))
    assert h.is_regular(3) and h.get_embedding() is None


def test_distinct_labels_are_the_keys_in_networkx(sage):
    graph = sage.Graph([(0, 1, "a"), (0, 1, "b")], multiedges=True)
    assert set(cubaug.augment(graph).to_networkx()[0][1]) == {"a", "b"}


def test_known_answers_with_one_label_on_all_edges(sage):
    for graph, expected in truth("multigraphs.tsv")[::5] + truth("simple.tsv")[::40]:
        edges = [(u, v, 1) for u, v in graph.edges]
        given = sage.Graph([range(graph.n), edges], format="vertices_and_edges", multiedges=True)
        for k in (2, 3):
            answer = cubaug.augment(given, k)
            assert bool(answer) == expected[f"k{k}"]
            if answer:
                h = answer.to_sage()
                assert h.is_regular(3) and h.is_planar() and h.is_biconnected()
                assert [x for _, _, x in h.edges()].count(1) == graph.m
                if not h.has_multiple_edges():
                    assert h.order() - h.size() + len(h.faces(h.get_embedding())) == 2
                    assert h.is_triconnected() or k < 3


def test_to_sage_of_any_input(sage):
    graph = nx.cycle_graph(["a", (1, 2), 3, frozenset()])
    graph.add_edge("a", 3, weight=2.5, colour="red")
    h = cubaug.augment(graph, 3).to_sage()
    assert h.is_triconnected() and h.edge_label("a", 3) == 2.5
    assert all(h.has_edge(u, v) for u, v in graph.edges)
    assert cubaug.augment({"n": 0, "edges": []}).to_sage().is_clique()
    with pytest.raises(cubaug.InputError, match="no augmentation"):
        cubaug.augment(sage.graphs.CompleteBipartiteGraph(2, 3)).to_sage()


def test_to_sage_where_sage_was_not_imported_before(sage):
    code = "import cubaug; assert cubaug.augment({'n': 1, 'edges': []}).to_sage().is_triconnected()"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_new_vertices_follow_the_integers_of_sage(sage):
    a, b, c = map(sage.Integer, (100, 2**70, 5))
    answer = cubaug.augment(sage.Graph([(a, b), (b, c), (c, a)]), sage.Integer(3))
    assert answer.to_sage().vertices(sort=True) == [5, 100, 2**70, 2**70 + 1]
    assert sorted(answer.to_networkx()) == [5, 100, 2**70, 2**70 + 1]
    assert cubaug.verify(pickle.loads(pickle.dumps(answer)).to_json())
    path = {"n": sage.Integer(2), "edges": [[sage.Integer(0), sage.Integer(1)]]}
    halves = {"positions": [[sage.QQ(1) / 2, 0], [0, 0]]}
    assert cubaug.augment(path | halves).graph.positions == [(0.5, 0), (0, 0)]


def same_cycle(first, second):
    return any(first[i:] + first[:i] == second for i in range(len(first) or 1))


def test_a_stored_embedding_is_the_fixed_one(sage):
    verdicts = set()
    for graph, expected in truth("plane.jsonl"):
        if graph.is_simple() and not graph.shared_faces:
            given = sage.Graph([range(graph.n), graph.edges], format="vertices_and_edges")
            given.set_embedding(clockwise := dict(enumerate(graph.neighbours())))
            answer = cubaug.augment(given, 3, fixed=True)
            verdicts.add(answer.verdict)
            assert bool(answer) == expected["k3"]
            for v, row in answer.to_sage().get_embedding().items() if answer else ():
                if v < graph.n:
                    assert same_cycle([w for w in row if w in clockwise[v]], clockwise[v])
    assert verdicts == {"yes", "no"}


@pytest.mark.parametrize(("last", "verdict"), [((2, 3), "yes"), ((9, 3), "no")])
def test_stored_positions_are_the_fixed_drawing(sage, last, verdict):
    graph = sage.graphs.CycleGraph(4)
    graph.add_vertices([4, 5])
    graph.set_pos(dict(enumerate([(0, 0), (4, 0), (4, 4), (0, 4), (sage.QQ(1) / 3, 1), last])))
    assert cubaug.augment(graph, 3, fixed=True).verdict == verdict
    graph.is_planar(set_embedding=True)  # It says nothing of the nesting, so positions still count.
    assert cubaug.augment(graph, 3, fixed=True).verdict == verdict


def test_an_embedding_goes_before_positions(sage):
    cube = sage.graphs.CubeGraph(3)
    with pytest.raises(cubaug.InputError, match=r"cross|lies on"):
        cubaug.augment(cube, fixed=True)
    cube.is_planar(set_embedding=True)
    assert cubaug.augment(cube, fixed=True)


def test_a_stored_embedding_that_is_not_planar_harms_only_a_fixed_question(sage):
    graph = sage.graphs.TetrahedralGraph()
    graph.set_embedding({v: sorted(graph[v]) for v in graph})
    assert cubaug.augment(graph, 3)
    with pytest.raises(cubaug.InputError, match="genus 1"):
        cubaug.augment(graph, 3, fixed=True)


@pytest.mark.parametrize("n", [3, 4, 9])
def test_a_cycle_takes_its_own_embedding_and_its_own_positions(sage, n):
    cycle = sage.graphs.CycleGraph(n)
    cycle.is_planar(set_embedding=True)
    assert cubaug.augment(cycle, embedding=cycle.get_embedding()).graph.positions is None
    assert cubaug.augment(cycle, embedding=cycle.get_pos()).graph.positions


def test_the_other_functions_and_refusals(sage):
    assert not cubaug.color(sage.graphs.PetersenGraph())
    assert crosscheck.run([sage.graphs.LadderGraph(3)], k=2, engines=["exact"]).graphs == 1
    with pytest.raises(cubaug.InputError, match="to_undirected"):
        cubaug.augment(sage.DiGraph([(0, 1), (0, 1)], multiedges=True))
    with pytest.raises(cubaug.InputError, match="loop"):
        cubaug.augment(sage.Graph([(0, 0)], loops=True))


@pytest.mark.parametrize("spoiled", [False, True])
def test_a_method_may_return_its_h_as_a_sage_graph(sage, spoiled):
    def method(graph, question):
        if not (answer := cubaug.augment(graph, **question)):
            return False
        h = answer.to_sage()
        if spoiled:
            h.add_vertex()
        return h

    report = crosscheck.run(exhaustive=3, multigraphs=True, k=2, method=method)
    assert bool(report.failures) == spoiled
    assert all("cubic" in failure.message for failure in report.failures)


def test_a_sage_that_raises_where_there_is_no_embedding(sage):
    class AsInVersion95(sage.Graph):
        def get_embedding(self):
            raise ValueError("the graph has been modified and the embedding is no longer valid")

    assert cubaug.augment(AsInVersion95([(0, 1), (1, 2)]), 3)
