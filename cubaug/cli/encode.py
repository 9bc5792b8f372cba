"""The command `encode`."""

import argparse

from cubaug import api
from cubaug.cli.console import Console
from cubaug.cli.options import (
    Commands,
    add_command,
    add_input_options,
    add_output,
    add_question_options,
)
from cubaug.cli.outputs import Output, check_extension


def register(commands: Commands) -> None:
    sub = add_command(
        commands,
        "encode",
        _run,
        "write the question as DIMACS CNF",
        "cubaug encode -k 3 graph.g6 > question.cnf",
    )
    add_input_options(sub)
    add_question_options(sub)
    add_output(sub)


def _run(args: argparse.Namespace, console: Console) -> None:
    check_extension(args.output, "a formula in DIMACS CNF", ".cnf", ".dimacs")
    with Output(console, args.output, args.files or ["-"], holds_many=False) as out:
        for number, entry, graph in console.graphs(args):
            with console.reporting(entry.place):
                text = api.encode(graph, args.k, fixed=args.fixed, induced=args.induced)
                out.write(number, text.encode("ascii", "backslashreplace"))
