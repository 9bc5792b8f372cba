"""The command `crosscheck`."""

import argparse
import warnings
from collections.abc import Container, Iterator
from dataclasses import asdict, fields
from pathlib import Path
from typing import TYPE_CHECKING

from crosscheck.generators.classes import CLASSES
from crosscheck.generators.families import FAMILY_NAMES
from crosscheck.sweeps.settings import METHODS, Settings
from cubaug.cli.console import CHECK_FAILED, UNKNOWN, Console
from cubaug.cli.options import add_input_options, add_time_limit, at_least
from subcubic.errors import InputError
from subcubic.formats.jsontext import dumps
from subcubic.graphs.graph import Graph

if TYPE_CHECKING:
    from crosscheck.sweeps.report import Report

SUMMARY = "hold the engines, or your own program, against each other"
EXAMPLES = """cubaug crosscheck --exhaustive 8
cubaug crosscheck --random 200 --size 50 --seed 1 --jobs 2
cubaug crosscheck --exhaustive 12 --shard 0/4 --out sweep   (then 1/4, 2/4, 3/4)
cubaug crosscheck --merge sweep
cubaug crosscheck --exhaustive 8 -k 2 --command './my-program'"""


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",")]


def _numbers(text: str, separator: str, form: str, counts: Container[int]) -> list[int]:
    """`counts` says how many numbers there may be, and `form` shows that to the user."""
    parts = text.split(separator)
    if len(parts) not in counts or not all(part.isascii() and part.isdigit() for part in parts):
        raise argparse.ArgumentTypeError(f"expected {form}, not {text!r}")
    return [int(part) for part in parts]


def _ks(text: str) -> list[int]:
    return _numbers(text, ",", "a list such as 2,3", counts=(1, 2, 3, 4))


def _shard(text: str) -> tuple[int, ...]:
    return tuple(_numbers(text, "/", "res/mod such as 0/4", counts=(2,)))


def _size(text: str) -> tuple[int, int]:
    bounds = _numbers(text, ":", "N or MIN:MAX", counts=(1, 2))
    return bounds[0], bounds[-1]


def add_random_options(group: argparse._ActionsContainer, size: int | None = 20) -> None:
    usual = size or "small, just enough to show the rule that the case tests"
    group.add_argument(
        "--size",
        type=_size,
        default=size,
        metavar="N",
        help=f"about N vertices, or MIN:MAX (default: {usual})",
    )
    group.add_argument("--seed", type=int, default=0, metavar="S", help="default: 0")
    group.add_argument(
        "--families",
        "--family",
        type=_names,
        action="extend",
        metavar="LIST",
        help=f"some of {', '.join(FAMILY_NAMES)}",
    )


def add_only(group: argparse._ActionsContainer, effect: str) -> None:
    text = f"{effect}: {', '.join(CLASSES)}"
    group.add_argument(
        "--only", type=_names, action="extend", default=[], metavar="LIST", help=text
    )


