"""What every format takes, and what it gives back."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from polyhedra.errors import InputError
from polyhedra.limits import Limits
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.options import Reading
from verify.readers.source import quote

MOST_LISTED = 8


class Given(NamedTuple):
    """An order, and in one line how it was read."""

    order: IntervalOrder
    account: str


class NotAskedFor(InputError):
    """The input looks like a format that the settings rule out."""


class Input(NamedTuple):
    text: str
    #: The text without blank lines, comment lines and indentation.
    content: str
    reading: Reading
    limits: Limits

    def require(self, kind: str, name: str = "", *, uses: Collection[str] = ()) -> None:
        """Stop unless --from allows this kind or name, and every other setting has a use."""
        if kind != "intervals":
            for setting, value in vars(self.reading).items():
                if value and setting not in ("format", "encoding", *uses):
                    flag = "--" + setting.replace("_", "-").replace("columns", "column")
                    raise NotAskedFor(f"{flag} applies to intervals only, and this reads as {kind}")
        if self.reading.format not in ("auto", kind, name):
            raise NotAskedFor(f"this reads as {kind}, not as {self.reading.format}")


def account(*parts: str, ignored: Iterable[str] = ()) -> str:
    left_out = list(dict.fromkeys(filter(None, ignored)))
    if len(left_out) > MOST_LISTED:
        left_out[MOST_LISTED - 1 :] = [f"and {len(left_out) - MOST_LISTED + 1} more"]
    return "; ".join(filter(None, (*parts, "ignored " + ", ".join(left_out) if left_out else "")))


def quoted(names: Iterable[str]) -> list[str]:
    return [quote(name) for name in names]


def some(count: int, noun: str) -> str:
    """Such as "2 title lines", or nothing if there are none."""
    return f"{count:,} {noun}{'s' * (count > 1)}" if count else ""
