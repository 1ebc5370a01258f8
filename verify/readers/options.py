"""What a user can say about how an order is written."""

from dataclasses import dataclass
from typing import Literal

Format = Literal[
    "auto",
    "ascents",
    "intervals",
    "relations",
    "matrix",
    "fishburn",
    "bed",
    "digraph6",
    "dot",
    "graphml",
    "mermaid",
    "sage",
]
DateOrder = Literal["dmy", "mdy", "ymd"]


@dataclass(frozen=True, kw_only=True)
class Reading:
    """Settings for `read_order`. Each has a flag of the same name, and `format` is `--from`.

    A column is given by its heading, or by its number counted from 1. `ignore_columns` holds the
    values of `--ignore-column`, and `date_format` is a pattern for `strptime`.

    >>> Reading(half_open=True).format
    'auto'
    """

    format: Format = "auto"
    half_open: bool = False
    name_column: str | None = None
    start_column: str | None = None
    end_column: str | None = None
    dates: DateOrder | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
    date_column: str | None = None
    date_format: str | None = None
    ignore_columns: tuple[str, ...] = ()
    number_rows: bool = False
