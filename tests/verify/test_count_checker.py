"""The checker of interval counts, on true certificates, well-formed lies and broken files."""

import copy
import gzip
import json
import random
import re
import shutil
import subprocess
import sys
import tracemalloc
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from support import DATA, EXAMPLE_TEXT, ROOT, orders_of_size

from polyhedra import IntervalOrder
from polyhedra.orders.ascents import all_orders
from verify import count_checker
from verify.count_checker import Case, Rejected

SAMPLES = DATA / "count-certificate-v1"
ASCENTS = "(0, 1, 0, 2, 0, 1, 2, 4, 6, 2)"
#: The header, the representation, cases 1 to 4 and the end.
CASES = [json.loads(line) for line in (SAMPLES / "cases.jsonl").read_text().splitlines()]
#: 3+1, in which b is nested in d.
CHAIN = [
    {
        "format": "schrijver-interval-count",
        "version": 1,
        "lower": 2,
        "upper": 2,
        "labels": ["a", "b", "c", "d"],
        "intervals": [[0, 0], [1, 1], [2, 2], [0, 2]],
    },
    {"representation": [[0, 1], [2, 3], [4, 5], [1, 4]]},
    {"end": "chain", "chain": [2, 4]},
]
LENGTHS_SAMPLES = DATA / "count-certificate-v2"
#: For the order 010120, {1/2, 3/2} is enough, and {0, 1} is not, by three cases.
YES, NO = (
    [json.loads(line) for line in (LENGTHS_SAMPLES / name).read_text().splitlines()]
    for name in ("enough.jsonl", "cases.jsonl")
)


def text(records):
    return "".join(json.dumps(record) + "\n" for record in records)


def edited(records, line, **fields):
    """With these fields of one line changed; ... removes one."""
    changed = copy.deepcopy(records)
    merged = changed[line - 1] | fields
    changed[line - 1] = {key: value for key, value in merged.items() if value is not ...}
    return changed


def with_cases(*cases, base=CHAIN, **header):
    """The certificate `base` with another proof. Each case is (at_least, at_most, its reason)."""
    lines = [
        {"case": number, "at_least": at_least, "at_most": at_most} | reason
        for number, (at_least, at_most, reason) in enumerate(cases, 1)
    ]
    return [base[0] | header, base[1], *lines, {"end": "cases"}]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """The checker's own command line, on a file named c."""
    monkeypatch.chdir(tmp_path)

    def call(content, *options):
        content = content if isinstance(content, str | bytes) else text(content)
        Path("c").write_bytes(content.encode() if isinstance(content, str) else content)
        try:
            code = count_checker.main(["c", *options])
        except SystemExit as stop:
            code = stop.code
        return code, "".join(capsys.readouterr())

    return call


def test_what_a_true_certificate_proves(run):
    assert run(CHAIN) == (
        0,
        "order:  4 elements: a=[0,0] b=[1,1] c=[2,2] d=[0,2]\n"
        "        no --order was given\n"
        "proved: the interval count is 2\n"
        "VERIFIED: c\n",
    )
    bounds = edited(edited(CHAIN, 1, lower=1), 3, chain=[4])
    assert run(bounds, "--order", "0 1 2 0")[1].splitlines()[1:3] == [
        "        this is the given order",
        "proved: the interval count is at least 1 and at most 2",
    ]
    intervals = ((0, 0), (1, 1), (2, 2), (0, 2))
    checked = count_checker.check(text(CHAIN).encode().splitlines())
    assert checked == (("a", "b", "c", "d"), intervals, 2, 2, 0, False)
    assert count_checker.check(text(CASES).encode().splitlines()).cases == 4


@pytest.mark.parametrize(("size", "ending"), [(30, "\\u001b29=[0,0]"), (31, "29=[0,0] ...")])
def test_a_long_order_is_cut_short_and_names_stay_text(run, size, ending):
    points = [[0, 0]] * size
    header = {"lower": 1, "upper": 1, "labels": [f"\x1b{x}" for x in range(size)]}
    records = [CHAIN[0] | header | {"intervals": points}, {"representation": points}]
    assert run([*records, {"end": "chain", "chain": [1]}])[1].splitlines()[0].endswith(ending)


