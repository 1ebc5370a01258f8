"""JSON and Python literals: intervals, relations or an ascent sequence."""

import re
from collections.abc import Sequence

from polyhedra.errors import InputError
from polyhedra.limits import limit_elements
from verify.readers.cells.columns import candidates, names_ends, paired_columns
from verify.readers.cells.endpoints import is_endpoint
from verify.readers.cells.numbers import whole_number
from verify.readers.formats import edges
from verify.readers.formats.sequences import read_sequence, several
from verify.readers.given import Given, Input, quoted
from verify.readers.literals import Literal, LiteralParser, adjacency, atoms, names, pairs
from verify.readers.pairs import BARE_PAIRS, UNDIRECTED, given_pairs, with_named
from verify.readers.source import quote
from verify.readers.tabular.ends import holds_interval
from verify.readers.tabular.intervals import read_intervals
from verify.readers.tabular.records import (
    Object,
    from_columns,
    from_lists,
    from_records,
    with_common_keys,
    with_keys,
)
from verify.readers.tabular.table import Table

#: An opening bracket, unless it begins a title such as "[Draft] Plan".
_LITERAL = re.compile(r"[\[({](?![A-Za-z][^,:\n]*[\])}])")
_ELEMENT_KEYS = ("labels", "elements", "names", "nodes", "vertices")
_RELATION_KEYS = ("relations", "edges", "links", "arcs", "covers", "cover_relations")


def read(source: Input) -> Given | None:
    if not _LITERAL.match(source.content) or source.reading.format in ("matrix", "fishburn"):
        return None
    parser = LiteralParser(source.text, source.limits)
    data = parser.value()
    # A certificate's first line holds its order.
    if not (isinstance(data, dict) and str(data.get("format")).startswith("schrijver-")):
        values = [data]
        while parser.token:  # JSON Lines, or pairs with no outer brackets
            if parser.token == ",":
                parser.advance()
            values.append(parser.value())
        data = values if len(values) > 1 else data
    if isinstance(data, str):
        raise InputError("expected a list or an object")
    return _read_list(data, source) if isinstance(data, list) else _read_object(data, source)


def _read_list(data: list[Literal], source: Input) -> Given:
    if len(data) == 2 and isinstance(data[0], list) and isinstance(data[1], str):
        source.require("relations")
        limit_elements(whole_number(data[1]), source.limits)
        form = "FindStat's cover relations; the elements count from 0"
        elements = map(str, range(int(data[1])))
        return given_pairs(form, pairs(data[0], "relation"), elements, source.limits)
    if data and all(isinstance(item, str) and holds_interval(item) for item in data):
        return _read_table(from_lists([""], [[item] for item in data]), source)
    if data and all(isinstance(item, str) for item in data):
        return read_sequence(atoms(data, "the sequence"), source)
    data = with_common_keys(data)
    if _is_records(data):
        if len(data) > 1 and all("intervals" in item for item in data):
            raise InputError(several(len(data)))
        return _read_table(from_records(data), source)
    if source.reading.format == "relations":
        source.require("relations")
        form = "a list of pairs; each (x, y) means x < y"
        return given_pairs(form, pairs(data, "relation"), (), source.limits)
    return _read_table(_rows(data, source, labelled=False), source)


def _read_object(data: Object, source: Input) -> Given:
    fields = {key.strip().casefold(): value for key, value in data.items()}
    if len(fields) < len(data):
        fields = data
    listed = next((key for key in _ELEMENT_KEYS if isinstance(fields.get(key), list)), "")
    # A task may be called "covers" too, and then has an interval.
    related = [
        key
        for key in _RELATION_KEYS
        if key in fields and (key == "relations" or not _is_pair(fields[key]))
    ]
    tables = [key for key, value in fields.items() if _is_records(value)]
    if "relations" in fields or (
        related and "intervals" not in fields and set(tables) <= {listed, *related}
    ):
        return _read_graph(fields, listed, related, source)
    if "directed" in fields and fields.keys() & {"adjacency", "objects", "elements"}:
        raise InputError("of graphs in JSON, only node-link data is read")
    if "intervals" not in fields and "ascents" in fields:
        return read_sequence(atoms(fields["ascents"], "the sequence"), source)
    if "columns" in fields and isinstance(rows := fields.get("data"), list) and not tables:
        table = from_lists(atoms(fields["columns"], "the columns"), rows)
        index = names(fields["index"], "the index") if "index" in fields else None
        return _read_table(with_keys(table, index), source)
    if "intervals" in fields or len(tables) == 1:
        key = "intervals" if "intervals" in fields else tables[0]
        return _read_table(_inner_table(fields, key, listed, source), source)
    if data and all(isinstance(value, str) and holds_interval(value) for value in data.values()):
        table = from_lists([""], [[value] for value in data.values()])
        return _read_table(with_keys(table, list(data)), source)
    if all(isinstance(value, str) for value in data.values()):
        return _read_table(from_records([data]), source)
    if _is_by_columns(data, source):
        return _read_table(from_columns(data), source)
    if source.reading.format == "auto" and _may_be_covers(data):
        raise InputError(
            "names with lists of names are ambiguous; give --from intervals or --from relations"
        )
    if source.reading.format == "relations":
        source.require("relations")
        keys, covers = adjacency(data)
        form = "a dictionary of upper covers"
        return given_pairs(form, covers, with_named(keys, covers), source.limits)
    return _read_table(_keyed(data, source), source)


