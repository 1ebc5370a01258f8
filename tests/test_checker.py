"""Well-formed lies, unreadable files, and seeded mutations."""

import copy
import gzip
import json
import pickle
import random
import shutil
import subprocess
import sys
import zlib

import pytest
from support import DATA, EXAMPLE, EXAMPLE_TEXT, REFERENCE, ROOT, SECOND, random_orders

from polyhedra import IntervalOrder, Limits, chain, schrijver_system
from polyhedra.plan import plan
from verify import CheckError, check_certificate
from verify.certificate import certificate_lines
from verify.checker import check, order_argument

SAMPLE = DATA / "certificate-v1" / "full.jsonl"


def certificate(order, scope="full"):
    return [
        json.loads(line)
        for line in certificate_lines(order, scope, plan(order, "hub", scope, Limits()).rows)
    ]


def checked(records, **options):
    return check([json.dumps(record).encode() for record in records], **options)


def refusal(records, **options):
    with pytest.raises(CheckError) as caught:
        checked(records, **options)
    return caught.value.exit_code, str(caught.value)


def renumbered(records):
    """Repair the numbers and counts, so that only the mathematics is wrong."""
    records, counts, numbers = copy.deepcopy(records), {"keep": 0, "drop": 0}, {}
    for record in records[1:-1]:
        kind = "keep" if "keep" in record else "drop"
        counts[kind] += 1
        if kind == "keep":
            numbers[record["keep"]] = counts[kind]
        else:
            record["sum"] = [[k, numbers.get(number, 0)] for k, number in record["sum"]]
        record[kind] = counts[kind]
    records[-1] = {"end": {"kept": counts["keep"], "dropped": counts["drop"]}}
    return records


def test_released_samples_still_verify():
    assert check_certificate(SAMPLE, EXAMPLE)[2:] == ("full", 10, 7, True)
    assert check_certificate(SAMPLE.with_name("facets.jsonl.gz"))[2:] == ("facets", 10, 0, False)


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


@pytest.mark.parametrize(
    ("line", "change", "code", "reason"),
    [
        (6, {"sum": [[2, 3], [1, 4]]}, 1, "does not add up"),
        (6, {"sum": [[1, 3]]}, 1, "does not add up"),
        (6, {"sum": []}, 1, "does not add up"),
        (6, {"sum": [[2, 3], [-1, 3], [1, 4]]}, 1, "no positive integer"),
        (6, {"sum": [[0, 1], [1, 3], [1, 4]]}, 1, "no positive integer"),
        (6, {"sum": [[0.5, 3], [0.5, 3], [1, 4]]}, 1, "no positive integer"),
        (6, {"sum": [[1.0, 3], [1, 4]]}, 1, "no positive integer"),
        (6, {"sum": [["1/2", 3], ["1/2", 3], [1, 4]]}, 1, "no positive integer"),
        (6, {"sum": [[True, 3], [1, 4]]}, 1, "no positive integer"),
        (6, {"sum": [[10**500, 3], [1, 4]]}, 1, "does not add up"),
        (6, {"sum": [[1, 3], [1, 10]]}, 1, "no earlier kept row"),
        (6, {"sum": [[1, -1], [1, 3]]}, 1, "no earlier kept row"),
        (6, {"sum": None}, 2, "list of pairs"),
        (6, {"cycle": [3, 1]}, 1, "no arc"),
        (6, {"cycle": [3, 4, 3, 4]}, 1, "distinct elements"),
        (6, {"cycle": [3, 10**100]}, 1, "distinct elements"),
        (6, {"cycle": []}, 1, "distinct elements"),
        (6, {"gamma": 1}, 1, "weight"),
        (6, {"right": [3, 4, 4]}, 1, "weight"),
        (6, {"keep": 5}, 2, "needs one of"),
        (3, {"right": [1], "cycle": [1]}, 1, "appears twice"),
        (2, {"cycle": [True]}, 2, "only integers"),
        (2, {"gamma": False}, 2, "must be an integer"),
        (2, {"keep": 2}, 1, "misnumbered"),
        (1, {"version": 2}, 2, "unknown version"),
        (1, {"version": True}, 2, "must be an integer"),
        (1, {"format": "other"}, 2, "not a Schrijver certificate"),
        (1, {"scope": "some"}, 2, "scope"),
        (1, {"labels": ["a"] * 8}, 1, "label"),
        (1, {"intervals": [[0, 10**900]] * 8}, 1, "not a canonical"),
        (1, {"intervals": [[0, 10**2000]] * 8}, 2, "digits"),
        (1, {"intervals": [[0, 0]] * 10_001}, 3, "--max-elements"),
        (19, {"end": {"kept": 10**50, "dropped": 7}}, 1, "wrong counts"),
    ],
)
def test_lies_name_their_line(line, change, code, reason):
    records = [json.loads(text) for text in SAMPLE.read_text().splitlines()]
    records[line - 1] |= change
    found, message = refusal(records)
    assert (found, message.startswith(f"line {line}: "), reason in message) == (code, True, True)


