"""Is this graph a subgraph of a k-connected cubic planar graph, and of which one?

The names in `__all__`, the module `cubaug.paper` and `crosscheck.run` are the public interface.
"""

# The names are loaded on demand, so that the command can take Ctrl-C while it starts.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from cubaug.answers import Answer, Coloring, Reduction
    from cubaug.api import assignments, augment, color, encode, oracles, reduce, verify
    from cubaug.files import read, read_answers, to_networkx, write
    from subcubic.errors import (
        CheckError,
        CubaugError,
        InputError,
        InternalError,
        UnknownVerdictError,
    )
    from subcubic.graphs.graph import Graph
    from subcubic.version import __version__

__all__ = [
    "Answer",
    "CheckError",
    "Coloring",
    "CubaugError",
    "Graph",
    "InputError",
    "InternalError",
    "Reduction",
    "UnknownVerdictError",
    "__version__",
    "assignments",
    "augment",
    "color",
    "encode",
    "oracles",
    "read",
    "read_answers",
    "reduce",
    "to_networkx",
    "verify",
    "write",
]

_HOMES = ("cubaug.answers", "cubaug.api", "cubaug.files", "subcubic.errors", "subcubic.version")

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        from cubaug.shadows import explaining_shadows

        with explaining_shadows():
            homes = [vars(import_module(home)) for home in _HOMES]
        globals()[name] = next(home[name] for home in homes if name in home)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
