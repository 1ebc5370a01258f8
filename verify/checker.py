#!/usr/bin/env python3
"""Check a Schrijver certificate. This file stands alone and needs only Python 3.10 or later.

It trusts nothing in the certificate, and establishes in integers that:

1. the intervals are a canonical representation, and of the given order if there is one;
2. each cycle is a cycle of the key graph with the stated weight, and no inequality repeats;
3. each kept inequality is a facet of the length polyhedron;
4. no facet is missing, unless the scope is "sample";
5. each dropped inequality is a positive integral sum of smaller kept ones;
6. no dropped row is missing, if the scope is "full".

Points 1 to 4 make the kept rows the Schrijver system. To confirm them, read Part I, from `check`
on. The format is in docs/certificates.md, and the Facts are in docs/mathematics.md.
Exit codes: 0 verified, 1 refuted, 2 unreadable, 3 a limit was reached, or it is only a sample.
"""

import argparse
import gzip
import hashlib
import json
import re
import sys
import zlib
from array import array
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import combinations, count
from typing import Any, NamedTuple

REFUTED, UNREADABLE, LIMIT = 1, 2, 3
if not hasattr(int, "bit_count"):
    print("The checker needs Python 3.10 or later.", file=sys.stderr)
    sys.exit(UNREADABLE)
VERDICTS = ("VERIFIED", "REFUTED", "UNREADABLE", "UNDECIDED")

MAX_ELEMENTS, MAX_MEMORY = 10_000, 1_000
BYTES_PER_ELEMENT, MAX_DIGITS = 1_000, 999  # on one line, and in one number
SHOWN_ELEMENTS, SHOWN_CHARACTERS = 30, 60

Intervals = Sequence[tuple[int, int]]
Names = Sequence[str]
Record = dict[str, Any]


class CheckError(Exception):
    """The certificate was not verified. `exit_code` is 1 (false), 2 (unreadable) or 3 (limit)."""

    def __init__(self, exit_code: int, reason: str, line: int | None = None) -> None:
        super().__init__(exit_code, reason)
        self.exit_code, self.line = exit_code, line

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


# ==== The format: nothing here is mathematics ====


def read_lines(path: str, max_elements: int) -> Iterator[bytes]:
    longest = BYTES_PER_ELEMENT * max(max_elements, MAX_ELEMENTS)
    try:
        with open(path, "rb") as raw:
            stream = gzip.GzipFile(fileobj=raw) if raw.peek().startswith(b"\x1f\x8b") else raw
            while line := stream.readline(longest + 1):
                if len(line) > longest:
                    raise CheckError(LIMIT, f"over {longest:,} bytes long; see --max-elements")
                yield line
    except (OSError, EOFError, zlib.error) as error:
        reason = getattr(error, "strerror", None) or error
        raise CheckError(UNREADABLE, f"cannot read the file: {reason}") from None


def unique_keys(fields: list[tuple[str, Any]]) -> Record:
    record = dict(fields)
    if len(record) != len(fields):
        raise ValueError("a key appears twice")
    return record


QUICK_DECODER, DECODER = json.JSONDecoder(), json.JSONDecoder(object_pairs_hook=unique_keys)
HUGE_NUMBER, DIGITS_TO_ZERO = b"0" * (MAX_DIGITS + 1), bytes.maketrans(b"123456789", b"0" * 9)


def parse(line: bytes) -> Record:
    if len(line) > MAX_DIGITS and HUGE_NUMBER in line.translate(DIGITS_TO_ZERO):
        raise CheckError(UNREADABLE, f"a number has {len(HUGE_NUMBER):,} digits or more")
    try:
        text = line.decode().removeprefix("\N{BYTE ORDER MARK}").strip(" \t\r\n")
        record, end = QUICK_DECODER.raw_decode(text)
        if type(record) is not dict or text.count(":") > len(record):  # a key may be repeated
            DECODER.raw_decode(text)
        if end < len(text):
            raise json.JSONDecodeError("", text, end)
    except json.JSONDecodeError as error:
        raise CheckError(UNREADABLE, f"not JSON, or cut off, at column {error.pos + 1}") from None
    except (ValueError, RecursionError) as error:
        raise CheckError(UNREADABLE, f"unreadable JSON: {str(error).split(':')[0]}") from None
    if not isinstance(record, dict):
        raise CheckError(UNREADABLE, "not a JSON object")
    return record


def next_record(stream: Iterator[bytes], if_none: str) -> Record:
    line = next(stream, None)
    if line is None:
        raise CheckError(UNREADABLE, if_none)
    return parse(line)


def integer(record: Record, key: str) -> int:
    value = record.get(key)
    if type(value) is not int:  # bool is a subclass of int, so isinstance would let it pass
        raise CheckError(UNREADABLE, f'"{key}" must be an integer')
    return value


def integers(record: Record, key: str) -> list[int]:
    value = record.get(key)
    if type(value) is not list or list(map(type, value)).count(int) != len(value):
        raise CheckError(UNREADABLE, f'"{key}" must hold only integers')
    return value


def pairs(record: Record, key: str) -> list[tuple[Any, Any]]:
    value = record.get(key)
    if type(value) is not list or any(type(pair) is not list or len(pair) != 2 for pair in value):
        raise CheckError(UNREADABLE, f'"{key}" must be a list of pairs')
    return [(first, second) for first, second in value]


def short(value: object) -> str:
    text = json.dumps(value)
    return text if len(text) <= SHOWN_CHARACTERS else text[: SHOWN_CHARACTERS - 3] + "..."


