#!/usr/bin/env python3
"""Check a diagram certificate. This file stands alone and needs only Python 3.10 or later.

It trusts nothing in the certificate, and establishes in integers that:

1. the intervals are a canonical representation, and of the given order if there is one;
2. the paths of the diagram are exactly the facets of the length polyhedron, each once;
3. their number is as stated.

For point 2 it builds the diagram of the facets itself, by Fact 3 of docs/mathematics.md. Both go
into one table that never holds a node twice, so they are the same if their roots are. The format
is in docs/certificates.md. Exit codes: 0 verified, 1 refuted, 2 unreadable, 3 a limit was reached.
"""

import argparse
import gzip
import json
import re
import sys
import zlib
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any, NamedTuple

FORMAT = "schrijver-diagram"
REFUTED, UNREADABLE, LIMIT = 1, 2, 3
if not hasattr(int, "bit_count"):
    print("The checker needs Python 3.10 or later.", file=sys.stderr)
    sys.exit(UNREADABLE)
VERDICTS = ("VERIFIED", "REFUTED", "UNREADABLE", "UNDECIDED")
MAX_ELEMENTS, MAX_MEMORY, SHOWN_ELEMENTS = 10_000, 1_000, 30
#: Of each MB, this much is counted out. The rest is for a line being read, and the allocator.
BYTES_PER_MEGABYTE = 800_000
#: Upper bounds for CPython, which keeps 30 bits of a long integer in four bytes.
ELEMENT_BYTES, NODE_BYTES, STATE_BYTES, PATH_BYTES, SLOT_BYTES = 2_000, 280, 320, 72, 9
MOVE_BYTES, JSON_VALUE_BYTES, CHARACTER_BYTES, BITS_PER_BYTE = 13, 200, 9, 7
SHORT_DIGITS = 640  # Python converts so many to an int under any setting
INTEGERS = (int, Decimal)  # see `read_integer`; true is none

Record = dict[str, Any]
Intervals = Sequence[tuple[int, int]]
#: The elements of a block, each with its interval.
Block = dict[int, tuple[int, int]]
#: Its first entry is its stage, which each move raises.
State = tuple[Any, ...]
#: The term that it adds to the row, or 0, and the next state; or END if the row is then complete,
#: or NO_ROW if none has begun or will. Only the first move from a state can lack a term.
#: Term x is the inner arc of x, which puts its length on the right. Term -x is its outer arc.
Move = tuple[int, Any]
#: The two nodes that ask nothing.
NO_ROW, END = 0, 1


class Rejected(Exception):
    """The certificate was not verified. The arguments are the exit code and the reason."""


class Checked(NamedTuple):
    """What a verified certificate is about."""

    labels: tuple[str, ...]
    intervals: tuple[tuple[int, int], ...]
    kept: int
    order_matched: bool


def require(condition: object, reason: str, exit_code: int = REFUTED) -> None:
    if not condition:
        raise Rejected(exit_code, reason)


def grouped(count: int) -> str:
    """Python refuses to write an int of over 4,300 digits, but writes a Decimal of any length."""
    return f"{Decimal(count):,}"


# ---- Point 1: the order ----


def canonical(intervals: Intervals) -> list[tuple[int, int]]:
    """From the left, a new point begins wherever a left endpoint follows a right one."""
    endpoints = {(a, "left") for a, _ in intervals} | {(b, "right") for _, b in intervals}
    point, previous_side, point_of = -1, "right", {}
    for value, side in sorted(endpoints):
        point += (previous_side, side) == ("right", "left")
        point_of[value, side], previous_side = point, side
    return [(point_of[a, "left"], point_of[b, "right"]) for a, b in intervals]


def check_order(
    labels: list[str], intervals: Intervals, order: Intervals | None, names: Sequence[str]
) -> None:
    """Elements pair up by name if both sides use the same names, and otherwise by position."""
    is_labelled = len(intervals) == len(labels) == len(set(labels))
    require(is_labelled, "each interval needs one label of its own")
    is_canonical = all(a <= b for a, b in intervals) and canonical(intervals) == intervals
    require(is_canonical, "the intervals are not a canonical representation")
    if order is not None:
        expected = canonical(order)
        if sorted(names) == sorted(labels):
            by_name = dict(zip(names, expected, strict=True))
            expected = [by_name[label] for label in labels]
        require(expected == intervals, "another order: the canonical intervals differ")


