"""The command `color`."""

import argparse
from collections import Counter

from cubaug import api
from cubaug.cli.console import Console
from cubaug.cli.options import add_draw, add_input_options, add_time_limit
from cubaug.cli.outputs import PictureOutput
from subcubic.errors import InputError

SUMMARY = "find a proper 3-edge-colouring, or that there is none"
EXAMPLES = "cubaug color graph.g6 --draw colouring.svg"


def add_options(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    add_time_limit(parser)
    parser.add_argument("--json", action="store_true", help="one JSON object a line")
    add_draw(parser)


def run(args: argparse.Namespace, console: Console) -> None:
    if "-" in args.draw:
        raise InputError("the colouring goes to standard output; give --draw a file name")
    verdicts: Counter[str] = Counter()
    with PictureOutput(console, args) as drawn:
        for number, entry, graph in console.graphs(args):
            with console.reporting(entry.place):
                found = api.color(graph, time_limit=args.time_limit)
                verdicts[found.verdict] += 1
                if args.json:
                    console.print(found.to_json())
                elif found.colors is None:
                    console.print(f"{entry.place}: {found.verdict}: {found.reason}")
                else:
                    console.print(f"{entry.place}: yes: a proper 3-edge-colouring, checked")
                    for c in range(3):
                        edges = (graph.edge_name(e) for e, x in enumerate(found.colors) if x == c)
                        console.print(" ".join([f"  {c}:", *edges]))
                if args.draw:
                    drawn.write(number, drawn.lay_out(found, entry.place))
    console.summarise_verdicts(verdicts)
