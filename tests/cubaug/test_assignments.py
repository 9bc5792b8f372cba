"""Closed corners and face assignments, against counts that were found by exhaustion."""

import json
import random
import re
from collections import Counter
from dataclasses import replace
from itertools import product

import networkx as nx
import pytest
from helpers import COLUMNS, DATA, ROOT, RunsOutAfter, cli, closed_truth, missing, sampled
from pysat.formula import CNF
from pysat.solvers import Minisat22

import cubaug
from certifier.deciding import assignments as deciding
from crosscheck.generators.nanotubes import hungry
from cubaug.listing import Assignments
from solver import ganak
from subcubic.embedding.corners import corner_taken, corners_at
from subcubic.question import Deadline, Question

GADGET = DATA / "gadget.edges"
CLAUSE = ROOT / "examples" / "gadgets" / "clause.edges"
INDUCED = ("-k", 3, "--induced")
SQUARE = {"a": (0.0, 0.0), "b": (1.0, 0.0), "c": (1.0, 1.0), "d": (0.0, 1.0)}


def questions(step, engine="auto"):
    for (graph, row), (column, (k, induced)) in product(
        sampled(closed_truth(), step), COLUMNS.items()
    ):
        if not (engine == "exact" and induced):
            yield graph, {"k": k, "induced": induced, "engine": engine}, row, column


def needs_ganak():
    if not ganak.is_installed():
        missing("pyganak")


@pytest.mark.parametrize("engine", ["auto", "exact", "sat", "cpsat", "curves"])
def test_verdicts(engine):
    changed = 0
    for graph, asked, row, column in questions(8, engine):
        answer = cubaug.augment(graph, fixed=True, **asked)
        assert bool(answer) == (row["count"][column] > 0), (row, column)
        changed += row["count_open"][column] > 0 and not answer
    assert changed >= 10


@pytest.mark.parametrize("engine", ["auto", "exact", "cpsat", "curves"])
def test_lists_have_each_good_assignment_once(engine):
    listed = 0
    for graph, asked, row, column in questions(12, engine):
        if row["count"][column] <= (200 if engine == "auto" else 8):
            found = [frozenset(each.corners) for each in cubaug.assignments(graph, **asked)]
            assert len(found) == len(set(found)) == row["count"][column], (row, column)
            assert not any(corners & set(graph.closed) for corners in found)
            listed += len(found)
    assert listed > 100


def test_the_model_counter_has_the_known_counts(monkeypatch):
    needs_ganak()
    monkeypatch.setattr(deciding, "_COUNTED_BY_LISTING_UP_TO", 0)
    cases = list(questions(30))[::3]
    for graph, asked, row, column in cases:
        assert cubaug.assignments(graph, **asked).count() == row["count"][column]
        opened = replace(graph, closed=())
        assert cubaug.assignments(opened, **asked).count() == row["count_open"][column]
    assert sum(row["count"][column] > 1 for _, _, row, column in cases) >= 8


def test_a_count_too_large_to_list():
    """On a cycle, each face gets no stub or at least two. So only 2n assignments are bad."""
    needs_ganak()
    assert cubaug.assignments(nx.cycle_graph(24), k=2).count() == 2**24 - 48


def test_without_a_model_counter(monkeypatch):
    monkeypatch.setattr(ganak, "is_installed", lambda: False)
    result = cli("assignments", GADGET, *INDUCED, "--count")
    assert result.out == "19\n" and "pyganak" not in result.err
    with pytest.warns(UserWarning, match="pip install pyganak"):
        assert cubaug.assignments(nx.cycle_graph(10), k=2).count() == 2**10 - 20


def test_what_is_forced_and_what_terminals_see_follow_from_the_list():
    rng, some_forced = random.Random(0), 0
    for graph, asked, row, column in questions(15):
        if row["count"][column] > 64:
            continue
        found = cubaug.assignments(graph, **asked)
        every, forced = list(found), found.forced()
        corners = [set(each.corners) for each in every]
        assert forced.exists == bool(every)
        assert set(forced.possible) == set().union(*corners)
        assert set(forced.corners) == (set.intersection(*corners) if every else set())
        some_forced += len(forced) > len(graph.closed)
        at = rng.sample(found.vertices, min(3, len(found.vertices)))
        seen = cubaug.assignments(graph, at=at, **asked)
        expected = {tuple(each[v] for v in at) for each in every}
        assert sorted(tuple(each.values()) for each in seen) == sorted(expected)
        assert seen.count() == len(expected)
    assert some_forced >= 3


