"""The command line."""

import gzip
import json
import os
import re
import subprocess
import sys

import pytest
from helpers import CUBAUG, DATA, K23, cli, graphs_in, shape

import cubaug
import cubaug.cli.solve
from cubaug.cli.parser import COMMANDS
from subcubic.formats.registry import FORMATS


def test_a_person_gets_the_verdict_and_the_next_step():
    yes, no = cli("solve", "-k", 3, given="Bw"), cli("solve", given=K23)
    assert yes.out == (
        "<stdin>: line 1: yes (k = 3): "
        "H has 4 vertices and 6 edges (1 and 3 of them new), checked\n"
        "  read as graph6: G has 3 vertices and 3 edges\n"
    )
    assert no.out.startswith("<stdin>: line 1: no (k = 2): in every embedding")
    assert "-o FILE" in yes.err and "--explain" in no.err and yes.status == no.status == 0


def test_a_person_sees_what_was_read():
    path = "read as an edge list: G has 3 vertices and 2 edges"
    for command in ("solve", "solve --json", "filter", "convert", "encode", "color"):
        result = cli(*command.split(), given="a b\nb c\n")
        assert (result.out + result.err).count(path) == 1
        assert (path in result.out) == (command == "solve")
    for options, verdict in (([], "no"), (["--time-limit", 0], "unknown")):
        first, second = cli("solve", *options, given=K23).out.splitlines()
        assert f": {verdict} (" in first
        assert second == "  read as graph6: G has 5 vertices and 6 edges"
    assert cli("filter", given=f":An\n{K23}\n").err.startswith(
        "<stdin>: read as graph6 and sparse6: 2 graphs with 2 to 5 vertices and 1 to 6 edges\n"
    )


def test_the_record():
    text = '{"n": 4, "edges": [[2, 1], [0, 1], [2, 0]], "labels": ["a", "b", "c", "island"]}'
    (record,) = cli("solve", "--json", given=text).records
    h = record.pop("augmentation")
    assert record == {
        "format": 1,
        "question": {"k": 2, "fixed": False, "induced": False},
        "verdict": "yes",
        "engine": "exact",
        "graph": json.loads(text),
    }
    assert h["edges"][:3] == record["graph"]["edges"] and len(h["rotation"]) == h["n"]
    assert cli("solve", "--json", "-k", 3, given=text).records[0]["engine"] == "sat"


@pytest.mark.parametrize("name", FORMATS)
def test_h_can_be_saved_in_every_format(name, here):
    path = "h" + FORMATS[name].extensions.split()[0]
    assert cli("solve", "-k", 3, "-o", path, given="a b\nb c\nc new1\n").status == 0
    (h,) = cubaug.read(path)
    assert h.n == 8 and h.degrees() == [3] * 8 and cubaug.augment(h, 3).augmentation.n == 8
    assert (
        cli("solve", "-k", 3, "--to", name, given="a b\nb c\nc new1\n").data
        == (here / path).read_bytes()
    )


def test_several_results(here):
    cli("solve", "-o", "all.pc.gz", given=f"Bw\n{K23}\nDhc\n")
    assert [h.n for h in cubaug.read("all.pc.gz")] == [4, 10]
    cli("solve", "-o", "each.gml", given=f"Bw\n{K23}\nDhc\n")
    cli("encode", "-o", "each.cnf", given="Bw\nDhc\n")
    assert sorted(os.listdir()) == ["all.pc.gz", "each-2.cnf", "each-3.gml", "each.cnf", "each.gml"]


def test_an_output_file_is_replaced_whole_or_not_at_all(here, monkeypatch):
    (here / "h.g6").write_text("precious")
    assert cli("solve", "-o", "h.g6", given=K23).status == 0

    def interrupted_at_the_second(graph, *arguments, **options):
        if graph.n == 5:
            raise KeyboardInterrupt
        return cubaug.solving.full_answer(graph, *arguments, **options)

    monkeypatch.setattr(cubaug.cli.solve, "full_answer", interrupted_at_the_second)
    assert cli("solve", "-o", "h.g6", given="Bw\nDhc\n").status == 130
    assert os.listdir() == ["h.g6"] and (here / "h.g6").read_text() == "precious"


