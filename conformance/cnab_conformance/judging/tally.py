"""Sums the results of cases up to requirements, profiles and a report."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

from cnab_conformance.adapters.messages import Description
from cnab_conformance.cases import all_cases
from cnab_conformance.catalogue.interpretations import interpretations
from cnab_conformance.catalogue.requirements import Requirement, requirements
from cnab_conformance.harness.case import Case
from cnab_conformance.results.report import (
    SCHEMA_VERSION,
    STATUSES,
    CaseResult,
    EvidenceFile,
    ProfileResult,
    Report,
    RequirementResult,
    Run,
    Status,
    Suite,
    Verdict,
)

_NOT_RUN = "notRun"


def cases_of(profiles: Collection[str]) -> list[Case]:
    return [case for case in all_cases() if case.requirements_in(profiles)]


def build_report(
    suite: Suite,
    runtime: Description,
    profiles: Sequence[str],
    run: Run,
    results: Iterable[CaseResult],
    evidence: Mapping[str, EvidenceFile],
) -> Report:
    """Counts every case of the profiles: one without a result is listed under `run.notRun`."""
    by_id = {result["id"]: result for result in results}
    cases = cases_of(profiles)
    statuses: dict[str, dict[str, str]] = defaultdict(dict)
    for case in cases:
        for name in case.requirements_in(profiles):
            statuses[name][case.id] = _status_for(requirements()[name], by_id.get(case.id))
    listed = [requirement for requirement in requirements().values() if requirement.applies_to(profiles)]
    ordered = [by_id[case.id] for case in cases if case.id in by_id]
    cited = {name for requirement in listed for name in requirement.interpretations}
    cited.update(name for result in ordered for name in result.get("readings", ()))
    return {
        "schemaVersion": SCHEMA_VERSION,
        "suite": suite,
        "runtime": runtime,
        "run": {**run, "notRun": [case.id for case in cases if case.id not in by_id]},
        "profiles": {profile: _profile_result(profile, listed, statuses, "stopped" in run) for profile in profiles},
        "requirements": [_requirement_result(entry, statuses[entry.id].values(), profiles) for entry in listed],
        "cases": ordered,
        "interpretations": {
            name: {"title": entry.title, "ruling": f"{entry.texts} {entry.ruling}"}
            for name, entry in interpretations().items()
            if name in cited
        },
        "evidence": dict(sorted(evidence.items())),
    }


def _status_for(requirement: Requirement, result: CaseResult | None) -> str:
    if result is None:
        return _NOT_RUN
    # A case may serve a MUST of one profile and a SHOULD of another.
    return "warned" if result["status"] == "failed" and requirement.level != "MUST" else result["status"]


def _worst(statuses: Iterable[str]) -> Status:
    present = {"blocked" if status == _NOT_RUN else status for status in statuses}
    return next((status for status in STATUSES if status in present), "blocked")


def _requirement_result(
    requirement: Requirement, statuses: Iterable[str], profiles: Sequence[str]
) -> RequirementResult:
    return {
        "id": requirement.id,
        "level": requirement.level,
        "profiles": [profile for profile in requirement.profiles if profile in profiles],
        "status": _worst(statuses),
        "statement": requirement.statement,
        "link": requirement.link(profiles),
        "interpretations": list(requirement.interpretations),
    }


def _profile_result(
    profile: str, listed: Iterable[Requirement], statuses: Mapping[str, Mapping[str, str]], stopped: bool
) -> ProfileResult:
    by_case: dict[str, str] = {}
    for requirement in listed:
        for case_id, status in statuses[requirement.id].items() if profile in requirement.profiles else ():
            if by_case.get(case_id) != "failed":
                by_case[case_id] = status
    counts = Counter(by_case.values())
    verdict: Verdict = "conformant"
    if counts["failed"] and not stopped:
        verdict = "nonconformant"
    elif stopped or counts["error"] or counts["blocked"] or counts[_NOT_RUN]:
        verdict = "incomplete"
    return {"verdict": verdict, "counts": {status: counts[status] for status in (*STATUSES, _NOT_RUN)}}
