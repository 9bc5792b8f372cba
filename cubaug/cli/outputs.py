"""Where a command's results go: standard output, one file, or a file for each graph."""

import argparse
import os
import sys
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from typing import BinaryIO

from cubaug.cli.console import Console
from cubaug.results import TIKZ_EXTENSIONS, Result
from subcubic.errors import InputError
from subcubic.formats.output import atomic_file
from subcubic.formats.registry import format_by_extension, output_format
from subcubic.graphs.graph import Graph, printable
from subcubic.question import Deadline

_PICTURE_EXTENSIONS = (".svg", *TIKZ_EXTENSIONS)


class Output(ExitStack):
    """A file appears only if something is written, and only once the command has ended well.

    If a file cannot hold several results, number 2 goes to NAME-2.EXT, and so on. No file replaces
    one of the `inputs`, in which `-` is standard input.
    """

    def __init__(
        self,
        console: Console,
        path: str | None,
        inputs: Sequence[str],
        holds_many: bool = True,
        header: bytes = b"",
    ) -> None:
        super().__init__()
        self.console = console
        self.path = None if path == "-" else path
        self.holds_many = holds_many
        self.header = header
        self._file: BinaryIO | None = None
        self.written = 0
        self._inputs = _identities(inputs)
        if self.path and not os.path.isdir(os.path.dirname(self.path) or "."):
            raise InputError(f"{printable(self.path)}: cannot write it: there is no such folder")
        if self.path:
            self._protect_inputs(self.path)

    def _protect_inputs(self, path: str) -> None:
        if os.path.isfile(path) and _identities([path]) & self._inputs:
            raise InputError(f"{printable(path)} is an input; write to another file")

    def write(self, number: int, data: bytes) -> str:
        """Returns where it went."""
        data = data if self.written and self.holds_many else self.header + data
        self.written += 1
        if self.path is None:
            if self.written == 2 and not self.holds_many:
                self.console.note("other programs take one of these at a time; -o splits them")
            self.console.write(data)
            return "standard output"
        if self.holds_many:
            self._file = self._file or self.enter_context(atomic_file(self.path))
            self._file.write(data)
            return printable(self.path)
        packed = ".gz" if self.path.endswith(".gz") else ""
        stem, extension = os.path.splitext(self.path.removesuffix(packed))
        path = self.path if number == 1 else f"{stem}-{number}{extension}{packed}"
        self._protect_inputs(path)
        with atomic_file(path) as file:
            file.write(data)
        return printable(path)


class GraphOutput(Output):
    """The options -o and --to."""

    def __init__(self, console: Console, args: argparse.Namespace, default: str) -> None:
        to_file = args.output not in (None, "-")
        self.format = output_format(args.output or "", args.to or (None if to_file else default))
        inputs = args.files or ["-"]
        super().__init__(console, args.output, inputs, self.format.holds_many, self.format.header)

    def write_graph(self, number: int, graph: Graph) -> str:
        if self.path is None and self.written and not self.holds_many:
            raise InputError("this format holds one graph; give -o, and each gets its own file")
        return self.write(number, self.format.write(graph))


class PictureOutput(ExitStack):
    """The option --draw, which may be given several times."""

    def __init__(self, console: Console, args: argparse.Namespace) -> None:
        super().__init__()
        self._console, self._args = console, args
        self._outputs: dict[str, Output] = {}
        for path in args.draw:
            if _extension(path) not in ("", *_PICTURE_EXTENSIONS):
                raise InputError(
                    f"--draw writes SVG or TikZ, so end {printable(path)} in .svg or .tex"
                )
            if os.path.realpath(path) == os.path.realpath(getattr(args, "output", None) or ""):
                raise InputError(f"{printable(path)} cannot hold both H and its picture")
            output = Output(console, path, args.files or ["-"], holds_many=False)
            self._outputs[path] = self.enter_context(output)

    def draw(self, number: int, result: Result, place: str) -> list[str]:
        """Returns where the pictures went. Each has a time limit of its own."""

        def note(text: str) -> None:
            self._console.note(f"{place}: {text}")

        written = []
        for path, output in self._outputs.items():
            deadline = Deadline(self._args.time_limit)
            picture = result._picture(path, deadline, self._args.labels, note)
            written.append(output.write(number, picture.encode()))
        return written


def check_extension(path: str | None, content: str, *fitting: str) -> None:
    """For a command that writes one format only: the file's name must not promise another."""
    if path is None or path.lower().removesuffix(".gz").endswith(fitting):
        return
    if format_by_extension(path) or _extension(path) in _PICTURE_EXTENSIONS:
        raise InputError(f"this writes {content}, so end {printable(path)} in {fitting[0]}")


def _extension(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def _identities(paths: Sequence[str]) -> set[tuple[int, int]]:
    """What tells files apart, by whichever name or link they are reached."""
    found = set()
    for path in paths:
        with suppress(OSError, ValueError):
            status = os.stat(sys.stdin.fileno() if path == "-" else path)
            found.add((status.st_dev, status.st_ino))
    return found
