"""Arguments about pieces are true, whole and short, and each face they name is in a picture."""

import json
import random
import re
from dataclasses import replace
from statistics import quantiles

import networkx as nx
import pencil
import pytest
from drawings import drawn
from helpers import DATA, EVERYTHING, random_graphs, sampled
from pencil.grammar import FACE, HEADS, KINDS_READ, SENTENCES, UnknownSentenceError
from pencil.tallies import Tallies
from pencil.worlds import TooLargeError
from test_arguments import argued, known_noes

import cubaug
from certifier.evidence.arguing import is_about_g, on_simpler_graph
from certifier.evidence.cases.flips import refutations_by_cases
from certifier.evidence.pieces.simpler import simplifications
from certifier.evidence.proving import checked
from certifier.evidence.words.argument import argument
from certifier.evidence.words.glossary import Glossary
from certifier.evidence.words.names import Names, Scope
from certifier.evidence.words.phrases import Phrases
from certifier.evidence.words.room import Room
from crosscheck.generators.families import FAMILY_NAMES
from crosscheck.generators.large_noes import FAMILIES
from crosscheck.generators.with_pieces import (
    crowded_with_pieces,
    with_and_without_triangles,
    with_small_pieces,
)
from exact.proofs.facts import Facts
from exact.proofs.refute import refutation
from subcubic.answer import Reason
from subcubic.embedding.prepare import embed
from subcubic.embedding.rotations import Walks, subgraph
from subcubic.formats.jsongraph import graph_from_object
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

FIXED, INDUCED = Question(3, fixed=True), Question(3, induced=True)
BORDER = known_noes("border.jsonl")
RARE_SEEDS = [139, 142, 219, 258, 262]  # They give kinds of sentence that the first ones do not.


def stored(name):
    found = json.loads((DATA / "arguments" / f"{name}.json").read_text())
    return graph_from_object(found | {"labels": None})


def rare():
    for row in map(json.loads, (DATA / "arguments" / "rare.jsonl").read_text().splitlines()):
        yield graph_from_object(row["graph"]), Question(**row["question"])


def seeded(seed):
    rng = random.Random(seed)
    question = Question(rng.choice((2, 3, 3)), rng.random() < 0.3, rng.random() < 0.3)
    match seed % 6:
        case 0:
            return with_small_pieces(rng, rng.choice((4, 6)), rng.randint(1, 3)), question
        case 1:
            return crowded_with_pieces(rng, 4, share=0.3), FIXED
        case 2:
            return rng.choice(BORDER)
        case 3:
            return with_and_without_triangles(rng, rng.choice((4, 6)))[0], question
    (graph,) = random_graphs(1, (8, 34), seed=seed, families=[rng.choice(FAMILY_NAMES)])
    return replace(graph, labels=None), replace(question, k=rng.choice((1, 2, 3, 3, 3)))


def all_arguments(graph, question):
    """Also those that lose against a shorter one, since on another graph they win."""
    if isinstance(plane := embed(graph), Reason):
        return
    facts, focus = Facts(plane, question, Deadline()), range(graph.n)
    claims = filter(None, [refutation(facts), *refutations_by_cases(facts, focus)])
    told = [(claim, argument(facts, claim)) for claim in claims]
    for graphs in simplifications(facts, focus):
        told += (x for x in on_simpler_graph(facts, graphs) if is_about_g(facts, x.refutation))
    for claim, reasoning in told:
        checked(facts, claim)
        yield reasoning


def assert_faces_are_in_the_pictures(graph, reasoning):
    """Each is a face of its picture's embedding without the bridges, and has one name there."""
    bridges = set(map(frozenset, nx.bridges(nx.MultiGraph(graph.edges))))
    kept = [e for e, ends in enumerate(graph.edges) if frozenset(ends) not in bridges]
    shown = set()
    for view in reasoning.views or [reasoning]:
        embedded = Graph(graph.n, graph.ends, rotation=view.rotation)
        walks = Walks(subgraph(embedded, range(graph.n), kept)).cycles
        faces = [{2 * kept[h >> 1] + (h & 1 ^ 1) for h in walk} for walk in walks]
        places = [faces.index({h for h in face.cycle if h >> 1 in kept}) for face in view.faces]
        assert len(set(places)) == len(places)
        shown.update(face.name for face in view.faces)
    defined = re.findall(rf"({FACE}) = |Let ({FACE}) and ({FACE})", reasoning.text)
    assert {name for names in defined for name in names} - {""} == shown - {""}


