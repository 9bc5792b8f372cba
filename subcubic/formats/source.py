"""Input as a stream of bytes or lines, and the errors that say where in it something is wrong."""

import io
import json
import re
import sys
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from typing import Any, NamedTuple, cast

from subcubic.errors import InputError, LimitError
from subcubic.graphs.graph import Graph, printable

MAX_BYTES = 256 << 20
LONGEST_MATCH = 9999  # A guess looks at no more of a line, so that a huge one costs no time.
NOT_IN_TEXT = re.compile("[\r\0\ud800-\udfff]|\n\ufeff")  # It would not be read back the same.

_CHUNK = 1 << 16
# Also the fence of a block that was copied from Markdown, and the Ctrl-Z that ends a file of DOS.
_COMMENT = re.compile(rb"$|[#%]|//|```\w{0,20}$|\x1a$")


class LineError(InputError):
    """Bad input on a known line."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line = line

    def __reduce__(self) -> tuple[type["LineError"], tuple[int, str]]:
        return type(self), (self.line, str(self))


class ChoiceError(InputError):
    """A file that has no certain reading. The user must choose one of the `readings`.

    They map the name of a format to what it would read. Each front end has its own way to name a
    format, so it puts them into words with `offering`.
    """

    def __init__(self, cause: str, readings: dict[str, str]) -> None:
        super().__init__(cause, readings)
        self.cause, self.readings = cause, readings

    def offering(self, way: str) -> str:
        """The message, with each name in the place of the `{}` in `way`."""
        offers = (f"; for {what}, {way.format(name)}" for name, what in self.readings.items())
        return self.cause + "".join(offers)

    def __str__(self) -> str:
        return self.offering("pass format='{}'")


class Entry(NamedTuple):
    """One graph of a file, or the error in its place.

    Writing `header` once and then `raw` gives the graph back in the format that it came in.
    `read_as` names that format for a person.
    """

    place: str
    graph: Graph | InputError
    raw: bytes = b""
    header: bytes = b""
    read_as: str = ""


class Source:
    """A file that is read only as far as needed, so that pipes are answered as they flow.

    It is read either as bytes, by `peek` and `take`, or as text, by `lines` and `document`.
    """

    def __init__(
        self,
        stream: io.BufferedIOBase,
        name: str,
        note: Callable[[str], None],
        encoding: str | None = None,
    ) -> None:
        self.name = printable(name)
        self.max_bytes = MAX_BYTES
        self.offset = 0
        self.line = 0  # the line that is being read, once the file is read as text
        self.format_given = False  # by the user, so that it is no guess
        self._stream: Any = stream if hasattr(stream, "peek") else io.BufferedReader(stream)
        self.tell = note
        self._encoding = encoding
        self._buffer = bytearray()
        self._unread: deque[tuple[int, bytes]] = deque()
        if self.first_bytes().startswith(b"\x1f\x8b\x08"):
            import gzip

            self._stream = gzip.open(self._stream)  # noqa: SIM115

    def place(self, line: int | None) -> str:
        return self.name if line is None else f"{self.name}: line {line}"

    def note(self, line: int | None, message: str) -> None:
        """Tell the user of something that is certain, and may yet surprise."""
        self.tell(f"{self.place(line)}: {message}")

    def entry(self, line: int | None, parse: Callable[[], Graph], raw: bytes) -> Entry:
        try:
            return Entry(self.place(line), parse(), raw)
        except InputError as error:
            return self.failure(line, error)

    def failure(self, line: int | None, error: InputError) -> Entry:
        return Entry(self.place(error.line if isinstance(error, LineError) else line), error)

    def check_length(self, length: int) -> None:
        if length > self.max_bytes:
            raise LimitError(
                f"one graph takes more than {self.max_bytes >> 20} MiB, which is the limit"
            )

    def first_bytes(self) -> bytes:
        """Those that have arrived. They stay unread."""
        with _reading():
            return bytes(self._stream.peek(32)[:32])

    def peek(self, size: int, start: int = 0) -> bytes:
        """The next `size` bytes less the first `start`; fewer only at the end of the file."""
        if len(self._buffer) < size:
            with _reading():
                while len(self._buffer) < size and (chunk := self._stream.read1(_CHUNK)):
                    self._buffer += chunk
        return bytes(self._buffer[start:size])

    def take(self, size: int) -> bytes:
        taken = self.peek(size)
        del self._buffer[:size]
        self.offset += len(taken)
        return taken

    @cached_property
    def _text(self) -> io.TextIOWrapper:
        # Other bytes pass until `decode` meets them, since plantri's ascii has them for letters.
        encoding = self._encoding or json.detect_encoding(self.first_bytes())
        return _Text(self._stream, encoding, errors="surrogateescape")

    def lines(self) -> Iterator[tuple[int, bytes]]:
        """The numbered lines that are still unread, in UTF-8 and without their ends."""
        while self._unread:
            yield self._unread.popleft()
        readline = self._text.readline
        with _reading():
            while line := readline(_CHUNK):
                self.line += 1
                if line[-1] != "\n":
                    line = self._continued(line, readline, until="\n")
                # Files that were joined have a byte order mark at the start of each.
                yield self.line, line.lstrip("\ufeff").rstrip("\n").encode(errors="surrogateescape")

    def unread(self, lines: list[tuple[int, bytes]]) -> None:
        self._unread.extendleft(reversed(lines))

    def remainder(self) -> bytes:
        """All lines that are still unread."""
        start = b"".join(line + b"\n" for _, line in self._unread)
        self._unread.clear()
        with _reading():
            rest = self._continued("", self._text.read).replace("\n\ufeff", "\n").lstrip("\ufeff")
            whole = start + rest.encode(errors="surrogateescape")
        return whole if whole.endswith(b"\n") else whole + b"\n"

    def document(self) -> str:
        """The whole text, for formats that are not read line by line."""
        return self.decode(1, self.remainder())

    def _continued(self, start: str, read: Callable[[int], str], until: str | None = None) -> str:
        parts, length = [start], len(start)
        while parts[-1][-1:] != until and (part := read(_CHUNK)):
            parts.append(part)
            self.check_length(length := length + len(part))
        return "".join(parts)

    def decode(self, line: int, data: bytes) -> str:
        try:
            return data.decode()
        except UnicodeDecodeError as error:
            raise LineError(
                line + data.count(b"\n", 0, error.start),
                f"the text is not {self._encoding or 'UTF-8'}; save it as UTF-8, or name its code "
                "page, as in --encoding cp1252 for Western or cp1250 for Central European Windows",
            ) from None


class _Text(io.TextIOWrapper):
    def close(self) -> None:
        """The stream is closed by whoever opened it. It may be standard input."""


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"the file is damaged or cut short ({error})") from None
    except UnicodeError as error:
        raise InputError(f"the text is damaged, or needs another --encoding ({error})") from None


@contextmanager
def open_source(
    path: str, note: Callable[[str], None], encoding: str | None = None
) -> Iterator[Source]:
    """Open a file, or standard input for `-`."""
    if encoding is not None:
        try:
            b"\0\0\0\0".decode(encoding, "ignore")
        except (LookupError, UnicodeError):
            raise InputError(f"unknown text encoding {encoding!r}; try cp1252 or utf-16") from None
    with ExitStack() as stack:
        try:
            stream = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
        except OSError as error:
            raise InputError(f"{printable(path)}: cannot read it: {error.strerror}") from None
        name = "<stdin>" if path == "-" else path
        yield Source(cast(io.BufferedIOBase, stream), name, note, encoding)


def only_whole(entries: Iterator[Entry]) -> Iterator[Entry]:
    """For formats in which only a count ends a graph: what follows may show it to be a part.

    So each graph is held back until the next is read, and is lost if that raises.
    """
    held: list[Entry] = []
    for entry in entries:
        yield from held
        held = [entry]
    yield from held


def is_comment(line: bytes) -> bool:
    """Whether a stripped line is blank or a comment."""
    return _COMMENT.match(line) is not None


def excerpt(text: str | bytes) -> str:
    """The start of a user's text, quoted for a message."""
    start = text[:40] if isinstance(text, str) else text[:40].decode("utf-8", "replace")
    return repr(start + "..." if len(text) > 40 else start)
