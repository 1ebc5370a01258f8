"""Certificates as lists of records, to be changed and handed to the checker."""

import copy
import json

import pytest
from support import DATA

from polyhedra import Limits
from polyhedra.plan import plan
from verify.certificate import certificate_lines
from verify.checker import CheckError, check

SAMPLE = DATA / "certificate-v1" / "full.jsonl"


def sample():
    """The released certificate of the paper's example: a header, 17 rows and the end."""
    return [json.loads(text) for text in SAMPLE.read_text().splitlines()]


def certificate(order, scope="full"):
    return [
        json.loads(line)
        for line in certificate_lines(order, scope, plan(order, "hub", scope, Limits()).rows)
    ]


def checked(records, **options):
    return check([json.dumps(record).encode() for record in records], **options)


def refusal(records, **options):
    with pytest.raises(CheckError) as caught:
        checked(records, **options)
    return caught.value.exit_code, str(caught.value)


def renumbered(records):
    """Repair the numbers and counts, so that only the mathematics is wrong."""
    records, counts, numbers = copy.deepcopy(records), {"keep": 0, "drop": 0}, {}
    for record in records[1:-1]:
        kind = "keep" if "keep" in record else "drop"
        counts[kind] += 1
        if kind == "keep":
            numbers[record["keep"]] = counts[kind]
        else:
            record["sum"] = [[k, numbers.get(number, 0)] for k, number in record["sum"]]
        record[kind] = counts[kind]
    records[-1] = {"end": {"kept": counts["keep"], "dropped": counts["drop"]}}
    return records