def test_every_kind_of_sentence_is_held_against_exhaustion():
    KINDS_READ.clear()
    read = unread = 0
    seeds = dict.fromkeys([*range(1500 if EVERYTHING else 90), *RARE_SEEDS])
    for graph, question in [*map(seeded, seeds), *rare()]:
        for reasoning in all_arguments(graph, question):
            assert not re.search(r"[<>]|\.\.\s|  \w*\.|None", reasoning.text)
            if question.k > 1:
                assert_faces_are_in_the_pictures(graph, reasoning)
            try:
                if not reasoning.is_summary:
                    pencil.check(graph, question, reasoning.text)
                    read += 1
            except TooLargeError:
                unread += 1
    for graph in (nx.star_graph(4), nx.complete_bipartite_graph(3, 3)):
        answer = argued(graph, Question())
        pencil.check(answer.graph, Question(), answer.argument)
    square = drawn([0, 1, 1 + 1j, 1j], [(0, 1), (1, 2), (2, 3), (3, 0)])
    for closed in ([(0, "A"), (0, "B")], [(0, "A"), (1, "B"), (2, "B"), (3, "B")]):
        answer = cubaug.augment(square, closed=closed, certify=True)
        pencil.check(answer.graph, answer.question, answer.argument)
    kinds = {method.__name__ for method in (*SENTENCES.values(), *HEADS.values())}
    kinds -= set(vars(Tallies))  # test_counts.py meets these.
    assert kinds == set(KINDS_READ) and read > 150 and unread < read / 20


def test_the_pencil_fails_on_a_sentence_that_it_does_not_know():
    graph, question = stored("one-triangle"), Question(2)
    text = argued(graph, question).argument
    with pytest.raises(UnknownSentenceError):
        pencil.check(graph, question, text.replace("They can", "That is clear. They can"))


def by_labels(graph, question):
    """The argument from the failure of `exact`, which has lemmas about pieces."""
    facts = Facts(embed(graph), question, Deadline())
    return argument(facts, refutation(facts)).text


def best(graph, question):
    return argued(graph, question).argument


# For each stored graph: the question, whose argument is taken, and true words with false ones.
FALSIFIED = {
    "two-from-three": (
        FIXED,
        by_labels,
        ("need a count of 15, but can reach only 14", "need 15 edges, but can get only 14"),
        ("two from U and", "one from U and"),
        ("By (1), P does not serve B alone. ", ""),
        ("Likewise, R cannot both put two", "Likewise, R cannot both put one"),
    ),
    "at-most-one": (
        Question(3),
        by_labels,
        ("one face by (1) and (2)", "one face by (2)"),
        ("have no other user, so each is used by", "get nothing else, so each gets"),
        ("A = (0 1 P 3 4)", "A = (0 1 6 8 9 7 3 4)"),
    ),
    "undefined-use": (
        Question(3),
        by_labels,
        ("A piece uses a face if H joins it to the rest through that face. ", ""),
        ("Only P could use D, so P does not use D. ", ""),
    ),
    "one-triangle": (
        Question(2),
        by_labels,
        (
            "P does not use D, and within it only the edge at 8 could, so the edge at 8 goes",
            "The edge at 8 would be alone in D, so it goes",
        ),
        ("Nothing in P can use E", "Nothing in P can use D"),
    ),
    "three-triangles": (
        INDUCED,
        best,
        ("Likewise at 15 and 17", "Likewise at 15"),
        ("Likewise at 15 and 17", "Likewise at 7, 15 and 17"),
    ),
    "other-proof": (
        INDUCED,
        best,
        ("flipping the piece {16 17 18 19}", "flipping the piece {6 7 8 9 16 17 18 19}"),
    ),
}


