"""cddlib projects the (ℓ, ρ) system of each block. This uses neither cycles nor the hub graph."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from random import Random
from typing import NamedTuple

from polyhedra.arithmetic import divide, dot
from polyhedra.display.markup import counted
from polyhedra.errors import LimitError, ProofError, require
from polyhedra.inequality import Inequality, normal
from polyhedra.linear.cddlib import Generators, Projection, generators, hull, shadow
from polyhedra.linear.matrices import Vector, rank, transpose
from polyhedra.linear.systems import projection_fault, slack_zero_system
from polyhedra.orders.blocks import blocks
from polyhedra.orders.derived import suborder
from polyhedra.orders.interval_order import Interval, IntervalOrder, Representation
from verify.cross_checks.check import CDDLIB, Check
from verify.cross_checks.kept import Kept
from verify.cross_checks.walks import surpluses, walk

#: Budgets in multiplications, as estimated from counts. A million take roughly 0.3 s.
RAY_BUDGET, QUICK_FACET_BUDGET, FACET_BUDGET = 12_000_000, 2_000_000, 10_000_000
#: What it costs to hand one matrix entry to cddlib, and to take one back, in the same unit.
ENTRY_COST, RESULT_COST = 120, 30
#: Where cddlib gives only rays: the rows of a block whose rank is taken, and the blocks sampled.
RANKED_ROWS, SAMPLED_BLOCKS = 100, 3


class _Shape:
    """What cddlib finds for a block. Blocks with the same intervals share it."""

    def __init__(self, order: IntervalOrder, row_count: int) -> None:
        self.order, self.row_count, self.size = order, row_count, len(order)

    @cached_property
    def lifted(self) -> Generators:
        """In both ℓ and ρ."""
        return generators(slack_zero_system(self.order))

    @cached_property
    def shadow(self) -> Generators:
        return shadow(self.lifted, self.size)

    @cached_property
    def projection(self) -> Projection:
        return hull(self.shadow)

    def ray_cost(self) -> int:
        """cddlib tries each ray on each row. Any endpoints that meet inside can move together."""
        lefts, rights = map(Counter, zip(*self.order.intervals, strict=True))
        rows = sum(count * (lefts[point] + lefts[point + 1]) for point, count in rights.items())
        rays: int = lefts.pop(0) + rights.pop(max(rights))
        rays += sum(2**count for count in (*lefts.values(), *rights.values()))
        return rows * self.size * (rays + rows // 2 + self.size + ENTRY_COST)

    def facet_cost(self) -> int:
        return self.row_count * self.size * (len(self.shadow.rays) + RESULT_COST)


class _Block(NamedTuple):
    """A block as an order of its own, with the kept rows that lie in it."""

    order: IntervalOrder
    kept: Kept
    shape: _Shape


def check_projection(order: IntervalOrder, kept: Kept, effort: int) -> Iterator[Check]:
    """A result that comes quickly, then a fuller one if the budgets, times `effort`, allow it."""
    # A block that the sample missed has no row to test.
    parts = [part for part in _split(order, kept) if part.kept.whole or part.kept.rows]
    missed = len(order) - sum(len(part.order) for part in parts)
    reached = _affordable(parts, _Shape.ray_cost, RAY_BUDGET * effort)
    if not reached:
        raise LimitError("the (ℓ, ρ) system is too large")
    with_all_rows = [part for part in reached if part.kept.whole]
    quick, full = (
        _affordable(with_all_rows, _Shape.facet_cost, budget)
        for budget in (QUICK_FACET_BUDGET, FACET_BUDGET * effort)
    )
    yield _compare(order, reached, quick, missed)
    if len(full) > len(quick):
        yield _compare(order, reached, full, missed)


def _split(order: IntervalOrder, kept: Kept) -> list[_Block]:
    members = blocks(order)
    read, short = (_by_block(order, members, rows) for rows in (kept.rows, kept.short_blocks))
    shapes: dict[tuple[Interval, ...], _Shape] = {}
    parts = []
    for i, block in enumerate(members):
        part = suborder(order, block)
        own = Kept(short[i], whole=True) if short[i] else Kept(read[i], kept.whole)
        shape = shapes.setdefault(part.intervals, _Shape(part, len(own.rows)))
        parts.append(_Block(part, own, shape))
    return parts


def _by_block(
    order: IntervalOrder, members: list[list[int]], rows: Sequence[Inequality]
) -> list[list[Inequality]]:
    """The rows of each block, in its own numbering."""
    block_of = {x: i for i, block in enumerate(members) for x in block}
    position = {x: k for block in members for k, x in enumerate(block, 1)}.__getitem__
    found: list[list[Inequality]] = [[] for _ in members]
    for row in rows:
        homes = set(map(block_of.__getitem__, row.left + row.right))
        if len(homes) != 1:
            raise ProofError(f"the kept row {row.text(order.labels)} lies in no one block")
        left, right = (tuple(sorted(map(position, side))) for side in (row.left, row.right))
        found[homes.pop()].append(Inequality(row.gamma, left, right))
    return found


def _affordable(
    parts: Sequence[_Block], cost: Callable[[_Shape], int], budget: int
) -> list[_Block]:
    """As many blocks as the budget pays for, cheapest first."""
    paid = set()
    for shape in sorted(dict.fromkeys(part.shape for part in parts), key=cost):
        budget -= cost(shape)
        if budget >= 0:
            paid.add(shape)
    return [part for part in parts if part.shape in paid]


def _compare(
    order: IntervalOrder, reached: Sequence[_Block], full: Sequence[_Block], missed: int
) -> Check:
    """Project the blocks in `full`, and use only the rays for the others that were reached."""
    for part in full:
        if fault := projection_fault(part.shape.projection, part.order, part.kept.rows):
            raise ProofError(fault)
    done = sum(len(part.order) for part in full)
    if done == len(order):
        return Check(
            CDDLIB, "passed", f"the same facets, dimension {done}, and the apex as only vertex"
        )
    projected = {part.shape for part in full}
    rest = [part for part in reached if part.shape not in projected]
    beyond = len(order) - missed - sum(len(part.order) for part in reached)
    shown = [
        f"the same facets on blocks with {done:,} of the {len(order):,} elements" if full else "",
        _by_rays(rest) if rest else "",
        f"{beyond:,} elements were left out for size" if beyond else "",
        f"no row was drawn from blocks with {counted(missed, 'element')}" if missed else "",
    ]
    return Check(CDDLIB, "passed", f"partial: {'; '.join(filter(None, shown))}", "partial")


def _by_rays(parts: Sequence[_Block]) -> str:
    """Every row that was read is valid. Samples show that rows are facets and none is missing."""
    for part in parts:
        _require_cone_at_apex(part.shape.shadow, part.order)
        _require_valid(part)
    ranked = walks = 0
    for part in sorted(parts, key=lambda part: -len(part.kept.rows))[:SAMPLED_BLOCKS]:
        random = Random(str(part.order.intervals))
        for row in random.sample(part.kept.rows, min(len(part.kept.rows), RANKED_ROWS)):
            tight = _tight_rays(part.shape.shadow, row, len(part.order))
            text = row.text(part.order.labels)
            require(rank(tight) == len(part.order) - 1, f"the kept row {text} is no facet")
            ranked += 1
        if part.kept.whole:
            walks += walk(part.order, part.kept, partial(_point_on, part.shape, random), random)
    valid = sum(len(part.kept.rows) for part in parts)
    if not walks:
        return f"drawn rows shown to be valid: {valid:,}; tested and shown to be facets: {ranked}"
    return f"{valid:,} rows are valid, {ranked} sampled are facets, {walks} walks find none missing"


def _require_cone_at_apex(found: Generators, order: IntervalOrder) -> None:
    require(rank(found.rays) == len(order), f"cddlib's rays do not span {len(order)} dimensions")
    require(
        found.points == [(1, *order.apex)] and not found.lines and min(map(min, found.rays)) >= 0,
        "cddlib does not find the apex as only vertex",
    )


def _require_valid(part: _Block) -> None:
    """Each row is tight at the apex, and non-negative on every ray."""
    rows, rays = part.kept.rows, part.shape.shadow.rays
    # One integer holds a coordinate of all the rays, a field for each. A field's top bit is set
    # beforehand, and stays set exactly when the row's value on that ray is not negative.
    width = max(map(sum, rays)).bit_length() + 1
    top_bits = _pack([1 << (width - 1)] * len(rays), width)
    values = surpluses(rows, [_pack(column, width) for column in transpose(rays)[1:]])
    for row, value, slack in zip(rows, values, surpluses(rows, part.order.apex), strict=True):
        if slack or (top_bits + int(value) + row.gamma) & top_bits != top_bits:
            fault = "is not tight at the apex" if slack else "fails on one of cddlib's rays"
            raise ProofError(f"the kept row {row.text(part.order.labels)} {fault}")


def _pack(values: Sequence[int], width: int) -> int:
    return sum(value << (width * i) for i, value in enumerate(values))


def _tight_rays(found: Generators, row: Inequality, size: int) -> list[Vector]:
    vector = normal(row, size)
    return [ray for ray in found.rays if not dot(vector, ray[-size:])]


def _point_on(shape: _Shape, random: Random, row: Inequality) -> Representation:
    """cddlib's point, plus multiples of its rays along the row. A few large ones give variety."""
    denominator, *point = shape.lifted.points[0]
    rays = _tight_rays(shape.lifted, row, shape.size)
    weights = [1 << random.randrange(24) for _ in rays]
    values = [
        divide(start, denominator) + dot(weights, [ray[j] for ray in rays])
        for j, start in enumerate(point, 1)
    ]
    lefts, lengths = values[: shape.size], values[shape.size :]
    return tuple((left, left + length) for left, length in zip(lefts, lengths, strict=True))
