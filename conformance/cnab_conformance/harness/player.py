"""Plays a scenario and records its transcript."""

import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from cnab_conformance.adapters.process import Watcher
from cnab_conformance.errors import AdapterError, SuiteError
from cnab_conformance.harness.health import Stopped
from cnab_conformance.harness.inputs import changed_sources, describe_request, write_inputs
from cnab_conformance.harness.interrupter import Interrupter
from cnab_conformance.harness.launches import destinations, record_launch
from cnab_conformance.harness.placeholders import Placeholders, image_names
from cnab_conformance.harness.scenario import AnyStep, ListInstallations, ReadState, Run, Scenario
from cnab_conformance.harness.sightings import find_sightings
from cnab_conformance.harness.stage import Stage, remove_folder
from cnab_conformance.probe.frames import read_frames
from cnab_conformance.results.transcript import SCHEMA_VERSION, State, StepRecord, Transcript

_MOST_RETRIES = 3
# Of a long output, the evidence keeps this many characters from each end.
_KEPT_OUTPUT = 64_000


class _TornFrame(AdapterError):
    pass


def play(scenario: Scenario, stage: Stage) -> Transcript:
    """Raises `Stopped` if the run ends first. A failure of the adapter or the engine is part of the transcript."""
    for retries in range(_MOST_RETRIES + 1):
        take = _Take(scenario, stage)
        take.play()
        if not take.torn:
            break
    return {
        "schemaVersion": SCHEMA_VERSION,
        "scenario": scenario.name,
        "fingerprint": scenario.fingerprint,
        "subject": stage.subject,
        "retries": retries,
        "secrets": take.placeholders.secrets,
        "steps": take.publishable_records(),
    }


class _Take:
    """One attempt at a scenario, in a fresh home."""

    def __init__(self, scenario: Scenario, stage: Stage) -> None:
        self._scenario = scenario
        self._stage = stage
        self._records: dict[str, StepRecord] = {}
        self._state_error = ""
        self._wanted = destinations(bundle.document for run in scenario.runs for bundle in run.bundles)
        self.placeholders = Placeholders(stage.stock, stage.schema_version)
        self.torn = False

    def play(self) -> None:
        self._stage.health.check()
        self._folder = Path(tempfile.mkdtemp(dir=self._stage.work, prefix="s"))
        self._home = self._folder / "home"
        try:
            self._home.mkdir()
            with suppress(_Abandoned):
                for step in self._scenario.steps:
                    self._play(step)
        finally:
            if self._stage.description.get("cleanup"):
                with suppress(SuiteError):
                    self._stage.call("cleanup", self._addressed({}))
            remove_folder(self._folder)

    def publishable_records(self) -> list[StepRecord]:
        privacy = self._stage.privacy
        own_text = self._scenario.text + repr([record["request"] for record in self._records.values()])
        declared = {name for run in self._scenario.runs for name in run.bundle.document.get("outputs", ())}
        for record in self._records.values():
            outputs = record["state"]["outputs"] if "state" in record else {}
            outputs.update({name: privacy.clean_output(outputs[name], own_text) for name in outputs.keys() - declared})
        records: list[StepRecord] = privacy.clean(list(self._records.values()), own_text)
        for record in records:
            if len(output := record.get("output", "")) > 2 * _KEPT_OUTPUT:
                record["output"] = f"{output[:_KEPT_OUTPUT]}\n[...]\n{output[-_KEPT_OUTPUT:]}"
        return records

    def _play(self, step: AnyStep) -> None:
        claimed = self._stage.description["features"]
        if step.name in self._records or (isinstance(step, Run) and not step.features.issubset(claimed)):
            return
        time.sleep(step.pause if isinstance(step, Run) else 0)
        record = self._records[step.name] = {
            "name": step.name,
            "verb": "run" if isinstance(step, Run) else "state" if isinstance(step, ReadState) else "list",
            "request": describe_request(step, self.placeholders),
            "started": time.time(),
            "ended": time.time(),
        }
        try:
            self._perform(step, record)
        except Stopped:
            raise
        except SuiteError as error:
            record["error"] = str(error)
            self.torn = isinstance(error, _TornFrame)
            # After a failed action nothing is known of the runtime's state. A failed query changes nothing.
            if isinstance(step, Run):
                raise _Abandoned from None
        if isinstance(step, Run) and step.control and not record["launches"]:
            self._play(step.control)

    def _perform(self, step: AnyStep, record: StepRecord) -> None:
        if isinstance(step, ListInstallations):
            record["installations"] = self._call("list", record["request"])["installations"]
        elif isinstance(step, ReadState):
            self._read_state(record)
        else:
            self._run(step, record)
            if self._scenario.reads_state or self.placeholders.secrets:
                state = self._read_state(record)
                if canaries := self.placeholders.secrets:
                    record["sightings"] = find_sightings(
                        canaries, record["output"], record["launches"], state, self._home
                    )

    def _run(self, step: Run, record: StepRecord) -> None:
        stock = self._stage.stock
        with self._stopping_if_unavailable():
            stock.deliver(image_names(repr((step.bundles, step.relocation))))
        request = write_inputs(step, record["request"], self._folder / step.name, stock)
        interrupter = Interrupter(request["installation"], self._longest_action()) if step.interrupt else None
        record["started"] = time.time()
        try:
            response = self._call("run", request, interrupter.watch if interrupter else None)
            record["ended"] = time.time()
            frames = read_frames(response["output"])
        except AdapterError:
            self._check_surroundings()
            raise
        if not (response["ok"] and frames.whole):
            self._check_surroundings()
        if frames.torn:
            raise _TornFrame(f"the probe's frame was torn in the runtime's output, in {_MOST_RETRIES + 1} plays")
        record["ok"], record["output"] = response["ok"], response["output"]
        record["launches"] = [record_launch(frame, self._wanted) for frame in frames.whole]
        if step.credentials:
            record["changedSources"] = changed_sources(record["request"], request)
        if interrupter:
            record["interruption"] = interrupter.outcome()

    def _read_state(self, record: StepRecord) -> Mapping[str, Any]:
        request = {name: record["request"][name] for name in ("installation", "namespace") if name in record["request"]}
        try:
            if not self._state_error:
                response: dict[str, Any] = self._call("state", request)
                record["state"] = State(
                    claims=response["claims"],
                    results=response["results"],
                    outputs=dict(response["outputs"]),
                    installation=response.get("installation"),
                )
                return response
        except Stopped:
            raise
        except SuiteError as error:
            # Later states are read against earlier ones, so one gap spoils the rest.
            self._state_error = str(error)
        record["stateError"] = self._state_error
        return {}

    def _call(self, verb: str, request: Mapping[str, Any], watcher: Watcher | None = None) -> Any:
        health = self._stage.health
        health.check(verb)
        try:
            response = self._stage.call(verb, self._addressed(request), watcher)
        except Stopped:
            raise
        except SuiteError as error:
            health.note_failure(verb, str(error))
            raise
        health.note_success(verb)
        return response

    def _addressed(self, request: Mapping[str, Any]) -> dict[str, Any]:
        return {"home": str(self._home), **request, "profiles": list(self._stage.profiles)}

    def _check_surroundings(self) -> None:
        with self._stopping_if_unavailable():
            self._stage.check_surroundings()

    @contextmanager
    def _stopping_if_unavailable(self) -> Iterator[None]:
        try:
            yield
        except SuiteError as error:
            self._stage.health.stop(str(error))
            raise

    def _longest_action(self) -> float:
        return max(record["ended"] - record["started"] for record in self._records.values())


class _Abandoned(Exception):
    pass
