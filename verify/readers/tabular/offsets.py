"""Columns that look like endpoints, but hold offsets from an estimate, as (-2, +3) beside 80."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from polyhedra.arithmetic import Exact
from verify.readers.cells import estimates
from verify.readers.cells.columns import end_columns, name_columns, paired_columns, words_of
from verify.readers.cells.endpoints import is_endpoint
from verify.readers.cells.estimates import amount
from verify.readers.given import Input, Unsettled
from verify.readers.tabular.ends import Ends, holds_intervals
from verify.readers.tabular.no_ends import ADD_ENDS
from verify.readers.tabular.table import Column, Table, flags, titles

#: Each column is compared with each other one, so a wide table is looked at only this far.
MOST_COMPARED = 50
#: Under these, a pair is the span of something, and does not surround an estimate.
_SPANS = {"start", "begin", "from", "since", "left", "min", "range", "interval", "window"}


class Finding(NamedTuple):
    """Why a pair may hold offsets, and whether that is likely enough not to read it."""

    pair: "Pair"
    cause: str
    likely: bool
    #: The columns that hold the estimate plus each offset, if there are any.
    sums: tuple[Column, Column] | None = None


class Pair:
    """Two columns that could be the endpoints, or one column of brackets twice."""

    def __init__(self, table: Table, low: Column, high: Column) -> None:
        self._table, self.low, self.high = table, low, high
        self.columns = [low] if low is high else [low, high]

    def __str__(self) -> str:
        return titles(self.columns)

    @cached_property
    def texts(self) -> list[tuple[str, str]]:
        cells = [cell.text for cell in Ends([self.low], [self.high]).cells(self._table)]
        return list(zip(cells[::2], cells[1::2], strict=True))

    @cached_property
    def numbers(self) -> dict[int, tuple[Exact, Exact]]:
        """By row, for those with two numbers. Dates and infinities show that it has no offsets."""
        found = {}
        for k, texts in enumerate(self.texts):
            first, second = map(amount, texts)
            if first is not None and second is not None:
                found[k] = first, second
            elif all(map(is_endpoint, texts)):
                return {}
        return found

    def rows_round_zero(self) -> list[bool]:
        """Where this holds in every row, the intervals would give an antichain."""
        return [first * second <= 0 for first, second in self.numbers.values()]

    @cached_property
    def has_minus_signs(self) -> bool:
        return any(text.startswith(("-", "−")) for k in self.numbers for text in self.texts[k])

    @cached_property
    def has_plus_signs(self) -> bool:
        return any(text.startswith("+") for row in self.texts for text in row)

    def rows_outside(self, column: Column) -> list[bool]:
        """For each row with numbers, whether that of this column lies outside the pair's."""
        rows = ((column.amounts[k], ends) for k, ends in self.numbers.items())
        return [not min(ends) <= value <= max(ends) for value, ends in rows if value is not None]


def without_offsets(table: Table, source: Input) -> tuple[Table, Input]:
    """The table without its offsets, and settings that choose the true endpoints if need be."""
    reading = source.reading
    if table.ends or reading.start_column or reading.end_column or len(table.rows) < 2:
        return table, source
    columns = table.columns()
    pairs = _pairs(table, columns)
    findings = [found for pair in pairs if (found := _judged(pair, columns))]
    likely = [found for found in findings if found.likely]
    if findings and findings[0].pair is pairs[0] and not findings[0].likely:
        source.doubt(findings[0].cause, flags(start=pairs[0].low, end=pairs[0].high))
    if not likely:
        return table, source

    for found in likely:
        source.ignored.append(f"the offsets in {found.pair}")
        for column in found.pair.columns:
            table = table.without(column.index)
    starts, ends = end_columns(table.headings)
    # A bare min and max may be statistics of something else.
    if starts and ends and columns[starts[0]].plain != "min":
        return table, source
    if sums := next((found.sums for found in likely if found.sums), None):
        start, end = (column.reference() for column in sums)
        chosen = replace(reading, start_column=start, end_column=end)
        return _with_names(table), source._replace(reading=chosen)
    others = [(p.low, p.high) for p in pairs if all(p is not found.pair for found in findings)]
    others += [(columns[i], columns[k]) for i, k in estimates.quantile_columns(table.headings)]
    if others:
        raise Unsettled(likely[0].cause, *(flags(start=a, end=b) for a, b in others[:4]))
    remedy = f"{ADD_ENDS}, with each offset applied to the estimate"
    raise Unsettled(f"{likely[0].cause}; {remedy}")


def _with_names(table: Table) -> Table:
    """Among so many numbers, the one column of distinct words holds the names, wherever it is."""
    words = [c for c in table.columns() if c.values and not is_endpoint(c.values[0])]
    distinct = [c for c in words if len(c.values) == len(table.rows) and not c.holds_amounts()]
    if table.names is not None or name_columns(table.headings) or len(distinct) != 1:
        return table
    return table._replace(names=distinct[0].index)


def _pairs(table: Table, columns: list[Column]) -> list[Pair]:
    """The one that would be taken for the endpoints comes first."""
    starts, ends = end_columns(table.headings)
    found = [*zip(starts[:1], ends[:1], strict=False), *paired_columns(table.headings)]
    found += [(c.index, c.index) for c in columns if holds_intervals(c)]
    return [Pair(table, columns[i], columns[k]) for i, k in dict.fromkeys(found[:MOST_COMPARED])]


