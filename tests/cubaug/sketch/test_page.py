"""The page in Chromium, driven as a person would. These tests run in CI."""

import json
from xml.etree import ElementTree

import pytest
from helpers import ROOT
from serving import running
from user import ALL_YES, BOTTOM, K23_TABLE, LEFT, MIDDLE, RIGHT, TOP, between, verified


def test_from_k23_and_its_argument_to_the_smallest_h(user):
    user.draw_k23()
    user.reads_table(K23_TABLE)
    user.choose("k2")
    user.sees("#argument", "three is odd")
    user.counts("#sheet .face", 3)
    user.counts(".face.lit", 0)
    user.page.locator("#argument .step").last.hover()
    user.counts(".face.lit", 3)
    record = user.save("The answer record")
    assert verified(record) and json.loads(record)["certificate"]

    user.press("Erase")
    user.click(between(TOP, LEFT))
    user.sees("#headline", "A 2-connected H exists")
    user.finds("#sheet .edge.new")
    user.counts("#argument p, .face", 0)
    user.press("Find the smallest H")
    user.sees("#summary", "none is smaller")
    record = user.save("The answer record")
    assert verified(record)
    h = json.loads(record)["augmentation"]
    assert h["n"] == 6
    user.counts("#sheet .vertex", 6)
    user.counts("#sheet .edge", 9)
    picture = ElementTree.fromstring(user.save("The picture as SVG"))
    assert sum("vertex" in element.get("class", "") for element in picture.iter()) == 6
    assert "\\begin{tikzpicture}" in user.save("The picture as TikZ")


def test_moving_a_vertex_into_another_face_changes_the_fixed_verdict(user):
    user.paste((ROOT / "examples" / "nested.json").read_text())
    user.reads_table("yes yes yes yes no yes no yes")
    user.choose("k3")
    user.finds("#beside .edge.new")
    user.counts("#sheet .edge.new", 0)
    a, *_, inside, outside = user.pixels()
    user.press("Move")
    user.drag(outside, between(a, inside))
    user.reads_table(ALL_YES)
    user.finds("#sheet .edge.new")
    user.press("Undo")
    user.sees("#k3-fixed", "no")
    user.press("Draw G this way")
    user.reads_table(ALL_YES)


def test_each_edit_with_undo_and_redo(user):
    user.click(LEFT)
    user.drag(LEFT, RIGHT)
    user.click(MIDDLE)
    user.drag(between(LEFT, MIDDLE), (300, 300))
    user.drag(MIDDLE, RIGHT)
    graph = user.graph()
    assert (graph["labels"], graph["edges"]) == (["a", "b", "c"], [[0, 2], [2, 1], [2, 1]])
    assert [len(points) for points in graph["bends"]] == [1, 0, 1]
    user.click((300, 300), button="right")
    user.counts(".bend", 1)
    user.page.mouse.move(*LEFT)
    user.page.keyboard.press("Delete")
    assert user.graph()["edges"] == [[1, 0], [1, 0]]
    for key in ("Control+z", "Control+z", "Control+z", "Control+Shift+z"):
        user.page.keyboard.press(key)
    assert user.graph() == graph


def test_a_new_edge_goes_around_a_vertex_in_its_way(user):
    user.click(LEFT)
    user.drag(LEFT, MIDDLE)
    user.drag(MIDDLE, RIGHT)
    user.drag(RIGHT, LEFT)
    user.counts(".bend", 1)
    user.reads_table(ALL_YES)


def test_zoom_and_pan_move_the_view_and_not_the_graph(user):
    user.draw_k23()
    graph = user.graph()
    user.drag((100, 150), (150, 170))
    assert user.pixels()[0] == pytest.approx([TOP[0] + 50, TOP[1] + 20], abs=1)
    user.page.mouse.move(TOP[0] + 50, TOP[1] + 20)
    user.page.mouse.wheel(0, 200)
    user.page.wait_for_timeout(200)
    top, bottom, *_ = user.pixels()
    assert top == pytest.approx([TOP[0] + 50, TOP[1] + 20], abs=1) and bottom[1] < 550
    assert user.graph() == graph


def test_by_touch(user):
    user.touch([TOP])
    user.touch([BOTTOM])
    for middle in (LEFT, MIDDLE, RIGHT):
        user.touch([TOP, middle])
        user.touch([middle, BOTTOM])
    user.reads_table(K23_TABLE)
    user.touch([LEFT, between(LEFT, MIDDLE)], [RIGHT, between(RIGHT, MIDDLE)])
    assert user.pixels()[0] == pytest.approx(between(TOP, MIDDLE), abs=3)
    user.sees("#size", "5 vertices, 6 edges")
    user.page.locator("#k2").tap()
    user.page.locator("#argument .step").last.tap()
    user.counts(".face.lit", 3)


