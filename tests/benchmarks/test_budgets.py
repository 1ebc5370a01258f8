"""The benchmark's verdicts, on made-up figures."""

import math

import pytest

from benchmarks.budgets import beside_own_check, beside_releases, worst_text
from benchmarks.programs import PATIENCE_SECONDS, Run, confirm_facets
from benchmarks.releases import release_timeout
from benchmarks.rows import share_of_budget
from benchmarks.timing import BenchmarkError
from benchmarks.wide import fell_back


def answered(seconds, megabytes=30, kept=10, dropped=0):
    printed = {"verdict": "verified", "kept": kept, "dropped": dropped}
    return Run(seconds, megabytes, 0, "", printed)


def stopped(seconds):
    return Run(seconds, 30, None, "", {})


GAVE_UP = Run(0.1, 30, 3, "", {})
SAMPLED = Run(0.1, 30, 3, "", {"verdict": "undecided", "scope": "sample", "kept": 5})


@pytest.mark.parametrize(
    ("ours", "releases", "verdict"),
    [
        (answered(3.5), [answered(9), answered(2)], "met"),
        (answered(3.6), [answered(9), answered(2)], "MISSED"),
        (answered(3.5), [GAVE_UP, answered(2)], "met"),
        (answered(3.6), [stopped(7.2), answered(2)], "MISSED"),
        (answered(20), [stopped(40), GAVE_UP], "met"),
        (SAMPLED, [answered(100), GAVE_UP], "MISSED"),
        (stopped(1), [answered(100), GAVE_UP], "MISSED"),
        (SAMPLED, [stopped(300), GAVE_UP], "open"),
    ],
)
def test_beside_releases(ours, releases, verdict):
    assert beside_releases(releases).verdict(ours) == verdict


def test_releases_that_give_up_set_no_budget():
    assert beside_releases([GAVE_UP, GAVE_UP]) is None


@pytest.mark.parametrize("seconds", [0.1, 2.5, 100])
def test_a_release_is_stopped_only_once_it_cannot_make_us_miss(seconds):
    ours = answered(seconds)
    assert beside_releases([stopped(release_timeout(ours))]).verdict(ours) == "met"


def test_a_release_gets_its_time_where_we_have_no_answer():
    assert release_timeout(SAMPLED) == PATIENCE_SECONDS


def test_a_released_certificate_gets_twice_its_time_and_a_second():
    budget = beside_own_check(answered(7))
    assert [budget.verdict(answered(seconds)) for seconds in (15, 15.1)] == ["met", "MISSED"]


@pytest.mark.parametrize(
    ("run", "met"),
    [
        (answered(2.1, kept=1_000, dropped=3_000), True),
        (answered(2.3, kept=1_000, dropped=3_000), False),
        (answered(1, megabytes=201, kept=20_000), False),
        (answered(1, megabytes=201, kept=20_001), True),
        (SAMPLED, False),
    ],
)
def test_the_budget_by_rows(run, met):
    assert (share_of_budget(run, elements=100) <= 1) == met


def test_counts_must_agree():
    assert confirm_facets("order", None, answered(1), SAMPLED, stopped(5)) == 10
    with pytest.raises(BenchmarkError, match="differ"):
        confirm_facets("order", 11, answered(1))
    with pytest.raises(BenchmarkError, match="differ"):
        confirm_facets("order", None, answered(1), answered(1, kept=11))


def test_giving_up_without_a_sample_is_no_fallback():
    assert [fell_back(run) for run in (SAMPLED, GAVE_UP, stopped(5))] == [True, False, False]


def test_the_worst_is_named():
    assert worst_text({"a": 0.5, "b": 1.25}) == "Worst: b, at 1.25 times its budget."
    assert worst_text({"a": math.inf, "b": 1.25}) == "Worst: a, with no answer."
