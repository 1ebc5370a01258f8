"""Limits on size. They are counts, so the same input always meets the same fate."""

from dataclasses import dataclass

from polyhedra.arguments import check_limit
from polyhedra.errors import LimitError


@dataclass(frozen=True, kw_only=True)
class Limits:
    """How large a job may grow before it stops with `LimitError`.

    `rows` bounds the inequalities, cycles or rays that are listed. `memory` is in megabytes, and
    bounds an estimate made from counts, not a reading from the operating system. `nodes` bounds
    the cases in a search for the interval count.

    >>> Limits(rows=500)
    Limits(elements=10000, rows=500, memory=1000, nodes=100000)
    """

    elements: int = 10_000
    rows: int = 1_000_000
    memory: int = 1_000
    nodes: int = 100_000

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            check_limit(value, f"the limit on {name}")


DEFAULT_LIMITS = Limits()
#: Stands in for a limit of math.inf.
COUNTLESS = 10**15


def whole_limit(limit: float) -> int:
    """A limit as `islice` and `readline` want it, although it may be 1e6 or math.inf."""
    return int(min(limit, COUNTLESS))


def limit_elements(count: int, limits: Limits) -> None:
    if count > limits.elements:
        raise LimitError(
            f"the order has at least {count:,} elements and the limit is {limits.elements:,}; "
            "raise it with --max-elements"
        )


def limit_rows(count: int, finding: str, limits: Limits, other_ways: str = "") -> None:
    if count > limits.rows:
        raise LimitError(
            f"{finding} and the limit is {limits.rows:,}; raise it with --max-rows{other_ways}"
        )


def limit_facets(count: int, finding: str, limits: Limits) -> None:
    """The limit on rows, where there are ways to do without the list."""
    other_ways = ", or see a part with facets --involving, --max-terms or --sample"
    limit_rows(count, finding, limits, other_ways)


def most_bytes(limits: Limits) -> int:
    return whole_limit(limits.memory * 1_000_000)


def limit_memory(estimated_bytes: int, work: str, limits: Limits, other_ways: str = "") -> None:
    if estimated_bytes > most_bytes(limits):
        raise out_of_memory(work, limits, other_ways)


def out_of_memory(work: str, limits: Limits, other_ways: str = "") -> LimitError:
    return LimitError(
        f"{work} would need more than {limits.memory:,} MB; "
        f"raise the limit with --max-memory{other_ways}"
    )
