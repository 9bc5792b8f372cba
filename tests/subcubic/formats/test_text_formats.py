"""Edge lists, adjacency lists, GraphML, GML, DOT and JSON, as programs and people save them."""

import csv
import gzip
import io
import json
import random
from dataclasses import replace

import networkx as nx
import pytest
from helpers import cli, entries, error_in, graphs_in, named_shape, run_program, shape, truth

import cubaug
from subcubic.embedding.rotations import same_rotation
from subcubic.formats.registry import FORMATS

PAW = (["a", "b", "c", "d"], [["a", "b"], ["a", "c"], ["b", "c"], ["c", "d"]])
NUMBERED = (["1", "2", "3", "4"], [["1", "2"], ["1", "3"], ["2", "3"], ["3", "4"]])
CLEAN = "a b\nb c\nc a\nc d\n"
COMMAS = CLEAN.replace(" ", ",")
DIGITS = "1 2\n2 3\n3 1\n3 4\n"

SAME_PAW = [
    CLEAN,
    CLEAN.strip(),
    CLEAN.replace("\n", "\r\n"),
    CLEAN.replace("\n", "\r"),
    CLEAN.replace("\n", "  \n\n") + "\x1a",
    CLEAN.replace(" ", "\t"),
    CLEAN.replace(" ", "\N{NO-BREAK SPACE}"),
    CLEAN.replace(" ", " -- "),
    COMMAS,
    "('a', 'b')\n('b', 'c')\n[c, a],\n(c,d)\n",
    COMMAS.replace(",", " , "),
    COMMAS.replace(",", ";"),
    COMMAS.replace(",", "|"),
    COMMAS.replace("\n", ",,\n") + ",,,\n",
    "sep=;\n" + COMMAS.replace(",", ";"),
    '# a comment, with "one quote\n% another\n// a third\n' + CLEAN,
    CLEAN.replace("a b", "a b # the first edge"),
    CLEAN.replace("\n", " 0.5\n"),
    CLEAN.replace("\n", " 0,5\n"),
    CLEAN.replace("\n", " {}\n"),
    CLEAN.replace("\n", " {'weight': 1, 'colour': 'red'}\n"),
    COMMAS.replace(",", ";").replace("\n", ";0,5\n"),
    '"a" "b"\n"b" c\n\'c\' a\nc "d"\n',
    '"a","b"\n"b",c\nc,a\nc, "d"\n',
    "source target\n" + CLEAN,
    "#source target\n" + CLEAN,
    "From,To\n" + COMMAS,
    "Node 1;Node 2\n" + COMMAS.replace(",", ";"),
    "My graph\n" + COMMAS,
    "My graph of friends\n" + CLEAN,
    "My graph,\n\nSource,Target\n" + COMMAS,
    "Source,Target,Type,Id,Label\n" + COMMAS.replace("\n", ',Undirected,1,"x, y"\n'),
    ",source,target\n0,a,b\n1,b,c\n2,c,a\n3,c,d\n",
    "source,target\na,b\nb,c\nsource,target\nc,a\nc,d\n",
    CLEAN + "b a\nc b\na c\nd c\n",
    "a: b c\nb: a c\nc: a b d\nd: c\n",
    "graph { a -- b -- c -- a; c -- d }",
    "/* x */ strict Graph G\n{\n node [shape=box]; rankdir=LR\n a -- {b c} [w=1]; b:n -- c:s:w\n"
    ' subgraph s { c -- "d" } a -- b // again\n}\n',
    'digraph { a -> b -> c -> a; c -> <d>; b -> a -> c -> b; "d" + "" -> c }',
    '{"n": 4, "edges": [[0, 1], [1, 2], [2, 0], [2, 3]],\n"labels": ["a", "b", "c", "d"], "x": {}}',
]


@pytest.mark.parametrize("text", SAME_PAW)
def test_many_ways_to_write_one_graph(text):
    assert [named_shape(graph) for graph in graphs_in(text)] == [PAW]


