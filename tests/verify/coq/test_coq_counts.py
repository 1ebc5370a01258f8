"""Coq on certificates of interval counts."""

import copy
import json
import random

import pytest
from coq_support import (  # noqa: F401
    COUNT_CERTIFICATE,
    accepted,
    read_records,
    shared_library,
    write_records,
)
from support import DATA, ORDERS, random_orders

from polyhedra import from_ascents, interval_count
from verify import count_checker
from verify.coq import confirm
from verify.coq.claims import count_claim
from verify.count_certificate import count_certificate_lines
from verify.count_checker import CountChecked

CASES = read_records(COUNT_CERTIFICATE)


def unchecked(records):
    """What a Python checker that accepts anything would say."""
    header = records[0]
    intervals = tuple(map(tuple, header["intervals"]))
    return CountChecked(header["labels"], intervals, header["lower"], header["upper"], 0, False)


def claim(records):
    return count_claim(unchecked(records), records[1:])


def certificate(order):
    result = interval_count(order)
    return list(
        map(json.loads, count_certificate_lines(order, result.representation, result.proof))
    )


def changed(records, line, **fields):
    return [*records[:line], records[line] | fields, *records[line + 1 :]]


CHAIN = certificate(from_ascents([0, 1, 2, 0]))


def test_coq_confirms_chains_cases_and_released_files(cli, library):
    cli("interval-count", ORDERS / "medium100.csv", "--out", "medium100")
    far = [[10**40 * left - 7, 10**40 * right] for left, right in CASES[0]["intervals"]]
    write_records("far", *changed(CASES, 0, intervals=far))
    released = sorted((DATA / "count-certificate-v1").iterdir())
    outcome = cli("check", "medium100", "far", *released, "--coq", "--json")
    assert outcome.code == 0
    found = [file["coq"]["confirmed"].rpartition(" is ")[2] for file in outcome.json["files"]]
    assert (found[:2], len(found)) == (["5", "3"], 4)


@pytest.mark.parametrize(
    "records",
    [changed(CASES, 0, lower=2, upper=2), changed(CASES, 0, lower=4), changed(CHAIN, 0, lower=3)],
    ids=["too low", "too high, by cases", "too high, by a chain"],
)
def test_coq_refutes_a_count_that_a_broken_python_checker_lets_through(
    cli, library, monkeypatch, records
):
    write_records("false", *records)
    assert cli("check", "false", "--coq").out.startswith("REFUTED: false: line ")
    monkeypatch.setattr(
        confirm, "check_count_lines", lambda lines, _: unchecked(list(map(json.loads, lines)))
    )
    assert cli("check", "false", "--coq")[:2] == (
        1,
        "REFUTED: false: Coq proves that its own check refuses the bounds with their proof, "
        "though the Python checker accepts them\n",
    )


def test_it_refuses_each_kind_of_fault(library):
    placed, chain = CASES[1]["representation"], CHAIN[2]["chain"]
    true = {
        "cases": CASES,
        "a chain": CHAIN,
        "a multiple": changed(CASES, 2, walks=[[10**30, [2, 8, 7, 6]], [1, []]]),
        "a weaker bound": changed(changed(CHAIN, 0, lower=1), 2, chain=[1]),
    }
    false = {
        "another order": changed(CASES, 1, representation=[placed[1], placed[0], *placed[2:]]),
        "a missing interval": changed(CASES, 1, representation=placed[:-1]),
        "a reversed interval": changed(CASES, 1, representation=[[1, 0], *placed[1:]]),
        "a chain outside in": changed(CHAIN, 2, chain=chain[::-1]),
        "a repeat in a chain": changed(CHAIN, 2, chain=[chain[0]] * 2),
        "no such element in a chain": changed(CHAIN, 2, chain=[chain[0], 5]),
        "a leaf without its bound": changed(CASES, 2, at_most=[]),
        "a weaker bound in a leaf": changed(CASES, 3, at_least=[[6, 0]]),
        "no walk": changed(CASES, 2, walks=[]),
        "multiplier 0": changed(CASES, 2, walks=[[0, [2, 8, 7, 6]]]),
        "a negative multiplier": changed(CASES, 2, walks=[[-1, [2, 8, 7, 6]]]),
        "an arc that leads back": changed(CASES, 2, walks=[[1, [1, 2]]]),
        "no strict arc": changed(CASES, 2, walks=[[1, [7]]]),
        "no such element in a walk": changed(CASES, 2, walks=[[1, [2, 8, 7, 6, 11]]]),
        "a possibility left open": changed(CASES, 5, by=[1, 2]),
        "two open bounds": changed(CASES, 5, by=[3, 1, 2]),
        "a case that cites itself": changed(CASES, 5, by=[4]),
        "a root with a bound": changed(CASES, 5, at_least=[[7, 1]]),
        "no root": CASES[:5] + CASES[6:],
        "no cases": CASES[:2] + CASES[6:],
    }
    cases = true | false
    found = dict(zip(cases, accepted(library, map(claim, cases.values())), strict=True))
    assert found == dict.fromkeys(true, True) | dict.fromkeys(false, False)


def python_accepts(records):
    try:
        return bool(count_checker.check(json.dumps(record).encode() for record in records))
    except count_checker.Rejected:
        return False


def test_it_agrees_with_the_python_checker(library):
    """On true certificates, and on the cases of one with a single element changed in a walk."""
    files = [certificate(order) for order in random_orders(21, 25, [1, 5, 12, 30])]
    draw = random.Random(21)
    for _ in range(40):
        records = copy.deepcopy(CASES)
        ((_, walk),) = draw.choice(records[2:5])["walks"]
        walk[draw.randrange(len(walk))] = draw.randint(1, 10)
        files.append(records)
    expected = list(map(python_accepts, files))
    assert accepted(library, map(claim, files)) == expected
    assert set(expected[25:]) == {True, False}
