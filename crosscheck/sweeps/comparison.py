"""All that a sweep tests about one graph: that the methods agree, and that their verdicts obey
the laws which need no second method (docs/crosscheck.md, Laws).
"""

import random
from collections import Counter
from dataclasses import replace
from itertools import permutations

from certifier.deciding.witness import check_coloring
from certifier.evidence.shrink import whole
from crosscheck.generators.embeddings import all_embeddings
from crosscheck.sweeps.faults import FaultError
from crosscheck.sweeps.panel import Panel, Verdicts, yes_or_no
from solver.coloring import color_edges
from subcubic.decomposition.blocks import blocks_of
from subcubic.embedding.plane import Plane
from subcubic.embedding.variants import mirrored, relabelled, without_embedding
from subcubic.errors import CheckError, UnknownVerdictError
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

_CENSUS = {"k2": Question(2), "k3": Question(3), "k3_induced": Question(3, induced=True)}


def examine(panel: Panel, graph: Graph, known: Verdicts) -> Verdicts:
    """The agreed verdicts: for a variable embedding, and for the graph's own if it has one.

    A graph with closed corners is asked only about its own embedding.
    `known` has those that follow from how the graph was made. FaultError at the first fault.
    """
    bare = without_embedding(graph)
    plane = panel.plane_of(bare)
    confirmed: Verdicts = {}
    try:
        verdicts = {} if graph.closed else panel.agreed_verdicts(bare, fixed=False)
        if graph.rotation is not None:
            verdicts |= panel.agreed_verdicts(graph, fixed=True)
        _check_implications(panel, graph, verdicts)
        _check_planted(panel, graph, verdicts, known)
        if plane is not None:
            _check_coloring(panel, plane, verdicts)
        if plane is not None and panel.settings.embeddings:
            _check_embeddings(panel, plane, verdicts)
        if panel.settings.exhaustive is None:  # An exhaustive sweep holds the subgraphs already.
            _check_variants(panel, graph, verdicts)
        confirmed = verdicts
    finally:  # A graph with a fault is counted too, with no verdict.
        if plane is not None and plane.component_count == 1 and graph.is_simple():
            _count_in_census(panel.counts, graph, confirmed)
    return confirmed


def _count_in_census(counts: Counter[str], graph: Graph, verdicts: Verdicts) -> None:
    columns = {name: verdicts[q] for name, q in _CENSUS.items() if q in verdicts}
    for column, is_yes in (columns | {"graphs": True}).items():
        counts[f"census/{graph.n}/{column}"] += is_yes
        counts[f"census/{graph.n}/{column} known"] += 1


def _check_implications(panel: Panel, graph: Graph, verdicts: Verdicts) -> None:
    for strong, weak in permutations(verdicts, 2):
        if verdicts[strong] and not verdicts[weak] and _implies(strong, weak):
            message = f"yes for {strong}, but no for the weaker {weak}"
            panel.check_law("implication", False, message, strong, graph)
    panel.counts["laws/implication"] += 1


def _implies(strong: Question, weak: Question) -> bool:
    fixed_follows = strong.fixed or not weak.fixed
    induced_follows = strong.induced or not weak.induced or weak.k < 3
    return strong.k >= weak.k and fixed_follows and induced_follows


def _check_planted(panel: Panel, graph: Graph, verdicts: Verdicts, known: Verdicts) -> None:
    for question, answer in known.items():
        if question in verdicts:
            message = f"by construction the answer is {yes_or_no(answer)}, but the methods agree"
            panel.check_law("planted", verdicts[question] == answer, message, question, graph)


def _check_coloring(panel: Panel, plane: Plane, verdicts: Verdicts) -> None:
    """Tait: a yes for k = 2 is colourable. Grötzsch: so is a block, but for one parity case."""
    graph = plane.graph
    bridgeless_yes = next((q for q, is_yes in verdicts.items() if is_yes and q.k >= 2), None)
    is_block = graph.n > 1 and plane.component_count == 1 and not blocks_of(plane).bridges
    if bridgeless_yes is None and not is_block:
        return
    question = bridgeless_yes or Question()
    try:
        colors = color_edges(graph, Deadline(panel.settings.time_limit))
        if not isinstance(colors, str):  # A text is the reason why there are none.
            check_coloring(graph, colors)
    except UnknownVerdictError:
        panel.counts["unknown"] += 1
        return
    except CheckError as error:
        raise FaultError("coloring", str(error), question, graph) from None
    colourable = not isinstance(colors, str)
    if bridgeless_yes is not None:
        panel.check_law("tait", colourable, "yes, but not 3-edge-colourable", question, graph)
    if is_block:
        is_exception = graph.degrees().count(2) == 1
        message = "Grötzsch's conjecture fails on this 2-connected graph"
        panel.check_law("grotzsch", colourable != is_exception, message, question, graph)
        panel.counts["laws/grotzsch exceptions"] += is_exception


def _check_embeddings(panel: Panel, plane: Plane, verdicts: Verdicts) -> None:
    """The variable answer is yes exactly if the fixed one is for some embedding."""
    seen: dict[Question, list[bool | None]] = {q: [] for q in panel.settings.questions(fixed=True)}
    if not seen:
        return
    for drawn in all_embeddings(plane):
        panel.counts["embeddings"] += 1
        found = panel.agreed_verdicts(drawn, fixed=True)
        _check_implications(panel, drawn, found)
        for question, answers in seen.items():
            answers.append(found.get(question))
    for question, answers in seen.items():
        variable = verdicts.get(replace(question, fixed=False))
        if variable is not None and None not in answers:
            message = f"{yes_or_no(variable)} if variable, but not so over all embeddings"
            holds = variable == any(answers)
            panel.check_law("some embedding", holds, message, question, plane.graph)


def _check_variants(panel: Panel, graph: Graph, verdicts: Verdicts) -> None:
    """A *variant* is a changed graph, for which a law gives the verdict.

    Each goes to one method, drawn by the graph so that a failure can be repeated.
    """
    rng = random.Random(str((graph.n, graph.ends)))

    def check(law: str, variant: Graph, question: Question) -> None:
        if methods := panel.settings.methods(question, graph.n):
            method, expected = rng.choice(methods), verdicts[question]
            found = panel.ask(method, variant, question)
            name = panel.name_of(method, variant, question)
            message = f"{yes_or_no(expected)}, but {name} says otherwise after {law}"
            panel.check_law(law, found in (None, expected), message, question, graph)

    shuffled, reflected = relabelled(graph, rng), mirrored(graph)
    fewer_vertices = whole(graph).keep(_all_but_a_few(graph.n, rng)).graph
    fewer_edges = whole(graph).keep(list(range(graph.n)), _all_but_a_few(graph.m, rng)).graph
    for question, verdict in verdicts.items():
        if question.k < 2 and not question.fixed:
            continue
        check("relabelling", as_posed(shuffled, question), question)
        if graph.rotation is not None:
            check("mirroring", reflected, question)
        if verdict:
            part = fewer_vertices if question.induced else rng.choice((fewer_vertices, fewer_edges))
            check("deletion", as_posed(part, question), question)
        if verdict and graph.closed:
            still_closed = [graph.closed[i] for i in _all_but_a_few(len(graph.closed), rng)]
            check("opening", replace(graph, closed=still_closed), question)


def as_posed(graph: Graph, question: Question) -> Graph:
    return graph if question.fixed else without_embedding(graph)


def _all_but_a_few(count: int, rng: random.Random) -> list[int]:
    left_out = rng.randint(1, 1 + count // 8)
    return sorted(rng.sample(range(count), max(0, count - left_out)))
