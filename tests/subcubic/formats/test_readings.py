"""One reading or a refusal: other tables never pass for edge lists, and true ones do."""

import random
import re
from collections import Counter
from itertools import product
from string import ascii_lowercase

import igraph
import networkx as nx
import pytest
from helpers import EVERYTHING, cli, entries, error_in, graphs_in, named_shape, truth

import cubaug
from cubaug.sketch.files import contents_or_choice

# In several of these no name stands in both columns, as in other notations.
GRAPHS = [
    nx.cycle_graph(4),
    nx.complete_bipartite_graph(2, 3),
    nx.complete_graph(4),
    nx.path_graph(4),
    nx.star_graph(3),
    nx.frucht_graph(),
]


def written(graph, row, head=""):
    """U and V stand for the numbers of the ends, A and B for letters, and I for the row."""
    rows = [head.replace("$N", str(len(graph))).replace("$M", str(graph.size()))] if head else []
    for i, (u, v) in enumerate(graph.edges, 1):
        values = {"U": u + 1, "V": v + 1, "A": ascii_lowercase[u], "B": ascii_lowercase[v], "I": i}
        rows.append(re.sub(r"\$(\w)", lambda x, values=values: str(values[x[1]]), row))
    return "\n".join(rows) + "\n"


def is_same(read, graph):
    return nx.is_isomorphic(nx.MultiGraph(cubaug.to_networkx(read)), nx.MultiGraph(graph))


def outcome(text, graph, name="input"):
    """`read`, `misread`, `refused`, or `offered` if one of the ways on leads to the graph."""
    found = [entry.graph for entry in entries(text, name)]
    if any(isinstance(x, cubaug.Graph) for x in found):
        is_right = graph is not None and len(found) == 1 and is_same(found[0], graph)
        return "read" if is_right else "misread"
    ways = [graphs_in(text, name, way) for way in getattr(found[0], "readings", ())]
    return "offered" if graph and any(is_same(way[0], graph) for way in ways) else "refused"


NOTATIONS = [
    *("edge($U,$V).", "G.add_edge($U, $V)", "A[$U,$V]=1", "<$U, $V>", "$U, $V]", "- [$U, $V]"),
    *("$U ~ $V", "$U <--> $V", "$U,->,$V", "$U + $V", "* $U $V", "u=$U v=$V", "$A $B."),
    *("$U to $V", "e $U $V", "edge,$U,$V", "$I) $U $V", "e$I $U $V", "$U $V undirected"),
    *("($U, $V)\t1", "($U,$V)   0.5", "$U-$V 1", "$I $U--$V", "Edge $I: ($U, $V)", "$U/$V,"),
    *('"f[$U, $V]"', "$A-->$B", "$U-$V", '"f[$U"," $V]"', "e v$U v$V", "$U $V;"),
]
HEADS = ["$N $M", "$N,$M", "$N\n$M", "$N $M 0", "p $N $M", "$M", "graph TD", "Edges:", "...\n..."]
HEADS += [">> E\n\nE =\n", "julia> E", "$N vertices", "vertices $N\nedges $M", "graph $N"]
FEET = ["end", "EOF", "-1", "julia>", ">>", "$M edges", "Total $M", "dtype: int64"]
REFUSED = {"refused", "offered"}


@pytest.mark.parametrize("row", NOTATIONS)
def test_another_notation_is_refused(row):
    assert {outcome(written(graph, row), graph) for graph in GRAPHS} <= REFUSED


@pytest.mark.parametrize("row", ["{$A, $B}", "($U, $V)", "[$A, $B],", "$U -> $V", "$A -- $B"])
def test_a_notation_that_we_know_is_read(row):
    assert {outcome(written(graph, row), graph) for graph in GRAPHS} == {"read"}


@pytest.mark.parametrize("head", [*HEADS, "parent child", "x1 x2", "col1 col2", "A B"])
def test_a_first_row_that_is_unlike_the_others_is_refused(head):
    matching = nx.Graph([(0, 1), (2, 3), (4, 5)])
    for graph, row in product([*GRAPHS, matching], ("$U $V", "$A $B", "v$U v$V")):
        assert outcome(written(graph, row, head), graph) in REFUSED, written(graph, row, head)


