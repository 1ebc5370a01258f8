"""What the checker cannot read, what it prints, and its own command line."""

import gzip
import hashlib
import json
import zlib

import pytest
from support import EXAMPLE_TEXT, REFERENCE
from tampering import SAMPLE, certificate, checked, refusal, sample

from polyhedra import IntervalOrder, chain
from verify import checker
from verify.checker import CheckError, check, describe, order_argument, parse, read_lines

DATA = SAMPLE.read_bytes()
ONE_KIND = 'a line needs one of "keep", "drop" and "end"'
SCOPES = '"scope" must be "full", "facets" or "sample"'
LABELS = '"labels" must be a non-empty list of strings'


def failure(function, *arguments):
    with pytest.raises(CheckError) as caught:
        function(*arguments)
    return caught.value.exit_code, str(caught.value)


@pytest.mark.parametrize(
    ("line", "change", "reason"),
    [
        (1, {"format": "other"}, "not a Schrijver certificate"),
        (1, {"version": 2}, "unknown version 2; 1 is known"),
        (1, {"version": 10**59}, f"unknown version 1{'0' * 59}; 1 is known"),
        (1, {"version": 10**60}, f"unknown version 1{'0' * 56}...; 1 is known"),
        (1, {"version": True}, '"version" must be an integer'),
        *((1, {"scope": scope}, SCOPES) for scope in ("some", "diagram", None, ["full"])),
        (1, {"intervals": {}}, '"intervals" must be a list of pairs'),
        (1, {"intervals": [[0, 0], [0, 0, 0]]}, '"intervals" must be a list of pairs'),
        (1, {"intervals": [[0, 0], "ab"]}, '"intervals" must be a list of pairs'),
        (1, {"intervals": [[0, 0], [False, 0]]}, '"intervals" must hold only integers'),
        (1, {"intervals": [[0, 0], [0, 0.0]]}, '"intervals" must hold only integers'),
        (1, {"intervals": [], "labels": []}, LABELS),
        (1, {"labels": "12345678"}, LABELS),
        (1, {"labels": [*"1234567", 8]}, LABELS),
        (2, {"keep": 1.0}, '"keep" must be an integer'),
        (2, {"gamma": False}, '"gamma" must be an integer'),
        (2, {"left": ""}, '"left" must hold only integers'),
        (2, {"right": [1.0]}, '"right" must hold only integers'),
        (2, {"cycle": [True]}, '"cycle" must hold only integers'),
        (6, {"sum": None}, '"sum" must be a list of pairs'),
        (6, {"keep": 5}, ONE_KIND),
        (6, {"end": {}}, ONE_KIND),
        (19, {"end": [10, 7]}, '"kept" must be an integer'),
        (19, {"end": {"kept": 10}}, '"dropped" must be an integer'),
    ],
)
def test_a_malformed_field_is_unreadable(line, change, reason):
    records = sample()
    records[line - 1] |= change
    assert refusal(records) == (2, f"line {line}: {reason}")


def unfinished_gzip():
    deflate = zlib.compressobj(wbits=31)
    return deflate.compress(DATA) + deflate.flush(zlib.Z_SYNC_FLUSH)


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "line 1: the file is empty"),
        (b"[]\n", "line 1: not a JSON object"),
        (b"5\n", "line 1: not a JSON object"),
        (b"{}\x0c", "line 1: not JSON, or cut off, at column 3"),
        (b"{}X", "line 1: not JSON, or cut off, at column 3"),
        (b'{"a" 1}', "line 1: not JSON, or cut off, at column 6"),
        (DATA.replace(b"\n", b"\n\n", 1), "line 2: not JSON, or cut off, at column 1"),
        (DATA.replace(b"\n", b"\n{}\n", 1), f"line 2: {ONE_KIND}"),
        (DATA.rpartition(b'{"end"')[0], 'line 19: the file is cut off: it has no "end" line'),
        (DATA + b"\n", 'line 19: the file goes on after this "end" line'),
        (b'{"a": 1, "a": 1}', "line 1: unreadable JSON: a key appears twice"),
        (b"\xff", "line 1: unreadable JSON: 'utf-8' codec can't decode byte 0xff in position 0"),
        (b"1234567890" * 100, "line 1: a number has 1,000 digits or more"),
        (
            unfinished_gzip(),
            "line 19: cannot read the file: "
            "Compressed file ended before the end-of-stream marker was reached",
        ),
        (
            gzip.compress(b"")[:10] + b"\xff" * 9,
            "line 1: cannot read the file: Error -3 while decompressing data: invalid block type",
        ),
    ],
    ids=lambda value: value[:60] if isinstance(value, str) else "",
)
def test_an_unreadable_file(tmp_path, content, reason):
    (tmp_path / "file").write_bytes(content)
    assert failure(check, read_lines(tmp_path / "file", 1)) == (2, reason)