def test_filter(here):
    text = f">>graph6<<Bw\n{K23}\n:An\nEFz_\n"
    assert cli("filter", given=text).out == ">>graph6<<Bw\n:An\n"
    assert cli("filter", "--invert", given=text).out == f">>graph6<<{K23}\nEFz_\n"
    assert cli("filter", "--count", "--invert", "-k", 1, given=text).out == "1\n"
    assert cli("filter", given="a,b\nb,c\n").out == "a,b\nb,c\n"
    unknown = cli("filter", "--invert", "--time-limit", 0, given="Bw")
    assert (unknown.status, unknown.out) == (3, "")
    lines = (DATA / "truth" / "plane.jsonl").read_text().splitlines(keepends=True)
    (here / "plane.gz").write_bytes(gzip.compress("".join(lines).encode()))
    expected = [line for line in lines if json.loads(line)["expected"]["k2"]]
    assert cli("filter", "--fixed", "plane.gz").out == "".join(expected)


def test_files_are_answered_in_order_past_any_errors(here):
    (here / "one.g6").write_text("Bw\nC!\n@\n")
    (here / "two").write_text("a b\n")
    result = cli("solve", "one.g6", "nowhere", "--json", ".", "-", "two", given="Dhc")
    assert [record["graph"]["n"] for record in result.records] == [3, 1, 5, 2]
    assert result.status == 2 and "4 graphs: 4 yes, 0 no; 3 bad inputs" in result.err
    assert "one.g6: line 2: " in result.err and "nowhere: cannot read it" in result.err


def test_format_overrules_the_content():
    assert cli("convert", "--format", "edgelist", "--to", "g6", given="0 1").out == "A_\n"
    assert graphs_in(cli("convert", given="A_\n").data)[0].n == 2
    assert shape(graphs_in(cli("convert", "--format", "edges", given="A_\n").data)[0]) == (1, [])


def test_verify_tells_wrong_from_bad_from_unknown():
    good = cli("solve", "--json", given="Bw").out
    wrong = good.replace('"k":2', '"k":3').replace('"n":4', '"n":6')
    unknown = cli("solve", "--json", "--time-limit", 0, given="Bw").out
    assert [cli("verify", given=text).status for text in ("", good, wrong, "{", unknown)] == [
        0,
        0,
        1,
        2,
        3,
    ]
    result = cli("verify", given=wrong + "Bw\n" + unknown + good)
    assert (
        result.status == 1
        and "line 1: the rotation of H" in result.err
        and "line 2: " in result.err
    )
    assert "1 verified, 1 unchecked, 1 wrong; 1 bad input" in result.err


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ([], "COMMAND"),
        (["solve", "-k", 4], "cubaug solve --help"),
        (["solve", "--format", "xlsx"], "the formats are graph6"),
        (["solve", "--wat"], "cubaug solve --help"),
        (["solve", "--time-limit", "nan"], "a number"),
        (["solve", "-k", 3, "--induced", "--engine", "exact"], "sat, cpsat or curves"),
        (["filter", "-k", 3, "--induced", "--engine", "exact"], "sat, cpsat or curves"),
        (["solve", "--fixed"], "line 1: a fixed question needs an embedding"),
        (["solve", "-o", "h.xyz"], "does not tell the format"),
        (["solve", "-o", "nowhere/h.g6"], "no such folder"),
        (["solve", "--draw", "h.png"], "SVG"),
        (["solve", "--json", "--to", "graph6"], "only one"),
        (["solve", "given.g6", "-o", "given.g6"], "is an input"),
        (["crosscheck", "--exhaustive", 3, "--random", 3], "exactly one"),
        (["crosscheck", "--exhaustive", 3, "--shard", "2/2"], "res < mod"),
        (["crosscheck", "--exhaustive", 3, "--engines", "z3"], "choose from"),
        (["crosscheck", "--exhaustive", 3, "--fixed"], "--embeddings"),
        (
            ["crosscheck", "--exhaustive", 3, "-k", 3, "--induced", "--engines", "exact"],
            "cannot answer",
        ),
        (["crosscheck", "--exhaustive", 3, "-k", 7], "k must be"),
        (["crosscheck", "--random", 3, "--size", "9:3"], "rising range"),
        (["solve", "-o", "a.g6", "-o", "b.json"], "-o is given twice"),
        (["solve", "-o", "h", "--to", "json", "--draw", "./h"], "both H and its picture"),
        (["oracles", "-o", "x.csv"], "end x.csv in .jsonl"),
        (["oracles", "-o", "x.g6.gz"], "in .jsonl"),
        (["encode", "-o", "x.json"], "end x.json in .cnf"),
        (["oracles", "--yes-share", 2], "from 0 to 1"),
    ],
)
def test_usage_errors_lead_on(arguments, complaint, here):
    (here / "given.g6").write_text("Bw\n")
    result = cli(*arguments, given="Bw")
    assert result.status == 2 and complaint in result.err and os.listdir() == ["given.g6"]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(command):
    assert re.search(rf"(?m)^    {command}\s", cli("--help").out)
    assert f"cubaug {command} " in cli(command, "--help").out.split("examples:")[1]