@pytest.mark.parametrize(
    ("name", "order", "count"), [("cases.jsonl", ASCENTS, 3), ("chain.jsonl.gz", EXAMPLE_TEXT, 2)]
)
def test_a_lone_copy_verifies_the_released_samples(tmp_path, name, order, count):
    script = shutil.copy(ROOT / "verify" / "count_checker.py", tmp_path)
    command = [sys.executable, "-I", "-S", script, SAMPLES / name, "--order"]
    true, false = (subprocess.run([*command, o], capture_output=True) for o in (order, "(0, 1)"))
    assert (true.returncode, false.returncode) == (0, 1)
    assert f"the interval count is {count}\n" in true.stdout.decode()


@pytest.mark.parametrize(
    ("name", "order", "claim"),
    [
        ("enough.jsonl", "0 1 0 1 2 0", "some representation has all its lengths in {1/2, 3/2}"),
        ("cases.jsonl", "0 1 0 1 2 0", "no representation has all its lengths in {0, 1}"),
        ("chain.jsonl.gz", "0 1 2 0 1 3 0", "no representation has all its lengths in {1, 2}"),
    ],
)
def test_the_samples_of_prescribed_lengths_say_what_they_answer(run, name, order, claim):
    content = (LENGTHS_SAMPLES / name).read_bytes()
    code, printed = run(content, "--order", order)
    assert (code, printed.splitlines()[1:]) == (
        0,
        ["        this is the given order", f"proved: {claim}", "VERIFIED: c"],
    )
    assert run(content, "--order", "0 1 0 1 2 1")[0] == 1


def test_what_a_certificate_of_prescribed_lengths_proves():
    subject = (tuple("123456"), tuple(map(tuple, YES[0]["intervals"])))
    yes, no = (count_checker.check(text(records).encode().splitlines()) for records in (YES, NO))
    assert yes == (*subject, (Fraction(1, 2), Fraction(3, 2)), True, 0, False)
    assert no == (*subject, (0, 1), False, 3, False)


def test_endpoints_may_be_negative_fractions_and_lengths_go_unused(run):
    moved = [
        [str(Fraction(end) - Fraction(100, 7)) for end in ends] for ends in YES[1]["representation"]
    ]
    assert run(edited(YES, 2, representation=moved))[0] == 0
    assert run(edited(YES, 1, lengths=[0, "1/2", 1, "30/20"]))[0] == 0


def test_the_released_checker_refuses_prescribed_lengths(tmp_path):
    """It must not take one for an interval count."""
    script = tmp_path / "released.py"
    script.write_bytes(gzip.decompress((SAMPLES.parent / "count_checker-v1.py.gz").read_bytes()))
    files = [SAMPLES / "cases.jsonl", *LENGTHS_SAMPLES.iterdir()]
    done = subprocess.run([sys.executable, "-I", "-S", script, *files], capture_output=True)
    assert (done.returncode, done.stdout.count(b"VERIFIED")) == (2, 1)
    assert done.stdout.count(b"line 1: unknown version 2; 1 is known") == 3


#: In 3+1 this walk shows that ρ_b < ρ_d.
NESTED = {"walks": [[1, [2, 3, 4, 1]]]}
#: The count of 3+1 is 2, so every proof under this header is false.
THREE = {
    "base": [CHAIN[0], {"representation": [[0, 0], [2, 3], [4, 5], [0, 4]]}],
    "lower": 3,
    "upper": 3,
}
B_LONG, D_SHORT = ([[2, 1]], [], NESTED), ([], [[4, 0]], NESTED)
SUM_FAILS = "the sum of the walks does not contradict the bounds"
STILL_OPEN = "the cited cases leave a possibility open"
NO_ROOT = "the last case must be the one without bounds"
OTHER = "the representation is of another order"
BOUNDS = 'the bounds must have 1 <= "lower" <= "upper"'
INCREASING = "the lengths must increase, and none may be negative"
#: In 3+1, the chain of two elements rules out any one length.
ONE_LENGTH = edited([CHAIN[0], CHAIN[2]], 1, version=2, lengths=[1], enough=False)

