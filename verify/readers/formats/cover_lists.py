"""A bare list of lists of upper covers. It is not read, as it does not name its elements."""

from textwrap import shorten

from polyhedra.errors import InputError, NotAnIntervalOrder
from polyhedra.orders.relations import from_relations
from verify.readers.given import Input
from verify.readers.literals import Literal, is_list_of

#: The most characters of the dictionary that a refusal shows.
MOST_SHOWN = 200


def refuse_cover_lists(data: list[Literal], source: Input) -> None:
    """Lists of unequal lengths are no table. If they may be upper covers, name a form for those."""
    lists = [list(item) for item in data if is_list_of(item, str) or item == {}]
    if len(lists) < len(data) or len(set(map(len, lists))) < 2:
        return
    source.limit(len(lists))
    entries = {entry for upper in lists for entry in upper}
    counts = [[str(first + x) for x in range(len(lists))] for first in (1, 0)]
    fitting = [elements for elements in counts if entries <= set(elements)]
    forms, verdicts = [], []
    for elements in fitting:
        covers = dict(zip(elements, lists, strict=True))
        # As in a list of ≤, each element may stand in its own list, but then all must.
        if len({x in upper for x, upper in covers.items()}) > 1:
            continue
        try:
            from_relations([(x, y) for x in covers for y in covers[x] if x != y], elements)
            # Sage's own list of lists would count the elements in its own way.
            items = ", ".join(f"{x}: [{', '.join(upper)}]" for x, upper in covers.items())
            forms.append(f"Poset({{{shorten(items, MOST_SHOWN, placeholder=' ...')}}})")
        except NotAnIntervalOrder as verdict:
            verdicts.append(f"as upper covers counted from {elements[0]}, {verdict}")
        except InputError:
            continue  # a cycle, so they are no covers
    if not fitting and not all(lists):
        forms = ["Poset({a: [b, c], b: [], c: []})"]
    if forms or verdicts:
        odd = next(k for k, upper in enumerate(lists, 1) if len(upper) != len(lists[0]))
        cause = f"entry {odd} is not a list of {len(lists[0])}, as the first is"
        advice = f"if these are upper covers, name each list's element: {' or '.join(forms)}"
        raise InputError(f"{cause}; {advice if forms else verdicts[0]}")