class Header:
    def __init__(self, record: Record, max_elements: int) -> None:
        if record.get("format") != "schrijver-certificate":
            raise CheckError(UNREADABLE, "not a Schrijver certificate")
        if integer(record, "version") != 1:
            raise CheckError(UNREADABLE, f"unknown version {short(record['version'])}; 1 is known")
        self.scope: str = record.get("scope", "")
        if self.scope not in ("full", "facets", "sample"):
            raise CheckError(UNREADABLE, '"scope" must be "full", "facets" or "sample"')
        self.intervals: Intervals = pairs(record, "intervals")
        if len(self.intervals) > max_elements:
            raise CheckError(LIMIT, f"over {max_elements:,} elements; raise --max-elements")
        if any(type(a) is not int or type(b) is not int for a, b in self.intervals):
            raise CheckError(UNREADABLE, '"intervals" must hold only integers')
        self.labels: list[str] = record.get("labels", [])
        if type(self.labels) is not list or set(map(type, self.labels)) != {str}:
            raise CheckError(UNREADABLE, '"labels" must be a non-empty list of strings')
        self.walked = None  # a hint: the first points of the blocks that suit the walks
        with suppress(CheckError):  # a hint that cannot be read is no hint
            self.walked = set(integers(record, "walked"))


def kind_of(record: Record) -> str:
    kinds = record.keys() & {"keep", "drop", "end"}
    if len(kinds) != 1:
        raise CheckError(UNREADABLE, 'a line needs one of "keep", "drop" and "end"')
    return kinds.pop()


def read_end(record: Record, stream: Iterator[bytes]) -> tuple[int, int]:
    """The stated numbers of kept and dropped rows."""
    counts = record["end"] if isinstance(record["end"], dict) else {}
    stated = integer(counts, "kept"), integer(counts, "dropped")
    if any(stream):
        raise CheckError(UNREADABLE, 'the file goes on after this "end" line')
    return stated


# ==== Part I. The kept rows are the Schrijver system ====


def check(
    lines: Iterable[bytes],
    order: Intervals | None = None,
    names: Names = (),
    max_elements: int = MAX_ELEMENTS,
    max_memory: int = MAX_MEMORY,
    partial: bool = False,
) -> Checked:
    """Establish each point of the scope, or raise `CheckError`. A sample needs `partial`."""
    stream, line = iter(lines), 1
    try:
        header = Header(next_record(stream, "the file is empty"), max_elements)
        check_order(header.labels, header.intervals, order, names)
        rows = Rows(header)
        for line in count(2):  # noqa: B007 (an error names it)
            record = next_record(stream, 'the file is cut off: it has no "end" line')
            if (kind := kind_of(record)) == "end":
                break
            rows.add(kind, record)
        stated_counts = read_end(record, stream)
        if header.scope != "sample":
            check_no_facet_is_missing(rows, max_memory)
        if header.scope == "full":
            check_no_dropped_row_is_missing(rows, max_memory)
        kept, dropped = rows.counts.values()
        if stated_counts != (kept, dropped):
            raise CheckError(REFUTED, f"wrong counts: {kept} rows are kept and {dropped} dropped")
    except CheckError as error:
        raise CheckError(error.exit_code, f"line {line}: {error}", line) from None
    if header.scope == "sample" and not partial:
        raise CheckError(LIMIT, "its rows hold, but they are only a sample; --partial accepts one")
    labels, intervals = tuple(header.labels), tuple(header.intervals)
    return Checked(labels, intervals, header.scope, kept, dropped, order is not None)


# ---- Point 1: the order ----


def canonical(intervals: Intervals) -> list[tuple[int, int]]:
    """From the left, a new point begins wherever a left endpoint follows a right one."""
    endpoints = {(a, "left") for a, _ in intervals} | {(b, "right") for _, b in intervals}
    point, previous_side, point_of = -1, "right", {}
    for value, side in sorted(endpoints):  # at equal values, "left" sorts first
        if previous_side == "right" and side == "left":
            point += 1
        point_of[value, side], previous_side = point, side
    return [(point_of[a, "left"], point_of[b, "right"]) for a, b in intervals]


def check_order(labels: Names, intervals: Intervals, order: Intervals | None, names: Names) -> None:
    """Elements pair up by name if both sides use the same names, and otherwise by position."""
    if not len(intervals) == len(labels) == len(set(labels)):
        raise CheckError(REFUTED, "each interval needs one label of its own")
    if any(a > b for a, b in intervals) or canonical(intervals) != intervals:
        raise CheckError(REFUTED, "the intervals are not a canonical representation")
    if order is None:
        return
    expected = canonical(order)
    if len(intervals) != len(expected):
        raise CheckError(REFUTED, f"another order: {len(intervals)} elements, not {len(expected)}")
    if sorted(names) == sorted(labels):
        position = {name: i for i, name in enumerate(names)}
        expected = [expected[position[label]] for label in labels]
    for i, interval in enumerate(intervals):
        if interval != expected[i]:
            reason = f"has the interval {list(interval)}, not {list(expected[i])}"
            raise CheckError(REFUTED, f"another order: element {short(labels[i])} {reason}")


# ---- Points 2 and 3: one row at a time ----


class Inequality(NamedTuple):
    """gamma + (the lengths in `left`) <= (the lengths in `right`). Both lists are sorted."""

    gamma: int
    left: list[int]
    right: list[int]

    def __str__(self) -> str:
        left = [str(self.gamma), *(f"r{x}" for x in self.left)]
        right = [f"r{x}" for x in self.right]
        return f"{' + '.join(left)} <= {' + '.join(right)}"


