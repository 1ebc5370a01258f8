"""Columns that look like endpoints, but hold offsets from an estimate, as (-2, +3) beside 80."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from polyhedra.arithmetic import Exact
from verify.readers.cells import estimates
from verify.readers.cells.columns import end_columns, name_columns, paired_columns, words_of
from verify.readers.cells.endpoints import is_endpoint
from verify.readers.given import Input, Unsettled
from verify.readers.tabular.ends import Ends, holds_intervals
from verify.readers.tabular.no_ends import ADD_ENDS
from verify.readers.tabular.table import MOST_COMPARED, Column, Pair, Table, flags, titles

#: Under these, a pair is the span of something, and does not surround an estimate.
_SPANS = {"start", "begin", "from", "since", "left", "min", "range", "interval", "window"}


class Finding(NamedTuple):
    """Why a pair may hold offsets, and whether that is likely enough not to read it."""

    cause: str
    likely: bool
    #: The columns that hold the estimate plus each offset, if there are any.
    sums: Pair | None = None


def without_offsets(table: Table, source: Input) -> tuple[Table, Input]:
    """The table without its offsets, and settings that choose the true endpoints if need be."""
    reading = source.reading
    if table.ends or reading.start_column or reading.end_column or len(table.rows) < 2:
        return table, source
    columns = table.columns()
    pairs = _pairs(table, columns)
    findings = {p: found for p in pairs if (found := _Evidence(p, table, columns).finding())}
    likely = {pair: found for pair, found in findings.items() if found.likely}
    if pairs and pairs[0] in findings and pairs[0] not in likely:
        source.doubt(findings[pairs[0]].cause, flags(start=pairs[0][0], end=pairs[0][1]))
    for low, high in likely:
        source.ignored.append(f"the offsets in {titles([low, high])}")
        table = table.without(low.index).without(high.index)
    starts, ends = end_columns(table.headings)
    # A bare min and max may be statistics of something else.
    if not likely or (starts and ends and columns[starts[0]].plain != "min"):
        return table, source
    if sums := next((found.sums for found in likely.values() if found.sums), None):
        chosen = replace(reading, start_column=sums[0].reference(), end_column=sums[1].reference())
        return _with_names(table), source._replace(reading=chosen)
    others = [pair for pair in pairs if pair not in findings]
    others += [(columns[i], columns[k]) for i, k in estimates.quantile_columns(table.headings)]
    remedy = "" if others else f"; {ADD_ENDS}, with each offset applied to the estimate"
    cause = next(iter(likely.values())).cause
    raise Unsettled(cause + remedy, *(flags(start=start, end=end) for start, end in others[:4]))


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
    return [(columns[i], columns[k]) for i, k in dict.fromkeys(found[:MOST_COMPARED])]


class _Evidence:
    """What a table shows of one pair."""

    def __init__(self, pair: Pair, table: Table, columns: list[Column]) -> None:
        self.pair = pair
        self.others = [c for c in columns[:MOST_COMPARED] if c not in pair and c.holds_amounts()]
        self.named, self.estimates = _estimates_among(self.others)
        self.texts = [cell.text for cell in Ends([pair[0]], [pair[1]]).cells(table)]
        self.plus = any(text.startswith("+") for text in self.texts)
        self.minus = any(re.match(r"[-−][\d.,]", text) for text in self.texts)
        self.numbers = _numbers(self.texts) if self.others or self.plus else {}
        self.round_zero = [self.minus and a * b <= 0 for a, b in self.numbers.values()]

    def finding(self) -> Finding | None:
        """Where the estimate lies outside the pair, two hints raise a doubt and three settle it."""
        if (hints := self._hints()) is None:
            return None
        antichain = all(self.round_zero)
        outside = {column: self._rows_outside(column) for column in self.estimates}
        missed = [c for c in self.estimates if (any if antichain else _mostly)(outside[c])]
        none_fits = bool(missed) and missed == self.estimates
        # True intervals have minus signs too, and may miss their estimate now and then.
        by_chance = self.minus and not self.plus and not all(map(all, outside.values()))
        likely = hints >= 3 and none_fits and not by_chance
        doubtful = hints >= 2 and (none_fits or (antichain and (self.plus or bool(missed))))
        cause = f"the numbers in {titles(self.pair)} {'look like' if likely else 'may be'} offsets"
        for sums in map(self._sums, self.estimates if doubtful or self.minus else []):
            if sums and (likely or _are_clearly_ends(*sums)):
                return Finding(cause, True, sums)
        rows = "every row" if missed and all(outside[missed[0]]) else "some rows"
        why = f"{missed[0]} lies outside them in {rows}" if missed else "all go from - to +"
        return Finding(f"{cause}, not endpoints, as {why}", likely) if doubtful else None

    def _hints(self) -> int | None:
        """None unless the pairs go below and above 0, or could be two distances."""
        heading = self.pair[0].heading
        words = {word.removesuffix("s") for word in words_of(heading)}
        uncertain = estimates.names_uncertainty(heading)
        if _mostly(self.round_zero):
            bounds = self.named and all(self.round_zero) and bool(words & {"lower", "lwr"})
            return self.named + (uncertain or bounds) + self.plus + all(self.round_zero)
        span = "min" in words or (words & _SPANS and not uncertain)
        if span or not self.numbers or min(map(min, self.numbers.values())) < 0:
            return None
        # Endpoints that count down are reversed too, but then in every row.
        falling = {first > second for first, second in self.numbers.values() if first != second}
        unsorted = any(falling) and (uncertain or not all(falling))
        return 1 + self.named + estimates.names_error(heading) + unsorted

    def _rows_outside(self, column: Column) -> list[bool]:
        rows = ((column.amounts[k], ends) for k, ends in self.numbers.items())
        return [not min(ends) <= value <= max(ends) for value, ends in rows if value is not None]

    def _sums(self, estimate: Column) -> Pair | None:
        """The columns that hold the estimate less the one offset, and plus the other."""
        found = []
        for side in (0, 1):
            misses = partial(self._misses, estimate, side)
            near = [c for c in self.others if c is not estimate and all(m <= 1 for m in misses(c))]
            found += sorted(near, key=lambda column: sum(misses(column)))[:1]
        return (found[0], found[1]) if len(set(found)) == 2 else None

    def _misses(self, estimate: Column, side: int, column: Column) -> Iterator[Fraction]:
        """For each row, how far the column is from the sum. Rounding explains up to 1."""
        for k, (first, second) in self.numbers.items():
            offset = sorted((first, second))[side] if self.minus else (-first, second)[side]
            centre, end = estimate.amounts[k], column.amounts[k]
            texts = (estimate.cells[k], column.cells[k], self.texts[2 * k + side])
            if centre is None or end is None:
                yield Fraction(2)
            else:
                yield abs(Fraction(centre + offset - end)) / sum(map(_rounding, texts), Fraction())


def _numbers(texts: list[str]) -> dict[int, tuple[Exact, Exact]]:
    """By row, for those with two numbers. Dates and infinities show that there are no offsets."""
    found = {}
    for k, row in enumerate(zip(texts[::2], texts[1::2], strict=True)):
        first, second = map(estimates.amount, row)
        if first is not None and second is not None:
            found[k] = first, second
        elif all(map(is_endpoint, row)):
            return {}
    return found


def _estimates_among(columns: list[Column]) -> tuple[bool, list[Column]]:
    """Whether any is headed as an estimate, and the likeliest: 'score' before 'avg_tokens'."""
    named = [column for column in columns if estimates.ESTIMATE.fullmatch(column.plain)]
    named = named or [column for column in columns if estimates.names_estimate(column.heading)]
    rest = [column for column in columns if not estimates.names_uncertainty(column.heading)]
    return bool(named), named or [c for c in rest if not estimates.names_statistic(c.heading)]


def _are_clearly_ends(low: Column, high: Column) -> bool:
    """Small numbers add up by chance, and an estimate near 0 adds nothing to true endpoints."""
    headings = [low.heading, high.heading]
    rows = zip(low.amounts, high.amounts, strict=True)
    moved = any(a is not None and b is not None and a * b > 0 for a, b in rows)
    return moved and bool(paired_columns(headings) or estimates.quantile_columns(headings))


def _mostly(facts: list[bool]) -> bool:
    return 2 * sum(facts) > len(facts)


def _rounding(text: str) -> Fraction:
    """Half a unit of the last digit. Floats that are written in full differ in their last few."""
    decimals = re.search(r"[.,](\d{1,9})", text)
    return Fraction(1, 2 * 10 ** (len(decimals[1]) if decimals else 0))
