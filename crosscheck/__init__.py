"""Sweeps that hold all methods against each other, with their graphs and a brute force.

`run` and `Report` are the public names (docs/crosscheck.md).
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from crosscheck.sweeps.report import Report
    from crosscheck.sweeps.run import run

__all__ = ["Report", "run"]


def __getattr__(name: str) -> Any:
    # On demand, because `oracles` and `reduce` need only the generators.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from cubaug.shadows import explaining_shadows

    with explaining_shadows():
        return getattr(import_module("crosscheck.sweeps.run"), name)
