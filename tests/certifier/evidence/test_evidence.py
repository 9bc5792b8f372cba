"""Obstructions and proofs, and what `verify` makes of true and false ones."""

import json
import random
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from itertools import product

import networkx as nx
import pytest
from helpers import COLUMNS, K23, ROOT, cli, random_graphs, sampled, truth

import certifier.deciding.pipeline
import certifier.evidence.kuratowski
import cubaug
import exact.engine
from certifier.evidence.shrink import whole
from crosscheck.brute.verdicts import brute_force
from crosscheck.generators.polyhedra import planted_polyhedron, polyhedron
from cubaug import CheckError
from subcubic.embedding.planar import planar_rotation
from subcubic.embedding.rotations import subgraph
from subcubic.embedding.variants import relabelled, without_embedding
from subcubic.formats import nauty
from subcubic.formats.jsongraph import graph_from_object
from subcubic.question import Deadline, Question, Refusal


def check_minimal(answer, is_yes):
    graph, question = answer.graph, answer.question
    vertices, edges = answer.obstruction.vertices, answer.obstruction.edges
    assert not is_yes(subgraph(graph, vertices, edges), question)
    for v in vertices:
        rest = [e for e in edges if v not in graph.edges[e]]
        assert is_yes(subgraph(graph, [w for w in vertices if w != v], rest), question)
    if question.induced:
        assert edges == [e for e, edge in enumerate(graph.edges) if set(edge) <= set(vertices)]
    for e in () if question.induced else edges:
        assert is_yes(subgraph(graph, vertices, [f for f in edges if f != e]), question)


WITH_NOES = list(product(["simple.tsv", "multigraphs.tsv", "plane.jsonl"], COLUMNS))
WITH_NOES.remove(("multigraphs.tsv", "k1"))  # These graphs are all connected.