def add_options(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    _add_graphs(parser)
    _add_questions_and_methods(parser)
    _add_long_sweeps(parser)
    _add_output(parser)


def _add_graphs(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("exhaustive graphs").add_argument
    add(
        "--exhaustive",
        type=at_least(1),
        metavar="N",
        help="all connected simple ones up to N vertices",
    )
    add("--disconnected", action="store_true", help="the disconnected ones too")
    add("--multigraphs", action="store_true", help="those with parallel edges too")
    add(
        "--embeddings",
        action="store_true",
        help="each in every embedding and nesting (also for FILE)",
    )
    group = parser.add_argument_group("random graphs")
    group.add_argument(
        "--random", type=at_least(1), metavar="COUNT", help="that many, family by family"
    )
    add_random_options(group)
    group.add_argument(
        "--closed", action="store_true", help="close some corners of each; implies --fixed"
    )


def _add_questions_and_methods(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("questions and methods (default: all that apply)")
    group.add_argument("-k", type=_ks, action="extend", metavar="LIST", help="such as 2 or 2,3")
    _add_either(
        group,
        fixed="only questions in which H must extend the graph's embedding; --exhaustive then "
        "needs --embeddings, and so does a FILE whose graphs have none",
        variable="only questions in which any embedding will do",
    )
    _add_either(
        group,
        induced="only questions in which G must be an induced subgraph of H",
        plain="only questions in which it need not be",
    )
    group.add_argument(
        "--engines",
        "--engine",
        type=_names,
        action="extend",
        metavar="LIST",
        help=f"some of {', '.join(METHODS)}; or auto, which takes one engine for each question "
        "and is the default with --command",
    )
    group.add_argument(
        "--smallest", action="store_true", help="also test the smallest H of each yes"
    )
    group.add_argument("--command", metavar="PROGRAM", help="also ask this program, line by line")
    add_only(group, "ask it about such graphs only, also while shrinking")
    add_time_limit(group, "answer")


def _add_long_sweeps(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("long sweeps").add_argument
    add(
        "-j",
        "--jobs",
        type=at_least(1),
        default=1,
        metavar="J",
        help="worker processes (default: 1)",
    )
    add("--scheduler", metavar="ADDRESS", help="use the workers of this Dask scheduler")
    add(
        "--shard",
        type=_shard,
        default=(0, 1),
        metavar="RES/MOD",
        help="one of MOD disjoint parts only",
    )
    add("--out", metavar="DIR", help="save results here; the same command then resumes")
    add("--merge", nargs="+", type=Path, metavar="DIR", help="add up the shards in these folders")


def _add_output(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("output").add_argument
    add("--json", action="store_true", help="a line for each failure, then one with the totals")
    add("--failures", metavar="DIR", help="for failing graphs (default: --out, or cubaug-failures)")
    add("-q", "--quiet", action="store_true", help="no progress bar")


def _add_either(group: argparse._ArgumentGroup, **helps: str) -> None:
    """Two flags that exclude each other. The first names the setting, and makes it true."""
    setting, _ = helps
    add = group.add_mutually_exclusive_group().add_argument
    for name, text in helps.items():
        add(f"--{name}", dest=setting, action="store_const", const=name == setting, help=text)


def _given_graphs(args: argparse.Namespace, console: Console) -> Iterator[Graph]:
    from crosscheck.sweeps.cases import as_case

    for _, entry, graph in console.graphs(args):
        with console.reporting(entry.place):
            yield as_case(graph, args.fixed, args.embeddings)


def run(args: argparse.Namespace, console: Console) -> None:
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: console.note(str(message))
        report = _sweep(args, console)
    _show(report, args, console)


def _sweep(args: argparse.Namespace, console: Console) -> "Report":
    from crosscheck.sweeps.run import run
    from crosscheck.sweeps.storage import merge

    generated = args.exhaustive is not None or args.random is not None
    if args.merge and (generated or args.files):
        raise InputError("--merge takes only folders: their sweep.json holds the settings")
    if args.merge:
        return merge(args.merge)
    options = {field.name for field in fields(Settings)} - {"method", "predicate"}
    report = run(
        _given_graphs(args, console) if args.files or not generated else None,
        **{name: getattr(args, name) for name in options},
        jobs=args.jobs,
        scheduler=args.scheduler,
        shard=args.shard,
        out=args.out,
        failures=args.failures or args.out or "cubaug-failures",
        progress=not args.quiet,
    )
    if not report.graphs and not generated and not args.files:
        console.note("standard input held no graph; give FILE, --exhaustive or --random")
    return report


def _show(report: "Report", args: argparse.Namespace, console: Console) -> None:
    if args.json:
        for failure in report.failures:
            if failure.command:
                console.print(dumps({"failure": asdict(failure)}))
        for note in (*report.notes(), *report.about_the_folder()):
            console.note(note)
    console.print(dumps(report.summary()) if args.json else str(report))
    _, shards = args.shard
    is_whole = shards == 1  # A single shard may well hold nothing for the program.
    if report.unknown or (is_whole and report.untested()):
        console.raise_status(UNKNOWN)
    if report.disagreements:
        console.raise_status(CHECK_FAILED)
