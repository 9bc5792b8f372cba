"""Hostile and broken input gives a graph or a clear error, quickly and in bounded memory."""

import gzip
import io
import json
import tracemalloc
import zlib
from contextlib import suppress
from dataclasses import replace

import networkx as nx
import pytest
from helpers import EVERYTHING, entries, error_in, truth
from hypothesis import given, settings
from hypothesis import strategies as st

import cubaug
from subcubic.formats.dimacs import read_formula
from subcubic.formats.registry import FORMATS, READABLE, read_graphs
from subcubic.formats.source import MAX_BYTES, MAX_NESTING, Source
from subcubic.graphs.graph import MAX_VERTICES


class EndlessGzip(io.BufferedIOBase):
    def __init__(self, start, filler):
        packer = zlib.compressobj(wbits=31)
        self.pending = packer.compress(start) + packer.flush(zlib.Z_FULL_FLUSH)
        self.block = packer.compress(filler * (1 << 20)) + packer.flush(zlib.Z_FULL_FLUSH)

    def read(self, size):
        while len(self.pending) < size:
            self.pending += self.block
        taken, self.pending = self.pending[:size], self.pending[size:]
        return taken

    def readable(self):
        return True


@pytest.mark.parametrize(("start", "filler"), [(b"", b"?"), (b'{"n": ', b" "), (b"Bw\n:", b"~")])
def test_a_gzip_line_without_end(start, filler):
    tracemalloc.start()
    *_, last = read_graphs(Source(EndlessGzip(start, filler), "bomb.gz", print))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert "256 MiB, which is the limit" in str(last.graph) and peak < 1.2 * MAX_BYTES


@pytest.mark.parametrize(
    ("start", "filler", "complaint"),
    [
        (b"", b"\n", "1 MiB, which is the limit"),
        (b"a b\n", b"a b\n", "1 MiB, which is the limit"),
        (b">>planar_code<<\x01", b"\x01", "does not end"),
    ],
)
def test_other_input_without_end(start, filler, complaint):
    source = Source(EndlessGzip(start, filler), "bomb.gz", print)
    source.max_bytes = 1 << 20
    error = next(read_graphs(source)).graph
    assert isinstance(error, cubaug.InputError) and complaint in str(error)


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n" * 1100,
        "graph { {" + " ".join(map(str, range(600))) + "} -- {a b} }",
        '{"n": 2, "edges": [' + "[0,1]," * 1100,
        "<graphml>" + "<edge " * 1100,
        "graph [" + "edge [" * 1100,
    ],
)
def test_too_many_edges_are_refused_before_they_are_parsed(text, monkeypatch):
    for module in ("graphs.graph", "formats.readings", "formats.jsontext"):
        monkeypatch.setattr(f"subcubic.{module}.MAX_EDGES", 1000)
    monkeypatch.delattr("subcubic.formats.named.NamedGraph.edge")
    assert "more than 1,000 edges" in error_in(text)


def test_a_gzip_that_is_cut_short_keeps_the_graphs_before_the_cut():
    lines = b"".join(FORMATS["graph6"].write(graph) for graph, _ in truth("simple.tsv"))
    *good, last = entries(gzip.compress(lines)[:-500])
    assert len(good) > 2000 and "cut short" in str(last.graph)
    assert all(isinstance(entry.graph, cubaug.Graph) for entry in good)


def test_the_limit_on_vertices():
    def header(n):
        return FORMATS["sparse6"].write(cubaug.Graph(n, []))

    assert entries(header(MAX_VERTICES))[0].graph.n == MAX_VERTICES >= 5_000_000
    for text in (header(MAX_VERTICES + 1), header(2**35)[1:], '{"n": 99999999999, "edges": []}'):
        assert "the limit is 5,000,000" in error_in(
            text, format=None if text[:1] != b"~" else "graph6"
        )
    assert "thousands of digits" in error_in('{"n": ' + "9" * 9999 + "}")


def test_the_limit_is_named_where_a_position_brings_one_vertex_too_many(monkeypatch):
    monkeypatch.setattr("subcubic.graphs.graph.MAX_VERTICES", 1)
    assert "the limit is 1" in error_in('graph { node [pos="0,0"]; a; b }')


NESTINGS = {
    "json": lambda d: '{"n": 0, "edges": [], "x": ' + "[" * (d - 1) + "]" * (d - 1) + "}",
    "gml": lambda d: "graph [ " + "a [ " * (d - 1) + "] " * d,
    "dot": lambda d: "graph " + "{" * d + "}" * d,
    "graphml": lambda d: "<graphml><graph/>" + "<a>" * (d - 1) + "</a>" * (d - 1) + "</graphml>",
}


@pytest.mark.parametrize("name", NESTINGS)
def test_the_limit_on_nesting(name):
    assert entries(NESTINGS[name](MAX_NESTING))[0].graph.n == 0
    for depth in (MAX_NESTING + 1, 100_000):
        assert "64 levels deep" in error_in(NESTINGS[name](depth))


