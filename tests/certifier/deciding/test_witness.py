"""The checker rejects each kind of false witness."""

import random
from dataclasses import replace
from itertools import compress, product

import networkx as nx
import pytest
from helpers import K23, cli, truth

import certifier.deciding.pipeline
import cubaug
from certifier.deciding.witness import check_augmentation, check_built, check_coloring
from crosscheck.brute.verdicts import embeddings
from crosscheck.generators.polyhedra import Sketch
from cubaug import CheckError, Graph
from subcubic.embedding.planar import planar_rotation
from subcubic.embedding.rotations import Walks
from subcubic.question import Question

K4 = [(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3)]
TRIANGLE = Graph.from_edges(3, K4[:3])
NOTHING = Graph(0, [])


def plane(n, edges):
    graph = Graph.from_edges(n, edges)
    return replace(graph, rotation=planar_rotation(graph))


def shifted(edges, by):
    return [(u + by, v + by) for u, v in edges]


SUBDIVIDED_K4 = [(0, 4), (4, 1), *K4[1:]]
DIAMONDS = [*K4[1:], *shifted(K4[1:], 4), (0, 4), (1, 5)]
K33 = list(nx.complete_bipartite_graph(3, 3).edges)
GOOD = plane(4, K4)
TWISTED = replace(GOOD, rotation=[GOOD.rotation[0][::-1], *GOOD.rotation[1:]])
MIRRORED = replace(GOOD, rotation=[row[::-1] for row in GOOD.rotation])

FALSE_WITNESSES = {
    "does not contain": (Graph.from_edges(3, [(0, 2), (0, 1)]), GOOD, Question(0)),
    "does not contain G as": (Graph(5, []), GOOD, Question(0)),
    "not cubic at vertex \\d, whose degree": (TRIANGLE, Graph.from_edges(4, K4[:-1]), Question(0)),
    "not cubic at": (TRIANGLE, plane(4, [*K4[:-1], (0, 1)]), Question(0)),
    "but only 4 vertices": (TRIANGLE, Graph.from_edges(4, [*K4[:-1], (2, -1)]), Question(0)),
    "loop": (NOTHING, Graph.from_edges(2, [(0, 0), (0, 1), (1, 1)]), Question(0)),
    "has a loop": (
        NOTHING,
        Graph(2, [0, 0, 0, 1, 1, 1], None, [[0, 0, 1], [1, 2, 2]]),
        Question(0),
    ),
    "too small": (TRIANGLE, replace(GOOD, rotation=[[0, 2, -3], *GOOD.rotation[1:]]), Question(3)),
    "parallel": (Graph.from_edges(2, [(0, 1)]), plane(2, [(0, 1)] * 3), Question(3)),
    "parallel to": (Graph.from_edges(2, [(0, 1)] * 2), plane(2, [(0, 1)] * 3), Question(2)),
    "not planar": (NOTHING, Graph.from_edges(6, K33), Question(3)),
    "rotation of H is not planar": (TRIANGLE, TWISTED, Question(3)),
    "foreign edge": (
        TRIANGLE,
        replace(GOOD, rotation=[[0, 2, 5], *GOOD.rotation[1:]]),
        Question(3),
    ),
    "each edge once": (
        TRIANGLE,
        replace(GOOD, rotation=[[0, 2, 2], *GOOD.rotation[1:]]),
        Question(3),
    ),
    "one list for each": (TRIANGLE, replace(GOOD, rotation=GOOD.rotation[1:]), Question(3)),
    "not connected": (TRIANGLE, plane(8, K4 + shifted(K4, 4)), Question(1)),
    "is empty": (NOTHING, NOTHING, Question(1)),
    "not 2-connected: deleting its edge 4-9": (
        NOTHING,
        plane(10, [*SUBDIVIDED_K4, *shifted(SUBDIVIDED_K4, 5), (4, 9)]),
        Question(2),
    ),
    "not 3-connected: deleting its edges 0-4 and 1-5": (NOTHING, plane(8, DIAMONDS), Question(3)),
    "not induced": (Graph.from_edges(3, K4[:2]), GOOD, Question(3, induced=True)),
    "changes the rotation": (GOOD, MIRRORED, Question(3, fixed=True)),
    "has no rotation": (GOOD, Graph.from_edges(4, K4), Question(3, fixed=True)),
    "does not place every": (GOOD, plane(8, K4 + shifted(K4, 4)), Question(0, fixed=True)),
    "does not exist": (GOOD, replace(GOOD, shared_faces=[[(0, 1)]]), Question(0)),
    "twice": (GOOD, replace(GOOD, shared_faces=[[(0, 0), (1, 0)]]), Question(0)),
}


