"""Splits the text of `--command` into words as a shell does, but keeps a Windows path whole.

A backslash escapes only what may need it: on Windows a double quote, and elsewhere anything that
cannot begin a plain file name. Both kinds of quotes work everywhere.
"""

import re
import shlex
import sys

from subcubic.errors import InputError

_QUOTED_OR_ESCAPED = re.compile(r"""'[^']*'|"(?:\\.|[^"\\])*"|\\.?""", re.DOTALL)


def split_command(command: str) -> list[str]:
    try:
        words = shlex.split(_QUOTED_OR_ESCAPED.sub(_with_plain_backslashes_doubled, command))
    except ValueError as error:
        raise InputError(f"cannot split the command {command!r}: {error}") from None
    if not words:
        raise InputError("the command is empty")
    return words


def _with_plain_backslashes_doubled(match: re.Match[str]) -> str:
    text = match[0]
    if text.startswith("'"):
        return text
    if sys.platform == "win32":
        return re.sub(r'\\(?!")', r"\\\\", text)
    return "\\" + text if re.fullmatch(r"\\[\w.]", text) else text
