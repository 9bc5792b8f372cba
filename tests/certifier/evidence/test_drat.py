"""DRAT proofs: true ones are accepted, and nothing refutes a formula that has a solution."""

import json
import random
from contextlib import suppress
from itertools import product

import networkx as nx
import pytest
from helpers import cli

import cubaug
from certifier.evidence.drat import parse_proof, replay
from cubaug import CheckError
from solver.session import drat_proof
from subcubic.embedding.planar import planar_rotation
from subcubic.question import Deadline

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]


def check(formula, proof):
    replay(formula, parse_proof(proof), Deadline())


@pytest.mark.parametrize("graph", [nx.complete_graph(4), nx.cycle_graph(5)])
def test_a_deleted_reason_does_not_free_its_literal(graph):
    answer = cubaug.augment(graph, 3)
    drat = "98 0\n99 -98 0\nd 99 -98 0\n-99 0\n0\n"
    proof = {"model": 1, "rotation": planar_rotation(answer.graph), "drat": drat}
    forged = json.loads(answer.to_json()) | {"verdict": "no", "augmentation": None, "proof": proof}
    result = cli("verify", "--strict", given=json.dumps(forged))
    assert result.status == 1 and "1 wrong" in result.err


def test_steps_that_define_a_new_variable():
    check(SQUARE, "c 3 means 1\n3 -1 0 -3 1 0\n3 0\nd 1 2 0\n0\n")


def test_a_deleted_clause_is_gone():
    check(SQUARE, "1 0\n0\n")
    with pytest.raises(CheckError, match="does not refute"):
        check(SQUARE, "d 2 1 0\n1 0\n0\n")


def random_formula(rng, variables, count, sizes):
    literals = [x for v in range(1, variables + 1) for x in (v, -v)]
    return [rng.choices(literals, k=rng.choice(sizes)) for _ in range(count)]


def test_the_solvers_proofs_of_random_formulas():
    rng, refuted = random.Random(0), 0
    for _ in range(60):
        clauses = random_formula(rng, 60, 280, (3,))
        if (proof := drat_proof(clauses, Deadline())) is not None:
            check(clauses, proof)
            refuted += 1
    assert refuted > 30


def test_no_run_of_accepted_steps_refutes_a_satisfiable_formula():
    """Each proof is grown from the random steps that pass, so it gets far."""
    rng, passed = random.Random(1), 0
    for _ in range(250):
        formula = random_formula(rng, 3, rng.randrange(7), (1, 2, 2, 3))
        if not any(
            all(set(c) & set(x) for c in formula) for x in product((1, -1), (2, -2), (3, -3))
        ):
            continue
        steps, clauses = [], formula[:]
        for clause in random_formula(rng, 5, 40, (1, 1, 2, 2, 3)):
            step = (
                (True, rng.choice(clauses)) if clauses and rng.random() < 0.4 else (False, clause)
            )
            with suppress(CheckError):
                try:
                    replay(formula, [*steps, step], Deadline())
                except CheckError as error:
                    if "too soon" not in str(error):
                        raise
                    steps.append(step)
                    clauses.append(step[1])
                    passed += 1
                else:
                    pytest.fail(f"{[*steps, step]} refutes {formula}")
    assert passed > 4000
