"""Which actions a runtime carries out, and which it refuses."""

from cnab_conformance.cases.checks.documents import assert_same_bundle
from cnab_conformance.cases.checks.mounted import excuse_installed_bundle, mounted_bundle
from cnab_conformance.cases.checks.records import assert_left_alone, stored_claim
from cnab_conformance.cases.scenarios.actions import ACTIONS_BUNDLE, KINDS, action_of, destination
from cnab_conformance.cases.scenarios.lifecycle import LIFECYCLE, PLAIN
from cnab_conformance.cases.scenarios.outputs import with_output
from cnab_conformance.cases.scenarios.plainest import (
    ONE_ACTION,
    declaring,
    plainly,
)
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, assert_same
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, PLAIN_CONTROL, ListInstallations, Run, Scenario, own
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import Image
from cnab_conformance.profiles import CORE_1_1, CORE_1_2


@case(
    "action.built-in",
    on=[*at(PLAIN, *BUILT_IN_ACTIONS), *at(LIFECYCLE, "same-upgrade", "later-upgrade", "other-install")],
)
def test_built_in(step: Step) -> None:
    """A built-in action of a valid bundle starts the image."""
    step.assert_ran()


@case("action.declaration-tolerated", on=[*at(LIFECYCLE, *BUILT_IN_ACTIONS), *plainly("install", on=ONE_ACTION)])
def test_beside_custom_actions(step: Step) -> None:
    """A built-in action runs although the bundle declares custom ones."""
    step.assert_ran()


@case(
    "action.custom",
    on=[
        *at(LIFECYCLE, "modifying", "non-modifying", "unmarked", "stateless"),
        *plainly("modifying", "non-modifying", on=ONE_ACTION),
    ],
)
def test_custom(step: Step) -> None:
    """A declared custom action starts the image."""
    step.assert_ran()


@case("image.runs-once", on=[*at(LIFECYCLE, *KINDS), *plainly()])
def test_one_launch(step: Step) -> None:
    """An action that succeeds starts the image once."""
    step.require_ran()
    assert_same(len(step.launches), 1, "the number of launches")


_declared = Run("declared", action_of("modifying"), ACTIONS_BUNDLE, tests="action.custom")
UNDECLARED = Scenario(
    "undeclared-actions",
    Run("install", "install", ACTIONS_BUNDLE, feature="custom-actions"),
    PLAIN_CONTROL,
    _declared.but("unknown", action="org.example.unknown"),
    _declared.but("other-case", action=action_of("modifying").upper()),
    _declared.but("none-declared", bundle=PLAIN_BUNDLE, installation=own("plain-control")),
    _declared.but("well-known", action="io.cnab.status"),
)
# Core 1.0 has no titles of actions.
_WITH_TITLES = (CORE_1_1, CORE_1_2)
_titled = Run(
    "install",
    "install",
    PLAIN_BUNDLE.set("/actions", {"org.example.backup": {"modifies": True, "title": "Backup"}}),
    feature="custom-actions",
    tests="action.declaration-tolerated",
)
_by_name = Run("by-name", "org.example.backup", _titled.bundle, tests="action.custom")
TITLED = Scenario("titled-action", _titled, _by_name.but("by-title", action="Backup"))


@case("bundle.mounted", on=at(TITLED, "install", profiles=_WITH_TITLES))
def test_title_is_mounted(step: Step) -> None:
    """/cnab/bundle.json keeps the title of an action."""
    assert_same_bundle(mounted_bundle(step), step.bundle, "/cnab/bundle.json")


@case(
    "action.undeclared",
    on=[
        *at(UNDECLARED, "unknown", "other-case", "none-declared", "well-known"),
        *at(TITLED, "by-title", profiles=_WITH_TITLES),
    ],
)
def test_undeclared(step: Step) -> None:
    """No image is told of an action that its bundle does not declare."""
    step.require_control()
    told = [launch["env"].get("CNAB_ACTION") for launch in step.launches]
    assert step.action not in told, f"the image ran with CNAB_ACTION={step.action}"
    if not all(told):
        raise Blocked("the image ran, and was told of no action at all", "env.action")


def _redeclaring(action: str) -> Run:
    sound = Run(f"sound-{action}", action, ACTIONS_BUNDLE, feature="custom-actions")
    redeclared = ACTIONS_BUNDLE.set(f"/actions/{action}", {"modifies": True})
    return sound.but(f"custom-{action}", bundle=redeclared.set("/version", f"1.0.0-{action}"))


