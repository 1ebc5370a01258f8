"""Mermaid flowcharts, with or without their first line, as far as their meaning is certain."""

import re
from collections.abc import Iterator

from polyhedra.errors import InputError
from verify.readers.given import IGNORING, Given, Input
from verify.readers.pairs import ARROWS, Pairs, add_chain, doubt_types, given_pairs
from verify.readers.source import blank, quote

_IGNORED = re.compile(
    r"(?m)\A\s*---\n(?s:.*?)\n---$|(?:^|(?<=;))[ \t]*(?:%%\{[^%]*\}%%|%%.*|#+ +\w.*"
    r"|acc(?:Title|Descr) *:.*|accDescr *\{[^{}]*+\})"
)
_STATEMENT = re.compile(r'(?:"[^"]*+"|\[[^][]*+\]|\([^()]*+\)|\|[^|]*+\||[^;])++')
_HEADER = re.compile(r"\s*(?:graph|flowchart)(?: +(?:T[BD]|BT|LR|RL))?[ \t]*(?=[;\n]|$)")
_LOOKS = re.compile(
    r'subgraph +"?(?P<subgraph>[^["]*).*|style +(?P<style>\w\S*).*'
    r"|(?:classDef|class|linkStyle|click|direction) +\w.*|end"
)
#: Mermaid skips all of a line that holds a direction, and joins x--> to the node of the line above.
_TRAP = re.compile(
    r"(?m)(?:[^\s;][ \t;]*direction +[TBLR]{2}|direction +[TBLR]{2}[ \t;]*[^\s;])"
    r"|^(?![ \t]*(?:subgraph|direction|end)\b).*[^\s;][ \t]*+\n\s*+[xo](?:--|==|-\.)"
)
_SHAPE = r'(?:@?[\[({]{1,3}|>)(?:"[^"]*+"|[^][(){}"])*+[\])}]{1,3}'
#: To Mermaid, a&b is one name, and so is a,b.
_NODE = re.compile(rf"\s*(#?\w++(?:[-.]\w++)*+)(?!&)(?: ?{_SHAPE})?(?::::\w++(?:-\w++)*+(?!&))?\s*")
#: --o and --x are links of other kinds, and start no label.
_LINK = re.compile(
    r'(?:-{2,}>|={2,}>|-\.+->)(?:\s*\|[^|]*\|)?|--(?![->ox])(?:"[^"]*+"|(?!--)[^"])++-{2,}>'
    r'|==(?![=>ox])[^="]++={2,}>|-\.(?![-.])[^."]++\.+->'
)


def read(source: Input) -> Given | None:
    text = _IGNORED.sub(blank, source.text)
    # To Mermaid, # starts a name. Without its first line, only #1 and the like are taken for one.
    uncommented = re.sub(r"(?m)^[ \t]*#(?!\d).*", blank, text)
    header = _HEADER.match(uncommented)
    if not header and not _LINK.search(uncommented.lstrip().partition("\n")[0]):
        return None
    source.require("relations", "mermaid", uses=IGNORING)
    text = blank(header) + text[header.end() :] if header else uncommented
    if header and (trap := _TRAP.search(text)):
        number = text.count("\n", 0, trap.end()) + 1
        advice = "give a direction its own line, and put a space between x or o and a link"
        raise InputError(f"line {number}: Mermaid does not read this as it looks; {advice}")

    nodes: dict[str, None] = {}
    edges: Pairs = []
    named: dict[str, set[str]] = {"subgraph": set(), "style": set()}
    for number, line in enumerate(text.split("\n"), 1):
        for statement in filter(None, map(str.strip, _STATEMENT.findall(line))):
            if not (looks := header and _LOOKS.fullmatch(statement)):
                for groups in _chains(statement, ", " if header else ",", number):
                    nodes.update((name, None) for group in groups for name in group)
                    add_chain(edges, groups)
            elif looks.lastgroup:
                named[looks.lastgroup].add(looks[looks.lastgroup].strip())
    if linked := named["subgraph"] & nodes.keys():
        raise InputError(f"an edge leads to the subgraph {quote(min(linked))}; write its edges out")
    if styled := named["style"] - named["subgraph"] - nodes.keys():
        raise InputError(f"{quote(min(styled))} has only a style; if it is a node, give it a line")
    source.ignored.extend(["labels and styles"] if re.search(r"[\[({|:]", source.content) else [])
    labels = (re.sub(r'^[-=.]+>?[ |"]*|[ |"]*(?:[-=.]+>)?$', "", x) for x in _LINK.findall(text))
    doubt_types([{"label": label} for label in labels], source)
    return given_pairs(f"Mermaid; {ARROWS}", edges, nodes, source)


def _chains(statement: str, comma: str, number: int) -> Iterator[list[list[str]]]:
    """`a & b --> c` is the chain [[a, b], [c]]. A `comma` may stand between two chains."""
    groups: list[list[str]] = [[]]
    position = 0
    while node := _NODE.match(statement, position):
        groups[-1].append(node[1])
        position = node.end()
        if position == len(statement):
            yield groups
            return
        if statement[position] == "&":
            position += 1
        elif link := _LINK.match(statement, position):
            groups.append([])
            position = link.end()
        elif len(groups) > 1 and re.compile(rf"{comma} *\w+ *-->").match(statement, position):
            yield groups
            groups, position = [[]], position + 1
        else:
            break
    found = quote(statement[position:]) if statement[position:] else "the end"
    raise InputError(f"line {number}: expected Mermaid's a --> b, but found {found}")
