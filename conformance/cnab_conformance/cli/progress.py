"""Shows how far a run is: a bar on a terminal, and otherwise a line for each tenth."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from cnab_conformance.cli.streams import if_anyone_reads
from cnab_conformance.runner.pool import Progress


@contextmanager
def progress_display() -> Iterator[Progress]:
    stream = sys.stderr
    if not stream.isatty():

        def print_line(done: int, total: int) -> None:
            if done == 0 or done * 10 // total > (done - 1) * 10 // total:
                with if_anyone_reads(stream):
                    print(f"played {done} of {total} scenarios", file=stream)

        yield print_line
        return
    from rich import console, progress

    columns = ("{task.description}", progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeElapsedColumn())
    terminal = console.Console(file=stream)
    with progress.Progress(*columns, console=terminal, transient=True, refresh_per_second=4) as bar:
        task = bar.add_task("starting the adapter", total=None)
        yield lambda done, total: bar.update(task, description="playing scenarios", completed=done, total=total)
