"""The Python interface."""

import copy
import json
import pickle
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from helpers import ROOT, check_with_networkx

import cubaug
import exact.engine
from cubaug import InputError


class Unordered:
    def __lt__(self, other):
        raise AssertionError("labels must not be compared")

    __gt__ = __le__ = __ge__ = __lt__


MIXED = [0, "0", (1, 2), frozenset({3}), 2.5, Unordered(), Unordered(), "new1", b"x"]


@pytest.mark.parametrize("k", range(4))
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_names_and_attributes_are_kept_and_the_input_is_not_changed(k, kind):
    graph = kind(name="mine")
    nx.add_cycle(graph, MIXED[:7], weight=3)
    graph.add_nodes_from(MIXED, colour="blue")
    before = copy.copy(list(graph.nodes(data=True))), repr(list(graph.edges(data=True)))
    answer = cubaug.augment(graph, k)
    h = answer.to_networkx()
    assert before == (list(graph.nodes(data=True)), repr(list(graph.edges(data=True))))
    assert type(h) is kind and h.graph == {"name": "mine"}
    assert [v for v, new in h.nodes(data="new") if not new] == list(graph)
    assert all(h.nodes[v] == {"colour": "blue"} for v in graph)
    assert [data for _, _, data in h.edges(data=True) if "new" not in data] == [{"weight": 3}] * 7
    assert len(h) == answer.augmentation.n and {d for _, d in h.degree} == {3}
    assert cubaug.verify(answer) and cubaug.verify(answer.to_json())
    assert "<svg" in answer._repr_svg_()


def test_an_answer_is_independent_of_later_changes():
    graph = nx.cycle_graph(3)
    answer = cubaug.augment(graph, 3)
    graph.remove_node(0)
    answer.to_networkx().clear()
    assert nx.is_isomorphic(answer.to_networkx(), nx.complete_graph(4))
    assert cubaug.verify(pickle.loads(pickle.dumps(answer)))


def test_new_integers_avoid_the_given_ones():
    assert set(cubaug.augment(nx.cycle_graph([7, 3, 10]), 3).to_networkx()) == {7, 3, 10, 11}


@pytest.mark.parametrize(
    ("graph", "k", "induced", "order"),
    [
        (nx.Graph(), 3, False, 4),
        (nx.empty_graph(1), 3, False, 4),
        (nx.cycle_graph(3), 3, False, 4),
        (nx.complete_graph(4), 3, False, 4),
        (nx.diamond_graph(), 3, False, 4),
        (nx.diamond_graph(), 2, True, 8),
        (nx.MultiGraph([(0, 1)] * 2), 3, False, 2),
        (nx.MultiGraph([(0, 1)] * 2), 2, False, 6),
        (nx.MultiGraph([(0, 1)] * 3), 3, True, 2),
    ],
)
def test_small_graphs_get_small_augmentations(graph, k, induced, order):
    answer = cubaug.augment(graph, k, induced=induced)
    assert len(answer.to_networkx()) == order
    check_with_networkx(answer)


@pytest.mark.parametrize(
    ("graph", "kind"),
    [
        (nx.star_graph(4), "degree"),
        (nx.complete_bipartite_graph(3, 3), "nonplanar"),
        (nx.disjoint_union(nx.complete_graph(4), nx.empty_graph(1)), "cubic_component"),
        (nx.complete_bipartite_graph(2, 3), "no_assignment"),
    ],
)
def test_a_no_has_a_reason(graph, kind):
    answer = cubaug.augment(graph)
    assert (answer.verdict, bool(answer), answer.reason.kind) == ("no", False, kind)
    with pytest.raises(InputError, match="no augmentation"):
        answer.to_networkx()


SQUARE = {0: (0, 0), 1: (4, 0), 2: (4, 4), 3: (0, 4)}


def test_positions_give_the_nesting():
    graph = nx.cycle_graph(4)
    graph.add_nodes_from("ab")
    verdicts = [
        cubaug.augment(graph, 3, embedding=SQUARE | {"a": (1, 1), "b": b}).verdict
        for b in ((2, 3), (9, 3))
    ]
    assert verdicts == ["yes", "no"]  # Four stubs cannot serve two faces with three each.


def test_a_planar_embedding_is_kept():
    graph = nx.Graph([(0, 1), (1, 2), (2, 0), (0, 3), (1, 4), (2, 5)])
    embedding = nx.PlanarEmbedding()
    embedding.set_data({0: [1, 2, 3], 1: [2, 0, 4], 2: [0, 1, 5], 3: [0], 4: [1], 5: [2]})
    answer = cubaug.augment(graph, embedding=embedding)
    assert answer and answer.question.fixed
    h = answer.augmentation
    around = [sum(h.edges[e]) for e in h.rotation[0]]
    assert around in ([1, 2, 3], [2, 3, 1], [3, 1, 2])
    embedding = nx.PlanarEmbedding()
    embedding.set_data({0: [2, 1, 3], 1: [2, 0, 4], 2: [0, 1, 5], 3: [0], 4: [1], 5: [2]})
    assert not cubaug.augment(embedding, embedding=embedding)


def embedding_of(graph):
    return nx.check_planarity(nx.Graph(graph))[1]


def test_parallel_edges_under_a_planar_embedding():
    ring = nx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 3), (2, 3), (3, 0)])
    assert cubaug.augment(ring, embedding=embedding_of(ring))
    chain = nx.MultiGraph([(0, 1), (1, 2), (1, 2), (2, 3)])
    with pytest.raises(InputError, match="ambiguous"):
        cubaug.augment(chain, embedding=embedding_of(chain))


