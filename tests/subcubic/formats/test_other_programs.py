"""What other programs write is read as they meant it, or refused; and they read ours."""

import io
import json
import random
import subprocess
from itertools import product

import igraph
import networkx as nx
import numpy
import pandas
import pytest
import rustworkx
from helpers import cli, entries, error_in, graphs_in, program, run_program, shape

import cubaug
from crosscheck.generators.polyhedra import polyhedron
from subcubic.formats.registry import FORMATS, READ_ONLY


def samples(count=25):
    """Connected, on the vertices 0 to n - 1, in any order."""
    rng = random.Random(0)
    for _ in range(count):
        graph = nx.Graph(polyhedron(rng, rng.choice((4, 6, 12, 30))).thin(0.15).graph().edges)
        if nx.is_connected(graph):
            yield nx.convert_node_labels_to_integers(graph)


def lettered(graph):
    return nx.relabel_nodes(graph, lambda v: f"x{v}y")


def outcome(data, graph, name="input"):
    """Whether it is read; and if so, then rightly."""
    (entry,) = entries(data, name)
    if isinstance(entry.graph, cubaug.InputError):
        return False
    assert nx.is_isomorphic(nx.MultiGraph(cubaug.to_networkx(entry.graph)), nx.MultiGraph(graph)), (
        data
    )
    return True


def frame(graph, **options):
    return pandas.DataFrame(list(graph.edges), **options)


def written(write, *arguments, **options):
    out = io.BytesIO()
    write(arguments[0], out, *arguments[1:], **options)
    return out.getvalue()


def as_r_does(graph, header, separator):
    rows = (
        separator.join([f'"{i}"', *map(json.dumps, edge)]) for i, edge in enumerate(graph.edges, 1)
    )
    return "\n".join([separator.join(map(json.dumps, header)), *rows])


def neighbours(graph, first):
    return "\n".join(" ".join(str(w + first) for w in graph[v]) for v in graph)


def with_weights(graph):
    nx.set_edge_attributes(graph := graph.copy(), 0.5, "weight")
    return graph


