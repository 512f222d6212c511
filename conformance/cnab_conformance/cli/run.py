"""`cnab-conformance run`"""

import sys
from dataclasses import replace
from pathlib import Path

import click

from cnab_conformance import profiles
from cnab_conformance.cli.conclusion import Conclusion, warn_of_leftovers
from cnab_conformance.cli.only_failed import unfinished_cases
from cnab_conformance.cli.options import (
    FOLDER,
    adapter_options,
    cases_option,
    expectation_options,
    worker_count,
    workers_option,
)
from cnab_conformance.cli.progress import announce, progress_display
from cnab_conformance.cli.settings import WithProjectDefaults
from cnab_conformance.cli.signals import stop_on_signals
from cnab_conformance.cli.streams import if_anyone_reads
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.judging.live import run_cases
from cnab_conformance.judging.resuming import unfinished_in
from cnab_conformance.judging.selection import select
from cnab_conformance.judging.shards import Shard
from cnab_conformance.results.reading import read_report
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.runner.session import Settings
from cnab_conformance.text.escaping import printable

_NO_REGRESSIONS = "Regressions went untested: only a whole run finds those."


@click.command("run", cls=WithProjectDefaults)
@adapter_options
@cases_option(expose_value=True)
@click.option("--out", type=FOLDER, default="cnab-results", show_default=True, metavar="DIR", help="The result folder.")
@workers_option
@click.option(
    "-k",
    "keyword",
    default="",
    metavar="EXPRESSION",
    help="Run only the matching cases: a case id, a requirement id, or an expression as for pytest.",
)
@click.option("--shard", metavar="I/N", help="Run part I of N of the suite. `merge` joins the results.")
@click.option(
    "--only-failed", type=FOLDER, metavar="DIR", help="Run only the cases that did not pass in the result in DIR."
)
@click.option(
    "--quick", is_flag=True, help="Run a fifth of the suite, for a fast check. It cannot give the verdict conformant."
)
@click.option("--resume", is_flag=True, help="Finish the stopped run in --out, keeping what it has completed.")
@expectation_options
def command(
    settings: Settings,
    out: Path,
    workers: str,
    keyword: str,
    shard: str | None,
    only_failed: Path | None,
    quick: bool,
    resume: bool,
    expected_failures: Path | None,
    write_expected_failures: Path | None,
) -> None:
    """Test a runtime, and write a result folder.

    The exit status is 0 if no MUST failed unexpectedly, 1 if one did, 2 for wrong usage, and 3 if something could
    not be tested.
    """
    stop_on_signals(settings.health)
    count, share = worker_count(workers), Shard.parse(shard) if shard is not None else None
    if resume and only_failed:
        raise ConfigurationError("--resume finishes a run and --only-failed starts another; give one of them")
    if quick and write_expected_failures:
        raise ConfigurationError("--write-expected-failures needs the findings of a whole run; leave out --quick")
    earlier = read_report(only_failed) if only_failed else None
    if earlier and "exploration" in earlier:
        raise ConfigurationError(
            f"{only_failed} is a result of `explore`; run its findings again with `explore --replay`"
        )
    among = unfinished_cases(earlier) if earlier else None
    if earlier and not among:
        click.echo(f"Every case that ran in {only_failed} has passed, so there is nothing to run. {_NO_REGRESSIONS}")
        return
    if earlier and not settings.profiles:
        settings = replace(settings, profiles=profiles.played(earlier["profiles"]))
    # If only profiles from outside are asked for, the adapter's own say how their bundles are played.
    only_of = () if profiles.played(settings.profiles) else settings.profiles
    with ResultWriter(out) as writer:
        conclusion = Conclusion(expected_failures, write_expected_failures)
        selected = select(keyword, among, is_quick=quick, only_of=only_of)
        unfinished = unfinished_in(out) if resume else None
        with progress_display() as progress:
            report = run_cases(
                settings,
                writer,
                workers=count,
                selected=selected,
                shard=share,
                progress=progress,
                on_fault=announce,
                unfinished=unfinished,
            )
        arguments = report["run"]["arguments"] if settings.adapter.options else settings.arguments()
        status = conclusion.conclude(report, writer, arguments)
    warn_of_leftovers(settings.health)
    if earlier:
        with if_anyone_reads(sys.stdout):
            click.echo(f"The cases that had passed in {only_failed} were not run again. {_NO_REGRESSIONS}")
    if earlier and earlier["runtime"]["name"] != report["runtime"]["name"]:
        with if_anyone_reads(sys.stderr):
            other = printable(earlier["runtime"]["name"])
            click.echo(f"{only_failed} is a result of {other}: name its adapter with --runtime or --command.", err=True)
    sys.exit(status)
