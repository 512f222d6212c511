"""Plays the pushes, pulls and verifications of a scenario."""

import json
import time
from dataclasses import replace
from typing import Any, cast

from cnab_conformance.harness.exchanges import Exchange, Verify, as_run, unsigned
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.results.transcript import StepRecord
from cnab_conformance.runner.description import runs_bundles
from cnab_conformance.runner.exchanges import Exchanges, Verb, verbs_of
from cnab_conformance.runner.recorder import Abandoned, Recorder


class ExchangePlayer:
    def __init__(self, recorder: Recorder, exchanges: Exchanges, scenario: Scenario) -> None:
        self._recorder = recorder
        self._session = recorder.session
        self._exchanges = exchanges
        self._scenario = scenario

    def play(self, step: Exchange) -> None:
        records, description = self._recorder.records, self._session.description
        if not step.features.issubset(description["features"]) or (step.after and step.after not in records):
            return
        # If none of them was played, the step is being repeated by itself.
        if {records[name].get("ok") for name in step.explains if name in records} == {True}:
            return
        if seconds := self._exchanges.pause_before(step):
            self._recorder.pause(seconds, lends=True)
        for verb in verbs_of(step, runs_bundles=runs_bundles(description)):
            record = self._ask(as_run(step.name) if verb == "run" else step.name, step, verb)
        if isinstance(step, Verify) and records[step.name].get("ok") and record.get("launches") == []:
            self._run_unsigned(step)

    def _run_unsigned(self, step: Verify) -> None:
        """The control of a bundle that was verified and did not run: the cause may have nothing to do with trust."""
        name, first = unsigned(step.name), step
        while step.action != "install" and first.after:
            first = cast(Verify, self._scenario.by_name[first.after])
        installed = self._ask(name, replace(first, name=name, after=""), "run", is_signed=False)
        if first is not step and installed.get("launches"):
            self._ask(name, replace(step, name=name, after=name), "run", is_signed=False)

    def _ask(self, name: str, step: Exchange, verb: Verb, is_signed: bool = True) -> StepRecord:
        with self._recorder.recording(name, verb, {}) as record:
            with self._recorder.stopping_if_unavailable():
                call = self._exchanges.prepare(step, verb)
            if not is_signed:
                del call.request["trust"], call.described["trust"]
            record["request"], response = call.described, {}
            if verb == "run":
                self._recorder.deliver(json.dumps(step.bundle.document))
                self._recorder.launch({**call.request, "imageLayout": str(self._session.image_store.layout)}, record)
            else:
                response = self._recorder.call(verb, call.request)
                record["ended"], record["ok"] = time.time(), response["ok"]
                record["output"] = self._recorder.keeper.output(response["output"], record["request"], briefly=True)
                if not response["ok"]:
                    self._recorder.check_surroundings()
            with self._recorder.stopping_if_unavailable():
                observed = call.observe(response)
            record.update(cast(Any, self._recorder.keeper.admit(observed)))
            if verb == "run":
                self._recorder.read_state(record, call.request["home"])
        if self._recorder.torn:
            raise Abandoned
        return record
