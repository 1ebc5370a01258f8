"""A figure of intervals as SVG."""

from collections.abc import Iterator, Sequence

from polyhedra.display import svg
from polyhedra.display.bars import (
    MOST_ELEMENTS,
    IntervalFigure,
    Intervals,
    canonical_figure,
    left_to_right,
    lengths_figure,
)

_HALO = ' stroke="#fff" stroke-width="4" paint-order="stroke"'


def _parts(figure: IntervalFigure) -> Iterator[str]:
    for point, x in figure.grid.items():
        yield f'<path d="M{x:.1f} 26V{figure.floor:.1f}" stroke="#d5d9e0"/>'
        yield svg.text(x, 12, str(point), extra=f' fill="{svg.GREY}" font-size="11"')
    for bar in figure.bars:
        fill = f' fill="{bar.colour}"' if figure.legend else ""
        line = (
            f'<path d="M{bar.left:.1f} {bar.y}H{bar.right:.1f}" '
            f'stroke="{bar.colour}" stroke-width="2.5"/>'
        )
        ends = (f'<circle cx="{x:.1f}" cy="{bar.y}" r="4"{fill}/>' for x in (bar.left, bar.right))
        name = svg.text(bar.left - 8, bar.y, bar.name, "end", _HALO)
        yield svg.element_group("interval", bar.element, bar.label, line + "".join(ends) + name)
    for key in figure.legend:
        yield f'<path d="M{key.x:.1f} {key.y:.1f}h22" stroke="{key.colour}" stroke-width="6"/>'
        yield svg.text(key.x + 28, key.y, key.words, "start")


def figure_svg(figure: IntervalFigure, extra: str = "") -> str:
    return svg.document(figure.width, figure.height, figure.title, _parts(figure), extra)


def notebook_svg(
    intervals: Intervals, labels: Sequence[str], caption: str = "", *, by_length: bool = False
) -> str:
    """The figure on a white ground, for dark themes too. A large one shows its left end."""
    if len(intervals) > MOST_ELEMENTS:
        shown = left_to_right(intervals)[:MOST_ELEMENTS]
        caption += f" The leftmost {MOST_ELEMENTS} of {len(intervals):,} elements are drawn."
        intervals, labels = [intervals[x - 1] for x in shown], [labels[x - 1] for x in shown]
    figure = (lengths_figure if by_length else canonical_figure)(intervals, labels)
    parts = [svg.WHITE_GROUND, *_parts(figure)]
    if not caption:
        return svg.document(figure.width, figure.height, figure.title, parts)
    parts.append(svg.text(12, figure.height + 10, caption.strip(), "start"))
    width = max(figure.width, 24 + 7 * len(caption))
    return svg.document(width, figure.height + 26, figure.title, parts)
