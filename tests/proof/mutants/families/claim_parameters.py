"""Faults in what a claim holds of the parameters."""

import re

from cnab_reference import parameters
from tests.proof.mutants.declaring import STATEFUL, mutant
from tests.proof.mutants.patches import (
    GONE,
    claim,
    definition_of,
    edited,
    stored_claim,
)


def _holding(change):
    """`change(op, name, value)` gives what the stored claim holds of a parameter."""
    return stored_claim(
        lambda op, made: {"parameters": edited({}, {n: change(op, n, v) for n, v in made["parameters"].items()})}
    )


mutant("claim.parameters", "none", _holding(lambda *_: GONE), on=STATEFUL)
mutant("claim.parameters-advised", "none", _holding(lambda *_: GONE))
for _name, _change in {
    "no defaults": lambda op, name, value: value if name in op.request.parameters else GONE,
    "no falsy values": lambda op, name, value: value or GONE,
    "no files": lambda op, name, value: (
        value if "env" in op.bundle.section("parameters")[name]["destination"] else GONE
    ),
    "first values": lambda op, name, value: op.history.claims[0]["parameters"].get(name, value),
    "cut at 4096": lambda op, name, value: value[:4096] if isinstance(value, str) else value,
}.items():
    mutant("claim.parameters", _name, _holding(_change))
mutant(
    "claim.parameters",
    "zero for unset",
    stored_claim(
        lambda op, made: {"parameters": dict.fromkeys(op.bundle.section("parameters"), 0) | made["parameters"]}
    ),
)


def _escape_operators(value):
    if isinstance(value, dict):
        return {re.sub(r"^\$", "\uff04", key): _escape_operators(member) for key, member in value.items()}
    return [_escape_operators(item) for item in value] if isinstance(value, list) else value


def _escape_values(_, made):
    return {"parameters": {name: _escape_operators(value) for name, value in made["parameters"].items()}}


# Keys that begin with $ are escaped for MongoDB with a full-width dollar sign, and never unescaped.
# Input: the object value {"$schema": "v2", "size": 1}.
mutant("claim.parameters", "dollar keys in values stay escaped", claim(_escape_values))


def _without_null_members(value):
    if not isinstance(value, dict):
        return value
    return {key: _without_null_members(member) for key, member in value.items() if member is not None}


# Values enter the claim as a JSON merge patch, in which null deletes: {"proxy":null} is recorded as {}.
mutant(
    "claim.parameters",
    "written as a merge patch",
    claim(lambda op, made: {"parameters": _without_null_members(made["parameters"])}),
)

mutant("claim.parameter-types", "as text", _holding(lambda _, __, value: parameters.as_text(value).decode()))
mutant(
    "claim.write-only",
    "masked",
    _holding(lambda op, name, value: "***" if definition_of(op, name).is_secret() else value),
)
mutant(
    "claim.write-only",
    "left out",
    _holding(lambda op, name, value: GONE if definition_of(op, name).is_secret() else value),
    on="upgrade",
)
