"""A long life: more actions than have one digit, with failures in a row and a bundle that changes."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.probe.plan import Behaviour, Image
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.failures import FAILING_UPGRADE
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of, destination


def _bundle(version: str, default: str, retyped: str) -> Bundle:
    return (
        ACTIONS_BUNDLE.set("/version", version)
        .with_parameter("greeting", {"type": "string"}, destination("greeting"))
        .with_parameter("never", {"type": "string", "default": default}, destination("never"))
        .with_parameter("retyped", {"type": retyped}, destination("retyped"))
        .with_parameter("merged", {"type": "object"}, destination("merged"))
        .with_parameter("listed", {"type": "array"}, destination("listed"))
    )


_first, _second = _bundle("1.9.0", "first default", "string"), _bundle("1.10.0", "second default", "integer")
_VALUES: dict[str, Any] = {"retyped": "text", "merged": {"a": {"b": 1}, "c": 2}, "listed": [1, 2, 3]}
_LATER_VALUES: dict[str, Any] = {"retyped": 7, "merged": {"a": {"d": 3}}, "listed": [4]}


def _step(name: str, kind: str, bundle: Bundle = _first, greeting: str | None = None, **fields: Any) -> Run:
    values = _VALUES if bundle.document["version"] == "1.9.0" else _LATER_VALUES
    return Run(name, action_of(kind), bundle, {"greeting": name if greeting is None else greeting, **values}, **fields)


LONG = Scenario(
    "long-history",
    _step("install", "install"),
    *(_step(f"upgrade-{number}", "upgrade") for number in range(1, 10)),
    _step("eleventh", "upgrade", _second),
    _step("emptied", "upgrade", _second, ""),
    _step("inspected", "non-modifying", _second, tests="action.custom"),
    _step("inspected-again", "non-modifying", _second, tests="action.custom"),
    _step("rolled-back", "upgrade", _first, "install"),
    _step("failure", "upgrade", _first.running(FAILING_UPGRADE)),
    _step("second-failure", "upgrade", _first.running(FAILING_UPGRADE), tests="recovery.upgrade"),
    _step("recovered", "upgrade", tests="recovery.upgrade"),
)


_later = PLAIN_BUNDLE
for _type in ("string", "integer", "boolean", "object", "array"):
    _later = _later.with_parameter(
        _type, {"type": _type}, destination(_type, "both"), required=True, applyTo=["upgrade"]
    )
FOR_LATER = Scenario("required-later", Run("install", "install", _later, tests="parameter.apply-to"), profiles=CORE)


# Engines give the first two a meaning, and shells the others.
_STATUSES = (125, 127, 130, 137, 141, 143)
_NOISE = Behaviour(stderr="a line of 100,000 characters ".ljust(100_000, "x"))
ENDINGS = Scenario(
    "unusual-endings",
    *(
        PLAIN_CONTROL.also(f"exit-{n}", bundle=PLAIN_BUNDLE.running(Image(f"exit-{n}", {"install": Behaviour(exit=n)})))
        for n in _STATUSES
    ),
    PLAIN_CONTROL.also("long-line", bundle=PLAIN_BUNDLE.running(Image("noisy", {"*": _NOISE}))),
)
