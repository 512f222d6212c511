"""The floor: a run's adapter calls, replayed with no suite around them.

Inputs are written and images delivered before the clock starts. The calls go straight to the adapter's methods, and
their answers are dropped. Pushes, pulls and verifications are not replayed.
"""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

from cnab_conformance.adapters.choice import AdapterChoice, load_class
from cnab_conformance.cases import all_cases
from cnab_conformance.harness.exchanges import Exchange
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.judging.shards import longest_first
from cnab_conformance.results.reading import read_report, read_transcript
from cnab_conformance.results.transcript import Transcript
from cnab_conformance.runner.inputs import describe_request, write_inputs
from cnab_conformance.runner.interrupter import Interrupter
from cnab_conformance.runner.placeholders import Placeholders, image_names
from cnab_conformance.runner.session import Session, Settings

Call = tuple[str, dict[str, Any], bool]

_adapter: Any = None


def floor_seconds(choice: AdapterChoice, result: Path, workers: int) -> float:
    """`result` is the run to replay."""
    evidence = read_report(result)["evidence"]
    played = (case.scenario for case in all_cases() if case.scenario.name in evidence)
    scenarios = longest_first(scenario for scenario in played if not scenario.exchanges)
    with Session(Settings(choice)) as session:
        session.prepare(scenarios)
        plays = [list(_calls(s, read_transcript(result, evidence[s.name]), session)) for s in scenarios]
        started = time.perf_counter()
        with ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _start, (choice,)) as pool:
            list(pool.map(_replay, plays))
        return time.perf_counter() - started


def _calls(scenario: Scenario, transcript: Transcript, session: Session) -> Iterator[Call]:
    session.image_store.deliver(image_names(scenario.text))
    folder = session.work / scenario.name
    (folder / "home").mkdir(parents=True)
    addressed = {"home": str(folder / "home"), "profiles": list(session.profiles)}
    placeholders = Placeholders(session.image_store, session.schema_version)
    for record in transcript["steps"]:
        step = scenario.by_name[record["name"]]
        assert not isinstance(step, Exchange)
        request = describe_request(step, placeholders)
        if isinstance(step, Run):
            yield (
                "run",
                addressed | write_inputs(step, request, folder / step.name, session.image_store),
                step.interrupt,
            )
        if "state" in record:
            yield "state", addressed | {k: v for k, v in request.items() if k in ("installation", "namespace")}, False
        if record["verb"] == "list":
            yield "list", addressed | request, False
    if session.description.get("cleanup"):
        yield "cleanup", addressed, False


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
    interrupter = Interrupter(installation, control_seconds=1)
    while not returned.wait(0.05):
        interrupter.watch(os.getpgrp())
