"""Statements such as `a < b < c`, and Mathematica's edge rules."""

import re
from collections.abc import Collection, Iterator
from itertools import pairwise

from polyhedra.errors import InputError, NotAnIntervalOrder
from polyhedra.orders.relations import from_relations
from verify.readers.cells.columns import end_columns
from verify.readers.given import Given, Input
from verify.readers.names import Names
from verify.readers.source import content_lines, located, quote
from verify.readers.tabular.rows import DECLARATION, SIGN, has_signs
from verify.readers.wrappers import DEPTH, PROMPT, outline

_ARROWS = ("->", "→", "⟶", r"\to", r"\[DirectedEdge]", "\uf3d5")
_REVERSED = (">", "≻", r"\succ")
_SIGNS = ("<", "≺", "⋖", r"\prec", *_ARROWS, *_REVERSED)
_TOKEN = re.compile(rf'("[^"]*"|(?<!\S)#.*|{SIGN}|[,;()\[\]{{}}])')
_GRAPH = re.compile(r"Graph\[\s*(?:\{([^{}]*)\}\s*,\s*)?\{([^{}]*)\}\s*(,.*)?\];?", re.DOTALL)
#: A name and two numbers or more; and what a row with a sign in it, such as <2e-16, must hold.
_ROW = re.compile(r"(?!.*:$)[^\W\d].{0,200}?(?:[\s,;]++-?[\d.]++){2}")
_DECIMALS = re.compile(r'[^#"]{0,200}?\d\.\d++\s++-?\d++\.\d')
#: Each with its number.
Lines = list[tuple[int, str]]
#: A statement as [name, sign, name, ...]. Names keep their quotes.
Chain = list[str]


def read(source: Input) -> Given | None:
    text = re.sub(r"DirectedEdge\[([^][,]+),([^][,]+)\]", r"\1 -> \2", source.text)
    lines = content_lines(PROMPT.sub("", text))
    bare = [line for _, line in lines]
    if not has_signs("\n".join(bare)) or (not DECLARATION.search(text) and _is_table(bare[:30])):
        return None
    source.require("relations")
    declared, lines = _preamble(_unwrapped(lines), source)

    statements: list[tuple[int, list[str]]] = []
    pairs: list[tuple[str, str]] = []
    commas: list[int] = []
    for number, line in lines:
        with located(f"line {number}"):
            groups = list(_groups(line))
            commas += [number] * any(map(_may_be_levels, groups))
            for chain in (chain for group in groups for chain in group):
                statements.append((number, chain[::2]))
                elements = (name.strip('"') for name in chain[::2])
                for sign, (x, y) in zip(chain[1::2], pairwise(elements), strict=True):
                    # An arrow from x to x may stand for x ≤ x, but x < x is a cycle.
                    if x != y or sign not in _ARROWS:
                        pairs.append((y, x) if sign in _REVERSED else (x, y))
    names = Names(statements)
    source.limit(max(len(names.first_line), len(declared)))
    if not declared:
        names.check(source)
    elif unlisted := names.first_line.keys() - declared:
        raise InputError(f"{quote(min(unlisted))} is not in the list of elements")
    note = f"; the comma in line {commas[0]} was read as ending a statement" if commas else ""
    try:
        order = from_relations(pairs, declared or names.first_line)
    except NotAnIntervalOrder as verdict:
        if commas:
            advice = "if it lists the elements of one level, write each relation out"
            verdict.args = (f"{verdict}{note}; {advice}",)
        raise
    return Given(order, f"relations, with their transitive closure{note}")


def _may_be_levels(group: list[Chain]) -> bool:
    """In a < b, c < d the writer may mean that b and c both lie between a and d."""
    apart = all({*left[::2]}.isdisjoint(right[::2]) for left, right in pairwise(group))
    return len(group) > 1 and len(group[0]) > 1 and apart


