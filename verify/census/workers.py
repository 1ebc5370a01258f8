"""Where shards run: a pool of local processes, or a Dask cluster. Both hand out futures."""

import logging
import multiprocessing
import os
import signal
import threading
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import Any

from polyhedra.errors import InputError, LimitError

CONNECT_SECONDS, MOST_JOBS = 10, 1024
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


@contextmanager
def local_pool(jobs: int) -> Iterator[tuple[Submit, int]]:
    """(submit, how many shards to keep in flight)."""
    if jobs > MOST_JOBS:
        raise InputError(f"--jobs takes at most {MOST_JOBS}")
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(jobs, initializer=_become_worker)
    try:
        yield pool.submit, WINDOW * jobs
        pool.shutdown()
    except BrokenExecutor:
        raise LimitError("a worker process was lost; with --out, run again to resume") from None
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        pool.shutdown()


@contextmanager
def dask_cluster(address: str) -> Iterator[tuple[Submit, int]]:
    """The same for a Dask scheduler, which reruns the shards of a lost worker by itself."""
    try:
        from distributed import Client, KilledWorker, Security
        from distributed.comm.addressing import get_address_host_port
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install this package with its extra, as in "
            "pip install '.[cluster]'"
        ) from None

    # Dask logs a traceback for each fault that is reported in a sentence below.
    logging.disable(logging.ERROR)
    try:
        # A Client that fails before it connects hangs when it is collected.
        get_address_host_port(address)
        security = Security().get_connection_args("client")  # type: ignore[no-untyped-call]
        if address.startswith(("tls://", "wss://")) and not security["ssl_context"]:
            raise ValueError("Dask's configuration names no TLS certificates")
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address!r}: {error}") from None
    with client:
        # Workers may still be starting, so the window has a floor.
        threads = sum(client.nthreads().values())  # type: ignore[no-untyped-call]
        if not threads:
            warnings.warn("the scheduler has no worker yet; waiting for one", stacklevel=1)
        try:
            # Not get_executor(): it can fail on a future whose worker dies as the result arrives.
            yield partial(client.submit, pure=False), WINDOW * max(threads, 16)
        except (CancelledError, KilledWorker, OSError) as error:
            raise LimitError(
                f"the cluster gave up ({type(error).__name__}); with --out, run again to resume"
            ) from None
