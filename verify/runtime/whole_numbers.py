"""Whole numbers on a command line, as argparse's types."""

from argparse import ArgumentTypeError


def whole(text: str, least: int = 0) -> int:
    digits = text.replace(",", "").replace("_", "")
    if not (digits.isascii() and digits.isdigit() and len(digits) <= 15 and int(digits) >= least):
        kind = "positive whole number" if least else "whole number from 0 up"
        raise ArgumentTypeError(f"expected a {kind}, not {text[:40]!r}")
    return int(digits)


def positive(text: str) -> int:
    return whole(text, least=1)
