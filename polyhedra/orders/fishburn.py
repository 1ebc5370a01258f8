"""How many interval orders there are, from their generating function."""

from math import comb


def fishburn_number(size: int) -> int:
    """The coefficient of x^size in Σ_k Π_{i=1..k} (1 − (1 − x)^i), OEIS A022493.

    >>> [fishburn_number(size) for size in range(1, 7)]
    [1, 2, 5, 15, 53, 217]
    """
    product = [1] + [0] * size
    total = 0
    for i in range(1, size + 1):
        factor = [0] + [(-1) ** (k + 1) * comb(i, k) for k in range(1, size + 1)]
        product = [sum(product[j] * factor[k - j] for j in range(k + 1)) for k in range(size + 1)]
        total += product[size]
    return total


def twin_free_number(size: int) -> int:
    """OEIS A138265. Adding twins is a binomial transform, which this inverts."""
    return sum(
        (-1 if (size - k) % 2 else 1) * comb(size - 1, k - 1) * fishburn_number(k)
        for k in range(1, size + 1)
    )
