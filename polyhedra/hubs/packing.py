"""Inequalities packed into one integer each, so that a million of them sort and print quickly."""

from collections.abc import Iterable, Iterator, Sequence

from polyhedra.arithmetic import bits
from polyhedra.inequality import Inequality
from polyhedra.orders.interval_order import IntervalOrder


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
        self.empty = size << 2 * size
        #: An estimate for a code and its place in a list.
        self.bytes_each = 60 + size // 3

    def code(self, arc: int) -> int:
        """What the inner arc +x, or the outer arc −x, adds to a code."""
        size, x = self.size, abs(arc)
        length = self._apex[x - 1] << self.gamma_shift
        if arc > 0:
            return -length - (1 << 2 * size) + (1 << size - x)
        return length + (1 << 2 * size + self._count_bits) + (1 << 2 * size - x)


class PackedInequalities:
    """A Weak-list that builds each `Inequality` only when it is asked for."""

    def __init__(self, packing: Packing, codes: Iterable[int]) -> None:
        self._packing = packing
        self._codes = sorted(codes, reverse=True)

    def __len__(self) -> int:
        return len(self._codes)

    def __iter__(self) -> Iterator[Inequality]:
        size, shift = self._packing.size, self._packing.gamma_shift
        field = (1 << size) - 1
        for code in self._codes:
            left = tuple([size - bit for bit in bits(code >> size & field)])
            right = tuple([size - bit for bit in bits(code & field)])
            yield Inequality(-(code >> shift), left, right)

    def spelled(self, words: Sequence[str]) -> Iterator[tuple[int, str, str]]:
        """(gamma, left, right) for each row; a side is the words of its elements, run together."""
        size, shift = self._packing.size, self._packing.gamma_shift
        # Rows share their thirds, so nearly all of the spelling is done by look-up.
        spell = _Spelling(words)
        low = (1 << size // 3) - 1
        middle = (1 << 2 * size // 3) - 1 - low
        high = (1 << size) - 1 - middle - low
        for code in self._codes:
            left = code >> size
            yield (
                -(code >> shift),
                spell[left & high] + spell[left & middle] + spell[left & low],
                spell[code & high] + spell[code & middle] + spell[code & low],
            )


class _Spelling(dict[int, str]):
    MOST_ENTRIES = 50_000

    def __init__(self, words: Sequence[str]) -> None:
        self._words = words[::-1]

    def __missing__(self, mask: int) -> str:
        if len(self) >= self.MOST_ENTRIES:
            self.clear()
        text = self[mask] = "".join([self._words[bit] for bit in bits(mask)])
        return text
