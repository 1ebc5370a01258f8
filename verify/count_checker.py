#!/usr/bin/env python3
"""Check a certificate of an interval count. This file stands alone and needs only Python 3.10.

A representation gives each element x a closed interval [l_x, r_x] of length ρ_x = r_x − l_x, such
that x ≺ y exactly when r_x < l_y. From this definition alone, the checker establishes that:

1. the intervals give the order that was asked for, if one was;
2. the representation is one of that order, and has `upper` distinct lengths;
3. every representation has at least `lower` distinct lengths.

Version 2 of the format answers another question: whether every length can come from a given set.
In place of 2 and 3, it has such a representation, or a proof that there is none.

The format is in docs/interval-count.md. Exit codes: 0 verified, 1 refuted, 2 unreadable, 3 a limit.
"""

import argparse
import gzip
import itertools
import json
import re
import sys
import zlib
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any, NamedTuple

FORMAT = "schrijver-interval-count"
REFUTED, UNREADABLE, LIMIT = 1, 2, 3
if not hasattr(itertools, "pairwise"):
    print("The checker needs Python 3.10 or later.", file=sys.stderr)
    sys.exit(UNREADABLE)
VERDICTS = ("VERIFIED", "REFUTED", "UNREADABLE", "UNDECIDED")
MAX_MEMORY, BYTES_PER_MEGABYTE = 1_000, 40_000  # parsed JSON is up to 25 times as large as its text
MOST_BYTES, MOST_DIGITS, SHOWN_ELEMENTS = sys.maxsize // 2, 999, 30

Record = dict[str, Any]
Number = int | Fraction
Intervals = Sequence[tuple[Number, Number]]


class Rejected(Exception):
    """The certificate was not verified. The arguments are the exit code and the reason."""


class CountChecked(NamedTuple):
    """What a verified certificate proves: `lower` ≤ the order's interval count ≤ `upper`."""

    labels: tuple[str, ...]
    intervals: tuple[tuple[int, int], ...]
    lower: int
    upper: int
    cases: int
    order_matched: bool


class LengthsChecked(NamedTuple):
    """What a verified certificate proves: whether some representation has only these `lengths`."""

    labels: tuple[str, ...]
    intervals: tuple[tuple[int, int], ...]
    lengths: tuple[Number, ...]
    enough: bool
    cases: int
    order_matched: bool


class Case(NamedTuple):
    """ρ_x ≥ λ_t for each x: t in `at_least`, and ρ_x ≤ λ_t for each in `at_most`."""

    at_least: dict[int, int]
    at_most: dict[int, int]


def require(condition: object, reason: str, exit_code: int = REFUTED) -> None:
    if not condition:
        raise Rejected(exit_code, reason)


def neighbours(intervals: Intervals) -> list[tuple[int, int]]:
    """For each element, how many precede it and how many follow it.

    These fix the order: the p elements that precede y are the p that the most elements follow.
    """
    require(all(left <= right for left, right in intervals), "an interval ends before it starts")
    lefts, rights = (sorted(interval[side] for interval in intervals) for side in (0, 1))
    return [(bisect_left(rights, a), len(lefts) - bisect_right(lefts, b)) for a, b in intervals]


def check_order(labels: list[str], ours: Intervals, theirs: Intervals, reason: str) -> None:
    require(len(ours) == len(theirs), f"{reason}: {len(ours)} elements, not {len(theirs)}")
    for label, found, expected in zip(labels, neighbours(ours), neighbours(theirs), strict=True):
        if found != expected:
            raise Rejected(REFUTED, f"{reason}: they differ at element {json.dumps(label[:40])}")


def check_chain(intervals: Intervals, chain: list[int], lower: int) -> None:
    """If some u precedes x but not y, then l_y ≤ r_u < l_x; and likewise on the right."""
    require(len(chain) == lower, f"the chain has {len(chain)} elements, not {lower}")
    check_elements(intervals, chain)
    counts = neighbours(intervals)
    for x, y in itertools.pairwise(chain):
        nested = all(more > fewer for more, fewer in zip(counts[x - 1], counts[y - 1], strict=True))
        require(nested, f"element {x} is not nested in element {y}")


