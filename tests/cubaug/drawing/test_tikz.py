"""Pictures for LaTeX. They are compiled where TeX is installed, as it is in CI."""

import json
import re
import subprocess

import networkx as nx
import pytest
from drawings import drawn, lattice
from helpers import EVERYTHING, cli, program
from test_faces import argued

import cubaug
from cubaug import Graph
from cubaug.drawing import parts
from cubaug.drawing.scene import CLOSED, COLORS, CUT_OFF, GIVEN, NEW, OBSTRUCTION, TINTS
from cubaug.drawing.writing import memory, tikz
from cubaug.sketch import jobs

K23_AND_VERTEX = "E]o?"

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
    assert cli("solve", "--draw", "x.tex", given=f"{K23_AND_VERTEX}\nBw\n").status == 0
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


def test_a_very_long_name_is_cut(here):
    graph = nx.path_graph(["a" * 200, "b" * 201])
    text = picture(here, graph)
    assert "a" * 200 + "}" in text and "b" * 200 + r"\ldots" in text
    assert "b" * 200 + "…<" in cubaug.augment(graph).to_svg()


def test_names_can_be_left_out(here):
    answer = cubaug.augment(nx.cycle_graph(["north", "east", "south"]))
    assert "north" in answer.to_svg() and "<text" not in answer.to_svg(labels=False)
    given = "north east\neast south\nsouth north\n"
    for words, named in (([], True), (["--no-labels"], False)):
        assert cli("solve", "--draw", "x.tex", *words, given=given).status == 0
        assert ("north" in (here / "x.tex").read_text()) == named


def run(*words):
    done = subprocess.run([program(words[0]), *words[1:]], capture_output=True, check=True)
    return done.stdout.decode(errors="replace")


def compiled(engine, name="picture"):
    return run(engine, "-halt-on-error", name)


def test_it_compiles_to_a_page_of_its_own_size(here):
    text = picture(here, nx.path_graph(NAMES))
    compiled("pdflatex")
    page = re.search(r"Page size: +(\S+) x (\S+)", run("pdfinfo", "picture.pdf")).groups()
    drawn = re.search(r"rectangle \((\S+), (\S+)\)", text).groups()
    for points, centimetres in zip(page, drawn, strict=True):
        assert float(points) / 72 * 2.54 == pytest.approx(float(centimetres), abs=1)


@pytest.mark.parametrize("compact", [False, True])
def test_a_marked_vertex_shows_in_yellow(here, monkeypatch, compact):
    if compact:
        monkeypatch.setattr(tikz, "_MOST_COMMANDS", 0)
    picture(here, nx.star_graph(4))
    compiled("pdflatex")
    run("pdftoppm", "-singlefile", "picture.pdf", "page")
    pixels = (here / "page.ppm").read_bytes().split(b"\n", 3)[3]
    assert any(red > 200 > 100 > blue for red, blue in zip(pixels[::3], pixels[2::3], strict=True))


def widths_in_a_paper(here, texts, engine="pdflatex"):
    """In centimetres, as TeX measures them."""
    lines = [r"\documentclass{article}\usepackage{tikz}\begin{document}"]
    for i, text in enumerate(texts):
        (here / f"figure{i}.tex").write_text(text, "utf-8")
        lines.append(
            rf"\setbox0\hbox{{\input{{figure{i}}}}}\typeout{{width \the\wd0}}\box0\newpage"
        )
    (here / "paper.tex").write_text("\n".join([*lines, r"\end{document}"]))
    found = re.findall(r"width ([\d.]+)pt", compiled(engine, "paper"))
    assert len(found) == len(texts)
    return [float(points) / 72.27 * 2.54 for points in found]


def as_tikz(here, thing, **options):
    cubaug.write(thing, here / "picture.tex", **options)
    return (here / "picture.tex").read_text("utf-8")


