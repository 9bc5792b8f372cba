"""The rules that decide a case, each in a few words and with a weight for how much it counts."""

import sys
from collections import Counter
from collections.abc import Iterator

from certifier.deciding.pipeline import holds
from crosscheck.oracles import label_words, weights
from crosscheck.oracles.factor_rules import deciding_shapes, deciding_steps
from crosscheck.oracles.patterns import deciding_patterns
from exact.engine import in_fixed_embedding
from exact.fixed import bridgeless_instance, connected_instance
from exact.labels import LabelSet, all_labels, label_set, strongest
from exact.orientation import ANY, Infeasible, orient_antifactor
from exact.skeleton import Skeleton, assign_labels, instance_of
from exact.tree import LabelSets
from solver.counting.board import Board
from solver.counting.feeding import Shortage
from solver.counting.search import solve_board
from subcubic.budget import Budget
from subcubic.decomposition.blocks import Blocks
from subcubic.embedding.plane import Plane
from subcubic.graphs.traversal import bridgeless_parts
from subcubic.question import Deadline, Question, Refusal

Rules = dict[str, float]
"""The words of each rule, which become a record's `tests`, and its weight."""

_ANALYSED_UP_TO = 80  # vertices
_MANY_FACES = 4
_NEVER = Deadline()


def deciding_rules(plane: Plane, question: Question, verdict: bool) -> Rules:
    word = "yes" if verdict else "no"
    rules: Rules = {f"{word}, with {trait}": weights.TRAIT for trait in _traits(plane, question)}
    if plane.cubic_component() and question.k:
        return rules | {"no, as a cubic component cannot join the others": weights.CONDITION}
    if plane.graph.n > _ANALYSED_UP_TO:
        return rules
    if question.k == 3 and not verdict:
        rules |= _of_a_count(plane, question)
    if question.k >= 2:
        rules.update(deciding_patterns(plane, question, verdict))
    if question.fixed and question.k in (1, 2):
        found = (connected_instance if question.k == 1 else bridgeless_instance)(plane)
        rules |= _of_instance(found.demands, found.ends, verdict)
        if question.k == 1 and not verdict:
            bridged = {plane.face[s] for s in Blocks(plane).bridges}
            eased = [ANY if f in bridged else x for f, x in enumerate(found.demands)]
            if not isinstance(orient_antifactor(eased, found.ends), Infeasible):
                rules["no, as a bridge does not lead to another component"] = weights.CONDITION
    elif question.k >= 2:
        rules |= _of_tree(plane, question, verdict)
    return rules


def _traits(plane: Plane, question: Question) -> Iterator[str]:
    graph, degrees = plane.graph, plane.graph.degrees()
    parts = Counter(bridgeless_parts(graph))
    traits = {
        "at most three vertices": graph.n <= 3,
        "parallel edges": not graph.is_simple(),
        "a lone vertex": 0 in degrees,
        "a leaf": 1 in degrees,
        "several blocks": sum(size > 1 for size in parts.values()) > 1,
        "several components": plane.component_count > 1,
        "no stub at all": degrees.count(3) == graph.n,
    }
    if question.fixed:
        traits["components on several levels"] = len(graph.shared_faces) > 1
        traits["three components in one face"] = any(len(x) > 2 for x in graph.shared_faces)
    return (trait for trait, holds in traits.items() if holds)


def _of_a_count(plane: Plane, question: Question) -> Rules:
    """For a no that k = 2 does not explain, and that takes a sum over many faces."""
    found = solve_board(Board(plane, question), Budget(_NEVER, sys.maxsize))
    if not isinstance(found, Shortage) or sum(len(x.faces) for x in found.groups) < _MANY_FACES:
        return {}
    if not holds(plane.graph, Question(2, question.fixed), "exact", _NEVER):
        return {}
    if all(len(group.faces) == 1 for group in found.groups):
        rule = "no, as many faces are used anyway, and together they cannot get three stubs each"
    else:
        rule = "no, as of two faces that share a stub one is used, and then too many faces are"
    return {rule: weights.CONDITION}


def _of_instance(demands: list[int], ends: list[int], verdict: bool) -> Rules:
    shapes, steps = deciding_shapes(demands, ends, verdict), deciding_steps(demands, ends, verdict)
    rules: Rules = dict.fromkeys(shapes, weights.SHAPE_OF_FACTOR_INSTANCE)
    return rules | dict.fromkeys(steps, weights.STEP_OF_FACTOR_SEARCH)


def _of_tree(plane: Plane, question: Question, verdict: bool) -> Rules:
    """What decides at the root of a single block's tree, where the dynamic program is exact."""
    if question.fixed and not question.induced:
        program = in_fixed_embedding(plane, _NEVER)
    else:
        blocks = Blocks(plane)
        if question.k == 3 and (question.induced or blocks.bridges or plane.component_count > 1):
            return {}
        program = LabelSets(blocks, question.k, True, _NEVER)
    nodes = program.tree.nodes
    if sum(node.parent is None for node in nodes) != 1:
        return {}
    if any(program.label_node(i) for i in range(len(nodes) - 1, 0, -1)):
        rule = "no, as a piece behind a 2-cut fails within, whatever lies outside it"
        return {rule: weights.CONDITION}
    skeleton = program.skeleton(nodes[0])
    if isinstance(skeleton, Refusal):
        return {}
    if verdict != _is_feasible(skeleton):
        return {}  # An occupied face that no stub can reach is the cause.
    found = instance_of(skeleton)
    rules = _of_instance(found.demands, found.ends, verdict)
    for i, ring in enumerate(nodes[0].rings):
        _, _, labels = skeleton[i]
        for name in _deciding_labels(skeleton, i, verdict, may_flip=not question.fixed):
            if any(labels.occupied):
                rules[name] = weights.LABEL_BESIDE_AN_OCCUPIED_FACE
            else:
                rules[name] = weights.LABEL[question.k]
            if len(ring.pieces) > 1:
                in_a_row = f"{name}; its ring has several pieces"
                rules[in_a_row] = weights.LABEL_BY_LENGTH_OF_RING[question.k]
    return rules


def _is_feasible(skeleton: Skeleton) -> bool:
    return not isinstance(assign_labels(skeleton, _NEVER), Infeasible)


def _deciding_labels(skeleton: Skeleton, i: int, verdict: bool, may_flip: bool) -> Iterator[str]:
    """The one label of a ring that fits; or, for a no, those that it lacks and that would."""
    left, right, found = skeleton[i]

    def fits(only: LabelSet) -> bool:
        changed = (*skeleton[:i], (left, right, only), *skeleton[i + 1 :])
        return _is_feasible(changed)

    own = strongest(found)
    lacking = [x for x in all_labels(found.occupied) if x not in found.labels]
    # Those just beyond what it has: all that such a label implies, but itself, is there already.
    near = [x for x in lacking if label_set([x], found.occupied).labels <= {x, *found.labels}]
    fitting = [x for x in (own if verdict else near) if fits(label_set([x], found.occupied))]
    supplies = sorted({label_words.supply(x, found.occupied, may_flip) for x in fitting})
    if not verdict:
        yield from (label_words.lacking(supply, found, may_flip) for supply in supplies)
    elif len(supplies) == 1:
        yield label_words.needed(supplies[0], found, may_flip)