def _is_table(lines: list[str]) -> bool:
    """A table's names and headings may hold a sign, as P>|t| does."""
    plain = [line for line in lines if not has_signs(line)]
    if any(all(end_columns(re.split(r"[,;\t| ]", line[:2000]))) for line in plain):
        return True
    rows = {*filter(_ROW.match, plain), *filter(_DECIMALS.match, lines)}
    return len(rows) >= max(len(set(lines) - rows - set(plain)), 1)


def _unwrapped(lines: Lines) -> Lines:
    """Without the brackets, or Mathematica's Graph[...], that enclose everything."""
    text = "\n".join(line for _, line in lines)
    if graph := _GRAPH.fullmatch(text):
        vertices = [f"elements: {' '.join(graph[1].split())}"] if graph[1] else []
        return [(lines[0][0], line) for line in (*vertices, " ".join(graph[2].split()))]
    numbered = zip(lines, _inside(text).split("\n"), strict=True)
    return [(number, line.strip()) for (number, _), line in numbered if line.strip()]


def _inside(text: str) -> str:
    """Without one pair of brackets round the whole text, if there is one."""
    enclosed = text[:1] in "([{" and outline(text) in ("()", "[]", "{}")
    return text[1:-1] if enclosed else text


def _preamble(lines: Lines, source: Input) -> tuple[list[str], Lines]:
    """(the declared elements, the statements), without any title."""
    declared: list[str] = []
    statements: Lines = []
    titles = 0
    for number, line in lines:
        if match := DECLARATION.match(line):
            if not declared and not any(has_signs(earlier) for _, earlier in statements):
                titles, statements = titles + len(statements), []
            with located(f"line {number}"):
                declared += _declared(line[match.end() :])
        elif line.endswith(":") and not statements and not has_signs(line):
            titles += 1
        else:
            statements.append((number, re.sub(r"(?i)^(?:cover )?relations *[:=]", "", line)))
    source.ignore(titles, "title line")
    return declared, statements


def _declared(text: str) -> list[str]:
    text = _inside(re.sub(r'("[^"]*")|(?<!\S)#.*', r"\1", text).strip())
    pieces = _pieces(text, (",",))
    names = pieces[::2] if len(pieces) > 1 else re.findall(r'"[^"]*"|\S+', text)
    return [name.strip('"') for name in names if name]


def _pieces(line: str, separators: Collection[str]) -> list[str]:
    """[name, separator, name, ...], cut outside brackets and quotes. A name may be empty."""
    pieces: list[list[str]] = [[]]
    depth = 0
    for index, token in enumerate(_TOKEN.split(line)):
        depth += DEPTH.get(token, 0)
        if (index % 2 and token[0] == "#") or depth < 0 or (depth and token in _SIGNS):
            break
        if token in separators and not depth:
            pieces += [[token], []]
        elif index % 2 and token[0] != '"' and token not in _SIGNS and re.search("[<>]", token):
            advice = "write < or >, and put quotes round a name that starts with = or -"
            raise InputError(f"{quote(token)} is no sign; {advice}")
        else:
            pieces[-1].append(token)
    if depth:
        raise InputError("a bracket is not matched; put quotes round a name that holds one")
    return ["".join(piece).strip() for piece in pieces]


def _groups(line: str) -> Iterator[list[Chain]]:
    """Between semicolons, the statements that commas separate."""
    if re.fullmatch(r"\$.*\$[.,;]?", line):
        line = line.rstrip(".").replace("$", "")
    line = re.sub(r"(?<=[\s<>≺]\w)\.$", "", line)  # a sentence's full stop
    group: list[list[str]] = [[]]
    for piece in (*_pieces(line, (*_SIGNS, ",", ";")), ";"):
        if piece == ",":
            group.append([])
        elif piece != ";":
            group[-1].append(piece)
        else:
            chains, group = [chain for chain in group if chain != [""]], [[]]
            if len({len(chain) == 1 for chain in chains}) > 1:
                raise InputError("a comma beside a chain is ambiguous; separate them with ';'")
            for chain in chains:
                if not all(re.fullmatch(r'"[^"]*"|[^"]+"?|.+[)\]}]', name) for name in chain):
                    raise InputError(f"expected a < b < ..., but found {quote(' '.join(chain))}")
            yield chains