@pytest.mark.parametrize(
    "text",
    [
        "u v\n" + DIGITS,
        "Edges of my graph 7\n" + DIGITS,
        "My graph,\n" + DIGITS.replace(" ", ","),
        DIGITS.replace("\n", " 1\n"),
        DIGITS.replace(" ", ".0 ").replace("\n", ".000000000000000000e+00\n"),
        f"```text\n{DIGITS}```\n",
        "1: 2 3\n2: 1 3\n\n3: 1 2 4\n4: 3\n",
        "Paw graph\n1: 2 3\n2: 1 3\n3: 1 2 4\n4: 3\n\nAcyclic: No\nNumber of Vertices: 4\n",
        "\nGraph 1, order 4.\n  1 : 2 3;\n  2 : 1 3;\n  3 : 1 2 4;\n  4 : 3;\n",
    ],
)
def test_titles_and_headers_above_numbers(text):
    assert [named_shape(graph) for graph in graphs_in(text)] == [NUMBERED]


@pytest.mark.parametrize("name", ["dot", "gml", "json", "csv"])
def test_a_block_that_was_copied_from_markdown(name):
    text = FORMATS[name].write(graphs_in(DIGITS)[0]).decode()
    assert [named_shape(graph) for graph in graphs_in(f"```{name}\n{text}```\n")] == [NUMBERED]


@pytest.mark.parametrize("name", [name for name in FORMATS if not name.endswith("_code")])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings_line_ends_and_gzip(name, encoding):
    graph = cubaug.Graph.from_edges(4, [(0, 1), (1, 2), (0, 2)])
    clean = FORMATS[name].write(replace(graph, labels=["Köln", "Besançon", "€", "Åre"]))
    saved = clean.decode().replace("\n", "\r\n").encode(encoding)
    for data in (saved, gzip.compress(saved)):
        assert list(map(named_shape, graphs_in(data))) == [named_shape(graphs_in(clean)[0])]


def test_xml_may_declare_its_code_page():
    text = '<?xml version="1.0" encoding="{}"?><graphml><graph><node id="Łódź"/></graph></graphml>'
    assert graphs_in(text.format("cp1250").encode("cp1250"))[0].labels == ["Łódź"]
    assert "--encoding" in error_in(text.format("UTF-8").encode("cp1250"))


