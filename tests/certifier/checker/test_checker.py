"""The checker under attack: no false verdict is verified, and each of its conditions counts."""

import ast
import gzip
import json
import random
import subprocess
import sys
from collections import Counter
from contextlib import suppress
from functools import cache
from itertools import product

import pytest
from forgeries import LINES, TRUE_RECORDS, mutated, places
from helpers import COLUMNS, DATA, K23, certified_in_version_1, cli, sampled, truth
from models import false_by_their_corners, meaning
from switches import CONDITIONS, FILES, Condition

import cubaug
from certifier.checker import graphs
from certifier.checker.command import judge, main
from certifier.checker.facts import RULES, Facts
from certifier.checker.graphs import WrongError, read_graph
from certifier.checker.records import check_record
from certifier.checker.steps import Bound, check_step
from crosscheck.brute.verdicts import brute_force
from subcubic.embedding.prepare import with_embedding
from subcubic.formats.records import record_from_object
from subcubic.question import Deadline


@pytest.mark.parametrize("record", TRUE_RECORDS)
def test_the_records_that_the_forgeries_are_made_from(record):
    assert judge(json.dumps(record).encode()) == ("verified", "")


@pytest.mark.parametrize(("complaint", "line"), LINES, ids=[complaint for complaint, _ in LINES])
def test_forgery(complaint, line):
    outcome, why = judge(line)
    assert outcome == "wrong" and complaint in why


# These keep nothing false from being verified. They turn a crash, or silence, into a complaint.
GUARDS = [
    "a step has no list of reasons",
    "a stretch needs two slots",
    "only edges of G have a known other end",
    "that variable is no count",
    "a slot is not off the cycle",
    "a walk enters by a stub",
    "two arcs need two edges of G",
    "a path is empty or runs through a stub",
    "is not within an object",
    "has an entry that is no list",
    "has a list of the wrong length",
    "the verdict is not yes, no or unknown",
]


def is_guard(condition):
    return any(words in condition.complaint for words in GUARDS)


def outcomes_of_the_forgeries():
    for _, forgery in LINES:
        try:
            yield judge(forgery)[0]
        except Exception:
            yield "crash"


@pytest.mark.parametrize("condition", [c for c in CONDITIONS if not is_guard(c)], ids=str)
def test_without_any_one_condition_some_forgery_is_verified(condition, monkeypatch):
    condition.switch_off(monkeypatch)
    assert "verified" in outcomes_of_the_forgeries()


@pytest.mark.parametrize("condition", list(filter(is_guard, CONDITIONS)), ids=str)
def test_without_a_guard_some_forgery_gets_no_complaint(condition, monkeypatch):
    condition.switch_off(monkeypatch)
    outcomes = set(outcomes_of_the_forgeries())
    assert outcomes != {"wrong"} and "verified" not in outcomes


@pytest.mark.parametrize("module", sorted({condition.module for condition in CONDITIONS}))
def test_a_switch_at_no_condition_changes_nothing(module, monkeypatch):
    """Otherwise a switch that only crashes the checker would pass the test of the guards."""
    Condition(module, line=0, complaint="").switch_off(monkeypatch)
    assert {judge(forgery)[0] for _, forgery in LINES} == {"wrong"}


@cache
def answers():
    """Certified answers about small graphs, with every question and both versions."""
    found = list(certified_in_version_1())
    for name, step in (("simple.tsv", 37), ("multigraphs.tsv", 17), ("plane.jsonl", 5)):
        for (graph, _), (k, induced) in product(truth(name)[::step], COLUMNS.values()):
            if graph.n <= 10:
                options = {"fixed": name == "plane.jsonl", "induced": induced, "certify": True}
                found.append(json.loads(cubaug.augment(graph, k, **options).to_json()))
    return found


def test_the_certificates_of_version_1_use_every_rule():
    assert all(map(check_record, certified_in_version_1()))
    used = {fact[0] for r in certified_in_version_1() for fact in r["certificate"]["facts"]}
    assert used == {"theta", *(rule for rule, _ in RULES)}


def test_every_field_mutated():
    rng, outcomes = random.Random(0), Counter()
    noes = [r for r in answers() if "certificate" in r and len(r["certificate"]["facts"]) < 30]
    older, newer = ([r for r in noes if r["certificate"]["version"] == v] for v in (1, 2))
    for original in rng.sample(older, 40) + rng.sample(newer, 15) + rng.sample(answers(), 15):
        for path in places(original):
            record = mutated(original, path, rng)
            try:
                outcome = check_record(record)
            except WrongError:
                outcome = None
            outcomes[outcome] += 1
            if outcome and path[0] in ("graph", "question", "verdict"):
                with suppress(cubaug.InputError):  # A part that the evidence does not use is bad.
                    claim = record_from_object(record)
                    graph = with_embedding(claim.graph) if claim.question.fixed else claim.graph
                    assert brute_force(graph, claim.question, Deadline()) == bool(claim)
    assert outcomes[None] > 5000 and outcomes[True] > 100


