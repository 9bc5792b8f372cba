"""The paper's objects, and its own claims about them."""

import random
from collections import Counter
from itertools import product

import networkx as nx
import pytest
from helpers import random_graphs, truth

import cubaug
from crosscheck.brute.verdicts import embeddings
from crosscheck.generators.polyhedra import PIECES, polyhedron
from cubaug.paper import factor_instance, label_set, spqr_tree, wheel_extension
from solver.coloring import color_by_sat
from subcubic.embedding.plane import trace_faces
from subcubic.question import Deadline

ENGINES = ["exact", "sat", "cpsat", "curves"]


def uv_graph(edges):
    return nx.MultiGraph([tuple(edge) for edge in edges.split()])


@pytest.mark.parametrize("ones", PIECES)
def test_each_gadget_graph_has_its_label_set(ones):
    rows = (entry.split(":") for entry in PIECES[ones].split())
    gadget = nx.Graph((v, w) for v, row in rows for w in row)
    expected = {label for label in ("00", "01", "10", "11") if label.count("1") in ones}
    assert len(PIECES) == 7 and label_set(gadget, "u", "v") == expected


def test_label_sets_of_other_uv_graphs():
    assert label_set(uv_graph("uv uv"), "u", "v") == {"00"}
    assert label_set(uv_graph("ux uy xv yv xw wy"), "u", "v") == set()
    assert label_set(nx.path_graph(4), 0, 3) == {"00", "01", "10", "11"}
    with pytest.raises(cubaug.InputError, match="2-connected"):
        label_set(nx.path_graph(4), 0, 2)


@pytest.mark.parametrize("engine", ENGINES)
def test_k23_is_no_but_colourable(engine):
    k23 = nx.complete_bipartite_graph(2, 3)
    assert not cubaug.augment(k23, 2, engine=engine)
    assert cubaug.augment(k23, 1, engine=engine) and cubaug.color(k23)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_polyhedron_subdivided_on_distinct_faces_is_no(engine):
    for seed in range(20):
        rng = random.Random(seed)
        sketch = polyhedron(rng, 40)
        face, _ = trace_faces(sketch.mate)
        used, chosen = set(), []
        for s in rng.sample(range(len(face)), 30):
            if used.isdisjoint(sides := {face[s], face[sketch.mate[s]]}):
                used |= sides
                chosen.append(s)
        assert len(chosen) >= 2
        for s in chosen:
            sketch.subdivide(s)
        assert not cubaug.augment(cubaug.to_networkx(sketch.graph()), 2, engine=engine)


@pytest.mark.parametrize("engine", ENGINES)
def test_one_graph_is_yes_in_one_embedding_and_no_in_another(engine):
    paw = cubaug.Graph.from_edges(6, [(0, 1), (1, 2), (2, 0), (0, 3), (1, 4), (2, 5)])
    verdicts = [cubaug.augment(g, 2, fixed=True, engine=engine).verdict for g in embeddings(paw)]
    assert Counter(verdicts) == {"yes": 2, "no": 6}  # All three leaves must lie on one side.


def blocks():
    graphs = [g for name in ("simple.tsv", "multigraphs.tsv") for g, _ in truth(name)]
    for graph in [*graphs[::2], *random_graphs(40, (20, 120))]:
        given = nx.MultiGraph(cubaug.to_networkx(graph))
        largest = given.subgraph(max(nx.biconnected_components(given), key=len, default=()))
        if largest.number_of_edges() > 1:
            yield largest


def test_skeletons_have_their_shapes_and_glue_back_to_the_input():
    kinds = Counter()
    for block in blocks():
        tree = spqr_tree(block)
        assert nx.is_tree(tree)
        real, virtual = [], {}
        for node, data in tree.nodes(data=True):
            kind, skeleton = data["kind"], data["skeleton"]
            kinds[kind] += 1
            assert {d for _, d in skeleton.degree} == {2 if kind == "S" else 3}
            assert nx.is_connected(skeleton) and (
                kind == "S" or (len(skeleton) == 2) == (kind == "P")
            )
            if kind == "R" and len(skeleton) < 30:
                assert nx.edge_connectivity(nx.Graph(skeleton)) == 3
            for u, v, other in skeleton.edges(data="virtual"):
                if other is None:
                    real.append(sorted((u, v)))
                else:
                    assert virtual.setdefault((node, other), {u, v}) == {u, v}
        assert sorted(real) == sorted(map(sorted, block.edges()))
        assert len(virtual) == 2 * tree.number_of_edges()
        for a, b in tree.edges:
            assert virtual[a, b] == virtual[b, a]
            assert [tree.nodes[x]["kind"] for x in (a, b)].count("S") == 1
    assert min(kinds[kind] for kind in "SPR") > 100


