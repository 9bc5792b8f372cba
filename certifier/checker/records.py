"""Which evidence settles which verdict. Keys that are not named here are not looked at."""

from typing import Any

from .certificate import Tick, check_certificate
from .graphs import Drawing, Graph, Question, field, forbid, need, read_graph
from .reasons import check_reason
from .yes import check_yes


def check_record(record: Any, tick: Tick = lambda: None) -> bool:
    """True if the evidence proves the verdict, False if there is none; WrongError if it fails."""
    version = field(record, "format", int, 1)
    need(version in (1, 2), "this checker reads formats 1 and 2 only")
    verdict = field(record, "verdict", str)
    need(verdict in ("yes", "no", "unknown"), "the verdict is not yes, no or unknown")
    question = _read_question(field(record, "question", dict))
    g = read_graph(field(record, "graph", dict), "G")
    if g.closed:
        need(version == 2 and question.fixed, "closed corners need format 2 and a fixed question")
        Drawing(g, "G").check_corners(g.closed, "closed of G")
    if verdict == "yes":
        _check_yes(g, question, record)
        return True
    return verdict == "no" and _check_no(g, question, record, tick)


def _read_question(asked: dict[str, Any]) -> Question:
    """If we passed over a key, we might check another question than a person reads there."""
    forbid(sorted(asked.keys() - Question._fields), "the question has the unknown key {!a}")
    flags = (field(asked, key, bool, False) for key in ("fixed", "induced"))
    question = Question(field(asked, "k", int), *flags)
    need(0 <= question.k <= 3, "k is not 0, 1, 2 or 3")
    return question


def _check_yes(g: Graph, question: Question, record: dict[str, Any]) -> None:
    of_a_no = ("reason", "certificate", "obstruction", "proof")
    forbid((key for key in of_a_no if record.get(key) is not None), 'a yes has no "{}"')
    h = read_graph(field(record, "augmentation", dict), "H")
    check_yes(g, h, question)
    # H is all that is confirmed, but it does refute a bound above its own count.
    bound = field(record, "lower_bound", int, 0)
    need(0 <= bound <= h.n - g.n, "the lower bound is negative, or above H's new vertices")


def _check_no(g: Graph, question: Question, record: dict[str, Any], tick: Tick) -> bool:
    need(record.get("augmentation") is None, "the verdict is no, but it has an augmentation")
    if question.fixed:  # Without an embedding, there would be no question.
        drawing = Drawing(g, "G")
        if max(drawing.degrees, default=0) <= 3:  # Else it is no however the components nest.
            drawing.check_nesting()
    reason = field(record, "reason", dict, {"kind": "no_assignment"})
    is_direct = check_reason(g, question, reason)
    if record.get("certificate") is None:
        return is_direct
    need(is_direct or reason["kind"] == "no_assignment", "nothing in the record shows its reason")
    check_certificate(g, question, record["certificate"], tick)
    return True
