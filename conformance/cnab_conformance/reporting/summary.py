"""summary.md: the verdicts and faults, small enough for a GitHub job summary."""

from collections.abc import Callable, Iterator

from cnab_conformance.reporting import grounds, markdown, wording
from cnab_conformance.reporting.listed_faults import ListedFault, count_of, listed_faults
from cnab_conformance.reporting.markdown import code, text
from cnab_conformance.reporting.unjudged import Unjudged, unjudged_in
from cnab_conformance.reporting.wording import SIGNS, plural
from cnab_conformance.results.report import Report

# GitHub drops a step's summary that is over 1 MiB.
_BUDGET = 900_000
_REASONS_SHOWN = 20
_SENTENCES_SHOWN = 6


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
    faults = listed_faults(report)
    if faults:
        yield f"### {count_of(faults)}"
        yield "\n".join(f"{fault.number}. {SIGNS[fault.status]} {_prose(fault.title)}" for fault in faults)
    if unjudged := unjudged_in(report):
        yield "### Not judged"
        yield "\n".join(map(_unjudged, unjudged[:_REASONS_SHOWN]))
        if rest := unjudged[_REASONS_SHOWN:]:
            yield f"And {plural(len(rest), 'other reason')}."
    claims = wording.claimed_features(report), *wording.notes(report)
    for sentence in (*wording.scopes(report), *wording.caveats(report, with_stop=False), *claims):
        yield f"> {text(sentence)}"
    for fault in faults:
        yield f"#### {SIGNS[fault.status]} {fault.number}\\. {_prose(fault.title)}"
        yield _details(fault, report)
    yield f"Tested by cnab-conformance {text(report['suite']['version'])}. `report.html` has the evidence."


def _prose(title: str) -> str:
    """A title marks names with backticks."""
    return "".join(code(part) if index % 2 else text(f"x{part}x")[1:-1] for index, part in enumerate(title.split("`")))


def _unjudged(group: Unjudged) -> str:
    lead = f"- {SIGNS[group.status]} {text(group.effect)}"
    return _with_value(lead, group.text, text, indent=2) if group.text else lead


def _with_value(lead: str, value: str, inline: Callable[[str], str], indent: int) -> str:
    return f"{lead}:\n{markdown.block(value, indent)}" if markdown.needs_block(value) else f"{lead}: {inline(value)}"


def _details(fault: ListedFault, report: Report) -> str:
    rule = fault.requirements[0]
    fields = [
        ("input", fault.brief_input()),
        ("difference", "\n".join(fault.difference)),
        ("it said", fault.said if fault.said_an_error else ""),
        ("reproduce", wording.rerun_command(fault.example, report)),
    ]
    sentences = "; ".join(markdown.link(label, link) for label, link in grounds.links(rule, _SENTENCES_SHOWN))
    lines = [
        *(_with_value(f"- {label}", value, code, indent=2) for label, value in fields if value),
        f"- breaks {markdown.link(code(rule['id']), rule['link'])} ({text(grounds.level(rule))}). "
        + text(grounds.paraphrase(rule)),
        *([f"- the text: {sentences}. {text(grounds.basis(rule))}"] if rule.get("sentences") and sentences else []),
        f"- {fault.effect}, under {text(fault.requirement_ids)}",
    ]
    return "\n".join(lines)
