"""Measures the suite beside release 0.2.0 and its floor, and as it grows. Run it with `tox -e benchmark`."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import venv
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import click

from benchmarks.measuring import Cost, measure, where_the_time_went
from cnab_conformance.results.reading import read_report

PARTS = ("reference", "exchanges", "cnab-go", "porter", "growth")
_RELEASE = "557befa"
_PUBLISHED = ("--profile", "core-1.2", "--profile", "claims-1.0")
_EXCHANGES = ("--profile", "registries-1.0-draft", "--profile", "security-1.0")
_ONE_CASE = ("-k", "parameters.unset[string-variable]")
_TIMES = 10
_BUDGET = 60


@dataclass
class Benchmark:
    folder: Path
    workers: int
    rounds: int

    def reference(self) -> None:
        run = ("run", "-n", self.workers)
        self._compare("reference", run)
        click.echo(f"  one case: {measure(*run, *_ONE_CASE, '--out', self.folder / 'single').seconds:.1f} s")

    def exchanges(self) -> None:
        self._compare("Registries and Security", ("run", "-n", self.workers, *_EXCHANGES))

    def real_runtime(self, name: str, *options: str) -> None:
        run = ("run", "--runtime", name, *options, *_PUBLISHED, "-n", self.workers)
        # The first call builds what the adapter caches.
        measure(*run, *_ONE_CASE, "--out", self.folder / "single")
        measure(*run, *_ONE_CASE, "--out", self._fresh("single"), program=self._release)
        pairs = [self._beside_floor(run)]
        then = measure(*run, "--out", self._fresh("then"), program=self._release).seconds
        pairs += [self._beside_floor(run) for _ in range(self.rounds - 1)]
        self._show_time(name, statistics.median(suite for suite, _ in pairs), then)
        ratios = [suite / floor for suite, floor in pairs]
        listed = ", ".join(f"{suite:.0f} s to {floor:.0f} s" for suite, floor in pairs)
        click.echo(f"  {statistics.median(ratios):.2f} times its floor, as the median of {listed}")
        quick = measure(*run, "--quick", "--out", self._fresh("quick"))
        click.echo(f"  --quick: {quick.seconds:.1f} s, {where_the_time_went(self.folder / 'quick')}")

    def growth(self) -> None:
        multiplied = (sys.executable, "-m", "benchmarks.multiplied")
        runs = [
            measure(times, "run", "-n", self.workers, "--out", self.folder / f"x{times}", program=multiplied)
            for times in (1, _TIMES)
        ]
        _show_growth("scenarios", *runs)
        explore = ("explore", "--seed", 1, "-n", self.workers, "--out", self.folder / "explored")
        _show_growth("budget", *(measure(*explore, "--budget", _BUDGET * times) for times in (1, _TIMES)))
        report = read_report(self.folder / "x1")
        results = [self.folder / f"release-{number}" for number in range(5 * _TIMES)]
        for number, result in enumerate(results):
            result.mkdir()
            report["runtime"]["name"], report["runtime"]["version"] = "runtime", f"1.{number}.0"
            (result / "report.json").write_text(json.dumps(report))
        matrices = (measure("matrix", *some, "--out", self.folder / "matrix") for some in (results[:5], results))
        _show_growth("reports in a matrix", *matrices)

    @cached_property
    def _release(self) -> tuple[Path]:
        """Release 0.2.0, installed from this checkout's history."""
        environment = self.folder / "release"
        venv.create(environment, with_pip=True)
        source = f"git+{Path(__file__).resolve().parents[1].as_uri()}@{_RELEASE}"
        if subprocess.run([environment / "bin/pip", "install", "-q", source]).returncode:
            raise click.ClickException(f"cannot install release 0.2.0 from {source}; that takes a whole clone")
        return (environment / "bin/cnab-conformance",)

    def _compare(self, name: str, run: tuple[object, ...]) -> None:
        pairs = [self._beside_release(run) for _ in range(self.rounds)]
        self._show_time(name, *(statistics.median(times) for times in zip(*pairs, strict=True)))

    def _beside_release(self, run: tuple[object, ...]) -> tuple[float, float]:
        now = measure(*run, "--out", self._fresh("now"))
        return now.seconds, measure(*run, "--out", self._fresh("then"), program=self._release).seconds

    def _beside_floor(self, run: tuple[object, ...]) -> tuple[float, float]:
        noted = self.folder / "floor"
        program = (sys.executable, "-m", "benchmarks.floor", noted, self.workers)
        both = measure(*run, "--out", self._fresh("now"), program=program)
        floor = float(noted.read_text())
        return both.seconds - floor, floor

    def _fresh(self, name: str) -> Path:
        """A run into a used folder would also read and remove the earlier result."""
        shutil.rmtree(self.folder / name, ignore_errors=True)
        return self.folder / name

    def _show_time(self, name: str, now: float, then: float) -> None:
        click.echo(f"{name}, {self.workers} workers: {now:.1f} s, {now / then:.2f} times release 0.2.0's {then:.1f} s")
        for title in ("now", "then"):
            click.echo(f"  {title}: {where_the_time_went(self.folder / title)}")


def _show_growth(what: str, small: Cost, large: Cost) -> None:
    click.echo(
        f"{_TIMES} times the {what}: {small.seconds:.1f} s to {large.seconds:.1f} s "
        f"({large.seconds / small.seconds:.1f} times), {small.megabytes:.0f} MB to {large.megabytes:.0f} MB"
    )


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option("--workers", "-n", default=os.cpu_count(), type=click.IntRange(1), show_default=True)
@click.option("--rounds", default=3, type=click.IntRange(1), show_default=True, help="Their median counts.")
@click.option("--mongodb-url", help="For Porter, which is left out without it.")
def main(parts: tuple[str, ...], workers: int, rounds: int, mongodb_url: str | None) -> None:
    """By default all parts. cnab-go needs Docker and Go; Porter needs Docker, and porter on PATH."""
    if "porter" in parts and not mongodb_url:
        raise click.UsageError("Porter needs --mongodb-url")
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(Path(folder), workers, rounds)
        for part in parts or PARTS:
            if part == "reference":
                benchmark.reference()
            elif part == "exchanges":
                benchmark.exchanges()
            elif part == "cnab-go":
                benchmark.real_runtime(part)
            elif part == "growth":
                benchmark.growth()
            elif mongodb_url:
                benchmark.real_runtime(part, "--option", f"mongodb-url={mongodb_url}", "--option", "bundles=file")


if __name__ == "__main__":
    main()
