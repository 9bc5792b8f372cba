"""The `console` blocks and the links of the manual. pytest itself runs the `pycon` blocks."""

import doctest
import os
import re
import shutil
import subprocess
import sysconfig

import pytest
from helpers import ROOT, missing

import cubaug

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCKS = [
    pytest.param(block, id=f"{page.name}-{number}")
    for page in PAGES
    for number, block in enumerate(re.findall(r"(?s)```console\n(.*?)```", page.read_text("utf-8")))
]


@pytest.mark.parametrize("block", BLOCKS)
def test_console_block(block, here):
    for tool in ["bash", *re.findall(r"nauty-\w+", block)]:
        if not shutil.which(tool):
            missing(tool)
    shutil.copytree(ROOT / "examples", here / "examples")
    environment = os.environ | {
        "PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    }
    for step in re.split(r"(?m)^\$ ", block)[1:]:
        command, expected = step.split("\n", 1)
        shell = ["bash", "-o", "pipefail", "-c", f"({command}) 2>&1"]
        done = subprocess.run(shell, capture_output=True, text=True, env=environment)
        assert done.returncode == (2 if "cubaug: error:" in expected else 0), done.stdout
        assert doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS), (
            done.stdout
        )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_named_files_exist(page):
    text = page.read_text("utf-8")
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", file.read_text("utf-8"))
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]
    for name in re.findall(r"`(\w+/[\w/]+\.\w+)`", text):
        assert (ROOT / name).exists(), name


def test_the_readme_lists_every_page():
    listed = re.findall(r"(?m)^\| \[[^]]+\]\(docs/(\w+\.md)\)", PAGES[0].read_text("utf-8"))
    assert sorted(listed) == [page.name for page in PAGES[1:]]


def test_the_citation_has_the_version_of_the_project():
    citation = (ROOT / "CITATION.cff").read_text("utf-8")
    assert re.findall(r"(?m)^version: (.*)", citation) == [cubaug.__version__]