LIES = [
    (edited(YES, 1, lengths=["3/2", "1/2"]), 1, INCREASING),
    (edited(YES, 1, lengths=["1/2", "2/4", "3/2"]), 1, INCREASING),
    (edited(NO, 1, lengths=["-1/2", 1]), 1, INCREASING),
    (
        edited(YES, 1, lengths=["1/2", 2]),
        2,
        "the representation has the length 3/2, outside the set",
    ),
    (edited(YES, 1, lengths=[1]), 2, "the representation has the length 1/2, outside the set"),
    (edited(YES, 2, representation=[[0, "1/2"]] * 6), 2, f'{OTHER}: they differ at element "1"'),
    # The same walks, for lengths that are enough.
    (edited(NO, 1, lengths=["1/100", 1]), 3, SUM_FAILS),
    (edited(NO, 1, lengths=[0, 1, 2]), 2, SUM_FAILS),
    (edited(NO, 1, lengths=[0]), 2, "the classes are 0 to 0"),
    (NO[:3] + NO[4:], 4, NO_ROOT),
    (edited(ONE_LENGTH, 1, lengths=[1, 2]), 2, "the chain has 2 elements, not 3"),
    (edited(CHAIN, 1, lower=0), 1, BOUNDS),
    (edited(CHAIN, 1, lower=3), 1, BOUNDS),
    (edited(CHAIN, 1, labels=["a", "b", "c"]), 1, "each interval needs its own label"),
    (edited(CHAIN, 1, labels=["a", "b", "c", "a"]), 1, "each interval needs its own label"),
    (edited(CHAIN, 1, upper=3), 2, "the representation has 2 lengths, not 3"),
    (edited(CASES, 1, lower=2, upper=2), 2, "the representation has 3 lengths, not 2"),
    (edited(CHAIN, 2, representation=[[0, 1]]), 2, f"{OTHER}: 1 elements, not 4"),
    # Intervals that touch are incomparable.
    (
        edited(CHAIN, 2, representation=[[0, 1], [1, 2], [3, 4], [1, 3]]),
        2,
        f'{OTHER}: they differ at element "a"',
    ),
    (
        edited(CHAIN, 2, representation=[[0, 1], [2, 3], [5, 6], [1, 4]]),
        2,
        f'{OTHER}: they differ at element "c"',
    ),
    (
        edited(edited(CHAIN, 1, labels=["x" * 50, *"bcd"]), 2, representation=[[0, 0]] * 4),
        2,
        f'{OTHER}: they differ at element "{"x" * 40}"',
    ),
    (
        edited(CHAIN, 2, representation=[[1, 0], [3, 2], [5, 4], [0, 5]]),
        2,
        "an interval ends before it starts",
    ),
    (edited(CHAIN, 3, chain=[4]), 3, "the chain has 1 elements, not 2"),
    (edited(CHAIN, 3, chain=[4, 2]), 3, "element 4 is not nested in element 2"),
    (edited(CHAIN, 3, chain=[1, 4]), 3, "element 1 is not nested in element 4"),
    (edited(CHAIN, 3, chain=[3, 4]), 3, "element 3 is not nested in element 4"),
    (edited(CHAIN, 3, chain=[2, 0]), 3, "the elements are 1 to 4"),
    (edited(CHAIN, 3, chain=[2, 5]), 3, "the elements are 1 to 4"),
    (edited(CASES, 4, case=3), 4, "case 2 is missing or misnumbered"),
    (edited(CASES, 3, at_most=[[7, 1]]), 3, SUM_FAILS),
    (edited(CASES, 4, at_least=[[6, 0]]), 4, SUM_FAILS),
    (edited(CASES, 5, at_least=[]), 5, SUM_FAILS),
    (edited(CASES, 5, at_most=[]), 5, SUM_FAILS),
    (edited(CASES, 3, at_most=[[7, 1], [7, 0]]), 3, 'an element appears twice in "at_most"'),
    (edited(CASES, 3, at_most=[[7, -1]]), 3, "the classes are 0 to 1"),
    (edited(CASES, 4, at_least=[[6, 2]]), 4, "the classes are 0 to 1"),
    (edited(CASES, 4, at_least=[[11, 1]]), 4, "the elements are 1 to 10"),
    (edited(CASES, 3, walks=[[1, [2, 8, 7, -5]]]), 3, "the elements are 1 to 10"),
    (edited(CASES, 3, walks=[[0, [2, 8, 7, 6]]]), 3, "a multiplier is not positive"),
    (edited(CASES, 3, walks=[[-1, [2, 8, 7, 6]]]), 3, "a multiplier is not positive"),
    (edited(CASES, 3, walks=[[1, [2, 8]]]), 3, "a walk goes from 8 back to 2, which precedes it"),
    (edited(CASES, 3, walks=[]), 3, "no arc of the walks is strict"),
    (edited(CASES, 3, walks=[[1, []], [1, [7]]]), 3, "no arc of the walks is strict"),
    # A further inequality, 0 ≤ ρ_a, spoils the sum.
    (with_cases(([], [], {"walks": [[5, [2, 3, 4, 1]], [1, [1]]]})), 3, SUM_FAILS),
    (edited(CASES, 6, by=[1, 2]), 6, STILL_OPEN),
    (edited(CASES, 6, by=[]), 6, STILL_OPEN),
    (edited(CASES, 6, by=[3, 1, 2]), 6, "case 3 has several open bounds"),
    (edited(CASES, 6, by=[4]), 6, "4 is not an earlier case"),
    (edited(CASES, 6, by=[1, 2, 0]), 6, "0 is not an earlier case"),
    (CASES[:5] + CASES[6:], 6, NO_ROOT),
    (with_cases(), 3, NO_ROOT),
    (with_cases(([], [], NESTED), **THREE), 3, SUM_FAILS),
    (with_cases(B_LONG, D_SHORT, ([], [], {"by": [1, 2]}), **THREE), 5, STILL_OPEN),
    # Ruling out a bound leaves the class next to it possible.
    (with_cases(B_LONG, ([], [], {"by": [1, 1]}), **THREE), 4, STILL_OPEN),
    (with_cases(D_SHORT, ([], [], {"by": [1, 1]}), **THREE), 4, STILL_OPEN),
    # The bounds of one case must not leak into the next.
    (
        with_cases(B_LONG, ([[2, 1]], [], {"by": [1]}), ([], [], {"by": [1]}), **THREE),
        5,
        STILL_OPEN,
    ),
]