def test_certificates_moved_to_graphs_and_questions_that_are_yes():
    rng, moved = random.Random(1), 0
    yeses = [record for record in answers() if record["verdict"] == "yes"]
    for record in answers():
        if "certificate" not in record:
            continue
        claim = record_from_object(record)
        targets = rng.sample(yeses, 10)
        for k, fixed, induced in product(range(4), {False, claim.question.fixed}, (False, True)):
            if cubaug.augment(claim.graph, k, fixed=fixed, induced=induced):
                question = {"k": k, "fixed": fixed, "induced": induced}
                targets.append({"graph": record["graph"], "question": question})
        if not claim.question.fixed:  # Without its last edge, all other slots keep their numbers.
            less = cubaug.Graph(claim.graph.n, claim.graph.ends[:-2])
            if cubaug.augment(less, claim.question.k, induced=claim.question.induced):
                targets.append(record | {"graph": {"n": less.n, "edges": less.edges}})
        for target in targets:
            moved += 1
            with pytest.raises(WrongError):
                check_record(record | {key: target[key] for key in ("graph", "question")})
    assert moved > 3000


def test_no_record_is_verified_once_other_closed_corners_make_it_false():
    records = false_by_their_corners()
    for record in records:
        with pytest.raises(WrongError):
            check_record(record)
    kinds = Counter(record.get("reason", {}).get("kind") for record in records)
    assert min(kinds[None], kinds["no_assignment"]) > 50 and kinds["closed"]


@pytest.mark.parametrize("kept", ["proof", "obstruction"])
def test_nor_does_other_evidence_make_it_pass(kept):
    dropped = {"certificate", "proof", "obstruction"} - {kept}
    noes = [record for record in false_by_their_corners() if "certificate" in record]
    for record in sampled(noes, 3):
        with pytest.raises(cubaug.CheckError):
            cubaug.verify({key: record[key] for key in record.keys() - dropped})
    assert noes


def paths_from(facts, v, length):
    paths = [[s] for s in range(3 * v, 3 * v + 3) if s in facts.mate]
    for path in paths:
        w = facts.mate[path[-1]] // 3
        if len(path) < length:
            paths += [[*path, s] for s in range(3 * w, 3 * w + 3) if s in facts.mate]
    return paths