class KeyGraph:
    """Element x is [a[x], b[x]]. An arc x -> y is blue if b[x] + 1 = a[y], red if a[x] = b[y]."""

    def __init__(self, intervals: Intervals) -> None:
        self.elements = set(range(1, len(intervals) + 1))
        self.a = [0] + [a for a, _ in intervals]  # there is no element 0
        self.b = [0] + [b for _, b in intervals]
        #: The hubs at which the two steps of x begin. Its outer and inner arc begin there too.
        self.first_step = [2 * a - 1 for a in self.a]
        self.last_step = [2 * b for b in self.b]
        #: For each step, the later steps with which it shares an element.
        self.opposite: defaultdict[int, set[int]] = defaultdict(set)
        for a, b in intervals:
            self.opposite[2 * a - 1].add(2 * b)


def weight(graph: KeyGraph, cycle: list[int]) -> tuple[Inequality, list[int]]:
    """The inequality of a cycle, and its steps. What is no cycle of the key graph is refuted.

    Gamma counts the blue arcs. An element between two blue arcs is on the left, one between two
    red arcs is on the right, and any other carries a step.
    """
    if not cycle or len(graph.elements.intersection(cycle)) != len(cycle):
        reason = f"a cycle must list distinct elements from 1 to {len(graph.elements)}"
        raise CheckError(REFUTED, reason)
    a, b = graph.a, graph.b
    gamma, left, right, steps = 0, [], [], []
    x = cycle[-1]
    entered_by_blue = len(cycle) > 1 and b[cycle[-2]] + 1 == a[x]
    for y in cycle:
        if b[x] + 1 == a[y]:
            gamma += 1
            if entered_by_blue:
                left.append(x)
            else:
                steps.append(graph.last_step[x])
                entered_by_blue = True
        elif a[x] != b[y]:
            raise CheckError(REFUTED, f"not a cycle: the key graph has no arc {x} -> {y}")
        elif entered_by_blue:
            steps.append(graph.first_step[x])
            entered_by_blue = False
        else:
            right.append(x)
        x = y
    return Inequality(gamma, sorted(left), sorted(right)), steps


def check_cycle(graph: KeyGraph, record: Record) -> tuple[Inequality, list[int]]:
    """Point 2. Returns the row's inequality, which is the weight of its cycle, and its steps."""
    gamma = integer(record, "gamma")
    left, right = integers(record, "left"), integers(record, "right")
    inequality, steps = weight(graph, integers(record, "cycle"))
    if inequality != (gamma, left, right) and inequality != (gamma, sorted(left), sorted(right)):
        raise CheckError(REFUTED, f"the cycle's weight is {inequality}, not as stated")
    return inequality, steps


def check_facet(graph: KeyGraph, inequality: Inequality, steps: list[int]) -> None:
    """Point 3, by Fact 3: no two arcs of its flow leave one hub, and no element is a chord."""
    tails = set(steps)
    has_chord = not all(map(tails.isdisjoint, map(graph.opposite.__getitem__, steps)))
    tails.update(map(graph.first_step.__getitem__, inequality.left))
    tails.update(map(graph.last_step.__getitem__, inequality.right))
    if has_chord or len(tails) < len(steps) + len(inequality.left) + len(inequality.right):
        raise CheckError(REFUTED, f"{inequality} is kept, but is not a facet")


def key_of(inequality: Inequality) -> bytes:
    """A digest of its sides, which fix gamma. A collision could refute a file, but not pass it."""
    return hashlib.blake2s(array("I", [*inequality.left, 0, *inequality.right])).digest()


class Rows:
    """The rows so far. Each has passed point 2, and point 3 if it is kept or 5 if it is dropped."""

    def __init__(self, header: Header) -> None:
        self.header = header
        self.graph = KeyGraph(header.intervals)
        self.keys: set[bytes] = set()
        self.counts = {"keep": 0, "drop": 0}
        #: Of either kind, the number of rows whose cycle begins with each element.
        self.begun_by = {"keep": Counter[int](), "drop": Counter[int]()}
        #: The kept rows in order, where a sum may cite them.
        self.citable: list[Inequality] = []

    def add(self, kind: str, record: Record) -> None:
        self.counts[kind] += 1
        if integer(record, kind) != self.counts[kind]:
            raise CheckError(REFUTED, f"{kind} {self.counts[kind]} is missing or misnumbered")
        inequality, steps = check_cycle(self.graph, record)
        key = key_of(inequality)
        if key in self.keys:
            raise CheckError(REFUTED, f"{inequality} appears twice")
        self.keys.add(key)
        self.begun_by[kind][record["cycle"][0]] += 1
        if kind == "keep":
            check_facet(self.graph, inequality, steps)
            if self.header.scope != "facets":
                self.citable.append(inequality)
        elif self.header.scope != "facets":
            check_sum(inequality, read_sum(record, len(self.citable)), self.citable)
        else:
            raise CheckError(REFUTED, 'scope "facets" allows no dropped row')


# ---- Point 4: no facet is missing ----

#: The arguments of a rule's `moves`, of which the first is its stage. Each move raises that.
State = tuple[Any, ...]
#: The names of the arcs that it adds to the row, and the next state, or None if the row is whole.
Move = tuple[list[int], State | None]


class Arc(NamedTuple):
    tail: int
    head: int
    name: int = 0  # x for the inner arc of x, -x for its outer arc, and 0 for a step


