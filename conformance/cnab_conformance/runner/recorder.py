"""Calls the adapter in one attempt at a scenario. What comes back goes into the record of a step, failures too."""

import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from cnab_conformance.errors import AdapterError, SuiteError, UnavailableError
from cnab_conformance.probe.frames import read_frames
from cnab_conformance.results.transcript import State, StepRecord
from cnab_conformance.runner.evidence import EvidenceKeeper
from cnab_conformance.runner.health import Stopped
from cnab_conformance.runner.interrupter import Interrupter
from cnab_conformance.runner.lagging import read_until_current
from cnab_conformance.runner.launches import record_launch
from cnab_conformance.runner.placeholders import image_names
from cnab_conformance.runner.session import Session

MOST_PLAYS = 4


class Abandoned(Exception):
    """The remaining steps are not played."""


class _TornFrame(AdapterError):
    pass


@dataclass
class Recorder:
    session: Session
    keeper: EvidenceKeeper
    # For a request that names none of its own.
    home: Path
    # The variables and paths whose values a launch keeps.
    wanted: set[str]
    is_trial: bool
    is_last_play: bool
    torn: bool = False
    records: dict[str, StepRecord] = field(default_factory=dict)
    _states: dict[str, State] = field(default_factory=dict)
    _state_errors: dict[str, str] = field(default_factory=dict)

    @contextmanager
    def recording(self, name: str, verb: Any, request: dict[str, Any]) -> Iterator[StepRecord]:
        """A failure of the adapter or the engine becomes part of the record."""
        now = time.time()
        record = self.records[name] = StepRecord(name=name, verb=verb, request=request, started=now, ended=now)
        try:
            with self._within_the_machine():
                yield record
        except Stopped:
            raise
        except SuiteError as error:
            record["error"] = self.keeper.cause(error)
            self.torn = isinstance(error, _TornFrame)

    def call(self, verb: str, request: Mapping[str, Any], *, counts: bool = True) -> Any:
        """Without `counts`, a failure brings the verb no nearer to being given up."""
        with self._operation(verb, counts):
            return self.session.call(verb, self._addressed(request))

    def launch(self, request: Mapping[str, Any], record: StepRecord, interrupter: Interrupter | None = None) -> str:
        record["started"] = time.time()
        with self._operation("run"):
            try:
                response = self.session.call(
                    "run", self._addressed(request), interrupter.watch if interrupter else None
                )
                record["ended"] = time.time()
                frames = read_frames(response["output"])
            except Stopped:
                raise
            except SuiteError:
                self.check_surroundings()
                raise
            if not (response["ok"] and frames.whole):
                self.check_surroundings()
            if interrupter and interrupter.sent and not frames.whole:
                # The image may not have started, or its log may be late. Neither is a rejection.
                raise _TornFrame("the interrupt came before the image's output was shown")
            if frames.torn:
                raise _TornFrame(f"the probe's frame was torn in the runtime's output, in {MOST_PLAYS} tries")
            launches = [record_launch(frame, self.wanted) for frame in frames.whole]
            if launches:
                self.session.health.note_launch()
            if self.is_trial:
                launches = [{**launch, "env": {}, "files": {}} for launch in launches]
            self.keeper.admit(launches)
        record["ok"], record["launches"] = response["ok"], launches
        output: str = response["output"]
        record["output"] = self.keeper.output(output, record["request"], briefly=self.is_trial)
        return output

    def read_state(self, record: StepRecord, home: Path | str) -> Mapping[str, Any]:
        request = {name: value for name, value in record["request"].items() if name in ("installation", "namespace")}
        request["home"] = str(home)
        try:
            if repr(request) not in self._state_errors:
                # A runtime may refuse to look up what it refused to install, many times in a row.
                read = partial(self.call, "state", request, counts=record.get("launches") != [])
                before, pause = self._states.get(repr(request)), partial(self.pause, lends=False)
                response: dict[str, Any] = read_until_current(record, before, self.session, read, pause)
                state = State(
                    claims=response["claims"],
                    results=response["results"],
                    outputs=dict(response["outputs"]),
                    installation=response.get("installation"),
                )
                record["state"] = self._states[repr(request)] = self.keeper.admit_state(state)
                return response
        except Stopped:
            raise
        except SuiteError as error:
            # Later states of an installation are read against earlier ones, so one gap spoils the rest.
            self._state_errors[repr(request)] = self.keeper.cause(error)
        record["stateError"] = self._state_errors[repr(request)]
        return {}

    def deliver(self, documents: str) -> None:
        with self.stopping_if_unavailable():
            self.session.image_store.deliver(image_names(documents))

    def pause(self, seconds: float, *, lends: bool) -> None:
        with self.session.slots.lent() if lends else nullcontext():
            time.sleep(seconds)

    def check_surroundings(self) -> None:
        with self.stopping_if_unavailable():
            self.session.check_surroundings()

    @contextmanager
    def stopping_if_unavailable(self) -> Iterator[None]:
        try:
            yield
        except SuiteError as error:
            self.session.health.stop(str(error))
            raise

    @contextmanager
    def _operation(self, verb: str, counts: bool = True) -> Iterator[None]:
        health = self.session.health
        health.check_operation(verb)
        try:
            yield
        except Stopped:
            raise
        except SuiteError as error:
            if counts and (self.is_last_play or not isinstance(error, _TornFrame)):
                health.note_failure(verb, self.keeper.cause(error))
            raise
        health.note_success(verb)

    @contextmanager
    def _within_the_machine(self) -> Iterator[None]:
        try:
            yield
        except MemoryError:
            raise UnavailableError("the suite ran out of memory; try fewer workers (-n)") from None
        except OSError as error:
            self.check_surroundings()
            raise UnavailableError(f"the suite's own work failed: {error}") from None

    def _addressed(self, request: Mapping[str, Any]) -> dict[str, Any]:
        return {"home": str(self.home), **request, "profiles": list(self.session.profiles)}