SAMPLE = replace(
    cubaug.Graph.from_edges(5, [(0, 1), (1, 2), (0, 2), (2, 3)]),
    labels=["a", "b c", "#", "4", "é"],
    positions=[(0, 0), (2, 0), (1, 2), (1, 3.5), (1, 1)],
    bends=[[(1, -1)], [], [], []],
)
WRITERS = [f for name, f in FORMATS.items() if name != "adjlist"]  # It refuses these names.
SEEDS = [f.header + f.write(SAMPLE) * (1 + f.holds_many) for f in WRITERS]
SEEDS += [
    b"Graph 1, order 3.\n011\n101\n110\n",
    b",a,b\na,0,1\nb,1,0\n",
    b"Graph 1, order 3.\n3 2\n0 1  1 2\n",
    b">>multi_code<<\3\2\3\0\3\0",
    b"N=2\n0: 1 -1\n1: 0 -1\n",
    b"1 a\n2 b\n#\n1 2\n",
    b"# a\nb 2\n",
    b"V1 V2\n1 4 5\n2 5 6\n",
    b"(0, 0) (0, 1) {}\n",
    b"[(0, 1, None), ((1, 'a'), 2, {'w': 1})]\n",
    b"{1 <-> 2, UndirectedEdge[2, v[3]]}\n",
    b"2-element Vector{Edge}:\n Edge 1 => 2\n Edge 2 => 3\n",
    b"c x\np edge 3 2\ne 1 2\ne 2 3\n",
    b'id,graph6\n1,"DFw"\n2,:An\n',
    b"5 2\ne 1 2\ne 2-3 4\n...\n",
    b'graph { a [pos="0,0"]; b [pos="9,0"]; a -- b [pos="e,9,1 1,1 3,5 6,5 8,1"]; a -- b }',
    b'{"nodes": [{"id": 0}, {"id": [1]}], "links": [{"source": 0, "target": [1], "key": 0}]}',
    b'graph { a [pos="0,0"]; b [pos="9,0"]; subgraph s { a -- b [pos="1,0 4,1" key=1] } }',
]
SEEDS += [FORMATS["json"].write(truth("plane.jsonl")[0][0]), b":DkGCn\n;k^\n", gzip.compress(b"Bw")]
SCRAPS = st.binary(max_size=3) | st.sampled_from(
    [bytes([c]) for c in b"\n\r\t ,;:#\"'[]{}<>-09\0\xff"] + [b"null", b"1e999", b"-1", b"\xff\xfe"]
)


@st.composite
def mangled(draw, seeds):
    data = draw(st.sampled_from(seeds))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        data = (
            data[:start] + draw(SCRAPS) + data[start + draw(st.sampled_from([0, 1, 1, 4, 999])) :]
        )
    return data


@settings(max_examples=4000 if EVERYTHING else 1000)
@given(mangled(SEEDS) | st.binary(max_size=30), st.sampled_from([None] * 12 + list(READABLE)))
def test_fuzzed_graphs(data, name):
    for entry in entries(data, format=name):
        if isinstance(entry.graph, cubaug.InputError):
            assert str(entry.graph) and entry.place.startswith("input")
        elif entry.graph.n < 100:
            assert all(u != v and 0 <= u < entry.graph.n > v >= 0 for u, v in entry.graph.edges)
            assert json.loads(cubaug.augment(entry.graph).to_json())["verdict"] in ("yes", "no")
            with suppress(cubaug.InputError):
                cubaug.augment(entry.graph, fixed=True)


@settings(max_examples=400)
@given(mangled([b"c x\np cnf 3 2\n1 -2 0\n2 3 0\n"]))
def test_fuzzed_formulas(data):
    with suppress(cubaug.InputError):
        variables, clauses = read_formula(Source(io.BytesIO(data), "input", print))
        assert all(0 < abs(x) <= variables for clause in clauses for x in clause)


def answers():
    for graph, _ in truth("plane.jsonl")[:6]:
        yield cubaug.augment(graph, 2, fixed=True, explain=True, proof=True)
    for graph in (nx.complete_bipartite_graph(3, 3), nx.star_graph(4), nx.path_graph(3)):
        yield cubaug.augment(graph, 3, proof=True)


RECORDS = [answer.to_json() for answer in answers()]
VALUES = st.sampled_from(
    [None, True, -1, 0, 1, 2, 3, 7, 10**20, 1.5, "yes", "no", [], [[]], [0], {}]
)


@settings(max_examples=1500)
@given(st.sampled_from(RECORDS), st.data())
def test_fuzzed_records_are_never_verified_with_the_wrong_verdict(text, data):
    holder = record = json.loads(text)
    while True:
        key = data.draw(
            st.sampled_from(list(holder) if isinstance(holder, dict) else range(len(holder)))
        )
        if (
            not isinstance(holder[key], dict | list)
            or not holder[key]
            or data.draw(st.integers(0, 5)) == 0
        ):
            break
        holder = holder[key]
    holder[key] = data.draw(VALUES)
    try:
        verified = cubaug.verify(record)
    except (cubaug.InputError, cubaug.CheckError):
        return
    if verified:
        asked = {key: value for key, value in record["question"].items() if value is not None}
        (entry,) = entries(json.dumps(record["graph"]))
        assert cubaug.augment(entry.graph, **asked).verdict == record["verdict"]
