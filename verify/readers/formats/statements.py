"""Statements such as `a < b < c`, and Mathematica's edge rules."""

import re
from collections.abc import Collection, Iterator
from itertools import accumulate, pairwise

from polyhedra.errors import InputError
from polyhedra.limits import limit_elements
from polyhedra.orders.relations import from_relations
from verify.readers.cells.columns import names_ends
from verify.readers.given import Given, Input, account, some
from verify.readers.names import Names
from verify.readers.source import content_lines, located, quote

_STRICT = ("<", "≺", "⋖", r"\prec")
_ARROWS = ("->", "→", "⟶", r"\to", r"\[DirectedEdge]", "\uf3d5")
_REVERSED = (">", "≻", r"\succ")
_SIGNS = (*_STRICT, *_ARROWS, *_REVERSED)
#: A sign, or anything else that looks like an arrow, whole.
_SIGN = r"\\(?:prec|succ|to)\b|\\\[DirectedEdge\]|(?:[-=]{1,9}(?=>))?[<>]++[-=]*+>?|[≺≻⋖→⟶\uf3d5]"
_TOKEN = re.compile(rf'("[^"]*"|(?<!\S)#.*|{_SIGN}|[,;()\[\]{{}}])')
_DEPTH = dict.fromkeys("([{", 1) | dict.fromkeys(")]}", -1)

_DECLARATION = re.compile(r"^[ \t]*elements[ \t]*[:=]", re.IGNORECASE | re.MULTILINE)
_PREFIX = re.compile(r"(?:Out\[\d+\]|\w{1,40}) *= *(?=[{(\[]|Graph\[)")
_GRAPH = re.compile(r"Graph\[\s*(?:\{([^{}]*)\}\s*,\s*)?\{([^{}]*)\}\s*(,.*)?\];?", re.DOTALL)


def has_signs(text: str) -> bool:
    return bool(re.search(_SIGN, re.sub(r'"[^"\n]*"', "", text)) or _DECLARATION.search(text))


def read(source: Input) -> Given | None:
    text = re.sub(r"DirectedEdge\[([^][,]+),([^][,]+)\]", r"\1 -> \2", source.text)
    lines = content_lines(text)
    if not has_signs("\n".join(line for _, line in lines)):
        return None
    if not _DECLARATION.search(text) and any(_is_header(line) for _, line in lines[:30]):
        return None
    source.require("relations")
    declared, lines, ignored = _preamble(_unwrapped(lines))

    names = Names()
    pairs: list[tuple[str, str]] = []
    for number, line in lines:
        with located(f"line {number}"):
            chains = list(_chains(line))
        for chain in chains:
            elements = names.add_chain(chain[::2], number)
            for sign, (x, y) in zip(chain[1::2], pairwise(elements), strict=True):
                # An arrow from x to x may stand for x ≤ x, but x < x is a cycle.
                if x != y or sign not in _ARROWS:
                    pairs.append((y, x) if sign in _REVERSED else (x, y))
        limit_elements(len(names.first_line), source.limits)

    if not declared:
        names.require_certain()
    elif unlisted := names.first_line.keys() - declared:
        raise InputError(f"{quote(min(unlisted))} is not in the list of elements")
    limit_elements(len(declared), source.limits)
    order = from_relations(pairs, declared or names.first_line)
    return Given(order, account("relations, with their transitive closure", ignored=ignored))


def _is_header(line: str) -> bool:
    """A table's names may hold a <, and its header would pass for a list of elements."""
    return not has_signs(line) and names_ends(re.split(r"[,;\t| ]", line[:2000]))


