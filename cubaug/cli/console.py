"""What every command shares: exit statuses, reading, messages and a clean ending."""

import argparse
import atexit
import gc
import os
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr
from typing import Any, Self, TextIO, cast

from subcubic.collector import rare_collections
from subcubic.errors import CubaugError, InputError, UnknownVerdictError
from subcubic.formats.registry import read_graphs
from subcubic.formats.source import ChoiceError, Entry, Source, open_source
from subcubic.graphs.graph import Graph

OK, CHECK_FAILED, BAD_INPUT, UNKNOWN = range(4)
_INTERRUPTED = 130
_BY_GRAVITY = (OK, UNKNOWN, BAD_INPUT, CHECK_FAILED)


class Console:
    """One run of a command: where it writes, and the gravest status so far."""

    def __init__(self) -> None:
        self.status = OK
        self.bad_inputs = 0

    def raise_status(self, status: int) -> None:
        self.status = max(self.status, status, key=_BY_GRAVITY.index)

    def write(self, data: bytes) -> None:
        """Results leave at once, so that the next program in a pipe need not wait."""
        out = sys.stdout.buffer
        written = 0
        while written < len(data):  # A pipe that closes takes a part first, and fails then.
            written += out.write(data[written:])
        out.flush()

    def print(self, line: str) -> None:
        self.write((line + "\n").encode(sys.stdout.encoding or "utf-8", "backslashreplace"))

    def tell(self, line: str) -> None:
        print(line, file=sys.stderr, flush=True)

    def note(self, message: str) -> None:
        self.tell(f"cubaug: note: {message}")

    def report(self, error: CubaugError, place: str | None = None) -> None:
        cause = error.offering("give --format {}") if isinstance(error, ChoiceError) else error
        self.tell(f"cubaug: error: {place + ': ' if place else ''}{cause}")
        if isinstance(error, InputError):
            self.bad_inputs += 1
            self.raise_status(BAD_INPUT)
        else:
            self.raise_status(UNKNOWN if isinstance(error, UnknownVerdictError) else CHECK_FAILED)

    def summarise(self, total: str, counts: dict[str, int]) -> None:
        parts = [f"{count} {what}" for what, count in counts.items()]
        bad = f"; {counted(self.bad_inputs, 'bad input')}" if self.bad_inputs else ""
        self.tell(f"{total}: {', '.join(parts)}{bad}")

    def summarise_verdicts(self, verdicts: Counter[str]) -> None:
        shown = ("yes", "no", "unknown") if verdicts["unknown"] else ("yes", "no")
        self.summarise(counted(verdicts.total(), "graph"), {v: verdicts[v] for v in shown})
        if verdicts["unknown"]:
            self.raise_status(UNKNOWN)

    @contextmanager
    def reporting(self, place: str | None) -> Iterator[None]:
        """An error with one graph does not stop the others."""
        try:
            yield
        except CubaugError as error:
            self.report(error, place)

    def sources(self, args: argparse.Namespace) -> Iterator[Source]:
        for path in args.files or ["-"]:
            if path == "-" and sys.stdin.isatty():
                self.note("reading from the keyboard; end with Ctrl-D, or name a FILE")
            with self.reporting(None), open_source(path, self.note, args.encoding) as source:
                yield source

    def graphs(
        self, args: argparse.Namespace, *, silent: bool = False
    ) -> Iterator[tuple[int, Entry, Graph]]:
        """The good graphs of all files, with their numbers. Bad ones are reported on the way.

        After each file a line says what was read, unless the caller says so for each graph.
        """
        number = 0
        for source in self.sources(args):
            reading = Reading()
            for entry in read_graphs(source, args.format):
                number += 1
                if isinstance(entry.graph, InputError):
                    self.report(entry.graph, entry.place)
                else:
                    reading.add(entry.read_as, entry.graph)
                    yield number, entry, entry.graph
            if reading.count and not silent and not getattr(args, "quiet", False):
                self.tell(f"{source.name}: {reading}")


class Reading:
    """What was read, in words by which a person sees whether it is the graph that they meant."""

    def __init__(self) -> None:
        self.count = 0
        self._formats: set[str] = set()
        self._orders: set[int] = set()
        self._sizes: set[int] = set()

    def add(self, read_as: str, graph: Graph) -> Self:
        self.count += 1
        self._formats.add(read_as)
        self._orders.add(graph.n)
        self._sizes.add(graph.m)
        return self

    def __str__(self) -> str:
        subject = "G has" if self.count == 1 else f"{self.count} graphs with"
        sizes = f"{_range(self._orders, 'vertex')} and {_range(self._sizes, 'edge')}"
        return f"read as {' and '.join(sorted(self._formats))}: {subject} {sizes}"


def _range(numbers: set[int], noun: str) -> str:
    if len(numbers) == 1:
        return counted(max(numbers), noun)
    return f"{min(numbers)} to {counted(max(numbers), noun)}"


def counted(number: int, noun: str) -> str:
    plural = noun.replace("vertex", "vertice") + "s"
    return f"{number} {noun if number == 1 else plural}"


class _Messages:
    """Standard error. If it is closed or full, messages are lost, but no result or status is."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream or open(os.devnull, "w")  # noqa: SIM115

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
            self._stream.flush()
        except OSError:
            _discard(self._stream)
        return len(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def _discard(stream: TextIO) -> None:
    """Whatever is still buffered would fail again when Python exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def run_command(parser: argparse.ArgumentParser, argv: Sequence[str] | None) -> int:
    with redirect_stderr(cast(TextIO, _Messages(sys.stderr))):
        return _run(parser, argv)


def _run(parser: argparse.ArgumentParser, argv: Sequence[str] | None) -> int:
    """Parse the arguments and call their `run`. No foreseeable ending shows a traceback."""
    if sys.stdin is None or sys.stdout is None:
        parser.error("standard input or output is closed; redirect it to /dev/null instead")
    args, rest = parser.parse_known_args(argv)
    # argparse takes only the first run of file names, if options stand between them.
    has_option = any(word.startswith("-") and word != "-" for word in rest)
    if rest and (has_option or not hasattr(args, "files")):
        getattr(args, "parser", parser).error(f"unrecognized arguments: {' '.join(rest)}")
    if rest:
        args.files += rest
    console = Console()
    if argv is None:  # The process ends with this command, and needs no last collection.
        atexit.register(gc.freeze)
    try:
        with rare_collections():
            args.run(args, console)
    except CubaugError as error:
        console.report(error)
    except MemoryError:
        console.report(InputError("out of memory; the graph is too large for this machine"))
    except KeyboardInterrupt:
        console.tell("cubaug: interrupted")
        return _INTERRUPTED
    except OSError as error:
        _discard(sys.stdout)
        if not isinstance(error, BrokenPipeError):
            console.report(InputError(f"cannot go on: {error}"))
    return console.status
