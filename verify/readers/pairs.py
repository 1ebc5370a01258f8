"""From pairs of names to an order, for every format that lists relations."""

from collections.abc import Iterable, Sequence

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from polyhedra.orders.relations import from_relations
from verify.readers.given import Given, account, some
from verify.readers.source import quote

MOST_EDGES = 2_000_000
BARE_PAIRS = "a bare list of pairs is ambiguous; give --from intervals or --from relations"
UNDIRECTED = "an undirected graph does not say which element comes first"
ARROWS = "each edge x → y means x < y"


def given_pairs(
    form: str,
    pairs: Sequence[tuple[str, str]],
    elements: Iterable[str],
    limits: Limits,
    ignored: Iterable[str] = (),
) -> Given:
    """If `elements` are listed, every pair must use them: another name is likely a typing error.

    A pair (x, x), as in a list of ≤, says only that x is an element.
    """
    elements = list(elements)
    named = dict.fromkeys(name for pair in pairs for name in pair)
    limit_elements(max(len(elements), len(named)), limits)
    if elements and (unlisted := named.keys() - elements):
        raise InputError(f"{quote(min(unlisted))} is not in the list of elements")
    strict = [(x, y) for x, y in pairs if x != y]
    reflexive = some(len(pairs) - len(strict), "reflexive pair")
    return Given(
        from_relations(strict, elements or named), account(form, ignored=[reflexive, *ignored])
    )


def with_named(elements: Iterable[str], pairs: Iterable[tuple[str, str]]) -> list[str]:
    """The elements, and after them any others that the pairs name."""
    return list(dict.fromkeys([*elements, *(name for pair in pairs for name in pair)]))


def limit_edges(count: int) -> None:
    """An edge between two groups of nodes stands for many."""
    if count > MOST_EDGES:
        raise InputError(f"the graph has more than the limit of {MOST_EDGES:,} edges")
