"""`cnab-conformance impact`"""

import difflib
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

import click

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.judging.impact import Impact, LevelChange
from cnab_conformance.reporting import wording
from cnab_conformance.reporting.console import Console
from cnab_conformance.reporting.listed_faults import listed_faults
from cnab_conformance.results.reading import read_report
from cnab_conformance.results.report import Report
from cnab_conformance.text.escaping import clipped

_SETTING = re.compile(r"([^=@\s]+)(?:@([^=\s]+))?\s*=\s*(\S*)")
_NOUNS = {"MUST": "fault", "SHOULD": "warning", "MAY": "no finding"}


@click.command("impact")
@click.option(
    "--set",
    "settings",
    multiple=True,
    required=True,
    metavar="ID[@PROFILE]=LEVEL",
    help="A requirement and its new level: MUST, SHOULD or MAY. With a profile, only there. Can be repeated.",
)
@click.argument("words", metavar="DIR...", nargs=-1, required=True)
def command(settings: tuple[str, ...], words: tuple[str, ...]) -> None:
    """Show what a change of level would do to each stored result. It changes no file."""
    # Several settings may follow one --set.
    further = [word for word in words if _SETTING.fullmatch(word) and not Path(word).exists()]
    reports = {word: read_report(Path(word)) for word in words if word not in further}
    if not reports:
        raise ConfigurationError("name at least one result folder")
    known = _profiles_by_requirement(list(reports.values()))
    changes = [_parsed(text, known) for text in (*settings, *further)]
    console, counts = Console(), Counter[str]()
    for change in changes:
        console.line(f"If {change.requirement} were a {change.level} in {change.profile or 'all its profiles'}")
    console.line()
    for folder, report in reports.items():
        console.line(f"{clipped(wording.runtime_title(report), 200)} ({folder})", tone="heading")
        counts += _print_impact(console, report, changes)
        console.line()
    verdicts, findings = wording.plural(counts["verdict"], "verdict"), wording.plural(counts["finding"], "finding")
    console.line(f"In {wording.plural(len(reports), 'result')}, {findings} and {verdicts} would change.")


def _print_impact(console: Console, report: Report, changes: Sequence[LevelChange]) -> Counter[str]:
    impact, counts = Impact(report, changes), Counter[str]()
    statuses = {each["id"]: each["status"] for each in report["requirements"]}
    names = list(dict.fromkeys(change.requirement for change in changes))
    for name in names:
        if name not in statuses:
            console.line(f"  {name} is not in this result")
        elif statuses[name] not in ("failed", "warned"):
            cases = Counter[str](case["status"] for case in report["cases"] if name in case["requirements"])
            console.line(f"  {name} is not broken here: {wording.tally(cases)}")
    for fault in listed_faults(report):
        own = [each["id"] for each in fault.requirements]
        # A case may serve several requirements, and its fault lists only the one that explains its status.
        own += [n for c in fault.cases if c["status"] != "blocked" and "refused" not in c for n in c["requirements"]]
        if set(names).isdisjoint(own):
            continue
        was, now = "MUST" if fault.status == "failed" else "SHOULD", impact.level_of(own)
        change = f"{_NOUNS[was]} -> {_NOUNS[now]}" if was != now else f"still a {_NOUNS[was]}"
        console.line(f"  {change}: {fault.number}. {clipped(fault.title, 300)} [{fault.requirement_ids}]")
        counts["finding"] += was != now
    verdicts = impact.verdicts()
    for name, profile in wording.verdicts(report):
        was, now = profile["verdict"], verdicts[name]
        console.line(f"  {name}: {f'{was} -> {now}' if was != now else f'still {was}'}", tone=now)
        counts["verdict"] += was != now
    return counts


def _profiles_by_requirement(reports: Sequence[Report]) -> dict[str, set[str]]:
    """A result may have requirements of another release, or from outside the suite."""
    known = defaultdict(set, {name: set(each.profiles) for name, each in requirements().items()})
    for each in (each for report in reports for each in report["requirements"]):
        known[each["id"]].update(each["profiles"])
    return dict(known)


def _parsed(text: str, known: Mapping[str, set[str]]) -> LevelChange:
    if not (match := _SETTING.fullmatch(text.strip())):
        raise ConfigurationError(f"--set takes ID=LEVEL, such as parameter.empty=SHOULD, not {text[:200]!r}")
    name, profile, level = match[1], match[2] or "", match[3].upper()
    if name not in known:
        nearest = difflib.get_close_matches(name[:200], known, n=3, cutoff=0)
        raise ConfigurationError(f"no requirement is named {name[:200]!r}; the nearest are {', '.join(nearest)}")
    if profile and profile not in known[name]:
        listed = ", ".join(wording.in_profile_order(known[name]))
        raise ConfigurationError(f"{name} is not in the profile {profile[:200]!r}; its profiles are {listed}")
    if level not in _NOUNS:
        raise ConfigurationError(f"a level is MUST, SHOULD or MAY, not {match[3][:200]!r}")
    return LevelChange(name, level, profile)
