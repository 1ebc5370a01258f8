"""Where `schrijver` and `python -m schrijver` start. Ctrl-C is held before anything is loaded."""

# Both are built in, so they take no time to import. `signal` would first load `enum`.
import _signal
import sys


def main() -> int:
    try:
        # Within an import, Python may print an interrupt and go on, or turn it into another error.
        # So these signals wait until the command is loaded, and `verify.cli.main` lets them in.
        if hasattr(_signal, "pthread_sigmask"):
            _signal.pthread_sigmask(_signal.SIG_BLOCK, {_signal.SIGINT, _signal.SIGTERM})
        from verify.cli.main import main as run_command

        return run_command()
    except KeyboardInterrupt:  # where no signal can be held, as on Windows
        print("schrijver: interrupted", file=sys.stderr)
        return 130


if __name__ == "__main__":
    sys.exit(main())
