"""Which actions need a parameter, and which get it: `required` and `applyTo`."""

from typing import Any

from cnab_conformance.cases.checks.values import (
    assert_arrived,
    has_arrived,
)
from cnab_conformance.cases.scenarios.actions import ACTIONS_BUNDLE, KINDS, action_of, destination, every_action
from cnab_conformance.cases.scenarios.lifecycle import REFUSALS
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step

STRING = {"type": "string"}


def _name(kind: str) -> str:
    return "for_" + kind.replace("-", "_")


# Each is required by one action alone, so no earlier value can stand in for it.
_by_action = ACTIONS_BUNDLE
for _kind in KINDS:
    _by_action = _by_action.with_parameter(
        _name(_kind), STRING, destination(_name(_kind)), required=True, applyTo=[action_of(_kind)]
    )
_given = every_action(_by_action, lambda k: {"parameters": {_name(k): k}}, "parameter.apply-to")
APPLYING = Scenario(
    "apply-to",
    *(step for kind in KINDS for step in (_given[kind].but(f"{kind}-without", parameters={}), _given[kind])),
)


def _requiring(definition: dict[str, Any], **fields: Any) -> Bundle:
    return PLAIN_BUNDLE.with_parameter("value", definition, destination("value"), required=True, **fields)


_supplied = Run("supplied", "install", _requiring(STRING), {"value": "given"}, tests="parameter.variable")
_to_all = _supplied.also("supplied-to-all", bundle=_requiring(STRING, applyTo=[]), tests="parameter.apply-to")
_with_default = _supplied.also("supplied-over-default", bundle=_requiring({"type": "string", "default": "default"}))
_several = _supplied.also(
    "several",
    bundle=PLAIN_BUNDLE.with_parameter("value", STRING, destination("value", "file"), required=True)
    .with_parameter("flag", {"type": "boolean"}, destination("flag"), required=True)
    .with_parameter("count", {"type": "integer"}, destination("count"), required=True),
    parameters={"value": "given", "flag": True, "count": 1},
)
REQUIRED = Scenario(
    "required",
    _supplied.but("install-without", parameters={}),
    _several.but("file-without", parameters={"flag": True, "count": 1}),
    _several.but("boolean-without", parameters={"value": "given", "count": 1}),
    _several.but("integer-without", parameters={"value": "given", "flag": True}),
    _several,
    _to_all.but("empty-apply-to-without", parameters={}),
    _to_all,
    _with_default.also("default", parameters={}, tests="parameter.required-default"),
    *(
        _supplied.also(name, bundle=_requiring({"type": type_}), parameters={"value": value})
        for name, type_, value in (("false", "boolean", False), ("zero", "integer", 0), ("empty", "string", ""))
    ),
)


@case(
    "parameter.required",
    on=[
        *at(
            REQUIRED, "install-without", "empty-apply-to-without", "file-without", "boolean-without", "integer-without"
        ),
        *at(APPLYING, *(f"{k}-without" for k in KINDS), id="{step}-its-own"),
        *at(REFUSALS, "refused-upgrade", id="new-in-upgrade"),
    ],
)
def test_required(step: Step) -> None:
    """An action that lacks a required parameter is refused."""
    step.assert_refused()


@case("parameter.supplied-wins", on=at(REQUIRED, "false", "zero", "empty"), needs=("parameter.required",))
def test_falsy_counts_as_supplied(step: Step) -> None:
    """False, 0 and the empty string satisfy a required parameter."""
    step.assert_ran()


@case("parameter.required-default", on=at(REQUIRED, "default"), needs=("parameter.required", "parameter.default"))
def test_default_satisfies_required(step: Step) -> None:
    """A required parameter with a default need not be supplied."""
    step.require_control()
    step.note("required-with-default", "runs" if step.ran else "refuses")
    step.assert_ran()


@case("parameter.default", on=at(REQUIRED, "default"))
def test_required_takes_its_default(step: Step) -> None:
    """If an action runs without a required parameter, the default arrives."""
    step.excuse_refusal()
    assert_arrived(step, "value", "default")


@case("parameter.apply-to", on=[*at(APPLYING, *KINDS), *at(REQUIRED, "supplied-to-all")])
def test_apply_to(step: Step) -> None:
    """An action gets the parameters that apply to it, and runs without those required by others."""
    step.assert_ran()
    for name, value in step.parameters.items():
        assert_arrived(step, name, value)


_scoped = PLAIN_BUNDLE.with_parameter(
    "value", {"type": "string", "default": "default"}, destination("value"), applyTo=["install", "uninstall"]
)
SCOPED = Scenario(
    "scoped-default",
    Run("install", "install", _scoped, tests="parameter.apply-to"),
    Run("upgrade", "upgrade", _scoped, {"value": "default"}, may_be_refused=True),
    Run("uninstall", "uninstall", _scoped, tests="parameter.apply-to"),
)


@case("parameter.apply-to", on=at(SCOPED, "install", "uninstall"))
def test_default_for_each_listed_action(step: Step) -> None:
    """A default arrives for each action in applyTo, the first and the last."""
    step.assert_ran()
    if step.action == "uninstall":
        outside = step.other("upgrade")
        taken = "refuses" if not outside.ran else "injects" if has_arrived(outside, "value", "default") else "withholds"
        step.note("outside-apply-to", taken)
    assert_arrived(step, "value", "default")
