"""When the revision changes, and what it looks like."""

from cnab_conformance.cases.checks.documents import as_ulid, assert_ulid
from cnab_conformance.cases.checks.records import last_modifying, required_field, revision, stored_claim
from cnab_conformance.cases.scenarios.actions import MODIFYING, STATEFUL
from cnab_conformance.cases.scenarios.failures import (
    DIRECTLY_AFTER_FAILURE,
    FAILED,
    FAILED_INSTALLS,
    excuse_refused_recovery,
)
from cnab_conformance.cases.scenarios.history import LATE, LONG
from cnab_conformance.cases.scenarios.lifecycle import CLOCK, LIFECYCLE
from cnab_conformance.cases.scenarios.plainest import (
    ONE_ACTION,
    plainly,
)
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch, assert_same, show
from cnab_conformance.harness.step import Step

AROUND_FAILURES = [
    *at(FAILED["upgrade"], "failure", id="failed-upgrade"),
    *at(FAILED["upgrade"], "upgrade-afterwards", id="after-failed-upgrade"),
    *at(FAILED["modifying"], "uninstall-afterwards", id="after-failed-modifying"),
    *at(FAILED["uninstall"], "uninstall-afterwards", id="after-failed-uninstall"),
    *at(FAILED_INSTALLS, "upgrade-afterwards", id="after-failed-install"),
]


def _shown_revision(step: Step) -> object:
    """Core lets install and custom actions go without one."""
    step.require_ran()
    if shown := revision(step):
        return shown
    if step.action in ("upgrade", "uninstall"):
        raise Blocked(f"the step {step.name} had no revision", "revision.passed", step.name)
    raise Excused


@case(
    on=[
        *at(LIFECYCLE, "upgrade", "uninstall", of="revision.passed"),
        *at(FAILED["upgrade"], "upgrade-afterwards", id="after-failure", of="revision.passed"),
        *at(FAILED["modifying"], "uninstall-afterwards", id="directly-after-failure", of="revision.passed"),
        *at(LIFECYCLE, "modifying", "non-modifying", of="revision.always-passed"),
        *plainly("upgrade", "uninstall", of="revision.passed"),
        *plainly("modifying", on=ONE_ACTION, of="revision.always-passed"),
    ]
)
def test_passed(step: Step) -> None:
    """CNAB_REVISION is set."""
    excuse_refused_recovery(step)
    assert step.env.get("CNAB_REVISION"), "CNAB_REVISION is unset or empty"


@case("revision.passed-on-install", "revision.always-passed", on=[*at(LIFECYCLE, "install"), *plainly("install")])
def test_passed_at_first(step: Step) -> None:
    """CNAB_REVISION is set for install."""
    test_passed(step)


@case(
    "revision.new",
    on=[
        *at(
            LIFECYCLE,
            "upgrade",
            "same-upgrade",
            "modifying",
            "later-upgrade",
            "other-install",
            "uninstall",
            "reinstall",
        ),
        *AROUND_FAILURES,
        *plainly("upgrade", "uninstall"),
        *LATE,
    ],
)
def test_new(step: Step) -> None:
    """A modifying action gets a revision that no action before it had."""
    excuse_refused_recovery(step)
    current = _shown_revision(step)
    if step.action == "install" and not as_ulid(current):
        # Core allows a counter, which starts again with each installation.
        raise Excused
    for earlier in step.history or step.before:
        if earlier.modifies and revision(earlier) == current:
            raise Mismatch("the revision is not new", f"any but that of the step {earlier.name}", show(current))


@case(
    "revision.kept",
    on=[
        *at(LIFECYCLE, "non-modifying", "unmarked"),
        *at(FAILED["non-modifying"], "failure", id="failing"),
        *plainly("non-modifying", on=ONE_ACTION),
        *at(LONG, "inspected-again", id="long-{step}"),
    ],
)
def test_kept(step: Step) -> None:
    """An action that modifies nothing has the revision of the last one that did."""
    excuse_refused_recovery(step)
    assert_same(_shown_revision(step), _shown_revision(last_modifying(step)), "the revision")


