"""A readOnly parameter that an upgrade gives a value again."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.kinds import destination

_fixed = PLAIN_BUNDLE.with_parameter("value", {"type": "string", "readOnly": True}, destination("value"))
_same = Run("same", "upgrade", _fixed, {"value": "first"}, may_be_refused=True)
READ_ONLY = Scenario(
    "read-only",
    Run("install", "install", _fixed, {"value": "first"}, tests="definition.annotations"),
    _same,
    _same.but("changed", parameters={"value": "second"}),
    profiles=CORE,
)