def test_another_code_page_must_be_named():
    data = "Łódź Kraków\n".encode("cp1250")
    assert "line 2: the text is not UTF-8" in error_in(b"a b\n" + data)
    assert "--encoding" in cli("solve", given=data).err
    named = cli("solve", "--json", "--encoding", "cp1250", given=data)
    assert named.records[0]["graph"]["labels"] == ["Łódź", "Kraków"]
    assert "unknown text encoding" in cli("solve", "--encoding", "rot13", given=data).err


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("C# F#\nF# a#b\n", [["C#", "F#"], ["F#", "a#b"]]),
        ("#1 #2\n#2 #3\n#3 #1\n", [["#1", "#2"], ["#1", "#3"], ["#2", "#3"]]),
        ("a #1\n#1 b\n", [["#1", "a"], ["#1", "b"]]),
        ('"#1",a\na,Room #4\n', [["#1", "a"], ["Room #4", "a"]]),
        ("u v\nv w\n", [["u", "v"], ["v", "w"]]),
        ("start end\nend x\n", [["end", "start"], ["end", "x"]]),
        ("New York\tLos Angeles\nLos Angeles\tO'Hare\n", None),
        ("a b\na b\n", [["a", "b"], ["a", "b"]]),
    ],
)
def test_no_edge_is_lost(text, edges):
    (graph,) = graphs_in(text)
    assert graph.m == text.count("\n") and edges in (None, named_shape(graph)[1])


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("a b\n#1 a\nb c\n", "line 2: '#1' may be a name or start a comment"),
        ("a b\nb #\n", "line 2: '#' may be a name"),
        ("a,b\nb,c\nc,a # last\n", "line 3: 'a # last' may be a name"),
        ("a b\nb a\nb c\n", "line 3: the edge 'b'-'c' is not listed equally often"),
        ("source,target\n", "no edge and no vertex"),
        ("a,b,1\nb,c,2\nTotal,,3\n", "line 3: one end of this edge is empty"),
        ("1,2\n,3\n", "line 2: one end of this edge is empty"),
        ("1,2\n2,NaN\n", "line 2: 'NaN' looks like a missing value"),
        ("source,weight\na,1\n", "or a header"),
        ("x b red\nb c\n", "line 1: the row has 3 fields"),
        ("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", "line 1: this is Pajek"),
        ("%%MatrixMarket matrix\n3 4 2\n2 1\n", "Matrix Market"),
        ("p cnf 1 1\n1 0\n", "cubaug reduce"),
        ("<0 1>\n<1 2>\n", "the signs in"),
        ("a b\nb b\n", "line 2: vertex 'b' has a loop"),
        ("a b\nb c d\nc d\n", "line 2: the row has 3 fields"),
        ("4 4\n" + DIGITS, "format='counted'"),
        ("4\n" + DIGITS, "format='numbered'"),
        ("0 1 2\n1 2\n2\n", "format='adjlist'"),
        ("u v\n" + CLEAN, "'u v' in line 1 may be a part of the graph, or a header"),
        ("My graph\n" + DIGITS, "format='headed'"),
        ("Edges\n" + DIGITS, "format='headed'"),
        (DIGITS + "finis\n", "'finis' in line 5"),
        ("a,b\nb,c\nc d\n", "'c d' in line 3 may be"),
        ('a,b\n"b,c\n', "line 2: the quotes"),
        ("1: 2 3\n2: 1 3\n", "vertex '3' has no line of its own"),
        ("1: 2 3\n2: 1\n3:\n", "line 1: the edge '1'-'3' is not listed equally often"),
        ("1: 2\n2: 1\n2: 1\n", "line 3: vertex '2' has a second line"),
        ("3\n1: 2\n2: 1\n", "line 1: 3 is not the number of the lists"),
        ("N=2\n0: 1 -1\n1: 0\n", "every list must end in -1"),
        ("#7 8\n3 4\n", "line 1: '#7' may be a name or start a comment"),
        ("a,b\tb\nb\tc,a\na,c\ta\n", "may be split at '\\t' or at ','"),
        ("graph {\n a -- b\n b -- \n}", "line 4: not valid DOT"),
        ("graph {\n a -- a }", "line 2: vertex 'a' has a loop"),
        ('graph { a [pos="1"] }', "not two finite numbers"),
        (
            "graph [\n node [ id 0 ]\n edge [ source 0 target 1 ] ]",
            "line 3: an edge ends at '1', which is not declared",
        ),
        ("graph [\n node [ id 0 \n", "not valid GML"),
        ('<graphml>\n<graph><node id="a">\n</graph>', "line 3: not valid XML"),
        (
            '<graphml><graph>\n<edge source="a" target="b"/></graph></graphml>',
            "line 2: an edge ends at 'a'",
        ),
        ('<?xml version="1.0"?><html/>', "not GraphML"),
        ('<!DOCTYPE g [<!ENTITY e "x">]><graphml/>', "entities"),
        ('{"n": 2}', '"edges" is missing'),
        ('{"n": 2.0, "edges": []}', '"n" must be a whole number'),
        ('{"n": -1, "edges": []}', "negative"),
        ('{"n": 2, "edges": [[0, 2]]}', "from 0 to 1"),
        ('{"n": 2, "edges": [[0, true]]}', "whole number"),
        ('{"n": 2, "edges": [[0, 1, 1]]}', "a list of 2"),
        ('{"n": 2, "edges": [[1, 1]]}', "loop"),
        ('{"n": 2, "edges": [], "edges": []}', "occurs twice"),
        ('{"n": 2, "edges": [], "labels": ["a", "a"]}', "twice"),
        ('{"n": 2, "edges": [], "format": 3}', "upgrade"),
        ('{"n": 1, "edges": [], "positions": [[0, NaN]]}', "finite"),
        ('{"n": 2, "edges": [[0, 1]], "rotation": [[0], []]}', "rotation at vertex 1"),
        ('{"n": 2, "edges": [], "rotation": [[], []], "shared_faces": [[[0, 0]]]}', "corner"),
        ('{"n": 3, "edges": [], "rotation": [[], [], []], "shared_faces": [[[0, null]]]}', "where"),
        (
            '{"n": 1, "edges": [], "rotation": [[]], "shared_faces": [[[0, null], [0, null]]]}',
            "tree",
        ),
        ('{"n": 2,\n "edges": [[0, 1],]}', "line 2: not valid JSON"),
        ('[{"n": 2, "edges": []}]', "expected a JSON object"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused_with_the_cause(text, complaint):
    assert complaint in error_in(text)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("a b\nb a\nb c\nc b\n", "both directions"),
        ("a b\na b\n", "parallel edges"),
        ("My own graph\n" + DIGITS, "title"),
        ("1 2\n02 3\n", "different vertices"),
    ],
)
def test_what_is_certain_but_may_surprise_is_noted(text, note):
    notes = []
    graphs_in(text, notes=notes)
    assert len(notes) == 1 and note in notes[0]


