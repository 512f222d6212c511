"""Holds the report of an earlier release against that release's manifest and against today's judgement."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any, cast

from cnab_conformance.profiles import played
from cnab_conformance.releases.corrections import Correction, correction_for
from cnab_conformance.releases.manifest import Manifest
from cnab_conformance.releases.totals import sum_up
from cnab_conformance.results.report import CaseResult, Report, Status


@dataclass(frozen=True)
class CorrectedCase:
    id: str
    was: Status
    now: Status
    correction: Correction


@dataclass
class Recheck:
    # What the report must be if it is honest.
    expected: Report
    corrected: list[CorrectedCase] = field(default_factory=list)


def as_that_release_judged(stored: Report, fresh: Report, manifest: Manifest) -> Recheck:
    """Today's judgement, less the cases that are new and the corrections that are listed, and summed up again."""
    profiles, release = list(played(fresh["profiles"])), stored["suite"]["version"]
    said = {case["id"]: case for case in stored["cases"]}
    judged = {case["id"]: case for case in fresh["cases"]}
    cases: list[CaseResult] = []
    corrected = []
    noted: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for case in fresh["cases"]:
        noted[case["scenario"]].update(case.get("readings", {}).items())
    for name, requirements in manifest.cases_in(profiles).items():
        if name not in judged:
            continue
        case, earlier = judged[name], said.get(name)
        if earlier and earlier.get("readings", {}).items() <= noted[case["scenario"]]:
            # Today more cases note a reading, and another case of the scenario may note this one.
            case = cast(CaseResult, {**case, "readings": earlier.get("readings")})
        if earlier and _outcome(earlier) != _outcome(case):
            was, now = earlier["status"], case["status"]
            if correction := correction_for(release, name, was, now):
                corrected.append(CorrectedCase(name, was, now, correction))
                case = earlier
        # `parts.accepted` takes on the requirements of what was refused, and so does a case that an output fails.
        took_on = any(name.startswith("parts.") or part.get("ran") for part in case.get("refused", ()))
        cases.append(case if took_on else {**case, "requirements": requirements})
    totals = sum_up(manifest, profiles, cases, stopped="stopped" in stored["run"])
    summed: list[Any] = [
        {
            "id": name,
            "level": entry.level,
            "profiles": [profile for profile in entry.profiles if profile in profiles],
            "status": totals.requirements[name],
        }
        for name, entry in manifest.requirements_in(profiles).items()
    ]
    expected = fresh.copy()
    expected["run"] = {**fresh["run"], "notRun": totals.not_run}
    expected["profiles"], expected["requirements"], expected["cases"] = totals.profiles, summed, cases
    # Another release may group the same cases otherwise.
    expected["faults"] = stored.get("faults", [])
    return Recheck(expected, corrected)


def _outcome(case: CaseResult) -> tuple[Status, dict[str, str]]:
    return case["status"], case.get("readings") or {}
