"""A person at the page, who sees it in pixels."""

import json
from itertools import pairwise

from helpers import cli
from playwright.sync_api import expect

expect.set_options(timeout=30_000)  # for a busy machine

K23_TABLE = "yes yes no no no no no no"
ALL_YES = "yes " * 8
TOP, BOTTOM, LEFT, MIDDLE, RIGHT = (400, 200), (400, 600), (200, 400), (400, 400), (600, 400)


class User:
    def __init__(self, page):
        self.page = page

    def press(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def click(self, pixel, **how):
        self.page.mouse.click(*pixel, **how)

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()

    def touch(self, *fingers):
        """Each finger goes from its first pixel to its last."""
        session = self.page.context.new_cdp_session(self.page)
        for step in range(5):
            pixels = [between(finger[0], finger[-1], step / 4) for finger in fingers]
            points = [{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(pixels)]
            kind = "touchMove" if step else "touchStart"
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def paste(self, text):
        self.press("Open…")
        self.page.locator("#pasted").fill(text)
        self.press("Draw it")

    def paste_onto_sheet(self, text):
        self.page.context.grant_permissions(["clipboard-write"])
        self.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
        self.keys("Control+v")

    def open_file(self, name, content):
        self.press("Open…")
        data = content.encode() if isinstance(content, str) else content
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.page.locator("#file").set_input_files(file)

    def open_drawing(self, positions, paths, **more):
        """The vertices have single letters, and `paths` are words of them."""
        labels = list(positions)
        steps = (step for path in paths.split() for step in pairwise(path))
        edges = [[labels.index(u), labels.index(v)] for u, v in steps]
        graph = {"n": len(labels), "edges": edges, "labels": labels, **more}
        self.open_file("drawing.json", json.dumps(graph | {"positions": [*positions.values()]}))
        self.sees("#message", f"Read as JSON: {len(labels)} vertices")
        return dict(zip(labels, self.pixels(), strict=True))

    def draw_k23(self):
        self.click(TOP)
        self.click(BOTTOM)
        for middle in (LEFT, MIDDLE, RIGHT):
            self.drag(TOP, middle)
            self.drag(middle, BOTTOM)

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def reload(self):
        self.page.reload()
        self.sees("#size", "edge")

    def box(self, selector):
        return self.page.locator(selector).first.bounding_box()

    def pixels(self, selector="#sheet .vertex.given"):
        return self.page.evaluate(
            """async (selector) => {
              await new Promise(requestAnimationFrame);
              return [...document.querySelectorAll(selector)]
                .map((element) => element.getBoundingClientRect())
                .map(({ x, y, width, height }) => [x + width / 2, y + height / 2]);
            }""",
            selector,
        )

    def sees(self, selector, text):
        expect(self.page.locator(selector)).to_contain_text(text)

    def counts(self, selector, count):
        expect(self.page.locator(selector)).to_have_count(count)

    def finds(self, selector):
        expect(self.page.locator(selector).first).to_be_attached()

    def waits_until(self, holds):
        for _ in range(1500):
            if holds():
                return
            self.page.wait_for_timeout(20)
        raise AssertionError("it did not happen")

    def reads_table(self, verdicts):
        """Row by row: for this drawing, and for any embedding."""
        expect(self.page.locator("#verdicts button")).to_have_text(verdicts.split())

    def choose(self, question):
        self.page.locator(f"#{question}").click()

    def save(self, what):
        self.press("Save…")
        with self.page.expect_download() as download:
            self.press(what)
        return download.value.path().read_text("utf-8")

    def graph(self):
        return json.loads(self.save("The graph"))


def verified(record):
    return "1 verified" in cli("verify", "--strict", given=record.encode()).err


def between(start, end, share=0.5):
    return [a + share * (b - a) for a, b in zip(start, end, strict=True)]
