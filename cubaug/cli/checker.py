"""The command `checker`."""

import argparse
import shlex
from pathlib import Path

import certifier.checker
from cubaug.cli.console import Console
from subcubic.errors import InputError
from subcubic.formats.output import atomic_file
from subcubic.graphs.graph import printable

SUMMARY = "copy out the checker, which needs nothing but Python"
EXAMPLES = """cubaug checker checker
python3 -S checker answers.jsonl"""


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", help="a new or empty folder")


def run(args: argparse.Namespace, console: Console) -> None:
    home = Path(certifier.checker.__file__).parent
    files = {file.name: file.read_bytes() for file in sorted(home.glob("*.py"))}
    target, name = Path(args.folder), printable(args.folder)
    try:
        target.mkdir(parents=True, exist_ok=True)
        # The folder comes first on the checker's path, so a stray file could change what it does.
        for found in target.iterdir():
            same = found.name in files and found.read_bytes() == files[found.name]
            if not same and found.name != "__pycache__":
                raise InputError(f"{name} holds {printable(found.name)} already; use a new folder")
    except OSError as error:
        raise InputError(f"cannot use {name} as a folder: {error.strerror}") from None
    for file, text in files.items():
        with atomic_file(target / file) as out:
            out.write(text)
    console.tell(f"The checker is in {name}. Run it with: python3 -S {shlex.quote(name)} FILE")