@pytest.mark.parametrize(("records", "line", "reason"), LIES)
def test_a_well_formed_lie_is_refuted(run, records, line, reason):
    assert run(records) == (1, f"REFUTED: c: line {line}: {reason}\n")


def test_the_command_refutes_each_lie(cli):
    Path("true").write_text(text(CASES))
    assert cli("check", "true", "--order", ASCENTS).code == 0
    for records, line, reason in LIES:
        Path("c").write_text(text(records))
        assert cli("check", "c")[:2] == (1, f"REFUTED: c: line {line}: {reason}\n")


def test_true_proofs_of_other_shapes_pass(run):
    twice = {"walks": [[2, [2, 3, 4, 1]], [3, [2, 3, 4, 1, 2, 3, 4, 1]]]}
    assert run(with_cases(([], [], NESTED)))[0] == 0
    assert run(with_cases(([[2, 0]], [[4, 0]], twice), ([], [], {"by": [1]})))[0] == 0
    assert run(edited(CASES, 6, by=[2, 3, 1], note="ignored"))[0] == 0
    assert run("\ufeff" + text(CASES).replace("\n", "\r\n").rstrip())[0] == 0
    assert run(gzip.compress(text(CASES).encode()))[0] == 0


def passes(rule, *arguments):
    try:
        rule(*arguments)
    except Rejected:
        return False
    return True


def random_case(draw, elements, top):
    sides = (draw.sample(elements, draw.choice([0, 1, 1, 2])) for _ in range(2))
    return Case(*({x: draw.randint(0, top) for x in side} for side in sides))


def ranges_of(case, elements, top):
    return [range(case.at_least.get(x, 0), case.at_most.get(x, top) + 1) for x in elements]


