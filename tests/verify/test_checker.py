"""The checker on many lies at once, on hostile sizes, and as a file on its own."""

import copy
import os
import random
import shutil
import subprocess
import sys

import pytest
from support import EXAMPLE, EXAMPLE_TEXT, ROOT, SECOND, random_orders
from tampering import SAMPLE, certificate, checked, refusal, renumbered

from polyhedra import IntervalOrder, chain, schrijver_system
from verify import CheckError


@pytest.mark.parametrize("scope", ["full", "facets"])
def test_leaving_out_any_row_is_caught(scope):
    for order in (EXAMPLE, SECOND, *random_orders(1, 25, range(5, 11))):
        records = certificate(order, scope)
        checked(records)
        for i in random.Random(0).sample(range(1, len(records) - 1), min(len(records) - 2, 50)):
            code, reason = refusal(renumbered(records[:i] + records[i + 1 :]))
            assert code == 1
            assert "is missing" in reason or ("keep" in records[i] and "cites 0" in reason)


def test_keeping_any_redundant_row_is_caught():
    for order in (SECOND, *random_orders(2, 15, range(5, 10))):
        records = certificate(order)
        for i, record in enumerate(records[:60]):
            if "drop" in record:
                lie = {"keep": -1} | {k: v for k, v in record.items() if k not in ("drop", "sum")}
                code, reason = refusal(renumbered([*records[:i], lie, *records[i + 1 :]]))
                assert (code, reason.endswith("is not a facet")) == (1, True)
                assert reason.startswith(f"line {i + 1}: ")


def test_a_small_file_about_a_huge_system_is_refuted_without_listing_it():
    header = {"labels": list(map(str, range(3000))), "intervals": [[0, 0]] * 3000}
    loops = [
        {"keep": x, "gamma": 0, "left": [], "right": [x], "cycle": [x]} for x in range(1, 3001)
    ]
    records = [certificate(chain(1))[0] | header, *loops, {"end": {"kept": 3000, "dropped": 0}}]
    assert "is missing" in refusal(records)[1]


def mutate(value, draw):
    if isinstance(value, dict | list) and value and draw.random() < 0.93:
        key = draw.choice(list(value) if isinstance(value, dict) else range(len(value)))
        if draw.random() < 0.1:
            del value[key]
        else:
            value[key] = mutate(value[key], draw)
        return value
    if type(value) is int and draw.random() < 0.8:
        return value + draw.choice([-2, -1, 1, 2])
    return draw.choice([None, True, 1.5, "1", [], {}, [[]], 10**40])


def test_a_mutant_is_refused_unless_it_is_still_true():
    draw, original, refused = random.Random(7), certificate(SECOND), 0
    truth = schrijver_system(SECOND, method="lp")
    for _ in range(1500):
        records = mutate(copy.deepcopy(original), draw)
        try:
            result = checked(records if isinstance(records, list) else [records])
        except CheckError:
            refused += 1
            continue
        # Only a label, or a cycle for another with the same weight, can change harmlessly.
        assert IntervalOrder(result.intervals) == SECOND
        assert (result.kept, result.dropped) == (len(truth.kept), len(truth.dropped))
        for before, after in zip(original[1:], records[1:], strict=True):
            assert before | {"cycle": 0} == after | {"cycle": 0}
    assert refused > 1400


def test_a_copy_runs_with_bare_python(tmp_path):
    shutil.copy(ROOT / "verify" / "checker.py", tmp_path)

    def run(*arguments):
        command = [sys.executable, "-I", "-S", "-O", "checker.py", *map(str, arguments)]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    passed = run(SAMPLE, "--order", EXAMPLE_TEXT)
    assert (passed.returncode, "5=[0,2]" in passed.stdout, "VERIFIED" in passed.stdout) == (
        0,
        True,
        True,
    )
    assert run(SAMPLE, "--order", "[[0, 0], [1, 1]]").returncode == 1
    assert run(SAMPLE, "missing.jsonl").returncode == 2


def test_a_verdict_that_cannot_be_printed_is_no_refutation():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-u", ROOT / "verify" / "checker.py", SAMPLE]
    finished = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (finished.returncode, finished.stderr) == (3, b"")
