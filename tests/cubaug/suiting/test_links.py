"""The components of a drawing are joined where they are near."""

from dataclasses import replace

import numpy as np
import pytest
from drawings import drawn, polygons, scribble
from helpers import RunsOutAfter, sampled
from seen import Picture

import cubaug
from cubaug.geometry.embeddings import extends
from cubaug.suiting import choice, links
from cubaug.suiting.joining import joined_nearby
from cubaug.suiting.links import short_links
from subcubic.embedding.prepare import with_embedding
from subcubic.question import Deadline, Question

SCATTERED = {
    "dots": drawn([complex(x, y) for x in range(4) for y in range(4)], []),
    "dots on a line": drawn(range(5), []),
    "squares in a row": polygons(*((4, 1, 3 * i) for i in range(4))),
    "hexagons": polygons(*((6, 1, complex(3 * x, 3 * y)) for x in range(4) for y in range(3))),
    "concentric": polygons((9, 3, 0), (8, 2, 0), (5, 1, 0)),
}


def links_of(graph):
    return short_links(graph, Deadline())


def test_a_link_passes_no_edge_or_vertex_and_joins_two_components():
    wall = drawn([-1, 1, 9j, -9j], [(2, 3)])
    assert (0, 1) not in links_of(wall) and (2, 3) not in links_of(wall)
    # The edge passes close to vertex 0, so only the tip of the link would meet it.
    assert (0, 1) not in links_of(drawn([-0.01, 1, 9j, -9j], [(2, 3)]))
    full_between = drawn([-2, 2, 0.01j, 1j, 1 + 1j, -1 + 1j], [(2, 3), (2, 4), (2, 5)])
    assert (0, 1) not in links_of(full_between)
    assert links_of(drawn([0, 3, 1], [])) == [(0, 2), (1, 2)]


@pytest.mark.parametrize("name", SCATTERED)
def test_new_edges_do_not_wind_around_the_picture(name):
    graph = SCATTERED[name]
    answer = cubaug.augment(graph, 3)
    picture = Picture(answer.to_svg())
    picture.check_keeps(graph)
    picture.check_shows(answer)
    assert answer.augmentation.n - graph.n <= 6
    new = picture.lines[graph.m :]
    length = sum(np.abs(np.diff(line)).sum() for line in new)
    assert length < 1.2 * sum(abs(line[-1] - line[0]) for line in new)


def test_links_keep_the_verdict_and_every_promise_about_h():
    seeds, linked = sampled(list(range(60)), 5), 0
    for seed in seeds:
        graph = with_embedding(scribble(seed, 6 + seed % 9, bent=0.1))
        without_drawing = replace(graph, positions=None, bends=None)
        for k in range(4):
            for induced in (False, True):
                answer = cubaug.augment(graph, k, fixed=True, induced=induced)
                plain = cubaug.augment(without_drawing, k, fixed=True, induced=induced)
                assert answer.verdict == plain.verdict
                if answer:
                    h = answer.augmentation
                    assert cubaug.verify(answer) and extends(h, graph)
                    assert h.is_simple() or not graph.is_simple()
                    linked += h.ends != plain.augmentation.ends
    assert linked > 3 * len(seeds)


def test_the_search_for_links_ends_at_its_deadline():
    graph = with_embedding(SCATTERED["hexagons"])
    question = Question(2, fixed=True)
    assert joined_nearby(graph, question, "auto", Deadline()) is not None
    for checks in (0, 1, 5):
        assert joined_nearby(graph, question, "auto", RunsOutAfter(checks)) is None
    assert choice.as_drawn(graph, RunsOutAfter(5)) is None


@pytest.mark.parametrize("slant", [1, 1 + 1j])
def test_long_parallel_edges_get_their_links_from_few_pairs(monkeypatch, slant):
    monkeypatch.setattr(links, "_PAIRS_IN_ANY_DRAWING", 0)
    monkeypatch.setattr(links, "_PAIRS_FOR_A_LINK", 20)
    count = 600
    points = [slant * complex(x, y) for y in range(count) for x in (0, 10 * count)]
    found = links_of(drawn(points, [(2 * i, 2 * i + 1) for i in range(count)]))
    assert all(v == u + 2 for u, v in found) and len(found) > 1.5 * count
