"""The list of the commands.

Each is a module of its name, with a `SUMMARY`, `EXAMPLES`, `add_options` and `run`.
"""

import argparse
from collections.abc import Sequence
from importlib import import_module
from textwrap import indent
from typing import Any, NoReturn

from cubaug.cli.console import BAD_INPUT
from subcubic.version import __version__

COMMANDS = (
    "solve",
    "assignments",
    "draw",
    "sketch",
    "verify",
    "checker",
    "filter",
    "crosscheck",
    "oracles",
    "encode",
    "reduce",
    "color",
    "convert",
)
_QUESTION = "Is this graph a subgraph of a k-connected cubic planar graph, and of which one?"
_OVERVIEW = """start with:
  echo 'D]o' | cubaug solve --explain
  cubaug solve -k 3 graph.edges --draw answer.svg
  cubaug sketch
  geng -cq -D3 9 | cubaug solve -k 3 --json | cubaug verify

`cubaug COMMAND --help` lists the options of a command.
exit status: 0 answered (yes or no), 1 a check failed, 2 bad input, 3 out of time"""


class _Parser(argparse.ArgumentParser):
    """Ends a usage error with the way to the help, not with a screen of options."""

    def __init__(self, **options: Any) -> None:
        super().__init__(formatter_class=argparse.RawDescriptionHelpFormatter, **options)

    def error(self, message: str) -> NoReturn:
        self.exit(
            BAD_INPUT, f"{self.prog}: error: {message}\nSee `{self.prog} --help` for usage.\n"
        )


def build_parser(words: Sequence[str]) -> argparse.ArgumentParser:
    """If the words begin with a command, the parser knows only that, and no other is loaded."""
    parser = _Parser(prog="cubaug", description=_QUESTION, epilog=_OVERVIEW)
    parser.add_argument("--version", action="version", version=f"cubaug {__version__}")
    parser.set_defaults(run=lambda *_: parser.exit(BAD_INPUT, parser.format_help()))
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name in words[:1] if words and words[0] in COMMANDS else COMMANDS:
        command = import_module(f"cubaug.cli.{name}")
        sub = commands.add_parser(
            name,
            help=command.SUMMARY,
            description=f"{command.SUMMARY[0].upper()}{command.SUMMARY[1:]}.",
            epilog="examples:\n" + indent(command.EXAMPLES, "  "),
        )
        sub.set_defaults(run=command.run, parser=sub)
        command.add_options(sub)
    return parser