@pytest.mark.parametrize(("name", "column"), WITH_NOES)
def test_known_noes_get_minimal_obstructions_and_proofs(name, column):
    k, induced = COLUMNS[column]
    noes = [graph for graph, expected in truth(name) if not expected[column]]
    assert len(noes) > 50
    for graph in sampled(noes[:: 1 + len(noes) // 50], 3):
        options = {"fixed": name == "plane.jsonl", "induced": induced}
        answer = cubaug.augment(graph, k, explain=True, proof=True, **options)
        check_minimal(answer, lambda g, q: brute_force(g, q, Deadline()))
        assert answer.obstruction.explanation.endswith(".")
        assert cubaug.verify(answer.to_json())
        assert cubaug.verify(replace(answer, obstruction=None))


def test_larger_noes_of_every_family():
    noes = 0
    for i, graph in enumerate(random_graphs(64, (30, 150))):
        options = {"fixed": i % 3 == 0, "induced": i % 5 == 0}
        answer = cubaug.augment(graph, 3 - i // 8 % 2, explain=True, proof=True, **options)
        noes += not answer
        assert cubaug.verify(answer.to_json())  # This tests minimality too.
    assert noes > 15


UNEMBEDDABLE = [
    nx.petersen_graph(),
    nx.complete_graph(6),
    nx.star_graph(7),
    nx.MultiGraph([(0, 1)] * 5),
    nx.random_regular_graph(3, 300, seed=1),
    nx.disjoint_union(nx.cycle_graph(40), nx.heawood_graph()),
]


@pytest.mark.parametrize("graph", UNEMBEDDABLE)
@pytest.mark.parametrize(("k", "induced"), [(0, False), (2, False), (3, True)])
def test_graphs_that_cannot_be_embedded(graph, k, induced):
    answer = cubaug.augment(graph, k, induced=induced, explain=True, proof=True)
    check_minimal(answer, lambda g, q: cubaug.augment(g, q.k, induced=q.induced))
    assert cubaug.verify(replace(answer, obstruction=None))
    part = answer.obstruction_to_networkx()
    assert part.number_of_edges() == len(answer.obstruction.edges) and set(part) <= set(graph)


def test_the_rungs_of_a_long_twisted_ladder_are_not_deleted_one_by_one(monkeypatch):
    ladder = nx.cycle_graph(1000)
    ladder.add_edges_from((v, v + 500) for v in range(500))
    sizes, original = [], certifier.evidence.kuratowski.planar_slots
    monkeypatch.setattr(
        certifier.evidence.kuratowski, "planar_slots", lambda g: sizes.append(g.n) or original(g)
    )
    answer = cubaug.augment(ladder, certify=True)
    assert cubaug.verify(answer) and 0 < sum(sizes) < 100 * len(ladder)


@pytest.mark.parametrize(("k", "fixed"), [(2, False), (2, True), (3, False), (3, True)])
def test_a_hidden_obstruction_is_found_without_solving_the_whole_graph_again(k, fixed, monkeypatch):
    rng = random.Random(k)
    sketch = planted_polyhedron(rng, 3000, leaves=False)
    inside = sketch.add_diamond(sketch.random_edge())
    for _ in range(12):
        sketch.split_face(inside)
    sketch.subdivide(inside)
    graph = relabelled(sketch.graph(), rng)
    sizes = []
    original = certifier.deciding.pipeline.decide
    monkeypatch.setattr(
        certifier.deciding.pipeline,
        "decide",
        lambda g, *a, **o: sizes.append(g.n) or original(g, *a, **o),
    )
    answer = cubaug.augment(
        graph if fixed else without_embedding(graph), k, fixed=fixed, explain=True
    )
    assert len(answer.obstruction.vertices) <= 30 and sorted(sizes)[-2] < graph.n // 10
    assert cubaug.verify(answer)


def test_a_large_cubic_component_is_its_own_obstruction():
    cubic = polyhedron(random.Random(0), 2000).graph()
    answer = cubaug.augment(cubaug.Graph(2003, [*cubic.ends, 2001, 2002]), explain=True)
    assert (len(answer.obstruction.vertices), len(answer.obstruction.edges)) == (2001, 3000)


def record_for(graph, k=3, **options):
    return json.loads(cubaug.augment(graph, k, **options).to_json())


@pytest.fixture(scope="module")
def hard_no():
    """Unit propagation alone does not refute this one."""
    record = record_for(cubaug.reduce([[1, 2], [1, -2], [-1, 2], [-1, -2]]).graph, proof=True)
    assert cubaug.verify(record)
    return record


def with_drat(record, drat):
    return record | {"proof": record["proof"] | {"drat": drat}}


def test_a_proof_that_is_cut_off(hard_no):
    drat = hard_no["proof"]["drat"]
    for length in (0, 1, len(drat) // 2, len(drat) - 2):
        with pytest.raises(CheckError, match=r"cut off|malformed"):
            cubaug.verify(with_drat(hard_no, drat[:length]))
    with pytest.raises(CheckError, match="does not refute"):
        cubaug.verify(with_drat(hard_no, "0\n"))
    with pytest.raises(CheckError, match="malformed"):
        cubaug.verify(with_drat(hard_no, "99999999999999 0\n0\n"))


def test_a_proof_for_another_graph_or_question(hard_no):
    other = record_for(cubaug.reduce([[1], [-1]]).graph, proof=True)
    with pytest.raises(CheckError, match="does not fit"):
        cubaug.verify(hard_no | {"proof": other["proof"]})
    similar = record_for(cubaug.reduce([[1, 2], [1, -2], [-1, 2], [1, -2]]).graph)
    rotation = planar_rotation(graph_from_object(similar["graph"]))
    forged = {
        "verdict": "no",
        "augmentation": None,
        "proof": hard_no["proof"] | {"rotation": rotation},
    }
    with pytest.raises(CheckError, match="DRAT"):
        cubaug.verify(similar | forged)
    with pytest.raises(CheckError, match="DRAT"):
        cubaug.verify(hard_no | {"question": {"k": 2}})


def test_a_proof_holds_under_another_planarity_test(hard_no, embedded_by_networkx):
    assert cubaug.verify(hard_no)


def test_a_proof_on_a_rotation_that_is_not_planar(hard_no):
    rotation = [hard_no["proof"]["rotation"][0][::-1], *hard_no["proof"]["rotation"][1:]]
    with pytest.raises(CheckError, match="not planar"):
        cubaug.verify(hard_no | {"proof": hard_no["proof"] | {"rotation": rotation}})


def test_a_true_yes_relabelled_as_no(hard_no):
    cube = nx.cubical_graph()
    yes = record_for(cube, 3)
    with pytest.raises(CheckError, match="has an augmentation"):
        cubaug.verify(yes | {"verdict": "no"})
    rotation = yes.pop("augmentation")["rotation"]
    no = yes | {"verdict": "no"}
    assert cubaug.verify(no) is False
    everything = {"vertices": list(range(8)), "edges": list(range(12))}
    for forgery in (
        {"proof": hard_no["proof"] | {"rotation": rotation}},
        {"proof": {"model": 1, "rotation": rotation, "drat": "0"}},
        {"obstruction": everything},
        {"obstruction": {"vertices": [0, 1], "edges": [11]}},
        {"obstruction": {"vertices": [0, -1], "edges": []}},
        {"reason": {"kind": "degree", "vertices": [0]}},
        {"reason": {"kind": "degree"}},
        {"reason": {"kind": "nonplanar"}},
        {"reason": {"kind": "nonplanar", **everything}},
        {"reason": {"kind": "nonplanar", "edges": [0, 1, 2]}},
        {"reason": {"kind": "nonplanar", "edges": [0, 0, 99]}},
        {"reason": {"kind": "cubic_component", **everything}},
        {"reason": {"kind": "cubic_component", "vertices": [0, 1, 2, 3]}},
    ):
        with pytest.raises(CheckError):
            cubaug.verify(no | forgery)


def test_forgeries_that_are_nearly_right():
    prism = record_for(nx.circular_ladder_graph(3)) | {"verdict": "no", "augmentation": None}
    with pytest.raises(CheckError, match=r"K\(3,3\)"):  # It has the degrees of K(3,3).
        cubaug.verify(prism | {"reason": {"kind": "nonplanar", "edges": list(range(9))}})
    apart = record_for(nx.disjoint_union(nx.complete_graph(4), nx.empty_graph(1)), 1)
    with pytest.raises(CheckError, match="cubic component"):
        cubaug.verify(apart | {"question": {"k": 0}})
    padded = nx.disjoint_union(nx.complete_bipartite_graph(2, 3), nx.empty_graph(1))
    record = record_for(padded, 2, explain=True)
    record["obstruction"]["vertices"].append(5)
    with pytest.raises(CheckError, match="not minimal"):
        cubaug.verify(record)
    # The diamond is no if induced, but it is not an induced subgraph of K4, which is yes.
    k4 = record_for(nx.complete_graph(4), induced=True) | {"verdict": "no", "augmentation": None}
    with pytest.raises(CheckError, match="not an induced subgraph"):
        cubaug.verify(k4 | {"obstruction": {"vertices": [0, 1, 2, 3], "edges": [0, 1, 2, 3, 4]}})


def test_a_false_no_gets_no_proof(monkeypatch):
    monkeypatch.setattr(exact.engine, "choose", lambda *_: Refusal())
    with pytest.raises(cubaug.InternalError, match="SAT model has a solution"):
        cubaug.augment(nx.cycle_graph(4), proof=True)


def test_from_the_command_line():
    graphs = f"{K23}\nEFz_\nD~{{\nD~?\nBw\n"
    plain = cli("verify", given=cli("solve", "--json", given=graphs).out)
    assert plain.status == 0 and "3 verified, 2 unchecked, 0 wrong" in plain.err
    assert cli("verify", "--strict", given=cli("solve", "--json", given=graphs).out).status == 1
    for option in ("--proof", "--explain", "--certify"):
        result = cli("verify", "--strict", given=cli("solve", "--json", option, given=graphs).out)
        assert result.status == 0 and "5 verified, 0 unchecked" in result.err
    assert "minimal obstruction (5 vertices, 6 edges)" in cli("solve", "--explain", given=K23).out


def test_the_census_of_obstructions_against_the_brute_force():
    graphs = [graph for graph, _ in truth("simple.tsv") if graph.n <= 8]

    def is_minimal(graph, k):
        everything = whole(graph)
        parts = [everything.without_vertices(v, v + 1) for v in range(graph.n)]
        parts += [everything.without_edges(e, e + 1) for e in range(graph.m)]
        return not brute_force(graph, Question(k), Deadline()) and all(
            brute_force(part.graph, Question(k), Deadline()) for part in parts
        )

    counts = Counter((graph.n, k) for graph in graphs for k in (2, 3) if is_minimal(graph, k))
    script = [sys.executable, ROOT / "examples" / "count_obstructions.py"]
    given = b"".join(map(nauty.write_graph6, graphs))
    table = subprocess.run(script, input=given, capture_output=True, check=True).stdout.decode()
    assert table.splitlines()[1:] == [f"{n}\t{counts[n, 2]}\t{counts[n, 3]}" for n in range(1, 9)]
    assert counts[5, 2] == counts[5, 3] == 2
