"""Closed corners, and the good assignments of a drawing."""

import json

import pytest
from user import between, verified

import cubaug

SQUARE = {"a": (0, 0), "b": (4, 0), "c": (4, 4), "d": (0, 4)}


def beside(vertex, other, share=0.08):
    """Into the corner towards the other point; or with a negative share, away from it."""
    return between(vertex, other, share)


def is_inside(pixel, at):
    return at["a"][0] < pixel[0] < at["c"][0] and at["c"][1] < pixel[1] < at["a"][1]


def test_a_click_closes_a_corner_for_this_drawing_alone(user):
    at = user.open_drawing(SQUARE, "abcda")
    user.press("Corners")
    user.sees("#count", "4 good assignments at 4 free vertices")
    user.sees("#forced", "No edge is forced")
    at = dict(zip(at, user.pixels(), strict=True))
    user.click(beside(at["a"], at["c"], -0.06))
    user.sees("#count", "2 good assignments")
    user.sees("#without-closed", "all corners open")
    user.counts(".arrow.forced", 2)
    assert all(is_inside(pixel, at) for pixel in user.pixels(".arrow"))
    graph = user.graph()
    assert (graph["format"], graph["closed"]) == (2, [[0, 0]])

    user.click(beside(at["c"], at["a"], 0.06))
    user.reads_table("yes yes yes yes no yes no yes")
    user.choose("k3")
    user.finds(".edge.new")
    assert "closed" not in json.loads(user.save("The answer record"))["graph"]
    a, _, c, _ = user.pixels()
    user.click(beside(c, a, 0.06))
    user.sees("#k3-fixed", "yes")


def test_the_argument_for_a_forced_stub(user):
    user.open_drawing(SQUARE, "abcda", format=2, closed=[[0, 0]])
    user.press("Corners")
    user.page.locator("#forced button", has_text="c").click()
    user.sees("#summary", "the edge at c")
    user.sees("#argument", "Closed corners send")
    record = user.save("The answer record")
    assert verified(record) and json.loads(record)["verdict"] == "no"
    assert json.loads(record)["graph"]["closed"] == [[0, 0], [2, 1]]

    user.press("Move")
    user.click(user.pixels(".arrow.refuted")[0])
    user.counts(".arrow.forced", 2)
    user.counts("#argument p", 0)


def test_each_assignment_is_shown_with_its_h(user, tmp_path):
    at = user.open_drawing(SQUARE, "abcda")
    user.choose("k2")
    user.press("Assignments")
    good = [a.corners for a in cubaug.assignments(user.graph(), 2)]
    user.sees("#count", f"{len(good)} good assignments")
    seen = set()
    for number, corners in enumerate(good, 1):
        user.keys("ArrowRight")
        user.sees("#assignment-number", f"Number {number}")
        user.counts(".arrow.taken", 4)
        (tmp_path / "record.json").write_text(user.save("The answer record"))
        (answer,) = cubaug.read_answers(tmp_path / "record.json")
        assert answer.assignment.corners == corners
        at = dict(zip(at, user.pixels(), strict=True))
        seen.add(tuple(is_inside(pixel, at) for pixel in user.pixels(".arrow")))
    assert len(seen) == len(good) > 2
    user.counts("#next-assignment:disabled", 1)


def test_a_long_list_and_terminals(user):
    user.paste("\n".join(f"{v} {(v + 1) % 70}" for v in range(70)))
    user.sees("#size", "70 vertices")
    user.choose("k1-fixed")
    user.press("Assignments")
    user.sees("#count", f"{2**70:,} good assignments")
    user.keys(*["ArrowRight"] * 52)
    user.page.wait_for_function("() => /^Number 52$/m.test(document.body.innerText)")
    user.counts(".arrow", 70)
    user.press("Move")
    user.page.keyboard.down("Shift")
    for pixel in user.pixels()[:30:10]:
        user.click(pixel)
    user.page.keyboard.up("Shift")
    user.press("Selected only")
    user.sees("#count", "8 good assignments at 3 chosen vertices")
    user.page.mouse.dblclick(*user.pixels()[0])
    user.page.keyboard.type("in\n")
    assert user.graph()["labels"][0] == "in"
    user.counts(".terminal", 3)


@pytest.mark.parametrize("edit", ["subdivide", "erase", "Flip", "Turn", "Duplicate", "Tidy"])
def test_closed_corners_stay_in_their_face_through_edits(user, edit):
    at = user.open_drawing({"x": (7, 0), "y": (7, 4)} | SQUARE, "xy abcda")
    user.press("Corners")
    user.sees("#count", "good assignment")
    at = dict(zip(at, user.pixels(), strict=True))
    user.page.keyboard.down("Shift")
    user.click(beside(at["a"], at["c"]))
    user.page.keyboard.up("Shift")
    user.sees("#with-closed", "4 corners closed")
    user.press("Draw")
    if edit == "subdivide":
        user.click(between(at["a"], at["b"]))
        user.click(between(at["c"], at["d"]))
    elif edit == "erase":
        user.click(at["x"], button="right")
    else:
        user.keys("Control+a")
        user.press(edit)
        user.counts("#message:text('Laying')", 0)
    graph = user.graph()
    assert len(graph["closed"]) == (8 if edit == "Duplicate" else 4)
    # The other component lies outside, and for k = 3 it needs three of the square's edges.
    assert cubaug.augment(graph, 3, fixed=True)
    user.sees("#k3-fixed", "yes")


def test_closed_corners_are_in_each_file_that_is_saved(user):
    user.open_drawing(SQUARE, "abcda", format=2, closed=[[0, 0]])
    user.counts("#sheet .closed", 1)
    assert user.graph()["closed"] == [[0, 0]]
    for picture in ("The picture as SVG", "The picture as TikZ"):
        assert "closed" in user.save(picture)
