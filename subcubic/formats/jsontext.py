"""JSON objects from a file that has one a line, or spreads them over lines; and checked fields."""

import json
import re
from collections.abc import Iterator
from io import StringIO
from itertools import accumulate, chain
from typing import Any

from subcubic.errors import InputError
from subcubic.formats.source import LineError, Source, check_depth, excerpt, is_comment
from subcubic.graphs.graph import MAX_EDGES, check_size

Object = dict[str, Any]

_MOST_SINGLE_LINES = 4_000_000  # A longer object takes the rest of the file at once, for speed.
_GOES_ON = (":", "[", "},")  # After these, an object is a part of the one before.
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[{]}"))


def read_objects(source: Source) -> Iterator[tuple[int, Object | InputError, str]]:
    """Each object, or the error in its place, with its first line and its text."""
    start, last, text = 0, "", StringIO()  # of an object that is spread over lines
    for number, line in source.lines():
        if start and line.startswith("{") and not last.endswith(_GOES_ON):
            yield _parse(source, start, text.getvalue())
            start, text = 0, StringIO()
        if not start and not is_comment(line):
            found = _parse(source, number, line)
            if isinstance(found[1], _UnfinishedError):
                start = number
            else:
                yield found
        if start:
            last = line.rstrip() or last
            text.write(line + "\n")
            if number - start == _MOST_SINGLE_LINES:
                text.write(source.remainder())
            source.check_length(text.tell())
    if start:
        yield _parse(source, start, text.getvalue())


class _UnfinishedError(LineError):
    pass


def _parse(source: Source, line: int, text: str) -> tuple[int, Object | InputError, str]:
    if "\n" in text:
        text = re.sub(r"(?m)^[ \t]*(?:#|%|//|```).*", "", text)
    text = text.rstrip()
    try:
        _check_size(source, text)
        return line, loads(source.checked(line, text), line), text + "\n"
    except InputError as error:
        return line, error, text


def _check_size(source: Source, text: str) -> None:
    """By counting brackets, since each takes about a hundred bytes of memory once it is parsed."""
    if len(text) > MAX_EDGES:
        start = max(0, text.find('"edges"'))
        end = text.find('"', start + len('"edges"'))
        check_size(0, text.count("[", start, end) - 1)
        source.check_length(10 * (text.count("[") + text.count("{")))


def _depth(text: str) -> int:
    """Without recursion, unlike the parser."""
    bare = re.sub(r'(?s)"(?:[^"\\]++|\\.)*+"?', "", text).encode(errors="replace")
    return max(accumulate(memoryview(bare.translate(_STEPS, _NOT_BRACKETS)).cast("b")), default=0)


def loads(text: str, line: int = 1) -> Object:
    check_depth(_depth(text))
    try:
        value = json.loads(text, object_pairs_hook=_without_repeated_keys)
    except json.JSONDecodeError as error:
        line += error.lineno - 1
        if error.pos >= len(text):
            raise _UnfinishedError(line, "the JSON is cut short") from None
        raise LineError(line, f"not valid JSON: {error.msg} in column {error.colno}") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("the JSON has a number with thousands of digits") from None
    if not isinstance(value, dict):
        raise InputError('expected a JSON object such as {"n": 2, "edges": [[0, 1]]}')
    return value


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> Object:
    found: Object = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"the key {excerpt(key)} occurs twice")
        found[key] = value
    return found


def dumps(value: Object) -> str:
    return json.dumps(value, separators=(",", ":"), check_circular=False)


_TYPE_NAMES = {
    int: "a whole number",
    bool: "true or false",
    str: "a string",
    list: "a list",
    dict: "an object",
}
_REQUIRED = object()


def field(owner: Object, key: str, kind: type, default: Any = _REQUIRED) -> Any:
    """The value of a key, which must have exactly this type. Null counts as absent."""
    value = owner.get(key)
    if value is None:
        if default is _REQUIRED:
            raise InputError(f'the key "{key}" is missing')
        return default
    if type(value) is not kind:
        raise InputError(f'"{key}" must be {_TYPE_NAMES[kind]}, not {shown(value)}')
    return value


def shown(value: Any) -> str:
    text = json.dumps(value[:9] if isinstance(value, list) else value, default=repr)
    return text[:40] + "..." if len(text) > 40 else text


def numbers(key: str, values: list[Any], below: int | None = None) -> list[int]:
    """The values, which must be whole numbers, from 0 and under `below` if that is given."""
    whole = set(map(type, values)) <= {int}
    if whole and (below is None or not values or 0 <= min(values) <= max(values) < below):
        return values
    bad = next(x for x in values if type(x) is not int or not (below is None or 0 <= x < below))
    limit = "" if below is None else f" from 0 to {below - 1}"
    raise InputError(f'"{key}" has {shown(bad)} where a whole number{limit} must stand')


def rows(key: str, values: list[Any], width: int | None = None) -> list[Any]:
    """The entries of a list of lists, all in one list."""
    for row in values:
        if type(row) not in (list, tuple) or (width is not None and len(row) != width):
            wanted = "a list" if width is None else f"a list of {width}"
            raise InputError(f'"{key}" has {shown(row)} where {wanted} must stand')
    return list(chain.from_iterable(values))
