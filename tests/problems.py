"""Seeded problems for `optimize`, and z3's view of them, from the definition alone."""

import random
from fractions import Fraction
from itertools import product

import z3
from support import random_orders


def random_problems(seed, count, sizes=range(1, 9)):
    """(order, arguments) with twins, open ranges and, in every other one, fractions."""
    draw = random.Random(seed)
    for index, order in enumerate(random_orders(seed, count, sizes)):

        def number(least, most, fractions=index % 2):
            whole = draw.randint(least, most)
            return Fraction(whole, draw.choice([1, 2, 3])) if fractions else whole

        def a_range(canonical):
            low = number(-2, 8)
            high = max(low, canonical - draw.choice([0, 2])) + number(0, draw.choice([1, 7]))
            return draw.choice([(low, high), (low, high), (low, None), (None, high), None])

        goal = draw.choice(["minimize", "maximize", "nearest"])
        if goal == "nearest":
            given = [draw.choice([number(-1, 8)] * 4 + [a_range(0)]) for _ in order.apex]
        else:
            given = [number(-4, 4) for _ in order.apex]
        free = draw.random() < 0.15
        lengths = [None if free else a_range(canonical) for canonical in order.apex]
        yield order, {goal: given, "lengths": lengths}


def ends_of(length):
    return length if isinstance(length, tuple) else (length, length)


def by_definition(order, arguments):
    """A solver that holds the representations within the ranges, and the cost to minimise."""
    solver, size = z3.Solver(), len(order)
    lefts, lengths = z3.RealVector("l", size), z3.RealVector("r", size)
    for x, y in product(range(size), repeat=2):
        right = lefts[x] + lengths[x]
        solver.add(right + 1 <= lefts[y] if order.precedes(x + 1, y + 1) else lefts[y] <= right)
    for length, (low, high) in zip(lengths, map(ends_of, arguments["lengths"]), strict=True):
        solver.add(*([] if low is None else [length >= z3.RealVal(low)]))
        solver.add(*([] if high is None else [length <= z3.RealVal(high)]))
    if "nearest" not in arguments:
        weights = arguments.get("minimize") or [-weight for weight in arguments["maximize"]]
        return solver, z3.Sum([z3.RealVal(k) * r for k, r in zip(weights, lengths, strict=True)])
    changes = z3.RealVector("d", size)
    for r, change, target in zip(lengths, changes, arguments["nearest"], strict=True):
        low, high = ends_of(target)
        solver.add(change >= 0)
        solver.add(*([] if low is None else [r + change >= z3.RealVal(low)]))
        solver.add(*([] if high is None else [r - change <= z3.RealVal(high)]))
    return solver, z3.Sum(changes)


def flags_of(arguments):
    """The same problem, as it is typed."""

    def entry(length):
        if not isinstance(length, tuple):
            return "*" if length is None else str(length)
        return "..".join("" if end is None else str(end) for end in length)

    flags = []
    for name, given in arguments.items():
        if name in ("lengths", "nearest"):
            flags += [f"--{name}", ",".join(map(entry, given))]
        else:
            flags += [f"--{name}", "+".join(f"{k}*r{x}" for x, k in enumerate(given, 1))]
    return flags
