"""Run a child's job in the test's own process, where a test can break one of its parts."""

from contextlib import nullcontext


class ChildHere(nullcontext):
    def __init__(self, *modules):
        super().__init__(self)

    def run(self, function, *arguments, seconds):
        return function(*arguments)


def no_child(monkeypatch):
    monkeypatch.setattr("verify.runtime.child.Child", ChildHere)
