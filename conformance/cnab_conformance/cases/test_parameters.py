"""Which value a parameter takes, and how it arrives."""

from typing import Any

from cnab_conformance.cases.checks.values import (
    NOT_JSON,
    assert_arrived,
    definition_of,
    delivered,
    has_arrived,
    parsed,
    require_arrived,
)
from cnab_conformance.cases.scenarios.actions import LATER, destination
from cnab_conformance.cases.scenarios.plainest import (
    ONE_PARAMETER,
    plainly,
)
from cnab_conformance.cases.scenarios.values import DESTINATIONS, PRESET, TEXT, TEXTS, TYPES, UNSET, VALUES
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import Variant, at, case
from cnab_conformance.harness.outcomes import Blocked, Mismatch, assert_same, same_json, show
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Scenario
from cnab_conformance.harness.step import Step


def _across(scenario: Scenario, *places: str) -> list[Variant]:
    """Each type and destination on its own for install, and all of them together for each later action."""
    slots = [f"{type_}_{place}" for type_ in TYPES for place in places]
    return [
        *(variant for slot in slots for variant in at(scenario, "install", id=slot.replace("_", "-"), slots=[slot])),
        *at(scenario, *LATER, slots=slots),
    ]


@case("parameter.variable", on=_across(VALUES, "variable"))
def test_supplied_in_variable(step: Step, slots: list[str]) -> None:
    """A supplied value arrives in its variable."""
    step.assert_ran()
    for slot in slots:
        assert_arrived(step, f"supplied_{slot}", step.parameters[f"supplied_{slot}"])


@case("parameter.file", on=_across(VALUES, "file"))
def test_supplied_in_file(step: Step, slots: list[str]) -> None:
    """A supplied value arrives in its file."""
    for slot in slots:
        assert_arrived(step, f"supplied_{slot}", step.parameters[f"supplied_{slot}"])


@case("parameter.both", on=_across(VALUES, "both"), needs=("parameter.variable", "parameter.file"))
def test_supplied_in_both(step: Step, slots: list[str]) -> None:
    """A value with a variable and a path arrives in both."""
    for slot in slots:
        require_arrived(step, f"supplied_{slot}".replace("both", "variable"))
        require_arrived(step, f"supplied_{slot}".replace("both", "file"))
        assert_arrived(step, f"supplied_{slot}", step.parameters[f"supplied_{slot}"])


@case("parameter.default", on=_across(VALUES, *DESTINATIONS))
def test_default(step: Step, slots: list[str]) -> None:
    """A parameter that was not supplied takes its default."""
    for slot in slots:
        require_arrived(step, f"supplied_{slot}")
        assert_arrived(step, f"default_{slot}", definition_of(step, f"default_{slot}")["default"])


@case("parameter.default", on=_across(VALUES, "both"))
def test_falsy_default(step: Step, slots: list[str]) -> None:
    """A default that is false, 0 or empty is a default like any other."""
    for slot in (slot.replace("both", place) for slot in slots for place in DESTINATIONS):
        require_arrived(step, f"supplied_{slot}")
        assert_arrived(step, f"falsy_{slot}", definition_of(step, f"falsy_{slot}")["default"])


@case("parameter.supplied-wins", on=_across(VALUES, *DESTINATIONS), needs=("parameter.default",))
def test_falsy_over_default(step: Step, slots: list[str]) -> None:
    """A supplied false, 0, empty string, empty object or empty array wins over the default."""
    for slot in slots:
        require_arrived(step, f"supplied_{slot}")
        assert_arrived(step, f"overridden_{slot}", step.parameters[f"overridden_{slot}"])


@case("parameter.empty", on=_across(UNSET, *DESTINATIONS))
def test_unset(step: Step, slots: list[str]) -> None:
    """An optional parameter with no value and no default arrives as the empty string."""
    step.assert_ran()
    for slot in slots:
        assert_arrived(step, f"unset_{slot}", "")


_CONSTRAINTS: dict[str, dict[str, Any]] = {
    "enum": {"type": "string", "enum": ["a"]},
    "length": {"type": "string", "minLength": 1},
    "minimum": {"type": "integer", "minimum": 1},
}
_constrained = PLAIN_BUNDLE
for _name, _definition in _CONSTRAINTS.items():
    _constrained = _constrained.with_parameter(_name, _definition, destination(_name))
CONSTRAINED = Scenario("unset-constrained", PLAIN_CONTROL.also("install", bundle=_constrained, tests="parameter.empty"))


@case("parameter.empty", on=at(CONSTRAINED, "install"))
def test_unset_is_not_validated(step: Step) -> None:
    """An optional parameter with no value arrives empty although its definition forbids the empty string."""
    step.assert_ran()
    for name in _CONSTRAINTS:
        assert_arrived(step, name, "")


