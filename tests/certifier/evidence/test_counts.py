"""A no that is tight over many faces gets a short certificate, and is told as a count."""

import json
import random
import re
from dataclasses import replace

import pencil
import pytest
from helpers import EVERYTHING, cli
from pencil.grammar import KINDS_READ
from pencil.tallies import Tallies
from pencil.worlds import TooLargeError
from test_arguments import argued
from test_pieces import assert_faces_are_in_the_pictures, seeded, stored

import certifier.evidence.obstruction
import cubaug
import solver.counting.needs
from certifier.evidence.counts.finding import by_counting
from certifier.evidence.proving import checked
from certifier.evidence.words.argument import SUMMARY
from certifier.evidence.words.tallies import told
from crosscheck.generators.nanotubes import TUBES, hungry, inner_faces, nanotube
from exact.proofs.facts import Facts
from subcubic.answer import Reason
from subcubic.embedding.prepare import embed
from subcubic.errors import CheckError
from subcubic.formats import jsongraph
from subcubic.question import Deadline, Question

INDUCED = Question(3, induced=True)
BALANCE = r"Together these ([\d,]+) faces need ([\d,]+) edges, but only ([\d,]+) can reach them\.$"


def tube(name, n, missing=1):
    return TUBES[name].make(random.Random(1), n, missing), TUBES[name].question


def loose(seed):
    """A small nanotube with stubs and leaves anywhere, and if it is fixed, some corners closed."""
    rng = random.Random(seed)
    sketch = nanotube(rng, rng.randint(6, 16))
    slots, share_of_leaves = range(3 * sketch.n), rng.choice((0, 0.6, 1))
    for s in rng.choices(slots, k=int(sketch.n * rng.uniform(0.6, 1.4))):
        has_leaf, stub = rng.random() < share_of_leaves, sketch.subdivide(s)
        if has_leaf:
            sketch.add_leaf(stub)
    graph, fixed = sketch.graph(), rng.random() < 0.3
    if fixed:
        rows = [(v, row) for v, row in enumerate(graph.rotation) if len(row) == 2]
        closed = [(v, rng.choice(row)) for v, row in rows if rng.random() < 0.1]
        graph = replace(graph, closed=closed)
    return graph, Question(3, fixed, not share_of_leaves or rng.random() < 0.2)


def count_for(graph, question):
    """Its words, once the checker has accepted it; also where another proof would be shorter."""
    if isinstance(plane := embed(graph), Reason):
        return None
    facts = Facts(plane, question, Deadline())
    if (found := by_counting(facts)) is None:
        return None
    checked(facts, found.refutation)
    return told(facts, found.tally, found.chain)


@pytest.mark.parametrize("name", TUBES)
def test_a_tight_no_is_told_as_one_count(name):
    """On some other seeds, two faces alone are short of edges, which is a plainer reason."""
    graph, question = tube(name, 1200)
    answer = argued(graph, question)
    assert cubaug.verify(json.loads(answer.to_json()))
    assert len(answer.certificate["refutation"]) < 2 * graph.n
    assert not answer.reasoning.is_summary and len(answer.argument.split()) < 150
    numbers = re.search(BALANCE, answer.argument).groups()
    faces, needed, supply = (int(number.replace(",", "")) for number in numbers)
    assert supply < needed <= 3 * faces and len(answer.reasoning.faces) == faces > 100


@pytest.mark.parametrize("name", TUBES)
def test_a_tight_yes_has_no_count(name):
    assert count_for(*tube(name, 400, missing=0)) is None


def test_every_kind_of_sentence_in_a_count_is_true():
    KINDS_READ.clear()
    cases = [
        *map(seeded, [*range(1200 if EVERYTHING else 50), 269, 299, 819]),
        *map(loose, [*range(2500 if EVERYTHING else 60), 833, 1434]),
        *(tube(name, 200) for name in TUBES),
    ]
    read = 0
    for graph, question in cases:
        if (reasoning := count_for(graph, question)) is not None and not reasoning.is_summary:
            assert_faces_are_in_the_pictures(graph, reasoning)
            try:
                pencil.check(graph, question, reasoning.text)
            except TooLargeError:
                continue
            read += 1
    readers = {method.__name__ for method in pencil.grammar.SENTENCES.values()}
    assert readers & set(vars(Tallies)) <= set(KINDS_READ) and read > 50


def test_a_count_may_need_cases_first():
    """Nine faces in a ring share a stub each with the next, which is too many for one cluster."""
    graph = stored("odd-ring")
    text = count_for(graph, INDUCED).text
    assert text.count("Suppose") > 2 and "Together these" in text and "Without F" in text
    pencil.check(graph, INDUCED, text)


def test_the_pencil_notices_each_wrong_number():
    graph, question = tube("three-clusters", 400)
    text = count_for(graph, question).text
    numbers = list(re.finditer(r"(?<!degree )\b\d+", text))
    assert len(numbers) > 8
    for match in numbers:
        wrong = f"{text[: match.start()]}{int(match[0]) + 7}{text[match.end() :]}"
        with pytest.raises(AssertionError):
            pencil.check(graph, question, wrong)


def test_many_clusters_are_summarised():
    text = count_for(hungry(random.Random(3), 3000, 1, clusters=15), INDUCED).text
    assert text.startswith(SUMMARY) and "more such groups of faces" in text
    assert re.search(BALANCE, text) and len(text.split()) < 150


def test_pieces_with_several_stubs_are_replaced_first():
    text = count_for(inner_faces(random.Random(1), 400, 1), INDUCED).text
    assert "puts exactly one edge into its two faces" in text and re.search(BALANCE, text)


def test_the_checker_refuses_a_demand_that_is_too_strong(monkeypatch):
    def one_more(needs, pairs):
        """Three faces that share a stub pairwise need six."""
        return 7 if len(needs) == 3 and pairs else sum(needs)

    monkeypatch.setattr(solver.counting.needs, "_cheapest_cover", one_more)
    with pytest.raises(CheckError):
        count_for(*tube("three-clusters", 400, missing=0))


def test_only_a_time_limit_lets_the_search_for_a_large_obstruction_go_on(monkeypatch):
    monkeypatch.setattr(certifier.evidence.obstruction, "_VERTICES_ASKED_AFTER_A_COUNT", 1000)
    graph, _ = tube("hungry", 110)
    given, command = jsongraph.write(graph).decode(), ["solve", "-k3", "--induced", "--explain"]
    result = cli(*command, "--json", given=given)
    assert "with --time-limit, the search goes on" in result.err
    assert "obstruction" not in result.records[0] and cubaug.verify(result.records[0])
    assert "obstruction" in cli(*command, "--json", "--time-limit", "600", given=given).records[0]
