"""The seeded draws, against published values and against what a release drew."""

import hashlib
import json

import pytest
from support import DATA, ORDERS

from benchmarks.zoo import in_zoo, write_table
from polyhedra.twister import Twister

DRAWN = [json.loads(line) for line in (DATA / "drawn-rows.jsonl").read_text().splitlines()]


def test_the_words_are_those_of_the_authors_test_run():
    """mt19937ar.out, for the key 0x123, 0x234, 0x345, 0x456. The state is renewed on the way."""
    random = Twister(0x456 << 96 | 0x345 << 64 | 0x234 << 32 | 0x123)
    words = [random.below(2**32 - 1) for _ in range(1_000)]
    assert words[:5] == [1067595299, 955945823, 477289528, 4107218783, 4228976476]
    assert words[-1] == 3460025646


#: For each seed, the first 16 digits of the SHA-256 of what Python 3.11's `randrange` draws.
PYTHON_3_11 = [
    (0, "a034e07ef3e505bd"),
    (1, "f54802e74c1aa4be"),
    (2**32, "3a3dbd1ebae516f0"),
    (3**50, "4900896000289887"),
    (7**8000, "7ab58f8c1375ca0b"),
]
BOUNDS = [1, 2, 3, 10, 2**31, 2**32 - 1, 2**32, 2**32 + 1, 2**64, 3**100] * 40


@pytest.mark.parametrize(("seed", "digest"), PYTHON_3_11, ids=range(len(PYTHON_3_11)))
def test_numbers_below_a_bound_are_those_of_python_3_11(seed, digest):
    drawn = list(map(Twister(seed).below, BOUNDS))
    assert hashlib.sha256(str(drawn).encode()).hexdigest()[:16] == digest


def test_a_subset_of_too_few_numbers_has_them_all():
    assert (Twister(0).subset(5, 3), Twister(0).subset(0, 3)) == ([0, 1, 2], [])


@pytest.mark.parametrize("case", DRAWN, ids=lambda case: f"{case['order']} {case['flags']}")
def test_a_seed_draws_the_rows_that_were_released(cli, tmp_path, case):
    """The cases without --seed pin its default. In the last two, no diagram is built any more."""
    order = case["order"]
    if in_zoo(order):
        order = write_table(order, tmp_path)
    elif not order.startswith("P"):
        order = ORDERS / f"{order}.csv"
    assert cli("facets", order, "--json", *case["flags"].split()).json["facets"] == case["facets"]
