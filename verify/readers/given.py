"""What every format takes, and what it gives back."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.options import Reading

MOST_LISTED = 8
#: A graph has no columns, but --ignore-column also names an attribute of its edges.
IGNORING = ("ignore_columns",)
#: The cause and the advice for pairs that nothing explains.
BARE_PAIRS = ("a bare list of pairs is ambiguous", "--from intervals", "--from relations")


class Given(NamedTuple):
    """An order, and in one line how it was read."""

    order: IntervalOrder
    account: str


class NotAskedFor(InputError):
    """The input looks like a format that the settings rule out."""


class Unsettled(InputError):
    """A cause, and advice: each piece is some flags, as they would be typed."""

    def __init__(self, cause: str, *advice: str) -> None:
        super().__init__(cause)
        self.advice = [flags for flags in advice if flags]


class Input(NamedTuple):
    """Each format gets one of its own, and notes in it what it ignored and what it doubts."""

    text: str
    #: The text without blank lines, comment lines and indentation.
    content: str
    reading: Reading
    limits: Limits
    ignored: list[str]
    doubts: list[str]

    def require(self, kind: str, name: str = "", *, uses: Collection[str] = ()) -> None:
        """Stop unless --from allows this kind or name, and every other setting has a use."""
        for setting, value in vars(self.reading).items():
            if value and kind != "intervals" and setting not in ("format", "encoding", *uses):
                flag = "--" + setting.replace("_", "-").replace("columns", "column")
                raise NotAskedFor(f"{flag} applies to intervals only, and this reads as {kind}")
        if self.reading.format not in ("auto", kind, name):
            raise NotAskedFor(f"this reads as {kind}, not as {self.reading.format}")

    def limit(self, elements: int) -> None:
        limit_elements(elements, self.limits)

    def ignore(self, count: int, noun: str) -> None:
        if count:
            self.ignored.append(f"{count:,} {noun}{'s' * (count > 1)}")

    def doubt(self, cause: str, confirm: str = "", *rivals: str, refuse: bool = False) -> None:
        """Go on with a note, or `refuse`. The flags `confirm` this reading, or choose a rival."""
        if refuse:
            raise Unsettled(cause, *rivals, confirm)
        self.doubts.append(f"{cause} ({confirm} confirms this reading)" if confirm else cause)

    def notes(self) -> Sequence[str]:
        """The end of the account."""
        left_out = list(dict.fromkeys(self.ignored))
        if len(left_out) > MOST_LISTED:
            left_out[MOST_LISTED - 1 :] = [f"and {len(left_out) - MOST_LISTED + 1} more"]
        return ["ignored " + ", ".join(left_out), *self.doubts] if left_out else self.doubts
