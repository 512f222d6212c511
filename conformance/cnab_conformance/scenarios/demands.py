"""Parameters that are required, or for some actions only."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, KINDS, action_of, destination, every_action

STRING = {"type": "string"}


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
    profiles=CORE,
)


def _requiring(definition: dict[str, Any], **fields: Any) -> Bundle:
    return PLAIN_BUNDLE.with_parameter("value", definition, destination("value"), required=True, **fields)


_supplied = Run("supplied", "install", _requiring(STRING), {"value": "given"}, tests="parameter.variable")
_to_all = _supplied.also("supplied-to-all", bundle=_requiring(STRING, applyTo=[]), tests="parameter.apply-to")
_with_default = _supplied.also("supplied-over-default", bundle=_requiring({"type": "string", "default": "default"}))
_several = _supplied.also(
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
    _with_default.also("default", parameters={}, tests="parameter.required-default"),
    *(
        _supplied.also(name, bundle=_requiring({"type": type_}), parameters={"value": value})
        for name, type_, value in (("false", "boolean", False), ("zero", "integer", 0), ("empty", "string", ""))
    ),
    profiles=CORE,
)


_scoped = PLAIN_BUNDLE.with_parameter(
    "value", {"type": "string", "default": "default"}, destination("value"), applyTo=["install", "uninstall"]
)
SCOPED = Scenario(
    "scoped-default",
    Run("install", "install", _scoped, tests="parameter.apply-to"),
    Run("upgrade", "upgrade", _scoped, {"value": "default"}, may_be_refused=True),
    Run("uninstall", "uninstall", _scoped, tests="parameter.apply-to"),
    profiles=CORE,
)
