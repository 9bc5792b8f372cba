"""Reproducible sets of answer records, each confirmed by two independent methods."""

import random
from collections.abc import Sequence
from typing import Any

from crosscheck.checking.brute import BRUTE_FORCE_UP_TO, brute_force
from crosscheck.checking.verify import verify_record
from crosscheck.evidence.attach import add_certificate, add_proof
from crosscheck.generators.choices import FAMILY_NAMES, check_names, size_range
from crosscheck.generators.families import random_case
from crosscheck.generators.variants import without_embedding
from crosscheck.pipeline import checked_answer, holds, our_bug
from subcubic.answer import Record
from subcubic.errors import InputError, whole_number
from subcubic.formats.records import record_to_object
from subcubic.question import Deadline, Question

_PATIENCE = 400


def oracle_records(
    count: int,
    size: int | tuple[int, int],
    question: Question,
    families: Sequence[str] | None,
    yes_share: float | None,
    seed: int,
) -> list[dict[str, Any]]:
    """Exactly `count` records for different graphs, with the share of yes rounded to fit."""
    families = FAMILY_NAMES if families is None else families
    check_names("family", families, FAMILY_NAMES)
    sizes = size_range(size)
    if yes_share is None:
        yes_share = 1 if question.k == 0 else 0.5
    if not 0 <= yes_share <= 1:
        raise InputError(f"the share of yes must be from 0 to 1, not {yes_share}")
    count, seed = whole_number("count", count, 0), whole_number("seed", seed)
    yes = round(count * float(yes_share))
    wanted = {"yes": yes, "no": count - yes}
    records: list[dict[str, Any]] = []
    seen = set()
    attempt = last_success = 0
    while len(records) < count:
        if attempt - last_success > _PATIENCE * len(families):
            lacking = " or ".join(verdict for verdict, number in wanted.items() if number)
            raise InputError(
                f"after {len(records)} records, these families give no further {lacking} for "
                f"{question} at this size; change the share of yes, the size or the families"
            )
        family = families[attempt % len(families)]
        case = random_case(family, sizes, random.Random(f"oracle {seed} {attempt}"))
        attempt += 1
        # The family's embedding is the engine's start, so no planarity library has a say.
        record = checked_answer(case.graph, question, "sat", Deadline())
        shape = case.graph.n, tuple(sorted(map(tuple, map(sorted, case.graph.edges))))
        if not wanted[record.verdict] or shape in seen:
            continue
        second = _second_opinion(record)
        if not record:
            add_proof(record, Deadline())
            add_certificate(record, Deadline())
        if not question.fixed:
            record.graph = without_embedding(record.graph)
        verify_record(record)
        about = {"family": family, "seed": seed, "confirmed_by": ["sat", second]}
        records.append(record_to_object(record) | {"oracle": about})
        seen.add(shape)
        wanted[record.verdict] -= 1
        last_success = attempt
    random.Random(seed).shuffle(records)  # Or else the rarer verdict would come last.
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
