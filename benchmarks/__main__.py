"""Measures the suite beside its floor and the usual design, and as it grows. Run it with `tox -e benchmark`."""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import click

from benchmarks.floor import floor_seconds
from benchmarks.usual import usual_seconds
from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.results.reading import read_report

PARTS = ("reference", "cnab-go", "growth")
_ONE_CASE = "parameters.unset[string-variable]"
_TIMES = 10


@dataclass(frozen=True)
class Cost:
    seconds: float
    # Of the largest process.
    megabytes: float


def measure(*arguments: object, module: str = "cnab_conformance") -> Cost:
    command = [sys.executable, "-m", module, *map(str, arguments)]
    started = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in (0, 1):
        raise click.ClickException(f"{' '.join(command)} exited with status {child.returncode}")
    return Cost(time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6)


def compare(runtime: str, workers: int, folder: Path) -> None:
    choice = AdapterChoice(runtime=runtime)
    run = ("run", "--runtime", runtime, "-n", workers)
    # The first call builds what the adapter caches.
    measure(*run, "-k", _ONE_CASE, "--out", folder / "warm")
    single = measure(*run, "-k", _ONE_CASE, "--out", folder / "single")
    suite = measure(*run, "--out", folder / "whole")
    floor = floor_seconds(choice, folder / "whole", workers)
    usual = usual_seconds(choice)
    report = read_report(folder / "whole")
    cases, launches = sum(case["status"] != "skipped" for case in report["cases"]), report["run"]["launches"]
    click.echo(f"{runtime}, {workers} workers")
    click.echo(f"  suite         {suite.seconds:7.1f} s   {suite.seconds / floor:.2f} times the floor")
    click.echo(f"  floor         {floor:7.1f} s")
    click.echo(f"  usual design  {usual:7.1f} s   {usual / suite.seconds:.1f} times the suite")
    click.echo(f"  one case      {single.seconds:7.1f} s")
    click.echo(f"  largest process {suite.megabytes:.0f} MB; {cases} cases, {launches} launches")


def growth(workers: int, folder: Path) -> None:
    runs = [
        measure(times, "run", "-n", workers, "--out", folder / f"x{times}", module="benchmarks.multiplied")
        for times in (1, _TIMES)
    ]
    _show_growth("scenarios", *runs)
    report = read_report(folder / "x1")
    results = [folder / f"release-{number}" for number in range(5 * _TIMES)]
    for number, result in enumerate(results):
        result.mkdir()
        report["runtime"]["name"], report["runtime"]["version"] = "runtime", f"1.{number}.0"
        (result / "report.json").write_text(json.dumps(report))
    _show_growth("reports in a matrix", *(measure("matrix", *r, "--out", folder / "m") for r in (results[:5], results)))


def _show_growth(what: str, small: Cost, large: Cost) -> None:
    click.echo(
        f"{_TIMES} times the {what}: {small.seconds:.1f} s to {large.seconds:.1f} s "
        f"({large.seconds / small.seconds:.1f} times), {small.megabytes:.0f} MB to {large.megabytes:.0f} MB"
    )


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option("--workers", "-n", default=os.cpu_count(), show_default=True)
def main(parts: tuple[str, ...], workers: int) -> None:
    """By default all parts. cnab-go needs Docker and Go."""
    for part in parts or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            growth(workers, Path(folder)) if part == "growth" else compare(part, workers, Path(folder))


if __name__ == "__main__":
    main()
