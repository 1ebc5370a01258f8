"""Coq's checks of kept rows and sums. The Python checker plays no part, but in the last test."""

import json

from coq_support import (  # noqa: F401
    CERTIFICATE,
    SAMPLE,
    accepted,
    believed,
    read_records,
    shared_library,
    verdicts,
)
from support import EXAMPLE, ROOT, random_orders

from benchmarks import zoo
from polyhedra import schrijver_system
from verify.certificate import certificate_lines
from verify.coq.claims import sums_claim
from verify.writers.coq import coq_list

RECORDS = read_records(CERTIFICATE)
KEPT = [record["cycle"] for record in RECORDS if "keep" in record]
DROPPED = [(record["cycle"], record["sum"]) for record in RECORDS if "drop" in record]


def check_sums(kept=KEPT, dropped=(), intervals=EXAMPLE.intervals):
    """SpecRows.v numbers the elements and the kept rows from 0."""

    def cycle(elements):
        return coq_list(x - 1 for x in elements)

    sums = (f"({cycle(c)}, {coq_list((m, k - 1) for m, k in terms)})" for c, terms in dropped)
    order = coq_list(map(tuple, intervals))
    return f"check_sums {order} {coq_list(map(cycle, kept))} {coq_list(sums)}"


def test_it_refuses_each_kind_of_fault(library):
    """The cycle 3, 4 gives 0 ≤ ρ3 + ρ4, the sum of the kept rows 3 and 4."""
    true = {
        "the certificate": check_sums(KEPT, DROPPED),
        "a part of it": check_sums(KEPT[:4], DROPPED[:1]),
        "a rotated cycle": check_sums([KEPT[-1][2:] + KEPT[-1][:2]]),
        "a term in two parts": check_sums(KEPT, [([3, 4], [(1, 3), (0, 3), (1, 4)])]),
    }
    false = {
        "a wrong multiplier": check_sums(KEPT, [([3, 4], [(2, 3), (1, 4)])]),
        "a wrong term": check_sums(KEPT, [([3, 4], [(1, 2), (1, 4)])]),
        "a missing term": check_sums(KEPT, [([3, 4], [(1, 4)])]),
        "a further term": check_sums(KEPT, [([3, 4], [(1, 1), (1, 3), (1, 4)])]),
        "no such kept row": check_sums(KEPT, [([3, 4], [(1, 3), (1, 4), (1, 11)])]),
        "a facet as its own sum": check_sums(KEPT, [([3], [(1, 3)])]),
        "the same, padded": check_sums(KEPT, [([3], [(1, 3), (0, 4)])]),
        # These have the right weights, so only the test for a cycle refuses them.
        "a dropped row with a repeat": check_sums(KEPT, [([3, 3], [(2, 3)])]),
        "a dropped row with no arc": check_sums(KEPT, [([3, 4, 3, 1], [(1, 3), (1, 4)])]),
        "a kept row with no arc": check_sums([[4, 3, 1]]),
        "no such element": check_sums([[2]], intervals=[(0, 0)]),
        "an empty cycle": check_sums([[]]),
        "not canonical": check_sums([[1]], intervals=[(0, 0), (2, 2)]),
    }
    for number, (cycle, _) in enumerate(DROPPED, 1):
        false[f"dropped row {number} is kept"] = check_sums([*KEPT, cycle])
    cases = true | false
    found = dict(zip(cases, verdicts(library, list(cases.values())), strict=True))
    assert found == dict.fromkeys(true, True) | dict.fromkeys(false, False)


def test_it_keeps_exactly_what_the_lp_method_keeps(library):
    terms, expected = [], []
    for order in [*random_orders(33, 12, [7, 8]), EXAMPLE]:
        system = schrijver_system(order, method="lp")
        lines = certificate_lines(order, "full", system.kept + system.dropped)
        records = list(map(json.loads, lines))
        kept = [record["cycle"] for record in records if "keep" in record]
        dropped = [(record["cycle"], record["sum"]) for record in records if "drop" in record]
        cycles = coq_list(coq_list(x - 1 for x in cycle) for cycle, _ in dropped)
        terms.append(check_sums(kept, dropped, order.intervals))
        terms.append(f"existsb (fun c => check_sums {coq_list(order.intervals)} [c] []) {cycles}")
        expected += [True, False]
    assert verdicts(library, terms) == expected


def test_it_takes_the_rows_as_they_are_written(library):
    def claim(records, scope=None, sweep=False):
        checked = believed(records)
        return sums_claim(checked._replace(scope=scope or checked.scope), records[1:], sweep=sweep)

    def changed(line, **fields):
        return [*RECORDS[:line], RECORDS[line] | fields, *RECORDS[line + 1 :]]

    assert (RECORDS[11]["keep"], RECORDS[17]["drop"]) == (8, 7)
    facets = [RECORDS[0], *(record for record in RECORDS if "keep" in record)]
    unfit = RECORDS[17] | {"keep": 10}
    second = read_records(ROOT / "certificates" / "0-1-2-1-0-3-2-4-2.jsonl")
    true = {
        "the paper's second order": claim(second),
        "the same by the sweep": claim(second, sweep=True),
        "a released sample": claim(read_records(SAMPLE)),
        "a sample may lack a facet": claim(RECORDS[:6] + RECORDS[-1:], "sample"),
    }
    false = {
        "a full list may not": claim(RECORDS[:6] + RECORDS[-1:]),
        "nor by the sweep": claim(RECORDS[:6] + RECORDS[-1:], sweep=True),
        "a repeat for a missing row": claim([*facets[:-1], facets[1], RECORDS[-1]], sweep=True),
        "a redundant row for one": claim([*facets[:-1], unfit, RECORDS[-1]], sweep=True),
        "a wrong sum, by the sweep": claim(changed(17, sum=[[2, 4], [1, 10]]), sweep=True),
        "a kept row's gamma": claim(changed(11, gamma=3), "sample"),
        "a dropped row's gamma": claim(changed(17, gamma=2)),
        "its left": claim(changed(17, left=[2])),
        "its right": claim(changed(17, right=[0, 4, 5, 6, 8])),
        "a negative multiplier": claim(changed(17, sum=[[2, 4], [-1, 4], [1, 10]])),
    }
    cases = true | false
    found = dict(zip(cases, accepted(library, cases.values()), strict=True))
    assert found == dict.fromkeys(true, True) | dict.fromkeys(false, False)


def test_coq_confirms_a_sample_of_a_wide_order(cli, library, tmp_path):
    table = zoo.write_table("uniform 100", tmp_path)
    cli("verify", table, "--scope", "sample", "--timeout", 0, "--out", "sample")
    outcome = cli("check", "sample", "--coq", "--partial", "--json")
    (found,) = outcome.json["files"]
    assert (outcome.code, found["verdict"], found["dropped"] > 50) == (0, "sampled", True)
    assert f"the {found['dropped']} dropped rows are the stated sums" in found["coq"]["confirmed"]
