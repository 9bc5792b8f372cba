"""The line that runs a failure again, for Python or for a shell, and the file of its graph."""

import json
import os
import shlex
import subprocess
import sys
from dataclasses import asdict
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from crosscheck.sweeps.failures.failure import ONE_QUESTION, Failure
from crosscheck.sweeps.settings import AUTO, Settings
from subcubic.errors import InputError
from subcubic.formats import jsongraph
from subcubic.formats.output import atomic_file

_LONGEST_INLINE = 2000  # characters of a graph that also has a file
_OPPOSITES = {"fixed": "variable", "induced": "plain"}


class Expressions(NamedTuple):
    """How the user's code names its functions. No shell command can."""

    method: str | None
    predicate: str | None


def python_line(
    failure: Failure, settings: Settings, names: Expressions, file: Path | None = None
) -> str:
    options = _options(failure, settings)
    written = {name: repr(value) for name, value in options.items()}
    if names.predicate is not None:
        parts = ", ".join([*map(repr, settings.only), names.predicate])
        written["only"] = f"[{parts}]" if settings.only else parts
    arguments = [f"{name}={text}" for name, text in written.items()]
    if "random" not in options:
        graphs = repr([failure.graph])
        if file is not None and len(graphs) > _LONGEST_INLINE:
            graphs = f"cubaug.read({os.path.abspath(file)!r})"
        arguments.insert(0, graphs)
    if names.method is not None:
        arguments.append(f"method={names.method}")
    return f"crosscheck.run({', '.join(arguments)})"


def save_failure(failure: Failure, settings: Settings, names: Expressions, folder: Path) -> None:
    """Write the graph with the command that repeats the failure, and note that command in it."""
    identity: list[Any] = [
        failure.graph,
        failure.question,
        failure.message,
        failure.wrong_augmentation,
    ]
    if failure.wrong_assignment is not None:
        identity.append(failure.wrong_assignment)
    name = sha256(json.dumps(identity).encode()).hexdigest()[:12]
    file = folder / f"failure-{name}.json"
    if any(names):
        failure.command = python_line(failure, settings, names, file)
    else:
        failure.command = _shell_line(failure, settings, file)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot use {folder} as a folder: {error.strerror}") from None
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
