"""The finite steps in the proof of docs/theorem.md, checked by exhaustion."""

from collections import Counter
from itertools import chain, combinations, product

import pytest

from exact.gadgets import gadget
from exact.labels import FREE, all_labels, label_set
from exact.orientation import NOT_1
from exact.ring_fold import start

SIDES = list(product((False, True), repeat=2))


def steps_towards(x, y):
    return [
        tuple(c + (1 if y[i] > c else -1) * (j == i) for j, c in enumerate(x))
        for i in (0, 1)
        if x[i] != y[i]
    ]


def is_jump_system(labels):
    """Bouchet and Cunningham's axiom: a step towards a member lands in the set, or the next can."""
    return all(
        z in labels or any(w in labels for w in steps_towards(z, y))
        for x, y in product(labels, repeat=2)
        for z in steps_towards(x, y)
    )


def jump_systems(occupied):
    """All non-empty label sets that hold what they imply and satisfy the axiom."""
    labels = all_labels(occupied)
    generators = chain.from_iterable(combinations(labels, size) for size in range(1, 5))
    found = {label_set(chosen, occupied) for chosen in generators}
    return [x for x in found if is_jump_system(x.labels)]


def ring_label_sets(k, occupied, is_cycle, pieces):
    """Those of all rings of any length, by running the automaton until no state is new."""
    first = start(k, occupied, is_cycle)
    seen, work = set(), [first]
    for fold in work:
        for following in {fold.after(piece) for piece in pieces} - seen:
            seen.add(following)
            work.append(following)
    return {fold.label_set for fold in seen if fold.label_set.labels}


def shown_by(found):
    """What the orientations of the gadget put into its two sides."""
    forced, ends, demands = gadget(found)
    shown = set()
    for heads in product(*zip(ends[::2], ends[1::2], strict=True)):
        count = Counter(heads)
        if all(count[f] != 1 for f, demand in enumerate(demands, 2) if demand == NOT_1):
            shown.add((forced[0] + count[0], forced[1] + count[1]))
    return shown


def test_the_number_of_jump_systems():
    assert [len(jump_systems(occupied)) for occupied in SIDES] == [15, 18, 18, 30]
    assert not is_jump_system(label_set([(2, 0), (0, 1)], (True, False)).labels)


@pytest.mark.parametrize("is_cycle", [False, True])
@pytest.mark.parametrize("occupied", SIDES)
def test_a_ring_of_jump_systems_is_a_jump_system_with_a_gadget(occupied, is_cycle):
    found = ring_label_sets(3, occupied, is_cycle, jump_systems(occupied))
    assert found
    for ring in found:
        assert is_jump_system(ring.labels), ring
        assert shown_by(ring) <= ring.labels and label_set(shown_by(ring), occupied) is ring


def test_without_occupied_sides_a_ring_has_any_of_seven_sets_and_needs_only_antifactors():
    found = ring_label_sets(3, FREE, False, jump_systems(FREE))
    assert len(found) == 7 and not any((0, 0) in ring.labels for ring in found)


def test_for_k2_the_papers_seven_sets_are_closed_and_have_gadgets():
    seven = {x for x in jump_systems(FREE) if ((0, 1) in x.labels) == ((1, 0) in x.labels)}
    assert len(seven) == 7 and ring_label_sets(2, FREE, False, seven) == seven
    assert all(shown_by(found) == found.labels for found in seven)


@pytest.mark.parametrize("occupied", SIDES)
def test_the_automaton_against_the_definition(occupied):
    """Up to five pieces with one label each: the sums, and every 2-cut crossed in a side."""
    labels = [x for x in all_labels(occupied) if sum(x) <= 2 or 0 in x]
    for count in range(1, 6):
        for pieces in product(labels if count < 4 else [(0, 1), (1, 0), (1, 1)], repeat=count):
            fold = start(3, occupied, False)
            for piece in pieces:
                fold = fold.after(label_set([piece], occupied))
            expected = []
            for label in all_labels(occupied):
                ring = [*pieces, [3 - s if o else s for s, o in zip(label, occupied, strict=True)]]
                totals = [sum(piece[side] for piece in ring) for side in (0, 1)]
                content = all(
                    t >= 3 if o else t != 1 for t, o in zip(totals, occupied, strict=True)
                )
                crossed = all(
                    any(0 < sum(x[side] for x in ring[i:j]) < totals[side] for side in (0, 1))
                    for i, j in combinations(range(len(ring)), 2)
                )
                expected += [label] * (content and crossed)
            assert fold.label_set.labels == set(expected)
