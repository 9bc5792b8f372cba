"""The questions, from Python. The commands call these same functions."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from operator import index
from typing import TYPE_CHECKING, Any

from certifier.deciding.pipeline import our_bug
from certifier.deciding.witness import check_coloring
from cubaug.answers import Answer, Coloring, Reduction
from cubaug.files import copy_if_networkx
from cubaug.posing import posed
from cubaug.shadows import explaining_shadows
from cubaug.solving import full_answer
from subcubic.answer import Record
from subcubic.errors import CheckError, InputError, UnknownVerdictError
from subcubic.formats.jsontext import dumps, loads
from subcubic.formats.records import record_from_object
from subcubic.formats.source import open_source
from subcubic.graphs.graph import Graph, check_size
from subcubic.libraries.given import as_graph
from subcubic.question import Deadline, Question

if TYPE_CHECKING:
    from cubaug.listing import Assignments


def _pose(
    graph: Any,
    k: int,
    embedding: Any,
    fixed: bool,
    induced: bool,
    closed: Iterable[Any] | None = None,
    assignment: Mapping[Any, Any] | None = None,
) -> tuple[Graph, Question]:
    question = Question(k, bool(fixed) or embedding is not None, bool(induced))
    return posed(as_graph(graph, embedding), question, closed, assignment)


@explaining_shadows()
def augment(
    graph: Any,
    k: int = 2,
    *,
    embedding: Any = None,
    fixed: bool = False,
    induced: bool = False,
    closed: Iterable[Any] | None = None,
    assignment: Mapping[Any, Any] | None = None,
    engine: str = "auto",
    time_limit: float | None = None,
    explain: bool = False,
    proof: bool = False,
    certify: bool = False,
    smallest: bool = False,
) -> Answer:
    """Is the graph a subgraph of a k-connected cubic planar graph H? A yes has been checked.

    `graph` is from networkx, Sage, igraph or `read`; it is never changed. `embedding`, a
    PlanarEmbedding or a dict of positions or clockwise neighbours, asks that H extend it; `fixed`
    asks that of the embedding that a graph from `read` carries. `induced` bars new edges between
    the graph's vertices. To a no, `certify` adds a checked certificate, `proof` a checked DRAT
    proof, and `explain` a minimal obstruction; if `time_limit` runs out while they are sought, the
    no stands without them. `smallest` asks for the H with the fewest new vertices, or the best that
    is found in time; the answer's `lower_bound` says how far off that can be.

    No new edge starts into the `closed` corners or faces. `assignment` gives some vertices their
    faces, and a no then says why (docs/assignments.md). Both make the question fixed.

    >>> import networkx as nx
    >>> answer = augment(nx.cycle_graph(5), k=3)
    >>> answer.verdict, nx.node_connectivity(answer.to_networkx())
    ('yes', 3)
    >>> augment(nx.complete_bipartite_graph(2, 3)).verdict
    'no'
    """
    given, question = _pose(graph, k, embedding, fixed, induced, closed, assignment)
    certify = bool(certify) or assignment is not None
    record = full_answer(
        given,
        question,
        engine,
        Deadline(time_limit),
        certify=certify,
        proof=proof,
        smallest=smallest,
        explain=explain,
    )
    return Answer._of(record, copy_if_networkx(graph))


@explaining_shadows()
def assignments(
    graph: Any,
    k: int = 2,
    *,
    embedding: Any = None,
    induced: bool = False,
    closed: Iterable[Any] = (),
    at: Iterable[Any] | None = None,
    engine: str = "auto",
    time_limit: float | None = None,
) -> "Assignments":
    """The ways to give each vertex of degree 2 a face, such that some H starts its edge there.

    It takes the graph's embedding, or the only one that it has. With `at`, it looks at these
    vertices alone. Iterate over the result, or call its `count` or `forced`.

    >>> import networkx as nx
    >>> list(assignments(nx.cycle_graph(3), k=3))
    [{0: 'A', 1: 'A', 2: 'A'}, {0: 'B', 1: 'B', 2: 'B'}]
    """
    from cubaug.listing import Assignments

    Deadline(time_limit)  # This raises if the limit is no number.
    given, question = as_graph(graph, embedding), Question(k, True, bool(induced))
    return Assignments(given, question, closed or (), at, engine, partial(Deadline, time_limit))


@explaining_shadows()
def verify(
    answer: Any,
    *,
    of: Any = None,
    k: int | None = None,
    embedding: Any = None,
    fixed: bool = False,
    induced: bool = False,
    closed: Iterable[Any] | None = None,
    time_limit: float | None = None,
) -> bool:
    """Check an answer, or an answer record as a dict or as JSON text, by its evidence alone.

    True if the evidence proves the verdict. False if there is none, as for an unknown or for a
    no without `certify`, `proof` or `explain`, and if `time_limit` seconds do not suffice.
    Raises CheckError if the evidence is wrong.

    With `of`, the first argument is a graph H of your own, which is held against the graph `of`
    and the question. Their vertices match by name.

    >>> import networkx as nx
    >>> k23 = nx.complete_bipartite_graph(2, 3)
    >>> verify(augment(k23)), verify(augment(k23, certify=True))
    (False, True)
    >>> verify(nx.complete_graph(4), of=nx.path_graph(3), k=3)
    True
    """
    from certifier.verify.own_h import checked_own_h
    from certifier.verify.records import verify_record

    if of is not None:
        g, question = _pose(of, 2 if k is None else k, embedding, fixed, induced, closed)
        h = answer._named_augmentation() if isinstance(answer, Answer) else as_graph(answer)
        checked_own_h(g, h, question)
        return True
    if any(x is not None for x in (k, embedding, closed)) or fixed or induced:
        raise InputError("a record holds its own question; k and the like go with of=")
    deadline = Deadline(time_limit)
    if isinstance(answer, str | Mapping):
        answer = record_from_object(loads(answer) if isinstance(answer, str) else dict(answer))
    if not isinstance(answer, Record):
        raise InputError(
            f"expected an Answer or an answer record, not {type(answer).__name__}; "
            "for an H of your own, give G as of="
        )
    try:
        return verify_record(answer, deadline)
    except UnknownVerdictError:
        return False


@explaining_shadows()
def encode(
    graph: Any,
    k: int = 2,
    *,
    embedding: Any = None,
    fixed: bool = False,
    induced: bool = False,
    closed: Iterable[Any] | None = None,
) -> str:
    """The question as DIMACS CNF, satisfiable exactly if the answer is yes."""
    from solver.sat import dimacs

    return "".join(dimacs(*_pose(graph, k, embedding, fixed, induced, closed)))


@explaining_shadows()
def color(graph: Any, *, time_limit: float | None = None) -> Coloring:
    """A checked proper 3-edge-colouring of any graph, planar or not; or that there is none.

    >>> import networkx as nx
    >>> color(nx.cubical_graph()).verdict, color(nx.petersen_graph()).verdict
    ('yes', 'no')
    """
    from solver.coloring import color_edges

    given = as_graph(graph)
    try:
        found = color_edges(given, Deadline(time_limit))
    except UnknownVerdictError as error:
        return Coloring(given, "unknown", reason=str(error))
    if isinstance(found, str):
        return Coloring(given, "no", reason=found)
    try:
        check_coloring(given, found)
    except CheckError as error:
        raise our_bug(f"the colouring is wrong: {error}", given) from error
    return Coloring(given, "yes", found, _given=copy_if_networkx(graph))


@explaining_shadows()
def reduce(
    formula: Iterable[Sequence[int]] | str | os.PathLike[str], *, induced: bool = False
) -> Reduction:
    """The paper's reduction: a graph that is yes for k = 3 exactly if the formula is satisfiable.

    `formula` is a DIMACS file or a list of clauses, and its variable-clause graph must be planar.
    With `induced`, the graph is 2-connected and is meant for the induced question.

    >>> reduction = reduce([[1, 2], [-1]])
    >>> reduction.assignment(augment(reduction.graph, k=3))
    {1: False, 2: True}
    """
    from crosscheck.generators.reduction import hard_instance
    from subcubic.formats.dimacs import read_formula

    if isinstance(formula, str | os.PathLike):
        with open_source(os.fspath(formula), warnings.warn) as source:
            variables, clauses = read_formula(source)
    else:
        try:
            clauses = [[index(literal) for literal in clause] for clause in formula]
        except TypeError:
            raise InputError("a formula is a list of clauses, each a list of integers") from None
        if any(0 in clause for clause in clauses):
            raise InputError("0 is not a literal; variables count from 1")
        variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
        check_size(variables)
    return Reduction(hard_instance(clauses, variables, induced), induced)


@explaining_shadows()
def oracles(
    count: int = 100,
    *,
    size: int | tuple[int, int] | None = None,
    k: int = 2,
    fixed: bool = False,
    induced: bool = False,
    families: Sequence[str] | None = None,
    yes_share: float | None = None,
    seed: int = 0,
    only: str | Callable[[Any], Any] | Sequence[str | Callable[[Any], Any]] = (),
) -> list[dict[str, Any]]:
    """Answer records for test suites, each confirmed by two independent methods.

    They are chosen for the rules that decide them, the most telling first. Without a `size`, each
    graph holds only what its rule is about. The same arguments give the same records.
    `only` keeps them within some of the classes simple, connected and 2-connected, or to
    the graphs for which a function of the networkx graph is true.
    `yes_share` is 0.5 by default, and 1 for a question to which every graph is yes, as for k = 0.

    >>> sorted(record["verdict"] for record in oracles(4, size=12, k=3))
    ['no', 'no', 'yes', 'yes']
    """
    from crosscheck.oracles.records import oracle_records

    question = Question(k, bool(fixed), bool(induced))
    records = oracle_records(count, size, question, families, yes_share, seed, only)
    return [loads(dumps(record)) for record in records]  # lists for tuples, as from a file
