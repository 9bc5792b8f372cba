"""Input as a stream of bytes or lines, its limits, and errors that say where something is wrong."""

import io
import json
import re
import sys
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, cast

from subcubic.errors import InputError, LimitError
from subcubic.graphs.graph import Graph, printable

MAX_BYTES = 256 << 20
MAX_NESTING = 64
LONGEST_MATCH = 9999  # A guess looks at no more of a line, so that a huge one costs no time.
NOT_IN_TEXT = re.compile("[\r\0\ud800-\udfff]|\n\ufeff")  # It would not be read back the same.

_CHUNK = 1 << 16
_BYTES_TO_KEEP_A_LINE = 100  # so that a file of endless empty lines reaches the size limit
# Also an empty row of a spreadsheet, a fence of Markdown, and the Ctrl-Z that ends a file of DOS.
_COMMENT = re.compile(r"[#%]|//|(?:,|;;+|\"\")*+$|```\w{0,20}$|\x1a$")


@dataclass(eq=False)
class LineError(InputError):
    """Bad input on a line, which is 0 if it is not known."""

    line: int
    cause: str

    def __str__(self) -> str:
        return self.cause


@dataclass(eq=False)
class ChoiceError(InputError):
    """A file that has no certain reading. The user must choose one of the `readings`.

    They map the name of a format to what it would read. Each front end has its own way to name a
    format, so it puts them into words with `offering`.
    """

    cause: str
    readings: dict[str, str]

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
        self.unread: deque[tuple[int, str]] = deque()
        if self.first_bytes().startswith(b"\x1f\x8b\x08"):
            import gzip

            self._stream = gzip.open(self._stream)  # noqa: SIM115

    def place(self, line: int | None) -> str:
        return f"{self.name}: line {line}" if line else self.name

    def note(self, line: int | None, message: str) -> None:
        """Tell the user of something that is certain, and may yet surprise."""
        self.tell(f"{self.place(line)}: {message}")

    def entry(self, line: int | None, parse: Callable[[], Graph], raw: str) -> Entry:
        try:
            return Entry(self.place(line), parse(), as_bytes(raw))
        except InputError as error:
            return self.failure(line, error)

    def failure(self, line: int | None, error: InputError) -> Entry:
        return Entry(self.place(getattr(error, "line", 0) or line), error)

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
        # Other bytes pass until they are `checked`, since plantri's ascii has them for letters.
        encoding = self._encoding or json.detect_encoding(self.first_bytes())
        return _Text(self._stream, encoding, errors="surrogateescape")

    def lines(self) -> Iterator[tuple[int, str]]:
        """The numbered lines that are still unread, without their ends."""
        while self.unread:
            yield self.unread.popleft()
        yield from self._new_lines()

    def lines_ahead(self) -> Iterator[tuple[int, str]]:
        """The same, but they stay unread."""
        yield from list(self.unread)
        size = 0
        for number, line in self._new_lines():
            self.check_length(size := size + len(line) + _BYTES_TO_KEEP_A_LINE)
            self.unread.append((number, line))
            yield number, line

    def _new_lines(self) -> Iterator[tuple[int, str]]:
        readline = self._text.readline
        with _reading():
            while line := readline(_CHUNK):
                self.line += 1
                if line[-1] != "\n":
                    line = self._continued(line, readline, until="\n")
                # Files that were joined have a byte order mark at the start of each.
                yield self.line, line.lstrip("\ufeff").rstrip("\n")

    def text_lines(self) -> Iterator[tuple[int, str]]:
        return ((number, self.checked(number, line)) for number, line in self.lines())

    def remainder(self) -> str:
        """All lines that are still unread."""
        start = "".join(line + "\n" for _, line in self.unread)
        self.unread.clear()
        with _reading():
            rest = self._continued("", self._text.read).replace("\n\ufeff", "\n").lstrip("\ufeff")
        return (start + rest).removesuffix("\n") + "\n"

    def document(self) -> str:
        """The whole text, for formats that are not read line by line."""
        return self.checked(1, self.remainder())

    def _continued(self, start: str, read: Callable[[int], str], until: str | None = None) -> str:
        parts, length = [start], len(start)
        while parts[-1][-1:] != until and (part := read(_CHUNK)):
            parts.append(part)
            self.check_length(length := length + len(part))
        return "".join(parts)

    def checked(self, line: int, text: str) -> str:
        """The text that starts on this line, unless it has a byte that its encoding lacks."""
        if not text.isascii() and (stray := re.search("[\ud800-\udfff]", text)):
            raise LineError(
                line + text.count("\n", 0, stray.start()),
                f"the text is not {self._encoding or 'UTF-8'}; save it as UTF-8, or name its code "
                "page, as in --encoding cp1252 for Western or cp1250 for Central European Windows",
            )
        return text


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


Reader = Callable[[Source], Iterator[Entry]]


def one_graph(parse: Callable[[Source, str], Graph], mark: str = "") -> Reader:
    """For formats whose whole text is one graph. A filter passes it on below the `mark`."""

    def read(source: Source) -> Iterator[Entry]:
        text = source.document()
        yield source.entry(None, lambda: parse(source, text), mark + text)

    return read


def only_whole(entries: Reader) -> Reader:
    """For formats in which only a count ends a graph: what follows may show it to be a part.

    So each graph is held back until the next is read, and is lost if that raises.
    """

    def read(source: Source) -> Iterator[Entry]:
        held: list[Entry] = []
        for entry in entries(source):
            yield from held
            held = [entry]
        yield from held

    return read


def as_bytes(text: str) -> bytes:
    """In UTF-8, and with any stray byte as it came."""
    return text.encode(errors="surrogateescape")


def check_depth(depth: int) -> None:
    if depth > MAX_NESTING:
        raise LimitError(f"the text nests more than {MAX_NESTING} levels deep, which is the limit")


def is_comment(line: str) -> bool:
    """Whether it is blank or a comment."""
    return _COMMENT.match(line.strip()) is not None


def excerpt(text: str | bytes) -> str:
    """The start of a user's text, quoted for a message."""
    start = text[:40] if isinstance(text, str) else text[:40].decode("utf-8", "replace")
    return repr(start + "..." if len(text) > 40 else start)