@pytest.mark.parametrize("foot", FEET)
def test_what_ends_a_list_is_refused(foot):
    for graph, row in product(GRAPHS, ("$U $V", "$A $B", "v$U v$V")):
        text = written(graph, row) + foot.replace("$M", str(graph.size()))
        assert outcome(text, graph) in REFUSED, text


WORDS = "Paris Rome Oslo Bonn Dog Cat Ca Bob Ann Al Eve Dan Ulm Kim Lee Max".split()  # noqa: SIM905
HEADERS = ["parent child", "x y", "a b", "left right", "Person Friend", "col1 col2", "von nach"]


def seeded_graphs(count):
    """Subcubic, on 0 to n - 1, with at least five edges and no lone vertex."""
    rng = random.Random(0)
    known = [x for x, _ in truth("simple.tsv") if x.m > 4 and min(x.degrees()) > 0]
    for graph in rng.choices(known, k=count):
        order = rng.sample(range(graph.n), graph.n)
        result = nx.empty_graph(graph.n)
        result.add_edges_from((order[u], order[v]) for u, v in graph.edges)
        yield rng, result


def tables(rng, graph):
    """By kind: the rows, and whether they describe the graph."""
    n, m, first = len(graph), graph.size(), rng.choice((0, 1))
    edges = [[u + first, v + first] for u, v in rng.sample(list(graph.edges), m)]
    words = [[WORDS[u], WORDS[v]] for u, v in edges]
    lists = [[w + first for w in graph[v]] for v in graph]
    grid = [list(divmod(x, 40)) for x in rng.sample(range(1600), n)]
    points = [[round(rng.uniform(-9, 9), 3) for _ in "xy"] for _ in graph]
    faces = [[first, first + 1, first + 2]]
    for v in range(first + 3, first + n):
        faces.append(rng.sample([v, *rng.sample(rng.choice(faces), 2)], 3))
    header = rng.choice(HEADERS).split()
    of_the_graph = {
        "n m": [[n, m], *edges],
        "n, m": [[n], [m], *edges],
        "n": [[n], *edges],
        "cases": [[1], [n, m], *edges],
        "n m, weights": [[n, m], *([*edge, rng.randint(1, 9)] for edge in edges)],
        "contest": [[n], *rng.choice((grid, points)), *edges],
        "neighbours": lists,
        "counts, neighbours": [*rng.choice(([[n]], [[1], [n]], [[n, m]])), *lists],
        "header": [header, *rng.choice((edges, words))],
        "header, more": [[*header, "note"], *([*edge, "ok"] for edge in words)],
        "id": [["id", *header], *([i, *edge] for i, edge in enumerate(edges, 1))],
        "index": [[i, *edge] for i, edge in enumerate(rng.choice((edges, words)), first)],
    }
    others = {
        "m": [[m], *edges],
        "m n": [[m, n], *edges],
        "n m, both ways": [[n, m], *edges, *(edge[::-1] for edge in edges)],
        "n m, points": [[n, m], *grid, *edges],
        "degree, neighbours": [[n], *([len(row), *row] for row in lists)],
        "vertex, neighbours": [[v, *row] for v, row in enumerate(lists, first)] + [[n + 9, 0, 1]],
        "points": points,
        "x y": [["x", "y"], *grid],
        "n, points": [[n], *grid],
        "numbered points": [[i, *point] for i, point in enumerate(rng.choice((grid, points)))],
        "named points": [[word, *point] for word, point in zip(WORDS, grid, strict=False)],
        "points in space": [[*point, rng.randrange(99)] for point in grid + grid[:1]],
        "triangles": faces,
        "named triangles": [[WORDS[v] for v in face] for face in faces],
        "corners": [rng.choice(("i j k", "v1 v2 v3", "a b c")).split(), *faces],
        "sized faces": [[3, *face] for face in faces],
        "census": [["n", "count"], *([v, 3**v] for v in range(1, n))],
    }
    return [(kind, rows, graph) for kind, rows in of_the_graph.items()] + [
        (kind, rows, None) for kind, rows in others.items()
    ]


