"""The argument in words: that it is true, short, in the user's names, and there in time."""

import json
from statistics import median

import networkx as nx
import pencil
import pytest
from helpers import COLUMNS, DATA, K23, ROOT, RunsOutAfter, cli, random_graphs, sampled, truth
from pencil.worlds import TooLargeError

import certifier.evidence.arguing
import certifier.evidence.attach
import cubaug
from certifier.evidence.cases.flips import refutations_by_cases
from certifier.evidence.words.argument import SUMMARY, argument
from crosscheck.generators.large_noes import FAMILIES
from exact.proofs.claims import Step
from exact.proofs.facts import Facts
from exact.proofs.refute import refutation
from subcubic.embedding.prepare import embed
from subcubic.errors import UnknownVerdictError
from subcubic.formats import nauty
from subcubic.formats.jsongraph import graph_from_object
from subcubic.question import Deadline, Question

CHAIN = ROOT / "examples" / "chain.json"


def argued(graph, question):
    options = {"fixed": question.fixed, "induced": question.induced}
    return cubaug.augment(graph, question.k, certify=True, **options)


def known_noes(name):
    if name == "border.jsonl":
        rows = map(json.loads, (DATA / "truth" / name).read_text().splitlines())
        noes = (row for row in rows if row["verdict"] == "no")
        return [(graph_from_object(row["graph"]), Question(**row["question"])) for row in noes]
    return [
        (graph, Question(k, name == "plane.jsonl", induced))
        for graph, expected in truth(name)
        for column, (k, induced) in COLUMNS.items()
        if not expected[column]
    ]


def is_read(graph, question, reasoning):
    """Raises unless the pencil accepts it. False if it has too many embeddings to be read."""
    assert not reasoning.is_summary
    try:
        pencil.check(graph, question, reasoning.text)
    except TooLargeError:
        return False
    return True


@pytest.mark.parametrize("name", ["simple.tsv", "multigraphs.tsv", "plane.jsonl", "border.jsonl"])
def test_known_noes_get_a_whole_argument_that_holds(name):
    noes, read, sizes = sampled(known_noes(name), 13), 0, []
    for graph, question in noes:
        answer = argued(graph, question)
        read += is_read(graph, question, answer.reasoning)
        if embed(graph).component_count == 1:
            sizes.append((len(answer.reasoning.faces), len(answer.argument.split())))
    assert read >= (0.7 if name == "border.jsonl" else 1) * len(noes)
    if name == "simple.tsv":
        faces, words = map(median, zip(*sizes, strict=True))
        assert faces <= 3 and words < 100


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("alone in A, so it goes into B", "alone in B, so it goes into A"),
        ("so it goes into B", "so it goes into A"),
        ("edge at 6 goes there", "edge at 5 goes there"),
        (" The edge at 4 needs company in B, so the edge at 6 goes there.", ""),
        (" But the edge at 5 would be alone in both of its faces, C and D.", ""),
        ("A = (0 3 2 4)", "A = (0 2 3 4)"),
    ],
)
def test_the_pencil_notices_a_false_sentence(true, false):
    graph = graph_from_object(json.loads(CHAIN.read_text()) | {"labels": None})
    text = argued(graph, Question()).argument
    assert true in text
    pencil.check(graph, Question(), text)
    with pytest.raises(AssertionError):
        pencil.check(graph, Question(), text.replace(true, false))


SQUARE = {"a": (0, 0), "b": (4, 0), "c": (4, 4), "d": (0, 4), "x": (3, 1), "y": (9, 1)}


