"""Parameters of each JSON type in each kind of destination, and outputs, on each kind of action."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.kinds import KINDS, action_of, destination
from cnab_conformance.scenarios.outputs import WRITING_BUNDLE
from cnab_conformance.scenarios.packing import merged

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


_AT_BOUNDS = PLAIN_BUNDLE.with_parameter("level", {"type": "integer", "minimum": 5, "maximum": 5}, destination("level"))


def _of_kind(kind: str) -> Run:
    """The pauses let timestamps in whole seconds show which action they belong to."""
    pause = 0 if kind in ("install", "stateless") else 1.1
    supplied = Run(kind, action_of(kind), Bundle.load("parameters"), _values, pause=pause, tests="parameter.variable")
    others = (Run(kind, supplied.action, each) for each in (Bundle.load("unset"), WRITING_BUNDLE))
    return merged(kind, supplied, *others, Run(kind, supplied.action, _AT_BOUNDS, {"level": 5}))


VALUES = Scenario("values", *map(_of_kind, KINDS))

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
