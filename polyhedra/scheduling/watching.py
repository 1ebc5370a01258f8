"""Telling a line of progress how many rows are known, however deep in a job the search runs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

#: It is given a number of rows that exist, and what they are, such as "facets".
Watcher = Callable[[int, str], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def announce(rows: int, what: str) -> None:
    if watcher := _watcher.get():
        watcher(rows, what)
