"""`cnab-conformance coverage`: compares a checkout of the specification with the catalogue."""

import sys
import textwrap
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click

from cnab_conformance import profiles
from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.checkout import read_checkout
from cnab_conformance.catalogue.comparison import Pair, compare
from cnab_conformance.catalogue.entries import counts, entries
from cnab_conformance.cli.requirements import cases_by_requirement
from cnab_conformance.text.escaping import printable


@click.command("coverage")
@click.argument("spec_dir", type=click.Path(path_type=Path))
@click.option(
    "--profile", "names", multiple=True, required=True, metavar="NAME", help=f"One of {', '.join(profiles.PROFILES)}."
)
@click.option("--list", "list_all", is_flag=True, help="Show the unchanged sentences too, each with its class.")
def command(spec_dir: Path, names: tuple[str, ...], list_all: bool) -> None:
    """Compare the specification in SPEC_DIR with the catalogue.

    Exits 1 if a normative sentence is new, changed, moved or gone.
    """
    texts = {profile: read_checkout(spec_dir, profile) for profile in profiles.known(profiles.in_scope(names))}
    differs = False
    for profile, text in texts.items():
        pairs = compare(entries(profile), text)
        for pair in pairs:
            if list_all or pair.state != "same":
                click.echo(printable("\n".join(_describe(spec_dir, pair))) + "\n")
        changes = Counter(pair.state for pair in pairs if pair.state != "same")
        if changes:
            differs = True
            summary = ", ".join(f"{count} {state}" for state, count in changes.items())
            click.echo(f"{profile}: the text and the catalogue differ: {summary}")
        else:
            summary = ", ".join(f"{count} {name}" for name, count in counts(entries(profile)).items())
            click.echo(f"{profile}: the text matches the catalogue. Of {len(pairs)} sentences: {summary}")
    sys.exit(1 if differs else 0)


def _describe(folder: Path, pair: Pair) -> Iterator[str]:
    entry, sentence = pair.entry, pair.sentence
    line = f":{sentence.line}" if sentence else ""
    yield f"{folder / documents.FILES[pair.document]}{line}: {pair.state}, in #{pair.section}"
    if sentence:
        yield f"  text: {sentence.text}"
        yield f"  fingerprint: {sentence.fingerprint}" + (f" ({sentence.hint})" if sentence.hint else "")
    if not entry:
        yield "  class: it is not in the catalogue yet, so no requirement or case covers it"
        return
    if pair.state != "same":
        yield f"  was: {entry.fingerprints[0]}" + (f" ({entry.hint})" if entry.hint else "") + f", in #{entry.section}"
    yield f"  class: {entry.kind if entry.tested or entry.unseen else 'binds ' + entry.kind}"
    for label, ids in (("requirements", entry.tested), ("cannot be seen", entry.unseen)):
        if ids:
            yield textwrap.fill(
                ", ".join(ids),
                width=110,
                initial_indent=f"  {label}: ",
                subsequent_indent="    ",
                break_long_words=False,
                break_on_hyphens=False,
            )
    if cases := {case for name in entry.tested for case in cases_by_requirement()[name]}:
        yield f"  cases: {len(cases)}"
