"""Pictures for LaTeX. They are compiled where TeX is installed, which CI does not require."""

import re
import shutil
import subprocess

import networkx as nx
import pytest
from helpers import K23, cli

import cubaug

NAMES = [
    r"\input{x}",
    "$a_b^c$",
    "50% & #1",
    "{",
    "]}",
    "a,b=c:d;",
    "~<|>\"`'--",
    "Łódź ñ",
    "α中",
    "x\ny",
    "^^5c",
]


def picture(here, graph, **options):
    cubaug.augment(graph, **options).draw(here / "picture.tex")
    return (here / "picture.tex").read_text("utf-8")


def test_each_vertex_is_a_node_and_each_role_one_style(here):
    text = picture(here, nx.cycle_graph("abc"), k=3)
    assert re.findall(r"\\node\[(\w+).*\((v\d)\) at .* \{(\w?)\};", text) == [
        ("given", "v0", "a"),
        ("given", "v1", "b"),
        ("given", "v2", "c"),
        ("new", "v3", ""),
    ]
    assert (text.count(r"\draw[given] (v"), text.count(r"\draw[new] (v")) == (3, 3)
    assert all(text.count(f"{role}/.style") == 1 for role in ("given", "new", "obstruction"))


def test_from_the_command_line(here):
    assert cli("solve", "--draw", "x.tex", given=f"{K23}\nBw\n").status == 0
    assert (here / "x.tex").read_text().count(r"\draw[obstruction]") == 6
    assert r"\draw[new]" in (here / "x-2.tex").read_text()
    assert cli("color", "--draw", "c.tex", given="C~").status == 0
    assert (here / "c.tex").read_text().count(r"\draw[color1]") == 2


def test_names_stay_text(here):
    labels = re.findall(r"label=\{\d+:\{(.*)\}\}\] \(v", picture(here, nx.path_graph(NAMES)))
    assert labels[:3] == [
        r"\textbackslash{}input\{x\}",
        r"\$a\_b\textasciicircum{}c\$",
        r"50\%\ \&\ \#1",
    ]
    assert len(labels) == len(NAMES) and "^^" not in labels[-1]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_it_compiles_alone_and_within_a_paper(here):
    picture(here, nx.path_graph(NAMES))
    paper = (
        r"\documentclass{article}\usepackage{tikz}\begin{document}\input{picture}\input{picture}"
    )
    (here / "paper.tex").write_text(paper + r"\typeout{goes on}\end{document}")
    for name in ("picture", "paper"):
        done = subprocess.run(["pdflatex", "-halt-on-error", name], capture_output=True, check=True)
    assert b"goes on" in done.stdout
