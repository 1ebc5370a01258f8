"""Where the intervals of a figure go, in pixels with y downwards. SVG and TikZ both draw from this.

Floating point here decides only positions on a page.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from colorsys import hls_to_rgb
from dataclasses import dataclass

from polyhedra.display.markup import shorten, shorten_name
from polyhedra.display.svg import INK

MOST_ELEMENTS = 200
LONGEST_NAME, CHARACTER_WIDTH, LANE = 16, 8, 22
#: Okabe and Ito's colours, which colour-blind readers can tell apart.
PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")

Intervals = Sequence[tuple[int, int]]


@dataclass(frozen=True)
class Bar:
    element: int
    label: str
    #: The label, shortened to fit.
    name: str
    left: float
    right: float
    y: float
    colour: str


@dataclass(frozen=True)
class Key:
    """An entry of the legend."""

    x: float
    y: float
    words: str
    colour: str


@dataclass(frozen=True)
class IntervalFigure:
    title: str
    width: float
    height: float
    #: The x of each numbered point, and the y at which their lines end.
    grid: dict[int, float]
    floor: float
    bars: tuple[Bar, ...]
    legend: tuple[Key, ...] = ()


def short_names(labels: Sequence[str]) -> list[str]:
    """Names of at most `LONGEST_NAME` characters, which differ as the labels do.

    >>> short_names(["Interview with candidate 17", "Interview with candidate 18"])
    ['Intervi…idate 17', 'Intervi…idate 18']
    >>> short_names(["Interview 17, second round", "Interview 18, second round"])
    ['Int…ew 17, seco…', 'Int…ew 18, seco…']
    """
    alike = defaultdict(list)
    for label in labels:
        alike[shorten_name(label, LONGEST_NAME)].append(label)
    name_of: dict[str, str] = {}
    for name, group in alike.items():
        name_of |= _where_they_differ(group) if len(group) > 1 else {group[0]: name}
    uses = Counter(name_of.values())
    # As a last resort, the element's number tells them apart.
    return [
        name if uses[name] == 1 else f"{shorten(name, LONGEST_NAME - 1 - len(str(x)))}#{x}"
        for x, name in enumerate(map(name_of.__getitem__, labels), 1)
    ]


def _where_they_differ(labels: Sequence[str]) -> dict[str, str]:
    """Each label's first letters, and those round the first place at which some two differ."""
    first, last = min(labels), max(labels)
    common = next((i for i, letter in enumerate(first) if letter != last[i]), len(first))
    return {label: shorten(f"{label[:3]}…{label[common - 4 :]}", LONGEST_NAME) for label in labels}


def left_to_right(intervals: Intervals) -> list[int]:
    return sorted(range(1, len(intervals) + 1), key=lambda x: intervals[x - 1])


def _margin(labels: Sequence[str]) -> float:
    return 24 + CHARACTER_WIDTH * max(map(len, short_names(labels)))


def _bars(
    intervals: Intervals, labels: Sequence[str], unit: float, colours: Sequence[str]
) -> tuple[Bar, ...]:
    """Each interval in the highest lane with room for it and for its name, on its left."""
    names, margin = short_names(labels), _margin(labels)
    lanes: list[float] = []
    bars = []
    for x in left_to_right(intervals):
        left, right = (margin + unit * point for point in intervals[x - 1])
        start = left - 16 - CHARACTER_WIDTH * len(names[x - 1])
        lane = next((i for i, end in enumerate(lanes) if end < start), len(lanes))
        lanes[lane : lane + 1] = [right]
        y = 40 + LANE * lane
        bars.append(Bar(x, labels[x - 1], names[x - 1], left, right, y, colours[x - 1]))
    return tuple(bars)


def canonical_figure(intervals: Intervals, labels: Sequence[str]) -> IntervalFigure:
    last = max(right for _, right in intervals)
    unit, margin = min(max(420 / (last + 1), 32), 80), _margin(labels)
    bars = _bars(intervals, labels, unit, [INK] * len(intervals))
    grid = {point: margin + unit * point for point in range(last + 1)}
    height = max(bar.y for bar in bars) + 18
    title = "The canonical representation"
    return IntervalFigure(title, grid[last] + 24, height, grid, height - 6, bars)


def _colours(count: int) -> Sequence[str]:
    if count <= len(PALETTE):
        return PALETTE[:count]
    # Hues round the circle, with neighbours also apart in lightness.
    shades = (hls_to_rgb(i / count, 0.3 + 0.2 * (i % 2), 0.8) for i in range(count))
    return ["#" + "".join(f"{round(255 * part):02x}" for part in shade) for shade in shades]


def lengths_figure(intervals: Intervals, labels: Sequence[str]) -> IntervalFigure:
    """Intervals that start at 0 or later, to scale, with one colour for each length."""
    lengths = sorted({right - left for left, right in intervals})
    colour_of = dict(zip(lengths, _colours(len(lengths)), strict=True))
    last = max(1, *(right for _, right in intervals))
    unit, margin = min(max(560, 6 * len(intervals)) / last, 80), _margin(labels)
    bars = _bars(intervals, labels, unit, [colour_of[right - left] for left, right in intervals])
    room = CHARACTER_WIDTH * len(str(last)) + 16
    spacings = (digit * 10**power for power in range(len(str(last)) + 1) for digit in (1, 2, 5))
    spacing = next(step for step in spacings if step * unit >= room or step > last)
    grid = {point: margin + unit * point for point in range(0, last + 1, spacing)}
    floor = max(bar.y for bar in bars) + 12

    key_width = 44 + CHARACTER_WIDTH * len(f"length {lengths[-1]}")
    width = max(margin + unit * last + 24, key_width + 12)
    across = int((width - 12) // key_width)
    legend = tuple(
        Key(12 + key_width * (i % across), floor + 18 + LANE * (i // across), f"length {k}", colour)
        for i, (k, colour) in enumerate(colour_of.items())
    )
    title = "A representation, with one colour for each length"
    return IntervalFigure(title, width, legend[-1].y + 14, grid, floor, bars, legend)
