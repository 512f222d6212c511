"""Parameters across actions, and the fields that decide whether and where they apply."""

import re
from typing import Any

from cnab_conformance.cases.checks.secrets import assert_unseen
from cnab_conformance.cases.checks.values import (
    assert_arrived,
    assert_kept_out,
    carries,
    definition_of,
    delivered,
    has_arrived,
    require_arrived,
)
from cnab_conformance.cases.scenarios.actions import ACTIONS_BUNDLE, KINDS, LATER, action_of, destination, every_action
from cnab_conformance.cases.scenarios.failures import FAILED, excuse_refused_recovery
from cnab_conformance.cases.scenarios.lifecycle import LIFECYCLE, REFUSALS
from cnab_conformance.cases.scenarios.sensitive import SENSITIVE
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, Mismatch, show
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.harness.step import Step

STRING = {"type": "string"}

_changing = (
    ACTIONS_BUNDLE.with_parameter("word", {"type": "string", "default": "default"}, destination("word"))
    .with_parameter("count", {"type": "integer", "default": 9}, destination("count"))
    .with_parameter("flag", {"type": "boolean", "default": True}, destination("flag"))
    .with_parameter("once", {"type": "string", "default": "default"}, destination("once"))
)


def _new_values(kind: str) -> dict[str, Any]:
    if kind == "install":
        return {"parameters": {"word": kind, "count": 1, "flag": True, "once": "at install"}}
    # Going back to the default is a change as well.
    return {"parameters": {"word": "default" if kind == "uninstall" else kind, "count": 0, "flag": False}}


CHANGING = Scenario(
    "changing-values",
    *every_action(_changing, _new_values, "parameter.supplied-wins").values(),
    Run("other-install", "install", _changing, {"word": "other"}, tests="parameter.default"),
)


@case("parameter.supplied-wins", on=at(CHANGING, *LATER))
def test_new_value_wins(step: Step) -> None:
    """A value supplied to a later action wins over the one supplied before."""
    step.assert_ran()
    for name, value in step.parameters.items():
        require_arrived(step.other("install"), name)
        assert_arrived(step, name, value)


@case(
    "parameter.supplied-wins",
    on=[*at(LIFECYCLE, "later-upgrade"), *at(FAILED["upgrade"], "upgrade-afterwards", id="after-failure")],
)
def test_latest_value_wins(step: Step) -> None:
    """A supplied value wins however many were supplied before, and also after a failure."""
    excuse_refused_recovery(step)
    require_arrived(step.other("install"), "greeting")
    assert_arrived(step, "greeting", step.parameters["greeting"])


@case("parameter.default", on=at(CHANGING, "upgrade", "non-modifying", "uninstall"))
def test_left_out_later(step: Step) -> None:
    """A parameter that a later action leaves out has its earlier value or its default."""
    require_arrived(step.other("install"), "once")
    if has_arrived(step, "once", "at install"):
        step.excuse("left-out-on-upgrade", "keeps the earlier value")
    assert_arrived(step, "once", "default")
    step.note("left-out-on-upgrade", "takes the default")


