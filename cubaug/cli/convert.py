"""The command `convert`."""

import argparse

from cubaug.cli.console import Console
from cubaug.cli.options import add_input_options, add_output, add_output_format
from cubaug.cli.outputs import GraphOutput

SUMMARY = "write graphs in another format"
EXAMPLES = """cubaug convert drawing.graphml --to json
cubaug convert graphs.g6 -o graphs.pc"""


def add_options(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    add_output(parser)
    add_output_format(parser, "json")


def run(args: argparse.Namespace, console: Console) -> None:
    with GraphOutput(console, args, "json") as out:
        for number, entry, graph in console.graphs(args):
            with console.reporting(entry.place):
                out.write_graph(number, graph)