def test_a_leaf_passes_just_when_no_lengths_satisfy_it():
    """The sorted lengths form a cone, whose rays are 0, …, 0, 1, …, 1."""
    draw, elements, top, verdicts = random.Random(1), [1, 2, 3], 2, []
    for _ in range(1500):
        case, amounts = random_case(draw, elements, top), [draw.randint(-3, 2) for _ in elements]
        if choices := list(product(*ranges_of(case, elements, top))):
            satisfied = any(
                sum(amount for amount, t in zip(amounts, classes, strict=True) if t >= step) > 0
                for classes, step in product(choices, range(top + 1))
            )
            coefficients = dict(zip(elements, amounts, strict=True))
            verdicts.append(passes(count_checker.check_leaf, case, top, coefficients))
            assert verdicts[-1] == (not satisfied)
    assert 200 < sum(verdicts) < len(verdicts) - 200


def test_a_leaf_with_given_lengths_passes_just_when_no_choice_satisfies_it():
    draw, elements, verdicts = random.Random(3), [1, 2, 3], []
    for _ in range(600):
        lengths = sorted(draw.sample([0, Fraction(1, 2), 1, 2, 3], 3))
        case, amounts = random_case(draw, elements, 2), [draw.randint(-3, 2) for _ in elements]
        if choices := list(product(*ranges_of(case, elements, 2))):
            coefficients = dict(zip(elements, amounts, strict=True))
            sums = (sum(coefficients[x] * lengths[t[x - 1]] for x in elements) for t in choices)
            verdicts.append(passes(count_checker.check_leaf, case, 2, coefficients, lengths))
            assert verdicts[-1] == (max(sums) <= 0)
    assert 100 < sum(verdicts) < len(verdicts) - 100


def split_by_sets(case, cited, elements, top):
    """The rule of the specification, on sets of classes. None if a set runs empty."""
    possible = {x: set(r) for x, r in zip(elements, ranges_of(case, elements, top), strict=True)}
    for earlier in cited:
        if not all(possible.values()):
            return None
        bounds = [(x, set(range(t, top + 1))) for x, t in earlier.at_least.items()]
        bounds += [(x, set(range(t + 1))) for x, t in earlier.at_most.items()]
        unknown = [(x, classes) for x, classes in bounds if not possible[x] <= classes]
        if len(unknown) != 1:
            return not unknown
        possible[unknown[0][0]] -= unknown[0][1]
    return False


def test_a_split_follows_its_rule_and_covers_every_choice():
    draw, elements, top, passed = random.Random(2), [1, 2], 3, 0
    for _ in range(6000):
        case, *cited = (random_case(draw, elements, top) for _ in range(5))
        verdict = passes(count_checker.check_split, case, top, [1, 2, 3, 4], cited)
        assert split_by_sets(case, cited, elements, top) in (verdict, None)
        if verdict:
            passed += 1
            covered = {c for each in cited for c in product(*ranges_of(each, elements, top))}
            assert covered >= set(product(*ranges_of(case, elements, top)))
    assert passed > 500


def test_walks_add_up_with_their_multipliers():
    intervals = CHAIN[0]["intervals"]
    total = count_checker.add_walks(intervals, [(2, [2, 3, 4, 1]), (3, [4]), (5, [1, 3, 4])])
    assert (+total, -total) == ({4: 10}, {2: 2})


def test_neighbours_tell_labelled_orders_apart():
    spans = [(a, b) for a in range(4) for b in range(a, 4)]
    orders = {}
    for intervals in product(spans, repeat=4):
        relation = tuple(b < a for (_, b), (a, _) in product(intervals, repeat=2))
        assert orders.setdefault(tuple(count_checker.neighbours(intervals)), relation) == relation
    # OEIS A079144, the labelled interval orders.
    assert len(orders) == len(set(orders.values())) == 207


