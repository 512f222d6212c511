"""One play of a scenario: the first, or a later one without parts that the runtime refused."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NoReturn

from cnab_conformance.harness.outcomes import PartRefused, Untested
from cnab_conformance.harness.scenario import AnyStep, Run
from cnab_conformance.results.transcript import Loss, Refusal, StepRecord, Transcript


@dataclass(frozen=True)
class Play:
    transcript: Transcript
    number: int = 0

    @property
    def records(self) -> list[StepRecord]:
        return self.transcript["replays"][self.number - 1]["steps"] if self.number else self.transcript["steps"]

    @property
    def secrets(self) -> dict[str, str]:
        return self.transcript["replays"][self.number - 1]["secrets"] if self.number else self.transcript["secrets"]

    @property
    def next(self) -> "Play | None":
        return Play(self.transcript, self.number + 1) if self.number < len(self.transcript.get("replays", ())) else None

    def stand_in_for(self, step: AnyStep | None) -> str | None:
        """The packed step that ran in its place."""
        packed = step.packed_in if isinstance(step, Run) and not self.number else None
        return packed if packed and any(r["name"] == packed and r.get("launches") for r in self.records) else None

    def refusals_of(self, step: str) -> list[Refusal]:
        """Why the step did not run in this play, if the suite found out."""
        found = [
            refusal
            for refusal in self.transcript.get("refusals", ())
            if step in refusal["steps"]
            and (refusal["play"] == self.number if refusal["leftOut"] else refusal["play"] <= self.number)
        ]
        for refusal in found:
            if "error" in refusal:
                raise Untested(f"in the search for why the step {step} did not run, {refusal['error']}")
        return found

    def losses_of(self, step: str) -> list[Loss]:
        losses = self.transcript["replays"][self.number - 1]["losses"] if self.number else []
        return [loss for loss in losses if loss["step"] == step]

    def refusal_behind(self, loss: Loss) -> Refusal:
        return self.transcript["refusals"][loss["refusal"]]

    def lacking(self, loss: Loss) -> NoReturn:
        raise PartRefused([self.refusal_behind(loss)], loss["step"], is_left_out=True)


class Remainder(dict[str, Any]):
    """What is left of a mapping. Asking for a key that was left out ends the case."""

    def __init__(self, left: Mapping[str, Any], lost: Mapping[str, Loss], lacking: Callable[[Loss], NoReturn]) -> None:
        super().__init__(left)
        self._lost = lost
        self._lacking = lacking

    def __missing__(self, key: str) -> NoReturn:
        if key in self._lost:
            self._lacking(self._lost[key])
        raise KeyError(key)

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self or key in self._lost else default
