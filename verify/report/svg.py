"""The two figures as SVG. Red arcs are dashed and have open heads, so colour is not needed."""

from collections.abc import Iterator
from html import escape

from polyhedra.orders.interval_order import IntervalOrder
from verify.report.layout import (
    NODE_RADIUS,
    GraphFigure,
    IntervalFigure,
    graph_figure,
    interval_figure,
)

INK, BLUE, RED = "#1c2330", "#1560bd", "#c62828"
STROKES = {
    "blue": f'stroke="{BLUE}" marker-end="url(#blue-head)"',
    "red": f'stroke="{RED}" stroke-dasharray="5 3" marker-end="url(#red-head)"',
}
_MARKER = (
    'viewBox="0 0 10 10" refX="9" refY="5" markerWidth="10" markerHeight="10" '
    'markerUnits="userSpaceOnUse" orient="auto"'
)
_HEADS = (
    f'<defs><marker id="blue-head" {_MARKER}><path d="M0 1L10 5L0 9z" fill="{BLUE}"/></marker>'
    f'<marker id="red-head" {_MARKER}><path d="M1 1L9 5L1 9" fill="none" stroke="{RED}" '
    'stroke-width="1.6"/></marker></defs>'
)
LEGEND_HEIGHT = 30


def _escape(text: str) -> str:
    # XML forbids these two characters, though a name may hold them.
    return escape(text).translate({0xFFFE: 0xFFFD, 0xFFFF: 0xFFFD})


def _text(x: float, y: float, text: str, anchor: str = "middle", extra: str = "") -> str:
    return (
        f'<text x="{x:.1f}" y="{y + 4.5:.1f}" text-anchor="{anchor}"{extra}>{_escape(text)}</text>'
    )


def _svg(width: float, height: float, title: str, parts: Iterator[str], extra: str = "") -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" role="img" aria-label="{title}" fill="{INK}" '
        f'font-family="sans-serif" font-size="13"{extra}>\n' + "\n".join(parts) + "\n</svg>\n"
    )


def _group(kind: str, element: int, order: IntervalOrder) -> str:
    title = _escape(order.labels[element - 1])
    return f'<g class="{kind}" data-element="{element}"><title>{title}</title>'


def _interval_parts(order: IntervalOrder, figure: IntervalFigure) -> Iterator[str]:
    for point, x in enumerate(figure.grid):
        yield f'<path d="M{x:.1f} 26V{figure.height - 6:.1f}" stroke="#d5d9e0"/>'
        yield _text(x, 12, str(point), extra=' fill="#5b6472" font-size="11"')
    halo = ' stroke="#fff" stroke-width="4" paint-order="stroke"'
    for bar in figure.bars:
        ends = "".join(f'<circle cx="{x:.1f}" cy="{bar.y}" r="4"/>' for x in (bar.left, bar.right))
        yield (
            f"{_group('interval', bar.element, order)}"
            f'<path d="M{bar.left:.1f} {bar.y}H{bar.right:.1f}" '
            f'stroke="{INK}" stroke-width="2.5"/>{ends}'
            f"{_text(bar.left - 8, bar.y, bar.name, 'end', halo)}</g>"
        )


def _graph_parts(order: IntervalOrder, figure: GraphFigure) -> Iterator[str]:
    yield _HEADS
    for curve in figure.curves:
        start, *rest = (f"{x:.1f} {y:.1f}" for x, y in curve.points)
        yield (
            f'<path class="arc {curve.colour}" data-arc="{curve.tail} {curve.head}" '
            f'd="M{start}C{" ".join(rest)}" fill="none" stroke-width="1.5" '
            f"{STROKES[curve.colour]}/>"
        )
    for node in figure.nodes:
        x, y = node.centre
        yield (
            f"{_group('node', node.element, order)}"
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{NODE_RADIUS}" '
            f'fill="#fff" stroke="{INK}"/>{_text(*node.name_at, node.name)}</g>'
        )
    y = figure.height + LEGEND_HEIGHT / 2
    for offset, colour, meaning in ((-140, "blue", "blue: cover"), (10, "red", "red: sharp")):
        x = figure.width / 2 + offset
        yield f'<path d="M{x:.1f} {y:.1f}h36" stroke-width="1.5" {STROKES[colour]}/>'
        yield _text(x + 44, y, meaning, "start")


def intervals_svg(order: IntervalOrder, extra: str = "") -> str:
    figure = interval_figure(order)
    parts = _interval_parts(order, figure)
    return _svg(figure.width, figure.height, "The canonical representation", parts, extra)


def graph_svg(order: IntervalOrder, extra: str = "") -> str:
    figure = graph_figure(order)
    parts = _graph_parts(order, figure)
    return _svg(figure.width, figure.height + LEGEND_HEIGHT, "The key graph", parts, extra)


def figures_svg(order: IntervalOrder) -> str:
    """Both figures side by side."""
    intervals, graph = interval_figure(order), graph_figure(order)
    height = max(intervals.height, graph.height + LEGEND_HEIGHT)
    parts = (
        '<rect width="100%" height="100%" fill="#fff"/>',
        intervals_svg(order, f' y="{(height - intervals.height) / 2:.0f}"'),
        graph_svg(order, f' x="{intervals.width + 20:.0f}"'),
    )
    title = "The canonical representation and the key graph"
    return _svg(intervals.width + 20 + graph.width, height, title, iter(parts))