@pytest.mark.parametrize(
    ("edges", "options", "words"),
    [
        (
            "ab ac bc bd cd ax",
            {"k": 3},
            "Only the edge a-x and a new edge at d can leave {a b c d}",
        ),
        ("ab ac bc bd cd", {"k": 3, "induced": True}, "Only a and d have degree 2, and their"),
        ("ab ac ad bc bd cd x", {"k": 1}, "The component of vertex a is cubic already"),
        ("ab ac ad ax", {"k": 0}, "vertex a has degree 4"),
        ("ax ay az bx by bz cx cy cq qz", {}, "each of a, b and c to each of x, y and z"),
        (
            "Na Nb Nc Sa Sb Sc",
            {},
            "A, B and C form a ring, in which neighbours share the edges at a",
        ),
        ("pa pb pS aq bq qS Sx", {"k": 3}, "A bridge can lie in either face at its end."),
        ("Aa Ab Ac Ba Bb Bc", {}, "F1, F2 and F3 form a ring"),
        ("Na Nb Nc Sa Sb Sc", {"k": 3}, "but three is odd."),
        (
            "ab bc ca ad by cz x",
            {"k": 1, "embedding": SQUARE | {"z": (5, 5)}},
            "G has the face A = (a b c).\nA holds the vertex x, and can get no edge.",
        ),
        (
            "ab bc cd da x y",
            {"k": 3, "embedding": SQUARE},
            "these two faces need six edges, but can get only four: the edges at a, b, c and d.",
        ),
    ],
)
def test_each_kind_of_reason(edges, options, words):
    graph = nx.Graph(edge for edge in edges.split() if len(edge) == 2)
    graph.add_nodes_from(edge for edge in edges.split() if len(edge) == 1)
    answer = cubaug.augment(graph, explain=True, **options)
    assert words in answer.argument
    assert json.loads(answer.to_json())["obstruction"]["explanation"] == answer.argument


def test_the_argument_is_about_the_graph_and_not_its_obstruction():
    """The obstruction has larger faces, in which the edge at 20 would have company."""
    graph = nx.dodecahedral_graph()
    graph.remove_edge(0, 1)
    nx.add_path(graph, [0, 20, 1])
    graph.remove_edge(15, 16)
    nx.add_path(graph, [15, 21, 22, 16])
    answer = cubaug.augment(graph, explain=True)
    assert len(answer.obstruction.edges) < graph.number_of_edges()
    assert answer.argument.endswith("The edge at 20 would be alone in both of its faces, A and B.")
    assert sorted(len(face.cycle) for face in answer.reasoning.faces) == [6, 6]


def test_each_sentence_knows_what_it_speaks_of():
    *_, second, last = cubaug.augment(next(cubaug.read(CHAIN)), certify=True).reasoning.sentences
    assert second.text == "The edge at x needs company in B, so the edge at z goes there."
    assert (second.faces, second.vertices) == (["B"], [4, 6]) and last.faces == ["C", "D"]
    for graph, question in known_noes("simple.tsv")[::97]:
        reasoning = argued(graph, question).reasoning
        lines = {}
        for said in reasoning.sentences:
            lines.setdefault((said.line, "  " * said.depth), []).append(said.text)
            assert set(said.faces) <= {face.name for face in reasoning.faces}
        assert reasoning.text == "\n".join(key[1] + " ".join(row) for key, row in lines.items())


def test_a_symmetric_flip_and_a_mirrored_case_are_said_once():
    symmetric = argued(nauty.parse(b"I?`@`b_s?"), Question(3, induced=True)).argument
    assert "By symmetry, flipping the piece {0 1 8 9} gives nothing new." in symmetric
    assert "Now flip" not in symmetric
    mirrored = argued(nauty.parse(b"G?`fCg"), Question(3)).argument
    assert mirrored.count("Suppose") == 1 and "That fails in the same way, with" in mirrored


def test_a_repeated_lemma_is_proved_once():
    facts = Facts(embed(FAMILIES["prism-of-triangles"].make(25)), Question(2), Deadline())
    text = argument(facts, refutation(facts)).text
    assert SUMMARY not in text and text.count("Likewise for Q, R, S and T.") == 2


def test_a_long_argument_is_summarised_and_all_of_its_faces_are_shaded():
    graph = FAMILIES["crowded-2"].make(320)
    answer = argued(graph, Question(2, fixed=True))
    faces = len(graph.shared_faces)
    assert answer.argument.startswith(SUMMARY) and len(answer.argument.split()) < 200
    count = f"these {faces} faces need {2 * faces} edges, but can get only {2 * faces - 1}"
    assert count in answer.argument
    assert [face.name for face in answer.reasoning.faces] == [*"ABC", *[""] * (faces - 3)]


@pytest.mark.parametrize("induced", [False, True])
def test_a_small_formula_gets_a_whole_argument_though_its_question_is_hard(induced):
    graph = cubaug.reduce([[1, 2], [1, -2], [-1, 2], [-1, -2]], induced=induced).graph
    answer = argued(graph, Question(3, induced=induced))
    assert "G has these faces in every embedding:\n  F1 = (" in answer.argument
    assert is_read(answer.graph, answer.question, answer.reasoning)


