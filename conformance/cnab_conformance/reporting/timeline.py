"""The picture of a scenario: for each step, what was asked, what ran and what was stored."""

from dataclasses import dataclass
from typing import Any

from cnab_conformance.reporting.wording import plural
from cnab_conformance.results.transcript import Launch, State, StepRecord
from cnab_conformance.text.escaping import clipped

_ENDINGS = {"signal": "killed by a signal", "wait": "waited"}


@dataclass(frozen=True)
class TimelineEntry:
    name: str
    facts: list[tuple[str, str]]


def timeline(records: list[StepRecord]) -> list[TimelineEntry]:
    revisions: dict[str, int] = {}
    several = len({_installation(step) for step in records} - {""}) > 1
    entries = []
    for step in records:
        facts = _facts(step, revisions)
        if several and (installation := _installation(step)):
            facts.insert(1, ("on", installation))
        entries.append(TimelineEntry(step["name"], [(label, clipped(text, 120)) for label, text in facts]))
    return entries


def _installation(step: StepRecord) -> str:
    return "/".join(str(part) for part in map(step["request"].get, ("namespace", "installation")) if part)


def _facts(step: StepRecord, revisions: dict[str, int]) -> list[tuple[str, str]]:
    facts = [("action", str(step["request"].get("action", step["verb"])))]
    if "error" in step:
        return [*facts, ("error", step["error"])]
    launches = step.get("launches", [])
    if "ok" in step:
        if "launches" in step:
            facts += [("image", _ending(launches))]
        facts += [("said", "success" if step["ok"] else "failure")]
    if step.get("interruption", {}).get("sent"):
        facts.append(("user", "interrupted"))
    if launches and (revision := launches[-1]["env"].get("CNAB_REVISION")):
        # A number shows at a glance whether two steps share a revision.
        facts.append(("revision", f"#{revisions.setdefault(revision, len(revisions) + 1)} {_tail(revision)}"))
    if "state" in step:
        facts += _stored(step["state"])
    if "installations" in step:
        facts.append(("listed", ", ".join(step["installations"]) or "nothing"))
    return facts


def _ending(launches: list[Launch]) -> str:
    if not launches:
        return "not seen to run"
    ending = launches[-1]["ending"]
    words = f"exit {ending}" if isinstance(ending, int) else _ENDINGS[ending]
    return words if len(launches) == 1 else f"{plural(len(launches), 'run')}, last {words}"


def _stored(state: State) -> list[tuple[str, str]]:
    if not state["claims"]:
        return [("claims", "none")]
    claim = state["claims"][-1]
    name = _field(claim, "id")
    # The draft of Claims keeps the result inside the claim.
    status = _field(state["results"][-1] if state["results"] else _field(claim, "result"), "status")
    return [
        ("claims", f"{len(state['claims'])}{f', last {_tail(name)}' if isinstance(name, str) else ''}"),
        ("result", "none" if status is None else str(status)),
    ]


def _field(document: Any, name: str) -> Any:
    return document.get(name) if isinstance(document, dict) else None


def _tail(identifier: str) -> str:
    """ULIDs of one run begin alike."""
    return identifier if len(identifier) <= 6 else f"…{identifier[-5:]}"
