#!/usr/bin/env python3
"""Check a Schrijver certificate. This file stands alone and needs only Python 3.10 or later.

It trusts nothing in the certificate, and establishes in integers that:

1. the intervals are a canonical representation, and of the given order if there is one;
2. each cycle is a cycle of the key graph with the stated weight, and no inequality repeats;
3. each dropped inequality is a positive integral sum of smaller kept ones;
4. each kept inequality is a facet of the length polyhedron;
5. no facet is missing and, in scope "full", no cycle inequality.

The sections below follow these points, and `check` calls them in turn. The format is in
docs/certificates.md. Points 4 and 5 rest on Facts 3 and 5 of docs/mathematics.md.
Exit codes: 0 verified, 1 refuted, 2 unreadable, 3 a limit was reached.
"""

import argparse
import gzip
import hashlib
import json
import re
import sys
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import accumulate, count, permutations
from operator import countOf
from typing import Any, NamedTuple

REFUTED, UNREADABLE, LIMIT = 1, 2, 3
if not hasattr(int, "bit_count"):
    print("The checker needs Python 3.10 or later.", file=sys.stderr)
    sys.exit(UNREADABLE)
VERDICTS = ("VERIFIED", "REFUTED", "UNREADABLE", "UNDECIDED")

MAX_ELEMENTS, MAX_MEMORY = 10_000, 1_000
BYTES_PER_ELEMENT, MAX_DIGITS = 1_000, 999  # on one line, and in one number
STEPS_PER_MEGABYTE, STEPS_PER_ROW = 5_000, 100  # for each search; a step holds about 200 bytes
REMEMBERED_FORKS = 20_000
KINDS = {"keep", "drop", "end"}
SHOWN_ELEMENTS, SHOWN_CHARACTERS = 30, 60

Intervals = Sequence[tuple[int, int]]
Record = dict[str, Any]
#: Sets, held as integers: bit x is element x in the first, and bit i is arc i in the second.
ElementSet = int
ArcSet = int


class CheckError(Exception):
    """The certificate was not verified. `exit_code` is 1 (false), 2 (unreadable) or 3 (limit)."""

    def __init__(self, exit_code: int, reason: str, line: int | None = None) -> None:
        super().__init__(exit_code, reason)
        self.exit_code = exit_code
        self.line = line  # only for a fault that is not in the line last read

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


class Inequality(NamedTuple):
    """gamma + (the lengths in `left`) <= (the lengths in `right`). Both lists are sorted."""

    gamma: int
    left: list[int]
    right: list[int]

    def __str__(self) -> str:
        left = [str(self.gamma), *(f"r{x}" for x in self.left)]
        right = [f"r{x}" for x in self.right]
        return f"{' + '.join(left)} <= {' + '.join(right)}"


# ---- The format: nothing in this section is mathematics ----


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


DECODER = json.JSONDecoder(object_pairs_hook=unique_keys)
HUGE_NUMBER, DIGITS_TO_ZERO = b"0" * (MAX_DIGITS + 1), bytes.maketrans(b"123456789", b"0" * 9)


def parse(line: bytes) -> Record:
    if len(line) > MAX_DIGITS and HUGE_NUMBER in line.translate(DIGITS_TO_ZERO):
        raise CheckError(UNREADABLE, f"a number has {len(HUGE_NUMBER):,} digits or more")
    try:
        text = line.decode().removeprefix("\N{BYTE ORDER MARK}").strip(" \t\r\n")
        record, end = DECODER.raw_decode(text)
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
    if type(value) is not list or countOf(map(type, value), int) != len(value):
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


class Header(NamedTuple):
    scope: str
    labels: list[str]
    intervals: list[tuple[int, int]]


