"""The revisions that may be current, after the earlier steps of an installation."""

from typing import Any

from cnab_conformance.harness.outcomes import Blocked, Excused
from cnab_conformance.model.action import Action
from cnab_conformance.model.derived import derived
from cnab_conformance.model.documents import field
from cnab_conformance.model.records import new_claims

# One that the evidence does not show. Any revision may be that one.
UNSEEN: Any = object()


@derived
def revision(step: Action) -> Any:
    """As the image was told it, or else as it was stored. None if it shows in neither place."""
    passed = step.own_launches[0]["env"].get("CNAB_REVISION") if step.own_launches else None
    if passed and not step.is_overridden("$CNAB_REVISION", passed):
        return passed
    claims = new_claims(step) if step.claims_profiles else []
    return field(claims[-1], "revision") if claims else None


def shown_revision(step: Action) -> Any:
    """Ends the rule as met where Core lets the action go without one: install and custom actions."""
    step.require_ran()
    if shown := revision(step):
        return shown
    if step.action in ("upgrade", "uninstall"):
        raise Blocked(f"the step {step.name} had no revision", "revision.passed", step.name)
    raise Excused


def unsure_changes(step: Action) -> list[Action]:
    """The actions since the last modifying one that the runtime may have recorded as a change, or not.

    It has refused them, or the text does not say what they are.
    """
    since = step.history[step.history.index(step.last_modifying) + 1 :]
    return [each for each in since if each.asked.stateful and (not each.ran or each.asked.is_undefined)]


def current_revisions(step: Action, *, may_roll_back: bool) -> list[Any]:
    """With `may_roll_back`, a failed action may have left the revision as it was before."""
    last = step.last_modifying
    unsure = [revision(each) or (None if step.claims_profiles else UNSEEN) for each in unsure_changes(step)]
    found = [shown_revision(last), *filter(None, unsure)]
    if may_roll_back and not last.ok and last.life:
        found += current_revisions(last, may_roll_back=True)
    return found


def is_current(shown: Any, revisions: list[Any]) -> bool:
    return shown in revisions or UNSEEN in revisions
