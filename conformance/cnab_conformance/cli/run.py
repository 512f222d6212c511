"""`cnab-conformance run`"""

import os
import re
import sys
from dataclasses import replace
from pathlib import Path

import click

from cnab_conformance import profiles
from cnab_conformance.adapters.choice import DEFAULT_RUNTIME
from cnab_conformance.cli.conclusion import Conclusion
from cnab_conformance.cli.only_failed import unfinished_cases
from cnab_conformance.cli.options import FOLDER, adapter_options, expectation_options
from cnab_conformance.cli.progress import progress_display
from cnab_conformance.cli.settings import project_defaults
from cnab_conformance.cli.signals import stop_on_signals
from cnab_conformance.cli.streams import if_anyone_reads
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.judging.live import run_cases
from cnab_conformance.judging.selection import select
from cnab_conformance.judging.shards import Shard
from cnab_conformance.results.reading import read_report
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.runner.session import Settings
from cnab_conformance.text.escaping import printable


class _WithProjectDefaults(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        defaults = project_defaults(self)
        # An adapter named on the command line replaces the project's, with its options.
        given = self.make_parser(ctx).parse_args(list(args))[0]
        named = {key: given[key] for key in ("runtime", "command") if isinstance(given.get(key), str)}
        project = {key: defaults[key] for key in ("runtime", "command") if key in defaults}
        if named and named != (project or {"runtime": DEFAULT_RUNTIME}):
            defaults = {key: value for key, value in defaults.items() if key not in ("runtime", "command", "option")}
        ctx.default_map = defaults
        return super().parse_args(ctx, args)


@click.command("run", cls=_WithProjectDefaults)
@adapter_options
@click.option("--out", type=FOLDER, default="cnab-results", show_default=True, metavar="DIR", help="The result folder.")
@click.option("--workers", "-n", default="auto", metavar="WORKERS", help="Scenarios at a time.  [default: the cores]")
@click.option("-k", "keyword", default="", metavar="EXPRESSION", help="Select cases as pytest does, or by their ids.")
@click.option("--shard", metavar="I/N", help="Play the I-th of N shares of the scenarios; see `merge`.")
@click.option("--only-failed", type=FOLDER, metavar="DIR", help="Run the cases that did not pass in that result.")
@expectation_options
def command(
    settings: Settings,
    out: Path,
    workers: str,
    keyword: str,
    shard: str | None,
    only_failed: Path | None,
    expected_failures: Path | None,
    write_expected_failures: Path | None,
) -> None:
    """Test a runtime, and write a result folder.

    Exit status: 0 no unexpected failure of a MUST; 1 at least one; 2 a wrong call; 3 something could not be tested.
    """
    stop_on_signals(settings.health)
    count, share = _worker_count(workers), Shard.parse(shard) if shard is not None else None
    earlier = read_report(only_failed) if only_failed else None
    among = unfinished_cases(earlier) if earlier else None
    if earlier and not among:
        click.echo(f"Every case that ran in {only_failed} has passed, so there is nothing to run.")
        return
    if earlier and not settings.profiles:
        settings = replace(settings, profiles=profiles.compatible(earlier["profiles"]))
    with ResultWriter(out) as writer:
        conclusion = Conclusion(expected_failures, write_expected_failures)
        selected = select(keyword, among)
        with progress_display() as progress:
            report = run_cases(settings, writer, workers=count, selected=selected, shard=share, progress=progress)
        arguments = report["run"]["arguments"] if settings.adapter.options else settings.arguments()
        status = conclusion.conclude(report, writer, arguments)
    if earlier and earlier["runtime"]["name"] != report["runtime"]["name"]:
        with if_anyone_reads(sys.stderr):
            other = printable(earlier["runtime"]["name"])
            click.echo(f"{only_failed} is a result of {other}: name its adapter with --runtime or --command.", err=True)
    sys.exit(status)


def _worker_count(text: str) -> int:
    if text in ("auto", "logical"):
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise ConfigurationError(f"-n takes a number of workers or `auto`, not {text!r}")
    return max(1, int(text))
