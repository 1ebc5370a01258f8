#!/usr/bin/env python3
"""Check a Schrijver certificate. This file stands alone and needs only Python 3.10 or later.

It trusts nothing in the certificate, and establishes in integers that:

1. the intervals are a canonical representation, and of the given order if there is one;
2. each cycle is a cycle of the key graph with the stated weight, and no inequality repeats;
3. each dropped inequality is a positive integral sum of smaller kept ones;
4. each kept inequality is a facet of the length polyhedron;
5. no facet is missing and, in scope "full", no cycle inequality.

The format is in docs/certificates.md, and the facts used in 4 and 5 are proved in
docs/mathematics.md. Exit codes: 0 verified, 1 refuted, 2 unreadable, 3 a limit was reached.
"""

import argparse
import gzip
import hashlib
import json
import re
import sys
import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain
from typing import Any, NamedTuple

REFUTED, UNREADABLE, LIMIT = 1, 2, 3
if not hasattr(int, "bit_count"):
    print("The checker needs Python 3.10 or later.", file=sys.stderr)
    sys.exit(UNREADABLE)
VERDICTS = ("VERIFIED", "REFUTED", "UNREADABLE", "UNDECIDED")
MAX_ELEMENTS, MAX_MEMORY = 10_000, 1_000
STEPS_PER_MEGABYTE, STEPS_PER_ROW = 5_000, 100  # for the search; a step holds about 200 bytes
HUGE_NUMBER, DIGITS_TO_ZERO = b"0" * 1_000, bytes.maketrans(b"123456789", b"0" * 9)

Intervals = Sequence[tuple[int, int]]
#: For each hub, its arcs as (far hub, claims, element or 0 for the step, its bit of `sides`).
Arcs = list[list[tuple[int, int, int, int]]]


class CheckError(Exception):
    """The certificate was not verified. `exit_code` is 1 (false), 2 (unreadable) or 3 (limit)."""

    def __init__(self, exit_code: int, reason: str) -> None:
        super().__init__(exit_code, reason)
        self.exit_code = exit_code

    def __str__(self) -> str:
        return str(self.args[1])


class Checked(NamedTuple):
    """What a verified certificate is about."""

    labels: tuple[str, ...]
    intervals: tuple[tuple[int, int], ...]
    scope: str
    kept: int
    dropped: int
    order_matched: bool


def unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) != len(pairs):
        raise ValueError("a key appears twice")
    return record


DECODER = json.JSONDecoder(object_pairs_hook=unique_keys)


def parse(line: bytes) -> dict[str, Any]:
    if len(line) > len(HUGE_NUMBER) and HUGE_NUMBER in line.translate(DIGITS_TO_ZERO):
        raise CheckError(UNREADABLE, f"a number has {len(HUGE_NUMBER):,} digits or more")
    try:
        record = DECODER.decode(line.decode("utf-8").removeprefix("\ufeff"))
    except json.JSONDecodeError as error:
        raise CheckError(UNREADABLE, f"not JSON, or cut off, at column {error.pos + 1}") from None
    except (ValueError, RecursionError) as error:
        raise CheckError(UNREADABLE, f"unreadable JSON: {str(error).split(':')[0]}") from None
    if not isinstance(record, dict):
        raise CheckError(UNREADABLE, "not a JSON object")
    return record


def read_lines(path: str, max_elements: int) -> Iterator[bytes]:
    longest = 1_000 * max(max_elements, MAX_ELEMENTS)
    try:
        with open(path, "rb") as raw:
            stream = gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw
            while line := stream.readline(longest + 1):
                if len(line) > longest:
                    raise CheckError(LIMIT, f"over {longest:,} bytes long; see --max-elements")
                yield line
    except (OSError, EOFError, zlib.error) as error:
        reason = getattr(error, "strerror", None) or error
        raise CheckError(UNREADABLE, f"cannot read the file: {reason}") from None


