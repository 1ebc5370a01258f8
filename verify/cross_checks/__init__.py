"""The checks that `verify` runs beside the checker, in a child process (docs/cross-checks.md)."""

from verify.cross_checks.check import Check

__all__ = ["Check"]
