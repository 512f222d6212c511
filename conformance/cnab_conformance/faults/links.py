"""Decides which symptoms have one cause. Where nothing speaks for that, they stay apart."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from cnab_conformance.faults.symptoms import Sighting, Symptom, is_alike
from cnab_conformance.faults.titles import statement_of
from cnab_conformance.text.globs import matches

# Parts that differ only in these words are the same part in another place.
_PLACE = re.compile(
    r'parameter|credential|output|variable|file|stateless|(?:non-)?modifying|, under `\w+`|(?<=":) .*|\ban?\b| '
)
_WRONG_IMAGE = "the wrong invocation image ran"
_VERIFICATION = ("verify", "tuf", "in-toto")


def linked(symptoms: Sequence[Symptom]) -> list[list[Symptom]]:
    """The groups, each led by the symptom that the others follow from.

    A symptom follows from at most one other, so two faults are never joined by a consequence that they share.
    """
    groups = {symptom: [symptom] for symptom in symptoms}
    for is_link in (
        _is_same_rejection,
        _is_other_side,
        _is_due_to_a_keyword,
        _is_consequence,
        _says_the_same,
        _is_due_to_another_image,
    ):
        for effect in sorted(groups, key=lambda each: len(each.scenarios)):
            causes = [cause for cause in groups if cause is not effect and is_link(groups[cause], groups[effect])]
            if causes:
                cause = max(causes, key=lambda each: (len(each.scenarios & effect.scenarios), len(each.scenarios)))
                groups[cause] += groups.pop(effect)
    return list(groups.values())


def _is_same_rejection(causes: list[Symptom], effects: list[Symptom]) -> bool:
    pairs = ((one, other) for one in causes for other in effects if one.is_rejection and other.is_rejection)
    return any(
        _is_same_complaint(ours, theirs) and _is_same_thing(ours, theirs, one.name, other.name)
        for one, other in pairs
        for ours in _distinct(one)
        for theirs in _distinct(other)
    )


def _distinct(symptom: Symptom) -> list[Sighting]:
    return list({(each.part and each.part["part"], each.case["scenario"]): each for each in symptom.sightings}.values())


def _is_same_complaint(one: Sighting, other: Sighting) -> bool:
    # An exchange wraps the same error in other words than an action does.
    ours, theirs = sorted((one.complaint - other.names, other.complaint - one.names), key=len)
    return ours == theirs or (len(ours) >= 8 and len(ours - theirs) <= len(ours) // 8)


def _is_same_thing(one: Sighting, other: Sighting, *names: str) -> bool:
    """A runtime may have one message for all that it refuses, so the message alone links nothing."""
    if one.part and other.part and _PLACE.sub("", one.part["part"]) == _PLACE.sub("", other.part["part"]):
        return True
    if not (one.is_reduced and other.is_reduced) and one.case["scenario"] == other.case["scenario"]:
        return True
    families = {"verify" if (family := name.partition(".")[0]) in _VERIFICATION else family for name in names}
    if not (one.part or other.part) and len(families) == 1:
        return True
    return all(len(each.complaint) >= 8 for each in (one, other))


def _is_other_side(causes: list[Symptom], effects: list[Symptom]) -> bool:
    """A keyword that is misread keeps valid values out and lets invalid ones in."""
    names = {each.name for each in (*causes, *effects)}
    is_keyword = len(names) == 1 and causes[0].name.startswith("definition.")
    return is_keyword and causes[0].is_rejection != effects[0].is_rejection


def _is_due_to_a_keyword(causes: list[Symptom], effects: list[Symptom]) -> bool:
    """Each definition at fault has a keyword in it that is at fault by itself too."""
    sightings = [sighting for each in effects for sighting in each.sightings]
    return effects[0].name.startswith(("definition.", "parameter.validated")) and any(
        all(cause.name in each.keywords for each in sightings)
        for cause in causes
        if cause.name == causes[0].name != effects[0].name
        # Nearly every subschema has a type.
        if cause.name != "definition.type" or not any(each.is_rejection for each in (cause, *effects))
    )


def _is_consequence(causes: list[Symptom], effects: list[Symptom]) -> bool:
    effect = effects[0]
    return any(
        _fail_alike(cause, effect)
        for cause in causes
        if cause.name != effect.name and _may_follow(cause.name, effect.name)
    )


def _fail_alike(cause: Symptom, effect: Symptom) -> bool:
    ours, theirs = cause.sightings[0], effect.sightings[0]
    if (
        cause.is_rejection
        and effect.is_rejection
        and (not is_alike(ours, theirs) or (ours.is_reduced and theirs.is_reduced))
    ):
        return False
    if effect.shapes and effect.shapes <= cause.shapes:
        return True
    # Pushes and pulls of the same bundle are in different scenarios, under one name.
    if effect.name.startswith(("pull.", "push.")) and effect.steps <= cause.steps:
        return True
    both = effect.scenarios & cause.scenarios
    # A cause that is everywhere would explain anything, so the effect must also show in a fair share of its places.
    spared = cause.scenarios.intersection(effect.passes) - both
    return 2 * len(both) >= len(effect.scenarios) and 4 * len(both) >= len(spared)


def _is_due_to_another_image(causes: list[Symptom], effects: list[Symptom]) -> bool:
    """Where the wrong image runs, anything may follow."""
    wrong = [each.case for cause in causes for each in cause.sightings if each.case["message"].startswith(_WRONG_IMAGE)]
    return bool(wrong) and effects[0].scenarios <= {each["scenario"] for each in wrong}


def _says_the_same(causes: list[Symptom], effects: list[Symptom]) -> bool:
    """The cases of exchanges have too few different messages for this."""
    effect = effects[0]
    is_on_actions = all("action" in each.case.get("clues", {}) for each in effect.sightings)
    said = {statement_of(each) for cause in causes for each in cause.sightings}
    return is_on_actions and not effect.is_rejection and said.issuperset(map(statement_of, effect.sightings))


@cache
def _may_follow(cause: str, effect: str) -> bool:
    return any(
        any(matches(glob, cause) for glob in causes.split()) and any(matches(glob, effect) for glob in effects.split())
        for causes, effects in consequences().items()
    )


@cache
def consequences() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("consequences.toml").read_text(encoding="utf-8"))