class Block:
    """The hub graph of some elements that no other element meets. No cycle leaves it."""

    def __init__(self, intervals: dict[int, tuple[int, int]]) -> None:
        self.intervals = intervals
        self.first = 2 * min(a for a, _ in intervals.values())
        self.last = 2 * max(b for _, b in intervals.values())
        self.arcs = [Arc(step, step + 1) for step in range(self.first, self.last)]
        self.carriers: defaultdict[int, set[int]] = defaultdict(set)  # of each step, for point 6
        for x, (a, b) in intervals.items():
            self.carriers[2 * a - 1].add(x)
            self.carriers[2 * b].add(x)
            self.arcs.append(Arc(2 * b, 2 * a, x))
            if self.first < 2 * a and 2 * b < self.last:
                self.arcs.append(Arc(2 * a - 1, 2 * b + 1, -x))


def blocks(intervals: Intervals) -> Iterator[Block]:
    """Each lists its elements from left to right, and longest first."""
    members: dict[int, tuple[int, int]] = {}
    farthest = 0
    for x, (a, b) in sorted(enumerate(intervals, 1), key=lambda e: (e[1][0], -e[1][1])):
        if a > farthest:
            yield Block(members)
            members = {}
        members[x], farthest = (a, b), max(farthest, b)
    yield Block(members)


def check_no_facet_is_missing(rows: Rows, max_memory: int) -> None:
    for block in blocks(rows.header.intervals):
        kept = sum(rows.begun_by["keep"][x] for x in block.intervals)
        check_count([Count(FacetSweep, block), Count(Walks, block)], kept, rows, max_memory)


def check_count(counts: list["Count"], listed: int, rows: Rows, max_memory: int) -> None:
    """The `listed` rows are true and distinct, and either rule finds every true row. So none is
    missing if a rule finds no more. `take_turns` only chooses which count takes the next step."""
    take_turns(counts, listed, rows.header.walked, max_memory)
    if not any(each.has_ended and each.rows == listed for each in counts):
        raise refusal(counts, listed, rows, max_memory)


class Count:
    """The sequences of a rule's moves that lead from one of its roots to a whole row."""

    def __init__(self, method: Any, block: Block) -> None:
        self.method, self.block = method, block
        self.rows, self.has_ended = 0, False
        #: By stage, the states that are still to be left, each with the number of ways to it.
        self.waiting: defaultdict[int, dict[State, int]] = defaultdict(dict)
        self.steps = self.run()

    def run(self) -> Iterator[tuple[State, list[Move]]]:
        """Pauses after each state, and shows it with its moves."""
        self.rule = self.method(self.block)
        for root in self.rule.roots:
            self.waiting[root[0]][root] = 1
            while self.waiting:
                stage = min(self.waiting)
                for state, ways in self.waiting[stage].items():
                    moves = list(self.rule.moves(*state))
                    for _, after in moves:
                        if after is None:
                            self.rows += ways
                        else:
                            later = self.waiting[after[0]]
                            later[after] = later.get(after, 0) + ways
                    yield state, moves
                del self.waiting[stage]
        self.has_ended = True


class FacetSweep:
    """Fact 3, hub by hub, as in Knuth's Simpath. It suits a long, narrow block.

    Invariant: left of `hub`, a chordless cycle is the disjoint `paths`, each as (tail, head). Bit i
    of `barred` bars step hub + i, which would complete a chord. `last` names the latest arc.
    """

    def __init__(self, block: Block) -> None:
        self.last_hub, self.roots = block.last, [(block.first, (), 0, 0)]
        self.arcs_at: defaultdict[int, list[Arc]] = defaultdict(list)  # by their lower hub
        self.bars: Counter[int] = Counter()  # what each step bars
        for arc in block.arcs:
            self.arcs_at[min(arc.tail, arc.head)].append(arc)
            if arc.name < 0:
                self.bars[arc.tail] |= 1 << (arc.head - 1 - arc.tail)

    def moves(self, hub: int, paths: Intervals, barred: int, last: int) -> Iterator[Move]:
        head_of, tail_of = dict(paths), {head: tail for tail, head in paths}
        if hub not in head_of and hub not in tail_of and hub < self.last_hub:
            yield [], (hub + 1, paths, barred >> 1, 0)  # the cycle passes this hub by
        # The ways into this hub and out of it: an open path, or else the new arcs that are free.
        ways_in = [(0, tail_of[hub])] if hub in tail_of else []
        ways_out = [(0, head_of[hub], barred)] if hub in head_of else []
        for tail, head, name in self.arcs_at[hub]:
            if head not in tail_of and tail not in head_of:
                if name > 0 and name != -last:
                    ways_in.append((name, tail))
                elif name < 0 or (name == 0 and not barred & 1):
                    ways_out.append((name, head, barred if name else barred | self.bars[hub]))
        for name_in, tail in ways_in:
            others = [path for path in paths if hub not in path]
            if tail == hub and not others:  # it closes a cycle, which must be the only one
                yield [name_in], None
            for name, head, bars in ways_out if tail != hub else ():
                joined = tuple(sorted([*others, (tail, head)]))
                yield [name_in, name], (hub + 1, joined, bars >> 1, name)


class Direction(NamedTuple):
    """The arcs, to be followed forwards or else backwards."""

    at: dict[int, tuple[int, int]]  # for each hub, the masks of the arcs from it and to it
    up_to: dict[int, tuple[int, int]]  # the same for it and all lower hubs together
    ends: list[int]  # for each arc, the hub that it leads to


