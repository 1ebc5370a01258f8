"""The errors that this project raises on purpose."""


class SchrijverError(Exception):
    """Base class of the errors below."""


class InputError(SchrijverError, ValueError):
    """The input is not what was asked for. The message names the cause and the place."""


class NotAnIntervalOrder(InputError):
    """The input was understood, and is no interval order: it holds a 2+2 or a cycle."""


class LimitError(SchrijverError):
    """A stated limit was reached, so the question stays open."""


class GaveUp(LimitError):
    """A search stopped short of the whole system, which has `at_least` so many rows."""

    def __init__(self, reason: str, at_least: int) -> None:
        super().__init__(reason, at_least)
        self.at_least = at_least

    def __str__(self) -> str:
        return str(self.args[0])


class ProofError(SchrijverError):
    """A witness failed its own check: a fault in this program, or in a theorem."""


def require(condition: object, failure: str) -> None:
    """Raise `ProofError` unless `condition` holds. Unlike `assert`, this survives `python -O`."""
    if not condition:
        raise ProofError(failure)
