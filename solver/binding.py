"""The C module of python-sat. It is private to that package, so it is tried before it is trusted.

A renamed function would give a traceback, but another meaning of a result could give a wrong
verdict or an endless loop. So two formulas with known answers go through every call that we make.
"""

from enum import Enum
from functools import cache
from typing import Any

from solver.out_of_memory import explain_aborts
from subcubic.errors import InputError

_TESTED_VERSION = "1.9.dev24"


class Outcome(Enum):
    """What `cadical195_solve_lim` returns for one slice of work."""

    SOLVED = 1
    OPEN = 0
    REFUTED = -1


def changed_interface(what: str) -> InputError:
    return InputError(
        f"the installed python-sat does not work as cubaug expects ({what}); upgrade cubaug, "
        f"or run: pip install python-sat=={_TESTED_VERSION}"
    )


@cache
def checked_module() -> Any:
    """`pysolvers`, or InputError."""
    try:
        import pysolvers

        explain_aborts(getattr(pysolvers, "__file__", ""))
        works = _gives_known_answers(pysolvers)
    except MemoryError:
        raise
    except Exception as error:
        raise changed_interface(f"{type(error).__name__}: {error}") from None
    if not works:
        raise changed_interface("its solver gives other results on a known formula")
    return pysolvers


def _gives_known_answers(module: Any) -> bool:
    solver = module.cadical195_new()
    module.cadical195_set(solver, "quiet", 1)
    module.cadical195_add_cl(solver, [1, 2])
    module.cadical195_add_cl(solver, [-1])
    module.cadical195_setphases(solver, [2])
    module.cadical195_cbudget(solver, 100)
    if module.cadical195_solve_lim(solver, [], 0) != Outcome.SOLVED.value:
        return False
    if module.cadical195_model(solver) != [-1, 2]:
        return False
    if module.cadical195_solve_lim(solver, [-2], 0) != Outcome.REFUTED.value:
        return False
    core = module.cadical195_core(solver, [-2])
    module.cadical195_del(solver, None)
    return bool(core == [-2])