def test_a_facet_cannot_be_dropped_as_a_sum_of_rows_that_are_not_smaller():
    records = certificate(chain(2))
    records[2] = {"drop": 1, "gamma": 0, "left": [], "right": [2], "cycle": [2], "sum": [[1, 1]]}
    assert "not smaller" in refusal(records)[1]


def test_the_scope_must_be_true():
    full, facets = certificate(EXAMPLE), certificate(EXAMPLE, "facets")
    assert "allows no dropped row" in refusal([facets[0], *full[1:]])[1]
    assert "cycle inequality" in refusal([full[0], *facets[1:]])[1]


def test_another_order_is_refuted():
    records = certificate(EXAMPLE)
    for other in (SECOND.intervals, EXAMPLE.intervals[::-1]):
        code, reason = refusal(records, order=other)
        assert (code, "another order" in reason) == (1, True)
    assert checked(records, order=EXAMPLE.intervals[::-1], names=EXAMPLE.labels[::-1]).order_matched


def test_a_small_file_about_a_huge_system_is_refuted_without_listing_it():
    header = {"labels": list(map(str, range(3000))), "intervals": [[0, 0]] * 3000}
    loops = [
        {"keep": x, "gamma": 0, "left": [], "right": [x], "cycle": [x]} for x in range(1, 3001)
    ]
    records = [certificate(chain(1))[0] | header, *loops, {"end": {"kept": 3000, "dropped": 0}}]
    assert "is missing" in refusal(records)[1]


def test_running_out_of_steps_is_not_a_pass():
    assert refusal(certificate(SECOND), max_memory=-1)[0] == 3


def test_a_refusal_can_come_back_from_another_process():
    error = pickle.loads(pickle.dumps(CheckError(1, "line 2: false")))
    assert (error.exit_code, str(error)) == (1, "line 2: false")


def test_unreadable_files(tmp_path):
    data = SAMPLE.read_bytes()
    cuts = [data[:end] for end in range(0, len(data) - 1, 7)]
    deflate = zlib.compressobj(wbits=31)
    unfinished = deflate.compress(data) + deflate.flush(zlib.Z_SYNC_FLUSH)
    twice = data.replace(b'"gamma": 0', b'"gamma": 5, "gamma": 0', 1)
    for content in (*cuts, data + data, unfinished, twice, b"\xff\xfe", b"[" * 200_000, b"[]\n"):
        (tmp_path / "file").write_bytes(content)
        with pytest.raises(CheckError, match=r"^line \d+: ") as caught:
            check_certificate(tmp_path / "file")
        assert caught.value.exit_code == 2


def test_a_compression_bomb_is_refused(tmp_path):
    (tmp_path / "bomb.gz").write_bytes(gzip.compress(b" " * 30_000_000, 1))
    with pytest.raises(CheckError, match="bytes long"):
        check_certificate(tmp_path / "bomb.gz")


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


def test_the_checkers_own_reading_of_ascent_sequences():
    for record in REFERENCE:
        assert list(map(list, order_argument(str(record["ascents"])))) == record["intervals"]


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