def read_header(record: Record, max_elements: int) -> Header:
    if record.get("format") != "schrijver-certificate":
        raise CheckError(UNREADABLE, "not a Schrijver certificate")
    if integer(record, "version") != 1:
        raise CheckError(UNREADABLE, f"unknown version {short(record['version'])}; 1 is known")
    if record.get("scope") not in ("full", "facets"):
        raise CheckError(UNREADABLE, '"scope" must be "full" or "facets"')
    intervals = pairs(record, "intervals")
    if len(intervals) > max_elements:
        raise CheckError(LIMIT, f"over {max_elements:,} elements; raise --max-elements")
    if any(type(a) is not int or type(b) is not int for a, b in intervals):
        raise CheckError(UNREADABLE, '"intervals" must hold only integers')
    labels = record.get("labels")
    if type(labels) is not list or set(map(type, labels)) != {str}:
        raise CheckError(UNREADABLE, '"labels" must be a non-empty list of strings')
    return Header(record["scope"], labels, intervals)


def kind_of(record: Record) -> str:
    kinds = KINDS.intersection(record)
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


# ---- Point 1: the order ----


def canonical(intervals: Intervals) -> list[tuple[int, int]]:
    """The canonical representation of the order that these closed intervals give.

    A sweep from the left begins a new point wherever a left endpoint follows a right one.
    """
    endpoints = {(a, "left") for a, _ in intervals} | {(b, "right") for _, b in intervals}
    point, previous_side = -1, "right"
    point_of = {}
    for value, side in sorted(endpoints):  # at equal values, "left" sorts first
        if previous_side == "right" and side == "left":
            point += 1
        point_of[value, side] = point
        previous_side = side
    return [(point_of[a, "left"], point_of[b, "right"]) for a, b in intervals]


def check_labels(header: Header) -> None:
    if not len(header.intervals) == len(header.labels) == len(set(header.labels)):
        raise CheckError(REFUTED, "each interval needs one label of its own")


def check_canonical(intervals: Intervals) -> None:
    if any(a > b for a, b in intervals) or canonical(intervals) != intervals:
        raise CheckError(REFUTED, "the intervals are not a canonical representation")


def check_same_order(header: Header, order: Intervals, names: Sequence[str]) -> None:
    """Elements pair up by name if both sides use the same names, and otherwise by position."""
    expected = canonical(order)
    if len(header.intervals) != len(expected):
        reason = f"{len(header.intervals)} elements, not {len(expected)}"
        raise CheckError(REFUTED, f"another order: {reason}")
    if sorted(names) == sorted(header.labels):
        position = {name: i for i, name in enumerate(names)}
        expected = [expected[position[label]] for label in header.labels]
    for i, interval in enumerate(header.intervals):
        if interval != expected[i]:
            element = f"element {short(header.labels[i])}"
            reason = f"{element} has the interval {list(interval)}, not {list(expected[i])}"
            raise CheckError(REFUTED, f"another order: {reason}")


# ---- The two graphs of an order, as docs/mathematics.md defines them ----


def members(bits: int) -> Iterator[int]:
    while bits:
        highest = bits.bit_length() - 1
        yield highest
        bits ^= 1 << highest


class KeyGraph:
    """Element x is [a[x], b[x]]. An arc x -> y is blue if b[x] + 1 = a[y], red if a[x] = b[y]."""

    def __init__(self, intervals: Intervals) -> None:
        self.elements = set(range(1, len(intervals) + 1))
        self.a = [0] + [a for a, _ in intervals]  # there is no element 0
        self.b = [0] + [b for _, b in intervals]
        self.after = [b + 1 for b in self.b]


class Arc(NamedTuple):
    tail: int
    head: int
    element: int | None  # None for a step