@pytest.mark.parametrize("complaint", FALSE_WITNESSES)
@pytest.mark.parametrize("check", [check_augmentation, check_built])
def test_false_witness(complaint, check):
    with pytest.raises(CheckError, match=complaint):
        check(*FALSE_WITNESSES[complaint])


def test_near_misses_are_good_for_the_weaker_question():
    for complaint, weaker in [
        ("not 3-connected: deleting its edges 0-4 and 1-5", 2),
        ("not connected", 0),
    ]:
        g, h, _ = FALSE_WITNESSES[complaint]
        assert cubaug.verify(cubaug.Answer(g, Question(weaker), "yes", "", h))
    assert cubaug.verify(cubaug.Answer(GOOD, Question(3), "yes", "", MIRRORED))


@pytest.mark.parametrize("k", [0, 2])
def test_a_witness_fits_its_own_nesting_and_no_other(k):
    two_triangles_and_a_vertex = Graph.from_edges(7, K4[:3] + shifted(K4[:3], 3))
    nestings = list(embeddings(two_triangles_and_a_vertex))
    answers = [cubaug.augment(drawn, k, fixed=True) for drawn in nestings]
    assert len(nestings) == 12 and sum(map(bool, answers)) >= 4
    for answer in filter(None, answers):
        for other in nestings:
            if other is not answer.graph:
                with pytest.raises(CheckError, match="changes the nesting"):
                    check_augmentation(other, answer.augmentation, answer.question)


def test_connectivity_is_that_of_networkx():
    seen = set()
    for seed in range(150):
        rng = random.Random(seed)
        sketch = Sketch(rng)
        sketch.split_face(0)
        for _ in range(rng.randrange(6)):
            step = rng.choices((sketch.split_face, sketch.add_diamond), (5, 1))[0]
            step(sketch.random_edge())
        h = sketch.graph()
        if seed % 3 == 0:
            sketch.subdivide(sketch.random_edge())
            h = cubaug.augment(sketch.graph(), 1).augmentation
        connectivity = nx.edge_connectivity(nx.Graph(h.edges))
        seen.add(connectivity)
        check_augmentation(NOTHING, h, Question(connectivity))
        if connectivity < 3:
            with pytest.raises(CheckError, match="connected"):
                check_augmentation(NOTHING, h, Question(connectivity + 1))
    assert seen == {1, 2, 3}


def test_every_single_flip_of_a_polyhedron_is_caught():
    for graph, expected in truth("simple.tsv")[::101]:
        if expected["k3"]:
            h = cubaug.augment(graph, 3).augmentation
            for v in range(h.n):
                bad = replace(
                    h, rotation=[r[::-1] if w == v else r for w, r in enumerate(h.rotation)]
                )
                assert Walks(bad).count < Walks(h).count
                with pytest.raises(CheckError, match="not planar"):
                    check_augmentation(graph, bad, Question(3))


def test_a_wrong_witness_is_reported_as_our_bug_with_the_input(monkeypatch):
    monkeypatch.setattr(certifier.deciding.pipeline, "build_augmentation", lambda *_: GOOD)
    result = cli("solve", "--json", given=f"Dhc\n{K23}\n")
    assert result.status == 1
    assert "bug in cubaug" in result.err and '"edges":[[0,1],[1,2],[2,3],[0,4],[3,4]]' in result.err
    assert [record["verdict"] for record in result.records] == ["no"]


@pytest.mark.parametrize("colors", [[0, 1, 1], [0, 1], [0, 1, 3]])
def test_false_coloring(colors):
    with pytest.raises(CheckError):
        check_coloring(TRIANGLE, colors)


def test_the_short_way_rejects_every_wrong_number_that_the_long_way_does():
    question, rejected = Question(3), 0
    for place, number in product(range(12), range(-13, 14)):
        ends, listed = GOOD.ends[:], [e for row in GOOD.rotation for e in row]
        changed = ends[place] != number, listed[place] != number
        ends[place] = listed[place] = number
        rows = [listed[s : s + 3] for s in range(0, 12, 3)]
        for h in compress((replace(GOOD, ends=ends), replace(GOOD, rotation=rows)), changed):
            with pytest.raises(CheckError):
                check_built(NOTHING, h, question)
            rejected += 1
    assert rejected == 2 * 12 * 26


def test_a_new_double_edge_is_wrong_below_k3_too():
    h = plane(4, [(0, 2), (1, 3), (0, 1), (0, 1), (2, 3), (2, 3)])
    for k in range(3):
        with pytest.raises(CheckError, match="parallel"):
            check_built(Graph.from_edges(4, h.edges[:2]), h, Question(k))
    check_built(h, h, Question(2))
