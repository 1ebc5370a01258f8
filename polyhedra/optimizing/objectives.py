"""What can be optimised: a linear function of the lengths, or their distance from targets."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from polyhedra.arithmetic import Exact, dot, exact
from polyhedra.questions.ranges import Range


class Cost(NamedTuple):
    """The convex cost of one length. It falls, is level, and then rises, at these rates.

    A bend that is None lies beyond every length, so the rate holds everywhere.
    """

    falling: Exact
    falls_to: Exact | None
    rising: Exact
    rises_from: Exact | None

    def nearest_slope(self, length: Exact, wanted: Exact) -> Exact:
        """The slope at this length. At a bend there is a choice, and `wanted` makes it."""
        low = length + 1 if self.falls_to is None else self.falls_to
        high = length - 1 if self.rises_from is None else self.rises_from
        before = self.rising * (length > high) - self.falling * (length <= low)
        after = self.rising * (length >= high) - self.falling * (length < low)
        return min(max(wanted, before), after)


@dataclass(frozen=True)
class Linear:
    """constant + weights · ρ."""

    weights: tuple[Exact, ...]
    constant: Exact = 0
    is_maximized: bool = False

    @property
    def gradient(self) -> tuple[Exact, ...]:
        """The weights of the function that is to be least."""
        return tuple(-weight for weight in self.weights) if self.is_maximized else self.weights

    def value(self, lengths: Sequence[Exact]) -> Exact:
        return exact(self.constant + dot(self.weights, lengths))

    def costs(self) -> list[Cost]:
        return [Cost(max(-weight, 0), None, max(weight, 0), None) for weight in self.gradient]


@dataclass(frozen=True)
class Distance:
    """The sum of each length's distance from its target, which may be a range."""

    targets: tuple[Range, ...]

    def value(self, lengths: Sequence[Exact]) -> Exact:
        total: Exact = 0
        for (low, high), length in zip(self.targets, lengths, strict=True):
            if low is not None and length < low:
                total += low - length
            if high is not None and length > high:
                total += length - high
        return exact(total)

    def costs(self) -> list[Cost]:
        return [
            Cost(int(low is not None), low, int(high is not None), high)
            for low, high in self.targets
        ]


Objective = Linear | Distance