class HubGraph:
    """The hubs 0 to `last`, and numbered arcs.

    A cycle inequality is known by a set of arcs: the inner arcs of the elements on its right, and
    the outer arcs of those on its left. These fix gamma, as it is tight at the canonical lengths.
    """

    def __init__(self, intervals: Intervals) -> None:
        self.last = last = 2 * max(b for _, b in intervals)
        self.length = {x: b - a for x, (a, b) in enumerate(intervals, 1)}
        self.arcs = [Arc(step, step + 1, None) for step in range(last)]
        #: For each element, the steps at which it has an end: two, one or none.
        self.end_steps: dict[int, list[int]] = {}
        for x, (a, b) in enumerate(intervals, 1):
            self.end_steps[x] = [step for step in (2 * a - 1, 2 * b) if 0 <= step < last]
            self.arcs.append(Arc(2 * b, 2 * a, x))
            if len(self.end_steps[x]) == 2:
                self.arcs.append(Arc(2 * a - 1, 2 * b + 1, x))
        # Any numbering is correct. This one makes `ways_on` look at low hubs first.
        self.arcs.sort(key=lambda arc: -arc.tail)
        self.leaving: list[ArcSet] = [0] * (last + 1)
        self.entering: list[ArcSet] = [0] * (last + 1)
        #: For each element, a set of one arc, or the empty set if it has no outer arc.
        self.inner: list[ArcSet] = [0] * (len(intervals) + 1)
        self.outer: list[ArcSet] = [0] * (len(intervals) + 1)
        for number, arc in enumerate(self.arcs):
            self.leaving[arc.tail] |= 1 << number
            self.entering[arc.head] |= 1 << number
            if arc.element is not None:
                same_kind = self.inner if arc.head <= arc.tail else self.outer
                same_kind[arc.element] = 1 << number
        self.step: list[ArcSet] = [self.leaving[j] & self.entering[j + 1] for j in range(last)]
        #: For each hub, the arcs whose tail, or whose head, is that hub or a higher one.
        self.leaving_above = list(accumulate(reversed(self.leaving), int.__or__))[::-1]
        self.entering_above = list(accumulate(reversed(self.entering), int.__or__))[::-1]

    def arcs_of(self, inequality: Inequality) -> ArcSet:
        arcs = 0
        for x in inequality.left:
            arcs |= self.outer[x]
        for x in inequality.right:
            arcs |= self.inner[x]
        return arcs

    def inequality_of(self, arcs: ArcSet) -> Inequality:
        left = [x for x in self.length if self.outer[x] & arcs]
        right = [x for x in self.length if self.inner[x] & arcs]
        gamma = sum(self.length[x] for x in right) - sum(self.length[x] for x in left)
        return Inequality(gamma, left, right)

    def starts(self) -> Iterator[tuple[int, ArcSet]]:
        """Each hub that can be the lowest of a closed walk, with the arcs that are not below it."""
        for hub in range(self.last, -1, -2):  # only an inner arc can enter it, so it is even
            yield hub, self.leaving_above[hub] & self.entering_above[hub]

    def ways_on(self, hub: int, start: int, free: ArcSet) -> ArcSet:
        """The free arcs out of `hub`. At a fork or at `start`, only those that can lead back."""
        onward = self.leaving[hub] & free
        if onward.bit_count() <= 1 and hub != start:
            return onward
        returning, explored = self.entering[start] & free, self.leaving[start]
        while onward & ~returning:
            pending = returning & ~explored
            if not pending:
                break
            tail = self.arcs[pending.bit_length() - 1].tail
            explored |= self.leaving[tail]
            returning |= self.entering[tail] & free
        return onward & returning

    def within_reach(self, hub: int, free: ArcSet) -> ArcSet:
        """The arcs that a walk along free arcs can take, if it begins at `hub` or above."""
        reached, explored = self.leaving_above[hub] & free, self.entering_above[hub]
        while pending := reached & ~explored:
            head = self.arcs[pending.bit_length() - 1].head
            explored |= self.entering[head]
            reached |= self.leaving[head] & free
        return reached


# ---- Points 2 and 3: one row at a time ----


