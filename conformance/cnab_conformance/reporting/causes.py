"""What kept a run from being conformant, the weightiest first. Every view opens with this."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Literal

from cnab_conformance.reporting.findings import findings
from cnab_conformance.reporting.wording import plural
from cnab_conformance.results.report import CaseResult, Report

# What differs between the same error in two steps: the step, and random names of installations and folders.
_STEP = re.compile(r"^(?:in|after) the (?:search for why the )?step \S+?(?: did not run)?, ")
_RANDOM = re.compile(r"\$WORK/\S*|[\w.-]*[0-9a-f]{8,}\b|step [\w.-]+|scenario [\w.-]+")
_NAMED_PARTS = 3


@dataclass(frozen=True)
class Cause:
    status: Literal["failed", "warned", "error", "blocked"]
    # The broken requirement, if it is one.
    requirement: str
    # It may have several lines.
    text: str
    cases: list[CaseResult]
    blocks: int = 0

    @property
    def weight(self) -> int:
        return len(self.cases) + self.blocks

    @property
    def effect(self) -> str:
        words = {"failed": "fails", "warned": "warns in", "error": "error in", "blocked": "no evidence for"}
        blocks = f", blocks {self.blocks:,}" if self.blocks else ""
        return f"{words[self.status]} {plural(len(self.cases), 'case')}{blocks}"


def causes_of(report: Report) -> list[Cause]:
    """A SHOULD that is not met counts only if it blocks a case."""
    blocks = Counter(case.get("blockedBy") for case in report["cases"] if case["status"] == "blocked")
    causes = []
    for status in ("failed", "warned"):
        for finding in findings(report, status):
            name = finding.requirement["id"]
            parts = dict.fromkeys(part["part"] for case in finding.cases for part in case.get("refused", ()))
            text = _no_image_with(list(parts)) if parts else finding.requirement["statement"]
            if status == "failed" or blocks[name]:
                causes.append(Cause(status, name, text, finding.cases, blocks.pop(name, 0)))
    named = {cause.requirement for cause in causes}
    alike = defaultdict(list)
    for case in report["cases"]:
        if case["status"] in ("error", "blocked") and case.get("blockedBy") not in named:
            alike[case["status"], _RANDOM.sub("", _text(case))].append(case)
    for (kind, _), cases in alike.items():
        causes.append(Cause("error" if kind == "error" else "blocked", "", _text(cases[0]), cases))
    return sorted(causes, key=lambda cause: -cause.weight)


def repeats_the_stop(cause: Cause, report: Report) -> bool:
    """Whether the reason for which the run ended says it already."""
    return _RANDOM.sub("", cause.text) in _RANDOM.sub("", report["run"].get("stopped", ""))


def _no_image_with(parts: list[str]) -> str:
    """The finding has them all."""
    named, rest = parts[:_NAMED_PARTS], parts[_NAMED_PARTS:]
    if rest:
        named.append(plural(len(rest), "other part"))
    return f"No image ran with {', nor with '.join(named)}."


def _text(case: CaseResult) -> str:
    # Release 0.1.0 named requirements that the report does not show to be broken.
    return f"a breach of {case['blockedBy']}" if "blockedBy" in case else _STEP.sub("", case["message"])
