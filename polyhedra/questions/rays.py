"""The extreme rays of the length polyhedron, which are also its Hilbert basis."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field

from polyhedra.arithmetic import bits
from polyhedra.hubs.generators import Generator, Generators, stretch
from polyhedra.hubs.graph import HubGraph
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements, limit_memory, limit_rows
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of

Direction = tuple[int, ...]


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
    limit_elements(len(order), limits)
    graph = HubGraph(order)
    cone = _Cone(graph)
    count = cone.count_candidates()
    finding = f"the order has at least 2^{count.bit_length() - 1} candidate rays"
    limit_rows(count, finding, limits)
    irreducible: dict[int, Generator] = {}
    for generator in cone.candidates():
        if generator.mask not in irreducible and not cone.splits(generator.mask):
            irreducible[generator.mask] = generator
            limit_memory(len(irreducible) * (400 + 140 * len(order)), "listing the rays", limits)
    found = []
    for generator in irreducible.values():
        representation = stretch(graph, generator)
        pairs = zip(lengths_of(representation), graph.apex, strict=True)
        found.append((tuple([int(length - least) for length, least in pairs]), representation))
    found.sort()
    return Rays(graph.apex, tuple(ray for ray, _ in found), tuple(witness for _, witness in found))


class _Cone:
    def __init__(self, graph: HubGraph) -> None:
        self.graph = graph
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
            part = optional = ends & ~self.loose
            while part:
                yield Generator(step, spans | part)
                part = part - 1 & optional
            yield Generator(step, spans)

    def splits(self, mask: int) -> bool:
        """Whether a generator is a sum of two or more.

        Such a sum picks steps whose spanning sets are disjoint parts of `mask`, so that each
        element that is not loose spans or ends at one of them.
        """
        if mask.bit_count() == 1:
            return False
        reach = {x: self.graph.end_steps(x) for x in bits(mask)}
        needy = [reach[x] for x in bits(mask & ~self.loose)]
        if not needy:
            return True
        latest_start = max(first for first, _ in needy)
        earliest_end = min(last for _, last in needy)
        low, high = min(reach.values())[0], max(last for _, last in reach.values())
        usable: list[int] = []  # steps up to which such a choice can be made
        for step in range(max(low, 0), min(high + 1, len(self.masks.spans))):
            spans = self.masks.spans[step]
            if not spans or spans & ~mask:
                continue
            # An earlier step must leave no needy element in between, and share no spanning one.
            since = max((first for first, last in needy if last < step), default=-1)
            until = min(reach[x][0] for x in bits(spans))
            index = bisect_left(usable, since)
            follows = index < len(usable) and usable[index] <= until
            if follows or step <= earliest_end:
                if step >= latest_start and (follows or mask & self.loose & ~spans):
                    return True
                usable.append(step)
        return False
