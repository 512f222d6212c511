"""Actions that are undeclared or stateless."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import PLAIN_CONTROL, ListInstallations, Run, Scenario, own
from cnab_conformance.profiles import CORE, CORE_1_1, CORE_1_2
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of
from cnab_conformance.scenarios.outputs import with_output

_declared = Run("declared", action_of("modifying"), ACTIONS_BUNDLE, tests="action.custom")
UNDECLARED = Scenario(
    "undeclared-actions",
    Run("install", "install", ACTIONS_BUNDLE, feature="custom-actions"),
    PLAIN_CONTROL,
    _declared.but("unknown", action="org.example.unknown"),
    _declared.but("other-case", action=action_of("modifying").upper()),
    _declared.but("none-declared", bundle=PLAIN_BUNDLE, installation=own("plain-control")),
    _declared.but("well-known", action="io.cnab.status"),
    feature="custom-actions",
    profiles=CORE,
)
_titled = Run(
    "install",
    "install",
    PLAIN_BUNDLE.set("/actions", {"org.example.backup": {"modifies": True, "title": "Backup"}}),
    feature="custom-actions",
    tests="action.declaration-tolerated",
)
_by_name = Run("by-name", "org.example.backup", _titled.bundle, tests="action.custom")
TITLED = Scenario("titled-action", _titled, _by_name.but("by-title", action="Backup"), profiles=(CORE_1_1, CORE_1_2))


_stateless = Run(
    "unused-name", action_of("stateless"), ACTIONS_BUNDLE, installation=own("unused"), tests="stateless.runs"
)
_reporting = with_output({"type": "string"}, b"a report", "reporting").set(
    "/actions", ACTIONS_BUNDLE.document["actions"]
)
STATELESS = Scenario(
    "stateless",
    _stateless,
    _stateless.also("with-output", bundle=_reporting, installation=own("reported"), feature="outputs"),
    ListInstallations("list"),
    profiles=CORE,
)
