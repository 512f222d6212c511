"""Parameters of each JSON type in each kind of destination, on each kind of action."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.probe.plan import Image
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.kinds import destination, every_action

DESTINATIONS = ("variable", "file", "both")
SUPPLIED: dict[str, Any] = {
    "string": "a supplied value",
    "integer": 1234567,
    "boolean": True,
    "object": {"name": "value", "nested": {"on": False, "none": None, "list": []}},
    "array": ["first", 2, [3]],
}
FALSY: dict[str, Any] = {"string": "", "integer": 0, "boolean": False, "object": {}, "array": []}

_values = {
    f"{role}_{type_}_{place}": value
    for role, values in (("supplied", SUPPLIED), ("overridden", FALSY))
    for type_, value in values.items()
    for place in DESTINATIONS
}
_steps = every_action(Bundle.load("parameters"), lambda _: {"parameters": _values}, "parameter.variable")
VALUES = Scenario("values", *_steps.values())

_steps = every_action(Bundle.load("unset"), lambda _: {}, "parameter.empty")
UNSET = Scenario("unset", *_steps.values())

TEXTS = {
    "newlines": "first line\nsecond line\n\nfourth line",
    "final_newline": "ends with a line feed\n",
    "padding": "  padded with spaces\t ",
    "quotes": 'it\'s "quoted", `ticked` and \\escaped\\n',
    "equals": "=key=value==",
    "non_ascii": "Søren 名前 e\u0301 é 🚀",
    "expansions": "$HOME ${PATH} $(true) %s {{.Name}} ~ *",
    "markup": "<a href='x'>&amp;</a> # , ; |",
    "like_a_number": "0070.50",
    "like_null": "null",
    "like_an_object": '{ "b": 1,  "a": 2 }',
    "long": "0123456789abcdef" * 1250,
}


def _text_bundle(*, as_defaults: bool) -> Bundle:
    bundle = PLAIN_BUNDLE
    for name, text in {"plain": "plain", **TEXTS}.items():
        definition = {"type": "string", **({"default": text} if as_defaults else {})}
        bundle = bundle.with_parameter(name, definition, destination(name, "both"))
    return bundle


TEXT = Scenario(
    "text",
    Run(
        "supplied", "install", _text_bundle(as_defaults=False), {"plain": "plain", **TEXTS}, tests="parameter.variable"
    ),
    Run("defaults", "install", _text_bundle(as_defaults=True), {"plain": "plain"}, tests="parameter.default"),
)


_PRESET_VARIABLES = ("CNAB_ACTION", "CNAB_BUNDLE_NAME", "CNAB_INSTALLATION_NAME", "PROBE_GIVEN", "PROBE_UNSET")
_preset = PLAIN_BUNDLE.running(Image("stale", env=dict.fromkeys(_PRESET_VARIABLES, "stale")))
_with_given = _preset.with_parameter("given", {"type": "string"}, destination("given"))
_with_unset = _preset.with_parameter("unset", {"type": "string"}, destination("unset"))
# An image whose configuration already sets the variables that the runtime must set.
PRESET = Scenario(
    "preset-variables",
    Run("set-by-image", "install", _with_given, {"given": "a value"}),
    Run("unset", "install", _with_unset, tests="parameter.empty"),
)

_CONSTRAINTS: dict[str, dict[str, Any]] = {
    "enum": {"type": "string", "enum": ["a"]},
    "length": {"type": "string", "minLength": 1},
    "minimum": {"type": "integer", "minimum": 1},
}
_constrained = PLAIN_BUNDLE
for _name, _definition in _CONSTRAINTS.items():
    _constrained = _constrained.with_parameter(_name, _definition, destination(_name))
CONSTRAINED = Scenario(
    "unset-constrained", PLAIN_CONTROL.also("install", bundle=_constrained, tests="parameter.empty"), profiles=CORE
)
