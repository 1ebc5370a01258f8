"""JSON and Python literals: intervals, relations or an ascent sequence."""

import re
from dataclasses import replace

from polyhedra.errors import InputError
from verify.readers.cells.columns import end_columns, is_header
from verify.readers.cells.endpoints import is_endpoint
from verify.readers.cells.estimates import amount, names_estimate, names_uncertainty
from verify.readers.cells.numbers import whole_number
from verify.readers.formats import edges
from verify.readers.formats.cover_lists import refuse_cover_lists
from verify.readers.formats.sequences import read_sequence, several
from verify.readers.given import BARE_PAIRS, IGNORING, Given, Input, Unsettled
from verify.readers.literals import Literal, LiteralParser, adjacency, is_list_of, names, pairs
from verify.readers.pairs import UNDIRECTED, Pairs, doubt_types, given_pairs, with_named
from verify.readers.source import quote
from verify.readers.tabular import records
from verify.readers.tabular.ends import holds_interval
from verify.readers.tabular.intervals import read_intervals
from verify.readers.tabular.no_ends import no_ends
from verify.readers.tabular.records import Object, is_records
from verify.readers.tabular.table import Table, header_flags

#: An opening bracket, unless it begins a title such as "[Draft] Plan".
_LITERAL = re.compile(r"[\[({](?![A-Za-z][^,:\n]*[\])}])")
_FINDSTAT = re.compile(r"\(\s*\[\s*[(\]]")
_ELEMENT_KEYS = ("labels", "elements", "names", "nodes", "vertices")
_RELATION_KEYS = ("relations", "edges", "links", "arcs", "covers", "cover_relations")
_REMARKS = re.compile(r"tag|note|comment|author|keyword|ref|source|weight|colou?r")


def read(source: Input) -> Given | None:
    if not _LITERAL.match(source.content) or source.reading.format in ("matrix", "fishburn"):
        return None
    parser = LiteralParser(source.text, source)
    data = parser.value()
    # A certificate's first line holds its order.
    if not (isinstance(data, dict) and str(data.get("format")).startswith("schrijver-")):
        values = [data]
        while parser.token:  # JSON Lines, or pairs with no outer brackets
            parser.take(",")
            values.append(parser.value())
        data = values if len(values) > 1 else data
    if "intervals" in data and "relations" not in data and source.reading.format == "auto":
        source = source._replace(reading=replace(source.reading, format="intervals"))
    found = _read_object(data, source) if isinstance(data, dict) else _read_list([*data], source)
    if isinstance(found, Given):
        return found
    if edges.edge_columns(found.headings, source.reading):
        return edges.read_table(found, source)
    return read_intervals(found, source)


def _read_list(data: list[Literal], source: Input) -> Given | Table:
    if len(data) == 2 and isinstance(data[0], list) and isinstance(data[1], str):
        return _read_pairs_and_size(pairs(data[0]), whole_number(data[1]), source)
    if data and is_list_of(data, str) and not all(map(holds_interval, data)):
        return read_sequence(names(data, "the sequence"), source)
    if is_records(data) and data[1:] and all(isinstance(i.get("intervals"), list) for i in data):
        raise InputError(several(len(data)))
    if source.reading.format in ("auto", "relations"):
        refuse_cover_lists(data, source)
    if source.reading.format == "relations" and not is_records(data):
        source.require("relations")
        return given_pairs("a list of pairs; each (x, y) means x < y", pairs(data), (), source)
    table = _listed(data, source)
    if source.reading.format == "auto" and table.headings == ["", ""]:
        raise Unsettled(*BARE_PAIRS)
    return table


def _read_pairs_and_size(relations: Pairs, size: int, source: Input) -> Given:
    """FindStat's elements count from 0. In other brackets, the pairs may show that it is 1."""
    source.require("relations")
    source.limit(size)
    named, findstat = with_named((), relations), _FINDSTAT.match(source.content)
    braces = "{" in source.content  # as in Mathematica and Maple
    first = int(not findstat and "0" not in named and (braces or str(size) in named))
    if not (findstat or source.content[0] == "{" or {"0", str(size)} & set(named)):
        source.doubt(f"they could count from {1 - first} too")
    what = "FindStat's cover relations" if findstat else "relations and a size"
    elements = [str(first + x) for x in range(size)]
    if beyond := set(named).difference(elements):
        raise InputError(f"{quote(min(beyond))} is not in the list of {size} elements from {first}")
    return given_pairs(f"{what}; the elements count from {first}", relations, elements, source)


