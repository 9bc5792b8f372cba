"""A failure of a sweep, and the file that lets anyone repeat it."""

import json
import os
import shlex
from dataclasses import asdict, dataclass
from hashlib import sha256
from pathlib import Path
from typing import Any

from crosscheck.sweeps.settings import Settings
from subcubic.errors import InputError
from subcubic.formats import jsongraph
from subcubic.formats.output import atomic_file

# These kinds concern a single question; the others are laws between several answers.
ONE_QUESTION = ("verdicts", "witness", "crash", "smallest")


@dataclass(slots=True)
class Failure:
    """A disagreement or a broken law, on a graph (in JSON) that was shrunk if `minimal`."""

    kind: str
    message: str
    question: dict[str, Any]
    graph: dict[str, Any]
    origin: str
    minimal: bool
    command: str = ""


def save_failure(failure: Failure, settings: Settings, folder: Path) -> None:
    """Write the graph with the command that repeats the failure, and note that command in it."""
    name = sha256(json.dumps([failure.graph, failure.question]).encode()).hexdigest()[:12]
    file = folder / f"failure-{name}.json"
    words = ["cubaug", "crosscheck", os.path.abspath(file)]
    if failure.kind in ONE_QUESTION:
        question = failure.question
        words += ["-k", str(question["k"]), "--fixed" if question["fixed"] else "--variable"]
        words.append("--induced" if question["induced"] else "--plain")
    else:
        words += ["-k", ",".join(map(str, settings.k))] + ["--embeddings"] * settings.embeddings
        words += {None: [], True: ["--fixed"], False: ["--variable"]}[settings.fixed]
        words += {None: [], True: ["--induced"], False: ["--plain"]}[settings.induced]
    words += ["--engines", ",".join(settings.engines)] + ["--smallest"] * settings.smallest
    if settings.command is not None:
        words += ["--command", settings.command]
        words += ["--only", ",".join(settings.only)] * bool(settings.only)
    if not failure.minimal and settings.random is not None:  # Only its seed knows what is planted.
        number = int(failure.origin.split()[2])
        words[2:3] = ["--random", str(number + 1), "--shard", f"{number}/{number + 1}"]
        words += ["--size", "{}:{}".format(*settings.size), "--seed", str(settings.seed)]
        words += ["--families", ",".join(settings.families)]
    failure.command = shlex.join(words)
    if settings.method is not None:  # No command can name the function.
        asked = ", ".join(f"{key}={value}" for key, value in failure.question.items())
        graphs = f"cubaug.read({os.path.abspath(file)!r})"
        failure.command = f"crosscheck.run({graphs}, {asked}, method={settings.method})"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot use {folder} as a folder: {error.strerror}") from None
    about = {key: value for key, value in asdict(failure).items() if key != "graph"}
    with atomic_file(file) as out:
        stored = {"format": jsongraph.FORMAT, **failure.graph, "failure": about}
        out.write(json.dumps(stored).encode() + b"\n")
