"""The refusal of a table with no headings for its ends, and the columns that it may offer."""

import re
from itertools import pairwise

from polyhedra.errors import InputError
from verify.readers.cells import estimates
from verify.readers.cells.columns import role_of, words_of
from verify.readers.cells.endpoints import is_meant_as_endpoint
from verify.readers.cells.estimates import WITH_MARGIN
from verify.readers.given import Input, Unsettled
from verify.readers.tabular.table import Column, Table, flags

NO_ENDS = "found no columns for the start and the end"
ADD_ENDS = "add the columns 'lower' and 'upper'"
#: No usual confidence interval reaches further from its estimate than this many errors.
MOST_ERRORS = 5
_LENGTHS = {"duration", "length", "len", "width", "size", "elapsed", "dauer"}

Pair = tuple[Column, Column]


def no_ends(table: Table, source: Input) -> InputError:
    """Columns are offered only if their headings do not say that they are something else."""
    if source.reading.start_column or source.reading.end_column:
        return InputError("found no start and end under the headings that were given")
    columns = table.columns()[:50]
    fit = [c for c in columns if c.values and is_meant_as_endpoint(c.values[0])]
    quantiles = [(columns[i], columns[k]) for i, k in estimates.quantile_columns(table.headings)]
    pairs = [(a, b) for a, b in pairwise(columns) if _may_be_ends(a, b)][::-1]
    if offers := [pair for pair in quantiles if {*pair} <= {*fit}]:
        return _offering(offers)

    pairs = [pair for pair in pairs if {*pair} <= {*fit}]
    if error := _error_column(columns):
        if _holds_estimates_too(error):
            cause = f"{error} holds an estimate and its error in one cell"
            return InputError(f"{NO_ENDS}: {cause}; {ADD_ENDS}, with the ends of each interval")
        if estimate := _estimate_of(error, columns):
            offers = [way for p in pairs for way in (p, p[::-1]) if _bound(way, estimate, error)]
            return _offering(offers) if offers else _not_ends(estimate, error)
    starts = [column for column in fit if role_of(column.heading) == "start"]
    lengths = [column for column in columns if column.values and _is_length(column)]
    if starts and lengths and all(start is not starts[0] for start, _ in pairs):
        remedy = f"add a column 'end' that holds {starts[0]} plus {lengths[0]}"
        return InputError(f"{NO_ENDS}: {lengths[0]} is a length; {remedy}")

    numbered = [pair for pair in pairs if all(re.search(r"\d", c.heading) for c in pair)]
    # As in a track of labels, the names may come last.
    name = {"name": columns[2]} if table.headings == [""] * 3 and fit == columns[:2] else {}
    return _offering(numbered or pairs, **name)


def _offering(pairs: list[Pair], **name: Column) -> Unsettled:
    return Unsettled(NO_ENDS, *(flags(start=start, end=end, **name) for start, end in pairs[:4]))


def _may_be_ends(start: Column, end: Column) -> bool:
    """Two scores may be a worst and a best one, but a score and something else are no pair."""
    headings = start.heading, end.heading
    first, second = ({*re.findall(r"[^\W\d]+", " ".join(words_of(h)))} for h in headings)
    alike = first & second and all(map(estimates.names_estimate, headings))
    return not (
        any(estimates.names_error(h) or estimates.names_statistic(h) for h in headings)
        or (any(map(estimates.names_estimate, headings)) and not alike)
        or _is_length(start) != _is_length(end)
        or role_of(start.heading) == "end"
        or role_of(end.heading) == "start"
    )


def _is_length(column: Column) -> bool:
    return bool(_LENGTHS.intersection(words_of(column.heading)))


def _holds_margins(column: Column) -> bool:
    return any(WITH_MARGIN.fullmatch(cell) for cell in column.values[:3])


def _holds_estimates_too(column: Column) -> bool:
    matches = (WITH_MARGIN.fullmatch(cell) for cell in column.values[:3])
    return any(match and match["estimate"] for match in matches)


def _error_column(columns: list[Column]) -> Column | None:
    """One number under 'CI' is half of a width, unless another such column is its partner."""
    numeric = [column for column in columns if column.holds_amounts()]
    errors = [c for c in numeric if estimates.names_error(c.heading)]
    confidence = [c for c in numeric if estimates.names_confidence(c.heading)]
    sides = [c for c in numeric if {"plus", "minus"}.intersection(words_of(c.heading))]
    found = [*filter(_holds_margins, columns), *errors, *sides]
    return next(iter(found or confidence[: len(confidence) == 1]), None)


def _estimate_of(error: Column, columns: list[Column]) -> Column | None:
    """One that its heading calls so, or else the nearest. An estimate usually comes first."""
    numeric = [c for c in columns if c is not error and c.holds_amounts()]
    numeric = [c for c in numeric if not estimates.names_uncertainty(c.heading)]
    named = [c for c in numeric if estimates.names_estimate(c.heading)]
    before = [c for c in named or numeric if c.index < error.index]
    return next(iter(before[::-1] or named or numeric), None)


def _bound(pair: Pair, estimate: Column, error: Column) -> bool:
    """Whether in every row the pair lies on either side of the estimate, a few errors away."""
    rows = zip(pair[0].amounts, estimate.amounts, pair[1].amounts, error.amounts, strict=True)
    near = [
        0 <= centre - low <= MOST_ERRORS * spread and 0 <= high - centre <= MOST_ERRORS * spread
        for low, centre, high, spread in rows
        if low is not None and centre is not None and high is not None and spread is not None
    ]
    return estimate not in pair and bool(near) and all(near)


def _not_ends(estimate: Column, error: Column) -> InputError:
    heading, margin = error.heading, f"a multiple of {error}"
    if estimates.names_variance(heading):
        margin = f"a multiple of the square root of {error}"
    elif _holds_margins(error) or estimates.names_margin(heading):
        margin = str(error)
    elif not estimates.names_error(heading):
        margin = "its margin"
    cause = f"{estimate} and {error} look like an estimate and its error, which are no endpoints"
    return InputError(f"{cause}; {ADD_ENDS}, holding {estimate} minus and plus {margin}")
