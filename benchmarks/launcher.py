"""Run a command, and print its seconds, peak bytes and status: launcher.py OUTPUT SECONDS COMMAND.

A child's peak is never below its parent's size, so this is a script for a bare Python.
"""

import os
import signal
import sys
import time


def main(output: str, timeout: str, *command: str) -> None:
    to_output = (os.POSIX_SPAWN_OPEN, 1, output, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644)
    started = time.perf_counter()
    child = os.posix_spawnp(command[0], command, os.environ, file_actions=[to_output])
    signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
    signal.setitimer(signal.ITIMER_REAL, float(timeout))
    _, status, usage = os.wait4(child, 0)
    signal.signal(signal.SIGALRM, signal.SIG_IGN)
    seconds = time.perf_counter() - started
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1_024)
    print(seconds, peak, os.waitstatus_to_exitcode(status))


if __name__ == "__main__":
    main(*sys.argv[1:])
