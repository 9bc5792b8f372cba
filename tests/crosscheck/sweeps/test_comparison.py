"""The generators, and that planted faults are caught and shrunk."""

import json
import shlex
import sys
from collections import Counter

import networkx as nx
import pytest
from helpers import K23, ROOT, census, cli, program, random_graphs, sampled, truth

import crosscheck
import crosscheck.generators.exhaustive
import crosscheck.sweeps.comparison
import crosscheck.sweeps.methods.program
import cubaug
import exact.engine
import exact.factor
import exact.ring_fold
import exact.skeleton
import exact.tree
import solver.model
import subcubic.construction.fillings
from crosscheck.brute.verdicts import embeddings
from crosscheck.generators.exhaustive import all_graphs, canonical_code
from crosscheck.generators.families import FAMILY_NAMES
from exact.gadgets import gadget
from exact.labels import label_set
from exact.orientation import Infeasible
from solver.cpsat import CpSat
from subcubic.decomposition.blocks import Blocks
from subcubic.embedding.rotations import check_embedding, is_fully_embedded
from subcubic.formats import nauty
from subcubic.question import Question, Refusal


@pytest.fixture(params=["built in", "geng", "geng without planarg"])
def generator(request, monkeypatch):
    found = {} if request.param == "built in" else {"geng": program("geng")}
    if request.param == "geng":
        found["planarg"] = program("planarg")
    monkeypatch.setattr(crosscheck.generators.exhaustive, "_program", found.get)


def test_every_graph_comes_once(generator):
    graphs = list(map(nauty.parse, all_graphs(10, False, False)))
    assert Counter(graph.n for graph in graphs) == {row["n"]: row["graphs"] for row in census(10)}
    assert len(set(map(canonical_code, graphs))) == len(graphs)
    assert len(all_graphs(9, True, False)) == sum(graph.n <= 9 for graph, _ in truth("simple.tsv"))
    multigraphs = [nauty.parse(line) for line in all_graphs(8, False, True) if line[:1] == b":"]
    assert sorted(map(canonical_code, multigraphs)) == sorted(
        canonical_code(graph) for graph, _ in truth("multigraphs.tsv")
    )


def test_the_census(generator):
    result = cli("crosscheck", "--exhaustive", 8, "--engines", "exact,sat", "-k", "2,3", "--json")
    summary = result.records[-1]
    assert (result.status, summary["census"], summary["disagreements"]) == (0, census(8), 0)
    assert (summary["graphs"], summary["unknown"]) == (299, 0) and "graphs/s" in result.err


def test_all_methods_on_every_embedding():
    report = crosscheck.run(exhaustive=4, disconnected=True, multigraphs=True, embeddings=True)
    answers = report.summary()["answers"]
    assert report.disagreements == 0 and answers["brute"] == answers["cpsat"] == answers[
        "curves"
    ] == 8 * (39 + 150)


@pytest.mark.parametrize(
    ("graph", "count"),
    [
        (nx.complete_graph(4), 2),
        (nx.ladder_graph(4), 4),
        (nx.complete_bipartite_graph(3, 3), 0),
        (nx.disjoint_union(nx.cycle_graph(3), nx.empty_graph(2)), 4),
        (nx.disjoint_union_all([nx.cycle_graph(3)] * 3), 32),  # 8 side by side, 3 * 8 in a row
    ],
)
def test_the_number_of_embeddings(graph, count):
    found = list(embeddings(cubaug.Graph.from_edges(len(graph), graph.edges)))
    assert len(found) == count
    for drawn in found:
        check_embedding(drawn)


def test_random_graphs_are_sound_and_repeatable():
    for graph in random_graphs(1400, (1, 40), families=FAMILY_NAMES):
        check_embedding(graph)
        assert is_fully_embedded(graph) and max(graph.degrees()) <= 3
    assert list(random_graphs(16, (30, 30))) == list(random_graphs(16, (30, 30)))
    assert all(700 < graph.n < 1300 for graph in random_graphs(16, (1000, 1000)))


