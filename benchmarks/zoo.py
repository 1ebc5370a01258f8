"""Families of interval orders of unlike shapes, by name: python -m benchmarks.zoo workers 100 4.

A name is a family and its arguments, of which a random family's last is a seed, 0 by default.
It may end in "+point" or "+twin", which disturb the order in its middle.
"""

import sys
from collections.abc import Callable
from pathlib import Path
from random import Random

Interval = tuple[int, int]
Intervals = list[Interval]


def shift(size: int, length: int) -> Intervals:
    """The unit interval order in which i precedes j if i + length < j."""
    return [(start, start + length) for start in range(size)]


def unit(size: int, depth: int, seed: int = 0) -> Intervals:
    """Intervals of one length at random places, about `depth` of them through each point."""
    draw = Random(seed)
    starts = [draw.randrange(1_000 * size) for _ in range(size)]
    return [(start, start + 1_000 * depth) for start in starts]


def workers(size: int, lanes: int, seed: int = 0) -> Intervals:
    """Jobs of random lengths, each taken by the worker who is free first."""
    draw = Random(seed)
    free_at = [0] * lanes
    jobs = []
    for _ in range(size):
        start = min(free_at)
        end = start + draw.randint(1, 10_000)
        free_at[free_at.index(start)] = end + 1
        jobs.append((start, end))
    return jobs


def uniform(size: int, seed: int = 0) -> Intervals:
    """The classical random interval order, with both ends drawn uniformly."""
    draw = Random(seed)
    pairs = [draw.sample(range(10**6), 2) for _ in range(size)]
    return [(min(pair), max(pair)) for pair in pairs]


def universal(points: int) -> Intervals:
    """All intervals with ends among so many points."""
    return [(left, right) for left in range(points) for right in range(left, points)]


def fans(last: int) -> Intervals:
    """The points 0 to `last`, with each inner one joined to the first and to the last."""
    from_first = [(0, inner) for inner in range(1, last)]
    to_last = [(inner, last) for inner in range(1, last)]
    return _points(last) + from_first + to_last


def nested(centre: int) -> Intervals:
    """The points 0 to 2 × `centre`, and an interval of each radius about the centre."""
    around = [(centre - radius, centre + radius) for radius in range(1, centre + 1)]
    return _points(2 * centre) + around


def copies(size: int, length: int, times: int) -> Intervals:
    """`shift`, with each interval so many times."""
    return shift(size, length) * times


def censored(size: int, years: int, seed: int = 0) -> Intervals:
    """Times of an event in whole years, most known exactly and the rest only between two visits.

    The times crowd in the middle, so most intervals have many twins.
    """
    draw, times = Random(seed), []
    for _ in range(size):
        year = min(sum(draw.randrange(years) for _ in range(2)) // 2 for _ in range(2))
        gap = draw.randint(years // 6, years // 2) if draw.randrange(5) == 0 else 0
        visit = max(0, year - draw.randint(gap // 2, gap))
        times.append((visit, visit + gap))
    return times


def glued(parts: int, size: int, seed: int = 0) -> Intervals:
    """Parts of unlike families, of up to about `size` elements each, and overlapping at their
    ends; with some intervals that span several parts, and some twins."""
    draw, intervals, end = Random(seed), Intervals(), 0
    for _ in range(parts):
        part = _ranked(_any_part(draw, draw.randint(1 + size // 2, size)))
        start = end - draw.randint(0, 3)
        intervals += [(start + left, start + right) for left, right in part]
        end = max(right for _, right in intervals)
    for _ in range(draw.randint(0, 2)):
        ends = draw.randint(0, end), draw.randint(0, end)
        intervals += [(min(ends), max(ends))] * draw.choice([1, 1, 2, 12])
    for interval in draw.choices(intervals, k=draw.randint(0, 4)):
        intervals += [interval] * draw.randint(1, 3)
    return intervals


def _any_part(draw: Random, size: int) -> Intervals:
    depth, seed = draw.randint(2, 9), draw.randrange(1_000)
    parts = [
        shift(size, depth),
        unit(size, depth, seed),
        workers(size, depth, seed),
        uniform(1 + size // 2, seed),
        fans(1 + size // 3),
        nested(1 + size // 3),
    ]
    return draw.choice(parts)


def _ranked(intervals: Intervals) -> Intervals:
    """The same order, with the ends 0, 1, 2 and so on."""
    rank = {end: i for i, end in enumerate(sorted({end for pair in intervals for end in pair}))}
    return [(rank[left], rank[right]) for left, right in intervals]


def _points(last: int) -> Intervals:
    return [(point, point) for point in range(last + 1)]


def _middle_interval(intervals: Intervals) -> Interval:
    """The one whose centre is the median."""
    return sorted(intervals, key=sum)[len(intervals) // 2]


def _middle_point(intervals: Intervals) -> Interval:
    centre = sum(_middle_interval(intervals)) // 2
    return centre, centre


FAMILIES: dict[str, Callable[..., Intervals]] = {
    "shift": shift,
    "unit": unit,
    "workers": workers,
    "uniform": uniform,
    "universal": universal,
    "fans": fans,
    "nested": nested,
    "copies": copies,
    "censored": censored,
    "glued": glued,
}
#: Each gives the interval to add.
VARIATIONS = {"+point": _middle_point, "+twin": _middle_interval}

#: Numbers of facets that earlier releases certified or counted.
FACETS = {
    "shift 100 5": 3_474,
    "shift 100 6": 10_158,
    "shift 300 5": 11_874,
    "shift 40 8": 8_756,
    "shift 60 10": 189_006,
    "shift 200 8": 234_586,
    "workers 40 10": 3_860,
    "workers 60 10": 297_199,
    "fans 300": 1_198,
    "workers 100 4": 8_132,
    "workers 100 8": 1_535_051_887,
    "unit 40 10": 6_560,
    "unit 60 15": 1_558_323,
    "uniform 50": 68_531,
    "universal 9": 151_273,
    "nested 150": 11_626,
}


def in_zoo(name: str) -> bool:
    """Whether the name is a family's with arguments. `intervals_of` judges the arguments."""
    family, _, arguments = name.partition(" ")
    return family in FAMILIES and bool(arguments)


def intervals_of(name: str) -> Intervals:
    """The intervals of an order such as "workers 100 4", "workers 100 4 7" or "fans 9 +twin"."""
    if not in_zoo(name):
        raise ValueError(f"{name!r} is not one of {', '.join(FAMILIES)} with its arguments")
    family, *words = name.split()
    variation = VARIATIONS[words.pop()] if words and words[-1] in VARIATIONS else None
    try:
        intervals = FAMILIES[family](*map(int, words))
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name!r} has wrong arguments: {error}") from error
    return [*intervals, variation(intervals)] if variation else intervals


def table_text(intervals: Intervals) -> str:
    rows = (f"e{x},{left},{right}\n" for x, (left, right) in enumerate(intervals))
    return "name,left,right\n" + "".join(rows)


def write_table(name: str, folder: Path) -> Path:
    """Write the named order as a CSV table in `folder`, and return the file."""
    path = folder / f"{'-'.join(name.split())}.csv"
    path.write_text(table_text(intervals_of(name)), "utf-8")
    return path


if __name__ == "__main__":
    try:
        print(table_text(intervals_of(" ".join(sys.argv[1:]))), end="")
    except ValueError as error:
        sys.exit(str(error))
