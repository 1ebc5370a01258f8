"""Python's collector, in the processes that this program owns."""

import gc


def collect_rarely() -> None:
    """The searches make many small objects and few cycles, so frequent collections find nothing."""
    gc.set_threshold(5_000)
