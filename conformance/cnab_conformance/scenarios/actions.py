"""Actions that are undeclared, reserved or stateless, and upgrades to other bundles."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, PLAIN_CONTROL, ListInstallations, Run, Scenario, own
from cnab_conformance.probe.plan import Image
from cnab_conformance.profiles import CORE, CORE_1_1, CORE_1_2
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of, destination
from cnab_conformance.scenarios.outputs import with_output
from cnab_conformance.scenarios.plainest import (
    declaring,
)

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


def _redeclaring(action: str) -> Run:
    sound = Run(f"sound-{action}", action, ACTIONS_BUNDLE, feature="custom-actions")
    redeclared = ACTIONS_BUNDLE.set(f"/actions/{action}", {"modifies": True})
    return sound.but(f"custom-{action}", bundle=redeclared.set("/version", f"1.0.0-{action}"))


RESERVED = Scenario(
    "reserved-actions",
    Run("install", "install", ACTIONS_BUNDLE, feature="custom-actions"),
    *map(_redeclaring, BUILT_IN_ACTIONS),
    profiles=CORE,
)


ONE_RESERVED = Scenario(
    "one-reserved-action",
    Run("declared", "install", declaring("modifying"), feature="custom-actions").but(
        "redeclared", bundle=PLAIN_BUNDLE.set("/actions", {"install": {"modifies": True}})
    ),
    profiles=CORE,
)


def _at_version(name: str, action: str, version: str) -> Run:
    return Run(name, action, PLAIN_BUNDLE.set("/version", version), tests="action.any-version")


VERSIONS = Scenario(
    "versions",
    _at_version("install", "install", "2.5.0"),
    _at_version("next-major", "upgrade", "10.0.0"),
    _at_version("downgrade", "upgrade", "1.0.0"),
    _at_version("older-uninstall", "uninstall", "0.9.0"),
    profiles=CORE,
)


_with_old = PLAIN_BUNDLE.with_parameter("old", {"type": "string"}, destination("old", "both"))
_upgrade = Run("same-bundle", "upgrade", _with_old, {"old": "kept"})
CHANGED = Scenario(
    "changed-bundle",
    Run("install", "install", _with_old, {"old": "kept"}, tests="parameter.variable"),
    _upgrade.also("other-image", bundle=_with_old.running(Image("second")), tests="action.changed-bundle"),
    _upgrade.also("dropped-parameter", bundle=PLAIN_BUNDLE, parameters={}, tests="action.changed-bundle"),
    profiles=CORE,
)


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
