"""The refusal of a table with no headings for its ends, and the columns that it may offer."""

import re
from itertools import pairwise

from polyhedra.errors import InputError
from verify.readers.cells import estimates
from verify.readers.cells.columns import role_of, words_of
from verify.readers.cells.endpoints import is_meant_as_endpoint
from verify.readers.given import MOST_LISTED, Input, Unsettled
from verify.readers.source import quote
from verify.readers.tabular.table import MOST_COMPARED, Column, Pair, Table, flags

NO_ENDS = "found no columns for the start and the end"
ADD_ENDS = "add the columns 'lower' and 'upper'"
_LENGTHS = {"duration", "length", "len", "width", "size", "elapsed", "dauer"}


def no_ends(table: Table, source: Input) -> InputError:
    """Columns are offered only if their headings do not say that they are something else."""
    if given := [*filter(None, (source.reading.start_column, source.reading.end_column))]:
        return InputError(f"found no start and end under {' and '.join(map(quote, given))}")
    columns = table.columns()[:MOST_COMPARED]
    fit = [c for c in columns if c.values and is_meant_as_endpoint(c.values[0])]
    if len(table.rows) == sum({*c.values} <= {"0", "1"} for c in fit) > 2:
        return Unsettled(f"{NO_ENDS}; this looks like a relation matrix", "--from matrix")
    if quantiles := estimates.quantile_columns([c.heading for c in fit]):
        return _offering([(fit[i], fit[k]) for i, k in quantiles])

    pairs = _partners(fit)
    single = [c for c in columns if not any(c in pair for pair in pairs)]
    neighbours = [p for p in pairwise(columns) if {*p} <= {*fit} & {*single} and _may_be_ends(*p)]
    pairs += reversed(neighbours)
    errors = [*filter(_holds_errors, single)]
    numeric = [c for c in single if c.holds_amounts() and c not in errors]
    if errors and any(match["estimate"] for match in _margins(errors[0])):
        cause = f"{errors[0]} holds an estimate and its error in one cell"
        return InputError(f"{NO_ENDS}: {cause}; {ADD_ENDS}, with the ends of each interval")
    if errors and numeric:
        # One that its heading calls so, or else the nearest. An estimate usually comes first.
        numeric = [c for c in numeric if estimates.names_estimate(c.heading)] or numeric
        estimate = [numeric[0], *(c for c in numeric if c.index < errors[0].index)][-1]
        if not (pairs := [way for p in pairs for way in (p, p[::-1]) if _surrounds(way, estimate)]):
            cause = f"{estimate} and {errors[0]} look like an estimate and its error"
            remedy = f"{ADD_ENDS}, holding {estimate} minus and plus the margin of error"
            return InputError(f"{cause}, which are no endpoints; {remedy}")
    starts = [column for column in fit if role_of(column.heading) == "start"]
    lengths = [column for column in columns if column.values and _is_length(column)]
    if starts and lengths and all(start is not starts[0] for start, _ in pairs):
        remedy = f"add a column 'end' that holds {starts[0]} plus {lengths[0]}"
        return InputError(f"{NO_ENDS}: {lengths[0]} is a length; {remedy}")
    # As in a track of labels, the names may come last.
    name = {"name": columns[2]} if table.headings == [""] * 3 and fit == columns[:2] else {}
    return _offering([p for p in pairs if any(role_of(c.heading) for c in p)] or pairs, **name)


def _offering(pairs: list[Pair], **name: Column) -> Unsettled:
    return Unsettled(NO_ENDS, *(flags(start=a, end=b, **name) for a, b in pairs[:MOST_LISTED]))


def _partners(columns: list[Column]) -> list[Pair]:
    """Two headings, and no third, that are alike but for one word: 'wing_l' and 'wing_u'."""
    alike: dict[tuple[str, ...], dict[str, Column]] = {}
    for column in columns:
        words = words_of(column.heading)
        if len(words) == 1 < len(words[0]):  # as in WL and WU
            alike.setdefault((words[0][:-1], ""), {})[words[0][-1]] = column
        for k in reversed(range(len(words)) if words[1:] else []):
            alike.setdefault((*words[:k], "", *words[k + 1 :]), {})[words[k]] = column
    groups = [{w: g[w] for w in "lu"} if {*"lu"} <= {*g} else g for g in alike.values()]
    groups = [group for group in groups if len(group) == 2]
    # One heading may also span two columns. pandas adds .1 when it is repeated.
    headed = (pair for pair in pairwise(columns) if pair[0].heading)
    found = [(a, b) for a, b in headed if b.heading.removesuffix(".1") in (a.heading, "")]
    # 'wing_l' and 'tail_l' are alike too, but a single letter is likelier to mark an end.
    for start, end in map(dict.values, [g for g in groups if len("".join(g)) == 2] or groups):
        if _may_be_ends(start, end) and not any({start, end} & {*pair} for pair in found):
            found.append((start, end))
    return found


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


def _margins(column: Column) -> list[re.Match[str]]:
    return [*filter(None, map(estimates.WITH_MARGIN.fullmatch, column.values[:3]))]


def _holds_errors(column: Column) -> bool:
    headed = estimates.names_uncertainty(column.heading) or column.plain in ("plus", "minus")
    return bool(_margins(column)) or (headed and column.holds_amounts())


def _surrounds(pair: Pair, estimate: Column) -> bool:
    rows = zip(pair[0].amounts, estimate.amounts, pair[1].amounts, strict=True)
    known = [[value for value in row if value is not None] for row in rows]
    return estimate not in pair and all(row == sorted(row) for row in known)
