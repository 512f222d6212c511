"""The report at the end of a run: the causes, the findings by requirement, then a verdict for each profile."""

from pathlib import Path
from typing import TextIO

from cnab_conformance.reporting import wording
from cnab_conformance.reporting.causes import causes_of, repeats_the_stop
from cnab_conformance.reporting.console import Console
from cnab_conformance.reporting.findings import BrokenRequirement, findings
from cnab_conformance.reporting.wording import plural
from cnab_conformance.results.report import CaseResult, Report
from cnab_conformance.text.escaping import clipped

# report.html has the rest.
_TESTS_SHOWN = 3
_CAUSES_SHOWN = 20
_NAMES_SHOWN = 6
_FIELDS_SHOWN = 8
_LINES_SHOWN = 12
_CHARACTERS_SHOWN = 600
_LONG_TEXT_SHOWN = 2000


def print_report(
    report: Report, folder: Path | None, arguments: list[str] | None = None, file: TextIO | None = None
) -> None:
    console = Console(file)
    arguments = report["run"]["arguments"] if arguments is None else arguments
    _print_causes(console, report)
    for finding in findings(report, "failed"):
        _print_failure(console, report, finding, folder, arguments)
    for finding in findings(report, "warned"):
        _print_requirement(console, "warned", finding)
        _print_case(console, finding.cases[0])
        _print_others(console, finding.cases[1:], "also")
    console.line()
    if folder is not None:
        console.line(f"Full report: {folder / 'report.html'}")
    print_verdicts(console, report, with_stop=False)


def print_verdicts(console: Console, report: Report, *, with_stop: bool = True) -> None:
    console.line(clipped(wording.runtime_title(report), _CHARACTERS_SHOWN), tone="heading")
    for sentence in (*wording.notes(report), *wording.caveats(report, with_stop=with_stop)):
        console.prose(_shortened(sentence), 2)
    width = max(map(len, report["profiles"]), default=0)
    for name, profile in wording.verdicts(report):
        verdict = profile["verdict"]
        console.line(f"  {name:<{width}}  {verdict:<13}  {wording.tally(profile['counts'])}", tone=verdict)
        for sentence in profile.get("notes", ()):
            console.prose(_shortened(sentence), 4)


def _print_causes(console: Console, report: Report) -> None:
    if "stopped" in report["run"]:
        console.line()
        console.line("The run ended early:", tone="incomplete")
        console.prose(_shortened(report["run"]["stopped"], _LONG_TEXT_SHOWN), 2)
    if not (causes := causes_of(report)):
        return
    console.line()
    console.line("CAUSES", tone="heading")
    for cause in causes[:_CAUSES_SHOWN]:
        whose = ", through no fault of the runtime" if cause.status == "error" else ""
        example = "" if cause.requirement else f", such as {cause.cases[0]['id']}"
        console.line("  " + f"{cause.requirement} {cause.effect}{whose}{example}".lstrip(), tone=cause.status)
        if not repeats_the_stop(cause, report):
            console.prose(_shortened(cause.text), 4)
    if len(causes) > _CAUSES_SHOWN:
        console.line(f"  and {plural(len(causes) - _CAUSES_SHOWN, 'other cause')}")


def _print_failure(
    console: Console, report: Report, finding: BrokenRequirement, folder: Path | None, arguments: list[str]
) -> None:
    _print_requirement(console, "failed", finding)
    for name in finding.requirement["interpretations"]:
        if ruling := report["interpretations"].get(name):
            console.prose(f"Ruling ({ruling['title']}): {ruling['ruling']}", 2)
    groups = finding.alike()
    for first, *others in groups[:_TESTS_SHOWN]:
        console.line()
        _print_case(console, first)
        if folder is not None and (evidence := report["evidence"].get(first["scenario"])):
            replay = f" of replay {first['replay']}" if "replay" in first else ""
            step = f" (step {first['step']}{replay})" if "step" in first else ""
            console.field("evidence", f"{folder / evidence['path']}{step}", 4)
        console.field("run alone", wording.rerun_command(first, report, arguments), 4)
        _print_others(console, others, "likewise")
    _print_others(console, [case for group in groups[_TESTS_SHOWN:] for case in group], "also")


def _print_requirement(console: Console, status: str, finding: BrokenRequirement) -> None:
    requirement = finding.requirement
    console.line()
    count = plural(len(finding.cases), "case")
    console.line(f"{status.upper()} {requirement['id']} ({requirement['level']}, {count})", tone=status)
    console.prose(requirement["statement"], 2)
    console.line(f"  {requirement['link']}")


def _print_case(console: Console, case: CaseResult) -> None:
    console.line(f"  {case['id']}", tone="heading")
    if (headline := wording.headline(case)) != case.get("observed"):
        console.prose(_shortened(headline), 4)
    fields = wording.comparison(case)
    for label, text in fields[:_FIELDS_SHOWN]:
        console.field(label, _shortened(text, _LONG_TEXT_SHOWN if label == "smallest" else _CHARACTERS_SHOWN), 4)
    if len(fields) > _FIELDS_SHOWN:
        console.field("", f"and {len(fields) - _FIELDS_SHOWN} more", 4)


def _print_others(console: Console, cases: list[CaseResult], lead: str) -> None:
    if cases:
        more = f" and {len(cases) - _NAMES_SHOWN} more" if len(cases) > _NAMES_SHOWN else ""
        console.prose(f"{lead}: {', '.join(case['id'] for case in cases[:_NAMES_SHOWN])}{more}", 4)


def _shortened(text: str, length: int = _CHARACTERS_SHOWN) -> str:
    lines = clipped(text, length).split("\n")
    if len(lines) > _LINES_SHOWN:
        half = _LINES_SHOWN // 2
        lines[half:-half] = [f"[... {plural(len(lines) - _LINES_SHOWN, 'line')} ...]"]
    return "\n".join(lines)