@case("parameter.default", on=at(CHANGING, "other-install"))
def test_other_installation(step: Step) -> None:
    """A value supplied to one installation is no default for another."""
    require_arrived(step, "word")
    assert_arrived(step, "once", "default")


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
_to_all = _supplied.but("supplied-to-all", bundle=_requiring(STRING, applyTo=[]), tests="parameter.apply-to")
_with_default = _supplied.but("supplied-over-default", bundle=_requiring({"type": "string", "default": "default"}))
_several = _supplied.but(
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
    _with_default.but("default", parameters={}, tests="parameter.required-default"),
    *(
        _supplied.but(name, bundle=_requiring({"type": type_}), parameters={"value": value})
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


@case("parameter.supplied-wins", on=at(REQUIRED, "false", "zero", "empty"))
def test_falsy_counts_as_supplied(step: Step) -> None:
    """False, 0 and the empty string satisfy a required parameter."""
    step.assert_ran()


@case("parameter.required-default", on=at(REQUIRED, "default"))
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
    Run("upgrade", "upgrade", _scoped, {"value": "default"}),
    Run("uninstall", "uninstall", _scoped, tests="parameter.apply-to"),
)


@case("parameter.apply-to", on=at(SCOPED, "install", "uninstall"))
def test_default_for_each_listed_action(step: Step) -> None:
    """A default arrives for each action in applyTo, the first and the last."""
    step.assert_ran()
    if step.action == "uninstall":
        outside = step.other("upgrade")
        taken = (
            "refuses" if not outside.ran else "injects" if outside.env.get("PROBE_VALUE") == "default" else "withholds"
        )
        step.note("outside-apply-to", taken)
    assert_arrived(step, "value", "default")


_misleading = (
    PLAIN_BUNDLE.with_parameter("value", {"type": "string", "default": "wrong", "maxLength": 5}, destination("value"))
    .set("/definitions/named", {"type": "string", "default": "the right one", "minLength": 6})
    .set("/parameters/value/definition", "named")
)
_named = PLAIN_CONTROL.but("default", bundle=_misleading, tests="parameter.definition")
NAMED_DEFINITION = Scenario(
    "named-definition",
    _named,
    _named.but("valid", parameters={"value": "long enough"}),
    _named.but("invalid", parameters={"value": "short"}),
    _named.but(
        "shared",
        bundle=_misleading.set("/parameters/twin", {"definition": "named", "destination": destination("twin")}),
        parameters={"twin": "the twin's own"},
    ),
    _named.but("only-named", bundle=_misleading.without("/definitions/value")),
)


@case("parameter.definition", on=at(NAMED_DEFINITION, "default", "valid", "shared", "only-named"))
def test_named_definition(step: Step) -> None:
    """Each parameter has a value of its own, and the default of the definition that it names."""
    step.assert_ran()
    for name in step.bundle["parameters"]:
        assert_arrived(step, name, step.parameters.get(name, definition_of(step, name)["default"]))


@case("parameter.definition", on=at(NAMED_DEFINITION, "invalid"))
def test_named_definition_constrains(step: Step) -> None:
    """A value is held to the definition that its parameter names, although one of its own name allows it."""
    assert_kept_out(step, "value")


@case(
    "parameter.write-only",
    on=at(SENSITIVE, "install", "non-modifying", "failing-upgrade", "invalid", "wrong-type", "uninstall"),
)
def test_write_only_is_not_shown(step: Step) -> None:
    """A writeOnly value is in no output and no log file, also not in an error about it."""
    if step.name not in ("invalid", "wrong-type", "uninstall"):
        step.require_ran()
    assert_unseen(step, "a writeOnly value", "output", "log")


@case(
    on=[
        *at(SENSITIVE, "install", id="variable", only="$", of="parameter.variable"),
        *at(SENSITIVE, "install", id="file", only="/", of="parameter.file"),
    ]
)
def test_write_only_arrives(step: Step, only: str) -> None:
    """A writeOnly value reaches the image unmasked."""
    step.assert_ran()
    for name, value in step.parameters.items():
        assert_arrived(step, name, value, only=only)


def _at_most(maximum: int) -> Bundle:
    return PLAIN_BUNDLE.with_parameter(
        "count", {"type": "integer", "maximum": maximum, "default": 1}, destination("count")
    )


TIGHTENED = Scenario(
    "tightened-definition",
    Run("install", "install", _at_most(10), {"count": 10}, tests="definition.maximum"),
    Run("same", "upgrade", _at_most(10)).but("tightened", bundle=_at_most(5)),
)


@case("parameter.validated", on=at(TIGHTENED, "tightened"))
def test_kept_value_is_validated(step: Step) -> None:
    """A value kept from the install does not arrive once the new bundle's definition forbids it."""
    step.excuse_refusal()
    assert not carries(step.env.get("PROBE_COUNT"), 10), "10 arrived where the maximum is 5"


_fixed = PLAIN_BUNDLE.with_parameter("value", {"type": "string", "readOnly": True}, destination("value"))
_same = Run("same", "upgrade", _fixed, {"value": "first"})
READ_ONLY = Scenario(
    "read-only",
    Run("install", "install", _fixed, {"value": "first"}, tests="definition.annotations"),
    _same,
    _same.but("changed", parameters={"value": "second"}),
)


@case("parameter.read-only", on=at(READ_ONLY, "changed"))
def test_read_only(step: Step) -> None:
    """A new value for a readOnly parameter is refused, or ignored with a notice."""
    if not step.other("install").ran:
        raise Blocked("the install did not run", "definition.annotations", "install")
    if not step.ran and not step.ok:
        step.excuse("read-only", "refuses")
    if not has_arrived(step, "value", "first"):
        step.note("read-only", "takes the new value")
        raise Mismatch("a readOnly value changed", show("first"), show(delivered(step, "value")["$PROBE_VALUE"]))
    step.note("read-only", "keeps the first value")
    notices = [len(re.findall(r"(?i)read.?only|ignor|warn|value", each.output)) for each in (step, step.control)]
    assert notices[0] > notices[1], "the new value was ignored without a notice"
