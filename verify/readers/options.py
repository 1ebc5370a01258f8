"""What a user can say about how an order is written."""

from dataclasses import dataclass
from typing import Literal, get_args

from polyhedra.arguments import as_collection, as_flag, check_choice, check_type

_Kind = Literal["ascents", "intervals", "relations", "matrix", "fishburn", "hessenberg", "area"]
Format = Literal["auto", _Kind, "bed", "digraph6", "dot", "graphml", "mermaid", "sage"]
DateOrder = Literal["dmy", "mdy", "ymd"]
DecimalMark = Literal["point", "comma"]
SWITCHES = ("half_open", "number_rows", "descending")
_CHOICES = {"dates": DateOrder, "decimal": DecimalMark}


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
    decimal: DecimalMark | None = None
    encoding: str | None = None
    date_column: str | None = None
    date_format: str | None = None
    ignore_columns: tuple[str, ...] = ()
    number_rows: bool = False
    descending: bool = False

    def __post_init__(self) -> None:
        check_choice(self.format, "format", get_args(Format))
        for name, value in vars(self).items():
            if name in SWITCHES:
                as_flag(value, name)
            elif value is not None and name in _CHOICES:
                check_choice(value, name, get_args(_CHOICES[name]))
            elif value is not None and name not in ("format", "ignore_columns"):
                check_type(value, name, str)
        # One heading alone would be read letter by letter.
        given: object = self.ignore_columns
        ignored = [given] if isinstance(given, str) else () if given is None else given
        object.__setattr__(self, "ignore_columns", tuple(as_collection(ignored, "ignore_columns")))
        for column in self.ignore_columns:
            check_type(column, "each of ignore_columns", str)
