"""The advice that `verify` leaves on its line of progress."""

import pytest

from polyhedra.errors import LimitError
from verify.cli.commands import verify
from verify.runtime.progress import SAMPLE_ADVICE, Progress


@pytest.mark.parametrize(("scope", "advice"), [("auto", SAMPLE_ADVICE), ("sample", "")])
def test_a_sample_is_advised_unless_one_was_asked_for(cli, monkeypatch, scope, advice):
    advised = []

    def stop(*arguments, **keywords):
        given = (*arguments, *keywords.values())
        advised.extend(item.advice for item in given if isinstance(item, Progress))
        raise LimitError("stopped")

    monkeypatch.setattr(verify, "run_verification", stop)
    assert (cli("verify", "010", "--scope", scope).code, advised) == (3, [advice])