ALWAYS_READ = {
    "pandas, named": lambda g: nx.to_pandas_edgelist(g).to_csv(),
    "pandas, no index": lambda g: nx.to_pandas_edgelist(with_weights(g)).to_csv(
        index=False, sep="\t"
    ),
    "pandas, default": lambda g: frame(g).to_csv(),
    "pandas, filtered": lambda g: frame(g, index=range(5, 5 + 2 * g.size(), 2)).to_csv(),
    "pandas, matrix": lambda g: nx.to_pandas_adjacency(g).to_csv(),
    "pandas, named matrix": lambda g: nx.to_pandas_adjacency(lettered(g), dtype=int).to_csv(
        index=False
    ),
    "R, write.table": lambda g: as_r_does(g, ["V1", "V2"], " "),
    "R, write.table of names": lambda g: as_r_does(lettered(g), ["from", "to"], " "),
    "R, write.csv": lambda g: as_r_does(g, ["", "X1", "X2"], ","),
    "NumPy": lambda g: written(lambda x, out: numpy.savetxt(out, x), nx.to_numpy_array(g)),
    "NumPy, printed": lambda g: numpy.array2string(nx.to_numpy_array(g, dtype=int), 999),
    "Sage, printed": lambda g: "\n".join(
        str(row)[1:-1].join("[]") for row in nx.to_numpy_array(g, dtype=int)
    ),
    "networkx": lambda g: written(nx.write_edgelist, g),
    "networkx, commas": lambda g: written(nx.write_edgelist, with_weights(g), delimiter=","),
    "networkx, tuples": lambda g: written(
        nx.write_edgelist, nx.relabel_nodes(g, lambda v: (v // 3, (v, "a")))
    ),
    "networkx, bare tuples": lambda g: written(
        nx.write_edgelist, nx.relabel_nodes(g, lambda v: (v, 0)), data=False
    ),
    "networkx, weights": lambda g: written(nx.write_weighted_edgelist, with_weights(g)),
    "networkx, lists": lambda g: written(nx.write_adjlist, g),
    "networkx, GML": lambda g: written(nx.write_gml, g.to_directed()),
    "node-link": lambda g: json.dumps(nx.node_link_data(g, edges="edges"), indent=1),
    "node-link, old": lambda g: json.dumps(nx.node_link_data(g.to_directed(), edges="links")),
    "node-link, tuples": lambda g: json.dumps(
        nx.node_link_data(nx.MultiGraph(nx.relabel_nodes(g, lambda v: (v, 1))), edges="edges")
    ),
}
# With the format that the refusal offers, and that reads them.
CHOSEN = {
    "pandas, other words": (lambda g: frame(g, columns=["parent", "child"]).to_csv(), "indexed"),
    "pandas, letters": (lambda g: frame(lettered(g)).to_csv(index=False), "headed"),
    "pandas, no header": (lambda g: frame(lettered(g)).to_csv(header=False), "indexed"),
    "pandas, no label": (
        lambda g: frame(lettered(g), columns=["from", "to"]).to_csv(index_label=False),
        "indexed",
    ),
    "pandas, numbers without a header": (lambda g: frame(g).to_csv(header=False), "indexed"),
    "pandas, numbers without a label": (lambda g: frame(g).to_csv(index_label=False), "indexed"),
    "lists, bare": (lambda g: "\n".join(nx.generate_adjlist(g)), "adjlist"),
    "METIS": (lambda g: f"{len(g)} {g.size()}\n" + neighbours(g, 1), "neighbours"),
    "neighbours only": (lambda g: neighbours(g, 0), "neighbours"),
}
REFUSED = {
    "multiline lists": lambda g: written(nx.write_multiline_adjlist, g),
    "multiline lists, bare": lambda g: "\n".join(nx.generate_multiline_adjlist(g)),
    "GEXF": lambda g: written(nx.write_gexf, g.to_directed()),
    "Pajek": lambda g: written(nx.write_pajek, g),
    "adjacency JSON": lambda g: json.dumps(nx.adjacency_data(g)),
    "Cytoscape JSON": lambda g: json.dumps(nx.cytoscape_data(g)),
    "a dict": lambda g: str(nx.to_dict_of_lists(g)),
    "weighted matrix": lambda g: nx.to_pandas_adjacency(with_weights(g)).to_csv(
        header=False, index=False
    ),
}


@pytest.mark.parametrize("name", ALWAYS_READ | REFUSED)
def test_a_table_is_never_read_as_another_graph(name):
    for graph in samples():
        assert outcome((ALWAYS_READ | REFUSED)[name](graph), graph) == (name in ALWAYS_READ)


@pytest.mark.parametrize("name", CHOSEN)
def test_a_table_with_two_readings_is_read_once_one_is_chosen(name):
    write, chosen = CHOSEN[name]
    for graph in samples():
        assert f"format='{chosen}'" in error_in(write(graph)), write(graph)
        (read,) = graphs_in(write(graph), format=chosen)
        assert nx.is_isomorphic(cubaug.to_networkx(read), graph)


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize(
    "kind", ["edgelist", "ncol", "lgl", "gml", "graphml", "dot", "adjacency", "pajek", "leda"]
)
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_files_of_igraph(kind, named, here):
    for graph in samples(8):
        theirs = igraph.Graph(len(graph), list(graph.edges))
        if named:
            theirs.vs["name"] = [f"v{v}" for v in graph]
            theirs.es["weight"] = [1e-05 * (1 + e) for e in range(graph.size())]
            theirs.vs["size"] = float("inf")
        theirs.write("theirs", format=kind)
        data = (here / "theirs").read_bytes()
        assert outcome(data, graph, f"theirs.{kind}") == (kind not in ("pajek", "leda"))
        assert outcome(data, graph) == (kind not in ("pajek", "leda", "lgl"))


@pytest.mark.parametrize(
    "options", ["-a", "-A", "-e", "-eq", "-aq", "-Aq", "-e -o1", "-t", "-e -l20"]
)
def test_showg(options):
    graphs = run_program("geng", "-q", "-D3", "-d1", 6)
    text = run_program("showg", *options.split(), given=graphs)
    assert list(map(shape, graphs_in(text))) == list(map(shape, graphs_in(graphs)))
    passed = [graphs_in(cli("filter", given=given).data) for given in (text, graphs)]
    assert list(map(shape, passed[0])) == list(map(shape, passed[1]))


TRIANGLE, PATH = (3, [[0, 1], [0, 2], [1, 2]]), (3, [[0, 1], [1, 2]])


@pytest.mark.parametrize(
    ("data", "name", "shapes"),
    [
        ("0 1 1\n1 0 1\n1 1 0\n\n0 1 0\n1 0 1\n0 1 0\n", "x", [TRIANGLE, PATH]),
        ("0 1\n1 0\n\n0 1 1\n1 0 1\n1 1 0\n", "x", [(2, [[0, 1]]), TRIANGLE]),
        ("0 0\n0 0\n", "x.mat", [(2, [])]),
        (b">>multi_code<<\3\2\3\0\3\0\1\3\2\0\3\0", "x", [TRIANGLE, (1, []), PATH]),
        (b"\0\3\0\2\0\0\0\3\0\0\0", "x.mc", [PATH]),
        (
            "N=3\n0: 1 2 -1\n1: 2 0 -1\n2: 0 1 -1\nN=3\n1: 2 0\n2: 1 3 0\n3: 2 0\n",
            "x",
            [TRIANGLE, PATH],
        ),
        ("1 a\n2 b c\n3\n#\n1 2 heavy\n3 2\n", "x", [PATH]),
        ("1\n2\n3\n#\n1 2\n3 2\n", "x", [PATH]),
        ("1 2\n2 3\n3 1\n#\n1 2\n2 3\n", "x.tgf", [PATH]),
        ("0 1\n#\n1 2\n", "x", [PATH]),
        ("# triangle\n0 1\n1 2\n2 0\n", "x", [TRIANGLE]),
        ("0 1 5\n1 2 1\n0 2 7\n", "x", [TRIANGLE]),
        ("source,target\n0,1,0.5\n1,2,2\n", "x", [PATH]),
        ("My graph\nsource,target\n7.0,8\n8,9\n", "x", [PATH]),
        ("source,target\n5,7\n7,9\n11,\n", "x", [(4, PATH[1])]),
        ('{"nodes": [{}, {}, {}], "links": [{"source": 0, "target": 1}]}', "x", [(3, [[0, 1]])]),
    ],
)
def test_small_files(data, name, shapes):
    assert list(map(shape, graphs_in(data, name))) == shapes


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        ("source,target\n1,\n2,\n", "no second end"),
        ("source,target\n1,2\n2,\n", "line 3: the edge at '2' has no second end"),
        ("source,target\n4,7,8\n9,8,9\n2,9,7\n", "the third column"),
        ("source,target\n,7,8\n1,8,9\n2,9,7\n", "one end of this edge is empty"),
        ("# a\nb\nc 2\n# b\nc 3\n", "LGL"),
        ("0 1 1\n1 0 1\n1 0 0\n", "neither symmetric nor triangular"),
        ("Graph 1, order 3.\n011\n101\n", "cut short"),
        ("Graph 1, order 3.\n3 3\n0 1  0 2\n", "cut short"),
        ("Graph 1, order 3.\n3 2\n0 1  1 3\n", "do not fit"),
        ("N=3\n0: 1 -1\n1: 0 -1\n", "cut short"),
        (b">>multi_code<<\3\2\0\1\0", "vertex 2 lists 1"),
        ('{"nodes": [{"id": 1}], "edges": [{"source": 1, "target": "1"}]}', "is not declared"),
        (">>writegraph2d<<\n1 0.0 0.0 2\n", "CaGe"),
        (">>some_code<<\n", "the header '>>some_code<<'"),
        ("4 AEB BFC CDA DFE 4 ABC ADE CFD BEF\n", "plantri's double_code"),
        ('<gexf version="1.2"><graph/></gexf>', "GEXF"),
        ("DL n=3\nformat = edgelist1\ndata:\n1 2\n", "UCINET"),
        ("graph [ node [ id 0 isGroup 1 ] node [ id 1 ] edge [ source 0 target 1 ] ]", "a group"),
        ("graph [ node [ id 0 x 1e ] ]", "a number, string or list, not 'x 1e"),
        ("graph { a -> b }", "'->' in a graph"),
    ],
)
def test_refusals_name_what_was_seen(data, complaint):
    assert complaint in error_in(data)


