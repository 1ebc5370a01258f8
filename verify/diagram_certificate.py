"""A Schrijver system as a decision diagram (docs/certificates.md): its lines, written and read."""

import json
from collections.abc import Iterable, Iterator

from polyhedra.diagrams.diagram import END, NO_ROW, Diagram, Nodes
from polyhedra.display.markup import digits
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.scheduling.scheduler import Found
from verify.diagram_checker import FORMAT

VERSION = 1


def diagram_lines(order: IntervalOrder, facets: Found) -> Iterator[str]:
    header = {"format": FORMAT, "version": VERSION, "scope": "diagram"}
    about = {"labels": order.labels, "intervals": order.intervals, "walked": facets.walked}
    yield json.dumps(header | about, ensure_ascii=False) + "\n"
    # Numbered depth first, so that the bytes follow from the diagram and not from its search.
    numbers, stack = {NO_ROW: 0, END: 1}, [facets.diagram.root]
    while stack:
        arc, with_arc, without_arc = facets.diagram.nodes.choices[stack[-1]]
        if without_arc not in numbers:
            stack.append(without_arc)
        elif with_arc not in numbers:
            stack.append(with_arc)
        else:
            numbers[stack.pop()] = number = len(numbers)
            yield (
                f'{{"node": {number}, "term": {arc}, '
                f'"with": {numbers[with_arc]}, "without": {numbers[without_arc]}}}\n'
            )
    yield f'{{"end": {{"kept": {digits(facets.diagram.count)}}}}}\n'


def read_diagram(lines: Iterable[bytes]) -> Diagram:
    """The diagram in the lines that `diagram_lines` wrote. Nothing is checked."""
    nodes, numbers = Nodes(), [NO_ROW, END]
    for line in lines:
        if line.startswith(b'{"node"'):
            record = json.loads(line)
            following = numbers[record["with"]], numbers[record["without"]]
            numbers.append(nodes.choose(record["term"], *following))
    return Diagram(nodes, numbers[-1])
