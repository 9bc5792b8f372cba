"""Chromium, for the tests that drive the page. They run only with CUBAUG_TEST_EVERYTHING=1."""

import os
import shutil

import pytest
from helpers import EVERYTHING
from serving import running

collect_ignore = ["conftest.py"]  # as in tests/conftest.py
collect_ignore_glob = [] if EVERYTHING else ["test_page*.py", "user.py"]


@pytest.fixture(scope="session")
def sketch():
    with running() as started:
        yield started


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert chromium, "needs chromium on the PATH, or its path in CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def visit(browser, request):
    """Each visit is by the same browser, with one store. The page may raise no error."""
    from user import User

    errors = []
    # To copy the page for use offline takes time, so a test must ask for it.
    service_workers = getattr(request, "param", "block")
    with browser.new_context(
        viewport={"width": 1280, "height": 760}, has_touch=True, service_workers=service_workers
    ) as context:

        def open_tab(link):
            page = context.new_page()
            page.on("pageerror", lambda error: errors.append(error))
            page.goto(link)
            user = User(page)
            user.sees("#size", "edge")
            return user

        yield open_tab
    assert not errors


@pytest.fixture
def user(visit, sketch):
    """In front of an empty sheet."""
    user = visit(sketch.link)
    user.press("Clear")
    return user
