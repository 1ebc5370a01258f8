"""Running shards on a Dask cluster, whose scheduler reruns those of a lost worker by itself."""

import logging
import pickle
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any

from polyhedra.errors import InputError, LimitError
from verify.census.workers import WINDOW, Submit
from verify.version import __version__

CONNECT_SECONDS = 10
#: For `resolve_name`, which a node has even if it lacks this package.
VERSION_NAME = "verify:__version__"


def _require_this_release(node: str, found: object, wanted: str) -> None:
    if found != wanted:
        has = f"cannot import it ({found})" if isinstance(found, Exception) else f"has {found}"
        raise InputError(f"every node needs schrijver {wanted}, but {node} {has}")


def _run_task(version: str, function: Callable[..., Any], *arguments: object) -> Any:
    """A worker may have joined after the nodes were checked."""
    _require_this_release("a worker", __version__, version)
    return function(*arguments)


def _check_scheduler(client: Any) -> None:
    try:
        found = client.run_on_scheduler(resolve_name, VERSION_NAME)
    except (ImportError, AttributeError) as error:
        found = error
    _require_this_release("the scheduler", found, __version__)


def _check_workers(client: Any) -> None:
    for address, found in client.run(resolve_name, VERSION_NAME, on_error="return").items():
        # A worker that has just died is the scheduler's to deal with.
        if not isinstance(found, OSError):
            _require_this_release(f"the worker at {address}", found, __version__)


@dataclass(frozen=True)
class _Task:
    """A call that is made when it is unpickled.

    A worker that cannot import a task's function shuts down, and the task waits for ever. Sent as
    bytes for `pickle.loads`, the task fails with an ImportError instead.
    """

    call: tuple[object, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        return _run_task, (__version__, *self.call)


def _connect(address: str) -> Any:
    from distributed import Client, Security
    from distributed.comm.addressing import get_address_host_port

    try:
        # A Client that fails before it connects hangs when it is collected.
        get_address_host_port(address)
        security = Security().get_connection_args("client")  # type: ignore[no-untyped-call]
        if address.startswith(("tls://", "wss://")) and not security["ssl_context"]:
            raise ValueError("Dask's configuration names no TLS certificates")
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address!r}: {error}") from None


@contextmanager
def _quiet_logs() -> Iterator[None]:
    """Dask logs a traceback for each fault that is reported in a sentence here."""
    before = logging.root.manager.disable
    logging.disable(logging.ERROR)
    try:
        yield
    finally:
        logging.disable(before)


@contextmanager
def dask_cluster(address: str) -> Iterator[tuple[Submit, int]]:
    """(submit, how many shards to keep in flight), once every node has this release."""
    try:
        from distributed import KilledWorker
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install this package with its extra, as in "
            "pip install '.[cluster]'"
        ) from None

    def submit(*call: object) -> Any:
        # Not get_executor(): it can fail on a future whose worker dies as the result arrives.
        return client.submit(pickle.loads, pickle.dumps(_Task(call)), pure=False)

    with _quiet_logs(), _connect(address) as client:
        try:
            _check_scheduler(client)
            _check_workers(client)
            threads = sum(client.nthreads().values())
            if not threads:
                warnings.warn("the scheduler has no worker yet; waiting for one", stacklevel=1)
            # Workers may still be starting, so the window has a floor.
            yield submit, WINDOW * max(threads, 16)
        except (CancelledError, KilledWorker, OSError) as error:
            raise LimitError(
                f"the cluster gave up ({type(error).__name__}); with --out, run again to resume"
            ) from None
        except ImportError as error:
            _require_this_release("a worker", error, __version__)
