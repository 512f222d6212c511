"""`cnab-conformance run`"""

import os
import re
import sys
from pathlib import Path

import click

from cnab_conformance.adapters.choice import DEFAULT_RUNTIME
from cnab_conformance.cli.conclusion import Conclusion
from cnab_conformance.cli.options import FOLDER, adapter_options, expectation_options
from cnab_conformance.cli.progress import progress_display
from cnab_conformance.cli.settings import project_defaults
from cnab_conformance.cli.signals import stop_on_signals
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.judging.live import run_cases
from cnab_conformance.judging.shards import Shard
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.runner.session import Settings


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
@expectation_options
def command(
    settings: Settings,
    out: Path,
    workers: str,
    keyword: str,
    shard: str | None,
    expected_failures: Path | None,
    write_expected_failures: Path | None,
) -> None:
    """Test a runtime, and write a result folder.

    Exit status: 0 no unexpected failure of a MUST; 1 at least one; 2 a wrong call; 3 something could not be tested.
    """
    stop_on_signals(settings.health)
    count, share = _worker_count(workers), Shard.parse(shard) if shard is not None else None
    with ResultWriter(out) as writer:
        conclusion = Conclusion(expected_failures, write_expected_failures)
        with progress_display() as progress:
            report = run_cases(settings, writer, workers=count, keyword=keyword, shard=share, progress=progress)
        arguments = report["run"]["arguments"] if settings.adapter.options else settings.arguments()
        status = conclusion.conclude(report, writer, arguments)
    sys.exit(status)


def _worker_count(text: str) -> int:
    if text in ("auto", "logical"):
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise ConfigurationError(f"-n takes a number of workers or `auto`, not {text!r}")
    return max(1, int(text))