class Walks:
    """Fact 3, around each cycle from its highest hub, `top`: Read and Tarjan's backtracking, with
    equal states merged. It suits a short, wide block. A mask is a set of arcs, as bits.

    Invariant: the mask `free` holds no arc that would give the walk a hub twice, both arcs of an
    element or a chord. It holds all arcs of each way to close the walk without any of these.
    """

    def __init__(self, block: Block) -> None:
        arcs = sorted(block.arcs, key=lambda arc: max(arc.tail, arc.head))
        hubs = range(block.first, block.last + 1)
        self.bit = {arc: 1 << number for number, arc in enumerate(arcs)}
        self.leaving, entering = dict.fromkeys(hubs, 0), dict.fromkeys(hubs, 0)
        rivals = dict.fromkeys(arcs, 0)
        for arc, bit in self.bit.items():
            self.leaving[arc.tail] |= bit
            entering[arc.head] |= bit
            if arc.name < 0:
                inner = Arc(arc.head - 1, arc.tail + 1, -arc.name)
                steps = Arc(arc.tail, arc.tail + 1), Arc(arc.head - 1, arc.head)
                for one, other in (arc, inner), (inner, arc), steps, steps[::-1]:
                    rivals[one] |= self.bit[other]
        #: For each hub, the arcs out of it: each with its bit, and the arcs that it leaves free.
        self.exits: dict[int, list[tuple[Arc, int, int]]] = {hub: [] for hub in hubs}
        for arc, bit in self.bit.items():
            self.exits[arc.tail].append((arc, bit, ~(entering[arc.head] | rivals[arc])))
        self.joined = [block.first]  # for each k, the first k arcs join all hubs up to this one
        for tail, head, _ in arcs:
            self.joined.append(tail if head <= self.joined[-1] else self.joined[-1])
        self.forwards = Direction({}, {}, [arc.head for arc in arcs])
        self.backwards = Direction({}, {}, [arc.tail for arc in arcs])
        out_of = into = 0
        for hub in hubs:
            out_of, into = out_of | self.leaving[hub], into | entering[hub]
            self.forwards.at[hub] = self.leaving[hub], entering[hub]
            self.backwards.at[hub] = entering[hub], self.leaving[hub]
            self.forwards.up_to[hub], self.backwards.up_to[hub] = (out_of, into), (into, out_of)
        sizes = {max(arc.tail, arc.head): size for size, arc in enumerate(arcs, 1)}  # up to a hub
        self.roots = ((-sizes[top], top, top, (1 << sizes[top]) - 1) for top in hubs[::2])

    def moves(self, _: int, top: int, hub: int, free: int) -> Iterator[Move]:
        """Each goes on to `top`, a dead end or a fork. At a fork only the arcs on some way from
        `hub` to `top` stay free, so that more walks have the same state."""
        for option in self.options(top, hub, free):
            onward, names = [option], []
            while len(onward) == 1:
                (_, hub, name), rest = onward[0]
                names.append(name)
                onward = [] if hub == top else self.options(top, hub, rest)
            if onward:
                rest = self.reach(hub, self.reach(top, rest, self.backwards), self.forwards)
                yield names, (-rest.bit_count(), top, hub, rest)
            else:
                yield names, None if hub == top else (0, top, hub, 0)

    def options(self, top: int, hub: int, free: int) -> list[tuple[Arc, int]]:
        """The arcs out of `hub` that reach `top` or have a sequel, with what each leaves free."""
        return [
            (arc, rest)
            for arc, bit, allowed in self.exits[hub]
            if bit & free and ((rest := free & allowed) & self.leaving[arc.head] or arc.head == top)
        ]

    def reach(self, hub: int, free: int, direction: Direction, wanted: int = 0) -> int:
        """At least the free arcs on walks from `hub`. Two shortcuts can only add more: the hubs up
        to `joined` are taken as one, and all of `free` is given once the `wanted` are reached."""
        at, up_to, ends = direction
        joined = self.joined[(free ^ (free + 1)).bit_length() - 1]  # by the first arc not free
        reached, back = at[hub]
        unfollowed = free & ~back
        while pending := reached & unfollowed:
            if wanted and wanted & reached == wanted:
                return free
            hub = ends[pending.bit_length() - 1]
            onward, back = at[hub] if hub > joined else up_to[joined]
            reached |= onward
            unfollowed ^= unfollowed & back
        return reached & free


# ==== Part II. The dropped rows ====
# ---- Point 5: their sums ----


def read_sum(record: Record, kept_so_far: int) -> dict[int, int]:
    """The multiplier, a positive integer, of each earlier kept row that a dropped row cites."""
    multipliers: dict[int, int] = {}
    for multiplier, number in pairs(record, "sum"):
        if type(multiplier) is not int or multiplier < 1:
            raise CheckError(REFUTED, f"multiplier {short(multiplier)} is no positive integer")
        if type(number) is not int or not 1 <= number <= kept_so_far:
            raise CheckError(REFUTED, f"the sum cites {short(number)}, no earlier kept row")
        multipliers[number] = multipliers.get(number, 0) + multiplier
    return multipliers


def weak_rank(inequality: Inequality) -> tuple[int, int, int]:
    """Compares as the weak order does. A longer left side is smaller."""
    return inequality.gamma, -len(inequality.left), len(inequality.right)


def check_sum(dropped: Inequality, multipliers: dict[int, int], kept: list[Inequality]) -> None:
    """Taking each term off the dropped row must leave nothing."""
    gamma = dropped.gamma
    coefficients = dict.fromkeys(dropped.left, -1) | dict.fromkeys(dropped.right, 1)
    for number, multiplier in multipliers.items():
        term = kept[number - 1]
        if weak_rank(term) >= weak_rank(dropped):
            raise CheckError(REFUTED, f"kept row {number} is not smaller in the weak order")
        gamma -= multiplier * term.gamma
        for x in term.left:
            coefficients[x] = coefficients.get(x, 0) + multiplier
        for x in term.right:
            coefficients[x] = coefficients.get(x, 0) - multiplier
    if gamma or any(coefficients.values()):
        raise CheckError(REFUTED, f"the sum does not add up to {dropped}")


