"""Puts the rows of `keywords.py` into scenarios, so that the valid values of one type share a launch."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from cnab_conformance.cases.scenarios.actions import destination
from cnab_conformance.cases.scenarios.keywords import KEYWORDS, Keyword
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import Variant
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario

# Real runtimes refuse these, and would then pay for every row beside them.
_UNPACKED = ("ref", "pattern-dialect")
_PACKED_TYPES = ("string", "integer", "number", "array", "object")


@dataclass(frozen=True)
class _Place:
    scenario: Scenario
    parameter: str
    # Before the names of the row's steps.
    prefix: str = ""


def at_keyword(row: str, label: str = "valid", *, id: str = "", of: str = "") -> Variant:
    """The row's step with the value of that label. A case gets the `name` of its parameter and its `valid` step."""

    def variant(place: _Place) -> Variant:
        arguments = {"name": place.parameter, "valid": f"{place.prefix}valid"}
        return Variant(id or label, place.scenario, place.prefix + label, (of,) if of else (), arguments)

    alone = variant(_ALONE[row])
    return replace(variant(_PACKED[row]), formerly=alone) if row in _PACKED else alone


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


def _pack(group: str, rows: Sequence[Keyword]) -> dict[str, _Place]:
    named = {f"value{number}": row for number, row in enumerate(rows, start=1)}
    bundle = PLAIN_BUNDLE
    for name, row in named.items():
        bundle = _declaring(bundle, name, row, row.constraints)
    values = {name: row.valid for name, row in named.items()}
    # If it is refused, each row's own step says why. The scenario `all-keywords` judges their company.
    packed = Run("all-valid", "install", bundle, values, control=None, may_be_refused=True)
    steps = (step for name, row in named.items() for step in _steps(row, name, f"{row.name}-", packed.name))
    scenario = Scenario(f"keywords-{group}", packed, *steps)
    return {row.name: _Place(scenario, name, f"{row.name}-") for name, row in named.items()}


def _pack_all() -> dict[str, _Place]:
    groups = defaultdict(list)
    for row in KEYWORDS:
        if row.topic not in _UNPACKED:
            groups[str(row.type) if row.type in _PACKED_TYPES else "other"].append(row)
    return {name: place for group, rows in groups.items() for name, place in _pack(group, rows).items()}


_ALONE = {row.name: _Place(Scenario(f"keyword-{row.name}", *_steps(row, "value")), "value") for row in KEYWORDS}
_PACKED = _pack_all()