def test_seeded_tables_of_other_kinds_are_refused_and_the_right_reading_is_offered():
    for rng, graph in seeded_graphs(150 if EVERYTHING else 25):
        for kind, rows, meant in tables(rng, graph):
            mark = rng.choice(" ,;\t")
            text = "".join(mark.join(map(str, row)) + "\n" for row in rows)
            found = outcome(text, meant, rng.choice(("input", "input.txt", "input.csv")))
            assert found == ("offered" if meant else "refused"), (kind, text)


NAMINGS = {
    "numbers": int,
    "from one": lambda v: v + 1,
    "numbered": "v{}".format,
    "letters": ascii_lowercase.__getitem__,
    "words": WORDS.__getitem__,
    "tuples": lambda v: divmod(v, 3),
    "commas": lambda v: "{},{}".format(*divmod(v, 3)),
    "literals": lambda v: "~" * (v % 2) + f"x{v // 2}",
}


def saved_by_libraries(rng, graph, here):
    def text(lines):
        return "".join(line + "\n" for line in lines)

    nx.set_edge_attributes(graph, {edge: rng.random() for edge in graph.edges}, "weight")
    yield text(nx.generate_edgelist(graph))
    yield text(nx.generate_edgelist(graph, data=False))
    yield text(nx.generate_edgelist(graph, "\t", data=["weight"]))
    yield text(nx.generate_edgelist(nx.MultiGraph(graph), data=False))
    if not any(" " in str(v) for v in graph):
        theirs = igraph.Graph.TupleList((str(u), str(v)) for u, v in graph.edges)
        theirs.write_ncol(str(here / "theirs"), weights=None)
        yield (here / "theirs").read_text()


def is_ambiguous(text):
    """The first row could be a header or counts, or row i could list the neighbours of i."""
    first, *rest = (re.findall(r"\(.*?\)|\S+", line)[:2] for line in text.splitlines())
    names = {name for row in rest for name in row}
    if not first[0].isdigit():
        return names.isdisjoint(first) or names.isdisjoint(row[1] for row in rest) or is_split(text)
    n, m = map(int, first)
    return max(n, m) >= len(names) and len(rest) in (n, m, 2 * m, n + m)


def is_split(text):
    """Names with signs, of which none stands in both columns."""
    rows = [re.findall(r"\(.*?\)|\S+", line) for line in text.splitlines()]
    return "," in text and {row[0] for row in rows}.isdisjoint(row[1] for row in rows)


@pytest.mark.parametrize("naming", NAMINGS)
def test_seeded_edge_lists_of_networkx_igraph_and_ours_are_read_back(naming, here):
    count = Counter()
    for rng, graph in seeded_graphs(60 if EVERYTHING else 15):
        graph = nx.relabel_nodes(graph, NAMINGS[naming])
        for text in saved_by_libraries(rng, graph, here):
            count[found := outcome(text, graph)] += 1
            assert found == "read" or (found == "offered" and is_ambiguous(text)), text
            assert outcome(text, graph, "input.edges") == "read", text
        for name in ("edges", "csv", "tsv"):
            cubaug.write(graph, f"ours.{name}")
            assert outcome((here / f"ours.{name}").read_bytes(), graph) == "read"
    assert count["read"] > 0.85 * count.total()


def test_a_closing_brace_is_no_letter_of_a_code():
    (graph,) = graphs_in("{A, B}\n{B, C}\n")
    assert graph.labels == ["A", "B", "C"]


@pytest.mark.parametrize(
    "text",
    [
        "4 2\n1 2\n1 4\n",
        "# Nodes: 3 Edges: 2\n1 2\n2 3\n",
        "# part of a graph with n = 90\n1 2\n2 3\n",
        "start a\nend a\n",
        "order 1\norder 2\n",
        "a: b:\nb: c:\n",
        "-2 -3\n-1\n",
        '1 2\n"end"\n',
        "s t\nv2\n",
    ],
)
def test_names_that_only_look_like_remarks(text):
    assert graphs_in(text, "g.edges")[0].n == 3


