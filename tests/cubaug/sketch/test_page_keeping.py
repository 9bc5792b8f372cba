"""The page loses no work, and opens files as they are meant."""

import json

import pytest
from helpers import DATA, ROOT, run_program
from serving import running
from user import ALL_YES, K23_TABLE, TOP, verified

NESTED = (ROOT / "examples" / "nested.json").read_text()


def earlier(user):
    """The sizes of the drawings that Open lists."""
    user.press("Open…")
    rows = user.page.locator("#kept span").all_inner_texts()
    user.press("Cancel")
    return sorted(row.splitlines()[0] for row in rows)


def test_two_tabs_keep_two_drawings(user, visit, sketch):
    user.draw_k23()
    graph = user.graph()
    other = visit(sketch.link)
    assert other.graph() == graph
    for i in range(22):  # more steps than Undo keeps
        other.click((40 + 36 * i, 660))
    other.sees("#size", "27 vertices")
    user.reload()
    assert user.graph() == graph
    user.page.close()
    other.page.close()
    third = visit(sketch.link)
    third.sees("#size", "27 vertices")
    third.press("Open…")
    third.press("5 vertices and 6 edges")
    assert third.graph() == graph
    assert earlier(third) == ["27 vertices and 6 edges"]
    third.press("Undo")
    third.sees("#size", "5 vertices, 5 edges")


def test_a_tab_that_is_only_closed_keeps_its_drawing_too(user, visit, sketch):
    user.draw_k23()
    other = visit(sketch.link)
    other.click((60, 660))
    other.page.wait_for_function("() => localStorage.length === 2")
    user.page.close()
    assert "5 vertices and 6 edges" in earlier(other)


def test_a_drawing_outlasts_clear_until_it_is_forgotten(user):
    user.draw_k23()
    user.press("Clear")
    user.click(TOP)
    user.press("Open…")
    row = user.page.locator("#kept div", has_text="5 vertices")
    for name in ("Forget", "Restore"):
        row.get_by_role("button", name=name).click()
    user.press("Cancel")
    assert "5 vertices and 6 edges" in earlier(user)
    user.press("Open…")
    row.get_by_role("button", name="Forget").click()
    user.press("Cancel")
    assert "5 vertices and 6 edges" not in earlier(user)


def test_a_full_store_gives_up_no_drawing_and_says_so(user):
    user.draw_k23()
    user.press("Clear")
    user.page.evaluate(
        """() => {
          for (let size = 1 << 22, i = 0; size; i++) {
            try { localStorage.setItem(i, "x".repeat(size)); } catch { size >>= 1; }
          }
        }"""
    )
    user.click(TOP)  # The steps to undo of the others make room for this one.
    user.paste((ROOT / "examples" / "honeycomb.json").read_text())
    user.paste(run_program("genspecialg", "-q", "-c400").decode())
    user.sees("#size", "400 vertices")
    user.click((20, 660))
    user.sees("#message", "The browser cannot keep this drawing")
    assert {"5 vertices and 6 edges", "1 vertex and 0 edges"} <= set(earlier(user))


@pytest.mark.parametrize("visit", ["allow"], indirect=True)
def test_no_drawing_is_lost_with_the_page_or_the_server(visit):
    with running() as first:
        user = visit(first.link)
        user.press("Clear")
        user.draw_k23()
        graph = user.graph()
        user.page.evaluate("navigator.serviceWorker.ready.then(() => true)")
        user.reload()
        user.reads_table(K23_TABLE)
        assert user.graph() == graph
        first.interrupt()
    user.click((100, 150))
    user.sees("#trouble", "The server has stopped")
    user.reads_table("? " * 8)
    user.reload()
    user.sees("#size", "6 vertices")
    graph = user.graph()
    with running(port=first.port) as second:
        user.sees("#trouble", "was started anew")
        assert visit(second.link).graph() == graph
    with running(ROOT / "examples" / "hexagons.edges", port=first.port) as third:
        user = visit(third.link)
        user.sees("#size", "14 vertices")
        user.press("Undo")
        assert user.graph() == graph


@pytest.mark.parametrize("place", ["localStorage", "sessionStorage"])
def test_a_drawing_that_was_kept_in_format_1_opens(visit, sketch, place):
    kept = (DATA / "stored" / "sketch-1" / "kept.json").read_text()
    user = visit(sketch.link)
    store = f"localStorage.clear(); sessionStorage.clear(); {place}['cubaug-sketch'] = text"
    user.page.evaluate(f"(text) => {{ {store} }}", kept)
    user.reload()
    user.sees("#headline", "A 3-connected H extends this drawing")
    user.page.close()
    user = visit(sketch.link)
    assert user.graph() == {"format": 1, "n": 2, **json.loads(kept)["steps"][1]}
    user.press("Undo")
    user.sees("#size", "0 vertices")
    user.page.evaluate(f"(text) => {{ {store} }}", kept[:-9])
    user.reload()
    user.sees("#size", "12 vertices")