def test_a_crossing_and_a_fourth_edge_are_marked_where_they_are(user):
    user.click(LEFT)
    user.click(TOP)
    user.drag(LEFT, RIGHT)
    user.drag(TOP, BOTTOM)
    user.reads_table("\N{EN DASH} yes " * 4)
    user.sees("#trouble", "cross")
    assert user.pixels(".crossing") == [pytest.approx(MIDDLE, abs=1)]
    for end in (TOP, BOTTOM, (100, 300)):
        user.drag(LEFT, end)
    user.sees("#trouble", "Vertex a has degree 4")
    assert user.pixels(".crowded") == [pytest.approx(LEFT, abs=1)]
    user.press("Undo")
    user.press("Tidy")
    user.counts(".fault", 0)
    user.sees("#k1-fixed", "yes")


def test_a_slow_answer_is_cancelled_and_a_stale_one_never_shown(user):
    user.draw_k23()
    user.choose("k2")
    user.sees("#argument", "three is odd")
    held, cancelled = [], []
    user.page.route("**/verdicts", lambda route: held.append(route))
    user.page.on("requestfailed", lambda request: cancelled.append(request))
    user.click(LEFT, button="right")
    user.reads_table("… " * 8)
    user.counts("#argument p, .face, #save-record:enabled", 0)
    user.waits_until(lambda: held)  # or Undo could cancel it before it is sent
    user.press("Undo")
    user.waits_until(lambda: len(held) == 2 and held[0].request in cancelled)
    held[1].continue_()
    user.reads_table(K23_TABLE)


def test_names_stay_text(visit, tmp_path):
    names = ["<img src=x onerror=alert(1)>", "</text><script>1</script>", "<b>", "&lt;", "\"'"]
    graph = {"n": 5, "edges": [[u, v] for u in (0, 1) for v in (2, 3, 4)], "labels": names}
    (tmp_path / "graph.json").write_text(json.dumps(graph))
    with running(tmp_path / "graph.json") as sketch:
        user = visit(sketch.link)
        user.choose("k2")
        for name in names:
            user.sees("#argument", name)
        assert user.page.locator("#sheet .name").all_text_contents() == names
        user.drag(*user.pixels()[:2])
        user.sees("#trouble", names[0])
        user.paste("<b> <b>")
        user.sees("#open-error", "<b>")
        user.counts("body :is(img, script, b)", 0)


def test_the_saved_picture_of_a_no_has_the_colours_of_the_page(user):
    user.paste((ROOT / "examples" / "k23.edges").read_text() + "\nx y\n")
    user.choose("k2")
    user.finds("#sheet .face")
    user.counts("#sheet .mark", 0)
    picture = user.save("The picture as SVG")
    assert "crimson" not in picture and "gold" not in picture
    for face in user.page.locator("#sheet .face").all():
        assert face.get_attribute("fill") in picture


def test_each_example_opens_on_the_no_that_its_note_turns_into_a_yes(visit, sketch):
    user = visit(sketch.link)
    chosen = "#verdicts [aria-pressed=true]"
    user.sees(chosen, "no")
    user.finds("#sheet .face")
    user.press("Move")
    *_, d = user.pixels()[:4]
    user.drag(user.pixels()[-1], (d[0] - 50, d[1] + 50))
    user.sees(chosen, "yes")
    user.press("Open…")
    user.press("A square and two lone vertices")
    user.sees(chosen, "no")
    user.finds("#sheet .face")
    a, *_, p, q = user.pixels()
    user.drag(q, between(a, p))
    user.sees(chosen, "yes")


def test_tidy_is_not_advised_for_a_graph_that_is_not_planar(user):
    user.paste("EFz_")
    user.reads_table("\N{EN DASH} no " * 4)
    user.choose("k1-fixed")
    user.sees("#summary", "G is not planar")
    assert "Tidy" not in user.page.locator("aside").inner_text()
    user.press("Tidy")
    user.sees("#message", "some edges must cross")


@pytest.mark.parametrize("size", [(400, 300), (600, 320), (900, 420), (1280, 640), (1280, 760)])
def test_a_small_window_has_room_for_the_drawing_and_the_argument(user, size):
    k23_crossed = {"a": (0, 0), "b": (0, 1), "c": (2, -1), "d": (2, 0.4), "e": (2, 2)}
    user.open_drawing(k23_crossed, "acb adb aeb")
    user.page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    user.choose("k2")
    user.finds("#beside .face")
    assert min(user.box("#sheet")[side] for side in ("width", "height")) >= 200
    user.page.locator("#argument .step").last.hover(timeout=5000)  # It fails on what is covered.
    user.counts(".face.lit", 3)