@pytest.mark.parametrize("name", READ_ONLY)
def test_a_format_that_is_only_read_is_not_written(name):
    result = cli("convert", "--to", name, given="Bw")
    assert result.status == 2 and "writes only" in result.err


def test_gml_numbers_strings_and_groups():
    (graph,) = graphs_in(
        'Creator "x"\ngraph [ # a comment\n node [ id 9 isGroup 1 ]\n'
        ' node [ id +1 gid 9 x 1e-05 y -2E3 w -Inf v NaN label "a # ]\n\nb\\" ]\n'
        ' node [ id 2 x .5 y 1. label "&quot;&auml;&#10;&amp;amp; & &nothing;" ]\n'
        " edge [ source 01 target 2 ] ]"
    )
    assert graph.labels == ["a # ]\n\nb\\", '"ä\n&amp; & &nothing;']
    assert (graph.positions, graph.edges) == ([(1e-05, -2000), (0.5, 1)], [(0, 1)])


def graphml(body, keys="", default="undirected"):
    return (
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:m="urn:other" '
        f'xmlns:y="http://www.yworks.com/xml/graphml">{keys}<graph edgedefault="{default}">'
        f"{body}</graph></graphml>"
    )


def test_graphml_namespaces_domains_and_directions():
    nodes = '<node id="a"><data key="d"><m:node id="c"/><node id="e"/></data></node><node id="b"/>'
    there, back = '<edge source="a" target="b" {0}/>', '<edge source="b" target="a" {0}/>'
    for default, attribute, count in (
        ("undirected", "", 2),
        ("undirected", 'directed="true"', 1),
        ("directed", "", 1),
        ("directed", 'directed="false"', 2),
    ):
        body = nodes + '<m:edge source="a" target="b"/>' + (there + back).format(attribute)
        assert shape(graphs_in(graphml(body, default=default))[0]) == (2, [[0, 1]] * count)
    for domain, positions in (
        ("edge", None),
        ("graph", None),
        ("node", [(1, 1)]),
        ("all", [(1, 1)]),
    ):
        key = '<key id="k{0}" for="{1}" attr.name="{0}"><default>1</default></key>'
        keys = key.format("x", domain) + key.format("y", domain)
        assert graphs_in(graphml('<node id="a"/>', keys))[0].positions == positions


