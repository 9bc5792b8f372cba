"""Formulas in DIMACS CNF."""

import re

from subcubic.errors import InputError
from subcubic.formats.source import LineError, Source, excerpt
from subcubic.graphs.graph import MAX_VERTICES

# The reduction makes more than ten vertices for each literal, and its graph must be readable.
MAX_LITERALS = MAX_VERTICES // 10


def read_formula(source: Source) -> tuple[int, list[list[int]]]:
    """The number of variables, and the clauses. An error names the file and the line."""
    try:
        return _parse(source)
    except InputError as error:
        raise InputError(f"{source.failure(None, error).place}: {error}") from None


def _parse(source: Source) -> tuple[int, list[list[int]]]:
    declared: tuple[int, int] | None = None
    clauses: list[list[int]] = [[]]
    size = 0
    for number, line in source.lines():
        line = line.strip()
        if line.startswith("%"):  # SATLIB's files end so.
            break
        if not line or line.startswith(("c", "#")):
            continue
        if declared is None:
            header = re.fullmatch(r"p\s+cnf\s+(\d{1,9})\s+(\d{1,9})", line)
            if not header:
                raise LineError(number, f"expected 'p cnf VARIABLES CLAUSES', not {excerpt(line)}")
            declared = int(header[1]), int(header[2])
            if declared[0] > MAX_VERTICES:
                raise LineError(number, f"more than {MAX_VERTICES:,} variables, which is the limit")
            continue
        for word in re.finditer(r"\S+", line):
            if not re.fullmatch(r"[-+]?\d{1,18}", word[0]):
                raise LineError(number, f"{excerpt(word[0])} is not a literal")
            if abs(literal := int(word[0])) > declared[0]:
                raise LineError(number, f"{literal} is beyond the {declared[0]} declared variables")
            if (size := size + 1) > MAX_LITERALS:
                raise LineError(number, f"more than {MAX_LITERALS:,} literals, which is the limit")
            if literal:
                clauses[-1].append(literal)
            else:
                clauses.append([])
    if declared is None:
        raise InputError("there is no line 'p cnf VARIABLES CLAUSES'")
    if clauses.pop():
        raise InputError("the last clause does not end with 0; is the file cut short?")
    if len(clauses) != declared[1]:
        raise InputError(f"the header declares {declared[1]} clauses, but there are {len(clauses)}")
    return declared[0], clauses
