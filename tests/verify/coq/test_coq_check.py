"""Coq's `check` by itself. The Python checker plays no part here."""

import json

from coq_support import CERTIFICATE, shared_library, verdicts  # noqa: F401
from support import EXAMPLE, REFERENCE, inequality, random_orders

from polyhedra import IntervalOrder, schrijver_system
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.tours import facet_cycle
from verify.writers.coq import coq_list

RECORDS = [json.loads(line) for line in CERTIFICATE.read_text().splitlines()]
KEPT = [record for record in RECORDS if "keep" in record]
DROPPED = [record for record in RECORDS if "drop" in record]


def check(intervals, cycles):
    """Spec.v numbers the elements from 0."""
    kept = coq_list(coq_list(x - 1 for x in cycle) for cycle in cycles)
    return f"check {coq_list(map(tuple, intervals))} {kept}"


def check_rows(intervals, rows):
    written = coq_list(
        f"({row['gamma']}, {', '.join(coq_list(row[key]) for key in ('left', 'right', 'cycle'))})"
        for row in rows
    )
    return f"Certificate.check_rows {coq_list(map(tuple, intervals))} {written}%Z"


def test_it_accepts_the_facets_that_normaliz_found_for_all_orders_up_to_6(library):
    terms = []
    for record in REFERENCE:
        graph = HubGraph(IntervalOrder(record["intervals"]))
        rows = [row | {"cycle": facet_cycle(graph, inequality(row))} for row in record["facets"]]
        terms.append(check_rows(record["intervals"], rows))
        terms.append(check(record["intervals"], [row["cycle"] for row in rows]))
    assert sum(len(record["intervals"]) <= 6 for record in REFERENCE) == 1 + 2 + 5 + 15 + 53 + 217
    assert all(verdicts(library, terms))


def test_it_refuses_each_kind_of_fault(library):
    intervals, cycles = EXAMPLE.intervals, [row["cycle"] for row in KEPT]
    true = {
        "the certificate": check(intervals, cycles),
        "in reverse": check(intervals, cycles[::-1]),
        "rotated cycles": check(intervals, [cycle[1:] + cycle[:1] for cycle in cycles]),
        "another cycle for a row": check(intervals, [*cycles[:6], [4, 8, 7], *cycles[7:]]),
        "the empty order": check([], []),
        "a chain": check([(0, 0), (1, 1)], [[1], [2]]),
        "the rows as written": check_rows(intervals, KEPT),
    }
    false = {
        "no rows": check(intervals, []),
        "a repeated row": check(intervals, [*cycles, cycles[-1]]),
        "a repeated row, by another cycle": check(intervals, [*cycles, [4, 8, 7]]),
        # This and the next have the right weights, so only the test for a cycle refuses them.
        "a missing arc": check(intervals, [*cycles[:2], [4, 3, 1], *cycles[3:]]),
        "no such element": check([(0, 0)], [[2, 1]]),
        "a repeated element": check(intervals, [[1, 1], *cycles[1:]]),
        "an empty cycle": check(intervals, [*cycles, []]),
        "a gap": check([(0, 0), (2, 2)], [[1], [2]]),
        "not from 0": check([(1, 1)], [[1]]),
        "a point that is no start": check([(0, 0), (0, 1)], [[1]]),
        "a point that is no finish": check([(0, 1), (1, 1)], [[2]]),
        "a reversed interval": check([(0, 0), (1, 1), (1, 0)], [[1], [2], [3]]),
    }
    for i in range(len(cycles)):
        false[f"without facet {i + 1}"] = check(intervals, cycles[:i] + cycles[i + 1 :])
    for row in DROPPED:
        false[f"with redundant row {row['drop']}"] = check(intervals, [*cycles, row["cycle"]])
    for change in ({"gamma": 2}, {"left": [2]}, {"left": [2, 2, 7]}, {"right": [0, 6, 8]}):
        false[f"written as {change}"] = check_rows(intervals, [*KEPT[:-1], KEPT[-1] | change])
    cases = true | false
    found = dict(zip(cases, verdicts(library, list(cases.values())), strict=True))
    assert found == dict.fromkeys(true, True) | dict.fromkeys(false, False)


def test_it_agrees_with_the_lp_method_on_random_orders(library):
    terms = []
    for order in random_orders(13, 15, [7, 8]):
        cycles = [row.cycle for row in schrijver_system(order, method="lp").kept]
        terms += [check(order.intervals, cycles), check(order.intervals, cycles[:-1])]
    assert verdicts(library, terms) == [True, False] * 15