def weight(graph: KeyGraph, cycle: list[int]) -> Inequality:
    """The inequality of a cycle. Anything that is no cycle of the key graph is refuted.

    Gamma counts the blue arcs. An element between two blue arcs is on the left, and one between
    two red arcs is on the right.
    """
    if not cycle or len(graph.elements.intersection(cycle)) != len(cycle):
        reason = f"a cycle must list distinct elements from 1 to {len(graph.elements)}"
        raise CheckError(REFUTED, reason)
    a, b, after = graph.a, graph.b, graph.after
    gamma, left, right = 0, [], []
    x = cycle[-1]
    entered_by_blue = len(cycle) > 1 and after[cycle[-2]] == a[x]
    for y in cycle:
        if after[x] == a[y]:
            gamma += 1
            if entered_by_blue:
                left.append(x)
            entered_by_blue = True
        elif a[x] == b[y]:
            if not entered_by_blue:
                right.append(x)
            entered_by_blue = False
        else:
            raise CheckError(REFUTED, f"not a cycle: the key graph has no arc {x} -> {y}")
        x = y
    left.sort()
    right.sort()
    return Inequality(gamma, left, right)


def check_cycle(graph: KeyGraph, record: Record) -> Inequality:
    """Point 2. Returns the row's inequality, which is the weight of its cycle."""
    gamma = integer(record, "gamma")
    left, right = integers(record, "left"), integers(record, "right")
    inequality = weight(graph, integers(record, "cycle"))
    if inequality != (gamma, left, right) and inequality != (gamma, sorted(left), sorted(right)):
        raise CheckError(REFUTED, f"the cycle's weight is {inequality}, not as stated")
    return inequality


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
    """Point 3. Taking each term off the dropped row must leave nothing."""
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


class Rows:
    """The rows so far. Each has passed point 2, and each dropped one point 3."""

    def __init__(self, header: Header) -> None:
        self.full_scope = header.scope == "full"
        self.key_graph = KeyGraph(header.intervals)
        self.hub_graph = HubGraph(header.intervals)
        #: The line of each inequality.
        self.kept: dict[ArcSet, int] = {}
        self.dropped: dict[ArcSet, int] = {}
        #: The kept rows in order, where a sum may cite them.
        self.citable: list[Inequality] = []

    def add(self, kind: str, record: Record, line: int) -> None:
        same_kind = self.kept if kind == "keep" else self.dropped
        if integer(record, kind) != len(same_kind) + 1:
            raise CheckError(REFUTED, f"{kind} {len(same_kind) + 1} is missing or misnumbered")
        inequality = check_cycle(self.key_graph, record)
        arcs = self.hub_graph.arcs_of(inequality)
        if arcs in self.kept or arcs in self.dropped:
            raise CheckError(REFUTED, f"{inequality} appears twice")
        if kind == "drop":
            if not self.full_scope:
                raise CheckError(REFUTED, 'scope "facets" allows no dropped row')
            check_sum(inequality, read_sum(record, len(self.citable)), self.citable)
        elif self.full_scope:
            self.citable.append(inequality)
        same_kind[arcs] = line


# ---- Points 4 and 5: two searches of the hub graph ----


class Budget:
    """The steps that a search may still take."""

    def __init__(self, max_memory: int, rows: Rows) -> None:
        listed = len(rows.kept) + len(rows.dropped)
        self.steps = STEPS_PER_MEGABYTE * max_memory + STEPS_PER_ROW * listed

    def spend(self) -> None:
        self.steps -= 1
        if self.steps < 0:
            raise CheckError(LIMIT, "the search for missing rows ran out; raise --max-memory")


class Path(NamedTuple):
    hub: int  # where it ends
    taken: ArcSet  # its inner and outer arcs
    free: ArcSet  # the arcs that may follow


