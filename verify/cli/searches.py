"""What the two questions of `interval-count` share: staying open, and a minimal suborder."""

from collections.abc import Callable, Iterator
from typing import Any

from polyhedra.counting.count import CountBounds
from polyhedra.counting.prescribed import PrescribedLengths
from polyhedra.display.markup import counted
from polyhedra.errors import LimitError
from polyhedra.limits import Limits
from polyhedra.orders.derived import suborder
from polyhedra.orders.interval_order import IntervalOrder
from verify.cli.deadlines import why_cut
from verify.count_certificate import certify_count
from verify.runtime.cutoff import Cutoff
from verify.runtime.progress import Progress
from verify.writers.values import intervals_text, order_json

#: A search for a minimal suborder. It passes each answer on its way to the given function.
MinimalSearch = Callable[[Callable[[CountBounds | PrescribedLengths], None]], tuple[int, ...]]


def why_open(cutoff: Cutoff, limits: Limits) -> str:
    at_limit = f"the limit is {counted(limits.nodes, 'node')}; raise it with --max-nodes"
    return why_cut(cutoff) or at_limit


def minimal_or_why_not(
    search: MinimalSearch, cutoff: Cutoff, progress: Progress
) -> tuple[tuple[int, ...], str]:
    """The suborder's elements, or none and the reason. Each answer on the way is certified."""

    def check(part: CountBounds | PrescribedLengths) -> None:
        certify_count(part)
        progress.done += 1

    def work() -> tuple[int, ...]:
        progress.stage("removing elements")
        return search(check)

    try:
        elements = cutoff.run(work)
    except LimitError as error:
        return (), str(error)
    return (elements, "") if elements else ((), f"no minimal suborder yet: {why_cut(cutoff)}")


def ending_json(order: IntervalOrder, minimal: tuple[int, ...], undecided: str) -> dict[str, Any]:
    """The keys that are there only with a minimal suborder, or a reason for staying open."""
    result: dict[str, Any] = {}
    if minimal:
        result["minimal"] = {"elements": minimal, **order_json(suborder(order, minimal))}
    if undecided:
        result["undecided"] = undecided
    return result


def minimal_lines(order: IntervalOrder, elements: tuple[int, ...], kind: str) -> Iterator[str]:
    part = suborder(order, elements)
    yield f"A minimal suborder {kind} has {counted(len(part), 'element')}:"
    yield "  " + " ".join(intervals_text(part, part.intervals))


def minimal_brief(order: IntervalOrder, elements: tuple[int, ...]) -> str:
    """The end of a line of --each."""
    names = " ".join(order.labels[x - 1] for x in elements)
    return names and f"; minimal: {names}"