def integer(record: dict[str, Any], key: str) -> int:
    value = record.get(key)
    if type(value) is not int:  # bool is a subclass of int, so isinstance would let it pass
        raise CheckError(UNREADABLE, f'"{key}" must be an integer')
    return value


def integers(value: Any, name: str) -> list[int]:
    if type(value) is not list or not set(map(type, value)) <= {int}:
        raise CheckError(UNREADABLE, f'"{name}" must hold only integers')
    return value


def pairs(value: Any, name: str) -> list[tuple[Any, Any]]:
    if type(value) is not list or any(type(pair) is not list or len(pair) != 2 for pair in value):
        raise CheckError(UNREADABLE, f"{name} must be a list of pairs")
    return [(first, second) for first, second in value]


def short(value: object) -> str:
    text = json.dumps(value)
    return text if len(text) <= 60 else text[:57] + "..."


def canonical(intervals: Intervals) -> list[tuple[int, int]]:
    """The canonical representation of the order that these closed intervals give."""
    point, last_side, place = 0, 0, {}
    for value, side in sorted({(ends[side], side) for ends in intervals for side in (0, 1)}):
        point += side < last_side
        place[value, side], last_side = point, side
    return [(place[left, 0], place[right, 1]) for left, right in intervals]


def read_header(header: dict[str, Any], max_elements: int) -> tuple[list[str], Intervals, str]:
    if header.get("format") != "schrijver-certificate":
        raise CheckError(UNREADABLE, "not a Schrijver certificate")
    if integer(header, "version") != 1:
        raise CheckError(UNREADABLE, f"unknown version {short(header['version'])}; 1 is known")
    if header.get("scope") not in ("full", "facets"):
        raise CheckError(UNREADABLE, '"scope" must be "full" or "facets"')
    labels, intervals = header.get("labels"), pairs(header.get("intervals"), '"intervals"')
    if len(intervals) > max_elements:
        raise CheckError(LIMIT, f"over {max_elements:,} elements; raise --max-elements")
    integers([end for interval in intervals for end in interval], "intervals")
    if type(labels) is not list or not set(map(type, labels)) == {str}:
        raise CheckError(UNREADABLE, '"labels" must be a non-empty list of strings')
    if not len(intervals) == len(labels) == len(set(labels)):
        raise CheckError(REFUTED, "each interval needs one label of its own")
    if any(left > right for left, right in intervals) or canonical(intervals) != intervals:
        raise CheckError(REFUTED, "the intervals are not a canonical representation")
    return labels, intervals, header["scope"]


def match(labels: list[str], found: Intervals, order: Intervals, names: Sequence[str]) -> None:
    """Point 1. Elements pair up by name if both sides use the same names, else by position."""
    expected = canonical(order)
    if len(expected) != len(found):
        raise CheckError(REFUTED, f"another order: {len(found)} elements, not {len(expected)}")
    if sorted(names) == sorted(labels):
        by_name = dict(zip(names, expected, strict=True))
        expected = [by_name[label] for label in labels]
    for label, theirs, ours in zip(labels, found, expected, strict=True):
        if theirs != ours:
            reason = f"element {short(label)} has the interval {list(theirs)}, not {list(ours)}"
            raise CheckError(REFUTED, f"another order: {reason}")


