"""The status of one case."""

import traceback
from collections.abc import Iterable, Iterator
from pathlib import Path

from cnab_conformance.catalogue.requirements import is_demanded, requirements
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.outcomes import (
    Blocked,
    BreachIn,
    Declined,
    Mismatch,
    PartRefused,
    PartsRefused,
    Unclaimed,
    Undeliverable,
    Untested,
    shorten,
)
from cnab_conformance.judging.applying import Application
from cnab_conformance.judging.attempts import OtherAttempts
from cnab_conformance.judging.clues import clues_to
from cnab_conformance.judging.examples import refused_part
from cnab_conformance.results.report import CaseResult, Status
from cnab_conformance.results.transcript import Refusal, Subject, Transcript, all_records
from cnab_conformance.text.escaping import around_the_difference, encodable


def is_claimed(case: Case, subject: Subject) -> bool:
    return case.features.issubset(subject["features"])


def judge(case: Case, subject: Subject, transcript: Transcript | None) -> CaseResult:
    return next(judge_all([case], subject, transcript))


def judge_all(cases: Iterable[Case], subject: Subject, transcript: Transcript | None) -> Iterator[CaseResult]:
    """For cases of one scenario. It is much faster than judging each by itself."""
    application = Application(transcript) if transcript else None
    return (result_of(case, subject, application) for case in cases)


def result_of(case: Case, subject: Subject, application: Application | None) -> CaseResult:
    result = _Judgement(case, subject, application).result
    if application is None or "attempts" not in application.transcript:
        return result
    application.other_attempts = application.other_attempts or OtherAttempts(application.transcript)
    others: OtherAttempts = application.other_attempts
    return others.weigh(result, lambda attempt: _Judgement(case, subject, attempt).result)


