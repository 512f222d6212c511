"""A report's faults as every view lists them: numbered, and with their cases and requirements looked up."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from cnab_conformance.faults.grouping import faults_of
from cnab_conformance.faults.symptoms import requirements_by_id
from cnab_conformance.reporting.wording import plural
from cnab_conformance.results.report import CaseResult, Input, Intermittence, Report, RequirementResult, Status

_LONGEST_GIST = 400


@dataclass(frozen=True, eq=False)
class ListedFault:
    number: int
    id: str
    title: str
    status: Status
    requirements: list[RequirementResult]
    # The first is the example.
    cases: list[CaseResult]
    input: Input | None
    difference: list[str]
    intermittent: Intermittence | None

    @property
    def example(self) -> CaseResult:
        return self.cases[0]

    @property
    def effect(self) -> str:
        # The case of a warning may have failed for another part of its bundle.
        is_warning = self.status == "warned"
        counts = Counter("warned" if is_warning and c["status"] == "failed" else c["status"] for c in self.cases)
        verbs: dict[Status, str] = {"failed": "fails", "warned": "warns in", "blocked": "blocks"}
        effect = ", ".join(
            f"{verb} {plural(counts[status], 'case')}" for status, verb in verbs.items() if counts[status]
        )
        if sometimes := self.intermittent:
            effect += f"; intermittent, in {sometimes['seen']} of {plural(sometimes['plays'], 'attempt')}"
        return effect

    @property
    def requirement_ids(self) -> str:
        first, *others = (each["id"] for each in self.requirements)
        return f"{first} and {len(others)} more" if others[1:] else " and ".join((first, *others))

    @property
    def said(self) -> str:
        return self.input.get("said", "") if self.input else ""

    @property
    def said_an_error(self) -> bool:
        return bool(self.said) and " reported an error" in self.example.get("observed", "")

    def brief_input(self, longest: int = _LONGEST_GIST) -> str:
        """One line. JSON that does not fit is left out, not cut."""
        step = f"the step {self.example.get('step', '')} of the scenario {self.example['scenario']}"
        if not self.input:
            return step
        actions, gist = ", then ".join(self.input["actions"]), self.input.get("gist", "{}")
        return f"{actions} with {gist}" if 2 < len(gist) <= longest else f"{actions}, as in {step}"


def listed_faults(report: Report) -> list[ListedFault]:
    cases, requirements = {case["id"]: case for case in report["cases"]}, requirements_by_id(report["requirements"])
    listed: list[ListedFault] = []
    for fault in faults_of(report):
        example = fault["example"]
        own = [cases[name] for name in dict.fromkeys((example["case"], *fault["cases"])) if name in cases]
        broken = [requirements[name] for name in fault["requirements"] if name in requirements]
        status: Status = "failed" if fault["level"] == "MUST" else "warned"
        # A submitted report may name what it does not hold.
        if own and broken:
            fields = status, broken, own, example.get("input"), example["difference"], fault.get("intermittent")
            listed.append(ListedFault(len(listed) + 1, fault["id"], fault["title"], *fields))
    return listed


def count_of(faults: Sequence[ListedFault]) -> str:
    failures = sum(fault.status == "failed" for fault in faults)
    warnings = plural(len(faults) - failures, "warning") if failures < len(faults) else "no warnings"
    return f"{plural(failures, 'fault') if failures else 'No faults'} to fix, and {warnings}"


def indented(document: str) -> str:
    """Release 0.2.0 cut long bundles, which are then no JSON."""
    try:
        lines = json.dumps(json.loads(document), indent=2, ensure_ascii=document.isascii())
    except (ValueError, RecursionError):
        return document
    return lines if lines.replace("\n", "").isprintable() else document
