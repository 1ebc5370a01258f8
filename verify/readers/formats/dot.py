"""Graphviz's DOT, parsed by pydot."""

import re
import warnings
from collections.abc import Mapping
from itertools import accumulate, product
from typing import Any

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from verify.readers.given import Given, Input
from verify.readers.pairs import ARROWS, UNDIRECTED, given_pairs, limit_edges

#: pydot's time doubles with each level of braces.
MOST_NESTING = 5
_STRING = r'"(?:[^"\\]|\\.)*+"'
_COMMENT = r"/\*.*?\*/|//[^\n]*+|^#[^\n]*+"
_GAP = rf"(?:\s|{_COMMENT})*+"
_START = re.compile(rf"(?ims){_GAP}(?:strict\s+)?(di)?graph\b{_GAP}(?:{_STRING}|[\w.]*){_GAP}\{{")


def read(source: Input) -> Given | None:
    start = _START.match(source.text)
    if not start:
        return None
    source.require("relations", "dot")
    graph = _parse(source.text)
    if not start[1]:
        raise InputError(f"{UNDIRECTED}; write a digraph")
    walk = _Walk(source.limits)
    walk.visit(graph, {})
    if len(walk.directions) > 1 or not walk.directions <= {"forward", "none"}:
        raise InputError("dir= leaves the direction unclear; write each edge as lower -> upper")
    return given_pairs(
        f"DOT; {ARROWS}", walk.edges, walk.nodes, source.limits, sorted(walk.ignored)
    )


def _parse(text: str) -> Mapping[str, Any]:
    with warnings.catch_warnings(action="ignore"):  # pydot uses pyparsing's old names
        from pydot.dot_parser import GraphParser
        from pyparsing import ParseBaseException

    bare = re.sub(rf"(?ms){_STRING}|{_COMMENT}", " ", text)
    depths = accumulate(1 if brace == "{" else -1 for brace in re.findall("[{}]", bare))
    if max(depths, default=0) > MOST_NESTING:
        raise InputError(f"braces are nested deeper than the limit of {MOST_NESTING}")
    if re.match(r"(?i)\s*(?:strict\s+)?digraph", bare) and re.search(r"(?<!<!)--(?!>)", bare):
        raise InputError("a digraph's edges are written ->, and -- has no direction")
    try:
        # pydot's own entry point prints its errors, and passes over what follows a graph.
        graphs = GraphParser.parser.parse_string(text, parse_all=True)
    except ParseBaseException as error:
        raise InputError(
            f"line {error.lineno}, column {error.col}: cannot parse this DOT"
        ) from None
    except RecursionError:
        raise InputError("this DOT is nested too deeply") from None
    if len(graphs) != 1:
        raise InputError(f"this holds {len(graphs)} graphs; give one of them")
    found: Mapping[str, Any] = graphs[0].obj_dict
    return found


def _name(identifier: str) -> str:
    """Without its quotes and its port."""
    if match := re.match(_STRING, identifier, re.DOTALL):
        return re.sub(r'\\(["\\])', r"\1", match[0][1:-1].replace("\\\n", ""))
    return identifier[1:-1] if identifier.startswith("<") else identifier.split(":")[0]


class _Walk:
    """Collects the nodes and edges of a graph and its subgraphs, as they are written."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self.nodes: dict[str, None] = {}
        self.edges: list[tuple[str, str]] = []
        self.directions: set[str] = set()
        self.ignored: set[str] = set()

    def visit(self, graph: Mapping[str, Any], edge_defaults: Mapping[str, str]) -> list[str]:
        """Returns the nodes of this graph, for an edge may lead to all of them."""
        inside: list[str] = []
        parts = (part for key in ("nodes", "edges", "subgraphs") for part in graph[key].values())
        for statement in sorted((s for part in parts for s in part), key=lambda s: s["sequence"]):
            attributes = {k: _name(str(v)) for k, v in statement["attributes"].items()}
            if "invis" in attributes.get("style", ""):
                raise InputError("what has style=invis may or may not be in the order; remove it")
            if attributes:
                self.ignored.add("attributes")
            if statement["type"] == "edge":
                tails, heads = (self._end(end, edge_defaults) for end in statement["points"])
                limit_edges(len(self.edges) + len(tails) * len(heads))
                self.edges += product(tails, heads)
                self.directions.add({**edge_defaults, **attributes}.get("dir", "forward"))
                inside += tails + heads
            elif statement["type"] != "node":
                inside += self.visit(statement, edge_defaults)
            elif statement["name"].lower() == "edge":
                edge_defaults = {**edge_defaults, **attributes}
            elif statement["name"].lower() not in ("node", "graph"):
                inside += self._end(statement["name"], edge_defaults)
        return list(dict.fromkeys(inside))

    def _end(self, end: str | Mapping[str, Any], edge_defaults: Mapping[str, str]) -> list[str]:
        if not isinstance(end, str):
            if end["name"]:
                raise InputError("an edge leads to a named subgraph; write its edges out")
            return self.visit(end, edge_defaults)
        self.nodes[_name(end)] = None
        limit_elements(len(self.nodes), self._limits)
        return [_name(end)]