@pytest.mark.parametrize("name", FALSIFIED)
def test_the_pencil_notices_a_false_sentence_about_pieces(name):
    graph, (question, tell, *changes) = stored(name), FALSIFIED[name]
    text = tell(graph, question)
    pencil.check(graph, question, text)
    for true, false in changes:
        assert true in text
        with pytest.raises(AssertionError):
            pencil.check(graph, question, text.replace(true, false))


@pytest.mark.parametrize(
    ("name", "question", "words"),
    [
        ("two-from-three", FIXED, "four faces need 12 edges, but can get only 11"),
        ("other-proof", INDUCED, "contract it to 12. Likewise at 15, 22 and 25."),
        ("at-most-one", Question(3), "alone"),
        ("undefined-use", Question(3), "The edge at 9 goes into A, or neither A nor B could cross"),
        ("one-triangle", Question(2), "share the edges at 8 and 9 and the bridge 10-11."),
        ("one-triangle", Question(3), "The bridge 10-11 fits into neither of its faces"),
        ("three-triangles", INDUCED, "need nine edges, but can get only eight"),
        ("flipped-faces", INDUCED, "need nine edges, but can get only eight"),
    ],
)
def test_small_graphs_get_what_a_person_would_say(name, question, words):
    graph = stored(name)
    reasoning = argued(graph, question).reasoning
    assert words in reasoning.text and not reasoning.is_summary
    pencil.check(graph, question, reasoning.text)
    assert_faces_are_in_the_pictures(graph, reasoning)


def test_a_long_side_of_a_piece_has_its_own_words_for_each_level():
    """Its stubs are abridged to counts, which must not make each level look like the highest."""
    facts = Facts(embed(FAMILIES["nested-along-a-face"].make(60)), FIXED, Deadline())
    checked(facts, refutation(facts))
    phrases = Phrases(Names(facts, Glossary(facts)), Room(summary=False), Scope())
    said = [phrases.statement([x]) for x in facts.pieces_of]
    assert len(said) == len(set(said)) > 50


def length(answer):
    assert not answer.reasoning.is_summary
    return len(answer.argument.split())


@pytest.mark.parametrize("question", [Question(2), Question(3), INDUCED], ids=str)
def test_triangles_change_no_verdict_and_add_few_words(question):
    added = []
    for rng in map(random.Random, sampled(range(400), 8)):
        graphs = with_and_without_triangles(rng, rng.choice((4, 6, 8, 10)))
        with_triangles, plain = (argued(graph, question) for graph in graphs)
        assert with_triangles.verdict == plain.verdict
        if not plain:
            added.append(length(with_triangles) - length(plain))
    assert len(added) > 8 and max(added) <= 90


def test_crowded_polyhedra_with_pieces_get_a_short_count():
    graphs = (crowded_with_pieces(random.Random(i), 8, share=0.2) for i in sampled(range(600), 8))
    answers = [argued(graph, FIXED) for graph in graphs]
    lengths = [length(answer) for answer in answers if not answer]
    assert len(lengths) > 20 and quantiles(lengths, n=20)[-1] <= 260


def test_many_triangles_in_a_larger_graph_are_contracted_in_one_sentence():
    answer = argued(FAMILIES["prism-of-triangles"].make(125), Question(2))
    assert answer.argument.count("contract") == 1 and "piece" not in answer.argument
    pencil.check(answer.graph, Question(2), answer.argument)


def test_only_the_triangles_that_matter_are_named():
    graph = nx.dodecahedral_graph()
    for u, v, first in ((0, 1, 20), (15, 16, 23)):
        graph.remove_edge(u, v)
        graph.add_edges_from([(u, first), (first + 2, v), (first, first + 2)])
        nx.add_path(graph, range(first, first + 3))
    text = argued(graph, Question(2)).argument
    assert text.count("contract") == 1 and "Likewise" not in text
