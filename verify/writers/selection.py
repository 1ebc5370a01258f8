"""How output says that it holds only part of a system."""

from typing import Any, NamedTuple

from polyhedra.display.markup import grouped


class Selection(NamedTuple):
    """How many rows the filters left, of how many. The total is None if it is unknown."""

    rows: int
    total: int | None

    @property
    def is_partial(self) -> bool:
        return self.rows != self.total

    @property
    def note(self) -> str:
        """It holds no names, so it is safe in any comment."""
        part = f"only part of the Schrijver system: {grouped(self.rows)} of its"
        if self.total is None:
            return f"{part} facets, whose number is unknown"
        return f"{part} {grouped(self.total)} facets"


def remark(selection: Selection | None, before: str, after: str = "") -> list[str]:
    """The note as one line of a format, or no line if no row is left out."""
    return [f"{before}{selection.note}{after}\n"] if selection and selection.is_partial else []


def selection_json(selection: Selection | None) -> dict[str, Any]:
    return {"partial": selection.is_partial, "total": selection.total} if selection else {}