@pytest.mark.parametrize("size", sampled([12, 400], 2))
@pytest.mark.parametrize("family", FAMILY_NAMES)
def test_each_family_has_a_mix(family, size):
    for k in (3,) if family in ("reduction", "nanotubes") else (2, 3):
        fixed = family in ("rings", "tight")  # Flips undo most of what these two aim at.
        graphs = random_graphs(40, (size, size), families=[family], aim=[Question(k, fixed)])
        induced = family == "nanotubes"
        yes = sum(bool(cubaug.augment(graph, k, fixed=fixed, induced=induced)) for graph in graphs)
        assert 4 <= yes <= 36


def test_a_random_sweep_reports_the_mix_and_the_laws():
    result = cli("crosscheck", "--random", 42, "--size", "8:30", "--seed", 5, "--json", "-q")
    summary = result.records[-1]
    assert (result.status, summary["graphs"], result.err) == (0, 42, "")
    assert all(sum(summary["mix"][family]["k = 3"].values()) == 3 for family in FAMILY_NAMES)
    laws = {"relabelling", "mirroring", "deletion", "implication", "planted", "tait", "grotzsch"}
    assert laws <= set(summary["laws"])


def test_given_graphs():
    result = cli("crosscheck", "--json", given=f"{K23}\nEFz_\nD~{{\nC!\n?\n")
    assert (result.status, result.records[-1]["graphs"]) == (2, 4)
    assert result.records[-1]["census"] == [
        {"n": 5, "graphs": 1, "k2": 0, "k3": 0, "k3_induced": 0}
    ]
    assert crosscheck.run([nx.frucht_graph()], k=2).census == [
        {"n": 12, "graphs": 1, "k2": 1, "k3": None, "k3_induced": None}
    ]


def test_a_graph_with_a_disagreement_stays_in_the_census():
    report = crosscheck.run(exhaustive=5, k=2, engines=["exact"], method=lambda *_: True)
    assert report.disagreements == 2
    assert [(row["graphs"], row["k2"]) for row in report.census[-2:]] == [(6, 6), (10, None)]


def test_a_time_out_is_neither_agreement_nor_disagreement():
    result = cli("crosscheck", "--exhaustive", 3, "--time-limit", 0, "--json")
    assert result.status == 3 and result.records[-1]["unknown"] > 0
    assert (
        result.records[-1]["disagreements"] == 0 and result.records[-1]["census"][0]["k2"] is None
    )


def a_wrong_gadget(patch):
    both_or_none, movable = label_set([(0, 0), (1, 1)]), label_set([(0, 1), (1, 0)])
    patch.setattr(exact.skeleton, "gadget", lambda x: gadget(movable if x is both_or_none else x))
    patch.setattr(exact.tree, "_SMALL", -1)


def no_repair(patch):
    patch.setattr(exact.factor.Repair, "repair", lambda _, short: Infeasible(short, []))


def no_ring_condition(patch):
    patch.setattr(solver.model, "forbid_two_arcs", lambda *_: None)


def cpsat_counts_one_too_many(patch):
    original = CpSat.at_least
    patch.setattr(CpSat, "at_least", lambda s, n, *rest: original(s, n + (n > 1), *rest))


def blocks_forget_a_stub(patch):
    """Both engines then agree on a wrong no, which only the brute force can notice."""
    original = Blocks.__init__

    def forgetful(self, plane):
        original(self, plane)
        self.bridges = self.bridges | set(self.stubs)

    patch.setattr(Blocks, "__init__", forgetful)


def any_ear_will_do(patch):
    original = subcubic.construction.fillings._Trees.__init__
    patch.setattr(
        subcubic.construction.fillings._Trees, "__init__", lambda *a: original(*a[:-1], 2)
    )


def exact_crashes_on_cycles(patch):
    patch.setattr(exact.ring_fold.Fold, "share_out", lambda *_: [][0])