class FacetSearch:
    """Fact 3: the facets are the chordless cycles.

    Two arcs conflict if they have the same head, are the two arcs of an element, or are the steps
    at an element's two ends. A closed walk is a chordless cycle exactly when no two of its arcs
    conflict: it is then simple, has at most one arc of each element, and has no chord.
    """

    def __init__(self, graph: HubGraph, budget: Budget) -> None:
        self.graph, self.budget = graph, budget
        #: For each step, the steps with which it shares an element.
        self.opposite: list[ArcSet] = [0] * graph.last
        for steps in graph.end_steps.values():
            for step, other in permutations(steps, 2):
                self.opposite[step] |= graph.step[other]

    def cycles(self) -> Iterator[ArcSet]:
        """Every chordless cycle once, found from its lowest hub.

        Invariant: no two arcs of a path on the stack conflict. Its `free` holds no arc that
        conflicts with the path, and every arc of every way to close it to a chordless cycle.
        """
        # `runs` depends on its arguments alone, and many paths come to the same fork.
        runs = lru_cache(REMEMBERED_FORKS)(self.runs)
        for start, not_below in self.graph.starts():
            dead_ends = self.graph.leaving[start] & ~self.graph.ways_on(start, start, not_below)
            stack = [(start, 0, not_below & ~dead_ends)]  # a Path's fields, but quicker to build
            while stack:
                self.budget.spend()
                hub, taken, free = stack.pop()
                for fork, also_taken, still_free in runs(start, hub, free):
                    if fork == start:
                        yield taken | also_taken
                    else:
                        stack.append((fork, taken | also_taken, still_free))

    def runs(self, start: int, hub: int, free: ArcSet) -> list[Path]:
        """Follow each free arc out of `hub` to the next fork, or to `start`."""
        graph, found = self.graph, []
        for first in members(graph.leaving[hub] & free):
            run = self.extend(Path(hub, 0, free), first)
            while run.hub != start:
                onward = graph.leaving[run.hub] & run.free
                if onward.bit_count() > 1:
                    onward = graph.ways_on(run.hub, start, run.free & ~self.stuck(run, start))
                if onward.bit_count() != 1:
                    break
                run = self.extend(run, onward.bit_length() - 1)
            if run.hub == start:
                found.append(run)
            elif onward:  # With the arcs left behind forgotten, more paths agree in `free`.
                dead_ends = graph.leaving[run.hub] & ~onward
                useful = graph.within_reach(run.hub, run.free & ~dead_ends)
                found.append(Path(run.hub, run.taken, useful))
        return found

    def stuck(self, path: Path, start: int) -> ArcSet:
        """The arcs after which none is free. Seeing this first spares a long chain its forks."""
        arcs = 0
        for number in members(self.graph.leaving[path.hub] & path.free):
            hub, _, free = self.extend(path, number)
            if hub != start and not self.graph.leaving[hub] & free:
                arcs |= 1 << number
        return arcs

    def extend(self, path: Path, number: int) -> Path:
        graph, arc = self.graph, self.graph.arcs[number]
        if arc.element is None:
            taken, rivals = path.taken, self.opposite[arc.tail]
        else:
            taken = path.taken | (1 << number)
            rivals = graph.inner[arc.element] | graph.outer[arc.element]
        return Path(arc.head, taken, path.free & ~(graph.entering[arc.head] | rivals))


def check_no_facet_is_missing(rows: Rows, budget: Budget) -> dict[ArcSet, int]:
    """Point 5, for the facets. Ticks each one off the kept rows, and returns those left over."""
    left_over = rows.kept.copy()
    for arcs in FacetSearch(rows.hub_graph, budget).cycles():
        line = left_over.pop(arcs, None)
        if line is None:
            raise CheckError(REFUTED, f"the facet {rows.hub_graph.inequality_of(arcs)} is missing")
    return left_over


def check_kept_rows_are_facets(rows: Rows, left_over: dict[ArcSet, int]) -> None:
    """Point 4."""
    for arcs, line in left_over.items():
        reason = f"{rows.hub_graph.inequality_of(arcs)} is kept, but is not a facet"
        raise CheckError(REFUTED, reason, line)


class Trail(NamedTuple):
    hub: int  # where it ends
    taken: ArcSet  # its inner and outer arcs
    used: ElementSet  # the elements of those arcs
    carriers: dict[int, int]  # for each unit of flow on a step, an element and that step
    free: ArcSet  # the arcs that may follow