def test_an_assignment_gets_its_h_exactly_if_it_is_good():
    verdicts = Counter()
    for graph, asked, _, _ in questions(12):
        found = cubaug.assignments(graph, **asked)
        if not 0 < len(found.vertices) <= 4:
            continue
        good = [dict(each) for each in found]
        faces = found._faces
        for corners in product(*(corners_at(graph, v) for v in faces.free)):
            assignment = faces.assignment(corners)
            answer = cubaug.augment(graph, assignment=assignment, **asked)
            assert bool(answer) == (assignment in good) and cubaug.verify(answer)
            assert answer.assignment == assignment if answer else answer.argument
            verdicts[answer.verdict] += 1
    assert min(verdicts["yes"], verdicts["no"]) >= 30


def test_the_smallest_h_respects_closed_corners():
    """It is as small as the best among the assignments that are left."""
    larger = 0
    for graph, asked, row, column in questions(10):
        if graph.n > 10 or not 0 < row["count"][column] <= 4:
            continue
        best = cubaug.augment(graph, fixed=True, smallest=True, **asked)
        h = best.augmentation
        assert all(
            corner_taken(graph, h, v) not in graph.closed for v, _ in best.assignment.corners
        )
        each = [
            cubaug.augment(graph, assignment=assignment, smallest=True, **asked).augmentation.n
            for assignment in cubaug.assignments(graph, **asked)
        ]
        assert h.n == min(each) and best.lower_bound == h.n - graph.n
        opened = cubaug.augment(replace(graph, closed=()), fixed=True, smallest=True, **asked)
        assert opened.augmentation.n <= h.n
        larger += opened.augmentation.n < h.n
    assert larger >= 1


def test_a_face_by_its_letter_its_vertices_or_a_neighbour():
    square = nx.cycle_graph("abcd")
    faces = cubaug.assignments(square, embedding=SQUARE).faces
    inner = next(name for name, cycles in faces.items() if cycles == [tuple("abcd")])
    (outer,) = set(faces) - {inner}
    for closed in (
        [inner],
        [tuple("abcd")],
        [(v, inner) for v in "abcd"],
        ["ad", "ba", "cb", "dc"],
    ):
        closed = [tuple(x) if isinstance(x, str) and len(x) == 2 else x for x in closed]
        answer = cubaug.augment(square, embedding=SQUARE, closed=closed)
        assert set(answer.assignment.values()) == {outer}, closed


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"closed": ["Z"]}, "no face is called 'Z'"),
        ({"closed": [("q", "A")]}, "no vertex 'q'"),
        ({"closed": [("1", "2", "x")]}, "bound no face"),
        ({"assignment": {"1": "A"}}, "vertex 1 has no choice"),
        ({"assignment": ["A"]}, "a dict"),
    ],
)
def test_bad_names(options, complaint):
    with pytest.raises(cubaug.InputError, match=complaint):
        cubaug.augment(nx.read_edgelist(CLAUSE), 3, **options)


def test_a_graph_with_several_embeddings_needs_one():
    result = cli("assignments", given="a b\nb c\nc a\nx y\ny z\nz x\n")
    assert (result.status, result.out) == (2, "") and "several embeddings" in result.err


def test_the_table_names_its_faces_and_is_in_order():
    result = cli("assignments", GADGET, *INDUCED)
    _, *lines = result.out.splitlines()
    names, *rows = (line.split() for line in lines if " = " not in line)
    around = {line.split()[0]: line.split("(")[1][:-1].split() for line in lines if " = " in line}
    assert len(rows) == 19 and rows == sorted(rows) and "19 good assignments" in result.err
    assert all(v in around[face] for row in rows for v, face in zip(names, row, strict=True))
    assert len(cli("assignments", GADGET, *INDUCED, "--json").records) == 19
    counted = cli("assignments", GADGET, *INDUCED, "--count")
    assert counted.out == "19\n" and "no certificate" in counted.err


