"""The list of the commands. Each is a module of its name with one function, `register`."""

from collections.abc import Sequence
from importlib import import_module

from cubaug.cli.console import BAD_INPUT
from cubaug.cli.options import Parser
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


def build_parser(words: Sequence[str]) -> Parser:
    """If the words begin with a command, the parser knows only that, and no other is loaded."""
    parser = Parser(
        prog="cubaug",
        description=_QUESTION,
        epilog=_OVERVIEW,
    )
    parser.add_argument("--version", action="version", version=f"cubaug {__version__}")
    parser.set_defaults(run=lambda *_: parser.exit(BAD_INPUT, parser.format_help()))
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name in words[:1] if words and words[0] in COMMANDS else COMMANDS:
        import_module(f"cubaug.cli.{name}").register(commands)
    return parser
