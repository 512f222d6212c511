"""Plays the steps of a scenario in a fresh home, and records what comes back."""

import json
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, cast

from cnab_conformance.errors import AdapterError, SuiteError, UnavailableError
from cnab_conformance.harness.exchanges import Exchange, Verify, as_run, unsigned
from cnab_conformance.harness.scenario import ListInstallations, ReadState, Run, Scenario
from cnab_conformance.probe.frames import read_frames
from cnab_conformance.results.transcript import Launch, State, StepRecord
from cnab_conformance.runner.cleanup import remove_folder
from cnab_conformance.runner.description import runs_bundles
from cnab_conformance.runner.evidence import EvidenceKeeper
from cnab_conformance.runner.exchanges import Exchanges, Verb, verbs_of
from cnab_conformance.runner.health import Stopped
from cnab_conformance.runner.inputs import changed_sources, describe_request, write_inputs
from cnab_conformance.runner.interrupter import Interrupter
from cnab_conformance.runner.launches import destinations, record_launch
from cnab_conformance.runner.leaks import find_leaks
from cnab_conformance.runner.placeholders import Placeholders, image_names
from cnab_conformance.runner.publisher import with_stamped_archive
from cnab_conformance.runner.session import Session

_MOST_RETRIES = 3


class _TornFrame(AdapterError):
    pass


@dataclass(frozen=True)
class Played:
    records: list[StepRecord]
    secrets: dict[str, str]
    retries: int


def play_once(
    scenario: Scenario,
    session: Session,
    *,
    is_trial: bool = False,
    on_refusal: Callable[[], None] = lambda: None,
    before_step: Callable[[], None] = lambda: None,
    until: Callable[[], bool] = lambda: False,
) -> Played:
    """Raises `Stopped` if the run ends first. A failure of the adapter or the engine is part of the records.

    A trial notes only whether each image ran. `on_refusal` is called as soon as a step that should run does not.
    It and `before_step` may raise, to give the play up. Once `until` holds, the remaining steps are left out.
    """
    for retries in range(_MOST_RETRIES + 1):
        attempt = _Attempt(
            scenario, session, is_trial=is_trial, on_refusal=on_refusal, is_last=retries == _MOST_RETRIES
        )
        attempt.play(before_step, until)
        if not attempt.torn:
            break
    return Played(attempt.publishable_records(), attempt.placeholders.secrets, retries)