def test_gml_with_escaped_quotes():
    for name in ('say "x"', '5" disk', '"', 'a\\"', '] node [ id 7 " \\'):
        label = json.dumps(name)
        text = f'graph [ node [ id 0 label {label} ] node [ id 1 label {label[:-1]}!" ] ]'
        assert graphs_in(text, notes=(notes := []))[0].labels == [name, name + "!"]
        assert "backslash" in notes[0]


def house_of_graphs(graph):
    lists = [f"{v + 1}: " + " ".join(str(w + 1) for w in graph[v]) for v in graph]
    invariants = [f"{word} Number: 1" for word in ["Chromatic", "Clique", "Domination", "Matching"]]
    invariants += [f"Number of {word}: 0" for word in ["Components", "Triangles", "Orbits"]]
    return "\n".join([*lists, "", *invariants, f"Number of Vertices: {len(graph)}", "", "", ""])


@pytest.mark.parametrize("orders", list(product((0, 1, 3), repeat=3)))
def test_house_of_graphs_with_invariants_and_the_empty_graph(orders):
    text = "".join(house_of_graphs(nx.path_graph(n)) for n in orders)
    assert [(graph.n, graph.m) for graph in graphs_in(text)] == [(n, n - bool(n)) for n in orders]
    passed = cli("filter", given=text).data
    assert tuple(graph.n for graph in graphs_in(passed)) == orders


def test_house_of_graphs_without_the_line_of_a_lone_vertex():
    text = house_of_graphs(nx.empty_graph(3)).replace("3: \n", "")
    assert "the invariants count 3 vertices, but 2 have a list" in error_in(text)


