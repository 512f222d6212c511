"""Groups a report's cases the way every view presents them."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Literal

from cnab_conformance.results.report import CaseResult, Report, RequirementResult


@dataclass(frozen=True)
class Finding:
    requirement: RequirementResult
    cases: list[CaseResult]

    def alike(self) -> list[list[CaseResult]]:
        """The cases by test: those of one test differ only in their parameters."""
        groups = defaultdict(list)
        for case in self.cases:
            groups[case["id"].partition("[")[0]].append(case)
        return list(groups.values())


@dataclass(frozen=True)
class Cause:
    """One reason for which cases could not be judged."""

    text: str
    cases: list[CaseResult]


def requirements_by_id(report: Report) -> dict[str, RequirementResult]:
    return {requirement["id"]: requirement for requirement in report["requirements"]}


def requirements_of(case: CaseResult, requirements: dict[str, RequirementResult]) -> list[RequirementResult]:
    """The case's requirements. The first is the one that explains its status: a MUST, unless it warned."""
    own = [requirements[name] for name in case["requirements"] if name in requirements]
    return sorted(own, key=lambda requirement: (requirement["level"] == "MUST") == (case["status"] == "warned"))


def findings(report: Report, status: Literal["failed", "warned"]) -> list[Finding]:
    """Each case with this status, once, under the requirement that explains it."""
    requirements = requirements_by_id(report)
    groups = defaultdict(list)
    for case in report["cases"]:
        if case["status"] == status:
            for requirement in requirements_of(case, requirements)[:1]:
                groups[requirement["id"]].append(case)
    return [Finding(requirements[name], cases) for name, cases in sorted(groups.items())]


def causes_of(report: Report, status: Literal["error", "blocked"]) -> list[Cause]:
    """The commonest cause first."""
    groups = defaultdict(list)
    for case in report["cases"]:
        if case["status"] == status:
            blocker = case.get("blockedBy")
            groups[f"a breach of {blocker}" if blocker else case["message"]].append(case)
    return sorted((Cause(*group) for group in groups.items()), key=lambda cause: -len(cause.cases))


def case_counts(report: Report) -> dict[str, int]:
    """Like a profile's counts, for the whole run."""
    return {**Counter(case["status"] for case in report["cases"]), "notRun": len(report["run"]["notRun"])}
