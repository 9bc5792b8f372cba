"""Tells whether a stored answer is one of the user's code as it is today (docs/testing.md)."""

import os
import shutil
from collections import Counter
from collections.abc import Hashable
from functools import cache, lru_cache
from hashlib import file_digest
from importlib.util import find_spec
from pathlib import Path, PurePath
from typing import TypedDict

from crosscheck.sweeps.methods.command_line import split_command
from crosscheck.sweeps.methods.function import Functions
from crosscheck.sweeps.methods.inventory import Inventory, digest_of
from crosscheck.sweeps.methods.mentioned_files import is_code, mentioned_files, names_in, paths_in

# A function may change what it reaches, such as a table of results, and is still the same. So for
# the digest that it had after a sweep in this process, this has the one that it had before.
_before_its_own_changes: dict[str, str] = {}


class Stamp(TypedDict):
    """Stored with a batch: a digest of all code, and one of each other file that this names."""

    code: str
    data: dict[str, str]


class UserCode:
    """The functions and the program of a sweep, as they are at its start."""

    def __init__(self, functions: Functions | None, command: str | None) -> None:
        self._functions = functions
        self._in_memory = ""
        names: set[str] = set()
        folders: set[str] = set()
        libraries: set[str] = set()
        if functions is not None:
            inventory = Inventory.of(*functions)
            now = inventory.digest()
            self._in_memory = _before_its_own_changes.get(now, now)
            names |= inventory.texts | paths_in(" ".join(inventory.texts))
            folders, libraries = inventory.folders, inventory.libraries
        if command is not None:
            words = split_command(command)
            names |= {*words, *names_in(command), shutil.which(words[0]) or ""}
        files = mentioned_files(names, folders)
        self._data = {str(file): _content(file) for file in files if not is_code(file)}
        self._code = digest_of(
            self._in_memory,
            *sorted(f"{file.name} {_content(file)}" for file in filter(is_code, files)),
            *sorted(map(_library, libraries)),
            *sorted(f"{name}={os.environ[name]}" for name in names & os.environ.keys() - {"PATH"}),
        )

    def stamp(self) -> Stamp:
        """A file that has changed since the start is written by the method, such as its log."""
        read = {name: x for name, x in self._data.items() if _content(Path(name)) == x}
        return {"code": self._code, "data": read}

    def has_made(self, stamp: Stamp | None) -> bool:
        """Whether a batch with this stamp counts. One without a stamp may be of any code."""
        if stamp is None or stamp["code"] != self._code:
            return False
        return all(self._data.get(name) == x for name, x in stamp["data"].items())

    def close(self) -> None:
        """At the end of the sweep."""
        if self._functions is not None:
            _before_its_own_changes[Inventory.of(*self._functions).digest()] = self._in_memory


def versions(stamps: list[Stamp]) -> list[Hashable]:
    """A value for each stamp, equal for those of the same code, in whatever folder it has run.

    A file that some stamp leaves out is taken for one that the method writes.
    """
    files = [{(PurePath(path).name, x) for path, x in stamp["data"].items()} for stamp in stamps]
    times = Counter(name for own in files for name in dict(own))
    return [
        (stamp["code"], frozenset((name, x) for name, x in own if times[name] == len(stamps)))
        for stamp, own in zip(stamps, files, strict=True)
    ]


@cache
def _library(package: str) -> str:
    """By its Python files, since one that a user installs again and again keeps its version."""
    spec = find_spec(package)
    if spec is None:
        return package
    if spec.submodule_search_locations is None:
        return _content(Path(spec.origin or ""))
    files = (x for folder in spec.submodule_search_locations for x in Path(folder).rglob("*.py"))
    return digest_of(*sorted(map(_content, files)))


def _content(file: Path) -> str:
    try:
        status = file.stat()
        return _hashed(file, (status.st_size, status.st_mtime_ns, status.st_ctime_ns))
    except OSError:
        return "unreadable"


@lru_cache(maxsize=256)
def _hashed(file: Path, _version: tuple[int, ...]) -> str:
    with file.open("rb") as opened:
        return file_digest(opened, "sha256").hexdigest()
