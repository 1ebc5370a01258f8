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
from importlib import import_module
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any, Literal, NamedTuple, TypeVar

from polyhedra.errors import LimitError, ProofError
from verify.runtime.garbage import collect_rarely
from verify.runtime.stopping import why_stopped

T = TypeVar("T")

# The child imports this copy of the code, and everything else from the parent's `sys.path`.
_BOOT = (
    "import sys; modules, *sys.path = sys.argv[1:]; "
    "from verify.runtime.child import serve; del sys.path[0]; serve(modules.split())"
)
#: Python's start-up hooks may print. The results begin after this line.
_READY = b"schrijver: the results follow\n"
#: How long after its deadline a child ends itself, and how long an ending one is waited for.
_GRACE_SECONDS = 2


class _Message(NamedTuple):
    kind: Literal["item", "error", "done", "lost"]
    value: Any = None


class Child:
    """A process for one job. It starts at once, and imports `modules` while it waits for the job.

    It ends with the `with` block, and with this process.
    """

    def __init__(self, *modules: str) -> None:
        self._inbox: SimpleQueue[_Message] = SimpleQueue()
        self._reader: threading.Thread | None = None
        self._process: subprocess.Popen[bytes] | None = None
        root = str(Path(__file__).parents[2])
        path = [entry for entry in sys.path if isinstance(entry, str)]
        try:
            self._process = subprocess.Popen(
                [sys.executable or "", "-P", "-c", _BOOT, " ".join(modules), root, *path],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                bufsize=0,
            )
        except OSError as error:
            self._inbox.put(_Message("error", LimitError(f"its process did not start: {error}")))

    def __enter__(self) -> "Child":
        return self

    def __exit__(self, *_: object) -> None:
        if self._process:
            with self._process:
                self._process.kill()
                if self._reader and self._reader.is_alive():
                    self._reader.join()

    def run(
        self, function: Callable[..., Iterator[T]], *arguments: object, seconds: float | None
    ) -> Iterator[T]:
        """Start `function(*arguments)` now, and return an iterator over what it yields.

        The iterator passes on a `ProofError`. Anything else that cuts the job short, be it the
        deadline, a crash or a signal, becomes a `LimitError` that says what happened.
        """
        if self._process:
            job = pickle.dumps((function, arguments, seconds))
            self._reader = threading.Thread(
                target=_converse, args=(self._process, job, self._inbox), daemon=True
            )
            self._reader.start()
        return self._results(time.monotonic(), seconds)

    def _results(self, started: float, seconds: float | None) -> Iterator[Any]:
        while True:
            left = None if seconds is None else max(started + seconds - time.monotonic(), 0)
            try:
                kind, value = self._inbox.get(timeout=left)
            except Empty:
                raise _timed_out(seconds) from None
            if kind == "done":
                return
            if kind == "error":
                raise value
            if kind == "lost":
                raise _timed_out(seconds) if value is None else LimitError(value)
            yield value


@contextmanager
def in_child(
    function: Callable[..., Iterator[T]], *arguments: object, seconds: float | None
) -> Iterator[Iterator[T]]:
    """`Child.run`, for a job that is ready now."""
    with Child() as child:
        yield child.run(function, *arguments, seconds=seconds)


def _timed_out(seconds: float | None) -> LimitError:
    return LimitError(f"timed out after {seconds or 0:g} s; raise it with --timeout")


def _converse(process: "subprocess.Popen[bytes]", job: bytes, inbox: SimpleQueue[_Message]) -> None:
    """Send the job and pass on the messages. Whatever happens, the last one is "lost"."""
    last_words = b""
    with suppress(Exception):
        if process.stdin and process.stdout:
            with open(process.stdout.fileno(), "rb", closefd=False) as incoming:
                # Read first: a child that prints much would not get as far as reading the job.
                while (line := incoming.readline()) and not line.endswith(_READY):
                    last_words = line.strip() or last_words
                if line:
                    last_words = b""
                    with open(process.stdin.fileno(), "wb", closefd=False) as outgoing:
                        outgoing.write(job)
                    while True:
                        inbox.put(_Message(*pickle.load(incoming)))
    inbox.put(_Message("lost", _how_it_ended(process, last_words)))


def _how_it_ended(process: "subprocess.Popen[bytes]", last_words: bytes) -> str | None:
    """None if the child's own alarm ended it."""
    try:
        status = process.wait(_GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        return "its process sent something unreadable"
    if hasattr(signal, "SIGALRM") and status == -signal.SIGALRM:
        return None
    how = f"by signal {-status}" if status < 0 else f"with status {status}"
    said = f": {last_words.decode(errors='replace')[:200]}" if last_words else ""
    return f"its process ended early, {how}{said}"


def _send(channel: IO[bytes], message: _Message) -> None:
    # Pickled whole first, so that a value that cannot be pickled leaves the channel usable.
    channel.write(pickle.dumps(tuple(message)))
    channel.flush()


def serve(modules: list[str]) -> None:
    """The child's side."""
    # cddlib prints its warnings, which must not end up among the results.
    channel = os.fdopen(os.dup(1), "wb")
    for descriptor in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
    channel.write(_READY)
    channel.flush()
    collect_rarely()
    for module in modules:
        # If the job needs a module that is broken, it will say so.
        with suppress(Exception):
            import_module(module)
    try:
        function, arguments, seconds = pickle.load(sys.stdin.buffer)
        if seconds is not None and hasattr(signal, "alarm"):
            # This ends even a call into C, should the parent be killed before its deadline.
            signal.alarm(int(seconds) + _GRACE_SECONDS)
        for item in function(*arguments):
            _send(channel, _Message("item", item))
        _send(channel, _Message("done"))
    except ProofError as error:
        _send(channel, _Message("error", error))
    except Exception as error:
        _send(channel, _Message("error", LimitError(why_stopped(error))))
