"""Laws that hold for every graph, on graphs that Hypothesis draws and shrinks."""

from dataclasses import replace

import networkx as nx
from helpers import graphs_in, shape
from hypothesis import given, settings
from hypothesis import strategies as st

import cubaug
from crosscheck.brute.verdicts import brute_force, embeddings
from subcubic.embedding.rotations import check_embedding, is_fully_embedded, subgraph
from subcubic.embedding.variants import mirrored, relabelled, smoothed
from subcubic.formats.registry import FORMATS
from subcubic.graphs.traversal import bridgeless_parts
from subcubic.question import Deadline, Question


@st.composite
def subcubic_graphs(draw, most=9):
    n = draw(st.integers(0, most))
    stubs = draw(st.permutations([v for v in range(n) for _ in range(3)]))
    pairs = [edge for edge in zip(stubs[::2], stubs[1::2], strict=False) if edge[0] != edge[1]]
    return cubaug.Graph.from_edges(n, pairs[draw(st.integers(0, len(pairs) // 2)) :])


@st.composite
def plane_graphs(draw):
    found = draw(subcubic_graphs(7).map(lambda graph: list(embeddings(graph))).filter(len))
    return found[draw(st.integers(0, len(found) - 1))]


QUESTIONS = st.builds(Question, st.integers(0, 3), induced=st.booleans())


def verdict(graph, question, engine="auto"):
    options = {"fixed": question.fixed, "induced": question.induced, "engine": engine}
    return bool(cubaug.augment(graph, question.k, **options))


@settings(max_examples=300)
@given(subcubic_graphs() | plane_graphs(), QUESTIONS)
def test_the_engines_agree_with_the_brute_force(graph, question):
    question = replace(question, fixed=graph.rotation is not None)
    expected = brute_force(graph, question, Deadline())
    assert all(verdict(graph, question, engine) == expected for engine in ("auto", "sat", "cpsat"))


@given(plane_graphs(), QUESTIONS, st.randoms(use_true_random=False))
def test_relabelling_and_mirroring_change_nothing(graph, question, rng):
    question = replace(question, fixed=True)
    changed = relabelled(mirrored(graph), rng)
    check_embedding(changed)
    assert verdict(changed, question) == verdict(graph, question)


@settings(max_examples=200)
@given(plane_graphs(), QUESTIONS, st.data())
def test_yes_passes_to_subgraphs_and_weaker_questions(graph, question, data):
    vertices = [v for v in range(graph.n) if data.draw(st.integers(0, 4))]
    edges = [e for e, edge in enumerate(graph.edges) if set(edge) <= set(vertices)]
    edges = [e for e in edges if question.induced or data.draw(st.integers(0, 4))]
    part = subgraph(graph, vertices, edges)
    for changed in filter(None, [part, *(smoothed(graph, v) for v in range(graph.n))]):
        check_embedding(changed)
        assert is_fully_embedded(changed)
    if verdict(graph, fixed := replace(question, fixed=True)):
        assert verdict(part, fixed) and verdict(graph, question)
        assert verdict(graph, replace(fixed, k=max(0, question.k - 1)))


@given(subcubic_graphs(70), st.sampled_from(["sparse6", "json", "edges", "csv", "dot", "graphml"]))
def test_what_is_written_reads_back(graph, name):
    assert shape(graphs_in(FORMATS[name].write(graph))[0]) == shape(graph)


@given(subcubic_graphs(30))
def test_bridges_are_those_of_networkx(graph):
    part = bridgeless_parts(graph)
    ours = sorted(sorted(edge) for edge in graph.edges if part[edge[0]] != part[edge[1]])
    assert ours == sorted(map(sorted, nx.bridges(cubaug.to_networkx(graph))))
