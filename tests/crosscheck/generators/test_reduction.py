"""The hardness reduction, against a SAT solver on the formula itself."""

import random
from collections import Counter

import networkx as nx
import pytest
from helpers import cli, graphs_in, sampled
from pysat.solvers import Minisat22

import cubaug
from crosscheck.generators.families import planar_formula


def formulas(seed, count):
    rng = random.Random(seed)
    while count:
        if count % 4:
            variables = rng.randint(1, 5)
            clauses = [
                [rng.choice((1, -1)) * rng.randint(1, variables) for _ in range(rng.randint(1, 3))]
                for _ in range(rng.randint(1, 3 * variables))
            ]
        else:
            clauses = planar_formula(rng, rng.randint(4, 9), spoil=rng.random() < 0.6)
        if nx.is_planar(nx.Graph((abs(x), -c) for c, row in enumerate(clauses) for x in row)):
            count -= 1
            yield clauses
        else:
            with pytest.raises(cubaug.InputError, match="not planar"):
                cubaug.reduce(clauses)


@pytest.mark.parametrize("induced", [False, True])
def test_yes_exactly_if_satisfiable_and_the_assignment_satisfies(induced):
    outcomes = Counter()
    for clauses in sampled(list(formulas(induced, 300)), 3):
        with Minisat22(bootstrap_with=clauses) as sat:
            expected = sat.solve()
        reduction = cubaug.reduce(clauses, induced=induced)
        answer = cubaug.augment(reduction.graph, 3, induced=induced)
        assert bool(answer) == expected, clauses
        outcomes[expected] += 1
        if expected:
            values = reduction.assignment(answer)
            assert all(any(values[abs(x)] == (x > 0) for x in clause) for clause in clauses)
    assert min(outcomes[True], outcomes[False]) >= outcomes.total() / 4


@pytest.mark.parametrize("induced", [False, True])
def test_the_graph_is_a_polyhedron_subdivided_at_most_twice(induced):
    for clauses in formulas(7, 8):
        graph = cubaug.reduce(clauses, induced=induced).graph
        leaves = [v for v, degree in graph.degree if degree == 1]
        white = {w for v in leaves for w in graph[v]}
        graph.remove_nodes_from(leaves)
        subdivision = {v for v, degree in graph.degree if degree == 2}
        assert white == (set() if induced else subdivision) and nx.is_biconnected(graph)
        assert max(map(len, nx.connected_components(graph.subgraph(subdivision)))) <= 2
        for v in subdivision:
            graph.add_edge(*graph[v])
            graph.remove_node(v)
        assert {degree for _, degree in graph.degree} == {3}
        assert cubaug.augment(graph, 3).augmentation.n == len(graph)


@pytest.mark.parametrize(
    ("clauses", "expected"),
    [
        ([], {}),
        ([[]], None),
        ([[3]], {1: False, 2: False, 3: True}),
        ([[-1, -1, -1]], {1: False}),
        ([[1, 1], [-1]], None),
        ([[1, -1], [1]], {1: True}),
        ([[1, 2, 3, 4, 5], [-1], [-2], [-3], [-5]], {x: x == 4 for x in range(1, 6)}),
    ],
)
def test_degenerate_formulas(clauses, expected):
    reduction = cubaug.reduce(clauses)
    answer = cubaug.augment(reduction.graph, 3)
    assert (reduction.assignment(answer) if answer else None) == expected


def test_the_assignment_needs_the_right_answer():
    reduction = cubaug.reduce([[1]])
    with pytest.raises(cubaug.InputError, match="k=3"):
        reduction.assignment(cubaug.augment(reduction.graph, 2))
    with pytest.raises(cubaug.InputError, match="another graph"):
        reduction.assignment(cubaug.augment(nx.cycle_graph(4), 3))


def test_from_a_file_through_sparse6_and_back(here):
    (here / "f.cnf").write_bytes(
        b"\xef\xbb\xbfc hello\r\np cnf 3 2\r\n1 2\r\n 0 -1 0\r\n%\r\n0\r\n"
    )
    result = cli("reduce", "f.cnf")
    assert result.status == 0 and result.out[0] == ":"
    answer = cubaug.augment(graphs_in(result.data)[0], 3)
    assert cubaug.reduce("f.cnf").assignment(answer) == {1: False, 2: True, 3: False}
    unsatisfiable = cli("reduce", "--induced", given="p cnf 1 2\n1 0\n-1 0\n").data
    assert ": no (" in cli("solve", "-k", 3, "--induced", given=unsatisfiable).out


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("1 2 0\n", "line 1: expected 'p cnf"),
        ("", "no line 'p cnf"),
        ("p cnf 2 1\n1 x 0\n", "line 2: 'x' is not a literal"),
        ("p cnf 2 1\n1 3 0\n", "line 2: 3 is beyond"),
        ("p cnf 2 1\n1 2\n", "cut short"),
        ("p cnf 2 2\n1 2 0\n", "declares 2 clauses"),
        ("p cnf 999999999 0\n", "limit"),
        ("p cnf 3 3\n1 2 3 0\n1 -2 3 0\n-1 2 3 0\n", "not planar"),
    ],
)
def test_bad_formulas(text, complaint):
    result = cli("reduce", given=text)
    assert (result.status, result.out) == (2, "") and complaint in result.err
    assert "<stdin>" in result.err
