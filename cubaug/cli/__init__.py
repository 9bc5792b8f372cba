"""The command `cubaug`."""

from collections.abc import Sequence

from cubaug.cli.console import run_command
from cubaug.cli.parser import build_parser


def main(argv: Sequence[str] | None = None) -> int:
    return run_command(build_parser(), argv)
