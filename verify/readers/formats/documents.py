"""JSON and Python literals: intervals, relations or an ascent sequence."""

from polyhedra.errors import InputError
from polyhedra.limits import Limits
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.cells.columns import find_columns
from verify.readers.cells.endpoints import Record, order_from_records
from verify.readers.formats.posets import read_findstat
from verify.readers.formats.relations import order_from_pairs
from verify.readers.formats.sequences import read_sequence
from verify.readers.formats.tables import BARE_PAIRS
from verify.readers.literals import Literal, LiteralParser, atoms, pairs
from verify.readers.options import Reading
from verify.readers.source import located


def read_document(text: str, reading: Reading, limits: Limits) -> tuple[IntervalOrder, str]:
    """The order, and which format it was in."""
    parser = LiteralParser(text, limits)
    data = parser.value()
    if not (isinstance(data, dict) and data.get("format") == "schrijver-certificate"):
        values = [data]
        while parser.token:  # JSON Lines, or pairs with no outer brackets
            if parser.token == ",":
                parser.advance()
            values.append(parser.value())
        data = values if len(values) > 1 else data

    if isinstance(data, list):
        if len(data) == 2 and isinstance(data[0], list) and isinstance(data[1], str):
            return read_findstat(data[0], data[1], limits), "relations"
        if data and all(isinstance(item, str) for item in data):
            return read_sequence(atoms(data, "the sequence"), limits), "ascents"
        if reading.format == "relations":
            return order_from_pairs(pairs(data, "relation"), (), limits), "relations"
        if reading.format == "auto" and any(isinstance(i, list) and len(i) == 2 for i in data):
            raise InputError(BARE_PAIRS)
        return order_from_records(_records(data, reading), reading, limits), "intervals"
    if isinstance(data, str):
        raise InputError("expected a list or an object")
    return _read_object(data, reading, limits)


def _read_object(
    data: dict[str, Literal], reading: Reading, limits: Limits
) -> tuple[IntervalOrder, str]:
    fields = {key.strip().casefold(): value for key, value in data.items()}
    names = atoms(
        fields.get("labels", fields.get("elements", fields.get("names", []))), "the names"
    )
    tables = [v for v in data.values() if isinstance(v, list) and v and isinstance(v[0], dict)]
    if "relations" in fields:
        return order_from_pairs(pairs(fields["relations"], "relation"), names, limits), "relations"
    if "intervals" not in fields and "ascents" in fields:
        return read_sequence(atoms(fields["ascents"], "the sequence"), limits), "ascents"
    if "intervals" in fields or len(tables) == 1:
        records = _records(fields["intervals"] if "intervals" in fields else tables[0], reading)
        if names and len(names) != len(records):
            raise InputError(f"{len(names)} names were given for {len(records)} intervals")
        if names:
            records = [row._replace(name=name) for row, name in zip(records, names, strict=True)]
    elif all(isinstance(value, str) for value in data.values()):
        records = _records([data], reading)
    elif reading.format != "intervals" and _may_be_covers(data):
        if reading.format == "auto":
            raise InputError(
                "names with pairs of names are ambiguous; give --from intervals or --from relations"
            )
        covers = [(x, y) for x in data for y in atoms(data[x], "the upper covers")]
        return order_from_pairs(covers, data, limits), "relations"
    else:
        records = _records(data, reading)
    return order_from_records(records, reading, limits), "intervals"


def _may_be_covers(data: dict[str, Literal]) -> bool:
    return all(
        isinstance(value, list) and all(isinstance(item, str) and item in data for item in value)
        for value in data.values()
    )


def _records(data: Literal, reading: Reading) -> list[Record]:
    if isinstance(data, str):
        raise InputError("the intervals must be a list or an object")
    entries = data.items() if isinstance(data, dict) else [(None, item) for item in data]
    records = []
    known_keys = {}
    for index, (name, item) in enumerate(entries, 1):
        place = f"entry {index}"
        with located(place):
            if isinstance(item, dict):
                keys, values = tuple(item), list(item.values())
                if keys not in known_keys:
                    known_keys[keys] = find_columns(keys, reading)
                if (columns := known_keys[keys]) is None:
                    raise InputError("no start and end found; see --start-column and --end-column")
                cells = atoms([values[i] for i in columns if i is not None], "its fields")
            else:
                cells = atoms(item, "an interval")
                if len(cells) not in (2, 3):
                    raise InputError("expected [start, end] or [name, start, end]")
        records.append(Record(place, cells[0] if len(cells) == 3 else name, *cells[-2:]))
    return records
