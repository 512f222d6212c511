"""`cnab-conformance explore`"""

import secrets
import sys
from dataclasses import replace
from pathlib import Path

import click

from cnab_conformance import profiles
from cnab_conformance.cli.conclusion import Conclusion, warn_of_leftovers
from cnab_conformance.cli.options import (
    FOLDER,
    adapter_options,
    expectation_options,
    seconds_option,
    worker_count,
    workers_option,
)
from cnab_conformance.cli.progress import progress_display
from cnab_conformance.cli.settings import WithProjectDefaults
from cnab_conformance.cli.signals import stop_on_signals
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.results.reading import read_report
from cnab_conformance.results.report import Report
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.runner.session import Settings

_USUAL_BUDGET = 60


@click.command("explore", cls=WithProjectDefaults)
@adapter_options
@click.option("--out", type=FOLDER, default="cnab-results", show_default=True, metavar="DIR", help="The result folder.")
@click.option(
    "--seed", type=int, metavar="N", help="With --examples, the same seed gives the same findings.  [default: random]"
)
@seconds_option("--budget", None, f"How long to search.  [default: {_USUAL_BUDGET}]")
@click.option(
    "--examples",
    type=click.IntRange(1),
    metavar="N",
    help="Try this many sequences of actions, in the place of --budget.",
)
@click.option(
    "--corpus", type=FOLDER, metavar="DIR", help="Try the schemas in this checkout of the JSON Schema Test Suite."
)
@click.option("--replay", type=FOLDER, metavar="DIR", help="Run the findings of the earlier search in DIR again.")
@click.option(
    "-k", "keyword", default="", metavar="TEXT", help="With --replay, run only the findings whose id contains TEXT."
)
@workers_option
@expectation_options
def command(
    settings: Settings,
    out: Path,
    seed: int | None,
    budget: float | None,
    examples: int | None,
    corpus: Path | None,
    replay: Path | None,
    keyword: str,
    workers: str,
    expected_failures: Path | None,
    write_expected_failures: Path | None,
) -> None:
    """Search for faults with generated bundles, and make each failing input small.

    It cannot give the verdict conformant. The exit status is that of `run`.
    """
    stop_on_signals(settings.health)
    from cnab_conformance.exploring import searching
    from cnab_conformance.exploring.corpus import Corpus

    generates = any(each is not None for each in (seed, budget, examples))
    if budget is not None and examples is not None:
        raise ConfigurationError("give --budget or --examples, not both")
    if replay and (generates or corpus):
        raise ConfigurationError("--replay searches nothing, so it takes no --seed, --budget, --examples or --corpus")
    if keyword and not replay:
        raise ConfigurationError("-k selects among the findings of --replay DIR")
    if examples is None and budget is None and (generates or not corpus):
        budget = _USUAL_BUDGET
    seed = secrets.randbelow(10**9) if seed is None else seed
    search = searching.SearchPlan(
        seed, budget, examples, Corpus(corpus, settings.health.check) if corpus else None, worker_count(workers)
    )
    settings = replace(settings, testable=profiles.OF_RUNTIMES)
    stored = read_report(replay) if replay else None
    with ResultWriter(out) as writer:
        conclusion = Conclusion(expected_failures, write_expected_failures)
        if replay and stored:
            settings = replace(settings, profiles=settings.profiles or profiles.played(stored["profiles"]))
            report = searching.replay(settings, replay, stored, _findings(stored, replay, keyword), writer)
        else:
            with progress_display() as progress:
                report = searching.explore(settings, search, writer, progress)
        status = conclusion.conclude(report, writer, None if settings.adapter.options else settings.arguments())
    warn_of_leftovers(settings.health)
    sys.exit(status)


def _findings(stored: Report, folder: Path, keyword: str) -> list[str]:
    if "exploration" not in stored:
        raise ConfigurationError(f"{folder} is a result of `run`; play its cases again with `run --only-failed`")
    found = [case["id"] for case in stored["cases"] if case["scenario"] in stored["evidence"] and keyword in case["id"]]
    if not found:
        raise ConfigurationError(f"{folder} has no finding" + (f" with {keyword!r} in its id" if keyword else ""))
    return found