def _read_object(data: Object, source: Input) -> Given | Table:
    fields = {key.strip().casefold(): value for key, value in data.items()}
    fields = fields if len(fields) == len(data) else data
    listed = next((key for key in _ELEMENT_KEYS if isinstance(fields.get(key), list)), "")
    # A task may be called "covers" too, and then has an interval.
    related = [key for key in _RELATION_KEYS if key in fields and not _is_pair(fields[key])]
    tables = [key for key in fields if is_records(fields[key])]
    tables = ["intervals"] if "intervals" in fields else tables
    if "relations" in fields or (related and set(tables) <= {listed, *related}):
        key = "relations" if "relations" in fields else related[0]
        return _read_graph(fields, listed, key, source)
    if "directed" in fields and fields.keys() & {"adjacency", "objects", "elements"}:
        raise InputError("of graphs in JSON, only node-link data is read")
    if "intervals" not in fields and "ascents" in fields:
        return read_sequence(names(fields["ascents"], "the sequence"), source)
    if len(tables) == 1:
        return _inner_table(fields, tables[0], listed, source)
    if "columns" in fields and isinstance(rows := fields.get("data"), list) and not tables:
        table = records.from_lists(names(fields["columns"], "the columns"), rows)
        return records.with_keys(table, fields.get("index"))
    nested = not any(isinstance(value, str) for value in data.values())
    may_be_covers = source.reading.format == "relations" and nested
    if may_be_covers and not edges.edge_columns([*data], source.reading):
        source.require("relations", uses=IGNORING)
        covers, keys = adjacency(data), names([*data], "the keys")
        marks = [e for upper in data.values() if isinstance(upper, dict) for e in upper.values()]
        doubt_types([e if isinstance(e, dict) else {"label": e} for e in marks], source)
        return given_pairs("a dictionary of upper covers", covers, with_named(keys, covers), source)
    return _keyed(data, source)


def _read_graph(fields: Object, listed: str, related: str, source: Input) -> Given:
    """Elements and relations, as networkx's node-link data or in like words."""
    source.require("relations", uses=edges.COLUMNS)
    if str(fields.pop("directed", "")).lower() in ("false", "0"):
        raise InputError(UNDIRECTED)
    nodes, links = fields.pop(listed, []), fields.pop(related)
    if is_records(nodes):
        nodes = [node.get("id", node.get("name", "")) for node in nodes]
    elements = names(nodes, "the names")
    source.ignored.extend(quote(key) for key in fields if fields[key] and key != "multigraph")
    if is_records(links):
        table = records.from_records(links)._replace(form="node-link JSON")
        given = edges.read_table(table, source, elements)
    else:
        form = f"a list of {related}; each (x, y) means x < y"
        given = given_pairs(form, pairs(links), elements, source)
    for key, value in fields.items():
        size = key in ("n", "size") and str(value).isdigit() and value != str(len(given.order))
        unread = isinstance(value, list) and not set(map(str, value)) <= {*given.order.labels}
        if size or (unread and not _REMARKS.match(key)):
            advice = "list the elements under 'elements', and keep one list of relations"
            refuse = size or (not elements and is_list_of(value, str))
            source.doubt(f"{quote(key)} may bear on the order; {advice}", refuse=refuse)
    return given


def _inner_table(fields: Object, key: str, listed: str, source: Input) -> Table:
    """The table under one key. Any other key that speaks of open ends holds for all of its rows."""
    inner = fields.pop(key)
    if isinstance(inner, str):
        raise InputError("the intervals must be a list or an object")
    table = _keyed(inner, source) if isinstance(inner, dict) else _listed(inner, source)
    if labels := fields.pop(listed, None):
        table = records.with_keys(table, labels, listed)._replace(names=0)
    for name, value in fields.items():
        if isinstance(value, str) and re.search("closed|open|clusive|bounds", name):
            rows = [row._replace(cells=[*row.cells, value]) for row in table.rows]
            table = table._replace(headings=[*table.headings, name], rows=rows)
        else:
            source.ignored.append(quote(name))
    return table


