"""`schrijver verify`."""

from argparse import Namespace

from verify.cli.common import EXIT_CODES, limits_of, order_of, output_path, print_json, print_lines
from verify.runtime.progress import shown_progress
from verify.verification import run_verification
from verify.writers.summary import summary_json, summary_lines


def run(options: Namespace) -> int:
    order, limits = order_of(options), limits_of(options)
    out = None if options.out is None else output_path(options)
    with shown_progress() as progress:
        result = run_verification(
            order, out, options.method, options.scope, options.timeout, limits, progress
        )
    if options.json:
        print_json(summary_json(result))
    else:
        print_lines(summary_lines(result))
    return EXIT_CODES[result.verdict]
