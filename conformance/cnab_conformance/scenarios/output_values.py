"""Outputs of every type, by default, and outside their folder."""

import json
from typing import Any

from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.packing import with_outputs
from cnab_conformance.scenarios.unusual import VALUES

_TYPED: dict[str, tuple[str, list[Any]]] = {**VALUES, "booleans": ("boolean", [True, False]), "zero": ("integer", [0])}
_NAMES = {kind: [f"{kind}_{number}" for number in range(len(values))] for kind, (_, values) in _TYPED.items()}
_VALUES = {name: value for kind in _TYPED for name, value in zip(_NAMES[kind], _TYPED[kind][1], strict=True)}
_TYPES = {name: {"type": _TYPED[kind][0]} for kind, names in _NAMES.items() for name in names}
_EDGES = {
    "line-feed": b"\n",
    "padded": b" \ta\t ",
    "crlf": b"a\r\nb\r\n",
    "marked": b"\xef\xbb\xbfa",
    "blank-lines": b"a\n\n",
}
_DEFAULTS: dict[str, Any] = {"empty": "", "text": "a: $b\n", "zero": 0, "large": 7654321, "false": False}
_DEFAULTS |= {"object": {"a": 1}, "array": [1, "b"]}
_TYPE_NAMES = {str: "string", int: "integer", bool: "boolean", dict: "object", list: "array"}


def _install(name: str, bundle: Bundle, tests: str = "output.collected") -> Run:
    return Run(name, "install", bundle, feature="outputs", tests=tests)


_definitions = {name: {"type": _TYPE_NAMES[type(value)], "default": value} for name, value in _DEFAULTS.items()}
_unusual: dict[str, Any] = {"untyped": {}, "constrained": {"enum": ["a"]}, "list": {"type": ["string", "null"]}}
_unusual |= {"encoded": {"type": "string", "contentEncoding": "base64"}}
_written = {name: json.dumps(value).encode() for name, value in _VALUES.items()} | _EDGES | {"text": b"", "large": b"0"}
KINDS = Scenario(
    "output-values",
    _install("typed", with_outputs("writing-values", _written, _TYPES | _definitions)),
    _install("definitions", with_outputs("writing-a", dict.fromkeys(_unusual, b"a") | {"encoded": b"YQ=="}, _unusual)),
    _install("defaults", with_outputs("writing-none", dict.fromkeys(_DEFAULTS), _definitions), "output.default"),
    profiles=CORE,
)

_inside = _install("inside", with_outputs("writing-inside", {"result": b"inside"}))
_escaping = with_outputs("writing-outside", {"result": b"outside"}, paths={"result": "../outside"})
ESCAPING = Scenario("escaping-output", _inside, _inside.but("outside", bundle=_escaping), profiles=CORE)
