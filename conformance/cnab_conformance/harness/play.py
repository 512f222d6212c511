"""One play of a scenario: the first, or a later one without parts that the runtime refused.

All that a case must know of reduction is here: which steps did not run for which part, and what a step has lost.
"""

import re
from collections.abc import Collection
from functools import cached_property
from typing import Any, NoReturn

from cnab_conformance.catalogue.requirements import is_demanded
from cnab_conformance.harness.outcomes import PartRefused, Untested
from cnab_conformance.harness.scenario import AnyStep, Run
from cnab_conformance.results.transcript import Loss, Refusal, StepRecord, Transcript
from cnab_conformance.text.globs import matches

# The requirements that only an entry of the section can show.
_ABOUT = {
    "parameters": re.compile(r"(parameter|definition)\."),
    "credentials": re.compile(r"credential\."),
    "outputs": re.compile(r"output\."),
    "actions": re.compile(r"action\.declaration"),
}


class Play:
    def __init__(self, transcript: Transcript, number: int = 0) -> None:
        self.transcript = transcript
        self.number = number
        replay = transcript["replays"][number - 1] if number else None
        self.records: list[StepRecord] = (replay or transcript)["steps"]
        self.secrets: dict[str, str] = (replay or transcript)["secrets"]
        self.by_name = {record["name"]: record for record in self.records}
        self._losses = replay["losses"] if replay else []
        # The cases of a scenario share its steps, and with them all that was worked out.
        self.steps: dict[Any, Any] = {}

    @cached_property
    def next(self) -> "Play | None":
        return Play(self.transcript, self.number + 1) if self.number < len(self.transcript.get("replays", ())) else None

    def stand_in_for(self, step: AnyStep | None) -> str | None:
        """The packed step that ran in its place."""
        is_left_out = isinstance(step, Run) and not self.number and step.name not in self.by_name
        packed = getattr(step, "packed_in", None) if is_left_out else None
        return packed if packed in self.by_name and self.by_name[packed].get("launches") else None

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

    def failing_outputs_of(self, step: str) -> list[Refusal]:
        """Why the step ended in an error although its image succeeded, if the suite found out."""
        listed = self.transcript.get("failingOutputs", ())
        return [each for each in listed if step in each["steps"] and each["play"] == self.number]

    def require_played(self, step: str) -> None:
        for loss in self._losses_of(step):
            if loss.get("omitted"):
                self._lacking(loss)

    def require_seen(self, step: str) -> None:
        """Blocks the case if the step may have run, and changed the installation, without leaving evidence."""
        if unseen := [each for each in self.refusals_of(step) if not each["requirement"]]:
            raise PartRefused(unseen, step)

    def require_no_other_part_refused(self, step: Run) -> None:
        """A runtime that declines the very advice that the step is about may still be judged on how it declines."""
        refusals, is_must = self.refusals_of(step.name), is_demanded(step.tests, self.transcript["subject"]["profiles"])
        if any(each["leftOut"] or each["requirement"] != step.tests or is_must for each in refusals):
            raise PartRefused(refusals, step.name)

    def require_no_part_refused(self, step: str) -> None:
        if refusals := self.refusals_of(step):
            raise PartRefused(refusals, step)
        if self.next:
            # No search is made on a bundle from a registry, but a later play shows that it has a refused part.
            self.next.require_played(step)

    def require_same_losses(self, step: str, control: str) -> None:
        """Else the step may have been refused for a part that only its control was spared."""
        spared = {loss["refusal"] for loss in self._losses_of(step)}
        for loss in self._losses_of(control):
            section, name = loss.get("entry") or ("", "")
            if loss["refusal"] not in spared and (not name or name in self._declared(step, section)):
                self._lacking(loss)

    def require_parts(self, step: AnyStep, names: Collection[str], about: str = "", within: str = "") -> None:
        """Blocks the case if the step was played without a part that stands for one of these requirements or globs.

        With `about`, only what the entry of that name has lost counts, and its loss as a whole always does.
        `within` is that entry's section, since another section may have an entry of the same name.
        """
        for loss in self._losses_of(step.name):
            is_named = any(matches(name, self._refusal_behind(loss)["requirement"]) for name in names)
            if about and "entry" in loss:
                is_named = loss["entry"][1] == about and (is_named or "dropped" in loss)
                is_named = is_named and within in ("", loss["entry"][0])
            elif loss.get("dropped"):
                # Where other entries of the section are left, the case may be about those.
                section = loss["entry"][0]
                is_about = section == getattr(step, "feature", None) or any(map(_ABOUT[section].match, names))
                is_named = (is_named or is_about) and not self._declared(step.name, section)
            if is_named or "*" in names:
                self._lacking(loss)

    def require_unchanged(self, step: str, entry: tuple[str, str] | None = None) -> None:
        """Blocks the case if the step, or else that entry of it, has lost anything."""
        for loss in self._losses_of(step):
            if entry is None or tuple(loss.get("entry", ())) == entry:
                self._lacking(loss)

    def _declared(self, step: str, section: str) -> Collection[str]:
        self.require_played(step)
        return self.by_name[step]["request"]["bundle"].get(section, ()) if step in self.by_name else ()

    def _losses_of(self, step: str) -> list[Loss]:
        return [loss for loss in self._losses if loss["step"] == step]

    def _refusal_behind(self, loss: Loss) -> Refusal:
        return self.transcript["refusals"][loss["refusal"]]

    def _lacking(self, loss: Loss) -> NoReturn:
        raise PartRefused([self._refusal_behind(loss)], loss["step"], is_left_out=True)