# ---- Point 6: no dropped row is missing ----

REMEMBERED = 10_000  # results of one function, in a few MB
#: For each owner of an arc, all the elements that could own that arc.
Owners = dict[int, set[int]]
#: Its free arcs, the elements that no choice of owners spares, and its other owners.
Trail = tuple[int, set[int], Owners]
#: Open elements, each known only by the point at which it ends; and a family of such multisets.
Ends = tuple[int, ...]
Spent = frozenset[Ends]


def check_no_dropped_row_is_missing(rows: Rows, max_memory: int) -> None:
    for block in blocks(rows.header.intervals):
        carriers = {len(block.carriers[step]) for step in range(block.first, block.last)}
        if carriers == {1} or len(block.intervals) == 1:
            continue  # all its cycle inequalities are facets: see the corollary of Fact 5
        listed = sum(kind[x] for kind in rows.begun_by.values() for x in block.intervals)
        check_count([Count(InequalitySweep, block), Count(Trails, block)], listed, rows, max_memory)


class Trails(Walks):
    """Fact 5, along each flow from its highest hub, at O(n) for a state beside its matching.

    Invariant: each arc of a trail has an owner to itself, its element or a carrier, and any `free`
    arc could have one too. The named arcs `taken` and the ends of a trail fix its flow and its ways
    to go on, so only the first trail that has them is followed.
    """

    def __init__(self, block: Block) -> None:
        super().__init__(block)
        self.able: dict[Arc, set[int]] = {}  # to own it
        #: For each element, the arcs left once it is spent; and those that it shares, with whom.
        self.without = dict.fromkeys(block.intervals, sum(self.bit.values()))
        self.shared: defaultdict[int, list[tuple[set[int], int]]] = defaultdict(list)
        for arc, bit in self.bit.items():
            able = self.able[arc] = {abs(arc.name)} if arc.name else block.carriers[arc.tail]
            for x in able:
                if len(able) == 1:
                    self.without[x] ^= bit
                else:
                    self.shared[x].append((able, ~bit))
        self.waiting: dict[State, Trail] = {}
        self.roots = (self.begin(root) for root in self.roots)

    def begin(self, root: State) -> State:
        _, top, _, free = root
        self.waiting[0, top, top, 0] = free, set(), {}
        return 0, top, top, 0

    def moves(self, length: int, top: int, hub: int, taken: int) -> Iterator[Move]:
        free, spent, owners = self.waiting.pop((length, top, hub, taken))
        if (exits := self.leaving[hub] & free).bit_count() > 1:
            free = self.reach(top, free, self.backwards, exits)
        for arc, bit, _ in self.exits[hub]:
            if not bit & free:
                continue
            after = (length + 1, top, arc.head, taken | bit if arc.name else taken)
            if after not in self.waiting:
                self.waiting[after] = self.extended(self.able[arc], free, spent, owners)
                yield [arc.name], after
                if arc.head == top:
                    yield [arc.name], None

    def extended(self, able: set[int], free: int, spent: set[int], owners: Owners) -> Trail:
        """With one more arc. If only one can own it, and no other arc, no matching is needed."""
        needed = able - spent
        if len(needed) > 1 or (owners and not all(map(needed.isdisjoint, owners.values()))):
            owners = with_owner(able, spent, owners)
            needed = never_spared(spent, owners)
            owners = {x: owners[x] for x in owners.keys() - needed}
        spent = spent | needed
        for x in needed:
            free &= self.without[x]
            for rivals, other_arcs in self.shared[x]:
                if rivals <= spent:
                    free &= other_arcs
        return free, spent, owners


def with_owner(able: set[int], spent: set[int], owners: Owners) -> Owners:
    """By an augmenting path. With the `changed` owners, only the arc of `needy` lacks one."""
    stack, tried = [(able, owners)], set[int]()
    while True:
        needy, changed = stack.pop()
        for x in needy - spent - tried:
            if x not in owners:
                return changed | {x: needy}
            stack.append((owners[x], changed | {x: needy}))
            tried.add(x)


def never_spared(spent: set[int], owners: Owners) -> set[int]:
    """An owner can be spared if one that is idle, or can be spared, could take over its arc."""
    needed = set(owners)
    while spared := [x for x in needed if owners[x] - spent - needed]:
        needed.difference_update(spared)
    return needed


class Flow(NamedTuple):
    """Some arcs, as the hubs not yet passed see them."""

    excess: frozenset[tuple[int, int]]  # (hub, units in minus units out), where that is not 0
    components: frozenset[frozenset[int]]


@lru_cache(REMEMBERED)
def with_arc(flow: Flow, tail: int, head: int, units: int) -> Flow:
    excess = dict(flow.excess)
    excess[tail] = excess.get(tail, 0) - units
    excess[head] = excess.get(head, 0) + units
    met = {hubs for hubs in flow.components if tail in hubs or head in hubs}
    components = flow.components - met | {frozenset((tail, head)).union(*met)}
    return Flow(frozenset([entry for entry in excess.items() if entry[1]]), components)


@lru_cache(REMEMBERED)
def beyond(flow: Flow, a: int) -> tuple[Flow, list[int]]:
    """The flow once point a is passed, and the units on the steps that enter and leave it."""
    units = []
    for hub in (2 * a - 1, 2 * a):
        units.append(dict(flow.excess).get(hub, 0))
        flow = with_arc(flow, hub, hub + 1, units[-1]) if units[-1] else flow
    components = frozenset([hubs - {2 * a - 1, 2 * a} for hubs in flow.components])
    return Flow(flow.excess, components), units


