"""The engine `cpsat`: the model with a sum for each face, solved by OR-Tools."""

from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model, cp_model_helper

from solver.builder import Builder
from solver.model import Model
from solver.out_of_memory import AllocationWatch
from solver.sums import add_sums
from subcubic.budget import OverBudgetError
from subcubic.embedding.plane import Plane
from subcubic.errors import InternalError, UnknownVerdictError
from subcubic.question import Deadline, Flips, Question, Refusal

_allocations = AllocationWatch(cp_model_helper.__file__)
_SECONDS_BETWEEN_CHECKS = 0.2
_SECONDS_BETWEEN_STOPS = 0.05


def choose(
    plane: Plane, question: Question, deadline: Deadline, work: float | None = None
) -> Flips | Refusal:
    """OverBudgetError after so much `work`, in CP-SAT's deterministic seconds."""
    builder = CpSat()
    model = Model(builder, plane, question)
    deadline.check()
    solution: set[int] | None = set()
    if builder.has_constraints():  # Even an empty model takes milliseconds.
        cp, literal = builder.as_cp_model()
        deadline.check()
        add_sums(cp, literal, model)
        solution = solution_of(cp, deadline, presolve=True, work=work)
        if solution is None:  # Presolve has lost solutions in several releases of OR-Tools.
            solution = solution_of(cp, deadline, work=work)
    return Refusal() if solution is None else model.flips(solution)


class CpSat(Builder):
    """A model for CP-SAT."""

    def __init__(self) -> None:
        super().__init__()
        self._sums: list[tuple[int, list[int], list[int]]] = []  # the calls of `at_least`

    def at_least(self, number: int, literals: list[int], unless: list[int]) -> None:
        if number == 1:
            self.clause(unless + literals)
        else:
            self._sums.append((number, literals, unless))

    def has_constraints(self) -> bool:
        return bool(self.clauses or self._sums)

    def as_cp_model(self) -> tuple[cp_model.CpModel, list[cp_model.LiteralT]]:
        model = cp_model.CpModel()
        variables = [model.new_bool_var("") for _ in range(1, self.variable())]
        # `literal[x]` is the DIMACS literal x. Python counts a negative index from the end, which
        # is where the negations stand, and entry 0 is not used.
        literal: list[cp_model.LiteralT] = [True, *variables, *(~x for x in reversed(variables))]
        for clause in self.clauses:
            model.add_bool_or([literal[x] for x in clause])
        for number, literals, unless in self._sums:
            total = cp_model.LinearExpr.sum([literal[x] for x in literals])
            model.add(total >= number).only_enforce_if([literal[-x] for x in unless])
        return model, literal


def solution_of(
    model: cp_model.CpModel,
    deadline: Deadline,
    *,
    presolve: bool = False,
    work: float | None = None,
) -> set[int] | None:
    """The numbers of the true variables, from 1; or None if there is no solution."""
    deadline.check()
    engine = cp_model.CpSolver()
    engine.parameters.num_workers = 1  # One worker gives the same solution on every run.
    engine.parameters.linearization_level = 2  # 1 fails on clusters.
    engine.parameters.cp_model_presolve = presolve
    engine.parameters.symmetry_level = 0
    if work is not None:
        engine.parameters.max_deterministic_time = work
    engine.parameters.catch_sigint_signal = False
    with _allocations.searching():
        status = _search(engine, model, deadline)
    if status == cp_model.INFEASIBLE:
        return None
    if status == cp_model.UNKNOWN:
        # The deadline has raised its own error, so only a limit of CP-SAT's can be the cause.
        raise UnknownVerdictError("CP-SAT gave up") if work is None else OverBudgetError
    if status == cp_model.MODEL_INVALID:
        raise InternalError(f"CP-SAT rejects the model: {model.validate()}")
    return {x for x, value in enumerate(engine.response_proto.solution, 1) if value}


def _search(engine: cp_model.CpSolver, model: cp_model.CpModel, deadline: Deadline) -> object:
    """The status. The search runs in a thread, so that this one can take Ctrl-C."""
    with ThreadPoolExecutor(1) as pool:
        try:
            search = pool.submit(engine.solve, model)
        except RuntimeError as error:
            raise MemoryError("there is no room for the thread of CP-SAT") from error
        try:
            while not wait([search], timeout=_SECONDS_BETWEEN_CHECKS).done:
                deadline.check()
        finally:
            while not search.done():  # A stop is lost if the search has not begun yet.
                engine.stop_search()
                wait([search], timeout=_SECONDS_BETWEEN_STOPS)
    return search.result()
