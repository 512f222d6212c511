"""What a finding shows of a refused part: the smallest bundle, and how it differs from one that ran."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from cnab_conformance.harness.outcomes import shorten
from cnab_conformance.harness.play import Play
from cnab_conformance.harness.step import account_of
from cnab_conformance.results.report import RefusedPart
from cnab_conformance.results.transcript import Refusal, StepRecord, Transcript

_LONGEST_BUNDLE = 6000
_MOST_DIFFERENCES = 8
_ABSENT: Any = object()


def refused_part(refusal: Refusal, transcript: Transcript) -> RefusedPart:
    if "smallest" in refusal:
        steps = transcript["trials"][refusal["smallest"]]["steps"]
    else:
        steps = [r for r in Play(transcript, refusal["play"]).records if r["name"] == refusal["steps"][0]]
    request = steps[-1]["request"]
    part = RefusedPart(
        requirement=refusal["requirement"],
        part=refusal["part"],
        actions=[step["request"]["action"] for step in steps],
        bundle=shorten(_text(request["bundle"]), _LONGEST_BUNDLE),
        supplied=shorten(
            _text({k: v for k, v in request.items() if v and k not in ("bundle", "action", "installation")})
        ),
        observed=account_of(steps[-1]).encode(errors="backslashreplace").decode(),
    )
    if "ran" in refusal:
        part["difference"] = _difference(steps, transcript["trials"][refusal["ran"]]["steps"])
    return part


def _difference(refused: Sequence[StepRecord], ran: Sequence[StepRecord]) -> list[str]:
    ours, theirs = ([step["request"]["action"] for step in steps] for steps in (refused, ran))
    if ours != theirs:
        return [f"{', then '.join(theirs)} alone ran"]
    for one, other in zip(reversed(refused), reversed(ran), strict=True):
        # Each trial has an installation name of its own.
        requests = ({**step["request"], "installation": None} for step in (one, other))
        if lines := list(_changes("", *requests)):
            where = "" if one is refused[-1] else f"in the earlier {one['request']['action']}, "
            return [shorten(f"it ran {where}{line}", 300) for line in lines[:_MOST_DIFFERENCES]]
    return ["it ran under another installation name"]


def _changes(path: str, refused: Any, ran: Any) -> Iterator[str]:
    if isinstance(refused, list) and isinstance(ran, list) and len(refused) == len(ran):
        refused, ran = dict(enumerate(refused)), dict(enumerate(ran))
    if isinstance(refused, dict) and isinstance(ran, dict):
        for key in {**refused, **ran}:
            yield from _changes(f"{path}.{key}".lstrip("."), refused.get(key, _ABSENT), ran.get(key, _ABSENT))
    elif ran is _ABSENT:
        yield f"without {path}"
    elif refused != ran:
        yield f"with {path} = {_text(ran)}"


def _text(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False).encode(errors="backslashreplace").decode()
