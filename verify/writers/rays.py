"""The formats of `rays --to`: the apex and the rays, for lrs and Normaliz."""

from collections.abc import Callable, Iterable, Iterator

from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.questions.rays import Direction
from verify.writers.systems import name_words


def _spaced(vector: Direction) -> str:
    return " ".join(map(str, vector))


def _lrs(order: IntervalOrder, count: int, rays: Iterable[Direction]) -> Iterator[str]:
    yield "rays\n"
    yield from (f"* {name}\n" for name in name_words(order))
    yield f"V-representation\nbegin\n{count + 1} {len(order) + 1} rational\n"
    yield f"1 {_spaced(order.apex)}\n"
    yield from (f"0 {_spaced(ray)}\n" for ray in rays)
    yield "end\n"


def _normaliz(order: IntervalOrder, count: int, rays: Iterable[Direction]) -> Iterator[str]:
    yield from (f"/* {name} */\n" for name in name_words(order))
    yield f"amb_space {len(order)}\nvertices 1\n{_spaced(order.apex)} 1\ncone {count}\n"
    yield from (f"{_spaced(ray)}\n" for ray in rays)


#: lrs names a file of rays .ext, and reads it as it does an .ine.
RAY_WRITERS: dict[str, Callable[[IntervalOrder, int, Iterable[Direction]], Iterator[str]]] = {
    "ine": _lrs,
    "ext": _lrs,
    "normaliz": _normaliz,
}
