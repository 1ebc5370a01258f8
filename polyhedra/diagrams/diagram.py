"""A family of rows as a zero-suppressed decision diagram.

A row is a set of arcs, and an arc is a signed element. Each node asks about one arc, and leads one
way for the rows with it and another way for the rest. The rows are the paths from the root to END.
"""

from collections.abc import Callable, Iterator, Set
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush

from polyhedra.arithmetic import bits
from polyhedra.twister import Twister

Arcs = tuple[int, ...]

#: The two nodes that ask nothing: no row comes this way, and the row is complete.
NO_ROW, END = 0, 1
#: An estimate of what CPython holds for a node.
NODE_BYTES = 220


class Nodes:
    """A table of nodes, each numbered after the two that it leads to. No two are equal."""

    def __init__(self) -> None:
        #: For each node: its arc, the next node with that arc, and the next node without it.
        self.choices = [(0, NO_ROW, NO_ROW), (0, END, END)]
        #: For each node, the number of its paths to END.
        self.counts = [0, 1]
        self._numbers: dict[tuple[int, int, int], int] = {}

    @property
    def bytes(self) -> int:
        return len(self.choices) * NODE_BYTES

    def choose(self, arc: int, with_arc: int, without_arc: int) -> int:
        """The node that makes this choice. `with_arc` must lead to some row."""
        choice = (arc, with_arc, without_arc)
        node = self._numbers.get(choice)
        if node is None:
            node = self._numbers[choice] = len(self.choices)
            self.choices.append(choice)
            self.counts.append(self.counts[with_arc] + self.counts[without_arc])
        return node

    def prefixed(self, arcs: Arcs, node: int, others: int) -> int:
        """The rows of `node` with `arcs` put first, and then `others`. With no arc, just `node`."""
        for arc in reversed(arcs[1:]):
            node = self.choose(arc, node, NO_ROW)
        return self.choose(arcs[0], node, others) if arcs else node


@dataclass(frozen=True)
class Diagram:
    """The rows from `root` on. Nothing here takes longer than the diagram and the output do."""

    nodes: Nodes
    root: int

    @property
    def count(self) -> int:
        return self.nodes.counts[self.root]

    @cached_property
    def choices(self) -> dict[int, tuple[int, int, int]]:
        """The nodes that the root leads to, each after those that it leads to itself."""
        choices, reached = self.nodes.choices, {self.root}
        for node in range(self.root, END, -1):
            if node in reached:
                reached.update(choices[node][1:])
        return {node: choices[node] for node in sorted(reached - {NO_ROW, END})}

    def __iter__(self) -> Iterator[Arcs]:
        """Lazily, `row(0)`, `row(1)` and so on."""
        waiting: list[tuple[int, Arcs]] = [(self.root, ())]
        while waiting:
            node, arcs = waiting.pop()
            if node == END:
                yield arcs
            elif node != NO_ROW:
                arc, with_arc, without_arc = self.nodes.choices[node]
                waiting += [(without_arc, arcs), (with_arc, (*arcs, arc))]

    def by_first_arc(self) -> Iterator[tuple[int, "Diagram"]]:
        """Each arc with which a row begins, and the ways in which those rows go on."""
        node = self.root
        while node > END:
            arc, with_arc, node = self.nodes.choices[node]
            yield arc, Diagram(self.nodes, with_arc)

    def before(self, rest: "Diagram") -> "Diagram":
        """These rows and then those of `rest`, whose table it adds to. No row may be empty."""
        if rest.root == NO_ROW:
            return self
        firsts, node = set(), self.root  # the nodes that ask about the first arc of a row
        while node != NO_ROW:
            firsts.add(node)
            node = self.nodes.choices[node][2]
        copies, root = [NO_ROW, END], rest.root
        for node, (arc, with_arc, without_arc) in enumerate(self.nodes.choices[END + 1 :], END + 1):
            copies.append(rest.nodes.choose(arc, copies[with_arc], copies[without_arc]))
            if node in firsts:
                root = rest.nodes.choose(arc, copies[with_arc], root)
        return Diagram(rest.nodes, root)

    def __contains__(self, arcs: Set[int]) -> bool:
        """Only for facets: a trail may pass over an arc at one node, and take it later."""
        node, met = self.root, 0
        while node > END:
            arc, with_arc, without_arc = self.nodes.choices[node]
            node = with_arc if arc in arcs else without_arc
            met += arc in arcs
        return node == END and met == len(arcs)

    def row(self, index: int) -> Arcs:
        """The row with this index, from 0. At each node, the rows with its arc come first."""
        node, arcs = self.root, []
        while node > END:
            arc, with_arc, without_arc = self.nodes.choices[node]
            if index < self.nodes.counts[with_arc]:
                arcs.append(arc)
                node = with_arc
            else:
                index -= self.nodes.counts[with_arc]
                node = without_arc
        return tuple(arcs)

    def sample(self, size: int, seed: int) -> Iterator[Arcs]:
        """`size` distinct rows, or all if there are fewer. Every such set is equally likely."""
        return map(self.row, Twister(seed).subset(size, self.count))

    def sums(self, empty: int, term: Callable[[int], int]) -> list[int]:
        """For each row, `empty` plus the terms of its arcs in turn. The rows' order is fixed.

        Rows share the sum along a common beginning, so this is far quicker than iterating.
        """
        arrived = {END: [], self.root: [empty]}
        for node, (arc, with_arc, without_arc) in reversed(self.choices.items()):
            beginnings, extra = arrived.pop(node), term(arc)
            arrived.setdefault(with_arc, []).extend([total + extra for total in beginnings])
            if without_arc != NO_ROW:
                arrived.setdefault(without_arc, []).extend(beginnings)
        return arrived[END]

    def least_weights(self, weight: Callable[[int], int]) -> dict[int, int]:
        """For each node, the least total weight of the arcs on a path from it to END."""
        least = {END: 0}
        for node, (arc, with_arc, without_arc) in self.choices.items():
            total = weight(arc) + least[with_arc]
            least[node] = total if without_arc == NO_ROW else min(total, least[without_arc])
        return least

    def one_of_each_size(self) -> Iterator[Arcs]:
        """Lazily, a row with the fewest arcs, one with the next fewest, and so on."""
        sizes = {NO_ROW: 0, END: 1}  # bit i says that some path from the node has i arcs
        for node, (_, with_arc, without_arc) in self.choices.items():
            sizes[node] = sizes[with_arc] << 1 | sizes[without_arc]
        for size in sorted(bits(sizes[self.root])):
            node, arcs = self.root, list[int]()
            while node != END:
                arc, with_arc, node = self.choices[node]
                if not (sizes[node] >> (size - len(arcs))) & 1:
                    node = with_arc
                    arcs.append(arc)
            yield tuple(arcs)

    def lightest_first(self, weight: Callable[[int], int]) -> Iterator[Arcs]:
        """Lazily, the rows by increasing total weight.

        Invariant: each row not yet given continues exactly one of the paths in the heap, and the
        heap knows each path by its lightest continuation.
        """
        least = self.least_weights(weight)
        heap: list[tuple[int, int, Arcs]] = [(least[self.root], self.root, ())] if self.root else []
        while heap:
            total, node, arcs = heappop(heap)
            if node == END:
                yield arcs
                continue
            arc, with_arc, without_arc = self.choices[node]
            so_far = total - least[node]
            heappush(heap, (so_far + weight(arc) + least[with_arc], with_arc, (*arcs, arc)))
            if without_arc != NO_ROW:
                heappush(heap, (so_far + least[without_arc], without_arc, arcs))
