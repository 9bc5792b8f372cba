"""H is drawn into the user's own drawing."""

from dataclasses import replace

import pytest
from drawings import drawn, lattice, polygons, scribble, spiral
from helpers import sampled
from seen import Picture

import cubaug
from cubaug.geometry.embeddings import extends
from subcubic.embedding.geometry import embed_drawing

DRAWINGS = {
    "lattice": lattice(2, 3),
    "concentric": polygons((6, 3, 0), (6, 2, 0), (3, 1, 0)),
    "islands": polygons((8, 5, 0), (3, 1, -2), (4, 1, 2), (1, 0, 3j), (2, 1, 8)),
    "spiral": spiral(16),
    "collinear": drawn(range(5), [(0, 1), (1, 2), (3, 4)]),
    "far apart": polygons((3, 1, 0), (4, 1, 60)),
    "long sticks": drawn([x + 1j * y for y in range(3) for x in (0, 60)], [(0, 1), (2, 3), (4, 5)]),
    "one vertex": drawn([0], []),
}


def check_in_place(graph, k, **options):
    answer = cubaug.augment(graph, k, **options)
    picture = Picture(answer.to_svg())
    picture.check_keeps(graph)
    if answer:
        picture.check_shows(answer)
    return answer


@pytest.mark.parametrize("name", DRAWINGS)
def test_g_stays_in_place(name):
    assert check_in_place(DRAWINGS[name], 2, fixed=True)


@pytest.mark.parametrize("seed", sampled(list(range(36)), 11))
def test_scribbles_with_nested_components_thin_faces_and_bends(seed):
    graph = scribble(seed, 6 + seed % 11, squeeze=0.05 if seed % 5 == 0 else 1)
    assert any(check_in_place(graph, k, fixed=True) for k in range(3 - seed % 3, -1, -1))


@pytest.mark.parametrize("name", ["concentric", "spiral"])
def test_a_variable_question_prefers_the_drawing(name):
    assert check_in_place(DRAWINGS[name], 3)


def test_the_drawing_gives_way_where_it_cannot_be_extended():
    # The pentagon would need three stubs on each side.
    graph = polygons((6, 3, 0), (5, 2, 0), (3, 1, 0))
    assert not cubaug.augment(graph, 3, fixed=True)
    answer = cubaug.augment(graph, 3)
    with pytest.warns(UserWarning, match="does not keep the given drawing"):
        Picture(answer.to_svg()).check_shows(answer)


@pytest.mark.parametrize("seed", sampled(list(range(40)), 4))
def test_the_drawing_never_costs_the_smallest_h_its_optimum(seed):
    graph = scribble(seed, 5 + seed % 3)
    free = cubaug.augment(replace(graph, positions=None, bends=None), 1, smallest=True)
    fixed = cubaug.augment(graph, 1, fixed=True, smallest=True)
    answer = cubaug.augment(graph, 1, smallest=True)
    assert answer.verdict == free.verdict
    if free:
        assert answer.augmentation.n == free.augmentation.n
        as_small = bool(fixed) and fixed.augmentation.n == free.augmentation.n
        assert extends(answer.augmentation, embed_drawing(graph)[0]) == as_small


def test_parallel_edges_are_even_arcs():
    graph = drawn([0, 1, 3, 4, 4 + 1j], [(0, 1), (0, 1), (1, 0), (2, 3), (3, 2), (3, 4)])
    picture = Picture(cubaug.color(graph).to_svg())
    picture.plane_graph()
    level = picture.spots[0].imag
    heights = [max((z.imag - level for z in line), key=abs) for line in picture.lines]
    for low, *middle, high in (sorted(heights[:3]), sorted(heights[3:5])):
        assert high > 5 and low == pytest.approx(-high, abs=0.05) and not any(middle)
    assert [e.get("d").count("C") for e in picture.edges if e.get("d")] == [1] * 4


def test_a_double_edge_is_given_by_its_bends():
    graph = drawn([0, 4, 2], [(0, 1), (0, 1)], {0: [2 + 2j], 1: [1 - 2j, 3 - 2j]})
    assert check_in_place(graph, 2, fixed=True)


@pytest.mark.parametrize("factor", [1e-300, 1e300])
def test_the_unit_does_not_matter(factor):
    graph = polygons((4, factor, 0), (1, 0, 0))
    answer = cubaug.augment(graph, 3)
    Picture(answer.to_svg()).check_shows(answer)


def test_details_that_are_too_fine_are_reported():
    answer = cubaug.augment(polygons((3, 1, 0), (3, 1e-14, 0)), 3, fixed=True)
    with pytest.warns(UserWarning, match="too fine"):
        Picture(answer.to_svg()).check_shows(answer)


def test_the_smallest_h_leaves_a_drawing_that_would_cost_more():
    # One leaf points into the square and one out of it, so they cannot serve each other.
    square = [(0, 1), (1, 2), (2, 3), (3, 0)]
    graph = drawn([0, 4, 4 + 4j, 4j, 1 + 1j, 5 + 5j], [*square, (0, 4), (2, 5)])
    free = cubaug.augment(graph, 1, smallest=True).augmentation
    fixed = cubaug.augment(graph, 1, fixed=True, smallest=True).augmentation
    assert free.n < fixed.n


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("certify", [False, True])
def test_a_no_with_a_straight_double_edge_keeps_its_drawing(certify):
    """K(2,3) with a double edge on a tail. Of its mirror images, one is not our own embedding."""
    edges = [(0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4), (4, 5), (5, 6), (5, 6)]
    for side in (1, -1):
        graph = drawn([2j, -2j, -2 * side, 0, 2 * side, 4 * side, 6 * side], edges)
        answer = cubaug.augment(graph, 2, certify=certify)
        picture = Picture(answer.to_svg())
        assert not answer and picture.of_class("face")
        picture.check_keeps(graph)
