"""Outputs of every type, by default, after a failure, and from one action to the next."""

import json
from typing import Any

from cnab_conformance.cases.checks.outputs import (
    assert_collected,
    assert_defaulted,
    require_collected,
    require_success,
    require_written,
    stored_output,
)
from cnab_conformance.cases.scenarios.failures import require_failure
from cnab_conformance.cases.scenarios.packing import with_outputs
from cnab_conformance.cases.scenarios.unusual import VALUES
from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import OUTPUTS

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


_typed = with_outputs("writing-values", {name: json.dumps(value).encode() for name, value in _VALUES.items()}, _TYPES)
_definitions = {name: {"type": _TYPE_NAMES[type(value)], "default": value} for name, value in _DEFAULTS.items()}
_unusual: dict[str, Any] = {"untyped": {}, "constrained": {"enum": ["a"]}, "list": {"type": ["string", "null"]}}
_unusual |= {"encoded": {"type": "string", "contentEncoding": "base64"}}
KINDS = Scenario(
    "output-values",
    _install("typed", _typed),
    _install("edges", with_outputs("writing-edges", _EDGES)),
    _install("definitions", with_outputs("writing-a", dict.fromkeys(_unusual, b"a") | {"encoded": b"YQ=="}, _unusual)),
    _install("defaults", with_outputs("writing-none", dict.fromkeys(_DEFAULTS), _definitions), "output.default"),
    _install("falsy", with_outputs("writing-falsy", {"text": b"", "large": b"0"}, _definitions)),
    _install("failure", with_outputs("writing-then-failing", {"result": b"written"}, exit=1)),
    reads_state=True,
)


@case(
    "output.collected",
    on=[
        *(variant for kind, names in _NAMES.items() for variant in at(KINDS, "typed", id=kind, names=names)),
        *(variant for name in _EDGES for variant in at(KINDS, "edges", id=name, names=[name])),
        *at(KINDS, "definitions", names=["untyped", "constrained", "list"]),
        *at(KINDS, "falsy", id="falsy-over-default", names=["text", "large"]),
    ],
)
def test_collected(step: Step, names: list[str]) -> None:
    """An output comes back as it was written, whatever its type and its definition."""
    require_success(step)
    for name in names:
        assert_collected(step, name)


@case("exit.success", on=at(KINDS, "typed", "edges", "definitions", "falsy"))
def test_no_error(step: Step) -> None:
    """An action that writes valid outputs succeeds, whatever their types and their definitions."""
    require_written(step)
    assert step.ok, step.account()


@case("output.default", on=[v for name in _DEFAULTS for v in at(KINDS, "defaults", id=name, name=name)])
def test_default(step: Step, name: str) -> None:
    """An output that was not written takes its default, of any type, and the action succeeds."""
    step.assert_ran()
    assert step.ok, step.account()
    assert_defaulted(step, name)


@case("output.after-failure", on=at(KINDS, "failure"))
def test_after_failure(step: Step) -> None:
    """What an image wrote before it failed can be read, since it may be needed to recover."""
    require_failure(step)
    require_written(step)
    require_collected(step.other("edges"))
    assert_collected(step, "result")


_first = with_outputs("writing-first", {"kept": b"a long first value", "dropped": b"first", "emptied": b"first"})
_second = with_outputs("writing-second", {"kept": b"short", "added": b"second", "emptied": b""})
CHANGING = Scenario(
    "changing-outputs",
    _install("install", _first),
    _install("other-install", _second),
    Run("upgrade", "upgrade", _second, feature="outputs", tests="output.collected"),
    Run(
        "other-upgrade",
        "upgrade",
        _first,
        installation=own("other-install"),
        feature="outputs",
        tests="output.collected",
    ),
    reads_state=True,
)


@case("output.collected", on=at(CHANGING, "other-install", "upgrade", "other-upgrade"))
def test_latest(step: Step) -> None:
    """An installation has its own latest outputs, also after an upgrade that adds one and drops another."""
    require_success(step)
    for name in step.bundle["outputs"]:
        assert_collected(step, name)


@case("exit.success", on=at(CHANGING, "upgrade", id="changed"))
def test_change_is_no_error(step: Step) -> None:
    """An upgrade to a bundle with other outputs succeeds."""
    test_no_error(step)


_inside = _install("inside", with_outputs("writing-inside", {"result": b"inside"}))
_escaping = with_outputs("writing-outside", {"result": b"outside"}, paths={"result": "../outside"})
ESCAPING = Scenario("escaping-output", _inside, _inside.but("outside", bundle=_escaping), reads_state=True)


@case("output.confined", on=at(ESCAPING, "outside"))
def test_confined(step: Step) -> None:
    """A path that leads out of the folder of outputs is not read."""
    step.excuse_refusal()
    assert stored_output(step, "result") != "outside", f"{OUTPUTS}/../outside was read"
    require_written(step)
    require_collected(step.control)
