"""Shows how far a run is: a bar on a terminal, and otherwise a line for each quarter."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

from cnab_conformance.cli.streams import if_anyone_reads
from cnab_conformance.results.report import Fault
from cnab_conformance.text.escaping import printable


class Display(Protocol):
    def __call__(self, done: int, total: int, unit: str = "scenarios", /) -> None: ...


def announce(fault: Fault) -> None:
    """The bar, while it is shown, takes what is written to standard error and puts it above itself."""
    with if_anyone_reads(sys.stderr):
        print(printable(f"found: {fault['title']}"), file=sys.stderr)


@contextmanager
def progress_display(first_stage: str = "starting the adapter") -> Iterator[Display]:
    stream = sys.stderr
    if not stream.isatty():
        shown: set[tuple[str, int]] = set()

        def print_line(done: int, total: int, unit: str = "scenarios") -> None:
            if (quarter := (unit, done * 4 // max(total, 1))) not in shown:
                shown.add(quarter)
                with if_anyone_reads(stream):
                    print(f"finished {done} of {total} {unit}", file=stream)

        yield print_line
        return

    from rich import console, progress

    columns = ("{task.description}", progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeElapsedColumn())
    terminal = console.Console(file=stream)
    with progress.Progress(*columns, console=terminal, transient=True, refresh_per_second=4) as bar:
        task = bar.add_task(first_stage, total=None)

        def update(done: int, total: int, unit: str = "scenarios") -> None:
            bar.update(task, description=unit, completed=done, total=total)

        yield update