class Order:
    """Canonical intervals, indexed from 1, and for each step j of the hub graph two masks:
    `ends[j]` for the elements with an end at it, `spans[j]` for those whose inner arc spans it."""

    def __init__(self, intervals: Intervals) -> None:
        self.n = len(intervals)
        self.a = [0, *(left for left, _ in intervals)]
        self.b = [0, *(right for _, right in intervals)]
        self.steps = 2 * max(self.b)
        self.ends = [0] * self.steps
        toggles = [0] * (self.steps + 1)
        for x, (a, b) in enumerate(intervals, 1):
            for step in (2 * a - 1, 2 * b):
                if 0 <= step < self.steps:
                    self.ends[step] |= 1 << x
            toggles[2 * a] ^= 1 << x
            toggles[2 * b] ^= 1 << x
        self.spans = list(accumulate(toggles, int.__xor__))

    def weight(self, cycle: list[int]) -> tuple[int, list[int], list[int]]:
        if not cycle or min(cycle) < 1 or max(cycle) > self.n or len(set(cycle)) < len(cycle):
            raise CheckError(REFUTED, f"a cycle must list distinct elements from 1 to {self.n}")
        a, b = self.a, self.b
        gamma, left, right = 0, [], []
        x = cycle[-1]
        entered_blue = b[cycle[-2 % len(cycle)]] + 1 == a[x]
        for y in cycle:
            blue = b[x] + 1 == a[y]
            if blue:
                gamma += 1
                if entered_blue:
                    left.append(x)
            elif a[x] != b[y]:
                raise CheckError(REFUTED, f"not a cycle: the key graph has no arc {x} -> {y}")
            elif not entered_blue:
                right.append(x)
            x, entered_blue = y, blue
        return gamma, sorted(left), sorted(right)

    def is_facet(self, left: int, right: int, elements: list[int]) -> bool:
        """Whether the generators tight on a cycle inequality have rank n - 1 (Fact 1).

        At a step without flow, `spans` plus the ends on the left-hand side is tight, and remains
        so with any end outside the inequality. So every element outside it adds 1 to the rank,
        unless both its ends are at steps with flow. The other columns are eliminated over GF(2).
        """
        first = 2 * min([self.a[x] for x in elements]) - 1
        last = 2 * max([self.b[x] for x in elements])
        tight, carrying = [], [0, 0]
        for step in range(max(first, 0), min(last + 1, self.steps)):
            generator = self.spans[step] | self.ends[step] & left
            if (generator & right).bit_count() == (generator & left).bit_count():
                tight.append(generator)
            else:
                carrying[step & 1] |= self.ends[step]
        columns = left | right | carrying[0] & carrying[1]
        pivots: dict[int, int] = {}
        for generator in tight:
            row = generator & columns
            while row and (pivot := pivots.setdefault(row.bit_length(), row)) != row:
                row ^= pivot
        return len(pivots) == columns.bit_count() - 1


class Rows:
    """Points 2 to 4. A row is known by its `sides`: bit x for the right, n + x for the left."""

    def __init__(self, order: Order, scope: str) -> None:
        self.order, self.scope = order, scope
        self.listed: set[int] = set()
        self.kept: list[tuple[int, list[int], list[int]]] = []
        self.counts = {"keep": 0, "drop": 0}

    def add(self, kind: str, record: dict[str, Any]) -> None:
        number, gamma = integer(record, kind), integer(record, "gamma")
        left, right, cycle = (integers(record.get(key), key) for key in ("left", "right", "cycle"))
        self.counts[kind] += 1
        if number != self.counts[kind]:
            raise CheckError(REFUTED, f"{kind} {self.counts[kind]} is missing or misnumbered")
        weight = self.order.weight(cycle)
        if weight != (gamma, sorted(left), sorted(right)):
            raise CheckError(REFUTED, f"the cycle's weight is {text(*weight)}, not as stated")
        masks = sum([1 << x for x in left]), sum([1 << x for x in right])
        if (sides := masks[0] << self.order.n | masks[1]) in self.listed:
            raise CheckError(REFUTED, f"{text(*weight)} appears twice")
        self.listed.add(sides)
        if kind == "drop":
            self.check_sum(record.get("sum"), *weight)
        elif not self.order.is_facet(*masks, left + right):
            raise CheckError(REFUTED, f"{text(*weight)} is kept, but is not a facet")
        elif self.scope == "full":
            self.kept.append(weight)

    def check_sum(self, terms: Any, gamma: int, left: list[int], right: list[int]) -> None:
        if self.scope != "full":
            raise CheckError(REFUTED, 'scope "facets" allows no dropped row')
        multipliers: dict[int, int] = {}
        for multiplier, number in pairs(terms, '"sum"'):
            if type(multiplier) is not int or multiplier < 1:
                raise CheckError(REFUTED, f"multiplier {short(multiplier)} is no positive integer")
            if type(number) is not int or not 1 <= number <= len(self.kept):
                raise CheckError(REFUTED, f"the sum cites {short(number)}, no earlier kept row")
            multipliers[number] = multipliers.get(number, 0) + multiplier
        # Key 0 is the constant. Taking every term off must leave nothing.
        rest = {0: gamma} | dict.fromkeys(left, -1) | dict.fromkeys(right, 1)
        for number, multiplier in multipliers.items():
            its_gamma, its_left, its_right = self.kept[number - 1]
            if (its_gamma, -len(its_left), len(its_right)) >= (gamma, -len(left), len(right)):
                raise CheckError(REFUTED, f"kept row {number} is not smaller in the weak order")
            rest[0] -= multiplier * its_gamma
            for x in its_left:
                rest[x] = rest.get(x, 0) + multiplier
            for x in its_right:
                rest[x] = rest.get(x, 0) - multiplier
        if any(rest.values()):
            raise CheckError(REFUTED, f"the sum does not add up to {text(gamma, left, right)}")


