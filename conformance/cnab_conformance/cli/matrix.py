"""`cnab-conformance matrix`"""

from collections.abc import Collection
from pathlib import Path

import click

from cnab_conformance.catalogue.grounds import links_to_newest_sentences
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.reporting.console import Console
from cnab_conformance.results.report import RequirementResult


@click.command("matrix")
@click.argument("folders", metavar="DIR...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--out", required=True, type=click.Path(file_okay=False, path_type=Path), help="Where to write the site.")
def command(folders: tuple[Path, ...], out: Path) -> None:
    """Write a static site: the results side by side, in matrix.html and matrix.md, and the report of each."""
    from cnab_conformance.reporting.site import build_site

    distinct = {folder.resolve(): folder for folder in folders}
    matrix, files = build_site(distinct.values(), out, sentences_of)
    for name, content in files.items():
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (out / name).write_bytes(content)
    console = Console()
    console.prose(matrix.headline)
    console.line(f"Wrote {out / 'matrix.html'}, {out / 'matrix.md'} and a report for each result.")


def sentences_of(reported: RequirementResult, profiles: Collection[str]) -> list[str]:
    """By today's catalogue, since reports before release 0.3.0 name no sentences."""
    if not (requirement := requirements().get(reported["id"])):
        return [] if reported.get("basis") == "inferred" else reported.get("sentences", [])
    return [] if requirement.basis_in(profiles) == "inferred" else links_to_newest_sentences(requirement, profiles)