@lru_cache(REMEMBERED)
def spend(a: int, starting: Ends, signed: Ends, spent: Spent, entering: int, spare: int) -> Spent:
    """Elements that start at a carry the units that enter it. Those that end there carry the units
    that leave it, so only `spare` of them may be spent."""
    unsigned = {b: starting.count(b) - signed.count(b) for b in set(starting) if entering}
    free = [b for b, twins in unsigned.items() for _ in range(min(twins, entering))]
    ways = [old + signed + new for new in combinations(free, entering) for old in spent]
    enough = [ends for ends in ways if ends.count(a) <= spare]
    return frozenset([tuple(sorted([b for b in ends if b > a])) for ends in enough])


class InequalitySweep:
    """Fact 5, element by element. Invariant: at each point passed, the flow is conserved and has
    carriers. `signed` holds the ends of the elements with an arc that start at this point, and
    `spent` those of earlier ones that have an arc or carry, for each choice of carriers."""

    def __init__(self, block: Block) -> None:
        self.block, self.elements = block, list(block.intervals.items())
        self.starts = [a for a, _ in block.intervals.values()]
        # No step leaves the last point, so an end there is as good as none.
        self.ends = [b if 2 * b < block.last else -1 for _, b in block.intervals.values()]
        self.roots = [(0, Flow(frozenset(), frozenset()), (), frozenset([()]))]

    def moves(self, i: int, flow: Flow, signed: Ends, spent: Spent) -> Iterator[Move]:
        (x, (a, b)), carriers = self.elements[i], self.block.carriers
        options = [(0, flow), (x, with_arc(flow, 2 * b, 2 * a, 1))]
        if 2 * a - 1 in dict(flow.excess) and 2 * b < self.block.last:  # a unit waits at the gap
            options.append((-x, with_arc(flow, 2 * a - 1, 2 * b + 1, 1)))
        starting = tuple(self.ends[bisect_left(self.starts, a) : i + 1])
        for name, new in options:
            if name and not all(abs(k) <= len(carriers[h - (k < 0)]) for h, k in new.excess):
                continue  # each unit out of a hub, or into it, needs an element with an end there
            now_signed = (*signed, self.ends[i]) if name else signed
            if self.starts[i + 1 : i + 2] == [a]:
                yield [name], (i + 1, new, now_signed, spent)
                continue
            new, (entering, leaving) = beyond(new, a)
            spare = len(carriers[2 * a]) - leaving
            if leaving >= 0 and (ways := spend(a, starting, now_signed, spent, entering, spare)):
                if new.components == {frozenset()}:  # a component may close only if it is the last
                    yield [name], None
                elif frozenset() not in new.components and 2 * a < self.block.last:
                    yield [name], (i + 1, new, (), ways)


# ==== Part III. Nothing here can make a file pass ====
# ---- Turns and bytes: which count takes the next step, if any ----

#: Each of two rules may fill 0.4 of the memory. The rest is for the rows.
BYTES_PER_MEGABYTE = 400_000
#: For a state of each rule: its bytes without masks, and its masks.
SIZES = {FacetSweep: (400, 0), Walks: (250, 1), InequalitySweep: (1_500, 0), Trails: (2_500, 2)}
#: Work is counted in simple states of the sweep for facets. A turn takes a few milliseconds.
TURN, ARCS_PER_WORK, TABLE_BYTES_PER_WORK = 1_000, 8, 200
#: The hinted rule gets more turns; with no hint, the one that has found more rows for its work.
SHARE_IF_HINTED, SHARE_IF_AHEAD = 20, 4


class Account:
    """The work that a count has done, and the bytes that it has room for."""

    def __init__(self, count: Count, max_memory: int) -> None:
        arcs, (own_bytes, masks) = len(count.block.arcs), SIZES[count.method]
        mask_bytes = masks * arcs // 7  # CPython keeps 30 bits in four bytes
        table_bytes = 3 * arcs * mask_bytes
        self.count, self.work = count, table_bytes // TABLE_BYTES_PER_WORK
        self.room = BYTES_PER_MEGABYTE * max_memory - table_bytes
        self.state_bytes = own_bytes + mask_bytes

    def has_room(self) -> bool:
        return self.state_bytes * (1 + sum(map(len, self.count.waiting.values()))) <= self.room

    def ends_in_a_turn(self, listed: int) -> bool:
        """A count also ends once it has more rows than are listed."""
        until = self.work + TURN
        for state, moves in self.count.steps:
            self.work += work_of(self.count.rule, state, moves)
            if self.work >= until or self.count.rows > listed:
                break
        return self.count.has_ended or self.count.rows > listed


def work_of(rule: Any, state: State, moves: list[Move]) -> int:
    if type(rule) is FacetSweep:
        hub, paths, _, _ = state
        return 1 + len(moves) + (len(paths) + len(rule.arcs_at[hub])) // ARCS_PER_WORK
    if type(rule) is InequalitySweep:
        _, flow, _, spent = state
        return 5 * (1 + len(spent) + len(flow.excess))
    if type(rule) is Trails:
        return 2 * (1 + len(moves))
    _, _, _, free = state
    searched = (free & (free + 1)).bit_count() // ARCS_PER_WORK  # from the first arc not free
    return 1 + sum([len(names) + searched for names, _ in moves])


