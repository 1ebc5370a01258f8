"""What pytest does differently under mutmut."""

import math
import os
import resource
import sys
import time
from functools import cache

import pytest
from mutmut.state import state

MOST_BYTES = 4_000_000_000
#: One test may take so many times as long with a mutant as without, and so much more.
SLOWDOWN, SPARE_SECONDS = 3, 3
CACHED_FUNCTION = type(cache(abs))


def pytest_configure() -> None:
    # mutmut's two trial runs are about this process. A child that joined in would only crash.
    if os.environ.get("MUTANT_UNDER_TEST") in ("stats", "fail"):
        os.environ["MUTANT_UNDER_TEST"] = ""
    # A mutant may fill a list for ever.
    resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    """The quickest tests first, since one failure is enough."""
    items.sort(key=lambda item: state().duration_by_test.get(item.nodeid, 0))


def pytest_runtest_setup(item: pytest.Item) -> None:
    _clear_caches()
    if "__mutmut_" in os.environ.get("MUTANT_UNDER_TEST", ""):
        _limit_processor_time(state().duration_by_test[item.nodeid])


def _limit_processor_time(usual_seconds: float) -> None:
    """Unlike a clock, this gives a mutant the same chance on a busy machine."""
    _, hard = resource.getrlimit(resource.RLIMIT_CPU)
    soft = math.ceil(time.process_time() + SPARE_SECONDS + SLOWDOWN * usual_seconds)
    resource.setrlimit(resource.RLIMIT_CPU, (min(soft, hard - 1), hard))


def _clear_caches() -> None:
    """A result cached by an earlier test, or by the trial runs, would stand in for a mutant's."""
    for name, module in list(sys.modules.items()):
        if name.startswith("verify."):
            for value in vars(module).values():
                if isinstance(value, CACHED_FUNCTION):
                    value.cache_clear()