def _unwrapped(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Without the brackets, or Mathematica's Graph[...], that enclose everything."""
    text = "\n".join(line for _, line in lines)
    if prefix := _PREFIX.match(text):
        text = text[prefix.end() :]
    if graph := _GRAPH.fullmatch(text):
        vertices = [f"elements: {' '.join(graph[1].split())}"] if graph[1] else []
        return [(lines[0][0], line) for line in (*vertices, " ".join(graph[2].split()))]
    inside = _inside(text.rstrip(";."))
    if inside is None:
        return lines
    numbered = zip((number for number, _ in lines), inside.split("\n"), strict=False)
    return [(number, line.strip()) for number, line in numbered if line.strip()]


def _inside(text: str) -> str | None:
    """What one pair of brackets round the whole text holds."""
    if text[:1] + text[-1:] not in ("()", "[]", "{}"):
        return None
    depths = list(accumulate(_DEPTH[token] for token in _TOKEN.findall(text) if token in _DEPTH))
    return text[1:-1] if depths.count(0) == 1 and depths[-1] == 0 else None


def _preamble(lines: list[tuple[int, str]]) -> tuple[list[str], list[tuple[int, str]], list[str]]:
    """(the declared elements, the statements, what was ignored)."""
    declared: list[str] = []
    statements: list[tuple[int, str]] = []
    titles = 0
    for number, line in lines:
        if match := _DECLARATION.match(line):
            if not declared and not any(has_signs(earlier) for _, earlier in statements):
                titles, statements = titles + len(statements), []
            with located(f"line {number}"):
                declared += _declared(line[match.end() :])
        elif line.endswith(":") and not statements and not has_signs(line):
            titles += 1
        else:
            statements.append((number, re.sub(r"(?i)^(?:cover )?relations *[:=]", "", line)))
    return declared, statements, [some(titles, "title line")]


def _declared(text: str) -> list[str]:
    text = re.sub(r'("[^"]*")|(?<!\S)#.*', lambda match: match[1] or "", text).strip()
    text = _inside(text) or text
    commas = "," in _pieces(text, (",",))
    names = _pieces(text, (",",))[::2] if commas else re.findall(r'"[^"]*"|\S+', text)
    return [name.strip('"') for name in names if name]


def _pieces(line: str, separators: Collection[str]) -> list[str]:
    """[name, separator, name, ...], cut outside brackets and quotes. A name may be empty."""
    pieces: list[list[str]] = [[]]
    depth = 0
    for index, token in enumerate(_TOKEN.split(line)):
        depth += _DEPTH.get(token, 0)
        if index % 2 and token[0] == "#":
            break
        if depth < 0 or (depth and token in _SIGNS):
            depth = -1
            break
        if token in separators and not depth:
            pieces += [[token], []]
        elif index % 2 and token[0] != '"' and token not in _SIGNS and re.search("[<>]", token):
            raise InputError(
                f"{quote(token)} is no sign; write < or >, and put quotes round a name that "
                "starts with = or -"
            )
        else:
            pieces[-1].append(token)
    if depth:
        raise InputError("a bracket is not matched; put quotes round a name that holds one")
    return ["".join(piece).strip() for piece in pieces]


def _chains(line: str) -> Iterator[list[str]]:
    """Statements as [name, sign, name, ...]. Names keep their quotes."""
    if re.fullmatch(r"\$.*\$[.,;]?", line):
        line = line.rstrip(".").replace("$", "")
    line = re.sub(r"(?<=[\s<>≺]\w)\.$", "", line)  # a sentence's full stop
    group: list[list[str]] = [[]]
    for piece in (*_pieces(line, (*_SIGNS, ",", ";")), ";"):
        if piece == ",":
            group.append([])
        elif piece == ";":
            chains = [chain for chain in group if chain != [""]]
            if len({len(chain) == 1 for chain in chains}) > 1:
                raise InputError("a comma beside a chain is ambiguous; separate them with ';'")
            for chain in chains:
                if not all(re.fullmatch(r'"[^"]*"|[^"]+"?|.+[)\]}]', name) for name in chain):
                    raise InputError(f"expected a < b < ..., but found {quote(' '.join(chain))}")
            yield from chains
            group = [[]]
        else:
            group[-1].append(piece)
