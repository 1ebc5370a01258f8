"""Each rule of the checker against a lie that breaks only that rule, with the whole message."""

import pickle

import pytest
from brute_force import cycle_weights
from support import EXAMPLE, SECOND
from tampering import SAMPLE, certificate, checked, refusal, renumbered, sample

from polyhedra import IntervalOrder, antichain, chain, from_ascents
from verify import CheckError, check_certificate
from verify.checker import Inequality, check_sum

NOT_CANONICAL = "the intervals are not a canonical representation"
OWN_LABEL = "each interval needs one label of its own"
DISTINCT = "a cycle must list distinct elements from 1 to 8"
NO_SUM = "the sum does not add up to 0 <= r3 + r4"


def test_released_samples_still_verify():
    about = (EXAMPLE.labels, EXAMPLE.intervals)
    assert check_certificate(SAMPLE, EXAMPLE) == (*about, "full", 10, 7, True)
    assert check_certificate(SAMPLE.with_name("facets.jsonl.gz"))[2:] == ("facets", 10, 0, False)


@pytest.mark.parametrize(
    ("line", "change", "reason"),
    [
        (1, {"labels": ["a"] * 8}, OWN_LABEL),
        (1, {"labels": list("abcdefg")}, OWN_LABEL),
        (1, {"labels": list("abcdefghi")}, OWN_LABEL),
        (1, {"labels": list("abcdefghh")}, OWN_LABEL),
        (1, {"intervals": [[0, 10**900]] * 8}, NOT_CANONICAL),
        (1, {"intervals": [[1, 1]] * 8}, NOT_CANONICAL),
        # A point that is only a left endpoint, and one that is only a right endpoint.
        (1, {"intervals": [[0, 1]] * 7 + [[1, 1]]}, NOT_CANONICAL),
        (1, {"intervals": [[0, 1]] * 7 + [[0, 0]]}, NOT_CANONICAL),
        # Each point is a left and a right endpoint, so only the reversal is wrong.
        (1, {"intervals": [[0, 0]] * 6 + [[1, 1], [1, 0]]}, NOT_CANONICAL),
        (2, {"keep": 2}, "keep 1 is missing or misnumbered"),
        (6, {"drop": 2}, "drop 1 is missing or misnumbered"),
        (2, {"right": [0], "cycle": [0]}, DISTINCT),
        (2, {"right": [-8], "cycle": [-8]}, DISTINCT),
        (2, {"right": [9], "cycle": [9]}, DISTINCT),
        (6, {"cycle": [3, 4, 3, 4]}, DISTINCT),
        (6, {"cycle": [3, 10**100]}, DISTINCT),
        (6, {"cycle": []}, DISTINCT),
        # For 1 -> 3 the right endpoint is too high, for 3 -> 1 too low, and 5 has no loop.
        (6, {"cycle": [3, 1]}, "not a cycle: the key graph has no arc 1 -> 3"),
        (6, {"cycle": [1, 3]}, "not a cycle: the key graph has no arc 3 -> 1"),
        (6, {"cycle": [5]}, "not a cycle: the key graph has no arc 5 -> 5"),
        (6, {"gamma": 1}, "the cycle's weight is 0 <= r3 + r4, not as stated"),
        (6, {"right": [3, 4, 4]}, "the cycle's weight is 0 <= r3 + r4, not as stated"),
        (12, {"left": []}, "the cycle's weight is 2 + r2 <= r5, not as stated"),
        (3, {"right": [1], "cycle": [1]}, "0 <= r1 appears twice"),
        (10, {"gamma": 0, "right": [3, 4], "cycle": [4, 3]}, "0 <= r3 + r4 appears twice"),
        (6, {"right": [3], "cycle": [3]}, "0 <= r3 appears twice"),
        (6, {"sum": [[2, 3], [1, 4]]}, NO_SUM),
        (6, {"sum": [[1, 3], [1, 3], [1, 4]]}, NO_SUM),
        (6, {"sum": [[1, 3], [1, 4], [1, 1]]}, NO_SUM),
        (6, {"sum": [[1, 3]]}, NO_SUM),
        (6, {"sum": []}, NO_SUM),
        (6, {"sum": [[10**500, 3], [1, 4]]}, NO_SUM),
        (6, {"sum": [[2, 3], [-1, 3], [1, 4]]}, "multiplier -1 is no positive integer"),
        (6, {"sum": [[0, 1], [1, 3], [1, 4]]}, "multiplier 0 is no positive integer"),
        (6, {"sum": [[0.5, 3], [0.5, 3], [1, 4]]}, "multiplier 0.5 is no positive integer"),
        (6, {"sum": [[1.0, 3], [1, 4]]}, "multiplier 1.0 is no positive integer"),
        (6, {"sum": [["1/2", 3], [1, 4]]}, 'multiplier "1/2" is no positive integer'),
        (6, {"sum": [[True, 3], [1, 4]]}, "multiplier true is no positive integer"),
        (6, {"sum": [[1, 3], [1, 5]]}, "the sum cites 5, no earlier kept row"),
        (6, {"sum": [[1, 3], [1, 0]]}, "the sum cites 0, no earlier kept row"),
        (6, {"sum": [[1, -1], [1, 3]]}, "the sum cites -1, no earlier kept row"),
        (6, {"sum": [[1, 3], [1, 4.0]]}, "the sum cites 4.0, no earlier kept row"),
        (19, {"end": {"kept": 11, "dropped": 7}}, "wrong counts: 10 rows are kept and 7 dropped"),
        (19, {"end": {"kept": 10, "dropped": 6}}, "wrong counts: 10 rows are kept and 7 dropped"),
    ],
)
def test_a_lie_is_refuted_at_its_line(line, change, reason):
    records = sample()
    records[line - 1] |= change
    assert refusal(records) == (1, f"line {line}: {reason}")