def _judged(pair: Pair, columns: list[Column]) -> Finding | None:
    others = [c for c in columns[:MOST_COMPARED] if c not in pair.columns and c.holds_amounts()]
    if not (others or pair.has_plus_signs) or not pair.numbers:
        return None
    named, candidates = _estimates_among(others)
    signed = pair.has_minus_signs and _mostly(pair.rows_round_zero())
    if signed:
        judge = _judged_round_zero if all(pair.rows_round_zero()) else _judged_near_zero
    elif _may_be_distances(pair):
        judge = _judged_distances
    else:
        return None
    found = judge(pair, candidates, named=named)
    likely = bool(found and found.likely)
    for estimate in candidates if found or signed else []:
        sums = _sums(pair, estimate, others)
        if sums and (likely or _are_clearly_ends(*sums)):
            return Finding(pair, f"the numbers in {pair} are offsets from {estimate}", True, sums)
    return found


def _estimates_among(columns: list[Column]) -> tuple[bool, list[Column]]:
    """Whether any is headed as an estimate, and those that are the likeliest to hold one."""
    for names in (estimates.names_only_an_estimate, estimates.names_estimate):
        if named := [column for column in columns if names(column.heading)]:
            return True, named
    rest = [column for column in columns if not estimates.names_uncertainty(column.heading)]
    return False, [column for column in rest if not estimates.names_statistic(column.heading)]


def _are_clearly_ends(low: Column, high: Column) -> bool:
    """Small numbers add up by chance, and an estimate near 0 adds nothing to true endpoints."""
    headings = [low.heading, high.heading]
    rows = zip(low.amounts, high.amounts, strict=True)
    moved = any(a is not None and b is not None and a * b > 0 for a, b in rows)
    return moved and bool(paired_columns(headings) or estimates.quantile_columns(headings))


def _may_be_distances(pair: Pair) -> bool:
    """How far down and how far up, both without a sign."""
    heading = pair.low.heading
    words = {word.removesuffix("s") for word in words_of(heading)}
    span = "min" in words or (bool(words & _SPANS) and not estimates.names_uncertainty(heading))
    return not span and all(min(ends) >= 0 for ends in pair.numbers.values())


def _judged_round_zero(pair: Pair, candidates: list[Column], *, named: bool) -> Finding | None:
    """True intervals can surround zero too, so it takes two more signs to rule them out."""
    plus, heading = pair.has_plus_signs, pair.low.heading
    outside = [column for column in candidates if any(pair.rows_outside(column))]
    if not outside or (named and outside != candidates):
        cause = f"the numbers in {pair} may be offsets, as they have signs and all surround 0"
        return Finding(pair, cause, likely=False) if plus else None
    bounds = {"lower", "lwr"}.intersection(words_of(heading))
    signs = plus + named + bool(estimates.names_uncertainty(heading) or (bounds and named))
    always = outside == candidates and all(all(pair.rows_outside(c)) for c in outside)
    likely = signs > 1 and (always or (plus and outside == candidates))
    return _lying_outside(pair, outside[0], likely=likely) if signs else None


def _judged_near_zero(pair: Pair, candidates: list[Column], *, named: bool) -> Finding | None:
    """An estimate may lie just outside its own interval, so that both offsets have one sign."""
    signs = pair.has_plus_signs + named + estimates.names_uncertainty(pair.low.heading)
    if signs > 1 and candidates and all(_mostly(pair.rows_outside(c)) for c in candidates):
        return _lying_outside(pair, candidates[0], likely=signs == 3)
    return None


def _judged_distances(pair: Pair, candidates: list[Column], *, named: bool) -> Finding | None:
    """These can be the true intervals of something else, unless their heading or order says no."""
    error = estimates.names_error(pair.low.heading)
    outside = [pair.rows_outside(column) for column in candidates]
    if not (candidates and all(map(_mostly, outside)) and (error or (named and all(outside[0])))):
        return None
    reversed_rows = [first > second for first, second in pair.numbers.values()]
    return _lying_outside(pair, candidates[0], likely=any(reversed_rows) or (error and named))


def _mostly(facts: list[bool]) -> bool:
    return 2 * sum(facts) > len(facts)


def _lying_outside(pair: Pair, estimate: Column, *, likely: bool) -> Finding:
    outside = pair.rows_outside(estimate)
    rows = "every row" if all(outside) else f"{sum(outside):,} of {len(outside):,} rows"
    verb = "look like" if likely else "may be"
    cause = f"the numbers in {pair} {verb} offsets, not endpoints"
    return Finding(pair, f"{cause}, as {estimate} lies outside them in {rows}", likely)


def _sums(pair: Pair, estimate: Column, others: list[Column]) -> tuple[Column, Column] | None:
    """The columns that hold the estimate less the one offset, and plus the other."""
    found = []
    for side in (0, 1):
        misses = {
            column: sum(_misses(pair, estimate, column, side))
            for column in others
            if column is not estimate
            and all(miss <= 1 for miss in _misses(pair, estimate, column, side))
        }
        if not misses:
            return None
        found.append(min(misses, key=misses.__getitem__))
    low, high = found
    return None if low is high else (low, high)


def _misses(pair: Pair, estimate: Column, column: Column, side: int) -> Iterator[Fraction]:
    """For each row, how far the column is from the sum. Rounding explains up to 1."""
    for k, (first, second) in pair.numbers.items():
        offset = sorted((first, second))[side] if pair.has_minus_signs else (-first, second)[side]
        centre, end = estimate.amounts[k], column.amounts[k]
        if centre is None or end is None:
            yield Fraction(2)
        else:
            texts = (estimate.cells[k], column.cells[k], pair.texts[k][side])
            miss = Fraction(centre + offset - end)
            yield abs(miss) / sum(map(_rounding, texts), Fraction())


def _rounding(text: str) -> Fraction:
    """Half a unit of the last digit. Floats that are written in full differ in their last few."""
    decimals = re.search(r"[.,](\d{1,9})", text)
    return Fraction(1, 2 * 10 ** (len(decimals[1]) if decimals else 0))
