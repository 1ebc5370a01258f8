"""The figures as TikZ, in a document whose pictures can be copied into a paper."""

from collections.abc import Iterator

from polyhedra.display.bars import IntervalFigure, canonical_figure
from polyhedra.orders.interval_order import IntervalOrder
from verify.report.layout import NODE_RADIUS, Point, graph_figure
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


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"color={{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _intervals(figure: IntervalFigure) -> str:
    def parts() -> Iterator[str]:
        for point, x in figure.grid.items():
            yield rf"\draw[black!20] {_at((x, 26))} -- {_at((x, figure.floor))};"
            yield rf"\node[black!60] at {_at((x, 12))} {{\small {point}}};"
        for bar in figure.bars:
            left, right = _at((bar.left, bar.y)), _at((bar.right, bar.y))
            colour = _colour(bar.colour) if figure.legend else "black"
            yield rf"\draw[thick, {colour}] {left} -- {right};"
            yield rf"\fill[{colour}] {left} circle (4) {right} circle (4);"
            name_at = _at((bar.left - 7, bar.y))
            yield rf"\node[left, fill=white] at {name_at} {{{escape(bar.name)}}};"
        for key in figure.legend:
            yield rf"\draw[ultra thick, {_colour(key.colour)}] {_at((key.x, key.y))} -- +(22,0);"
            yield rf"\node[right] at {_at((key.x + 26, key.y))} {{{key.words}}};"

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


def figures_tikz(order: IntervalOrder, lengths: IntervalFigure | None) -> str:
    count = ""
    if lengths:
        count = f"\n\\bigskip\nInterval count {len(lengths.legend)}\n\n{_intervals(lengths)}\n"
    return rf"""\documentclass{{article}}
\usepackage[margin=2cm]{{geometry}}
\usepackage{{tikz}}
\pagestyle{{empty}}
\begin{{document}}
\centering
% The canonical representation
{_intervals(canonical_figure(order.intervals, order.labels))}

\bigskip
% The key graph: blue arcs are solid, red arcs are dashed
{_graph(order)}
{count}\end{{document}}
"""
