"""writeOnly parameters, through success, failure and refusal."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.failures import FAILING_UPGRADE
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of, destination

_bundle = (
    ACTIONS_BUNDLE.running(FAILING_UPGRADE)
    .with_parameter("password", {"type": "string", "writeOnly": True, "maxLength": 40}, destination("password"))
    .with_parameter("key", {"type": "string", "writeOnly": True}, destination("key", "file"))
    .set("/definitions/sensitive", {"type": "string", "writeOnly": True})
    .set("/parameters/pin", {"definition": "sensitive", "destination": destination("pin")})
    .with_parameter("login", {"type": "object", "writeOnly": True}, destination("login"))
    .with_parameter(
        "preset", {"type": "string", "writeOnly": True, "default": "${secret:default}"}, destination("preset")
    )
)
_values = {
    "password": "${secret:password}",
    "key": "${secret:key}",
    "pin": "${secret:pin}",
    "login": {"token": "${secret:token}"},
}
_install = Run("install", "install", _bundle, _values, tests="definition.annotations")
SENSITIVE = Scenario(
    "write-only",
    _install,
    Run("non-modifying", action_of("non-modifying"), _bundle, _values, tests="action.custom"),
    Run("failing-upgrade", "upgrade", _bundle, _values),
    Run("uninstall", "uninstall", _bundle, _values, control=_install, tests="recovery.uninstall"),
    _install.but("invalid", parameters={**_values, "password": "${secret:too-long} and then some"}),
    _install.but("wrong-type", parameters={**_values, "login": "${secret:no-object}"}),
)


_fixed = PLAIN_BUNDLE.with_parameter("value", {"type": "string", "readOnly": True}, destination("value"))
_same = Run("same", "upgrade", _fixed, {"value": "first"}, may_be_refused=True)
READ_ONLY = Scenario(
    "read-only",
    Run("install", "install", _fixed, {"value": "first"}, tests="definition.annotations"),
    _same,
    _same.but("changed", parameters={"value": "second"}),
    profiles=CORE,
)
