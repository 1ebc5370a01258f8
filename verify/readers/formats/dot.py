"""Graphviz's DOT, by its published grammar. The tests compare it with Graphviz itself."""

import re
from collections import ChainMap
from collections.abc import Collection
from typing import NamedTuple

from polyhedra.errors import InputError
from verify.readers.given import IGNORING, Given, Input
from verify.readers.literals import MOST_NESTING, Tokens
from verify.readers.pairs import ARROWS, UNDIRECTED, Pairs, add_chain, doubt_types, given_pairs

_GAP = r"(?:[ \t\n]|/\*.*?\*/|(?://|#)[^\n]*+)*+"
_STRING = r'"(?:[^"\\]|\\.)*+"|<(?:[^<>]|<(?:[^<>]|<[^<>]*+>)*+>)*+>'
#: Graphviz would cut 1a and a-1 in two. Here each is one token, and is refused.
_ID = _STRING + r"|(?:-?(?:[\w.]|[^\0-\x7f]))++"
_TOKEN = re.compile(rf"(?s){_GAP}({_ID}|->|--|.|$)")
_START = re.compile(rf"(?is){_GAP}(?:strict\b{_GAP})?(di)?graph\b{_GAP}(?:{_ID})?{_GAP}\{{")
_BARE_ID = re.compile(
    r"(?ai)(?!\d|(?:node|edge|(?:di|sub)?graph|strict)$)(?:\w|[^\0-\x7f])+|-?(?:\d+\.?\d*|\.\d+)"
)
_LAYOUT = {("constraint", "true"), ("constraint", "false")}
_ESCAPE = re.compile(r'(\\\\)|\\(")|\\\n')


class _Scope(NamedTuple):
    """A graph or a subgraph. One that is opened again goes on where it stopped."""

    nodes: dict[str, None]
    edge_defaults: ChainMap[str, str]
    subgraphs: dict[str, "_Scope"]


def read(source: Input) -> Given | None:
    if not (start := _START.match(source.text)):
        return None
    source.require("relations", "dot", uses=IGNORING)
    if not start[1]:
        raise InputError(f"{UNDIRECTED}; write a digraph")
    parser, graph = _Parser(source), _Scope({}, ChainMap(), {})
    while parser.token != "{":
        parser.advance()
    parser.body(graph)
    parser.take(";")
    if parser.token.lower() in ("strict", "digraph", "graph"):
        parser.fail("this holds 2 graphs or more; give one of them")
    parser.expect("")
    directions = {attributes.pop("dir", "") or "forward" for attributes in parser.attributes}
    if len(directions) > 1 or not directions <= {"forward", "none"}:
        raise InputError("dir= leaves the direction unclear; write each edge as lower -> upper")
    doubt_types(parser.attributes, source)
    # Graphviz keeps both of two backslashes in a name, but draws one.
    drawn = {name: name.replace("\\\\", "\\") for name in graph.nodes}
    edges = [(drawn[x], drawn[y]) for x, y in parser.edges]
    return given_pairs(f"DOT; {ARROWS}", edges, drawn.values(), source)


class _Parser(Tokens):
    def __init__(self, source: Input) -> None:
        super().__init__(source.text, _TOKEN)
        self._source = source
        self.edges: Pairs = []
        self.attributes: list[dict[str, str]] = []

    def body(self, scope: _Scope) -> None:
        if len(scope.edge_defaults.maps) > MOST_NESTING:
            self.fail(f"braces are nested deeper than the limit of {MOST_NESTING}")
        self.expect("{")
        while not self.take("}"):
            self._statement(scope)
            self.take(";")

    def _statement(self, scope: _Scope) -> None:
        if (kind := self.token.lower()) in ("graph", "node", "edge"):
            self.advance()
            defaults = self._attributes(hides=kind != "graph")
            scope.edge_defaults.update(defaults if kind == "edge" else {})
            return
        groups = [self._end(scope)]
        while self.take("->"):
            groups.append(self._end(scope))
        if self.token == "--":
            self.fail("a digraph's edges are written ->, and -- has no direction")
        attributes = scope.edge_defaults.new_child(self._attributes(hides=True))
        if len(groups) > 1:
            add_chain(self.edges, groups)
            self.attributes.append({k: v for k, v in attributes.items() if (k, v) not in _LAYOUT})

    def _end(self, scope: _Scope) -> Collection[str]:
        """The nodes of a subgraph or of a list. A setting such as rankdir=BT has none."""
        if self.token.lower() in ("subgraph", "{"):
            inner = _Scope({}, scope.edge_defaults.new_child(), {})
            if self.token != "{" and self.advance() and self.token != "{":
                inner = scope.subgraphs.setdefault(self._id(), inner)
            self.body(inner)
            scope.nodes.update(inner.nodes)
            return inner.nodes
        names: list[str] = []
        while not names or self.take(","):
            names.append(self._id())
            if len(names) == 1 and self.take("="):
                self._id()
                return ()
            while self.take(":"):  # a port
                self._id()
        scope.nodes.update(dict.fromkeys(names))
        return names

    def _attributes(self, *, hides: bool) -> dict[str, str]:
        """An invisible cluster `hides` no node and no edge."""
        found = {}
        while self.take("["):
            while not self.take("]"):
                key = self._id()
                self.expect("=")
                found[key] = self._id()
                self._source.ignored[:] = ["attributes"]
                self.take(",", ";")
        if hides and "invis" in found.get("style", ""):
            raise InputError("what has style=invis may or may not be in the order; remove it")
        return found

    def _id(self) -> str:
        if _BARE_ID.fullmatch(self.token):
            return self.advance()
        pieces: list[str] = []
        while not pieces or self.take("+"):
            if len(self.token) < 2 or self.token[0] not in '"<':
                self.miss("a name, a number or a quoted text of DOT")
            piece = self.advance()
            pieces.append(_ESCAPE.sub(r"\1\2", piece) if piece[0] == '"' else piece)
        return "".join(piece[1:-1] for piece in pieces)
