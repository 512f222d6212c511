"""What changed from one result to another, case by case."""

from dataclasses import dataclass
from enum import Enum

from cnab_conformance.reporting import wording
from cnab_conformance.reporting.console import Console
from cnab_conformance.results.report import CaseResult, Report, Status
from cnab_conformance.text.escaping import clipped


class Kind(Enum):
    REGRESSION = "Regressions"
    FIX = "Fixes"
    NEW = "New cases"
    UNJUDGED = "Now in error, so not compared"
    OTHER = "Other changes"
    ABSENT = "Not in the new result"


@dataclass(frozen=True)
class Change:
    case: str
    before: Status | None
    after: Status | None
    message: str


# A case that was blocked or in error and now fails may have been broken all along, so that is no regression.
_KINDS: dict[tuple[Status, Status], Kind] = {
    ("passed", "failed"): Kind.REGRESSION,
    ("passed", "warned"): Kind.REGRESSION,
    ("passed", "blocked"): Kind.REGRESSION,
    ("passed", "skipped"): Kind.REGRESSION,
    ("warned", "failed"): Kind.REGRESSION,
    ("skipped", "failed"): Kind.REGRESSION,
    ("failed", "passed"): Kind.FIX,
    ("failed", "warned"): Kind.FIX,
    ("warned", "passed"): Kind.FIX,
    ("blocked", "passed"): Kind.FIX,
}
_TONES = {Kind.REGRESSION: "failed", Kind.FIX: "passed", Kind.UNJUDGED: "error"}
_ABSENT_SHOWN = 10


def compare_results(old: Report, new: Report) -> dict[Kind, list[Change]]:
    before = {case["id"]: case for case in old["cases"]}
    after = {case["id"]: case for case in new["cases"]}
    changes: dict[Kind, list[Change]] = {kind: [] for kind in Kind}
    for name in sorted(before | after):
        change = _change(name, before.get(name), after.get(name))
        if change.before != change.after:
            changes[_kind(change)].append(change)
    return changes


def print_changes(old: Report, new: Report, changes: dict[Kind, list[Change]]) -> None:
    console = Console()
    console.line(f"{wording.runtime_title(old)} -> {wording.runtime_title(new)}", tone="heading")
    for name in wording.in_profile_order(old["profiles"] | new["profiles"]):
        verdicts = (r["profiles"][name]["verdict"] if name in r["profiles"] else "not tested" for r in (old, new))
        console.line(f"  {name}: {' -> '.join(verdicts)}")
    for kind, listed in changes.items():
        if listed:
            console.line()
            console.line(f"{kind.value} ({len(listed)})", tone=_TONES.get(kind, "heading"))
            shown = listed[:_ABSENT_SHOWN] if kind is Kind.ABSENT else listed
            for change in shown:
                console.line(f"  {change.case}: {' -> '.join(filter(None, (change.before, change.after)))}")
                if change.message and kind is not Kind.FIX:
                    console.prose(clipped(change.message, 300), 4)
            if len(listed) > len(shown):
                console.line(f"  and {len(listed) - len(shown)} more")
    console.line()
    regressions, fixes, added = (len(changes[kind]) for kind in (Kind.REGRESSION, Kind.FIX, Kind.NEW))
    console.line(f"Regressions: {regressions}. Fixes: {fixes}. New cases: {added}.")


def _change(name: str, before: CaseResult | None, after: CaseResult | None) -> Change:
    return Change(
        name, before["status"] if before else None, *((after["status"], after["message"]) if after else (None, ""))
    )


def _kind(change: Change) -> Kind:
    if change.after is None:
        return Kind.ABSENT
    if change.before is None:
        return Kind.NEW
    if change.after == "error":
        return Kind.UNJUDGED
    return _KINDS.get((change.before, change.after), Kind.OTHER)
