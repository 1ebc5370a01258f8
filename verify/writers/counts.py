"""The representations and proofs of `interval-count`, as it prints them."""

from collections import Counter
from collections.abc import Iterator

from polyhedra.counting.count import CountBounds, IntervalCount
from polyhedra.counting.prescribed import PrescribedLengths
from polyhedra.counting.proof import Case, CountProof
from polyhedra.display.markup import counted
from polyhedra.inequality import variable
from polyhedra.keygraph.graph import arcs_of
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of
from verify.writers.values import intervals_text

MOST_SHOWN_CASES = 40


def representation_lines(order: IntervalOrder, representation: Representation) -> Iterator[str]:
    """A line for each length, with its intervals."""
    lengths = lengths_of(representation)
    groups: dict[str, list[str]] = {str(length): [] for length in sorted(set(lengths))}
    for text, length in zip(intervals_text(order, representation), lengths, strict=True):
        groups[str(length)].append(text)
    yield f"A representation with {counted(len(groups), 'length')}:"
    width = max(map(len, groups))
    yield from (
        f"  length {length:>{width}}: {' '.join(group)}" for length, group in groups.items()
    )


def proof_lines(found: CountBounds | IntervalCount) -> Iterator[str]:
    if too_few := found.proof.too_few:
        why, lengths = _too_few(too_few), [f"λ{t}" for t in range(too_few)]
        setting = f"With the lengths {' ≤ '.join(lengths)}, each"
        yield from _proof_lines(found.order, found.proof, why, setting, lengths)


def refutation_lines(no: PrescribedLengths) -> Iterator[str]:
    why = _too_few(len(no.lengths)) if no.chain else "No choice among these lengths fits"
    yield from _proof_lines(no.order, no, why, "Each", list(map(str, no.lengths)))


def _too_few(lengths: int) -> str:
    return f"{counted(lengths, 'length is', 'lengths are')} too few"


def _proof_lines(
    order: IntervalOrder,
    proof: CountProof | PrescribedLengths,
    why: str,
    setting: str,
    lengths: list[str],
) -> Iterator[str]:
    """`lengths` names the length of each class."""
    if proof.chain:
        yield f"{why}, since each of these is nested in the next, and so is shorter:"
        yield "  " + " ⊂ ".join(order.labels[x - 1] for x in proof.chain)
    elif len(proof.cases) > MOST_SHOWN_CASES:
        yield f"{why}, by a tree of {len(proof.cases):,} cases, which is in the certificate."
    else:
        yield f"{why}. {setting} of these cases is impossible:"
        for number, case in enumerate(proof.cases, 1):
            yield f"{number:>4}. {_bounds_text(order, case, lengths)}: {_reason_text(order, case)}"


def _bounds_text(order: IntervalOrder, case: Case, lengths: list[str]) -> str:
    bounds = [
        f"{variable(order.labels[x - 1])} {sign} {lengths[t]}"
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
