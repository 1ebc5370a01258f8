"""Relations: `a < b` lines, lists of pairs, and digraph6."""

import re
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.orders.relations import from_relations
from verify.readers.formats.tables import SEPARATORS, filled, table_rows
from verify.readers.source import content_lines, located, quote

SIGN = re.compile(r"->|→|\\prec\b|[<>≺≻]")
DECLARATION = re.compile(r"^[ \t]*elements[ \t]*[:=]", re.IGNORECASE | re.MULTILINE)
_PIECE = re.compile(r'("[^"]*"|->|→|\\prec\b|[<>≺≻,;]|(?<!\S)#.*)')
_HEADERS = ("from to", "source target", "lower upper", "before after", "predecessor successor")


def order_from_pairs(
    pairs: Sequence[tuple[str, str]], elements: Iterable[str], limits: Limits
) -> IntervalOrder:
    """If `elements` are listed, every pair must use them: another name is likely a typing error."""
    elements = list(elements)
    known = set(elements)
    named = known.union(*pairs)
    limit_elements(len(named), limits)
    _require_listed(named, known)
    return from_relations(pairs, elements)


def _require_listed(names: Iterable[str], elements: Collection[str]) -> None:
    if elements and (unlisted := set(names).difference(elements)):
        raise InputError(f"{quote(min(unlisted))} is not in the list of elements")


def _chains(line: str) -> list[list[str]]:
    """Statements as [name, sign, name, ...]. Names keep their quotes."""
    chains: list[list[str]] = []
    pieces = [piece.strip() for piece in _PIECE.split(line)]
    group: list[list[str]] = [[]]
    for piece in (*filter(None, pieces), ";"):
        if piece == ",":
            group.append([])
        elif piece == ";":
            group = [chain for chain in group if chain]
            if len({len(chain) == 1 for chain in group}) > 1:
                raise InputError("a comma beside a chain is ambiguous; separate them with ';'")
            chains += group
            group = [[]]
        elif not piece.startswith("#"):
            group[-1].append(piece)
    for chain in chains:
        if len(chain) % 2 == 0 or any(
            bool(SIGN.fullmatch(p)) != i % 2 for i, p in enumerate(chain)
        ):
            raise InputError(f"expected a < b < ..., but found {quote(' '.join(chain))}")
        if any(name[0] in "=-" and sign in "<>" for sign, name in pairwise(chain)):
            raise InputError("write < or >, and put quotes round a name that starts with = or -")
    return chains


def _declared(text: str) -> list[str]:
    text = re.sub(r'("[^"]*")|(?<!\S)#.*', lambda match: match[1] or "", text).strip().strip("{}[]")
    commas = "," in re.sub(r'"[^"]*"', "", text)
    names = re.findall(r'\s*("[^"]*"|[^,]+)' if commas else r'"[^"]*"|\S+', text)
    return [name.strip().strip('"') for name in names]


def read_relations(text: str, limits: Limits) -> IntervalOrder:
    declared: list[str] = []
    appearing: dict[str, None] = {}
    alone: dict[str, int] = {}
    pairs: list[tuple[str, str]] = []
    for number, line in content_lines(text):
        if match := DECLARATION.match(line):
            if not declared and not pairs:
                appearing, alone = {}, {}  # a title
            declared += _declared(line[match.end() :])
            continue
        if line.endswith(":") and not appearing:
            continue
        with located(f"line {number}"):
            chains = _chains(line.strip("$"))
        for chain in chains:
            names = [name.strip('"') for name in chain[::2]]
            appearing.update(dict.fromkeys(names))
            if len(chain) == 1 and not chain[0].startswith('"') and len(chain[0].split()) > 1:
                alone[names[0]] = number
            for sign, (x, y) in zip(chain[1::2], pairwise(names), strict=True):
                pairs.append((y, x) if sign in (">", "≻") else (x, y))
        limit_elements(len(appearing), limits)
    related = set(declared).union(*pairs)
    for name, number in alone.items():
        if name not in related:
            raise InputError(
                f"line {number}: {quote(name)} could be a title, one element or several; "
                "start a title with #, quote one name, or put commas between several"
            )
    _require_listed(appearing, declared)
    return order_from_pairs(pairs, declared or appearing, limits)


def bare_pairs(text: str) -> list[tuple[str, str]] | None:
    """The rows of a table with two columns, if that is what the text is."""
    for separator in filter(text.__contains__, SEPARATORS):
        rows = [filled(cells) for _, cells in table_rows(text, separator)]
        if rows and all(len(cells) == 2 for cells in rows):
            has_header = " ".join(rows[0]).casefold() in _HEADERS
            return [(x, y) for x, y in rows[has_header:]]
    return None


def read_digraph6(text: str, limits: Limits) -> IntervalOrder:
    """McKay's format: '&', the size, then the adjacency matrix by rows, six bits to a character."""
    body = text.removeprefix(">>digraph6<<")[1:]
    if not re.fullmatch(r"[?-~]+", body):
        raise InputError("digraph6 must be one line of characters from ? to ~, after the &")
    skip, width = (2, 6) if body.startswith("~~") else (1, 3) if body[0] == "~" else (0, 1)
    size = sum(ord(c) - 63 << 6 * i for i, c in enumerate(reversed(body[skip : skip + width])))
    data = body[skip + width :]
    if len(data) != (needed := (size * size + 5) // 6):
        raise InputError(
            f"digraph6 on {size} vertices has {needed} characters of data, not {len(data)}"
        )
    limit_elements(size, limits)
    matrix = data.translate({63 + value: f"{value:06b}" for value in range(64)})[: size * size]
    arcs = (divmod(match.start(), size) for match in re.finditer("1", matrix))
    return from_relations(arcs, range(size))
