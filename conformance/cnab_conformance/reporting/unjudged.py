"""Why cases were not judged, where no fault explains it: errors, and evidence that is lacking."""

import re
from collections import defaultdict
from dataclasses import dataclass

from cnab_conformance.reporting.wording import plural
from cnab_conformance.results.report import CaseResult, Report, Status

# What differs between the same error in two steps: the step, and random names of installations and folders.
_STEP = re.compile(r"^(?:in|after) the (?:search for why the )?step \S+?(?: did not run)?, ")
_RANDOM = re.compile(r"\$WORK/\S*|[\w.-]*[0-9a-f]{8,}\b|step [\w.-]+|scenario [\w.-]+")


@dataclass(frozen=True)
class Unjudged:
    status: Status
    # It may have several lines. It is empty if the reason for which the run ended says it already.
    text: str
    cases: list[CaseResult]

    @property
    def effect(self) -> str:
        lead = "error in" if self.status == "error" else "no evidence for"
        return f"{lead} {plural(len(self.cases), 'case')}, such as {self.cases[0]['id']}"


def unjudged_in(report: Report) -> list[Unjudged]:
    """Cases with the same reason are listed once, the largest group first."""
    broken = {each["id"] for each in report["requirements"] if each["status"] in ("failed", "warned")}
    alike = defaultdict(list)
    for case in report["cases"]:
        if case["status"] in ("error", "blocked") and case.get("blockedBy") not in broken:
            alike[case["status"], _RANDOM.sub("", _text(case))].append(case)
    stop = _RANDOM.sub("", report["run"].get("stopped", ""))
    groups = [Unjudged(status, "" if key in stop else _text(cases[0]), cases) for (status, key), cases in alike.items()]
    return sorted(groups, key=lambda group: -len(group.cases))


def _text(case: CaseResult) -> str:
    # Release 0.1.0 named requirements that the report does not show to be broken.
    return f"a breach of {case['blockedBy']}" if "blockedBy" in case else _STEP.sub("", case["message"])
