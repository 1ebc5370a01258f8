"""The examples in the README and docs. In expected output, ... stands for any text."""

import doctest
import re
import shlex
from pathlib import Path

import pytest
from support import EXAMPLE_TEXT, ROOT

from verify import checker, diagram_checker

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text("utf-8"))


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


@pages_with("console")
def test_commands(page, cli, checkout):
    for block in blocks(page, "console"):
        for example in re.split(r"(?m)^\$ ", block)[1:]:
            command, expected = example.split("\n", 1)
            if command == "make verify":
                command = f'schrijver verify "{EXAMPLE_TEXT}" --timeout 300'
            program, *arguments = shlex.split(command)
            if program == "cat":
                Path(arguments[0]).write_text(expected, "utf-8")
                continue
            outcome = cli(*arguments)
            printed = outcome.out + outcome.err
            assert program == "schrijver"
            assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), (
                f"{command}\n{printed}"
            )


@pages_with("pycon")
def test_python(page, checkout):
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (result.failed, result.attempted > 0) == (0, True)


def test_the_certificates_in_the_specification_are_true():
    listed, diagram = blocks(ROOT / "docs" / "certificates.md", "json")
    assert checker.check(listed.encode().splitlines()).dropped == 1
    assert diagram_checker.check(diagram.encode().splitlines()).kept == 3


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