class _Judgement:
    def __init__(self, case: Case, subject: Subject, application: Application | None) -> None:
        self._case = case
        self._subject = subject
        self._application = application
        self.transcript = application.transcript if application else None
        self._readings: dict[str, str] = {}
        self.result: CaseResult = {
            "id": case.id,
            "requirements": case.requirements_in(subject["profiles"]),
            "status": "error",
            "message": "the case did not finish",
            "summary": case.summary,
            "scenario": case.scenario.name,
            "step": case.step,
        }
        try:
            self._decide()
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            where = f"{Path(place.filename).name}, line {place.lineno}"
            self._conclude("error", f"the suite could not judge the evidence: {error!r} ({where})")

    def _decide(self) -> None:
        try:
            self._apply()
            self._conclude("passed", "")
        except AssertionError as breach:
            self._record_breach(breach)
        except BreachIn as found:
            self.result["step"], self.result["summary"] = found.step, found.summary
            self._record_breach(found.breach)
        except PartRefused as refused:
            self._record_refused(refused)
        except PartsRefused as refused:
            self._record_all_refused(refused.refusals)
        except Blocked as blocked:
            self._record_block(blocked)
        except Unclaimed as feature:
            self._conclude("skipped", f"the runtime does not claim {feature}")
        except Undeliverable as cause:
            self._conclude("skipped", str(cause))
        except Untested as cause:
            self._conclude("error", str(cause))

    def _apply(self) -> None:
        case, application = self._case, self._application
        if not is_claimed(case, self._subject):
            raise Unclaimed(min(case.features.difference(self._subject["features"])))
        if application is None:
            raise Blocked(f"there is no evidence for the scenario {case.scenario.name}")
        try:
            application.apply(case)
        except Declined as declined:
            self._weigh(declined)
        finally:
            self._readings = dict(application.readings)
            self.result["step"] = application.step
            if application.replay:
                self.result["replay"] = application.replay
        # A net under every case: no frame, no pass. And none for a tool that succeeds in nothing.
        records = all_records(application.transcript, with_trials=False)
        if case.scenario.exchanges:
            if not any(record.get("ok") for record in records):
                raise Blocked(f"nothing succeeded in the scenario {case.scenario.name}")
        elif not any(record.get("launches") for record in records):
            raise Blocked(f"no image ran in the scenario {case.scenario.name}", "action.built-in")

    def _weigh(self, declined: Declined) -> None:
        """A case on one step passes if the runtime refused the step as it may, unless it tests that very advice."""
        case, requirements = self._case, self.result["requirements"]
        is_advice = bool(declined.by) and not self._has_a_must([declined.by])
        if is_advice and declined.by in requirements:
            raise declined.block
        if declined.step != case.step and not (is_advice and self._has_a_must(requirements)):
            raise declined.block
        if getattr(case, "is_skipped_if_declined", False):
            raise Undeliverable(f"the runtime was free to reject the step {declined.step}, and did")

    def _record_refused(self, refused: PartRefused) -> None:
        """The case fails if its own step was refused for the very thing that it tests."""
        own = [
            each
            for each in refused.refusals
            if each["requirement"] in self.result["requirements"] and self._case.step in each["steps"]
        ]
        if own and refused.step == self._case.step:
            self._record_parts(own[:1])
        else:
            self._record_block(refused)

    def _record_all_refused(self, refusals: list[Refusal]) -> None:
        """The case takes on the requirements of the parts. One outside the run's profiles is no finding."""
        profiles = self._subject["profiles"]
        named = [each for each in refusals if each["requirement"]]
        if found := [each for each in named if requirements()[each["requirement"]].applies_to(profiles)]:
            self.result["requirements"] = list(dict.fromkeys(each["requirement"] for each in found))
            self._record_parts(found)
        elif unseen := [each for each in refusals if not each["requirement"]]:
            self._record_block(PartRefused(unseen, unseen[0]["steps"][0]))
        else:
            self._conclude("passed", "")

    def _record_parts(self, refusals: list[Refusal]) -> None:
        assert self.transcript
        parts = {each["part"]: refused_part(each, self.transcript) for each in refusals}
        self.result["refused"] = list(parts.values())
        self.result["step"] = refusals[0]["steps"][0]
        self.result.pop("replay", None)
        if refusals[0]["play"]:
            self.result["replay"] = refusals[0]["play"]
        observed = self.result["refused"][0]["observed"]
        if self.result["refused"][0].get("ran"):
            self._record_breach(
                Mismatch(f"the action ended in an error with {', and with '.join(parts)}", "success", observed)
            )
        else:
            self._record_breach(Mismatch(f"the runtime rejected {', and '.join(parts)}", "the image runs", observed))

    def _record_block(self, blocked: Blocked) -> None:
        self.result["step"] = blocked.step or self.result["step"]
        own = self.result["requirements"]
        if not blocked.by or self._has_a_must([blocked.by]):
            self._conclude("blocked", str(blocked))
            if blocked.by:
                self.result["blockedBy"] = blocked.by
        elif blocked.by in own and not self._has_a_must(own):
            self._record_breach(AssertionError(str(blocked)))
        else:
            # Advice that is not followed must not make a sound runtime's verdict incomplete.
            self._conclude("skipped", str(blocked))

    def _record_breach(self, breach: AssertionError) -> None:
        # pytest adds its account of the expression to the message.
        message = shorten(str(breach).partition("\nassert ")[0]) or f"this does not hold: {self.result['summary']}"
        if isinstance(breach, Mismatch):
            self.result["expected"], self.result["observed"] = encodable(breach.expected), encodable(breach.observed)
            message += ": expected {}; observed {}".format(
                *around_the_difference(breach.expected, breach.observed, 250)
            )
            if breach.difference:
                self.result["difference"] = list(map(encodable, breach.difference))
        else:
            self.result["expected"], self.result["observed"] = self.result["summary"], encodable(message)
        if self._application:
            run = self._case.scenario.actions.get(self.result["step"])
            self.result["clues"] = clues_to(breach, self.result, self._application, run)
        self._conclude("failed" if self._has_a_must(self.result["requirements"]) else "warned", message)

    def _conclude(self, status: Status, message: str) -> None:
        self.result["status"], self.result["message"] = status, encodable(shorten(message))
        if self._readings:
            self.result["readings"] = {name: encodable(shorten(text, 80)) for name, text in self._readings.items()}

    def _has_a_must(self, names: list[str]) -> bool:
        return any(is_demanded(name, self._subject["profiles"]) for name in names)
