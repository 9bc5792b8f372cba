"""The command `oracles`."""

import argparse
from collections import Counter

from cubaug import api
from cubaug.cli.console import Console
from cubaug.cli.crosscheck import add_only, add_random_options
from cubaug.cli.options import (
    Commands,
    add_command,
    add_output,
    add_question_options,
    at_least,
)
from cubaug.cli.outputs import Output, check_extension
from subcubic.formats.jsontext import dumps


def register(commands: Commands) -> None:
    sub = add_command(
        commands,
        "oracles",
        _run,
        "write a reproducible set of answer records, for testing other programs",
        "cubaug oracles --count 200 --size 10:40 -k 3 --seed 1 -o oracles.jsonl",
    )
    add_question_options(sub)
    group = sub.add_argument_group("the set")
    group.add_argument("--count", type=at_least(0), default=100, metavar="N", help="default: 100")
    add_random_options(group, size=None)
    group.add_argument("--yes-share", type=float, metavar="SHARE", help="0 to 1 (default: 0.5)")
    add_only(group, "such graphs only")
    add_output(sub)


def _run(args: argparse.Namespace, console: Console) -> None:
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
        out.write(1, "".join(dumps(record) + "\n" for record in records).encode())
    console.summarise_verdicts(Counter(record["verdict"] for record in records))
