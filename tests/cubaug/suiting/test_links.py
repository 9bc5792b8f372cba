"""The components of a drawing are joined where they are near."""

import numpy as np
import pytest
from drawings import drawn, polygons, scribble
from helpers import sampled
from seen import Picture

import cubaug
from cubaug.suiting.links import short_links

SCATTERED = {
    "dots": drawn([complex(x, y) for x in range(4) for y in range(4)], []),
    "dots on a line": drawn(range(5), []),
    "squares in a row": polygons(*((4, 1, 3 * i) for i in range(4))),
    "hexagons": polygons(*((6, 1, complex(3 * x, 3 * y)) for x in range(4) for y in range(3))),
    "concentric": polygons((9, 3, 0), (8, 2, 0), (5, 1, 0)),
}


def test_a_link_passes_no_edge_or_vertex_and_joins_two_components():
    wall = drawn([-1, 1, 9j, -9j], [(2, 3)])
    assert (0, 1) not in short_links(wall) and (2, 3) not in short_links(wall)
    # The edge passes close to vertex 0, so only the tip of the link would meet it.
    assert (0, 1) not in short_links(drawn([-0.01, 1, 9j, -9j], [(2, 3)]))
    full_between = drawn([-2, 2, 0.01j, 1j, 1 + 1j, -1 + 1j], [(2, 3), (2, 4), (2, 5)])
    assert (0, 1) not in short_links(full_between)
    assert short_links(drawn([0, 3, 1], [])) == [(0, 2), (1, 2)]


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


@pytest.mark.parametrize("seed", sampled(list(range(60)), 5))
def test_links_keep_every_promise_about_h(seed):
    graph = scribble(seed, 6 + seed % 9, bent=0.1)
    for k in range(4):
        for induced in (False, True):
            answer = cubaug.augment(graph, k, fixed=True, induced=induced)
            if answer:
                assert cubaug.verify(answer)
                assert answer.augmentation.is_simple() or not graph.is_simple()
