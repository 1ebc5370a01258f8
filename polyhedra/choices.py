"""The methods and scopes that a caller can ask for. `plan.py` decides what "auto" means."""

from typing import Literal

Method = Literal["auto", "lp", "hub"]
Scope = Literal["auto", "full", "facets", "diagram"]
