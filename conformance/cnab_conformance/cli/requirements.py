"""`cnab-conformance requirements`: prints the catalogue."""

import difflib
import json
import textwrap
from functools import cache
from itertools import groupby
from typing import Any

import click

from cnab_conformance import profiles
from cnab_conformance.cases import all_cases
from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.interpretations import interpretations
from cnab_conformance.catalogue.requirements import Requirement, requirements
from cnab_conformance.catalogue.unseen import Unseen, unseen
from cnab_conformance.cli.options import cases_option
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.judging.tally import requirement_result
from cnab_conformance.reporting.grounds import BASES

_GROUNDS = ("level", "levels", "link", "basis", "sentences", "standard")
_CASES_SHOWN = 5


@click.command("requirements")
@click.argument("ids", nargs=-1, metavar="[ID]...")
@click.option(
    "--profile", "names", multiple=True, metavar="NAME", help=f"One of {', '.join(profiles.PROFILES)}. Default: all."
)
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list.")
@click.option("--unseen", "only_unseen", is_flag=True, help="List instead what cannot be seen from outside, and why.")
@cases_option()
def command(ids: tuple[str, ...], names: tuple[str, ...], as_json: bool, only_unseen: bool) -> None:
    """Print the requirements that the suite tests, or the named ones with their rulings and cases."""
    chosen = profiles.known(names or profiles.PROFILES)
    if only_unseen:
        rows = [{**_row(each, each.source), "reason": each.reason} for each in unseen(chosen)]
    else:
        rows = [
            {
                **_row(each, each.source(chosen) if each.sections else None),
                **_grounds(each, chosen),
                "interpretations": each.interpretations,
                "cases": cases_by_requirement()[each.id],
            }
            for each in requirements().values()
            if each.applies_to(chosen)
        ]
    if ids:
        rows = [_in_full(_find(name, rows, chosen)) for name in dict.fromkeys(ids)]
    click.echo(json.dumps(rows, indent=2) if as_json else "\n\n".join(map(_as_text, rows)))


def _find(name: str, rows: list[dict[str, Any]], chosen: tuple[str, ...]) -> dict[str, Any]:
    by_id = {row["id"]: row for row in rows}
    by_id |= {each.id: {**_row(each, each.source), "reason": each.reason} for each in unseen(chosen)}
    if name in by_id:
        return by_id[name]
    if name in requirements():
        raise ConfigurationError(
            f"{name} is not among these; its profiles are {', '.join(requirements()[name].profiles)}"
        )
    if tested := next((case.requirements for case in all_cases() if case.id == name), ()):
        raise ConfigurationError(f"{name} is a case; it tests {', '.join(tested)}")
    nearest = difflib.get_close_matches(name[:200], by_id, n=3, cutoff=0)
    raise ConfigurationError(f"no requirement is named {name[:200]!r}; the nearest are {', '.join(nearest)}")


def _in_full(row: dict[str, Any]) -> dict[str, Any]:
    rulings = (interpretations()[name] for name in row.get("interpretations", ()))
    summaries = {case.id: case.summary for case in all_cases()}
    return {
        **row,
        "rulings": [{"title": each.title, "texts": each.texts, "ruling": each.ruling} for each in rulings],
        "summaries": {name: summaries[name] for name in row.get("cases", ())},
    }


@cache
def cases_by_requirement() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {name: [] for name in requirements()}
    for case in all_cases():
        for name in case.requirements:
            found[name].append(case.id)
    return found


def _row(obligation: Requirement | Unseen, source: tuple[str, str] | None) -> dict[str, Any]:
    """A requirement from outside the suite has no source."""
    document, _, section = source[1].partition("#") if source else ("", "", "")
    return {
        "id": obligation.id,
        "level": obligation.level,
        "profiles": obligation.profiles,
        "statement": obligation.statement,
        "link": documents.link(*source) if source else "",
        "document": documents.FILES.get(document, ""),
        "section": section,
    }


def _grounds(requirement: Requirement, chosen: tuple[str, ...]) -> dict[str, Any]:
    """As a report of these profiles has them."""
    reported = requirement_result(requirement, "skipped", chosen)
    return {name: value for name, value in reported.items() if name in _GROUNDS}


def _as_text(row: dict[str, Any]) -> str:
    lines = [f"{row['id']}  {row['level']}  {', '.join(row['profiles'])}", row["statement"], row["link"]]
    lines += [f"under {profile}: {level}" for profile, level in row.get("levels", {}).items()]
    lines += [f"basis: {row['basis']} ({BASES[row['basis']]})"] if "basis" in row else []
    if "reason" in row:
        lines.append(f"cannot be seen: {row['reason']}")
    elif "rulings" in row:
        lines += ["", "The statement above is in our words. The text:", *(f"  {link}" for link in row["sentences"])]
        lines += [f"  which takes in {row['standard']}"] if "standard" in row else []
        for each in row["rulings"]:
            lines += ["", f"Ruling: {each['title']}", *_wrapped(f"{each['texts']} {each['ruling']}")]
        for summary, group in groupby(sorted(row["summaries"], key=row["summaries"].get), row["summaries"].get):
            cases = list(group)
            more = f" and {len(cases) - _CASES_SHOWN} more, which --json lists" if len(cases) > _CASES_SHOWN else ""
            lines += ["", str(summary), *_wrapped(" ".join(cases[:_CASES_SHOWN]) + more)]
    else:
        rulings = f"; rulings: {', '.join(row['interpretations'])}" if row["interpretations"] else ""
        lines.append(f"cases: {len(row['cases'])}{rulings}")
    return "\n".join(line.rstrip() for line in "\n  ".join(lines).split("\n"))


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(text, 108, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)