@pytest.mark.parametrize(
    ("plant", "kind", "culprit", "order"),
    sampled(
        [
            (a_wrong_gadget, None, "exact", 10),
            (no_repair, "verdicts", "exact says no", 4),
            (no_ring_condition, "witness", "sat fails", 8),
            (cpsat_counts_one_too_many, "verdicts", "cpsat says no", 4),
            (blocks_forget_a_stub, "verdicts", "brute says yes", 4),
            (any_ear_will_do, "witness", "not 3-connected", 4),
            (exact_crashes_on_cycles, "crash", "exact crashes: IndexError", 2),
        ],
        4,
    ),
)
def test_a_planted_fault_is_caught_shrunk_and_repeatable(plant, kind, culprit, order, here):
    family = {a_wrong_gadget: "gadgets", no_repair: "nested"}.get(
        plant, ",".join(FAMILY_NAMES[:13])
    )
    options = ["--random", 40, "--size", "8:20", "--families", family, "--json"]
    engines = "brute,exact,sat,cpsat" if plant is cpsat_counts_one_too_many else "brute,exact,sat"
    options += ["--engines", engines]
    with pytest.MonkeyPatch.context() as patch:
        plant(patch)
        result = cli("crosscheck", *options, "-k", "2,3")
        assert result.status == 1 and result.records[-1]["disagreements"] > 0
        failures = [line["failure"] for line in result.records[:-1]]
        failure = min(
            (f for f in failures if kind in (None, f["kind"])), key=lambda f: f["graph"]["n"]
        )
        assert (
            culprit in failure["message"] and failure["minimal"] and failure["graph"]["n"] <= order
        )
        command = shlex.split(failure["command"])[1:]
        with open(command[1]) as saved:
            assert json.load(saved)["failure"]["command"] == failure["command"]
        assert cli(*command).status == 1
        for other in failures if plant is no_ring_condition else ():  # These depend on embeddings.
            assert cli(*shlex.split(other["command"])[1:]).status == 1
    assert cli(*command).status == 0


def test_a_shared_choice_still_gets_an_h_for_each_question(monkeypatch):
    plain = subcubic.construction.fillings.is_plain_edge
    monkeypatch.setattr(
        subcubic.construction.fillings,
        "is_plain_edge",
        lambda *a: plain(*a[:-1], Question(a[-1].k)),
    )
    diamond = nx.diamond_graph()
    assert not crosscheck.run([diamond], k=2, induced=False, engines=["exact"]).failures
    (failure,) = crosscheck.run([diamond], k=2, engines=["exact"]).failures
    assert "not induced" in failure.message
    # Here no relabelled copy is asked, which would get an H of its own.
    assert "not induced" in crosscheck.run(exhaustive=4, k=2, engines=["exact"]).failures[0].message


def test_a_wrong_choice_is_checked_after_another_engines_right_one(monkeypatch):
    monkeypatch.setattr("solver.sat.choose", lambda *_: [])
    report = crosscheck.run(exhaustive=6, k=3, induced=False, engines=["curves", "sat"])
    assert any(f.kind == "witness" and "sat fails" in f.message for f in report.failures)
    # All stubs of a triangle must go into one face, so one more flip spoils any solution.
    monkeypatch.setattr("solver.sat.choose", lambda *given: {0} ^ {*CHOOSE(*given)})
    report = crosscheck.run([nx.cycle_graph(3)], k=3, induced=False, engines=["exact", "sat"])
    assert report.failures[0].answers == {"exact": "yes", "sat": "witness"}


def picky_about_numbers(plane, question, deadline):
    return Refusal() if plane.graph.ends[:1] == [0] else CHOOSE(plane, question, deadline)


def picky_about_mirrors(plane, question, deadline):
    rows = [row for row in plane.graph.rotation or () if len(row) == 3]
    turned = rows and sum(rows[0][i - 1] < rows[0][i] for i in range(3)) == 1
    return Refusal() if turned else CHOOSE(plane, question, deadline)


