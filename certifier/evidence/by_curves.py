"""A refutation from the engine `curves`, for a no that has no other (docs/proofs.md, Curves)."""

from collections.abc import Iterator

from certifier.evidence.drat import parse_proof, replay
from certifier.evidence.locate import Surroundings, failure_site
from exact.proofs.claims import Claim, Fact, Step, in_order
from exact.proofs.facts import Facts
from exact.proofs.frames import FixedFrame, RigidFrame
from solver.curves.formula import GIVEN, Formula, WindowFact
from solver.curves.search import search
from solver.curves.window import Window
from solver.session import drat_proof
from subcubic.errors import CheckError

_FIRST_WINDOW = 64  # vertices


def refutation_by_curves(facts: Facts) -> Claim:
    """Raises CheckError if the answer is yes."""
    for window in _windows(facts):
        formula = Formula(window, facts.question)
        if search(formula, facts.question) is None:
            return _refutation(facts, formula)
    raise CheckError("curves says yes")


def _windows(facts: Facts) -> Iterator[Window]:
    """Windows of doubling size around the likely cause, then everything."""
    plane, question, deadline = facts.plane, facts.question, facts.deadline
    n, size = plane.graph.n, _FIRST_WINDOW
    if 2 * size < n and (site := failure_site(plane, question, deadline)):
        surroundings = Surroundings(plane, question, site)
        while 2 * size < n:
            yield Window(plane, surroundings.window(size), deadline)
            size *= 2
    yield Window(plane, deadline=deadline)


def _refutation(facts: Facts, formula: Formula) -> Claim:
    """The solver's proof, replayed. Only what its empty clause descends from becomes a claim."""
    deadline = facts.deadline
    if (drat := drat_proof(formula.clauses, deadline)) is None:
        raise CheckError("the facts are contradictory in one run of the solver, and not in another")
    state = replay(formula.clauses, parse_proof(drat), deadline)
    given = [i for i in range(len(state.clauses)) if i not in state.reasons]
    if len(given) > len(formula.facts):
        raise CheckError("the solver's proof has a step that unit propagation does not confirm")
    assert state.empty is not None
    needed = {state.empty}
    for i in deadline.paced(range(state.empty, -1, -1)):
        if i in needed:
            needed.update(state.reasons.get(i, ()))
    stated = {i: fact for i, fact in zip(given, formula.facts, strict=True) if i in needed}
    translation = _Translation(facts, formula, list(stated.values()))
    claims: dict[int, Claim] = {}
    for i in deadline.paced(sorted(needed)):
        literals = list(map(translation.literal, state.clauses[i]))
        if i in stated:
            claims[i] = translation.claim(stated[i], literals)
        else:
            cited = [claims[reason] for reason in state.reasons[i]]
            claims[i] = Claim(literals, Step(cited[:-1], cited[-1:]))
    return claims[state.empty]


class _Translation:
    """From the literals and clauses of the formula to those of `Facts`.

    The formula has one variable for a whole rigid set. Here that is the turn at one of its
    vertices, its *leader*. The set lies within one node of G, whose frame ties the others to that.
    """

    def __init__(self, facts: Facts, formula: Formula, needed: list[WindowFact]) -> None:
        self.facts, self.formula, self.window = facts, formula, formula.window
        self._named = list(formula.named)
        on_walks = {s // 3 for rule, slots in needed if rule == "walk" for s in slots[2:]}
        self._leaders = [
            self.window.vertices[next(filter(on_walks.__contains__, members), members[0])]
            for members in facts.deadline.paced(formula.rigid_sets)
        ]
        self._frames: dict[int, RigidFrame] = {}  # by the literal of the formula
        self._fixed = FixedFrame(facts)  # It settles the turns that have no variable.

    def literal(self, x: int) -> int:
        index = abs(x) - 1
        if index < len(self._leaders):
            variable = self._leaders[index] + 1
        else:
            name, s, t = self._named[index - len(self._leaders)]
            statement = self.facts.reach if name == "reach" else self.facts.exit
            variable = statement(self.window.slots[s], self.window.slots[t])
        return variable if x > 0 else -variable

    def claim(self, fact: WindowFact, literals: list[int]) -> Claim:
        if fact.rule == "walk":
            return Claim(literals, in_order(literals, self._along(*fact.slots)))
        if fact.rule in ("exit", "shared"):
            return Claim(literals, Fact(fact.rule, fact.slots))
        slots = tuple(self.window.slots[s] for s in fact.slots)
        if fact.rule == "exit_turn" and self.formula.turn(*fact.slots) == GIVEN:
            closed = self._settling(*fact.slots)
            return Claim(literals, in_order(literals, [closed, self.facts.exit_turn(*slots)]))
        return Claim(literals, Fact(fact.rule, slots))

    def _along(self, start: int, first: int, *leaving: int) -> Iterator[Claim | None]:
        """Why the face from `start` that enters by `first` goes on to leave by these slots."""
        mate, slot = self.window.mate, self.window.slots
        corners = list(zip([first, *(mate[s] for s in leaving)], leaving, strict=False))
        for enter, leave in corners:
            yield self._settling(enter, leave)
        stretches = [(slot[enter], slot[leave]) for enter, leave in corners]
        if first == start:
            yield self.facts.follow(stretches)
        elif mate[first] // 3 != start // 3:
            yield self.facts.follow([(slot[start], slot[mate[first]]), *stretches])
        else:  # `follow` would read the way so far as a turn.
            yield from (self.facts.walk(slot[start], *stretch) for stretch in stretches)

    def _settling(self, enter: int, leave: int) -> Claim | None:
        """The claim that settles this turn. A leader needs none."""
        facts, v = self.facts, self.window.vertices[leave // 3]
        if (x := self.formula.turn(enter, leave)) == GIVEN:
            return self._fixed.tie(v)
        if v == (leader := self._leaders[abs(x) - 1]):
            return None
        if x not in self._frames:
            node = facts.tree.nodes[facts.node_at[leader]]
            self._frames[x] = RigidFrame(facts, node, leader, mirrored=x < 0)
        return self._frames[x].tie(v)
