"""k = 3 by `exact`: what it covers, what it declines, and graphs that are tight by counting."""

import random
from collections import Counter

import networkx as nx
import pytest
from helpers import K23, cli, random_graphs, truth

import certifier.evidence.locate
import cubaug
from crosscheck.generators.polyhedra import crowded_polyhedron, planted_polyhedron, polyhedron
from subcubic.errors import NotCoveredError
from subcubic.formats import nauty


def test_fixed_embeddings_of_every_family_against_sat():
    verdicts = Counter()
    for graph in random_graphs(400, (10, 200), seed=12):
        answer = cubaug.augment(graph, 3, fixed=True)
        assert answer.engine == "exact"
        assert answer.verdict == cubaug.augment(graph, 3, fixed=True, engine="sat").verdict
        verdicts[answer.verdict] += 1
    assert min(verdicts["yes"], verdicts["no"]) > 100


@pytest.mark.parametrize("missing", [0, 1])
def test_a_lone_vertex_in_every_face(missing):
    graph = crowded_polyhedron(random.Random(1), 3000, 3, missing).graph()
    assert bool(cubaug.augment(graph, 3, fixed=True)) == (not missing)


def test_whatever_else_it_covers_is_right():
    covered = Counter()
    for graph, expected in truth("simple.tsv") + truth("multigraphs.tsv"):
        try:
            assert bool(cubaug.augment(graph, 3, engine="exact")) == expected["k3"]
        except NotCoveredError:
            assert not nx.is_forest(cubaug.to_networkx(graph))
        else:
            covered[expected["k3"], 1 in graph.degrees()] += 1
    assert covered[True, True] > 1000 and covered[False, True] > 100


def test_polyhedra_with_a_few_leaves_against_sat():
    verdicts = Counter()
    for seed in range(200):
        rng = random.Random(seed)
        sketch = polyhedron(rng, 14)
        stubs = [sketch.subdivide(sketch.random_edge()) for _ in range(rng.randint(6, 14))]
        for s in stubs[: rng.randint(1, 6)]:
            sketch.add_leaf(s)
        answer = cubaug.augment(sketch.graph(), 3, engine="exact")
        assert answer.verdict == cubaug.augment(sketch.graph(), 3, engine="sat").verdict
        verdicts[answer.verdict] += 1
    assert min(verdicts["yes"], verdicts["no"]) > 30


def test_it_declines_one_graph_and_answers_the_next():
    hard = nauty.write_sparse6(planted_polyhedron(random.Random(0), 100, leaves=True).graph())
    for command in ("solve", "filter"):
        result = cli(command, "-k", 3, "--engine", "exact", given=hard + f"{K23}\nBw\n".encode())
        assert result.status == 2 and "1 yes, 1 no; 1 bad input" in result.err
        assert "NP-complete" in result.err and "sat, cpsat or curves" in result.err
    with pytest.raises(cubaug.InputError, match=r"induced.*NP-complete"):
        cubaug.augment(nx.complete_graph(5), 3, induced=True, engine="exact")


def test_auto():
    engines = [
        cubaug.augment(graph, 3, induced=induced).engine
        for graph in (nx.cycle_graph(5), nx.lollipop_graph(3, 1))
        for induced in (False, True)
    ]
    assert engines == ["exact", "sat", "sat", "sat"]


def test_explain_starts_where_exact_failed_and_may_leave_its_class(monkeypatch):
    monkeypatch.delattr(certifier.evidence.locate, "core_vertices")
    sketch = planted_polyhedron(random.Random(3), 1000, leaves=False)
    sketch.add_diamond(sketch.random_edge())
    answer = cubaug.augment(sketch.graph(), 3, engine="exact", explain=True)
    assert len(answer.obstruction.vertices) <= 6 and cubaug.verify(answer)