def blocks(intervals: Intervals) -> list[Block]:
    """From left to right, the smallest groups that no other element meets. No cycle leaves one."""
    found: list[Block] = []
    reach = -1
    for x, (a, b) in sorted(enumerate(intervals, 1), key=lambda entry: entry[1]):
        if a > reach:
            found.append({})
        found[-1][x], reach = (a, b), max(reach, b)
    return found


# ---- Point 2: two rules, each with one sequence of moves for each chordless cycle of a block ----


class HubGraph:
    def __init__(self, block: Block) -> None:
        self.first = 2 * min(a for a, _ in block.values())
        self.last = 2 * max(b for _, b in block.values())
        #: (term, tail, head): first the steps, whose term is 0, and then by falling element.
        self.arcs = [(0, hub, hub + 1) for hub in range(self.first, self.last)]
        #: For each step, the steps with which it would make some element a chord.
        self.opposite: defaultdict[int, set[int]] = defaultdict(set)
        for x, (a, b) in sorted(block.items(), reverse=True):
            self.arcs.append((x, 2 * b, 2 * a))
            if self.first < 2 * a and 2 * b < self.last:
                self.arcs.append((-x, 2 * a - 1, 2 * b + 1))
                self.opposite[2 * a - 1].add(2 * b)
                self.opposite[2 * b].add(2 * a - 1)


class Sweep:
    """Hub by hub, as in Knuth's Simpath (The Art of Computer Programming, 7.1.4). Cost: at width
    w, at most (w + 1)(2w + 4)^w states for each hub; docs/long-systems.md proves this.

    Invariant: the arcs whose lower end is left of `hub` form the disjoint `paths`, each as (tail,
    head), with at most one arc of each element and no chord. Bit i of `barred` says that step
    hub + i would complete a chord. If `last_term` is -x, then x may not follow.
    """

    def __init__(self, graph: HubGraph) -> None:
        self.graph, self.arcs_at = graph, defaultdict(list)
        for arc in graph.arcs:
            self.arcs_at[min(arc[1:])].append(arc)

    def roots(self) -> Iterator[State]:
        yield self.graph.first, (), 0, 0

    def bytes_of(self, state: State) -> int:
        _, paths, barred, _ = state
        return STATE_BYTES + PATH_BYTES * len(paths) + int.bit_length(barred) // BITS_PER_BYTE

    def moves(self, hub: int, paths: Intervals, barred: int, last_term: int) -> Iterator[Move]:
        head_of, tail_of = dict(paths), {head: tail for tail, head in paths}
        if hub not in head_of and hub not in tail_of:  # the cycle may pass this hub by
            yield 0, (hub + 1, paths, barred >> 1, 0) if hub < self.graph.last else NO_ROW
        # The ways into this hub and out of it, as (term, far end): an open path, or else new arcs.
        ways_in = [(0, tail_of[hub])] if hub in tail_of else []
        ways_out = [(0, head_of[hub])] if hub in head_of else []
        for term, tail, head in self.arcs_at[hub]:
            if head in tail_of or tail in head_of:
                continue
            if term > 0 and term != -last_term:
                ways_in.append((term, tail))
            elif term < 0 or (term == 0 and not barred & 1):
                ways_out.append((term, head))
        others = [path for path in paths if hub not in path]
        for term_in, tail in ways_in:
            if tail == hub:  # the cycle closes, so nothing else may be open
                if not others:
                    yield term_in, END
                continue
            for term_out, head in ways_out:
                bars = barred
                if not term_out and hub not in head_of:  # it takes the step
                    bars |= sum(1 << step - hub for step in self.graph.opposite[hub] if step > hub)
                joined = tuple(sorted([*others, (tail, head)]))
                yield term_in or term_out, (hub + 1, joined, bars >> 1, term_out)


