"""Reproducible sets of answer records, each confirmed by two independent methods."""

import random
from collections.abc import Sequence
from typing import Any

from certifier.deciding.pipeline import checked_answer, holds, our_bug
from certifier.evidence.attach import add_proof, checked_certificate
from crosscheck.brute.verdicts import BRUTE_FORCE_UP_TO, brute_force
from crosscheck.generators.choices import check_names, size_range
from crosscheck.generators.classes import Only, OnlyArgument, function_name
from crosscheck.generators.families import FAMILY_NAMES
from crosscheck.oracles.pool import draw_pool
from crosscheck.oracles.selection import choose_cover
from crosscheck.oracles.sizes import fitted
from subcubic.answer import Record
from subcubic.embedding.variants import without_embedding
from subcubic.errors import InputError, whole_number
from subcubic.formats.records import record_to_object
from subcubic.question import Deadline, Question
from subcubic.version import __version__


def oracle_records(
    count: int,
    size: int | tuple[int, int] | None,
    question: Question,
    families: Sequence[str] | None,
    yes_share: float | None,
    seed: int,
    only: OnlyArgument = (),
) -> list[dict[str, Any]]:
    """Exactly `count` records for different graphs, with the share of yes rounded to fit."""
    families = FAMILY_NAMES if families is None else families
    check_names("family", families, FAMILY_NAMES)
    sizes = None if size is None else size_range(size)
    admitted = Only.of(only)
    classes = admitted.names
    if yes_share is None:
        connected = "connected" in classes or "2-connected" in classes
        always_yes = question.k == 0 or (question.k == 1 and connected)
        yes_share = 1 if always_yes else 0.5
    if not 0 <= yes_share <= 1:
        raise InputError(f"the share of yes must be from 0 to 1, not {yes_share}")
    count, seed = whole_number("count", count, 0), whole_number("seed", seed)
    yes = round(count * float(yes_share))
    wanted = {True: yes, False: count - yes}
    # With the record's question, these are the arguments of `cubaug.oracles` for the same set.
    options: dict[str, Any]
    options = {"count": count, "size": sizes, "families": list(families), "seed": seed}
    options |= {"yes_share": float(yes_share), "only": classes}
    if admitted.predicate is not None:  # This is no class, so it cannot make another set unnoticed.
        options["only"] = [*classes, f"the predicate {function_name(admitted.predicate)}"]
    rng = random.Random(seed)
    records = []
    pool = draw_pool(question, families, sizes, wanted, seed, admitted)
    for case, tests in choose_cover(pool, wanted):
        graph = case.graph if sizes is None else case.padded or fitted(case.graph, sizes, rng)
        # The family's embedding is the engine's start, so the planarity test has no say.
        record = checked_answer(graph, question, "sat", Deadline())
        if bool(record) != case.verdict:
            raise our_bug(f"two runs disagree for {question}", graph)
        methods = ["sat", _second_opinion(record)]
        if not record:
            add_proof(record, Deadline())
            record.certificate = checked_certificate(record, Deadline())
        if not question.fixed:
            record.graph = without_embedding(graph)
        about = {"family": case.family, "seed": seed, "confirmed_by": methods, "tests": tests}
        about |= {"cubaug": __version__, "options": options}
        records.append(record_to_object(record) | {"oracle": about})
    return records


def _second_opinion(record: Record) -> str:
    """A method that agrees and does not use the SAT model."""
    graph, question, never = record.graph, record.question, Deadline()
    if question.k == 3 and not record:
        name, verdict = "curves", holds(graph, question, "curves", never)
    elif graph.n <= BRUTE_FORCE_UP_TO:
        name, verdict = "brute", brute_force(graph, question, never)
    elif question.k <= 2:
        name, verdict = "exact", holds(graph, question, "exact", never)
    else:
        name, verdict = "checker", True
    if verdict != bool(record):
        raise our_bug(f"sat and {name} disagree for {question}", graph)
    return name