def test_past_the_time_limit_there_is_no_smaller_count():
    graph = hungry(random.Random(1), 60, 0)
    found = Assignments(graph, Question(3, True), (), None, "auto", lambda: RunsOutAfter(5))
    with pytest.raises(cubaug.UnknownVerdictError):
        list(found)
    result = cli("assignments", GADGET, *INDUCED, "--count", "--time-limit", 0)
    assert (result.status, result.out) == (3, "unknown\n")
    assert Assignments(graph, Question(3, True), (), [], "auto", Deadline).count() == 1


def test_closed_corners_are_never_dropped(here):
    graph, row = closed_truth()[0]
    (here / "g.json").write_text(json.dumps(row))
    assert cli("convert", "g.json").records[0]["closed"] == row["closed"]
    for command in (["solve"], ["filter"], ["encode"], ["convert", "--to", "sparse6"]):
        result = cli(*command, "g.json")
        assert (result.status, result.out) == (2, "") and "closed corners" in result.err
    assert '"format": 2' in cli("solve", "--fixed", given=json.dumps(row | {"format": 1})).err
    formats = [
        json.loads(cubaug.augment(given, fixed=True).to_json())["format"]
        for given in (graph, replace(graph, closed=()))
    ]
    assert formats == [2, 1]


def test_the_models_of_encode_can_be_decoded():
    """Its comments alone turn each model into an assignment."""
    text = cli("encode", GADGET, *INDUCED).out
    moves = re.findall(
        r"variable (\d+) moves the stub at vertex (\w+) from face (.) to face (.)", text
    )
    decoded = []
    with Minisat22(bootstrap_with=CNF(from_string=text).clauses) as sat:
        while sat.solve():
            true = set(sat.get_model())
            decoded.append({v: new if int(x) in true else old for x, v, old, new in moves})
            sat.add_clause([-int(x) if int(x) in true else int(x) for x, *_ in moves])
    listed = list(cubaug.assignments(next(iter(cubaug.read(GADGET))), 3, induced=True))
    assert len(decoded) == 19 and all(each in decoded for each in listed)


def test_an_argument_calls_the_faces_as_the_table_does():
    compared = 0
    for graph, asked, row, column in questions(5):
        if row["count"][column] == 0 < row["count_open"][column] and not graph.shared_faces:
            table = cubaug.assignments(graph, **asked).faces
            words = cubaug.augment(graph, fixed=True, certify=True, **asked).argument
            for name, cycle in re.findall(r"(\w+) = \(([\d ]+)\)", words):
                if name in table:
                    assert set(map(int, cycle.split())) in map(set, table[name]), words
                    compared += 1
    assert compared > 20


def test_an_assignment_fits_its_graph_in_any_order_of_the_edges():
    graph = nx.read_edgelist(GADGET)
    reordered = nx.Graph(list(graph.edges)[::-1])
    ours, theirs = (cubaug.assignments(g, 3, induced=True) for g in (graph, reordered))
    assert set(ours.faces["A"][0]) != set(theirs.faces["A"][0])
    assert all(cubaug.augment(reordered, 3, induced=True, assignment=each) for each in ours)


def test_a_graph_without_a_free_vertex_has_no_table():
    result = cli("assignments", "-k", 3, given="C~")
    assert result.out.splitlines()[1:] == ["  No vertex has a choice of a face."]
    assert "1 good assignment" in result.err


def test_what_is_forced_fits_its_graph_in_any_order_of_the_edges():
    graph = nx.read_edgelist(CLAUSE)
    forced = cubaug.assignments(graph, 3, induced=True).forced()
    assert len(forced) == 11
    rng = random.Random(0)
    for _ in range(10):
        reordered = nx.Graph(rng.sample(list(graph.edges), graph.size()))
        assert cubaug.augment(reordered, 3, induced=True, assignment=forced)


def test_a_forced_face_is_not_taken_for_another_with_its_letter():
    """K4 with the edge ab subdivided. The other order exchanges the letters of the faces at x."""
    graph = nx.Graph(map(tuple, ["ac", "ax", "xb", "cb", "cd", "ad", "db"]))
    reordered = nx.Graph(map(tuple, ["ad", "ax", "xb", "db", "cd", "ac", "cb"]))
    forced = cubaug.assignments(graph, 1, closed=[("x", set("axbc"))]).forced()
    answer = cubaug.augment(reordered, 1, assignment=forced)
    assert answer.assignment["x"] != forced["x"]
    assert set(answer.faces[answer.assignment["x"]][0]) == set("axbd")
