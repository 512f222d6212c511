"""The report at the end of a run: the faults, what could not be judged, then a verdict for each profile."""

from pathlib import Path
from typing import TextIO

from cnab_conformance.profiles import PROFILES
from cnab_conformance.reporting import grounds, wording
from cnab_conformance.reporting.console import Console
from cnab_conformance.reporting.listed_faults import ListedFault, count_of, listed_faults
from cnab_conformance.reporting.unjudged import unjudged_in
from cnab_conformance.reporting.wording import plural
from cnab_conformance.results.report import Report
from cnab_conformance.text.escaping import clipped

# Every fault gets its title, and details for as long as these lines last. report.html has the rest.
_LINES_FOR_FAULTS = 94
_REASONS_SHOWN = 10
_DIFFERENCES_SHOWN = 4
_LINES_SHOWN = 12
_CHARACTERS_SHOWN = 600
_LONG_TEXT_SHOWN = 2000

Fields = list[tuple[str, str]]


def print_report(
    report: Report, folder: Path | None, arguments: list[str] | None = None, file: TextIO | None = None
) -> None:
    console = Console(file)
    if "stopped" in report["run"]:
        console.line()
        console.line("The run ended early:", tone="incomplete")
        console.prose(_shortened(report["run"]["stopped"], _LONG_TEXT_SHOWN), 2)
    if faults := listed_faults(report):
        _print_faults(console, faults, report, folder, arguments)
    _print_unjudged(console, report)
    console.line()
    if folder is not None:
        console.line(f"Full report: {folder / 'report.html'}")
    print_verdicts(console, report, with_stop=False)


def print_verdicts(console: Console, report: Report, *, with_stop: bool = True) -> None:
    console.line(clipped(wording.runtime_title(report), _CHARACTERS_SHOWN), tone="heading")
    claims = wording.claimed_features(report), *wording.notes(report)
    for sentence in (*claims, *wording.caveats(report, with_stop=with_stop)):
        console.prose(_shortened(sentence), 2)
    width = max(map(len, report["profiles"]), default=0)
    # Whoever runs only cases of their own has not asked about the suite's profiles.
    has_own_profile = not set(report["profiles"]).issubset(PROFILES)
    for name, profile in wording.verdicts(report):
        verdict = profile["verdict"]
        if has_own_profile and profile["counts"]["notRun"] == sum(profile["counts"].values()):
            continue
        console.line(f"  {name:<{width}}  {verdict:<13}  {wording.tally(profile['counts'])}", tone=verdict)
        for sentence in profile.get("notes", ()):
            console.prose(_shortened(sentence), 4)


def print_title(console: Console, fault: ListedFault) -> None:
    level = "" if fault.status == "failed" else "Warning: "
    title = f"{level}{clipped(fault.title, _CHARACTERS_SHOWN)} [{fault.requirement_ids}; {fault.effect}]"
    console.line(f"{fault.number:>2}. {title}", tone=fault.status)


def _print_faults(
    console: Console, faults: list[ListedFault], report: Report, folder: Path | None, arguments: list[str] | None
) -> None:
    shown: dict[ListedFault, Fields] = {fault: [] for fault in faults}
    room = _LINES_FOR_FAULTS - len(faults)
    for is_brief in (True, False):
        for fault in faults:
            fields = _fields(fault, report, folder, arguments, is_brief)
            if (room := room - _height(fields) + _height(shown[fault])) < 0:
                break
            shown[fault] = fields
    console.line()
    console.line(count_of(faults), tone="heading")
    for fault, fields in shown.items():
        print_title(console, fault)
        for label, text in fields:
            console.field(label, text, 4)


def _fields(
    fault: ListedFault, report: Report, folder: Path | None, arguments: list[str] | None, is_brief: bool
) -> Fields:
    example, rule = fault.example, fault.requirements[0]
    differences = (
        _shortened(line).replace("\n", "\\n") for line in fault.difference[: 1 if is_brief else _DIFFERENCES_SHOWN]
    )
    said = fault.said.rpartition("\n")[2].strip() if is_brief else fault.said
    fields = [
        ("input", fault.brief_input()),
        ("difference", "\n".join(differences)),
        ("it said", _shortened(said) if fault.said_an_error else ""),
        ("reproduce", wording.rerun_command(example, report, arguments)),
    ]
    if not is_brief:
        fields.append(("rule", "\n".join(map(_shortened, grounds.as_lines(rule, 1)))))
        if folder is not None and (evidence := report["evidence"].get(example["scenario"])):
            replay = f" of replay {example['replay']}" if "replay" in example else ""
            step = f" (step {example['step']}{replay})" if "step" in example else ""
            fields.append(("evidence", f"{folder / evidence['path']}{step}"))
    return [(label, text) for label, text in fields if text]


def _height(fields: Fields) -> int:
    return sum(text.count("\n") + 1 for _, text in fields)


def _print_unjudged(console: Console, report: Report) -> None:
    if not (groups := unjudged_in(report)):
        return
    console.line()
    console.line("Not judged", tone="heading")
    for group in groups[:_REASONS_SHOWN]:
        console.line(f"  {group.effect}", tone=group.status)
        console.prose(_shortened(group.text), 4)
    if len(groups) > _REASONS_SHOWN:
        console.line(f"  and {plural(len(groups) - _REASONS_SHOWN, 'other reason')}")


def _shortened(text: str, length: int = _CHARACTERS_SHOWN) -> str:
    lines = clipped(text, length).split("\n")
    if len(lines) > _LINES_SHOWN:
        half = _LINES_SHOWN // 2
        lines[half:-half] = [f"[... {plural(len(lines) - _LINES_SHOWN, 'line')} ...]"]
    return "\n".join(lines)
