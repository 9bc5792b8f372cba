"""The formats of nauty and plantri, against what the real programs read and write."""

import random
import struct
import subprocess

import networkx as nx
import pytest
from helpers import CUBAUG, cli, entries, error_in, graphs_in, run_program, sampled, shape, truth

import cubaug
from crosscheck.generators.polyhedra import polyhedron
from subcubic.embedding.rotations import same_rotation
from subcubic.formats import nauty, plantri
from subcubic.formats.plantri import EDGE_CODE, PLANAR_CODE


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("@", (1, [])),
        ("?", (0, [])),
        (":An", (2, [[0, 1]])),
        (":Ab", (2, [[0, 1], [0, 1]])),
        (":@", (1, [])),
        (":Fa@x^", (7, [[0, 1], [0, 2], [1, 2], [5, 6]])),
        (">>graph6<<A_", (2, [[0, 1]])),
        (">>sparse6<<:An", (2, [[0, 1]])),
    ],
)
@pytest.mark.parametrize("end", ["", "\n", "\r\n", "\r", " \n\n"])
def test_known_lines(text, expected, end):
    assert [shape(graph) for graph in graphs_in(text + end)] == [expected]


def test_codes_as_a_spreadsheet_or_a_web_page_leaves_them():
    text = ',,\nBw\N{NO-BREAK SPACE}\n""\n;;\nA_\n'
    assert [(graph.n, graph.m) for graph in graphs_in(text)] == [(3, 3), (2, 1)]


def test_a_newline_adds_no_edge():
    shapes = [shape(graphs_in(text)[0]) for text in (":Do@", ":Do@\n")]
    assert shapes == [(5, [[0, 4], [1, 4]])] * 2


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("D?", "cut short"),
        ("C!", "illegal byte '!' in column 2"),
        ("A_?", "too long"),
        ("A~", "padding"),
        ("~?", "cut short"),
        (":", "cut short"),
        (":@?", "loop"),
        (":AF", "loop"),
        (":B~~", "beyond"),
        (":~?~~?", "cut short within an edge"),
        (":~~~~~~~~", "68,719,476,735 vertices; the limit is 5,000,000"),
        ("&AO", "digraph6"),
    ],
)
def test_bad_lines_are_named_and_the_rest_is_answered(line, complaint):
    for before in ("", "@\n"):
        result = cli("solve", "--json", given=f"{before}{line}\nBw\n")
        assert f"<stdin>: line {1 + len(before) // 2}: " in result.err and complaint in result.err
        assert result.status == 2 and result.records[-1]["graph"]["n"] == 3
    assert cli("solve", given=line).status == 2


@pytest.mark.parametrize("n", [28, 29, 56, 60, 62, 63])
def test_graph6_whose_first_byte_looks_like_another_format(n):
    assert graphs_in(nx.to_graph6_bytes(nx.path_graph(n), header=False))[0].m == n - 1


def random_simple_graphs():
    rng = random.Random(0)
    for n in [*range(1, 20), 31, 32, 33, 62, 63, 64, 65, 300] * 6:
        yield cubaug.Graph.from_edges(n, nx.gnm_random_graph(n, rng.randint(0, n), seed=rng).edges)


def test_nauty_and_we_write_the_same_bytes():
    graphs = list(random_simple_graphs())
    dense = b"".join(map(nauty.write_graph6, graphs))
    sparse = b"".join(map(nauty.write_sparse6, graphs))
    assert run_program("copyg", "-q", "-g", given=sparse) == dense
    assert run_program("copyg", "-q", "-s", given=dense) == sparse
    for text in (dense, sparse):
        assert list(map(shape, graphs_in(text))) == list(map(shape, graphs))


def test_networkx_reads_our_sparse6_with_parallel_edges():
    for graph, _ in truth("multigraphs.tsv"):
        theirs = nx.from_sparse6_bytes(nauty.write_sparse6(graph).strip())
        assert (len(theirs), sorted(map(sorted, theirs.edges()))) == shape(graph)


