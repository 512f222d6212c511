"""`cnab-conformance`, and then its floor: the same adapter calls again, with no suite around them.

Usage: floor FILE WORKERS ARGUMENT... The floor's seconds go to the file. Its inputs are those that the run wrote, and
its images are loaded already. The calls go straight to the adapter's methods, and their answers are dropped.
"""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import defaultdict
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any
from unittest import mock

from cnab_conformance.adapters.choice import AdapterChoice, load_class
from cnab_conformance.adapters.process import Watcher
from cnab_conformance.cli.main import main
from cnab_conformance.runner import scenario_runner
from cnab_conformance.runner.interrupter import Interrupter, Lookout
from cnab_conformance.runner.session import Session

# The verb, the request, and whether it is interrupted.
Call = tuple[str, dict[str, Any], bool]

_adapter: Any = None


def run_and_replay(result: Path, workers: int) -> None:
    by_home: dict[Path, list[Call]] = defaultdict(list)
    call, leave = Session.call, Session.__exit__

    def noted(session: Session, verb: str, request: Mapping[str, Any], watcher: Watcher | None = None) -> Any:
        if "home" in request:
            home = Path(f"{request['home']}-floor")
            by_home[home].append((verb, {**request, "home": str(home)}, watcher is not None))
        return call(session, verb, request, watcher)

    def replay_and_leave(session: Session, *details: object) -> None:
        try:
            result.write_text(str(_seconds(session.settings.adapter, by_home, workers)))
        finally:
            leave(session, *details)

    with (
        mock.patch.multiple(Session, call=noted, __exit__=replay_and_leave),
        # The inputs stay until the run removes its whole work folder.
        mock.patch.object(scenario_runner, "remove_folder"),
    ):
        main()


def _seconds(choice: AdapterChoice, by_home: Mapping[Path, Sequence[Call]], workers: int) -> float:
    for home in by_home:
        home.mkdir()
    started = time.perf_counter()
    with ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _start, (choice,)) as pool:
        list(pool.map(_replay, sorted(by_home.values(), key=len, reverse=True)))
    return time.perf_counter() - started


def _start(choice: AdapterChoice) -> None:
    global _adapter
    os.setpgrp()
    signal.signal(signal.SIGINT, lambda *_: None)
    _adapter = load_class(choice.target())(choice.options)
    _adapter.prepare()


def _replay(calls: Sequence[Call]) -> None:
    for verb, request, interrupt in calls:
        returned = threading.Event()
        if interrupt:
            threading.Thread(target=_interrupt, args=(request["installation"], returned)).start()
        getattr(_adapter, verb)(request)
        returned.set()


def _interrupt(installation: str, returned: threading.Event) -> None:
    interrupter = Interrupter(Lookout.on_this_kernel(installation), control_seconds=1)
    while not returned.wait(0.05):
        interrupter.watch(os.getpgrp())


if __name__ == "__main__":
    run_and_replay(Path(sys.argv.pop(1)), int(sys.argv.pop(1)))
