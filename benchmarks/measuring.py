"""Runs a command of the suite, and says what it cost."""

import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import click

from cnab_conformance.results.reading import read_report, read_transcript
from cnab_conformance.results.transcript import all_records

SUITE = (sys.executable, "-m", "cnab_conformance")
_SHOWN_OUTPUT = 2000


@dataclass(frozen=True)
class Cost:
    seconds: float
    # Of the largest process.
    megabytes: float


def measure(*arguments: object, program: Sequence[object] = SUITE) -> Cost:
    command = list(map(str, (*program, *arguments)))
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=output)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode not in (0, 1):
            output.seek(0)
            said = output.read().decode(errors="replace")[-_SHOWN_OUTPUT:]
            raise click.ClickException(f"{' '.join(command)} exited with status {child.returncode}:\n{said}")
    return Cost(time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6)


def where_the_time_went(result: Path) -> str:
    """The number of calls of each kind, and their share of the time in all those calls."""
    counts: Counter[str] = Counter()
    seconds: dict[str, float] = {}
    for entry in read_report(result)["evidence"].values():
        transcript = read_transcript(result, entry, check_schema=False)
        for number, record in enumerate(all_records(transcript)):
            if record["verb"] in ("state", "list"):
                continue
            kind = "launches" if record.get("launches") else "refusals" if record["verb"] == "run" else "exchanges"
            if number >= len(transcript["steps"]):
                kind += " in reduction"
            counts[kind] += 1
            seconds[kind] = seconds.get(kind, 0) + record["ended"] - record["started"]
    return ", ".join(f"{counts[kind]} {kind} ({seconds[kind] / sum(seconds.values()):.0%})" for kind in sorted(counts))
