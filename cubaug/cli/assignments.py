"""The command `assignments`."""

import argparse
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING

from cubaug.cli.console import UNKNOWN, Console, counted
from cubaug.cli.heartbeat import Heartbeat
from cubaug.cli.options import add_close, add_graphs_and_question
from subcubic.errors import UnknownVerdictError
from subcubic.formats.jsontext import dumps
from subcubic.graphs.graph import printable
from subcubic.question import Question

if TYPE_CHECKING:
    from cubaug.listing import Assignments

SUMMARY = "list or count the ways to give each vertex of degree 2 a face, in a fixed embedding"
EXAMPLES = """cubaug assignments -k 3 --induced gadget.edges --at x,y,z
cubaug assignments -k 3 plane.json --count"""


def add_options(parser: argparse.ArgumentParser) -> None:
    add_close(add_graphs_and_question(parser))
    group = parser.add_argument_group("output")
    group.add_argument(
        "--at",
        type=lambda text: [name.strip() for name in text.split(",")],
        action="extend",
        metavar="V,W",
        help="look at these vertices alone, such as a gadget's terminals",
    )
    instead = group.add_mutually_exclusive_group()
    instead.add_argument("--count", action="store_true", help="only their number")
    instead.add_argument("--forced", action="store_true", help="only what all have in common")
    group.add_argument("--json", action="store_true", help="one JSON object a line")


def run(args: argparse.Namespace, console: Console) -> None:
    from cubaug.listing import Assignments

    question = Question(args.k, True, args.induced)
    show = _count if args.count else _forced if args.forced else _list
    has_counted = False
    for number, entry, graph in console.graphs(args):
        with console.reporting(entry.place):
            deadline = partial(Heartbeat, args.time_limit, console, entry.place)
            found = Assignments(
                graph, question, args.close or (), args.at, args.engine, deadline, console.note
            )
            try:
                show(found, _Lines(console, entry.place, number, args.json))
                has_counted = args.count
            except UnknownVerdictError as error:
                if args.json or args.count:
                    console.print(
                        dumps({"graph": number, "unknown": True}) if args.json else "unknown"
                    )
                incomplete = ", so the list is not complete" if show is _list else ""
                console.note(f"{entry.place}: unknown: {error}{incomplete}")
                console.raise_status(UNKNOWN)
    if has_counted:
        console.tell("A count has no certificate.")


class _Lines:
    """What is printed about one graph: for a person, or as JSON with the graph's number."""

    def __init__(self, console: Console, place: str, number: int, as_json: bool) -> None:
        self.console, self.place, self.number, self.as_json = console, place, number, as_json

    def json(self, **keys: object) -> None:
        self.console.print(dumps({"graph": self.number, **keys}))

    def heading(self, found: "Assignments", what: str) -> None:
        self.console.print(f"{self.place}: {what} ({found.question})")
        for definition in found._definitions():
            self.console.print(f"  {definition}")


def _count(found: "Assignments", lines: _Lines) -> None:
    digits = f"{Decimal(found.count()):f}"  # Python prints no int of over 4,300 digits.
    lines.console.print(f'{{"graph":{lines.number},"count":{digits}}}' if lines.as_json else digits)


def _forced(found: "Assignments", lines: _Lines) -> None:
    forced = found.forced()
    if lines.as_json:
        lines.json(exists=forced.exists, corners=forced.possible, forced=forced.corners)
    elif not forced.exists:
        lines.console.print(f"{lines.place}: no assignment is good ({found.question})")
    else:
        lines.heading(found, f"{len(forced)} of {counted(len(found.vertices), 'edge')} forced")
        for vertex, face in forced.items():
            lines.console.print(f"  The edge at {printable(str(vertex))} goes into {face}.")


def _list(found: "Assignments", lines: _Lines) -> None:
    names = [printable(str(vertex)) for vertex in found.vertices]
    widest_face = max(map(len, found.faces), default=0)

    def row(cells: list[str]) -> None:
        padded = (
            x.ljust(max(widest_face, len(name))) for x, name in zip(cells, names, strict=True)
        )
        lines.console.print(("  " + "  ".join(padded)).rstrip())

    if not lines.as_json:
        lines.heading(found, "the good assignments")
        if names:
            row(names)
        else:
            lines.console.print("  No vertex has a choice of a face.")
    count = 0
    for assignment in found:
        count += 1
        if lines.as_json:
            lines.json(corners=assignment.corners, faces=list(assignment.values()))
        elif names:
            row(list(assignment.values()))
    lines.console.tell(f"{lines.place}: {counted(count, 'good assignment')}")
