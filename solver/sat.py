"""The engine `sat`: the model, solved by CaDiCaL or written out as a formula."""

from collections.abc import Iterator
from itertools import pairwise

from solver.builder import Builder
from solver.cadical import Cnf, Streamed, cautious_session
from solver.model import MODEL_VERSION, Model
from subcubic.answer import Reason
from subcubic.decomposition.rings import is_stub
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import embed
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Flips, Question, Refusal


def choose(plane: Plane, question: Question, deadline: Deadline) -> Flips | Refusal:
    with cautious_session() as sat:
        return solve_model(Streamed(sat), plane, question, deadline)


def solve_model(
    builder: Builder, plane: Plane, question: Question, deadline: Deadline
) -> Flips | Refusal:
    model = Model(builder, plane, question)
    solution = builder.solve(deadline)
    return Refusal() if solution is None else model.flips(solution)


def formula(plane: Plane, question: Question) -> Cnf:
    """The clauses that are satisfiable exactly if the answer is yes."""
    cnf = Cnf()
    Model(cnf, plane, question)
    return cnf


def dimacs(graph: Graph, question: Question) -> Iterator[str]:
    """The lines of the formula, after comments that say what its main variables mean."""
    yield f"c cubaug model {MODEL_VERSION}: {question}; {graph.n} vertices, {graph.m} edges\n"
    cnf = Cnf()
    plane = embed(graph)
    if isinstance(plane, Reason):
        yield f"c unsatisfiable: {plane.message}\n"
        cnf.clause([])
    else:
        model = Model(cnf, plane, question)
        for piece, variable in model.flip.items():
            what = "moves the stub" if is_stub(piece) else "mirrors the piece"
            yield f"c variable {variable} {what} at vertex {graph.name(model.vertex(piece))}\n"
    yield from cnf.dimacs()


def core_vertices(plane: Plane, question: Question, deadline: Deadline) -> list[int]:
    """For a no, the vertices near the clauses that the solver's refutation needs.

    The model marks each run of clauses with a place. Each vertex gets a variable that switches its
    runs on, and the solver says which of the switches it needed.
    """
    cnf = Cnf()
    starts: list[int] = []
    pieces: list[int] = []

    def mark(piece: int) -> None:
        starts.append(len(cnf.clauses))
        pieces.append(piece)

    model = Model(cnf, plane, question, mark)
    switch: dict[int, int] = {}
    for piece, (start, end) in zip(pieces, pairwise([*starts, len(cnf.clauses)]), strict=True):
        if start < end:
            v = model.vertex(piece)
            if v not in switch:
                switch[v] = cnf.variable()
            cnf.clauses[start:end] = [[*clause, -switch[v]] for clause in cnf.clauses[start:end]]
    needed = set(cnf.core(list(switch.values()), deadline))
    return [v for v, variable in switch.items() if variable in needed]
