"""The line that runs a failure again, for Python or for a shell, and the file of its graph."""

import json
import os
import shlex
import subprocess
import sys
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from crosscheck.sweeps.failures.failure import ONE_QUESTION, Failure, simplicity
from crosscheck.sweeps.settings import AUTO, Settings
from subcubic.errors import InputError
from subcubic.formats import jsongraph
from subcubic.formats.output import atomic_file

_FAILURES_SAVED = 10
_LONGEST_INLINE = 2000  # characters of a graph that also has a file
_OPPOSITES = {"fixed": "variable", "induced": "plain"}


@dataclass
class FailureLog:
    """Gives failures their commands. In a `folder`, it saves the first ten and the smallest.

    `method` and `predicate` are how the user's code names its functions. No shell command can.
    """

    settings: Settings
    folder: Path | None
    method: str | None
    predicate: str | None
    _saved: set[Path] = field(default_factory=set)
    _smallest: dict[str, Failure] = field(default_factory=dict)

    def note(self, failure: Failure) -> None:
        smallest = min(self._smallest.get(failure.kind, failure), failure, key=simplicity)
        self._smallest[failure.kind] = smallest
        file = None
        if self.folder is not None and (smallest is failure or len(self._saved) < _FAILURES_SAVED):
            file = self.folder / _file_name(failure)
        if self.folder is None or self.method or self.predicate:
            failure.command = self._python_line(failure, file)
        elif file is not None:
            failure.command = _shell_line(failure, self.settings, file)
        if file is not None:
            _save(failure, file)
            self._saved.add(file)

    def _python_line(self, failure: Failure, file: Path | None) -> str:
        options = _options(failure, self.settings)
        written = {name: repr(value) for name, value in options.items()}
        if self.predicate is not None:
            parts = ", ".join([*map(repr, self.settings.only), self.predicate])
            written["only"] = f"[{parts}]" if self.settings.only else parts
        if self.method is not None:
            written["method"] = self.method
        arguments = [f"{name}={text}" for name, text in written.items()]
        if "random" not in options:
            graphs = repr([failure.graph])
            if file is not None and len(graphs) > _LONGEST_INLINE:
                graphs = f"cubaug.read({os.path.abspath(file)!r})"
            arguments.insert(0, graphs)
        return f"crosscheck.run({', '.join(arguments)})"


def _file_name(failure: Failure) -> str:
    """The same for the same failure, from whatever case it was shrunk."""
    reply = failure.wrong_assignment or failure.wrong_augmentation
    identity = json.dumps([failure.graph, failure.question, failure.message, reply])
    return f"failure-{sha256(identity.encode()).hexdigest()[:12]}.json"


def _save(failure: Failure, file: Path) -> None:
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot use {file.parent} as a folder: {error.strerror}") from None
    about = {key: value for key, value in asdict(failure).items() if key != "graph"}
    graph = jsongraph.unchecked_graph(json.loads(json.dumps(failure.graph)))  # lists for tuples
    with atomic_file(file) as out:
        stored = {"format": jsongraph.format_of(graph), **failure.graph, "failure": about}
        out.write(json.dumps(stored).encode() + b"\n")


def _options(failure: Failure, settings: Settings) -> dict[str, Any]:
    """The keywords of `run`, less those that have their default."""
    options: dict[str, Any] = {}
    if not failure.minimal and failure.case is not None:  # Only its seed knows what is planted.
        count = failure.case + 1
        options |= {"random": count, "shard": (failure.case, count), "size": settings.size}
        options |= {"seed": settings.seed, "families": list(settings.families)}
        options["closed"] = settings.closed or None
    if failure.kind in ONE_QUESTION and not options:
        options |= failure.question
    else:  # The questions also decide which graph a seed gives.
        options |= {"k": list(settings.k), "fixed": settings.fixed, "induced": settings.induced}
        options["embeddings"] = settings.embeddings or None
    by_default = settings.engines == (AUTO,) and settings.own_methods()
    options |= {
        "engines": None if by_default else list(settings.engines),
        "smallest": settings.smallest or None,
        "time_limit": settings.time_limit,
        "command": settings.command,
        "only": ",".join(settings.only) or None,
    }
    return {name: value for name, value in options.items() if value is not None}


def _shell_line(failure: Failure, settings: Settings, file: Path) -> str:
    options = _options(failure, settings)
    words = ["cubaug", "crosscheck"]
    if "random" not in options:
        words.append(os.path.abspath(file))
    for name, value in options.items():
        flag = "-k" if name == "k" else "--" + name.replace("_", "-")
        if isinstance(value, bool):
            words.append(flag if value else f"--{_OPPOSITES[name]}")
        elif isinstance(value, list | tuple):
            separator = {"shard": "/", "size": ":"}.get(name, ",")
            words += [flag, separator.join(map(str, value))]
        else:
            words += [flag, str(value)]
    return subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)