def test_a_file_that_is_cut_anywhere_is_unreadable():
    for end in range(0, len(DATA) - 1, 29):
        assert failure(check, DATA[:end].splitlines())[0] == 2


def test_deep_nesting_is_unreadable():
    assert failure(parse, b"[" * 200_000)[0] == 2


def test_a_byte_order_mark_white_space_and_999_digits_are_readable():
    assert parse(b'\xef\xbb\xbf \t{"a": %b} \r\n' % (b"9" * 999)) == {"a": 10**999 - 1}


def test_the_limit_on_elements():
    assert checked(sample(), max_elements=8).kept == 10
    records = [sample()[0] | {"intervals": [[0, 0]] * 10_001}]
    assert refusal(records) == (3, "line 1: over 10,000 elements; raise --max-elements")


def test_the_limit_on_a_line_stops_a_compression_bomb(tmp_path, monkeypatch):
    monkeypatch.setattr(checker, "MAX_ELEMENTS", 2)
    path = tmp_path / "bomb.gz"
    # The stream breaks off much later, so reading on to the line's end would fail otherwise.
    path.write_bytes(gzip.compress(b" " * 1_999 + b"\n" + b" " * 1_000_000)[:-8])
    lines = read_lines(path, 1)
    assert len(next(lines)) == 2_000
    assert failure(next, lines) == (3, "over 2,000 bytes long; see --max-elements")
    assert failure(list, read_lines(path, 3)) == (3, "over 3,000 bytes long; see --max-elements")


def test_the_description_of_a_certificate():
    order = IntervalOrder([(0, 0), (1, 1), (0, 1)], ['a"b', "é", "c"])
    assert describe(checked(certificate(order, "facets"))) == [
        r"order:  3 elements: a\"b=[0,0] \u00e9=[1,1] c=[0,1]",
        "        no --order was given",
        "proved: the 3 kept rows are exactly the facets, and the Schrijver system",
        "        other cycle inequalities are not listed",
    ]


def test_a_long_order_is_described_by_its_beginning_and_a_digest():
    shown = " ".join(f"{x + 1}=[{x},{x}]" for x in range(30))
    digest = hashlib.sha256(json.dumps([[x, x] for x in range(31)]).encode()).hexdigest()[:16]
    assert describe(checked(certificate(chain(30))))[0] == f"order:  30 elements: {shown}"
    assert describe(checked(certificate(chain(31))))[0] == (
        f"order:  31 elements: {shown} ... (SHA-256 of all intervals: {digest}...)"
    )


def test_the_checkers_own_reading_of_an_order():
    for record in REFERENCE:
        assert list(map(list, order_argument(str(record["ascents"])))) == record["intervals"]
    assert order_argument("0 1\t0") == order_argument("(0,1,0)") == [(0, 0), (1, 1), (0, 1)]
    assert order_argument("[[-12, -3],\n[5, 5], [0, 40]]") == [(-12, -3), (5, 5), (0, 40)]


@pytest.fixture
def alone(capsys, monkeypatch):
    """Run the checker's own command line, and return the exit code, stdout and stderr."""
    monkeypatch.setenv("COLUMNS", "200")

    def run(*arguments):
        try:
            code = checker.main(list(map(str, arguments)))
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run


def test_a_sample_needs_partial(alone):
    path = SAMPLE.parents[1] / "sample-certificate-v1" / "P2.jsonl"
    code, out, _ = alone(path, "--partial")
    assert (code, out.splitlines()[-1]) == (0, f"SAMPLED: {path}")
    assert alone(path)[0] == 3
    with pytest.raises(checker.CheckError, match="only a sample"):
        checker.check(path.read_bytes().splitlines())


