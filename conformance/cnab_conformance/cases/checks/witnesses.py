"""Other steps of the scenario that show what the runtime does in the usual case."""

import re
from collections.abc import Iterable

from cnab_conformance.harness.outcomes import Blocked
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked


def has_launch(step: Action) -> bool:
    return bool(step.own_launches) and not step.asked.is_undefined


def usual_steps(step: Action) -> list[Action]:
    """The other actions that ran with nothing in their way."""
    return [each for each in step.others if each.own_launches and not each.asked.obstacles]


def says_more(step: Action, pattern: str, than: Iterable[Action]) -> bool:
    """Whether the user reads such words more often than in one of those steps."""

    def count(each: Action) -> int:
        # The paths of a step's files have its name.
        return len(
            re.findall(pattern, each.output.replace(each.installation, "").replace(each.name, ""), re.IGNORECASE)
        )

    return count(step) > min(map(count, than), default=0)


def require_failure(step: Action) -> None:
    """The probe chooses what to do by CNAB_ACTION, so a wrong one makes it succeed."""
    if step.probe["ending"] == 0:
        raise Blocked(f"the probe was not told the action of the step {step.name}", "env.action", step.name)


def require_as_planned(step: Action) -> None:
    """The right image ran, and could write its outputs."""
    if step.probe["image"] != step.asked.image.family:
        raise Blocked("another image ran", right_image_demanded_by(step.asked), step.name)
    if step.asked.image.actions and step.variable("CNAB_ACTION") != step.action:
        raise Blocked("the probe was not told the action, and did something else", "env.action", step.name)
    if problems := step.probe["problems"]:
        raise Blocked(f"the probe could not write its outputs: {problems[0]}", "output.writable", step.name)


def right_image_demanded_by(asked: Asked) -> str:
    if asked.has("wrong digest") or (asked.chosen and asked.chosen.is_floating):
        return "image.digest"
    if asked.run.served:
        return "pull.right-image"
    if asked.images[1:]:
        return "image.first-match"
    return "action.changed-bundle" if any(each.images != asked.images for each in asked.earlier) else "action.built-in"
