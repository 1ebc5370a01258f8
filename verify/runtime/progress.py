"""One line of progress on a terminal. It is drawn by a thread, so it moves while a search runs."""

import os
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from polyhedra.display.markup import digits
from polyhedra.scheduling.watching import watched_by

T = TypeVar("T")
#: A search that has taken so many seconds names a quicker way.
ADVICE_AFTER = 3
SAMPLE_ADVICE = "--scope sample answers at once"


class Progress:
    """What is being done, and how much of it is. On its own this shows nothing."""

    def __init__(self) -> None:
        self.stage("working")
        #: What to try in place of a long search.
        self.advice = ""

    def stage(self, name: str, total: int | None = None) -> None:
        self.name, self.total, self.started = name, total, time.monotonic()
        self.done = 0
        #: Work that was found already done says nothing about the time left.
        self.reused = 0
        self._known: tuple[int, str] | None = None

    def know(self, rows: int, what: str) -> None:
        """A search has shown that so many facets, or cycle inequalities, exist."""
        self._known = rows, what

    def track(self, name: str, items: Iterable[T], total: int | None = None) -> Iterator[T]:
        self.stage(name, total)
        for item in items:
            yield item
            self.done += 1

    def line(self) -> str:
        done, total, elapsed = self.done, self.total, time.monotonic() - self.started
        if known := self._known:
            rows, what = known
            line = f"{_at_least(rows)} {what} known, {_clock(elapsed)} so far"
            # With the name too, the advice would not fit in 80 columns.
            is_long = self.advice and elapsed >= ADVICE_AFTER
            return f"{line}; {self.advice}" if is_long else f"{self.name}: {line}"
        if not total or done <= self.reused:
            return f"{self.name}: {f'{done:,} done, ' if done else ''}{_clock(elapsed)} so far"
        left = elapsed * (total - done) / (done - self.reused)
        return f"{self.name}: {done:,} of {total:,} ({100 * done // total}%), {_clock(left)} left"


def _at_least(number: int) -> str:
    """In a few characters, however large it is."""
    return f"{number:,}" if number < 10**9 else f"10^{len(digits(number)) - 1}"


def _clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"


@contextmanager
def shown_progress(*, wanted: bool = True) -> Iterator[Progress]:
    """Progress that appears on stderr after half a second, if that is a terminal."""
    progress = Progress()
    if not (wanted and sys.stderr.isatty()):
        yield progress
        return
    finished = threading.Event()

    def draw() -> None:
        drawn = False
        while not finished.wait(0.5):
            width = os.get_terminal_size(2).columns or 80
            # Unbuffered, so that a forked worker inherits no held lock.
            os.write(2, f"\r{progress.line()[: width - 1]}\x1b[K".encode())
            drawn = True
        if drawn:
            os.write(2, b"\r\x1b[K")

    thread = threading.Thread(target=draw, daemon=True)
    thread.start()
    try:
        with watched_by(progress.know):
            yield progress
    finally:
        finished.set()
        thread.join()
