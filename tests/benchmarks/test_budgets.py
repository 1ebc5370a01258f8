"""The benchmark's verdicts, on made-up figures."""

import math
from dataclasses import replace

import pytest

from benchmarks.budgets import beside_release, worst_text
from benchmarks.programs import PATIENCE_SECONDS, Run, confirm_facets
from benchmarks.releases import release_timeout
from benchmarks.timing import BenchmarkError


def answered(seconds, kept=10):
    printed = {"verdict": "verified", "kept": kept, "dropped": 0}
    return Run(seconds, 30, 0, "", printed)


def stopped(seconds):
    return Run(seconds, 30, None, "", {})


GAVE_UP = Run(0.1, 30, 3, "", {})
SAMPLED = Run(0.1, 30, 3, "", {"verdict": "undecided", "scope": "sample", "kept": 5})


@pytest.mark.parametrize(
    ("ours", "theirs", "verdict"),
    [
        (answered(8), answered(2), "met"),
        (answered(8.1), answered(2), "MISSED"),
        (answered(20), stopped(40), "met"),
        (answered(5), SAMPLED, "met"),
        (SAMPLED, SAMPLED, "met"),
        (replace(SAMPLED, seconds=5.2), SAMPLED, "MISSED"),
        (SAMPLED, answered(100), "MISSED"),
        (GAVE_UP, SAMPLED, "MISSED"),
        (stopped(1), answered(100), "MISSED"),
        (SAMPLED, stopped(300), "open"),
    ],
)
def test_beside_the_release(ours, theirs, verdict):
    assert beside_release(theirs).verdict(ours) == verdict


@pytest.mark.parametrize("seconds", [0.1, 2.5, 100])
def test_a_release_is_stopped_only_once_it_cannot_make_us_miss(seconds):
    ours = answered(seconds)
    assert beside_release(stopped(release_timeout(ours))).verdict(ours) == "met"


def test_a_release_gets_its_time_where_we_have_no_answer():
    assert release_timeout(SAMPLED) == PATIENCE_SECONDS


def test_counts_must_agree():
    assert confirm_facets("order", None, answered(1), SAMPLED, stopped(5)) == 10
    with pytest.raises(BenchmarkError, match="differ"):
        confirm_facets("order", 11, answered(1))
    with pytest.raises(BenchmarkError, match="differ"):
        confirm_facets("order", None, answered(1), answered(1, kept=11))


def test_giving_up_without_a_sample_is_no_fallback():
    assert [run.fell_back for run in (SAMPLED, GAVE_UP, stopped(5))] == [True, False, False]


def test_the_worst_is_named():
    assert worst_text({"a": 0.5, "b": 1.25}) == "Worst: b, at 1.25 times its budget."
    assert worst_text({"a": math.inf, "b": 1.25}) == "Worst: a, with no answer."
