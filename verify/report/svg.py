"""The figures as SVG. Red arcs are dashed and have open heads, so colour is not needed."""

from collections.abc import Iterator

from polyhedra.display import svg
from polyhedra.display.bars import IntervalFigure, canonical_figure
from polyhedra.display.intervals import figure_svg
from polyhedra.display.svg import INK
from polyhedra.orders.interval_order import IntervalOrder
from verify.report.layout import NODE_RADIUS, GraphFigure, graph_figure

BLUE, RED = "#1560bd", "#c62828"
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
        disc = f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{NODE_RADIUS}" fill="#fff" stroke="{INK}"/>'
        label, name = order.labels[node.element - 1], svg.text(*node.name_at, node.name)
        yield svg.element_group("node", node.element, label, disc + name)
    y = figure.height + LEGEND_HEIGHT / 2
    for offset, colour, meaning in ((-140, "blue", "blue: cover"), (10, "red", "red: sharp")):
        x = figure.width / 2 + offset
        yield f'<path d="M{x:.1f} {y:.1f}h36" stroke-width="1.5" {STROKES[colour]}/>'
        yield svg.text(x + 44, y, meaning, "start")


def graph_svg(order: IntervalOrder, figure: GraphFigure, extra: str = "") -> str:
    parts = _graph_parts(order, figure)
    return svg.document(figure.width, figure.height + LEGEND_HEIGHT, "The key graph", parts, extra)


def figures_svg(order: IntervalOrder, lengths: IntervalFigure | None) -> str:
    """The canonical intervals beside the key graph, and below them the figure of the lengths."""
    intervals, graph = canonical_figure(order.intervals, order.labels), graph_figure(order)
    width = intervals.width + 20 + graph.width
    height = max(intervals.height, graph.height + LEGEND_HEIGHT)
    parts = [
        svg.WHITE_GROUND,
        figure_svg(intervals, f' y="{(height - intervals.height) / 2:.0f}"'),
        graph_svg(order, graph, f' x="{intervals.width + 20:.0f}"'),
    ]
    if lengths:
        parts.append(svg.text(12, height + 20, f"Interval count {len(lengths.legend)}", "start"))
        parts.append(figure_svg(lengths, f' y="{height + 34:.0f}"'))
        width, height = max(width, lengths.width), height + 34 + lengths.height
    return svg.document(width, height, "The canonical representation and the key graph", parts)
