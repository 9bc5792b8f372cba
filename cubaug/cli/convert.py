"""The command `convert`."""

import argparse

from cubaug.cli.console import Console
from cubaug.cli.options import (
    Commands,
    add_command,
    add_input_options,
    add_output,
    add_output_format,
)
from cubaug.cli.outputs import GraphOutput


def register(commands: Commands) -> None:
    sub = add_command(
        commands,
        "convert",
        _run,
        "write graphs in another format",
        "cubaug convert drawing.graphml --to json\ncubaug convert graphs.g6 -o graphs.pc",
    )
    add_input_options(sub)
    add_output(sub)
    add_output_format(sub, "json")


def _run(args: argparse.Namespace, console: Console) -> None:
    with GraphOutput(console, args, "json") as out:
        for number, entry, graph in console.graphs(args):
            with console.reporting(entry.place):
                out.write_graph(number, graph)