@pytest.mark.parametrize("row", ["$A,$B", "$U,$V", "$A\t$B\t1"])
@pytest.mark.parametrize("header", ["EndNodes_1,EndNodes_2", "Var1,Var2", "Column1,Column2"])
def test_the_headers_of_matlab_julia_and_excel(header, row):
    header = header.replace(",", "\t") + "\tWeight" if "\t" in row else header
    for graph in GRAPHS:
        (read,) = graphs_in(written(graph, row, header))
        assert nx.is_isomorphic(cubaug.to_networkx(read), graph)


@pytest.mark.parametrize(
    ("text", "cause", "readings"),
    [
        ("parent,child\nann,bob\nann,cy\n", "or a header", {"headed": (3, 2), "edges": (5, 3)}),
        ("0,1\n0,1\n1,2\n", "or a header", {"headed": (3, 2), "edges": (3, 3)}),
        ("id,a,b\n1,7,8\n2,8,9\n", "3 fields", {"headed": (4, 2), "indexed": (3, 2)}),
        ("0 7 8\n1 8 9\n", "third column", {"indexed": (3, 2), "edges": (4, 2)}),
        ("0 1 2\n1 2\n2\n", "third column", {"adjlist": (3, 3), "edges": (3, 2)}),
        ("5 3\n1 2\n2 3\n3 1\n", "its size", {"counted": (5, 3), "edges": (4, 4)}),
        ("1\n5 2\n0 1\n1 2\n", "a count", {"counted": (5, 2), "edges": (4, 3)}),
        ("# n\n8\n0 1\n1 2\n", "a count", {"numbered": (8, 2), "edges": (4, 2)}),
        ("2\n1 5\n9 6\n0 1\n", "a count", {"contest": (2, 1), "edges": (6, 3)}),
        ("1 3\n0 2\n1 3\n0 2\n", "neighbours", {"neighbours": (4, 4), "edges": (4, 4)}),
        ("1 a\n2 b\n#\n1 2\n", "TGF", {"tgf": (2, 1), "edges": (4, 3)}),
        ("# 0\n1 5\n2 5\n", "LGL", {"lgl": (3, 2), "edges": (3, 2)}),
        ("f(1 2)\nf(1 3)\n", "the signs in 'f(1 2)'", {"edges": (3, 2)}),
        ("0.5 1\n1 2\n", "a coordinate", {"edges": (3, 2)}),
        ("1 10.0 20.0\n2 30.0 25.0\n", "a coordinate", {"indexed": (4, 2), "edges": (4, 2)}),
        ("1\t2,3\n2\t1,3\n3\t1,2\n", "or a list", {"adjlist": (3, 3), "edges": (6, 3)}),
        ("1 2\n2 3\nEOF\n", "'EOF' in line 3", {"edges": (4, 2)}),
        ("a b\nb a\n", "may be double", {"edges": (2, 1)}),
        ("# Nodes: 4 Edges: 2\n1 2\n2 3\n", "count 4 vertices", {"edges": (3, 2)}),
        ("Graph with 9 nodes\n1 2\n2 3\n", "count 9 vertices", {"edges": (3, 2)}),
        ("Ca Cl\nCo Cr\n", "graph6, or names", {"graph6": (4, 2), "edges": (4, 2)}),
        ("[(0, 1, 2), (0, 2, 3)]", "may be faces", {"printed": (3, 2)}),
    ],
)
def test_a_refusal_names_the_readings_and_each_works(text, cause, readings):
    error = entries(text)[0].graph
    assert cause in error.cause
    found = {name: graphs_in(text, format=name)[0] for name in error.readings}
    assert {name: (graph.n, graph.m) for name, graph in found.items()} == readings


def test_rows_of_neighbours_that_start_alike_are_no_matrix():
    result = cli("convert", given="6,5,1\n4,0,3\n6,3\n5,1,2\n5,1\n4,0,3\n2,0\n")
    assert "(n = 7, m = 9), give --format neighbours" in result.err


