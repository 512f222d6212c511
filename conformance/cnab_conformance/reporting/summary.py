"""summary.md: the verdicts and findings, small enough for a GitHub job summary."""

from collections.abc import Iterator

from cnab_conformance.reporting import markdown, wording
from cnab_conformance.reporting.findings import Finding, causes_of, findings
from cnab_conformance.reporting.markdown import code, text
from cnab_conformance.reporting.wording import SIGNS, plural
from cnab_conformance.results.report import Report

# GitHub drops a step's summary that is over 1 MiB.
_BUDGET = 900_000
_CAUSES_SHOWN = 10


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
    for sentence in (*wording.caveats(report), *wording.notes(report)):
        yield f"> {text(sentence)}"
    for heading, found in (("Failed", findings(report, "failed")), ("Warned", findings(report, "warned"))):
        if found:
            yield f"### {heading}: {plural(len(found), 'requirement')}"
            yield from map(_finding, found)
    for heading, causes in (("Errors", causes_of(report, "error")), ("Blocked", causes_of(report, "blocked"))):
        if causes:
            yield f"### {heading}: {plural(sum(len(cause.cases) for cause in causes), 'case')}"
            rows = [(str(len(cause.cases)), text(cause.text)) for cause in causes[:_CAUSES_SHOWN]]
            if rest := causes[_CAUSES_SHOWN:]:
                rows.append((str(sum(len(cause.cases) for cause in rest)), plural(len(rest), "other cause")))
            yield markdown.table(("Cases", "Cause"), rows)
    yield f"Tested by cnab-conformance {text(report['suite']['version'])}. `report.html` has every case."


def _finding(finding: Finding) -> str:
    requirement = finding.requirement
    first, *others = finding.cases
    name = markdown.link(code(requirement["id"]), requirement["link"])
    more = f" and {len(others)} more" if others else ""
    lines = [
        f"- **{name}** ({requirement['level']}): {text(requirement['statement'])}",
        f"  - {code(first['id'])}{more}: {text(wording.headline(first))}",
        *(f"  - {label}: {code(value)}" for label, value in wording.comparison(first)[:5]),
    ]
    return "\n".join(lines)
