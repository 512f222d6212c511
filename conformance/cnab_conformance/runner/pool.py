"""Plays each scenario once, ahead of the cases that read it."""

import itertools
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext

from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.results.transcript import Transcript
from cnab_conformance.results.writing import pack_transcript
from cnab_conformance.runner.memory import spare_memory_in_threads
from cnab_conformance.runner.placeholders import image_names
from cnab_conformance.runner.session import Session
from cnab_conformance.runner.slots import Slots

Progress = Callable[[int, int], None]

# Threads that take the slots of scenarios that wait.
_SPARE_THREADS = 2


class ScenarioPool:
    """Holds transcripts packed, and only until they are taken, so that memory does not grow with the suite."""

    def __init__(self, session: Session, workers: int, turn: AbstractContextManager[object] | None = None) -> None:
        """`turn` is held while a scenario plays, for a serial adapter that other processes use too."""
        spare_memory_in_threads()
        self._session = session
        self._turn = turn or nullcontext()
        workers = session.workers(workers)
        session.slots = Slots(workers)
        self._pool = ThreadPoolExecutor(workers + _SPARE_THREADS if workers > 1 else 1)
        self._deliveries = ThreadPoolExecutor(1)
        self._playing: dict[Scenario, Future[bytes]] = {}

    def start(self, jobs: Mapping[Scenario, Callable[[], Transcript | None]], progress: Progress | None = None) -> None:
        """A job gives the scenario's transcript, or None if an earlier one stands."""
        done = itertools.count(1)

        def count(future: Future[bytes]) -> None:
            if progress and not future.cancelled() and not future.exception():
                progress(next(done), len(jobs))

        if progress:
            progress(0, len(jobs))
        for scenario, job in jobs.items():
            self._playing[scenario] = self._pool.submit(self._play, job)
            self._playing[scenario].add_done_callback(count)
        if progress:
            self._deliveries.submit(self._deliver_ahead, list(jobs))

    def take(self, scenario: Scenario) -> bytes:
        return self._playing.pop(scenario).result()

    def close(self) -> None:
        """Ends the calls in progress."""
        self._session.health.stop("the run is over")
        self._pool.shutdown(cancel_futures=True)
        self._deliveries.shutdown()

    def _deliver_ahead(self, scenarios: Sequence[Scenario]) -> None:
        """A failure ends this quietly: the step that needs the image tries again, and reports it."""
        store, features = self._session.image_store, self._session.description["features"]
        for step in (step for scenario in scenarios for step in scenario.steps):
            self._session.health.check()
            if isinstance(step, Run) and step.features.issubset(features):
                store.deliver(name for name in image_names(step.documents) if name.kind != "floating")

    def _play(self, job: Callable[[], Transcript | None]) -> bytes:
        with self._session.slots.held(), self._turn:
            return pack_transcript(transcript) if (transcript := job()) else b""