def test_sides_and_cycles_may_be_written_from_anywhere():
    records = sample()
    for turn in range(8):
        for record in records[1:-1]:
            cycle = record["cycle"]
            record |= {"cycle": cycle[1:] + cycle[:1], "note": turn}
            record |= {side: record[side][::-1] for side in ("left", "right")}
        assert checked(records).kept == 10


def test_a_facet_cannot_be_dropped_as_a_sum_of_rows_that_are_not_smaller():
    records = certificate(chain(2))
    records[2] = {"drop": 1, "gamma": 0, "left": [], "right": [2], "cycle": [2], "sum": [[1, 1]]}
    assert refusal(records) == (1, "line 3: kept row 1 is not smaller in the weak order")


def test_a_row_may_be_cited_twice_or_with_a_multiplier():
    records = certificate(IntervalOrder([(0, 0), (1, 1), (1, 1), (1, 1), (2, 2), (0, 2)]))
    row = next(record for record in records[1:-1] if record["right"] == [2, 6])
    (twice, loop), other = row["sum"]
    assert twice == 2
    row["sum"] = [[1, loop], other, [1, loop]]
    assert checked(records).dropped


def test_rows_that_differ_only_in_the_side_of_element_1_are_distinct():
    order = IntervalOrder([(1, 1), (1, 1), (1, 1), (0, 0), (2, 2), (0, 2)])
    weights = cycle_weights(order)
    assert {((1,), (6,)), ((), (1, 6))} <= {(w.left, w.right) for w in weights}
    found = checked(certificate(order))
    assert found.kept + found.dropped == len(weights)


def test_multipliers_apply_to_the_constant_and_to_both_sides():
    kept = [Inequality(1, [1, 3], [2]), Inequality(0, [], [1]), Inequality(1, [2], [])]
    kept.append(Inequality(0, [], [3]))
    multipliers = {1: 2, 2: 3, 3: 1, 4: 2}
    check_sum(Inequality(3, [], [1, 2]), multipliers, kept)
    with pytest.raises(CheckError, match="does not add up"):
        check_sum(Inequality(4, [], [1, 2]), multipliers, kept)


def test_a_kept_row_that_is_no_facet_is_named_by_its_own_line():
    records = sample()
    lie = {"keep": 0} | {key: records[17][key] for key in ("gamma", "left", "right", "cycle")}
    assert refusal(renumbered([*records[:17], lie, records[18]])) == (
        1,
        "line 18: 3 + r2 + r7 <= r4 + r5 + r6 + r8 is kept, but is not a facet",
    )


def test_a_missing_row_is_named_at_the_end():
    records = certificate(EXAMPLE, "facets")
    del records[9]
    reason = "line 11: the facet 3 + r2 + r6 <= r5 + r7 + r8 is missing"
    assert refusal(renumbered(records)) == (1, reason)


def test_a_missing_row_whose_carriers_must_change_places():
    order = from_ascents([0, 1, 0, 2, 1, 2, 0])
    row = {"gamma": 3, "left": [], "right": [7]}
    records = [record for record in certificate(order) if record | row != record]
    code, reason = refusal(renumbered(records))
    assert (code, reason.partition(": ")[2]) == (1, "the cycle inequality 3 <= r7 is missing")


def test_the_scope_must_be_true():
    full, facets = certificate(antichain(2)), certificate(antichain(2), "facets")
    assert refusal([facets[0], *full[1:]]) == (1, 'line 4: scope "facets" allows no dropped row')
    reason = "line 4: the cycle inequality 0 <= r1 + r2 is missing"
    assert refusal([full[0], *facets[1:]]) == (1, reason)


@pytest.mark.parametrize(
    ("order", "reason"),
    [
        (SECOND.intervals, "8 elements, not 9"),
        (EXAMPLE.intervals[:7], "8 elements, not 7"),
        (EXAMPLE.intervals[::-1], 'element "1" has the interval [0, 0], not [3, 4]'),
        (
            (*EXAMPLE.intervals[:6], (2, 4), (3, 4)),
            'element "7" has the interval [2, 3], not [2, 4]',
        ),
        (
            (*EXAMPLE.intervals[:6], (1, 3), (3, 4)),
            'element "7" has the interval [2, 3], not [1, 3]',
        ),
    ],
)
def test_another_order_is_refuted(order, reason):
    assert refusal(sample(), order=order) == (1, f"line 1: another order: {reason}")


def test_the_given_order_may_have_any_representation():
    stretched = [(30 * a - i, 30 * b + i) for i, (a, b) in enumerate(EXAMPLE.intervals)]
    assert checked(sample(), order=stretched).order_matched


def test_elements_pair_up_by_name_only_if_the_names_are_the_same():
    intervals, labels = EXAMPLE.intervals, EXAMPLE.labels
    turned = IntervalOrder(intervals[1:] + intervals[:1], labels[1:] + labels[:1])
    assert check_certificate(SAMPLE, turned).order_matched
    assert checked(sample(), order=intervals, names="abcdefgh").order_matched
    assert refusal(sample(), order=turned.intervals, names="abcdefgh")[0] == 1
    assert refusal(sample(), order=intervals, names=turned.labels)[0] == 1


def test_a_refusal_can_come_back_from_another_process():
    error = pickle.loads(pickle.dumps(CheckError(1, "line 2: false")))
    assert (error.exit_code, str(error)) == error.args == (1, "line 2: false")