def picky_about_leaves(plane, question, deadline):
    return Refusal() if 1 in plane.graph.degrees() else CHOOSE(plane, question, deadline)


def picky_about_k(plane, question, deadline):
    return Refusal() if question.k == 1 else CHOOSE(plane, question, deadline)


def picky_about_corners(plane, question, deadline):
    return CHOOSE(plane, question, deadline) if plane.graph.closed else Refusal()


CHOOSE = exact.engine.choose


@pytest.mark.parametrize(
    ("fault", "law", "options"),
    [
        (picky_about_numbers, "relabelling", {}),
        (picky_about_mirrors, "mirroring", {"fixed": True}),
        (picky_about_leaves, "deletion", {}),
        (picky_about_corners, "opening", {"closed": True}),
        (picky_about_k, "implication", {"k": [1, 2]}),
        (lambda *_: Refusal(), "planted", {"families": ["planted"]}),
    ],
)
def test_the_laws_catch_a_lone_engine(fault, law, options, monkeypatch, here):
    monkeypatch.setattr(exact.engine, "choose", fault)
    options = {"k": 2, "induced": False, "families": ["thinned"], **options}
    report = crosscheck.run(random=75, size=12, engines=["exact"], failures="found", **options)
    failure = next(failure for failure in report.failures if failure.kind == law)
    assert cli(*shlex.split(failure.command)[1:]).status == 1


@pytest.mark.parametrize(("law", "k"), [("tait", 2), ("grotzsch", 1)])
def test_the_colouring_laws_can_fail(law, k, monkeypatch):
    monkeypatch.setattr(crosscheck.sweeps.comparison, "color_edges", lambda *_: "no")
    assert crosscheck.run([nx.cycle_graph(4)], k=k).failures[0].kind == law


def test_a_colouring_is_checked(monkeypatch):
    monkeypatch.setattr(crosscheck.sweeps.comparison, "color_edges", lambda g, _: [0] * g.m)
    assert crosscheck.run([nx.cycle_graph(4)], k=2).failures[0].kind == "coloring"


def outside(code):
    loop = f"import sys, json\nfor r in map(json.loads, sys.stdin): print({code}, flush=True)"
    return shlex.join([sys.executable, "-c", loop])


def test_an_outside_program_that_is_right():
    command = shlex.join([sys.executable, str(ROOT / "examples" / "outside_program.py")])
    report = crosscheck.run(exhaustive=6, disconnected=True, engines=["exact"], command=command)
    assert report.disagreements == 0 and report.summary()["answers"]["command"] == 4 * report.graphs


@pytest.mark.parametrize(
    ("reply", "complaint", "order"),
    [
        ("'yes'", "command says yes", 5),
        ("'maybe'", "it replied 'maybe'", 0),
        ("'yes' if r['graph']['n'] < 3 else sys.exit()", "ended without a reply", 3),
        ("json.dumps({'verdict': 'yes', 'augmentation': r['graph']})", "command fails: H is", 0),
    ],
)
def test_an_outside_program_that_is_wrong(reply, complaint, order):
    graph = nx.complete_bipartite_graph(2, 3)
    graph.add_edge(2, "leaf")
    (failure,) = crosscheck.run([graph], k=2, engines=["exact"], command=outside(reply)).failures
    assert complaint in failure.message and failure.graph["n"] == order


def test_an_outside_program_that_is_silent_or_missing(monkeypatch):
    silent = shlex.join([sys.executable, "-c", "import sys; sys.stdin.read()"])
    options = [
        "crosscheck",
        "--exhaustive",
        1,
        "-k",
        2,
        "--plain",
        "--engines",
        "exact",
        "--command",
    ]
    assert cli(*options, silent, "--time-limit", 0.3).status == 3
    monkeypatch.setattr(crosscheck.sweeps.methods.program, "PATIENCE", 0.3)
    for command, complaint in ((silent, "flush"), ("./no-such-program", "cannot start")):
        result = cli(*options, command)
        assert result.status == 2 and complaint in result.err