def _listed(data: list[Literal], source: Input) -> Table:
    """Each entry is a record, a list of cells, or an interval in one cell."""
    if not data or any(isinstance(item, dict) for item in data):
        return records.from_records(data)
    if is_list_of(data, str):
        return records.from_lists([""], [[item] for item in data])
    first = names(data[0], "entry 1")
    estimated = any(names_estimate(cell) or names_uncertainty(cell) for cell in first)
    headed = estimated or _is_header(first, source)
    if len(data) > 1 and not any(map(is_endpoint, first)) and headed:
        return records.from_lists(first, data[1:])._replace(first_column=0)
    table, width = records.from_lists([""] * len(first), data), len(first)
    if source.reading.start_column and source.reading.end_column:
        return table._replace(first_column=0 if width < 4 else None)
    if width not in (2, 3):
        raise InputError("entry 1: expected [start, end] or [name, start, end]")
    return table._replace(ends=(width - 2, width - 1), names=0 if width == 3 else None)


def _keyed(data: Object, source: Input) -> Table:
    """The keys are those of one record, the headings of columns, or the names of elements."""
    keys, values, reading = list(data), list(data.values()), source.reading
    if is_list_of(values, str) and not (values and all(holds_interval(str(v)) for v in values)):
        return records.from_records([data])
    as_pairs = all(_is_pair(v) and all(is_endpoint(str(end)) for end in v) for v in values)
    as_records = any(isinstance(v, dict) and _is_header(list(v), source) for v in values)
    if _is_header(keys, source) and not as_records and not is_list_of(values, str):
        if not as_pairs or reading.start_column or edges.edge_columns(keys, reading):
            return records.from_columns(data)
        if all(ends := end_columns(keys)):
            cause = "the keys may be columns, or elements, which are written as [name, start, end]"
            start, end = ends[0][0], ends[1][0]
            source.doubt(cause, "", header_flags(keys, start, end), refuse=end - start < 2)
    if not as_records and _heads_estimates(data, as_pairs, source):
        return records.from_columns(data)
    if reading.format == "auto" and all(is_list_of(value, str) for value in values):
        _check_for_covers(data, as_pairs, source)
    if is_list_of(values, list) and len(values[0]) > 2 and is_endpoint(str(values[0][0])):
        raise no_ends(records.from_columns(data), source)
    return records.with_keys(_listed(values, source), [*keys])


def _heads_estimates(data: Object, as_pairs: bool, source: Input) -> bool:
    """Whether the keys head columns such as an estimate and its error, and name no elements."""
    values = list(data.values())
    estimated, uncertain = (any(map(says, data)) for says in (names_estimate, names_uncertainty))
    both = estimated and uncertain
    if not all(map(_is_pair, values)):
        return (estimated or uncertain) and _is_by_columns(values, any_index=both)
    if both and as_pairs and source.reading.format == "auto":
        source.doubt("the keys may head an estimate and its error", "--from intervals")
    return both and (not as_pairs or any(map(_is_reversed, values)))


def _check_for_covers(data: Object, as_pairs: bool, source: Input) -> None:
    """{1: [2, 3], 2: [4, 5]} is two intervals: a whole table of upper covers has an empty list."""
    entries = {str(item) for value in data.values() for item in value}
    named = entries | data.keys()
    counted = any(named == {str(k + i) for i in range(len(named))} for k in (0, 1))
    counted = counted and not any(key in value for key, value in data.items())
    if named == data.keys() or not any(map(is_endpoint, entries)) or (counted and not as_pairs):
        raise Unsettled("names with lists of names are ambiguous", *BARE_PAIRS[1:])
    if counted:
        source.doubt("the lists could be upper covers too", "--from intervals")


def _is_by_columns(values: list[Literal], *, any_index: bool) -> bool:
    """Lists of one length, or as pandas writes columns, objects with the same keys."""
    if is_list_of(values, list):
        return len(set(map(len, values))) == 1 and all(values)
    if not is_list_of(values, dict) or len(set(map(tuple, values))) > 1:
        return False
    # Where every object holds an interval, each is the record of an element.
    of_elements = all(any(map(_may_be_interval, value.values())) for value in values)
    return all(map(str.isdigit, values[0])) or (any_index and not of_elements)


def _may_be_interval(value: Literal) -> bool:
    return not isinstance(value, str) or holds_interval(value)


def _is_reversed(pair: Literal) -> bool:
    start, end = (amount(str(cell)) for cell in pair)
    return start is not None and end is not None and start > end


def _is_pair(value: Literal) -> bool:
    return len(value) == 2 and is_list_of(value, str)


def _is_header(headings: list[str], source: Input) -> bool:
    return is_header(headings, source.reading) or bool(edges.edge_columns(headings, source.reading))