class Walks:
    """Around each cycle from its highest hub, `top`: Read and Tarjan's backtracking (Networks 5,
    1975), with equal states merged. Cost: O(n) operations on masks of O(n) bits for each move.
    The states can be exponentially many, even at bounded width.

    Invariant: the path from `top` ends at `hub`, and bit i of `free` says that it may take arc i.
    `free` holds no arc that would give the path a hub twice, both arcs of an element or a chord,
    and it holds every arc of every way to close it without any of these.
    """

    def __init__(self, graph: HubGraph) -> None:
        self.graph = graph
        self.leaving: defaultdict[int, int] = defaultdict(int)
        self.entering: defaultdict[int, int] = defaultdict(int)
        for number, (_, tail, head) in enumerate(graph.arcs):
            self.leaving[tail] |= 1 << number
            self.entering[head] |= 1 << number
        self.number_of = {term: number for number, (term, _, _) in enumerate(graph.arcs)}

    def roots(self) -> Iterator[State]:
        """One for each hub. Walks from two of them share no state."""
        leaving = entering = 0
        for top in range(self.graph.first, self.graph.last + 1):
            leaving, entering = leaving | self.leaving[top], entering | self.entering[top]
            yield -(leaving & entering).bit_count(), top, top, leaving & entering

    def bytes_of(self, state: State) -> int:
        return STATE_BYTES + len(self.graph.arcs) // BITS_PER_BYTE

    def moves(self, _: int, top: int, hub: int, free: int) -> Iterator[Move]:
        if hub == top:
            yield 0, NO_ROW
        options = self.leaving[hub] & free
        while options:
            lowest = options & -options
            options ^= lowest
            term, _, head = self.graph.arcs[lowest.bit_length() - 1]
            if term:
                rivals = 1 << self.number_of[-term] if -term in self.number_of else 0
            else:
                rivals = sum(1 << step - self.graph.first for step in self.graph.opposite[hub])
            rest = free & ~(self.entering[head] | rivals)
            if head != top and (self.leaving[head] & rest).bit_count() > 1:
                # With only the arcs on some way from here to `top` left, more walks agree.
                rest = self.reach(head, self.reach(top, rest, backwards=True), backwards=False)
            yield term, END if head == top else (-rest.bit_count(), top, head, rest)

    def reach(self, hub: int, free: int, backwards: bool) -> int:
        """The free arcs on walks from `hub`, or on walks to it."""
        onward, back = (self.entering, self.leaving) if backwards else (self.leaving, self.entering)
        reached, followed = onward[hub] & free, back[hub]
        while pending := reached & ~followed:
            _, tail, head = self.graph.arcs[pending.bit_length() - 1]
            hub = tail if backwards else head
            reached, followed = reached | (onward[hub] & free), followed | back[hub]
        return reached