def check_elements(intervals: Intervals, elements: Iterable[int]) -> None:
    size = len(intervals)
    require(all(1 <= x <= size for x in elements), f"the elements are 1 to {size}")


def add_walks(intervals: Intervals, walks: list[tuple[Any, Any]]) -> Counter[int]:
    """The coefficients c of an inequality 0 < Σ c_x·ρ_x that every representation satisfies.

    An arc x → y says l_x + ρ_x < l_y if x ≺ y, and l_x ≤ l_y + ρ_y if they are incomparable.
    Around a closed walk, the left endpoints cancel.
    """
    coefficients: Counter[int] = Counter()
    strict = []
    for multiplier, walk in walks:
        require(integer(multiplier, "a multiplier") > 0, "a multiplier is not positive")
        check_elements(intervals, integers(walk, "a walk"))
        for x, y in itertools.pairwise(walk + walk[:1]):
            (left_x, right_x), (left_y, right_y) = intervals[x - 1], intervals[y - 1]
            require(left_x <= right_y, f"a walk goes from {x} back to {y}, which precedes it")
            if right_x < left_y:
                coefficients[x] -= multiplier
                strict.append(x)
            else:
                coefficients[y] += multiplier
    require(strict, "no arc of the walks is strict")
    return coefficients


def check_leaf(
    case: Case, top: int, coefficients: Counter[int], lengths: Sequence[Number] = ()
) -> None:
    """The bounds give Σ c_x·ρ_x ≤ Σ w_t·λ_t, which must be at most 0. If the λ are the given
    `lengths`, that is a number. For unknown 0 ≤ λ_0 ≤ λ_1 ≤ …, no tail of w may sum to above 0."""
    weights: Counter[int] = Counter()
    for x, amount in coefficients.items():
        weights[case.at_most.get(x, top)] += max(amount, 0)
        weights[case.at_least.get(x, 0)] += min(amount, 0)
    tails = itertools.accumulate(weights[t] for t in sorted(weights, reverse=True))
    greatest = sum(weights[t] * lengths[t] for t in weights) if lengths else max(tails)
    require(greatest <= 0, "the sum of the walks does not contradict the bounds")


def check_split(case: Case, top: int, cited: list[int], earlier: list[Case]) -> None:
    """If all but one bound of an impossible case are known, that one fails. Each length is one of
    the λ, so failing ρ_x ≥ λ_t gives ρ_x ≤ λ_{t−1}, and failing ρ_x ≤ λ_t gives ρ_x ≥ λ_{t+1}."""
    lowest, highest = dict(case.at_least), dict(case.at_most)
    for number in cited:
        require(1 <= number <= len(earlier), f"{number} is not an earlier case")
        at_least, at_most = earlier[number - 1]
        open_below = [(x, t) for x, t in at_least.items() if lowest.get(x, 0) < t]
        open_above = [(x, t) for x, t in at_most.items() if highest.get(x, top) > t]
        if not open_below and not open_above:
            return
        require(len(open_below + open_above) == 1, f"case {number} has several open bounds")
        highest |= {x: min(t - 1, highest.get(x, top)) for x, t in open_below}
        lowest |= {x: max(t + 1, lowest.get(x, 0)) for x, t in open_above}
    raise Rejected(REFUTED, "the cited cases leave a possibility open")


