"""Runs the suite again and again on a loaded machine, and counts the runs whose statuses differ from the first."""

import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

import click

from cnab_conformance.results.reading import read_report


@click.command(context_settings={"ignore_unknown_options": True})
@click.option("--runs", default=20, show_default=True)
@click.option("--load", default=os.cpu_count(), show_default=True, help="Busy processes beside the runs.")
@click.argument("arguments", nargs=-1)
def main(runs, load, arguments):
    """ARGUMENTS go to `cnab-conformance run`."""
    seen = []
    with ExitStack() as resources:
        folder = Path(resources.enter_context(tempfile.TemporaryDirectory()))
        for _ in range(load):
            busy = resources.enter_context(subprocess.Popen([sys.executable, "-c", "while True: pass"]))
            resources.callback(busy.kill)
        for number in range(runs):
            out = folder / str(number)
            subprocess.run(
                [sys.executable, "-m", "cnab_conformance", "run", *arguments, "--out", out], capture_output=True
            )
            report = read_report(out)
            seen.append({case["id"]: case["status"] for case in report["cases"]})
            changed = sorted(dict(seen[0].items() ^ seen[-1].items()))
            click.echo(
                f"run {number + 1}: {report['run']['seconds']} s, load {os.getloadavg()[0]:.1f}, changed: {changed}"
            )
    same = seen.count(seen[0])
    click.echo(f"{same} of {runs} runs gave the same statuses for {len(seen[0])} cases")
    sys.exit(same != runs)


if __name__ == "__main__":
    main()
