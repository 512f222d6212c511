"""summary.md: the verdicts and findings, small enough for a GitHub job summary."""

from collections.abc import Callable, Iterator

from cnab_conformance.reporting import markdown, wording
from cnab_conformance.reporting.causes import Cause, causes_of, repeats_the_stop
from cnab_conformance.reporting.findings import BrokenRequirement, findings
from cnab_conformance.reporting.markdown import code, text
from cnab_conformance.reporting.wording import SIGNS, plural
from cnab_conformance.results.report import Report

# GitHub drops a step's summary that is over 1 MiB.
_BUDGET = 900_000
_CAUSES_SHOWN = 20


def render_summary(report: Report) -> str:
    blocks = []
    size = 0
    for block in _blocks(report):
        size += len(block.encode()) + 2
        if size > _BUDGET:
            blocks.append("The rest is too long for a summary: see `report.html`.")
            break
        blocks.append(block)
    return "\n\n".join(blocks) + "\n"


def _blocks(report: Report) -> Iterator[str]:
    yield f"## CNAB conformance of {text(wording.runtime_title(report))}"
    yield markdown.table(
        ("Profile", "Verdict", "Cases"),
        (
            (code(name), f"{SIGNS[profile['verdict']]} **{profile['verdict']}**", wording.tally(profile["counts"]))
            for name, profile in wording.verdicts(report)
        ),
    )
    if "stopped" in report["run"]:
        yield f"The run ended early:\n\n{markdown.block(report['run']['stopped'])}"
    if causes := causes_of(report):
        yield "### Causes"
        yield "\n".join(_cause(cause, report) for cause in causes[:_CAUSES_SHOWN])
        if rest := causes[_CAUSES_SHOWN:]:
            yield f"And {plural(len(rest), 'other cause')}."
    for sentence in (*wording.scopes(report), *wording.caveats(report, with_stop=False), *wording.notes(report)):
        yield f"> {text(sentence)}"
    for heading, found in (("Failed", findings(report, "failed")), ("Warned", findings(report, "warned"))):
        if found:
            yield f"### {heading}: {plural(len(found), 'requirement')}"
            yield from map(_finding, found)
    yield f"Tested by cnab-conformance {text(report['suite']['version'])}. `report.html` has every case."


def _cause(cause: Cause, report: Report) -> str:
    lead = f"- {SIGNS[cause.status]} {code(cause.requirement) + ' ' if cause.requirement else ''}{cause.effect}"
    return lead if repeats_the_stop(cause, report) else _with_value(lead, cause.text, text, indent=2)


def _with_value(lead: str, value: str, inline: Callable[[str], str], indent: int) -> str:
    return f"{lead}:\n{markdown.block(value, indent)}" if markdown.needs_block(value) else f"{lead}: {inline(value)}"


def _finding(finding: BrokenRequirement) -> str:
    requirement = finding.requirement
    first, *others = finding.cases
    name = markdown.link(code(requirement["id"]), requirement["link"])
    more = f" and {len(others)} more" if others else ""
    lines = [
        f"- **{name}** ({requirement['level']}): {text(requirement['statement'])}",
        f"  - {code(first['id'])}{more}: {text(wording.headline(first))}",
        *(_with_value(f"  - {label}", value, code, indent=4) for label, value in wording.comparison(first)[:6]),
    ]
    return "\n".join(lines)
