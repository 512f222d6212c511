"""When the revision changes, and what it looks like."""

from cnab_conformance.cases.checks.documents import assert_ulid
from cnab_conformance.harness.outcomes import Blocked, Mismatch, assert_same, show
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.documents import as_ulid
from cnab_conformance.model.records import required_field, stored_claim
from cnab_conformance.model.revisions import current_revisions, is_current, revision, shown_revision
from cnab_conformance.model.rule import rule


def _passing_demanded_by(asked: Asked) -> str:
    if asked.action == "install":
        return "revision.passed-on-install revision.always-passed"
    return "revision.passed" if asked.action in BUILT_IN_ACTIONS else "revision.always-passed"


@rule(when=lambda asked: asked.stateful, of=_passing_demanded_by, reads=("CNAB_REVISION",))
def test_passed(step: Action) -> None:
    """CNAB_REVISION is set."""
    assert step.variable("CNAB_REVISION"), "CNAB_REVISION is unset or empty"


@rule("revision.new", when=lambda asked: asked.modifies and asked.earlier)
def test_new(step: Action) -> None:
    """A modifying action gets a revision that no action before it had."""
    current = shown_revision(step)
    # Core allows a counter, which starts again with each installation.
    for earlier in step.before if as_ulid(current) else step.life:
        if earlier.ran and earlier.asked.modifies and revision(earlier) == current:
            raise Mismatch("the revision is not new", f"any but that of the step {earlier.name}", show(current))


def _is_inspection(asked: Asked) -> bool:
    return asked.is_later and not asked.modifies


@rule("revision.kept", when=_is_inspection)
def test_kept(step: Action) -> None:
    """An action that modifies nothing has the revision of the last one that did, or after a failure the one before."""
    current, allowed = shown_revision(step), current_revisions(step, may_roll_back=True)
    if not is_current(current, allowed):
        raise Mismatch("an action that modifies nothing got a new revision", show(allowed[0]), show(current))


@rule(
    "revision.kept-after-failure",
    when=lambda asked: _is_inspection(asked) and any(e.fails for e in [e for e in asked.history if e.is_change][-1:]),
)
def test_failed_one_is_kept(step: Action) -> None:
    """After a failed action, one that modifies nothing does not go back to the revision before it."""
    current, allowed = shown_revision(step), current_revisions(step, may_roll_back=False)
    if not is_current(current, current_revisions(step, may_roll_back=True)):
        raise Blocked("the action got a new revision", "revision.kept")
    if not is_current(current, allowed):
        assert_same(current, allowed[0], "the revision after a failed action")


@rule("revision.ulid-advised", "revision.ulid", when=lambda asked: asked.modifies)
def test_is_a_ulid(step: Action) -> None:
    """The revision is a ULID."""
    assert_ulid(shown_revision(step), "the revision")


@rule("revision.ordered", when=lambda asked: asked.is_later and asked.modifies)
def test_sorts_by_time(step: Action) -> None:
    """A later revision carries no earlier time, and after a pause a later one."""
    step.require_ran()
    before, now = (as_ulid(revision(each)) for each in (step.last_modifying, step))
    if not (before and now):
        raise Blocked("not every revision is a ULID", "revision.ulid")
    least = before.milliseconds + (1 if step.planned.pause else 0)
    if now.milliseconds < least:
        raise Mismatch("a later revision does not carry a later time", f"at least {least} ms", f"{now.milliseconds} ms")


@rule("revision.stored", when=lambda asked: asked.stateful)
def test_stored(step: Action) -> None:
    """The stored claim has the revision that was in CNAB_REVISION."""
    stored = required_field(stored_claim(step), "revision", step)
    if not (passed := step.variable("CNAB_REVISION")):
        raise Blocked("CNAB_REVISION is not set", _passing_demanded_by(step.asked).split()[-1])
    assert_same(stored, passed, "the stored revision")


@rule("last-revision.passed", when=lambda asked: asked.is_later and asked.action in BUILT_IN_ACTIONS)
def test_last_is_passed(step: Action) -> None:
    """CNAB_LAST_REVISION is set."""
    assert step.variable("CNAB_LAST_REVISION"), "CNAB_LAST_REVISION is unset or empty"


@rule("last-revision.value", when=lambda asked: asked.is_later, reads=("CNAB_LAST_REVISION",))
def test_last_is_the_one_before(step: Action) -> None:
    """CNAB_LAST_REVISION, if it is set, is the revision of the action before."""
    last = step.env.get("CNAB_LAST_REVISION") and step.variable("CNAB_LAST_REVISION")
    step.note("last-revision", "passed" if last else "not passed")
    # A runtime that wrongly gives a non-modifying action a new revision may name that one.
    if last and last not in map(revision, step.life[-1:]):
        allowed = current_revisions(step, may_roll_back=False)
        if not is_current(last, allowed):
            assert_same(last, allowed[0], "CNAB_LAST_REVISION")


@rule("last-revision.first", when=lambda asked: asked.is_first)
def test_no_last_at_first(step: Action) -> None:
    """An install has no CNAB_LAST_REVISION, or an empty one."""
    assert_same(step.variable("CNAB_LAST_REVISION") or "", "", "CNAB_LAST_REVISION")
