"""Parameters that are required, or for some actions only."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.model.entries import omit
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.kinds import destination
from cnab_conformance.scenarios.packing import STRING

_FALSY = {"value": "", "flag": False, "count": 0, "for_all": "given"}
_requiring = (
    PLAIN_BUNDLE.with_parameter("value", STRING, destination("value", "file"), required=True)
    .with_parameter("flag", {"type": "boolean"}, destination("flag"), required=True)
    .with_parameter("count", {"type": "integer"}, destination("count"), required=True)
    .with_parameter("for_all", STRING, destination("for_all"), required=True, applyTo=[])
)
_falsy = Run("falsy", "install", _requiring, _FALSY, tests="parameter.supplied-wins")
_lone = PLAIN_BUNDLE.with_parameter("value", STRING, destination("value"), required=True)
REQUIRED = Scenario(
    "required",
    _falsy,
    _falsy.but("install-without", bundle=_lone, parameters={}),
    *(
        _falsy.but(f"{label}-without", parameters=omit(_FALSY, name))
        for label, name in {"file": "value", "boolean": "flag", "integer": "count", "empty-apply-to": "for_all"}.items()
    ),
    _falsy.also(
        "default",
        bundle=_lone.set("/definitions/value/default", "default"),
        parameters={},
        tests="parameter.required-default",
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
