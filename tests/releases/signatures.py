"""The public signatures of whichever release is imported, as facts "subject: statement"."""

import argparse
import dataclasses
import inspect
from contextlib import suppress
from importlib import import_module
from unittest.mock import patch

from releases.samples import PUBLIC, attributes

REQUIRED = "is required"
EXISTS = "exists"
#: Members that start with an underscore, and that Python or a notebook calls for the user.
PROTOCOLS = """__bool__ __contains__ __getitem__ __hash__ __iter__ __len__ __lt__ __str__
    _repr_html_ _repr_latex_ _repr_svg_""".split()  # noqa: SIM905


def signatures(values):
    """`values` show the attributes that only instances have."""
    facts = set(command_facts())
    for name, thing in PUBLIC.items():
        facts.update(facts_of(name, thing, values))
    # The first release had no package `schrijver`, so the others are asked which one it is.
    for package in ["polyhedra", "verify"] + ["schrijver"] * ("interval_count" in PUBLIC):
        module = import_module(package)
        facts.update(f"{package}.{n}: {EXISTS}" for n in module.__all__ if hasattr(module, n))
    return facts


def losses(released, present):
    """What held then and no longer does; and what an old call would now have to add."""
    lost = {fact for fact in released - present if not fact.endswith(REQUIRED)}
    for fact in present - released:
        if fact.endswith(REQUIRED) and f"{fact.partition('(')[0]}: {EXISTS}" in released:
            lost.add(f"{fact} now")
    return sorted(lost)


def facts_of(name, thing, values=()):
    yield f"{name}: {EXISTS}"
    yield from _parameter_facts(name, thing)
    if not inspect.isclass(thing):
        return
    for base in thing.__mro__[1:-1]:
        if base.__module__ == "builtins" or base in PUBLIC.values():
            yield f"{name}: derives from {base.__name__}"
    if hasattr(thing, "_fields"):
        yield f"{name}: unpacks into {len(thing._fields)}"
    readable = {each for value in values if type(value) is thing for each in attributes(value)}
    for member in _members(thing):
        found = getattr(thing, member)
        if inspect.isfunction(found) or inspect.ismethod(found):
            yield f"{name}.{member}: {EXISTS}"
            if member not in PROTOCOLS:
                yield from _parameter_facts(f"{name}.{member}", found)
        elif found is not None or member not in PROTOCOLS:
            readable.add(member)
    # An attribute may become a property, or the reverse.
    yield from (f"{name}.{each}: can be read" for each in readable)


def _members(cls):
    own = (base for base in cls.__mro__ if base.__module__ != "builtins")
    names = {name for base in own for name in vars(base)}
    return [name for name in names if not name.startswith("_") or name in PROTOCOLS]


def _parameter_facts(name, function):
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # an error with the constructor of Exception
        return
    for position, each in enumerate(parameters):
        subject = f"{name}({each.name})"
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            yield f"{name}: takes {each.kind.description} arguments"
            continue
        if each.kind != each.KEYWORD_ONLY:
            yield f"{subject}: may be at position {position}"
        if each.kind != each.POSITIONAL_ONLY:
            yield f"{subject}: may be named"
        if each.default is each.empty:
            yield f"{subject}: {REQUIRED}"
        else:
            yield f"{subject}: defaults to {_default_text(each.default)}"


def _default_text(value):
    """A default such as `Limits()` may gain fields. Their own defaults are facts of its class."""
    if dataclasses.is_dataclass(value) and value == type(value)():
        return f"{type(value).__name__}()"
    return repr(value)


def command_facts():
    top = _parser_of()
    yield from flag_facts("schrijver", top)
    (commands,) = (each.choices for each in top._actions if not each.option_strings)
    for command in commands:
        yield from flag_facts(f"schrijver {command}", _parser_of(command))


def _parser_of(*command):
    """Every release builds its parser in its own way, but all of them have --help."""
    run = import_module("verify.cli.main").run
    shown = patch.object(argparse.ArgumentParser, "print_help", autospec=True)
    with shown as print_help, suppress(SystemExit):
        run([*command, "--help"])
    return print_help.call_args.args[0]


def flag_facts(command, parser):
    yield f"{command}: {EXISTS}"
    positions = [action for action in parser._actions if not action.option_strings]
    for action in parser._actions:
        for flag in action.option_strings or [f"argument {positions.index(action) + 1}"]:
            subject = f"{command}({flag})"
            values = {None: "a value", 0: "no value", "?": "a value"}.get(action.nargs, "values")
            yield f"{subject}: takes {values}"
            yield from (f"{subject}: may be {choice}" for choice in action.choices or ())
            if action.required:
                yield f"{subject}: {REQUIRED}"
            elif action.nargs != 0 and action.default is not None:
                yield f"{subject}: defaults to {action.default!r}"