def text(gamma: int, left: list[int], right: list[int]) -> str:
    sides = [str(gamma), *(f"r{x}" for x in left)], [f"r{x}" for x in right]
    return " <= ".join(" + ".join(side) for side in sides)


class Search:
    """Point 5: searches of the hub graph, which yield the `sides` of each inequality they find.

    In a mask of claims, bit x is element x and bit n + 1 + h belongs to hub h. With `simple`, an
    arc claims its head and the elements that it uses or has an end of. Otherwise it claims only
    its element, and step h claims the bit of hub h, which is set once the step can carry no more.
    """

    def __init__(self, order: Order, budget: int, simple: bool) -> None:
        self.order, self.budget = order, budget
        self.out: Arcs = [[] for _ in range(order.steps + 1)]
        self.into: Arcs = [[] for _ in self.out]
        arcs = [(step, step + 1, 0, 0) for step in range(order.steps)]
        for x in range(1, order.n + 1):
            a, b = 2 * order.a[x], 2 * order.b[x]
            arcs.append((b, a, x, 1 << x))
            if a > 0 and b < order.steps:
                arcs.append((a - 1, b + 1, x, 1 << order.n + x))
        for tail, head, x, side in arcs:
            if simple:
                claims = (1 << x if x else order.ends[tail]) | 2 << order.n + head
            else:
                claims = 1 << x if x else 2 << order.n + tail
            self.out[tail].append((head, claims, x, side))
            self.into[head].append((tail, claims, x, side))

    def spend(self) -> None:
        self.budget -= 1
        if self.budget < 0:
            raise CheckError(LIMIT, "the search for missing rows ran out; raise --max-memory")

    def returning(self, start: int, wanted: set[int], claimed: int) -> set[int]:
        """Hubs with unclaimed arcs back to `start`. Stops early once it has all of `wanted`."""
        reached, queue = {start}, [start]
        for hub in queue:
            if wanted <= reached:
                break
            for tail, claims, _, _ in self.into[hub]:
                if tail > start and tail not in reached and not claims & claimed:
                    reached.add(tail)
                    queue.append(tail)
        return reached

    def facets(self, start: int) -> Iterator[int]:
        """Fact 3: the cycles with lowest hub `start` on which nothing is claimed twice."""
        stack = [(start, 0, 0)]
        while stack:
            self.spend()
            hub, claimed, sides = stack.pop()
            moves = []
            for head, claims, _, side in self.out[hub]:
                if head == start and not claims & claimed:
                    yield sides | side
                elif head > start and not claims & claimed:
                    claims |= claimed
                    if not all(onward[1] & claims for onward in self.out[head]):
                        moves.append((head, claims, sides | side))
            if len(moves) > 1 or hub == start:
                back = self.returning(start, {move[0] for move in moves}, claimed)
                moves = [move for move in moves if move[0] in back]
            stack += moves

    def cycle_inequalities(self, start: int) -> Iterator[int]:
        """Fact 5: the closed trails above `start` whose steps have distinct, unused carriers."""
        order, seen = self.order, set()
        stack: list[tuple[int, int, int, dict[int, int], set[int]]] = [(start, 0, 0, {}, set())]
        while stack:
            hub, claimed, sides, carriers, back = stack.pop()
            moves = [arc for arc in self.out[hub] if arc[0] >= start and not arc[1] & claimed]
            if not (heads := {move[0] for move in moves}) <= back:
                back = self.returning(start, heads, claimed)
            for head, claims, x, side in moves:
                if head not in back or (head, sides | side) in seen:
                    continue
                self.spend()
                seen.add((head, sides | side))
                free, matching = ~(claimed | claims), dict(carriers)
                # A step needs a new carrier, and so does one whose carrier x is now in use.
                if (not x or x in matching) and not self.carry(
                    matching.pop(x, hub), free, matching
                ):
                    continue
                if head == start:
                    yield sides | side
                if not x and (order.ends[hub] & free).bit_count() > [*matching.values()].count(hub):
                    claims = 0
                still_back = set() if order.a[x] < order.b[x] else back
                stack.append((head, claimed | claims, sides | side, matching, still_back))

    def carry(self, step: int, free: int, matching: dict[int, int]) -> bool:
        """Extend `matching` (element to step) by one more free carrier for `step`, if possible."""
        paths: list[tuple[int, dict[int, int]]] = [(step, {})]
        for current, changes in paths:
            while candidates := self.order.ends[current] & free:
                x = candidates.bit_length() - 1
                free ^= 1 << x
                if x not in matching:
                    matching.update(changes | {x: current})
                    return True
                paths.append((matching[x], changes | {x: current}))
        return False


