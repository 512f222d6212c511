"""Sums the statuses of cases up to requirements and verdicts, by the manifest of any release."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from cnab_conformance.releases.manifest import Manifest
from cnab_conformance.results.report import STATUSES, CaseResult, ProfileResult, Status, Verdict

_NOT_RUN = "notRun"


@dataclass(frozen=True)
class Totals:
    requirements: dict[str, Status]
    profiles: dict[str, ProfileResult]
    not_run: list[str]


def sum_up(manifest: Manifest, profiles: Sequence[str], results: Iterable[CaseResult], *, stopped: bool) -> Totals:
    """Counts every case of the profiles, also one without a result."""
    by_id = {result["id"]: result for result in results}
    listed, cases = manifest.requirements_in(profiles), manifest.cases_in(profiles)
    statuses: dict[str, dict[str, str]] = {name: {} for name in listed}
    for case, declared in cases.items():
        status = by_id[case]["status"] if case in by_id else _NOT_RUN
        # A refused part counts for its own requirement, whichever case found it.
        refused = [part["requirement"] for part in by_id[case].get("refused", ())] if case in by_id else []
        for name in [name for name in refused if name in listed] or declared:
            # A case may serve a MUST of one profile and a SHOULD of another.
            statuses[name][case] = "warned" if status == "failed" and listed[name].level != "MUST" else status
    return Totals(
        {name: _worst(own.values()) for name, own in statuses.items()},
        {
            profile: _profile_result(
                [own for name, own in statuses.items() if profile in listed[name].profiles], stopped
            )
            for profile in profiles
        },
        [case for case in cases if case not in by_id],
    )


def _worst(statuses: Iterable[str]) -> Status:
    present = {"blocked" if status == _NOT_RUN else status for status in statuses}
    return next((status for status in STATUSES if status in present), "blocked")


def _profile_result(requirements: Iterable[Mapping[str, str]], stopped: bool) -> ProfileResult:
    by_case: dict[str, str] = {}
    for statuses in requirements:
        by_case |= {case: status for case, status in statuses.items() if by_case.get(case) != "failed"}
    counts = Counter(by_case.values())
    verdict: Verdict = "conformant"
    if counts["failed"] and not stopped:
        verdict = "nonconformant"
    elif stopped or counts["error"] or counts["blocked"] or counts[_NOT_RUN]:
        verdict = "incomplete"
    return {"verdict": verdict, "counts": {status: counts[status] for status in (*STATUSES, _NOT_RUN)}}
