"""What a case sees: one step of a transcript.

Asking for something that is not there ends the case in the right way, as blocked, skipped or an error, so that a
case states only its own requirement.
"""

from collections.abc import Mapping
from functools import cached_property
from itertools import takewhile
from typing import TYPE_CHECKING, Any, NoReturn, Self, cast

from cnab_conformance import profiles
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.exchanges import Exchange, as_run, unsigned
from cnab_conformance.harness.outcomes import (
    Blocked,
    Declined,
    Excused,
    Mismatch,
    PartsRefused,
    Unclaimed,
    Undeliverable,
    Untested,
    shorten,
)
from cnab_conformance.harness.play import Play
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.results.transcript import (
    WITHHELD,
    Launch,
    Leak,
    Refusal,
    State,
    StepRecord,
    Transcript,
    all_records,
    attempted_records,
)

NO_STATE = "the evidence lacks the state"
NO_MISTAKES = "the evidence lacks what the registry found wrong with the requests"


class Seen(dict[str, str]):
    """What the image saw, by variable or path. Reading a value that the evidence withholds blocks the case."""

    def __getitem__(self, place: str) -> str:
        if (value := super().__getitem__(place)) == WITHHELD:
            raise Blocked(f"the evidence withholds the value of {place}; a rule that needs it names it in `reads`")
        return value

    def get(self, place: str, default: Any = None) -> Any:
        return self.__getitem__(place) if place in self else default


