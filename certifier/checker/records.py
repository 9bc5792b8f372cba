"""Which evidence settles which verdict. Keys that are not named here are not looked at."""

from typing import Any

from .certificate import Tick, check_certificate
from .graphs import Question, field, need, read_graph
from .reasons import check_reason
from .yes import check_yes


def check_record(record: Any, tick: Tick = lambda: None) -> bool:
    """True if the evidence proves the verdict, False if there is none; WrongError if it fails."""
    need(field(record, "format", int, 1) == 1, "this checker reads format 1 only")
    verdict, asked = field(record, "verdict", str), field(record, "question", dict)
    need(verdict in ("yes", "no", "unknown"), "the verdict is not yes, no or unknown")
    flags = (field(asked, key, bool, False) for key in ("fixed", "induced"))
    question = Question(field(asked, "k", int), *flags)
    need(0 <= question.k <= 3, "k is not 0, 1, 2 or 3")
    g = read_graph(field(record, "graph", dict), "G")
    if verdict == "unknown":
        return False
    if verdict == "yes":
        h = read_graph(field(record, "augmentation", dict), "H")
        check_yes(g, h, question)
        # H is all that is confirmed, but it does refute a bound above its own count.
        bound = field(record, "lower_bound", int, 0)
        need(0 <= bound <= h.n - g.n, "the lower bound is negative, or above H's new vertices")
        return True
    need(record.get("augmentation") is None, "the verdict is no, but it has an augmentation")
    direct = record.get("reason") is not None and check_reason(g, question, record["reason"])
    if record.get("certificate") is None:
        return direct
    check_certificate(g, question, record["certificate"], tick)
    return True