RESERVED = Scenario(
    "reserved-actions",
    Run("install", "install", ACTIONS_BUNDLE, feature="custom-actions"),
    *map(_redeclaring, BUILT_IN_ACTIONS),
)


ONE_RESERVED = Scenario(
    "one-reserved-action",
    Run("declared", "install", declaring("modifying"), feature="custom-actions").but(
        "redeclared", bundle=PLAIN_BUNDLE.set("/actions", {"install": {"modifies": True}})
    ),
)


@case(
    "action.reserved-names",
    on=[*at(RESERVED, *(f"custom-{action}" for action in BUILT_IN_ACTIONS)), *plainly("redeclared", on=ONE_RESERVED)],
)
def test_reserved_name(step: Step) -> None:
    """A bundle that declares a built-in action as a custom one cannot run it."""
    excuse_installed_bundle(step)
    step.assert_refused()


def _at_version(name: str, action: str, version: str) -> Run:
    return Run(name, action, PLAIN_BUNDLE.set("/version", version), tests="action.any-version")


VERSIONS = Scenario(
    "versions",
    _at_version("install", "install", "2.5.0"),
    _at_version("next-major", "upgrade", "10.0.0"),
    _at_version("downgrade", "upgrade", "1.0.0"),
    _at_version("older-uninstall", "uninstall", "0.9.0"),
)


@case("action.any-version", on=at(VERSIONS, "next-major", "downgrade", "older-uninstall"))
def test_any_version(step: Step) -> None:
    """An action runs whatever the version that is installed."""
    step.assert_ran()


_with_old = PLAIN_BUNDLE.with_parameter("old", {"type": "string"}, destination("old", "both"))
_upgrade = Run("same-bundle", "upgrade", _with_old, {"old": "kept"})
CHANGED = Scenario(
    "changed-bundle",
    Run("install", "install", _with_old, {"old": "kept"}, tests="parameter.variable"),
    _upgrade.also("other-image", bundle=_with_old.running(Image("second")), tests="action.changed-bundle"),
    _upgrade.also("dropped-parameter", bundle=PLAIN_BUNDLE, parameters={}, tests="action.changed-bundle"),
)


@case(
    "action.changed-bundle",
    on=[*at(CHANGED, "other-image", image="second"), *at(CHANGED, "dropped-parameter", image="plain")],
)
def test_changed_bundle(step: Step, image: str) -> None:
    """An upgrade runs the image of the new bundle, whatever the old one declared."""
    step.assert_ran()
    assert_same(step.probe["image"], image, "the image that ran")


@case("parameter.file-removed", on=at(CHANGED, "dropped-parameter"))
def test_earlier_file_is_gone(step: Step) -> None:
    """The file of a parameter that the new bundle dropped is not there any more."""
    assert "/probe/old" not in step.probe["files"], "/probe/old is still there"
    if step.other("install").file("/probe/old") is None:
        raise Blocked("the install had no /probe/old either", "parameter.file", "install")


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
    reads_state=True,
)


@case("stateless.runs", on=[*at(STATELESS, "unused-name", "with-output"), *plainly("stateless", on=ONE_ACTION)])
def test_stateless_needs_no_installation(step: Step) -> None:
    """A stateless action runs under a name that was never installed."""
    step.assert_ran()


@case(
    "stateless.no-record",
    on=[
        *at(STATELESS, "unused-name", "with-output"),
        *at(LIFECYCLE, "stateless", id="installed-name"),
        *plainly("stateless", on=ONE_ACTION),
    ],
)
def test_stateless_stores_nothing(step: Step) -> None:
    """A stateless action adds nothing to what is stored, and changes nothing."""
    step.require_ran()
    if step.history:
        assert_left_alone(step.history[-1].state, step.state, "the stateless action")
        if step.claims_profiles:
            stored_claim(step.other("install"))
    else:
        kept = {kind: len(each) if isinstance(each, list | dict) else each for kind, each in step.state.items() if each}
        assert_same(kept, {}, "the count of what is stored under its name")


@case("stateless.no-record", on=at(STATELESS, "unused-name", "with-output"))
def test_stateless_is_not_listed(step: Step) -> None:
    """The name given to a stateless action does not become an installation."""
    step.require_ran()
    assert step.installation not in step.other("list").record["installations"], "the name is listed as an installation"