class Step:
    def __init__(
        self, scenario: Scenario, transcript: Transcript, name: str, readings: dict[str, str], play: int | Play = 0
    ) -> None:
        self._scenario = scenario
        self._transcript = transcript
        self._readings = readings
        self._play = play if isinstance(play, Play) else Play(transcript, play)
        self.name = self._play.stand_in_for(scenario.by_name.get(name)) or name

    def other(self, name: str) -> Self:
        steps = self._play.steps
        if (type(self), name) not in steps:
            steps[type(self), name] = type(self)(self._scenario, self._transcript, name, self._readings, self._play)
        return cast(Self, steps[type(self), name])

    @property
    def was_ever_refused(self) -> bool:
        """In any attempt at the scenario, if the tool takes the step at some times only."""
        records = attempted_records(self._transcript)
        return any(record["name"] == self.name and record.get("ok") is False for record in records)

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            """Release 0.2.0 had these methods. Whoever applies a case now sees to refused parts."""
            planned = self._scenario.by_name[self.name]
            former = {
                "require_parts": lambda *names, about="": self._play.require_parts(planned, names, about),
                "require_declared": lambda section, name: self._play.require_parts(planned, (), name),
                "assert_no_part_refused": lambda: assert_no_part_refused(self),
            }
            return former[name] if name in former else object.__getattribute__(self, name)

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
        planned = self._scenario.by_name.get(self.name)
        if isinstance(planned, Run | Exchange) and (unclaimed := planned.features.difference(self.features)):
            raise Unclaimed(min(unclaimed))
        self._play.require_played(self.name)
        records, record = self._play.records, self._play.by_name.get(self.name)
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
        return dict(self.request["bundle"])

    @property
    def parameters(self) -> dict[str, Any]:
        return dict(self.request["parameters"])

    @property
    def credentials(self) -> dict[str, str]:
        return dict(self.request["credentials"])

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
            self.require_control()
            self._play.require_no_part_refused(self.name)
            raise self._blocked_by_refusal()
        return self.launches[0]

    @cached_property
    def env(self) -> dict[str, str]:
        return Seen(self.probe["env"])

    def file(self, path: str) -> str | None:
        seen = self.probe["files"].get(path)
        return Seen({path: seen["content"]})[path] if seen and seen["readable"] else None

    @property
    def written(self) -> Mapping[str, bytes]:
        """What the image's plan has it write in this action, by path."""
        images = [image for image in self.planned.bundle.images if image.name == self.probe["image"]]
        return images[0].behaviour(self.action).write if images else {}

    @property
    def state(self) -> State:
        if "stateError" in self.record:
            raise Untested(f"after the step {self.name}, {self.record['stateError']}")
        if "state" not in self.record:
            raise Blocked(f"{NO_STATE} after the step {self.name}")
        return self.record["state"]

    def leaks(self, *places: str) -> list[Leak]:
        if "sightings" not in self.record:
            # Every secret was left out.
            self._play.require_unchanged(self.name)
            raise Blocked(f"the evidence lacks the search for secrets after the step {self.name}")
        if set(places) - {"output", "mounted claim", "log"}:
            _ = self.state
        return [leak for leak in self.record["sightings"] if leak["place"] in places]

    # Its name in release 0.1.0.
    sightings = leaks

    # The steps around it

    @cached_property
    def before(self) -> list[Self]:
        """The actions played before this one, on any installation."""
        own = self.record
        earlier = takewhile(lambda record: record is not own, self._play.records)
        return [self.other(record["name"]) for record in earlier if self._is_action(record)]

    @cached_property
    def others(self) -> list[Self]:
        """All other actions that were played to their end."""
        return [self.other(r["name"]) for r in self._play.records if self._is_action(r) and r["name"] != self.name]

    @cached_property
    def history(self) -> list[Self]:
        """The actions played before this one on the same installation."""
        history = [step for step in self.before if step._target == self._target]
        for step in history:
            self._play.require_seen(step.name)
        return history

    @property
    def control(self) -> Self:
        control = self.planned.control
        assert control is not None
        return self.other(control.name)

    # Whether it ran

    def assert_ran(self) -> None:
        if not self.ran:
            self.require_control()
            self._play.require_no_part_refused(self.name)
            raise Mismatch("the image did not run", "the image runs", self.account())

    def assert_refused(self, otherwise: str = "the action was not rejected") -> None:
        self.require_control()
        if self.ran or self.ok:
            raise Mismatch(otherwise, "an error, and no image runs", self.account())

    def assert_success(self, otherwise: str) -> None:
        """If the suite has found the output that the error is due to, the case takes on the rule on outputs."""
        if outputs := self.failing_outputs:
            raise PartsRefused(outputs)
        if not self.ok:
            raise Mismatch(otherwise, "success", self.account())

    def assert_error(self, otherwise: str) -> None:
        if self.ok:
            raise Mismatch(otherwise, "an error", self.account())

    def blocked_by_error(self) -> Blocked:
        """For a step whose image exited with 0."""
        otherwise = "output.writable" if any(each["problems"] for each in self.own_launches) else "exit.success"
        by = next((each["requirement"] for each in self.failing_outputs), otherwise)
        return Blocked(f"the runtime reported an error for the step {self.name}", by, self.name)

    @property
    def failing_outputs(self) -> list[Refusal]:
        return self._play.failing_outputs_of(self.name)

    def excuse_refusal(self) -> None:
        """Ends the case as passed if the runtime refused the step, as it may."""
        if not self.ran:
            self.require_control()
            if not self.ok:
                raise Excused

    def require_kept(self, requirement: str) -> None:
        """Blocks the case if the step was played without a refused part that stands for the requirement."""
        self._play.require_parts(self.planned, (requirement,))

    def require_ran(self) -> None:
        _ = self.probe

    def require_control(self) -> None:
        """Blocks the case if this step started no image and something else can explain that."""
        if self.ran:
            return
        self._require_fitting_state()
        self._play.require_no_other_part_refused(self.planned)
        if self.planned.control:
            self.control.require_ran()
            if self.planned.may_be_refused:
                self._play.require_same_losses(self.name, self.control.name)

    def account(self) -> str:
        """What happened, in words."""
        return account_of(self.record)

    def _is_action(self, record: StepRecord) -> bool:
        return "launches" in record and "error" not in record and record["name"] in self._scenario.actions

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

    @property
    def planned(self) -> Run:
        return self._scenario.actions[self.name]

    @cached_property
    def own_launches(self) -> list[Launch]:
        """Those of its dependencies are left out."""
        return self.planned.own_of(self.launches)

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

    @cached_property
    def _target(self) -> tuple[str, str | None]:
        return self.installation, self.request.get("namespace")

    @property
    def _may_fail(self) -> bool:
        """Only the model can tell whether the action may end in an error although its image succeeds."""
        return False

    def _require_fitting_state(self) -> None:
        """Blocks the case if the steps since the last install that ran have left nothing for this one to act on."""
        history = [step for step in self.history if not step.stateless]
        start = max((index for index, step in enumerate(history) if step.action == "install" and step.ran), default=0)
        life = history[start:]
        if self.action == "install":
            # A runtime may have mended an invalid value, and installed.
            if life and life[0].ran and life[0].ok and not self.may_be_refused:
                raise Undeliverable(f"the step {life[0].name} has already made the installation")
            return
        # Of several installs that did not run, the last that was meant to counts, unless the installation is there.
        is_live = any(step.action in ("install", "upgrade") and step.ran and step.ok for step in life)
        is_live &= not any(step.action == "uninstall" and step.ran and step.ok for step in life)
        refused = [step for step in life if step.action == "install" and not (step.ran or is_live)]
        for step in ([step for step in refused if not step.may_be_refused] or refused)[-1:]:
            step.require_ran()
        for step in life:
            if not step.ran and step.planned.tests.startswith("recovery.") and not step.may_be_refused:
                step.require_ran()
            has_erred = step.modifies and not step.ok and any(each["ending"] == 0 for each in step.own_launches[:1])
            # After an error that the runtime was free to report, reduction has looked for the cause.
            if has_erred and not step._may_fail and not self._play.refusals_of(self.name):
                raise step.blocked_by_error()
            if step.action == "uninstall" and step.ran and step.ok and not self.stateless:
                block = Blocked(f"the step {step.name} has already removed the installation", step=step.name)
                # The scenario did not count on that uninstall. A runtime may run it with a mended value, for example.
                raise Declined(block) if step.may_be_refused else block

    def _blocked_by_refusal(self) -> Blocked:
        # Only our own scenarios are reduced, and so get a fault that says why.
        said = f": {said_in(self.record)}" if self._scenario.is_outside else ""
        return Blocked(f"the image did not run in the step {self.name}{said}", self.planned.tests, self.name)


def assert_no_part_refused(step: Step) -> None:
    """In any step of the scenario."""
    if "refusals" not in step._transcript:
        raise Blocked("the evidence is of a release that did not look for rejected parts")
    refusals = step._transcript["refusals"]
    for record in all_records(step._transcript):
        if "error" in record and record["verb"] == "run":
            # What was found before the error stands.
            found = [each for each in refusals if "ran" in each and each["requirement"]]
            if found := [each for each in found if requirements()[each["requirement"]].applies_to(step.profiles)]:
                raise PartsRefused(found)
            step._end_with_error(record)
    if refusals:
        raise PartsRefused(refusals)


def said_in(record: StepRecord) -> str:
    return shorten(record.get("output", "").replace("[probe frame]", "").strip(), 600)


def account_of(record: StepRecord) -> str:
    said = said_in(record)
    verdict = ("success" if record["ok"] else "an error") + (f":\n{said}" if said else "")
    if "launches" not in record:
        return f"`{record['verb']}` reported {verdict}"
    return f"{'the image ran' if record['launches'] else 'no image ran'}, and the runtime reported {verdict}"