class TrailSearch:
    """Fact 5: the cycle inequalities are the closed trails.

    A trail is a walk with at most one arc of each element, which may take a step many times. Each
    time needs a carrier of its own: an element with an end at that step, and no arc on the walk.
    Any initial part of a trail is a trail, so they can be grown one arc at a time.
    """

    def __init__(self, graph: HubGraph, budget: Budget) -> None:
        self.graph, self.budget = graph, budget
        #: For each step, the elements with an end at it.
        self.ends: list[ElementSet] = [0] * graph.last
        for x, steps in graph.end_steps.items():
            for step in steps:
                self.ends[step] |= 1 << x

    def closed_trails(self, start: int, not_below: ArcSet) -> Iterator[ArcSet]:
        """Every closed trail whose lowest hub is `start`.

        Invariant: the stack holds trails from `start`, and the `free` of each holds every arc by
        which it could go on, now or later. The last hub and the arcs taken fix the flow on every
        step. So walks that agree in both can go on in the same ways, and only one is followed.
        """
        graph = self.graph
        seen: set[tuple[int, ArcSet]] = set()
        stack = [Trail(start, 0, 0, {}, not_below)]
        while stack:
            trail = stack.pop()
            for number in members(graph.ways_on(trail.hub, start, trail.free)):
                arc = graph.arcs[number]
                taken = trail.taken if arc.element is None else trail.taken | (1 << number)
                if (arc.head, taken) in seen:
                    continue
                self.budget.spend()
                seen.add((arc.head, taken))
                if arc.element is None:
                    longer = self.take_step(trail)
                else:
                    longer = self.take_element(trail, arc.element, arc.head, taken)
                if longer is not None:
                    stack.append(longer)
                    if longer.hub == start:
                        yield taken

    def take_step(self, trail: Trail) -> Trail | None:
        step, free = trail.hub, trail.free
        carriers = self.one_more_carrier(trail.carriers, step, trail.used)
        if carriers is None:
            return None
        flow = list(carriers.values()).count(step)
        if flow == (self.ends[step] & ~trail.used).bit_count():  # no element is left to carry it
            free &= ~self.graph.step[step]
        return Trail(step + 1, trail.taken, trail.used, carriers, free)

    def take_element(self, trail: Trail, x: int, head: int, taken: ArcSet) -> Trail | None:
        used = trail.used | (1 << x)
        carriers: dict[int, int] | None = trail.carriers
        if x in trail.carriers:  # another element must take over its step
            others = trail.carriers.copy()
            step = others.pop(x)
            carriers = self.one_more_carrier(others, step, used)
        if carriers is None:
            return None
        free = trail.free & ~(self.graph.inner[x] | self.graph.outer[x])
        return Trail(head, taken, used, carriers, free)

    def one_more_carrier(
        self, carriers: dict[int, int], step: int, used: ElementSet
    ) -> dict[int, int] | None:
        """A matching with one more unit on `step`, by an augmenting path; None if there is none.

        Invariant: after the `moves` of a queue entry, only its `needy` step lacks a carrier.
        """
        tried = used
        queue: list[tuple[int, dict[int, int]]] = [(step, {})]
        for needy, moves in queue:
            for x in members(self.ends[needy] & ~tried):
                if x not in carriers:
                    return carriers | moves | {x: needy}
                queue.append((carriers[x], moves | {x: needy}))
            tried |= self.ends[needy]
        return None


def check_no_cycle_inequality_is_missing(rows: Rows, budget: Budget) -> None:
    """Point 5, in scope "full"."""
    search = TrailSearch(rows.hub_graph, budget)
    for start, not_below in rows.hub_graph.starts():
        for arcs in search.closed_trails(start, not_below):
            if arcs not in rows.kept and arcs not in rows.dropped:
                missing = rows.hub_graph.inequality_of(arcs)
                raise CheckError(REFUTED, f"the cycle inequality {missing} is missing")


