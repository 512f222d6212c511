"""Groups a report's cases the way every view presents them."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from cnab_conformance.results.report import CaseResult, Report, RequirementResult


@dataclass(frozen=True)
class BrokenRequirement:
    requirement: RequirementResult
    cases: list[CaseResult]

    def alike(self) -> list[list[CaseResult]]:
        """The cases by test: those of one test differ only in their parameters. Those of one refused part are one."""
        groups = defaultdict(list)
        for case in self.cases:
            groups[case["refused"][0]["part"] if case.get("refused") else case["id"].partition("[")[0]].append(case)
        return list(groups.values())


def requirements_by_id(report: Report) -> dict[str, RequirementResult]:
    return {requirement["id"]: requirement for requirement in report["requirements"]}


def requirements_of(case: CaseResult, requirements: dict[str, RequirementResult]) -> list[RequirementResult]:
    """The case's requirements. The first is the one that explains its status: a MUST, unless it warned."""
    own = [requirements[name] for name in case["requirements"] if name in requirements]
    return sorted(own, key=lambda requirement: (requirement["level"] == "MUST") == (case["status"] == "warned"))


def findings(report: Report, status: Literal["failed", "warned"]) -> list[BrokenRequirement]:
    """Each case with this status under the requirement that explains it, first the one with most cases and blocks."""
    requirements = requirements_by_id(report)
    groups: dict[str, list[CaseResult]] = defaultdict(list)
    for case in report["cases"]:
        if "refused" in case:
            for name, share in _by_refused_part(case, requirements):
                if share["status"] == status:
                    groups[name].append(share)
        elif case["status"] == status:
            for requirement in requirements_of(case, requirements)[:1]:
                groups[requirement["id"]].append(case)
    blocks = Counter(case.get("blockedBy") for case in report["cases"])
    names = sorted(groups, key=lambda name: (-len(groups[name]) - blocks[name], name))
    return [BrokenRequirement(requirements[name], groups[name]) for name in names]


def _by_refused_part(case: CaseResult, requirements: dict[str, RequirementResult]) -> Iterator[tuple[str, CaseResult]]:
    """One case may have found several refused parts. Each requirement gets a copy with its own."""
    for name in dict.fromkeys(part["requirement"] for part in case["refused"] if part["requirement"] in requirements):
        share = case.copy()
        parts = share["refused"] = [part for part in case["refused"] if part["requirement"] == name]
        share["status"] = "failed" if requirements[name]["level"] == "MUST" else "warned"
        share["message"] = f"no image ran with {', nor with '.join(part['part'] for part in parts)}"
        share["observed"] = parts[0]["observed"]
        yield name, share
