"""From the lists and objects of JSON to a table."""

from collections.abc import Iterator, Mapping, Sequence

from polyhedra.errors import InputError
from verify.readers.cells.columns import candidates, name_columns, stem_and_unit
from verify.readers.literals import Literal
from verify.readers.tabular.rows import MOST_COLUMNS, Row
from verify.readers.tabular.table import Table

Object = dict[str, Literal]


def from_lists(headings: list[str], data: Sequence[Literal]) -> Table:
    rows = []
    for index, item in enumerate(data, 1):
        if not isinstance(item, list) or len(item) != len(headings):
            raise InputError(f"entry {index} must be a list of {len(headings)} names or numbers")
        rows.append(Row(f"entry {index}", [_cell(value) for value in item]))
    return Table("JSON", headings, rows)


def from_records(data: Sequence[Literal]) -> Table:
    """Objects, whose keys are the headings. They may differ in case from one object to the next."""
    records = [dict(_flattened(item)) for item in data if isinstance(item, dict)]
    spellings: dict[str, str] = {}
    for record in records:
        for key in record:
            spellings.setdefault(key.casefold(), key)
    if len(spellings) > MOST_COLUMNS or len(spellings) * len(records) > 10_000_000:
        raise InputError("the objects have too many different keys")
    rows = []
    for index, record in enumerate(records, 1):
        cells = {key.casefold(): cell for key, cell in record.items()}
        if len(cells) < len(record):
            raise InputError(f"entry {index}: two keys differ only in case")
        rows.append(Row(f"entry {index}", [cells.get(key, "") for key in spellings]))
    return Table("JSON", list(spellings.values()), rows)


def with_common_keys(data: list[Literal]) -> list[Literal]:
    """Intervals that differ only in how they are written, as objects with the same keys.

    One may say start and end, the next left and right, and a third be [name, start, end].
    Anything else comes back as it is.
    """
    objects = [item for item in data if isinstance(item, dict)]
    renamings = {keys: _renaming(keys) for keys in {tuple(item) for item in objects}}
    spellings = {frozenset(map(str.casefold, renaming)) for renaming in renamings.values()}
    if not objects or not all(renamings.values()):
        return data
    if len(spellings) == 1 and len(objects) == len(data):
        return data
    records: list[Literal] = []
    for item in data:
        if isinstance(item, dict):
            renaming = renamings[tuple(item)]
            records.append({renaming.get(key, key): value for key, value in item.items()})
        elif isinstance(item, list) and len(item) in (2, 3):
            records.append(dict(zip(("name", "start", "end")[-len(item) :], item, strict=True)))
        else:
            return data
    return records


def _renaming(keys: Sequence[str]) -> dict[str, str]:
    """Empty unless there is one plain word for each end: "start_year" may not mean "start"."""
    starts, ends = candidates(keys, "start", None), candidates(keys, "end", None)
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
    return with_keys(table, list(rows) if indexed else None)


def with_keys(table: Table, keys: Sequence[str] | None, heading: str = "keys") -> Table:
    """With a first column that holds these names."""
    if keys is None:
        return table
    if len(keys) != len(table.rows):
        raise InputError(f"{len(keys)} names were given for {len(table.rows)} intervals")
    rows = [row._replace(cells=[k, *row.cells]) for k, row in zip(keys, table.rows, strict=True)]
    return table._replace(
        headings=[heading, *table.headings],
        rows=rows,
        ends=table.ends and (table.ends[0] + 1, table.ends[1] + 1),
        names=None if table.names is None else table.names + 1,
        first_column=0,
    )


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