def check_counts(rows: Rows, stated: tuple[int, int]) -> None:
    kept, dropped = len(rows.kept), len(rows.dropped)
    if stated != (kept, dropped):
        raise CheckError(REFUTED, f"wrong counts: {kept} rows are kept and {dropped} dropped")


# ---- The whole check ----


def check(
    lines: Iterable[bytes],
    order: Intervals | None = None,
    names: Sequence[str] = (),
    max_elements: int = MAX_ELEMENTS,
    max_memory: int = MAX_MEMORY,
) -> Checked:
    """Establish all five points, or raise `CheckError` with the line and the reason."""
    stream, line = iter(lines), 1
    try:
        header = read_header(next_record(stream, "the file is empty"), max_elements)
        check_labels(header)
        check_canonical(header.intervals)
        if order is not None:
            check_same_order(header, order, names)
        rows = Rows(header)
        for line in count(2):
            record = next_record(stream, 'the file is cut off: it has no "end" line')
            kind = kind_of(record)
            if kind == "end":
                break
            rows.add(kind, record, line)
        stated_counts = read_end(record, stream)
        left_over = check_no_facet_is_missing(rows, Budget(max_memory, rows))
        check_kept_rows_are_facets(rows, left_over)
        if rows.full_scope:
            check_no_cycle_inequality_is_missing(rows, Budget(max_memory, rows))
        check_counts(rows, stated_counts)
    except CheckError as error:
        raise CheckError(error.exit_code, f"line {error.line or line}: {error}") from None
    labels, intervals = tuple(header.labels), tuple(header.intervals)
    return Checked(labels, intervals, header.scope, *stated_counts, order is not None)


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
    rest = f"the other {checked.dropped:,} cycle inequalities are integral sums of smaller ones"
    return [
        f"order:  {len(checked.labels):,} elements: {' '.join(entries)}",
        f"        {matched}",
        f"proved: the {checked.kept:,} kept rows are exactly the facets, and the Schrijver system",
        f"        {rest if checked.scope == 'full' else 'other cycle inequalities are not listed'}",
    ]


# ---- The command line ----


def with_ascent_entry(intervals: Intervals, i: int) -> Intervals:
    """The canonical intervals after one more entry of an ascent sequence: an element from i on."""
    last = max(b for _, b in intervals)
    if i > last + 1:
        raise argparse.ArgumentTypeError(f"not an ascent sequence: {i} is too large")
    if i <= min(a for a, b in intervals if b == last):
        return [*intervals, (i, last)]
    if i == last + 1:
        return [*intervals, (i, i)]

    def moved(a: int, b: int) -> tuple[int, int]:
        """A point is put in at i. Maximal elements that begin before it now end there."""
        if a >= i:
            return a + 1, b + 1
        if b == last:
            return a, i
        return a, (b + 1 if b >= i else b)

    return [*(moved(a, b) for a, b in intervals), (i, last + 1)]


def order_argument(argument: str) -> Intervals:
    """An ascent sequence such as "(0, 1, 0)", or JSON intervals such as "[[0, 0], [1, 4]]"."""
    entries = [int(entry) for entry in re.findall(r"-?\d+", argument)]
    if re.fullmatch(r"\[(\[-?\d+,-?\d+\],)*\[-?\d+,-?\d+\]\]", "".join(argument.split())):
        given = [(entries[i], entries[i + 1]) for i in range(0, len(entries), 2)]
        if any(a > b for a, b in given):
            raise argparse.ArgumentTypeError("an interval ends before it starts")
        return given
    if not re.fullmatch(r"[(\[]?[\d,\s]+[)\]]?", argument) or entries[:1] != [0]:
        raise argparse.ArgumentTypeError(order_argument.__doc__)
    intervals: Intervals = [(0, 0)]
    for entry in entries[1:]:
        intervals = with_ascent_entry(intervals, entry)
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
