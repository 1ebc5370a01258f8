"""Run a child's job in the test's own process, where a test can break one of its parts."""

from contextlib import nullcontext

from verify.runtime.progress import Progress


class ChildHere(nullcontext):
    def __init__(self, *modules):
        super().__init__(self)

    def run(self, function, *arguments, seconds):
        return function(*arguments)


def no_child(monkeypatch):
    monkeypatch.setattr("verify.runtime.child.Child", ChildHere)


def stages_shown(monkeypatch):
    """A list that receives the arguments of each stage of progress."""
    stages, real = [], Progress.stage

    def stage(self, *arguments):
        stages.append(arguments)
        real(self, *arguments)

    monkeypatch.setattr(Progress, "stage", stage)
    return stages
