"""Running shards in local processes, which are replaced if one is lost."""

import multiprocessing
import os
import signal
import threading
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

from polyhedra.errors import InputError, LimitError

MOST_JOBS, MOST_RESTARTS = 1024, 3
#: Shards in flight for each thread. They are collected in order, and differ widely in size.
WINDOW = 32

#: Takes a function and its arguments, and returns a future with `result()`.
Submit = Callable[..., Any]


def _become_worker() -> None:
    # Ctrl-C is for the parent, which then ends the workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def local_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Pool:
    """An executor breaks as a whole when one worker dies, so a restart redoes all that is open."""

    def __init__(self, jobs: int) -> None:
        self.jobs, self.restarts = jobs, 0
        self.other_children = set(multiprocessing.active_children())
        self.executor = ProcessPoolExecutor(jobs, initializer=_become_worker)
        #: The tasks whose results have not been collected, each with its latest attempt.
        self.open: dict[Callable[[], Any], Future[Any]] = {}

    def submit(self, function: Callable[..., Any], *arguments: object) -> "_Task":
        call = partial(function, *arguments)
        self.open[call] = self._attempt(call)
        return _Task(self, call)

    def _attempt(self, call: Callable[[], Any]) -> Future[Any]:
        try:
            return self.executor.submit(call)
        except BrokenExecutor as error:
            lost: Future[Any] = Future()
            lost.set_exception(error)
            return lost

    def collect(self, call: Callable[[], Any]) -> Any:
        while isinstance(self.open[call].exception(), BrokenExecutor):
            self._restart()
        return self.open.pop(call).result()

    def _restart(self) -> None:
        if self.restarts == MOST_RESTARTS:
            raise LimitError(
                f"a worker process was lost {MOST_RESTARTS + 1} times; "
                "with --out, run again to resume"
            )
        self.restarts += 1
        tally = f"{self.restarts} of at most {MOST_RESTARTS}"
        warnings.warn(f"a worker was lost ({tally}); its work is being redone", stacklevel=1)
        self.stop()
        self.executor = ProcessPoolExecutor(self.jobs, initializer=_become_worker)
        for call, attempt in self.open.items():
            if not attempt.done() or attempt.exception():
                self.open[call] = self._attempt(call)

    def stop(self) -> None:
        for worker in set(multiprocessing.active_children()) - self.other_children:
            worker.kill()
        self.executor.shutdown()


@dataclass(frozen=True)
class _Task:
    pool: _Pool
    call: Callable[[], Any]

    def result(self) -> Any:
        return self.pool.collect(self.call)


@contextmanager
def local_pool(jobs: int) -> Iterator[tuple[Submit, int]]:
    """(submit, how many shards to keep in flight)."""
    if jobs > MOST_JOBS:
        raise InputError(f"--jobs takes at most {MOST_JOBS}")
    pool = _Pool(jobs)
    try:
        yield pool.submit, WINDOW * jobs
        pool.executor.shutdown()
    finally:
        pool.stop()
