"""Supplied values are checked against their definitions before the image runs."""

from cnab_conformance.cases.checks.documents import assert_same_bundle
from cnab_conformance.cases.checks.mounted import mounted_bundle
from cnab_conformance.cases.checks.values import assert_arrived, assert_kept_out, has_arrived, require_arrived
from cnab_conformance.cases.scenarios.actions import ACTIONS_BUNDLE, KINDS, action_of, destination, every_action
from cnab_conformance.cases.scenarios.keyword_steps import at_keyword
from cnab_conformance.cases.scenarios.keywords import KEYWORDS
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, Excused
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Scenario
from cnab_conformance.harness.step import Step

# A refusal is put down to the outermost keyword.
_NESTED = {"max-length-zero": "definition.items"}


@case(on=[at_keyword(k.name, id=k.name, of=_NESTED.get(k.name, k.requirement)) for k in KEYWORDS])
def test_taken(step: Step) -> None:
    """A value that its definition allows is taken."""
    step.assert_ran()


@case(on=[at_keyword(k.name, bad, id=f"{k.name}-{bad}", of=k.requirement) for k in KEYWORDS for bad in k.invalid])
def test_kept_out(step: Step, name: str, valid: str) -> None:
    """A value that its definition forbids does not reach the image."""
    assert_kept_out(step, name, valid)


_LIMITED = {"type": "integer", "maximum": 10}
_limited = (
    ACTIONS_BUNDLE.with_parameter("first", _LIMITED, destination("first"))
    .with_parameter("in_file", _LIMITED, destination("in_file", "file"), applyTo=list(map(action_of, KINDS)))
    .with_parameter("last", {**_LIMITED, "default": 1}, destination("last"))
)
_VALID = {"first": 10, "in_file": 10, "last": 10}
_valid = every_action(_limited, lambda _: {"parameters": _VALID}, "definition.maximum")
BY_ACTION = Scenario(
    "validation",
    *(_valid["install"].but(f"invalid-{name}", parameters={**_VALID, name: 11}) for name in ("in_file", "last")),
    *(
        s
        for kind in KINDS
        for s in (_valid[kind].but(f"invalid-{kind}", parameters={**_VALID, "first": 11}), _valid[kind])
    ),
)


@case("definition.maximum", on=at(BY_ACTION, *KINDS))
def test_always_taken(step: Step) -> None:
    """A valid value is taken on every action."""
    if step.action == "uninstall" and step.other("invalid-uninstall").ran:
        # It ran with a sanitized value, and left nothing to uninstall.
        raise Excused
    step.assert_ran()


@case(
    "parameter.validated",
    on=[
        *at(BY_ACTION, *(f"invalid-{kind}" for kind in KINDS), name="first"),
        *at(BY_ACTION, "invalid-in_file", id="to-a-file", name="in_file"),
        *at(BY_ACTION, "invalid-last", id="with-a-default", name="last"),
    ],
)
def test_always_validated(step: Step, name: str) -> None:
    """An invalid value is kept from the image on every action, wherever it would go."""
    assert_kept_out(step, name, valid="install")


@case(
    "parameter.invalid-refused",
    on=[
        *at(BY_ACTION, "invalid-install", "invalid-upgrade", name="first"),
        *at(BY_ACTION, "invalid-last", id="with-a-default", name="last"),
        at_keyword("type-integer", "fraction"),
        at_keyword("type-boolean", "word"),
        at_keyword("max-length", "longer"),
    ],
)
def test_refused_not_mended(step: Step, name: str) -> None:
    """An action with an invalid value ends in an error, rather than going on with another value."""
    if step.ran and has_arrived(step, name, step.parameters[name]):
        raise Blocked("the invalid value was let through", "parameter.validated")
    step.assert_refused()


@case("definition.annotations", on=[at_keyword("annotations-content", id="base64")])
def test_encoded_content(step: Step, name: str) -> None:
    """A value with a contentEncoding arrives encoded or decoded."""
    if has_arrived(step, name, "hello"):
        step.excuse("content-encoding", "decodes")
    assert_arrived(step, name, "aGVsbG8=")
    step.note("content-encoding", "passes on as given")


@case(
    on=[
        at_keyword("type-integer", id="large-integer", of="parameter.variable"),
        at_keyword("type-null", id="null", of="parameter.variable"),
        at_keyword("type-list", id="second-type", of="parameter.variable"),
        at_keyword("enum-integers", id="enum", of="parameter.variable"),
        at_keyword("annotations-read-only", id="read-only", of="parameter.variable"),
    ]
)
def test_taken_value_arrives(step: Step, name: str) -> None:
    """A value at the edge of its type, or with an unusual definition, arrives whole."""
    assert_arrived(step, name, step.parameters[name])


@case("bundle.mounted", on=at(BY_ACTION, "install"))
def test_constraints_are_mounted(step: Step) -> None:
    """/cnab/bundle.json keeps the constraints of each definition, and each applyTo."""
    assert_same_bundle(mounted_bundle(step), step.bundle, "/cnab/bundle.json")


_NUMBERS = {"fraction": 0.1, "precise": 1234567.890625, "whole": 7, "zero": 0}
_numbers = PLAIN_BUNDLE.with_parameter("word", {"type": "string"}, destination("word", "both"))
for _name in (*_NUMBERS, "default"):
    _numbers = _numbers.with_parameter(_name, {"type": "number", "default": -2.5}, destination(_name, "both"))
NUMBERS = Scenario(
    "numbers",
    PLAIN_CONTROL.also("install", bundle=_numbers, parameters={"word": "text", **_NUMBERS}, tests="definition.number"),
)


@case(
    "definition.number", on=[v for name in (*_NUMBERS, "default") for v in at(NUMBERS, "install", id=name, name=name)]
)
def test_number_arrives(step: Step, name: str) -> None:
    """A number arrives with its fraction, supplied or by default."""
    step.assert_ran()
    require_arrived(step, "word")
    assert_arrived(step, name, _NUMBERS.get(name, -2.5))
