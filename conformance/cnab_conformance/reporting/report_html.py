"""report.html: the verdicts, the faults, and then every requirement."""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from cnab_conformance.reporting import templating
from cnab_conformance.reporting.excerpts import Excerpt, excerpts
from cnab_conformance.reporting.listed_faults import ListedFault, count_of, indented, listed_faults
from cnab_conformance.reporting.standing import SHOWN_STATUSES, shown_statuses
from cnab_conformance.reporting.timeline import TimelineEntry, timeline
from cnab_conformance.reporting.unjudged import unjudged_in
from cnab_conformance.results.report import STATUSES, CaseResult, EvidenceFile, Report, RequirementResult
from cnab_conformance.results.transcript import Transcript

# A runtime that fails everything still gets a page that a browser can open.
_PICTURED = 80
_STEPS_BEFORE, _STEPS_AFTER = 5, 2

# Gives a piece of evidence and its address, as seen from the page. None if it is not to be had.
OpenEvidence = Callable[[EvidenceFile], tuple[Transcript, str] | None]


@dataclass(frozen=True)
class Illustration:
    # The steps around the fault, by their number in the scenario.
    entries: dict[int, TimelineEntry]
    steps: int
    excerpts: list[Excerpt]
    address: str


@dataclass
class PageRow:
    requirement: RequirementResult
    counts: Counter[str] = field(default_factory=Counter)
    # Its cases by status and by what explains that: a fault, or else a text.
    groups: dict[tuple[str, ListedFault | str], list[CaseResult]] = field(default_factory=lambda: defaultdict(list))


def render_page(report: Report, open_evidence: OpenEvidence, matrix: str = "") -> str:
    """`matrix` is the address of the matrix that the page stands beside."""
    faults, shown = listed_faults(report), shown_statuses(report)
    rows = _rows(report, faults)
    by_status = {
        status: [row for name, row in sorted(rows.items()) if shown[name] == status] for status in SHOWN_STATUSES
    }
    return templating.render(
        "report",
        report=report,
        faults=faults,
        count=count_of(faults),
        unjudged=unjudged_in(report),
        rows={status: group for status, group in by_status.items() if group},
        levels=[
            level for level in ("MUST", "SHOULD", "MAY") if any(r["level"] == level for r in report["requirements"])
        ],
        illustrations={fault: _illustration(report, fault.example, open_evidence) for fault in faults[:_PICTURED]},
        indented=indented,
        matrix=matrix,
    )


def _rows(report: Report, faults: list[ListedFault]) -> dict[str, PageRow]:
    rows = {requirement["id"]: PageRow(requirement) for requirement in report["requirements"]}
    homes = {case["id"]: fault for fault in faults for case in fault.cases}
    for case in sorted(report["cases"], key=lambda case: STATUSES.index(case["status"])):
        for name in filter(rows.__contains__, case["requirements"]):
            home = homes.get(case["id"])
            if "refused" in case:
                # It may have found the parts of several faults.
                home = next(
                    (each for each in (home, *faults) if each and rows[name].requirement in each.requirements), home
                )
            rows[name].counts[case["status"]] += 1
            rows[name].groups[case["status"], home or case["message"] or case["summary"]].append(case)
    return rows


def _illustration(report: Report, case: CaseResult, open_evidence: OpenEvidence) -> Illustration | None:
    entry = report["evidence"].get(case["scenario"])
    if not (opened := entry and open_evidence(entry)):
        return None
    transcript, address = opened
    plays = [transcript["steps"], *(each["steps"] for each in transcript.get("replays", ()))]
    if not (records := plays[number] if (number := case.get("replay", 0)) < len(plays) else []):
        return None
    index = next((index for index, each in enumerate(records) if each["name"] == case.get("step")), len(records) - 1)
    around = list(enumerate(timeline(records), start=1))[max(0, index - _STEPS_BEFORE) : index + _STEPS_AFTER + 1]
    return Illustration(dict(around), len(records), excerpts(records[index]), address)