def take_turns(counts: list[Count], listed: int, walked: set[int] | None, max_memory: int) -> None:
    """Until one count ends, or neither has room. So a false hint can only cost time."""
    sweep, walks = accounts = [Account(each, max_memory) for each in counts]
    share = SHARE_IF_AHEAD if walked is None else SHARE_IF_HINTED
    while accounts := [each for each in accounts if each.has_room()]:
        if walked is None:
            favours_walks = walks.count.rows * sweep.work > sweep.count.rows * walks.work
        else:
            favours_walks = walks.count.block.first // 2 in walked
        other = sweep if favours_walks else walks
        due = min(accounts, key=lambda each: (each.work + TURN) * (share if each is other else 1))
        if due.ends_in_a_turn(listed):
            return


# ---- Naming a missing row ----


def refusal(counts: list[Count], listed: int, rows: Rows, max_memory: int) -> CheckError:
    ahead = max(counts, key=lambda each: each.rows)
    kind = "facet" if ahead.method in (FacetSweep, Walks) else "cycle inequality"
    a, b = rows.graph.a, rows.graph.b
    if ahead.rows > listed:
        for names in rows_found(Count(ahead.method, ahead.block), listed, max_memory):
            left, right = sorted(-x for x in names if x < 0), sorted(x for x in names if x > 0)
            gamma = sum(b[x] - a[x] for x in right) - sum(b[x] - a[x] for x in left)
            if key_of(missing := Inequality(gamma, left, right)) not in rows.keys:
                return CheckError(REFUTED, f"the {kind} {missing} is missing")
    elif not any(each.has_ended for each in counts):
        return CheckError(LIMIT, f"the search for a missing {kind} ran out; raise --max-memory")
    return CheckError(LIMIT, "the checker's own count is wrong, which is a fault in it")


def rows_found(again: Count, listed: int, max_memory: int) -> Iterator[list[int]]:
    """Lazily, the names of the arcs of more rows than are listed, each from its last move back."""
    moves_into: defaultdict[State | None, list[Move]] = defaultdict(list)
    account = Account(again, max_memory)
    while again.rows <= listed:
        state, moves = next(again.steps)
        for names, after in moves:
            moves_into[after].append((names, state))
        account.room -= account.state_bytes * len(moves)
        if account.room < 0:
            raise CheckError(REFUTED, "a row is missing; to name it, raise --max-memory")
    stack = list(moves_into[None])
    while stack:
        names, source = stack.pop()
        if not moves_into[source]:  # a root
            yield names
        stack += [(more + names, earlier) for more, earlier in moves_into[source]]


# ==== The command line ====


def describe(checked: Checked) -> list[str]:
    """Which order a verified certificate is about, and what was proved."""
    entries = [
        f"{json.dumps(checked.labels[i])[1:-1]}=[{a},{b}]"
        for i, (a, b) in enumerate(checked.intervals[:SHOWN_ELEMENTS])
    ]
    if len(checked.labels) > SHOWN_ELEMENTS:
        digest = hashlib.sha256(json.dumps(checked.intervals).encode()).hexdigest()[:16]
        entries.append(f"... (SHA-256 of all intervals: {digest}...)")
    matched = "this is the given order" if checked.order_matched else "no --order was given"
    kept = "exactly the facets, and the Schrijver system"
    rest = f"the other {checked.dropped:,} cycle inequalities are integral sums of smaller ones"
    if checked.scope == "facets":
        rest = "other cycle inequalities are not listed"
    elif checked.scope == "sample":
        kept = "facets, but only a sample: others may be missing"
        rest = f"the {checked.dropped:,} dropped rows are integral sums of smaller ones"
    return [
        f"order:  {len(checked.labels):,} elements: {' '.join(entries)}",
        f"        {matched}",
        f"proved: the {checked.kept:,} kept rows are {kept}",
        f"        {rest}",
    ]


def passing_verdict(scope: str | None) -> str:
    return "SAMPLED" if scope == "sample" else VERDICTS[0]


def order_argument(argument: str) -> Intervals:
    """An ascent sequence such as "(0, 1, 0)", or JSON intervals such as "[[0, 0], [1, 4]]"."""
    text = re.sub(r"\s*([\[\],])\s*", r"\1", argument)
    entries = [int(entry) for entry in re.findall(r"-?\d+", argument)]
    if re.fullmatch(r"\[(\[-?\d+,-?\d+\],)*\[-?\d+,-?\d+\]\]", text):
        given = list(zip(entries[::2], entries[1::2], strict=True))
        if any(a > b for a, b in given):
            raise argparse.ArgumentTypeError("an interval ends before it starts")
        return given
    if not re.fullmatch(r"[(\[]?[\d,\s]+[)\]]?", argument) or entries[:1] != [0]:
        raise argparse.ArgumentTypeError(order_argument.__doc__)
    intervals = [(0, 0)]
    for i in entries[1:]:
        previous, last = intervals[-1]  # the newest is the longest of those that end last
        if i > last + 1:
            raise argparse.ArgumentTypeError(f"not an ascent sequence: {i} is too large")
        if previous < i <= last:  # a point is put in at i; maximal elements before it end there
            intervals = [
                (a + 1, b + 1) if a >= i else (a, i if b == last else b + (b >= i))
                for a, b in intervals
            ]
        intervals.append((i, last if i <= previous else last + 1))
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
    parser.add_argument("--partial", action="store_true", help="accept a sample")
    options = parser.parse_args(arguments)
    failures, limits = [], (options.max_elements, options.max_memory)
    for path in options.files:
        lines = read_lines(path, options.max_elements)
        try:
            checked = check(lines, options.order, (), *limits, options.partial)
            print(*describe(checked), f"{passing_verdict(checked.scope)}: {path}", sep="\n")
        except CheckError as error:
            print(f"{VERDICTS[error.exit_code]}: {path}: {error}")
            failures.append(error.exit_code)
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