def _read_graph(fields: Object, listed: str, related: Sequence[str], source: Input) -> Given:
    """Elements and relations, as networkx's node-link data or in like words."""
    source.require("relations", uses=edges.COLUMNS)
    if str(fields.get("directed")).lower() in ("false", "0"):
        raise InputError(UNDIRECTED)
    others = [key for key in fields if key not in (listed, related[0], "directed", "multigraph")]
    nodes, links = fields.get(listed, []), fields[related[0]]
    if isinstance(nodes, list) and _is_records(nodes):
        nodes = [node.get("id", node.get("name", "")) for node in nodes if isinstance(node, dict)]
    elements = names(nodes, "the names")
    for key in others:
        counts = key in ("n", "size") and fields[key] != str(len(elements))
        if counts or (isinstance(fields[key], list) and fields[key]):
            raise InputError(
                f"{quote(key)} may bear on the order; list the elements under 'elements', and keep "
                "one list of relations"
            )
    ignored = quoted(key for key in others if fields[key])
    if isinstance(links, list) and _is_records(links):
        table = from_records(links)._replace(form="node-link JSON", ignored=ignored)
        return edges.read_table(table, source, elements)
    form = f"a list of {related[0]}; each (x, y) means x < y"
    return given_pairs(form, pairs(links, "relation"), elements, source.limits, ignored)


def _may_be_covers(data: Object) -> bool:
    """{1: [2, 3], 2: [4, 5]} may be two intervals, or an order on five elements."""
    if not all(map(_is_flat, data.values())):
        return False
    entries = {str(item) for value in data.values() for item in value}
    if entries <= data.keys() or not any(map(is_endpoint, entries)):
        return True
    if any(key in value for key, value in data.items()):
        return False
    named = entries | data.keys()
    return any(named == {str(k + i) for i in range(len(named))} for k in (0, 1))


def _is_flat(value: Literal) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)


def _is_pair(value: Literal) -> bool:
    return len(value) == 2 and _is_flat(value)


def _is_records(value: Literal) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(i, dict) for i in value)


def _read_table(table: Table, source: Input) -> Given:
    if edges.edge_columns(table.headings, source):
        return edges.read_table(table, source)
    return read_intervals(table, source)


def _is_header(headings: Sequence[str], source: Input) -> bool:
    return names_ends(headings, source.reading) or bool(edges.edge_columns(headings, source))


def _is_by_columns(data: Object, source: Input) -> bool:
    """Whether the keys are headings. They may also be elements that are called start and end."""
    headings, columns = list(data), list(data.values())
    if not (_is_header(headings, source) or paired_columns(headings)):
        return False
    if any(isinstance(column, dict) and _is_header(list(column), source) for column in columns):
        return False
    as_pairs = all(
        isinstance(column, list) and len(column) == 2 and all(is_endpoint(str(c)) for c in column)
        for column in columns
    )
    if as_pairs and not source.reading.start_column and not edges.edge_columns(headings, source):
        if not names_ends(headings):
            return False
        start, end = (headings[candidates(headings, role, None)[0]] for role in ("start", "end"))
        raise InputError(
            f"the keys may be columns (give --start-column {quote(start)} --end-column "
            f"{quote(end)}) or elements (write each as [name, start, end])"
        )
    return True


def _inner_table(fields: Object, key: str, listed: str, source: Input) -> Table:
    """The table under one key. Any other key with a single value holds for all of its rows."""
    inner = fields[key]
    if isinstance(inner, str):
        raise InputError("the intervals must be a list or an object")
    if isinstance(inner, dict):
        table = from_columns(inner) if _is_by_columns(inner, source) else _keyed(inner, source)
    else:
        inner = with_common_keys(inner)
        table = from_records(inner) if _is_records(inner) else _rows(inner, source, labelled=True)
    if listed not in ("", key) and fields[listed]:
        table = with_keys(table, names(fields[listed], "the names"), listed)._replace(names=0)
    others = {name: value for name, value in fields.items() if name not in (key, listed)}
    settings = {
        name: value
        for name, value in others.items()
        if isinstance(value, str) and re.search("closed|open|clusive|bounds", name)
    }
    return table._replace(
        headings=[*table.headings, *settings],
        rows=[row._replace(cells=[*row.cells, *settings.values()]) for row in table.rows],
        ignored=quoted(name for name in others if name not in settings),
    )


def _keyed(data: Object, source: Input) -> Table:
    """An interval, or a record, for each name."""
    values = with_common_keys(list(data.values()))
    table = from_records(values) if _is_records(values) else _rows(values, source, labelled=True)
    if table.names is not None and any(map(is_endpoint, table.column(0))):
        raise InputError("name the lists of starts and ends with --start-column and --end-column")
    return with_keys(table, list(data))


def _rows(data: Sequence[Literal], source: Input, *, labelled: bool) -> Table:
    """Lists of cells. They are `labelled` if the document says that they are intervals."""
    first = atoms(data[0], "entry 1") if data else []
    if len(data) > 1 and not any(map(is_endpoint, first)) and _is_header(first, source):
        return from_lists(first, data[1:])._replace(first_column=0)
    if source.reading.start_column and source.reading.end_column and len(first) > 3:
        return from_lists([""] * len(first), data)
    if source.reading.format == "auto" and not labelled:
        if any(isinstance(item, list) and len(item) == 2 for item in data):
            raise InputError(BARE_PAIRS)
        if len(first) == 3 and all(is_endpoint(atoms(item, "an entry", 3)[0]) for item in data):
            raise InputError(
                "three bare numbers: if they are name, start, end, give --from intervals"
            )
    if data and len(first) not in (2, 3):
        raise InputError("entry 1: expected [start, end] or [name, start, end]")
    table = from_lists([""] * len(first), data)
    if source.reading.start_column and source.reading.end_column:
        return table._replace(first_column=0)
    width = len(first)
    return table._replace(ends=(width - 2, width - 1), names=0 if width == 3 else None)
