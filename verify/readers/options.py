"""What a user can say about how an order is written."""

from dataclasses import dataclass
from typing import Literal

Format = Literal["auto", "ascents", "intervals", "relations", "matrix", "fishburn"]


@dataclass(frozen=True, kw_only=True)
class Reading:
    """Settings for `read_order`. Each has a flag of the same name, and `format` is `--from`.

    A column is given by its heading, or by its number counted from 1.

    >>> Reading(half_open=True).format
    'auto'
    """

    format: Format = "auto"
    half_open: bool = False
    name_column: str | None = None
    start_column: str | None = None
    end_column: str | None = None
    dates: Literal["dmy", "mdy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