def test_each_front_end_offers_the_readings_in_its_own_way(here):
    (here / "g.csv").write_text(text := "parent,child\nann,bob\nann,cy\n")
    assert "(n = 3, m = 2), give --format headed;" in cli("solve", "g.csv").err
    with pytest.raises(cubaug.InputError, match="pass format='headed'"):
        next(cubaug.read("g.csv"))
    offers = contents_or_choice(text.encode(), "g.csv", None, None)["offers"]
    assert [offer["format"] for offer in offers] == ["headed", "edges"]
    assert graphs_in("# cubaug format: headed\n" + text)[0].labels == ["ann", "bob", "cy"]


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("0,0 1,0\n", (2, 1)),
        ("0,0 1,0\n2,0 3,0\n", (4, 2)),
        ("x1 ~x1\nx2 ~x2\n", (4, 2)),
        ("1 2\na b\nb c\nc a\n", (5, 4)),
        ("Ca Cl\nCo Cr\n", (4, 2)),
        ("hub 1\n1 2\n2 3\n", (4, 3)),
        ("Ann Lee,Bob\nCy Dee,Bob\n", (3, 2)),
        ("0 1 1\n0 1 1\n0 1 1\n", (2, 3)),
    ],
)
def test_what_the_user_has_stated_is_obeyed(text, size):
    for (graph,) in (graphs_in(text, "g.edges"), graphs_in(text, format="edges")):
        assert (graph.n, graph.m) == size


def test_an_extension_alone_does_not_make_an_edge_of_words_above_numbers():
    assert "format='headed'" in error_in("left right\n1 2\n2 3\n", "g.edges")


@pytest.mark.parametrize(
    ("name", "text"), [("numbered", "5\n0 1\n1 2\n"), ("contest", "2\n1 5\n9 6\n0 1\n")]
)
def test_a_filter_passes_on_the_reading_that_was_chosen(name, text):
    passed = cli("filter", "-k", "1", "--format", name, given=text).out
    assert named_shape(graphs_in(passed)[0]) == named_shape(graphs_in(text, format=name)[0])


def test_the_drawings_of_the_contest_and_the_rome_graphs():
    (graph,) = graphs_in("3\n0 0 # a\n4.5 0\n0 4\n0 1\n1 2 [ 5 5 ]\n", format="contest")
    assert (graph.positions[1], graph.bends) == ((4.5, 0), [[], [(5, 5)]])
    (graph,) = graphs_in("1 0\n2 0\n3 0\n4 0\n#\n1 0 3 2\n2 0 2 4\n")
    assert named_shape(graph) == (list("1234"), [["2", "3"], ["2", "4"]])


NAMES = [
    lambda v, side: str(7 * v - 3),
    lambda v, side: ascii_lowercase[v] + "'" * side,
    lambda v, side: f"{'uv'[side]}_{v}",
    lambda v, side: f"node{v + 1}",
    lambda v, side: f"{'fg'[side]}({v})",
    lambda v, side: f"x[{v}]",
    lambda v, side: f"n-{v}",
    lambda v, side: f"f{v}*" if side else f"C#{v}",
    lambda v, side: f"user{v}@example.org" if side else f"10.0.0.{v}",
    lambda v, side: f"page?id={v}",
    lambda v, side: "ABC"[v % 3] + ascii_lowercase[v].upper(),
    lambda v, side: WORDS[v] if side else str(v),
    lambda v, side: WORDS[v],
]


@pytest.mark.parametrize("name", NAMES)
def test_a_true_edge_list_is_read_whatever_its_names(name):
    rng = random.Random(0)
    for graph, mark, weight in product(GRAPHS, " ,\t", ([], ["0.5"])):
        side = nx.bipartite.color(graph) if nx.is_bipartite(graph) else dict.fromkeys(graph, 0)
        edges = [[name(v, side[v]) for v in edge] for edge in graph.edges]
        for _ in range(2):
            (read,) = graphs_in("".join(mark.join(edge + weight) + "\n" for edge in edges))
            assert named_shape(read)[1] == sorted(map(sorted, edges))
            rng.shuffle(edges)
