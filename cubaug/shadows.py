"""Says so if a user's file hides one of our packages, whose names are common words."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.machinery import PathFinder

_PACKAGES = ("certifier", "crosscheck", "exact", "solver", "subcubic")


def _hiding(name: str) -> ModuleNotFoundError | None:
    """An error that names the file in the way, if this name leads to another than our package."""
    loaded = getattr(sys.modules.get(name), "__file__", None)
    found = loaded or getattr(PathFinder.find_spec(name), "origin", None)
    ours = os.path.join(os.path.dirname(os.path.dirname(__file__)), name, "__init__.py")
    if found is None or os.path.realpath(found) == os.path.realpath(ours):
        return None
    return ModuleNotFoundError(
        f"{found} hides cubaug's own package {name!r}; rename it, or move it out of that folder",
        name=name,
    )


@contextmanager
def explaining_shadows() -> Iterator[None]:
    """If an import fails as a package is hidden, say so.

    Nothing is checked beforehand, so a program that never needs the hidden package still works.
    """
    try:
        yield
    except ImportError as error:
        name = (error.name or "").partition(".")[0]
        if name in _PACKAGES and (clearer := _hiding(name)):
            raise clearer from None
        raise
