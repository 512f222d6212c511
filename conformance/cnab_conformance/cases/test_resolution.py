"""Which value a parameter has across actions, and which definition it follows."""

from typing import Any

from cnab_conformance.cases.checks.values import (
    assert_arrived,
    assert_kept_out,
    carries,
    delivered,
    has_arrived,
    require_arrived,
    resolved_values,
)
from cnab_conformance.cases.scenarios.actions import ACTIONS_BUNDLE, LATER, destination, every_action
from cnab_conformance.cases.scenarios.failures import RETRIED_UPGRADE, excuse_refused_recovery
from cnab_conformance.cases.scenarios.lifecycle import LIFECYCLE
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.harness.step import Step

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


@case("parameter.supplied-wins", on=at(CHANGING, *LATER), needs=("parameter.default",))
def test_new_value_wins(step: Step) -> None:
    """A value supplied to a later action wins over the one supplied before."""
    step.assert_ran()
    for name, value in step.parameters.items():
        require_arrived(step.other("install"), name)
        assert_arrived(step, name, value)


@case(
    "parameter.supplied-wins",
    on=[*at(LIFECYCLE, "later-upgrade"), *at(RETRIED_UPGRADE, "upgrade-afterwards", id="after-failure")],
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
    require_arrived(step.other("install"), "once")


_misleading = (
    PLAIN_BUNDLE.with_parameter("value", {"type": "string", "default": "wrong", "maxLength": 5}, destination("value"))
    .set("/definitions/named", {"type": "string", "default": "the right one", "minLength": 6})
    .set("/parameters/value/definition", "named")
)
_named = PLAIN_CONTROL.also("default", bundle=_misleading, tests="parameter.definition")
NAMED_DEFINITION = Scenario(
    "named-definition",
    _named,
    _named.also("valid", parameters={"value": "long enough"}),
    _named.but("invalid", parameters={"value": "short"}),
    _named.also(
        "shared",
        bundle=_misleading.set("/parameters/twin", {"definition": "named", "destination": destination("twin")}),
        parameters={"twin": "the twin's own"},
    ),
    _named.also("only-named", bundle=_misleading.without("/definitions/value")),
)


@case(
    "parameter.definition",
    on=at(NAMED_DEFINITION, "default", "valid", "shared", "only-named"),
    needs=("parameter.default",),
)
def test_named_definition(step: Step) -> None:
    """Each parameter has a value of its own, and the default of the definition that it names."""
    step.assert_ran()
    for name, value in resolved_values(step).items():
        assert_arrived(step, name, value)


@case("parameter.definition", on=at(NAMED_DEFINITION, "invalid"))
def test_named_definition_constrains(step: Step) -> None:
    """A value is held to the definition that its parameter names, although one of its own name allows it."""
    assert_kept_out(step, "value")


def _at_most(maximum: int) -> Bundle:
    return PLAIN_BUNDLE.with_parameter(
        "count", {"type": "integer", "maximum": maximum, "default": 1}, destination("count")
    )


TIGHTENED = Scenario(
    "tightened-definition",
    Run("install", "install", _at_most(10), {"count": 10}, tests="definition.maximum"),
    Run("same", "upgrade", _at_most(10)).but("tightened", bundle=_at_most(5)),
)


@case("parameter.validated", on=at(TIGHTENED, "tightened"), needs=("definition.maximum",))
def test_kept_value_is_validated(step: Step) -> None:
    """A value kept from the install does not arrive once the new bundle's definition forbids it."""
    step.excuse_refusal()
    assert not any(carries(text, 10) for text in delivered(step, "count").values()), "10 arrived where the maximum is 5"
    require_arrived(step.other("install"), "count")
