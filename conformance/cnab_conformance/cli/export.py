"""`cnab-conformance export`"""

import difflib
from contextlib import closing
from pathlib import Path

import click

from cnab_conformance import features, profiles
from cnab_conformance.adapters.messages import PROTOCOL, Description
from cnab_conformance.cases import all_cases
from cnab_conformance.cli.options import FOLDER
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.exploring.findings import stored_scenario
from cnab_conformance.harness.retired import retired_scenario
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.probe.image_store import ImageStore
from cnab_conformance.probe.push import Registry
from cnab_conformance.profiles import SCHEMA_VERSIONS
from cnab_conformance.results.reading import read_report
from cnab_conformance.runner.placeholders import Placeholders, image_names
from cnab_conformance.runner.publisher import Publisher
from cnab_conformance.troubleshooting.export import export_exchanges, export_runs, needs_a_registry


@click.command("export")
@click.argument("name", metavar="CASE_OR_SCENARIO")
@click.option("--out", type=FOLDER, required=True, metavar="DIR", help="A new or empty folder.")
@click.option(
    "--profile",
    type=click.Choice(profiles.CORE),
    default=profiles.CORE_1_2,
    show_default=True,
    help="The profile that decides the bundles' schemaVersion.",
)
@click.option(
    "--registry", metavar="HOST[/PATH]", help="Push the images to this registry, and have the bundles refer to it."
)
@click.option(
    "--from",
    "source",
    type=FOLDER,
    default="cnab-results",
    show_default=True,
    metavar="DIR",
    help="Export a finding of the `explore` result in this folder.",
)
@click.option(
    "--feature",
    "claimed",
    type=click.Choice((features.NOTARY, features.IN_TOTO_INLINE)),
    multiple=True,
    help="The form in which signed metadata is written.",
)
def command(name: str, source: Path, out: Path, profile: str, registry: str | None, claimed: tuple[str, ...]) -> None:
    """Write a scenario's bundles and its probe images (DIR/layout), to try them by hand."""
    scenario = _finding(name, source) if name.startswith("explore.") else _find(name)
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise ConfigurationError(f"{out} is not a new or empty folder")
    if needs_a_registry(scenario) and not registry:
        raise ConfigurationError(
            f"the scenario {scenario.name} has its bundles in a registry; name one with --registry"
        )
    names = image_names(scenario.text)
    image_store = ImageStore(out / "layout", "", "layout", Registry(registry) if registry else None)
    with closing(image_store), closing(Publisher(image_store, "", registry)) as publisher:
        image_store.open(scenario.images, names)
        image_store.deliver(names)
        placeholders = Placeholders(image_store, SCHEMA_VERSIONS[profile])
        tool = Description(protocol=PROTOCOL, name="", version="", profiles=[], features=list(claimed), images="layout")
        for folder in (
            *export_runs(scenario, image_store, publisher, placeholders, out),
            *export_exchanges(scenario, publisher, placeholders, tool, out),
        ):
            click.echo(folder)
    if scenario.runs:
        click.echo("To read what the probe saw, pipe a runtime's output into `cnab-conformance decode`.", err=True)


def _finding(name: str, folder: Path) -> Scenario:
    report = read_report(folder)
    for case in report["cases"]:
        if case["id"] == name:
            return stored_scenario(folder, report, case)[0]
    raise ConfigurationError(f"{folder} has no finding {name!r}; name the result of `explore` with --from")


def _find(name: str) -> Scenario:
    known = {key: case.scenario for case in all_cases() for key in (case.scenario.name, case.id)}
    if not (found := known.get(name) or retired_scenario(name)):
        nearest = difflib.get_close_matches(name, known, n=3, cutoff=0)
        raise ConfigurationError(f"no case or scenario is named {name!r}; the nearest are {', '.join(nearest)}")
    return found