def check_complete(rows: Rows, max_memory: int) -> None:
    order, budget = rows.order, STEPS_PER_MEGABYTE * max_memory + STEPS_PER_ROW * len(rows.listed)
    for what in ("facet", "cycle inequality") if rows.scope == "full" else ("facet",):
        search = Search(order, budget, what == "facet")
        found = search.facets if what == "facet" else search.cycle_inequalities
        for sides in chain.from_iterable(map(found, range(order.steps, -1, -2))):
            if sides not in rows.listed:
                left = [x for x in range(1, order.n + 1) if sides >> order.n + x & 1]
                right = [x for x in range(1, order.n + 1) if sides >> x & 1]
                gamma = sum(order.b[x] - order.a[x] for x in right)
                gamma -= sum(order.b[x] - order.a[x] for x in left)
                raise CheckError(REFUTED, f"the {what} {text(gamma, left, right)} is missing")


def check(
    lines: Iterable[bytes],
    order: Intervals | None = None,
    names: Sequence[str] = (),
    max_elements: int = MAX_ELEMENTS,
    max_memory: int = MAX_MEMORY,
) -> Checked:
    """Establish all five points, or raise `CheckError` with the line and the reason."""
    stream, number = iter(lines), 1
    try:
        if not (line := next(stream, b"")):
            raise CheckError(UNREADABLE, "the file is empty")
        labels, intervals, scope = read_header(parse(line), max_elements)
        if order is not None:
            match(labels, intervals, order, names)
        rows = Rows(Order(intervals), scope)
        while True:
            number += 1
            if not (line := next(stream, b"")):
                raise CheckError(UNREADABLE, 'the file is cut off: it has no "end" line')
            record = parse(line)
            kinds = [kind for kind in ("keep", "drop", "end") if kind in record]
            if len(kinds) != 1:
                raise CheckError(UNREADABLE, 'a line needs one of "keep", "drop" and "end"')
            if kinds == ["end"]:
                break
            rows.add(kinds[0], record)
        end = record["end"] if isinstance(record["end"], dict) else {}
        kept, dropped = rows.counts["keep"], rows.counts["drop"]
        stated = integer(end, "kept"), integer(end, "dropped")
        if next(stream, b""):
            raise CheckError(UNREADABLE, 'the file goes on after this "end" line')
        check_complete(rows, max_memory)
        if stated != (kept, dropped):
            raise CheckError(REFUTED, f"wrong counts: {kept} rows are kept and {dropped} dropped")
    except CheckError as error:
        raise CheckError(error.exit_code, f"line {number}: {error}") from None
    return Checked(tuple(labels), tuple(intervals), scope, kept, dropped, order is not None)