class _Attempt:
    """One attempt at a scenario, in a fresh home."""

    def __init__(
        self, scenario: Scenario, session: Session, *, is_trial: bool, on_refusal: Callable[[], None], is_last: bool
    ) -> None:
        self._is_trial = is_trial
        self._on_refusal = on_refusal
        self._is_last = is_last
        self._keeper = EvidenceKeeper(scenario, session.redactor)
        self._scenario = scenario
        self._session = session
        self._claimed = session.description["features"]
        self._records: dict[str, StepRecord] = {}
        self._state_errors: dict[str, str] = {}
        self._wanted = destinations(bundle.document for bundle in scenario.bundles)
        self.placeholders = Placeholders(session.image_store, session.schema_version)
        self.torn = False

    def play(self, before_step: Callable[[], None], until: Callable[[], bool]) -> None:
        self._session.health.check()
        self._folder = Path(tempfile.mkdtemp(dir=self._session.work, prefix="s"))
        self._home = self._folder / "home"
        exchanges = Exchanges(self._session.publisher, self.placeholders, self._session.description, self._folder)
        try:
            self._home.mkdir()
            with exchanges, suppress(_Abandoned):
                for step in self._scenario.steps:
                    before_step()
                    if until():
                        break
                    if isinstance(step, Exchange):
                        self._exchange(step, exchanges)
                    elif isinstance(step, Run):
                        self._action(step)
                    else:
                        self._query(step)
        finally:
            if self._session.description.get("cleanup"):
                for home in exchanges.homes or [self._home]:
                    with suppress(SuiteError):
                        self._call("cleanup", {"home": str(home)})
            remove_folder(self._folder)

    def publishable_records(self) -> list[StepRecord]:
        return self._keeper.publishable(list(self._records.values()), self._wanted)

    def _action(self, step: Run) -> None:
        if step.name in self._records or not step.features.issubset(self._claimed):
            return
        if step.packed_in in self._records and self._records[step.packed_in]["launches"]:
            return
        if step.pause:
            # Until an image has run, whoever got the slot might wait for this scenario to end.
            self._pause(step.pause, lends=self._session.health.has_launched)
        if self._session.description.get("stampedArchives"):
            step = with_stamped_archive(step)
        with self._recording(step.name, "run", describe_request(step, self.placeholders)) as record:
            output = self._run(step, record)
            if not record["launches"] and not step.may_be_refused:
                self._on_refusal()
            if not self._is_trial and (self._scenario.reads_state or self.placeholders.secrets):
                self._inspect(step, record, output)
        # After a failed action nothing is known of the runtime's state.
        if "error" in record:
            raise _Abandoned
        if step.control and not record["launches"]:
            self._action(step.control)

    def _query(self, step: ReadState | ListInstallations) -> None:
        """It changes nothing, so the play goes on if it fails."""
        if step.name in self._records:
            return
        verb = "state" if isinstance(step, ReadState) else "list"
        with self._recording(step.name, verb, describe_request(step, self.placeholders)) as record:
            if isinstance(step, ReadState):
                self._read_state(record)
                return
            if step.bundle_name and self._session.serves_by_reference:
                record["request"]["bundleRepository"] = self._session.publisher.repository_of(step.bundle_name)
            record["installations"] = self._keeper.admit(self._call("list", record["request"])["installations"])

    def _exchange(self, step: Exchange, exchanges: Exchanges) -> None:
        if not step.features.issubset(self._claimed) or (step.after and step.after not in self._records):
            return
        if seconds := exchanges.pause_before(step):
            self._pause(seconds, lends=True)
        for verb in verbs_of(step, runs_bundles=runs_bundles(self._session.description)):
            record = self._ask(as_run(step.name) if verb == "run" else step.name, step, verb, exchanges)
        if isinstance(step, Verify) and self._records[step.name].get("ok") and record.get("launches") == []:
            self._run_unsigned(step, exchanges)

    def _run_unsigned(self, step: Verify, exchanges: Exchanges) -> None:
        """The control of a bundle that was verified and did not run: the cause may have nothing to do with trust."""
        name, first = unsigned(step.name), step
        while step.action != "install" and first.after:
            first = cast(Verify, self._scenario.by_name[first.after])
        installed = self._ask(name, replace(first, name=name, after=""), "run", exchanges, is_signed=False)
        if first is not step and installed.get("launches"):
            self._ask(name, replace(step, name=name, after=name), "run", exchanges, is_signed=False)

    def _ask(self, name: str, step: Exchange, verb: Verb, exchanges: Exchanges, is_signed: bool = True) -> StepRecord:
        with self._recording(name, verb, {}) as record:
            with self._stopping_if_unavailable():
                call = exchanges.prepare(step, verb)
            if not is_signed:
                del call.request["trust"], call.described["trust"]
            record["request"], response = call.described, {}
            if verb == "run":
                self._deliver(json.dumps(step.bundle.document))
                self._launch({**call.request, "imageLayout": str(self._session.image_store.layout)}, record)
            else:
                response = self._call(verb, call.request)
                record["ended"], record["ok"] = time.time(), response["ok"]
                record["output"] = self._keeper.output(response["output"], record["request"], briefly=True)
                if not response["ok"]:
                    self._check_surroundings()
            with self._stopping_if_unavailable():
                observed = call.observe(response)
            record.update(cast(Any, self._keeper.admit(observed)))
        if self.torn:
            raise _Abandoned
        return record

    def _pause(self, seconds: float, *, lends: bool) -> None:
        with self._session.slots.lent() if lends else nullcontext():
            time.sleep(seconds)

    @contextmanager
    def _recording(self, name: str, verb: Any, request: dict[str, Any]) -> Iterator[StepRecord]:
        """A failure of the adapter or the engine becomes part of the record."""
        now = time.time()
        record = self._records[name] = StepRecord(name=name, verb=verb, request=request, started=now, ended=now)
        try:
            with self._within_the_machine():
                yield record
        except Stopped:
            raise
        except SuiteError as error:
            record["error"] = self._keeper.cause(error)
            self.torn = isinstance(error, _TornFrame)

    def _inspect(self, step: Run, record: StepRecord, output: str) -> None:
        state = self._read_state(record)
        if canaries := self.placeholders.secrets:
            temporary = self._session.work / "tmp" if step.credentials else None
            leaks = find_leaks(canaries, output, record["launches"], state, self._home, temporary)
            record["sightings"] = self._keeper.admit(leaks)

    def _run(self, step: Run, record: StepRecord) -> str:
        """Gives the whole output, of which the record has an excerpt."""
        self._deliver(step.documents)
        if step.served or self._session.serves_by_reference:
            with self._stopping_if_unavailable():
                if published := self._session.publisher.serve(step, record["request"], self.placeholders.ending):
                    record["published"] = published
        request = write_inputs(step, record["request"], self._folder / step.name, self._session.image_store)
        interrupter = Interrupter(request["installation"], self._longest_action()) if step.interrupt else None
        output = self._launch(request, record, interrupter)
        if "published" in record and not record["launches"] and not step.may_be_refused:
            with self._stopping_if_unavailable():
                self._session.publisher.require_engine_access(record["published"])
        if step.credentials:
            record["changedSources"] = changed_sources(record["request"], request)
        if interrupter:
            record["interruption"] = interrupter.outcome()
        return output

    def _deliver(self, documents: str) -> None:
        with self._stopping_if_unavailable():
            self._session.image_store.deliver(image_names(documents))

    def _launch(self, request: Mapping[str, Any], record: StepRecord, interrupter: Interrupter | None = None) -> str:
        record["started"] = time.time()
        with self._operation("run"):
            try:
                response = self._session.call(
                    "run", self._addressed(request), interrupter.watch if interrupter else None
                )
                record["ended"] = time.time()
                frames = read_frames(response["output"])
            except Stopped:
                raise
            except SuiteError:
                self._check_surroundings()
                raise
            if not (response["ok"] and frames.whole):
                self._check_surroundings()
            if frames.torn:
                raise _TornFrame(f"the probe's frame was torn in the runtime's output, in {_MOST_RETRIES + 1} plays")
            launches = [record_launch(frame, self._wanted) for frame in frames.whole]
            if launches:
                self._session.health.note_launch()
            if self._is_trial:
                launches = [_bare(launch) for launch in launches]
            self._keeper.admit(launches)
        record["ok"], record["launches"] = response["ok"], launches
        output: str = response["output"]
        record["output"] = self._keeper.output(output, record["request"], briefly=self._is_trial)
        return output

    def _read_state(self, record: StepRecord) -> Mapping[str, Any]:
        request = {name: value for name, value in record["request"].items() if name in ("installation", "namespace")}
        try:
            if repr(request) not in self._state_errors:
                response: dict[str, Any] = self._call("state", request)
                state = State(
                    claims=response["claims"],
                    results=response["results"],
                    outputs=dict(response["outputs"]),
                    installation=response.get("installation"),
                )
                record["state"] = self._keeper.admit(state)
                return response
        except Stopped:
            raise
        except SuiteError as error:
            # Later states of an installation are read against earlier ones, so one gap spoils the rest.
            self._state_errors[repr(request)] = self._keeper.cause(error)
        record["stateError"] = self._state_errors[repr(request)]
        return {}

    def _call(self, verb: str, request: Mapping[str, Any]) -> Any:
        with self._operation(verb):
            return self._session.call(verb, self._addressed(request))

    @contextmanager
    def _operation(self, verb: str) -> Iterator[None]:
        health = self._session.health
        health.check_operation(verb)
        try:
            yield
        except Stopped:
            raise
        except SuiteError as error:
            if self._is_last or not isinstance(error, _TornFrame):
                health.note_failure(verb, self._keeper.cause(error))
            raise
        health.note_success(verb)

    @contextmanager
    def _within_the_machine(self) -> Iterator[None]:
        try:
            yield
        except MemoryError:
            raise UnavailableError("the suite ran out of memory; try fewer workers (-n)") from None
        except OSError as error:
            self._check_surroundings()
            raise UnavailableError(f"the suite's own work failed: {error}") from None

    def _addressed(self, request: Mapping[str, Any]) -> dict[str, Any]:
        return {"home": str(self._home), **request, "profiles": list(self._session.profiles)}

    def _check_surroundings(self) -> None:
        with self._stopping_if_unavailable():
            self._session.check_surroundings()

    @contextmanager
    def _stopping_if_unavailable(self) -> Iterator[None]:
        try:
            yield
        except SuiteError as error:
            self._session.health.stop(str(error))
            raise

    def _longest_action(self) -> float:
        return max(record["ended"] - record["started"] for record in self._records.values())


def _bare(launch: Launch) -> Launch:
    return {**launch, "env": {}, "files": {}}


class _Abandoned(Exception):
    pass