@case(
    on=[
        *at(PRESET, "set-by-image", id="supplied", name="given", of="parameter.variable"),
        *at(PRESET, "unset", name="unset", of="parameter.empty"),
    ]
)
def test_over_the_images_own(step: Step, name: str) -> None:
    """A parameter's value, even the empty one, replaces a variable that the image's configuration sets."""
    step.assert_ran()
    assert_arrived(step, name, step.parameters.get(name, ""))


@case("parameter.plain-text", on=at(UNSET, "install"))
def test_unset_is_not_quoted(step: Step) -> None:
    """The empty string arrives as no characters at all."""
    if not has_arrived(step, "unset_string_both", ""):
        raise Blocked("the empty string did not arrive", "parameter.empty")
    for place, text in delivered(step, "unset_string_both").items():
        assert_same(text, "", place)


@case(
    "parameter.json-text",
    on=[variant for type_ in TYPES[1:] for variant in at(VALUES, "install", id=type_, type_=type_)],
)
def test_json_text(step: Step, type_: str) -> None:
    """A value that is no string arrives as JSON text, supplied or by default."""
    for role in ("supplied", "default", "overridden"):
        name = f"{role}_{type_}_both"
        value = step.parameters.get(name, definition_of(step, name).get("default"))
        if not has_arrived(step, name, value):
            raise Blocked(f"the value of {name} did not arrive", _breached_for(role))
        for place, text in delivered(step, name).items():
            if not same_json(parsed(text), value):
                raise Mismatch(f"{place} is not JSON text", show(value), str(text))


@case("parameter.variable", on=[v for name in TEXTS for v in at(TEXT, "supplied", id=name, name=name)])
def test_text_in_variable(step: Step, name: str) -> None:
    """Supplied text arrives in a variable, whatever characters it has."""
    step.assert_ran()
    require_arrived(step, "plain")
    assert_arrived(step, name, TEXTS[name], only="$")


@case("parameter.file", on=[v for name in TEXTS for v in at(TEXT, "supplied", id=name, name=name)])
def test_text_in_file(step: Step, name: str) -> None:
    """Supplied text arrives in a file, whatever characters it has."""
    require_arrived(step, "plain")
    assert_arrived(step, name, TEXTS[name], only="/")


@case("parameter.default", on=[v for name in TEXTS for v in at(TEXT, "defaults", id=name, name=name)])
def test_text_by_default(step: Step, name: str) -> None:
    """A default arrives whole, whatever characters it has: only supplied values may be sanitized."""
    step.assert_ran()
    require_arrived(step, "plain")
    assert_arrived(step, name, TEXTS[name])


@case(
    "parameter.plain-text",
    on=[
        variant
        for name in ("newlines", "final_newline", "padding", "quotes", "non_ascii")
        for variant in at(TEXT, "supplied", id=name, name=name)
    ],
)
def test_text_byte_for_byte(step: Step, name: str) -> None:
    """Supplied text arrives byte for byte, in UTF-8."""
    if not has_arrived(step, name, TEXTS[name]):
        raise Blocked(f"the value of {name} did not arrive", "parameter.both")
    for place, text in delivered(step, name).items():
        assert_same(text, TEXTS[name], place)


_NEEDED_ALONE = {"both": ("parameter.variable", "parameter.file"), "over-default": ("parameter.default",)}


@case(
    on=[
        *plainly("variable", on=ONE_PARAMETER, value="given", of="parameter.variable"),
        *plainly("file", on=ONE_PARAMETER, value="given", of="parameter.file"),
        *plainly("both", on=ONE_PARAMETER, value="given", of="parameter.both"),
        *plainly("default", on=ONE_PARAMETER, value="the default", of="parameter.default"),
        *plainly("over-default", on=ONE_PARAMETER, value="given", of="parameter.supplied-wins"),
        *plainly("unset", on=ONE_PARAMETER, value="", of="parameter.empty"),
    ],
)
def test_alone(step: Step, value: str) -> None:
    """The only parameter of a bundle arrives."""
    step.require_parts(*_NEEDED_ALONE.get(step.name, ()))
    step.assert_ran()
    for plainer in {"variable": (), "file": (), "both": ("variable", "file")}.get(step.name, ("variable",)):
        require_arrived(step.other(plainer), "value")
    assert_arrived(step, "value", value)


@case(
    on=[
        *plainly("array", on=ONE_PARAMETER, of="parameter.json-text"),
        *plainly("variable", on=ONE_PARAMETER, of="parameter.plain-text"),
    ]
)
def test_notation_alone(step: Step) -> None:
    """The only parameter of a bundle arrives as it is if it is a string, and else as JSON text."""
    require_arrived(step, "value")
    value = step.parameters["value"]
    for place, text in delivered(step, "value").items():
        assert_same(text if isinstance(value, str) or parsed(text) is NOT_JSON else parsed(text), value, place)


def _breached_for(role: str) -> str:
    return {"default": "parameter.default", "overridden": "parameter.supplied-wins"}.get(role, "parameter.both")