def test_every_fact_that_the_checker_accepts_holds_in_a_true_h():
    rng, accepted = random.Random(2), Counter()
    small = [r for r in answers() if r["verdict"] == "yes" and r["graph"]["n"] <= 7]
    for record in rng.sample(small, 60):
        answer = record_from_object(record)
        holds = meaning(answer, rng)
        facts = Facts(read_graph(record["graph"], "G"), graphs.Question(**record["question"]))
        slots = range(3 * answer.graph.n)
        candidates = [[rule, *x] for rule, count in RULES for x in product(slots, repeat=count)]
        for v in range(answer.graph.n):
            by_end = {}
            for path in paths_from(facts, v, 4):
                by_end.setdefault(facts.mate[path[-1]] // 3, []).append(path)
            candidates += [["theta", *rng.choices(p, k=3)] for p in by_end.values() for _ in slots]
        for fact in candidates:
            with suppress(WrongError):
                clause = facts.bound(fact).literals
                accepted[fact[0]] += 1
                assert any(holds(*said) == value for said, value in clause), (record, fact)
    assert len(accepted) == len(RULES) + 1 and min(accepted.values()) >= 5


def test_random_refutations_of_satisfiable_formulas():
    rng, accepted = random.Random(3), 0
    for _ in range(700):
        hidden = {(v, rng.random() < 0.5) for v in range(5)}

        def some_clause(sizes):
            return [(rng.randrange(5), rng.random() < 0.5) for _ in range(rng.choice(sizes))]

        clauses = [c for _ in range(15) if hidden & set(c := some_clause((1, 2, 2, 3)))]
        for _ in range(200):
            derived = some_clause((0, 1, 2))
            with suppress(WrongError):
                cited = list(map(Bound, rng.choices(clauses, k=rng.randrange(4))))
                check_step(derived, cited[:-1], cited[-1:])
                assert hidden & set(derived)
                clauses.append(derived)
                accepted += 1
    assert accepted > 1000


def test_it_is_small_and_imports_only_the_standard_library():
    assert sum(len(file.read_text().splitlines()) for file in FILES) <= 1000
    for node in (node for file in FILES for node in ast.walk(ast.parse(file.read_text()))):
        if isinstance(node, ast.Import | ast.ImportFrom) and getattr(node, "level", 0) != 1:
            names = [node.module] if hasattr(node, "module") else [x.name for x in node.names]
            assert {name.split(".")[0] for name in names} <= sys.stdlib_module_names


def run_copy(*files, given=b""):
    command = [sys.executable, "-I", "-S", "my checker", *map(str, files)]
    done = subprocess.run(command, input=given, capture_output=True, check=False)
    assert b"Traceback" not in done.stderr
    return done.returncode, done.stderr.decode().splitlines()[-1]


def test_the_copy_on_a_bare_python(here):
    assert cli("checker", "my checker").status == cli("checker", "my checker").status == 0
    copied = sorted((here / "my checker").iterdir())
    assert [file.read_bytes() for file in copied] == [file.read_bytes() for file in FILES]
    good = "".join(json.dumps(record) + "\n" for record in answers()).encode()
    (here / "good.gz").write_bytes(gzip.compress(good))
    assert run_copy("good.gz") == (0, cli("verify", "good.gz").err.splitlines()[-1])
    assert run_copy() == (1, "0 records: 0 verified, 0 unchecked, 0 wrong")
    assert run_copy("good.gz", "missing")[0] == 2
    proof_only = cli("solve", "--json", "--proof", given=K23).data
    assert run_copy(given=proof_only) == (1, "1 record: 0 verified, 1 unchecked, 0 wrong")
    status, summary = run_copy(given=b"\n".join(line for _, line in LINES))
    assert status == 1 and summary.endswith(f"0 verified, 0 unchecked, {len(LINES)} wrong")
    assert run_copy(DATA / "stored" / "certificate-1" / "answers.jsonl")[0] == 0


ONE_LINE = json.dumps(TRUE_RECORDS[0]) + "\n"
UNREADABLE = {
    "UTF-16": ((ONE_LINE * 2).encode("utf-16"), "UTF-16"),
    "UTF-16 without a mark": (ONE_LINE.encode("utf-16-be"), "UTF-16"),
    "packed": (gzip.compress(ONE_LINE.encode()), "binary"),
    "Latin-1": (b'{"verdict": "\xe9"}', "utf-8"),
    "indented": (json.dumps(TRUE_RECORDS[0], indent=2).encode(), "indented"),
    "cut off": (ONE_LINE[:99].encode(), "cut off"),
    "deep": (b"[" * 100_000, "one line of JSON"),
    "a long number": (b"9" * 100_000, "one line of JSON"),
    "graph6": (K23.encode(), "one line of JSON"),
    "a list of records": (json.dumps(TRUE_RECORDS).encode(), '"verdict"'),
    "a graph": (json.dumps(TRUE_RECORDS[0]["graph"]).encode(), '"verdict"'),
}


@pytest.mark.parametrize(("data", "why"), UNREADABLE.values(), ids=UNREADABLE)
def test_what_the_copy_cannot_read_is_not_wrong(data, why, here, capsys):
    (here / "file").write_bytes(data)
    assert main(["file"]) == 2
    complaint, summary = capsys.readouterr().err.splitlines()
    assert complaint.startswith("'file': line 1: cannot read it: ") and why in complaint
    assert summary == "0 records: 0 verified, 0 unchecked, 0 wrong"


def test_the_copy_reads_on_after_a_broken_line(here, capsys):
    lines = ["\ufeff" + ONE_LINE, ONE_LINE[:99], LINES[0][1].decode(), "null", ONE_LINE]
    (here / "file").write_bytes("\r\n".join(lines).encode())
    assert main(["file"]) == 2
    said = capsys.readouterr().err
    assert (
        said.count("cannot read it") == 2 and "3 records: 2 verified, 0 unchecked, 1 wrong" in said
    )


def test_the_copy_overwrites_nothing(here):
    (here / "json.py").write_text("mine")
    result = cli("checker", ".")
    assert result.status == 2 and "json.py" in result.err and len(list(here.iterdir())) == 1
    assert cli("checker", "json.py").status == 2


def test_verify_calls_a_malformed_certificate_wrong():
    (record,) = cli("solve", "--json", "--certify", given=K23).records
    for junk in (0, "", [], {}, {"version": 1}):
        result = cli("verify", given=json.dumps(record | {"certificate": junk}))
        assert result.status == 1 and "0 unchecked, 1 wrong" in result.err


def test_strict_fails_on_no_records():
    assert cli("verify").status == 0
    result = cli("verify", "--strict")
    assert result.status == 1 and "no records" in result.err
