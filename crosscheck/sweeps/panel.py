"""Puts one question to every method of a sweep, and compares their verdicts."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache

from certifier.deciding.automatic import first_way
from certifier.deciding.engines import as_put
from certifier.deciding.pipeline import decide, make_smallest
from crosscheck.brute.smallest import fewest_new_vertices, plain_reach
from crosscheck.brute.verdicts import brute_force
from crosscheck.generators.classes import Only, Predicate
from crosscheck.generators.embeddings import all_embeddings
from crosscheck.sweeps.engine_runs import EngineRuns
from crosscheck.sweeps.failures.advice import tally_key
from crosscheck.sweeps.faults import FaultError, crash
from crosscheck.sweeps.methods.replies import Ask, Reply
from crosscheck.sweeps.settings import AUTO, BRUTE, Settings
from subcubic.embedding.plane import Plane
from subcubic.embedding.variants import without_embedding
from subcubic.errors import CheckError, InputError, NotCoveredError, UnknownVerdictError
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

Verdicts = dict[Question, bool]


class Panel:
    """The methods of a sweep. It adds what they do to `counts`, and raises FaultError at a fault.

    A verdict is None if the method skips the question, does not cover it, or runs out of time.
    """

    def __init__(
        self, settings: Settings, own: dict[str, Ask], predicate: Predicate | None
    ) -> None:
        self.settings, self.own = settings, own
        self.only = Only(settings.only, predicate)
        # Even a method that is never asked leaves a trace, so that the report can say so.
        traces = [f"{count}/{name}" for name in own for count in ("answers", "answered graphs")]
        if settings.only or predicate is not None:
            traces.append("met only")
        self.counts = Counter(dict.fromkeys(traces, 0))
        self._counts_of_graph: set[str] = set()  # those that the graph at hand adds one to
        self._questions = {fixed: settings.questions(fixed) for fixed in (False, True)}
        self._engines = cache(settings.methods)
        self._latest_runs: EngineRuns | None = None
        self._latest_admission: tuple[Graph, bool] | None = None

    def count_graph(self) -> None:
        """After all questions about it."""
        self.counts.update(["graphs", *self._counts_of_graph])
        self._counts_of_graph.clear()

    def plane_of(self, graph: Graph) -> Plane | None:
        """None if the graph is not planar or not subcubic."""
        plane = self._runs(graph).plane
        return plane if isinstance(plane, Plane) else None

    def agreed_verdicts(self, graph: Graph, fixed: bool) -> Verdicts:
        """For all fixed questions of the sweep, or for all variable ones."""
        verdicts = {}
        for question in self._questions[fixed]:
            if (verdict := self.agreed(graph, question)) is not None:
                verdicts[question] = verdict
        return verdicts

    def agreed(self, graph: Graph, question: Question) -> bool | None:
        """The verdict of all methods that have one."""
        said: dict[str, bool] = {}
        for method in self._methods(graph, question, said):
            try:
                verdict = self.ask(method, graph, question)
            except FaultError as fault:
                fault.answers = _in_words(said) | {
                    self.name_of(method, graph, question): fault.kind
                }
                self._tally(method, question, passed=False)
                raise
            if verdict is not None:
                said[self.name_of(method, graph, question)] = verdict
        first_verdict = next(iter(said.values()), None)  # Our own methods are asked first.
        for method, verdict in said.items():
            self._tally(method, question, passed=verdict == first_verdict)
        if len(set(said.values())) > 1:
            answers = _in_words(said)
            message = ", ".join(f"{method} says {answer}" for method, answer in answers.items())
            raise FaultError("verdicts", message, question, graph, answers)
        if first_verdict and self.settings.smallest:
            self._check_smallest(graph, question)
        return first_verdict

    def ask(self, method: str, graph: Graph, question: Question) -> bool | None:
        """The verdict of one method. A false H is a fault, and so is a crash."""
        deadline = Deadline(self.settings.time_limit)
        try:
            if method in self.own:
                verdict = self._ask_own(method, graph, question)
            elif method == BRUTE:
                verdict = brute_force(graph, question, deadline)
            else:
                verdict = self._runs(graph).verdict(method, question, deadline)
        except NotCoveredError:
            return None
        except UnknownVerdictError:
            self.counts["unknown"] += 1
            return None
        except (InputError, MemoryError):
            raise
        except FaultError as error:
            fault = error
        except CheckError as error:
            fault = FaultError("witness", str(error), question, graph)
        except Exception as error:
            fault = crash(error, question, graph)
        else:
            self.counts[f"answers/{self.name_of(method, graph, question)}"] += verdict is not None
            return verdict
        verb = "crashes" if fault.kind == "crash" else "fails"
        message = f"{self.name_of(method, graph, question)} {verb}: {fault}"
        # An H beside an assignment is checked with more corners closed than the case has.
        raise replace(fault, message=message, graph=graph)

    def _ask_own(self, method: str, graph: Graph, question: Question) -> bool | None:
        reply = self.own[method](graph, question)
        if reply is not Reply.SKIP:
            self._counts_of_graph.add(f"answered graphs/{method}")
        self.counts[f"skipped/{method}"] += reply is Reply.SKIP
        self.counts[f"checked/{method}"] += reply in (Reply.YES_WITH_H, Reply.YES_WITH_ASSIGNMENT)
        self.counts[f"assignments/{method}"] += reply is Reply.YES_WITH_ASSIGNMENT
        return reply.verdict

    def name_of(self, method: str, graph: Graph, question: Question) -> str:
        """`auto` goes by the name of the way that it took, unless that takes part by itself."""
        if method != AUTO:
            return method
        way = self._runs(graph).way_of_auto.get(as_put(question))
        way = way or first_way(question, self.plane_of(graph))  # if it has made no choice
        return AUTO if way in self.settings.engines else way

    def check_law(
        self, name: str, holds: bool, message: str, question: Question, graph: Graph
    ) -> None:
        self.counts[f"laws/{name}"] += 1
        if not holds:
            raise FaultError(name, message, question, graph)

    def tally_other_questions(self, graph: Graph) -> None:
        """After a user's method has failed on a graph, ask it the other questions about it too.

        A case ends at its first fault. Without this, a method that fails on all questions would
        seem to fail on the first kind alone, and the report would say so.
        """
        settings = replace(self.settings, smallest=False)
        aside = Panel(settings, self.own, self.only.predicate)
        for posed, question in self._all_questions(graph):
            failed = [tally_key(method, question, passed=False) for method in self.own]
            if not all(self.counts[key] or aside.counts[key] for key in failed):
                with suppress(FaultError):
                    aside.agreed(posed, question)
        self.counts.update({key: x for key, x in aside.counts.items() if key.startswith("own/")})

    def _all_questions(self, graph: Graph) -> Iterator[tuple[Graph, Question]]:
        """Each with the graph as it is posed: without an embedding, or in one."""
        bare = without_embedding(graph)
        if not graph.closed:
            yield from ((bare, question) for question in self._questions[False])
        if graph.rotation is not None:
            yield from ((graph, question) for question in self._questions[True])
        if self.settings.embeddings and (plane := self.plane_of(bare)) is not None:
            for drawn in all_embeddings(plane):
                yield from ((drawn, question) for question in self._questions[True])

    def _methods(self, graph: Graph, question: Question, said: Mapping[str, bool]) -> Iterator[str]:
        """Ours first. `said` has the verdicts of those that have been yielded so far."""
        names = list(self._engines(question, graph.n))
        if {AUTO, "exact"} <= {*names} and first_way(question, self.plane_of(graph)) == "exact":
            names.remove(AUTO)  # It would do just the same.
        yield from names
        if self.own and self._admits(graph, question):
            # Where the named engines leave a question out, a user's verdict would pass unopposed.
            if not said and AUTO not in names:
                yield AUTO
            yield from self.own

    def _admits(self, graph: Graph, question: Question) -> bool:
        """A graph with an embedding gets fixed questions only, so one call serves for all."""
        if self._latest_admission is None or self._latest_admission[0] is not graph:
            self._latest_admission = graph, self.only.admits(graph, question.fixed)
        _, is_admitted = self._latest_admission
        if is_admitted and "met only" in self.counts:
            self._counts_of_graph.add("met only")
        return is_admitted

    def _runs(self, graph: Graph) -> EngineRuns:
        """All questions about a graph come in a row, so only the latest graph is kept."""
        if self._latest_runs is None or self._latest_runs.graph is not graph:
            self._latest_runs = EngineRuns(graph)
        return self._latest_runs

    def _tally(self, method: str, question: Question, passed: bool) -> None:
        if method in self.own:
            self.counts[tally_key(method, question, passed)] += 1

    def _check_smallest(self, graph: Graph, question: Question) -> None:
        """The plain method must need as many new vertices, as far as it reaches."""
        deadline = Deadline(self.settings.time_limit)
        try:
            if not (record := decide(graph, question, "auto", deadline)):
                return
            make_smallest(record, deadline)
            deadline.check()
            assert record.augmentation is not None
            count = record.augmentation.n - graph.n
            reach = min(count, plain_reach(graph, question))
            plain = fewest_new_vertices(graph, question, reach, deadline)
        except UnknownVerdictError:
            self.counts["unknown"] += 1
            return
        except (CheckError, AssertionError, LookupError) as error:
            raise FaultError("smallest", f"the search fails: {error!r}", question, graph) from None
        expected = count if reach == count else None  # Short of our count, it must find no H.
        agrees = record.lower_bound == count and plain == expected
        self.counts["laws/smallest confirmed"] += plain is not None
        message = f"{count} new vertices and the bound {record.lower_bound}, but plainly {plain}"
        self.check_law("smallest", agrees, message, question, graph)


def yes_or_no(verdict: bool) -> str:
    return "yes" if verdict else "no"


def _in_words(said: dict[str, bool]) -> dict[str, str]:
    return {method: yes_or_no(verdict) for method, verdict in said.items()}
