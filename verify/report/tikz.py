"""The two figures as TikZ, in a document whose pictures can be copied into a paper."""

from collections.abc import Iterator

from polyhedra.orders.interval_order import IntervalOrder
from verify.report.layout import NODE_RADIUS, Point, graph_figure, interval_figure
from verify.writers.latex import escape

#: Points for a pixel, and the most that fits on the page.
SCALE, PAGE_WIDTH, PAGE_HEIGHT = 0.7, 480, 640
STYLES = {"blue": "semithick, blue, -latex", "red": "semithick, red, densely dashed, -to"}


def _at(point: Point) -> str:
    return f"({point[0]:.1f},{-point[1]:.1f})"


def _picture(width: float, height: float, parts: Iterator[str]) -> str:
    scale = min(SCALE, PAGE_WIDTH / width, PAGE_HEIGHT / height)
    nodes = f"every node/.style={{scale={1.2 * scale:.3f}, inner sep=1pt}}"
    options = f"x={scale:.4f}pt, y={scale:.4f}pt, {nodes}"
    return "\n".join([rf"\begin{{tikzpicture}}[{options}]", *parts, r"\end{tikzpicture}"])


def _intervals(order: IntervalOrder) -> str:
    figure = interval_figure(order)

    def parts() -> Iterator[str]:
        for point, x in enumerate(figure.grid):
            yield rf"\draw[black!20] {_at((x, 26))} -- {_at((x, figure.height - 6))};"
            yield rf"\node[black!60] at {_at((x, 12))} {{\small {point}}};"
        for bar in figure.bars:
            left, right = _at((bar.left, bar.y)), _at((bar.right, bar.y))
            yield rf"\draw[thick] {left} -- {right}; \fill {left} circle (4) {right} circle (4);"
            name_at = _at((bar.left - 7, bar.y))
            yield rf"\node[left, fill=white] at {name_at} {{{escape(bar.name)}}};"

    return _picture(figure.width, figure.height, parts())


def _graph(order: IntervalOrder) -> str:
    figure = graph_figure(order)

    def parts() -> Iterator[str]:
        for curve in figure.curves:
            start, first, second, end = map(_at, curve.points)
            path = f"{start} .. controls {first} and {second} .. {end}"
            yield rf"\draw[{STYLES[curve.colour]}] {path}; % {curve.tail} -> {curve.head}"
        for node in figure.nodes:
            yield rf"\draw[fill=white] {_at(node.centre)} circle ({NODE_RADIUS});"
            yield rf"\node at {_at(node.name_at)} {{{escape(node.name)}}};"

    return _picture(figure.width, figure.height, parts())


def figures_tikz(order: IntervalOrder) -> str:
    return rf"""\documentclass{{article}}
\usepackage[margin=2cm]{{geometry}}
\usepackage{{tikz}}
\pagestyle{{empty}}
\begin{{document}}
\centering
% The canonical representation
{_intervals(order)}

\bigskip
% The key graph: blue arcs are solid, red arcs are dashed
{_graph(order)}
\end{{document}}
"""
