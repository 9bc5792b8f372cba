"""The claims that prove a tally.

Each count is one sum. A single face is in it with the fact that says what it needs. A cluster is in
it with the statement that its faces get so many edges together. That is a lemma, by cases on the
tokens between them: each case adds the needs of the faces to the opposite of the statement.
"""

from collections.abc import Iterable, Sequence
from functools import partial

from certifier.evidence.counts.tally import Cluster, Count, Split, Tally
from exact.proofs.claims import Claim, Step, opposites
from exact.proofs.frames import FixedFrame, Frame, RigidFrame
from solver.counting.board import CROWDED

Supposed = dict[int, int]
"""For some faces, a token that is supposed to go there."""


def proof_of(tally: Tally) -> Claim:
    """The empty clause."""
    if tally.node is None:
        return _Proof(tally, FixedFrame(tally.facts)).against(tally.reason, {})
    frame = RigidFrame(tally.facts, tally.node, _anchor(tally, tally.node.vertices))
    return frame.by_symmetry(Step([], [_Proof(tally, frame).against(tally.reason, {})]))


def _anchor(tally: Tally, vertices: Sequence[int]) -> int:
    """One on a face that is counted, so that a small count has few ties."""
    reason = tally.reason
    face = min(reason.cases) if isinstance(reason, Split) else reason.faces()[0]
    return min(set(vertices).intersection(s // 3 for s in tally.facts.face(face).slots))


class _Proof:
    def __init__(self, tally: Tally, frame: Frame) -> None:
        self.facts, self.board, self.frame = tally.facts, tally.board, frame
        self._lemmas: dict[Cluster, Claim] = {}

    def against(self, reason: Count | Split, supposed: Supposed) -> Claim:
        literals = self._not_all(supposed)
        if isinstance(reason, Count):
            return Claim(literals, partial(self._count, reason, supposed))
        first, second = (
            self.against(case, supposed | {f: reason.token}) for f, case in reason.cases.items()
        )
        return Claim(literals, Step([first], [second]))

    def _not_all(self, supposed: Supposed) -> list[int]:
        going = (self._goes(t, f) for f, t in supposed.items())
        return [*self.frame.condition(), *opposites(going)]

    def _goes(self, token: int, face: int) -> int:
        return self.facts.inward(self.facts.face(face))[self.board.tokens[token].slot]

    def _count(self, count: Count, supposed: Supposed) -> Step:
        reasons, needs = self._needs(count.singles, supposed)
        lemmas = list(map(self._lemma, count.clusters))
        together = (self.facts.means(lemma.literals[0]) for lemma in lemmas)
        return Step([*reasons, *lemmas], [*needs, *together])

    def _needs(self, faces: Iterable[int], supposed: Supposed) -> Step:
        """The reasons after which the needs of these faces apply, and those needs."""
        facts, frame = self.facts, self.frame
        reasons: list[Claim | None] = []
        needs = []
        for f in (f for f in faces if f in supposed or self.board.need[f]):
            reasons += frame.ties_around(facts.face(f))
            if f in supposed:
                needs.append(self._asked(supposed[f], f))
            elif f in frame.occupants:
                needs.append(frame.need(f, CROWDED))
            else:
                token, other = self._forced_into(f)
                if other != f:  # Else a closed corner pins it, and that is among the ties.
                    reasons += (*frame.ties_around(facts.face(other)), self._asked(token, other))
                needs.append(self._asked(token, f))
        return Step(list(dict.fromkeys(filter(None, reasons))), needs)

    def _forced_into(self, f: int) -> tuple[int, int]:
        """The token that has put the face in need, and its other face, where it cannot go."""
        for token in self.board.at[f]:
            faces, asks, _, _ = self.board.tokens[token]
            other = sum(faces) - f
            if asks == self.board.need[f] and (other == f or not self.board.can_take(other, asks)):
                return token, other
        raise AssertionError("the board has a need without a cause")

    def _asked(self, token: int, f: int) -> Claim:
        """What the face needs if the token goes there."""
        _, asks, slot, _ = self.board.tokens[token]
        rule = self.facts.three if asks == CROWDED else self.facts.company
        return rule(self.facts.face(f), slot)

    def _lemma(self, cluster: Cluster) -> Claim:
        """Its first literal says that the faces get their demand."""
        if cluster not in self._lemmas:
            going = (self._goes(t, f) for f in cluster.faces for t in self.board.at[f])
            enough = self.facts.count(cluster.demand, going)
            self._lemmas[cluster] = self._gets(cluster, enough, {})
        return self._lemmas[cluster]

    def _gets(self, cluster: Cluster, enough: int, supposed: Supposed) -> Claim:
        literals, tokens = [enough, *self._not_all(supposed)], self.board.tokens
        for t in cluster.tokens:
            if supposed.keys().isdisjoint(faces := tokens[t].faces):
                first, second = (self._gets(cluster, enough, supposed | {f: t}) for f in faces)
                return Claim(literals, Step([first], [second]))
        reasons, needs = self._needs(cluster.faces, supposed)
        return Claim(literals, Step(reasons, [*needs, self.facts.means(-enough)]))
