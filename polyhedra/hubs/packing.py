"""Inequalities packed into one integer each, so that a million of them sort and print quickly."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import starmap
from typing import Generic, TypeVar

from polyhedra.arithmetic import bits
from polyhedra.diagrams.diagram import Arcs, Diagram
from polyhedra.inequality import Inequality, list_position
from polyhedra.limits import Limits, limit_memory, most_bytes, whole_limit
from polyhedra.orders.interval_order import IntervalOrder

#: One side of an inequality: its elements, or their words run together.
Side = TypeVar("Side", tuple[int, ...], str)


class Packing:
    """Codes that add up along a cycle, and that descend in the order of the Weak-list.

    From the top, a code's fields are −gamma, |left|, n − |right|, the left elements and the right
    elements. Element 1 has the highest bit of its field.
    """

    def __init__(self, order: IntervalOrder) -> None:
        self.size = size = len(order)
        self._apex = order.apex
        self._count_bits = size.bit_length()
        self.gamma_shift = 2 * size + 2 * self._count_bits
        self.empty = size << (2 * size)

    def code(self, arc: int) -> int:
        """What the inner arc +x, or the outer arc −x, adds to a code."""
        size, x = self.size, abs(arc)
        length = self._apex[x - 1] << self.gamma_shift
        if arc > 0:
            return -length - (1 << (2 * size)) + (1 << (size - x))
        return length + (1 << (2 * size + self._count_bits)) + (1 << (2 * size - x))


class PackedInequalities:
    """A Weak-list that builds each `Inequality` only when it is asked for."""

    def __init__(self, packing: Packing, codes: Iterable[int]) -> None:
        self._packing = packing
        self._codes = sorted(codes, reverse=True)

    def __len__(self) -> int:
        return len(self._codes)

    def __iter__(self) -> Iterator[Inequality]:
        size = self._packing.size
        sides = self._sides(lambda mask: tuple([size - bit for bit in bits(mask)]))
        return starmap(Inequality, sides)

    def spelled(self, words: Sequence[str]) -> Iterator[tuple[int, str, str]]:
        """(gamma, left, right) for each row; a side is the words of its elements, run together."""
        by_bit = words[::-1]
        return self._sides(lambda mask: "".join([by_bit[bit] for bit in bits(mask)]))

    def _sides(self, unpack: Callable[[int], Side]) -> Iterator[tuple[int, Side, Side]]:
        size, shift = self._packing.size, self._packing.gamma_shift
        # Rows share their thirds, so nearly all of the unpacking is done by look-up.
        piece = _Pieces(unpack)
        low = (1 << (size // 3)) - 1
        middle = (1 << (2 * size // 3)) - 1 - low
        high = (1 << size) - 1 - middle - low
        for code in self._codes:
            left = code >> size
            yield (
                -(code >> shift),
                piece[left & high] + piece[left & middle] + piece[left & low],
                piece[code & high] + piece[code & middle] + piece[code & low],
            )


class SortedInequalities(PackedInequalities):
    """The same for short rows of a large order, which take less memory than their codes would."""

    def __init__(self, rows: Iterable[Inequality]) -> None:
        self._rows = sorted(rows, key=list_position)

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Inequality]:
        return iter(self._rows)

    def spelled(self, words: Sequence[str]) -> Iterator[tuple[int, str, str]]:
        def side(elements: tuple[int, ...]) -> str:
            return "".join([words[x - 1] for x in elements])

        return ((row.gamma, side(row.left), side(row.right)) for row in self._rows)


def row_bytes(order: IntervalOrder) -> int:
    """For a code and its partial sums, or else for what the checker keeps of a row."""
    return max(120 + 2 * len(order) // 3, 200)


def most_listed(order: IntervalOrder, limits: Limits) -> int:
    return min(whole_limit(limits.rows), most_bytes(limits) // row_bytes(order))


def weak_list(order: IntervalOrder, diagram: Diagram, limits: Limits) -> PackedInequalities:
    """All the rows of a diagram."""
    packing = Packing(order)
    limit_memory(diagram.count * row_bytes(order), "listing the rows", limits)
    return PackedInequalities(packing, diagram.sums(packing.empty, packing.code))


def weak_list_of(order: IntervalOrder, rows: Iterable[Arcs]) -> PackedInequalities:
    packing = Packing(order)
    codes = (sum(map(packing.code, arcs), packing.empty) for arcs in rows)
    return PackedInequalities(packing, codes)


class _Pieces(dict[int, Side], Generic[Side]):
    MOST_ENTRIES = 50_000  # about 10 MB

    def __init__(self, unpack: Callable[[int], Side]) -> None:
        self._unpack: Callable[[int], Side] = unpack

    def __missing__(self, mask: int) -> Side:
        if len(self) >= self.MOST_ENTRIES:
            self.clear()
        piece = self[mask] = self._unpack(mask)
        return piece
