"""The engine `sat`: the model, solved by CaDiCaL or written out as a formula."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from itertools import pairwise
from typing import Self

from solver.cadical import Cnf, Streamed, cautious_session
from solver.model import MODEL_VERSION, Model
from solver.session import SLICE, Outcome
from subcubic.answer import Reason
from subcubic.decomposition.rings import Joint, is_stub
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import embed
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Flips, Question, Refusal

_CORES_DROPPED = 20


def choose(plane: Plane, question: Question, deadline: Deadline) -> Flips | Refusal:
    with Search(plane, question) as search:
        while (found := search.go_on(deadline)) is None:
            pass
        return found


class Search:
    """CaDiCaL on the model, a bounded amount of work at a time. It keeps what it has learnt."""

    def __init__(self, plane: Plane, question: Question) -> None:
        self._plane, self._question = plane, question

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            self._sat = stack.enter_context(cautious_session())
            self._model = Model(Streamed(self._sat), self._plane, self._question)
            stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._sat.close()

    def go_on(self, deadline: Deadline, conflicts: int = SLICE) -> Flips | Refusal | None:
        """None if so many conflicts do not settle it."""
        for done in range(0, conflicts, SLICE):
            outcome = self._sat.solve_a_little(deadline, (), min(SLICE, conflicts - done))
            if outcome is not Outcome.OPEN:
                return self._flips() if outcome is Outcome.SOLVED else Refusal()
        return None

    def follow(self, advice: Mapping[Joint, bool], deadline: Deadline) -> Flips | None:
        """A solution that flips at these joints or not, but for a few places where that fails."""
        variables = self._model.variables_by_joint()
        assumed = [x if advice[joint] else -x for joint, x in variables.items() if joint in advice]
        for _ in range(_CORES_DROPPED):
            outcome = self._sat.solve_a_little(deadline, assumed)
            if outcome is not Outcome.REFUTED:
                return self._flips() if outcome is Outcome.SOLVED else None
            core = set(self._sat.core(assumed))
            assumed = [x for x in assumed if x not in core]
        return None

    def _flips(self) -> Flips:
        return self._model.flips(set(self._sat.model()))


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
