"""Posets as Sage and Macaulay2 write them, with their meaning there. Nothing is evaluated."""

import re

from polyhedra.errors import InputError
from verify.readers import literals
from verify.readers.given import Given, Input
from verify.readers.literals import Literal, LiteralParser, Quoted, name_of, names
from verify.readers.pairs import Pairs, given_pairs, with_named
from verify.readers.source import blank, quote
from verify.readers.wrappers import PROMPT

_SAGE = ("Poset", "LatticePoset", "MeetSemilattice", "JoinSemilattice")
_START = re.compile(rf"\w+ *=|(?:{'|'.join(_SAGE)}|poset)\s*[({{]")
#: These do not bear on the order.
_KEYWORDS = ("cover_relations", "linear_extension", "facade", "key")

Nested = list[Literal] | dict[str, Literal]
#: The elements that are listed, and the pairs.
Relations = tuple[list[str], Pairs]


def read(source: Input) -> Given | None:
    if not _START.match(PROMPT.sub("", source.content).lstrip()):
        return None
    source.require("relations", "sage")
    form, (elements, relations) = _Script(PROMPT.sub(blank, source.text), source).poset()
    return given_pairs(form, relations, with_named(elements, relations), source)


class _Script(LiteralParser):
    def poset(self) -> tuple[str, Relations]:
        """The script's one poset, after any variables that it sets."""
        digraphs: dict[str, Relations] = {}
        variable = ""
        while not (call := self.take(*_SAGE, "poset")):
            variable = self.advance()
            self.expect("=")
            if self.token == "DiGraph":
                digraphs[variable] = self._digraph()
            elif self.token not in (*_SAGE, "poset"):
                digraphs.pop(variable, None)
                self.variables[variable] = self.value()
            self.take(";")
        if call in _SAGE:
            found = self._sage(digraphs)
        else:
            found = "a Macaulay2 poset", _with_ground_set(self.value())
        self.take(";")
        self.take(variable)
        self.expect("")
        return found

    def _sage(self, digraphs: dict[str, Relations]) -> tuple[str, Relations]:
        self.expect("(")
        if self.token == "DiGraph" or self.token in digraphs:
            what, graph = "a digraph", digraphs.get(self.take(*digraphs)) or self._digraph()
        else:
            what, graph = _data(self._argument())
        labels: Literal = ""
        may_be_labels: tuple[str, ...] = ("[", "{", "None", *self.variables)
        while self.take(",") and self.token != ")":
            if keyword := self.take(*_KEYWORDS, "element_labels"):
                self.expect("=")
            elif self.token not in may_be_labels:
                self.fail(f"only element_labels, {', '.join(_KEYWORDS)} are understood")
            value, may_be_labels = self.value(), ()
            labels = value if keyword in ("", "element_labels") else labels
        self.expect(")")
        return f"a Sage poset; {what}", _relabelled(graph, labels) if labels else graph

    def _digraph(self) -> Relations:
        """DiGraph of a dictionary, of a list of edges, or of [vertices, edges]."""
        self.expect("DiGraph")
        self.expect("(")
        data = self._argument()
        self.expect(")")
        return _data(data)[1] if isinstance(data, dict) else _with_ground_set(data, labelled=True)

    def _argument(self) -> Nested:
        """Here names are text, but in Sage 1 and '1' are two elements, and 1 and 1.0 are one."""
        data = self.value()
        if isinstance(data, str):
            self.fail("the elements and relations themselves must stand here")
        quoted: dict[str, bool] = {}
        stack: list[Literal] = [data]
        while stack:
            value = stack.pop()
            if not isinstance(value, str):
                stack += [*value, *value.values()] if isinstance(value, dict) else value
            elif quoted.setdefault(value, isinstance(value, Quoted)) != isinstance(value, Quoted):
                raise InputError(f"{quote(value)} stands both with quotes and without")
            elif not quoted[value] and re.fullmatch(r"\d+\.0*|0\d+|.+[-+*^].+", value):
                raise InputError(f"{quote(value)} would have to be evaluated; write its value")
        return data


def _with_ground_set(data: Literal, *, labelled: bool = False) -> Relations:
    """Pairs, or [elements, pairs]. If they may be `labelled`, a pair's third entry is dropped."""
    elements: Literal = []
    if isinstance(data, list) and len(data) in (1, 2) and literals.is_list_of(data[-1] or [], list):
        elements, data = data[0] if len(data) == 2 else [], data[-1] or []
    if labelled:
        data = [edge[:2] if isinstance(edge, list) and len(edge) == 3 else edge for edge in data]
    return names(elements, "the elements"), literals.pairs(data)


def _data(data: Nested) -> tuple[str, Relations]:
    if isinstance(data, dict):
        return "a dictionary of upper covers", (list(map(name_of, data)), literals.adjacency(data))
    if len(data) < 2:
        raise InputError("Sage takes no list of fewer than two lists; write a dictionary")
    if len(data) == 2:
        elements, relations = names(data[0], "the elements"), literals.pairs(data[1])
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


def _relabelled(graph: Relations, labels: Literal) -> Relations:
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
