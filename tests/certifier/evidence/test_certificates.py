"""Certificates and proofs are checked before they leave, and hold only what they need."""

import json
import os
import subprocess
import sys

import networkx as nx
import pytest
from helpers import CUBAUG, K23, ROOT, cli, random_graphs
from test_by_curves import SMALL_CAUSES, with_a_small_cause

import certifier.evidence.arguing
import certifier.evidence.attach
import certifier.evidence.proving
import cubaug
import exact.engine
from crosscheck.generators.large_noes import nested_along_a_face
from exact.proofs.writing import written
from subcubic.embedding.variants import without_embedding
from subcubic.formats import nauty
from subcubic.question import Refusal

HARD = [[1, 2], [1, -2], [-1, 2], [-1, -2]]


def test_larger_noes_of_every_family_use_all_that_they_list():
    noes = 0
    for i, graph in enumerate(random_graphs(96, (30, 400))):
        options = {"fixed": i % 3 == 0, "induced": i % 5 == 0}
        answer = cubaug.augment(graph, 3 - i // 8 % 2, certify=True, **options)
        assert cubaug.verify(answer.to_json())
        if found := answer.certificate:
            noes += 1
            assert found["version"] == 2
            used = {i for i, fact in enumerate(found["facts"]) if fact[0] == "cycle"}
            for _, (*reasons, last) in found["refutation"]:
                used.update(reasons, last if isinstance(last, list) else [last])
            assert used == set(range(len(found["facts"]) + len(found["refutation"]) - 1))
    assert noes > 25


@SMALL_CAUSES
def test_a_small_cause_in_a_large_graph_gets_a_small_certificate(k, fixed):
    graph = with_a_small_cause(k, fixed)
    graph = graph if fixed else without_embedding(graph)
    answer = cubaug.augment(graph, k, fixed=fixed, certify=True)
    assert len(answer.certificate["facts"]) < 100 and cubaug.verify(answer)


@pytest.mark.parametrize("induced", [False, True])
def test_the_record_gets_the_proof_that_is_told(induced, monkeypatch):
    """On a graph this large, the proof by cases is found after another has been checked."""
    told, argument = {}, certifier.evidence.arguing.argument

    def telling(facts, refutation):
        reasoning = argument(facts, refutation)
        told[reasoning.text] = told.get(reasoning.text) or written(facts, refutation)
        return reasoning

    monkeypatch.setattr(certifier.evidence.arguing, "argument", telling)
    answer = cubaug.augment(cubaug.reduce(HARD).graph, 3, induced=induced, certify=True)
    assert answer.graph.n > 60 and answer.certificate == told[answer.argument]


def test_a_direct_reason_needs_no_certificate():
    records = cli("solve", "--json", "--certify", given=f"EFz_\nD~{{\nD~?\nBw\n{K23}\n").records
    assert ["certificate" in record for record in records] == [False] * 4 + [True]
    assert all(map(cubaug.verify, records)) and not any("proof" in record for record in records)
    assert "facts, checked" in cli("solve", "--certify", given=K23).out


def test_a_false_no_gets_no_certificate(monkeypatch):
    monkeypatch.setattr(exact.engine, "choose", lambda *_: Refusal())
    with pytest.raises(cubaug.InternalError, match="curves says yes"):
        cubaug.augment(nx.cycle_graph(400), certify=True)


def test_wrong_evidence_does_not_leave(monkeypatch):
    graph = cubaug.reduce(HARD).graph
    found = cubaug.augment(graph, 3, certify=True).certificate
    cut_off = found | {"refutation": found["refutation"][:-1]}
    monkeypatch.setattr(certifier.evidence.proving, "written", lambda *_: cut_off)
    monkeypatch.setattr(certifier.evidence.attach, "drat_proof", lambda *_: "0\n")
    for option in ("certify", "proof"):
        with pytest.raises(cubaug.InternalError, match="evidence fails"):
            cubaug.augment(graph, 3, **{option: True})


@pytest.mark.parametrize("option", ["--proof", "--certify"])
def test_a_temporary_folder_without_room(option):
    resource = pytest.importorskip("resource")
    hard = cubaug.augment(cubaug.reduce(HARD).graph).graph
    done = subprocess.run(
        [*CUBAUG, "solve", "-k", "3", "--json", option],
        input=nauty.write_sparse6(hard),
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        check=False,
    )
    assert (done.returncode, done.stdout) == (2, b"") and b"temporary folder" in done.stderr


def test_a_proof_search_that_runs_out_of_time_leaves_no_stream_behind(here):
    code = """
import os
from solver.session import drat_proof
from test_model import Cnf, Deadline, UnknownVerdictError, hopeless
try:
    drat_proof(hopeless(Cnf()).clauses, Deadline(0.2))
except UnknownVerdictError:
    print([os.open(f"mine-{i}", os.O_CREAT | os.O_WRONLY) for i in range(4)])
"""
    folders = os.pathsep.join(map(str, [ROOT, ROOT / "tests", ROOT / "tests" / "solver"]))
    environment = os.environ | {"PYTHONPATH": folders}
    output = subprocess.check_output([sys.executable, "-c", code], env=environment)
    assert json.loads(output) == [3, 4, 5, 6]
    assert [file.stat().st_size for file in here.glob("mine-*")] == [0] * 4


def test_a_small_cause_at_the_end_of_a_long_proof_is_told_and_certified_instead():
    answer = cubaug.augment(nested_along_a_face(1500), 3, fixed=True, certify=True)
    assert not answer.reasoning.is_summary and len(answer.certificate["facts"]) < 30
