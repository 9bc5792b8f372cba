"""The engine `sat`: the model, solved by CaDiCaL or written out as a formula."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import pairwise

from solver.binding import Outcome
from solver.builder import Builder
from solver.model import MODEL_VERSION, Model
from solver.session import SLICE, Session
from subcubic.answer import Reason
from subcubic.decomposition.faces import Faces
from subcubic.decomposition.rings import Joint, is_stub
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import embed
from subcubic.embedding.slots import previous_slot
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Flips, Question, Refusal

_CORES_DROPPED = 20


def choose(plane: Plane, question: Question, deadline: Deadline) -> Flips | Refusal:
    with Search(plane, question) as search:
        while (found := search.go_on(deadline)) is None:
            pass
        return found


class Search(Session):
    """CaDiCaL on the model, a bounded amount of work at a time. It keeps what it has learnt."""

    def __init__(self, plane: Plane, question: Question) -> None:
        # A false variable flips nothing and claims no stub, so it seldom has to be taken back.
        super().__init__(first_guess=False)
        try:
            self._model = Model(Builder(self.add_clause), plane, question)
        except BaseException:
            self.close()
            raise

    def go_on(self, deadline: Deadline, conflicts: int = SLICE) -> Flips | Refusal | None:
        """None if so many conflicts do not settle it."""
        for done in range(0, conflicts, SLICE):
            if (found := self._slice(deadline, [], min(SLICE, conflicts - done))) is not None:
                return found
        return None

    def try_with(self, flips: Mapping[Joint, bool], deadline: Deadline) -> Flips | Refusal | None:
        """Whether some solution flips at these joints or not; None if one slice leaves it open."""
        return self._slice(deadline, self._literals(flips), SLICE)

    def follow(self, advice: Mapping[Joint, bool], deadline: Deadline) -> Flips | None:
        """A solution that flips at these joints or not, but for a few places where that fails."""
        assumed = self._literals(advice)
        for _ in range(_CORES_DROPPED):
            if not isinstance(found := self._slice(deadline, assumed, SLICE), Refusal):
                return found
            core = set(self.core(assumed))
            assumed = [x for x in assumed if x not in core]
        return None

    @cached_property
    def _variables(self) -> dict[Joint, int]:
        return self._model.variables_by_joint()

    def _literals(self, flips: Mapping[Joint, bool]) -> list[int]:
        known = ((self._variables.get(joint), flip) for joint, flip in flips.items())
        return [x if flip else -x for x, flip in known if x is not None]

    def _slice(
        self, deadline: Deadline, assumed: list[int], conflicts: int
    ) -> Flips | Refusal | None:
        outcome = self.solve_a_little(deadline, assumed, conflicts)
        if outcome is Outcome.SOLVED:
            return self._model.flips(set(self.model()))
        return Refusal() if outcome is Outcome.REFUTED else None


def formula(plane: Plane, question: Question) -> list[list[int]]:
    """The clauses that are satisfiable exactly if the answer is yes."""
    return Model(Builder(), plane, question).builder.clauses


def dimacs(graph: Graph, question: Question) -> Iterator[str]:
    """The lines of the formula, after comments that say what its main variables mean."""
    yield f"c cubaug model {MODEL_VERSION}: {question}; {graph.n} vertices, {graph.m} edges\n"
    cnf = Builder()
    plane = embed(graph)
    if isinstance(plane, Reason):
        yield f"c unsatisfiable: {plane.message}\n"
        cnf.clause([])
    else:
        yield from (f"c {line}\n" for line in _meanings(Model(cnf, plane, question)))
    variables, clauses = cnf.variable() - 1, cnf.clauses
    if [] in clauses:  # Several DIMACS readers skip an empty clause, which would flip a no.
        variables, clauses = 1, [[1], [-1]]
    yield f"p cnf {variables} {len(clauses)}\n"
    for clause in clauses:
        yield " ".join(map(str, [*clause, 0])) + "\n"


def _meanings(model: Model) -> Iterator[str]:
    """The faces are those in which all variables are false."""
    plane = model.plane
    faces = Faces(plane, of_blocks=not model.question.fixed)
    yield from (f"face {faces.definition(name)}" for name in faces.cycles)
    nodes = [] if model.tree is None else model.tree.nodes
    rings = {piece: ring for node in nodes for ring in node.rings for piece in ring.pieces}
    for piece, variable in model.flip.items():
        where = f"at vertex {plane.graph.name(model.vertex(piece))}"
        if not is_stub(piece):  # So the question is variable, and these are faces of a block.
            left, right = (faces.name[f] for f in rings[piece][:2])
            yield f"variable {variable} mirrors the piece {where} between faces {left} and {right}"
        elif model.question.fixed and plane.half[piece] >= 0:
            yield f"variable {variable} would move the bridge {where} and so is false"
        else:
            first, second = (faces.name[faces.of_slot(s)] for s in (piece, previous_slot(piece)))
            yield f"variable {variable} moves the stub {where} from face {first} to face {second}"


def core_vertices(plane: Plane, question: Question, deadline: Deadline) -> list[int]:
    """For a no, the vertices near the clauses that the solver's refutation needs.

    The model marks each run of clauses with a place. Each vertex gets a variable that switches its
    runs on, and the solver says which of the switches it needed.
    """
    cnf = Builder()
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
    with Session() as sat:
        sat.add(cnf.clauses)
        switches = list(switch.values())
        needed = set(() if sat.solve(deadline, switches) else sat.core(switches))
    return [v for v, variable in switch.items() if variable in needed]
