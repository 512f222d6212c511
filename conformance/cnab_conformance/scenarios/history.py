"""A long life: more actions than have one digit, with versions in any order and failures in a row."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario, own
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.failures import FAILING_UPGRADE
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of, destination
from cnab_conformance.scenarios.packing import requiring


def _bundle(version: str, default: str, retyped: str) -> Bundle:
    return (
        ACTIONS_BUNDLE.set("/version", version)
        .with_parameter("greeting", {"type": "string"}, destination("greeting"))
        .with_parameter("never", {"type": "string", "default": default}, destination("never"))
        .with_parameter("retyped", {"type": retyped}, destination("retyped"))
        .with_parameter("merged", {"type": "object"}, destination("merged"))
        .with_parameter("listed", {"type": "array"}, destination("listed"))
    )


_REPORT, _INSPECT = f"{OUTPUTS}/report", action_of("non-modifying")
_first = _bundle("1.9.0", "first default", "string")
# Its inspection writes the first output of the installation.
_second = (
    _bundle("1.10.0", "second default", "integer")
    .running(Image("first-report", {_INSPECT: Behaviour(write={_REPORT: b"all is well"})}))
    .set("/outputs/report", {"definition": "greeting", "path": _REPORT, "applyTo": [_INSPECT]})
)
_VALUES: dict[str, Any] = {"retyped": "text", "merged": {"a": {"b": 1}, "c": 2}, "listed": [1, 2, 3]}
_LATER_VALUES: dict[str, Any] = {"retyped": 7, "merged": {"a": {"d": 3}}, "listed": [4]}


def _step(name: str, kind: str, bundle: Bundle = _first, greeting: str | None = None, **fields: Any) -> Run:
    values = _VALUES if bundle.document["definitions"]["retyped"]["type"] == "string" else _LATER_VALUES
    return Run(name, action_of(kind), bundle, {"greeting": name if greeting is None else greeting, **values}, **fields)


def _release(name: str, version: str) -> Run:
    return _step(name, "upgrade", _first.set("/version", version), tests="action.any-version")


_same = _release("same", "1.0.0")
_failing = _first.running(FAILING_UPGRADE).set("/credentials/token", destination("token"))
_OTHER = PLAIN_BUNDLE.running(Image("second")).set("/version", "0.1.0").set("/name", "other")
LONG = Scenario(
    "long-history",
    _step("install", "install"),
    _release("next-major", "10.0.0"),
    _release("downgrade", "1.0.0"),
    _release("suffixed", "1.0.0-rc.1"),
    _release("word-for-number", "1.0.0-rc.final"),
    _release("build", "1.0.0+1"),
    _step(
        "other-build",
        "upgrade",
        _first.running(Image("second")).set("/version", "1.0.0+build.007"),
        tests="bundle.version",
    ),
    _same,
    _same.but("other-digest", bundle=_same.bundle.set("/invocationImages/0/contentDigest", "${wrong-digest:plain}")),
    _same.but("new-extension", bundle=requiring(_same.bundle, "org.example.new", {})),
    _release("ninth", "1.9.0"),
    _step("eleventh", "upgrade", _second),
    _step("emptied", "upgrade", _second, ""),
    _step("inspected", "non-modifying", _second, tests="action.custom"),
    _step("rolled-back", "upgrade", _first, "install"),
    _step("failure", "upgrade", _failing, credentials={"token": "${secret:token}"}),
    _step("second-failure", "upgrade", _failing, "failure", tests="recovery.upgrade"),
    _step("inspected-while-failed", "non-modifying", _failing, may_be_refused=True),
    _step("recovered", "upgrade", tests="recovery.upgrade"),
    _step("older-uninstall", "uninstall", _first.set("/version", "0.9.0"), tests="action.any-version"),
    PLAIN_CONTROL.but("namesake", bundle=_OTHER, installation=own("install")),
)


_later = PLAIN_BUNDLE
for _type in ("string", "integer", "boolean", "object", "array"):
    _later = _later.with_parameter(
        _type, {"type": _type}, destination(_type, "both"), required=True, applyTo=["upgrade"]
    )
FOR_LATER = Scenario("required-later", Run("install", "install", _later, tests="parameter.apply-to"), profiles=CORE)