def test_version():
    assert cli("--version").out == f"cubaug {cubaug.__version__}\n"


def test_a_name_cannot_steer_the_terminal():
    star = {"n": 5, "edges": [[0, v] for v in range(1, 5)], "labels": ["\x1b[2J\n", *"abcd"]}
    result = cli("solve", "--explain", given=json.dumps(star))
    assert "\x1b" not in result.out and r"vertex \x1b[2J\n has degree 4" in result.out


@pytest.mark.parametrize("arguments", [["solve", "--json"], ["filter"], ["encode"]])
def test_a_closed_pipe_ends_quietly(arguments, here):
    (here / "many.g6").write_text("Dhc\n" * 100_000)
    pipe = subprocess.PIPE
    with subprocess.Popen([*CUBAUG, *arguments, "many.g6"], stdout=pipe, stderr=pipe) as process:
        process.stdout.readline()
        process.stdout.close()
        assert b"rror" not in process.stderr.read()
    assert process.returncode == 0


@pytest.mark.parametrize("arguments", [["--help"], ["solve", "-k", "2"]])
def test_small_jobs_import_no_solver(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "cubaug", *arguments]
    done = subprocess.run(command, input=K23, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.splitlines()}
    assert "subcubic" in imported
    assert not imported & {"solver", "pysat", "pysolvers", "ortools", "numpy", "tqdm", "dask"}


@pytest.mark.parametrize(
    ("command", "option", "extension"),
    [
        ("solve", "-o", "edges"),
        ("convert", "-o", "edges"),
        ("encode", "-o", "txt"),
        ("solve", "--draw", "svg"),
        ("color", "--draw", "tex"),
    ],
)
def test_no_numbered_output_replaces_an_input(command, option, extension, here):
    inputs = [here / f"g-{i}.{extension}" for i in (1, 2, 3)]
    for file in inputs:
        file.write_text("a b\nb c\n")
    result = cli(command, "--format", "edges", *inputs, option, f"g.{extension}")
    assert result.status == 2 and f"g-2.{extension} is an input" in result.err
    assert [file.read_text() for file in inputs] == ["a b\nb c\n"] * 3


def test_no_output_replaces_the_file_on_standard_input(here):
    (here / "g.g6").write_text("Bw\n")
    with open("g.g6") as given:
        done = subprocess.run([*CUBAUG, "solve", "-o", "g.g6"], stdin=given, capture_output=True)
    assert done.returncode == 2 and (here / "g.g6").read_text() == "Bw\n"


@pytest.mark.parametrize("command", ["solve", "color"])
def test_each_draw_is_drawn(command, here):
    assert cli(command, "--draw", "a.svg", "--draw", "b.tex", given="Bw").status == 0
    assert "<svg" in (here / "a.svg").read_text() and "tikz" in (here / "b.tex").read_text()


def test_the_comments_of_a_formula_use_the_names_of_the_input():
    text = cli("encode", "--format", "edges", given="1 2\n2 3\n3 4\n4 1\n1 5\n5 3\n").out
    assert sorted(re.findall(r"the stub at vertex (\w+)", text)) == ["2", "4", "5"]
