"""Where the key graph's figure puts things, in pixels with y downwards, for SVG and TikZ.

Floating point here decides only positions on a page.
"""

from dataclasses import dataclass
from math import cos, hypot, pi, sin

from polyhedra.display.bars import CHARACTER_WIDTH, MOST_ELEMENTS, left_to_right, short_names
from polyhedra.keygraph.graph import Colour, count_arcs, key_graph
from polyhedra.orders.interval_order import IntervalOrder

MOST_ARCS = 2_000
TOO_LARGE = f"figures stop at {MOST_ELEMENTS} elements or {MOST_ARCS:,} arcs"
NODE_RADIUS = 13

Point = tuple[float, float]


@dataclass(frozen=True)
class Node:
    element: int
    name: str
    centre: Point
    #: The middle of the name: the centre, or outside the circle if the name does not fit in.
    name_at: Point


@dataclass(frozen=True)
class Curve:
    tail: int
    head: int
    colour: Colour
    #: A cubic Bézier curve.
    points: tuple[Point, Point, Point, Point]


@dataclass(frozen=True)
class GraphFigure:
    width: float
    height: float
    nodes: tuple[Node, ...]
    curves: tuple[Curve, ...]


def can_draw(order: IntervalOrder) -> bool:
    return len(order) <= MOST_ELEMENTS and count_arcs(order) <= MOST_ARCS


def graph_figure(order: IntervalOrder) -> GraphFigure:
    """The elements clockwise round a circle, from left to right, so that most arcs are short."""
    names = short_names(order.labels)
    inside = max(map(len, names)) <= 3
    radius = max(50 + 40 * min(len(order), 3), 7 * len(order))
    name_width = 0 if inside else CHARACTER_WIDTH * max(map(len, names))
    middle = (radius + 52 + name_width, radius + (52 if inside else 72))

    def at(angle: float, distance: float, origin: Point = middle) -> Point:
        return origin[0] + distance * cos(angle), origin[1] + distance * sin(angle)

    places = {x: i for i, x in enumerate(left_to_right(order.intervals))}
    angles = {x: pi + 2 * pi * i / len(order) for x, i in places.items()}
    nodes = {}
    for x, angle in sorted(angles.items()):
        a, b = order.intervals[x - 1]
        name_x, name_y = at(angle, radius + (0 if inside else 52 if a == b else 26))
        if not inside:
            name_x += CHARACTER_WIDTH * len(names[x - 1]) / 2 * max(-1, min(1, 4 * cos(angle)))
        nodes[x] = Node(x, names[x - 1], at(angle, radius), (name_x, name_y))

    curves = []
    for x, y, colour in key_graph(order):
        start, end = nodes[x].centre, nodes[y].centre
        if x == y:
            first, second = at(angles[x] - 0.55, 54, start), at(angles[x] + 0.55, 54, start)
        else:
            # A bend to the right keeps the arcs x → y and y → x apart.
            dx, dy = end[0] - start[0], end[1] - start[1]
            short = hypot(dx, dy) < radius
            bend = 0.25 if short else 0.12
            if 1 < (places[x] - places[y]) % len(order) < len(order) / 2:
                # Here the right is the outside, where the arc would run into other nodes.
                bend = -0.5 if short else 0
            first, second = (
                (start[0] + t * dx - bend * dy, start[1] + t * dy + bend * dx) for t in (0.3, 0.7)
            )
        points = (_rim(start, first), first, second, _rim(end, second))
        curves.append(Curve(x, y, colour, points))
    return GraphFigure(2 * middle[0], 2 * middle[1], tuple(nodes.values()), tuple(curves))


def _rim(centre: Point, towards: Point) -> Point:
    dx, dy = towards[0] - centre[0], towards[1] - centre[1]
    scale = (NODE_RADIUS + 1) / hypot(dx, dy)
    return centre[0] + scale * dx, centre[1] + scale * dy
