"""Runs a sweep: plans it, hands out the batches that are not done, and adds them up."""

import os
import sys
import warnings
from collections.abc import Iterable, Sequence
from contextlib import closing, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any

from certifier.deciding.engines import ENGINES, check_installed, is_installed
from crosscheck.generators.choices import size_range
from crosscheck.generators.classes import Only, OnlyArgument, function_name
from crosscheck.generators.families import FAMILY_NAMES
from crosscheck.sweeps.failures.failure import distinct
from crosscheck.sweeps.failures.naming import expression_for
from crosscheck.sweeps.failures.repeat import FailureLog
from crosscheck.sweeps.methods.function import Functions, Method
from crosscheck.sweeps.methods.stamp import UserCode
from crosscheck.sweeps.plan import make_plan
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.results import Results
from crosscheck.sweeps.settings import AUTO, BRUTE, Settings
from crosscheck.sweeps.storage import Folder
from crosscheck.sweeps.workers import run_batches
from subcubic.errors import InputError, whole_number
from subcubic.question import Deadline, Question

__all__ = ["Report", "run"]


def run(
    graphs: Iterable[Any] | None = None,
    *,
    exhaustive: int | None = None,
    disconnected: bool = False,
    multigraphs: bool = False,
    embeddings: bool = False,
    random: int | None = None,
    size: int | tuple[int, int] = 20,
    seed: int = 0,
    families: Sequence[str] | None = None,
    closed: bool = False,
    engines: Sequence[str] | None = None,
    k: int | Sequence[int] | None = None,
    fixed: bool | None = None,
    induced: bool | None = None,
    time_limit: float | None = None,
    command: str | None = None,
    method: Method | None = None,
    only: OnlyArgument = (),
    smallest: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    shard: tuple[int, int] = (0, 1),
    out: str | os.PathLike[str] | None = None,
    failures: str | os.PathLike[str] | None = None,
    progress: bool = False,
) -> Report:
    """Hold the methods against each other on given, exhaustive or random graphs.

    The arguments are the options of `cubaug crosscheck`. For `fixed` and `induced`, None asks
    both ways. `method` is a function to hold against them: it gets a networkx graph and the
    question, and returns a verdict, an H, an assignment or "skip". Beside it, one engine runs
    unless `engines` names more. `only` may also be a predicate on that graph. Printing the report
    shows the smallest counterexample. Shrunk failures are saved in the folder `failures`, or else
    in `out`, if given.
    """
    if sum(source is not None for source in (graphs, exhaustive, random)) != 1:
        raise InputError("give exactly one of: graphs (FILE), --exhaustive N, --random COUNT")
    residue, modulus = (whole_number("shard", part) for part in shard)
    if not 0 <= residue < modulus:
        raise InputError(f"the shard res/mod needs 0 <= res < mod, not {residue}/{modulus}")
    if method is not None and not callable(method):
        raise InputError(f"method= takes a function, not {type(method).__name__}; see engines=")
    Deadline(time_limit)  # This raises if the limit is no number.
    has_own_method = method is not None or command is not None
    chosen_engines = _default_engines(has_own_method) if engines is None else engines
    classes, predicate = Only.of(only)
    settings = Settings(
        exhaustive=None if exhaustive is None else whole_number("exhaustive", exhaustive, 1),
        disconnected=disconnected,
        multigraphs=multigraphs,
        embeddings=embeddings,
        random=None if random is None else whole_number("random", random, 1),
        size=size_range(size),
        seed=whole_number("seed", seed),
        families=tuple(dict.fromkeys(FAMILY_NAMES if families is None else families)),
        engines=tuple(sorted(set(chosen_engines))),
        k=_values_of_k(k),
        fixed=True if closed and fixed is None else fixed,
        induced=induced,
        time_limit=None if time_limit is None else float(time_limit),
        command=command,
        smallest=bool(smallest),
        method=function_name(method),
        only=classes,
        closed=bool(closed),
        predicate=function_name(predicate),
    )
    functions = None if method is None and predicate is None else Functions(method, predicate)
    jobs = whole_number("jobs", jobs, 1)

    folder = None if out is None else Folder(Path(out))
    begun = folder.plan() if folder is not None and folder.is_begun() else None
    left_to_us = [name for name, x in (("engines", engines), ("families", families)) if x is None]
    if begun is not None:
        kept = {name: tuple(begun.settings[name]) for name in left_to_us if name in begun.defaults}
        settings = replace(settings, **kept)  # type: ignore[arg-type]
    for engine in settings.named_engines():
        check_installed(engine)
    plan, descriptions = make_plan(settings, graphs, modulus, begun)
    if folder is not None:
        folder.begin(replace(plan, defaults=left_to_us))
    code = UserCode(functions, command) if folder is not None and has_own_method else None

    namespace = _callers_names()
    names = expression_for(method, namespace), expression_for(predicate, namespace)
    place = failures or out
    log = FailureLog(settings, Path(place) if place else None, *names)
    results = Results(plan, residue, folder, code, log, progress)
    to_do = (key for key in plan.keys(residue) if not results.load_saved(key))
    waiting = ((key, plan.work(key, descriptions)) for key in to_do)
    geng = plan.digest if plan.slices else None
    reports = run_batches(settings, functions, waiting, jobs, scheduler, geng)
    with results.bar, closing(reports), closing(code) if code else nullcontext():
        for key, report in reports:
            results.add_new(key, report)
    total = replace(results.total, failures=distinct(results.total.failures))
    if complaint := total.untested():
        warnings.warn(complaint, stacklevel=2)
    return total


def _values_of_k(k: int | Sequence[int] | None) -> tuple[int, ...]:
    if k is None:
        return 0, 1, 2, 3
    given = k if isinstance(k, Iterable) else [k]
    return tuple(sorted({Question(value).k for value in given}))


def _default_engines(has_own_method: bool) -> list[str]:
    """Beside a user's method one engine is enough, as evidence settles a disagreement."""
    return [AUTO] if has_own_method else [*filter(is_installed, ENGINES), BRUTE]


def _callers_names() -> dict[str, Any]:
    """The variables of the code that has called `run`."""
    frame = sys._getframe(2)
    return frame.f_globals | dict(frame.f_locals)