def check_case(
    intervals: Intervals, top: int, lengths: Sequence[Number], record: Record, earlier: list[Case]
) -> Case:
    """Show that no representation whose lengths are among λ_0 ≤ … ≤ λ_top is in this case."""
    number = len(earlier) + 1
    require(integer(record["case"], '"case"') == number, f"case {number} is missing or misnumbered")
    case = Case(*(dict(integer_pairs(record.get(key), f'"{key}"')) for key in Case._fields))
    for key, bounds in zip(Case._fields, case, strict=True):
        require(len(bounds) == len(record[key]), f'an element appears twice in "{key}"')
        check_elements(intervals, bounds)
        require(all(0 <= t <= top for t in bounds.values()), f"the classes are 0 to {top}")
    require(("walks" in record) != ("by" in record), 'a case needs "walks" or "by"', UNREADABLE)
    if "walks" in record:
        check_leaf(case, top, add_walks(intervals, pairs(record["walks"], '"walks"')), lengths)
    else:
        check_split(case, top, integers(record["by"], '"by"'), earlier)
    return case


def check_proof(
    records: Iterator[Record], intervals: Intervals, classes: int, lengths: Sequence[Number] = ()
) -> int:
    """Show that so many lengths, the given ones or else any, are not enough. Counts the cases."""
    cases: list[Case] = []
    while "case" in (record := next(records)):
        cases.append(check_case(intervals, classes - 1, lengths, record, cases))
    require("end" in record, 'a line needs "case" or "end"', UNREADABLE)
    if record["end"] == "chain":
        check_chain(intervals, integers(record.get("chain"), '"chain"'), classes + 1)
    else:
        require(record["end"] == "cases", '"end" must be "chain" or "cases"', UNREADABLE)
        require(cases[-1:] == [Case({}, {})], "the last case must be the one without bounds")
    return len(cases)


def lengths_in(placed: Intervals, labels: list[str], intervals: Intervals) -> set[Number]:
    check_order(labels, placed, intervals, "the representation is of another order")
    return {right - left for left, right in placed}


def check_count(
    header: Record, records: Iterator[Record], labels: list[str], intervals: Intervals
) -> tuple[int, int, int]:
    """Version 1. Returns the two bounds, and the number of cases."""
    lower, upper = (integer(header.get(key), f'"{key}"') for key in ("lower", "upper"))
    require(1 <= lower <= upper, 'the bounds must have 1 <= "lower" <= "upper"')
    placed = integer_pairs(next(records).get("representation"), '"representation"')
    used = len(lengths_in(placed, labels, intervals))
    require(used == upper, f"the representation has {used} lengths, not {upper}")
    return lower, upper, check_proof(records, intervals, lower - 1)


def check_lengths(
    header: Record, records: Iterator[Record], labels: list[str], intervals: Intervals
) -> tuple[tuple[Number, ...], bool, int]:
    """Version 2. Returns the lengths, whether they are enough, and the number of cases."""
    given, enough = header.get("lengths"), header.get("enough")
    if type(given) is not list or not given:
        raise Rejected(UNREADABLE, '"lengths" must be a non-empty list')
    require(type(enough) is bool, '"enough" must be true or false', UNREADABLE)
    lengths = tuple(rational(length, "a length") for length in given)
    increasing = all(shorter < longer for shorter, longer in itertools.pairwise(lengths))
    require(increasing and lengths[0] >= 0, "the lengths must increase, and none may be negative")
    if not enough:
        return lengths, False, check_proof(records, intervals, len(lengths), lengths)
    ends = pairs(next(records).get("representation"), '"representation"')
    placed = [
        (rational(left, "a left end"), rational(right, "a right end")) for left, right in ends
    ]
    if others := lengths_in(placed, labels, intervals).difference(lengths):
        raise Rejected(REFUTED, f"the representation has the length {min(others)}, outside the set")
    require(next(records).get("end") == "enough", '"end" must be "enough"', UNREADABLE)
    return lengths, True, 0


