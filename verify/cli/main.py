"""The entry point: run one command, and turn each way of ending into its exit code."""

import signal
import sys
import warnings
from collections.abc import Sequence
from types import FrameType

from polyhedra.errors import InputError, LimitError, ProofError
from verify.cli.common import INTERRUPTED
from verify.cli.parser import module_of, parse
from verify.runtime.garbage import collect_rarely
from verify.runtime.stopping import why_stopped
from verify.runtime.streams import flush_or_discard, prepare_streams

BROKEN_PIPE = 141


def run(arguments: Sequence[str]) -> int:
    try:
        code = _run_command(arguments)
        sys.stdout.flush()
    except InputError as error:
        return _fail(2, str(error))
    except LimitError as error:
        return _fail(3, str(error))
    except MemoryError:
        return _fail(3, "out of memory; a lower --max-memory stops sooner")
    except ProofError as error:
        return _fail(1, f"a check failed, so nothing is established: {error}")
    except KeyboardInterrupt:
        return _fail(INTERRUPTED, "interrupted")
    except BrokenPipeError:
        return BROKEN_PIPE
    except OSError as error:
        return _fail(2, str(error))
    except Exception as error:
        # Left to itself, Python would exit with 1, which means refuted.
        return _fail(3, f"{why_stopped(error)}, so nothing is established")
    finally:
        flush_or_discard(sys.stdout)
    return code


def _run_command(arguments: Sequence[str]) -> int:
    try:
        options = parse(arguments)
    except SystemExit as stop:
        # The text of --help has yet to be flushed, which can fail as any output can.
        return 2 if stop.code else 0
    finally:
        _let_interrupts_in()
    code: int = module_of(options.command).run(options)
    return code


def _let_interrupts_in() -> None:
    """`schrijver/__main__.py` holds them while the command loads. One that waited is raised now."""
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT, signal.SIGTERM})


def _tell(message: object, *_: object, **__: object) -> None:
    print(f"schrijver: {message}", file=sys.stderr)


def _fail(code: int, message: str) -> int:
    _tell(message)
    return code


def _interrupt(number: int, frame: FrameType | None) -> None:
    raise KeyboardInterrupt


def main() -> int:
    # Being terminated cleans up as Ctrl-C does.
    signal.signal(signal.SIGTERM, _interrupt)
    # The readers limit the size of numbers themselves, and results may be longer than inputs.
    sys.set_int_max_str_digits(0)
    collect_rarely()
    warnings.showwarning = _tell
    prepare_streams()
    return run(sys.argv[1:])
