"""Running a generator in a child process, because calls into C ignore Ctrl-C and deadlines."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any, TypeVar

from polyhedra.errors import LimitError, ProofError, SchrijverError

T = TypeVar("T")

# The child must import this copy of the code, whatever lies in the working directory.
_BOOT = "import sys; sys.path.insert(0, sys.argv[1]); import verify.runtime.child as c; c.serve()"


@contextmanager
def in_child(
    function: Callable[..., Iterator[T]], *arguments: object, seconds: float | None
) -> Iterator[Iterator[T]]:
    """Start `function(*arguments)` now, and give an iterator over what it yields.

    The iterator raises `LimitError` at the deadline, or if the child is killed. The child ends
    with the block, and with this process.
    """
    root = str(Path(__file__).parents[2])
    deadline = None if seconds is None else time.monotonic() + seconds
    inbox: SimpleQueue[tuple[str, Any]] = SimpleQueue()

    def results() -> Iterator[T]:
        while True:
            try:
                left = None if deadline is None else max(deadline - time.monotonic(), 0)
                kind, value = inbox.get(timeout=left)
            except Empty:
                kind, value = "lost", None
            if kind == "item":
                yield value
            elif kind == "error":
                raise value
            elif kind == "done":
                return
            elif deadline is not None and time.monotonic() >= deadline:
                raise LimitError(f"timed out after {seconds:g} s; raise it with --timeout")
            else:
                raise LimitError(f"its process ended early, with status {process.wait()}")

    with subprocess.Popen(
        [sys.executable, "-P", "-c", _BOOT, root],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        bufsize=0,
    ) as process:
        job = pickle.dumps((function, arguments, seconds))
        reader = threading.Thread(target=_converse, args=(process, job, inbox), daemon=True)
        try:
            reader.start()
            yield results()
        finally:
            process.kill()
            if reader.is_alive():
                reader.join()


def _converse(
    process: "subprocess.Popen[bytes]", job: bytes, inbox: "SimpleQueue[tuple[str, Any]]"
) -> None:
    with suppress(OSError, EOFError, pickle.UnpicklingError):
        if process.stdin and process.stdout:
            with open(process.stdin.fileno(), "wb", closefd=False) as outgoing:
                outgoing.write(job)
            with open(process.stdout.fileno(), "rb", closefd=False) as incoming:
                while True:
                    inbox.put(pickle.load(incoming))
    inbox.put(("lost", None))


def _send(channel: IO[bytes], kind: str, value: object) -> None:
    pickle.dump((kind, value), channel)
    channel.flush()


def serve() -> None:
    """The child's side."""
    # cddlib prints its warnings, which must not end up among the results.
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    try:
        function, arguments, seconds = pickle.load(sys.stdin.buffer)
        if seconds is not None and hasattr(signal, "alarm"):
            # This ends even a call into C, should the parent be killed before its deadline.
            signal.alarm(int(seconds) + 2)
        for item in function(*arguments):
            _send(channel, "item", item)
        _send(channel, "done", None)
    except SchrijverError as error:
        _send(channel, "error", error)
    except MemoryError:
        _send(channel, "error", LimitError("its process ran out of memory"))
    except Exception as error:
        _send(channel, "error", ProofError(f"a child process raised {error!r}"))