def describe(checked: Checked) -> list[str]:
    """Which order a verified certificate is about, and what was proved."""
    shown = zip(checked.labels[:30], checked.intervals, strict=False)
    order = " ".join(f"{json.dumps(label)[1:-1]}=[{a},{b}]" for label, (a, b) in shown)
    if len(checked.labels) > 30:
        digest = hashlib.sha256(json.dumps(checked.intervals).encode()).hexdigest()[:16]
        order += f" ... (SHA-256 of all intervals: {digest}...)"
    matched = "this is the given order" if checked.order_matched else "no --order was given"
    rest = f"the other {checked.dropped:,} cycle inequalities are integral sums of smaller ones"
    return [
        f"order:  {len(checked.labels):,} elements: {order}",
        f"        {matched}",
        f"proved: the {checked.kept:,} kept rows are exactly the facets, and the Schrijver system",
        f"        {rest if checked.scope == 'full' else 'other cycle inequalities are not listed'}",
    ]


def order_argument(argument: str) -> Intervals:
    """An ascent sequence such as "(0, 1, 0)", or JSON intervals such as "[[0, 0], [1, 4]]"."""
    entries = [int(entry) for entry in re.findall(r"-?\d+", argument)]
    if re.fullmatch(r"\[(\[-?\d+,-?\d+\],)*\[-?\d+,-?\d+\]\]", "".join(argument.split())):
        intervals = list(zip(entries[::2], entries[1::2], strict=True))
        if any(left > right for left, right in intervals):
            raise argparse.ArgumentTypeError("an interval ends before it starts")
        return intervals
    if not re.fullmatch(r"[(\[]?[\d,\s]+[)\]]?", argument) or entries[:1] != [0]:
        raise argparse.ArgumentTypeError(order_argument.__doc__)
    intervals = [(0, 0)]
    for i in entries[1:]:
        last = max(b for _, b in intervals)
        if i > last + 1:
            raise argparse.ArgumentTypeError(f"not an ascent sequence: {i} is too large")
        if i > min(a for a, b in intervals if b == last):
            if i <= last:
                intervals = [
                    (a + 1, b + 1) if a >= i else (a, i if b == last else b + (b >= i))
                    for a, b in intervals
                ]
            last += 1
        intervals.append((i, last))
    return intervals


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        description="Check Schrijver certificates.",
        epilog='example: python3 checker.py example.jsonl --order "(0, 1, 2, 2, 0, 2, 2, 3)"',
    )
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--order", type=order_argument, help=order_argument.__doc__)
    parser.add_argument("--max-elements", type=int, default=MAX_ELEMENTS, metavar="N")
    parser.add_argument("--max-memory", type=int, default=MAX_MEMORY, metavar="MB")
    options = parser.parse_args(arguments)
    failures = []
    for path in options.files:
        lines = read_lines(path, options.max_elements)
        try:
            checked = check(lines, options.order, (), options.max_elements, options.max_memory)
            print(*describe(checked), f"VERIFIED: {path}", sep="\n")
        except CheckError as error:
            print(f"{VERDICTS[error.exit_code]}: {path}: {error}")
            failures.append(error.exit_code)
    return min(failures, default=0)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