@pytest.mark.filterwarnings("ignore:Too large")
@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"][: 3 if EVERYTHING else 1])
@pytest.mark.parametrize("compact", [False, True])
def test_every_kind_compiles_with_every_role(here, monkeypatch, engine, compact):
    monkeypatch.setattr(parts, "MOST_VERTICES", 40)
    monkeypatch.setattr(parts, "_SAMPLE", 10)
    if compact:
        monkeypatch.setattr(tikz, "_MOST_COMMANDS", 0)
    k23_and_tail = nx.complete_bipartite_graph(2, 3)
    k23_and_tail.add_edge(4, "tail")
    four_faces = Graph.from_edges(
        6, [(0, 2), (0, 3), (1, 2), (1, 3), (0, 4), (4, 1), (2, 5), (5, 3)]
    )
    things = [
        nx.path_graph(NAMES),
        nx.path_graph(50),
        cubaug.augment(nx.cycle_graph(3), 3),
        cubaug.augment(k23_and_tail, explain=True),
        argued(four_faces),
        cubaug.augment(nx.petersen_graph(), certify=True),
        cubaug.augment(nx.star_graph(4)),
        cubaug.color(nx.complete_graph(4)),
        cubaug.augment(nx.cycle_graph(4), closed=["A"]),
    ]
    texts = [as_tikz(here, thing) for thing in things]
    used = set(re.findall(r"\\(?:draw|fill|node)\[(\w+)", "".join(texts)))
    styles = GIVEN, NEW, OBSTRUCTION, CUT_OFF, CLOSED, *COLORS, *TINTS
    assert used >= {"marked", *(style.role for style in styles)}
    widths_in_a_paper(here, texts, engine)


def test_the_downloads_of_the_page_compile(here):
    edges = [(0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4)]
    k23 = drawn([1j, -1j, -1, 0, 1], edges)
    requests = [{"record": cubaug.augment(k23, k).to_json()} for k in (1, 2)]
    requests.append({"graph": json.loads(requests[0]["record"])["graph"]})
    star = drawn([0, 1, 1j, -1, -1j], [(0, v) for v in range(1, 5)])
    requests.append({"record": cubaug.augment(star).to_json()})
    texts = [next(jobs.picture(request | {"format": "tikz"}))["text"] for request in requests]
    assert r"\draw[new]" in texts[0] and r"\fill[face0, face]" in texts[1]
    assert r"\draw[marked, line width" in texts[3]
    widths_in_a_paper(here, texts)


def test_names_as_mathematics_at_a_given_width(here):
    graph = nx.relabel_nodes(nx.complete_bipartite_graph(2, 3), lambda v: rf"$\alpha_{{{v}}}$")
    things = [graph, cubaug.augment(graph, 1), cubaug.augment(graph, certify=True)]
    wanted = {"4cm": 4, "2in": 5.08, "200pt": 7.029}
    texts = [
        as_tikz(here, thing, tex_labels=True, width=width)
        for thing, width in zip(things, wanted, strict=True)
    ]
    for text in texts:
        (line,) = re.findall(r"given/.style.*width=(\S+)pt", text)
        assert float(line) == pytest.approx(1.14, abs=0.03)
    assert widths_in_a_paper(here, texts) == pytest.approx(list(wanted.values()), abs=0.01)
    shown = run("pdftotext", "paper.pdf", "-")
    assert shown.count("\N{GREEK SMALL LETTER ALPHA}") == 15 and "$" not in shown


def test_what_exceeds_the_memory_of_pdftex_is_left_to_luatex(here, monkeypatch):
    monkeypatch.setattr(memory, "AVAILABLE", 600)
    with pytest.warns(UserWarning, match="only LuaLaTeX shows them"):
        text = as_tikz(here, nx.cycle_graph(["north", "east", "south"]))
    assert "north" in text and "only LuaLaTeX" in compiled("pdflatex").replace("\n", "")
    assert "north" not in run("pdftotext", "picture.pdf", "-")
    with pytest.warns(UserWarning, match="compile it with LuaLaTeX"):
        as_tikz(here, lattice(2, 2))


@pytest.mark.skipif(not EVERYTHING, reason="LuaLaTeX can take a minute to index its fonts")
@pytest.mark.parametrize("engine", ["lualatex", "xelatex"])
def test_cyrillic_and_cjk_names_show(here, engine):
    picture(here, nx.cycle_graph(["Москва", "東京", "Köln"]))
    compiled(engine)
    shown = "".join(run("pdftotext", "picture.pdf", "-").split())
    assert "Москва" in shown and "東京" in shown


@pytest.mark.skipif(not EVERYTHING, reason="takes half a minute")
def test_five_thousand_vertices_fit_into_the_memory_of_pdflatex(here):
    picture(here, lattice(48, 48), k=3)
    compiled("pdflatex")
    assert "4799" in run("pdftotext", "picture.pdf", "-")


@pytest.mark.skipif(not EVERYTHING, reason="takes half a minute")
def test_eleven_thousand_long_names_still_compile(here):
    graph = lattice(73, 73)
    graph.labels = [f"the vertex with the number {v}" for v in range(graph.n)]
    with pytest.warns(UserWarning, match="only LuaLaTeX"):
        as_tikz(here, graph)
    compiled("pdflatex")
