"""`python -m verify.coq` prints the compiled library's folder. `--audit` is `make proofs`."""

import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path

from polyhedra.arguments import MOST_SECONDS
from polyhedra.errors import InputError, SchrijverError
from verify.coq.audit import audit
from verify.coq.library import SOURCES, cached_library
from verify.coq.programs import Deadline
from verify.runtime.progress import shown_progress
from verify.runtime.streams import flush_or_discard, prepare_streams
from verify.runtime.whole_numbers import positive

SECONDS = 1_800


def main(arguments: Sequence[str] | None = None) -> int:
    parser = ArgumentParser(
        prog="python -m verify.coq",
        description="Print the folder of the compiled Coq library, building it if need be.",
    )
    parser.add_argument(
        "--audit",
        nargs="?",
        type=Path,
        const=SOURCES,
        metavar="SOURCES",
        help="instead build the proofs afresh, print their assumptions and run coqchk",
    )
    parser.add_argument("--timeout", type=positive, default=SECONDS, metavar="SECONDS")
    options = parser.parse_args(arguments)
    deadline = Deadline(min(options.timeout, MOST_SECONDS))
    try:
        with shown_progress() as progress:
            if options.audit:
                lines = audit(options.audit, deadline, progress)
            else:
                lines = [str(cached_library(deadline, progress).folder)]
        print(*lines, sep="\n", flush=True)
    except (SchrijverError, OSError) as error:
        print(f"schrijver: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError | OSError) else 1
    return 0


if __name__ == "__main__":
    prepare_streams()
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        flush_or_discard(sys.stdout)
