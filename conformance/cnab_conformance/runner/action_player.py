"""Plays the actions and queries of a scenario, which share one home."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack, nullcontext
from functools import partial
from typing import Any

from cnab_conformance.harness.scenario import ListInstallations, ReadState, Run
from cnab_conformance.model.entries import entries_of
from cnab_conformance.probe.frames import read_frames
from cnab_conformance.results.transcript import Leak, StepRecord, ended_as_planned
from cnab_conformance.runner.inputs import changed_sources, describe_request, write_inputs
from cnab_conformance.runner.interrupter import Interrupter, Lookout
from cnab_conformance.runner.leaks import ContainerSearch, find_leaks
from cnab_conformance.runner.placeholders import Placeholders, image_names
from cnab_conformance.runner.publisher import with_stamped_archive
from cnab_conformance.runner.recorder import Abandoned, Recorder


class ActionPlayer:
    def __init__(
        self,
        recorder: Recorder,
        placeholders: Placeholders,
        on_refusal: Callable[[], None],
        *,
        with_controls: bool,
    ) -> None:
        self._recorder = recorder
        self._session = recorder.session
        self._placeholders = placeholders
        self._on_refusal = on_refusal
        self._with_controls = with_controls
        # Those of the steps so far. A runtime may run the installed bundle's.
        self._images: set[str] = set()
        self._containers = ContainerSearch(self._session.image_store, self._session.slots.lent)

    def act(self, step: Run) -> None:
        if step.name in self._recorder.records or not step.features.issubset(self._session.description["features"]):
            return
        if step.packed_in in self._recorder.records and _has_ended_well(self._recorder.records[step.packed_in]):
            return
        if step.pause:
            # Until an image has run, whoever got the slot might wait for this scenario to end.
            self._recorder.pause(step.pause, lends=self._session.health.has_launched)
        if self._session.description.get("stampedArchives"):
            step = with_stamped_archive(step)
        with self._recorder.recording(step.name, "run", describe_request(step, self._placeholders)) as record:
            output = self._run(step, record)
            if not record["launches"] and not step.may_be_refused:
                self._on_refusal()
            if not self._recorder.is_trial:
                self._inspect(step, record, output)
        # After a failed action nothing is known of the runtime's state.
        if "error" in record:
            raise Abandoned
        # A request that may be refused needs no control once a dependency has run.
        launches = record["launches"] if step.may_be_refused else step.own_of(record["launches"])
        if step.control and not launches and self._with_controls:
            self.act(step.control)

    def query(self, step: ReadState | ListInstallations) -> None:
        """It changes nothing, so the play goes on if it fails."""
        if step.name in self._recorder.records:
            return
        verb = "state" if isinstance(step, ReadState) else "list"
        with self._recorder.recording(step.name, verb, describe_request(step, self._placeholders)) as record:
            if isinstance(step, ReadState):
                self._recorder.read_state(record, self._recorder.home)
                return
            if step.bundle_name and self._session.serves_by_reference:
                record["request"]["bundleRepository"] = self._session.publisher.repository_of(step.bundle_name)
            response = self._recorder.call("list", record["request"])
            record["installations"] = self._recorder.keeper.admit(response["installations"])

    def _inspect(self, step: Run, record: StepRecord, output: str) -> None:
        state = self._recorder.read_state(record, self._recorder.home)
        if canaries := self._placeholders.secrets:
            temporary = self._session.work / "tmp" if step.credentials else None
            home, since = self._recorder.home, record["started"]
            leaks = find_leaks(canaries, output, record["launches"], state, home, temporary, since)
            if step.credentials:
                leaks += self._leaks_in_containers(step, record["request"]["installation"])
            record["sightings"] = self._recorder.keeper.admit(leaks)

    def _leaks_in_containers(self, step: Run, installation: str) -> list[Leak]:
        supplied = (each for each in entries_of(step) if each.section == "credentials" and each.is_supplied)
        paths = [
            place for each in supplied if "${secret:" in each.value for place in each.destinations if place[0] == "/"
        ]
        with self._recorder.stopping_if_unavailable():
            return self._containers.leaks(self._placeholders.secrets, installation, self._images, paths)

    def _run(self, step: Run, record: StepRecord) -> str:
        """Gives the whole output, of which the record has an excerpt."""
        self._recorder.deliver(step.documents)
        self._images.update(name.image for name in image_names(step.documents))
        if step.served or self._session.serves_by_reference:
            with self._recorder.stopping_if_unavailable():
                if published := self._session.publisher.serve(step, record["request"], self._placeholders.ending):
                    record["published"] = published
        folder = self._recorder.home.parent / step.name
        request = write_inputs(step, record["request"], folder, self._session.image_store)
        output = (
            self._launch_and_interrupt(request, record) if step.interrupt else self._recorder.launch(request, record)
        )
        if "published" in record and not record["launches"] and not step.may_be_refused:
            with self._recorder.stopping_if_unavailable():
                self._session.publisher.require_engine_access(record["published"])
        if step.credentials:
            record["changedSources"] = changed_sources(record["request"], request)
        return output

    def _launch_and_interrupt(self, request: Mapping[str, Any], record: StepRecord) -> str:
        """The slot is lent once the signal has had no quick effect, and taken back after all that is timed."""
        patience = self._session.patience.level
        if patience is None or self._recorder.is_last_play:
            # Without an interrupt there is a frame, and the other rules and steps can be judged.
            record["interruption"] = {"sent": False, "ranOn": False}
            return self._recorder.launch(request, record)
        with ExitStack() as loan:
            # Whoever got the slot might wait for the lock of this trial, or for this scenario's first launch.
            may_lend = self._session.health.has_launched and not self._recorder.is_trial
            lend = partial(loan.enter_context, self._session.slots.lent() if may_lend else nullcontext())
            interrupter = Interrupter(self._lookout(request), self._longest_action(), patience, on_delay=lend)
            try:
                output = self._recorder.launch(request, record, interrupter)
            finally:
                if interrupter.sent:
                    self._session.patience.note(patience, has_frame="launches" in record)
            says_stopped = any(frame.stopped for frame in read_frames(output).whole)
            record["interruption"] = interrupter.outcome(says_stopped=says_stopped)
        return output

    def _lookout(self, request: Mapping[str, Any]) -> Lookout:
        if not self._session.description.get("running"):
            return Lookout.on_this_kernel(request["installation"])
        asked = {name: request[name] for name in ("installation", "namespace") if name in request}
        return Lookout(lambda: self._recorder.call("running", asked)["running"])

    def _longest_action(self) -> float:
        """Of those whose image did not wait to be interrupted."""
        prompt = (
            r for r in self._recorder.records.values() if not any(each["waited"] for each in r.get("launches", ()))
        )
        return max(record["ended"] - record["started"] for record in prompt)


def _has_ended_well(record: StepRecord) -> bool:
    return bool(record["launches"]) and ended_as_planned(record)