def test_a_sparse6_size_of_eight_bytes():
    graph = cubaug.Graph(300_000, [5, 299_999, 0, 1])
    assert shape(graphs_in(nauty.write_sparse6(graph))[0]) == shape(graph)


@pytest.mark.parametrize("options", [["-s"], ["-g", "-h"], ["-s", "-h"], ["-i"], ["-i", "-h"]])
def test_what_copyg_writes_and_what_a_filter_makes_of_it(options):
    plain = run_program("geng", "-cq", "-D3", 7)
    text = run_program("copyg", "-q", *options, given=plain)
    assert list(map(shape, graphs_in(text))) == list(map(shape, graphs_in(plain)))
    passed = cli("filter", "-k", 3, given=text).data
    assert passed[:2] == text[:2] or "-h" not in options
    assert (
        run_program("copyg", "-q", "-g", "-x", given=passed)
        == cli("filter", "-k3", given=plain).data
    )


def test_an_incremental_line_needs_its_predecessor():
    assert ["line before it" in str(entry.graph) for entry in entries("D?\n;k^\n")] == [False, True]


def test_the_main_pipeline():
    solved = cli("solve", "-k", 3, "--json", given=run_program("geng", "-cq", "-D3", 11))
    verified = cli("verify", given=solved.data)
    assert "3066 yes" in solved.err and "3066 verified" in verified.err
    assert (solved.status, verified.status) == (0, 0)


def test_nauty_confirms_our_augmentations():
    graphs = run_program("geng", "-cq", "-D3", 8)
    written = cli("solve", "-k", 3, "--to", "graph6", given=graphs).data
    cubic_planar = run_program(
        "planarg", "-q", given=run_program("pickg", "-q", "-d3", "-D3", given=written)
    )
    assert cubic_planar == written and len(written.split()) == 129


def neighbours(graph):
    return [[sum(graph.edges[e]) - v for e in row] for v, row in enumerate(graph.rotation)]


def map_code(graph):
    """The same for isomorphic connected plane graphs, and for mirror images."""

    def code_from(start, turn):
        order, code = [start], []
        for v, e in order:
            row = graph.rotation[v]
            for step in ((v, row[(row.index(e) + turn) % len(row)]), (sum(graph.edges[e]) - v, e)):
                if step not in order:
                    order.append(step)
                code.append(order.index(step))
        return code

    corners = [(v, e) for v, row in enumerate(graph.rotation) for e in row]
    return min(code_from(corner, turn) for corner in corners for turn in (1, -1))


@pytest.mark.parametrize("options", [["-d", 8], ["-p", 6], ["-d", "-c2", "-m2", 6]])
def test_plantris_formats_agree(options):
    code, edges, text = (run_program("plantri", *f, *options) for f in ([], ["-E"], ["-a"]))
    expected = list(map(neighbours, graphs_in(code)))
    assert len(expected) > 5 and list(map(neighbours, graphs_in(text))) == expected
    # plantri numbers the vertices differently in edge_code.
    assert list(map(map_code, graphs_in(edges))) == list(map(map_code, graphs_in(code)))
    assert cli("convert", "--to", "planar_code", given=text).data == code
    assert cli("convert", "--to", "ascii", given=code).data == text
    assert cli("convert", "--to", "edge_code", given=edges).data == edges
    headless = run_program("plantri", "-h", *options)
    assert list(map(neighbours, graphs_in(headless, "graphs.pc"))) == expected


def test_loops_from_plantri_spoil_only_their_own_graphs():
    for form in ([], ["-E"], ["-a"]):
        found = entries(run_program("plantri", "-d", "-c1", "-m1", *form, 4))
        assert ["has a loop" in str(entry.graph) for entry in found] == [False] * 2 + [True] * 3


