"""`cnab-conformance requirements`: prints the catalogue."""

import json
from functools import cache
from typing import Any

import click

from cnab_conformance import profiles
from cnab_conformance.cases import all_cases
from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.requirements import Requirement, requirements
from cnab_conformance.catalogue.unseen import Unseen, unseen


@click.command("requirements")
@click.option(
    "--profile", "names", multiple=True, metavar="NAME", help=f"One of {', '.join(profiles.PROFILES)}. Default: all."
)
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list.")
@click.option("--unseen", "only_unseen", is_flag=True, help="List instead what cannot be seen from outside, and why.")
def command(names: tuple[str, ...], as_json: bool, only_unseen: bool) -> None:
    """Print the requirements that the suite tests."""
    chosen = profiles.known(names or profiles.PROFILES)
    if only_unseen:
        rows = [{**_row(each, each.source), "reason": each.reason} for each in unseen(chosen)]
    else:
        rows = [
            {
                **_row(each, each.source(chosen)),
                "interpretations": each.interpretations,
                "cases": cases_by_requirement()[each.id],
            }
            for each in requirements().values()
            if each.applies_to(chosen)
        ]
    click.echo(json.dumps(rows, indent=2) if as_json else "\n\n".join(map(_as_text, rows)))


@cache
def cases_by_requirement() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {name: [] for name in requirements()}
    for case in all_cases():
        for name in case.requirements:
            found[name].append(case.id)
    return found


def _row(obligation: Requirement | Unseen, source: tuple[str, str]) -> dict[str, Any]:
    document, _, section = source[1].partition("#")
    return {
        "id": obligation.id,
        "level": obligation.level,
        "profiles": obligation.profiles,
        "statement": obligation.statement,
        "link": documents.link(*source),
        "document": documents.FILES[document],
        "section": section,
    }


def _as_text(row: dict[str, Any]) -> str:
    lines = [f"{row['id']}  {row['level']}  {', '.join(row['profiles'])}", row["statement"], row["link"]]
    if "reason" in row:
        lines.append(f"cannot be seen: {row['reason']}")
    else:
        rulings = f"; rulings: {', '.join(row['interpretations'])}" if row["interpretations"] else ""
        lines.append(f"cases: {len(row['cases'])}{rulings}")
    return "\n  ".join(lines)
