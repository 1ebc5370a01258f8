"""Mermaid flowcharts, with or without their first line."""

import re
from itertools import pairwise, product

from polyhedra.errors import InputError
from polyhedra.limits import limit_elements
from verify.readers.given import Given, Input
from verify.readers.pairs import ARROWS, given_pairs, limit_edges
from verify.readers.source import content_lines, quote

_HEADER = re.compile(r"(?:graph|flowchart)(?: +(?:T[BD]|BT|LR|RL))?")
_STYLE = re.compile(r"(?:classDef|class|style|linkStyle|click|direction) +\w.*|end")
_SUBGRAPH = re.compile(r"subgraph +([\w-]*).*")
_TEXT = r'(?:"[^"]*+"|[^][(){}"])*+'
_SHAPE = rf"(?:@?[\[({{]{{1,3}}|>){_TEXT}[\])}}]{{1,3}}"
_NODE = re.compile(rf"\s*(\w+(?:[-.]\w+)*)(?: ?{_SHAPE})?(?::::\w+)?\s*")
_LINK = re.compile(
    r"(?:-{2,}>|={2,}>|-\.+->)(?:\s*\|[^|]*\|)?|--\s[^->]*-{2,}>|==\s[^=>]*={2,}>|-\.\s[^.>]*\.->"
)


def read(source: Input) -> Given | None:
    front_matter = re.match(r"(?s)\s*---\n.*?\n---\n", source.text)
    skipped = front_matter[0].count("\n") if front_matter else 0
    statements = [
        (number, statement.strip())
        for number, line in content_lines(source.text)
        if number > skipped and not line.startswith("%%")
        for statement in re.findall(
            r'(?:"[^"]*+"|\[[^][]*+\]|\([^()]*+\)|(?!;|, *\w+ *-->).)++', line
        )
        if statement.strip()
    ]
    has_header = bool(statements and _HEADER.fullmatch(statements[0][1]))
    if not has_header and not (statements and _LINK.search(statements[0][1])):
        return None
    source.require("relations", "mermaid")

    nodes: dict[str, None] = {}
    edges: list[tuple[str, str]] = []
    subgraphs = set()
    for number, statement in statements[has_header:]:
        if has_header and (subgraph := _SUBGRAPH.fullmatch(statement)):
            subgraphs.add(subgraph[1])
        elif not (has_header and _STYLE.fullmatch(statement)):
            groups = _groups(statement, number)
            nodes.update(dict.fromkeys(name for group in groups for name in group))
            limit_elements(len(nodes), source.limits)
            for tails, heads in pairwise(groups):
                limit_edges(len(edges) + len(tails) * len(heads))
                edges += product(tails, heads)
    if linked := subgraphs & nodes.keys():
        raise InputError(f"an edge leads to the subgraph {quote(min(linked))}; write its edges out")
    ignored = ["labels and styles"] if re.search(r"[\[({|:]", source.content) else []
    return given_pairs(f"Mermaid; {ARROWS}", edges, nodes, source.limits, ignored)


def _groups(statement: str, number: int) -> list[list[str]]:
    """`a & b --> c` gives [[a, b], [c]]."""
    groups: list[list[str]] = [[]]
    position = 0
    while node := _NODE.match(statement, position):
        groups[-1].append(node[1])
        position = node.end()
        if position == len(statement):
            return groups
        if statement[position] == "&":
            position += 1
        elif link := _LINK.match(statement, position):
            groups.append([])
            position = link.end()
        else:
            break
    found = quote(statement[position:]) if statement[position:] else "the end"
    raise InputError(f"line {number}: expected Mermaid's a --> b, but found {found}")