def test_an_error_carries_its_line():
    with pytest.raises(checker.CheckError) as caught:
        checker.check([*SAMPLE.read_bytes().splitlines()[:3], b"{}"])
    assert caught.value.line == 4


def test_the_command_line_prints_what_was_proved(alone):
    code, out, _ = alone(SAMPLE, "--order", EXAMPLE_TEXT)
    assert code == 0
    assert out.splitlines() == [
        "order:  8 elements: 1=[0,0] 2=[1,1] 3=[4,4] 4=[4,4] 5=[0,2] 6=[2,3] 7=[2,3] 8=[3,4]",
        "        this is the given order",
        "proved: the 10 kept rows are exactly the facets, and the Schrijver system",
        "        the other 7 cycle inequalities are integral sums of smaller ones",
        f"VERIFIED: {SAMPLE}",
    ]


@pytest.mark.parametrize(
    ("options", "code", "verdict", "reason"),
    [
        (["--order", "0"], 1, "REFUTED", "line 1: another order: 8 elements, not 1"),
        (["--max-elements", 7], 3, "UNDECIDED", "line 1: over 7 elements; raise --max-elements"),
        (
            ["--max-memory", -2],
            3,
            "UNDECIDED",
            "line 19: the search for a missing facet ran out; raise --max-memory",
        ),
    ],
)
def test_the_command_line_passes_on_its_options(alone, options, code, verdict, reason):
    assert alone(SAMPLE, *options)[:2] == (code, f"{verdict}: {SAMPLE}: {reason}\n")


def test_several_files_give_the_least_exit_code_that_is_not_0(alone, cli, tmp_path):
    false, large, missing = (tmp_path / name for name in ("false", "large", "missing"))
    false.write_bytes(DATA.replace(b'"kept": 10', b'"kept": 9'))
    large.write_text(json.dumps(sample()[0] | {"intervals": [[0, 0]] * 9}))
    for files, expected in [
        ((SAMPLE, SAMPLE), 0),
        ((large, SAMPLE), 3),
        ((SAMPLE, missing, large), 2),
        ((large, false, missing, SAMPLE), 1),
    ]:
        code, out, _ = alone(*files, "--max-elements", 8)
        assert (code, out.count(f": {files[-1]}")) == (expected, files.count(files[-1]))
        assert cli("check", *files, "--max-elements", 8).code == expected
    reason = "line 1: cannot read the file: No such file or directory"
    assert alone(missing)[1] == f"UNREADABLE: {missing}: {reason}\n"


def test_a_crash_is_no_refutation(alone, monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(checker, "weight", exhausted)
    assert alone(SAMPLE)[:2] == (3, f"UNDECIDED: {SAMPLE}: the checker stopped on MemoryError()\n")


@pytest.mark.parametrize(
    ("order", "reason"),
    [
        ("[[0, 0], [2, 1]]", "an interval ends before it starts"),
        ("(0, 1, 3)", "not an ascent sequence: 3 is too large"),
        ("(1, 0)", order_argument.__doc__),
        ("(0, -1)", order_argument.__doc__),
        ("[[0, 1, 2]]", order_argument.__doc__),
        ("[[0, 1 0], [2 0, 30]]", order_argument.__doc__),
        ("[[- 1, 2]]", order_argument.__doc__),
    ],
)
def test_a_bad_order_on_the_command_line(alone, order, reason):
    code, _, error = alone(SAMPLE, "--order", order)
    assert (code, error.endswith(f"argument --order: {reason}\n")) == (2, True)


def test_the_help(alone):
    lines = [" ".join(line.split()) for line in alone("--help")[1].splitlines()]
    usage = "[-h] [--order ORDER] [--max-elements N] [--max-memory MB] [--partial] FILE [FILE ...]"
    assert lines[0].endswith(usage)
    assert {
        "Check Schrijver certificates.",
        "--partial accept a sample",
        f"--order ORDER {order_argument.__doc__}",
        f'example: python3 checker.py example.jsonl --order "{EXAMPLE_TEXT}"',
    } <= set(lines)