def random_dot(rng):
    names = [
        "a",
        "b",
        "c",
        '"d"',
        "d",
        r'"e\\f"',
        r'"e\f"',
        r'"g\"h"',
        '"i" + "j"',
        "ij",
        "<k>",
        "1.5",
    ]

    def group(depth):
        if depth and rng.random() < 0.3:
            return f"{rng.choice(('', 'subgraph s', 'subgraph t'))} {{ {body(depth - 1, 2)} }}"
        return rng.choice(names)

    def body(depth, count):
        statements = (
            " -- ".join(group(depth) for _ in range(rng.choice((1, 2, 2, 3))))
            + rng.choice(("", "", " [key=1]", " [key=2]"))
            for _ in range(count)
        )
        return "; ".join(x + rng.choice(("", "", "", "; edge [key=1]")) for x in statements)

    text = f"graph {{ {body(2, 3)} }}\n"
    # With keys, Graphviz lets some parallel edges into a strict graph, against its own rule.
    return "strict " + text.replace("key", "weight") if rng.random() < 0.3 else text


def test_dot_is_counted_as_graphviz_counts_it():
    rng = random.Random(0)
    texts = [random_dot(rng) for _ in range(2500)]
    read = {x: e.graph for x in texts for e in entries(x) if isinstance(e.graph, cubaug.Graph)}
    done = subprocess.run(
        [program("gc")], input="".join(read), capture_output=True, text=True, check=True
    )
    *counts, _total = [tuple(map(int, line.split()[:2])) for line in done.stdout.splitlines()]
    assert len(read) > 300
    for (text, graph), count in zip(read.items(), counts, strict=True):
        assert (graph.n, graph.m) == count, text


def test_graphviz_reads_our_backslashes():
    labels = ["a\\", "a\\\\", 'b\\"', 'b"', "c\\n", "c\\\n"]
    data = FORMATS["dot"].write(cubaug.Graph(6, [0, 1, 2, 3], labels))
    assert graphs_in(data)[0].labels == labels
    assert run_program("gc", given=data).split()[:2] == [b"6", b"2"]


@pytest.mark.filterwarnings("ignore:Composite:RuntimeWarning")  # igraph skips `graphics`.
def test_what_we_write_opens_elsewhere(here):
    readers = {
        "adjlist": [lambda path: nx.read_adjlist(path, nodetype=int).edges],
        "edges": [
            lambda path: nx.read_edgelist(path, nodetype=int).edges,
            lambda path: igraph.Graph.Read_Edgelist(path, directed=False).get_edgelist(),
            lambda path: rustworkx.PyGraph.read_edge_list(path).edge_list(),
        ],
        "csv": [lambda path: pandas.read_csv(path).values.tolist()],
        "gml": [lambda path: igraph.Graph.Read_GML(path).get_edgelist()],
        "graphml": [lambda path: igraph.Graph.Read_GraphML(path).get_edgelist()],
    }
    for graph in samples(6):
        answer = cubaug.augment(graph, 3)
        for extension, functions in readers.items():
            cubaug.write(answer, path := f"H.{extension}")
            for read in functions:
                assert sorted(map(sorted, read(path))) == shape(answer.augmentation)[1]
    cubaug.write(answer := cubaug.augment(lettered(graph)), "H.edges")
    theirs = igraph.Graph.Read_Ncol("H.edges", directed=False)
    assert sorted(theirs.vs["name"]) == sorted(answer.to_networkx())


def test_a_plain_edge_list_is_read_rightly_or_refused_whatever_its_numbers():
    rng, refused = random.Random(1), 0
    for _ in range(1500):
        n = rng.randint(2, 7)
        edges = {tuple(sorted(rng.sample(range(n), 2))) for _ in range(rng.randint(1, 8))}
        first, mark = rng.choice((0, 1)), rng.choice(" ,\t")
        weight = rng.choice(("", "", "1", "0.5"))
        rows = [
            [u + first, v + first, *[weight][: bool(weight)]]
            for u, v in rng.sample(sorted(edges), len(edges))
        ]
        refused += not outcome(
            "\n".join(mark.join(map(str, row)) for row in rows), nx.Graph(list(edges))
        )
    assert refused < 25
