"""Large pictures are spread out level by level, or cut down to a part."""

import random
from itertools import pairwise

import networkx as nx
import pytest
from helpers import sampled
from scipy.spatial import KDTree
from seen import Picture

import cubaug
from crosscheck.generators.polyhedra import polyhedron
from cubaug import results
from cubaug.drawing import parts
from cubaug.drawing.own_layout import relax
from cubaug.drawing.own_layout.coarse import Coarser
from cubaug.drawing.own_layout.start import on_grid
from cubaug.geometry.embeddings import open_rotation
from cubaug.geometry.points import to_pairs
from subcubic.embedding.geometry import faithful_drawing
from subcubic.embedding.rotations import Walks
from subcubic.question import Deadline

LARGE = {
    "polyhedron": lambda: polyhedron(random.Random(1), 900).graph(),
    "prism": lambda: nx.circular_ladder_graph(500),
    "tree": lambda: nx.balanced_tree(2, 8),
    "double edges": lambda: nx.MultiGraph(
        [*pairwise(range(700)), *[(v, v + 1) for v in range(0, 700, 2)]]
    ),
    "components": lambda: nx.disjoint_union_all([nx.cycle_graph(3)] * 100),
}


@pytest.mark.parametrize("name", sampled(list(LARGE), 5))
def test_it_is_plane_and_evenly_spread(name):
    answer = cubaug.augment(LARGE[name](), 0 if name == "components" else 2)
    picture = Picture(answer.to_svg())
    picture.check_shows(answer)
    nearest = KDTree(picture.points).query(picture.points, 2)[0][:, 1].min()
    assert max(picture.size) / nearest < 3 * len(picture.points) ** 0.5


@pytest.mark.parametrize("seed", range(20))
def test_a_drawing_of_the_coarser_graph_pulls_apart_into_a_true_one(seed):
    rng = random.Random(seed)
    mesh = nx.triangular_lattice_graph(4, 8)
    mesh.remove_edges_from(rng.sample(list(mesh.edges), 2 * seed))
    largest = nx.convert_node_labels_to_integers(
        mesh.subgraph(max(nx.connected_components(mesh), key=len))
    )
    graph = cubaug.Graph.from_edges(len(largest), list(largest.edges))
    graph.rotation = open_rotation(graph, Deadline())
    outer = rng.choice(Walks(graph).corners())
    coarser = Coarser(graph, outer, [rng.randrange(1, 9) for _ in range(graph.n)])
    small = coarser.graph
    assert small.n < 0.8 * graph.n and small.is_simple()
    points = on_grid(small, coarser.outer)
    room = relax.Relaxation(small).room(points)
    graph.positions = to_pairs(coarser.pulled_apart(points, room))
    drawn, outside = faithful_drawing(graph)
    assert Walks(drawn).of(outside) == Walks(drawn).of(outer)


def test_of_a_large_no_the_part_with_the_argument_is_shown(monkeypatch):
    monkeypatch.setattr(parts, "MOST_VERTICES", 100)
    graph = nx.path_graph(300)
    graph.add_edges_from((u, v) for u in "ab" for v in "xyz")
    answer = cubaug.augment(graph)
    with pytest.warns(UserWarning, match="Too large to show.* of 305 vertices"):
        picture = Picture(answer.to_svg())
    assert set("abxyz") <= set(picture.names) and len(picture.points) < 100
    assert "that the argument is about" in picture.of_class("caption")[0].text


def test_a_hub_is_cut_down():
    with pytest.warns(UserWarning, match="of 2,001 vertices"):
        picture = Picture(cubaug.augment(nx.star_graph(2000)).to_svg())
    assert picture.plane_graph().n < 100 and picture.of_class("mark")


def test_a_notebook_stops_the_layout_at_its_deadline(monkeypatch):
    steps, newton_step = [], relax.newton_step
    monkeypatch.setattr(relax, "newton_step", lambda *given: steps.append(1) or newton_step(*given))
    monkeypatch.setattr(results, "_NOTEBOOK_SECONDS", 0)
    monkeypatch.setattr("cubaug.geometry.limits._LEAST_SECONDS", 0)
    monkeypatch.setattr("cubaug.geometry.limits._GRACE", 600)  # or a busy machine takes no step
    answer = cubaug.augment(nx.path_graph(100), 3)
    Picture(answer._repr_svg_()).check_shows(answer)
    assert 0 < len(steps) <= 40
