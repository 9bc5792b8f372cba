"""Whatever the drawing, and wherever time or room runs out, there is a true picture."""

import random

import numpy as np
import pytest
from drawings import drawn, polygons
from helpers import RunsOutAfter, sampled
from seen import Picture

import cubaug
from benchmarks.awkward import FAMILIES
from cubaug.drawing.lines import contacts
from cubaug.drawing.pictures import answer_picture
from cubaug.drawing.writing.text import written
from cubaug.drawing.writing.wishes import Wishes
from cubaug.geometry import limits, nearby, triangulation
from cubaug.geometry.points import segment_shapes
from subcubic.question import Deadline

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning", "error::RuntimeWarning")

FAR_CLUSTERS = drawn(
    [complex(x, y) for x, y in [(6, 8), (2, 2), (8, 6), (0, 1e6 + 2), (0, 1e6 + 8), (1e6 + 6, 6)]]
    + [1e6 * (1 + 1j) + z for z in (6 + 6j, 8 + 4j, 4 + 4j)],
    [(3, 8), (0, 5), (6, 8), (7, 8), (3, 1), (7, 3)],
)
ANSWERS = {
    "in place": lambda: cubaug.augment(polygons((6, 3, 0), (3, 1, 0)), 3),
    "own layout": lambda: cubaug.augment({"n": 5, "edges": [[0, 1], [0, 1], [2, 3], [2, 3]]}, 1),
}


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize(("size", "seed"), sampled([(12, 0), (7, 1), (40, 2), (150, 3)], 4))
def test_awkward_drawings(monkeypatch, name, size, seed):
    monkeypatch.setattr(limits, "_LEAST_SECONDS", 0)
    graph = FAMILIES[name](size, random.Random(seed))
    answer = cubaug.augment(graph, 1)
    Picture(answer.to_svg(time_limit=0)).check_shows(answer)


@pytest.mark.parametrize(
    "graph",
    [FAR_CLUSTERS, drawn([0, 4e-309, 4e-309j, 1e-309 + 1e-309j], [(0, 1), (1, 2), (2, 0)])],
    ids=["far clusters", "tiny coordinates"],
)
def test_extreme_scales(graph):
    answer = cubaug.augment(graph, 1, fixed=True)
    Picture(answer.to_svg()).check_shows(answer)


@pytest.mark.parametrize("name", ANSWERS)
def test_time_runs_out_at_any_step(name):
    answer, pictures = ANSWERS[name](), set()
    for checks in (0, 1, 3, 10, 14, 17, 20, 30, 45, 80):
        scene = answer_picture(answer, RunsOutAfter(checks))
        text, _ = written(scene, False, Wishes(), Deadline(0))
        Picture(text).check_shows(answer)
        pictures.add(text)
    assert len(pictures) > 3


@pytest.mark.parametrize("name", ANSWERS)
@pytest.mark.parametrize("fails_from", [0, 2])
def test_a_singular_matrix_costs_only_the_polish(monkeypatch, name, fails_from):
    calls, splu = [], contacts.splu

    def failing(*arguments, **options):
        calls.append(1)
        if len(calls) > fails_from:
            raise RuntimeError("Factor is exactly singular")
        return splu(*arguments, **options)

    monkeypatch.setattr(contacts, "splu", failing)
    answer = ANSWERS[name]()
    Picture(answer.to_svg()).check_shows(answer)
    assert len(calls) > fails_from


def test_faces_are_named_without_time():
    graph = drawn([1j, -1j, -1, 0, 1], [(0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4)])
    scene = answer_picture(cubaug.augment(graph, certify=True), Deadline())
    picture = Picture(written(scene, False, Wishes(), Deadline(0))[0])
    assert [name.text for name in picture.of_class("face-name")] == ["A", "B", "C"]


def test_a_search_for_pairs_stops_once_they_are_too_many(monkeypatch):
    monkeypatch.setattr(nearby, "_AT_ONCE", 500)
    slanted = segment_shapes(np.arange(100)[:, None] + np.array([0, 200 + 200j]))
    first, second = nearby.overlapping(slanted, slanted)
    assert len(set(zip(first, second, strict=True))) == 100**2
    with pytest.raises(limits.NoRoomError):
        nearby.overlapping(slanted, slanted, most=100**2 - 1)


def test_a_triangulation_is_given_up_before_it_grows_large(monkeypatch):
    sizes, delaunay_edges = [], triangulation.delaunay_edges
    monkeypatch.setattr(
        triangulation,
        "delaunay_edges",
        lambda points, deadline: sizes.append(len(points)) or delaunay_edges(points, deadline),
    )
    with pytest.warns(UserWarning, match="too fine"):
        cubaug.augment(FAR_CLUSTERS, 1).to_svg()
    assert 1000 < max(sizes) < 6000
