"""Answer records in JSON (docs/formats.md)."""

from collections.abc import Iterator
from dataclasses import asdict

from subcubic.answer import Obstruction, Proof, Reason, Record
from subcubic.embedding.corners import check_posed
from subcubic.errors import InputError
from subcubic.formats.jsongraph import (
    FORMAT,
    check_format,
    check_version,
    format_of,
    graph_from_object,
    graph_to_object,
    unchecked_graph,
)
from subcubic.formats.jsontext import Object, field, numbers, read_objects, rows, shown
from subcubic.formats.source import Source
from subcubic.question import Question

MAX_RECORD_BYTES = 1 << 30


def read_records(source: Source) -> Iterator[tuple[str, Record | InputError]]:
    """Each record with its place in the file, or the error in its stead."""
    source.max_bytes = MAX_RECORD_BYTES
    try:
        for line, value, _ in read_objects(source):
            try:
                if isinstance(value, InputError):
                    raise value
                yield source.place(line), record_from_object(value)
            except InputError as error:
                yield source.failure(line, error).place, error
    except InputError as error:
        yield source.place(source.line or None), error


def record_to_object(record: Record) -> Object:
    question = record.question
    value: Object = {
        "format": format_of(record.graph),
        "question": {"k": question.k, "fixed": question.fixed, "induced": question.induced},
        "verdict": record.verdict,
        "engine": record.engine,
        "graph": graph_to_object(record.graph),
    }
    if record.augmentation is not None:
        value["augmentation"] = graph_to_object(record.augmentation)
    if record.lower_bound is not None:
        value["lower_bound"] = record.lower_bound
    if record.reason is not None:
        value["reason"] = {key: part for key, part in asdict(record.reason).items() if part}
    if record.obstruction is not None:
        value["obstruction"] = asdict(record.obstruction)
    if (proof := record.proof) is not None:
        value["proof"] = {"model": proof.model, "rotation": proof.rotation, "drat": proof.drat}
    if record.certificate is not None:
        value["certificate"] = record.certificate
    return value


def record_from_object(value: Object) -> Record:
    """A record whose graph is sound. Its evidence is only well-typed: checking it comes later."""
    if "verdict" not in value:
        raise InputError('this is no answer record: it has no "verdict" (see `solve --json`)')
    version = field(value, "format", int, 1)
    check_version(value, FORMAT)
    verdict = field(value, "verdict", str)
    if verdict not in ("yes", "no", "unknown"):
        raise InputError(f'"verdict" must be "yes", "no" or "unknown", not {shown(verdict)}')
    asked = field(value, "question", dict)
    if unknown := [key for key in asked if key not in ("k", "fixed", "induced")]:
        raise InputError(f'a question has "k", "fixed" and "induced", but no {shown(unknown[0])}')
    question = Question(
        field(asked, "k", int),
        field(asked, "fixed", bool, False),
        field(asked, "induced", bool, False),
    )
    graph = graph_from_object(field(value, "graph", dict))
    check_format(graph, version)
    check_posed(graph, question)
    record = Record(graph, question, verdict, field(value, "engine", str, ""))
    if (part := field(value, "augmentation", dict, None)) is not None:
        record.augmentation = unchecked_graph(part)
    if (part := field(value, "reason", dict, None)) is not None:
        kind, message = field(part, "kind", str), field(part, "message", str, "")
        record.reason = Reason(kind, message, *_vertices_and_edges(part))
    if (part := field(value, "obstruction", dict, None)) is not None:
        explanation = field(part, "explanation", str, "")
        record.obstruction = Obstruction(*_vertices_and_edges(part), explanation)
    if (part := field(value, "proof", dict, None)) is not None:
        rotation = field(part, "rotation", list)
        numbers("rotation", rows("rotation", rotation))
        record.proof = Proof(field(part, "model", int), rotation, field(part, "drat", str))
    record.lower_bound = field(value, "lower_bound", int, None)
    record.certificate = value.get("certificate")
    return record


def _vertices_and_edges(part: Object) -> tuple[list[int], list[int]]:
    vertices, edges = (numbers(key, field(part, key, list, [])) for key in ("vertices", "edges"))
    return vertices, edges
