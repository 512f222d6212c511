"""The status of one case."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch, Unclaimed, Untested, shorten
from cnab_conformance.harness.step import Step
from cnab_conformance.results.report import CaseResult, Status
from cnab_conformance.results.transcript import Subject, Transcript


def is_claimed(case: Case, subject: Subject) -> bool:
    return case.features.issubset(subject["features"])


def judge(case: Case, subject: Subject, transcript: Transcript | None) -> CaseResult:
    judgement = Judgement(case, subject, transcript)
    with judgement.judging():
        judgement.check_applicable()
        case.function(judgement.step, **case.arguments)
    return judgement.result


class Judgement:
    """Call `check_applicable` and then the case's function inside `judging`; `result` then holds the outcome."""

    def __init__(self, case: Case, subject: Subject, transcript: Transcript | None) -> None:
        self._case = case
        self._subject = subject
        self.transcript = transcript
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

    @property
    def step(self) -> Step:
        return Step(self._case.scenario, self.transcript, self._case.step, self._readings)  # type: ignore[arg-type]

    def check_applicable(self) -> None:
        if not is_claimed(self._case, self._subject):
            raise Unclaimed(min(self._case.features.difference(self._subject["features"])))
        if self.transcript is None:
            raise Blocked(f"there is no evidence for the scenario {self._case.scenario.name}")

    @contextmanager
    def judging(self) -> Iterator[None]:
        try:
            with suppress(Excused):
                yield
            self._require_a_launch()
            self._conclude("passed", "")
        except AssertionError as breach:
            self._record_breach(breach)
        except Blocked as blocked:
            self._record_block(blocked)
        except Unclaimed as feature:
            self._conclude("skipped", f"the runtime does not claim {feature}")
        except Untested as cause:
            self._conclude("error", str(cause))
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            where = f"{Path(place.filename).name}, line {place.lineno}"
            self._conclude("error", f"the suite could not judge the evidence: {error!r} ({where})")

    def _require_a_launch(self) -> None:
        """A net under every case: no frame, no pass."""
        if not (self.transcript and any(record.get("launches") for record in self.transcript["steps"])):
            raise Blocked(f"no image ran in the scenario {self._case.scenario.name}", "action.built-in")

    def _record_block(self, blocked: Blocked) -> None:
        self.result["step"] = blocked.step or self._case.step
        if blocked.by and not _has_a_must([blocked.by, *self.result["requirements"]]):
            # Advice that is not followed must not make a sound runtime's verdict incomplete.
            self._record_breach(AssertionError(str(blocked)))
            return
        self._conclude("blocked", f"{blocked} ({blocked.by})" if blocked.by else str(blocked))
        if blocked.by:
            self.result["blockedBy"] = blocked.by

    def _record_breach(self, breach: AssertionError) -> None:
        # pytest adds its account of the expression to the message.
        message = shorten(str(breach).partition("\nassert ")[0])
        if isinstance(breach, Mismatch):
            self.result["expected"], self.result["observed"] = _encodable(breach.expected), _encodable(breach.observed)
            message += f": expected {shorten(breach.expected, 200)}; observed {shorten(breach.observed, 300)}"
            if breach.difference:
                self.result["difference"] = list(map(_encodable, breach.difference))
        else:
            self.result["expected"], self.result["observed"] = self._case.summary, _encodable(message)
        self._conclude("failed" if _has_a_must(self.result["requirements"]) else "warned", message)

    def _conclude(self, status: Status, message: str) -> None:
        self.result["status"], self.result["message"] = status, _encodable(shorten(message))
        if self._readings:
            self.result["readings"] = {name: _encodable(shorten(text, 80)) for name, text in self._readings.items()}


def _encodable(text: str) -> str:
    return text.encode(errors="backslashreplace").decode()


def _has_a_must(names: list[str]) -> bool:
    return any(requirements()[name].level == "MUST" for name in names)