def check_records(
    records: Iterator[Record], order: Intervals | None, names: Sequence[str]
) -> CountChecked | LengthsChecked:
    header = next(records)
    require(header.get("format") == FORMAT, "not a certificate of an interval count", UNREADABLE)
    version = integer(header.get("version"), '"version"')
    require(version in (1, 2), f"unknown version {version}; 1 and 2 are known", UNREADABLE)
    require("scope" not in header, 'a certificate of an interval count has no "scope"', UNREADABLE)
    labels, intervals = header.get("labels"), integer_pairs(header.get("intervals"), '"intervals"')
    if type(labels) is not list or set(map(type, labels)) != {str}:
        raise Rejected(UNREADABLE, '"labels" must be a non-empty list of strings')
    require(len(intervals) == len(labels) == len(set(labels)), "each interval needs its own label")
    if order is not None:
        if sorted(names) == sorted(labels):
            by_name = dict(zip(names, order, strict=True))
            order = [by_name[label] for label in labels]
        check_order(labels, intervals, order, "another order")
    matched = order is not None
    if version == 1:
        lower, upper, cases = check_count(header, records, labels, intervals)
        return CountChecked(tuple(labels), tuple(intervals), lower, upper, cases, matched)
    lengths, enough, cases = check_lengths(header, records, labels, intervals)
    return LengthsChecked(tuple(labels), tuple(intervals), lengths, enough, cases, matched)


def check(
    lines: Iterable[bytes], order: Intervals | None = None, names: Sequence[str] = ()
) -> CountChecked | LengthsChecked:
    """Establish all three points, or raise `Rejected` with the line and the reason.

    Elements pair up with those of `order` by name if both sides use the same names, else by place.
    """
    stream, number = iter(lines), 0

    def records() -> Iterator[Record]:
        nonlocal number
        while True:
            number += 1
            yield parse(next(stream, b""))

    try:
        checked = check_records(records(), order, names)
        require(not any(stream), 'the file goes on after this "end" line', UNREADABLE)
    except Rejected as error:
        raise Rejected(error.args[0], f"line {number}: {error.args[1]}") from None
    return checked


def integer(value: Any, name: str) -> int:
    if type(value) is not int:  # isinstance would let true and false pass
        raise Rejected(UNREADABLE, f"{name} must be an integer")
    return value


def rational(value: Any, name: str) -> Number:
    if type(value) is str and re.fullmatch(r"-?[0-9]+/[1-9][0-9]*", value):
        return Fraction(*map(bounded_integer, value.split("/")))
    return integer(value, f'{name}, unless it is a fraction such as "1/2",')


def integers(value: Any, name: str) -> list[int]:
    if type(value) is not list or set(map(type, value)) - {int}:
        raise Rejected(UNREADABLE, f"{name} must hold only integers")
    return value


def pairs(value: Any, name: str) -> list[tuple[Any, Any]]:
    if type(value) is not list or any(type(pair) is not list or len(pair) != 2 for pair in value):
        raise Rejected(UNREADABLE, f"{name} must be a list of pairs")
    return [(first, second) for first, second in value]


def integer_pairs(value: Any, name: str) -> list[tuple[int, int]]:
    found = pairs(value, name)
    integers([entry for pair in found for entry in pair], name)
    return found


def without_repeats(fields: list[tuple[str, Any]]) -> Record:
    require(len(dict(fields)) == len(fields), "a key appears twice", UNREADABLE)
    return dict(fields)


def bounded_integer(digits: str) -> int:
    if len(digits) > MOST_DIGITS:
        raise Rejected(UNREADABLE, f"a number is over {MOST_DIGITS} characters long")
    return int(digits)


DECODER = json.JSONDecoder(object_pairs_hook=without_repeats, parse_int=bounded_integer)


def parse(line: bytes) -> Record:
    require(line, 'the file is cut off: it has no "end" line', UNREADABLE)
    try:
        record = DECODER.decode(line.decode().removeprefix("\ufeff"))
    except (ValueError, RecursionError):
        raise Rejected(UNREADABLE, "not JSON, or cut off") from None
    if type(record) is not dict:
        raise Rejected(UNREADABLE, "not a JSON object")
    return record


