"""`verify` confirms the lower bounds that follow from counting, and never a false one."""

import json
import random
from collections import Counter
from dataclasses import replace
from itertools import islice

import pytest
from helpers import DATA, EVERYTHING, cli, random_graphs, sampled
from models import planted

import cubaug
from certifier.deciding.pipeline import make_smallest
from certifier.verify import lower_bound
from certifier.verify.lower_bound import counted_bound, has_counted_bound
from crosscheck.brute.smallest import fewest_new_vertices
from crosscheck.brute.verdicts import embeddings
from crosscheck.generators.polyhedra import scattered_polyhedron
from subcubic.answer import Record
from subcubic.formats import nauty
from subcubic.question import Deadline, Question

CONFIRMED, UNCONFIRMED = "confirms the lower_bound", "its lower bound is not"


def smallest(graph, *options):
    text = nauty.write_sparse6(graph) if isinstance(graph, cubaug.Graph) else graph
    (record,) = cli("solve", "--smallest", "--json", *options, given=text).records
    return record


def said_of(*records):
    result = cli("verify", "--strict", given="\n".join(map(json.dumps, records)))
    assert result.status == 0
    return result.err


@pytest.mark.parametrize(
    ("graph", "options", "bound"),
    [
        ("Cl", ("-k", 3), 0),
        ("Bw", ("-k", 3), 1),
        ("Cl", ("-k", 3, "--induced"), 2),
        ("C?", ("-k", 3, "--induced"), 4),
        ("?", ("-k", 0), 0),
    ],
)
def test_a_bound_from_parity_or_counting_is_confirmed(graph, options, bound):
    record = smallest(graph, *options)
    assert record["lower_bound"] == record["augmentation"]["n"] - record["graph"]["n"] == bound
    for shown in (record, record | {"augmentation": record["augmentation"] | {"rotation": None}}):
        assert CONFIRMED in said_of(shown) and UNCONFIRMED not in said_of(shown)


def test_only_the_others_are_called_unconfirmed():
    """Five lone vertices need seven, where counting gives five."""
    beyond = smallest("D??", "-k", 3, "--induced")
    assert beyond["lower_bound"] == 7 and CONFIRMED not in said_of(beyond)
    said = said_of(beyond, *(beyond | {"lower_bound": bound} for bound in (6, 5, 4, 0, None)))
    assert f"In 3 records, parity or counting stubs {CONFIRMED}" in said
    assert f"In 2 records, H is confirmed but {UNCONFIRMED}" in said


def test_the_parities_of_faces_that_lie_apart_add_up():
    sketch, odd = scattered_polyhedron(random.Random(3), 200)
    record = smallest(sketch.graph(), "-k", 3)
    assert record["lower_bound"] == odd > 2 and UNCONFIRMED not in said_of(record)


def test_no_bound_is_above_a_known_optimum():
    rows = [line.split() for line in (DATA / "truth" / "smallest.tsv").read_text().splitlines()[1:]]
    tight = 0
    for text, fewest, *_ in sampled(rows, 3):
        if fewest != "-":
            bound = counted_bound(cubaug.augment(nauty.parse(text.encode()), 1))
            assert bound <= int(fewest), text
            tight += bound == int(fewest)
    assert tight > 100


def test_no_bound_is_above_a_planted_h():
    """That H refutes a higher bound, in whichever embedding G is counted."""
    for answer in islice(planted(5), 2000 if EVERYTHING else 400):
        g, question = answer.graph, answer.question
        other = cubaug.augment(g, min(question.k, 1), fixed=question.fixed)
        for drawn in (answer, replace(answer, augmentation=other.augmentation)):
            assert counted_bound(drawn) <= answer.augmentation.n - g.n


def test_stubs_that_a_flip_brings_together_are_one_part(monkeypatch):
    """A ring of two pieces, each with one stub on its boundary. One edge joins these."""
    piece = [0, 1, 0, 2, 1, 2, 1, 3, 2, 4, 4, 3]
    ring = cubaug.Graph(10, [*piece, *(v + 5 for v in piece), 0, 5, 3, 8])
    assert cubaug.augment(ring, 2, smallest=True).augmentation.n == ring.n
    fixed = [cubaug.augment(drawn, 1, fixed=True) for drawn in embeddings(ring, ())]
    variable = [Record(ring, Question(1), "yes", "", answer.augmentation) for answer in fixed]
    assert set(map(counted_bound, fixed)) == {0, 2}
    assert set(map(counted_bound, variable)) == {0}
    monkeypatch.setattr(lower_bound, "_faces_that_meet_twice", lambda _: [])
    assert set(map(counted_bound, variable)) == {0, 2}


def test_the_bound_of_a_search_without_time_is_confirmed():
    above_parity = Counter()
    scattered = [scattered_polyhedron(random.Random(seed), 150)[0].graph() for seed in range(24)]
    for i, graph in enumerate([*random_graphs(100, (10, 80), seed=4), *scattered]):
        if answer := cubaug.augment(graph, 1, fixed=i % 2 == 0, induced=i % 3 == 0):
            make_smallest(answer, Deadline(0))
            assert has_counted_bound(answer)
            above_parity[answer.question] += answer.lower_bound > 1
    assert len(above_parity) == 4 and min(above_parity.values()) > 3


@pytest.mark.parametrize(("k", "fewest"), [(0, 0), (1, 4), (2, 4), (3, 4)])
def test_the_empty_graph_needs_what_the_checker_asks(k, fewest):
    empty = cubaug.Graph(0, [])
    assert fewest_new_vertices(empty, Question(k), 4, Deadline()) == fewest
    for fixed in (False, True):
        answer = cubaug.augment(empty, k, smallest=True, fixed=fixed)
        assert answer.lower_bound == answer.augmentation.n == fewest