@pytest.mark.parametrize("name", ["local-storage.json", "closed-corners.json"])
def test_the_drawings_that_were_kept_in_format_2_open(visit, sketch, name):
    store = json.loads((DATA / "stored" / "sketch-2" / name).read_text())
    page = visit(sketch.link).page
    page.evaluate("(store) => { localStorage.clear(); Object.assign(localStorage, store) }", store)
    page.close()
    user = visit(sketch.link)
    latest = max(map(json.loads, store.values()), key=lambda kept: kept["changed"])
    user.sees("#summary", "none is smaller")
    drawing = latest["steps"][latest["now"]]
    graph = {"closed": []} | user.graph()
    assert {key: graph[key] for key in drawing} == drawing
    assert "5 vertices and 6 edges" in earlier(user)


def test_the_smallest_h_outlasts_other_cells_a_new_drawing_and_a_reload(user):
    def smallest_h():
        user.sees("#summary", "none is smaller")
        record = user.save("The answer record")
        assert verified(record)
        return json.loads(record)["augmentation"]["edges"]

    user.paste(NESTED)
    user.choose("k3")
    held = []
    user.page.route("**/smallest", lambda route: held.append(route))
    user.press("Find the smallest H")
    user.sees("#summary", "Searching")
    user.choose("k3-fixed")
    user.finds("#argument p")
    (search,) = held
    search.continue_()
    user.choose("k3")
    h = smallest_h()
    user.press("Draw G this way")
    user.reads_table(ALL_YES)
    assert smallest_h() == h
    user.finds("#sheet .edge.new")
    user.choose("k3-fixed")
    user.reload()
    assert smallest_h() == h and len(held) == 1


def test_a_saved_record_opens_with_its_question_and_its_h(user):
    user.draw_k23()
    user.choose("k1-fixed")
    user.press("Find the smallest H")
    user.sees("#summary", "none is smaller")
    record = user.save("The answer record")
    user.page.evaluate("localStorage.clear(); sessionStorage.clear()")
    user.reload()
    user.open_file("record.json", record)
    user.sees("#headline", "A connected H extends this drawing")
    user.sees("#summary", "The record says that none is smaller")
    again = json.loads(user.save("The answer record"))
    assert again["augmentation"] == json.loads(record)["augmentation"]


@pytest.mark.parametrize("by_key", [False, True])
def test_cancel_stops_a_file_that_is_being_read(user, by_key):
    user.draw_k23()
    held = []
    user.page.route("**/read", lambda route: held.append(route))
    with user.page.expect_request("**/read"):
        user.open_file("k4.g6", "C~\n")
    with user.page.expect_event("requestfailed", lambda request: request.url.endswith("/read")):
        user.keys("Escape") if by_key else user.press("Cancel")
    held[0].continue_()
    assert user.graph()["n"] == 5


def test_pasted_text_replaces_work_only_when_that_is_meant(user):
    user.paste_onto_sheet("D]o")
    user.reads_table(K23_TABLE)
    user.sees("#message", "Read as graph6: 5 vertices and 6 edges")
    for paste in (user.paste_onto_sheet, user.paste):
        paste("total nonsense")
        user.sees("#readings", "2 vertices and 1 edge")
        user.press("Cancel")
        user.sees("#size", "5 vertices")
    user.paste_onto_sheet("C~")
    user.sees("#readings", "4 vertices and 6 edges")
    user.keys("Enter")
    user.sees("#size", "4 vertices")


def test_the_readings_of_a_file_are_buttons(user):
    user.paste("4\n0 1\n1 2\n")
    user.finds("#readings button")
    assert "format" not in user.page.locator("#open-error").inner_text()
    user.press("an edge list below n")
    user.sees("#size", "4 vertices, 2 edges")
    user.open_file("names.edges", "é a\na b\n".encode("cp1252"))
    user.press("Western")
    user.sees("#sheet", "é")


def test_stepping_through_the_output_of_geng(visit, tmp_path):
    codes = run_program("geng", "-q", "-c", "-D3", "5").split()
    (tmp_path / "all.g6").write_bytes(b"\n".join([*codes, b"D]", b"C~"]))
    with running(tmp_path / "all.g6") as sketch:
        user = visit(sketch.link)
        user.sees("#stepper", f"of {len(codes) + 2}")
        user.choose("k2")
        user.page.locator("#graph-number").fill(str(len(codes)))
        user.keys("Enter")
        user.sees("#size", "5 vertices, 7 edges")
        user.press("Next graph")
        user.sees("#message", f"line {len(codes) + 1}")
        user.sees("#size", "0 vertices")
        user.reload()
        user.finds("#stepper:visible")
        user.keys("PageDown")
        user.sees("#size", "4 vertices, 6 edges")
        user.sees("#headline", "A 2-connected H exists")
        user.counts("#next-graph:disabled", 1)
        assert earlier(user) == []
        user.click((60, 660))
        user.sees("#stepper", "edited")
        user.keys("PageUp")
        user.sees("#size", "0 vertices")
        assert "5 vertices and 6 edges" in earlier(user)


def test_stepping_through_an_oracle_set(user):
    text = (DATA / "stored" / "format-1" / "oracles.jsonl").read_text()
    user.open_file("oracles.jsonl", text)
    for number, record in enumerate(map(json.loads, text.splitlines()[:3])):
        if number:
            user.press("Next graph")
        user.sees(
            "#size", f"{record['graph']['n']} vertices, {len(record['graph']['edges'])} edges"
        )
        user.sees("#verdicts [aria-pressed=true]", record["verdict"])
        assert json.loads(user.save("The answer record"))["question"] == record["question"]
    user.press("Close the file")
    user.counts("#stepper:visible", 0)