def read_lines(path: str, max_memory: float) -> Iterator[bytes]:
    room = int(min(max_memory * BYTES_PER_MEGABYTE, MOST_BYTES))
    try:
        with open(path, "rb") as raw:
            stream = gzip.GzipFile(fileobj=raw) if raw.peek().startswith(b"\x1f\x8b") else raw
            while line := stream.readline(room + 1):
                room -= len(line)
                require(room >= 0, "the file is too long; raise --max-memory", LIMIT)
                yield line
    except (OSError, EOFError, zlib.error) as error:
        reason = getattr(error, "strerror", None) or error
        raise Rejected(UNREADABLE, f"cannot read the file: {reason}") from None


def set_text(lengths: Sequence[Number]) -> str:
    return "{" + ", ".join(map(str, lengths)) + "}"


def claim(checked: CountChecked | LengthsChecked) -> str:
    if isinstance(checked, LengthsChecked):
        which = "some" if checked.enough else "no"
        return f"{which} representation has all its lengths in {set_text(checked.lengths)}"
    lower, upper = checked.lower, checked.upper
    count = lower if lower == upper else f"at least {lower} and at most {upper}"
    return f"the interval count is {count}"


def describe(checked: CountChecked | LengthsChecked) -> list[str]:
    """Which order a verified certificate is about, and what was proved."""
    labels, intervals, *_, matched = checked
    shown = zip(labels[:SHOWN_ELEMENTS], intervals, strict=False)
    order = " ".join(f"{json.dumps(label)[1:-1]}=[{a},{b}]" for label, (a, b) in shown)
    return [
        f"order:  {len(labels):,} elements: {order}{' ...' * (len(labels) > SHOWN_ELEMENTS)}",
        f"        {'this is the given order' if matched else 'no --order was given'}",
        f"proved: {claim(checked)}",
    ]


def order_argument(argument: str) -> Intervals:
    """An ascent sequence such as "(0, 1, 0)", or JSON intervals such as "[[0, 0], [1, 4]]"."""
    text = re.sub(r"\s*([\[\],])\s*", r"\1", argument)
    entries = [int(entry) for entry in re.findall(r"-?\d+", argument)]
    if re.fullmatch(r"\[(\[-?\d+,-?\d+\],)*\[-?\d+,-?\d+\]\]", text):
        given = list(zip(entries[::2], entries[1::2], strict=True))
        if all(left <= right for left, right in given):
            return given
    if not re.fullmatch(r"[(\[]?[\d,\s]+[)\]]?", argument.strip()) or entries[:1] != [0]:
        raise argparse.ArgumentTypeError(order_argument.__doc__)
    # The bijection of Bousquet-Mélou, Claesson, Dukes and Kitaev.
    intervals = [(0, 0)]
    for entry in entries[1:]:
        previous, last = intervals[-1]
        if entry > last + 1:
            raise argparse.ArgumentTypeError(f"not an ascent sequence: {entry} is too large")
        if previous < entry <= last:
            intervals = [
                (a + 1, b + 1) if a >= entry else (a, entry if b == last else b + (b >= entry))
                for a, b in intervals
            ]
        intervals.append((entry, last + (entry > previous)))
    return intervals


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description="Check certificates of interval counts.")
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--order", type=order_argument, help=order_argument.__doc__)
    parser.add_argument("--max-memory", type=int, default=MAX_MEMORY, metavar="MB")
    options = parser.parse_args(arguments)
    failures = []
    for path in options.files:
        try:
            checked = check(read_lines(path, options.max_memory), options.order)
            print(*describe(checked), f"VERIFIED: {path}", sep="\n")
        except Rejected as error:
            exit_code, reason = error.args
            print(f"{VERDICTS[exit_code]}: {path}: {reason}")
            failures.append(exit_code)
        except Exception as error:  # left uncaught, it would exit with 1, which means "refuted"
            print(f"{VERDICTS[LIMIT]}: {path}: the checker stopped on {error!r}")
            failures.append(LIMIT)
    print(end="", flush=True)
    return min(failures, default=0)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception:  # such as a verdict that could not be printed
        sys.exit(LIMIT)
    finally:  # Python would try again to write what is left, and exit with 120
        for output in filter(None, (sys.stdout, sys.stderr)):
            with suppress(OSError):
                output.close()