def test_a_bad_json_line_does_not_swallow_the_next():
    good = '{"n": 1, "edges": []}\n'
    found = entries(
        good
        + '{"n": 2, "edges": [[0,\n'
        + good
        + "junk\n"
        + json.dumps({"n": 3, "edges": []}, indent=1)
    )
    assert [(entry.place[-1], getattr(entry.graph, "n", None)) for entry in found] == [
        ("1", 1), ("2", None), ("3", 1), ("4", None), ("5", 3),
    ]  # fmt: skip


@pytest.mark.parametrize("name", FORMATS)
def test_round_trips_keep_lone_vertices_and_parallel_edges(name):
    graphs = [graph for file in ("simple.tsv", "multigraphs.tsv") for graph, _ in truth(file)]
    for graph in graphs[:40] + graphs[40::47]:
        if name == "graph6" and len(set(graph.edges)) < graph.m:
            with pytest.raises(cubaug.InputError, match="use sparse6"):
                FORMATS[name].write(graph)
            continue
        data = FORMATS[name].header + FORMATS[name].write(graph)
        (again,) = graphs_in(data, "saved" + FORMATS[name].extensions.split()[0])
        assert shape(again) == shape(graph)
        if graph.m:
            assert shape(graphs_in(data)[0]) == shape(graph)


NAMES = ["a b", "#x", 'say "hi"', "<b>&amp;", "=1+1", "'", "source", "target", "é,;\t", "x\\", "-3"]
NAMES += ["graph", "{}", "--", " padded ", "%", "two\nlines", "@a", "1", "01", "1.0", "NaN"]


@pytest.mark.parametrize("name", ["json", "edges", "csv", "tsv", "graphml", "gml", "dot"])
def test_any_names_survive(name):
    names = [*NAMES, "Mr\xa0X\u200c", "x;=1+1;", " =1+1"]
    for shift in range(len(names)):
        labels = names[shift:] + names[:shift]
        edges = [(0, 1), *((v, v + 1) for v in range(2, len(names) - 3))]
        graph = replace(cubaug.Graph.from_edges(len(names), edges), labels=labels)
        assert named_shape(graphs_in(FORMATS[name].write(graph))[0]) == named_shape(graph)


@pytest.mark.parametrize("name", ["edges", "csv", "tsv", "adjlist", "graphml", "gml", "dot"])
def test_seeded_names_survive_or_the_writer_refuses(name):
    rng, refused = random.Random(0), 0
    pieces = [
        *"ab1.0 \t\n\r,;|#%/\"'\\(){}[]<>&=-:\0\xa0\x85\u2028\ufeff\ud800\x1a",
        "sep=",
        "source",
    ]
    for _ in range(500):
        labels = {"".join(rng.choices(pieces, k=rng.randint(1, 3))), "a", "b", rng.choice("1c(#")}
        graph = cubaug.Graph(len(labels), [0, 1], rng.sample(sorted(labels), len(labels)))
        try:
            data = FORMATS[name].write(graph)
        except cubaug.InputError as error:
            assert "has no way to write the name" in str(error)
            refused += 1
        else:
            assert named_shape(graphs_in(data)[0]) == named_shape(graph), data
    assert refused < (450 if name == "adjlist" else 120)


def test_tsv_has_tabs(here):
    cubaug.write(cubaug.Graph(3, [0, 1], ["a", "b c", "d"]), "x.tsv")
    assert (here / "x.tsv").read_text() == 'source\ttarget\na\t"b c"\nd\t\n'


@pytest.mark.parametrize(
    "extension", ["json", "edges", "csv", "dot", "gml", "graphml", "adj", "mat"]
)
def test_an_empty_file_is_refused_unless_it_is_a_stream(extension):
    assert error_in("\n", f"x.{extension}")
    assert entries("", "x.g6") == entries("", "x.jsonl") == entries("") == []


