"""What a stored result would be if some requirements had other levels. It needs the report alone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

from cnab_conformance.judging.manifest import manifest_of_cases
from cnab_conformance.profiles import DEPENDENCIES
from cnab_conformance.releases.manifest import CaseEntry, Manifest, RequirementEntry
from cnab_conformance.releases.totals import sum_up
from cnab_conformance.results.report import CaseResult, Report, RequirementResult, Verdict

_LEVELS = ("MUST", "SHOULD", "MAY")


@dataclass(frozen=True)
class LevelChange:
    requirement: str
    level: str
    # Empty for all.
    profile: str = ""


class Impact:
    def __init__(self, report: Report, changes: Sequence[LevelChange]) -> None:
        self._report = report
        self._musts = {each["id"] for each in report["requirements"] if each["level"] == "MUST"}
        self._entries = {each["id"]: _changed(each, changes) for each in report["requirements"]}

    def level_of(self, names: Sequence[str]) -> str:
        """The strictest that any of these requirements would have."""
        entries = (self._entries[name] for name in names if name in self._entries)
        return min((level for each in entries for level in each.levels.values()), key=_LEVELS.index, default="MAY")

    def verdicts(self) -> dict[str, Verdict]:
        report = self._report
        # Only the suite knows in which cases a bundle has dependencies.
        known = manifest_of_cases().cases if DEPENDENCIES in report["profiles"] else {}
        cases = {
            case["id"]: replace(
                known.get(case["id"], CaseEntry("", ())), requirements=tuple(case["requirements"]), profiles=()
            )
            for case in report["cases"]
        }
        manifest, results = Manifest({}, self._entries, cases), map(self._result, report["cases"])
        found = sum_up(manifest, list(report["profiles"]), results, stopped="stopped" in report["run"]).profiles
        verdicts = {name: profile["verdict"] for name, profile in found.items()}
        for name, profile in report["profiles"].items():
            if verdicts[name] == "conformant" and (profile["counts"].get("notRun") or "exploration" in report):
                verdicts[name] = "incomplete"
        return verdicts

    def _result(self, case: CaseResult) -> CaseResult:
        """`sum_up` makes a warning of a failure that breaks no MUST."""
        if case["status"] == "warned":
            return {**case, "status": "failed"}
        # Advice that is not followed leaves a verdict complete.
        is_excused = case.get("blockedBy") in self._musts and self.level_of([case["blockedBy"]]) != "MUST"
        return {**case, "status": "skipped"} if is_excused else case


def _changed(requirement: RequirementResult, changes: Sequence[LevelChange]) -> RequirementEntry:
    stated = cast(dict[str, str], requirement.get("levels", {}))
    levels = {profile: stated.get(profile, requirement["level"]) for profile in requirement["profiles"]}
    for change in (each for each in changes if each.requirement == requirement["id"]):
        levels |= {profile: change.level for profile in levels if change.profile in ("", profile)}
    return RequirementEntry(requirement["level"], tuple(levels), levels)
