"""Joining, renaming and selecting; and that the page shows the graph that it answers about."""

import pytest
from user import BOTTOM, K23_TABLE, LEFT, MIDDLE, RIGHT, TOP, between

DIAMOND = {"a": (0, 2), "b": (0, -2), "c": (-2, 0), "d": (2, 0)}


def test_a_vertex_that_is_dropped_onto_an_edge_or_a_vertex_joins_it(user):
    at = user.open_drawing(DIAMOND | {"e": (3, 2)}, "acbda ab")
    x, y = between(at["a"], at["b"])
    user.press("Move")
    user.drag(at["e"], (x + 3, y))
    user.reads_table(K23_TABLE)
    user.counts(".fault", 0)
    assert sorted(user.graph()["labels"]) == list("abcde")
    user.drag(at["c"], at["a"])
    user.sees("#size", "4 vertices, 5 edges")
    user.drag(at["d"], at["a"])
    user.sees("#size", "3 vertices, 4 edges")
    user.counts(".bend", 2)  # The two edges a-b cover neither e nor each other.
    user.counts(".fault", 0)


def test_what_only_looks_joined_is_marked(user):
    at = user.open_drawing(DIAMOND | {"e": (0.02, 0)}, "acbda ab")
    user.sees("#trouble", "Vertex e touches the edge a-b, but they are not joined")
    assert user.pixels(".overlap") == [pytest.approx(at["e"], abs=1)]
    user.keys(*"+" * 8)
    user.counts(".overlap", 0)
    user.open_drawing(DIAMOND | {"e": (0.02, 2), "f": (3, 3)}, "acbda")
    user.sees("#trouble", "touches vertex")


def test_two_edges_on_top_of_each_other_are_marked(user):
    user.click(LEFT)
    user.drag(LEFT, RIGHT)
    user.drag(LEFT, RIGHT)
    user.counts(".fault", 0)
    user.drag(user.pixels(".bend")[0], (MIDDLE[0], MIDDLE[1] - 2))
    user.sees("#trouble", "The edges a-b and a-b lie on each other")
    user.click(user.pixels(".bend")[0], button="right")
    user.counts(".bend", 0)
    assert user.pixels(".overlap") == [pytest.approx(MIDDLE, abs=1)]
    user.sees("#k1-fixed", "\N{EN DASH}")
    assert "rotation" not in user.page.locator("aside").inner_html()


@pytest.mark.parametrize("side", [1, -1])
def test_the_automatic_bend_takes_the_side_on_which_nothing_is_crossed(user, side):
    user.click(LEFT)
    user.drag(LEFT, MIDDLE)
    user.drag(MIDDLE, RIGHT)
    user.drag(MIDDLE, (500, 400 + 200 * side))
    user.drag(LEFT, RIGHT)
    user.counts(".bend", 1)
    user.counts(".fault", 0)


def test_one_short_edge_hides_no_name(user):
    user.click(LEFT)
    user.drag(LEFT, (LEFT[0] + 20, LEFT[1]))
    user.counts("#sheet .name", 2)
    user.drag(LEFT, TOP)
    user.counts("#sheet .name", 3)
    user.counts("#sheet .name.outside", 2)


def test_dragging_works_after_everything_was_selected(user):
    user.draw_k23()
    user.keys("Control+a")
    user.sees("#selected", "5 selected")
    user.drag(TOP, (TOP[0] + 30, TOP[1] + 10))
    assert user.pixels()[1] == pytest.approx([BOTTOM[0] + 30, BOTTOM[1] + 10], abs=1)
    user.keys("Escape")
    user.page.evaluate("getSelection().selectAllChildren(document.body)")  # as by the menu
    user.drag((LEFT[0] + 30, LEFT[1] + 10), (100, 200))
    user.sees("#size", "6 vertices, 7 edges")


def test_renaming(user):
    user.draw_k23()
    user.choose("k2")
    user.page.mouse.dblclick(*TOP)
    user.page.keyboard.type("b\n")
    user.sees("#message", "Another vertex is called b")
    user.page.keyboard.type("ed 1\n")  # These letters are also keys for tools.
    user.sees("#argument", "bed 1")
    user.counts("#draw[aria-pressed=true]", 1)
    user.click(LEFT)
    user.press("Rename")
    user.page.keyboard.type("x")
    user.keys("Escape")
    assert user.graph()["labels"] == ["bed 1", "b", "c", "d", "e"]
    user.paste("Bw")
    user.sees("#size", "3 vertices")
    user.finds("#sheet .edge.new")  # The view may move when H comes.
    for name, labels in (("7", [7, 1, 2]), ("07", ["07", "1", "2"])):
        user.page.mouse.dblclick(*user.pixels()[0])
        user.page.keyboard.type(name + "\n")
        assert user.graph()["labels"] == labels


def test_a_component_goes_into_another_face_at_once(user):
    square = {"a": (0, 0), "b": (6, 0), "c": (6, 6), "d": (0, 6), "p": (1, 5)}
    at = user.open_drawing(square | {"x": (8, 0), "y": (14, 0), "z": (11, 6)}, "abcda xyzx")
    user.sees("#k3-fixed", "no")
    user.press("Move")
    user.click(at["x"])
    for name in ("Component", "Smaller", "Smaller", "Smaller"):
        user.press(name)
    user.drag(user.pixels()[5], between(at["a"], at["c"], 0.4))
    user.sees("#k3-fixed", "yes")
    user.press("Undo")
    user.sees("#k3-fixed", "no")
    user.press("Duplicate")
    user.sees("#size", "11 vertices, 10 edges")
    x, _ = user.pixels()[1]
    user.drag((x + 15, 160), (850, 680))
    user.sees("#selected", "6 selected")
    user.keys("Delete")
    assert user.graph()["labels"] == list(square)