HUGE = "9" * 999
NO_NUMBER = ', unless it is a fraction such as "1/2", must be an integer'
UNREADABLE = [
    # Neither version passes for the other.
    (edited(CHAIN, 1, version=2), 1, '"lengths" must be a non-empty list'),
    (edited(NO, 1, version=1), 1, '"lower" must be an integer'),
    (edited(NO, 1, lengths=[]), 1, '"lengths" must be a non-empty list'),
    (edited(NO, 1, lengths="01"), 1, '"lengths" must be a non-empty list'),
    *(
        (edited(NO, 1, lengths=[0, length]), 1, f"a length{NO_NUMBER}")
        for length in (1.0, True, "1", "1/0", "1/-2", "1/2 ", "\u0661/2", [1, 2])
    ),
    (edited(NO, 1, lengths=[0, f"{HUGE}9/2"]), 1, "a number is over 999 characters long"),
    (edited(NO, 1, enough=0), 1, '"enough" must be true or false'),
    (edited(NO, 1, enough=True), 2, '"representation" must be a list of pairs'),
    (edited(YES, 1, enough=False), 2, 'a line needs "case" or "end"'),
    (edited([YES[0], YES[2]], 1, enough=False), 2, '"end" must be "chain" or "cases"'),
    (edited(YES, 2, representation=[[0.5, 1]]), 2, f"a left end{NO_NUMBER}"),
    (edited(YES, 2, representation=[[0, 0.5]]), 2, f"a right end{NO_NUMBER}"),
    (edited(YES, 3, end="cases"), 3, '"end" must be "enough"'),
    (YES[:2], 3, 'the file is cut off: it has no "end" line'),
    ("", 1, 'the file is cut off: it has no "end" line'),
    (CASES[:6], 7, 'the file is cut off: it has no "end" line'),
    (text(CHAIN)[:-5], 3, "not JSON, or cut off"),
    (b"\xff\n", 1, "not JSON, or cut off"),
    ("[" * 100_000, 1, "not JSON, or cut off"),
    ("[]", 1, "not a JSON object"),
    ('{"a": 1, "a": 1}', 1, "a key appears twice"),
    (f'{{"a": {HUGE}9}}', 1, "a number is over 999 characters long"),
    (f'{{"a": {HUGE}}}', 1, "not a certificate of an interval count"),
    ([*CHAIN, {}], 3, 'the file goes on after this "end" line'),
    (edited(CHAIN, 1, version=3), 1, "unknown version 3; 1 and 2 are known"),
    (edited(CHAIN, 1, scope="sample"), 1, 'a certificate of an interval count has no "scope"'),
    (edited(CHAIN, 1, version=True), 1, '"version" must be an integer'),
    (edited(CHAIN, 1, lower=2.0), 1, '"lower" must be an integer'),
    (edited(CHAIN, 1, upper=...), 1, '"upper" must be an integer'),
    (edited(CHAIN, 1, labels="abcd"), 1, '"labels" must be a non-empty list of strings'),
    (edited(CHAIN, 1, labels=[], intervals=[]), 1, '"labels" must be a non-empty list of strings'),
    (edited(CHAIN, 1, labels=[*"abc", 4]), 1, '"labels" must be a non-empty list of strings'),
    (edited(CHAIN, 1, intervals=...), 1, '"intervals" must be a list of pairs'),
    (edited(CHAIN, 1, intervals=[[0, 1, 2]]), 1, '"intervals" must be a list of pairs'),
    (edited(CHAIN, 1, intervals=["ab"]), 1, '"intervals" must be a list of pairs'),
    (edited(CHAIN, 2, representation=[[0, 0.5]]), 2, '"representation" must hold only integers'),
    (edited(CHAIN, 3, chain=[True, 4]), 3, '"chain" must hold only integers'),
    (edited(CHAIN, 3, chain=...), 3, '"chain" must hold only integers'),
    (edited(CHAIN, 3, end=...), 3, 'a line needs "case" or "end"'),
    (edited(CHAIN, 3, end="tree"), 3, '"end" must be "chain" or "cases"'),
    (edited(CASES, 3, case="1"), 3, '"case" must be an integer'),
    (edited(CASES, 3, at_least=...), 3, '"at_least" must be a list of pairs'),
    (edited(CASES, 3, walks=...), 3, 'a case needs "walks" or "by"'),
    (edited(CASES, 3, by=[]), 3, 'a case needs "walks" or "by"'),
    (edited(CASES, 3, walks=[1]), 3, '"walks" must be a list of pairs'),
    (edited(CASES, 3, walks=[[0.5, [1]]]), 3, "a multiplier must be an integer"),
    (edited(CASES, 3, walks=[[1, 1]]), 3, "a walk must hold only integers"),
    (edited(CASES, 6, by=[[1]]), 6, '"by" must hold only integers'),
    (
        gzip.compress(text(CHAIN).encode())[:-4],
        3,
        "cannot read the file: Compressed file ended before the end-of-stream marker was reached",
    ),
]


