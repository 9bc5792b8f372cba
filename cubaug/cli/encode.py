"""The command `encode`."""

import argparse

from cubaug import api
from cubaug.cli.console import Console
from cubaug.cli.options import add_input_options, add_output, add_question_options
from cubaug.cli.outputs import Output, check_extension

SUMMARY = "write the question as DIMACS CNF"
EXAMPLES = "cubaug encode -k 3 graph.g6 > question.cnf"


def add_options(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    add_question_options(parser)
    add_output(parser)


def run(args: argparse.Namespace, console: Console) -> None:
    check_extension(args.output, "a formula in DIMACS CNF", ".cnf", ".dimacs")
    with Output(console, args.output, args.files or ["-"], holds_many=False) as out:
        for number, entry, graph in console.graphs(args):
            with console.reporting(entry.place):
                text = api.encode(graph, args.k, fixed=args.fixed, induced=args.induced)
                out.write(number, text.encode("ascii", "backslashreplace"))
