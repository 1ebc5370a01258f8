"""Posets as Sage and Macaulay2 write them, with their meaning there. Nothing is evaluated."""

import re

from polyhedra.errors import InputError
from verify.readers.given import Given, Input, account
from verify.readers.literals import Literal, LiteralParser, Quoted, adjacency, name_of, names, pairs
from verify.readers.pairs import given_pairs, with_named
from verify.readers.source import quote

_SAGE = ("Poset", "LatticePoset", "MeetSemilattice", "JoinSemilattice")
_START = re.compile(rf"\w+ *=|(?:{'|'.join(_SAGE)}|poset)\s*[({{]")
_PROMPT = re.compile(r"(?m)^[ \t]*(?:sage:|\.\.\.\.:|>>>|i\d+ :)")
#: These do not bear on the order.
_KEYWORDS = ("cover_relations", "linear_extension", "facade", "key")

Graph = tuple[list[str], list[tuple[str, str]]]


def read(source: Input) -> Given | None:
    if not _START.match(_PROMPT.sub("", source.content).lstrip()):
        return None
    source.require("relations", "sage")
    text = _PROMPT.sub(lambda match: " " * len(match[0]), source.text)
    parser = LiteralParser(text, source.limits)
    digraphs: dict[str, Graph] = {}
    variable = ""
    while parser.token not in (*_SAGE, "poset"):
        variable = parser.advance()
        parser.expect("=")
        if parser.token == "DiGraph":
            digraphs[variable] = _digraph(parser)
        elif parser.token not in (*_SAGE, "poset"):
            digraphs.pop(variable, None)
            parser.variables[variable] = parser.value()
        if parser.token == ";":
            parser.advance()
    if parser.advance() == "poset":
        form, (elements, relations) = "a Macaulay2 poset", _macaulay2(parser.value())
    else:
        form, (elements, relations) = _sage(parser, digraphs)
    for echo in (";", variable):
        if parser.token == echo:
            parser.advance()
    parser.expect("")
    return given_pairs(form, relations, with_named(elements, relations), source.limits)


def _macaulay2(data: Literal) -> Graph:
    """poset(relations) or poset(ground set, relations)."""
    if isinstance(data, list) and len(data) == 1 and _is_pairs(data[0]):
        data = data[0]
    if isinstance(data, list) and len(data) == 2 and _is_pairs(data[1]):
        return names(data[0], "the ground set"), pairs(data[1] or [], "relation")
    return [], pairs(data, "relation")


def _is_pairs(value: Literal) -> bool:
    return not isinstance(value, str) and all(isinstance(item, list) for item in value)


def _sage(parser: LiteralParser, digraphs: dict[str, Graph]) -> tuple[str, Graph]:
    parser.expect("(")
    if parser.token == "DiGraph":
        what, graph = "a digraph", _digraph(parser)
    elif parser.token in digraphs:
        what, graph = "a digraph", digraphs[parser.advance()]
    else:
        what, graph = _data(parser.value())
    labels: Literal = ""
    position = 0
    while parser.token == "," and parser.advance() and parser.token != ")":
        position += 1
        keyword = parser.token if parser.token in (*_KEYWORDS, "element_labels") else ""
        if keyword:
            parser.advance()
            parser.expect("=")
        elif position > 1 or (parser.token not in ("[", "{", "None", *parser.variables)):
            parser.fail(f"only element_labels, {', '.join(_KEYWORDS)} are understood")
        value = parser.value()
        labels = value if keyword in ("", "element_labels") else labels
    parser.expect(")")
    return account("a Sage poset", what), _relabelled(graph, labels) if labels else graph


def _data(data: Literal) -> tuple[str, Graph]:
    if isinstance(data, str):
        raise InputError("Poset(...) must hold the elements and relations themselves")
    _require_one_type(data)
    if isinstance(data, dict):
        return "a dictionary of upper covers", adjacency(data)
    if len(data) < 2:
        raise InputError("Sage takes no list of fewer than two lists; write a dictionary")
    if len(data) == 2:
        elements, relations = names(data[0], "the elements"), pairs(data[1], "relation")
        # Sage adds the unlisted elements that a relation names, but not for a pair (x, x).
        listed = set(elements)
        relations = [(x, y) for x, y in relations if x != y or x in listed]
        return "elements and relations", (elements, relations)
    covers = [names(item, "the upper covers of each element") for item in data]
    entries = {name_of(entry): entry for item in data for entry in item}
    if len(entries) != len(data):
        what, elements = "0, 1, ...", [str(x) for x in range(len(data))]
    elif all(isinstance(entry, Quoted) for entry in entries.values()):
        what, elements = "their sorted entries", sorted(entries)
    elif all(re.fullmatch(r"-?[0-9]{1,18}", entry) for entry in entries):
        what, elements = "their sorted entries", sorted(entries, key=int)
    else:
        raise InputError("Sage would sort these entries to find the elements; write a dictionary")
    relations = [(x, y) for x, upper in zip(elements, covers, strict=True) for y in upper]
    return f"lists of the upper covers of {what}", (elements, relations)


def _require_one_type(data: Literal) -> None:
    """Here names are text, but in Sage 1 and '1' are two elements, and 1 and 1.0 are one."""
    quoted: dict[str, bool] = {}
    stack = [data]
    while stack:
        value = stack.pop()
        if not isinstance(value, str):
            stack += [*value, *value.values()] if isinstance(value, dict) else value
        elif quoted.setdefault(value, isinstance(value, Quoted)) != isinstance(value, Quoted):
            raise InputError(f"{quote(value)} stands both with quotes and without")
        elif not isinstance(value, Quoted) and re.fullmatch(r"\d+\.0*|0\d+|.+[-+*^].+", value):
            raise InputError(f"{quote(value)} would have to be evaluated; write its value")


def _digraph(parser: LiteralParser) -> Graph:
    """DiGraph of a dictionary, of a list of edges, or of [vertices, edges]."""
    parser.expect("DiGraph")
    parser.expect("(")
    data = parser.value()
    parser.expect(")")
    if isinstance(data, str):
        raise InputError("DiGraph(...) must hold the edges themselves")
    _require_one_type(data)
    if isinstance(data, dict):
        return adjacency(data)
    vertices: Literal = []
    if len(data) == 2 and _is_pairs(data[1]):
        vertices, data = data[0], list(data[1])
    unlabelled = [edge[:2] if isinstance(edge, list) and len(edge) == 3 else edge for edge in data]
    return names(vertices, "the vertices"), pairs(unlabelled, "edge")


def _relabelled(graph: Graph, labels: Literal) -> Graph:
    elements, relations = with_named(*graph), graph[1]
    if isinstance(labels, dict):
        new = {name_of(x): name_of(label) for x, label in labels.items()}
    elif len(labels) == len(elements) and elements == [str(x) for x in range(len(labels))]:
        new = dict(zip(elements, names(labels, "element_labels"), strict=True))
    else:
        raise InputError("element_labels must be a dictionary, unless the elements are 0, 1, ...")
    renamed = [new.get(x, x) for x in elements]
    if len(set(renamed)) < len(renamed):
        raise InputError("element_labels gives two elements one name")
    return renamed, [(new.get(x, x), new.get(y, y)) for x, y in relations]
