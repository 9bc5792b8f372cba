"""The files behind a program in any language: those that it mentions, and so on from these.

We cannot see which files a program loads. But it has to name them: `import helper`, `./solver`,
`libmine.so`. So a file counts if its name, or for code its stem, is a word of a file that counts.
It is looked for beside that file, in the working folder, along the search paths of some languages,
and in each folder that is mentioned in turn. Too many files only make a sweep do its work again.
"""

import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

_CODE = frozenset(
    [
        ".awk",
        ".bat",
        ".c",
        ".cc",
        ".cjs",
        ".class",
        ".cpp",
        ".dll",
        ".dylib",
        ".exe",
        ".g",
        ".gap",
        ".go",
        ".h",
        ".hpp",
        ".hs",
        ".jar",
        ".java",
        ".jl",
        ".js",
        ".lp",
        ".lua",
        ".m",
        ".mjs",
        ".ml",
        ".mzn",
        ".php",
        ".pl",
        ".pm",
        ".ps1",
        ".py",
        ".pyd",
        ".pyx",
        ".r",
        ".rb",
        ".rs",
        ".sage",
        ".scala",
        ".sh",
        ".so",
        ".spyx",
        ".ts",
    ]
)
_SEARCH_PATHS = ("PYTHONPATH", "CLASSPATH", "LD_LIBRARY_PATH", "NODE_PATH", "PERL5LIB", "RUBYLIB")
_START = 100_000  # characters
_LOADED_UNNAMED = {"__init__", "__main__", "index"}
# What belongs to the system would only make the shards of two machines differ.
_SYSTEM = re.compile(r"(/usr)?/(s?bin|lib\w*|share|include|etc|dev|proc|sys)(/|$)|.:.Windows\b")
_PATH = re.compile(r"[\w./\\+-]{2,300}")
_QUOTED_PATH = re.compile(r"""(?<=["'])[\w./\\+ -]{2,300}(?=["'])""")  # It may have spaces.
_WORD = re.compile(r"\w+")


def names_in(text: str) -> set[str]:
    return paths_in(text) | set(_WORD.findall(text))


def paths_in(text: str) -> set[str]:
    paths = _PATH.findall(text) + _QUOTED_PATH.findall(text)
    return {path for path in paths if not _WORD.fullmatch(path)}


def is_code(file: Path) -> bool:
    return not _CODE.isdisjoint(map(str.lower, file.suffixes)) or os.access(file, os.X_OK)


def mentioned_files(names: set[str], folders: Iterable[str]) -> set[Path]:
    """Those that the names lead to.

    A file that we do not know for code may be a script all the same, or a large log. So only its
    start is searched for further names, and a bare word in it does not count.
    """
    search_paths = (x for name in _SEARCH_PATHS for x in os.getenv(name, "").split(os.pathsep))
    everywhere = {Path(folder).resolve() for folder in (".", *folders, *search_paths)}
    found: set[Path] = set()
    waiting = {Path.cwd(): names}  # by the folder of the files that have them
    while waiting:
        beside, names = waiting.popitem()
        for file in set(_matches(names, beside, everywhere)) - found:
            found.add(file)
            with suppress(OSError), file.open(encoding="utf-8", errors="replace") as text:
                more = names_in(text.read()) if is_code(file) else paths_in(text.read(_START))
                waiting.setdefault(file.parent, set()).update(more)
    return found


def _matches(names: set[str], beside: Path, everywhere: set[Path]) -> Iterator[Path]:
    """A folder that is named by its path is added to `everywhere`, as it may be a search path."""
    for name in names:
        if ("/" in name or "\\" in name) and _WORD.search(name):
            for path in filter(_is_the_users, (beside / name, Path(name))):
                if path.is_dir():
                    everywhere.add(path.resolve())
                else:
                    yield path.resolve()
    folders = list({beside, *everywhere})
    for folder in folders:  # The list grows.
        for entry in _entries(folder):
            is_named = entry.name in names
            stem = entry.name.partition(".")[0]
            if not (is_named or stem in names or stem in _LOADED_UNNAMED):
                continue
            if not _is_the_users(entry):
                continue
            if entry.is_dir():
                if is_named and entry.resolve() not in folders:
                    folders.append(entry.resolve())
            elif is_named or is_code(entry):
                yield entry.resolve()


def _entries(folder: Path) -> list[Path]:
    try:
        return list(folder.iterdir())
    except OSError:
        return []


def _is_the_users(path: Path) -> bool:
    """Whether it is a file or folder, and none of the system's or Python's own."""
    if not (os.path.isfile(path) or os.path.isdir(path)):
        return False
    real = os.path.realpath(path)
    return not _SYSTEM.match(real) and real != os.path.realpath(sys.executable)
