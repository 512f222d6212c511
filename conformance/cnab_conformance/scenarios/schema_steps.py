"""Puts the rows of `schema_rows.py` into scenarios."""

from collections.abc import Iterable

from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.profiles import CORE, CORE_1_2
from cnab_conformance.scenarios.packing import with_parameters
from cnab_conformance.scenarios.schema_rows import GROUPS, Row


def _declaring(rows: Iterable[Row]) -> Bundle:
    definitions = {row.name: row.definition for row in rows}
    return with_parameters(
        definitions, {name: {"env": "PROBE_" + name.upper().replace("-", "_")} for name in definitions}
    )


def _invalid_steps(row: Row) -> list[str]:
    return [f"{row.name}-{number}" for number, _ in enumerate(row.invalid, start=1)]


def _scenario(group: str, rows: tuple[Row, ...]) -> Scenario:
    """A forbidden value comes alone, so that nothing else can be why it is refused."""
    valid = Run("valid", "install", _declaring(rows), {row.name: row.valid for row in rows}, tests=rows[0].requirement)
    invalid = (
        valid.but(step, bundle=_declaring([row]), parameters={row.name: value})
        for row in rows
        for step, value in zip(_invalid_steps(row), row.invalid, strict=True)
    )
    return Scenario(f"schema-{group}", valid, *invalid, profiles=(CORE_1_2,) if group == "fractions" else CORE)


BY_GROUP = [_scenario(group, rows) for group, rows in GROUPS.items()]


# No integer is null, so the control is another definition with that constant.
_NESTED = Row("value", "definition.const", {"type": "object", "properties": {"a": {"const": None}}}, {"a": None}, ())
_nested = Run("valid", "install", _declaring([_NESTED]), {"value": _NESTED.valid}, tests=_NESTED.requirement)
NULL_CONSTANT = Scenario(
    "schema-null-constant",
    _nested,
    _nested.but("property", parameters={"value": {"a": 0}}),
    _nested.but(
        "integer",
        bundle=_nested.bundle.set("/definitions/value", {"type": "integer", "const": None}),
        parameters={"value": 0},
    ),
    profiles=CORE,
)