def test_all_faces_of_a_component_are_tried_as_the_one_that_holds_the_others():
    """The first proof of these larger graphs is by curves, and passes only some of those faces."""
    graphs = list(random_graphs(168, (30, 300)))
    for graph in (graphs[161], graphs[167]):
        answer = argued(graph, Question(3))
        assert graph.n > 60 and "to reach the others" in answer.argument
        assert not answer.reasoning.is_summary


def test_a_no_that_only_the_solver_proves_says_so(monkeypatch):
    monkeypatch.setattr(certifier.evidence.arguing, "refutations_by_cases", lambda *_: [])
    monkeypatch.setattr(certifier.evidence.arguing, "by_counting", lambda *_: None)
    graph = cubaug.reduce([[1, 2], [1, -2], [-1, 2], [-1, -2]]).graph
    answer = argued(graph, Question(3))
    assert answer.argument.startswith(SUMMARY) and "No short reason was found" in answer.argument


def test_names_stay_text():
    names = dict(enumerate(["<f0>", "<new faces>", "a. B", "{x}", "\x1b[0m"]))
    text = cubaug.augment(nx.relabel_nodes(nx.complete_bipartite_graph(2, 3), names), certify=True)
    assert "A = (<f0>, a. B, <new faces>, {x})" in text.argument
    assert "\\x1b[0m" in text.argument and "\x1b" not in text.argument


def test_words_are_made_only_from_steps_that_the_checker_accepts(monkeypatch):
    def without_a_step(facts, focus):
        for claim in refutations_by_cases(facts, focus):
            leaf = claim.proof.conflict[0]
            told = next(reason for reason in leaf.proof.reasons if reason.sense is not None)
            reasons = [reason for reason in leaf.proof.reasons if reason is not told]
            leaf._proof = Step(reasons, leaf.proof.conflict)
            yield claim

    monkeypatch.setattr(certifier.evidence.arguing, "refutations_by_cases", without_a_step)
    with pytest.raises(cubaug.InternalError, match="its evidence fails"):
        cubaug.augment(next(cubaug.read(CHAIN)), certify=True)


def test_there_is_no_argument_unless_one_is_asked_for():
    assert cubaug.augment(nauty.parse(K23.encode())).argument is None
    assert cubaug.augment(nx.cycle_graph(3), certify=True).argument is None
    for option in ("--certify", "--explain"):
        assert "three is odd." in " ".join(cli("solve", option, given=K23).out.split())


def test_the_argument_is_printed_before_the_obstruction_is_sought(monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(certifier.evidence.attach, "find_obstruction", interrupted)
    result = cli("solve", "--explain", given=K23)
    assert "three is odd." in " ".join(result.out.split()) and "obstruction" not in result.out


def test_a_certificate_stays_if_the_time_runs_out_on_the_obstruction(monkeypatch):
    def too_late(*_):
        raise UnknownVerdictError("the time limit ran out")

    monkeypatch.setattr(certifier.evidence.attach, "find_obstruction", too_late)
    result = cli("solve", "--explain", "--json", given=K23)
    assert "ran out before a minimal obstruction was found" in result.err
    assert "obstruction" not in result.records[0] and cubaug.verify(result.records[0])


@pytest.mark.parametrize("name", sampled(["prism-of-triangles", "odd-cycles-3"], 2))
def test_the_time_limit_is_looked_at_throughout_and_leaves_a_plain_no(name):
    make, (*_, question) = FAMILIES[name]
    graph = make(150)
    plain = cubaug.augment(graph, question.k, fixed=question.fixed)
    clock = RunsOutAfter(10**9)
    certifier.evidence.attach.add_certificate(plain, clock)
    looks = 10**9 - clock.checks_left
    assert looks > graph.n
    for share in (0, 0.2, 0.5, 0.8):
        answer = cubaug.augment(graph, question.k, fixed=question.fixed)
        certifier.evidence.attach.add_evidence(
            answer, RunsOutAfter(share * looks), True, False, False
        )
        assert answer.verdict == "no"
        assert (answer.argument is None) == (answer.certificate is None)
        assert share or answer.certificate is None
        assert answer.certificate is None or cubaug.verify(answer)
