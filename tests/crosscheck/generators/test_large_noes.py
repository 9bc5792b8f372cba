import pytest

from certifier.deciding.pipeline import holds
from crosscheck.generators.large_noes import FAMILIES
from subcubic.embedding.rotations import check_embedding, subgraph
from subcubic.question import Deadline


@pytest.mark.parametrize("name", FAMILIES)
def test_each_is_no_and_its_twin_is_yes(name):
    make, questions = FAMILIES[name]
    for n in (1, 40, 90, 150):
        for twin in (False, True):
            graph = make(n, twin=twin)
            check_embedding(graph)
            for question in questions:
                assert holds(graph, question, "sat", Deadline()) == twin, (n, question)


@pytest.mark.parametrize("name", FAMILIES)
def test_the_size_is_about_as_asked_and_the_graph_is_always_the_same(name):
    make, questions = FAMILIES[name]
    graph = make(1000)
    assert 900 <= graph.n <= 1100
    assert graph == make(1000)
    for question in questions:
        assert not holds(graph, question, "auto", Deadline())


@pytest.mark.parametrize(
    "name", [f"{kind}-{k}" for kind in ("crowded", "inner-faces", "odd-cycles") for k in (2, 3)]
)
def test_every_lone_vertex_matters(name):
    make, (question, *_) = FAMILIES[name]
    graph = make(200)
    for lone in (v for v, degree in enumerate(graph.degrees()) if degree == 0):
        rest = subgraph(graph, [v for v in range(graph.n) if v != lone], range(graph.m))
        assert holds(rest, question, "auto", Deadline()), lone