@case("revision.kept", on=at(FAILED["upgrade"], "non-modifying-afterwards", id="after-failure"))
def test_none_is_generated(step: Step) -> None:
    """After a failed upgrade, an action that modifies nothing has a revision from before."""
    excuse_refused_recovery(step)
    current = _shown_revision(step)
    assert current in [_shown_revision(earlier) for earlier in step.history], f"{show(current)} is a new revision"


@case(
    "revision.kept-after-failure",
    on=[
        *at(FAILED["upgrade"], "non-modifying-afterwards", id="after-failure"),
        *plainly("non-modifying-afterwards", on=ONE_ACTION),
    ],
)
def test_failed_one_is_kept(step: Step) -> None:
    """After a failed upgrade, an action that modifies nothing does not go back to the revision before it."""
    excuse_refused_recovery(step)
    current = _shown_revision(step)
    if current not in [_shown_revision(earlier) for earlier in step.history]:
        raise Blocked("the action got a new revision", "revision.kept")
    assert_same(current, _shown_revision(step.other("failure")), "the revision")


@case("revision.ulid-advised", "revision.ulid", on=[*at(LIFECYCLE, *MODIFYING), *plainly()])
def test_is_a_ulid(step: Step) -> None:
    """The revision is a ULID."""
    assert_ulid(_shown_revision(step), "the revision")


@case("revision.ordered", on=at(CLOCK, "upgrade", "uninstall"))
def test_sorts_by_time(step: Step) -> None:
    """Of revisions that are a second apart, the later carries the later time."""
    ulids = [as_ulid(revision(each)) for each in (*step.history, step) if each.modifies and each.ran]
    step.require_ran()
    if None in ulids:
        raise Blocked("not every revision is a ULID", "revision.ulid")
    times = [ulid.milliseconds for ulid in ulids if ulid]
    assert times == sorted(set(times)), f"the revisions' times are {times}"


@case(
    "revision.stored", on=[*at(LIFECYCLE, *STATEFUL, "same-upgrade", "unmarked"), *AROUND_FAILURES, *plainly(), *LATE]
)
def test_stored(step: Step) -> None:
    """The stored claim has the revision that was in CNAB_REVISION."""
    excuse_refused_recovery(step)
    stored = required_field(stored_claim(step), "revision", step)
    if not step.env.get("CNAB_REVISION"):
        by = "revision.passed" if step.action in ("upgrade", "uninstall") else "revision.always-passed"
        raise Blocked("CNAB_REVISION is not set", by)
    assert_same(stored, step.env["CNAB_REVISION"], "the stored revision")


@case("last-revision.passed", on=[*at(LIFECYCLE, "upgrade", "uninstall"), *plainly("upgrade", "uninstall")])
def test_last_is_passed(step: Step) -> None:
    """CNAB_LAST_REVISION is set."""
    assert step.env.get("CNAB_LAST_REVISION"), "CNAB_LAST_REVISION is unset or empty"


@case(
    "last-revision.value",
    on=[
        *at(LIFECYCLE, "upgrade", "same-upgrade", "non-modifying", "modifying", "later-upgrade", "uninstall"),
        *at(FAILED["upgrade"], "upgrade-afterwards", id="after-failure"),
        *DIRECTLY_AFTER_FAILURE,
        *plainly("upgrade", "uninstall"),
        *LATE,
    ],
)
def test_last_is_the_one_before(step: Step) -> None:
    """CNAB_LAST_REVISION, if it is set, is the revision of the action before."""
    excuse_refused_recovery(step)
    if not (last := step.env.get("CNAB_LAST_REVISION")):
        step.excuse("last-revision", "not passed")
    step.note("last-revision", "passed")
    # A runtime that wrongly gives a non-modifying action a new revision may name that one.
    latest = [earlier for earlier in step.history if earlier.ran and not earlier.stateless][-1]
    if last != revision(latest):
        assert_same(last, _shown_revision(last_modifying(step)), "CNAB_LAST_REVISION")


@case("last-revision.first", on=[*at(LIFECYCLE, "install", "other-install"), *plainly("install")])
def test_no_last_at_first(step: Step) -> None:
    """An install has no CNAB_LAST_REVISION, or an empty one."""
    assert_same(step.env.get("CNAB_LAST_REVISION", ""), "", "CNAB_LAST_REVISION")
