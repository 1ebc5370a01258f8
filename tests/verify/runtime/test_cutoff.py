"""What `Cutoff` ends, and what it lets go on."""

import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from verify.runtime import cutoff as module
from verify.runtime.cutoff import Cutoff


@pytest.fixture
def clock(monkeypatch):
    now = [100.0]
    monkeypatch.setattr(module.time, "monotonic", lambda: now[0])
    return now


def test_an_echo_of_a_signal_is_no_second_request(clock):
    with Cutoff(None) as cutoff:
        assert cutoff.run(lambda: signal.raise_signal(signal.SIGTERM) or "done") is None
        signal.raise_signal(signal.SIGTERM)
        assert (cutoff.interrupted, cutoff.run(lambda: "done")) == (True, None)
        clock[0] += 1
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGTERM)


def test_without_signals_polling_keeps_the_deadline(clock):
    def job():
        with Cutoff(60) as cutoff:

            def work():
                for _ in range(10):
                    shares.append(cutoff.has_used(1 / 3))
                    clock[0] += 15
                    cutoff.poll()
                return "done"

            return cutoff.run(work)

    shares = []
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(job).result() is None
    assert shares == [False, False, True, True]
