"""What a case sees: one step of a transcript.

Asking for something that is not there ends the case in the right way, as blocked, skipped or an error, so that a
case states only its own requirement.
"""

import json
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NoReturn

from cnab_conformance import profiles
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch, Unclaimed, Untested, shorten
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, Run, Scenario
from cnab_conformance.results.transcript import Launch, Leak, State, StepRecord, Transcript


class Step:
    def __init__(self, scenario: Scenario, transcript: Transcript, name: str, readings: dict[str, str]) -> None:
        self.name = name
        self._scenario = scenario
        self._transcript = transcript
        self._readings = readings

    def other(self, name: str) -> "Step":
        return Step(self._scenario, self._transcript, name, self._readings)

    # The run

    @property
    def profiles(self) -> list[str]:
        return self._transcript["subject"]["profiles"]

    @property
    def features(self) -> list[str]:
        return self._transcript["subject"]["features"]

    @property
    def claims_profiles(self) -> list[str]:
        return [profile for profile in self.profiles if profile not in profiles.CORE]

    def secret(self, name: str) -> str:
        return self._transcript["secrets"][name]

    def note(self, interpretation: str, reading: str) -> None:
        """Records which side of an unclear point the runtime took."""
        self._readings[interpretation] = reading

    def excuse(self, interpretation: str, reading: str) -> NoReturn:
        self.note(interpretation, reading)
        raise Excused

    # What was asked

    @cached_property
    def record(self) -> StepRecord:
        planned = self._scenario.by_name[self.name]
        if isinstance(planned, Run) and (unclaimed := planned.features.difference(self.features)):
            raise Unclaimed(min(unclaimed))
        records = self._transcript["steps"]
        record = next((record for record in records if record["name"] == self.name), None)
        if record is None and not any("error" in record for record in records[-1:]):
            raise Blocked(f"the evidence lacks the step {self.name}")
        record = record or records[-1]
        if "error" in record:
            raise Untested(f"in the step {record['name']}, {record['error']}")
        return record

    @property
    def request(self) -> Mapping[str, Any]:
        return self.record["request"]

    @property
    def action(self) -> str:
        return str(self.request["action"])

    @property
    def installation(self) -> str:
        return str(self.request["installation"])

    @property
    def bundle(self) -> dict[str, Any]:
        return dict(self.request["bundle"])

    @property
    def parameters(self) -> dict[str, Any]:
        return dict(self.request["parameters"])

    @property
    def credentials(self) -> dict[str, str]:
        return dict(self.request["credentials"])

    @property
    def modifies(self) -> bool:
        return self.action in BUILT_IN_ACTIONS or self._declared("modifies")

    @property
    def stateless(self) -> bool:
        return self._declared("stateless")

    # What came back

    @property
    def ok(self) -> bool:
        return self.record["ok"]

    @property
    def output(self) -> str:
        return self.record["output"]

    @property
    def launches(self) -> list[Launch]:
        return self.record["launches"]

    @property
    def ran(self) -> bool:
        return bool(self.launches)

    @property
    def probe(self) -> Launch:
        """The launch, for a case that is not about whether the step runs."""
        if not self.ran:
            self.require_control()
            raise self._blocked_by_refusal()
        return self.launches[0]

    @property
    def env(self) -> dict[str, str]:
        return self.probe["env"]

    def file(self, path: str) -> str | None:
        seen = self.probe["files"].get(path)
        return seen["content"] if seen and seen["readable"] else None

    @property
    def state(self) -> State:
        if "stateError" in self.record:
            raise Untested(f"after the step {self.name}, {self.record['stateError']}")
        return self.record["state"]

    def leaks(self, *places: str) -> list[Leak]:
        if set(places) - {"output", "mounted claim", "log"}:
            _ = self.state
        return [leak for leak in self.record["sightings"] if leak["place"] in places]

    # Its name in release 0.1.0.
    sightings = leaks

    # The steps around it

    @cached_property
    def before(self) -> list["Step"]:
        """The actions played before this one, on any installation."""
        records = self._transcript["steps"]
        return [self.other(r["name"]) for r in records[: records.index(self.record)] if r["verb"] == "run"]

    @cached_property
    def history(self) -> list["Step"]:
        """The actions played before this one on the same installation."""
        return [step for step in self.before if step._target == self._target]

    @property
    def control(self) -> "Step":
        control = self._planned.control
        assert control is not None
        return self.other(control.name)

    # Whether it ran

    def assert_ran(self) -> None:
        if not self.ran:
            self.require_control()
            raise Mismatch("the image did not run", "the image runs", self.account())

    def assert_refused(self) -> None:
        self.require_control()
        if self.ran or self.ok:
            raise Mismatch("the action was not refused", "an error, and no image runs", self.account())

    def excuse_refusal(self) -> None:
        """Ends the case as passed if the runtime refused the step, as it may."""
        if not self.ran:
            self.require_control()
            if not self.ok:
                raise Excused

    def require_ran(self) -> None:
        _ = self.probe

    def require_control(self) -> None:
        """Blocks the case if this step started no image and something else can explain that."""
        if self.ran:
            return
        if self.action != "install":
            self._require_installed(self.history)
        if self._planned.control:
            self.control.require_ran()

    def account(self) -> str:
        """What happened, in words."""
        launches = "no image ran" if not self.ran else "the image ran"
        said = shorten(self.output.replace("[probe frame]", "").strip(), 600)
        verdict = "success" if self.ok else "an error"
        return f"{launches}, and the runtime reported {verdict}" + (
            f": {json.dumps(said, ensure_ascii=False)}" * bool(said)
        )

    @property
    def _planned(self) -> Run:
        planned = self._scenario.by_name[self.name]
        assert isinstance(planned, Run)
        return planned

    @property
    def _target(self) -> tuple[str, str | None]:
        return self.installation, self.request.get("namespace")

    def _declared(self, flag: str) -> bool:
        return bool(self.bundle.get("actions", {}).get(self.action, {}).get(flag))

    def _require_installed(self, history: Iterable["Step"]) -> None:
        for step in history:
            if step.action == "install":
                step.require_ran()
            if step.ran and step.modifies and step.probe["ending"] == 0 and not step.ok:
                raise Blocked(f"the runtime reported an error for the step {step.name}", "exit.success", step.name)
            if step.action == "uninstall" and step.ran and step.ok:
                raise Blocked(f"the step {step.name} has already removed the installation", step=step.name)

    def _blocked_by_refusal(self) -> Blocked:
        return Blocked(f"the image did not run in the step {self.name}", self._planned.tests, self.name)
