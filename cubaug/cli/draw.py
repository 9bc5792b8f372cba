"""The command `draw`."""

import argparse

from cubaug.answers import Answer, Coloring
from cubaug.cli.console import Console, counted
from cubaug.cli.options import add_input_options, add_picture_options, add_time_limit
from cubaug.cli.outputs import PictureOutput
from cubaug.results import Result, Unanswered
from subcubic.formats.jsontext import field, loads, numbers
from subcubic.formats.records import record_from_object
from subcubic.formats.registry import FORMATS
from subcubic.formats.source import Entry
from subcubic.graphs.graph import Graph

SUMMARY = "draw graphs as they are, and records with the answers that they store"
EXAMPLES = """cubaug draw graph.graphml -o G.tex --tex-labels --width 6cm
cubaug solve -k 3 --smallest --json graph.graphml | cubaug draw -o H.svg"""


def add_options(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    group = parser.add_argument_group("picture")
    group.add_argument(
        "-o",
        "--output",
        dest="draw",
        action="append",
        metavar="OUT",
        help="to .svg or to .tex (TikZ), or twice for both; graph 2 goes to OUT-2 "
        "(default: SVG on stdout)",
    )
    add_picture_options(group)
    add_time_limit(group, "picture", "past it, the picture is crowded")


def run(args: argparse.Namespace, console: Console) -> None:
    args.draw = args.draw or ["-"]
    count = 0
    with PictureOutput(console, args) as drawn:
        for number, entry, graph in console.graphs(args):
            with console.reporting(entry.place):
                picture = drawn.lay_out(_stored(entry, graph)._checked(), entry.place)
                for path in drawn.write(number, picture):
                    if "-" not in args.draw:
                        console.print(f"{entry.place}: drawn to {path}")
                count += 1
    if count != 1:
        console.tell(f"{counted(count, 'graph')} drawn")


def _stored(entry: Entry, graph: Graph) -> Result:
    """The graph, with the answer or the colouring that stands around it in the file."""
    if entry.read_as != FORMATS["json"].title:
        return Unanswered(graph)
    # The names come from the graph, which was read in the file's own encoding.
    value = loads(entry.raw.decode("latin-1"))
    if "verdict" not in value or "n" in value:
        return Unanswered(graph)
    if "question" in value:
        answer = Answer._of(record_from_object(value))
        answer.graph = graph
        return answer
    colors = field(value, "colors", list, None)
    return (
        Coloring(graph, "no")
        if colors is None
        else Coloring(graph, "yes", numbers("colors", colors))
    )
