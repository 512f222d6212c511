"""Says in one sentence what went wrong."""

import re
from collections import Counter
from collections.abc import Sequence

from cnab_conformance.faults.symptoms import Sighting
from cnab_conformance.results.report import CaseResult
from cnab_conformance.text.escaping import RANDOM_NAME, clipped, one_line

_LONGEST = 200
_NAMED = 3
_DID_NOT_RUN = "the image did not run"
_UNDER_A_KEYWORD = re.compile(r", under `\w+`$")
_ACCOUNT = re.compile(r"(?:(?:the|no) image ran, and the runtime|`\w+`) reported (?:success|an error)")


def headline(case: CaseResult) -> str:
    """The message without the values at its end."""
    return case["message"].partition(": expected ")[0] if "expected" in case else case["message"]


def statement_of(sighting: Sighting) -> str:
    """The title that it would have by itself."""
    if sighting.part:
        return f"{sighting.part['part']} {'makes the action fail' if sighting.part.get('ran') else 'is rejected'}"
    clues = sighting.case.get("clues", {})
    text = f"{clues.get('subject') or headline(sighting.case)} {clues.get('shape', '')}".strip()
    if account := _ACCOUNT.match(text):
        # Up to release 0.2.0, some cases said no more than this.
        return f"{account[0]}, against the rule: {sighting.case['summary'].rstrip('.')}"
    return text


def title_of(lead: Sighting, sightings: Sequence[Sighting], *, passes: int) -> str:
    """`lead` is the plainest of the sightings. `passes` counts the cases of its requirement that passed."""
    text = _of_parts(lead, sightings) if lead.part else _of_values(lead, sightings)
    actions = {each.case.get("clues", {}).get("action", "install") for each in sightings}
    if len(actions) == 1 and (action := actions.pop()) != "install" and action.removeprefix("a ") not in text:
        # It may also be that the suite tries this in no other action.
        is_telling = " " in action or len({each.case["scenario"] for each in sightings}) > 1
        text += f", on {action}" if is_telling and passes else ""
    clues = lead.case.get("clues", {})
    if (
        "input" in clues
        and not clues.get("shape")
        and ("action" not in clues or lead.case["message"].startswith(_DID_NOT_RUN))
    ):
        # The step was not reduced, and its name is the best hint at what it is about.
        steps = list(dict.fromkeys(each.case.get("step", "") for each in (lead, *sightings)))
        if steps[1:] or f"step {steps[0]}" not in text:
            text += f" (step{'s' * bool(steps[1:])} {', '.join(steps[:_NAMED])}{', …' * bool(steps[_NAMED:])})"
    text = clipped(one_line(RANDOM_NAME.sub("…", text) if not lead.part else text), _LONGEST)
    return text[:1].upper() + text[1:] if re.match(r"[a-z]+\b", text) else text


def _of_parts(lead: Sighting, sightings: Sequence[Sighting]) -> str:
    assert lead.part
    parts = {each.part["part"] for each in sightings if each.part}
    if len(parts) == 1:
        return statement_of(lead)
    general = _UNDER_A_KEYWORD.sub("", lead.part["part"])
    others = {_UNDER_A_KEYWORD.sub("", part) for part in parts} - {general}
    text = statement_of(lead).replace(lead.part["part"], general)
    return f"{text} (and {len(others)} similar {'inputs' if len(others) > 1 else 'input'})" if others else text


def _of_values(lead: Sighting, sightings: Sequence[Sighting]) -> str:
    subject = lead.case.get("clues", {}).get("subject")
    shapes = Counter(
        c["shape"] for each in sightings if (c := each.case.get("clues", {})).get("subject", "") == subject
    )
    if len(shapes) < 2:
        return statement_of(lead)
    if 2 * len(losses := [shape for shape in shapes.elements() if shape.startswith("lacks `")]) > shapes.total():
        names = sorted({name for shape in losses for name in re.findall("`[^`]*`", shape)})
        return f"{subject} lacks {', '.join(names[:_NAMED])}{' and other fields' * bool(names[_NAMED:])}"
    is_typical = 2 * shapes[lead.case["clues"]["shape"]] > shapes.total()
    return statement_of(lead) + ("" if is_typical else ", among other differences")