@pytest.mark.parametrize("graph", [nx.path_graph(3), nx.petersen_graph(), nx.wheel_graph(5)])
def test_an_spqr_tree_needs_a_planar_subcubic_block(graph):
    with pytest.raises(cubaug.InputError, match="must be"):
        spqr_tree(graph)


@pytest.mark.parametrize("k", [1, 2])
def test_the_factor_instance_has_a_factor_exactly_for_a_yes(k):
    for graph, expected in truth("plane.jsonl")[::3]:
        instance = factor_instance(graph, k=k)
        stubs = [node for node in instance if node[0] == "vertex"]
        faces = {x: allowed for x, allowed in instance.nodes(data="allowed") if x[0] == "face"}
        has_factor = any(
            all(choice.count(face) in allowed for face, allowed in faces.items())
            for choice in product(*(instance[stub] for stub in stubs))
        )
        assert has_factor == expected[f"k{k}"]


@pytest.mark.parametrize(
    ("k", "leaves", "vertices", "allowed"),
    [
        (2, 1, [1, 2, 3], [[0, 2, 3], [1, 2, 3]]),
        (2, 2, [2, 3], [[0, 1, 2], [0, 2]]),
        (1, 2, [2, 3], [[0, 1, 2], [0, 1, 2]]),
    ],
)
def test_the_factor_instance_differs_from_the_papers_as_it_says(k, leaves, vertices, allowed):
    """A square with paths outside it: they have no nodes, and lower what that face needs."""
    graph = nx.cycle_graph(4)
    at = {0: (0, 0), 1: (1, 0), 2: (1, 1), 3: (0, 1)}
    for v in range(leaves):
        nx.add_path(graph, [v, f"middle {v}", f"leaf {v}"])
        at |= {f"middle {v}": (v, -1), f"leaf {v}": (v, -2)}
    nodes = factor_instance(graph, at, k=k).nodes(data="allowed")
    assert sorted(v for (kind, v), _ in nodes if kind == "vertex") == vertices
    assert sorted(sorted(degrees) for (kind, _), degrees in nodes if kind == "face") == allowed


@pytest.mark.parametrize("graph", [nx.octahedral_graph(), nx.wheel_graph(8), nx.complete_graph(4)])
def test_wheel_extensions_keep_planarity_and_edge_connectivity(graph):
    embedding = nx.check_planarity(graph)[1]
    for v in graph:
        embedding = wheel_extension(embedding, v)
        embedding.check_structure()
    result = nx.Graph(embedding)
    assert len(result) == 6 * graph.number_of_edges()
    assert {d for _, d in result.degree} == {3} and nx.edge_connectivity(result) == 3


def test_a_cycle_would_not_do_for_the_wheel():
    """Two copies of K4 share a vertex. A cycle in its place leaves a 2-cut, and the wheel none."""
    triangles = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3))
    with_hub = nx.compose(triangles, nx.star_graph(["hub", *triangles]))
    embedding = nx.check_planarity(with_hub)[1]
    around = list(embedding.neighbors_cw_order("hub"))
    with_cycle = triangles.copy()
    nx.add_cycle(with_cycle, [("hub", v) for v in around])
    with_cycle.add_edges_from((v, ("hub", v)) for v in around)
    with_wheel = nx.Graph(wheel_extension(embedding, "hub"))
    assert [nx.edge_connectivity(g) for g in (with_hub, with_cycle, with_wheel)] == [3, 2, 3]


def test_grotzschs_exception_is_found_by_parity_and_confirmed_by_sat():
    """With one vertex of degree 2 and no other below 3, three matchings cannot hold all edges."""
    exceptions = [graph for graph, _ in truth("simple.tsv") if 2 * graph.m == 3 * graph.n - 1]
    assert len(exceptions) > 10
    for graph in exceptions:
        assert "the only one of degree 2" in cubaug.color(graph).reason
        assert color_by_sat(graph, Deadline()) is None
