"""What changed from one result to another: its faults, and then its cases."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import Enum

from cnab_conformance.releases.corrections import correction_for
from cnab_conformance.releases.manifest import scenario_versions
from cnab_conformance.reporting import grounds, wording
from cnab_conformance.reporting.console import Console
from cnab_conformance.reporting.listed_faults import ListedFault, listed_faults
from cnab_conformance.reporting.terminal import print_title
from cnab_conformance.results.report import CaseResult, Report, Status
from cnab_conformance.text.escaping import clipped


class Kind(Enum):
    REGRESSION = "Regressions"
    FIX = "Fixes"
    NEW = "New cases"
    SUITE = "Changes in the suite, not held against the runtime"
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
_CASES_SHOWN = 10
_OTHER_SCENARIO = "The two results ran different versions of its scenario."


def compare_results(old: Report, new: Report) -> dict[Kind, list[Change]]:
    before = {case["id"]: case for case in old["cases"]}
    after = {case["id"]: case for case in new["cases"]}
    changes: dict[Kind, list[Change]] = {kind: [] for kind in Kind}
    played, levels = (scenario_versions(old), scenario_versions(new)), _changed_levels(old, new)
    for name in sorted(before | after):
        change = _change(name, before.get(name), after.get(name))
        if change.before == change.after:
            continue
        kind, reason = _kind(change), ""
        if change.before and change.after and kind is not Kind.UNJUDGED:
            is_same_scenario = len({versions[name] for versions in played if name in versions}) < 2
            reason = _correction(old, new, before[name], after[name]) if is_same_scenario else _OTHER_SCENARIO
            reason = reason or _due_to_a_level(before[name], after[name], levels)
        changes[Kind.SUITE if reason else kind].append(replace(change, message=reason or change.message))
    return changes


def print_changes(old: Report, new: Report, changes: dict[Kind, list[Change]]) -> None:
    console = Console()
    console.line(f"{wording.runtime_title(old)} -> {wording.runtime_title(new)}", tone="heading")
    for sentence in _what_differs(old, new):
        console.prose(sentence, 2)
    for name in wording.in_profile_order(old["profiles"] | new["profiles"]):
        verdicts = (r["profiles"][name]["verdict"] if name in r["profiles"] else "not tested" for r in (old, new))
        console.line(f"  {name}: {' -> '.join(verdicts)}")
    for heading, tone, faults in _changed_faults(old, new, changes):
        if faults:
            console.line()
            console.line(f"{heading}: {_count(faults)}", tone=tone)
            for fault in faults:
                print_title(console, fault)
    for kind, listed in changes.items():
        if listed:
            console.line()
            console.line(f"{kind.value} ({len(listed)})", tone=_TONES.get(kind, "heading"))
            shown = _worth_listing(kind, listed)
            for change in shown:
                console.line(f"  {change.case}: {' -> '.join(filter(None, (change.before, change.after)))}")
                if change.message and kind is not Kind.FIX:
                    console.prose(clipped(change.message, 300), 4)
            if len(listed) > len(shown):
                console.line(f"  and {len(listed) - len(shown)} more")
    console.line()
    regressions, fixes, added = (len(changes[kind]) for kind in (Kind.REGRESSION, Kind.FIX, Kind.NEW))
    in_suite = f" Changes in the suite: {len(changes[Kind.SUITE])}." if changes[Kind.SUITE] else ""
    console.line(f"Regressions: {regressions}. Fixes: {fixes}. New cases: {added}.{in_suite}")
    if reason := why_it_shows_little(old, new):
        console.prose(reason)


def why_it_shows_little(old: Report, new: Report) -> str:
    """Empty if finding no regression means something."""
    for which, report in (("new", new), ("old", old)):
        if stopped := report["run"].get("stopped"):
            count = wording.plural(len(report["run"]["notRun"]), "case")
            return f"The {which} run ended early, so {count} of it could not be compared: {clipped(stopped, 300)}"
    is_search = "exploration" in old or "exploration" in new
    if not is_search and {case["id"] for case in old["cases"]}.isdisjoint(case["id"] for case in new["cases"]):
        return "The two results have no case in common, so nothing was compared."
    return ""


def _changed_faults(
    old: Report, new: Report, changes: dict[Kind, list[Change]]
) -> list[tuple[str, str, list[ListedFault]]]:
    """A fault is the same if it has the id or a failing case of the other. Each has its number in its own report."""

    def marks(fault: ListedFault) -> set[str]:
        return {
            fault.id,
            *(
                case["id"]
                for case in fault.cases
                if case["status"] != "blocked" and case["id"].partition(".")[0] != "parts"
            ),
        }

    before, after = listed_faults(old), listed_faults(new)
    were, are = (set[str]().union(*map(marks, faults)) for faults in (before, after))
    regressed, fixed = ({change.case for change in changes[kind]} for kind in (Kind.REGRESSION, Kind.FIX))
    added, gone = [f for f in after if were.isdisjoint(marks(f))], [f for f in before if are.isdisjoint(marks(f))]

    def having(faults: list[ListedFault], names: set[str], wanted: bool = True) -> list[ListedFault]:
        return [fault for fault in faults if any(case["id"] in names for case in fault.cases) == wanted]

    return [
        ("New", "failed", having(added, regressed)),
        (
            "Seen for the first time, in cases that were not judged in this way before",
            "heading",
            having(added, regressed, False),
        ),
        ("Fixed", "passed", having(gone, fixed)),
        ("No longer seen, though not shown to be fixed", "heading", having(gone, fixed, False)),
        ("Still there", "heading", [fault for fault in after if fault not in added]),
    ]


def _count(faults: list[ListedFault]) -> str:
    counts = Counter("fault" if fault.status == "failed" else "warning" for fault in faults)
    return " and ".join(wording.plural(count, noun) for noun, count in counts.items())


def _what_differs(old: Report, new: Report) -> Iterator[str]:
    if "exploration" in old or "exploration" in new:
        yield "A search is compared here, and what it does not find need not be fixed."
    ours, theirs = old["runtime"], new["runtime"]
    if ours["name"] != theirs["name"]:
        yield "The runtimes differ: this compares two runtimes, not two releases of one."
    for feature in sorted(set(ours["features"]) ^ set(theirs["features"])):
        yield f"Only the {'old' if feature in ours['features'] else 'new'} result claims the feature {feature}."
    if old["suite"]["version"] != new["suite"]["version"]:
        yield f"The suite differs: release {old['suite']['version']} -> {new['suite']['version']}."
    yield from (f"The catalogue differs: {change}" for change in _changed_levels(old, new).values())
    if old["profiles"].keys() == new["profiles"].keys() and "exploration" not in {*old, *new}:
        were, are = ({each["id"] for each in report["requirements"]} for report in (old, new))
        for which, names in (("old", were - are), ("new", are - were)):
            if names:
                yield f"The catalogue differs: only the {which} one has {clipped(', '.join(sorted(names)), 600)}."


def _changed_levels(old: Report, new: Report) -> dict[str, str]:
    """For each requirement whose level differs, a sentence that says so."""
    before = {each["id"]: grounds.level(each) for each in old["requirements"]}
    after = {each["id"]: grounds.level(each) for each in new["requirements"]}
    differing = (name for name in before if after.get(name, before[name]) != before[name])
    return {name: f"{name} was a {before[name]}, and is now a {after[name]}." for name in differing}


def _due_to_a_level(before: CaseResult, after: CaseResult, levels: Mapping[str, str]) -> str:
    """A level decides whether a breach fails or warns, and whether it blocks other cases. It makes no breach."""
    names = [each["blockedBy"] for each in (before, after) if "blockedBy" in each]
    if {before["status"], after["status"]} == {"failed", "warned"}:
        names = [name for name in after["requirements"] if name in before["requirements"]]
    return next((levels[name] for name in names if name in levels), "")


def _worth_listing(kind: Kind, changes: list[Change]) -> list[Change]:
    """One fault may change thousands of cases. Of new cases, those that do not pass matter."""
    return sorted(changes, key=lambda change: kind is Kind.NEW and change.after in ("passed", "skipped"))[:_CASES_SHOWN]


def _correction(old: Report, new: Report, before: CaseResult, after: CaseResult) -> str:
    """The reason, if one of the two releases that judged the case has the other's judgement corrected."""
    ours = before.get("carriedOver", old["suite"]["version"]), before["status"]
    theirs = after.get("carriedOver", new["suite"]["version"]), after["status"]
    for (release, was), (other, now) in ((ours, theirs), (theirs, ours)):
        correction = correction_for(release, before["id"], was, now)
        if correction and correction != correction_for(other, before["id"], was, now):
            return correction.reason
    return ""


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