class Table:
    """Numbered nodes (term, node with it, node without it), each once, with their paths to END."""

    def __init__(self, room: float) -> None:
        self.room = room  # in bytes, for all that the checker holds
        self.number_of: dict[tuple[int, int, int], int] = {}
        self.paths = [0, 1]

    def take(self, size: int) -> None:
        self.room -= size
        require(self.room >= 0, "too large; raise --max-memory", LIMIT)

    def node(self, term: int, with_term: int, without_term: int) -> int:
        if with_term == NO_ROW:
            return without_term
        key = (term, with_term, without_term)
        if key not in self.number_of:
            self.number_of[key] = len(self.paths)
            self.paths.append(self.paths[with_term] + self.paths[without_term])
            self.take(NODE_BYTES + self.paths[-1].bit_length() // BITS_PER_BYTE)
        return self.number_of[key]

    def build(self, rule: Sweep | Walks, root: State, rest: int) -> int:
        """The node for the rows from `root`, and then those of the node `rest`.

        Going forwards, it numbers the states, notes their moves, and forgets each stage that is
        done. A state's moves are noted after all that lead to it, so going backwards finds the
        node of each state before it is needed.
        """
        nodes, moves = [rest, END, NO_ROW], array("i")  # for NO_ROW, END, `root` and later states
        waiting = defaultdict(dict, {root[0]: {root: 2}})
        self.take(rule.bytes_of(root))
        while waiting:
            stage = waiting.pop(min(waiting))
            for state, number in stage.items():
                noted: list[int] = []
                for term, after in rule.moves(*state):
                    if type(after) is tuple:
                        if after not in (later := waiting[after[0]]):
                            self.take(SLOT_BYTES + rule.bytes_of(after))
                            later[after] = len(nodes)
                            nodes.append(NO_ROW)
                        after = later[after]
                    noted += number, term, after
                self.take(MOVE_BYTES * (len(noted) // 3))
                moves.extend(reversed(noted))
            self.room += sum(map(rule.bytes_of, stage))
        backwards = reversed(moves)
        for number, term, after in zip(backwards, backwards, backwards, strict=True):
            nodes[number] = self.node(term, nodes[after], nodes[number]) if term else nodes[after]
        self.room += MOVE_BYTES * (len(moves) // 3) + SLOT_BYTES * (len(nodes) - 3)
        return nodes[2]


def check_paths(table: Table, root: int, intervals: Intervals, walked: set[int]) -> None:
    facets = NO_ROW
    for block in reversed(blocks(intervals)):
        graph = HubGraph(block)
        is_walked = graph.first // 2 in walked
        masks = 2 * (graph.last - graph.first + 1) if is_walked else 0  # two for each hub
        table.take(mask_bytes := masks * len(graph.arcs) // BITS_PER_BYTE)
        rule = Walks(graph) if is_walked else Sweep(graph)
        for start in rule.roots():
            facets = table.build(rule, start, facets)
        del rule
        table.room += mask_bytes
    paths, wanted = table.paths[root], table.paths[facets]
    reason = f"the diagram has {grouped(paths)} paths, but there are {grouped(wanted)} facets"
    require(paths == wanted, reason)
    require(root == facets, "the paths are not the facets, with their terms in the stated sequence")


# ---- The whole check, and the format ----


def check(
    lines: Iterable[bytes],
    order: Intervals | None = None,
    names: Sequence[str] = (),
    max_elements: float = MAX_ELEMENTS,
    max_memory: float = MAX_MEMORY,
) -> Checked:
    """Establish all three points, or raise `Rejected` with the line and the reason."""
    stream, line, table = iter(lines), 1, Table(BYTES_PER_MEGABYTE * max_memory)
    try:
        record, _ = parse(next(stream, b""), table)
        labels, intervals, walked = read_header(record, max_elements)
        table.take(ELEMENT_BYTES * len(intervals))
        check_order(labels, intervals, order, names)
        nodes = [NO_ROW, END]  # for each node of the file, its number in the table
        while True:
            line += 1
            record, size = parse(next(stream, b""), table)
            if "end" in record:
                break
            number, term, *following = integers(record, "node", "term", "with", "without")
            require(number == len(nodes), f"node {len(nodes)} is missing or misnumbered")
            require(term and -len(labels) <= term <= len(labels), "the term names no element")
            require(all(0 <= node < number for node in following), "it must lead to earlier nodes")
            record.clear()
            table.room += size - SLOT_BYTES
            nodes.append(table.node(term, *(nodes[node] for node in following)))
        (kept,) = integers(record["end"], "kept")
        require(not any(stream), 'the file goes on after this "end" line', UNREADABLE)
        paths = table.paths[nodes[-1]]
        require(kept == paths, f"wrong count: the diagram has {grouped(paths)} paths")
        check_paths(table, nodes[-1], intervals, walked)
    except Rejected as error:
        raise Rejected(error.args[0], f"line {line}: {error.args[1]}") from None
    return Checked(tuple(labels), tuple(intervals), paths, order is not None)


def read_header(record: Record, max_elements: float) -> tuple[list[str], Intervals, set[int]]:
    require(record.get("format") == FORMAT, "not a diagram certificate", UNREADABLE)
    require(integers(record, "version") == [1], "unknown version; 1 is known", UNREADABLE)
    require(record.get("scope", "diagram") == "diagram", '"scope" must be "diagram"', UNREADABLE)
    labels, pairs, walked = (record.get(key) for key in ("labels", "intervals", "walked"))
    require(is_list(labels, [str]) and labels, '"labels" must be a list of strings', UNREADABLE)
    are_pairs = is_list(pairs, [list]) and all(is_list(p) and len(p) == 2 for p in pairs or ())
    require(are_pairs, '"intervals" must be a list of pairs of integers', UNREADABLE)
    require(is_list(walked), '"walked" must be a list of integers', UNREADABLE)
    intervals = [(a, b) for a, b in record["intervals"]]
    require(len(intervals) <= max_elements, "too many elements; raise --max-elements", LIMIT)
    return record["labels"], intervals, set(record["walked"])


def read_integer(text: str) -> int | Decimal:
    """A long one stays a Decimal, which is read in linear time and compares exactly with an int.
    It is only ever compared, and no long number but the count can be true."""
    return int(text) if len(text) <= SHORT_DIGITS else Decimal(text)


def is_list(value: Any, kinds: Sequence[type] = INTEGERS) -> bool:
    return type(value) is list and all(type(item) in kinds for item in value)


def integers(record: Any, *keys: str) -> list[int]:
    for key in keys:
        if type(record) is not dict or type(record.get(key)) not in INTEGERS:
            raise Rejected(UNREADABLE, f'"{key}" must be an integer')
    return [record[key] for key in keys]


def without_repeats(fields: list[tuple[str, Any]]) -> Record:
    require(len(dict(fields)) == len(fields), "a key appears twice", UNREADABLE)
    return dict(fields)


DECODER = json.JSONDecoder(object_pairs_hook=without_repeats, parse_int=read_integer)


def parse(line: bytes, table: Table) -> tuple[Record, int]:
    """The record, and the room that was taken for it."""
    require(line, 'the file is cut off: it has no "end" line', UNREADABLE)
    size = CHARACTER_BYTES * len(line) + JSON_VALUE_BYTES * sum(map(line.count, b"[{:,"))
    table.take(size)
    try:
        record = DECODER.decode(line.decode().removeprefix("\N{BYTE ORDER MARK}"))
    except (ValueError, RecursionError):
        raise Rejected(UNREADABLE, "not JSON, or cut off") from None
    if type(record) is not dict:
        raise Rejected(UNREADABLE, "not a JSON object")
    return record, size


def read_lines(path: str, max_memory: int = MAX_MEMORY) -> Iterator[bytes]:
    """A line is cut only where `parse` has no room for it."""
    longest = min(max(0, BYTES_PER_MEGABYTE * max_memory) // CHARACTER_BYTES + 1, sys.maxsize)
    try:
        with open(path, "rb") as raw:
            stream = gzip.GzipFile(fileobj=raw) if raw.peek().startswith(b"\x1f\x8b") else raw
            while line := stream.readline(longest):
                yield line
    except (OSError, EOFError, zlib.error) as error:
        reason = getattr(error, "strerror", None) or error
        raise Rejected(UNREADABLE, f"cannot read the file: {reason}") from None


# ---- The command line ----


def describe(labels: Sequence[str], intervals: Intervals, kept: int, matched: bool) -> list[str]:
    """Which order a verified certificate is about, and what was proved."""
    shown = zip(labels[:SHOWN_ELEMENTS], intervals, strict=False)
    order = " ".join(f"{json.dumps(label)[1:-1]}=[{a},{b}]" for label, (a, b) in shown)
    return [
        f"order:  {len(labels):,} elements: {order}{' ...' * (len(labels) > SHOWN_ELEMENTS)}",
        f"        {'this is the given order' if matched else 'no --order was given'}",
        f"proved: the diagram's {grouped(kept)} paths are exactly the facets, and the Schrijver "
        "system",
        "        other cycle inequalities are not listed",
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
    parser = argparse.ArgumentParser(description="Check diagram certificates.")
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--order", type=order_argument, help=order_argument.__doc__)
    parser.add_argument("--max-elements", type=int, default=MAX_ELEMENTS, metavar="N")
    parser.add_argument("--max-memory", type=int, default=MAX_MEMORY, metavar="MB")
    options = parser.parse_args(arguments)
    failures = []
    for path in options.files:
        try:
            lines = read_lines(path, options.max_memory)
            checked = check(lines, options.order, (), options.max_elements, options.max_memory)
            print(*describe(*checked), f"VERIFIED: {path}", sep="\n")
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
