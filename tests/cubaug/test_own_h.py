"""`verify` holds someone's H against G, whatever the order of its vertices and edges."""

import random

import networkx as nx
import pytest
from helpers import cli, closed_truth, sampled, truth

import cubaug


def shuffled(graph, rng):
    nodes, edges = list(graph), [rng.sample(edge, 2) for edge in graph.edges()]
    result = nx.MultiGraph()
    result.add_nodes_from(rng.sample(nodes, len(nodes)))
    result.add_edges_from(rng.sample(edges, len(edges)))
    return result


def test_an_h_passes_exactly_if_it_is_connected_enough():
    rng, refused = random.Random(0), 0
    for graph, expected in sampled(truth("simple.tsv")[:1200:4], 5):
        if not expected["k1"]:
            continue
        h = shuffled(cubaug.augment(graph, 1).to_networkx(), rng)
        connectivity = nx.edge_connectivity(nx.Graph(h))
        for k in (1, 2, 3):
            if k <= connectivity:
                assert cubaug.verify(h, of=graph, k=k)
            else:
                with pytest.raises(cubaug.CheckError):
                    cubaug.verify(h, of=graph, k=k)
                refused += 1
    assert refused > 20


def test_an_h_that_enters_a_closed_corner_is_refused():
    refused = 0
    for graph, row in sampled(closed_truth(), 4):
        if row["count"]["k2"] == 0 < row["count_open"]["k2"]:
            opened = {key: value for key, value in row.items() if key != "closed"}
            answer = cubaug.augment(opened, fixed=True)
            assert cubaug.verify(answer.to_networkx(), of=opened, fixed=True)
            for h in (answer, answer.to_networkx()):
                with pytest.raises(cubaug.CheckError):
                    cubaug.verify(h, of=graph, fixed=True)
            refused += 1
    assert refused >= 5


@pytest.mark.parametrize(
    ("h", "options", "complaint"),
    [
        ("ab ac ad bc bd", "", "not cubic at vertex c"),
        ("ab ac ad bc bd cd", "--induced", "the edge a-c is new"),
        ("ax ay az xy yz zx", "", "lacks a vertex of G, namely b"),
        ("ab ax ay cb cx cy zb zx zy", "", "not planar"),
        ("ab ax ay bx by xy cu cv cw uv vw wu", "", "lacks the edge b-c"),
        ("ab ax ay bx xy bc yw cu cv uv uw vw", "", "b-c"),
    ],
)
def test_a_fault_is_named_by_its_vertices(here, h, options, complaint):
    (here / "G.edges").write_text("a b\nb c\n")
    (here / "H.edges").write_text("".join(f"{u} {v}\n" for u, v in h.split()))
    result = cli("verify", "H.edges", "--of", "G.edges", "-k", 3, *options.split())
    assert result.status == 1 and complaint in result.err and "1 wrong" in result.err