@pytest.mark.parametrize("name", ["edges", "csv"])
def test_separators_within_a_name_of_several_lines(name):
    graph = cubaug.Graph(2, [0, 1], [",;\n,;\n,;\n;", "b"])
    assert named_shape(graphs_in(FORMATS[name].write(graph))[0]) == named_shape(graph)


def test_no_name_becomes_a_spreadsheet_formula():
    graph = cubaug.Graph(4, [0, 1, 2, 3], ["=cmd()", "+1+1", "@x", "-a"])
    cells = csv.reader(io.StringIO(FORMATS["csv"].write(graph).decode()))
    assert not any(cell[0] in "=+-@" for row in cells for cell in row)


def test_json_keeps_the_embedding():
    for graph, _ in truth("plane.jsonl")[::20]:
        (again,) = graphs_in(FORMATS["json"].write(graph))
        assert same_rotation(again, graph) and again.shared_faces == graph.shared_faces


@pytest.mark.parametrize(
    ("extension", "write", "read"),
    [
        ("graphml", nx.write_graphml, nx.read_graphml),
        ("gml", nx.write_gml, nx.read_gml),
        ("edges", nx.write_edgelist, nx.read_edgelist),
        ("adjlist", nx.write_adjlist, nx.read_adjlist),
    ],
)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_files_of_networkx(extension, write, read, kind, here):
    given = nx.relabel_nodes(nx.frucht_graph(), "v{}".format)
    write(kind(given), f"theirs.{extension}")
    (graph,) = graphs_in((here / f"theirs.{extension}").read_bytes(), f"theirs.{extension}")
    assert graph.m == 18 and nx.utils.edges_equal(cubaug.to_networkx(graph).edges, given.edges)
    if read:
        cubaug.write(graph, f"ours.{extension}")
        assert nx.utils.edges_equal(read(f"ours.{extension}").edges, given.edges)


def test_lists_of_showg_and_several_graphs_in_one_file():
    graphs = run_program("geng", "-q", "-D3", 5)
    lists = run_program("showg", given=graphs)
    assert list(map(shape, graphs_in(lists))) == list(map(shape, graphs_in(graphs)))
    for name in ("adjacency", "dot"):
        passed = cli("filter", given=cli("convert", "--to", name, given=graphs).data).data
        assert list(map(shape, graphs_in(passed))) == list(
            map(shape, graphs_in(cli("filter", given=graphs).data))
        )


def test_graphviz_reads_ours_and_its_coordinates_are_the_embedding():
    graph = replace(cubaug.Graph.from_edges(5, nx.cycle_graph(5).edges), labels=NAMES[:5])
    laid_out = run_program("neato", "-Tdot", given=FORMATS["dot"].write(graph))
    assert named_shape(graphs_in(laid_out)[0]) == named_shape(graph)
    assert ": yes (k = 3, fixed)" in cli("solve", "-k", 3, "--fixed", given=laid_out).out


@pytest.mark.parametrize("name", ["json", "graphml", "gml", "dot"])
def test_coordinates_give_nesting_and_crossings_are_named(name):
    def ask(*points):
        graph = cubaug.Graph(6, [0, 1, 1, 2, 2, 3, 3, 0], list("abcdef"), positions=points)
        data = FORMATS[name].write(graph)
        assert cli("solve", "-k", 3, given=data).status == 0
        return cli("solve", "-k", 3, "--fixed", given=data)

    square = (0, 0), (4.5, 0), (4, 4), (0, 4)
    assert ": yes" in ask(*square, (1, 1), (2, 1e-7)).out
    assert ": no" in ask(*square, (1, 1), (2, -1e-7)).out
    crossed = ask(*square[:2], *square[:1:-1], (9, 9), (8, 8))
    assert crossed.status == 2 and "the edges d-a and b-c cross" in crossed.err.replace(
        "a-d", "d-a"
    )


def test_yed():
    node = (
        '<node id="n{0}"><data key="d"><y:ShapeNode><y:Geometry x="{1}" y="{2}" width="30" '
        'height="30"/><y:NodeLabel>{0}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>'
    )
    text = (
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/y">'
        f'<graph edgedefault="directed">{node.format("p", 0, 0)}{node.format("q", 50, 10)}'
        '<edge source="np" target="nq"/></graph></graphml>'
    )
    (graph,) = graphs_in(text)
    assert (graph.labels, graph.positions) == (["p", "q"], [(15, -15), (65, -25)])
