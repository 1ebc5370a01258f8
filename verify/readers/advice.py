"""Flags that may settle a refusal. Each is tried before it is offered."""

import shlex
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from polyhedra.errors import InputError, LimitError
from verify.readers.given import Unsettled
from verify.readers.options import SWITCHES, Reading

#: Advice may lead to another refusal, with advice of its own, this many times.
MOST_STEPS = 3


def advised(refused: Unsettled, reading: Reading, attempt: Callable[[Reading], None]) -> str:
    """The cause, the flags with which `attempt` passes, and what stands in the way of others."""
    #: Advice to ignore a column comes with its cause, since the column may bear on the order.
    cautions: dict[str, str] = {}

    def ways(flags: str, steps: int) -> dict[str, str]:
        """For each way on from these flags: all of its flags, and the fault that ends it if any."""
        try:
            attempt(_with_flags(reading, flags))
        except (InputError, LimitError) as fault:
            advice = fault.advice if isinstance(fault, Unsettled) and steps else []
            cautions.update({f"{flags} {m}": str(fault) for m in advice if "--ignore-column" in m})
            further = (ways(f"{flags} {more}", steps - 1).items() for more in advice)
            return dict(way for each in further for way in each) or {flags: str(fault)}
        return {flags: ""}

    offers, faults = [], []
    for flags in refused.advice:
        ends = ways(flags, MOST_STEPS)
        offers += [way for way, fault in ends.items() if not fault]
        if all(ends.values()):
            how = f"as {flags.split()[1]}" if flags.startswith("--from") else "read otherwise"
            faults.append(f"{how}, {next(iter(ends.values())).split('; ')[0]}")
    offered = ["give " + " or ".join(offers)] if offers else []
    causes = [cause for way, cause in cautions.items() if any(way in offer for offer in offers)]
    return "; ".join([str(refused), *dict.fromkeys(causes), *offered, *dict.fromkeys(faults[:3])])


def _with_flags(reading: Reading, flags: str) -> Reading:
    words = iter(shlex.split(flags))
    for flag in words:
        setting = "format" if flag == "--from" else flag[2:].replace("-", "_")
        value: Any = True if setting in SWITCHES else next(words)
        if setting == "ignore_column":
            setting, value = "ignore_columns", (*reading.ignore_columns, value)
        reading = replace(reading, **{setting: value})
    return reading
