"""From the lists and objects of JSON to a table."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeGuard

from polyhedra.errors import InputError
from verify.readers.cells.columns import end_columns, name_columns, stem_and_unit
from verify.readers.literals import Literal, is_list_of, names
from verify.readers.tabular.rows import MOST_COLUMNS, Row
from verify.readers.tabular.table import Table

Object = dict[str, Literal]


def is_records(value: Literal) -> TypeGuard[list[Any]]:
    return bool(value) and is_list_of(value, dict)


def from_lists(headings: list[str], data: Sequence[Literal]) -> Table:
    rows = []
    for index, item in enumerate(data, 1):
        if not isinstance(item, list) or len(item) != len(headings):
            raise InputError(f"entry {index} is not a list of {len(headings)}, as the first is")
        rows.append(Row(f"entry {index}", [_cell(value) for value in item]))
    return Table("JSON", headings, rows)


def from_records(data: Sequence[Literal]) -> Table:
    """Objects, whose keys are the headings, in any case. Among them may be [name, start, end].

    If one says start and end, and the next left and right, these are the same columns.
    """
    records = [_record(item, index) for index, item in enumerate(data, 1)]
    renamings = {keys: _renaming(keys) for keys in set(map(tuple, records))}
    ways = {frozenset(map(str.casefold, renaming)) for renaming in renamings.values()}
    if len(ways) > 1 and all(ways):
        records = [{renamings[(*r,)].get(key, key): r[key] for key in r} for r in records]
    keys = dict.fromkeys(key for record in records for key in record)
    spellings = {key.casefold(): key for key in keys}
    if len(spellings) > MOST_COLUMNS or len(spellings) * len(records) > 10_000_000:
        raise InputError("the objects have too many different keys")
    rows = []
    for index, record in enumerate(records, 1):
        cells = {key.casefold(): cell for key, cell in record.items()}
        if len(cells) < len(record):
            raise InputError(f"entry {index}: two keys differ only in case")
        rows.append(Row(f"entry {index}", [cells.get(key, "") for key in spellings]))
    return Table("JSON", list(spellings.values()), rows)


def _record(item: Literal, index: int) -> dict[str, str]:
    if isinstance(item, list) and len(item) in (2, 3):
        item = dict(zip(("name", "start", "end")[-len(item) :], item, strict=True))
    if not isinstance(item, dict):
        raise InputError(f"entry {index}: expected an object, [start, end] or [name, start, end]")
    return dict(_flattened(item))


def _renaming(keys: Sequence[str]) -> dict[str, str]:
    """Empty unless there is one plain word for each end: "start_year" may not mean "start"."""
    starts, ends = end_columns(keys)
    if len(starts) != 1 or len(ends) != 1 or any(stem_and_unit(keys[i])[1] for i in starts + ends):
        return {}
    name = {keys[i]: "name" for i in name_columns(keys)[:1]}
    return name | {keys[starts[0]]: "start", keys[ends[0]]: "end"}


def from_columns(data: Object) -> Table:
    """A list for each heading, or as pandas writes them, an object keyed by the index."""
    rows: dict[str, Object] = {}
    sizes = {len(column) for column in data.values() if not isinstance(column, str)}
    if len(sizes) > 1:
        raise InputError("the columns differ in length")
    for heading, column in data.items():
        if isinstance(column, str):
            column = [column] * max(sizes, default=1)
        for key, value in column.items() if isinstance(column, dict) else enumerate(column):
            rows.setdefault(str(key), {})[heading] = value
    indexed = any(isinstance(column, dict) for column in data.values())
    table = from_records(list(rows.values()))._replace(form="JSON by columns")
    return with_keys(table, [*rows] if indexed else None)


def with_keys(table: Table, names_given: Literal | None, heading: str = "keys") -> Table:
    """With a first column that holds these names."""
    if names_given is None:
        return table
    keys = names(names_given, "the names")
    if len(keys) != len(table.rows):
        raise InputError(f"{len(keys)} names were given for {len(table.rows)} intervals")
    rows = [row._replace(cells=[k, *row.cells]) for k, row in zip(keys, table.rows, strict=True)]
    ends = table.ends and (table.ends[0] + 1, table.ends[1] + 1)
    named = None if table.names is None else table.names + 1
    return Table(table.form, [heading, *table.headings], rows, ends, named, first_column=0)


def _flattened(record: Mapping[str, Literal], prefix: str = "") -> Iterator[tuple[str, str]]:
    """{"start": {"date": d}} gives ("start.date", d)."""
    for key, value in record.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, _cell(value)


def _cell(value: Literal) -> str:
    if isinstance(value, str):
        return value.strip()
    return f"[{', '.join(map(_cell, value))}]" if isinstance(value, list) else "{...}"
