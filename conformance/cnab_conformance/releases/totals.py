"""Sums the statuses of cases up to requirements and verdicts, by the manifest of any release."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from cnab_conformance.profiles import DEPENDENCIES, PROFILES, in_scope
from cnab_conformance.releases.manifest import Manifest
from cnab_conformance.results.report import STATUSES, CaseResult, ProfileResult, Status, Verdict

_NOT_RUN = "notRun"


@dataclass(frozen=True)
class Totals:
    requirements: dict[str, Status]
    profiles: dict[str, ProfileResult]
    not_run: list[str]


def sum_up(manifest: Manifest, profiles: Sequence[str], results: Iterable[CaseResult], *, stopped: bool) -> Totals:
    """Counts every case of the profiles, also one without a result. Each of the profiles gets a verdict."""
    by_id = {result["id"]: result for result in results}
    listed, cases, scope = manifest.requirements_in(profiles), manifest.cases_in(profiles), in_scope(profiles)
    # A refused part counts for its own requirement, whichever case found it.
    for case in cases.keys() & by_id.keys():
        refused = [part["requirement"] for part in by_id[case].get("refused", ())]
        cases[case] = [name for name in refused if name in listed] or cases[case]
    apart = _with_dependencies(manifest, cases, by_id) if DEPENDENCIES in profiles else set()
    by_requirement: dict[str, set[str]] = {name: set() for name in listed}
    by_profile: dict[str, dict[str, str]] = {profile: {} for profile in profiles}
    for case, names in cases.items():
        status = by_id[case]["status"] if case in by_id else _NOT_RUN
        for name, entry in ((name, listed[name]) for name in names):
            # A case may serve a MUST of one profile and a SHOULD of another.
            overall = "warned" if status == "failed" and not entry.is_demanded_in(scope) else status
            by_requirement[name].add(overall)
            for profile in filter(by_profile.__contains__, entry.profiles):
                own = "warned" if status == "failed" and not entry.is_demanded_in([profile]) else status
                counted = by_profile[DEPENDENCIES if (case, name) in apart and profile in PROFILES else profile]
                counted[case] = "failed" if counted.get(case) == "failed" else own
    return Totals(
        {name: _worst(statuses) for name, statuses in by_requirement.items()},
        {profile: _profile_result(Counter(own.values()), stopped) for profile, own in by_profile.items()},
        [case for case in cases if case not in by_id],
    )


def _with_dependencies(
    manifest: Manifest, cases: Mapping[str, list[str]], by_id: Mapping[str, CaseResult]
) -> set[tuple[str, str]]:
    """The cases whose bundles have dependencies, each with a requirement, but for faults that show without them too."""
    own = {case for case in cases if "dependencies" in manifest.cases[case].features}
    failed = (case for case in cases.keys() - own if case in by_id and by_id[case]["status"] == "failed")
    known = {name for case in failed for name in cases[case]}

    def is_known_fault(case: str, name: str) -> bool:
        result = by_id.get(case)
        return result is not None and (name if result["status"] == "failed" else result.get("blockedBy")) in known

    return {(case, name) for case in own for name in cases[case] if not is_known_fault(case, name)}


def _worst(statuses: Iterable[str]) -> Status:
    present = {"blocked" if status == _NOT_RUN else status for status in statuses}
    return next((status for status in STATUSES if status in present), "blocked")


def _profile_result(counts: Counter[str], stopped: bool) -> ProfileResult:
    verdict: Verdict = "conformant"
    if counts["failed"] and not stopped:
        verdict = "nonconformant"
    elif stopped or counts["error"] or counts["blocked"] or counts[_NOT_RUN] or counts.total() == counts["skipped"]:
        verdict = "incomplete"
    return {"verdict": verdict, "counts": {status: counts[status] for status in (*STATUSES, _NOT_RUN)}}
