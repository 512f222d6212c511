"""report.html: the verdicts, then every requirement with its cases and findings."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from cnab_conformance.reporting import templating
from cnab_conformance.reporting.causes import causes_of, repeats_the_stop
from cnab_conformance.reporting.evidence import by_scenario
from cnab_conformance.reporting.excerpts import Excerpt, excerpts
from cnab_conformance.reporting.findings import findings
from cnab_conformance.reporting.timeline import TimelineEntry, timeline
from cnab_conformance.results.report import STATUSES, CaseResult, Report, RequirementResult

# A runtime that fails everything still gets a page that a browser can open.
_PICTURED = 12


@dataclass(frozen=True)
class Illustration:
    entries: list[TimelineEntry]
    excerpts: list[Excerpt]


@dataclass
class PageRow:
    requirement: RequirementResult
    # The cases that are explained here, and the rest.
    findings: list[CaseResult] = field(default_factory=list)
    others: list[CaseResult] = field(default_factory=list)

    @property
    def counts(self) -> Counter[str]:
        return Counter(case["status"] for case in (*self.findings, *self.others))


def render_page(report: Report, folder: Path) -> str:
    rows = {requirement["id"]: PageRow(requirement) for requirement in report["requirements"]}
    homes: dict[str, str] = {}
    pictured = []
    for finding in (*findings(report, "failed"), *findings(report, "warned")):
        rows[finding.requirement["id"]].findings += finding.cases
        homes = {case["id"]: finding.requirement["id"] for case in finding.cases} | homes
        pictured += [group[0] for group in finding.alike()] + finding.cases[:_PICTURED]
    for case in sorted(report["cases"], key=lambda case: STATUSES.index(case["status"])):
        for name in case["requirements"]:
            if name in rows and homes.get(case["id"]) != name and "refused" not in case:
                rows[name].others.append(case)
    by_status = defaultdict(list)
    for _, row in sorted(rows.items()):
        by_status[row.requirement["status"]].append(row)
    return templating.render(
        "report",
        report=report,
        rows={status: by_status[status] for status in STATUSES if status in by_status},
        levels=[
            level for level in ("MUST", "SHOULD", "MAY") if any(r["level"] == level for r in report["requirements"])
        ],
        homes=homes,
        illustrations=_illustrations(report, folder, pictured),
        causes=causes_of(report),
        repeats_the_stop=repeats_the_stop,
    )


def _illustrations(report: Report, folder: Path, cases: list[CaseResult]) -> dict[str, Illustration]:
    illustrations = {}
    for transcript, group in by_scenario(report, folder, cases):
        plays = [transcript["steps"], *(each["steps"] for each in transcript.get("replays", ()))] if transcript else []
        shown: dict[tuple[int, str], Illustration] = {}
        for case in group:
            number = case.get("replay", 0)
            if records := plays[number] if number < len(plays) else []:
                step = next((each for each in records if each["name"] == case.get("step")), records[-1])
                if (number, step["name"]) not in shown:
                    shown[number, step["name"]] = Illustration(timeline(records), excerpts(step))
                illustrations[case["id"]] = shown[number, step["name"]]
    return illustrations