@pytest.mark.parametrize("form", [[], ["-a"], ["-g"], ["-s"]])
def test_buckygen(form):
    result = cli("filter", "-k", 3, "--count", given=run_program("buckygen", "-d", "-I", *form, 32))
    assert (result.status, result.out) == (0, "1\n")


def test_two_byte_entries_from_planarg():
    graph = polyhedron(random.Random(0), 300).graph()
    code = run_program("planarg", "-q", "-p", given=nauty.write_sparse6(graph))
    assert shape(graphs_in(code)[0]) == shape(graph)


@pytest.mark.parametrize("n", sampled([4, 256, 257, 300, 514, 1026], 2))
@pytest.mark.parametrize(
    ("header", "order"), [(b" le", "<"), (b" be", ">"), (b"", "<"), (b"", ">")]
)
def test_both_byte_orders(n, header, order):
    sketch = polyhedron(random.Random(n), n)
    if n % 2:
        sketch.subdivide(0)
    rows = neighbours(sketch.graph())
    numbers = [n, *(w for row in rows for w in (*(x + 1 for x in row), 0))]
    body = struct.pack(f"{order}x{len(numbers)}H", *numbers)
    data = b">>planar_code%b<<" % header + body + b"\x02\x02\0\x01\0" + body
    assert list(map(neighbours, graphs_in(data))) == [rows, [[1], [0]], rows]
    assert cli("filter", "-k", 0, given=data).data == data


def test_bytes_10_and_13_survive_a_real_pipe():
    code = run_program("plantri", "-d", 9)
    assert b"\n" in code and b"\r" in code
    done = subprocess.run(
        [*CUBAUG, "filter", "--fixed"], input=code, capture_output=True, check=True
    )
    assert done.stdout == code


@pytest.mark.parametrize("n", [100, 200, 2000])
def test_long_edge_code(n):
    graph = polyhedron(random.Random(0), n).graph()
    (again,) = graphs_in(EDGE_CODE + plantri.write_edge_code(graph))
    assert shape(again) == shape(graph) and same_rotation(again, graph)


def test_parallel_edges_are_ambiguous_only_between_two_bridges():
    ambiguous = 0
    for graph, expected in truth("plane.jsonl"):
        if graph.shared_faces:
            continue
        exact = cli(
            "filter", "--fixed", "--count", given=EDGE_CODE + plantri.write_edge_code(graph)
        )
        assert exact.out == f"{expected['k2']:d}\n"
        code = PLANAR_CODE + plantri.write_planar_code(graph)
        result = cli("filter", "--fixed", "--count", given=code)
        if result.status:
            ambiguous += 1
            assert "ambiguous" in result.err and cli("filter", given=code).status == 0
            assert sum(1 for _ in nx.bridges(cubaug.to_networkx(graph))) >= 2
        else:
            assert result.out == exact.out
    assert ambiguous > 3


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        (PLANAR_CODE + b"\x03\x02\x03\0\x01", "graph 1 at byte 15: the file is cut short"),
        (PLANAR_CODE + b"\x02\x05\0\x01\0", "has the neighbour 4"),
        (PLANAR_CODE + b"\x02\x02\0\0", "more often than"),
        (PLANAR_CODE + b"\x04\2\3\4\0\1\3\4\0\1\2\4\0\1\2\3\0", "not planar"),
        (b">>planar_code xx<<\x01\0", "unknown header"),
        (b"\x02\x02\0\x01\0", "format='planar_code'"),
        (EDGE_CODE + b"\x03\0\xff\x01", "exactly two ends"),
        (EDGE_CODE + b"\x09\0\xff", "cut short"),
        (EDGE_CODE + b"\0\xf1" + b"\xff" * 15, "limit"),
        (b"4 bcd,adc,abd", "announces 4 vertices but has 3"),
    ],
)
def test_bad_codes(data, complaint):
    assert complaint in error_in(data)
