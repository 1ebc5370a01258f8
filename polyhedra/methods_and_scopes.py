"""The methods and scopes that a caller can ask for. `choosing.py` decides on "auto"."""

from typing import Literal

Method = Literal["auto", "lp", "hub"]
Scope = Literal["auto", "full", "facets", "diagram", "sample"]
ChosenScope = Literal["full", "facets", "diagram", "sample"]
