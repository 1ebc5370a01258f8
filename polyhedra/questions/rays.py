"""The extreme rays of the length polyhedron, which are also its Hilbert basis."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from polyhedra.arguments import check_type
from polyhedra.arithmetic import bits
from polyhedra.hubs.generators import Generator, Generators, stretch
from polyhedra.hubs.graph import HubGraph
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements, limit_memory, limit_rows
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of

Direction = tuple[int, ...]
#: An estimate for a ray with its representation: for the ray, and for each element.
RAY_BYTES, ELEMENT_BYTES = 400, 140


@dataclass(frozen=True)
class Rays:
    """The cone's apex and its 0/1 rays, sorted. `representations[i]` has lengths apex + ray i."""

    apex: tuple[int, ...]
    extreme_rays: tuple[Direction, ...]
    representations: tuple[Representation, ...] = field(repr=False)

    @property
    def hilbert_basis(self) -> tuple[Direction, ...]:
        """The same vectors, for every interval order (docs/mathematics.md has the proof)."""
        return self.extreme_rays


def rays(order: IntervalOrder, *, limits: Limits = DEFAULT_LIMITS) -> Rays:
    """The generators that are no sum of others, each with a checked representation.

    A step at which k elements end gives up to 2^k candidates; they count as rows in `Limits`.

    >>> from polyhedra import from_ascents
    >>> rays(from_ascents([0, 1, 2, 0])).extreme_rays
    ((0, 0, 0, 1), (0, 0, 1, 0), (0, 1, 0, 1), (1, 0, 0, 0))
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    graph = HubGraph(order)
    found = list(checked_rays(graph, extreme_generators(graph, limits, ELEMENT_BYTES)))
    return Rays(graph.apex, tuple(ray for ray, _ in found), tuple(witness for _, witness in found))


def extreme_generators(graph: HubGraph, limits: Limits, element_bytes: int = 1) -> list[Generator]:
    """One for each extreme ray, sorted as vectors. The caller will hold `element_bytes` of each."""
    size = len(graph.order)
    limit_elements(size, limits)
    cone = _Cone(graph)
    count = cone.count_candidates()
    finding = f"the order has at least 2^{count.bit_length() - 1} candidate rays"
    limit_rows(count, finding, limits, "; schrijver formulation describes the polyhedron briefly")
    bytes_each = RAY_BYTES + element_bytes * size
    irreducible: dict[int, Generator] = {}
    for generator in cone.candidates():
        if generator.mask not in irreducible and not cone.splits(generator.mask):
            irreducible[generator.mask] = generator
            limit_memory(len(irreducible) * bytes_each, "listing the rays", limits)
    return sorted(irreducible.values(), key=lambda ray: f"{ray.mask:0{size + 1}b}"[::-1])


def checked_rays(
    graph: HubGraph, generators: Iterable[Generator]
) -> Iterator[tuple[Direction, Representation]]:
    """Each one's vector, read off a checked representation with lengths apex + ray."""
    for generator in generators:
        representation = stretch(graph, generator)
        pairs = zip(lengths_of(representation), graph.apex, strict=True)
        yield tuple([int(length - least) for length, least in pairs]), representation


class _Reach(NamedTuple):
    """The steps that an element spans or has an end at. A stretch there can lengthen it."""

    first: int
    last: int


class _Cone:
    def __init__(self, graph: HubGraph) -> None:
        self.reach = {x: _Reach(*graph.end_steps(x)) for x in range(1, len(graph.order) + 1)}
        self.masks = masks = Generators(graph)
        #: The elements that can grow alone without lengthening any interval that spans a step.
        self.loose = masks.outermost
        for spans, ends in zip(masks.spans, masks.ends, strict=True):
            if not spans:
                self.loose |= ends

    def count_candidates(self) -> int:
        steps = zip(self.masks.spans, self.masks.ends, strict=True)
        subsets = (1 << (ends & ~self.loose).bit_count() for spans, ends in steps if spans)
        return self.loose.bit_count() + sum(subsets)

    def candidates(self) -> Iterator[Generator]:
        yield from self.masks.units()
        for step, (spans, ends) in enumerate(zip(self.masks.spans, self.masks.ends, strict=True)):
            if not spans:
                yield from (Generator(step, 1 << x) for x in bits(ends))
                continue
            yield from (Generator(step, spans | part) for part in _subsets(ends & ~self.loose))

    def splits(self, mask: int) -> bool:
        """Whether a generator is a sum of two or more.

        Such a sum picks steps whose spanning sets are disjoint parts of `mask`. Loose elements
        can be terms of their own. Each other element is needy: a picked step must be in its reach.
        """
        if mask.bit_count() == 1:
            return False
        needy = [self.reach[x] for x in bits(mask & ~self.loose)]
        if not needy:
            return True
        first_pick_by = min(reach.last for reach in needy)
        last_pick_from = max(reach.first for reach in needy)
        # Invariant: `picks` holds each step so far that can end a choice of steps which has
        # disjoint spanning sets, and serves every needy element whose reach begins by then.
        picks: list[int] = []
        for step, spans in self._steps_within(mask):
            follows = self._can_follow(picks, step, spans, needy)
            if follows or step <= first_pick_by:
                has_second_term = follows or mask & self.loose & ~spans
                if step >= last_pick_from and has_second_term:
                    return True
                picks.append(step)
        return False

    def _steps_within(self, mask: int) -> list[tuple[int, int]]:
        """From the left, each step that is spanned, and only by `mask`, with its spanning set."""
        reaches = [self.reach[x] for x in bits(mask)]
        spanned = range(min(r.first for r in reaches) + 1, max(r.last for r in reaches))
        spans, outside = self.masks.spans, ~mask
        return [(j, spans[j]) for j in spanned if spans[j] and not spans[j] & outside]

    def _can_follow(self, picks: list[int], step: int, spans: int, needy: list[_Reach]) -> bool:
        """Whether one of the earlier `picks` can come just before `step`."""
        if not picks:
            return False
        # It must leave no needy element's reach in between, and share no spanning element.
        since = max((reach.first for reach in needy if reach.last < step), default=-1)
        until = min(self.reach[x].first for x in bits(spans))
        index = bisect_left(picks, since)
        return index < len(picks) and picks[index] <= until


def _subsets(mask: int) -> Iterator[int]:
    part = mask
    while part:
        yield part
        part = (part - 1) & mask
    yield 0
