"""Puts the rows of `keywords.py` into scenarios, so that the valid values of one type share a launch."""

from collections.abc import Mapping, Sequence
from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.profiles import CORE, CORE_1_2, OF_RUNTIMES
from cnab_conformance.scenarios.keywords import KEYWORDS, Keyword
from cnab_conformance.scenarios.kinds import destination

# Real runtimes refuse these, and would then pay for every row beside them.
_UNPACKED = ("ref", "pattern-dialect")
_PACKED_TYPES = ("string", "integer", "number", "array", "object")


def _declaring(bundle: Bundle, name: str, row: Keyword, constraints: Mapping[str, Any]) -> Bundle:
    definition = {**({"type": row.type} if row.type else {}), **constraints}
    bundle = bundle.with_parameter(name, definition, destination(name), required=True)
    # Whether `#` is the definition or the bundle, a reference finds its target.
    for target, schema in constraints.get("definitions", {}).items():
        bundle = bundle.set(f"/definitions/{target}", schema)
    return bundle


def _steps(row: Keyword, name: str, prefix: str = "", packed_in: str | None = None) -> list[Run]:
    """A forbidden value comes alone, so that nothing else can be why it is refused."""
    bare, values = _declaring(PLAIN_BUNDLE, name, row, {}), {name: row.valid}
    loose = Run(f"{prefix}unconstrained", "install", bare, values, tests="definition.type")
    valid = Run(
        f"{prefix}valid",
        "install",
        _declaring(PLAIN_BUNDLE, name, row, row.constraints),
        values,
        control=loose if row.constraints else PLAIN_CONTROL,
        packed_in=packed_in,
        tests=row.requirement,
    )
    return [valid, *(valid.but(prefix + label, parameters={name: value}) for label, value in row.invalid.items())]


def _pack(group: str, rows: Sequence[Keyword]) -> Scenario:
    named = {f"value{number}": row for number, row in enumerate(rows, start=1)}
    bundle = PLAIN_BUNDLE
    for name, row in named.items():
        bundle = _declaring(bundle, name, row, row.constraints)
    values = {name: row.valid for name, row in named.items()}
    # If it is refused, each row's own step says why. The scenario `all-keywords` judges their company.
    packed = Run("all-valid", "install", bundle, values, control=None, may_be_refused=True)
    steps = (step for name, row in named.items() for step in _steps(row, name, f"{row.name}-", packed.name))
    # A runtime that is held to Claims alone must deliver these values too.
    played_for = {"number": (CORE_1_2,), "integer": OF_RUNTIMES, "other": OF_RUNTIMES}.get(group, CORE)
    return Scenario(f"keywords-{group}", packed, *steps, profiles=played_for)


def _group(row: Keyword) -> str:
    return "" if row.topic in _UNPACKED else str(row.type) if row.type in _PACKED_TYPES else "other"


def _alone(row: Keyword) -> Scenario:
    return Scenario(f"keyword-{row.name}", *_steps(row, "value"), profiles=CORE)


PACKED = [_pack(group, [row for row in KEYWORDS if _group(row) == group]) for group in (*_PACKED_TYPES, "other")]
ALONE = [_alone(row) for row in KEYWORDS if not _group(row)]