def twisted_k4():
    embedding = nx.PlanarEmbedding()
    embedding.set_data({v: [w for w in range(4) if w != v] for v in range(4)})
    return embedding


C4 = nx.cycle_graph(4)
MISUSES = {
    "not a plain Graph": (C4, {"embedding": C4}),
    "not a plain tuple": (C4, {"embedding": nx.check_planarity(C4)}),
    "other neighbours": (C4, {"embedding": embedding_of(nx.path_graph(4))}),
    "which the graph lacks": (C4, {"embedding": embedding_of(nx.cycle_graph(5))}),
    "not planar": (nx.complete_graph(4), {"embedding": twisted_k4()}),
    "which component": (nx.empty_graph(2), {"embedding": embedding_of(nx.empty_graph(2))}),
    "no position": (C4, {"embedding": {0: (0, 0)}}),
    "two finite numbers": (C4, {"embedding": SQUARE | {0: (0, float("nan"))}}),
    "not two finite": (C4, {"embedding": SQUARE | {0: "12"}}),
    "cross": (C4, {"embedding": SQUARE | {0: (4, 0), 1: (0, 0)}}),
    "needs an embedding": (C4, {"fixed": True}),
    "loop": (nx.Graph([("a", "a")]), {}),
    "directed": (nx.DiGraph([(0, 1)]), {}),
    "expected a networkx": ([(0, 1)], {}),
    "k must be 0": (C4, {"k": 4}),
    "k must be a whole": (C4, {"k": "2"}),
    "unknown engine": (C4, {"engine": "z3"}),
    "time limit": (C4, {"time_limit": -1}),
}


@pytest.mark.parametrize("complaint", MISUSES)
def test_misuse(complaint):
    graph, options = MISUSES[complaint]
    with pytest.raises(InputError, match=complaint):
        cubaug.augment(graph, **options)


def test_numbers_of_other_types_as_sage_passes_them():
    answer = cubaug.augment(C4, np.int64(3), time_limit=Fraction(99))
    assert json.loads(answer.to_json())["question"]["k"] == 3
    assert len(cubaug.oracles(np.int64(2), size=np.int64(12), seed=np.int64(1))) == 2


def test_the_empty_graph_needs_no_embedding():
    assert cubaug.verify(cubaug.augment(nx.Graph(), 3, fixed=True).to_json())


def test_a_crash_is_reported_as_our_bug_with_the_input(monkeypatch):
    monkeypatch.setattr(exact.engine, "choose", lambda *_: [][0])
    with pytest.raises(cubaug.InternalError, match=r'(?s)IndexError.*"n":4'):
        cubaug.augment(C4)


def test_every_error_has_the_one_base_class():
    errors = [getattr(cubaug, name) for name in cubaug.__all__ if name.endswith("Error")]
    assert len(errors) == 5 and all(issubclass(error, cubaug.CubaugError) for error in errors)


def test_files(here):
    answer = cubaug.augment(nx.path_graph("abc"), 3)
    cubaug.write(answer, "h.graphml.gz")
    (h,) = cubaug.read("h.graphml.gz")
    assert nx.utils.edges_equal(cubaug.to_networkx(h).edges, answer.to_networkx().edges)
    (here / "answers.jsonl").write_text(answer.to_json())
    (again,) = cubaug.read_answers("answers.jsonl")
    assert json.loads(again.to_json()) == json.loads(answer.to_json())
    (here / "bad.g6").write_text("Bw\nD?\n")
    with pytest.raises(InputError, match=r"bad\.g6: line 2"):
        list(cubaug.read("bad.g6"))


def test_a_file_with_two_readings_offers_them_to_the_caller(here):
    (here / "tree.txt").write_text("parent child\na b\na c\n")
    with pytest.raises(InputError, match=r"^tree\.txt: .*pass format='headed'") as caught:
        list(cubaug.read("tree.txt"))
    readings = pickle.loads(pickle.dumps(caught.value)).readings
    orders = {name: next(cubaug.read("tree.txt", format=name)).n for name in readings}
    assert orders == {"headed": 3, "edges": 5}


def test_deep_inputs_need_no_recursion():
    onion = nx.disjoint_union_all([nx.cycle_graph(4)] * 1500)
    positions = {4 * i + j: (x - 2) * (i + 1) + 1j * (y - 2) * (i + 1) for i in range(1500)
                 for j, (x, y) in SQUARE.items()}  # fmt: skip
    positions = {v: (z.real, z.imag) for v, z in positions.items()}
    assert cubaug.augment(onion, 2, embedding=positions)
    assert not cubaug.augment(onion, 3, embedding=positions)
    for graph in (nx.ladder_graph(3000), nx.path_graph(5000), nx.cycle_graph(5000)):
        assert cubaug.augment(graph, 2) and cubaug.augment(graph, 3)


@pytest.mark.parametrize(
    "call",
    [
        "cubaug.augment(nx.complete_bipartite_graph(2, 3), k=3, induced=True, certify=True)",
        "cubaug.augment(next(cubaug.read('examples/honeycomb.json')), k=3)",
        "main(['solve', '-k', '3', 'examples/hexagons.json'])",
    ],
)
def test_solving_loads_no_sweep_no_picture_and_no_ortools(call):
    code = f"import sys, cubaug, networkx as nx; from cubaug.cli import main; {call}; "
    code += "print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "certifier.deciding.pipeline" in loaded
    assert {"crosscheck", "cubaug.drawing", "ortools"}.isdisjoint(loaded)
