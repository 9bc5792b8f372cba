"""Runs a sweep: lists the cases, hands out the batches that are not done, and adds them up."""

import json
import os
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import asdict
from hashlib import sha256
from pathlib import Path
from typing import Any

from tqdm import tqdm

from crosscheck.generators.choices import FAMILY_NAMES, size_range
from crosscheck.generators.exhaustive import all_graphs
from crosscheck.sweeps.batch import Ticket
from crosscheck.sweeps.failures import save_failure
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.settings import METHODS, Settings
from crosscheck.sweeps.storage import Folder, Plan
from crosscheck.sweeps.workers import run_batches
from subcubic.errors import InputError, whole_number
from subcubic.formats import jsongraph
from subcubic.graph import Graph
from subcubic.prepare import with_embedding
from subcubic.question import Deadline, Question

__all__ = ["Report", "as_case", "run"]

_FAILURES_SAVED = 10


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
    engines: Sequence[str] | None = None,
    k: int | Sequence[int] | None = None,
    fixed: bool | None = None,
    induced: bool | None = None,
    time_limit: float | None = None,
    command: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    shard: tuple[int, int] = (0, 1),
    out: str | os.PathLike[str] | None = None,
    failures: str | os.PathLike[str] | None = None,
    progress: bool = False,
) -> Report:
    """Hold the methods against each other on given, exhaustive or random graphs.

    The arguments are the options of `cubaug crosscheck`. For `fixed` and `induced`, None asks
    both ways. Shrunk failures are saved in the folder `failures`, or else in `out`, if given.
    """
    if sum(source is not None for source in (graphs, exhaustive, random)) != 1:
        raise InputError("give exactly one of: graphs (FILE), --exhaustive N, --random COUNT")
    residue, modulus = (whole_number("shard", part) for part in shard)
    if not 0 <= residue < modulus:
        raise InputError(f"the shard res/mod needs 0 <= res < mod, not {residue}/{modulus}")
    Deadline(time_limit)  # This raises if the limit is no number.
    ks = range(4) if k is None else k if isinstance(k, Iterable) else [k]
    settings = Settings(
        exhaustive=None if exhaustive is None else whole_number("exhaustive", exhaustive, 1),
        disconnected=disconnected,
        multigraphs=multigraphs,
        embeddings=embeddings,
        random=None if random is None else whole_number("random", random, 1),
        size=size_range(size),
        seed=whole_number("seed", seed),
        families=tuple(dict.fromkeys(FAMILY_NAMES if families is None else families)),
        engines=tuple(sorted(set(METHODS if engines is None else engines))),
        k=tuple(sorted({Question(x).k for x in ks})),
        fixed=fixed,
        induced=induced,
        time_limit=None if time_limit is None else float(time_limit),
        command=command,
    )
    jobs = whole_number("jobs", jobs, 1)
    tickets = _tickets(settings, graphs)
    plan = _plan(settings, tickets, modulus)
    folder = None if out is None else Folder(Path(out))
    if folder is not None:
        folder.begin(plan)
    done, waiting = {}, {}
    for key, cases in plan.batches(residue):
        if folder is not None and (report := folder.load(plan, key)) is not None:
            done[key] = report
        else:
            waiting[key] = tickets[cases]
    bar = tqdm(
        total=len(tickets[residue::modulus]),
        initial=sum(report.graphs for report in done.values()),
        unit=" graphs",
        disable=not progress,
        smoothing=0.05,
        mininterval=0.1 if os.isatty(2) else 10,
    )
    place = failures or out
    saved: set[str] = set()
    with bar, closing(run_batches(settings, waiting, jobs, scheduler)) as results:
        for key, report in results:
            for failure in report.failures:
                if place and len(saved) < _FAILURES_SAVED:
                    save_failure(failure, settings, Path(place))
                    saved.add(failure.command)
            if folder is not None:
                folder.save(plan, key, report)
            done[key] = report
            bar.update(report.graphs)
    total = Report()
    for key in sorted(done):
        total.add(done[key])
    return total


def _tickets(settings: Settings, graphs: Iterable[Any] | None) -> Sequence[Ticket]:
    if settings.random is not None:
        return range(settings.random)
    if settings.exhaustive is not None:
        return all_graphs(settings.exhaustive, settings.disconnected, settings.multigraphs)
    from subcubic.nxgraphs import from_networkx

    given = (g if isinstance(g, Graph) else from_networkx(g) for g in graphs or ())
    return [jsongraph.write(as_case(graph, bool(settings.fixed))) for graph in given]


def as_case(graph: Graph, needs_embedding: bool) -> Graph:
    """The graph with a whole embedding or with none."""
    try:
        drawn = with_embedding(graph)
    except InputError:
        if needs_embedding:
            raise
        return Graph(graph.n, graph.ends)
    if max(graph.degrees(), default=0) > 3:
        return Graph(graph.n, graph.ends)
    return Graph(graph.n, graph.ends, rotation=drawn.rotation, shared_faces=drawn.shared_faces)


def _plan(settings: Settings, tickets: Sequence[Ticket], shards: int) -> Plan:
    """Batches take some seconds each: little is lost with one, and little spent on sending it."""
    digest = sha256()
    if settings.random is None:
        for ticket in tickets:
            digest.update(b"%r" % ticket)
        batch_size = 10 if settings.embeddings else 200 if settings.exhaustive else 50
    else:
        batch_size = max(1, min(25, 1000 // settings.size[1]))
    stored = json.loads(json.dumps(asdict(settings)))
    return Plan(stored, len(tickets), digest.hexdigest(), shards, batch_size)
