"""What a case sees: one step of a transcript.

Asking for something that is not there ends the case in the right way, as blocked, skipped or an error, so that a
case states only its own requirement.
"""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NoReturn

from cnab_conformance import profiles
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.exchanges import Exchange, as_run, unsigned
from cnab_conformance.harness.outcomes import (
    Blocked,
    Excused,
    Mismatch,
    PartRefused,
    PartsRefused,
    Unclaimed,
    Undeliverable,
    Untested,
    shorten,
)
from cnab_conformance.harness.play import Play, Remainder
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.results.transcript import Launch, Leak, Loss, State, StepRecord, Transcript, all_records
from cnab_conformance.text.globs import matches

# The requirements that only an entry of the section can show.
_ABOUT = {
    "parameters": re.compile(r"(parameter|definition)\."),
    "credentials": re.compile(r"credential\."),
    "outputs": re.compile(r"output\."),
    "actions": re.compile(r"action\.declaration"),
}


class Step:
    def __init__(
        self, scenario: Scenario, transcript: Transcript, name: str, readings: dict[str, str], play: int = 0
    ) -> None:
        self._scenario = scenario
        self._transcript = transcript
        self._readings = readings
        self._play = Play(transcript, play)
        self.name = self._play.stand_in_for(scenario.by_name.get(name)) or name

    def other(self, name: str) -> "Step":
        return Step(self._scenario, self._transcript, name, self._readings, self._play.number)

    # The run

    @property
    def profiles(self) -> list[str]:
        return self._transcript["subject"]["profiles"]

    @property
    def features(self) -> list[str]:
        return self._transcript["subject"]["features"]

    @property
    def claims_profiles(self) -> list[str]:
        return [profile for profile in self.profiles if profile in profiles.WITH_CLAIMS]

    def secret(self, name: str) -> str:
        return self._play.secrets[name]

    @property
    def secrets(self) -> list[str]:
        return list(self._play.secrets.values())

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
        if isinstance(planned, Run | Exchange) and (unclaimed := planned.features.difference(self.features)):
            raise Unclaimed(min(unclaimed))
        for loss in self._losses:
            if loss.get("omitted"):
                self._play.lacking(loss)
        records = self._play.records
        record = next((record for record in records if record["name"] == self.name), None)
        if record is None and not any("error" in record for record in records[-1:]):
            raise Blocked(f"the evidence lacks the step {self.name}")
        record = record or records[-1]
        if "error" in record:
            self._end_with_error(record)
        return record

    @cached_property
    def records(self) -> list[StepRecord]:
        """For a step that verifies: that of `verify`, and then that of `run` if the tool runs bundles."""
        return [self.record, *self._further_records(as_run(self.name))]

    def require_runnable(self) -> None:
        """For a step that verifies. What a runtime does not run in any case is a matter for the cases of Core."""
        if any(not record["launches"] for record in self._further_records(unsigned(self.name))):
            raise Blocked(f"the runtime does not run the step {self.name} unsigned either", step=self.name)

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
        bundle = dict(self.request["bundle"])
        lost = {section: self._dropped(section) for section in ("parameters", "credentials", "outputs")}
        if not any(lost.values()):
            return bundle
        bundle |= {name: self._remainder(bundle[name], lost[name]) for name in lost if name in bundle}
        return self._remainder(bundle, {name: loss for name in lost for loss in lost[name].values()})

    @property
    def parameters(self) -> dict[str, Any]:
        return self._supplied("parameters")

    @property
    def credentials(self) -> dict[str, str]:
        return self._supplied("credentials")

    @property
    def modifies(self) -> bool:
        return self.planned.modifies

    @property
    def may_be_refused(self) -> bool:
        return self.planned.may_be_refused

    @property
    def stateless(self) -> bool:
        return self.planned.stateless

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
            self._require_no_part_refused()
            raise self._blocked_by_refusal()
        return self.launches[0]

    @property
    def env(self) -> dict[str, str]:
        return self._remainder(self.probe["env"], self._lost_places)

    def file(self, path: str) -> str | None:
        seen = self._remainder(self.probe["files"], self._lost_places).get(path)
        return seen["content"] if seen and seen["readable"] else None

    @property
    def written(self) -> Mapping[str, bytes]:
        """What the image's plan has it write in this action, by path."""
        images = [image for image in self.planned.bundle.images if image.name == self.probe["image"]]
        return images[0].behaviour(self.action).write if images else {}

    @property
    def state(self) -> State:
        if "stateError" in self.record:
            raise Untested(f"after the step {self.name}, {self.record['stateError']}")
        return self.record["state"]

    def leaks(self, *places: str) -> list[Leak]:
        if "sightings" not in self.record:
            # Every secret was left out.
            self.require_parts("*")
        if set(places) - {"output", "mounted claim", "log"}:
            _ = self.state
        return [leak for leak in self.record["sightings"] if leak["place"] in places]

    # Its name in release 0.1.0.
    sightings = leaks

    # The steps around it

    @cached_property
    def before(self) -> list["Step"]:
        """The actions played before this one, on any installation."""
        records = self._play.records
        return [self.other(r["name"]) for r in records[: records.index(self.record)] if r["verb"] == "run"]

    @cached_property
    def history(self) -> list["Step"]:
        """The actions played before this one on the same installation."""
        history = [step for step in self.before if step._target == self._target]
        for step in history:
            # It may have run and changed the installation, unseen.
            if unseen := [each for each in self._play.refusals_of(step.name) if not each["requirement"]]:
                raise PartRefused(unseen, step.name)
        return history

    @property
    def control(self) -> "Step":
        control = self.planned.control
        assert control is not None
        return self.other(control.name)

    # Whether it ran

    def assert_ran(self) -> None:
        if not self.ran:
            self._require_no_part_refused()
            raise Mismatch("the image did not run", "the image runs", self.account())

    def assert_no_part_refused(self) -> None:
        """In any step of the scenario."""
        if "refusals" not in self._transcript:
            raise Blocked("the evidence is of a release that did not look for refused parts")
        for record in all_records(self._transcript):
            if "error" in record and record["verb"] == "run":
                self._end_with_error(record)
        if refusals := self._transcript["refusals"]:
            raise PartsRefused(refusals)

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
        refusals = self._play.refusals_of(self.name)
        # A runtime that declines the very advice that the step is about may still be judged on how it declines.
        tests = requirements()[self.planned.tests]
        if any(each["leftOut"] or each["requirement"] != tests.id or tests.level == "MUST" for each in refusals):
            raise PartRefused(refusals, self.name)
        if self.planned.control:
            self.control.require_ran()
            spared = {loss["refusal"] for loss in self._losses}
            for loss in self.control._losses if self.planned.may_be_refused else ():
                # Else the step may have been refused for the part that only its control was spared.
                section, name = loss.get("entry") or ("", "")
                if loss["refusal"] not in spared and (not name or name in self.request["bundle"].get(section, ())):
                    self._play.lacking(loss)

    def require_parts(self, *names: str, about: str = "") -> None:
        """Blocks the case if the step was played without a part that stands for one of these requirements or globs.

        With `about`, only what the entry of that name has lost counts, and its loss as a whole always does.
        """
        for loss in self._losses:
            is_named = any(matches(name, self._play.refusal_behind(loss)["requirement"]) for name in names)
            if about and "entry" in loss:
                is_named = loss["entry"][1] == about and (is_named or "dropped" in loss)
            elif loss.get("dropped"):
                # Where other entries of the section are left, the case may be about those. It cannot read this one.
                section = loss["entry"][0]
                is_about = section == self.planned.feature or any(map(_ABOUT[section].match, names))
                is_named = (is_named or is_about) and not self.request["bundle"].get(section)
            if is_named or "*" in names:
                self._play.lacking(loss)

    def require_declared(self, section: str, name: str) -> None:
        """Blocks the case if the step was played without this parameter, credential or output."""
        if loss := self._dropped(section).get(name):
            self._play.lacking(loss)

    def account(self) -> str:
        """What happened, in words."""
        return account_of(self.record)

    def _further_records(self, name: str) -> list[StepRecord]:
        """The one of that name, if it was played."""
        found = [record for record in self._play.records if record["name"] == name]
        if found and "error" in found[-1]:
            self._end_with_error(found[-1])
        return found

    def _end_with_error(self, record: StepRecord) -> NoReturn:
        if getattr(self._scenario.by_name.get(record["name"]), "strains_adapter", False):
            raise Undeliverable(f"the adapter cannot hand over such a value: {record['error']}")
        raise Untested(f"in the step {record['name']}, {record['error']}")

    def _require_no_part_refused(self) -> None:
        self.require_control()
        if refusals := self._play.refusals_of(self.name):
            raise PartRefused(refusals, self.name)

    @cached_property
    def _losses(self) -> list[Loss]:
        return self._play.losses_of(self.name)

    @property
    def _lost_places(self) -> dict[str, Loss]:
        return {place: loss for loss in self._losses for place in loss.get("places", ())}

    def _dropped(self, section: str) -> dict[str, Loss]:
        return {loss["entry"][1]: loss for loss in self._losses if loss.get("dropped") and loss["entry"][0] == section}

    def _remainder(self, left: Mapping[str, Any], lost: Mapping[str, Loss]) -> dict[str, Any]:
        return Remainder(left, lost, self._play.lacking) if lost else dict(left)

    def _supplied(self, section: str) -> dict[str, Any]:
        left, lost = self.request[section], self._dropped(section)
        # A case that goes through all values must not pass for there being none.
        for name in () if left else lost.keys() & getattr(self.planned, section).keys():
            self._play.lacking(lost[name])
        return self._remainder(left, lost)

    @property
    def planned(self) -> Run:
        planned = self._scenario.by_name[self.name]
        assert isinstance(planned, Run)
        return planned

    @property
    def exchange(self) -> Exchange:
        planned = self._scenario.by_name[self.name]
        assert isinstance(planned, Exchange)
        return planned

    @property
    def siblings(self) -> list["Step"]:
        """The scenario's other exchanges that were played to their end."""
        played = {record["name"] for record in self._play.records if "error" not in record} - {self.name}
        return [self.other(each.name) for each in self._scenario.exchanges if each.name in played]

    @property
    def _target(self) -> tuple[str, str | None]:
        return self.installation, self.request.get("namespace")

    def _require_installed(self, history: Iterable["Step"]) -> None:
        for step in history:
            if step.action == "install":
                step.require_ran()
            if step.ran and step.modifies and step.probe["ending"] == 0 and not step.ok:
                raise Blocked(f"the runtime reported an error for the step {step.name}", "exit.success", step.name)
            if step.action == "uninstall" and step.ran and step.ok:
                raise Blocked(f"the step {step.name} has already removed the installation", step=step.name)

    def _blocked_by_refusal(self) -> Blocked:
        return Blocked(f"the image did not run in the step {self.name}", self.planned.tests, self.name)


def account_of(record: StepRecord) -> str:
    said = shorten(record["output"].replace("[probe frame]", "").strip(), 600)
    verdict = "success" if record["ok"] else "an error"
    if "launches" not in record:
        return f"`{record['verb']}` reported {verdict}" + f":\n{said}" * bool(said)
    launches = "the image ran" if record["launches"] else "no image ran"
    return f"{launches}, and the runtime reported {verdict}" + f":\n{said}" * bool(said)
