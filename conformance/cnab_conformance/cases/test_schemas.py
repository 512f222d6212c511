"""Definitions mean what JSON Schema says, also at its edges."""

from collections.abc import Iterable

from cnab_conformance.cases.checks.values import assert_kept_out
from cnab_conformance.cases.scenarios.packing import with_parameters
from cnab_conformance.cases.scenarios.schema_rows import GROUPS, Row
from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step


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
    return Scenario(f"schema-{group}", valid, *invalid)


_ROWS = [(scenario, row) for group, rows in GROUPS.items() for scenario in [_scenario(group, rows)] for row in rows]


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
)


@case("definition.const", on=at(NULL_CONSTANT, "property", "integer"))
def test_null_constant(step: Step) -> None:
    """`const: null` is a constraint, and not an absent one."""
    assert_kept_out(step, "value")


@case(
    on=[v for s, r in _ROWS for v in at(s, "valid", id=r.name, of=r.requirement, about=r.name)], needs=("definition.*",)
)
def test_taken(step: Step) -> None:
    """A value that its definition allows is taken."""
    step.assert_ran()


@case(
    on=[v for s, r in _ROWS for v in at(s, *_invalid_steps(r), of=r.requirement, about=r.name, name=r.name)],
    needs=("definition.*",),
)
def test_kept_out(step: Step, name: str) -> None:
    """A value that its definition forbids does not reach the image."""
    assert_kept_out(step, name)
