"""Why a check may stop with no answer: its deadline, a limit or a crash. None of them refutes."""

from pathlib import Path

from polyhedra.errors import LimitError


def why_stopped(error: Exception) -> str:
    """One line for a skipped check. For a crash, it names the place."""
    if isinstance(error, LimitError):
        return str(error)
    if isinstance(error, MemoryError):
        return "ran out of memory"
    import traceback

    frames = traceback.extract_tb(error.__traceback__)
    place = f" at {Path(frames[-1].filename).name}:{frames[-1].lineno}" if frames else ""
    return f"crashed{place} with {error!r:.200}"
