"""The parameter values that a claim holds."""

from typing import Any

from cnab_conformance.cases.checks.documents import mapping
from cnab_conformance.cases.checks.records import (
    is_draft,
    stored_claim,
)
from cnab_conformance.cases.checks.values import is_recorded, resolved_values
from cnab_conformance.cases.scenarios.actions import STATEFUL
from cnab_conformance.cases.scenarios.failures import (
    FAILED,
)
from cnab_conformance.cases.scenarios.lifecycle import LIFECYCLE
from cnab_conformance.cases.scenarios.plainest import (
    ONE_PARAMETER,
    ONE_SECRET,
    plainly,
)
from cnab_conformance.cases.scenarios.sensitive import SENSITIVE
from cnab_conformance.cases.scenarios.values import TEXT, UNSET, VALUES
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, assert_same
from cnab_conformance.harness.step import Step


def _assert_holds(step: Step, values: dict[str, Any]) -> None:
    stored = mapping(stored_claim(step), "parameters")
    if wrong := {name: value for name, value in values.items() if not is_recorded(stored.get(name), value)}:
        assert_same({name: stored[name] for name in wrong if name in stored}, wrong, "the claim's parameters")


@case(
    "claim.parameters",
    "claim.parameters-advised",
    on=[
        *at(VALUES, *STATEFUL),
        *at(LIFECYCLE, "upgrade", id="changed"),
        *at(FAILED["upgrade"], "failure", id="failed-upgrade"),
        *at(TEXT, "supplied", id="text"),
        *plainly("variable", "default", on=ONE_PARAMETER),
    ],
)
def test_parameters(step: Step) -> None:
    """The claim holds each supplied value, and each default that was used."""
    _assert_holds(step, resolved_values(step))


@case("claim.parameters", "claim.parameters-advised", on=at(UNSET, "install"))
def test_unset_parameters(step: Step) -> None:
    """The claim makes up no value for a parameter that had none."""
    stored = mapping(stored_claim(step), "parameters")
    unset = {name: value for name, value in stored.items() if name in step.bundle["parameters"]}
    step.note("unset-optional-parameter", "empty in the claim" if unset else "left out of the claim")
    assert_same({name: value for name, value in unset.items() if value not in ("", None)}, {}, "the claim's parameters")


@case("claim.parameter-types", on=[*at(VALUES, "install"), *plainly("array", on=ONE_PARAMETER)])
def test_parameter_types(step: Step) -> None:
    """The claim holds numbers, booleans, objects and arrays as such."""
    stored = mapping(stored_claim(step), "parameters")
    as_text = {
        n: v for n, v in resolved_values(step).items() if not isinstance(v, str) and isinstance(stored.get(n), str)
    }
    assert_same({name: stored[name] for name in as_text}, as_text, "the claim's parameters")
    if all(isinstance(value, str) or name not in stored for name, value in resolved_values(step).items()):
        by = "claim.parameters-advised" if is_draft(step) else "claim.parameters"
        raise Blocked("the claim holds no value that is not a string", by)


@case("claim.write-only", on=[*at(SENSITIVE, "install", "failing-upgrade"), *plainly("write-only", on=ONE_SECRET)])
def test_write_only_parameters(step: Step) -> None:
    """The claim holds writeOnly values, unmasked."""
    _assert_holds(step, step.parameters)
