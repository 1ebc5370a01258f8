"""Cutting work short at a deadline or on Ctrl-C, and going on to report what it had found."""

import signal
import threading
import time
from collections.abc import Callable
from types import FrameType
from typing import Any, TypeVar

T = TypeVar("T")

#: Signals this close together are one request: the program `timeout` sends its own twice.
ECHO_SECONDS = 0.25


class _Cut(BaseException):
    """Not an `Exception`, so that no handler within the work takes it for a crash."""


class Cutoff:
    """Within its `with` block, the deadline or a first Ctrl-C ends only what is passed to `run`.

    The rest of the block goes on undisturbed, until a second Ctrl-C raises `KeyboardInterrupt`.
    SIGTERM counts as Ctrl-C. The work is ended from a signal handler, wherever it is, so it must
    be Python code whose results stay valid at every point. Where there is no alarm signal, as on
    Windows, the deadline is noticed only by `poll`.
    """

    def __init__(self, seconds: float | None) -> None:
        self.seconds = seconds
        self._started = time.monotonic()
        self._interrupted_at: float | None = None
        self._rang = self._running = False
        self._earlier_handlers: dict[int, Any] = {}

    def __enter__(self) -> "Cutoff":
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                # A shell starts a job in the background with Ctrl-C ignored.
                if signal.getsignal(number) != signal.SIG_IGN:
                    self._earlier_handlers[number] = signal.signal(number, self._on_interrupt)
            if self._has_alarm():
                earlier = signal.signal(signal.SIGALRM, self._on_alarm)
                self._earlier_handlers[signal.SIGALRM] = earlier
                signal.setitimer(signal.ITIMER_REAL, self.seconds or 0)
        return self

    def __exit__(self, *_: object) -> None:
        if self._earlier_handlers and self._has_alarm():
            signal.setitimer(signal.ITIMER_REAL, 0)
        for number, handler in self._earlier_handlers.items():
            signal.signal(number, handler)

    def _has_alarm(self) -> bool:
        return bool(self.seconds) and hasattr(signal, "setitimer")

    @property
    def interrupted(self) -> bool:
        return self._interrupted_at is not None

    def has_used(self, share: float) -> bool:
        """Whether there is a deadline, and this share of the time until it has passed."""
        if self.seconds is None:
            return False
        return self._rang or time.monotonic() - self._started >= share * self.seconds

    def run(self, work: Callable[[], T]) -> T | None:
        """The result of `work`, or None if it was cut short or never begun."""
        try:
            self._running = True
            self.poll()
            return work()
        except _Cut:
            return None
        finally:
            self._running = False

    def poll(self) -> None:
        """End the work that is running, if that is due."""
        if self._running and (self.interrupted or self.has_used(1)):
            raise _Cut

    def _on_alarm(self, number: int, frame: FrameType | None) -> None:
        self._rang = True
        self.poll()

    def _on_interrupt(self, number: int, frame: FrameType | None) -> None:
        if self._interrupted_at is None:
            self._interrupted_at = time.monotonic()
        elif time.monotonic() - self._interrupted_at >= ECHO_SECONDS:
            raise KeyboardInterrupt
        self.poll()