@pytest.mark.parametrize(("content", "line", "reason"), UNREADABLE, ids=range(len(UNREADABLE)))
def test_a_broken_file_is_unreadable(run, content, line, reason):
    assert run(content) == (2, f"UNREADABLE: c: line {line}: {reason}\n")


def test_a_long_file_is_undecided(run):
    fitting = text(CHAIN).rstrip().ljust(40_000)
    assert run(fitting, "--max-memory", "1")[0] == run(fitting + " ")[0] == 0
    assert run(CHAIN, "--max-memory", "9" * 30)[0] == 0
    assert run(fitting + " ", "--max-memory", "1") == (
        3,
        "UNDECIDED: c: line 3: the file is too long; raise --max-memory\n",
    )


def test_a_line_beyond_the_limit_is_never_held(run):
    packed = gzip.compress(b" " * 20_000_000, 1)
    tracemalloc.start()
    try:
        code, _ = run(packed, "--max-memory", "1")
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert (code, peak < 5_000_000) == (3, True)


def test_the_worst_of_several_files_decides(run):
    code, printed = run(edited(CHAIN, 1, upper=3), "absent")
    assert code == 1
    assert printed.endswith("absent: line 1: cannot read the file: No such file or directory\n")


def test_the_given_order_must_match(run):
    assert run(CHAIN, "--order", "[[-9, -5], [-4, -3], [10, 12], [-5, 10]]")[0] == 0
    assert run(CHAIN, "--order", "[0, 1, 2]") == (
        1,
        "REFUTED: c: line 1: another order: 4 elements, not 3\n",
    )
    assert run(CHAIN, "--order", "0,1,2,1") == (
        1,
        'REFUTED: c: line 1: another order: they differ at element "a"\n',
    )


def test_elements_pair_up_by_name_if_the_names_agree():
    lines, backwards = text(CHAIN).encode().splitlines(), CHAIN[0]["intervals"][::-1]
    assert count_checker.check(lines, backwards, "dcba").order_matched
    assert not passes(count_checker.check, lines, backwards, "dcbx")
    assert not passes(count_checker.check, lines, CHAIN[0]["intervals"], "dcba")
    with pytest.raises(ValueError, match="longer"):
        count_checker.check(lines, [*backwards, (5, 5)], "dcba")


def test_ascent_sequences_are_read_as_the_library_reads_them():
    found = [count_checker.order_argument(str(sequence)) for sequence, _ in all_orders(7)]
    assert [IntervalOrder(intervals) for intervals in found] == orders_of_size(7)
    assert count_checker.order_argument("[[3, 3]]") == [(3, 3)]
    assert count_checker.order_argument(" (0 1) ") == [(0, 0), (1, 1)]


@pytest.mark.parametrize(
    "order", ["", "P2", "1 0", "0, -1", "0.1", "[[2, 1]]", "[[0, 1], [2]]", "[[0, 1 0], [2 0, 30]]"]
)
def test_a_bad_order_is_refused(run, order):
    code, printed = run(CHAIN, "--order", order)
    assert (code, "--order: An ascent sequence such as" in printed) == (2, True)


def test_usage(run):
    assert run(CHAIN, "--order", "0 2")[1].endswith("not an ascent sequence: 2 is too large\n")
    words = " ".join(run(CHAIN, "--help")[1].split())
    assert "[--max-memory MB] FILE [FILE ...] Check certificates of interval counts. " in words
    assert "--order ORDER An ascent sequence" in words


def test_the_certificates_in_the_specification_are_true(run):
    page = (ROOT / "docs" / "interval-count.md").read_text("utf-8")
    count, lengths = re.findall(r"(?ms)^```json\n(.*?)^```", page)
    assert run(count, "--order", ASCENTS)[0] == run(lengths, "--order", "0 1 2 0")[0] == 0
