"""What a process of a cluster needs for a sweep. `lack` runs there, before any work is sent."""

import shutil
import sys
from typing import NamedTuple

from certifier.deciding.engines import ENGINES, is_installed
from crosscheck.generators.exhaustive import geng_digest
from crosscheck.sweeps.methods.command_line import split_command
from crosscheck.sweeps.methods.function import Functions
from crosscheck.sweeps.methods.parcel import Parcel, pack, unpack
from crosscheck.sweeps.settings import Settings
from solver.binding import checked_module
from subcubic.errors import InputError
from subcubic.version import __version__


class Needs(NamedTuple):
    version: str
    python: str | None  # The code of a function fits one Python only.
    parcel: Parcel | None
    engines: list[str]
    program: str | None
    geng: str | None


def needs_of(settings: Settings, functions: Functions | None, geng: str | None) -> Needs:
    parcel, python = (None, None) if functions is None else (pack(functions), _python())
    program = None if settings.command is None else split_command(settings.command)[0]
    return Needs(__version__, python, parcel, settings.named_engines(), program, geng)


def lack(needs: Needs, is_worker: bool) -> str | None:
    """The first thing that is missing here. The scheduler runs no task."""
    if needs.version != __version__:
        return f"cubaug is version {__version__}, not {needs.version}"
    if needs.python not in (None, _python()):
        return f"Python is version {_python()}, but the function is compiled for {needs.python}"
    try:
        if needs.parcel is not None:
            unpack(needs.parcel)
        return _lack_for_work(needs) if is_worker else None
    except InputError as error:
        return str(error)


def _lack_for_work(needs: Needs) -> str | None:
    checked_module()
    for name in needs.engines:
        if not is_installed(name):
            return f"{ENGINES[name].package} is not installed, which the engine {name} needs"
    if needs.program is not None and shutil.which(needs.program) is None:
        return f"there is no program {needs.program!r}"
    if needs.geng is not None and geng_digest() != needs.geng:
        return "there is no geng on PATH that cuts the same slices; install the same nauty"
    return None


def _python() -> str:
    return f"{sys.version_info.major}.{sys.version_info.minor}"
