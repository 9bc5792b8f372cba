"""The command `oracles`."""

import argparse
from collections import Counter

from crosscheck.oracles.integers import as_integers
from cubaug import api
from cubaug.cli.console import Console
from cubaug.cli.crosscheck import add_only, add_random_options
from cubaug.cli.options import add_output, add_question_options, at_least
from cubaug.cli.outputs import Output, check_extension
from subcubic.errors import InputError
from subcubic.formats.jsontext import dumps

SUMMARY = "write a reproducible set of answer records, for testing other programs"
EXAMPLES = "cubaug oracles --count 200 --size 10:40 -k 3 --seed 1 -o oracles.jsonl"


def add_options(parser: argparse.ArgumentParser) -> None:
    add_question_options(parser)
    group = parser.add_argument_group("the set")
    group.add_argument("--count", type=at_least(0), default=100, metavar="N", help="default: 100")
    add_random_options(group, size=None)
    group.add_argument("--yes-share", type=float, metavar="SHARE", help="0 to 1 (default: 0.5)")
    add_only(group, "such graphs only")
    add_output(parser)
    parser.add_argument(
        "--to",
        choices=("json", "ints"),
        help="answer records, or a line of plain integers for each case "
        "(default: json, unless OUT ends in .ints)",
    )


def run(args: argparse.Namespace, console: Console) -> None:
    is_named_ints = (args.output or "").lower().removesuffix(".gz").endswith(".ints")
    if is_named_ints and args.to == "json":
        raise InputError("a file that ends in .ints holds plain integers; leave out --to json")
    if to_integers := is_named_ints or args.to == "ints":
        check_extension(args.output, "plain integers", ".ints", ".txt")
    else:
        check_extension(args.output, "answer records in JSON", ".jsonl", ".json", ".ndjson")
    with Output(console, args.output, inputs=()) as out:
        records = api.oracles(
            args.count,
            size=args.size,
            k=args.k,
            fixed=args.fixed,
            induced=args.induced,
            families=args.families,
            yes_share=args.yes_share,
            seed=args.seed,
            only=args.only,
        )
        lines = (as_integers(x) if to_integers else dumps(x) + "\n" for x in records)
        out.write(1, "".join(lines).encode())
    if to_integers:
        console.note("the evidence, and the rule that each case tests, are only in --to json")
    console.summarise_verdicts(Counter(record["verdict"] for record in records))
