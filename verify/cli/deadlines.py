"""How a command reports work that its `Cutoff` ended."""

from verify.cli.common import INTERRUPTED
from verify.runtime.cutoff import Cutoff


def why_cut(cutoff: Cutoff) -> str:
    """Empty if neither the deadline nor Ctrl-C has come."""
    if cutoff.interrupted:
        return "interrupted"
    if cutoff.has_used(1):
        return f"timed out after {cutoff.seconds:g} s; raise it with --timeout"
    return ""


def exit_code(cutoff: Cutoff, otherwise: int) -> int:
    return INTERRUPTED if cutoff.interrupted else otherwise
