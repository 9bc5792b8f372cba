"""Where a command's results go: standard output, one file, or a file for each graph."""

import argparse
import os
import sys
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from typing import Any, BinaryIO

from cubaug.cli.console import Console
from cubaug.results import Picture, Result, picture_format, wished
from subcubic.errors import InputError
from subcubic.formats.output import atomic_file
from subcubic.formats.registry import format_by_extension, output_format
from subcubic.graphs.graph import Graph, printable
from subcubic.question import Deadline


class Output(ExitStack):
    """A file appears only if something is written, and only once the command has ended well,
    unless a result was `secure`d.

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
        self._secured = False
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
        return self._write_whole(number, data)

    def secure(self, number: int, data: bytes) -> None:
        """Before slow work on a result that is yet to be written: nothing can lose it from now on.

        So a file of many results appears with its first, and in the end has all that there are.
        """
        is_stream = self.path is None or (
            os.path.exists(self.path) and not os.path.isfile(self.path)
        )
        if not is_stream and not (self.holds_many and self.written):
            self._write_whole(1 if self.holds_many else number, self.header + data)
        self._secured = True

    def __exit__(self, *ending: Any) -> bool:
        return bool(super().__exit__(*((None, None, None) if self._secured else ending)))

    def _write_whole(self, number: int, data: bytes) -> str:
        assert self.path is not None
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
        self.console, self._time_limit = console, args.time_limit
        self.is_wanted = bool(args.draw)
        self._outputs: list[tuple[str, Output]] = []
        if not args.draw and (args.tex_labels or args.width):
            raise InputError("--tex-labels and --width are for a picture, so add --draw")
        self._wishes = wished(args.labels, args.tex_labels, args.width) if args.draw else None
        for path in dict.fromkeys(args.draw):
            if os.path.splitext(path)[1] and not picture_format(path):
                raise InputError(
                    f"a picture is SVG or TikZ, so end {printable(path)} in .svg or .tex"
                )
            if os.path.realpath(path) == os.path.realpath(getattr(args, "output", None) or ""):
                raise InputError(f"{printable(path)} cannot hold both H and its picture")
            output = Output(console, path, args.files or ["-"], holds_many=False)
            self._outputs.append((picture_format(path) or "svg", self.enter_context(output)))
        if args.tex_labels and all(format != "tikz" for format, _ in self._outputs):
            console.note("--tex-labels is for TikZ; in SVG, names stay text")

    def lay_out(self, result: Result, place: str, *, seek_reason: bool = False) -> Picture:
        """A picture has a time limit of its own."""
        deadline = Deadline(self._time_limit)
        shown = result._with_reason(deadline) if seek_reason else result
        return Picture(shown, deadline, lambda text: self.console.note(f"{place}: {text}"))

    def write(self, number: int, picture: Picture) -> list[str]:
        """Returns where it went."""
        return [
            output.write(number, picture.text(format, self._wishes).encode())
            for format, output in self._outputs
        ]


def check_extension(path: str | None, content: str, *fitting: str) -> None:
    """For a command that writes one format only: the file's name must not promise another."""
    if path is None or path.lower().removesuffix(".gz").endswith(fitting):
        return
    if format_by_extension(path) or picture_format(path):
        raise InputError(f"this writes {content}, so end {printable(path)} in {fitting[0]}")


def _identities(paths: Sequence[str]) -> set[tuple[int, int]]:
    """What tells files apart, by whichever name or link they are reached."""
    found = set()
    for path in paths:
        with suppress(OSError, ValueError):
            status = os.stat(sys.stdin.fileno() if path == "-" else path)
            found.add((status.st_dev, status.st_ino))
    return found
