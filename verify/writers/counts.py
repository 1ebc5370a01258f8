"""An interval count and its proof, as the command prints them."""

from collections import Counter
from collections.abc import Iterator

from polyhedra.counting.count import CountBounds, IntervalCount
from polyhedra.counting.proof import Case
from polyhedra.display.markup import counted
from polyhedra.inequality import variable
from polyhedra.keygraph.graph import arcs_of
from polyhedra.orders.interval_order import IntervalOrder
from verify.writers.values import intervals_text

MOST_SHOWN_CASES = 40


def representation_lines(found: CountBounds) -> Iterator[str]:
    """A line for each length, with its intervals."""
    yield f"A representation with {counted(found.upper, 'length')}:"
    groups: dict[int, list[str]] = {length: [] for length in found.lengths}
    texts = intervals_text(found.order, found.representation)
    for text, (left, right) in zip(texts, found.representation, strict=True):
        groups[right - left].append(text)
    width = len(str(found.lengths[-1]))
    yield from (
        f"  length {length:>{width}}: {' '.join(group)}" for length, group in groups.items()
    )


def proof_lines(found: CountBounds | IntervalCount) -> Iterator[str]:
    proof, labels = found.proof, found.order.labels
    if not proof.too_few:
        return
    why = f"{counted(proof.too_few, 'length is', 'lengths are')} too few"
    if proof.chain:
        yield f"{why}, since each of these is nested in the next, and so is shorter:"
        yield "  " + " ⊂ ".join(labels[x - 1] for x in proof.chain)
    elif len(proof.cases) > MOST_SHOWN_CASES:
        yield f"{why}, by a tree of {len(proof.cases):,} cases, which is in the certificate."
    else:
        lengths = " ≤ ".join(f"λ{t}" for t in range(proof.too_few))
        yield f"{why}. With the lengths {lengths}, each of these cases is impossible:"
        for number, case in enumerate(proof.cases, 1):
            bounds, reason = _bounds_text(found.order, case), _reason_text(found.order, case)
            yield f"{number:>4}. {bounds}: {reason}"


def _bounds_text(order: IntervalOrder, case: Case) -> str:
    bounds = [
        f"{variable(order.labels[x - 1])} {sign} λ{t}"
        for sign, side in (("≥", case.at_least), ("≤", case.at_most))
        for x, t in side
    ]
    return ", ".join(bounds) or "any lengths"


def _reason_text(order: IntervalOrder, case: Case) -> str:
    if case.by:
        return f"by {', '.join(map(str, case.by))}"
    coefficients: Counter[int] = Counter()
    for multiplier, walk in case.walks:
        for x, y in arcs_of(walk):
            if order.precedes(x, y):
                coefficients[x] -= multiplier
            else:
                coefficients[y] += multiplier
    left, right = (
        " + ".join(
            f"{amount if amount > 1 else ''}{variable(order.labels[x - 1])}"
            for x, amount in sorted(side.items())
        )
        for side in (-coefficients, +coefficients)
    )
    return f"since {left or 0} < {right}"
